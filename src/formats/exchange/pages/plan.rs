//! A plan on paper: its terms, its checklist and its mastery curves, for the report and as a handout of its own.

use indexmap::{IndexMap, IndexSet};
use maud::{Markup, html};

use super::{bullets, chart, page, title};
use crate::{
    audit::{Role, roles},
    catalog::{Catalog, CourseIndex, Entry, Plan, Term, shorten},
    problem::{Case, ChecklistLine, CompileError, LineState, Problem, Schedule, Score, Transcript, counted},
};

pub const ROLES_KEY: &str = "Bold courses are needed for the objective, and those in italics are free to swap.";
pub const CHARTS_KEY: &str =
    "Each chart shows mastery at the end of each term (T1, T2…); its dashed line is the level needed.";

pub struct Shown<'a> {
    catalog: &'a Catalog,
    problem: &'a Problem,
    schedule: &'a Schedule,
    transcript: Transcript,
    score: Score,
}

impl<'a> Shown<'a> {
    pub fn new(catalog: &'a Catalog, problem: &'a Problem, schedule: &'a Schedule) -> Self {
        let transcript = Transcript::new(problem, schedule);
        Self { catalog, problem, schedule, score: problem.score_transcript(&transcript), transcript }
    }

    /// A longer plan is set smaller, so that it still fits a page.
    pub fn terms(&self) -> Markup {
        let Self { catalog, problem, schedule, .. } = *self;
        let roles = self.score.succeeds().then(|| roles(problem, schedule));
        let transcript = &self.transcript;
        let lines = schedule.placements(problem.terms()).count() + 2 * problem.terms().len();
        let credits = |term: Term| transcript.load(problem, term).1;
        html! {
            div.terms.dense[lines > 72].densest[lines > 150] {
                @for term in problem.terms().iter() {
                    div.term {
                        h4 { span { (problem.calendar(catalog).term_name(term)) } small { (credits(term).to_string()) " credits" } }
                        ul {
                            @for take in transcript.running_in(term) {
                                @let (position, course) = (take.course, &catalog.courses[take.course]);
                                li class=[roles.as_ref().and_then(|roles| roles[position]).map(Role::as_str)] {
                                    span {
                                        (course.label())
                                        @if take.span.start < term { " (continued)" }
                                        @else if take.span.end > term { " (" (counted(course.duration(), "term")) ")" }
                                    }
                                    small { @if !course.name.is_empty() { (shorten(course.id.as_str(), 12)) } }
                                }
                            }
                        }
                    }
                }
            }
        }
    }

    /// Nothing, for a degree that has no requirements.
    pub fn checklist(&self, case: &Case) -> Markup {
        let lines = self.problem.checklist(self.catalog, case, &self.transcript);
        html! {
            @if !lines.is_empty() {
                table.checklist {
                    thead { tr { th { "Degree checklist" } th { "Standing" } th { "Courses that count" } } }
                    tbody { @for line in &lines { (self.checklist_row(line)) } }
                }
            }
        }
    }

    fn checklist_row(&self, line: &ChecklistLine) -> Markup {
        let (tone, mark) = if line.state == LineState::Met { ("good", "✓") } else { ("bad", "✕") };
        // The terms above give each course's name beside its id.
        let listed = |takes: &[CourseIndex]| match (&self.catalog.courses[takes[0]].id, takes.len()) {
            (id, 1) => id.to_string(),
            (id, count) => format!("{id} × {count}"),
        };
        let courses: Vec<String> = line.all_courses().chunk_by(PartialEq::eq).map(listed).collect();
        html! {
            tr {
                th { span.(tone) role="img" aria-label=(line.state.in_words()) { (mark) } " " (line.title) }
                td {
                    (line.detail)
                    @if line.state == LineState::Unmet && !line.rule.is_empty() { br; small { "Needs " (line.rule) "." } }
                }
                td { (courses.join(", ")) }
            }
        }
    }

    /// The conditions that the catalog states only in words.
    pub fn notes(&self) -> Markup {
        let planned: IndexSet<_> = self.schedule.placements(self.problem.terms()).map(|(_, course)| course).collect();
        let mut by_note = IndexMap::<&str, Vec<&str>>::new();
        for course in planned.into_iter().map(|course| &self.catalog.courses[course]).filter(|it| !it.note.is_empty()) {
            by_note.entry(&course.note).or_default().push(course.id.as_str());
        }
        html! {
            @if !by_note.is_empty() {
                p.notes {
                    b { "Not checked. " }
                    @for (note, ids) in &by_note { b { (ids.join(", ")) ": " } (shorten(note, 120)) " " }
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
        (shown.checklist(&case))
        (shown.notes())
        @if !problem.goals.is_empty() {
            h3 { "Knowledge at graduation" }
            (shown.charts(MOST_CHARTS))
        }
        @if shown.score.succeeds() { p { small { (ROLES_KEY) @if !problem.goals.is_empty() { " " (CHARTS_KEY) } } } }
    };
    Ok(page("Study plan", plan.label(), &shorten(&plan.description, 300), body))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::formats::yaml;

    fn handout_with(requirements: &str) -> String {
        let catalog = yaml::parse(&format!(
            "format: 2
program: {{terms: 2, {requirements}}}
courses:
  - {{id: T, name: Thesis, credits: 20, lasts: 2, note: Needs a supervisor.}}
  - {{id: F, credits: 5, repeat: 2, placeholder: true}}
  - {{id: E, name: Ethics, credits: 5}}
objectives: [{{id: degree}}]
plans: [{{id: route, objective: degree, terms: [[T, F, F]]}}]"
        ))
        .unwrap();
        handout(&catalog, &catalog.plans[0]).unwrap()
    }

    #[test]
    fn a_handout_has_the_checklist_the_notes_and_each_term_of_a_long_course() {
        let page = handout_with("required: [T, E], groups: [{name: Free, courses: [F], min_credits: 10}]");
        for part in
            ["1 of 2 courses; missing Ethics", "10 of 10 credits", "F × 2", "Thesis (continued)", "a supervisor"]
        {
            assert!(page.contains(part), "{part}");
        }
        assert!(!handout_with("").contains("Degree checklist"));
    }
}
