//! A first knowledge model, drafted from the requisites: "B comes after A" says that B needs what A teaches.
//!
//! A guess must not cost an objective. So each one is solved before and after, and where the draft would put it out of
//! reach, the drafted needs are lowered to what its earlier plan delivers.

mod choices;
mod sketch;
#[cfg(test)]
mod tests;
mod waits;

use foldhash::HashMap;
use rayon::prelude::*;
pub use waits::Wait;

use self::sketch::{Sketch, rounded_down, sketch};
use crate::{
    catalog::{Catalog, CourseId, CourseIndex, Entry, KnowledgeId, Level, Objective, Profile},
    problem::{Case, Problem, Schedule, counted, profiles::fading},
    solve::{Monitor, Options, Preference, Verdict, polish, solve},
};

const WAITS_LISTED: usize = 8;
/// Polishing takes up to seconds, so only this many of the solver's plans are searched for waits.
const PLANS_POLISHED: usize = 4;

type Terms = Vec<Vec<CourseId>>;

pub struct Draft {
    /// The whole catalog, with the draft in it.
    pub catalog: Catalog,
    /// The items that were added.
    pub items: Vec<KnowledgeId>,
    /// How many needs were added, and how many of them were lowered to keep an objective in reach.
    pub needs: usize,
    pub lowered: usize,
    /// How many verdicts were unknown before the draft. If any were, each need allows for the longest possible gap.
    pub unsettled: usize,
    /// The longest first, in the saved plans and in good plans for the first objectives.
    pub waits: Vec<Wait>,
}

/// What the draft does to one case.
enum Effect {
    /// It was unreachable before.
    NothingToLose,
    StillReachable(Terms),
    /// No plan was found under the draft. This one worked before.
    Endangered(Terms),
    Unsettled,
}

/// The catalog must have no errors. The time limit of `options` is for each verdict.
pub fn draft(original: &Catalog, options: &Options, monitor: &Monitor) -> Draft {
    let Sketch { mut catalog, items, needs } = sketch(original);
    let (before, after) = (with_an_objective(original), with_an_objective(&catalog));
    let cases = if catalog == *original { Vec::new() } else { cases_to_keep(&before) };
    monitor.report(format!("Trying the draft on {}", counted(cases.len(), "verdict")), None);
    let effects: Vec<Effect> = cases.par_iter().map(|case| effect(&before, &after, case, options, monitor)).collect();

    let mut caps = Caps::default();
    let (mut plans, mut unsettled) = (Vec::new(), 0);
    for (case, effect) in cases.iter().zip(effects) {
        match effect {
            Effect::NothingToLose => {}
            Effect::StillReachable(terms) => plans.push((case, terms)),
            Effect::Endangered(terms) => {
                for wait in waits::waits(&after, case, &terms, "") {
                    caps.add(wait.course, wait.item, wait.left);
                }
                plans.push((case, terms));
            }
            Effect::Unsettled => {
                unsettled += 1;
                for (course, item) in &needs {
                    caps.add(*course, item.clone(), least_left(&catalog, case, item));
                }
            }
        }
    }
    let lowered = needs.iter().filter(|(course, item)| caps.lower(&mut catalog, *course, item)).count();
    let waits = longest_waits(&with_an_objective(&catalog), plans, options, monitor);
    Draft { catalog, items, needs: needs.len(), lowered, unsettled, waits }
}

impl Draft {
    /// What it adds, in sentences.
    pub fn summary(&self) -> Vec<String> {
        let (items, needs) = (counted(self.items.len(), "knowledge item"), counted(self.needs, "need"));
        let mut lines = vec![format!("{items} and {needs} are drafted from the requisites, and marked as estimates.")];
        if self.unsettled > 0 {
            let verdicts = counted(self.unsettled, "verdict");
            lines.push(format!("Time ran out on {verdicts}, so every need is set low enough for the longest gap that a plan could have."));
        } else if self.lowered > 0 {
            let needs = counted(self.lowered, "need");
            lines.push(format!(
                "To keep every objective in reach, it lowers {needs} to the level that a plan can give."
            ));
        }
        lines
    }
}

/// Without objectives, it is the program's own rules that must stay in reach.
fn with_an_objective(catalog: &Catalog) -> Catalog {
    let mut catalog = catalog.clone();
    if catalog.objectives.is_empty() {
        catalog.objectives.push(Objective { id: "program".into(), name: "the program".into(), ..Objective::default() });
    }
    catalog
}

/// Every objective for a newcomer, and then for each profile.
fn cases_to_keep(catalog: &Catalog) -> Vec<Case> {
    let for_newcomer = |objective: &Objective| Case { objective: objective.id.clone(), profile: None };
    let for_profiles = Case::all(catalog).into_iter().filter(|case| case.profile.is_some());
    catalog.objectives.iter().map(for_newcomer).chain(for_profiles).collect()
}

fn effect(before: &Catalog, after: &Catalog, case: &Case, options: &Options, monitor: &Monitor) -> Effect {
    let (Ok(old), Ok(new)) = (Problem::compile(before, case), Problem::compile(after, case)) else {
        return Effect::NothingToLose;
    };
    let options = Options { threads: 1, ..options.clone() };
    let outcome = solve(&old, &options, &monitor.quiet());
    let plan = match (outcome.verdict, outcome.schedule) {
        (Verdict::Reachable, Some(plan)) => plan,
        (Verdict::Unreachable, _) => return Effect::NothingToLose,
        _ => return Effect::Unsettled,
    };
    let outcome = solve(&new, &Options { start: Some(plan.clone()), ..options }, &monitor.quiet());
    match (outcome.verdict, outcome.schedule) {
        (Verdict::Reachable, Some(new_plan)) => Effect::StillReachable(new_plan.to_ids(after)),
        _ => Effect::Endangered(plan.to_ids(before)),
    }
}

/// What any valid plan leaves of a drafted item, even if it is learnt first and needed last.
fn least_left(catalog: &Catalog, case: &Case, id: &KnowledgeId) -> Level {
    let newcomer = Profile::default();
    let profile = case.profile.as_ref().and_then(|id| catalog.profiles.get(id)).unwrap_or(&newcomer);
    let own_decay = profile.knowledge_decay.get(id).or_else(|| catalog.knowledge.get(id)?.decay.as_ref());
    let decay = own_decay.or(profile.decay.as_ref()).unwrap_or(&catalog.decay);
    let teachers = catalog.courses.iter().filter(|course| course.teaches.contains_key(id));
    let learnt = teachers.map(|course| {
        let taught = course.teaches[id].min(course.ceiling(id));
        let is_completed = course.names().any(|name| profile.completed.contains(name));
        if is_completed { taught.min(profile.mastery.get(id).copied().unwrap_or_default()) } else { taught }
    });
    let idle = profile.terms.unwrap_or(catalog.program.terms) + profile.idle.get(id).unwrap_or(&0);
    fading(decay, learnt.min().unwrap_or_default(), idle)[idle]
}

/// The most that each drafted need may ask.
#[derive(Default)]
struct Caps(HashMap<(CourseIndex, KnowledgeId), Level>);

impl Caps {
    fn add(&mut self, course: CourseIndex, item: KnowledgeId, most: Level) {
        let cap = self.0.entry((course, item)).or_insert(most);
        *cap = most.min(*cap);
    }

    /// Returns whether the need was over its cap.
    fn lower(&self, catalog: &mut Catalog, course: CourseIndex, item: &KnowledgeId) -> bool {
        let needed = catalog.courses[course].requires[item];
        let Some(&cap) = self.0.get(&(course, item.clone())).filter(|&&cap| cap < needed) else { return false };
        let course = catalog.courses.at_mut(course.position());
        course.need(item, rounded_down(cap));
        course.estimate_need(item);
        true
    }
}

fn longest_waits(catalog: &Catalog, plans: Vec<(&Case, Terms)>, options: &Options, monitor: &Monitor) -> Vec<Wait> {
    monitor.report("Looking for long waits", None);
    // The solver's first plan is arbitrary. The waits that polishing leaves are the ones that a student will meet.
    let in_polished = |(case, terms): (&Case, Terms)| {
        let Ok(problem) = Problem::compile(catalog, case) else { return Vec::new() };
        let plan = Schedule::from_ids(catalog, &terms);
        let plan = polish(catalog, &problem, &plan, Preference::SafestMargins, options.seed, &monitor.quiet());
        waits::waits(catalog, case, &plan.to_ids(catalog), &format!("a plan for {}", case.objective_label(catalog)))
    };
    let mut all: Vec<Wait> = plans.into_par_iter().take(PLANS_POLISHED).flat_map_iter(in_polished).collect();
    for plan in catalog.plans.iter() {
        all.extend(waits::waits(catalog, &Case::of_plan(plan), &plan.terms, &format!("the plan {}", plan.label())));
    }
    waits::longest(all, WAITS_LISTED)
}
