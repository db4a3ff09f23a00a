//! Closings and their costs against plain enumeration, and the wording on small cases.

use std::time::Duration;

use super::{cost::Prospect, tightening::Gate, *};
use crate::{
    catalog::{Credits, validate},
    formats::yaml,
    problem::{
        Problem,
        testing::{all_schedules, first_case, random_catalog, rounds},
    },
    solve::{Extent, guarantee},
};

/// An analyst can take Poetry for the elective, and Sums in year 1. A poet needs Sums early, for Metre.
const SCHOOL: &str = "
format: 1
program:
  terms: 4
  seasons: [autumn, spring]
  required: [SUMS, THESIS]
  groups: [{name: Elective, courses: [DATA, TRIALS, POETRY], min_courses: 1}]
knowledge: [{id: algebra, name: Algebra}, {id: stats, name: Statistics, decay: {model: none}}]
courses:
  - {id: SUMS, name: Sums, credits: 5, offered: [autumn], teaches: {algebra: 0.6}}
  - {id: DATA, name: Data, credits: 5, teaches: {stats: 0.7}}
  - {id: TRIALS, name: Trials, credits: 5, teaches: {stats: 0.6}}
  - {id: POETRY, name: Poetry, credits: 5}
  - {id: METRE, name: Metre, credits: 5, offered: [2], after: SUMS}
  - {id: THESIS, name: Thesis, credits: 5, offered: [4]}
objectives:
  - {id: analyst, name: Analyst, requires: {stats: 0.5}}
  - {id: engineer, name: Engineer, requires: {algebra: 0.45}}
  - {id: poet, name: Poet, required: [METRE]}
plans: [{id: early, name: Early, objective: engineer, terms: [[SUMS, POETRY], [], [], [THESIS]]}]
";

fn options() -> Options {
    Options { threads: 1, time_limit: Duration::from_secs(6000), ..Options::default() }
}

fn school(objective: &str) -> (Catalog, Case) {
    (yaml::parse(SCHOOL).unwrap(), Case { objective: objective.into(), profile: None })
}

fn why(objective: &str) -> String {
    let (catalog, case) = school(objective);
    let problem = Problem::compile(&catalog, &case).unwrap();
    let found = guarantee(&problem, &options(), Extent::LeastLevels, &Monitor::default());
    gaps(&catalog, &problem, &found).remove(0).text
}

/// Each way in words, with its cost. The track is last.
fn ways(objective: &str) -> Vec<(String, String)> {
    let (catalog, case) = school(objective);
    let found = ways_to_guarantee(&catalog, &case, &options(), &Monitor::default());
    let closings = found.closings.into_iter().chain(found.track.map(|track| track.closing));
    closings.map(|closing| (closing.in_words(&catalog), closing.cost.in_words(&catalog))).collect()
}

#[test]
fn the_reason_names_the_electives_or_the_early_term() {
    assert_eq!(
        why("analyst"),
        "A student can take Poetry in place of Data and Trials, which teach Statistics, and graduate with 0% of the \
         50% needed."
    );
    assert_eq!(
        why("engineer"),
        "A student can use Algebra for the last time in Year 1 autumn, in Sums. It then fades to 36% of the 45% needed."
    );
}

#[test]
fn an_avoided_item_gets_a_required_course_or_a_choice() {
    let texts: Vec<String> = ways("analyst").into_iter().map(|(text, _)| text).collect();
    assert_eq!(texts[0], "Require Data for this objective.");
    assert_eq!(texts.last().unwrap(), "Require one of Data or Trials for this objective.");
}

#[test]
fn a_faded_item_gets_a_refresh_or_a_later_year_with_what_that_costs() {
    let found = ways("engineer");
    let cost_of = |text: &str| found.iter().find(|(own, _)| own == text).map(|(_, cost)| cost.as_str());
    assert_eq!(cost_of("Have Thesis refresh Algebra."), Some("No other objective or profile is lost."), "{found:?}");
    assert_eq!(
        cost_of("Offer Sums no earlier than year 2."),
        Some("It leaves no valid plan for Poet. It breaks the saved plan Early."),
        "{found:?}"
    );
}

#[test]
fn a_course_is_held_back_by_credits_where_those_keep_it_from_earlier_years() {
    let (mut catalog, _) = school("engineer");
    assert_eq!(Gate::of_year(&catalog, 3), None);
    catalog.program.total_credits = Credits::whole(20);
    catalog.program.credits_per_term.max = Some(Credits::whole(5));
    let gate = Gate::of_year(&catalog, 2);
    assert_eq!(gate, Some(Gate::Credits(Credits::whole(10))));
}

fn enumerated(catalog: &Catalog, case: &Case) -> Prospect {
    let problem = Problem::compile(catalog, case).unwrap();
    let scores = all_schedules(&problem).into_iter().map(|plan| problem.score(&plan));
    let reached: Vec<bool> = scores.filter(|score| score.is_valid()).map(|score| score.reaches_objective()).collect();
    match (reached.contains(&true), reached.contains(&false)) {
        (false, false) => Prospect::NoValidPlan,
        (false, true) => Prospect::OutOfReach,
        (true, true) => Prospect::Reachable,
        (true, false) => Prospect::Guaranteed,
    }
}

#[test]
fn every_closing_guarantees_its_case_and_states_its_true_cost() {
    let (mut open, mut closed) = (0, 0);
    for seed in 0..rounds(900) {
        let mut catalog = random_catalog(seed);
        let case = first_case(&catalog);
        let is_small = all_schedules(&Problem::compile(&catalog, &case).unwrap()).len() <= 400;
        if !is_small || enumerated(&catalog, &case) != Prospect::Reachable {
            continue;
        }
        let mut rival = catalog.objectives[0].clone();
        rival.id = "rival".into();
        catalog.objectives.push(rival);
        let other = Case { objective: "rival".into(), ..case.clone() };
        let found = ways_to_guarantee(&catalog, &case, &options(), &Monitor::default());
        open += 1;
        closed += usize::from(found.track.is_some());
        for closing in found.closings.iter().chain(found.track.as_ref().map(|track| &track.closing)) {
            let mut after = catalog.clone();
            closing.apply(&mut after);
            assert!(validate(&after).iter().all(|diagnostic| !diagnostic.blocks_verdicts()), "seed {seed}");
            assert_eq!(enumerated(&after, &case), Prospect::Guaranteed, "seed {seed}");
            let (from, to) = (enumerated(&catalog, &other), enumerated(&after, &other));
            let stated: Vec<_> = closing.cost.shifts.iter().map(|shift| (shift.from, shift.to)).collect();
            assert_eq!(stated, Vec::from_iter((from != to).then_some((from, to))), "seed {seed}");
        }
    }
    assert!(open > 20 && closed * 3 >= open * 2, "{closed} of {open}");
}
