//! Profiles made from evidence: a plan that was partly taken, or the results of tests.

use super::{
    Case, CompileError, Forgetting, Hold, Memory, Problem, Schedule, Trajectory, Transcript, transcript::Status,
};
use crate::catalog::{
    Catalog, CourseFinder, CourseId, Decay, DecayModel, Entry, Level, Plan, Profile, Term, TermSet, limits,
};

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum ContinueError {
    #[error("{0}; mend that under Problems first")]
    Catalog(#[from] CompileError),
    /// A profile lists only courses that are completed.
    #[error("{course} is still running until {until}; continue from that term, or mark the course as failed")]
    StillRunning { course: String, until: String },
}

impl Problem {
    /// What is left to plan for a student who started the takes of `passed` up to term `done`, and passes them all.
    /// Long takes that have not ended run on.
    pub fn continued(&self, passed: &Schedule, done: Term) -> Self {
        let so_far = self.terms().intersection(TermSet::through(done));
        let transcript = Transcript::new(self, &Schedule::from_placements(self.last, passed.placements(so_far)));
        let trajectory = Trajectory::of(self, &transcript);
        let mut rest = Self { done, ..self.clone() };
        for (item, entry) in rest.items.iter_mut_enumerated() {
            entry.start = trajectory.memory(item, done);
        }
        for take in transcript.counted().iter().filter(|take| take.status == Status::Planned) {
            rest.courses[take.course].earlier.push(take.span);
        }
        for course in &mut rest.courses {
            for span in course.earlier.iter_mut().filter(|span| span.end <= done) {
                *span = super::Span::COMPLETED;
            }
            if let Hold::Pinned(terms) = &mut course.hold {
                terms.retain(|&term| term > done);
                if terms.is_empty() {
                    course.hold = Hold::Free;
                }
            }
        }
        rest
    }
}

/// The student who followed `plan` through term `done`. Each entry of `failed` is one take, by the term in which it
/// starts, that is not completed and taught nothing. The caller gives the profile its id and its name.
pub fn continue_from(
    catalog: &Catalog,
    plan: &Plan,
    done: Term,
    failed: &[(Term, CourseId)],
) -> Result<Profile, ContinueError> {
    let problem = Problem::compile(catalog, &Case::of_plan(plan))?;
    let done = done.clamp(problem.done, problem.last);
    let mut passed = Schedule::from_ids(catalog, &plan.terms);
    let finder = CourseFinder::new(&catalog.courses);
    for (term, id) in failed.iter().filter(|(term, _)| (Term::new(1)..=done).contains(term)) {
        if let Some(course) = finder.find(id) {
            passed.remove_take(*term, course);
        }
    }
    let rest = problem.continued(&passed, done);

    let earlier = plan.profile.as_ref().and_then(|id| catalog.profiles.get(id)).cloned().unwrap_or_default();
    let mut profile = Profile {
        terms_done: done.number(),
        id: Default::default(),
        name: String::new(),
        description: String::new(),
        mastery: Default::default(),
        idle: Default::default(),
        unread: Vec::new(),
        ..earlier
    };
    for take in Transcript::new(&problem, &passed).takes.iter().filter(|take| take.status == Status::Planned) {
        let course = &catalog.courses[take.course];
        if take.span.end <= done {
            profile.completed.push(course.id.clone());
        } else if take.span.start <= done {
            let until = problem.calendar(catalog).term_name(take.span.end);
            return Err(ContinueError::StillRunning { course: course.label().into(), until });
        }
    }
    for (item, entry) in catalog.knowledge.iter().zip(&rest.items) {
        let Memory { level, idle } = entry.start;
        if level > Level::ZERO {
            profile.mastery.insert(item.id.clone(), level);
            profile.idle.extend((idle > 0).then(|| (item.id.clone(), limits::IDLE_TERMS.min(idle as usize))));
        }
    }
    Ok(profile)
}

/// A student had `level`, did not use it for `idle` terms, and was then found to have `found`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TestResult {
    pub level: Level,
    pub idle: usize,
    pub found: Level,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Fit {
    pub decay: Decay,
    /// The root mean square of the differences from the results.
    pub error: Level,
}

/// What is left of `level` after 0, 1, … `terms` idle terms.
pub fn fading(decay: &Decay, level: Level, terms: usize) -> Vec<Level> {
    let forgetting = Forgetting::new(decay, terms);
    let later = |memory: &Memory| Some(forgetting.advance(*memory, None));
    let memories = std::iter::successors(Some(Memory { level: level.in_range(), idle: 0 }), later);
    memories.take(terms + 1).map(|memory| memory.level).collect()
}

/// The way of forgetting that comes closest to the results, by least squares. Of two that fit alike, the simpler wins.
pub fn fit_decay(results: &[TestResult]) -> Option<Fit> {
    /// A floor is one more number to fit, so it needs more results and must earn its place.
    const RESULTS_FOR_A_FLOOR: usize = 3;
    const FLOOR_MUST_GAIN: f64 = 100.0;

    let results: Vec<TestResult> = results.iter().copied().filter(|result| result.idle > 0).collect();
    results.first()?;
    let best_with = |floor: Level| {
        let decays = candidates().map(|model| Decay { model, floor });
        decays.map(|decay| (distance(&decay, &results), decay)).min_by(|a, b| a.0.total_cmp(&b.0))
    };
    let plain = best_with(Level::ZERO)?;
    let floors = results.iter().map(|result| result.found).filter(|_| results.len() >= RESULTS_FOR_A_FLOOR);
    let floored =
        floors.min().into_iter().flat_map(|lowest| [-6, -3, 0, 2, 4].map(|step| lowest + Level::from_percent(step)));
    let floored = floored.filter_map(|floor| best_with(floor.in_range())).min_by(|a, b| a.0.total_cmp(&b.0));
    let (error, decay) = floored.filter(|(error, _)| error + FLOOR_MUST_GAIN < plain.0).unwrap_or(plain);
    Some(Fit { decay, error: Level::from_raw(error.round() as i32) })
}

/// Round values, more closely spaced where they matter more.
fn candidates() -> impl Iterator<Item = DecayModel> {
    let tenths = (2..60).chain((60..200).step_by(5)).chain((200..=1000).step_by(50));
    let values = tenths.map(|tenths| f64::from(tenths) / 10.0);
    let accelerating = values.clone().map(|stability| DecayModel::Accelerating { stability });
    [DecayModel::None].into_iter().chain(accelerating).chain(values.map(|terms| DecayModel::HalfLife { terms }))
}

fn distance(decay: &Decay, results: &[TestResult]) -> f64 {
    let squares = results.iter().map(|result| {
        let expected = fading(decay, result.level, result.idle)[result.idle];
        f64::from((expected - result.found).raw()).powi(2)
    });
    (squares.sum::<f64>() / results.len() as f64).sqrt()
}

#[cfg(test)]
mod tests {
    use rand::{RngExt, SeedableRng, rngs::Xoshiro256PlusPlus, seq::IteratorRandom};

    use super::*;
    use crate::problem::testing::{all_schedules, first_case, random_catalog};

    #[test]
    fn continuing_a_plan_ends_where_the_plan_does() {
        let mut still_running = 0;
        for seed in 0..300 {
            let mut catalog = random_catalog(seed);
            let case = first_case(&catalog);
            let problem = Problem::compile(&catalog, &case).unwrap();
            let mut random = Xoshiro256PlusPlus::seed_from_u64(seed);
            let mut schedule = all_schedules(&problem).into_iter().choose(&mut random).unwrap();
            let plan = Plan {
                objective: case.objective,
                profile: case.profile,
                terms: schedule.to_ids(&catalog),
                ..Plan::default()
            };
            let done = Term::new(random.random_range(problem.done.number()..=problem.last.number()));
            let failed = schedule.placements(problem.terms()).filter(|(term, _)| *term <= done).last();
            let failed_ids = Vec::from_iter(failed.map(|(term, course)| (term, catalog.courses[course].id.clone())));
            failed.into_iter().for_each(|(term, course)| schedule.remove_take(term, course));
            let ends_alike = |rest: &Problem| {
                let [whole, part] = [&problem, rest].map(|problem| Trajectory::new(problem, &schedule));
                let [all, same] = [&problem, rest].map(|problem| Transcript::new(problem, &schedule).courses());
                all == same
                    && problem.items.keys().all(|item| whole.level(item, rest.last) == part.level(item, rest.last))
            };
            assert!(ends_alike(&problem.continued(&schedule, done)), "seed {seed}");

            match continue_from(&catalog, &plan, done, &failed_ids) {
                Ok(profile) => {
                    catalog.profiles = [profile].into_iter().collect();
                    assert!(ends_alike(&Problem::compile(&catalog, &first_case(&catalog)).unwrap()), "seed {seed}");
                }
                Err(error) => {
                    assert!(error.to_string().contains("is still running until"), "seed {seed}");
                    still_running += 1;
                }
            }
        }
        assert!(still_running > 0);
    }

    #[test]
    fn a_fit_finds_the_curve_behind_the_results() {
        let curves = [
            Decay::NONE,
            Decay::default(),
            Decay { model: DecayModel::HalfLife { terms: 3.5 }, floor: Level::ZERO },
            Decay { model: DecayModel::HalfLife { terms: 2.0 }, floor: Level::from_percent(35) },
        ];
        for decay in curves {
            let level = Level::from_percent(80);
            let results = [1, 2, 5].map(|idle| TestResult { level, idle, found: fading(&decay, level, idle)[idle] });
            assert_eq!(fit_decay(&results), Some(Fit { decay, error: Level::ZERO }));
        }
        assert_eq!(fit_decay(&[]), None);
    }
}
