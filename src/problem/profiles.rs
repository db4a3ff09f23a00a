//! Profiles made from evidence: a plan that was partly taken, or the results of tests.

use super::{CompileError, Forgetting, Memory, Problem, Schedule, Trajectory};
use crate::catalog::{Catalog, CourseId, Decay, DecayModel, Level, Plan, Profile, Term, limits};

/// The student who followed `plan` through term `done`. A failed course is not completed and taught nothing.
/// The caller gives the profile its id and its name.
pub fn continue_from(catalog: &Catalog, plan: &Plan, done: Term, failed: &[CourseId]) -> Result<Profile, CompileError> {
    let problem = Problem::compile(catalog, &super::Case::of_plan(plan))?;
    let done = done.clamp(problem.done, problem.last);
    let passed = |courses: &Vec<CourseId>| courses.iter().filter(|id| !failed.contains(id)).cloned().collect();
    let passed: Vec<Vec<CourseId>> = plan.terms.iter().take(done.number()).map(passed).collect();
    let trajectory = Trajectory::new(&problem, &Schedule::from_ids(catalog, &passed));

    let earlier = plan.profile.as_ref().and_then(|id| catalog.profiles.get(id)).cloned().unwrap_or_default();
    let mut profile = Profile {
        terms_done: done.number(),
        completed: earlier.completed,
        decay: earlier.decay,
        knowledge_decay: earlier.knowledge_decay,
        ..Profile::default()
    };
    for id in passed.into_iter().skip(problem.done.number()).flatten() {
        if !profile.completed.contains(&id) {
            profile.completed.push(id);
        }
    }
    for (position, item) in catalog.knowledge.iter().enumerate() {
        let Memory { level, idle } = trajectory.memory(position, done);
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
    use super::*;
    use crate::problem::testing::{all_schedules, first_case, random_catalog};

    #[test]
    fn continuing_a_plan_ends_where_the_plan_does() {
        for seed in 0..150 {
            let mut catalog = random_catalog(seed);
            let case = first_case(&catalog);
            let problem = Problem::compile(&catalog, &case).unwrap();
            let mut random = fastrand::Rng::with_seed(seed);
            let mut schedule = random.choice(all_schedules(&problem)).unwrap();
            let plan = Plan {
                objective: case.objective,
                profile: case.profile,
                terms: schedule.to_ids(&catalog),
                ..Plan::default()
            };
            let done = Term::new(random.usize(problem.done.number()..=problem.last.number()));
            let failed = schedule.placements(problem.terms()).find(|(term, _)| *term <= done).map(|(_, course)| course);
            let failed_ids = Vec::from_iter(failed.map(|course| catalog.courses[course].id.clone()));

            let profile = continue_from(&catalog, &plan, done, &failed_ids).unwrap();
            assert!(failed_ids.iter().all(|id| !profile.completed.contains(id)));
            catalog.profiles = [profile].into_iter().collect();
            let continued = Problem::compile(&catalog, &first_case(&catalog)).unwrap();
            failed.into_iter().for_each(|course| schedule.remove(course));
            let (whole, rest) = (Trajectory::new(&problem, &schedule), Trajectory::new(&continued, &schedule));
            for item in 0..problem.items.len() {
                assert_eq!(whole.level(item, problem.last), rest.level(item, problem.last), "seed {seed}");
            }
            assert_eq!(
                problem.first_terms(&schedule).iter().flatten().count(),
                continued.first_terms(&schedule).iter().flatten().count()
            );
        }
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
