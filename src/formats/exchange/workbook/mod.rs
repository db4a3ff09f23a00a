//! A whole catalog as tables that a committee can edit. One list of columns serves writing and reading.

mod choices;
mod fields;
mod rules;

pub use fields::{Context, Fault, Field};
pub use rules::RuleRow;

use super::sheets::{Cell, Grid};
use crate::{
    catalog::{Catalog, Course, Entry, Knowledge, Objective, Plan, Profile, Program, Section, TermRule, every_field},
    formats::yaml,
};

pub const COURSES: &str = "Courses";
pub const KNOWLEDGE: &str = "Knowledge";
pub const OBJECTIVES: &str = "Objectives";
pub const GROUPS: &str = "Groups";
pub const PROFILES: &str = "Profiles";
pub const PLANS: &str = "Plans";
pub const PROGRAM: &str = "Program";
pub const TERM_RULES: &str = "Term rules";
/// Scenarios and cohorts nest too deeply for a table, and travel as YAML.
pub const REDESIGN: &str = "Redesign";
pub const SHEETS: [&str; 9] = [COURSES, KNOWLEDGE, OBJECTIVES, GROUPS, PROFILES, PLANS, PROGRAM, TERM_RULES, REDESIGN];

/// Ends the heading of a column that holds what did not fit in the cell before it.
pub const CONTINUED: &str = " (continued)";
/// Half of Excel's limit, which counts some characters twice.
const LONGEST_CELL: usize = 16_000;

/// A simple catalog gets a simple workbook.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Presence {
    Always,
    IfUsed,
}

pub struct Column<E> {
    /// The field's path, such as `program.terms`.
    path: &'static str,
    presence: Presence,
    write: fn(&E) -> Cell,
    pub read: fn(&mut E, &str, &mut dyn Context) -> Result<(), Fault>,
}

impl<E> Column<E> {
    /// `with_or_after` is headed "With or after".
    pub fn heading(&self) -> String {
        let words = self.path.replace(['_', '.'], " ");
        words[..1].to_uppercase() + &words[1..]
    }
}

pub trait Tabular: Default + 'static {
    /// Without the id.
    const COLUMNS: &[Column<Self>];
}

macro_rules! column {
    ($presence:ident, $first:ident $(.$second:ident)?) => {
        Column {
            path: concat!(stringify!($first) $(, ".", stringify!($second))?),
            presence: Presence::$presence,
            write: |entry| entry.$first$(.$second)?.cell(),
            read: |entry, text, context| Field::read(text, context).map(|value| entry.$first$(.$second)? = value),
        }
    };
}

/// Every field is a column, a column `if_used`, or travels in another way, such as in the sheet of groups.
macro_rules! tabular {
    ($($type:ty { $($always:ident),+ } if_used { $($used:ident),* } elsewhere { $($other:ident),* })+) => {$(
        every_field!($type { $($always),+ $(, $used)* $(, $other)* });

        impl Tabular for $type {
            const COLUMNS: &[Column<Self>] = &[$(column!(Always, $always),)+ $(column!(IfUsed, $used)),*];
        }
    )+};
}

tabular! {
    Course {
        name, credits, offered, after, with_or_after, with, excludes, teaches, requires, refreshes, area, seats, note,
        description
    }
    if_used {
        aliases, tags, lasts, repeat, placeholder, years, only_for, up_to, usual_year, pass_rate, teaches_estimated,
        requires_estimated, not_taught, sheet, sheet_comment
    }
    elsewhere { id, passed, unread }

    Knowledge { name, area, decay, description } if_used {} elsewhere { id, unread }

    Objective { name, requires, required, description }
    if_used { count_once, requires_estimated }
    elsewhere { id, groups, limits, unread }

    RuleRow { name, courses, min_courses, min_credits, description }
    if_used {
        before_course, kind, depth, tagged, matching, numbers, except, max_courses, max_credits, min_groups, shared
    }
    elsewhere {}

    Profile { name, terms_done, completed, mastery, idle, decay, knowledge_decay, description }
    if_used { terms, courses_per_term, credits_per_term, enters, extra_credits }
    elsewhere { id, unread }

    Plan { name, objective, profile, pinned, avoid, description } if_used { pinned_takes } elsewhere { id, terms, unread }

    TermRule { courses_per_term, credits_per_term } if_used {} elsewhere {}
}

/// The settings are the catalog's own fields, and then these of the program.
macro_rules! settings {
    ({ $($always:ident),+ } if_used { $($used:ident),+ } elsewhere { $($other:ident),+ }) => {
        every_field!(Program { $($always),+, $($used),+, $($other),+ });

        impl Tabular for Catalog {
            const COLUMNS: &[Column<Self>] = &[
                column!(Always, name),
                column!(Always, description),
                column!(Always, decay),
                $(column!(Always, program.$always),)+
                $(column!(IfUsed, program.$used)),+
            ];
        }
    };
}

settings! {
    { name, description, terms, seasons, system, courses_per_term, credits_per_term, total_credits, required }
    if_used { count_once }
    elsewhere { term_rules, groups, limits, unread }
}

pub fn grids(catalog: &Catalog) -> Vec<Grid> {
    let rule_rows = rules::rule_rows(catalog);
    let groups = rule_rows.iter().map(|(objective, row)| (objective.cell(), row));
    let rules = catalog.program.term_rules.iter().map(|(term, rule)| (term.number().cell(), rule));
    let settings =
        columns_for(&[catalog]).into_iter().map(|column| vec![column.heading().into(), (column.write)(catalog)]);
    let mut grids = vec![
        listed(COURSES, &catalog.courses),
        listed(KNOWLEDGE, &catalog.knowledge),
        listed(OBJECTIVES, &catalog.objectives),
        grid(GROUPS, "Objective", groups),
        listed(PROFILES, &catalog.profiles),
        plans(&catalog.plans),
        Grid { name: PROGRAM, rows: [vec!["Setting".into(), "Value".into()]].into_iter().chain(settings).collect() },
        grid(TERM_RULES, "Term", rules),
    ];
    if !catalog.scenarios.is_empty() || !catalog.cohorts.is_empty() {
        let rest =
            Catalog { scenarios: catalog.scenarios.clone(), cohorts: catalog.cohorts.clone(), ..Catalog::default() };
        grids.push(Grid { name: REDESIGN, rows: vec![vec!["YAML".into()], vec![yaml::write(&rest).into()]] });
    }
    grids.iter_mut().for_each(continue_long_cells);
    grids
}

/// For CSV: the courses first, so that the file starts as an ordinary table, then each other sheet under `[Its name]`.
pub fn stacked(grids: Vec<Grid>) -> Vec<Vec<Cell>> {
    let mut rows = Vec::new();
    for grid in grids {
        if !rows.is_empty() {
            rows.extend([Vec::new(), vec![format!("[{}]", grid.name).into()]]);
        }
        rows.extend(grid.rows);
    }
    rows
}

fn grid<'a, E: Tabular>(name: &'static str, first: &str, rows: impl Iterator<Item = (Cell, &'a E)>) -> Grid {
    let (firsts, entries): (Vec<Cell>, Vec<&E>) = rows.unzip();
    let columns = columns_for(&entries);
    let headings = std::iter::once(first.into()).chain(columns.iter().map(|column| column.heading().into())).collect();
    let row =
        |(first, entry)| std::iter::once(first).chain(columns.iter().map(|column| (column.write)(entry))).collect();
    Grid { name, rows: std::iter::once(headings).chain(firsts.into_iter().zip(entries).map(row)).collect() }
}

fn columns_for<E: Tabular>(entries: &[&E]) -> Vec<&'static Column<E>> {
    let is_used = |column: &Column<E>| {
        let blank = (column.write)(&E::default());
        entries.iter().any(|entry| (column.write)(entry) != blank)
    };
    E::COLUMNS.iter().filter(|column| column.presence == Presence::Always || is_used(column)).collect()
}

fn listed<E: Tabular + Entry>(name: &'static str, section: &Section<E>) -> Grid {
    grid(name, "Id", section.iter().map(|entry| (entry.id().to_string().into(), entry)))
}

fn plans(plans: &Section<Plan>) -> Grid {
    let mut grid = listed(PLANS, plans);
    let longest = plans.iter().map(|plan| plan.terms.len()).max().unwrap_or_default();
    grid.rows[0].extend((1..=longest).map(|term| format!("Term {term}").into()));
    for (row, plan) in grid.rows[1..].iter_mut().zip(plans.iter()) {
        row.extend(
            plan.terms
                .iter()
                .map(|courses| if courses.is_empty() { fields::EMPTY_LIST.into() } else { courses.cell() }),
        );
    }
    grid
}

fn continue_long_cells(grid: &mut Grid) {
    let cut = |cell: Option<&Cell>| match cell {
        Some(Cell::Text(text)) => text.char_indices().nth(LONGEST_CELL).map(|(at, _)| at),
        _ => None,
    };
    let mut column = 0;
    while let Some(Cell::Text(heading)) = grid.rows[0].get(column) {
        if grid.rows.iter().any(|row| cut(row.get(column)).is_some()) {
            let heading = format!("{}{CONTINUED}", heading.trim_end_matches(CONTINUED));
            for row in grid.rows.iter_mut().filter(|row| column < row.len()) {
                let rest = match (cut(row.get(column)), &mut row[column]) {
                    (Some(at), Cell::Text(text)) => text.split_off(at),
                    _ => String::new(),
                };
                row.insert(column + 1, rest.into());
            }
            grid.rows[0][column + 1] = heading.into();
        }
        column += 1;
    }
}
