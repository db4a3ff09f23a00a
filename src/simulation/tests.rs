use super::*;
use crate::{
    catalog::Term,
    formats::yaml,
    problem::{
        Problem,
        testing::{all_solutions, first_case, random_catalog, rounds},
    },
};

/// A catalog with one objective and one plan. `rest` may state the objective's levels.
fn catalog(program: &str, courses: &[&str], terms: &str, rest: &str) -> Catalog {
    let objectives = if rest.contains("objectives:") { "" } else { "objectives: [{id: goal}]" };
    let profile = if rest.contains("profiles:") { "profile: own, " } else { "" };
    let courses = courses.iter().map(|course| format!("{{credits: 5, {course}}}")).collect::<Vec<_>>().join(", ");
    yaml::parse(&format!(
        "format: 2\nprogram: {{{program}}}\ncourses: [{courses}]\n{objectives}\n{rest}\n\
         plans: [{{id: route, objective: goal, {profile}terms: {terms}}}]"
    ))
    .unwrap()
}

fn settings(attempts: usize, extra_terms: usize) -> Settings {
    Settings { students: 10_000, attempts, extra_terms, ..Settings::default() }
}

fn run(catalog: &Catalog, settings: &Settings) -> Outcome {
    simulate(catalog, &catalog.plans[0], settings, &Monitor::default()).unwrap()
}

/// Within four standard errors, and exactly where chance plays no part.
#[track_caller]
fn assert_near(share: Share, expected: f64) {
    let error = (expected * (1.0 - expected) / share.of as f64).sqrt();
    assert!((share.fraction() - expected).abs() <= 4.0 * error + 1e-9, "{share} is not {expected}");
}

#[track_caller]
fn assert_by_term(outcome: &Outcome, expected: &[f64]) {
    assert_eq!(outcome.terms.len(), expected.len());
    for (term, &expected) in outcome.terms.iter().zip(expected) {
        assert_near(term.graduated, expected);
    }
    assert_eq!((outcome.unsettled.count, outcome.unproven.count), (0, 0));
}

/// The chance of passing a chain of two courses, at 80% and 60%, with at most this many failures in all.
fn chain_within(failures: i32) -> f64 {
    let exactly = |first: i32, second: i32| 0.2_f64.powi(first) * 0.8 * 0.4_f64.powi(second) * 0.6;
    (0..=failures).flat_map(|first| (0..=failures - first).map(move |second| exactly(first, second))).sum()
}

fn chain(first: &str, second: &str) -> Catalog {
    let courses = [format!("id: A, pass_rate: 0.8, {first}"), format!("id: B, pass_rate: 0.6, after: A, {second}")];
    let program = "terms: 2, seasons: [autumn, spring], required: [A, B], courses_per_term: {min: 1}";
    catalog(program, &[&courses[0], &courses[1]], "[[A], [B]]", "")
}

fn seasonal_chain() -> Catalog {
    chain("offered: [autumn]", "offered: [spring]")
}

#[test]
fn a_chain_equals_the_closed_form() {
    let outcome = run(&chain("", ""), &settings(9, 3));
    assert_by_term(&outcome, &[0.0, chain_within(0), chain_within(1), chain_within(2), chain_within(3)]);
    assert_eq!(outcome.costs.iter().map(|cost| cost.course.as_str()).collect::<Vec<_>>(), ["B", "A"]);
}

#[test]
fn with_seasons_each_failure_costs_a_year() {
    let [none, one, two] = [0, 1, 2].map(chain_within);
    let outcome = run(&seasonal_chain(), &settings(9, 4));
    assert_by_term(&outcome, &[0.0, none, none, one, one, two]);
    let mean = (2.0 * none + 4.0 * (one - none) + 6.0 * (two - one)) / two;
    assert!((outcome.mean_terms.unwrap() - mean).abs() < 0.06);
}

#[test]
fn a_required_course_whose_attempts_are_used_up_stops_the_student() {
    let outcome = run(&chain("", ""), &settings(2, 4));
    assert_near(outcome.graduated, (1.0 - 0.04) * (1.0 - 0.16));
    assert_eq!(outcome.graduated.count + outcome.stopped.count, 10_000);
}

#[test]
fn a_student_goes_round_a_closed_course() {
    let program = "terms: 1, courses_per_term: {max: 1}, groups: [{courses: [A, B], min_courses: 1}]";
    let catalog = catalog(program, &["id: A, pass_rate: 0.5", "id: B, pass_rate: 0.5"], "[[A]]", "");
    assert_by_term(&run(&catalog, &settings(1, 2)), &[0.5, 0.75, 0.75]);
}

#[test]
fn a_student_who_has_forgotten_graduates_below_the_levels() {
    let rest = "knowledge: [{id: k}]\nobjectives: [{id: goal, requires: {k: 0.65}}]";
    let courses = ["id: A, teaches: {k: 0.75}", "id: B, after: A, pass_rate: 0.7"];
    let outcome = run(&catalog("terms: 2, required: [A, B]", &courses, "[[A], [B]]", rest), &settings(2, 1));
    assert_by_term(&outcome, &[0.0, 0.7, 0.91]);
    assert_eq!(outcome.reached_objective, outcome.on_time);

    let with_refresher = [courses[0], courses[1], "id: C, refreshes: [k]"];
    let outcome = run(&catalog("terms: 2, required: [A, B]", &with_refresher, "[[A], [B]]", rest), &settings(2, 1));
    assert_eq!(outcome.reached_objective, outcome.graduated);
}

#[test]
fn a_long_course_is_failed_at_its_end_and_runs_on_while_others_are_failed() {
    let courses = ["id: L, lasts: 2, pass_rate: 0.5", "id: S, pass_rate: 0.5"];
    let outcome = run(&catalog("terms: 2, required: [L, S]", &courses, "[[L, S]]", ""), &settings(9, 2));
    assert_by_term(&outcome, &[0.0, 0.5 * 0.75, 0.5 * 0.875, 0.75 * 0.9375]);
}

#[test]
fn the_takes_of_a_placeholder_are_failed_one_by_one_and_never_close_it() {
    let courses = ["id: F, repeat: 2, placeholder: true, pass_rate: 0.5"];
    let outcome = run(&catalog("terms: 1, total_credits: 10", &courses, "[[F, F]]", ""), &settings(1, 1));
    assert_by_term(&outcome, &[0.25, 0.75 * 0.75]);
}

#[test]
fn extra_terms_follow_the_students_own_calendar() {
    let program = "terms: 6, seasons: [autumn, spring], required: [A]";
    let courses = ["id: A, offered: [spring], years: odd, pass_rate: 0.5"];
    let catalog = catalog(program, &courses, "[[A]]", "profiles: [{id: own, terms: 1, enters: 2}]");
    assert_by_term(&run(&catalog, &settings(9, 4)), &[0.5, 0.5, 0.5, 0.5, 0.75]);
}

#[test]
fn only_the_final_years_term_numbers_come_round_again() {
    let program = "terms: 4, seasons: [autumn, spring], required: [A, B]";
    let courses = ["id: A, offered: [2], pass_rate: 0.8", "id: B, offered: [4], pass_rate: 0.5"];
    let outcome = run(&catalog(program, &courses, "[[], [A], [], [B]]", ""), &settings(9, 2));
    assert_by_term(&outcome, &[0.0, 0.0, 0.0, 0.4, 0.4, 0.6]);
}

#[test]
fn students_drop_out_only_while_they_study() {
    let leaving = Settings { drop_out: [10, 50].map(Level::from_percent).to_vec(), ..settings(9, 1) };
    let late = chain_within(1) - chain_within(0);
    assert_by_term(&run(&chain("", ""), &leaving), &[0.0, 0.9 * 0.48, 0.9 * (0.48 + 0.5 * late)]);
}

#[test]
fn a_second_offering_ranks_first_and_a_comparison_shows_the_same_gain() {
    let program = "terms: 2, seasons: [autumn, spring], required: [A, B]";
    let with = |offered: &str| {
        catalog(program, &[&format!("id: A, pass_rate: 0.7, offered: [{offered}]"), "id: B"], "[[A], [B]]", "")
    };
    let (old, settings, monitor) = (with("autumn"), settings(3, 2).for_comparing(), Monitor::default());
    let helps = rank_helps(&old, &old.plans[0], &run(&old, &settings), &monitor).unwrap();
    let actions: Vec<&str> = helps.iter().map(|help| help.action.as_str()).collect();
    assert_eq!(actions, ["Offer A in spring too", "Raise the pass rate of A from 70% to 75%"]);
    assert_near(helps[0].on_time.new, 0.91);

    let changes = plan_changes(&old, &with("autumn, spring"), &settings, &monitor);
    assert_eq!(changes[0].on_time, helps[0].on_time);
}

#[test]
fn luck_does_not_depend_on_the_order_of_the_courses() {
    let old = seasonal_chain();
    let new = Catalog { courses: old.courses.iter().rev().cloned().collect(), ..old.clone() };
    assert_eq!(run(&old, &settings(3, 4)).finishes, run(&new, &settings(3, 4)).finishes);
}

#[test]
fn a_seed_gives_one_result_on_any_number_of_threads() {
    let school = yaml::parse(include_str!("../../catalogs/computing-school.yaml")).unwrap();
    let on = |threads: usize, seed: u64| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| run(&school, &Settings { students: 25, seed, ..Settings::default() }))
    };
    let alone = on(1, 7);
    assert_eq!(alone, on(4, 7));
    assert_ne!(alone.finishes, on(4, 8).finishes);
}

#[test]
fn every_student_of_a_random_catalog_is_accounted_for() {
    let mut late = 0;
    for seed in 0..rounds(200) {
        let mut catalog = random_catalog(seed);
        let case = first_case(&catalog);
        let Some(schedule) = all_solutions(&Problem::compile(&catalog, &case).unwrap()).pop() else { continue };
        let terms = schedule.to_ids(&catalog);
        let plan = Plan { objective: case.objective, profile: case.profile, terms, ..Plan::default() };
        let settings = Settings { students: 30, seed, ..settings(2, 2) };
        let mut with_rate = |rate| {
            (0..catalog.courses.len()).for_each(|position| catalog.courses.at_mut(position).pass_rate = rate);
            simulate(&catalog, &plan, &settings, &Monitor::default()).unwrap()
        };

        let ideal = with_rate(None);
        assert_eq!((ideal.on_time.count, ideal.reached_objective.count), (30, 30), "seed {seed}");
        let real = with_rate(Some(Level::from_percent(60)));
        assert_eq!(real.graduated.count + real.stopped.count, 30, "seed {seed}");
        assert!(real.finishes.iter().flatten().all(|&finish| finish <= Term::new(real.terms.len())), "seed {seed}");
        late += real.graduated.count - real.on_time.count;
    }
    assert!(late > 0);
}

#[test]
fn a_cancelled_simulation_gives_no_figures() {
    let (catalog, monitor) = (seasonal_chain(), Monitor::default());
    monitor.cancel();
    assert_eq!(simulate(&catalog, &catalog.plans[0], &settings(3, 4), &monitor), Err(SimulationError::Cancelled));
}
