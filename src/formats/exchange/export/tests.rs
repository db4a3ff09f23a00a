use rand::{RngExt, SeedableRng, rngs::Xoshiro256PlusPlus, seq::IteratorRandom};

use super::*;
use crate::{
    audit::complexity::complexity,
    catalog::{
        Course,
        edits::testing::{TRICKY_IDS, random_edit},
        validate,
    },
    formats::exchange::{
        import::{Choices, Imported, Reading},
        sheets::Source,
    },
    problem::{Case, Problem, testing},
};

const STARTER: &str = include_str!("../../../../catalogs/starter.yaml");
const NEWER: &str = include_str!("../../../../tests/fixtures/format-2.yaml");
const SCHOOL: &str = include_str!("../../../../catalogs/computing-school.yaml");

fn export(catalog: &Catalog, format: Format) -> Exported {
    Request::whole(format).run(catalog, None, &Monitor::default()).unwrap()
}

fn import(bytes: &[u8]) -> Imported {
    let source = Source::from_bytes("test", bytes).unwrap();
    Reading::detect(&source, &Choices::default(), None).apply(&source, None).unwrap()
}

/// Compares as text, where the order of levels counts too.
#[track_caller]
fn assert_round_trip(catalog: &Catalog, format: Format) {
    let imported = import(&export(catalog, format).bytes);
    assert_eq!(yaml::write(&imported.catalog), yaml::write(catalog), "{format:?}");
    assert_eq!(imported.notes, []);
}

fn random_text(random: &mut impl RngExt) -> String {
    let extra =
        ["=1+1", "'", "+", "@", " ", "\n", "\r\n", "\t", ";", "_x000D_", "<b>", "never", "Total", "e\u{301}", "\u{1}"];
    (0..random.random_range(0..4))
        .map(|_| [&TRICKY_IDS[..], &extra].concat().into_iter().choose(random).unwrap())
        .collect()
}

fn random_catalog(seed: u64) -> Catalog {
    let random = &mut Xoshiro256PlusPlus::seed_from_u64(seed);
    let mut catalog =
        if seed.is_multiple_of(3) { yaml::parse(STARTER).unwrap() } else { testing::random_catalog(seed) };
    (0..30).for_each(|_| random_edit(&mut catalog, random));
    (catalog.name, catalog.program.description) = (random_text(random), random_text(random));
    catalog.courses.update(
        |_| true,
        |course| {
            (course.name, course.note, course.seats) = (random_text(random), random_text(random), (0..3).choose(random))
        },
    );
    catalog.plans.update(|_| true, |plan| plan.terms.resize(random.random_range(0..5), Vec::new()));
    catalog
}

#[test]
fn export_then_import_is_the_identity_for_xlsx() {
    (0..20).for_each(|seed| assert_round_trip(&random_catalog(seed), Format::Xlsx));
}

#[test]
fn export_then_import_is_the_identity_for_csv() {
    (20..45).for_each(|seed| assert_round_trip(&random_catalog(seed), Format::Csv));
}

#[test]
fn every_key_of_format_2_survives_a_workbook() {
    let catalog = yaml::parse(NEWER).unwrap();
    assert_round_trip(&catalog, Format::Xlsx);
    assert_round_trip(&catalog, Format::Csv);
    let simple = String::from_utf8(export(&yaml::parse(STARTER).unwrap(), Format::Csv).bytes).unwrap();
    assert!(!simple.contains("Aliases") && !simple.contains("Depth") && !simple.contains("count once"));
}

#[test]
fn documents_state_the_rules_of_format_2_or_say_that_they_cannot() {
    let catalog = yaml::parse(NEWER).unwrap();
    let syllabus = String::from_utf8(export(&catalog, Format::Syllabus).bytes).unwrap();
    for words in ["5 credits from CS or ST 300–499", "lasts 2 terms", "odd years", "<dd>10 credits", "up to 80%"] {
        assert!(syllabus.contains(words), "{words}");
    }
    let exported = export(&catalog, Format::CurricularAnalytics);
    assert!(exported.notes[0].contains("what must be passed"), "{:?}", exported.notes);
    assert_eq!(import(&exported.bytes).catalog.courses[1].after.as_str(), "CS 101", "it is named by an alias");
}

#[test]
fn scenarios_and_text_too_long_for_a_cell_survive() {
    let mut catalog = yaml::parse(SCHOOL).unwrap();
    catalog.description = "long é ".repeat(6_000);
    catalog.courses.at_mut(1).description.clone_from(&catalog.description);
    assert_round_trip(&catalog, Format::Xlsx);
}

#[test]
fn a_committees_edits_are_read_and_its_slips_are_named() {
    let text = String::from_utf8(export(&yaml::parse(STARTER).unwrap(), Format::Csv).bytes).unwrap();
    let text = text
        .replace("Statistics,10,spring,", "Statistics,\"7,5\",Fall,ma101 OR consent")
        .replace("PR101; DA290", "PR101; DA999");
    let imported = import(text.replace("databases: 70%", "databases: 170%").as_bytes());
    let course = imported.catalog.courses.get("ST110").unwrap();
    let terms = imported.catalog.terms_in_words(imported.catalog.program.offered_terms(course));
    assert_eq!((course.credits.value(), terms.as_str(), course.after.as_str()), (7.5, "autumn", "MA101"));
    for words in ["`DA999` is not a known course", "`170%` is not a level", "`consent`"] {
        assert!(imported.notes.iter().any(|note| note.text.contains(words)), "{words}: {:#?}", imported.notes);
    }
}

#[test]
fn stray_spaces_and_a_row_of_totals_change_nothing() {
    let catalog = yaml::parse(STARTER).unwrap();
    let text = String::from_utf8(export(&catalog, Format::Csv).bytes).unwrap();
    let text = text.replace(",Databases,", " , Databases ,").replace("[Knowledge],", "Total,,85\n[Knowledge],checked");
    assert_eq!(import(text.as_bytes()).catalog, catalog);
}

#[test]
fn users_text_stays_text() {
    let attack = "=HYPERLINK(1)<script>alert(1)</script>";
    let mut catalog = yaml::parse(&STARTER.replace("name: Statistics", &format!("name: '{attack}'"))).unwrap();
    catalog.name = attack.into();
    for format in [Format::Report, Format::Syllabus, Format::Handout] {
        let page = String::from_utf8(export(&catalog, format).bytes).unwrap();
        assert!(page.contains("&lt;script&gt;") && !page.contains("<script"), "{format:?}");
    }
    for format in [Format::Csv, Format::CurricularAnalytics] {
        let table = String::from_utf8(export(&catalog, format).bytes).unwrap();
        assert!(table.contains(",'=HYPER") && !table.contains(",=HYPER"), "{format:?}");
    }
    let mut workbook = zip::ZipArchive::new(std::io::Cursor::new(export(&catalog, Format::Xlsx).bytes)).unwrap();
    assert!(!std::io::read_to_string(workbook.by_name("xl/worksheets/sheet1.xml").unwrap()).unwrap().contains("<f>"));
}

#[test]
fn curricular_analytics_keeps_plain_requisites_and_says_what_it_drops() {
    let mut catalog = yaml::parse(STARTER).unwrap();
    let exported = export(&catalog, Format::CurricularAnalytics);
    assert!(
        exported.notes[0].contains("knowledge levels") && exported.notes[1].contains("`DA290`"),
        "{:?}",
        exported.notes
    );
    catalog
        .courses
        .update(|course: &Course| course.id.as_str() == "DA290", |course| course.after = "PR101 and ST220".into());
    assert_eq!(complexity(&import(&exported.bytes).catalog), complexity(&catalog));
}

#[test]
fn a_degree_plan_is_numbered_without_its_empty_terms() {
    let mut catalog = yaml::parse(STARTER).unwrap();
    catalog.plans.at_mut(0).terms = vec![vec![], vec!["PR101".into()], vec![], vec!["DA290".into()]];
    let request = Request { plan: Some(catalog.plans[0].id.clone()), ..Request::whole(Format::CurricularAnalytics) };
    let exported = request.run(&catalog, None, &Monitor::default()).unwrap();
    assert!(
        exported.notes.concat().contains("term 2 is written as 1 and term 4 is written as 2"),
        "{:?}",
        exported.notes
    );
    assert_eq!(import(&exported.bytes).catalog.plans[0].terms.iter().map(Vec::len).collect::<Vec<_>>(), [1, 1]);
}

#[test]
fn what_an_objective_needs_is_valid_and_keeps_its_verdict() {
    let mut shrunk = 0;
    for catalog in (0..150).map(testing::random_catalog) {
        let (part, _) = excerpt::needed_by(&catalog, &["goal".into()], &Monitor::default());
        assert!(validate(&part).iter().all(|diagnostic| !diagnostic.is_error()));
        for case in Case::all(&catalog) {
            let [whole, part] =
                [&catalog, &part].map(|catalog| testing::is_reachable(&Problem::compile(catalog, &case).unwrap()));
            assert_eq!(whole, part, "{}", yaml::write(&catalog));
        }
        shrunk += usize::from(part.courses.len() < catalog.courses.len());
    }
    assert!(shrunk > 20, "{shrunk}");
}

#[test]
fn the_report_has_the_reason_the_fix_a_plan_and_the_map() {
    let catalog =
        yaml::parse(&STARTER.replace("databases: 0.7}\n    required", "databases: 0.95}\n    required")).unwrap();
    let page = String::from_utf8(export(&catalog, Format::Report).bytes).unwrap();
    for words in
        ["1 is out of reach for all", "Fixes, smallest first", "Year 2 spring", "<polyline", "+70%", "Findings"]
    {
        assert!(page.contains(words), "{words}");
    }
    assert!(!page.contains("http") && !page.contains("src="));
}

#[test]
fn yaml_that_only_we_can_read_is_written_afresh_for_other_programs() {
    let export = |text: &str| {
        let exported = Request::whole(Format::Yaml).run(&yaml::parse(text).unwrap(), Some(text), &Monitor::default());
        exported.map(|exported| (String::from_utf8(exported.bytes).unwrap(), exported.notes)).unwrap()
    };
    let plain = "# Ours\nformat: 1\nname: School\nprogram: {terms: 2}\n";
    assert_eq!(export(plain), (plain.into(), vec![]));
    let (text, notes) = export(&plain.replace("name: ", "name: !local "));
    assert!(text.contains("name: School\n") && notes[0].contains("line 3"), "{text} {notes:?}");
}
