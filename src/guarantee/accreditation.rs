//! What an accreditor asks of each outcome: where it is taught and how deeply, and what every graduate has of it.

use std::sync::atomic::{AtomicUsize, Ordering};

use rayon::prelude::*;

use super::{Gap, gaps};
use crate::{
    catalog::{Catalog, Course, CourseIndex, Entry, ItemIndex, KnowledgeId, Level, Objective},
    knowledge::Depth,
    problem::{Case, CompileError, ItemLevel, Lesson, Problem},
    solve::{Assurance, Bound, Extent, Guarantee, LeastLevel, Monitor, Options, guarantee},
};

/// Halfway between the levels to which the named depths develop and master.
const MASTERED: Level = Level::from_percent(85);

/// How the figures of a report come about.
pub const METHOD: [&str; 4] = [
    "The guaranteed level is the least with which any student who keeps every rule can graduate, forgetting included. \
     It is proven. Where time ran out, the weakest plan found stands beside it, and the true figure lies between them.",
    "It takes what courses teach, and how fast students forget, as they are entered, estimates included, and assumes that every course \
     is passed. Conditions in a course's note are not checked.",
    "A course is required if the program or the objective names it as required. Every other course is an elective here, \
     even one that a group or a prerequisite makes unavoidable. The guaranteed level does include unavoidable courses.",
    "Where the catalog gives only a percentage, a course is said to master an item if it takes a student to 85%, counting \
     what the course needs or what earlier required courses teach. Otherwise it introduces the item if the student starts \
     from nothing, and develops it if not.",
];

/// One objective.
pub struct Standard {
    pub name: String,
    pub outcomes: Vec<Outcome>,
    /// One for each profile.
    pub cohorts: Vec<Graduates>,
}

pub struct Outcome {
    pub goal: ItemLevel,
    /// Those of required courses first.
    pub lessons: Vec<Coverage>,
}

pub struct Coverage {
    pub course: CourseIndex,
    pub depth: Depth,
    pub is_required: bool,
}

/// The graduates of one profile.
pub struct Graduates {
    pub profile: String,
    pub guarantee: Guarantee,
    gaps: Vec<Gap>,
}

impl Graduates {
    /// `None` if no valid plan was found.
    pub fn least(&self, item: ItemIndex) -> Option<&LeastLevel> {
        self.guarantee.items.iter().find(|least| least.goal.item == item)
    }

    pub fn verdict(&self, item: ItemIndex) -> Assurance {
        self.least(item).map_or(self.guarantee.verdict, LeastLevel::verdict)
    }

    pub fn gap(&self, item: ItemIndex) -> Option<&str> {
        self.gaps.iter().find(|gap| gap.item == item).map(|gap| gap.text.as_str())
    }
}

impl Standard {
    /// The profile that fares worst in the item, among those that have a valid plan.
    pub fn weakest_in(&self, item: ItemIndex) -> Option<(&Graduates, &LeastLevel)> {
        let with_level = self.cohorts.iter().filter_map(|graduates| Some((graduates, graduates.least(item)?)));
        with_level.min_by_key(|(_, least)| (least.found, least.floor))
    }

    /// The verdict for the item over all profiles.
    pub fn verdict(&self, item: ItemIndex) -> Assurance {
        let has = |verdict| self.cohorts.iter().any(|graduates| graduates.verdict(item) == verdict);
        let worst_first = [Assurance::NotGuaranteed, Assurance::Unknown, Assurance::Guaranteed];
        worst_first.into_iter().find(|&verdict| has(verdict)).unwrap_or(Assurance::NoValidPlan)
    }
}

impl Outcome {
    pub fn at(&self, depth: Depth) -> impl Iterator<Item = &Coverage> {
        self.lessons.iter().filter(move |lesson| lesson.depth == depth)
    }

    /// What the curriculum map itself lacks, whatever the levels.
    pub fn gap_in_the_map(&self) -> Option<&'static str> {
        if self.lessons.is_empty() {
            Some("No course teaches it.")
        } else {
            self.lessons.iter().all(|lesson| !lesson.is_required).then_some("Only electives teach it.")
        }
    }
}

/// One for each objective that asks for levels. If none does, every knowledge item is an outcome of the program.
pub fn standards(catalog: &Catalog, options: &Options, monitor: &Monitor) -> Result<Vec<Standard>, CompileError> {
    let mut catalog = catalog.clone();
    catalog.objectives.retain(|objective| !objective.requires.is_empty());
    if catalog.objectives.is_empty() && !catalog.knowledge.is_empty() {
        let requires = catalog.knowledge.iter().map(|item| (item.id.clone(), Level::ZERO)).collect();
        catalog.objectives.push(Objective { name: "The whole program".into(), requires, ..Objective::default() });
    }
    let (catalog, cases, done) = (&catalog, Case::all(&catalog), AtomicUsize::new(0));
    let options = Options { threads: 1, ..options.clone() };
    let graduates = |case: &Case| {
        let problem = Problem::compile(catalog, case)?;
        let guarantee = guarantee(&problem, &options, Extent::LeastLevels, &monitor.quiet());
        let done = done.fetch_add(1, Ordering::Relaxed) + 1;
        monitor.report(format!("{done} of {} guarantees", cases.len()), Some(done as f32 / cases.len() as f32));
        let gaps = gaps(catalog, &problem, &guarantee);
        Ok(Graduates { profile: case.profile_label(catalog).into(), guarantee, gaps })
    };
    let standard = |cases: &[Case]| {
        let problem = Problem::compile(catalog, &Case { profile: None, ..cases[0].clone() })?;
        let bound = Bound::new(&problem);
        Ok(Standard {
            name: catalog.objectives.get(&cases[0].objective).map_or("", Entry::label).into(),
            outcomes: problem.goals.iter().map(|&goal| outcome(catalog, &problem, &bound, goal)).collect(),
            cohorts: cases.par_iter().map(graduates).collect::<Result<_, CompileError>>()?,
        })
    };
    cases.par_chunk_by(|a, b| a.objective == b.objective).map(standard).collect()
}

fn outcome(catalog: &Catalog, problem: &Problem, bound: &Bound, goal: ItemLevel) -> Outcome {
    let (required, item) = (problem.required(), &catalog.knowledge[goal.item].id);
    let is_teacher =
        |&course: &CourseIndex| problem.courses[course].teaches(goal.item) && !problem.courses[course].is_restricted;
    let mut teachers: Vec<CourseIndex> = problem.courses.keys().filter(is_teacher).collect();
    let earliest = |course: CourseIndex| bound.possible(course).first().unwrap_or(problem.last.next());
    teachers.sort_by_key(|&course| (!required.contains(&course), earliest(course)));
    let coverage = |&course: &CourseIndex| {
        let earlier = teachers.iter().filter(|&&other| required.contains(&other) && earliest(other) < earliest(course));
        let lessons = earlier.filter_map(|&other| problem.courses[other].lesson(goal.item));
        let taught = lessons.fold(Level::ZERO, |level, lesson| Lesson::raise(level, lesson.gain, lesson.up_to));
        Coverage {
            course,
            depth: depth(&catalog.courses[course], item, taught),
            is_required: required.contains(&course),
        }
    };
    Outcome { goal, lessons: teachers.iter().map(coverage).collect() }
}

/// `taught` is what the required courses of earlier terms give of the item.
fn depth(course: &Course, item: &KnowledgeId, taught: Level) -> Depth {
    let before = course.requires.get(item).map_or(taught, |&needed| needed.max(taught));
    let gain = course.teaches.get(item).copied().unwrap_or_default();
    match Depth::of(course, item) {
        Some(named) => named,
        None if (before + gain).min(course.ceiling(item)) >= MASTERED => Depth::Masters,
        None if before == Level::ZERO => Depth::Introduces,
        None => Depth::Develops,
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::formats::yaml;

    #[test]
    fn a_lesson_is_listed_by_its_named_depth_or_else_by_where_it_takes_a_student() {
        let text = "
format: 2
program: {terms: 3, required: [first]}
knowledge: [{id: k}]
courses:
  - {id: top, credits: 1, offered: [3], teaches: {k: 0.35}}
  - {id: next, credits: 1, offered: [2], teaches: {k: 0.34}}
  - {id: first, credits: 1, teaches: {k: 0.5}}
  - {id: named, credits: 1, offered: [3], teaches: {k: 0.3}, up_to: {k: 0.3}}
";
        let found = standards(&yaml::parse(text).unwrap(), &Options::default(), &Monitor::default()).unwrap();
        let lessons = found[0].outcomes[0].lessons.iter().map(|lesson| (lesson.course.position(), lesson.depth));
        let expected = [(2, Depth::Introduces), (1, Depth::Develops), (0, Depth::Masters), (3, Depth::Introduces)];
        assert_eq!(lessons.collect::<Vec<_>>(), expected);
        assert_eq!(found[0].name, "The whole program");
    }
}
