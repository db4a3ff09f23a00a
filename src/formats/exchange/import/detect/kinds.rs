//! The kind of a table, and the roles of its columns once the kind is known.

use super::{
    columns::{Columns, ID_ROLES},
    maps::{self, Likelihood},
    unheaded,
};
use crate::{
    catalog::Catalog,
    formats::exchange::{
        import::{
            headings::{WEAK, near_miss},
            legend,
            reading::Doubt,
            roles::{Kind, Role},
        },
        sheets::{Row, cell},
        some_of,
    },
};

const ITEM_ROLES: [Role; 2] = [Role::Knowledge, Role::KnowledgeName];
const OBJECTIVE_ROLES: [Role; 2] = [Role::Objective, Role::ObjectiveName];

pub fn likeliest(columns: &mut Columns, marks: &[usize], base: Option<&Catalog>) -> Kind {
    let is_course_table = columns.has(Role::Credits) || columns.has_requisites();
    let has_counts = columns.has(Role::Passed) && columns.has_any(&[Role::Failed, Role::Students]);
    let has_rates = columns.has_any(&[Role::PassRate, Role::FailRate]);
    if is_curricular_analytics(columns) {
        return Kind::CurricularAnalytics;
    }
    if has_counts && !columns.has_requisites() || has_rates && !is_course_table {
        return Kind::PassRates;
    }
    if is_moodle(columns)
        || columns.has_any(&[Role::Parent, Role::Status]) && !is_course_table && !names_courses(columns)
    {
        return Kind::Framework;
    }
    let names_items = ITEM_ROLES.iter().filter_map(|&role| columns.find(role)).any(|column| !marks.contains(&column));
    let names_objectives = columns.has_any(&OBJECTIVE_ROLES);
    let has_course_column = columns.has_any(&ID_ROLES);
    let repeats = maps::rows_repeat(columns);
    // Beside credits, a "level" is more often the course's own.
    let has_levels = columns.has(Role::Level) && (!columns.has(Role::Credits) || repeats);
    let is_long = !columns.has_requisites() && (has_levels || marks.len() < 2 && repeats);
    let is_long_table = is_long && names_items && (has_course_column || names_objectives);
    match maps::likelihood(columns, marks) {
        Likelihood::Likely if !is_long_table => return orientation(columns, marks, base),
        Likelihood::Unclear if !is_long_table => doubt_the_marks(columns, marks, base),
        _ => {}
    }
    let has_codes = columns.find(Role::Course).is_some_and(|column| columns.profiles[column].has_codes());
    // Codes that repeat under a heading which nobody knows may be those of a framework's areas.
    let lists_each_item_once =
        columns.find(Role::Knowledge).is_some_and(|column| columns.profiles[column].variety > 0.95);
    let is_headed =
        columns.find(Role::Course).is_some_and(|column| columns.profiles[column].suggestions.suggests(Role::Course));
    if lists_each_item_once && !is_headed && !has_levels && !names_objectives && !names_courses(columns) {
        return Kind::Framework;
    }
    let is_about_courses =
        is_course_table || names_courses(columns) || has_codes && (repeats || columns.has(Role::CourseName));
    match (is_long, names_items, names_objectives) {
        (true, true, true) if !has_codes => Kind::ObjectiveLevels,
        (true, true, _) | (true, _, true) if has_course_column && (is_about_courses || repeats) => Kind::CourseLevels,
        (_, true, true) if !has_course_column => Kind::ObjectiveLevels,
        (_, true, false) if !is_about_courses => Kind::Framework,
        _ => {
            if has_course_column && !is_course_table && !names_courses(columns) && could_be_knowledge(columns) {
                doubt_the_subject(columns);
            }
            Kind::Courses
        }
    }
}

/// Ids, names and areas or descriptions make a list of knowledge just as well, unless the ids are numbered as courses are.
fn could_be_knowledge(columns: &Columns) -> bool {
    let has_three_digits = |text: &str| text.split(|c: char| !c.is_ascii_digit()).any(|digits| digits.len() >= 3);
    let is_numbered =
        columns.find(Role::Course).is_some_and(|column| columns.profiles[column].mostly(has_three_digits));
    columns.has_any(&[Role::Area, Role::Description])
        && !columns.has_any(&[Role::Offered, Role::Number])
        && !is_numbered
}

fn is_curricular_analytics(columns: &Columns) -> bool {
    let is_section = |row: &Row| matches!(cell::keyword(row.cell(0)).as_str(), "curriculum" | "courses");
    let has_heading = |key: &str| columns.profiles.iter().any(|profile| cell::keyword(profile.heading) == key);
    let has_own_columns = has_heading("prefix") && columns.has(Role::With);
    has_heading("courseid")
        && has_heading("coursename")
        && (has_own_columns || columns.table.preamble.iter().any(is_section))
}

/// Moodle translates its headings, but its columns keep their places, and the seventh configures a scale.
fn is_moodle(columns: &Columns) -> bool {
    matches!(columns.roles.len(), 12..=14) && columns.table.cells(6).any(|text| text.contains("\"scaleid\""))
}

/// Whether a heading speaks of courses, as "Module" does and "Code" and "Title" do not.
fn names_courses(columns: &Columns) -> bool {
    columns.profiles.iter().any(|profile| {
        let (as_id, as_name) =
            (profile.suggestions.strength(Role::Course), profile.suggestions.strength(Role::CourseName));
        as_id > WEAK
            || as_id > 0.0 && as_name > 0.0
            || as_name > WEAK && !cell::keyword(profile.heading).contains("tit")
    })
}

fn orientation(columns: &mut Columns, marks: &[usize], base: Option<&Catalog>) -> Kind {
    let leaning = maps::leaning_to_columns(columns, marks, base);
    let (kind, other) = if leaning > 0.0 { (Kind::TransposedMap, Kind::Map) } else { (Kind::Map, Kind::TransposedMap) };
    if leaning.abs() < 0.2 {
        columns.doubts.push(Doubt {
            text: "This is a map, but nothing shows whether its rows or its columns are the courses.".into(),
            taken: kind.label().into(),
            others: vec![(other.label().into(), columns.choosing_kind(other))],
        });
    }
    kind
}

fn doubt_the_marks(columns: &mut Columns, marks: &[usize], base: Option<&Catalog>) {
    let map = if maps::leaning_to_columns(columns, marks, base) > 0.0 { Kind::TransposedMap } else { Kind::Map };
    let headings = some_of(marks.iter().map(|&column| columns.profiles[column].heading));
    columns.doubts.push(Doubt {
        text: format!("What stands under {headings} could be a map's marks, or hours and the like."),
        taken: format!("Without {headings}"),
        others: vec![(map.label().into(), columns.choosing_kind(map))],
    });
}

fn doubt_the_subject(columns: &mut Columns) {
    columns.doubts.push(Doubt {
        text: "Nothing shows that the rows are courses: there are no course numbers, credits or prerequisites.".into(),
        taken: "Courses".into(),
        others: vec![("Knowledge items".into(), columns.choosing_kind(Kind::Framework))],
    });
}

pub fn fit_roles(columns: &mut Columns, kind: Kind, marks: &[usize]) {
    match kind {
        Kind::Courses => unheaded::guess(columns),
        Kind::Map => {
            fit_map(columns, kind, marks);
            unheaded::guess(columns);
        }
        Kind::TransposedMap => fit_map(columns, kind, marks),
        Kind::CourseLevels => {
            // Beside a course, an "objective" is a learning objective.
            if !columns.has_any(&ITEM_ROLES) {
                recast_pair(columns, OBJECTIVE_ROLES, ITEM_ROLES);
            }
            fit_levels(columns);
        }
        Kind::ObjectiveLevels => {
            recast_pair(columns, [Role::Course, Role::CourseName], OBJECTIVE_ROLES);
            fit_levels(columns);
        }
        Kind::Framework => fit_framework(columns),
        Kind::CurricularAnalytics => fit_curricular_analytics(columns),
        Kind::PassRates | Kind::Workbook => {}
    }
    columns.take_chosen_roles();
    let allowed = kind.roles();
    columns.roles.iter_mut().filter(|role| !allowed.contains(role)).for_each(|role| *role = Role::Ignore);
}

/// Turns the id and the name of one thing into those of another, where that has none yet.
fn recast_pair(columns: &mut Columns, from: [Role; 2], to: [Role; 2]) {
    for (from, to) in from.into_iter().zip(to) {
        if !columns.has(to) {
            columns.recast(from, to);
        }
    }
}

fn fit_levels(columns: &mut Columns) {
    let is_levels = |&column: &usize| {
        let is_available = columns.is_free(column) || matches!(columns.roles[column], Role::Teaches | Role::Requires);
        is_available && columns.profiles[column].mostly(legend::is_mark)
    };
    if let Some(column) = columns.all().rfind(is_levels).filter(|_| !columns.has(Role::Level)) {
        columns.roles[column] = Role::Level;
    }
}

fn fit_map(columns: &mut Columns, kind: Kind, marks: &[usize]) {
    let labels = maps::label_column(columns, marks);
    // An outcome that no course covers is what a map is there to show.
    let is_uncovered = |&column: &usize| {
        let profile = &columns.profiles[column];
        profile.is_empty() && !profile.heading.is_empty() && !profile.suggestions.is_bookkeeping()
    };
    let uncovered: Vec<usize> = columns.free().into_iter().filter(is_uncovered).collect();
    marks.iter().copied().chain(uncovered).for_each(|column| columns.roles[column] = Role::Marks);
    if kind == Kind::TransposedMap {
        recast_pair(columns, [Role::Course, Role::CourseName], ITEM_ROLES);
    }
    let wanted: &[Role] = if kind == Kind::Map { &ID_ROLES } else { &ITEM_ROLES };
    if let Some(column) = labels.filter(|_| !columns.has_any(wanted)) {
        columns.roles[column] = wanted[0];
    }
}

fn fit_framework(columns: &mut Columns) {
    if is_moodle(columns) {
        columns.roles.fill(Role::Ignore);
        columns.roles[..4].copy_from_slice(&[Role::Parent, Role::Knowledge, Role::KnowledgeName, Role::Description]);
        let before_taxonomy = if columns.roles.len() == 12 { 10 } else { 12 };
        columns.roles[before_taxonomy] = Role::IsFramework;
        return;
    }
    recast_pair(columns, [Role::Course, Role::CourseName], ITEM_ROLES);
    // An area's code beside its name would make a level of its own.
    for column in columns.all().filter(|&column| columns.roles[column] == Role::Area).collect::<Vec<_>>() {
        if cell::keyword(columns.profiles[column].heading).ends_with("id") {
            columns.roles[column] = Role::Ignore;
        }
    }
    if let Some(column) = maps::label_column(columns, &[]).filter(|_| !columns.has_any(&ITEM_ROLES)) {
        columns.roles[column] = Role::KnowledgeName;
    }
}

/// This format fixes its headings, and a guess would change the metrics that its other readers give.
fn fit_curricular_analytics(columns: &mut Columns) {
    columns.roles.fill(Role::Ignore);
    for column in columns.all() {
        let profile = &columns.profiles[column];
        let role = match profile.suggestions.strongest() {
            Some(role) if role.is_requisite() && cell::keyword(profile.heading).ends_with("text") => Role::Note,
            Some(Role::Offered) if profile.suggestions.is_spelled_as(Role::Offered) => Role::PlanTerm,
            Some(role) if profile.suggestions.is_spelled_as(role) && near_miss(profile.heading).is_none() => role,
            _ => Role::Ignore,
        };
        if role.repeats() || !columns.has(role) {
            columns.roles[column] = role;
        }
    }
}
