//! From the rules of a problem to constraints.

use foldhash::HashMap;

use super::{Body, Condition, Constraint, Constraints, Member, Origin, ScopeIndex, Sum, Take, TakeIndex, Window};
use crate::{
    catalog::{CourseIndex, Credits, Expression, Level, RequisiteKind, TermSet},
    problem::{CourseRules, CourseSet, Demands, GroupRule, LoadLimit, Owner, Problem, Rule, Unit, conjuncts, signed},
};

impl Constraints {
    pub fn new(problem: &Problem) -> Self {
        // Every field is named, so that a new rule does not compile until it is lowered here.
        let Problem {
            courses,
            goals,
            total_credits,
            extra_credits,
            // These are read below, through the methods of the problem.
            done: _,
            last: _,
            loads: _,
            program: _,
            objective: _,
            counts_together: _,
            // How knowledge fades is part of what a level means.
            items: _,
            curves: _,
            enters: _,
        } = problem;
        let mut lowering = Lowering::new(problem);
        for take in lowering.found.takes.keys() {
            lowering.found.first_constraint.push(lowering.found.all.len() as u32);
            lowering.add_entry_rules(take);
        }
        lowering.found.first_constraint.push(lowering.found.all.len() as u32);
        for &goal in goals {
            lowering.add(Origin::Rule(Rule::Goal { item: goal.item }), None, Body::Level(goal));
        }
        for course in problem.required() {
            let first_take = lowering.first_take(course);
            let scope = lowering.scope_of_takes([first_take]);
            lowering.demand(Rule::Required { course }, Sum::at_least(1, Unit::Courses, scope, Window::Ever));
        }
        for (course, _) in
            courses.iter_enumerated().filter(|(_, rules)| !rules.pins().is_empty() || !rules.excludes.is_empty())
        {
            lowering.add_pins(course);
            lowering.add_exclusions(course);
        }
        lowering.add_loads();
        if *total_credits > Credits::ZERO {
            let to_earn = (*total_credits - *extra_credits).raw();
            lowering.demand(
                Rule::TotalCredits,
                Sum::at_least(to_earn, Unit::Credits, ScopeIndex::EVERYTHING, Window::Ever),
            );
        }
        for owner in Owner::BOTH {
            lowering.add_limits(owner);
        }
        for &owners in problem.pools() {
            lowering.add_groups(owners);
        }
        lowering.found
    }
}

pub(super) struct Lowering<'a> {
    pub problem: &'a Problem,
    pub found: Constraints,
    /// By the identity of a set of courses.
    scopes: HashMap<usize, ScopeIndex>,
    /// By the address of a `passed` group, which many courses may share.
    standings: HashMap<*const GroupRule, Condition>,
}

impl<'a> Lowering<'a> {
    fn new(problem: &'a Problem) -> Self {
        let mut found = Constraints::default();
        found.takes.reserve(problem.courses.len());
        found.first_take.reserve(problem.courses.len() + 1);
        found.first_constraint.reserve(problem.courses.len() + 1);
        // Room that goes unused costs nothing, and growing would copy it all.
        let of_courses = problem
            .courses
            .iter()
            .map(|rules| rules.needs.len() + 3 * rules.requisites.len() + rules.excludes.len() + rules.passed.len());
        found.all.reserve(of_courses.sum::<usize>() + problem.goals.len() + 4 * problem.loads.len() + 256);
        found.members.reserve(3 * problem.courses.len());
        for (course, rules) in problem.courses.iter_enumerated() {
            found.first_take.push(found.takes.len() as u32);
            let credits = rules.credits;
            for span in &rules.earlier {
                let lasts = span.end.number() - span.start.number() + 1;
                found.takes.push(Take { course, starts: TermSet::only(span.start), lasts, credits, is_earlier: true });
            }
            let starts = problem.open_terms(course);
            let room = if rules.is_placeholder || rules.repeat == 1 { usize::MAX } else { starts.len().max(1) };
            for _ in 0..rules.takes_left().min(room) {
                found.takes.push(Take { course, starts, lasts: rules.lasts, credits, is_earlier: false });
            }
        }
        found.first_take.push(found.takes.len() as u32);
        let mut lowering = Self { problem, found, scopes: HashMap::default(), standings: HashMap::default() };
        lowering.scope_of_takes(lowering.found.takes.keys());
        lowering
    }

    pub fn add(&mut self, origin: Origin, when: Option<TakeIndex>, body: Body) {
        self.found.all.push(Constraint { origin, when, body });
    }

    fn demand(&mut self, rule: Rule, sum: Sum) {
        self.add(Origin::Rule(rule), None, Body::Courses(Condition::Sum(sum)));
    }

    /// Takes are in order of time, so a course that is taken at all has its first take.
    pub fn first_take(&self, course: CourseIndex) -> TakeIndex {
        TakeIndex::new(self.found.first_take[course.position()] as usize)
    }

    /// The members must be in order of take.
    pub fn scope(&mut self, members: impl IntoIterator<Item = Member>) -> ScopeIndex {
        let start = self.found.members.len() as u32;
        self.found.members.extend(members);
        self.found.scopes.push_and_get_key(start..self.found.members.len() as u32)
    }

    pub fn scope_of_takes(&mut self, takes: impl IntoIterator<Item = TakeIndex>) -> ScopeIndex {
        self.scope(takes.into_iter().map(|take| Member { take, seat: None }))
    }

    pub fn takes_in(&self, courses: impl IntoIterator<Item = CourseIndex>) -> Vec<TakeIndex> {
        courses.into_iter().flat_map(|course| self.found.takes_of(course)).collect()
    }

    pub fn scope_of_set(&mut self, courses: &CourseSet) -> ScopeIndex {
        if courses.len() == self.problem.courses.len() {
            return ScopeIndex::EVERYTHING;
        }
        if let Some(&known) = self.scopes.get(&courses.identity()) {
            return known;
        }
        let scope = self.scope_of_takes(self.takes_in(courses.iter()));
        self.scopes.insert(courses.identity(), scope);
        scope
    }

    /// What must hold where a new take stands.
    fn add_entry_rules(&mut self, take: TakeIndex) {
        let Take { course, is_earlier, .. } = self.found.takes[take];
        if is_earlier {
            return;
        }
        let CourseRules {
            needs,
            requisites,
            passed,
            is_placeholder,
            // These hold wherever the take stands, and are lowered course by course.
            excludes: _,
            hold: _,
            // These make the takes.
            credits: _,
            lasts: _,
            repeat: _,
            offered: _,
            is_restricted: _,
            earlier: _,
            // These are no rules.
            lessons: _,
            advice: _,
        } = &self.problem.courses[course];
        for &need in needs.iter().filter(|need| need.level > Level::ZERO) {
            self.add(Origin::Rule(Rule::Need { course, item: need.item }), Some(take), Body::Level(need));
        }
        for (kind, expression) in requisites {
            for part in conjuncts(expression) {
                let condition = self.requisite(part, *kind);
                self.add(
                    Origin::Rule(Rule::Requisite { course, part: part.clone() }),
                    Some(take),
                    Body::Courses(condition),
                );
            }
        }
        for group in passed {
            let condition = self.standing(group);
            self.add(Origin::Rule(Rule::Passed { course, group: group.path[0] }), Some(take), Body::Courses(condition));
        }
        if take != self.first_take(course) {
            // The takes of a placeholder are alike, so putting them in order loses no plan.
            let (origin, kind) = match is_placeholder {
                true => (Origin::Shortcut, RequisiteKind::WithOrAfter),
                false => (Origin::Repeat, RequisiteKind::After),
            };
            let previous = self.scope_of_takes([TakeIndex::new(take.position() - 1)]);
            let follows = Sum::at_least(1, Unit::Courses, previous, Window::Relative(kind));
            self.add(origin, Some(take), Body::Courses(Condition::Sum(follows)));
        }
    }

    fn requisite(&mut self, expression: &Expression<CourseIndex>, kind: RequisiteKind) -> Condition {
        let one_of = |scope| Condition::Sum(Sum::at_least(1, Unit::Courses, scope, Window::Relative(kind)));
        match expression {
            Expression::Course(course) => one_of(self.scope_of_takes(self.found.takes_of(*course))),
            Expression::All(parts) => Condition::all(parts.iter().map(|part| self.requisite(part, kind)).collect()),
            Expression::Any(parts) if parts.iter().all(|part| matches!(part, Expression::Course(_))) => {
                let mut takes = self.takes_in(expression.courses().into_iter().copied());
                takes.sort_unstable();
                takes.dedup();
                one_of(self.scope_of_takes(takes))
            }
            Expression::Any(parts) => {
                Condition::AtLeast(1, parts.iter().map(|part| self.requisite(part, kind)).collect())
            }
        }
    }

    fn standing(&mut self, group: &GroupRule) -> Condition {
        let address = std::ptr::from_ref(group);
        if let Some(known) = self.standings.get(&address) {
            return known.clone();
        }
        let condition = self.group(group, Window::Relative(RequisiteKind::After), &mut std::iter::empty());
        self.standings.insert(address, condition.clone());
        condition
    }

    fn add_pins(&mut self, course: CourseIndex) {
        for same_term in self.problem.courses[course].pins().chunk_by(PartialEq::eq) {
            let scope = self.scope_of_takes(self.found.takes_of(course));
            let pinned = Sum::at_least(signed(same_term.len()), Unit::Courses, scope, Window::StartingIn(same_term[0]));
            self.demand(Rule::Hold { course }, pinned);
        }
    }

    fn add_exclusions(&mut self, course: CourseIndex) {
        for &other in self.problem.courses[course].excludes.iter().filter(|&&other| other >= course) {
            for one in self.found.takes_of(course) {
                for another in self.found.takes_of(other).filter(|&another| another >= one) {
                    if self.found.takes[one].is_earlier && self.found.takes[another].is_earlier {
                        continue;
                    }
                    let takes: &[TakeIndex] = if one == another { &[one] } else { &[one, another] };
                    let scope = self.scope_of_takes(takes.iter().copied());
                    let not_all = Sum::at_most(signed(takes.len() - 1), Unit::Courses, scope, Window::Ever);
                    self.demand(Rule::Excludes { course, other }, not_all);
                }
            }
        }
    }

    fn add_loads(&mut self) {
        for term in self.problem.terms().iter() {
            for limit in LoadLimit::ALL {
                let Some(value) = limit.get(self.problem.load(term)) else { continue };
                let bounded = if limit.is_minimum() { Sum::at_least } else { Sum::at_most };
                self.demand(
                    Rule::Load { term, limit },
                    bounded(value, limit.unit(), ScopeIndex::EVERYTHING, Window::RunningIn(term)),
                );
            }
        }
    }

    fn add_limits(&mut self, owner: Owner) {
        let Demands { limits, required: _, groups: _ } = self.problem.demands(owner);
        for (limit, rule) in limits.iter().enumerate() {
            for (unit, most) in rule.caps() {
                let mut takes = self.takes_in(rule.courses.iter());
                let earlier = takes.iter().map(|&take| &self.found.takes[take]).filter(|take| take.is_earlier);
                let sum = if earlier.map(|take| unit.weigh(take.credits)).sum::<i64>() <= most {
                    Sum::at_most(most, unit, self.scope_of_set(&rule.courses), Window::Ever)
                } else {
                    // A student who is already over a limit breaks it only by adding to it.
                    takes.retain(|&take| !self.found.takes[take].is_earlier);
                    Sum::at_most(0, Unit::Courses, self.scope_of_takes(takes), Window::Ever)
                };
                self.demand(Rule::Limit { owner, limit }, sum);
            }
        }
    }
}
