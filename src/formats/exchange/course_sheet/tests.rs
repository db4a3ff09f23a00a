use std::{fs, path::PathBuf, process::Command};

use tempfile::TempDir;

use super::{
    COMMENT, SheetMaker, TEACHER, read_all,
    testing::{Tab, fill_in},
    workbooks_in, write_into_folder,
};
use crate::{
    catalog::{Catalog, Course, Knowledge, Level, SheetStatus, edits, validate},
    formats::yaml,
    knowledge::{Depth, Need},
    team::answers::{Review, accept},
};

const LESSON: usize = 1;
const NEED: usize = 2;

fn school() -> Catalog {
    yaml::parse(
        "format: 2
name: School
program: {terms: 4}
knowledge:
  - {id: algebra, name: Algebra}
  - {id: proofs, name: Proofs}
  - {id: '007', name: '=1+1'}
  - {id: graphs, name: Graph theory}
  - {id: ethics, name: Ethics}
courses:
  - id: '6.100'
    name: Discrete mathematics
    description: Counting, and some graph theory.
    credits: 5
    teaches: {proofs: 0.7, '007': 0.45}
    up_to: {proofs: 0.7}
    requires: {algebra: 0.4}
    teaches_estimated: {proofs: 0.7, '007': 0.45}
    requires_estimated: {algebra: 0.4}
  - {id: B, name: Botany, credits: 5, refreshes: [algebra]}",
    )
    .unwrap()
}

fn sent(catalog: &Catalog) -> (TempDir, PathBuf) {
    let folder = tempfile::tempdir().unwrap();
    let path = write_into_folder(&SheetMaker::new(catalog), &catalog.courses[0], folder.path()).unwrap();
    (folder, path)
}

fn reviewed(catalog: &Catalog, paths: &[PathBuf]) -> Review {
    let returned = read_all(paths);
    Review::new(catalog, &returned.sheets, returned.skipped)
}

fn after_accepting(catalog: &Catalog, review: &Review) -> Catalog {
    let mut catalog = catalog.clone();
    accept(&mut catalog, review.proposals().filter(|proposal| proposal.doubt.is_none()));
    catalog
}

fn texts(review: &Review) -> Vec<&str> {
    review.proposals().map(|proposal| proposal.text.as_str()).collect()
}

fn answer(tab: &mut Tab) {
    tab.set(TEACHER, 1, "A teacher");
    tab.set(COMMENT, 1, "=SUM(A1:A9)");
    tab.set("Proofs", LESSON, " masters ");
    tab.set("Graph theory", LESSON, "No");
    tab.set("ethics", NEED, "Needs basic knowledge");
    tab.set("no: [yes] #1", LESSON, "Introduces");
}

#[test]
fn answers_become_confirmed_values_and_text_stays_text() {
    let (catalog, (_folder, path)) = (school(), sent(&school()));
    fill_in(&path, answer);
    let review = reviewed(&catalog, std::slice::from_ref(&path));
    let expected = [
        "Masters Proofs, in place of “Develops”",
        "Neither teaches nor uses Graph theory",
        "Needs basic knowledge of Ethics",
        "Introduces no: [yes] #1 (a new item)",
        "Confirm 2 estimates that the teacher agrees with",
        "Keep the comment “=SUM(A1:A9) (A teacher)”",
        "Mark the course as confirmed",
    ];
    assert_eq!(texts(&review), expected);

    let accepted = yaml::parse(&yaml::write(&after_accepting(&catalog, &review))).unwrap();
    let course = &accepted.courses[0];
    assert_eq!(Depth::of(course, &"proofs".into()), Some(Depth::Masters));
    assert_eq!((course.teaches["007"], course.requires["ethics"]), (Level::from_percent(45), Need::Basic.level()));
    assert!(course.teaches_estimated.is_empty() && course.requires_estimated.is_empty());
    assert_eq!((course.sheet, &course.not_taught[..]), (Some(SheetStatus::Confirmed), &["graphs".into()][..]));
    assert_eq!(course.sheet_comment, "=SUM(A1:A9) (A teacher)");
    assert_eq!((accepted.knowledge[5].name.as_str(), validate(&accepted)), ("no: [yes] #1", vec![]));
    assert_eq!(texts(&reviewed(&accepted, &[path])), [""; 0], "reading it again changes nothing");
}

#[test]
fn a_sheet_that_nobody_touched_confirms_nothing_unless_asked() {
    let (catalog, (_folder, path)) = (school(), sent(&school()));
    let review = reviewed(&catalog, &[path]);
    assert_eq!((review.proposals().count(), after_accepting(&catalog, &review)), (2, catalog));
}

#[test]
fn sorted_rows_and_a_new_column_read_the_same() {
    let (_folder, path) = sent(&school());
    fill_in(&path, answer);
    let paths = [path];
    let before = read_all(&paths).sheets;
    fill_in(&paths[0], |tab| {
        tab.0.sort();
        tab.0.iter_mut().for_each(|row| row.insert(0, String::new()));
    });
    assert_eq!(read_all(&paths).sheets, before);
}

#[test]
fn a_sheet_from_an_older_catalog_never_takes_back_newer_work() {
    let (_folder, path) = sent(&school());
    fill_in(&path, |tab| {
        tab.set("Proofs", LESSON, "Masters");
        tab.set("=1+1", LESSON, "Uses");
        tab.set("Graph theory", LESSON, "Develops");
    });
    let mut newer = school();
    let course = newer.courses.at_mut(0);
    course.teach(&"proofs".into(), Depth::Introduces);
    course.need(&"algebra".into(), Need::Thorough.level());
    course.estimate_need(&"algebra".into());
    course.teach(&"ethics".into(), Depth::Develops);
    edits::rename::<Course>(&mut newer, "6.100", "MA1").unwrap();
    edits::rename::<Knowledge>(&mut newer, "graphs", "networks").unwrap();
    edits::delete::<Knowledge>(&mut newer, &[2]);

    let review = reviewed(&newer, &[path]);
    assert!(review.courses[0].proposals[0].doubt.as_ref().unwrap().contains("changed this since"));
    assert_eq!(review.courses[0].remarks, ["=1+1 is no longer in the catalog, so its answer is left out."]);
    let mut expected = newer.clone();
    expected.courses.at_mut(0).teach(&"networks".into(), Depth::Develops);
    expected.courses.at_mut(0).sheet = Some(SheetStatus::Confirmed);
    assert_eq!(after_accepting(&newer, &review), expected);
}

#[test]
fn what_cannot_be_read_or_is_disputed_is_said() {
    let catalog = school();
    let (folder, first) = sent(&catalog);
    let second = write_into_folder(&SheetMaker::new(&catalog), &catalog.courses[0], folder.path()).unwrap();
    fill_in(&first, |tab| {
        tab.set("Proofs", LESSON, "55 %");
        tab.set("Graph theory", LESSON, "a bit");
        tab.set("", LESSON, "Masters");
        tab.0.retain(|row| row[0] != "Algebra");
    });
    fill_in(&second, |tab| tab.set("Proofs", LESSON, ""));
    let review = reviewed(&catalog, &[first, second]);
    let [first, second] = &review.courses[..] else { panic!("{review:?}") };
    assert!(first.remarks[0].contains("“a bit” for Graph theory") && first.remarks[2].contains("row for Algebra"));
    assert!(first.remarks[1].contains("names no knowledge"));
    assert_eq!(first.proposals[0].text, "Adds 55% to Proofs, in place of “Develops”");
    assert!(second.proposals[0].doubt.as_ref().unwrap().contains("answers this differently"));
}

#[test]
fn a_damaged_or_foreign_workbook_is_named_and_the_others_are_read() {
    let catalog = school();
    let (folder, good) = sent(&catalog);
    let bytes = fs::read(&good).unwrap();
    fs::write(folder.path().join("cut.xlsx"), &bytes[..bytes.len() / 2]).unwrap();
    fs::write(folder.path().join("~$open.xlsx"), "a lock file").unwrap();
    let mut budget = rust_xlsxwriter::Workbook::new();
    budget.add_worksheet().write(0, 0, "Budget").unwrap();
    budget.save(folder.path().join("budget.xlsx")).unwrap();
    let mut elsewhere = Catalog { name: "Another school".into(), ..school() };
    elsewhere.courses.at_mut(1).name = "Business".into();
    write_into_folder(&SheetMaker::new(&elsewhere), &elsewhere.courses[1], folder.path()).unwrap();

    let review = reviewed(&catalog, &workbooks_in(folder.path()));
    let starts = ["budget.xlsx is not a course sheet", "cut.xlsx is damaged", "B Business.xlsx is about Business"];
    assert_eq!((review.courses.len(), review.skipped.len()), (1, 3), "{review:?}");
    assert!(review.skipped.iter().zip(starts).all(|(text, start)| text.starts_with(start)), "{:?}", review.skipped);
}

#[test]
fn every_course_of_a_workbook_is_read_whatever_its_ids_and_names() {
    let mut catalog = school();
    for id in edits::testing::TRICKY_IDS {
        catalog.knowledge.push(Knowledge {
            id: format!("{id}!").into(),
            name: "Knowledge".into(),
            ..Knowledge::default()
        });
        let refreshes = catalog.knowledge.iter().rev().take(2).map(|item| item.id.clone()).collect();
        catalog.courses.push(Course { id: format!("{id}_").into(), refreshes, ..Course::default() });
    }
    let folder = tempfile::tempdir().unwrap();
    let (path, courses) = (folder.path().join("all.xlsx"), catalog.courses.iter().collect::<Vec<_>>());
    fs::write(&path, SheetMaker::new(&catalog).workbook(&courses).unwrap()).unwrap();
    let review = reviewed(&catalog, &[path]);
    assert_eq!((review.courses.len(), &review.skipped[..]), (courses.len(), &[][..]));
    assert!(review.courses.iter().all(|course| course.remarks.is_empty()), "{review:?}");
    assert!(!review.proposals().any(|proposal| proposal.may_change_verdicts()), "{review:?}");
}

#[test]
#[ignore = "needs LibreOffice"]
fn a_sheet_that_libreoffice_has_saved_again_reads_the_same() {
    for is_filled_in in [false, true] {
        let (folder, path) = sent(&school());
        if is_filled_in {
            fill_in(&path, answer);
        }
        let expected = read_all(std::slice::from_ref(&path)).sheets;
        for format in ["xlsx", "ods", "xls"] {
            let out = folder.path().join("out");
            let profile = format!("-env:UserInstallation=file://{}", folder.path().join("profile").display());
            let mut command = Command::new("soffice");
            command.args([&profile, "--headless", "--convert-to", format, "--outdir"]).args([&out, &path]);
            assert!(command.output().expect("LibreOffice is installed").status.success());
            let mut sheets = read_all(&[out.join(path.file_name().unwrap()).with_extension(format)]).sheets;
            sheets[0].file_name.clone_from(&expected[0].file_name);
            assert_eq!(sheets, expected, "{format}");
        }
    }
}
