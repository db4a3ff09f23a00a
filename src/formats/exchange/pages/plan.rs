//! A plan on paper: its terms and its mastery curves, for the report and as a handout of its own.

use maud::{Markup, html};

use super::{bullets, chart, page, title};
use crate::{
    audit::{Role, roles},
    catalog::{Catalog, Entry, Plan, Term, shorten},
    problem::{Case, CompileError, Problem, Schedule, Score, Transcript, counted},
};

pub const KEY: &str = "Bold courses are needed for the objective, and those in italics are free to swap. \
    Each chart shows mastery at the end of each term (T1, T2…); its dashed line is the level needed.";

pub struct Shown<'a> {
    catalog: &'a Catalog,
    problem: &'a Problem,
    schedule: &'a Schedule,
    score: Score,
}

impl<'a> Shown<'a> {
    pub fn new(catalog: &'a Catalog, problem: &'a Problem, schedule: &'a Schedule) -> Self {
        Self { catalog, problem, schedule, score: problem.score(schedule) }
    }

    /// A longer plan is set smaller, so that it still fits a page.
    pub fn terms(&self) -> Markup {
        let Self { catalog, problem, schedule, .. } = *self;
        let roles = self.score.succeeds().then(|| roles(problem, schedule));
        let transcript = Transcript::new(problem, schedule);
        let lines = schedule.placements(problem.terms()).count() + 2 * problem.terms().len();
        let credits = |term: Term| transcript.load(problem, term).1;
        html! {
            div.terms.dense[lines > 72].densest[lines > 150] {
                @for term in problem.terms().iter() {
                    div.term {
                        h4 { span { (problem.calendar(catalog).term_name(term)) } small { (credits(term).to_string()) " credits" } }
                        ul {
                            @for &position in schedule.courses(term) {
                                @let course = &catalog.courses[position];
                                li class=[roles.as_ref().and_then(|roles| roles[position]).map(Role::as_str)] {
                                    span { (course.label()) }
                                    small { @if !course.name.is_empty() { (shorten(course.id.as_str(), 12)) } }
                                }
                            }
                        }
                    }
                }
            }
        }
    }

    /// Where there are more goals than `most`, those with the least to spare.
    pub fn charts(&self, most: usize) -> Markup {
        let (problem, trajectory) = (self.problem, &self.score.trajectory);
        let mut goals = problem.goals.clone();
        if goals.len() > most {
            goals.sort_by_key(|goal| trajectory.level(goal.item, problem.last) - goal.level);
        }
        let terms = || std::iter::once(problem.done).chain(problem.terms().iter());
        html! {
            div.charts {
                @for goal in goals.iter().take(most) {
                    @let levels: Vec<_> = terms().map(|term| (term, trajectory.level(goal.item, term))).collect();
                    (chart::mastery(self.catalog.knowledge[goal.item].label(), &levels, goal.level))
                }
            }
            @if goals.len() > most {
                p { small { "These are the " (most) " of the objective's " (goals.len()) " levels with the least to spare." } }
            }
        }
    }
}

pub fn handout(catalog: &Catalog, plan: &Plan) -> Result<String, CompileError> {
    const MOST_CHARTS: usize = 6;
    const MOST_PROBLEMS: usize = 5;
    let (case, problem) = (Case::of_plan(plan), Problem::compile_plan(catalog, plan)?);
    let schedule = Schedule::from_ids(catalog, &plan.terms);
    let shown = Shown::new(catalog, &problem, &schedule);
    let Score { violations, trajectory, .. } = &shown.score;
    let problems =
        violations.iter().take(MOST_PROBLEMS).map(|broken| broken.describe(catalog, &case, &problem, trajectory));
    let more = (violations.len() > MOST_PROBLEMS).then(|| format!("And {} more.", violations.len() - MOST_PROBLEMS));
    let credits = problem.credits_of(schedule.placements(problem.terms()).map(|(_, course)| course));
    let completed = Transcript::new(&problem, &Schedule::default()).credits(&problem);
    let body = html! {
        p {
            (title(catalog)) " · " (case.objective_label(catalog)) " · " (case.profile_label(catalog)) " · "
            (credits.to_string()) " credits planned" @if completed.raw() > 0 { ", " (completed.to_string()) " completed" }
        }
        @match (violations.len(), shown.score.reaches_objective()) {
            (0, true) => p.chip.good { "✓ This plan keeps every rule and reaches the objective." },
            (0, false) => p.chip.bad { "✕ This plan keeps every rule, but falls short of the objective." },
            (count, _) => p.chip.bad { "✕ This plan has " (counted(count, "problem")) "." },
        }
        (bullets(problems.chain(more)))
        (shown.terms())
        @if !problem.goals.is_empty() {
            h3 { "Knowledge at graduation" }
            (shown.charts(MOST_CHARTS))
        }
        @if shown.score.succeeds() { p { small { (KEY) } } }
    };
    Ok(page("Study plan", plan.label(), &shorten(&plan.description, 300), body))
}
