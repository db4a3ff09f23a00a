//! Every change that could lift a conflict. A change that is not among them leaves the conflict standing.

mod ladder;
mod requirements;
mod teaching;

pub use ladder::Remedy;

use self::ladder::{amounts, levels_below};
use super::{Change, change::Loosening};
use crate::{
    audit::rules::demands,
    catalog::{
        Catalog, CourseFinder, CourseId, CourseIndex, Credits, EntryRef, Expression, ItemIndex, KnowledgeId, Offering,
        RequisiteKind, Term,
    },
    problem::{Case, LoadLimit, Problem, Rule, Unit},
    solve::Bound,
};

pub struct Remedies<'a> {
    catalog: &'a Catalog,
    case: &'a Case,
    problem: &'a Problem,
    bound: Bound,
    /// What most courses weigh, and so what a new one does.
    usual_credits: Credits,
}

impl<'a> Remedies<'a> {
    pub fn new(catalog: &'a Catalog, case: &'a Case, problem: &'a Problem) -> Self {
        let mut credits: Vec<Credits> = problem.courses.iter().map(|course| course.credits).collect();
        credits.sort_unstable();
        let commonest = credits.chunk_by(PartialEq::eq).max_by_key(|run| run.len()).map(|run| run[0]);
        Self {
            catalog,
            case,
            problem,
            bound: Bound::new(problem),
            usual_credits: commonest.unwrap_or(Credits::whole(3)),
        }
    }

    /// By kind, and within a kind the most natural first.
    pub fn touching(&self, rules: &[Rule]) -> Vec<Remedy> {
        let mut remedies = Vec::new();
        let mut is_read = vec![false; self.problem.items.len()];
        for rule in rules {
            if let Rule::Goal { item } | Rule::Need { item, .. } = *rule {
                is_read[item.position()] = true;
            }
            remedies.extend(self.loosening(rule, rules));
        }
        remedies.extend(LoadLimit::ALL.into_iter().flat_map(|limit| self.loads(limit, rules)));
        let (read, others): (Vec<ItemIndex>, Vec<ItemIndex>) =
            self.problem.items.keys().partition(|item| is_read[item.position()]);
        remedies.extend(read.iter().flat_map(|&item| self.teaching_more(item)));
        // Any new course can serve as filler, whatever it teaches.
        let wants_filler = rules.iter().any(|rule| rule.asks_for_filler() || matches!(rule, Rule::Passed { .. }));
        let finder = CourseFinder::new(&self.catalog.courses);
        for item in read.into_iter().chain(others.into_iter().filter(|_| wants_filler)) {
            let id = unused_id(format!("new-{}", self.item(item)).replace([' ', '(', ')'], "-"), &finder);
            remedies.extend(self.new_course(id, item));
        }
        remedies.sort_by_key(Remedy::kind);
        remedies
    }

    /// For each of the objective's items, a lesson of one and the same new course.
    pub fn one_new_course(&self) -> Vec<Remedy> {
        let id = unused_id("new-course".into(), &CourseFinder::new(&self.catalog.courses));
        self.problem.goals.iter().filter_map(|goal| self.new_course(id.clone(), goal.item)).collect()
    }

    /// Lower minimum loads, term by term, and a lower total.
    pub fn less_filler(&self) -> Vec<Remedy> {
        let mut remedies: Vec<Remedy> = Vec::new();
        for rule in demands(self.problem).iter().filter(|rule| rule.asks_for_filler()) {
            match *rule {
                Rule::Load { term, limit } => remedies.extend(self.load(Some(term), limit)),
                _ => remedies.extend(self.loosening(rule, &[])),
            }
        }
        remedies
    }

    /// Higher maximum loads in every term, credits first.
    pub fn more_room(&self) -> Vec<Remedy> {
        [LoadLimit::MaxCredits, LoadLimit::MaxCourses].into_iter().filter_map(|limit| self.load(None, limit)).collect()
    }

    /// Ways to ask less of the objective itself.
    pub fn lowering_the_objective(&self) -> Vec<Remedy> {
        let objective = EntryRef::Objective(self.case.objective.clone());
        let mut remedies = Vec::new();
        for rule in demands(self.problem) {
            match rule {
                Rule::Group { owner, group } => {
                    remedies.extend(self.lowering_group(owner, &self.problem.demands(owner).groups[group]))
                }
                Rule::Goal { .. } | Rule::Required { .. } => remedies.extend(self.loosening(&rule, &[])),
                _ => {}
            }
        }
        remedies.retain(|remedy| remedy.strongest().links().contains(&objective));
        remedies
    }

    fn course(&self, course: CourseIndex) -> CourseId {
        self.catalog.courses[course].id.clone()
    }

    fn item(&self, item: ItemIndex) -> KnowledgeId {
        self.catalog.knowledge[item].id.clone()
    }

    /// `rule` may come from a catalog that other remedies have changed, and be about an entry that they added.
    fn loosening(&self, rule: &Rule, conflict: &[Rule]) -> Vec<Remedy> {
        let (problem, objective) = (self.problem, self.case.objective.clone());
        if rule.course().is_some_and(|course| problem.courses.get(course).is_none()) {
            return Vec::new();
        }
        match *rule {
            Rule::Offered { course } => self.offering_more(course),
            Rule::Restricted { course } => {
                vec![Remedy::single(Change::OpenTo { course: self.course(course), objective })]
            }
            Rule::Forgetting { item } => self.refreshing(item).collect(),
            Rule::Ceiling { course, item } => Vec::from_iter(self.teaching_further(course, item)),
            Rule::Need { course, item } => {
                let needs = problem.courses[course].needs.iter().filter(|need| need.item == item);
                let levels = needs.flat_map(|need| levels_below(need.level));
                let (course, item) = (self.course(course), self.item(item));
                Vec::from_iter(Remedy::new(levels, move |to| Change::LowerNeed {
                    course: course.clone(),
                    item: item.clone(),
                    to,
                }))
            }
            Rule::Requisite { course, ref part } => Vec::from_iter(self.loosening_requisite(course, part)),
            Rule::Passed { course, group } => Vec::from_iter(self.lowering_standing(course, group)),
            Rule::Excludes { course, other } => {
                vec![Remedy::single(Change::AllowTogether { course: self.course(course), other: self.course(other) })]
            }
            Rule::TotalCredits => {
                let totals = amounts(problem.total_credits.raw(), 0, Credits::whole(1).raw());
                Vec::from_iter(Remedy::new(totals, |to| Change::TotalCredits { to: Credits::from_raw(to) }))
            }
            Rule::Goal { item } => {
                let levels =
                    problem.goals.iter().filter(|goal| goal.item == item).flat_map(|goal| levels_below(goal.level));
                let item = self.item(item);
                Vec::from_iter(Remedy::new(levels, move |to| Change::LowerGoal {
                    objective: objective.clone(),
                    item: item.clone(),
                    to,
                }))
            }
            Rule::Required { course } => self.dropping_required(course).collect(),
            Rule::Group { owner, group } => problem.demands(owner).groups.get(group).map_or(Vec::new(), |group| {
                self.widening(owner, group).into_iter().chain(self.lowering_group(owner, group)).collect()
            }),
            Rule::CountsOnce { owner, group } => problem
                .demands(owner)
                .groups
                .get(group)
                .map_or(Vec::new(), |group| self.counting_twice(owner, group, conflict)),
            Rule::Limit { owner, limit } => self.raising_limit(owner, limit),
            // A pin is the user's own choice, and loads are loosened for all of a conflict's terms at once.
            Rule::Hold { .. } | Rule::Load { .. } => Vec::new(),
        }
    }

    fn loosening_requisite(&self, course: CourseIndex, part: &Expression<CourseIndex>) -> Option<Remedy> {
        let is_strict = self.problem.courses[course].kinds_with(part).any(|kind| kind != RequisiteKind::WithOrAfter);
        let steps = if is_strict { vec![Loosening::AllowSameTerm, Loosening::Drop] } else { vec![Loosening::Drop] };
        let (course, part) = (self.course(course), part.map(&|&other| self.course(other)));
        Remedy::new(steps, move |how| Change::LoosenRequisite { course: course.clone(), part: part.clone(), how })
    }

    /// Every year for a course that skips some. Then the other seasons of a course that runs by season, or else the
    /// other terms, the nearest first.
    fn offering_more(&self, course: CourseIndex) -> Vec<Remedy> {
        let (entry, calendar) = (&self.catalog.courses[course], self.problem.calendar(self.catalog));
        let (seasons, in_season) = (&self.catalog.program.seasons, calendar.in_season(entry));
        let by_term = entry.offered.iter().flatten().any(|when| matches!(when, Offering::Term(_)));
        let mut offerings: Vec<Offering> = if by_term || seasons.is_empty() {
            let mut terms: Vec<Term> = calendar.all_terms().iter().collect();
            terms.sort_by_key(|term| in_season.iter().map(|own| own.number().abs_diff(term.number())).min());
            terms.into_iter().map(Offering::Term).collect()
        } else {
            seasons.iter().cloned().map(Offering::Season).collect()
        };
        offerings.retain(|when| !calendar.terms_of(when).without(in_season).is_empty());
        let every_year = entry.years.map(|_| Change::EveryYear { course: entry.id.clone() });
        let further = offerings.into_iter().map(|when| Change::Offer { course: entry.id.clone(), when });
        every_year.into_iter().chain(further).map(Remedy::single).collect()
    }

    /// A change of the limit in each of the conflict's terms, and one in all terms at once. The most natural comes
    /// first: the single term if there is only one, and otherwise all terms.
    fn loads(&self, limit: LoadLimit, rules: &[Rule]) -> Vec<Remedy> {
        const EVERY_TERM: Option<Term> = None;
        let terms = rules.iter().filter_map(|rule| match *rule {
            Rule::Load { term, limit: own } if own == limit => Some(term),
            _ => None,
        });
        let mut scopes: Vec<Option<Term>> = terms.map(Some).collect();
        match scopes.len() {
            0 => {}
            1 => scopes.push(EVERY_TERM),
            _ => scopes.insert(0, EVERY_TERM),
        }
        let mut remedies: Vec<Remedy> = scopes.into_iter().filter_map(|term| self.load(term, limit)).collect();
        remedies.dedup_by(|a, b| a.strongest() == b.strongest());
        remedies
    }

    /// A minimum may fall to nothing, and a maximum may double, or grow by three usual courses if that is more.
    /// A profile's own rule holds in all its terms, and so changes in all.
    fn load(&self, term: Option<Term>, limit: LoadLimit) -> Option<Remedy> {
        let student = self.case.profile.as_ref().and_then(|id| self.catalog.profiles.get(id));
        let profile = student.filter(|profile| match limit.unit() {
            Unit::Courses => profile.courses_per_term.is_some(),
            Unit::Credits => profile.credits_per_term.is_some(),
        });
        let (term, profile) = (term.filter(|_| profile.is_none()), profile.map(|profile| profile.id.clone()));
        let terms =
            self.problem.calendar(self.catalog).all_terms().iter().filter(|&own| term.is_none_or(|term| term == own));
        let values = terms.filter_map(|own| limit.get(self.problem.load(own)));
        let (step, course) = (limit.unit().weigh(Credits::whole(1)), limit.unit().weigh(self.usual_credits));
        let (from, to) = match limit.is_minimum() {
            true => (values.max()?, 0),
            false => values.min().map(|from| (from, from.saturating_add(from.max(3 * course))))?,
        };
        Remedy::new(amounts(from, to, step), move |to| Change::Load { profile: profile.clone(), term, limit, to })
    }
}

fn unused_id(wanted: String, finder: &CourseFinder) -> CourseId {
    let numbered = (2..).map(|number| format!("{wanted}-{number}"));
    std::iter::once(wanted.clone()).chain(numbered).find(|id| finder.find(id).is_none()).unwrap_or_default().into()
}
