//! The part of a catalog that some objectives need.

use foldhash::{HashMap, HashSet};
use indexmap::IndexSet;

use crate::{
    catalog::{
        Catalog, Course, CourseFinder, CourseId, CourseIndex, Group, Knowledge, KnowledgeId, Objective, ObjectiveId,
        RequisiteKind, edits,
    },
    problem::{Case, Hold, Problem, counted},
    solve::{Monitor, Options, Verdict, solve},
};

/// Keeps the courses that teach toward the objectives, and as many others as it takes to make one plan
/// for each profile, so that each verdict stays as it is. Also gives sentences on the result.
pub fn needed_by(catalog: &Catalog, objectives: &[ObjectiveId], monitor: &Monitor) -> (Catalog, Vec<String>) {
    let mut part = with_only(catalog, objectives);
    let (courses, undecided) = needed_courses(&part, monitor);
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

/// The courses chosen so far. Each brings along those that its requisites name.
struct Selection<'a> {
    catalog: &'a Catalog,
    finder: CourseFinder<'a>,
    teachers: HashMap<&'a KnowledgeId, Vec<usize>>,
    kept: Vec<bool>,
}

impl<'a> Selection<'a> {
    /// Starts with the courses that the rules, profiles and plans name, and those that teach a goal.
    fn new(catalog: &'a Catalog) -> Self {
        let (finder, mut teachers) = (CourseFinder::new(&catalog.courses), HashMap::<_, Vec<_>>::default());
        for (position, course) in catalog.courses.iter().enumerate() {
            course.teaches.keys().for_each(|item| teachers.entry(item).or_default().push(position));
        }
        let groups = catalog.objectives.iter().flat_map(|objective| &objective.groups).chain(&catalog.program.groups);
        let selected = groups.flat_map(Group::with_inner_groups).flat_map(|group| finder.select(&group.selection));
        let named = (catalog.program.required.iter())
            .chain(catalog.objectives.iter().flat_map(|objective| &objective.required))
            .chain(catalog.profiles.iter().flat_map(|profile| &profile.completed))
            .chain(catalog.plans.iter().flat_map(|plan| plan.terms.iter().flatten()));
        let goals = catalog.objectives.iter().flat_map(|objective| objective.requires.keys());
        let teaching = goals.filter_map(|item| teachers.get(item)).flatten();
        let start = named
            .filter_map(|id| finder.find(id))
            .chain(selected)
            .map(CourseIndex::position)
            .chain(teaching.copied())
            .collect();
        let mut selection = Self { catalog, finder, teachers, kept: vec![false; catalog.courses.len()] };
        selection.keep(start);
        selection
    }

    /// Where no kept course teaches what a course needs, its teachers come along too.
    fn keep(&mut self, mut courses: Vec<usize>) {
        let mut needs = Vec::new();
        while !courses.is_empty() || !needs.is_empty() {
            while let Some(position) = courses.pop() {
                if !std::mem::replace(&mut self.kept[position], true) {
                    let course = &self.catalog.courses[position];
                    let mentioned = RequisiteKind::ALL.into_iter().flat_map(|kind| course.requisite(kind).mentions());
                    courses.extend(mentioned.filter_map(|(_, id)| self.finder.position(id)));
                    let standing = course.passed.iter().flat_map(Group::with_inner_groups);
                    courses.extend(
                        standing.flat_map(|group| group.selection.listed()).filter_map(|id| self.finder.position(id)),
                    );
                    needs.extend(course.requires.keys());
                }
            }
            let teachers = needs.pop().and_then(|item| self.teachers.get(item));
            courses.extend(
                teachers.filter(|teachers| !teachers.iter().any(|&course| self.kept[course])).into_iter().flatten(),
            );
        }
    }

    /// Keeps one plan's courses, if those kept so far do not already make a plan.
    fn keep_a_plan(&mut self, problem: &Problem, monitor: &Monitor) -> Verdict {
        let mut narrow = problem.clone();
        let others = narrow.courses.iter_mut().zip(&self.kept).filter(|(_, kept)| !**kept);
        others.for_each(|(course, _)| course.hold = Hold::Avoided);
        let options = Options::default();
        let brief = Options { time_limit: options.time_limit / 10, ..options.clone() };
        if solve(&narrow, &brief, monitor).verdict == Verdict::Reachable {
            return Verdict::Reachable;
        }
        let outcome = solve(problem, &options, monitor);
        let placed = outcome.schedule.iter().flat_map(|schedule| schedule.placements(problem.terms()));
        self.keep(placed.map(|(_, course)| course.position()).collect());
        outcome.verdict
    }
}

/// The ids of the courses to keep, and whether some case was left undecided.
fn needed_courses(catalog: &Catalog, monitor: &Monitor) -> (HashSet<CourseId>, bool) {
    let (mut selection, mut undecided) = (Selection::new(catalog), false);
    let newcomers = catalog.objectives.iter().map(|objective| Case { objective: objective.id.clone(), profile: None });
    for case in newcomers.chain(Case::all(catalog)).collect::<IndexSet<_>>() {
        if let Ok(problem) = Problem::compile(catalog, &case) {
            undecided |= selection.keep_a_plan(&problem, monitor) == Verdict::Unknown;
        }
    }
    let kept = catalog.courses.iter().zip(selection.kept).filter(|(_, kept)| *kept);
    (kept.map(|(course, _)| course.id.clone()).collect(), undecided)
}
