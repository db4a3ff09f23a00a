//! What the cells of one column look like, and how well that suits each role.

use foldhash::HashSet;

use crate::{
    catalog::Program,
    formats::exchange::{
        import::{
            headings::Suggestions,
            legend,
            names::{is_course_code, split_label},
            roles::Role,
            timing::{Numbering, Timing},
            words,
        },
        sheets::{Row, cell},
    },
};

/// How many cells tell what a column holds.
const SAMPLE: usize = 200;

pub struct Profile<'a> {
    pub heading: &'a str,
    pub suggestions: Suggestions,
    /// Filled cells, spread evenly over the table.
    pub sample: Vec<&'a str>,
    /// The share of rows in which it is filled.
    pub fill: f64,
    /// The share of its filled cells that differ from all before them.
    pub variety: f64,
    /// Whether it numbers the rows, perhaps starting again at 1.
    pub is_counter: bool,
}

impl<'a> Profile<'a> {
    pub fn new(heading: &'a str, rows: &[&'a Row], column: usize) -> Self {
        let cells: Vec<&str> = rows.iter().map(|row| row.cell(column)).filter(|cell| !cell.is_empty()).collect();
        let distinct = cells.iter().collect::<HashSet<_>>().len();
        Self {
            heading,
            suggestions: Suggestions::of(heading),
            sample: cells.iter().copied().step_by(cells.len().div_ceil(SAMPLE).max(1)).collect(),
            fill: ratio(cells.len(), rows.len()),
            variety: ratio(distinct, cells.len()),
            is_counter: counts(&cells[..cells.len().min(SAMPLE)]),
        }
    }

    pub fn is_empty(&self) -> bool {
        self.sample.is_empty()
    }

    pub fn share(&self, fits: impl Fn(&str) -> bool) -> f64 {
        ratio(self.sample.iter().filter(|text| fits(text)).count(), self.sample.len())
    }

    pub fn mostly(&self, fits: impl Fn(&str) -> bool) -> bool {
        self.share(fits) > 0.6
    }

    pub fn numbers(&self) -> impl Iterator<Item = f64> {
        self.sample.iter().filter_map(|text| cell::number(text))
    }

    pub fn has_codes(&self) -> bool {
        self.mostly(starts_with_code)
    }

    pub fn has_telling_marks(&self) -> bool {
        let ticked: Vec<&str> = self.sample.iter().copied().filter(|text| legend::is_tick(text)).collect();
        ratio(ticked.iter().filter(|text| legend::is_telling_mark(text)).count(), ticked.len()) > 0.6
    }

    /// Small numbers that neither count the rows nor rise from 1 as terms do.
    pub fn could_be_credits(&self) -> bool {
        const MOST: f64 = 60.0;
        let is_small = |text: &str| cell::number(text).is_some_and(|number| (0.5..=MOST).contains(&number));
        let rises = self.numbers().is_sorted() && self.numbers().next() == Some(1.0);
        self.share(is_small) > 0.8 && !(self.is_counter && self.sample.len() > 4) && !rises
    }

    /// From 0 to 1: how far the cells are what the role's would be.
    pub fn fit(&self, role: Role) -> f64 {
        /// An empty column says nothing against its heading.
        const EMPTY: f64 = 0.4;
        if self.is_empty() {
            return EMPTY;
        }
        let is_number = |text: &str| cell::number(text).is_some();
        let share = match role {
            Role::Level => return self.share(legend::is_mark),
            Role::Offered => self.share(is_timing),
            _ if self.has_telling_marks() && !self.suggestions.is_spelled_as(role) => return 0.0,
            Role::Credits if self.is_counter && self.sample.len() > 4 => 0.0,
            Role::Credits => self.share(|text| text.starts_with(char::is_numeric)) * (0.5 + self.fill / 2.0),
            Role::Year => self
                .share(|text| words::split(text).iter().any(|word| words::number(word).is_some_and(|year| year < 9))),
            Role::PassRate | Role::FailRate => self.share(|text| is_number(text) || cell::percentage(text).is_some()),
            Role::Passed | Role::Failed | Role::Students | Role::Seats => {
                self.share(|text| is_number(text) || cell::count(text).is_some())
            }
            Role::CourseName => self.share(|text| !is_number(text) && !is_course_code(text)),
            Role::Description | Role::Area => 1.0 - self.share(is_number),
            _ if role.is_requisite() => {
                1.0 - self.share(|text| ["y", "yes", "true"].contains(&cell::fold(text).as_str()))
            }
            _ => 1.0,
        };
        // A heading that names the role outright keeps its column, so that each bad cell is reported.
        let floor = if self.suggestions.strength(role) > 0.9 { 0.35 } else { 0.0 };
        share.max(floor)
    }
}

pub fn ratio(part: usize, whole: usize) -> f64 {
    part as f64 / whole.max(1) as f64
}

/// A course's code, alone or before its name.
pub fn starts_with_code(text: &str) -> bool {
    let code = split_label(text).map_or(text, |(code, _)| code);
    let first = code.split('/').next_back().unwrap_or_default().trim();
    is_course_code(first) && cell::number(first).is_none_or(|_| first.len() > 3)
}

pub fn timing(text: &str) -> Timing {
    Timing::parse(text, Numbering::Terms, &Program::default())
}

fn is_timing(text: &str) -> bool {
    timing(text).is_understood()
}

fn counts(cells: &[&str]) -> bool {
    let numbers: Vec<Option<usize>> = cells.iter().map(|text| cell::whole_number(text.trim_end_matches('.'))).collect();
    let is_step = |[before, next]: &&[Option<usize>; 2]| {
        before.zip(*next).is_some_and(|(before, next)| next == before + 1 || next == 1 && before > 1)
    };
    numbers.len() > 1 && ratio(numbers.array_windows().filter(is_step).count(), numbers.len() - 1) > 0.85
}
