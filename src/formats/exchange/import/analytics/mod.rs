//! Curricular Analytics curricula and degree plans. Only `Course ID` identifies a course there: codes and names repeat.

mod layout;
mod outcomes;

use foldhash::{HashMap, HashSet};
use indexmap::IndexSet;
use layout::Graph;

use super::{
    draft::Draft,
    error::ImportError,
    headings,
    names::{Label, slug, usable_id},
    notes::{Omission, Topic},
    reading::Reading,
    roles::{REQUISITES, Role},
};
use crate::{
    catalog::{CourseId, Credits, Objective, Plan, Program, RequisiteKind, System, limits, quote},
    formats::exchange::{
        sheets::{Row, cell},
        some_of,
    },
    problem::{Case, Problem, Schedule, Violation, counted},
};

/// The rows that hold courses, with each one's position in the catalog.
struct Listed<'a> {
    reading: &'a Reading,
    rows: Vec<&'a Row>,
    courses: Vec<usize>,
}

pub fn read(reading: &Reading, draft: &mut Draft) -> Result<(), ImportError> {
    reading.require(&[Role::Course], "the Course ID")?;
    let mut courses_only = reading.clone();
    let outcome_rows = outcomes::split_off(&mut courses_only.table.rows);
    drop_layout_rows(&mut courses_only, draft);
    note_misspelt_headings(reading, draft);
    let mut listed = Listed { reading, rows: courses_only.data_rows(&mut draft.notes)?, courses: Vec::new() };
    listed.add_courses(draft);
    draft.settle_credits();
    let by_id = listed.by_id(draft);
    let graph = listed.read_requisites(&by_id, draft);
    listed.write_requisites(&graph, draft);
    let terms = listed.planned_terms(draft);

    let title = [stated(reading, "curriculum"), stated(reading, "degreeplan"), draft.catalog.name.clone()];
    let title = title.into_iter().find(|title| !title.is_empty()).unwrap_or_else(|| "Curriculum".into());
    let objective = draft.objective(&Label { id: slug(&title), name: title.clone() });
    let required = listed.courses.iter().map(|&course| draft.courses.entries[course].id.clone()).collect();
    let objective: &mut Objective = draft.objectives.entries.at_mut(objective);
    objective.required = required;
    let objective = objective.id.clone();
    outcomes::read(&outcome_rows, |id| by_id.get(&key(id)).map(|&position| listed.courses[position]), draft);

    if draft.is_blank {
        describe(reading, title, draft);
        listed.fit_program(&graph, &terms, draft);
    } else {
        draft.notes.add(Topic::Assumption, "The catalog keeps its own number of terms and its load limits.");
    }
    if !terms.is_empty() {
        let name = stated(reading, "degreeplan");
        let plan = Plan { id: format!("{objective}-plan").into(), name, objective, terms, ..Plan::default() };
        listed.check_plan(&plan, draft);
        draft.catalog.plans.put(plan);
    }
    Ok(())
}

/// Takes out the titles of sections, their headings and comments.
fn drop_layout_rows(reading: &mut Reading, draft: &mut Draft) {
    let id_column = reading.columns(Role::Course).next().unwrap_or_default();
    let is_layout =
        |row: &Row| ["additionalcourses", "courses", "courseid"].contains(&cell::keyword(row.cell(id_column)).as_str());
    for [title, next] in reading.table.rows.array_windows() {
        if is_layout(title) && title.filled().count() == 1 && !is_layout(next) {
            let text = "stands where a whole number should, with no headings under it; it was read as a section's title, not as a course.";
            draft.notes.at(title.number, Topic::Damage, format!("{} {text}", some_of(title.filled())));
        }
    }
    for row in reading.table.rows.extract_if(.., |row| is_layout(row) || row.cell(0).starts_with('#')) {
        draft.notes.count(if is_layout(&row) { Omission::Subheading } else { Omission::Remark });
    }
}

fn note_misspelt_headings(reading: &Reading, draft: &mut Draft) {
    for heading in reading.columns(Role::Ignore).map(|column| &reading.table.headings[column]) {
        if let Some(role) = headings::near_miss(heading) {
            let text =
                format!("looks misspelt, so its column was not read; to read it, set its meaning to {}.", role.label());
            draft.notes.at(reading.table.header_row, Topic::Damage, format!("the heading {} {text}", quote(heading)));
        }
    }
}

/// The value of one of the rows above the courses.
fn stated(reading: &Reading, key: &str) -> String {
    let row =
        reading.table.preamble.iter().find(|row| row.filled().next().is_some_and(|first| cell::keyword(first) == key));
    row.map(|row| cell::one_line(&row.filled().skip(1).collect::<Vec<_>>().join(", "))).unwrap_or_default()
}

fn describe(reading: &Reading, title: String, draft: &mut Draft) {
    let cip = Some(stated(reading, "cip")).filter(|cip| !cip.is_empty()).map(|cip| format!("CIP {cip}"));
    let facts = [stated(reading, "institution"), stated(reading, "degreetype")].into_iter().chain(cip);
    draft.catalog.description = facts.filter(|fact| !fact.is_empty()).collect::<Vec<_>>().join(", ");
    draft.catalog.name = title;

    let written = stated(reading, "systemtype");
    let (system, name, seasons) = match cell::keyword(&written) {
        key if key.starts_with('q') => (System::Quarter, "quarter", &["autumn", "winter", "spring"][..]),
        _ => (System::Semester, "semester", &["autumn", "spring"][..]),
    };
    if written.is_empty() {
        draft.notes.add(Topic::Assumption, "The file states no System Type, so semesters were assumed.");
    } else if cell::keyword(&written) != name {
        draft.notes.add(Topic::Damage, format!("The System Type {} was read as `{name}`.", quote(&written)));
    }
    let seasons = seasons.iter().map(|&season| season.into()).collect();
    draft.catalog.program = Program { system, seasons, ..Program::default() };
}

/// 7, 07 and 7.0 are one id.
fn key(id: &str) -> String {
    let whole = id.strip_suffix(".0").unwrap_or(id);
    whole.parse::<u128>().map_or_else(|_| cell::fold(id), |number| number.to_string())
}

impl Listed<'_> {
    /// A course's id in the catalog is its code, or else comes from its name.
    fn add_courses(&mut self, draft: &mut Draft) {
        let (reading, mut used) = (self.reading, HashSet::default());
        let mut repeats: HashMap<String, usize> = HashMap::default();
        for row in &self.rows {
            let (number, name) = (reading.cell(row, Role::Number), reading.line(row, Role::CourseName));
            let code = cell::one_line(&format!("{} {number}", reading.cell(row, Role::Prefix)));
            let (full_code, own_id) = (if number.is_empty() { "" } else { &code }, reading.line(row, Role::Course));
            let wanted = [full_code, &name, &code, &own_id].into_iter().find(|text| !text.is_empty());
            let wanted = usable_id(wanted.unwrap_or("course"));
            let repeat = repeats.entry(wanted.clone()).and_modify(|count| *count += 1).or_insert(1);
            let label = Label { id: if *repeat == 1 { wanted } else { format!("{wanted}-{repeat}") }, name };
            let known = draft.courses.by_id(&label.id).filter(|course| !used.contains(course));
            let course = known.unwrap_or_else(|| draft.new_course(&label));
            used.insert(course);
            if !label.name.is_empty() {
                draft.course_mut(course).name = label.name;
            }
            draft.set_credits(row.number, course, reading.cell(row, Role::Credits));
            reading.columns(Role::Note).for_each(|column| draft.annotate(course, row.cell(column)));
            self.courses.push(course);
        }
    }

    /// The first row with each Course ID.
    fn by_id(&self, draft: &mut Draft) -> HashMap<String, usize> {
        let mut by_id: HashMap<String, usize> = HashMap::default();
        for (position, row) in self.rows.iter().enumerate() {
            let id = self.reading.cell(row, Role::Course);
            let first = *by_id.entry(key(id)).or_insert(position);
            let fault = if id.is_empty() {
                "has no Course ID; it was kept, but no requisite can name it.".into()
            } else if first != position {
                let first = self.rows[first].number;
                format!(
                    "has the duplicate Course ID {}, as row {first} does; both were kept, and requisites name the first.",
                    quote(id)
                )
            } else if key(id).parse::<u128>().is_err() {
                format!(
                    "has the Course ID {}, which is not a whole number and may have been mangled by a spreadsheet; it was kept.",
                    quote(id)
                )
            } else {
                continue;
            };
            draft.note(row.number, self.courses[position], Topic::Damage, fault);
        }
        by_id
    }

    fn read_requisites(&self, by_id: &HashMap<String, usize>, draft: &mut Draft) -> Graph {
        let mut graph = Graph::new(self.courses.iter().map(|&course| draft.courses.entries[course].credits).collect());
        for ((position, row), (role, kind)) in
            self.rows.iter().enumerate().flat_map(|row| REQUISITES.map(|column| (row, column)))
        {
            let cells =
                self.reading.columns(role).map(|column| row.cell(column)).filter(|text| !cell::says_nothing(text));
            for id in cells.flat_map(|text| split_ids(text, by_id)) {
                let fault = match by_id.get(&key(id)) {
                    Some(&other) if other != position => {
                        graph.add(other, position, kind);
                        continue;
                    }
                    Some(_) => "names itself as a requisite".into(),
                    None => format!("needs the unknown Course ID {}", quote(id)),
                };
                draft.note(
                    row.number,
                    self.courses[position],
                    Topic::Damage,
                    format!("{fault}; that requisite was left out."),
                );
            }
        }
        for (needed, position) in graph.loosen_impossible() {
            let needed = &draft.courses.entries[self.courses[needed]].id;
            let text = format!(
                "has {needed} as a strict corequisite, but other requisites put them in different terms; it became a plain corequisite."
            );
            draft.note(self.rows[position].number, self.courses[position], Topic::Damage, text);
        }
        self.report_cycles(&graph, draft);
        graph
    }

    fn write_requisites(&self, graph: &Graph, draft: &mut Draft) {
        let mut needed: HashMap<_, IndexSet<String>> = HashMap::default();
        for &(from, to, kind) in graph.edges() {
            needed.entry((to, kind)).or_default().insert(draft.courses.entries[self.courses[from]].id.to_string());
        }
        for (position, &course) in self.courses.iter().enumerate() {
            for kind in RequisiteKind::ALL {
                let ids = Vec::from_iter(needed.remove(&(position, kind)).unwrap_or_default());
                *draft.course_mut(course).requisite_mut(kind) = ids.join(" and ").into();
            }
        }
    }

    fn report_cycles(&self, graph: &Graph, draft: &mut Draft) {
        for cycle in graph.cycles() {
            let ids = some_of(cycle.members.iter().map(|&position| &draft.courses.entries[self.courses[position]].id));
            let effect = match cycle.strongest {
                RequisiteKind::After => "and none of them can be taken until one is removed",
                _ => "so they must be taken in the same term",
            };
            let text = format!("{ids} need each other, in a cycle; the requisites were kept, {effect}.");
            draft.notes.at(self.rows[cycle.members[0]].number, Topic::Damage, text);
        }
    }

    fn planned_terms(&self, draft: &mut Draft) -> Vec<Vec<CourseId>> {
        let mut terms: Vec<Vec<CourseId>> = Vec::new();
        let is_plan = self.rows.iter().any(|row| !self.reading.cell(row, Role::PlanTerm).is_empty());
        for (row, &course) in self.rows.iter().zip(&self.courses).filter(|_| is_plan) {
            let text = self.reading.cell(row, Role::PlanTerm);
            let Some(term) = cell::whole_number(text).filter(|term| (1..=limits::TERMS).contains(term)) else {
                let fault = format!(
                    "has {} for its term, which is no number from 1 to {}; it is in no term of the plan.",
                    quote(text),
                    limits::TERMS
                );
                draft.note(row.number, course, Topic::Damage, fault);
                continue;
            };
            terms.resize(terms.len().max(term), Vec::new());
            terms[term - 1].push(draft.courses.entries[course].id.clone());
        }
        terms
    }

    /// Room for the file's own plan, and for a plan that keeps every requisite.
    fn fit_program(&self, graph: &Graph, planned: &[Vec<CourseId>], draft: &mut Draft) {
        const YEARS: usize = 4;
        let credits =
            |id: &CourseId| draft.courses.exactly(id.as_str()).map(|course| draft.courses.entries[course].credits);
        let heaviest: Option<Credits> = planned.iter().map(|term| term.iter().filter_map(credits).sum()).max();
        let program = &mut draft.catalog.program;
        let usual = if planned.is_empty() { YEARS * program.seasons.len() } else { planned.len() };
        program.terms = draft.choices.terms.unwrap_or(usual.max(graph.fewest_terms())).clamp(1, limits::TERMS);
        let most = graph.load_that_fits(program.terms, heaviest);
        program.credits_per_term.max = Some(most);
        let terms = counted(program.terms, "term");
        draft.notes.add(
            Topic::Assumption,
            format!("The file states no load limits, so the program got {terms} of at most {most} credits."),
        );
        draft.is_blank = false;
    }

    fn check_plan(&self, plan: &Plan, draft: &mut Draft) {
        let catalog = draft.assembled();
        let case = Case::of_plan(plan);
        let Ok(problem) = Problem::compile(&catalog, &case) else { return };
        let score = problem.score(&Schedule::from_ids(&catalog, &plan.terms));
        let rows: HashMap<usize, usize> =
            self.courses.iter().zip(&self.rows).map(|(&course, row)| (course, row.number)).collect();
        for violation in &score.violations {
            if let Violation::Requisite { course, .. } = violation {
                let broken = violation.describe(&catalog, &case, &problem, &score.trajectory);
                draft.notes.at(
                    rows[&course.position()],
                    Topic::Damage,
                    format!("the plan breaks its own requisites, and was kept as it is. {broken}"),
                );
            }
        }
    }
}

/// The format says `;`. Files also use `,`, `:` and `.`, but "3.0" is one id.
fn split_ids<'a>(text: &'a str, known: &HashMap<String, usize>) -> Vec<&'a str> {
    let parts = text.split([';', ',', ':', ' ', '\n']);
    let parts =
        parts.flat_map(|part| if known.contains_key(&key(part)) { vec![part] } else { part.split('.').collect() });
    parts.filter(|part| !part.is_empty()).collect()
}
