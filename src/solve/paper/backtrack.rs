//! The paper's Solver 1 and Solver 2: every choice of courses, term by term.
//!
//! A choice is dropped only once it has broken a rule. Neither solver looks ahead with a bound, so the
//! objective and the rules of the whole program are judged when the last term is filled.

use std::{cmp::Reverse, ops::ControlFlow};

use typed_index_collections::{TiSlice, TiVec};

use super::scope::{SimpleGroups, fits};
use crate::{
    catalog::{CourseIndex, Credits, ItemIndex, Level, RequisiteKind, Term},
    problem::{Memory, Problem, Schedule},
    solve::{Budget, Outcome},
};

const NODES_BETWEEN_CLOCK_READS: u64 = 256;
const NODES_BETWEEN_REPORTS: u64 = 1 << 16;

/// Which courses of a term are tried first.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Order {
    Catalog,
    /// Those that leave the most of the objective's knowledge at the end, after decay.
    ObjectiveFirst,
}

pub fn search(problem: &Problem, order: Order, budget: Budget) -> Outcome {
    let mandatory = problem.mandatory();
    if mandatory.iter().any(|&course| problem.open_terms(course).is_empty()) {
        return Outcome { nodes: Some(0), ..Outcome::UNREACHABLE };
    }
    let mut menus = vec![Menu::default(); problem.last.number()];
    for course in problem.courses.keys() {
        let open = problem.open_terms(course);
        for term in open.iter() {
            let menu = &mut menus[term.index()];
            let is_due = open.last() == Some(term) && mandatory.binary_search(&course).is_ok();
            if is_due { &mut menu.due } else { &mut menu.optional }.push(course);
        }
    }
    let taken = problem.first_terms(&Schedule::empty(problem.last));
    let mut search =
        Search { problem, order, budget, menus: &menus, taken, groups: SimpleGroups::of(problem), nodes: 0 };
    let start: TiVec<ItemIndex, Memory> = problem.items.iter().map(|item| item.start).collect();
    let outcome = search.plan_from(problem.done.next(), &start).break_value().unwrap_or(Outcome::UNREACHABLE);
    Outcome { nodes: Some(search.nodes), ..outcome }
}

/// The courses that are open in one term.
#[derive(Clone, Default)]
struct Menu {
    /// Required or pinned, and never open again.
    due: Vec<CourseIndex>,
    optional: Vec<CourseIndex>,
}

/// The courses chosen so far for one term.
struct Choice {
    term: Term,
    courses: Vec<CourseIndex>,
    credits: Credits,
}

struct Search<'a> {
    problem: &'a Problem,
    order: Order,
    budget: Budget<'a>,
    menus: &'a [Menu],
    taken: TiVec<CourseIndex, Option<Term>>,
    groups: SimpleGroups,
    /// Terms opened and courses placed.
    nodes: u64,
}

impl Search<'_> {
    /// `memories` is what the student has on entering `term`.
    fn plan_from(&mut self, term: Term, memories: &TiSlice<ItemIndex, Memory>) -> ControlFlow<Outcome> {
        self.visit()?;
        if term > self.problem.last {
            return self.judge(memories);
        }
        let mut choice = Choice { term, courses: Vec::new(), credits: Credits::ZERO };
        let menus = self.menus;
        let due_are_placed = menus[term.index()].due.iter().all(|&course| {
            self.taken[course].is_some() || self.is_ready(course, term, memories) && self.try_place(course, &mut choice)
        });
        if due_are_placed {
            self.try_every_subset(&mut choice, memories)?;
        }
        while !choice.courses.is_empty() {
            self.undo(&mut choice);
        }
        ControlFlow::Continue(())
    }

    /// A loop, since a term without limits could hold more courses than recursion has stack for.
    fn try_every_subset(&mut self, choice: &mut Choice, memories: &TiSlice<ItemIndex, Memory>) -> ControlFlow<Outcome> {
        let candidates = self.candidates(choice.term, memories);
        let load = self.problem.load(choice.term);
        let most_credits = choice.credits + self.problem.credits_of(candidates.iter().copied());
        if choice.courses.len() + candidates.len() < load.courses.least() || most_credits < load.credits.least() {
            return ControlFlow::Continue(());
        }
        let (mut positions, mut next) = (Vec::new(), 0);
        loop {
            if let Some(position) = (next..candidates.len()).find(|&at| self.try_place(candidates[at], choice)) {
                self.visit()?;
                positions.push(position);
                next = position + 1;
                continue;
            }
            if self.is_complete(choice) {
                self.plan_from(choice.term.next(), &self.after(choice, memories))?;
            }
            let Some(position) = positions.pop() else { return ControlFlow::Continue(()) };
            self.undo(choice);
            next = position + 1;
        }
    }

    fn visit(&mut self) -> ControlFlow<Outcome> {
        self.nodes += 1;
        if self.nodes.is_multiple_of(NODES_BETWEEN_REPORTS) {
            self.budget.monitor.report(format!("Backtracking: {} nodes visited", self.nodes), None);
        }
        if self.nodes.is_multiple_of(NODES_BETWEEN_CLOCK_READS) && self.budget.is_spent() {
            return ControlFlow::Break(Outcome::UNKNOWN);
        }
        ControlFlow::Continue(())
    }

    fn candidates(&self, term: Term, memories: &TiSlice<ItemIndex, Memory>) -> Vec<CourseIndex> {
        let mut courses = self.menus[term.index()].optional.clone();
        courses.retain(|&course| self.taken[course].is_none() && self.is_ready(course, term, memories));
        if self.order == Order::ObjectiveFirst {
            courses.sort_by_cached_key(|&course| Reverse(self.gain_at_the_end(course, term, memories)));
        }
        courses
    }

    /// How much nearer the course brings the objective's levels, were nothing taught after it.
    fn gain_at_the_end(&self, course: CourseIndex, term: Term, memories: &TiSlice<ItemIndex, Memory>) -> Level {
        let problem = self.problem;
        let gains = problem.courses[course].lessons.iter().filter_map(|lesson| {
            let goal = problem.goals.iter().find(|goal| goal.item == lesson.item)?;
            let forgetting = problem.forgetting(goal.item);
            let left = |gain| {
                let now = forgetting.advance(memories[goal.item], gain);
                let end =
                    (term.number()..problem.last.number()).fold(now, |memory, _| forgetting.advance(memory, None));
                end.level.min(goal.level)
            };
            Some(left(Some(lesson.gain)) - left(None))
        });
        gains.sum()
    }

    /// Whether all that the course needs from earlier terms is there.
    fn is_ready(&self, course: CourseIndex, term: Term, memories: &TiSlice<ItemIndex, Memory>) -> bool {
        self.problem.courses[course].needs.iter().all(|need| memories[need.item].level >= need.level)
            && self.requisites_hold(course, term, |kind| kind == RequisiteKind::After)
    }

    fn requisites_hold(&self, course: CourseIndex, term: Term, wanted: impl Fn(RequisiteKind) -> bool) -> bool {
        self.problem.courses[course].requisites.iter().filter(|(kind, _)| wanted(*kind)).all(|(kind, expression)| {
            expression.holds(&|&other| self.taken[other].is_some_and(|taken| fits(*kind, taken, term)))
        })
    }

    fn try_place(&mut self, course: CourseIndex, choice: &mut Choice) -> bool {
        let (rules, load) = (&self.problem.courses[course], self.problem.load(choice.term));
        let has_room = !load.courses.exceeded_by(choice.courses.len() + 1)
            && !load.credits.exceeded_by(choice.credits + rules.credits);
        if !has_room || rules.excludes.iter().any(|&other| other == course || self.taken[other].is_some()) {
            return false;
        }
        self.taken[course] = Some(choice.term);
        choice.courses.push(course);
        choice.credits += rules.credits;
        true
    }

    fn undo(&mut self, choice: &mut Choice) {
        if let Some(course) = choice.courses.pop() {
            self.taken[course] = None;
            choice.credits = choice.credits - self.problem.courses[course].credits;
        }
    }

    fn is_complete(&self, choice: &Choice) -> bool {
        let load = self.problem.load(choice.term);
        let has_company =
            |&course: &CourseIndex| self.requisites_hold(course, choice.term, |kind| kind != RequisiteKind::After);
        load.courses.contains(choice.courses.len())
            && load.credits.contains(choice.credits)
            && choice.courses.iter().all(has_company)
    }

    fn after(&self, choice: &Choice, memories: &TiSlice<ItemIndex, Memory>) -> TiVec<ItemIndex, Memory> {
        let advance = |item: ItemIndex, memory, gain| self.problem.forgetting(item).advance(memory, gain);
        let faded = memories.iter_enumerated().map(|(item, &memory)| advance(item, memory, None));
        let mut next: TiVec<ItemIndex, Memory> = faded.collect();
        for lesson in choice.courses.iter().flat_map(|&course| &self.problem.courses[course].lessons) {
            let already_used = next[lesson.item].idle == 0;
            let before = if already_used { next[lesson.item] } else { memories[lesson.item] };
            next[lesson.item] = advance(lesson.item, before, Some(lesson.gain));
        }
        next
    }

    fn judge(&self, memories: &TiSlice<ItemIndex, Memory>) -> ControlFlow<Outcome> {
        let problem = self.problem;
        let is_taken = |course: &CourseIndex| self.taken[*course].is_some();
        let succeeds = problem.goals.iter().all(|goal| memories[goal.item].level >= goal.level)
            && problem.extra_credits + problem.credits_of(self.taken.keys().filter(is_taken)) >= problem.total_credits
            && self.groups.shortfalls(problem, is_taken).all(|missing| missing == 0.0);
        if !succeeds {
            return ControlFlow::Continue(());
        }
        let placed = self.taken.iter_enumerated().filter_map(|(course, &term)| Some((term?, course)));
        let schedule = Schedule::from_placements(problem.last, placed.filter(|&(term, _)| term > problem.done));
        ControlFlow::Break(Outcome::checked(problem, schedule))
    }
}

#[cfg(test)]
mod tests {
    use std::time::Duration;

    use super::*;
    use crate::{
        problem::{
            CourseRules, Hold, ItemLevel, Lesson,
            testing::{is_reachable, random_format_1_problem as random_problem},
        },
        solve::{Monitor, Verdict},
    };

    fn both(problem: &Problem, limit: Duration) -> [Outcome; 2] {
        [Order::Catalog, Order::ObjectiveFirst]
            .map(|order| search(problem, order, Budget::new(&Monitor::default(), limit)))
    }

    #[test]
    fn both_agree_with_enumeration_and_the_second_prunes_nothing_more() {
        let mut reachable = 0;
        for seed in 0..1200 {
            let mut problem = random_problem(seed);
            match seed % 4 {
                0 => problem.courses.raw[0].hold = Hold::Avoided,
                1 => problem.courses.raw[1].hold = Hold::Pinned(vec![problem.last]),
                _ => {}
            }
            let expected = if is_reachable(&problem) { Verdict::Reachable } else { Verdict::Unreachable };
            let [plain, guided] = both(&problem, Duration::MAX);
            assert_eq!((plain.verdict, guided.verdict), (expected, expected), "seed {seed}");
            assert!(expected == Verdict::Reachable || plain.nodes == guided.nodes, "seed {seed}");
            reachable += usize::from(expected == Verdict::Reachable);
        }
        assert!(reachable > 100, "only {reachable} reachable");
    }

    /// One course a term, of which only the catalog's last teaches the objective.
    fn needle_in_haystack(courses: usize) -> Problem {
        let mut problem =
            (0..).map(random_problem).find(|problem| problem.terms().len() == 4).unwrap().without_forgetting();
        let goal = ItemLevel { item: ItemIndex::new(0), level: Level::FULL };
        problem.courses = vec![CourseRules::plain(Credits::ZERO, problem.terms()); courses].into();
        problem.courses.raw[courses - 1].lessons.push(Lesson { item: goal.item, gain: goal.level, up_to: Level::FULL });
        problem.loads.fill(Default::default());
        problem.loads.iter_mut().for_each(|load| load.courses.max = Some(1));
        problem.items.raw[0].start = Memory::default();
        Problem {
            goals: vec![goal],
            program: Default::default(),
            objective: Default::default(),
            total_credits: Credits::ZERO,
            ..problem
        }
    }

    #[test]
    fn the_second_goes_straight_to_the_objective_and_a_spent_budget_proves_nothing() {
        let [plain, guided] = both(&needle_in_haystack(30), Duration::MAX);
        assert_eq!(guided.nodes, Some(9));
        assert!(plain.nodes > Some(50));
        assert_eq!(both(&needle_in_haystack(500), Duration::ZERO)[0].verdict, Verdict::Unknown);
    }
}
