//! The part of a catalog that some objectives need.

use foldhash::{HashMap, HashSet};

use crate::{
    catalog::{
        Catalog, Course, CourseId, Entry, Group, Knowledge, KnowledgeId, Objective, ObjectiveId, RequisiteKind, edits,
    },
    problem::{Case, Problem, counted},
    solve::{self, Monitor, Options, Verdict},
};

/// Keeps every course that can help toward the objectives, and as many others as it takes to fill the
/// terms of one plan for each profile, so that each verdict stays as it is. Also gives sentences on the result.
pub fn needed_by(catalog: &Catalog, objectives: &[ObjectiveId], monitor: &Monitor) -> (Catalog, Vec<String>) {
    let mut part = with_only(catalog, objectives);
    let (witnesses, undecided) = courses_of_plans(&part, monitor);
    let courses: HashSet<CourseId> = with_what_they_need(&part, witnesses).into_iter().map(CourseId::from).collect();
    remove::<Course>(&mut part, |course| !courses.contains(&course.id));

    let goals = part.objectives.iter().flat_map(|objective| objective.requires.keys());
    let used = part
        .courses
        .iter()
        .flat_map(|course| course.teaches.keys().chain(course.requires.keys()).chain(&course.refreshes));
    let items: HashSet<KnowledgeId> = goals.chain(used).cloned().collect();
    remove::<Knowledge>(&mut part, |item| !items.contains(&item.id));

    let kept = format!(
        "Kept {} of {} and {} of {}.",
        part.courses.len(),
        counted(catalog.courses.len(), "course"),
        part.knowledge.len(),
        counted(catalog.knowledge.len(), "knowledge item"),
    );
    let dropped = (!catalog.scenarios.is_empty() || !catalog.cohorts.is_empty())
        .then(|| "Scenarios and cohorts were left out.".into());
    let unsure = undecided
        .then(|| "Some verdicts were not decided in time, so courses that only fill terms may be missing.".into());
    (part, [kept].into_iter().chain(dropped).chain(unsure).collect())
}

/// Without the other objectives and their plans, and without scenarios and cohorts, which may name them.
pub fn with_only(catalog: &Catalog, objectives: &[ObjectiveId]) -> Catalog {
    let mut part = catalog.clone();
    (part.scenarios, part.cohorts) = Default::default();
    remove::<Objective>(&mut part, |objective| !objectives.contains(&objective.id));
    part
}

fn remove<E: edits::Listed>(catalog: &mut Catalog, unwanted: impl Fn(&E) -> bool) {
    let section = E::section(catalog);
    let positions: Vec<usize> = (0..section.len()).filter(|&position| unwanted(&section[position])).collect();
    edits::delete::<E>(catalog, &positions);
}

/// The courses of one plan for each reachable case, and whether some case was left undecided.
fn courses_of_plans(catalog: &Catalog, monitor: &Monitor) -> (Vec<usize>, bool) {
    let (mut courses, mut undecided) = (Vec::new(), false);
    let mut cases = Case::all(catalog);
    if !catalog.profiles.is_empty() {
        cases.extend(
            catalog.objectives.iter().map(|objective| Case { objective: objective.id().clone(), profile: None }),
        );
    }
    for problem in cases.iter().filter_map(|case| Problem::compile(catalog, case).ok()) {
        let outcome = solve::solve(&problem, &Options::default(), monitor);
        undecided |= outcome.verdict == Verdict::Unknown;
        courses.extend(
            outcome.schedule.iter().flat_map(|schedule| schedule.placements(problem.terms())).map(|(_, course)| course),
        );
    }
    (courses, undecided)
}

/// The ids of `courses`, of those that the rules name, and of all that lead to any of them or to a goal.
fn with_what_they_need(catalog: &Catalog, mut courses: Vec<usize>) -> Vec<&str> {
    let positions = catalog.courses.positions();
    let mut teachers: HashMap<&KnowledgeId, Vec<usize>> = HashMap::default();
    for (position, course) in catalog.courses.iter().enumerate() {
        course
            .teaches
            .keys()
            .chain(&course.refreshes)
            .for_each(|item| teachers.entry(item).or_default().push(position));
    }
    fn in_rules<'a>(required: &'a [CourseId], groups: &'a [Group]) -> impl Iterator<Item = &'a CourseId> {
        required.iter().chain(groups.iter().flat_map(|group| &group.courses))
    }
    let named = in_rules(&catalog.program.required, &catalog.program.groups)
        .chain(catalog.objectives.iter().flat_map(|objective| in_rules(&objective.required, &objective.groups)))
        .chain(catalog.profiles.iter().flat_map(|profile| &profile.completed))
        .chain(catalog.plans.iter().flat_map(|plan| plan.terms.iter().flatten()));
    courses.extend(named.filter_map(|id| positions.get(id.as_str())));
    let goals = catalog.objectives.iter().flat_map(|objective| objective.requires.keys());
    courses.extend(goals.filter_map(|item| teachers.remove(item)).flatten());

    let mut kept = HashSet::default();
    while let Some(position) = courses.pop() {
        let course = &catalog.courses[position];
        if kept.insert(course.id.as_str()) {
            let mentioned = RequisiteKind::ALL.into_iter().flat_map(|kind| course.requisite(kind).mentions());
            courses.extend(mentioned.filter_map(|(_, id)| positions.get(id)));
            courses.extend(course.requires.keys().filter_map(|item| teachers.remove(item)).flatten());
        }
    }
    kept.into_iter().collect()
}
