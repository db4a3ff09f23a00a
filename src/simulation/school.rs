//! What all students of one simulation share: the rules over the longer calendar, the plan and the pass rates.

use typed_index_collections::TiVec;

use super::{Settings, luck::Luck};
use crate::{
    catalog::{Catalog, CourseIndex, Level, Offering, Plan, Term, limits},
    problem::{Case, CompileError, Problem, Schedule, Score, Trajectory},
};

pub struct School<'a> {
    pub settings: &'a Settings,
    /// The rules for a student who is off the plan: with the extra terms, and with no minimum loads.
    pub problem: Problem,
    /// The last term of the program itself.
    pub on_time: Term,
    pub plan: Schedule,
    /// Under the program's own rules.
    pub plan_score: Score,
    pub exams: TiVec<CourseIndex, Exam>,
    /// Whether some course's term number was carried into the extra terms.
    pub repeats_final_year: bool,
}

#[derive(Clone, Copy, Debug)]
pub struct Exam {
    pub pass_rate: Level,
    pub luck: Luck,
}

impl<'a> School<'a> {
    /// The plan's `pinned` and `avoid` are no rules, so they bind no student.
    pub fn new(catalog: &Catalog, plan: &Plan, settings: &'a Settings) -> Result<Self, CompileError> {
        let case = Case::of_plan(plan);
        let program = Problem::compile(catalog, &case)?;
        let last = Term::new(program.last.number().saturating_add(settings.extra_terms).min(limits::TERMS));

        let mut longer = catalog.clone();
        let repeats_final_year = repeat_final_year(&mut longer, program.last, last);
        let mut profile = plan.profile.as_ref().and_then(|id| catalog.profiles.get(id)).cloned().unwrap_or_default();
        profile.terms = Some(last.number());
        profile.terms_done = program.done.number();
        longer.profiles = [profile].into_iter().collect();
        let profile = Some(longer.profiles[0].id.clone());
        let mut problem = Problem::compile(&longer, &Case { profile, ..case })?;
        for load in &mut problem.loads {
            load.courses.min = None;
            load.credits.min = None;
        }

        let saved = Schedule::from_ids(catalog, &plan.terms);
        let plan = Schedule::from_placements(last, saved.placements(program.terms()));
        let exams = catalog.courses.iter().map(|course| Exam {
            pass_rate: course.pass_rate.unwrap_or(Level::FULL),
            luck: Luck::of_course(settings.seed, &course.id),
        });
        let (on_time, plan_score) = (program.last, program.score(&plan));
        Ok(Self { settings, problem, on_time, plan, plan_score, exams: exams.collect(), repeats_final_year })
    }

    /// Whether a student who passed these takes has the objective's levels at the end of `finish`.
    pub fn has_levels(&self, passed: &Schedule, finish: Term) -> bool {
        let trajectory = Trajectory::new(&self.problem, passed);
        self.problem.goals.iter().all(|goal| trajectory.level(goal.item, finish) >= goal.level)
    }
}

/// A catalog cannot name the extra terms, so a thesis that is offered in term 6 would be closed to all who are late.
/// This offers the numbered terms of the final year again in the same season, and says whether there were any.
fn repeat_final_year(catalog: &mut Catalog, on_time: Term, last: Term) -> bool {
    let year = catalog.program.seasons.len();
    if year < 2 {
        return false;
    }
    let mut has_repeated = false;
    for position in 0..catalog.courses.len() {
        let Some(offered) = &catalog.courses[position].offered else { continue };
        let mut longer = offered.clone();
        for term in (on_time.next().number()..=last.number()).filter(|&term| term > year) {
            if longer.contains(&Offering::Term(Term::new(term - year))) {
                longer.push(Offering::Term(Term::new(term)));
            }
        }
        if longer.len() > offered.len() {
            catalog.courses.at_mut(position).offered = Some(longer);
            has_repeated = true;
        }
    }
    has_repeated
}
