//! The choices that a user made for earlier files, to be offered again for a file with the same headings.

use clap::ValueEnum;
use serde::{Deserialize, Serialize};

use super::{
    choices::{Choices, Sheets},
    reading::Reading,
    roles::{Kind, Role},
};
use crate::{
    catalog::Credits,
    formats::exchange::sheets::{Source, cell},
};

/// The oldest is forgotten once there are more.
const MOST_LAYOUTS: usize = 50;

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Remembered(Vec<Layout>);

/// Meanings are kept as the command line spells them, which later versions will still read.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(default)]
struct Layout {
    headings: Vec<String>,
    /// A sheet's name, or empty for all sheets.
    sheet: Option<String>,
    header_row: Option<usize>,
    kind: Option<String>,
    columns: Vec<(usize, String)>,
    marks: Vec<(String, String)>,
    scale: Option<String>,
    credits: Option<f64>,
    year_credits: Option<f64>,
    terms: Option<usize>,
    add_missing: bool,
    placement_tests: bool,
    summer: bool,
    depth: Option<usize>,
}

/// The word for a kind or a role on the command line.
pub fn name_of(value: impl ValueEnum) -> String {
    value.to_possible_value().map(|value| value.get_name().into()).unwrap_or_default()
}

/// The headings as they are found with no choices made. A file without any has nothing to be known by.
fn headings_of(source: &Source) -> Option<Vec<String>> {
    let table = Reading::detect(source, &Choices::default(), None).table;
    (table.header_row > 0).then(|| table.headings.iter().map(|heading| cell::keyword(heading)).collect())
}

impl Remembered {
    /// Branches are not kept: every CASE file has the same headings, and none has another's branches.
    pub fn keep(&mut self, source: &Source, choices: &Choices) {
        let Some(headings) = headings_of(source) else { return };
        self.0.retain(|layout| layout.headings != headings);
        if (Choices { branches: Vec::new(), ..choices.clone() }) == Choices::default() {
            return;
        }
        let sheet_name =
            |sheets| if let Sheets::One(sheet) = sheets { source.sheets[sheet].name.clone() } else { String::new() };
        self.0.truncate(MOST_LAYOUTS - 1);
        self.0.insert(
            0,
            Layout {
                headings,
                sheet: choices.sheet.filter(|_| source.sheets.len() > 1).map(sheet_name),
                header_row: choices.header_row,
                kind: choices.kind.map(name_of),
                columns: choices.columns.iter().map(|(&column, &role)| (column, name_of(role))).collect(),
                marks: choices.marks.iter().map(|(mark, meaning)| (mark.clone(), meaning.to_string())).collect(),
                scale: choices.scale.map(|scale| scale.to_string()),
                credits: choices.credits.map(Credits::value),
                year_credits: choices.year_credits.map(Credits::value),
                terms: choices.terms,
                add_missing: choices.add_missing,
                placement_tests: choices.placement_tests,
                summer: choices.summer,
                depth: choices.depth,
            },
        );
    }

    pub fn recall(&self, source: &Source) -> Option<Choices> {
        if self.0.is_empty() {
            return None;
        }
        let headings = headings_of(source)?;
        let layout = self.0.iter().find(|layout| layout.headings == headings)?;
        let sheets = |name: &String| match name.as_str() {
            "" => Some(Sheets::All),
            name => source.sheets.iter().position(|sheet| sheet.name == name).map(Sheets::One),
        };
        Some(Choices {
            sheet: layout.sheet.as_ref().and_then(sheets),
            header_row: layout.header_row,
            kind: layout.kind.as_ref().and_then(|kind| Kind::from_str(kind, true).ok()),
            columns: layout
                .columns
                .iter()
                .filter_map(|(column, role)| Some((*column, Role::from_str(role, true).ok()?)))
                .collect(),
            marks: layout
                .marks
                .iter()
                .filter_map(|(mark, meaning)| Some((mark.clone(), meaning.parse().ok()?)))
                .collect(),
            scale: layout.scale.as_ref().and_then(|scale| scale.parse().ok()),
            credits: layout.credits.map(Credits::from_value),
            year_credits: layout.year_credits.map(Credits::from_value),
            terms: layout.terms,
            add_missing: layout.add_missing,
            placement_tests: layout.placement_tests,
            summer: layout.summer,
            branches: Vec::new(),
            depth: layout.depth,
        })
    }
}
