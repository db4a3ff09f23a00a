//! Cuts a whole campus down to the departments that teach toward an objective.
//!
//! Courses all over a campus refresh its basic mathematics, and each of those builds on its own department. So nearly
//! every course could serve any objective, which is too much for a proof. Here a few plain courses stand in for all the
//! outsiders: those that teach nothing that is needed. In each term they refresh whatever an outsider could, for no
//! more credits, and they have no rules. Swapping the outsiders of a plan for stand-ins therefore breaks nothing.

use std::collections::BTreeMap;

use foldhash::HashSet;
use typed_index_collections::TiVec;

use super::{
    Bound,
    relevance::{Relaxed, teaching_takes},
};
use crate::{
    catalog::{CourseIndex, Credits, ItemIndex, Level, Term, TermSet},
    problem::{CourseRules, Hold, Lesson, Problem, Schedule},
};

/// Stand-ins lose the rules of the outsiders, so they are used only where they leave this many times fewer takes.
const LEAST_SHRINKING: usize = 2;

/// If the result has no plan, neither has the problem. `None` if it would not be much smaller.
pub fn condensed(problem: &Problem, bound: &Bound) -> Option<Relaxed> {
    let open_takes =
        |bound: &Bound| bound.constraints.takes.keys().filter(|&take| !bound.starts(take).is_empty()).count();
    let problem = with_stand_ins(problem, bound);
    let smaller = Bound::new(&problem).focused();
    (open_takes(&smaller) * LEAST_SHRINKING <= open_takes(bound)).then_some(Relaxed { problem, bound: smaller })
}

/// The part of a sketch that is made of the problem's own courses.
pub fn without_stand_ins(problem: &Problem, sketch: &Schedule) -> Schedule {
    let own = sketch.placements(problem.terms()).filter(|(_, course)| course.position() < problem.courses.len());
    Schedule::from_placements(problem.last, own)
}

/// The outsiders are avoided, and the stand-ins come after the last course.
fn with_stand_ins(problem: &Problem, bound: &Bound) -> Problem {
    let teaching = teaching_takes(bound);
    let is_inside = |course| bound.constraints.new_takes_of(course).any(|take| teaching[take]);
    let insiders: TiVec<CourseIndex, bool> = problem.courses.keys().map(is_inside).collect();
    let mut condensed = problem.clone();
    for (course, rules) in condensed.courses.iter_mut_enumerated() {
        if insiders[course] {
            rules.offered = bound.possible(course);
        } else {
            rules.hold = Hold::Avoided;
        }
    }
    for ((term, items), credits) in cheapest_refreshes(problem, bound, &insiders) {
        let lessons = items.into_iter().map(|item| Lesson { item, gain: Level::ZERO, up_to: Level::FULL }).collect();
        condensed.courses.push(CourseRules { lessons, ..CourseRules::plain(credits, TermSet::only(term)) });
    }
    condensed
}

/// For each term, and each set of needed items that an outsider could refresh in it: the fewest credits that this takes.
fn cheapest_refreshes(
    problem: &Problem,
    bound: &Bound,
    insiders: &TiVec<CourseIndex, bool>,
) -> BTreeMap<(Term, Vec<ItemIndex>), Credits> {
    let (inside, outside): (Vec<CourseIndex>, Vec<CourseIndex>) =
        problem.courses.keys().partition(|&course| insiders[course]);
    let needs = inside.into_iter().flat_map(|course| &problem.courses[course].needs).chain(&problem.goals);
    let needed: HashSet<ItemIndex> = needs.filter(|need| need.level > Level::ZERO).map(|need| need.item).collect();
    let mut cheapest = BTreeMap::new();
    for course in outside {
        let rules = &problem.courses[course];
        let mut items: Vec<ItemIndex> =
            rules.lessons.iter().map(|lesson| lesson.item).filter(|item| needed.contains(item)).collect();
        if items.is_empty() {
            continue;
        }
        items.sort_unstable();
        for span in bound.possible(course).iter().map(|start| rules.span(start)) {
            for term in problem.terms().iter().filter(|&term| span.contains(term)) {
                let share = span.share_of(rules.credits, term);
                let least = cheapest.entry((term, items.clone())).or_insert(share);
                *least = share.min(*least);
            }
        }
    }
    cheapest
}

#[cfg(test)]
mod tests {
    use std::time::Duration;

    use rand::{RngExt, SeedableRng};

    use super::*;
    use crate::{
        formats::yaml,
        problem::{
            ItemLevel,
            testing::{all_schedules, first_case, random_problem, rounds},
        },
        solve::{
            Budget, Monitor,
            exact::{Answer, Engine},
            search::Random,
        },
    };

    fn plan_of(problem: &Problem) -> Option<Schedule> {
        let (monitor, bound) = (Monitor::default(), Bound::new(problem).focused());
        let budget = Budget::new(&monitor, Duration::MAX);
        let mut engine = Engine::new(problem, &bound, None, budget).unwrap();
        engine.demand_objective();
        match engine.run(budget) {
            Answer::Found(plan) => Some(plan),
            Answer::Impossible | Answer::Undecided => None,
        }
    }

    /// The student knows the first item, half the courses refresh it, and the objective is the most that a plan keeps.
    fn problem_that_leans_on_refreshing(seed: u64) -> Option<Problem> {
        let (mut problem, mut random) = (random_problem(seed), Random::seed_from_u64(seed));
        let item = ItemIndex::new(0);
        problem.items[item].start.level = Level::FULL;
        for rules in problem.courses.iter_mut().filter(|_| random.random_bool(0.5)) {
            rules.lessons.retain(|lesson| lesson.item != item);
            rules.lessons.push(Lesson { item, gain: Level::ZERO, up_to: Level::FULL });
        }
        problem.goals.clear();
        let valid = all_schedules(&problem).into_iter().filter(|plan| problem.is_solved_by(plan));
        let level = valid.map(|plan| problem.score(&plan).trajectory.level(item, problem.last)).max()?;
        problem.goals.push(ItemLevel { item, level });
        Some(problem)
    }

    #[test]
    fn what_is_reachable_stays_reachable_with_stand_ins() {
        let mut through_stand_ins = 0;
        for seed in 0..rounds(600) {
            let Some(problem) = problem_that_leans_on_refreshing(seed) else { continue };
            let relaxed = Relaxed::new(&problem, &Bound::new(&problem));
            let condensed = with_stand_ins(&relaxed.problem, &relaxed.bound);
            let plan = plan_of(&condensed).unwrap_or_else(|| panic!("seed {seed}"));
            through_stand_ins += usize::from(!condensed.is_solved_by(&without_stand_ins(&problem, &plan)));
        }
        assert!(through_stand_ins > 10, "{through_stand_ins}");
    }

    #[test]
    fn outsiders_and_all_that_they_build_on_give_way_to_the_cheapest_refresh_of_each_term() {
        let outsiders = (0..6).map(|number| {
            let credits = 4 + number;
            format!(
                "{{id: Intro{number}, credits: 1}}, \
                 {{id: Applied{number}, credits: {credits}, after: Intro{number}, refreshes: [sums]}}"
            )
        });
        let catalog = yaml::parse(&format!(
            "format: 1\nprogram: {{terms: 3}}\nknowledge: [{{id: sums}}]\n\
             courses: [{{id: Sums, credits: 5, teaches: {{sums: 0.6}}}}, {}]\n\
             objectives: [{{id: all, requires: {{sums: 0.6}}}}]",
            outsiders.collect::<Vec<_>>().join(", ")
        ))
        .unwrap();
        let problem = Problem::compile(&catalog, &first_case(&catalog)).unwrap();
        let Relaxed { problem, bound } = condensed(&problem, &Bound::new(&problem)).unwrap();
        let open = problem.courses.iter_enumerated().filter(|&(course, _)| !bound.possible(course).is_empty());
        let open: Vec<(i64, usize)> = open.map(|(_, rules)| (rules.credits.raw(), rules.offered.len())).collect();
        assert_eq!(open, [(500, 3), (400, 1), (400, 1)]);
    }
}
