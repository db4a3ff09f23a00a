//! The JSON Schema agrees with the reader and with the examples.

use serde_json::Value;

use super::{EVERY_FIELD, EVERY_NEWER_FIELD, HEAD, STARTER};
use crate::{
    catalog::{
        Bounds, Catalog, Cohort, Course, Credits, Diagnostic, Excerpt, Group, HeadCount, Knowledge, Limit, Objective,
        Plan, Profile, Program, Scenario, TermRule, Within, validate,
    },
    formats::yaml::{parse, records::Record},
};

fn schema() -> Value {
    serde_json::from_str(include_str!("../../../../docs/catalog.schema.json")).unwrap()
}

fn accepts(text: &str) -> bool {
    let schema = schema();
    fits(&as_json(text), &schema, &schema)
}

fn as_json(text: &str) -> Value {
    serde_json::to_value(yaml_serde::from_str::<yaml_serde::Value>(text).unwrap()).unwrap()
}

/// Knows the keywords that the schema uses, and applies all but its patterns.
fn fits(value: &Value, schema: &Value, root: &Value) -> bool {
    let list = |rule: &Value| rule.as_array().cloned().unwrap_or_else(|| vec![rule.clone()]);
    let (items, fields) = (value.as_array().into_iter().flatten(), value.as_object().into_iter().flatten());
    schema.as_object().unwrap().iter().all(|(keyword, rule)| {
        let compare = |holds: fn(f64, f64) -> bool| value.as_f64().is_none_or(|it| holds(it, rule.as_f64().unwrap()));
        match keyword.as_str() {
            "$ref" => fits(value, root.pointer(&rule.as_str().unwrap()[1..]).unwrap(), root),
            "anyOf" => list(rule).iter().any(|option| fits(value, option, root)),
            "const" | "enum" => list(rule).contains(value),
            "type" => list(rule).iter().any(|name| has_type(value, name.as_str().unwrap())),
            "minimum" => compare(|value, least| value >= least),
            "exclusiveMinimum" => compare(|value, least| value > least),
            "maximum" => compare(|value, most| value <= most),
            "minItems" => !value.is_array() || items.clone().count() as u64 >= rule.as_u64().unwrap(),
            "maxItems" => items.clone().count() as u64 <= rule.as_u64().unwrap(),
            "items" => items.clone().all(|item| fits(item, rule, root)),
            "required" => value.is_null() || list(rule).iter().all(|key| value.get(key.as_str().unwrap()).is_some()),
            "properties" => fields.clone().all(|(key, field)| rule.get(key).is_none_or(|rule| fits(field, rule, root))),
            "additionalProperties" => {
                let mut others = fields.clone().filter(|(key, _)| schema["properties"].get(key).is_none());
                others.all(|(_, field)| rule.is_object() && fits(field, rule, root))
            }
            "$schema" | "$defs" | "title" | "description" | "pattern" | "patternProperties" => true,
            other => panic!("this test does not know the keyword {other}"),
        }
    })
}

fn has_type(value: &Value, name: &str) -> bool {
    match value {
        Value::Number(number) => name == "number" || name == "integer" && number.is_i64(),
        Value::String(_) => name == "string",
        Value::Array(_) => name == "array",
        Value::Object(_) => name == "object",
        Value::Null => name == "null",
        Value::Bool(_) => name == "boolean",
    }
}

#[test]
fn it_accepts_the_examples_and_refuses_mistakes() {
    assert!(accepts(EVERY_FIELD) && accepts(EVERY_NEWER_FIELD) && accepts(STARTER));
    assert!(accepts(include_str!("../../../../catalogs/computing-school.yaml")));
    let short =
        "courses: [{id: A, credits: 1, offered: spring, tags: lab, excludes: B, teaches: , passed: , placeholder: no}]";
    assert!(accepts(&format!("{HEAD}{short}\nplans:\ndecay:")));
    let mistakes = [
        "courses: [{id: A, credits: }]",
        "courses: [{id: A, credits: 1, repeat: 101}]",
        "courses: [{id: A}]",
        "knowledge: [{id: a, areas: b}]",
        "decay: {model: half_life}",
        "objectives: [{id: o, requires: {a: 60}}]",
    ];
    for mistake in mistakes {
        assert!(!accepts(&format!("{HEAD}{mistake}")), "{mistake}");
    }
}

/// The JSON pointer of every key and item below `value`.
fn pointers(value: &Value, to_value: &str, found: &mut Vec<String>) {
    let fields = value.as_object().into_iter().flatten().map(|(key, field)| (key.replace('/', "~1"), field));
    let items = value.as_array().into_iter().flatten().zip(0..).map(|(item, position)| (position.to_string(), item));
    for (step, inner) in fields.chain(items) {
        let pointer = format!("{to_value}/{step}");
        pointers(inner, &pointer, found);
        found.push(pointer);
    }
}

#[test]
fn wherever_the_reader_takes_an_empty_value_or_one_value_for_a_list_so_does_it() {
    let (schema, mut taken) = (schema(), 0);
    for whole in [EVERY_FIELD, EVERY_NEWER_FIELD].map(as_json) {
        let mut places = Vec::new();
        pointers(&whole, "", &mut places);
        // The faults of a scenario are errors only once it is applied.
        for place in places.into_iter().filter(|place| !place.starts_with("/scenarios/")) {
            let first_item = whole.pointer(&format!("{place}/0")).cloned();
            let is_key = !place.ends_with(|c: char| c.is_ascii_digit());
            for short in is_key.then_some(Value::Null).into_iter().chain(first_item) {
                let mut document = whole.clone();
                *document.pointer_mut(&place).unwrap() = short.clone();
                let read = parse(&yaml_serde::to_string(&document).unwrap().replace(": null", ":"));
                if read.is_ok_and(|catalog| !validate(&catalog).iter().any(Diagnostic::is_error)) {
                    assert!(fits(&document, &schema, &schema), "{place}: {short}");
                    taken += 1;
                }
            }
        }
    }
    assert!(taken > 100);
}

#[test]
fn it_has_the_keys_that_the_reader_has() {
    let schema = schema();
    let keys = |record: &Value| record["properties"].as_object().unwrap().keys().cloned().collect::<Vec<_>>();
    assert_eq!(keys(&schema), Catalog::KEYS);
    let records = [
        ("program", Program::KEYS),
        ("course_bounds", Bounds::<usize>::KEYS),
        ("credit_bounds", Bounds::<Credits>::KEYS),
        ("term_rule", TermRule::KEYS),
        ("group", Group::KEYS),
        ("within", Within::KEYS),
        ("limit", Limit::KEYS),
        ("knowledge", Knowledge::KEYS),
        ("course", Course::KEYS),
        ("objective", Objective::KEYS),
        ("profile", Profile::KEYS),
        ("plan", Plan::KEYS),
        ("scenario", Scenario::KEYS),
        ("excerpt", Excerpt::KEYS),
        ("cohort", Cohort::KEYS),
        ("head_count", HeadCount::KEYS),
    ];
    for (name, expected) in records {
        assert_eq!(keys(&schema["$defs"][name]), expected, "{name}");
    }
}
