mod frameworks;
mod fuzz;
mod layouts;
mod tables;

use super::*;
use crate::{
    catalog::{Catalog, Course, Credits, Entry, Level, Levels},
    formats::{exchange::sheets::Source, yaml},
    problem::{Case, Problem},
    solve::{Monitor, Options, Verdict, solve},
};

pub const COURSES: &str = "code,title,credits,offered,prerequisites
CS101,Algèbre du café,4.5,Fall,
CS102,Data Structures,3,Spring,CS101
CS201,Compilers,3,Fall & Spring,CS101 and (CS102 or permission of instructor)
";
pub const MAP: &str = "Course,Term,Writing,Ethics,Design\nCS101,F,I,,\nCS102,S,\"I, R\",M,\n";
pub const LEVELS: &str = "career,skill,level\nAnalyst,Writing,3.5\nAnalyst,Logic,6\nTester,Logic,0\nTester,Writing,7\n";
pub const ANALYTICS: &str = "Curriculum,Pottery,,\nDegree Plan,Two years\nSystem Type,Quarter\nCourses
Course ID,Course Name,Prefix,Number,Prerequisites,Corequisites,Strict-Corequisites,Credit Hours,Term
1,Clay,ART,10,,,,4,1
2,Kilns,ART,20,1,,,4,2
3,Kilns Lab,ART,20,,,2,1,2
Additional Courses
Course ID,Course Name,Prefix,Number,Prerequisites,Corequisites,Strict-Corequisites,Credit Hours,Term
4,Free elective,,,1;2,3,,3,3
";

fn try_import(text: &str, choices: &Choices, base: Option<&Catalog>) -> Result<Imported, ImportError> {
    let source = Source::from_text("test", text).unwrap();
    Reading::detect(&source, choices, base).apply(&source, base)
}

fn import(text: &str) -> Imported {
    try_import(text, &Choices::default(), None).unwrap()
}

fn course<'a>(imported: &'a Imported, id: &str) -> &'a Course {
    imported.catalog.courses.get(id).unwrap_or_else(|| panic!("no {id} in {}", yaml::write(&imported.catalog)))
}

fn levels(levels: &Levels) -> String {
    levels.iter().map(|(id, level)| format!("{id} {level}")).collect::<Vec<_>>().join(", ")
}

#[track_caller]
fn assert_noted(imported: &Imported, row: Option<usize>, words: &str) {
    assert!(imported.notes.iter().any(|note| note.row == row && note.text.contains(words)), "{:#?}", imported.notes);
}

#[test]
fn marks_that_rise_from_one_in_a_short_map_are_no_row_numbers() {
    let text = "No,Course,Hours,Writing,Statistics,Notes\n1,GEO101,3,1,,core\n2,GEO201,4,2,1,\n3,GEO301,3,3,2,new";
    let as_map = try_import(text, &Choices { kind: Some(Kind::Map), ..Choices::default() }, None).unwrap();
    assert_eq!(levels(&course(&as_map, "GEO301").teaches), "Writing 100%, Statistics 70%");
}

#[test]
fn each_kind_is_detected() {
    let cases = [
        (COURSES, Kind::Courses),
        ("Code,Name,Credits,Lecture hours,Lab hours\nA1,One,3,2,1\nA2,Two,3,3,0", Kind::Courses),
        ("CS101\tIntro\t3\nCS102\tMore\t4", Kind::Courses),
        ("code,level,skills,credits\nCS101,100,coding,3\nCS201,200,design,3", Kind::Courses),
        ("Course,Knowledge,Level\nCS1,a,1\nCS1,b,2\nCS2,a,3", Kind::CourseLevels),
        (MAP, Kind::Map),
        (",1,2,3\nME 101,1,0,1\nME 102,0,1,1", Kind::Map),
        ("Module,Credits,Knowledge,Skills,Values\nAlpha,5,x,,x\nBeta,5,,x,", Kind::Map),
        ("Course,CS101,CS102\nWriting,I,R\nEthics,,M", Kind::TransposedMap),
        ("Outcome,Alpha,Beta\nWriting,20%,50%\nEthics,,10%", Kind::TransposedMap),
        (",Alpha,Beta\nPLO 1,1,2\nPLO 2,3,", Kind::TransposedMap),
        ("course,knowledge,level\nA,logic,0.5", Kind::CourseLevels),
        ("Course,Objective,Level\nCS101,logic,I\nCS102,logic,M", Kind::CourseLevels),
        (LEVELS, Kind::ObjectiveLevels),
        (ANALYTICS, Kind::CurricularAnalytics),
    ];
    for (text, kind) in cases {
        let source = Source::from_text("test", text).unwrap();
        assert_eq!(Reading::detect(&source, &Choices::default(), None).kind, kind, "{text}");
        assert!(!import(text).tallies.is_empty());
    }
}

#[test]
fn a_course_table_gives_credits_seasons_rules_and_notes() {
    let imported = import(COURSES);
    let (first, last) = (course(&imported, "CS101"), course(&imported, "CS201"));
    assert_eq!(first.credits, Credits::from_raw(450));
    assert_eq!(imported.catalog.terms_in_words(imported.catalog.program.offered_terms(first)), "fall");
    assert_eq!(last.after.as_str(), "CS101 and CS102");
    assert!(last.note.contains("permission of instructor"));
    assert_noted(&imported, Some(4), "asks for `permission of instructor`");
    assert_eq!(imported.catalog.courses.len(), 3);
}

#[test]
fn files_as_people_save_them_give_the_same_catalog() {
    let semicolons = COURSES.replace(',', ";").replace("4.5", "4,5");
    let reversed: Vec<String> = COURSES.lines().map(|line| line.rsplit(',').collect::<Vec<_>>().join("\t")).collect();
    let variants = [
        encoding_rs::WINDOWS_1252.encode(&semicolons).0.into_owned(),
        "\u{feff}".encode_utf16().chain(reversed.join("\r\n").encode_utf16()).flat_map(u16::to_le_bytes).collect(),
        format!("Our courses, 2031\n\n,,\n{COURSES}Total,,10.5,,\n").into(),
        COURSES.replace(',', " , ").replace('\n', "\n\n").replace("è", "e\u{300}").into(),
        COURSES
            .replace("code,title,credits", "CODE,Title ,Credits (ECTS)")
            .replace("Fall", "FALL")
            .replace(",CS101", ",cs 101")
            .into(),
    ];
    let text = |catalog: &Catalog| yaml::write(catalog).replace("cs 101", "CS101");
    for bytes in variants {
        let source = Source::from_bytes("test", &bytes).unwrap();
        let imported = Reading::detect(&source, &Choices::default(), None).apply(&source, None).unwrap();
        assert_eq!(text(&imported.catalog), text(&import(COURSES).catalog));
    }
}

#[test]
fn damaged_rows_are_named_and_the_rest_loads() {
    let imported = import(
        "id,name,credits,prereq\nA1,One,4,A1\nB2,Two,?,ZZ 999\n,,5,\nA1,Other,4,\nB2,two,,A1\nC3,Three,1-3,,stray\nX (old),Four,4,",
    );
    let ids: Vec<_> = imported.catalog.courses.iter().map(|course| course.id.as_str()).collect();
    assert_eq!(ids, ["A1", "B2", "A1-2", "C3", "x-old"]);
    assert_eq!((course(&imported, "B2").credits, course(&imported, "B2").after.as_str()), (Credits::whole(4), "A1"));
    let faults = [
        (2, "itself"),
        (3, "`?`"),
        (3, "`ZZ 999`"),
        (4, "left out"),
        (5, "duplicate"),
        (6, "merged"),
        (7, "`1-3`"),
        (7, "`stray`"),
        (8, "`X (old)`"),
    ];
    faults.into_iter().for_each(|(row, words)| assert_noted(&imported, Some(row), words));
    assert_noted(&imported, None, "default of 4 credits");
}

#[test]
fn prefix_and_number_make_the_id() {
    let imported = import("ID,Subject,Number,Title,Prerequisites\n901,MATH,101,Sets,\n902,MATH,102,Logic,MATH101");
    assert_eq!(course(&imported, "MATH 102").after.as_str(), "MATH 101");
}

#[test]
fn a_map_reads_the_same_either_way_round() {
    let (rows, columns) = (import(MAP), import("Outcome,CS101,CS102\nWriting,1,2\nEthics,0,3\nDesign,,"));
    for imported in [&rows, &columns] {
        assert_eq!(levels(&course(imported, "CS102").teaches), "Writing 70%, Ethics 100%");
        assert_eq!(imported.catalog.knowledge.len(), 3);
        assert_noted(imported, None, "default of 3 credits");
    }
}

#[test]
fn rows_that_are_no_courses_or_outcomes_are_told_apart() {
    let imported = import("Outcome,CS101,CS102\nCredits,6,4\nWriting,1,2\nEthics,0,3");
    assert_eq!((course(&imported, "CS101").credits, imported.catalog.knowledge.len()), (Credits::whole(6), 2));
    assert_eq!(levels(&course(&imported, "CS101").teaches), "Writing 30%");
    let imported = import("Course,Writing,Ethics\nYear 1\nCS101,I,\nCS102\nElectives\nCS103,R,M\nKey: I = Introduced");
    assert_eq!(imported.catalog.courses.len(), 3);
    assert_eq!(import(",1,2,3\nME 101,1,2,3\nME 102,,1,2").catalog.courses.len(), 2);
    assert_noted(&imported, Some(5), "`Electives` stands alone");
}

#[test]
fn a_stray_byte_spoils_no_other_letter() {
    let bytes = ["id,name\nA1,Géométrie élémentaire\nA2,No".as_bytes(), b"\xebl"].concat();
    let rows = &Source::from_bytes("test", &bytes).unwrap().sheets[0].rows;
    assert_eq!([rows[1].cell(1), rows[2].cell(1)], ["Géométrie élémentaire", "Noël"]);
}

#[test]
fn knowledge_with_a_foreign_code_is_matched_by_name() {
    let text = "career,skill id,skill,level\nEditor,2.A,writing,60%";
    let imported = try_import(text, &Choices::default(), Some(&import(MAP).catalog)).unwrap();
    assert_eq!(levels(&imported.catalog.objectives[0].requires), "Writing 60%");
    assert_noted(&imported, None, "same name");
}

#[test]
fn an_import_into_a_catalog_keeps_what_it_does_not_mention() {
    let base = import(COURSES).catalog;
    let imported = try_import(&MAP.replace("CS101", "cs-101"), &Choices::default(), Some(&base)).unwrap();
    let changed = course(&imported, "CS101");
    assert_eq!(
        (changed.credits, changed.label(), levels(&changed.teaches).as_str()),
        (Credits::from_raw(450), "Algèbre du café", "Writing 30%")
    );
    assert_eq!(
        imported.tallies.iter().map(Tally::to_string).collect::<Vec<_>>(),
        ["2 courses changed", "3 knowledge items added"]
    );
    assert_eq!(try_import(COURSES, &Choices::default(), Some(&imported.catalog)).unwrap().tallies, []);
}

#[test]
fn long_tables_follow_their_scale() {
    let objectives = import(LEVELS).catalog.objectives;
    assert_eq!(
        [0, 1].map(|objective| levels(&objectives[objective].requires)),
        ["Writing 50%, Logic 86%", "Writing 100%"]
    );
    let imported =
        import("course,knowledge,relation,level\nA,logic,teaches,60%\nB,Logic,requires,40%\n,sets,refreshes,");
    assert_eq!(
        (levels(&course(&imported, "A").teaches), levels(&course(&imported, "B").requires)),
        ("logic 60%".into(), "logic 40%".into())
    );
    assert_eq!(course(&imported, "B").refreshes, ["sets".into()]);
}

#[test]
fn choices_override_what_is_detected() {
    let marks = vec![("i".into(), Meaning::Needs(Level::from_percent(10))), ("M".into(), Meaning::Refresh)];
    let choices =
        Choices { marks, credits: Some(Credits::whole(5)), columns: [(1, Role::Ignore)].into(), ..Choices::default() };
    let imported = try_import(MAP, &choices, None).unwrap();
    let course = course(&imported, "CS102");
    assert_eq!((levels(&course.requires), levels(&course.teaches)), ("Writing 10%".into(), "Writing 70%".into()));
    assert_eq!((course.credits, course.refreshes.len(), &course.offered), (Credits::whole(5), 1, &None));

    let choices = Choices { add_missing: true, ..Choices::default() };
    assert_eq!(try_import("id,prereq\nAB10,AB05", &choices, None).unwrap().catalog.courses.len(), 2);
    assert!(matches!(try_import("name,colour\nball,red", &choices, None), Err(ImportError::NoColumn { .. })));
}

#[test]
fn a_degree_plan_is_ready_to_use_even_if_it_breaks_its_own_requisites() {
    let broken = ANALYTICS.replace("4,2\n", "4,1\n").replace("1,2\n", "1,1\n").replace("3,3\n", "3,1\n");
    for text in [ANALYTICS, &broken] {
        let imported = import(text);
        let catalog = &imported.catalog;
        assert_eq!(course(&imported, "Free elective").after.as_str(), "ART 10 and ART 20");
        assert_eq!((course(&imported, "ART 20-2").with.as_str(), catalog.program.terms), ("ART 20", 3));
        assert_eq!(catalog.objectives[0].required.len(), 4);
        let problem = Problem::compile(catalog, &Case::of_plan(&catalog.plans[0])).unwrap();
        assert_eq!(solve(&problem, &Options::default(), &Monitor::default()).verdict, Verdict::Reachable);
        assert_eq!(imported.notes.iter().any(|note| note.text.contains("breaks its own")), text == broken);
    }
}

#[test]
fn a_row_of_dashes_under_the_headings_is_no_course() {
    assert_eq!(import(&ANALYTICS.replace("1,Clay", ",,,,,,,-,-\n1,Clay")).catalog, import(ANALYTICS).catalog);
}

#[test]
fn a_strict_corequisite_that_cannot_hold_is_loosened() {
    let imported = import(&ANALYTICS.replace("3,Kilns Lab,ART,20,,,2", "3,Kilns Lab,ART,20,2,,1"));
    let lab = course(&imported, "ART 20-2");
    assert_eq!([&lab.after, &lab.with_or_after, &lab.with].map(|rule| rule.as_str()), ["ART 20", "ART 10", ""]);
    assert_noted(&imported, Some(8), "became a plain corequisite");
}

#[test]
fn a_misspelt_heading_of_a_curriculum_is_named_and_read_on_request() {
    let text = ANALYTICS.replace("Strict-Corequisites", "Strict-Corequisties");
    assert_noted(&import(&text), Some(5), "looks misspelt");
    let choices = Choices { columns: [(6, Role::With)].into(), ..Choices::default() };
    assert_eq!(course(&try_import(&text, &choices, None).unwrap(), "ART 20-2").with.as_str(), "ART 20");
}

#[test]
fn the_faults_of_a_curriculum_are_named() {
    let text = ANALYTICS
        .replace("1,Clay,ART,10,,", "1,Clay,ART,10,\"2,77\",")
        .replace("3,Kilns Lab", "2,Kilns Lab")
        .replace("4,Free", "1.5E+11,Free");
    let imported = import(&text);
    for (row, words) in [(6, "unknown Course ID `77`"), (6, "cycle"), (8, "duplicate"), (11, "`1.5E+11`")] {
        assert_noted(&imported, Some(row), words);
    }
    assert_eq!(imported.catalog.courses.len(), 4);
}
