//! Which columns identify a course. An id is unique, and is what the prerequisite cells name.

use foldhash::HashSet;

use super::{
    columns::Columns,
    profile::{ratio, starts_with_code},
};
use crate::{
    catalog::quote,
    formats::exchange::{
        import::{
            choices::Choices,
            headings::WEAK,
            names::{is_course_code, loose, split_label},
            reading::Doubt,
            roles::Role,
        },
        sheets::{Row, cell},
    },
};

/// What the names alone score, which an id column has to beat: they keep every course apart, and are always filled.
const NAMES_ALONE: f64 = 5.0;
/// Two candidates closer than this are worth a question.
const MARGIN: f64 = 0.25;

/// One column, or a subject and a number.
struct Candidate {
    roles: Vec<(usize, Role)>,
    /// One for each row, as ids are compared.
    ids: Vec<String>,
    score: f64,
}

/// Gives out the roles of the course's id and name. `marks` are the columns that may be a map's.
pub fn assign(columns: &mut Columns, marks: &[usize]) {
    let free: Vec<usize> = columns.free().into_iter().filter(|column| !marks.contains(column)).collect();
    let is_chosen = columns.has_any(&[Role::Course, Role::Number]);
    let mut candidates = if is_chosen { Vec::new() } else { candidates(columns, &free) };
    for candidate in &mut candidates {
        let others: Vec<usize> = free.iter().copied().filter(|&column| !candidate.uses(column)).collect();
        candidate.score += weigh(candidate, name_column(columns, &others), columns);
    }
    candidates.sort_by(|a, b| b.score.total_cmp(&a.score));
    if let Some(best) = candidates.first() {
        let others: Vec<usize> = free.iter().copied().filter(|&column| !best.uses(column)).collect();
        if best.score >= NAMES_ALONE || name_column(columns, &others).is_none() {
            best.roles.iter().for_each(|&(column, role)| columns.roles[column] = role);
            doubt_a_close_second(columns, &candidates);
        } else if best.roles.iter().any(|&(column, _)| is_headed_as_id(columns, column)) {
            columns.doubts.push(Doubt {
                text: format!("{} is headed like an id, but different courses share its values.", best.title(columns)),
                taken: "With ids made from the names".into(),
                others: vec![best.as_reading(columns)],
            });
        }
    }
    assign_prefix(columns, &free);
    let others: Vec<usize> = free.iter().copied().filter(|&column| columns.is_free(column)).collect();
    if let Some(column) = name_column(columns, &others).or_else(|| unheaded_names(columns, &others)) {
        columns.roles[column] = Role::CourseName;
    }
    let is_area =
        |&column: &usize| columns.is_free(column) && columns.profiles[column].suggestions.suggests(Role::Area);
    if let Some(column) = free.into_iter().find(is_area).filter(|_| !columns.has(Role::Area)) {
        columns.roles[column] = Role::Area;
    }
}

fn is_headed_as_id(columns: &Columns, column: usize) -> bool {
    let profile = &columns.profiles[column];
    profile.suggestions.suggests(Role::Course) && !profile.is_counter
}

fn is_prefix(text: &str) -> bool {
    let is_abbreviation = text.len() <= 4 || !text.contains(char::is_lowercase);
    text.len() <= 8 && is_abbreviation && text.chars().all(|c| c.is_ascii_alphabetic() || "& _-".contains(c))
}

fn is_number_part(text: &str) -> bool {
    let digits = text.chars().filter(char::is_ascii_digit).count();
    text.starts_with(char::is_numeric) && text.len() <= 10 && digits < 6
}

/// A subject for a number column that the user chose.
fn assign_prefix(columns: &mut Columns, free: &[usize]) {
    let fits =
        |&&column: &&usize| columns.is_free(column) && columns.profiles[column].suggestions.suggests(Role::Prefix);
    if let Some(&column) = free.iter().find(fits).filter(|_| columns.has(Role::Number) && !columns.has(Role::Prefix)) {
        columns.roles[column] = Role::Prefix;
    }
}

fn candidates(columns: &Columns, free: &[usize]) -> Vec<Candidate> {
    /// A course's id stands near the start of its row, and weighing each column of a wide table would be slow.
    const MOST: usize = 8;
    let heading_score = |strength: f64| if strength > 0.0 { 1.0 + strength } else { 0.0 };
    let mut found = Vec::new();
    for &column in free.iter().filter(|&&column| !columns.profiles[column].is_empty()) {
        let profile = &columns.profiles[column];
        let strength = |role| profile.suggestions.strength(role);
        let is_long_number = |text: &str| text.len() >= 5 && text.bytes().all(|byte| byte.is_ascii_digit());
        let is_unknown = !profile.suggestions.is_known() && (profile.mostly(is_long_number) || profile.is_counter);
        let codes = profile.share(starts_with_code);
        let is_name =
            profile.suggestions.suggests(Role::CourseName) && profile.mostly(|text| !text.contains(char::is_numeric));
        let as_id = if profile.is_counter {
            strength(Role::Course)
        } else {
            strength(Role::Course).max(strength(Role::Number))
        };
        let is_other_thing =
            profile.suggestions.is_bookkeeping() || profile.suggestions.roles().any(Role::is_requisite);
        if as_id > 0.0 || strength(Role::Number) > 0.0 || (codes > 0.6 || is_unknown) && !is_other_thing {
            let penalty = 1.2 * f64::from(profile.is_counter) + 1.3 * f64::from(is_name);
            // One column is the plainer choice, where a subject and a number would give the same ids.
            let score = heading_score(as_id) + 2.0 * codes - penalty + 0.1;
            found.push(Candidate::new(columns, vec![(column, Role::Course)], score));
        }
        let as_number = strength(Role::Number).max(strength(Role::Course));
        if as_number > 0.0
            && profile.mostly(is_number_part)
            && !(profile.is_counter && profile.numbers().next() == Some(1.0))
        {
            for prefix in prefix_columns(columns, column) {
                let suggestions = &columns.profiles[prefix].suggestions;
                let is_headed = suggestions.suggests(Role::Prefix) || suggestions.suggests(Role::Area);
                let score = heading_score(as_number)
                    + if is_headed { 1.9 } else { 0.0 }
                    + suggestions.strength(Role::Prefix) / 10.0;
                found.push(Candidate::new(columns, vec![(prefix, Role::Prefix), (column, Role::Number)], score));
            }
        }
        if found.len() >= MOST {
            break;
        }
    }
    found
}

fn prefix_columns(columns: &Columns, number: usize) -> impl Iterator<Item = usize> {
    columns.all().filter(move |&column| {
        let profile = &columns.profiles[column];
        let is_available = columns.is_free(column) || matches!(columns.roles[column], Role::Area | Role::Prefix);
        let is_headed = profile.suggestions.suggests(Role::Prefix);
        let fits = profile.mostly(is_prefix) || is_headed && profile.mostly(|text| text.len() <= 3);
        column != number
            && is_available
            && fits
            && !profile.suggestions.is_bookkeeping()
            && (is_headed || column < number)
    })
}

/// What the cells add to a candidate's score.
fn weigh(candidate: &Candidate, names: Option<usize>, columns: &Columns) -> f64 {
    let rows = || candidate.ids.iter().zip(&columns.rows).filter(|(id, _)| !id.is_empty());
    let ids: HashSet<&str> = rows().map(|(id, _)| id.as_str()).collect();
    let courses: HashSet<(&str, &str)> =
        rows().map(|(id, row)| (id.as_str(), names.map_or("", |at| row.cell(at)))).collect();
    let is_course = |row: &&&Row| names.is_none_or(|at| !row.cell(at).is_empty());
    let fill = ratio(rows().count(), columns.rows.iter().filter(is_course).count()).min(1.0);
    let requisites = columns.all().filter(|&column| columns.roles[column].is_requisite());
    let cells: Vec<&str> = requisites.flat_map(|column| columns.profiles[column].sample.iter().copied()).collect();
    let with_digits: Vec<&str> = cells.into_iter().filter(|text| text.contains(char::is_numeric)).collect();
    let named = ratio(with_digits.iter().filter(|text| names_one_of(text, &ids)).count(), with_digits.len());
    4.0 * ratio(ids.len(), courses.len()) + fill + 3.0 * named
}

/// Whether the text holds one of the ids. A bare number counts only where no subject stands before it.
pub fn names_one_of(text: &str, ids: &HashSet<&str>) -> bool {
    const MOST_WORDS: usize = 60;
    let words: Vec<&str> = text.split(|c: char| c.is_whitespace() || ",;/()[]&+、，".contains(c)).collect();
    let words: Vec<&str> = words.into_iter().filter(|word| !word.is_empty()).take(MOST_WORDS).collect();
    (0..words.len()).any(|start| {
        let follows_subject = start > 0
            && is_course_code(&words[start - 1..=start].join(" "))
            && words[start - 1].starts_with(char::is_uppercase);
        let longest = (words.len() - start).min(3);
        !follows_subject
            && (1..=longest).any(|length| ids.contains(loose(&words[start..start + length].join(" ")).as_str()))
    })
}

fn name_column(columns: &Columns, among: &[usize]) -> Option<usize> {
    let score = |column: usize| {
        let profile = &columns.profiles[column];
        profile.suggestions.strength(Role::CourseName)
            * profile.fit(Role::CourseName)
            * (0.7 + 0.3 * profile.variety * profile.fill)
    };
    let best = among
        .iter()
        .copied()
        .filter(|&column| score(column) > 0.2)
        .rev()
        .max_by(|&a, &b| score(a).total_cmp(&score(b)));
    columns.find(Role::CourseName).or(best)
}

/// Under a heading that nobody knows, names are texts of some length that hardly repeat.
fn unheaded_names(columns: &Columns, among: &[usize]) -> Option<usize> {
    let is_name = |text: &str| (4..120).contains(&text.len()) && cell::number(text).is_none() && !is_course_code(text);
    let ids = columns.find(Role::Course).or(columns.find(Role::Number)).map(|column| &columns.profiles[column]);
    let ids_have_names =
        ids.is_some_and(|ids| ids.mostly(|text| split_label(text).is_some() || !text.contains(char::is_numeric)));
    let is_needed = !ids_have_names && (ids.is_some() || columns.has(Role::Credits) || columns.table.header_row == 0);
    among.iter().copied().filter(|_| is_needed).find(|&column| {
        let profile = &columns.profiles[column];
        let is_as_varied = profile.variety > 0.8 && ids.is_none_or(|ids| ids.variety >= profile.variety - 0.05);
        !profile.suggestions.is_known() && profile.fill > 0.8 && is_as_varied && profile.mostly(is_name)
    })
}

fn doubt_a_close_second(columns: &mut Columns, candidates: &[Candidate]) {
    let [best, second, ..] = candidates else { return };
    let agreement = ratio(best.ids.iter().zip(&second.ids).filter(|(a, b)| a == b).count(), best.ids.len());
    let is_headed = |&(column, role): &(usize, Role)| {
        role == Role::Course && columns.profiles[column].suggestions.strength(role) > WEAK
    };
    let is_part = second.roles.iter().any(|&(column, _)| best.uses(column));
    let is_settled_by_heading =
        best.roles.iter().any(is_headed) || columns.profiles[second.roles[0].0].suggestions.suggests(Role::CourseName);
    let are_rivals = best.has_codes(columns) && second.has_codes(columns) && agreement < 0.9 && !is_part;
    if are_rivals && best.score - second.score < MARGIN && !is_settled_by_heading {
        columns.doubts.push(Doubt {
            text: format!("Both {} and {} could be the courses' ids.", best.title(columns), second.title(columns)),
            taken: best.as_reading(columns).0,
            others: vec![second.as_reading(columns)],
        });
    }
}

impl Candidate {
    fn new(columns: &Columns, roles: Vec<(usize, Role)>, score: f64) -> Self {
        let id = |row: &&Row| {
            let text = roles.iter().map(|&(column, _)| row.cell(column)).collect::<Vec<_>>().join(" ");
            loose(split_label(&text).map_or(&text, |(code, _)| code))
        };
        Self { ids: columns.rows.iter().map(id).collect(), roles, score }
    }

    fn uses(&self, column: usize) -> bool {
        self.roles.iter().any(|&(own, _)| own == column)
    }

    fn has_codes(&self, columns: &Columns) -> bool {
        self.roles.len() > 1 || columns.profiles[self.roles[0].0].has_codes()
    }

    fn title(&self, columns: &Columns) -> String {
        let names: Vec<String> =
            self.roles.iter().map(|&(column, _)| quote(&columns.table.column_name(column))).collect();
        names.join(" with ")
    }

    fn as_reading(&self, columns: &Columns) -> (String, Choices) {
        (format!("With {} as the id", self.title(columns)), columns.choosing(self.roles.clone()))
    }
}
