//! Whether a table is a map, which has many columns with one small set of marks, and which way round it is.

use foldhash::HashSet;

use super::{
    columns::Columns,
    profile::{Profile, ratio, starts_with_code},
};
use crate::{
    catalog::Catalog,
    formats::exchange::{
        import::{
            headings::Suggestions,
            legend,
            names::{Listing, is_outcome_code, split_label},
            roles::Role,
        },
        sheets::cell,
    },
};

const FEW_ROWS: usize = 4;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Likelihood {
    Unlikely,
    Unclear,
    Likely,
}

/// The columns that would be the marks, if the table were a map.
pub fn mark_columns(columns: &Columns) -> Vec<usize> {
    let holds_marks = |column: usize| {
        let profile = &columns.profiles[column];
        !profile.heading.is_empty() && !columns.choices.columns.contains_key(&column) && profile.mostly(legend::is_mark)
    };
    let marked: Vec<usize> = columns.all().filter(|&column| holds_marks(column)).collect();
    let mut sure: Vec<usize> = marked.iter().copied().filter(|&column| is_surely_marks(columns, column)).collect();
    // Beside columns that are plainly a map's, other numbers are hours or the like.
    let is_letter =
        |text: &str| text.len() == 1 && text.starts_with(|c: char| c.is_alphabetic() && !"yYnN".contains(c));
    let is_plain = |&column: &usize| {
        let profile = &columns.profiles[column];
        is_outcome(columns, column)
            || profile.has_telling_marks()
            || profile.mostly(|text| text.ends_with('%') || is_letter(text))
    };
    let plain: Vec<usize> = sure.iter().copied().filter(is_plain).collect();
    if plain.len() > 1 && 2 * plain.len() > sure.len() {
        sure = plain;
    }
    let (first, last) = (sure.first().copied().unwrap_or(usize::MAX), sure.last().copied().unwrap_or_default());
    let has_depths = |column: usize| columns.profiles[column].mostly(legend::is_depth);
    // An outcome can be called "Theory" or "Credit risk". Its place among the others, or its marks, show what it is.
    let belongs = |&column: &usize| {
        let (role, suggestions) = (columns.roles[column], &columns.profiles[column].suggestions);
        let is_taken = role == Role::Season || role != Role::Ignore && suggestions.strength(role) > 0.9;
        let adjoins = column + 1 == first || column == last + 1;
        let is_like_them = adjoins && has_depths(column) && sure.iter().any(|&other| has_depths(other));
        sure.contains(&column) || !is_taken && ((first..last).contains(&column) || is_like_them)
    };
    let chosen = columns.all().filter(|&column| columns.roles[column] == Role::Marks);
    marked.iter().copied().filter(belongs).chain(chosen).collect()
}

fn is_outcome(columns: &Columns, column: usize) -> bool {
    is_outcome_code(columns.profiles[column].heading)
}

fn is_surely_marks(columns: &Columns, column: usize) -> bool {
    let profile = &columns.profiles[column];
    let is_numbered = profile.heading.contains(char::is_numeric);
    let is_soft = match columns.roles[column] {
        Role::Ignore => true,
        // "Skills" can head the names in a long table, or one outcome's marks.
        Role::KnowledgeName | Role::ObjectiveName | Role::Note => is_numbered || !rows_repeat(columns),
        Role::Description | Role::Area => profile.has_telling_marks(),
        _ => false,
    };
    let heads_ids = [Role::Course, Role::Number].iter().any(|&role| profile.suggestions.suggests(role)) && !is_numbered;
    let is_text = |other: &Profile| other.fill > 0.5 && !other.mostly(legend::is_mark);
    let precedes_text = || columns.profiles[column + 1..].iter().any(is_text);
    // In a few rows, marks that rise from 1 look like row numbers. But those stand before the labels.
    let follows_text = || columns.profiles[..column].iter().any(is_text);
    let may_rise_by_chance = profile.sample.len() <= FEW_ROWS && follows_text();
    let numbers_the_rows = profile.is_counter && !is_outcome(columns, column) && precedes_text() && !may_rise_by_chance;
    let heads_names = profile.suggestions.is_spelled_as(Role::CourseName) && !is_numbered;
    let is_bookkeeping = profile.suggestions.is_bookkeeping()
        || Suggestions::of(&columns.table.groups[column]).is_spelled_as(Role::Ignore);
    is_soft && !heads_ids && !heads_names && !numbers_the_rows && !is_bookkeeping
}

/// Whether the first column of labels has several rows for each label, as in a long table.
pub fn rows_repeat(columns: &Columns) -> bool {
    let owners = [Role::Course, Role::Objective, Role::ObjectiveName, Role::CourseName];
    let by_role = owners.into_iter().find_map(|role| columns.find(role));
    let by_heading =
        || columns.all().find(|&at| owners.iter().any(|&role| columns.profiles[at].suggestions.suggests(role)));
    by_role
        .or_else(by_heading)
        .is_some_and(|column| columns.profiles[column].variety * columns.profiles[column].fill <= 0.8)
}

pub fn likelihood(columns: &Columns, marks: &[usize]) -> Likelihood {
    let count = |fits: &dyn Fn(usize) -> bool| marks.iter().filter(|&&column| fits(column)).count();
    let telling = count(&|column| columns.profiles[column].has_telling_marks());
    let depths = count(&|column| columns.profiles[column].mostly(legend::is_depth));
    let coded = count(&|column| is_outcome(columns, column) || starts_with_code(columns.profiles[column].heading));
    let percentages = count(&|column| columns.profiles[column].mostly(|text| cell::percentage(text).is_some()));
    let numeric = count(&|column| columns.profiles[column].numbers().next().is_some());
    let is_course_table = columns.has(Role::Credits) || columns.has_requisites();
    if columns.has(Role::Marks) || telling > 1 || coded > 1 || percentages > 1 || telling > 0 && !is_course_table {
        return Likelihood::Likely;
    }
    if marks.len() < 2 {
        let may_be_one_outcome = depths > 0 && !columns.has_requisites();
        return if may_be_one_outcome { Likelihood::Unclear } else { Likelihood::Unlikely };
    }
    let numbers = || marks.iter().flat_map(|&column| columns.profiles[column].numbers());
    let values: HashSet<u64> = numbers().map(f64::to_bits).collect();
    let has_small_set =
        numbers().all(|number| number <= 1.0) || values.len() <= 6 && numbers().all(|number| number <= 5.0);
    let are_grades = numbers().all(|number| number <= 3.0);
    // Hours are headed by abbreviations such as L, T and P, and outcomes by words.
    let are_abbreviated = marks.iter().all(|&column| columns.profiles[column].heading.len() <= 3);
    match (is_course_table, has_small_set) {
        (false, _) if are_abbreviated && marks.len() < 5 && !are_grades => Likelihood::Unclear,
        (false, false) if !numbers().all(|number| number % 5.0 == 0.0) => Likelihood::Unclear,
        (false, _) => Likelihood::Likely,
        (true, false) if marks.len() > 5 && !are_abbreviated => Likelihood::Unclear,
        (true, false) => Likelihood::Unlikely,
        (true, true) if marks.len() > 5 && !columns.has_requisites() => Likelihood::Likely,
        (true, true) if marks.len() > 5 => Likelihood::Unclear,
        (true, true) if are_abbreviated || numeric < 2 => Likelihood::Unlikely,
        (true, true) if columns.has_requisites() && !are_grades => Likelihood::Unlikely,
        (true, true) if marks.len() > 2 && are_grades && !columns.has_requisites() => Likelihood::Likely,
        (true, true) => Likelihood::Unclear,
    }
}

/// The column that names the rows of a map.
pub fn label_column(columns: &Columns, marks: &[usize]) -> Option<usize> {
    let labels =
        [Role::Course, Role::Number, Role::CourseName, Role::Knowledge, Role::KnowledgeName, Role::ObjectiveName];
    let by_role = labels.into_iter().filter_map(|role| columns.find(role)).find(|column| !marks.contains(column));
    let distinct = |column: usize| columns.profiles[column].variety * columns.profiles[column].fill;
    let others = columns.all().filter(|at| !marks.contains(at) && !columns.choices.columns.contains_key(at));
    by_role.or_else(|| others.rev().max_by(|&a, &b| distinct(a).total_cmp(&distinct(b))))
}

/// Above 0 if the columns are the courses, and below 0 if the rows are.
pub fn leaning_to_columns(columns: &Columns, marks: &[usize], base: Option<&Catalog>) -> f64 {
    let base = base.cloned().unwrap_or_default();
    let (courses, items) = (Listing::new(base.courses), Listing::new(base.knowledge));
    let is_course = |text: &str| {
        let code = split_label(text).map_or(text, |(code, _)| code);
        let is_numbered = ["course", "module"].iter().any(|word| cell::fold(text).starts_with(word));
        // `ENG-1-KB-2` has too many parts for a course.
        let is_code = starts_with_code(code) && code.matches(['-', '.']).count() < 3;
        courses.find(code).is_some() || is_numbered || is_code && !is_outcome_code(code)
    };
    let is_item = |text: &str| items.find(text).is_some() || is_outcome_code(text);
    let leaning = |labels: &[&str]| {
        let share = |fits: &dyn Fn(&str) -> bool| ratio(labels.iter().filter(|text| fits(text)).count(), labels.len());
        share(&is_course) - share(&is_item)
    };
    let of_rows = label_column(columns, marks).map_or(0.0, |column| leaning(&columns.profiles[column].sample));
    let of_columns = leaning(&marks.iter().map(|&column| columns.profiles[column].heading).collect::<Vec<_>>());
    let heads = |roles: &[Role]| {
        let is_headed = |column: usize| roles.iter().any(|&role| columns.profiles[column].suggestions.suggests(role));
        f64::from(columns.all().any(|column| !marks.contains(&column) && is_headed(column)))
    };
    let of_items = heads(&[Role::Knowledge, Role::KnowledgeName, Role::ObjectiveName]);
    let of_courses = heads(&[Role::Course, Role::CourseName]) + 3.0 * heads(&[Role::Credits]) + heads(&[Role::Offered]);
    of_columns - of_rows + 0.5 * (of_items - of_courses)
}
