//! Layouts, questions and the account of the rows.

use super::*;
use crate::{
    catalog::{Term, Years},
    formats::exchange::sheets::{Grid, to_xlsx},
    knowledge::{Depth, ForgettingPreset},
};

fn trial(text: &str) -> Trial {
    Trial::run(&Source::from_text("test", text).unwrap(), &Choices::default(), None)
}

fn workbook(sheets: &[(&'static str, &str)]) -> Source {
    let rows = |text: &str| text.lines().map(|line| line.split(',').map(Into::into).collect()).collect();
    let grids: Vec<Grid> = sheets.iter().map(|&(name, text)| Grid { name, rows: rows(text) }).collect();
    Source::from_bytes("test", &to_xlsx(&grids).unwrap()).unwrap()
}

#[test]
fn a_doubtful_table_is_asked_about_and_each_answer_settles_it() {
    let cases = [
        ("Code,Title,Credits,Studium,Eigenarbeit\nGE101,Rocks,3,2,1\nGE102,Maps,4,3,2", "a map's marks", 2),
        ("Code,Title,Wgt\nGE101,Rocks,6\nGE102,Maps,4", "No heading names the credits", 2),
        ("Code,Title,Credits,Links\nGE101,Rocks,3,\nGE102,Maps,4,GE101", "names other courses", 3),
        ("Alt,Neu,Title,Credits\nGE101,ER110,Rocks,3\nGE102,ER120,Maps,4", "could be the courses' ids", 2),
        ("Code,Row,Left,Right\nGE101,9,17,12\nGE102,8,3,14", "a map's marks", 4),
        ("Code,Credits\nGE101,Rocks\nGE102,Maps\nGE103,Caves", "hold no number", 1),
        (",Alpha,Beta\nGamma,I,R\nDelta,M,", "rows or its columns", 2),
        ("Code,Credits,Room\nGE1,3,a1\nGE1,4,b2\nGE1,5,c3\nGE1,6,d4", "share an id", 1),
        ("Code,Title,Credits,Prerequisites\nGE101,Rocks,3,\nGE102,Maps,4,#REF!", "holds an error", 1),
    ];
    for (text, reason, count) in cases {
        let question = trial(text).question.unwrap_or_else(|| panic!("no question about {text}"));
        assert!(question.reasons[0].contains(reason) && question.answers.len() == count, "{question:#?}");
        for answer in question.answers {
            let settled = Trial::run(&Source::from_text("test", text).unwrap(), &answer.choices, None);
            assert!(settled.question.is_none() && answer.summary.starts_with(&settled.result.unwrap().summary()));
        }
    }
}

#[test]
fn an_ordinary_table_needs_no_question() {
    for text in [COURSES, MAP, LEVELS, ANALYTICS, "CS101\tIntro\t3\nCS102\tMore\t4"] {
        assert!(trial(text).question.is_none(), "{text}");
    }
}

#[test]
fn every_row_is_accounted_for() {
    let imported =
        import("Geology\nCode,Title,Credits\nYear 1\nGE101,Rocks,3\nGE101,Rocks,3\n,,4\nGE102,Maps,4\nTotal,,7");
    let expected = "3 rows read, 1 of them as more of an earlier row. 4 left out: 1 without an id or a name, \
                    1 above the headings, 1 with headings or a subheading and 1 with a total or an average.";
    assert_eq!(imported.account.to_string(), expected);
    assert_eq!(course(&imported, "GE102").usual_year, Some(1));
}

#[test]
fn a_table_beside_the_courses_makes_no_course_of_a_subheading() {
    let imported = import(
        "Code,Title,Units,,Type,Needed\nGE101,Rocks,3,,Core,24\n,,,,Free,6\nYear 1 Term 2,,,,Field,9\nGE102,Maps,3",
    );
    assert_eq!((imported.catalog.courses.len(), imported.account.lost()), (2, 0));
}

#[test]
fn a_map_goes_on_over_sheets_and_course_tables_are_asked_about() {
    let source = workbook(&[("Skills", "Course,Writing,Ethics\nGE101,I,R"), ("More", "Course,Maps,Rocks\nGE101,M,Q")]);
    let imported = Trial::run(&source, &Choices::default(), None).result.unwrap();
    assert_eq!(levels(&course(&imported, "GE101").teaches), "Writing 30%, Ethics 70%, Maps 100%");
    assert_noted(&imported, Some(2), "Row 2 of More");

    let source = workbook(&[("Geology", "Code,Credits\nGE101,3"), ("Mapping", "Code,Credits\nMA101,4")]);
    let together = &Trial::run(&source, &Choices::default(), None).question.unwrap().answers[1];
    assert_eq!(Trial::run(&source, &together.choices, None).result.unwrap().catalog.courses.len(), 2);
}

#[test]
fn maps_that_cannot_be_joined_are_asked_about_and_other_tables_pointed_out() {
    let (first, second) = ("Outcome,GE101,GE102\nMaps,I,R", "Skill ID,Notes,GE201,GE202\nPLO 1,New,M,R");
    let question = Trial::run(&workbook(&[("A", first), ("B", second)]), &Choices::default(), None).question.unwrap();
    let titles: Vec<&str> = question.answers.iter().map(|answer| answer.title.as_str()).collect();
    assert_eq!(titles, ["Only the sheet `A`", "Only the sheet `B`"]);

    let trial = Trial::run(&workbook(&[("List", COURSES), ("Map", MAP)]), &Choices::default(), None);
    assert!(trial.question.is_none());
    assert_noted(&trial.result.unwrap(), None, "There is more about courses in `Map`");
}

#[test]
fn indicators_with_long_codes_are_no_courses_and_neither_are_counts_of_marks() {
    let trial = trial(
        "Indicator,Description,GE.101,GE.102,GE.103,T,A\n\
         GE-1-KB-1,Names rocks,TA,,T,2,1\n\
         GE-1-KB-2,Draws maps,,TA,A,1,2\n\
         GE-1-KB-3,Finds caves,,,,0,0\n\
         Course totals,T,1,1,1\n\
         ,A,1,1,1\n\
         ,,,,,3,3",
    );
    assert!(trial.question.is_none());
    let imported = trial.result.unwrap();
    assert_eq!((imported.catalog.courses.len(), imported.catalog.knowledge.len(), imported.account.lost()), (3, 3, 0));
    assert_eq!(levels(&course(&imported, "GE.102").teaches), "GE-1-KB-2 50%");
}

#[test]
fn in_a_list_of_past_terms_a_renamed_course_is_still_one() {
    let term = |term: &str, name: &str| {
        format!("GE101,{name},{term}\nGE102,Maps,{term}\nGE103,Caves,{term}\nGE104,Ice,{term}\n")
    };
    let rows = [term("Fall 2030", "Rocks"), term("Fall 2031", "Stones"), term("Spring 2032", "Stones")].concat();
    let imported = import(&format!("Code,Title,Term\n{rows}"));
    assert_eq!(imported.catalog.courses.len(), 4);
    assert_noted(&imported, Some(6), "also called `Stones`");
    assert_eq!(import("Code,Title,Credits\nGE101,Rocks,3\nGE101,Ice,3\nGE101,Ice,3").catalog.courses.len(), 2);
}

#[test]
fn the_turnus_of_a_module_wins_over_its_usual_semester() {
    let imported = import("Modulnummer,LP,Sem,Modulturnus,Moduldauer\nGE101,6,3,Jedes Semester,2 Semester");
    let course = course(&imported, "GE101");
    assert_eq!((&course.offered, course.lasts), (&None, Some(2)));
}

#[test]
fn of_sheets_named_after_years_the_latest_is_read() {
    let source = workbook(&[("Plan 2029", "Code,Credits\nGE101,3"), ("Plan 2031", "Code,Credits\nGE101,4")]);
    let trial = Trial::run(&source, &Choices::default(), None);
    assert!(trial.question.is_none());
    assert_eq!(trial.result.unwrap().catalog.courses[0].credits, Credits::whole(4));
}

#[test]
fn choices_are_remembered_for_the_same_headings_only() {
    let source = |text| Source::from_text("test", text).unwrap();
    let choices = Choices {
        columns: [(2, Role::Credits)].into(),
        marks: vec![("I".into(), Meaning::of(Depth::Masters))],
        summer: true,
        ..Choices::default()
    };
    let mut remembered = Remembered::default();
    remembered.keep(&source("Code,Title,Wgt\nGE101,Rocks,6"), &choices);
    assert_eq!(remembered.recall(&source("CODE;Title;Wgt\nGE900;Caves;2")), Some(choices));
    assert_eq!(remembered.recall(&source("Code,Wgt,Title\nGE900,2,Caves")), None);
}

#[test]
fn a_maps_marks_are_ceilings_and_estimates_and_a_new_catalog_forgets_as_is_typical() {
    let imported = import("Course,Writing,Ethics,Maps\nGE101,I,Assessed,60%\nGE102,M,R,");
    let (first, writing) = (course(&imported, "GE101"), "Writing".into());
    assert_eq!((Depth::of(first, &writing), first.is_lesson_estimated(&writing)), (Some(Depth::Introduces), true));
    assert_eq!((levels(&first.teaches), &first.refreshes), ("Writing 30%, Maps 60%".into(), &vec!["Ethics".into()]));
    assert!(!first.is_lesson_estimated(&"Maps".into()));
    assert_eq!(
        ForgettingPreset::of(&imported.catalog.decay, &imported.catalog.program),
        Some(ForgettingPreset::Typical)
    );
}

#[test]
fn seasons_keep_the_files_words_and_summer_is_planned_only_on_request() {
    let text =
        "Código,Créditos,Semestre\nGE101,3,Otoño\nGE102,3,Verano\nGE103,6,Anual\nGE104,3,\"Primavera, años alternos\"";
    let imported = import(text);
    let summer_limit = |imported: &Imported| imported.catalog.program.load(Term::new(3)).courses.max;
    assert_eq!(imported.catalog.program.seasons, ["otoño", "primavera", "verano"]);
    assert_eq!((course(&imported, "GE103").lasts, course(&imported, "GE104").years), (Some(2), Some(Years::Odd)));
    assert_eq!(summer_limit(&imported), Some(0));
    assert_noted(&imported, None, "no plan can take `GE102`");
    assert_eq!(summer_limit(&try_import(text, &Choices { summer: true, ..Choices::default() }, None).unwrap()), None);
}

#[test]
fn a_semester_beside_a_year_is_that_of_each_year() {
    let imported = import("Code,Year,Semester,Credits\nGE101,1,1,3\nGE201,2,1,3\nGE202,2,2,3");
    let (catalog, course) = (&imported.catalog, course(&imported, "GE202"));
    assert_eq!(
        (catalog.terms_in_words(catalog.program.offered_terms(course)).as_str(), course.usual_year),
        ("spring", Some(2))
    );
}

#[test]
fn rules_in_words_are_stored_and_shown_beside_their_text() {
    let imported = import(
        "Code,Title,Credits,Description,Prerequisites\nGE101,Rocks,3,,\nGE102,Maps,3,Relief. Prerequisite: GE101.,\n\
         GE300,Camp,3,,Junior standing; GE101 or placement",
    );
    assert_eq!(course(&imported, "GE102").after.as_str(), "GE101");
    assert_eq!(course(&imported, "GE300").passed[0].min_credits, Credits::whole(48));
    assert_eq!(imported.reviews[0].reading, "After GE101. Needs 48 credits (Year 3 standing).");
    assert_noted(&imported, Some(4), "the only way in");
}

#[test]
fn a_duration_counts_terms_only_where_the_file_says_so() {
    let imported = import("Code,Credits,Duration\nGE101,(3),3\nGE102,6,2 semesters");
    let [first, second] = ["GE101", "GE102"].map(|id| course(&imported, id));
    assert_eq!((first.credits, first.lasts, second.lasts), (Credits::whole(3), None, Some(2)));
}

#[test]
fn a_column_of_connectors_joins_the_rows_of_a_course() {
    let imported =
        import("Course,Title,And/Or,Prerequisite\nGE101,Rocks,,\nGE102,Maps,,\nGE300,Camp,,GE101\nGE300,Camp,Or,GE102");
    assert_eq!(course(&imported, "GE300").after.as_str(), "GE101 or GE102");
}

#[test]
fn pass_rates_come_from_rates_or_grades_and_add_no_course_to_a_catalog() {
    let base = import(COURSES).catalog;
    let tables = [
        "course,pass rate\nCS101 Algebra,75%\nZZ900,50%",
        "course,DFW rate\nCS101,25\nZZ900,50",
        "course;passed;failed\nCS101;3.000;1.000\nZZ900;1;1",
        "course,students,passed\nCS101,1 200,900\nZZ900,2,1",
        "Course,Term,A,B,C-,F,W\nCS101,Fall,20,10,0,10,0\ncs 101,Spring,10,10,10,5,5\nZZ900,Fall,9,0,0,1,0",
    ];
    for text in tables {
        let imported = try_import(text, &Choices::default(), Some(&base)).unwrap();
        assert_eq!(course(&imported, "CS101").pass_rate, Some(Level::from_percent(75)), "{text}");
        assert_eq!(imported.summary(), "1 course changed.");
        assert_noted(&imported, None, "`ZZ900`");
    }
}
