//! Small cases in which a true answer could still mislead a committee.

use std::time::Duration;

use super::{
    complexity::{Links, complexity_by},
    *,
};
use crate::{
    catalog::{Catalog, CourseIndex},
    formats::yaml,
    problem::{Case, Problem, Schedule, testing::first_case},
    solve::{Budget, Monitor, Options},
};

/// A catalog and its first case.
struct Example {
    catalog: Catalog,
    case: Case,
    problem: Problem,
}

fn options() -> Options {
    Options { threads: 1, time_limit: Duration::from_secs(600), ..Options::default() }
}

impl Example {
    fn new(body: &str) -> Self {
        let catalog = yaml::parse(&format!("format: 1\n{body}")).unwrap();
        let case = first_case(&catalog);
        Self { problem: Problem::compile(&catalog, &case).unwrap(), catalog, case }
    }

    fn obstacle(&self) -> Obstacle {
        let monitor = Monitor::default();
        Obstacle::find(
            &self.catalog,
            &self.case,
            &self.problem,
            &options(),
            Budget::new(&monitor, options().time_limit),
        )
    }

    fn plan(&self, terms: &[&[&str]]) -> Schedule {
        let terms: Vec<Vec<_>> = terms.iter().map(|ids| ids.iter().map(|&id| id.into()).collect()).collect();
        Schedule::from_ids(&self.catalog, &terms)
    }

    fn unchecked(&self) -> Vec<&'static str> {
        Caveats::of(&self.catalog, &self.problem, None).unchecked.iter().map(|it| it.as_str()).collect()
    }
}

const TAUGHT_TOO_LITTLE: &str = "program: {terms: 1}\nknowledge: [{id: k}]
courses: [{id: A, credits: 3, teaches: {k: 0.33}}]
objectives: [{id: o, requires: {k: 0.72}}]";

#[test]
fn a_fix_may_take_a_step_that_is_no_multiple_of_five() {
    let fixes = Example::new(TAUGHT_TOO_LITTLE).obstacle().fixes;
    assert_eq!(fixes[0].text, "Have A teach more k: 72% instead of 33%.");
    assert_eq!((fixes[0].title(), fixes_heading(fixes.first())), ("Smallest fix", "Fixes, smallest first"));
}

#[test]
fn what_was_not_settled_about_a_fix_is_not_claimed() {
    let example = Example::new(TAUGHT_TOO_LITTLE);
    let mut fix = example.obstacle().fixes.remove(0);
    assert_eq!(fix.effects_in_words(&example.catalog), "No other verdict changes.");
    fix.effects.unsettled.push(example.case.clone());
    assert_eq!(fix.effects_in_words(&example.catalog), "Nothing is lost. Its effect on o was not settled in time.");
    assert_eq!(fix.effects.knowing(|_| false), fix.effects);
    assert!(fix.effects.knowing(|case| *case == example.case).is_empty());
    fix.is_minimal = false;
    assert!([fix.title(), fixes_heading(Some(&fix))].iter().all(|words| words.contains("a smaller one may exist")));
}

#[test]
fn a_course_that_both_owners_require_counts_for_the_objective() {
    let example = Example::new(
        "program: {terms: 4, required: [B]}\nobjectives: [{id: o, required: [B]}]
courses: [{id: A, credits: 1}, {id: B, credits: 1, after: A}]",
    );
    let plan = example.plan(&[&["A"], &["B"]]);
    assert_eq!(robustness(&example.problem, &plan, &options(), &Monitor::default()).fewest_terms, Settled::Yes(2));
    assert_eq!(roles(&example.problem, &plan).raw, [Some(Role::Objective); 2]);
}

#[test]
fn figures_that_had_no_time_are_not_settled() {
    let example = Example::new(&TAUGHT_TOO_LITTLE.replace("0.72", "0.2"));
    let no_time = Options { time_limit: Duration::ZERO, ..options() };
    let found = robustness(&example.problem, &example.plan(&[&["A"]]), &no_time, &Monitor::default());
    assert_eq!((found.essential.exact(), found.margin.exact(), found.forgetting.exact()), (None, None, None));
}

const CALCULUS: &str = "program: {terms: 3}\nknowledge: [{id: calculus}, {id: optics}]
courses:
  - {id: Calculus, credits: 3, offered: [1, 3], teaches: {calculus: 0.7}}
  - {id: Optics, credits: 3, requires: {calculus: 0.5}, teaches: {optics: 0.8}}
objectives: [{id: o, requires: {optics: 0.5}}]";

#[test]
fn the_only_teacher_of_a_prerequisite_is_needed_even_where_it_is_misplaced() {
    let example = Example::new(CALCULUS);
    let too_late: [&[&str]; 3] = [&[], &["Optics"], &["Calculus"]];
    let not_offered: [&[&str]; 3] = [&[], &["Calculus"], &["Optics"]];
    for terms in [too_late, not_offered] {
        assert_eq!(roles(&example.problem, &example.plan(&terms))[CourseIndex::new(0)], Some(Role::Objective));
    }
}

#[test]
fn with_knowledge_links_a_teacher_blocks_the_courses_that_need_it() {
    let catalog = Example::new(CALCULUS).catalog;
    let blocking = |links| complexity_by(&catalog, links).courses[0].blocking;
    assert_eq!([Links::Requisites, Links::WithKnowledge].map(blocking), [0, 1]);
}

#[test]
fn a_ladder_of_courses_on_one_item_is_no_cycle() {
    let example = Example::new(
        "program: {terms: 3}\nknowledge: [{id: k}]\nobjectives: [{id: o}]
courses:
  - {id: A, credits: 1, teaches: {k: 0.3}}
  - {id: B, credits: 1, teaches: {k: 0.3}, requires: {k: 0.2}}
  - {id: C, credits: 1, teaches: {k: 0.3}, requires: {k: 0.5}}",
    );
    let found = complexity_by(&example.catalog, Links::WithKnowledge);
    assert_eq!(found.courses.iter().map(|course| course.blocking).collect::<Vec<_>>(), [2, 1, 0]);
}

#[test]
fn findings_list_an_untaught_item_that_nothing_names() {
    let catalog = Example::new(&CALCULUS.replace("{id: optics}", "{id: optics}, {id: ethics}")).catalog;
    let first = findings(&catalog, &options(), &Monitor::default()).remove(0);
    assert!(first.kind == FindingKind::NeverTaught && first.text.contains("ethics"), "{first:?}");
}

#[test]
fn a_lowered_objective_gives_up_no_more_than_it_must() {
    // There is room for one course, and B comes closer.
    let example = Example::new(
        "program: {terms: 1, courses_per_term: {max: 1}}\nknowledge: [{id: a}, {id: b}, {id: c}, {id: d}]
courses: [{id: A, credits: 3, teaches: {a: 0.5}}, {id: B, credits: 3, teaches: {b: 0.5, c: 0.42, d: 0.47}}]
objectives: [{id: o, requires: {a: 0.5, b: 0.5, c: 0.5, d: 0.5}}]",
    );
    let lowered = example.obstacle().fixes.pop().unwrap();
    assert_eq!(lowered.text, "Let o do without a. Lower what o needs of c (from 50% to 42%) and d (from 50% to 47%).");
}

#[test]
fn a_fix_says_a_name_that_several_groups_have_once() {
    let group = "{name: Core, courses: [A], min_courses: 1}";
    let example = Example::new(&format!(
        "program: {{terms: 1}}\ncourses: [{{id: A, credits: 3}}]
objectives: [{{id: o, count_once: true, groups: [{group}, {group}, {group}]}}]"
    ));
    let first = example.obstacle().fixes.remove(0);
    assert_eq!(first.text, "Let the courses that count toward Core (2 with that name) count elsewhere too.");
}

#[test]
fn a_group_whose_courses_are_all_closed_gets_a_fix_that_opens_as_many_as_it_needs() {
    let project = |id| format!("{{id: {id}, name: Project, credits: 2, only_for: [other]}}");
    let example = Example::new(&format!(
        "program: {{terms: 2}}\ncourses: [{}, {}, {{id: EN3, credits: 4}}]
objectives: [{{id: o, groups: [{{name: Practice, courses: [EN1, EN2], min_credits: 4}}]}}, {{id: other}}]",
        project("EN1"),
        project("EN2"),
    ));
    let fixes: Vec<String> = example.obstacle().fixes.into_iter().map(|fix| fix.text).collect();
    assert_eq!(
        fixes[..2],
        ["Let EN3 count toward Practice too.", "Let students of o take Project (EN1) and Project (EN2)."]
    );
    let group = &example.catalog.objectives[0].groups[0];
    assert_eq!(group.in_words(&example.catalog), "4 credits from Project (EN1) or Project (EN2)");
}

/// Three levels, each taught by either of two courses, and so many other courses that their rules are too many to read.
fn three_levels_among_many_courses(most_credits: usize, excluded: &str) -> Example {
    let teachers = (0..6).map(|number| {
        format!(
            "{{id: T{number}, credits: 3, teaches: {{k{}: 0.9}}{}}}",
            number / 2,
            if number < 2 { excluded } else { "" }
        )
    });
    let others = (0..70).map(|number| format!("{{id: F{number}, credits: 3, offered: [1]}}"));
    Example::new(&format!(
        "program: {{terms: 2, credits_per_term: {{min: 3, max: {most_credits}}}}}
knowledge: [{{id: k0}}, {{id: k1}}, {{id: k2}}]\nobjectives: [{{id: o, requires: {{k0: 0.5, k1: 0.5, k2: 0.5}}}}]
courses: [{}]",
        teachers.chain(others).collect::<Vec<_>>().join(", ")
    ))
}

#[test]
fn a_conflict_that_had_no_time_blames_only_what_is_proven() {
    let monitor = Monitor::default();
    let reason = |Example { catalog, case, problem }| {
        let no_time = Judge::new(&Options { time_limit: Duration::ZERO, ..options() }, &monitor);
        let conflict = conflict::conflict(&problem, &no_time);
        reasons::conflict_in_words(&catalog, &case, &problem, &conflict, &Judge::new(&options(), &monitor)).text
    };
    assert_eq!(
        reason(three_levels_among_many_courses(3, "")),
        "The terms cannot hold all the courses that it takes to reach 3 levels at once. \
         In every term, a student may take at most 3 credits. With no such limit there is a plan."
    );
    assert_eq!(
        reason(three_levels_among_many_courses(30, ", excludes: [T2, T3]")),
        "No plan keeps all the rules. Which of them conflict was not settled in time."
    );
}

#[test]
fn of_equally_small_fixes_the_one_that_opens_most_leads() {
    // Offering A in term 2 helps only the student who is there by then.
    let example = Example::new(
        "program: {terms: 4}\nknowledge: [{id: k}]\nobjectives: [{id: o, requires: {k: 0.55}}]
courses: [{id: A, credits: 3, offered: [1], teaches: {k: 0.7}}]
profiles: [{id: new}, {id: late, terms_done: 3}]",
    );
    let fixes = example.obstacle().fixes;
    let most = fixes.iter().filter(|fix| fix.changes.len() == 1 && fix.changes[0].kind() <= ChangeKind::TeachMore);
    assert_eq!(most.map(|fix| fix.effects.opened.len()).max(), Some(fixes[0].effects.opened.len()), "{fixes:#?}");
    assert_eq!(fixes[0].effects.opened.len(), 1, "{fixes:#?}");
}

#[test]
fn every_missed_level_is_listed_at_once_by_cause() {
    let example = Example::new(
        "program: {terms: 1}\nknowledge: [{id: u1}, {id: u2}, {id: u3}, {id: u4}, {id: w1}, {id: w2}, {id: w3}, {id: w4}]
courses: [{id: A, credits: 3, teaches: {w1: 0.2, w2: 0.2, w3: 0.2, w4: 0.2}}]
objectives: [{id: o, requires: {u1: 0.5, w1: 0.5, u2: 0.5, w2: 0.5, u3: 0.5, w3: 0.5, u4: 0.5, w4: 0.5}}]",
    );
    let reasons = explain(&example.catalog, &example.case, &example.problem, &options(), &Monitor::default()).reasons;
    for (cause, items) in [("no course teaches", ["u1", "u2", "u3", "u4"]), ("too little", ["w1", "w2", "w3", "w4"])] {
        let lists_them = |text: &str| text.contains(cause) && items.iter().all(|item| text.contains(item));
        assert!(reasons.iter().any(|reason| lists_them(&reason.text)), "{reasons:#?}");
    }
}

#[test]
fn a_verdict_names_what_it_did_not_check() {
    let limited = CALCULUS.replace("terms: 3", "terms: 3, courses_per_term: {max: 2}");
    let unchecked = |text: &str| Example::new(text).unchecked();
    assert!(unchecked(&limited).is_empty());
    assert_eq!(unchecked(CALCULUS), ["load"]);
    assert_eq!(unchecked(&format!("{limited}\ndecay: {{model: none}}")), ["forgetting"]);
    assert_eq!(unchecked(&limited.replace("requires: {optics: 0.5}", "required: [Optics]")), ["levels"]);
    assert_eq!(unchecked("program: {terms: 1}\nobjectives: [{id: o}]"), ["objective", "knowledge", "load"]);
}

#[test]
fn a_plan_relies_on_the_notes_of_needed_courses_and_not_of_filler() {
    let example = Example::new(
        "program: {terms: 1}\nobjectives: [{id: o, required: [A]}]
courses: [{id: A, credits: 1, note: By audition}, {id: B, credits: 1, note: Majors only}]",
    );
    let caveats = Caveats::of(&example.catalog, &example.problem, Some(&example.plan(&[&["A", "B"]])));
    assert_eq!(
        caveats.note_sentences().collect::<Vec<_>>(),
        ["The plan relies on an unchecked note. A: “By audition”"]
    );
}

/// A required course with three prerequisites that never run, each behind a chain of others.
const SEVERAL_CONFLICTS: &str = "program: {terms: 2}\nobjectives: [{id: o, required: [Clinic]}]
courses:
  - {id: Clinic, credits: 3, after: A and B and C}
  - {id: A, credits: 3, offered: [], after: D and E}
  - {id: B, credits: 3, offered: [], after: D and E}
  - {id: C, credits: 3, offered: [], after: D and E}
  - {id: D, credits: 3, offered: []}
  - {id: E, credits: 3, offered: []}";

#[test]
fn several_conflicts_get_one_fix_that_asks_no_less() {
    let fixes = Example::new(SEVERAL_CONFLICTS).obstacle().fixes;
    let texts: Vec<&str> = fixes.iter().map(|fix| fix.text.as_str()).collect();
    assert_eq!((fixes.len(), fixes[0].changes.len(), texts[1]), (2, 3, "Let o do without Clinic."), "{texts:?}");
    assert!(texts[0].starts_with("Let Clinic be taken without ") && texts[0].matches("Let").count() == 1, "{texts:?}");
}

#[test]
fn a_set_that_is_found_without_a_proof_is_not_called_smallest() {
    let Example { catalog, case, problem } = Example::new(SEVERAL_CONFLICTS);
    let (allowance, monitor) = (Allowance::default(), Monitor::default());
    let judge = Judge::new(&options(), &monitor);
    let mut search = CheapestSearch::new(&catalog, vec![Target { case, problem }], &allowance);
    let set = search.any_set(&judge).unwrap();
    let changes = search.changes(&set, &judge);
    assert!(!changes.is_settled());
    assert_eq!(Change::describe_all(changes.so_far(), &catalog), "Let Clinic be taken without A, B and C.");
}
