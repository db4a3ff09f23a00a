//! Competency frameworks in JSON, CASE and NIST's NICE, laid out as the table that a spreadsheet would hold.

use foldhash::{HashMap, HashSet};
use serde_json::Value;

use super::{Row, SourceError};

const HEADINGS: [&str; 6] = ["Entry type", "ID number", "Parent id", "Knowledge name", "Description", "Needs"];

#[derive(Default)]
struct Entry<'a> {
    kind: &'a str,
    id: &'a str,
    parent: &'a str,
    name: &'a str,
    description: &'a str,
    needs: Vec<&'a str>,
}

/// `None` if the text is not JSON.
pub fn read(text: &str) -> Option<Result<Vec<Row>, SourceError>> {
    let start = without_wrapping(text);
    let inside = start.strip_prefix('{').or_else(|| start.strip_prefix('[')?.trim_start().strip_prefix('{'))?;
    inside.trim_start().starts_with('"').then(|| rows(start))
}

/// Without the fence that it was copied with from a web page or a chat, and without comments above it.
fn without_wrapping(text: &str) -> &str {
    let mut rest = text.trim();
    while rest.starts_with("```") || rest.starts_with("//") {
        rest = rest.split_once('\n').map_or("", |(_, below)| below.trim_start());
    }
    rest.trim_end_matches('`')
}

fn rows(text: &str) -> Result<Vec<Row>, SourceError> {
    let document: Value = serde_json::from_str(text).map_err(|error| SourceError::BrokenJson(error.to_string()))?;
    let entries = match (holder_of(&document, "CFItems"), holder_of(&document, "elements")) {
        (Some(package), _) => case(package),
        (None, Some(framework)) => nice(framework),
        (None, None) => return Err(SourceError::UnknownJson),
    };
    let cells = entries.iter().map(|entry| {
        [entry.kind, entry.id, entry.parent, entry.name, entry.description, &entry.needs.join("; ")].map(String::from)
    });
    let cells = std::iter::once(HEADINGS.map(String::from)).chain(cells);
    Ok((1..).zip(cells).map(|(number, cells)| Row { number, cells: cells.into() }).collect())
}

/// The object that has a list under `key`. Servers wrap it in other objects.
fn holder_of<'a>(value: &'a Value, key: &str) -> Option<&'a Value> {
    if value[key].is_array() {
        return Some(value);
    }
    value.as_object()?.values().find_map(|inner| holder_of(inner, key))
}

fn list<'a>(value: &'a Value, key: &str) -> &'a [Value] {
    value[key].as_array().map_or(&[], Vec::as_slice)
}

fn text<'a>(value: &'a Value, key: &str) -> &'a str {
    value[key].as_str().unwrap_or_default().trim()
}

fn case(package: &Value) -> Vec<Entry<'_>> {
    let items = list(package, "CFItems");
    let mut uses: HashMap<&str, usize> = HashMap::default();
    for item in items {
        *uses.entry(text(item, "humanCodingScheme")).or_default() += 1;
    }
    // The code that people use is the better id, if no other item has it.
    let id_of = |item| match text(item, "humanCodingScheme") {
        code if !code.is_empty() && uses[code] == 1 => code,
        _ => text(item, "identifier"),
    };
    let ids: HashMap<&str, &str> = items.iter().map(|item| (text(item, "identifier"), id_of(item))).collect();
    let mut parents: HashMap<&str, &str> = HashMap::default();
    for link in list(package, "CFAssociations").iter().filter(|link| link["associationType"] == "isChildOf") {
        let end = |node, older_key| link[node]["identifier"].as_str().unwrap_or(text(link, older_key));
        if let Some(parent) = ids.get(end("destinationNodeURI", "destinationNodeIdentifier")) {
            parents.entry(end("originNodeURI", "originNodeIdentifier")).or_insert(parent);
        }
    }
    let entry = |item| {
        let (name, description) = match (text(item, "abbreviatedStatement"), text(item, "fullStatement")) {
            ("", full) => (full, text(item, "notes")),
            (short, full) => (short, full),
        };
        let parent = parents.get(text(item, "identifier")).copied().unwrap_or_default();
        Entry { kind: "item", id: id_of(item), parent, name, description, needs: Vec::new() }
    };
    items.iter().map(entry).collect()
}

fn nice(framework: &Value) -> Vec<Entry<'_>> {
    let elements = list(framework, "elements");
    let mut entries = Vec::new();
    let mut not_needed: HashSet<&str> = HashSet::default();
    for element in elements {
        let id = text(element, "element_identifier");
        let (kind, parent) = match text(element, "element_type") {
            "knowledge" => ("item", "Knowledge"),
            "skill" | "ability" => ("item", "Skills"),
            "work_role" => ("role", ""),
            "category" | "competency_area" => ("group", ""),
            "task" => ("task", ""),
            _ => ("", ""),
        };
        if kind != "item" {
            not_needed.insert(id);
        }
        let (name, description) = match (text(element, "title"), text(element, "text")) {
            ("", statement) => (statement, ""),
            titled => titled,
        };
        if !kind.is_empty() {
            entries.push(Entry { kind, id, parent, name, description, needs: Vec::new() });
        }
    }
    let positions: HashMap<&str, usize> = entries.iter().enumerate().map(|(at, entry)| (entry.id, at)).collect();
    for link in list(framework, "relationships") {
        let (from, to) = (text(link, "source_element_identifier"), text(link, "dest_element_identifier"));
        let Some(&source) = positions.get(from) else { continue };
        match (entries[source].kind, positions.get(to)) {
            ("role", _) if !not_needed.contains(to) => entries[source].needs.push(to),
            ("group", Some(&member)) => entries[member].parent = from,
            _ => {}
        }
    }
    if !entries.is_empty() {
        entries.extend(["Knowledge", "Skills"].map(|name| Entry { kind: "group", id: name, name, ..Entry::default() }));
    }
    entries
}
