use std::time::Duration;

use rand::{RngExt, SeedableRng, rngs::Xoshiro256PlusPlus};

use super::{doubt::STEPS, *};
use crate::{
    catalog::Level,
    formats::yaml,
    problem::testing::{first_case, is_reachable, random_catalog, rounds},
};

fn patient() -> Options {
    Options { threads: 1, time_limit: Duration::from_secs(3600), ..Options::default() }
}

/// By plain enumeration.
fn verdict(catalog: &Catalog) -> Verdict {
    let problem = Problem::compile(catalog, &first_case(catalog)).unwrap();
    if is_reachable(&problem) { Verdict::Reachable } else { Verdict::Unreachable }
}

fn claim(catalog: &Catalog, verdict: Verdict) -> Claim {
    Claim { case: first_case(catalog), verdict, plan: None }
}

fn firmness(catalog: &Catalog, verdict: Verdict) -> Firmness {
    footings(catalog, vec![claim(catalog, verdict)], &patient(), &Monitor::default())[0].firmness
}

fn flips_of(catalog: &Catalog, verdict: Verdict) -> Flips {
    flips(catalog, &claim(catalog, verdict), &patient(), &Monitor::default())
}

/// A random catalog in which most levels are estimates, and some lessons have a ceiling.
fn estimated_catalog(seed: u64) -> Catalog {
    let (mut catalog, mut random) = (random_catalog(seed), Xoshiro256PlusPlus::seed_from_u64(seed));
    catalog.courses.update(
        |_| true,
        |course| {
            for (item, gain) in course.teaches.clone() {
                if random.random_bool(0.3) {
                    course.set_lesson(&item, gain, gain + Level::from_percent(random.random_range(0..20)));
                }
                if random.random_bool(0.8) {
                    course.estimate_lesson(&item);
                }
            }
            course.requires_estimated = course.requires.clone();
        },
    );
    let objective = catalog.objectives.at_mut(0);
    objective.requires_estimated = objective.requires.clone();
    catalog
}

#[test]
fn a_firm_verdict_holds_for_random_values_in_its_range() {
    let mut firm = Vec::new();
    for seed in 0..rounds(120) {
        let (catalog, mut random) = (estimated_catalog(seed), Xoshiro256PlusPlus::seed_from_u64(seed));
        let own = verdict(&catalog);
        if firmness(&catalog, own) != Firmness::Firm {
            continue;
        }
        firm.push(own);
        for _ in 0..4 {
            let mut shifts = Shift::all_the_way(&catalog, Direction::Worse);
            for shift in &mut shifts {
                shift.direction = if random.random() { Direction::Worse } else { Direction::Better };
                shift.steps = random.random_range(0..=STEPS);
            }
            assert_eq!(verdict(&shifted(&catalog, &shifts)), own, "seed {seed}: {shifts:?}");
        }
    }
    assert!(firm.contains(&Verdict::Reachable) && firm.contains(&Verdict::Unreachable));
}

#[test]
fn each_tipping_point_turns_the_verdict_at_its_value_and_not_before() {
    let (mut alone, mut together) = (0, 0);
    for seed in 0..rounds(400) {
        let catalog = estimated_catalog(seed);
        let problem = Problem::compile(&catalog, &first_case(&catalog)).unwrap();
        let own = solve(&problem, &patient(), &Monitor::default()).verdict;
        if firmness(&catalog, own) != Firmness::Depends {
            continue;
        }
        let flips = flips_of(&catalog, own);
        assert!(flips.is_complete && !flips.found.is_empty(), "seed {seed}");
        for Flip { shifts } in flips.found {
            *(if shifts.len() == 1 { &mut alone } else { &mut together }) += 1;
            assert_ne!(verdict(&shifted(&catalog, &shifts)), own, "seed {seed}: {shifts:?}");
            for position in 0..shifts.len() {
                let mut before = shifts.clone();
                before[position].steps -= 1;
                assert_eq!(verdict(&shifted(&catalog, &before)), own, "seed {seed}: {before:?}");
            }
        }
    }
    assert!(alone >= 10 && together >= 2, "{alone} and {together}");
}

fn physics(terms: usize, needed: &str) -> Catalog {
    let text = format!(
        "format: 2
program: {{terms: {terms}}}
decay: {{model: half_life, terms: 4}}
knowledge: [{{id: m, name: Mechanics}}]
courses:
  - {{id: P, name: Physics, credits: 1, offered: [1], teaches: {{m: 0.7}}, up_to: {{m: 0.7}}, teaches_estimated: {{m: 0.7}}}}
objectives: [{{id: o, name: Engineer, requires: {{m: {needed}}}}}]"
    );
    yaml::parse(&text).unwrap()
}

fn sentences(catalog: &Catalog) -> Vec<String> {
    flips_of(catalog, verdict(catalog)).found.iter().map(|flip| flip.in_words(catalog)).collect()
}

#[test]
fn tipping_points_read_as_sentences() {
    assert_eq!(
        sentences(&physics(1, "79%")),
        ["Reachable if Physics teaches Mechanics to at least 79%; now estimated at 70%."]
    );
    assert_eq!(
        sentences(&physics(3, "45%")),
        [
            "Unreachable if forgetting is at least 30% faster than assumed.",
            "Unreachable if Physics teaches Mechanics to at most 63%; now estimated at 70%."
        ]
    );
    assert_eq!(
        sentences(&physics(3, "32%")),
        ["Unreachable if forgetting is at least 90% faster than assumed and \
          Physics teaches Mechanics to at most 61% (now 70%)."]
    );
    let catalog = physics(3, "32%");
    let flips = flips_of(&catalog, Verdict::Reachable);
    let footing = Footing { claim: claim(&catalog, Verdict::Reachable), firmness: Firmness::Depends, flips };
    assert_eq!(
        worth_checking(&[footing])[1].in_words(&catalog),
        "Together with other estimates, decides 1 verdict. Engineer: \
         Unreachable if Physics teaches Mechanics to at most 61% (now 70%) and one more number is off too."
    );
}

#[test]
fn a_confirmed_value_is_not_in_doubt() {
    let mut catalog = physics(1, "79%");
    assert_eq!(firmness(&catalog, Verdict::Unreachable), Firmness::Depends);
    catalog.courses.at_mut(0).confirm_lesson(&"m".into());
    assert_eq!(firmness(&catalog, Verdict::Unreachable), Firmness::Firm);
}

#[test]
fn a_search_that_is_cut_short_claims_nothing() {
    let (catalog, monitor) = (physics(3, "45%"), Monitor::default());
    monitor.cancel();
    let flips = flips(&catalog, &claim(&catalog, Verdict::Reachable), &patient(), &monitor);
    assert_eq!(flips, Flips { found: Vec::new(), is_complete: false });
    assert_eq!(firmness(&catalog, Verdict::Unknown), Firmness::NotSettled);
}

#[test]
fn the_number_that_decides_most_verdicts_is_worth_checking_first() {
    let (near, far) = (physics(3, "45%"), physics(1, "79%"));
    let mut all = [(&near, Verdict::Reachable), (&far, Verdict::Unreachable)].map(|(catalog, verdict)| Footing {
        claim: claim(catalog, verdict),
        firmness: Firmness::Depends,
        flips: flips_of(catalog, verdict),
    });
    all[1].claim.case.objective = "another".into();
    assert_eq!(tally(&all), "2 verdicts depend on estimates.");
    let numbers = worth_checking(&all);
    let names: Vec<_> = numbers.iter().map(|number| number.doubt.in_words(&near)).collect();
    assert_eq!(names, ["How far Physics teaches Mechanics", "How fast knowledge fades"]);
    assert!(numbers[0].in_words(&near).starts_with("Decides 2 verdicts. Engineer: Unreachable if Physics"));
}

#[test]
fn firmness_that_was_cut_short_casts_no_doubt_on_the_verdict() {
    let footing = Footing {
        claim: claim(&physics(3, "45%"), Verdict::Reachable),
        firmness: Firmness::NotSettled,
        flips: Flips { found: Vec::new(), is_complete: false },
    };
    assert_eq!(tally(&[footing]), "1 verdict may depend on estimates (time ran out).");
}
