//! Columns whose headings say nothing, but whose cells look like seasons, credits or prerequisites.

use foldhash::HashSet;

use super::{columns::Columns, ids::names_one_of, profile::timing};
use crate::{
    catalog::quote,
    formats::exchange::{
        import::{names::loose, reading::Doubt, roles::Role},
        sheets::{Row, cell},
        some_of,
    },
};

pub fn guess(columns: &mut Columns) {
    guess_seasons(columns);
    guess_credits(columns);
    doubt_other_courses(columns);
}

fn unknown(columns: &Columns) -> Vec<usize> {
    columns.free().into_iter().filter(|&column| !columns.profiles[column].suggestions.is_known()).collect()
}

fn guess_seasons(columns: &mut Columns) {
    let names_season = |text: &str| {
        let timing = timing(text);
        text.len() > 3 && !timing.spellings.is_empty() && !timing.is_unclear
    };
    if !columns.has_any(&[Role::Offered, Role::Season])
        && let Some(column) = unknown(columns).into_iter().find(|&at| columns.profiles[at].share(names_season) > 0.8)
    {
        columns.roles[column] = Role::Offered;
    }
}

/// Hours stand in for credits only while no other column could hold them.
fn guess_credits(columns: &mut Columns) {
    const OFFERED: usize = 3;
    let current = columns.find(Role::Credits);
    if current.is_some_and(|at| {
        !columns.profiles[at].suggestions.is_bookkeeping() || columns.choices.columns.contains_key(&at)
    }) {
        return;
    }
    let labels = [Role::Course, Role::Number, Role::CourseName].into_iter().find_map(|role| columns.find(role));
    let courses = labels.map_or(1.0, |column| columns.profiles[column].fill);
    let fits =
        |&column: &usize| columns.profiles[column].fill > 0.8 * courses && columns.profiles[column].could_be_credits();
    let candidates: Vec<usize> = unknown(columns).into_iter().filter(fits).take(OFFERED).collect();
    let title = |column: usize| format!("With {} as the credits", quote(&columns.table.column_name(column)));
    let mut others: Vec<_> =
        candidates.iter().map(|&at| (title(at), columns.choosing([(at, Role::Credits)]))).collect();
    let mut taken = current.map_or("With the same credits for every course".into(), title);
    if let Some(&first) = candidates.first().filter(|_| columns.table.header_row == 0) {
        taken = others.remove(0).0;
        columns.roles[first] = Role::Credits;
    }
    if !others.is_empty() {
        let headings = some_of(candidates.iter().map(|&column| columns.table.column_name(column)));
        let text = format!("No heading names the credits, but they could be in {headings}.");
        columns.doubts.push(Doubt { text, taken, others });
    }
}

fn doubt_other_courses(columns: &mut Columns) {
    let unknown = unknown(columns);
    let id_columns: Vec<usize> =
        [Role::Course, Role::Prefix, Role::Number].into_iter().filter_map(|role| columns.find(role)).collect();
    if columns.has(Role::After) || unknown.is_empty() || id_columns.is_empty() {
        return;
    }
    let id = |row: &&Row| loose(&id_columns.iter().map(|&at| row.cell(at)).collect::<Vec<_>>().join(" "));
    let ids: Vec<String> = columns.rows.iter().map(id).collect();
    let known: HashSet<&str> = ids.iter().map(String::as_str).collect();
    let are_numbers = ids.iter().all(|id| cell::number(id).is_some());
    let names_others = |&column: &usize| {
        let profile = &columns.profiles[column];
        let own =
            columns.rows.iter().zip(&ids).filter(|(row, id)| !id.is_empty() && loose(row.cell(column)).contains(*id));
        let repeats_own_id = || 4 * own.count() > columns.rows.len();
        // Any full column of small numbers would name courses whose ids are 1, 2 and 3.
        (!are_numbers || profile.fill < 0.95) && profile.mostly(|text| names_one_of(text, &known)) && !repeats_own_id()
    };
    if let Some(column) = unknown.into_iter().find(names_others) {
        let heading = quote(&columns.table.column_name(column));
        columns.doubts.push(Doubt {
            text: format!("{heading} names other courses, but its heading does not say why."),
            taken: format!("Without {heading}"),
            others: vec![
                (format!("With {heading} as prerequisites"), columns.choosing([(column, Role::After)])),
                (format!("With {heading} as exclusions"), columns.choosing([(column, Role::Excludes)])),
            ],
        });
    }
}
