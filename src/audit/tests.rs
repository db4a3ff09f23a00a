//! The audit's claims against plain enumeration, and its wording on small cases.

use super::{
    fixes::Remedies,
    reasons::ReasonKind,
    rules::{demands, obstacles},
    *,
};
use crate::{
    catalog::{Catalog, CourseIndex, Level, validate},
    formats::yaml,
    problem::{
        Case, Hold, Problem,
        testing::{all_solutions, first_case, is_reachable, random_catalog},
    },
    solve::{Monitor, Options, Verdict},
};

fn options() -> Options {
    Options { threads: 1, time_limit: std::time::Duration::from_secs(600), ..Options::default() }
}

fn compiled(catalog: Catalog) -> (Catalog, Case, Problem) {
    let case = first_case(&catalog);
    let problem = Problem::compile(&catalog, &case).unwrap();
    (catalog, case, problem)
}

fn random_cases(seeds: u64, reachable: bool) -> impl Iterator<Item = (u64, (Catalog, Case, Problem))> {
    let cases = (0..seeds).map(|seed| (seed, compiled(random_catalog(seed))));
    cases.filter(move |(_, (_, _, problem))| problem.courses.len() <= 5 && is_reachable(problem) == reachable)
}

fn audited((catalog, case, problem): &(Catalog, Case, Problem)) -> (Explanation, Vec<Fix>) {
    let explanation = explain(catalog, case, problem, &options(), &Monitor::default());
    let fixes = fixes(catalog, case, problem, &explanation, &options(), &Monitor::default());
    (explanation, fixes)
}

#[test]
fn no_plan_keeps_the_cited_rules_and_each_of_them_is_needed() {
    for (seed, (catalog, case, problem)) in random_cases(150, false) {
        let explanation = explain(&catalog, &case, &problem, &options(), &Monitor::default());
        let rules = &explanation.conflict.rules;
        assert!(!explanation.reasons.is_empty() && explanation.conflict.is_minimal, "seed {seed}");
        assert!(!is_reachable(&problem.keeping(rules)), "seed {seed}: {rules:?}");
        for spared in rules {
            assert!(
                is_reachable(&problem.keeping(rules.iter().filter(|&rule| rule != spared))),
                "seed {seed}: {spared:?}"
            );
        }
        assert_eq!(explanation.without_forgetting == Verdict::Reachable, is_reachable(&problem.without_forgetting()));
    }
}

#[test]
fn every_fix_works_and_leaves_a_valid_catalog() {
    for (seed, input) in random_cases(100, false) {
        let fixes = audited(&input).1;
        assert!(!fixes.is_empty(), "seed {seed}");
        assert!(fixes.is_sorted_by_key(Fix::asks_less), "seed {seed}");
        let errors = |catalog: &Catalog| validate(catalog).iter().filter(|found| found.is_error()).count();
        for fix in fixes {
            let mut fixed = input.0.clone();
            fix.apply(&mut fixed);
            assert!(errors(&fixed) <= errors(&input.0), "seed {seed}: {}", fix.text);
            assert!(is_reachable(&compiled(fixed).2), "seed {seed}: {}", fix.text);
        }
    }
}

#[test]
fn no_change_loses_a_plan() {
    for (seed, (catalog, case, problem)) in random_cases(120, true) {
        let plan = all_solutions(&problem).pop().unwrap();
        let rules = [demands(&problem), obstacles(&problem, |_| true)].concat();
        for change in Remedies::new(&catalog, &case, &problem)
            .touching(&rules)
            .iter()
            .flat_map(|remedy| (0..remedy.steps()).step_by(20).map(|step| remedy.step(step)))
        {
            assert!(compiled(changed(&catalog, [&change])).2.is_solved_by(&plan), "seed {seed}: {change:?}");
        }
    }
}

#[test]
fn a_set_called_cheapest_matches_enumeration() {
    fn any_works(input: &(Catalog, Case, Problem), choices: &[(u64, Change)], budget: u64) -> bool {
        let works = Judge::new(&options(), &Monitor::default()).verdict(&input.2) == Verdict::Reachable;
        works
            || choices.iter().enumerate().filter(|(_, (cost, _))| *cost <= budget).any(|(position, (cost, change))| {
                any_works(&compiled(changed(&input.0, [change])), &choices[position + 1..], budget - cost)
            })
    }
    let (allowance, monitor, mut checked) = (Allowance::default(), Monitor::default(), 0);
    for (seed, input) in random_cases(120, false) {
        let (catalog, case, problem) = &input;
        let mut search =
            CheapestSearch::new(catalog, vec![Target { case: case.clone(), problem: problem.clone() }], &allowance);
        let found = search.search(&Judge::new(&options(), &monitor), |_| ());
        let rules = [demands(problem), obstacles(problem, |_| true)].concat();
        let remedies = Remedies::new(catalog, case, problem).touching(&rules);
        let strongest = remedies.iter().map(|remedy| remedy.strongest().clone());
        let choices: Vec<_> = strongest.filter_map(|change| Some((allowance.cost(&change)?, change))).collect();
        match found {
            None => assert!(
                !is_reachable(&compiled(changed(catalog, choices.iter().map(|(_, change)| change))).2),
                "seed {seed}"
            ),
            Some(set) => {
                assert_eq!(LeastCost::AtLeast(search.cost(&set)), search.least_cost, "seed {seed}");
                if search.cost(&set) <= 8 {
                    assert!(!any_works(&input, &choices, search.cost(&set) - 1), "seed {seed}");
                    checked += 1;
                }
            }
        }
    }
    assert!(checked > 20);
}

#[test]
fn any_set_is_found_where_one_exists_and_has_no_needless_part() {
    let (allowance, monitor, mut checked) = (Allowance::default(), Monitor::default(), 0);
    let judge = Judge::new(&options(), &monitor);
    for (seed, (catalog, case, problem)) in random_cases(80, false) {
        let new_search =
            || CheapestSearch::new(&catalog, vec![Target { case: case.clone(), problem: problem.clone() }], &allowance);
        let mut search = new_search();
        let Some(set) = search.any_set(&judge) else {
            assert_eq!(new_search().search(&judge, |_| ()), None, "seed {seed}");
            continue;
        };
        let changes = search.changes(&set, &judge).into_so_far();
        let works = |changes: Vec<&Change>| is_reachable(&compiled(changed(&catalog, changes)).2);
        assert!(works(changes.iter().collect()), "seed {seed}");
        for spared in &changes {
            assert!(!works(changes.iter().filter(|&change| change != spared).collect()), "seed {seed}: {spared:?}");
        }
        checked += 1;
    }
    assert!(checked > 10);
}

#[test]
fn essential_courses_and_margins_agree_with_enumeration() {
    for (seed, (_, _, problem)) in random_cases(300, true) {
        let solutions = all_solutions(&problem);
        let found = robustness(&problem, solutions.last().unwrap(), &options(), &Monitor::default());
        let in_all = |&course: &CourseIndex| {
            solutions.iter().all(|plan| plan.placements(problem.terms()).any(|(_, own)| own == course))
        };
        let mut essential = found.essential.so_far().clone();
        essential.sort_unstable();
        assert_eq!(essential, problem.courses.keys().filter(in_all).collect::<Vec<_>>(), "seed {seed}");
        let margins = solutions.iter().filter_map(|plan| {
            let trajectory = problem.score(plan).trajectory;
            problem.goals.iter().map(|goal| trajectory.level(goal.item, problem.last) - goal.level).min()
        });
        assert_eq!(
            *found.margin.so_far(),
            margins.max().map(|margin| Level::from_percent(margin.raw() / 100)),
            "seed {seed}"
        );
        assert!(found.is_settled() && found.fewest_terms.so_far() <= found.fewest_terms_to_graduate.so_far());
    }
}

#[test]
fn free_courses_can_all_go_and_swaps_keep_the_plan_valid() {
    for (seed, (_, _, mut problem)) in random_cases(300, true) {
        let plan = all_solutions(&problem).pop().unwrap();
        for (term, course) in plan.placements(problem.terms()) {
            let works = |&other: &CourseIndex| {
                let mut swapped = plan.clone();
                swapped.remove_take(term, course);
                swapped.add(term, other);
                other != course && problem.is_solved_by(&swapped)
            };
            assert_eq!(
                swaps(&problem, &plan, course, term),
                problem.courses.keys().filter(works).collect::<Vec<_>>(),
                "seed {seed}"
            );
        }
        let (roles, mut bare) = (roles(&problem, &plan), plan.clone());
        roles.keys().filter(|&course| roles[course] == Some(Role::Free)).for_each(|course| bare.remove(course));
        problem = crate::solve::without_filler(&problem);
        assert!(problem.is_solved_by(&bare), "seed {seed}");
    }
}

/// Checks the root kind, words that the reasons must hold, and one fix that must be among those offered.
#[track_caller]
fn check(body: &str, kind: ReasonKind, words: &[&str], fix: &str) {
    let input =
        compiled(yaml::parse(&format!("format: 1\nknowledge: [{{id: maths}}, {{id: optics}}]\n{body}")).unwrap());
    let (explanation, fixes) = audited(&input);
    let text: String = explanation.reasons.iter().map(|reason| reason.text.clone() + "\n").collect();
    assert_eq!(explanation.root_kind(), kind, "{text}");
    assert!(words.iter().all(|word| text.contains(word)), "{text}");
    let fixes: Vec<&str> = fixes.iter().map(|fix| fix.text.as_str()).collect();
    assert!(fixes.contains(&fix), "{fixes:#?}");
}

#[test]
fn missing_teaching_is_told_apart() {
    let goal = "program: {terms: 3}\nobjectives: [{id: o, requires: {optics: 0.6}}]\ncourses:\n";
    check(
        &format!("{goal}- {{id: A, credits: 3}}"),
        ReasonKind::NeverTaught,
        &["optics at 60%, but no course teaches it"],
        "Add a course of 3 credits in Term 3 that teaches optics (60%).",
    );
    check(
        &format!("{goal}- {{id: A, credits: 3, teaches: {{optics: 0.4}}}}"),
        ReasonKind::TaughtTooLittle,
        &["only 40%"],
        "Have A teach more optics: 60% instead of 40%.",
    );
    check(
        &format!("{goal}- {{id: A, credits: 3, offered: [1], teaches: {{optics: 0.7}}}}"),
        ReasonKind::Fades,
        &["forgetting", "56%", "A, in Term 1"],
        "Offer A in Term 2 too.",
    );
}

#[test]
fn chains_are_followed_to_their_root() {
    let lens = "objectives: [{id: o, requires: {optics: 0.6}}]\ncourses:\n- {id: Lens, credits: 3, teaches: {optics: 0.7}, after: Wave}\n";
    check(
        &format!("program: {{terms: 3}}\n{lens}- {{id: Wave, credits: 3, requires: {{maths: 0.5}}}}"),
        ReasonKind::NeverTaught,
        &["Lens, which teaches it, cannot be entered", "after Wave", "Wave needs maths at 50%"],
        "Let Wave do without maths.",
    );
    check(
        &format!("program: {{terms: 3}}\n{lens}- {{id: Wave, credits: 3, offered: [3]}}"),
        ReasonKind::WrongTime,
        &["Wave is offered only in Term 3"],
        "Offer Wave in Term 2 too.",
    );
    check(
        &format!("program: {{terms: 3}}\n{lens}- {{id: Wave, credits: 3, after: Lens}}"),
        ReasonKind::Contradiction,
        &["Lens and Wave wait for each other"],
        "Let Wave be taken without Lens.",
    );
    check(
        &format!("program: {{terms: 1}}\n{lens}- {{id: Wave, credits: 3}}"),
        ReasonKind::NoRoom,
        &["no term for Wave"],
        "Let Lens be taken with or after Wave.",
    );
}

#[test]
fn conflicts_that_only_the_exact_engine_sees_name_their_rules() {
    let pair = "objectives: [{id: o, required: [Talk]}]\ncourses:\n- {id: Talk, credits: 4, with: Lab}\n";
    check(
        &format!("program: {{terms: 2, credits_per_term: {{max: 5}}}}\n{pair}- {{id: Lab, credits: 2}}"),
        ReasonKind::NoRoom,
        &["at most 5 credits", "Talk and Lab come to 6 credits"],
        "Raise the load limit to 6 credits in every term.",
    );
    check(
        &format!("program: {{terms: 2}}\n{pair}- {{id: Lab, credits: 2, excludes: [Talk]}}"),
        ReasonKind::Contradiction,
        &["Talk must be taken in the same term as Lab", "Talk cannot be combined with Lab"],
        "Let Talk be combined with Lab.",
    );
    check(
        &format!("program: {{terms: 2, total_credits: 9}}\n{pair}- {{id: Lab, credits: 2}}"),
        ReasonKind::ProgramImpossible,
        &["whatever the objective", "at most 6 can be earned"],
        "Lower the program's total from 9 to 6 credits.",
    );
}

#[test]
fn an_avoided_course_is_named_as_the_reason() {
    let text = "format: 1\nprogram: {terms: 1}\ncourses: [{id: A, credits: 1}]\nobjectives: [{id: o, required: [A]}]";
    let (catalog, case, mut problem) = compiled(yaml::parse(text).unwrap());
    problem.courses.raw[0].hold = Hold::Avoided;
    let explanation = explain(&catalog, &case, &problem, &options(), &Monitor::default());
    assert_eq!(explanation.reasons[1].text, "A is avoided in this plan.");
}

#[test]
fn findings_cover_every_kind() {
    let catalog = yaml::parse(
        "format: 1
program: {terms: 3}
knowledge: [{id: maths}, {id: optics}, {id: latin}, {id: music}]
courses:
  - {id: Sums, credits: 1, teaches: {maths: 0.5}}
  - {id: MoreSums, credits: 1, teaches: {maths: 0.55}}
  - {id: Lens, credits: 1, requires: {optics: 0.5}}
  - {id: Verse, credits: 1, offered: [1, 3], after: Sums, teaches: {latin: 0.5}}
  - {id: Torn, credits: 1, after: Sums, excludes: [Sums]}
objectives: [{id: o, requires: {maths: 0.5}}]",
    );
    let found = findings(&catalog.unwrap(), &options(), &Monitor::default());
    let starts = [
        "optics is needed by Lens, and no course teaches it.",
        "No course teaches 1 knowledge item: music.",
        "Nobody can take Lens. In Term 3, Lens needs optics",
        "Nobody can take Torn. These rules cannot all be kept. Torn must be taken after Sums. Sums cannot be combined with Torn.",
        "Verse is offered in Term 1, when nobody can enter it.",
        "First-year students cannot yet enter 1 course",
        "No objective and no rule of the program leads to 3 courses: Lens, Verse and Torn.",
        "No course or objective needs 1 knowledge item taught here: latin.",
        "Sums and MoreSums teach nearly the same",
        "The catalog has 5 courses for 4 knowledge items, a ratio of 1.25.",
    ];
    assert_eq!(found.len(), starts.len(), "{found:#?}");
    found.iter().zip(starts).for_each(|(finding, start)| assert!(finding.text.starts_with(start), "{}", finding.text));
}

#[test]
fn a_failure_is_fatal_only_where_no_retake_fits() {
    let text = "format: 1\nprogram: {terms: 3}\nobjectives: [{id: o, required: [B]}]
courses: [{id: A, credits: 1}, {id: B, credits: 1, after: A, offered: [2]}, {id: C, credits: 1}]";
    let (catalog, _, problem) = compiled(yaml::parse(text).unwrap());
    let plan = crate::problem::Schedule::from_ids(&catalog, &[vec!["A".into(), "C".into()], vec!["B".into()]]);
    let found = robustness(&problem, &plan, &options(), &Monitor::default());
    assert_eq!(
        found.fatal_failures.so_far().iter().map(|failure| failure.course.position()).collect::<Vec<_>>(),
        [0, 1]
    );
    assert_eq!((found.fewest_terms, found.forgetting), (Settled::Yes(2), Settled::Yes(FASTEST_FORGETTING)));
    let easy = Robustness { fewest_terms: Settled::Yes(1), ..found.clone() };
    let cut_short = Robustness { forgetting: Settled::No { so_far: 1.0 }, ..found.clone() };
    assert!(much_harder(&[&easy, &easy, &cut_short]).iter().all(Vec::is_empty));
    let hard = Robustness { forgetting: Settled::Yes(1.0), ..found };
    assert_eq!(
        much_harder(&[&easy, &easy, &hard]),
        [vec![], vec![], vec!["takes more terms", "allows less forgetting"]]
    );
}
