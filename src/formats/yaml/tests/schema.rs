//! The JSON Schema agrees with the reader and with the examples.

use serde_json::Value;

use super::{EVERY_FIELD, EVERY_NEWER_FIELD, HEAD, STARTER};
use crate::{
    catalog::{
        Bounds, Catalog, Cohort, Course, Credits, Excerpt, Group, HeadCount, Knowledge, Limit, Objective, Plan,
        Profile, Program, Scenario, TermRule, Within,
    },
    formats::yaml::records::Record,
};

fn schema() -> Value {
    serde_json::from_str(include_str!("../../../../docs/catalog.schema.json")).unwrap()
}

fn accepts(text: &str) -> bool {
    let (schema, document) = (schema(), yaml_serde::from_str::<yaml_serde::Value>(text).unwrap());
    fits(&serde_json::to_value(document).unwrap(), &schema, &schema)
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
    let short = "courses: [{id: A, credits: 1, offered: spring, tags: lab, excludes: B, teaches: , passed: , lasts: }]";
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
