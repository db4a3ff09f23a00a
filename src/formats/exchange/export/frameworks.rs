//! The catalog's knowledge as a competency framework: areas at the top, and each item under its area.

use std::time::SystemTime;

use calamine::{ExcelDateTime, ExcelDateTimeType};
use foldhash::HashSet;
use indexmap::IndexMap;
use serde_json::{Value, json};

use crate::{
    catalog::{Catalog, Entry},
    formats::exchange::sheets::Cell,
};

pub const LOSSES: &str = "A framework holds only the knowledge items and their areas, so all else was left out.";

const MOODLE_HEADINGS: &str = "Parent ID number,ID number,Short name,Description,Description format,Scale values,\
    Scale configuration,Rule type (optional),Rule outcome (optional),Rule config (optional),\
    Cross-referenced competency ID numbers,Exported ID (optional),Is framework,Taxonomy";
const MOODLE_SCALE: &str = "Not yet competent,Competent";
const MOODLE_SCALE_CONFIGURATION: &str = r#"[{"scaleid":"1"},{"id":2,"scaledefault":1,"proficient":1}]"#;
/// Moodle's number for a description in plain text.
const PLAIN_TEXT: &str = "2";
/// The most characters that Moodle takes in an id or a short name.
const MOODLE_LONGEST: usize = 100;

struct Node<'a> {
    id: String,
    name: &'a str,
    description: &'a str,
    /// The position of its area.
    parent: Option<usize>,
    is_area: bool,
}

fn title(catalog: &Catalog) -> &str {
    if catalog.name.is_empty() { "Knowledge" } else { &catalog.name }
}

/// `wanted`, or that with a number if an item has it as its id.
fn unused_id(wanted: &str, taken: &HashSet<&str>) -> String {
    let numbered = (2..).map(|number| format!("{wanted}-{number}"));
    std::iter::once(wanted.to_owned()).chain(numbered).find(|id| !taken.contains(id.as_str())).unwrap_or_default()
}

/// Each area comes before its first item.
fn nodes(catalog: &Catalog) -> Vec<Node<'_>> {
    let taken: HashSet<&str> = catalog.knowledge.iter().map(|item| item.id.as_str()).collect();
    let mut areas: IndexMap<&str, usize> = IndexMap::new();
    let mut nodes = Vec::new();
    for item in catalog.knowledge.iter() {
        if !item.area.is_empty() && !areas.contains_key(item.area.as_str()) {
            areas.insert(&item.area, nodes.len());
            let id = unused_id(&format!("area.{}", areas.len()), &taken);
            nodes.push(Node { id, name: &item.area, description: "", parent: None, is_area: true });
        }
        let parent = areas.get(item.area.as_str()).copied();
        nodes.push(Node {
            id: item.id.to_string(),
            name: item.label(),
            description: &item.description,
            parent,
            is_area: false,
        });
    }
    nodes
}

/// As Moodle's own export cuts them.
fn cut_short(text: &str) -> String {
    if text.chars().count() <= MOODLE_LONGEST {
        return text.into();
    }
    text.chars().take(MOODLE_LONGEST - 3).chain("...".chars()).collect()
}

pub fn moodle_rows(catalog: &Catalog) -> Vec<Vec<Cell>> {
    let nodes = nodes(catalog);
    let own_id = unused_id(&cut_short(title(catalog)), &nodes.iter().map(|node| node.id.as_str()).collect());
    let (own_name, about) = (cut_short(title(catalog)), &catalog.description);
    let framework = [
        "",
        &own_id,
        &own_name,
        about,
        PLAIN_TEXT,
        MOODLE_SCALE,
        MOODLE_SCALE_CONFIGURATION,
        "",
        "",
        "",
        "",
        "",
        "1",
        "domain,competency",
    ];
    let mut rows = vec![MOODLE_HEADINGS.split(',').map(Cell::from).collect(), framework.map(Cell::from).into()];
    for node in &nodes {
        let parent = node.parent.map_or("", |parent| &nodes[parent].id);
        let name = cut_short(node.name);
        let description = if name != node.name && node.description.is_empty() { node.name } else { node.description };
        let row = [parent, &node.id, &name, description, PLAIN_TEXT, "", "", "", "0", "", "", "", "", ""];
        rows.push(row.map(Cell::from).into());
    }
    rows
}

/// A CASE 1.0 package.
pub fn case_package(catalog: &Catalog, now: SystemTime) -> Value {
    let (nodes, changed) = (nodes(catalog), timestamp(now));
    let link = |kind: &str, id: &str, name: &str| {
        let identifier = uuid(&[title(catalog), kind, id]);
        json!({"title": name, "identifier": identifier, "uri": format!("urn:uuid:{identifier}")})
    };
    let with_identity = |link: Value, mut object: Value| {
        object["identifier"] = link["identifier"].clone();
        object["uri"] = link["uri"].clone();
        object["lastChangeDateTime"] = changed.as_str().into();
        object
    };
    let document = link("document", "", title(catalog));
    let node_link = |node: &Node| link("item", &node.id, node.name);
    let item = |node: &Node| {
        let statement = if node.description.is_empty() { node.name } else { node.description };
        let kind = if node.is_area { "Area" } else { "Competency" };
        let fields = json!({
            "fullStatement": statement, "abbreviatedStatement": node.name, "humanCodingScheme": node.id, "CFItemType": kind,
        });
        with_identity(node_link(node), fields)
    };
    let association = |(position, node): (usize, &Node)| {
        let parent = node.parent.map_or(document.clone(), |parent| node_link(&nodes[parent]));
        let fields = json!({
            "associationType": "isChildOf", "sequenceNumber": position + 1,
            "originNodeURI": node_link(node), "destinationNodeURI": parent,
        });
        with_identity(link("association", &node.id, ""), fields)
    };
    let about = json!({"creator": title(catalog), "title": title(catalog), "description": catalog.description});
    json!({
        "CFDocument": with_identity(document.clone(), about),
        "CFItems": nodes.iter().map(item).collect::<Value>(),
        "CFAssociations": nodes.iter().enumerate().map(association).collect::<Value>(),
    })
}

/// The same names always give the same identifier, so that a second export updates the first.
fn uuid(names: &[&str]) -> String {
    const FNV_OFFSET: u128 = 0x6c62_272e_07bb_0142_62b8_2175_6295_c58d;
    const FNV_PRIME: u128 = (1 << 88) + 0x13b;
    // The padding spreads a difference in the last letter over all digits.
    let bytes = names.iter().flat_map(|name| name.bytes().chain([0xff])).chain([0; 16]);
    let digits =
        format!("{:032x}", bytes.fold(FNV_OFFSET, |hash, byte| (hash ^ u128::from(byte)).wrapping_mul(FNV_PRIME)));
    format!("{}-{}-4{}-8{}-{}", &digits[..8], &digits[8..12], &digits[13..16], &digits[17..20], &digits[20..])
}

fn timestamp(now: SystemTime) -> String {
    /// 1 January 1970, in a spreadsheet's count of days.
    const EPOCH_DAY: f64 = 25_569.0;
    let seconds = now.duration_since(SystemTime::UNIX_EPOCH).unwrap_or_default().as_secs();
    let date = ExcelDateTime::new(EPOCH_DAY + seconds as f64 / 86_400.0, ExcelDateTimeType::DateTime, false);
    let (year, month, day, hour, minute, second, _) = date.to_ymd_hms_milli();
    format!("{year}-{month:02}-{day:02}T{hour:02}:{minute:02}:{second:02}Z")
}

#[cfg(test)]
mod tests {
    use std::time::Duration;

    use super::*;
    use crate::formats::{
        exchange::{
            import::{Choices, Trial},
            sheets::{Source, to_csv},
        },
        yaml,
    };

    #[test]
    fn knowledge_comes_back_from_both_frameworks_as_it_was() {
        let catalog = yaml::parse(include_str!("../../../../catalogs/computing-school.yaml")).unwrap();
        let package = case_package(&catalog, SystemTime::UNIX_EPOCH + Duration::from_secs(1_000_000_000));
        assert_eq!(package["CFDocument"]["lastChangeDateTime"], "2001-09-09T01:46:40Z");
        let described = |catalog: &Catalog| {
            let items = catalog.knowledge.iter();
            let mut items: Vec<_> =
                items.map(|item| [item.id.as_str(), item.label(), &item.area, &item.description].join("|")).collect();
            items.sort();
            items
        };
        for bytes in [package.to_string().into_bytes(), to_csv(&moodle_rows(&catalog)).unwrap()] {
            let trial = Trial::run(&Source::from_bytes("test", &bytes).unwrap(), &Choices::default(), None);
            assert!(trial.question.is_none());
            assert_eq!(described(&trial.result.unwrap().catalog), described(&catalog));
        }
    }
}
