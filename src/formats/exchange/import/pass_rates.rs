//! Pass rates, from a column of rates or from counts of grades.

use foldhash::HashMap;
use indexmap::IndexMap;

use super::{
    draft::Draft,
    error::ImportError,
    names::{Label, loose},
    notes::{Notes, Omission, Topic},
    reading::Reading,
    roles::Role,
    words,
};
use crate::{
    catalog::{Level, quote},
    formats::exchange::{
        sheets::{Row, cell},
        some_of,
    },
    problem::counted,
};

pub struct RateColumn {
    column: usize,
    role: Role,
    /// The plain number that means everybody: 1 or 100.
    whole: f64,
}

/// The students who passed, of all who tried.
#[derive(Clone, Copy, Default)]
struct Tries {
    passed: f64,
    all: f64,
}

impl RateColumn {
    pub fn of(reading: &Reading) -> Option<Self> {
        let mut roles = [Role::PassRate, Role::FailRate].into_iter();
        let (column, role) = roles.find_map(|role| Some((reading.columns(role).next()?, role)))?;
        let numbers: Vec<f64> = reading.table.cells(column).filter_map(cell::number).collect();
        let are_percentages = 2 * numbers.iter().filter(|&&number| number > 1.0).count() > numbers.len();
        Some(Self { column, role, whole: if are_percentages { 100.0 } else { 1.0 } })
    }

    /// The share that passes.
    pub fn read(&self, row: &Row, notes: &mut Notes) -> Option<Level> {
        let text = row.cell(self.column);
        let share = cell::percentage(text).or(cell::number(text).map(|number| number / self.whole));
        let share = share.filter(|share| (0.0..=1.0).contains(share));
        if share.is_none() && !words::says_nothing(text) {
            notes.at(
                row.number,
                Topic::Damage,
                format!("{} is no rate from 0% to 100%, and was left out.", quote(text)),
            );
        }
        share.map(|share| Level::from_fraction(if self.role == Role::PassRate { share } else { 1.0 - share }))
    }
}

/// Several rows for one course, as for its sections or its years, are added up.
pub fn read(reading: &Reading, draft: &mut Draft) -> Result<(), ImportError> {
    reading.require(&[Role::Course, Role::Number, Role::CourseName], "the course")?;
    reading.require(&[Role::PassRate, Role::FailRate, Role::Passed], "the pass rate or the count of passes")?;
    let rates = RateColumn::of(reading);
    // Records cover a whole university, so they add no course to a catalog that has some.
    let may_add = draft.courses.entries.is_empty() || draft.choices.add_missing;
    let namesakes = namesakes(draft);
    let (mut totals, mut unknown) = (IndexMap::<usize, Tries>::new(), Vec::new());
    for row in reading.data_rows(&mut draft.notes)? {
        let label = reading.course_label(row);
        let Some(tries) = tries(reading, row, rates.as_ref(), &mut draft.notes).filter(|_| !label.text().is_empty())
        else {
            draft.notes.leave_out(row.number, Omission::NoLevel, "it gives no course with a rate, so it was left out.");
            continue;
        };
        let mut courses = find(&label, &namesakes, draft);
        if courses.is_empty() && may_add {
            courses.push(draft.course(&label));
            draft.set_credits(row.number, courses[0], reading.cell(row, Role::Credits));
        }
        if courses.is_empty() {
            draft.notes.count(Omission::NotInCatalog);
            unknown.push(label.text().to_owned());
        }
        draft.notes.account.merged += usize::from(courses.iter().any(|course| totals.contains_key(course)));
        for course in courses {
            let total = totals.entry(course).or_default();
            total.passed += tries.passed;
            total.all += tries.all;
        }
    }
    for (&course, total) in &totals {
        draft.course_mut(course).pass_rate = Some(Level::from_fraction(total.passed / total.all));
    }
    explain(reading, &unknown, draft);
    Ok(())
}

fn explain(reading: &Reading, unknown: &[String], draft: &mut Draft) {
    if !unknown.is_empty() {
        let text =
            format!("{} named a course that the catalog lacks: {}.", counted(unknown.len(), "row"), some_of(unknown));
        draft.notes.add(Topic::Skipped, text);
    }
    if RateColumn::of(reading).is_none() {
        let headings = |role| some_of(reading.columns(role).map(|column| reading.table.column_name(column)));
        let rest = if reading.has(Role::Failed) { headings(Role::Failed) } else { "all other students".into() };
        draft
            .notes
            .add(Topic::Assumption, format!("{} counted as passes, and {rest} as failures.", headings(Role::Passed)));
    }
}

fn tries(reading: &Reading, row: &Row, rates: Option<&RateColumn>, notes: &mut Notes) -> Option<Tries> {
    let mut sum = |role| reading.columns(role).map(|column| count(row, column, notes)).sum::<usize>() as f64;
    let passed = sum(Role::Passed);
    let all = if reading.has(Role::Failed) && reading.has(Role::Passed) {
        passed + sum(Role::Failed)
    } else {
        sum(Role::Students)
    };
    match rates {
        Some(rates) => {
            rates.read(row, notes).map(|rate| Tries { passed: rate.fraction() * all.max(1.0), all: all.max(1.0) })
        }
        None => (all > 0.0 && passed <= all).then_some(Tries { passed, all }),
    }
}

fn count(row: &Row, column: usize, notes: &mut Notes) -> usize {
    let text = row.cell(column);
    let count = cell::count(text);
    if count.is_none() && !words::says_nothing(text) {
        notes.at(row.number, Topic::Damage, format!("{} is no number of students, and was read as 0.", quote(text)));
    }
    count.unwrap_or_default()
}

/// The catalog's courses by name. Several may be called "Elective".
fn namesakes(draft: &Draft) -> HashMap<String, Vec<usize>> {
    let mut by_name: HashMap<String, Vec<usize>> = HashMap::default();
    for (position, course) in draft.courses.entries.iter().enumerate().filter(|(_, course)| !course.name.is_empty()) {
        by_name.entry(loose(&course.name)).or_default().push(position);
    }
    by_name
}

/// By name where the label is just that, and otherwise by the id that it starts with.
fn find(label: &Label, namesakes: &HashMap<String, Vec<usize>>, draft: &Draft) -> Vec<usize> {
    let whole = format!("{} {}", label.id, label.name);
    if let Some(courses) = namesakes.get(&loose(&whole)) {
        return courses.clone();
    }
    let starts = label.text().match_indices(' ').map(|(end, _)| &label.text()[..end]).take(2);
    let by_start =
        || starts.filter(|start| start.contains(char::is_numeric)).find_map(|start| draft.courses.by_id(start));
    Vec::from_iter(draft.courses.by_id(label.text()).or_else(by_start))
}
