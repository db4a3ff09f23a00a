use super::*;
use crate::{
    catalog::Bounds,
    problem::testing::{all_schedules, is_reachable, random_problem, rounds},
};

#[test]
fn a_new_plan_finishes_as_early_as_enumeration_allows() {
    let (mut found, mut impossible) = (0, 0);
    for seed in 0..rounds(400) {
        let mut whole = random_problem(seed);
        for load in &mut whole.loads {
            load.courses = Bounds { min: None, ..load.courses };
            load.credits = Bounds { min: None, ..load.credits };
        }
        let schedules = all_schedules(&whole);
        let wanted = &schedules[seed as usize * 7919 % schedules.len()];
        let done = Term::new(whole.done.number() + seed as usize % 2).min(whole.last);
        let mut rest = whole.continued(wanted, done);

        let mut finishes = (rest.finish_of(&Schedule::default()).number()..=rest.last.number()).map(Term::new);
        let earliest = finishes.find(|&last| is_reachable(&Problem { last, ..rest.clone() }));
        match replan(&mut rest, wanted, done, &Monitor::default()) {
            Replanned::Found(plan) => {
                assert_eq!(Some(plan.finish), earliest, "seed {seed}");
                assert!(Problem { last: plan.finish, ..rest }.is_solved_by(&plan.schedule), "seed {seed}");
                found += 1;
            }
            Replanned::Impossible => {
                assert_eq!(earliest, None, "seed {seed}");
                impossible += 1;
            }
            Replanned::Unsettled => panic!("seed {seed} is small enough to settle"),
        }
    }
    assert!(found > 40 && impossible > 40, "{found} found, {impossible} impossible");
}
