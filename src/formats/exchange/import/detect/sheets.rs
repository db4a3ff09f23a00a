//! Which sheets of a workbook are read, and whether as one table.

use foldhash::HashSet;

use crate::{
    catalog::{Catalog, quote},
    formats::exchange::{
        import::{
            choices::{Choices, Sheets},
            reading::{Doubt, Reading},
            roles::{Kind, Role},
            table::Table,
            timing,
            words::{self, Sign, WORDS},
            workbook,
        },
        sheets::{Source, cell},
        some_of,
    },
};

/// How much a sheet has to import, from the least.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Substance {
    /// A cover, or instructions.
    None,
    List,
    WeakTable,
    Table,
}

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
        let unlike: Vec<Self> = readings.extract_if(.., |other| !other.is_more_of(&first)).collect();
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
        let mut reading = first.with_alike(readings, source, base);
        reading.mind_unlike(unlike, source);
        reading
    }

    fn substance(&self) -> Substance {
        let roles: HashSet<usize> =
            self.roles.iter().filter(|&&role| role != Role::Ignore).map(|&role| role as usize).collect();
        let names_rows = [Role::Course, Role::Number, Role::CourseName, Role::Knowledge, Role::KnowledgeName];
        let is_table = roles.len() > 1 && names_rows.iter().any(|&role| self.has(role));
        match (is_table, self.kind) {
            (false, _) => Substance::None,
            (true, Kind::Framework) if self.table.header_row == 0 => Substance::List,
            (true, Kind::Framework) => Substance::WeakTable,
            (true, Kind::Courses) if !self.doubts.is_empty() && !self.has(Role::Credits) => Substance::WeakTable,
            (true, _) => Substance::Table,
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
        self.kind == first.kind && first.substance() > Substance::List && 3 * shared >= 2 * own.len().max(others.len())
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

    /// Sheets that are laid out alike are joined where one surely goes on from the other, and else asked about.
    fn with_alike(mut self, alike: Vec<Self>, source: &Source, base: Option<&Catalog>) -> Self {
        if alike.is_empty() {
            return self;
        }
        if self.choices.sheet == Some(Sheets::All) || alike.iter().all(|other| other.surely_continues(&self, source)) {
            return self.joined_with(alike, source, base);
        }
        let why = "are laid out alike. They may be parts of one table, or versions of it";
        let mut doubt = self.doubt_about(&alike, why, source);
        doubt.others.insert(0, ("All those sheets together".into(), self.choosing(Sheets::All)));
        self.raise_first(doubt);
        self
    }

    /// Other tables about courses are pointed out. Of several maps that cannot be joined, the user chooses.
    fn mind_unlike(&mut self, mut unlike: Vec<Self>, source: &Source) {
        let is_about_courses =
            |other: &Self| other.is_map() || matches!(other.kind, Kind::Courses | Kind::CourseLevels);
        unlike.retain(|other| other.substance() == Substance::Table && is_about_courses(other));
        self.other_tables = unlike.iter().map(|other| other.sheets[0]).collect();
        unlike.retain(Self::is_map);
        if self.is_map() && !unlike.is_empty() && self.sheets.len() == 1 && self.choices.sheet.is_none() {
            self.raise_first(self.doubt_about(&unlike, "each hold a map, and cannot be read as one", source));
        }
    }

    /// All else depends on which sheets are read.
    fn raise_first(&mut self, doubt: Doubt) {
        if !self.choices.settle_the_reading() {
            self.doubts.insert(0, doubt);
        }
    }

    fn choosing(&self, sheets: Sheets) -> Choices {
        Choices { sheet: Some(sheets), ..self.choices.clone() }
    }

    fn doubt_about(&self, others: &[Self], why: &str, source: &Source) -> Doubt {
        const SHEETS_OFFERED: usize = 3;
        let name = |reading: &Self| &source.sheets[reading.sheets[0]].name;
        let alone = |reading: &Self| format!("Only the sheet {}", quote(name(reading)));
        let offered = others.iter().take(SHEETS_OFFERED);
        Doubt {
            text: format!("The sheets {} {why}.", some_of([self].into_iter().chain(others).map(name))),
            taken: alone(self),
            others: offered.map(|other| (alone(other), self.choosing(Sheets::One(other.sheets[0])))).collect(),
        }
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
