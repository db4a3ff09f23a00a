//! Every change that could lift a conflict. A change that is not among them leaves the conflict standing.

use super::change::{Change, ChangeKind};
use crate::{
    audit::rule::{LoadLimit, Rule},
    catalog::{Catalog, Course, CourseId, Credits, Entry, EntryRef, KnowledgeId, Level, Offering, RequisiteKind, Term},
    problem::{Case, Problem},
    solve::Bound,
};

const LEVEL_STEP: Level = Level::from_percent(5);
/// A course that had to teach more than this on top would be another course.
const MOST_EXTRA_TEACHING: Level = Level::from_percent(40);
/// A new course that taught less would hardly be one.
const LEAST_NEW_TEACHING: Level = Level::from_percent(25);
/// After this many steps, the steps of a limit grow wider.
const LOAD_STEPS: i64 = 60;

/// One change, in steps from its mildest form to its strongest. Never empty.
#[derive(Clone, Debug, PartialEq)]
pub struct Remedy(Vec<Change>);

impl Remedy {
    fn new(steps: impl IntoIterator<Item = Change>) -> Option<Self> {
        Some(Self(steps.into_iter().collect())).filter(|remedy| !remedy.0.is_empty())
    }

    pub fn steps(&self) -> &[Change] {
        &self.0
    }

    pub fn strongest(&self) -> &Change {
        &self.0[self.0.len() - 1]
    }

    pub fn kind(&self) -> ChangeKind {
        self.strongest().kind()
    }
}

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
                is_read[item] = true;
            }
            self.loosening(rule, &mut remedies);
        }
        for limit in LoadLimit::ALL {
            let terms = rules.iter().filter_map(|rule| match *rule {
                Rule::Load { term, limit: own } if own == limit => Some(Some(term)),
                _ => None,
            });
            let mut scopes: Vec<Option<Term>> = terms.collect();
            if !scopes.is_empty() {
                scopes.insert(usize::from(scopes.len() == 1), None);
            }
            remedies.extend(scopes.into_iter().filter_map(|term| self.load(term, limit)));
        }
        let read = (0..is_read.len()).filter(|&item| is_read[item]);
        remedies.extend(read.clone().flat_map(|item| self.teaching_more(item)));
        // Any new course can serve as filler, whatever it teaches.
        let others = (0..is_read.len()).filter(|&item| !is_read[item] && rules.iter().any(Rule::asks_for_filler));
        let ids = self.catalog.courses.positions();
        for item in read.chain(others) {
            let id =
                unused_id(format!("new-{}", self.item(item)).replace([' ', '(', ')'], "-"), |id| ids.contains_key(id));
            remedies.extend(self.new_course(id, item));
        }
        remedies.sort_by_key(Remedy::kind);
        remedies
    }

    /// Steps of one new course, for each of the objective's items.
    pub fn one_new_course(&self) -> Vec<Remedy> {
        let id = unused_id("new-course".into(), |id| self.catalog.courses.get(id).is_some());
        self.problem.goals.iter().filter_map(|goal| self.new_course(id.clone(), goal.item)).collect()
    }

    /// Lower minimum loads, term by term, and a lower total.
    pub fn less_filler(&self) -> Vec<Remedy> {
        let mut remedies = Vec::new();
        for rule in Rule::demands(self.problem).iter().filter(|rule| rule.asks_for_filler()) {
            match *rule {
                Rule::Load { term, limit } => remedies.extend(self.load(Some(term), limit)),
                _ => self.loosening(rule, &mut remedies),
            }
        }
        remedies
    }

    /// Ways to ask less of the objective itself.
    pub fn lowering_the_objective(&self) -> Vec<Remedy> {
        let mut remedies = Vec::new();
        Rule::demands(self.problem).iter().for_each(|rule| self.loosening(rule, &mut remedies));
        let objective = EntryRef::Objective(self.case.objective.clone());
        remedies.retain(|remedy| remedy.strongest().links().contains(&objective));
        remedies
    }

    fn course(&self, course: usize) -> CourseId {
        self.catalog.courses[course].id.clone()
    }

    fn item(&self, item: usize) -> KnowledgeId {
        self.catalog.knowledge[item].id.clone()
    }

    fn loosening(&self, rule: &Rule, found: &mut Vec<Remedy>) {
        let (problem, objective) = (self.problem, &self.case.objective);
        let single = |change| Remedy(vec![change]);
        match *rule {
            Rule::Offered { course } if course < problem.courses.len() => {
                found.extend(
                    self.offerings(course)
                        .into_iter()
                        .map(|when| single(Change::Offer { course: self.course(course), when })),
                );
            }
            Rule::Forgetting { item } => {
                let refresh = |course| single(Change::Refresh { course: self.course(course), item: self.item(item) });
                found.extend(self.natural_refreshers(item).into_iter().map(refresh));
            }
            Rule::Need { course, item } => {
                let levels = problem.courses[course].needs.iter().filter(|need| need.item == item);
                let levels = levels.flat_map(|need| levels_below(need.level, LEVEL_STEP));
                found.extend(Remedy::new(levels.map(|to| Change::LowerNeed {
                    course: self.course(course),
                    item: self.item(item),
                    to,
                })));
            }
            Rule::Requisite { course, ref part } => {
                let part = part.map(&|&other| self.course(other));
                let is_strict =
                    problem.courses[course].requisites.iter().any(|(kind, _)| *kind != RequisiteKind::WithOrAfter);
                let steps = [true, false].into_iter().filter(|&same_term| is_strict || !same_term);
                found.extend(Remedy::new(steps.map(|same_term| Change::LoosenRequisite {
                    course: self.course(course),
                    part: part.clone(),
                    same_term,
                })));
            }
            Rule::Excludes { course, other } => {
                found.push(single(Change::AllowTogether {
                    course: self.course(course.min(other)),
                    other: self.course(course.max(other)),
                }));
            }
            Rule::TotalCredits => {
                let steps = amounts(problem.total_credits.raw(), 0, 100);
                found.extend(Remedy::new(steps.map(|to| Change::TotalCredits { to: Credits::from_raw(to) })));
            }
            Rule::Goal { item } => {
                let levels = problem.goals.iter().filter(|goal| goal.item == item);
                let levels = levels.flat_map(|goal| levels_below(goal.level, Level::from_percent(1)));
                found.extend(Remedy::new(levels.map(|to| Change::LowerGoal {
                    objective: objective.clone(),
                    item: self.item(item),
                    to,
                })));
            }
            Rule::Required { course } => {
                let course = self.course(course);
                let own = self.catalog.objectives.get(objective).is_some_and(|own| own.required.contains(&course));
                let owners = own
                    .then(|| Some(objective.clone()))
                    .into_iter()
                    .chain(self.catalog.program.required.contains(&course).then_some(None));
                found
                    .extend(owners.map(|objective| single(Change::DropRequired { objective, course: course.clone() })));
            }
            Rule::Group { group } => found.extend(self.lowering_group(group)),
            Rule::Offered { .. } | Rule::Hold { .. } | Rule::Load { .. } => {}
        }
    }

    /// The other seasons of a course that runs by season; else the other terms, the nearest first.
    fn offerings(&self, course: usize) -> Vec<Offering> {
        let (program, offered) = (&self.catalog.program, self.problem.courses[course].offered);
        let by_term =
            self.catalog.courses[course].offered.iter().flatten().any(|when| matches!(when, Offering::Term(_)));
        let mut offerings: Vec<Offering> = if by_term || program.seasons.is_empty() {
            let mut terms: Vec<Term> = program.all_terms().iter().collect();
            terms.sort_by_key(|term| offered.iter().map(|own| own.number().abs_diff(term.number())).min());
            terms.into_iter().map(Offering::Term).collect()
        } else {
            program.seasons.iter().cloned().map(Offering::Season).collect()
        };
        offerings.retain(|when| !program.terms_of(when).without(offered).is_empty());
        offerings
    }

    /// Courses that could keep the item in use: those that need it, then those of its area, then those
    /// that build on a course that teaches it. Among equals, those that teach what is needed beside it lead.
    fn natural_refreshers(&self, item: usize) -> Vec<usize> {
        let (catalog, problem) = (self.catalog, self.problem);
        let teachers = || {
            self.bound.teachers(item).iter().filter(|teacher| teacher.gain > Level::ZERO).map(|teacher| teacher.course)
        };
        let area = &catalog.knowledge[item].area;
        let needs = problem.courses.iter().map(|course| &course.needs).chain([&problem.goals]);
        let beside: Vec<usize> =
            needs.filter(|needs| needs.iter().any(|need| need.item == item)).flatten().map(|need| need.item).collect();
        let leads_there = |course: usize| {
            problem.courses[course]
                .lessons
                .iter()
                .any(|lesson| lesson.level > Level::ZERO && beside.contains(&lesson.item))
        };
        let closeness = |course: usize| {
            let (rules, own_area) = (&problem.courses[course], &catalog.courses[course].area);
            let in_area = !area.is_empty()
                && rules
                    .lessons
                    .iter()
                    .any(|lesson| catalog.knowledge[lesson.item].area == *area && lesson.level > Level::ZERO)
                || !own_area.is_empty() && teachers().any(|teacher| catalog.courses[teacher].area == *own_area);
            let follows = |teacher: usize| {
                rules.requisites.iter().any(|(_, expression)| expression.courses().contains(&&teacher))
                    || rules.needs.iter().any(|need| {
                        problem.courses[teacher]
                            .lessons
                            .iter()
                            .any(|lesson| lesson.item == need.item && lesson.level > Level::ZERO)
                    })
            };
            [rules.needs.iter().any(|need| need.item == item), in_area, teachers().any(follows)]
                .iter()
                .position(|&is| is)
        };
        let unrelated = |course: usize| problem.courses[course].lessons.iter().all(|lesson| lesson.item != item);
        let mut courses: Vec<_> = (0..problem.courses.len())
            .filter(|&course| unrelated(course))
            .filter_map(|course| Some((closeness(course)?, !leads_there(course), course)))
            .collect();
        courses.sort_unstable();
        courses.into_iter().map(|(.., course)| course).collect()
    }

    fn teaching_more(&self, item: usize) -> Vec<Remedy> {
        let mut teachers = self.bound.teachers(item).to_vec();
        teachers.sort_by_key(|teacher| std::cmp::Reverse(teacher.gain));
        let ladders = teachers.into_iter().filter_map(|teacher| {
            let levels = levels_between(teacher.gain, teacher.gain + MOST_EXTRA_TEACHING);
            Remedy::new(levels.map(|to| Change::TeachMore {
                course: self.course(teacher.course),
                item: self.item(item),
                to,
            }))
        });
        ladders.collect()
    }

    fn new_course(&self, id: CourseId, item: usize) -> Option<Remedy> {
        let entry = &self.catalog.knowledge[item];
        Remedy::new(levels_between(LEAST_NEW_TEACHING - LEVEL_STEP, Level::FULL).map(|level| {
            Change::AddCourse(Box::new(Course {
                id: id.clone(),
                name: format!("New course in {}", entry.label()),
                area: entry.area.clone(),
                credits: self.usual_credits,
                teaches: [(entry.id.clone(), level)].into(),
                ..Course::default()
            }))
        }))
    }

    /// A minimum may fall to nothing, and a maximum may double, or grow by three usual courses if that is more.
    fn load(&self, term: Option<Term>, limit: LoadLimit) -> Option<Remedy> {
        let program = &self.catalog.program;
        let values = program
            .all_terms()
            .iter()
            .filter(|&own| term.is_none_or(|term| term == own))
            .filter_map(|own| limit.get(program.load(own)));
        let (unit, course) = if limit.counts_credits() { (100, self.usual_credits.raw()) } else { (1, 1) };
        let (from, to) = match limit.is_minimum() {
            true => (values.max()?, 0),
            false => values.min().map(|from| (from, from.saturating_add(from.max(3 * course))))?,
        };
        Remedy::new(amounts(from, to, unit).map(|to| Change::Load { term, limit, to }))
    }

    fn lowering_group(&self, group: usize) -> Option<Remedy> {
        let rule = &self.problem.groups[group];
        let own = group.checked_sub(self.catalog.program.groups.len());
        let (objective, position) = (own.map(|_| self.case.objective.clone()), own.unwrap_or(group));
        let count = rule.min_courses.max((rule.min_credits.raw() as usize).div_ceil(100)).min(LOAD_STEPS as usize);
        Remedy::new((0..count).rev().map(|share| Change::LowerGroup {
            objective: objective.clone(),
            position,
            courses: (rule.min_courses.saturating_mul(share)).div_ceil(count) * usize::from(share > 0),
            credits: Credits::whole(rule.min_credits.raw() / count as i64 * share as i64 / 100),
        }))
    }
}

fn unused_id(wanted: String, is_taken: impl Fn(&str) -> bool) -> CourseId {
    let numbered = (2..).map(|number| format!("{wanted}-{number}"));
    std::iter::once(wanted.clone()).chain(numbered).find(|id| !is_taken(id)).unwrap_or_default().into()
}

/// Round levels under `level`, falling to zero.
fn levels_below(level: Level, step: Level) -> impl Iterator<Item = Level> {
    (0..(level.raw() + step.raw() - 1) / step.raw()).rev().map(move |steps| Level::from_raw(steps * step.raw()))
}

/// Round levels above `from`, rising to `to`.
fn levels_between(from: Level, to: Level) -> impl Iterator<Item = Level> {
    let step = LEVEL_STEP.raw();
    (from.raw() / step + 1..=to.in_range().raw() / step).map(move |steps| Level::from_raw(steps * step))
}

/// From just past `from` to `to`, in steps that start at one `unit` and widen if the way is long.
fn amounts(from: i64, to: i64, unit: i64) -> impl Iterator<Item = i64> {
    let (distance, direction) = ((to - from).abs(), (to - from).signum());
    let next = move |&gone: &i64| {
        (gone < distance).then(|| gone.saturating_add(unit * (1 + gone / unit / LOAD_STEPS * 4)).min(distance))
    };
    std::iter::successors(Some(0), next).skip(1).map(move |gone| from + direction * gone)
}
