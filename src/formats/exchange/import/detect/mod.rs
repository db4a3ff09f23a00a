//! Weighs the readings of a source by its headings and its cells, and says where another fits about as well.

mod columns;
mod ids;
mod kinds;
mod maps;
mod profile;
mod unheaded;

use columns::Columns;
use foldhash::HashSet;

use super::{
    choices::{Choices, Sheets},
    legend::{Hints, Legend, Scale},
    reading::{Doubt, Reading},
    roles::{Kind, Role},
    table::Table,
    timing,
    words::{self, Sign, WORDS},
    workbook,
};
use crate::{
    catalog::{Catalog, quote},
    formats::exchange::{
        sheets::{Row, Source, cell},
        some_of,
    },
};

impl Reading {
    /// Always gives a reading, so that a wrong one can be shown and corrected.
    pub fn detect(source: &Source, choices: &Choices, base: Option<&Catalog>) -> Self {
        let of_sheet = |sheet: usize, choices: &Choices| {
            Self::of_table(vec![sheet], Table::new(&source.sheets[sheet], choices), choices, base)
        };
        if let Some(Sheets::One(sheet)) = choices.sheet
            && sheet < source.sheets.len()
        {
            return of_sheet(sheet, choices);
        }
        if choices.kind.is_none() && workbook::is_one(source) || choices.kind == Some(Kind::Workbook) {
            return of_sheet(0, &Choices { kind: Some(Kind::Workbook), ..choices.clone() });
        }
        let mut readings: Vec<Self> =
            sheets_on_show(source).into_iter().map(|sheet| of_sheet(sheet, choices)).collect();
        let best = (0..readings.len()).rev().max_by_key(|&position| readings[position].substance());
        let mut first = readings.remove(best.unwrap_or_default());
        readings.retain(|other| other.is_more_of(&first));
        // Sheets that are named after calendar years hold versions of one table, and the latest is wanted.
        let year = |reading: &Self| calendar_year(&source.sheets[reading.sheets[0]].name);
        if choices.sheet != Some(Sheets::All) {
            for other in readings.iter_mut() {
                if year(&first).is_some() && year(other) > year(&first) {
                    std::mem::swap(other, &mut first);
                }
            }
            readings.retain(|other| year(other).is_none() || year(other) == year(&first));
        }
        if readings.is_empty() {
            return first;
        }
        if choices.sheet == Some(Sheets::All) || readings.iter().all(|other| other.surely_continues(&first, source)) {
            return first.joined_with(readings, source, base);
        }
        if !choices.settle_the_reading() {
            first.doubts.insert(0, first.doubt_about(&readings, source));
        }
        first
    }

    fn of_table(sheets: Vec<usize>, table: Table, choices: &Choices, base: Option<&Catalog>) -> Self {
        let mut columns = Columns::new(&table, choices);
        columns.assign_by_headings();
        let marks = maps::mark_columns(&columns);
        ids::assign(&mut columns, &marks);
        let id_doubts = std::mem::take(&mut columns.doubts);
        let kind = choices.kind.unwrap_or_else(|| kinds::likeliest(&mut columns, &marks, base));
        if matches!(kind, Kind::Courses | Kind::Map) {
            columns.doubts.extend(id_doubts);
        }
        kinds::fit_roles(&mut columns, kind, &marks);
        let has_codes = columns.find(Role::Course).is_some_and(|column| columns.profiles[column].has_codes());
        let Columns { roles, mut doubts, .. } = columns;
        if table.header_row == 0 && choices.header_row.is_none() && kind != Kind::Framework && !has_codes {
            doubts.push(Doubt {
                text: "The table seems to have no headings, so its columns were guessed from their cells.".into(),
                taken: "With the first row as a course".into(),
                others: Vec::new(),
            });
        }
        let legend = Legend::default();
        let mut reading = Self { sheets, table, kind, roles, legend, choices: choices.clone(), doubts };
        reading.legend = reading.find_legend();
        reading
    }

    /// A sheet of instructions or a cover has less than a table does.
    fn substance(&self) -> usize {
        let roles: HashSet<usize> =
            self.roles.iter().filter(|&&role| role != Role::Ignore).map(|&role| role as usize).collect();
        let names_rows = [Role::Course, Role::Number, Role::CourseName, Role::Knowledge, Role::KnowledgeName];
        let is_table = roles.len() > 1 && names_rows.iter().any(|&role| self.has(role));
        match (is_table, self.kind) {
            (false, _) => 0,
            (true, Kind::Framework) if self.table.header_row == 0 => 1,
            (true, Kind::Framework) => 2,
            (true, Kind::Courses) if !self.doubts.is_empty() && !self.has(Role::Credits) => 2,
            (true, _) => 3,
        }
    }

    fn is_map(&self) -> bool {
        matches!(self.kind, Kind::Map | Kind::TransposedMap)
    }

    /// Whether this sheet is laid out as the first one is.
    fn is_more_of(&self, first: &Self) -> bool {
        let headings = |reading: &Self| -> HashSet<String> {
            let is_shared = |&column: &usize| !matches!(reading.roles[column], Role::Ignore | Role::Marks);
            (0..reading.roles.len())
                .filter(is_shared)
                .map(|column| cell::keyword(&reading.table.headings[column]))
                .collect()
        };
        let (own, others) = (headings(self), headings(first));
        let shared = own.intersection(&others).count();
        self.kind == first.kind && first.substance() > 1 && 3 * shared >= 2 * own.len().max(others.len())
    }

    /// A map goes on with other courses or other outcomes, and a course table with the next year or term.
    fn surely_continues(&self, first: &Self, source: &Source) -> bool {
        if !self.is_map() {
            return timing::numbered(&words::split(&source.sheets[self.sheets[0]].name)).is_some();
        }
        let labels = |reading: &Self| -> HashSet<String> {
            let label =
                |row| if reading.kind == Kind::Map { reading.course_label(row) } else { reading.item_label(row) };
            let rows = reading.table.rows.iter().filter(|row| reading.table.interruption(row).is_none());
            rows.map(|row| label(row).text().to_owned()).filter(|text| !text.is_empty()).collect()
        };
        let marked = |reading: &Self| -> HashSet<String> {
            reading.columns(Role::Marks).map(|column| reading.table.headings[column].clone()).collect()
        };
        labels(self).is_disjoint(&labels(first)) || marked(self).is_disjoint(&marked(first))
    }

    fn joined_with(self, others: Vec<Self>, source: &Source, base: Option<&Catalog>) -> Self {
        let Self { mut sheets, mut table, choices, .. } = self;
        table.row_names.sheets.push((0, source.sheets[sheets[0]].name.clone()));
        for other in others {
            table.append(other.table, &source.sheets[other.sheets[0]].name);
            sheets.extend(other.sheets);
        }
        Self::of_table(sheets, table, &choices, base)
    }

    fn doubt_about(&self, others: &[Self], source: &Source) -> Doubt {
        const SHEETS_OFFERED: usize = 3;
        let name = |reading: &Self| &source.sheets[reading.sheets[0]].name;
        let choosing = |sheets| Choices { sheet: Some(sheets), ..self.choices.clone() };
        let alone = |reading: &Self| format!("Only the sheet {}", quote(name(reading)));
        let singly =
            others.iter().take(SHEETS_OFFERED).map(|other| (alone(other), choosing(Sheets::One(other.sheets[0]))));
        Doubt {
            text: format!(
                "The sheets {} are laid out alike. They may be parts of one table, or versions of it.",
                some_of([self].into_iter().chain(others).map(name))
            ),
            taken: alone(self),
            others: [("All those sheets together".into(), choosing(Sheets::All))].into_iter().chain(singly).collect(),
        }
    }

    fn find_legend(&self) -> Legend {
        let (rows, notes): (Vec<&Row>, Vec<&Row>) =
            self.table.rows.iter().partition(|row| self.table.interruption(row).is_none());
        let around = self.table.preamble.iter().chain(notes).flat_map(Row::filled);
        let level_heading = self.has(Role::Level).then(|| self.heading(Role::Level));
        // O*NET's level runs from 0 to 7, whichever part of that a file uses.
        let has_onet_levels = rows.iter().any(|row| self.cell(row, Role::Scale) == "LV");
        let stated_scale = has_onet_levels.then_some(Scale { bottom: 0.0, top: 7.0 });
        let hints = Hints {
            surroundings: &around.chain(level_heading).collect::<Vec<_>>().join("; "),
            scale: self.choices.scale.or(stated_scale).or_else(|| Scale::in_heading(level_heading?)),
            graded: level_heading.is_none(),
            chosen: &self.choices.marks,
        };
        let columns: Vec<usize> = self.columns(Role::Marks).chain(self.columns(Role::Level)).collect();
        let rows = rows.into_iter().filter(|row| self.course_detail(row).is_none());
        let filled = rows.flat_map(|row| columns.iter().map_while(|&column| row.cells.get(column)));
        Legend::detect(filled.map(String::as_str), &hints)
    }
}

/// The sheets that are neither hidden nor named as old, in the workbook's order. If none is left, all of them.
fn sheets_on_show(source: &Source) -> Vec<usize> {
    let all = 0..source.sheets.len();
    let visible: Vec<usize> = all.clone().filter(|&sheet| !source.sheets[sheet].is_hidden).collect();
    let is_current = |&sheet: &usize| !WORDS.signs.occurs_in(&source.sheets[sheet].name, Sign::Outdated);
    let current: Vec<usize> = visible.iter().copied().filter(is_current).collect();
    [current, visible].into_iter().find(|sheets| !sheets.is_empty()).unwrap_or_else(|| all.collect())
}

fn calendar_year(name: &str) -> Option<String> {
    words::split(name).into_iter().find(|word| timing::is_calendar_year(word))
}
