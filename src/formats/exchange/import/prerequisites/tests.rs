use super::*;
use crate::{
    catalog::{Course, Credits, Expression},
    formats::exchange::import::{names::Listing, rule_words::group_in_words},
};

const IDS: [&str; 13] = [
    "A",
    "B",
    "C",
    "MATH 101",
    "MATH 102",
    "MATH 210",
    "CS/EE 210",
    "7.10",
    "7.100",
    "Ma 1 abc",
    "Ph 2/102",
    "HIST 301",
    "OWN 400",
];

/// The rules, then `"free text"`, `?missing` and the flags.
#[track_caller]
fn check_as(purpose: Purpose, placement: Placement, cases: &[(&str, &str)]) {
    check_among(&IDS, purpose, placement, cases);
}

/// The text is about the last of the courses.
#[track_caller]
fn check_among(ids: &[&str], purpose: Purpose, placement: Placement, cases: &[(&str, &str)]) {
    let name = |id| if id == "MATH 102" { "Sets and Logic" } else { "" };
    let course =
        |id| Course { id: From::from(id), name: name(id).into(), credits: Credits::whole(3), ..Course::default() };
    let courses = Listing::new(ids.iter().copied().map(course).collect());
    let mut codes = Codes::default();
    codes.update(&courses.entries);
    let (kind, year_credits) = (RequisiteKind::After, Credits::whole(30));
    let context = Context { courses: &courses, codes: &codes, course: ids.len() - 1, kind, year_credits, placement };
    let mut wrong = Vec::new();
    for (text, expected) in cases {
        let printed = parse(text, purpose, &context);
        let rule = |(kind, rule): &(RequisiteKind, Expression<usize>)| {
            format!("{}{}", if *kind == RequisiteKind::After { "" } else { "co " }, rule.map(&|&course| ids[course]))
        };
        let flags =
            [(printed.has_grades, "grade"), (printed.is_doubtful, "doubtful"), (printed.allows_placement, "test")];
        let found = (printed.rules.iter().map(rule))
            .chain(printed.passed.iter().map(group_in_words))
            .chain(printed.excludes.iter().map(|&course| format!("never {}", ids[course])))
            .chain(printed.free_text.iter().map(|text| format!("{text:?}")))
            .chain(printed.missing.iter().map(|code| format!("?{code}")))
            .chain(flags.into_iter().filter(|(set, _)| *set).map(|(_, flag)| flag.into()));
        let found = found.collect::<Vec<_>>().join("; ");
        if found != *expected {
            wrong.push(format!("{text}\n  is {found}\n not {expected}"));
        }
    }
    assert!(wrong.is_empty(), "\n{}", wrong.join("\n"));
}

#[track_caller]
fn check(cases: &[(&str, &str)]) {
    check_as(Purpose::Needs, Placement::NeedsTheCourse, cases);
}

#[test]
fn joints() {
    check(&[
        ("A and (B or C)", "A; B or C"),
        ("A, B/C", "A; B or C"),
        ("A AND [B OR C].", "A; B or C"),
        ("A or B; C", "A or B; C"),
        ("A or\nB\nC", "A or B; C"),
        ("A, B, or C", "A or B or C"),
        ("A, B, and C", "A; B; C"),
        ("A & B; or C", "(A and B) or C"),
        ("A and B or C", "(A and B) or C; doubtful"),
        ("A, B or C", "A or B or C; doubtful"),
        ("A, B or C, 7.10", "A; B or C; 7.10"),
        ("A and B, C or 7.10", "(A and B) or C or 7.10; doubtful"),
        ("(A or B", "A or B; doubtful"),
        ("MATH 101 y (MATH 102 o MATH 210)", "MATH 101; MATH 102 or MATH 210"),
        ("MATH 101 of MATH 102", "MATH 101 or MATH 102"),
        ("MATH 101或MATH 102", "MATH 101 or MATH 102"),
        ("None.", ""),
        ("Ninguno", ""),
    ]);
}

#[test]
fn choices() {
    check(&[
        ("A and one of the following: B, C or 7.10", "A; B or C or 7.10"),
        ("A and either B, C or 7.10", "A; B or C or 7.10"),
        ("Either A or B, and C", "A or B; C"),
        ("One of A, B, and C", "A or B or C; doubtful"),
        ("Any of A, B; C, or 7.10", "A or B or C or 7.10; doubtful"),
        ("Two of (A; B; C) or consent", r#"2 courses from A, B or C; "consent""#),
        ("Two of A, B and C", "2 courses from A, B or C"),
        ("6 credits from MATH 101, 102 or 210", "6 credits from MATH 101, MATH 102 or MATH 210"),
    ]);
}

#[test]
fn ids() {
    check(&[
        ("math101 or 102", "MATH 101 or MATH 102"),
        ("MATH(101, 102)/210", "(MATH 101 and MATH 102) or MATH 210"),
        ("CS/EE 210/7.100, 7.10", "CS/EE 210 or 7.100; 7.10"),
        ("MATH 102 - Sets and Logic and A", "MATH 102; A"),
        ("sets and logic or B", "MATH 102 or B"),
        ("MATH 101 MATH 102", "MATH 101; MATH 102"),
        ("MATH 101/3.0 and Ma 1 b and Ay/Ph 2", "MATH 101; Ma 1 abc; Ph 2/102"),
        ("MATH 101 (MATH 210)", "MATH 101 or MATH 210"),
        ("A or BIO 110", "A; ?BIO 110"),
        ("MATH 1010", "?MATH 1010"),
        ("MATH 101L", "?MATH 101L"),
    ]);
}

#[test]
fn grades_and_the_same_term() {
    check(&[
        ("A[C] AND B[C-][co]", "A; co B; grade"),
        ("MATH 101 with a grade of C or better", "MATH 101; grade"),
        ("C+ or higher in MATH 101 or MATH 102 (min. grade B)", "MATH 101 or MATH 102; grade"),
        ("Prereq: A. Corequisites: B, C", "A; co B; co C"),
        ("A and MATH 101 (may be taken concurrently)", "A; co MATH 101"),
        ("MATH 101 or concurrent enrollment", "co MATH 101"),
        ("Concurrent or prior enrollment in MATH 101", "co MATH 101"),
        ("A and credit or concurrent registration in 7.10", "A; co 7.10"),
        ("(A or B)[co]", "co A or B"),
        ("(A and B[co]) or C", "A or C; co (A and B) or C"),
    ]);
}

#[test]
fn the_grade_a_is_told_from_the_article() {
    let cases = [
        ("MATH 101 (A-)", "MATH 101; grade"),
        ("MATH 101 [A]", "MATH 101; grade"),
        ("MATH 101 A+ and MATH 102", "MATH 101; MATH 102; grade"),
        ("MATH 101 with an A", "MATH 101; grade"),
        ("A or better in MATH 101", "MATH 101; grade"),
        ("A in MATH 101", "MATH 101; grade"),
        ("MATH 101 (Credit or above)", "MATH 101; grade"),
        ("A pass in MATH 101", "MATH 101"),
        ("MATH 101 or A-level French", r#""A-level French""#),
    ];
    check_among(&["MATH 101", "MATH 102", "OWN 400"], Purpose::Needs, Placement::NeedsTheCourse, &cases);
}

#[test]
fn a_sign_behind_a_course_is_never_passed_over() {
    check(&[
        ("MATH 101 * OU MATH 102 *", "co MATH 101 or MATH 102; doubtful"),
        ("* MATH 101\n* MATH 102", "MATH 101; MATH 102"),
        ("MATH 101† and MATH 102", r#"MATH 101; MATH 102; "MATH 101†""#),
        ("MATH 101 = MATH 210", r#"MATH 101 or MATH 210; "MATH 101 = MATH 210"; doubtful"#),
    ]);
}

#[test]
fn credits_standing_and_wildcards() {
    check(&[
        ("A and 60 credits", "A; 60 credits"),
        ("Prerequisite Level 2 or above.", "30 credits (Year 2 standing)"),
        ("Junior or senior standing", "60 credits (Year 3 standing)"),
        ("Level 2 or above or A", "1 of Year 2 standing or (A)"),
        ("6.0 units from HIST 300-329", "6 credits from HIST 300–329"),
        ("any MATH 2xx course", "1 course from MATH 200–299"),
        ("two MATH courses at the 200-level or above", "2 courses from MATH 200 and above"),
        ("MATH 102 or higher", "1 course from MATH 102 and above"),
        ("7.10 or higher", r#""7.10 or higher""#),
        ("concurrent enrollment in MATH 2xx", r#""concurrent enrollment in MATH 2xx""#),
        ("junior and senior standing", "60 credits (Year 3 standing)"),
        ("third- and fourth-year students", r#""third""#),
        ("two years of school French", r#""two years of school French""#),
        ("3 units of high school algebra", r#""3 units of high school algebra""#),
    ]);
}

#[test]
fn what_is_not_understood_never_makes_a_rule_stricter() {
    check(&[
        ("A or permission of instructor", r#"A; "permission of instructor""#),
        ("A or equivalent and B", r#"A; B; "equivalent""#),
        ("A or a course in microscopy", r#""a course in microscopy""#),
        ("A, B, or consent", r#"A or B; "consent"; doubtful"#),
        ("A, B, and C, or consent", r#"A; B; C; "consent""#),
        ("A and enrolment in a Major or Medial Plan", r#"A; "enrolment in a Major or Medial Plan""#),
        ("A, ''B or a like course''", r#"A; "B or a like course""#),
        ("A; not open after MATH 101 or 7.10", r#"A; "not open after MATH 101 or 7.10""#),
        ("A; B, C or equivalent recommended", r#"A; "B, C or equivalent recommended""#),
        ("A, B (recommended)", r#"A; "B (recommended)""#),
        ("MATH 101 (undergraduates)", r#""MATH 101 (undergraduates)""#),
        ("a course in sets and logic", r#""a course in sets"; "logic""#),
        ("MATH 101 required unless waived", r#""MATH 101 required unless waived""#),
        ("freshmen and sophomores", r#""freshmen""#),
        ("MATH 101 for majors", r#""MATH 101 for majors""#),
        ("some calculus, sets and logic", r#""some calculus, sets"; "logic""#),
    ]);
}

#[test]
fn a_placement_test_is_a_way_in_only_on_request() {
    check(&[("MATH 101 or placement", r#"MATH 101; "placement"; test"#)]);
    check_as(Purpose::Needs, Placement::IsAWayIn, &[("A; MATH 101 or placement", r#"A; "placement"; test"#)]);
}

#[test]
fn exclusions_are_no_prerequisites() {
    check(&[
        ("EXCLUSION: MATH 101. A prerequisite of MATH 102.", "MATH 102; never MATH 101"),
        ("Prereq: A\nExclusion No more than 3.0 units from OWN 400/3.0; MATH 210/3.0", "A; never MATH 210"),
        ("Exclusion: at most 6 units from OWN 400, MATH 210", r#""Exclusion: at most 6 units from OWN 400, MATH 210""#),
        ("One-Way Exclusion may not be taken with MATH 210", r#""One-Way Exclusion may not be taken with MATH 210""#),
        ("A. One-Way Exclusion: MATH 210", r#"A; "One-Way Exclusion: MATH 210""#),
    ]);
}

#[test]
fn only_labelled_sentences_of_a_description_are_read() {
    let cases = [
        ("Builds on MATH 210. Prerequisite: MATH 101 or 102. Meets with HIST 301.", "MATH 101 or MATH 102"),
        ("A prerequisite for MATH 210. Recommended prerequisite: MATH 101.", ""),
    ];
    check_as(Purpose::Unrelated, Placement::NeedsTheCourse, &cases);
}
