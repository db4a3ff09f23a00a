//! `import`, `export` and `metrics`.

use std::path::Path;

use serde_json::Value;

use crate::{Run, Sandbox, corpus, example};

const COURSES: &str = "Kürzel;Title;ECTS;Prerequisites\nA1;One;7,5;\nB2;Two;5;A1 or consent\nC3;Three;5;B2\n";

impl Sandbox {
    #[track_caller]
    fn done(&self, command: &str) -> Run {
        let run = self.run(&command.split(' ').collect::<Vec<_>>());
        assert_eq!(run.status, 0, "{run:?}");
        run
    }

    /// Imports a file with no flags as `out.yaml`, and gives the import's account and the counts of `check`.
    #[track_caller]
    fn import(&self, file: &Path) -> (Value, Value) {
        let run = self.run(&["import", file.to_str().unwrap(), "-o", "out.yaml", "--json"]);
        assert_eq!(run.status, 0, "{run:?}");
        (run.json(), self.done("check out.yaml --json").json()["counts"].clone())
    }
}

#[test]
fn a_table_then_a_map_make_one_catalog() {
    let sandbox = Sandbox::new();
    sandbox.write("courses.csv", COURSES);
    sandbox.write("map.tsv", "Outcome\tA1\tB2\nLogic\tI\tK\n");
    let told = sandbox.done("import courses.csv -o one.yaml --column Kürzel=course --terms 4").stdout;
    assert!(told.contains("Row 3: B2 asks for `consent`") && told.contains("3 courses added"), "{told}");
    sandbox.write("one.yaml", format!("# Ours.\n{}", sandbox.read("one.yaml")));
    let told = sandbox.done("import map.tsv --into one.yaml -o two.yaml --legend K=65%").stdout;
    assert!(told.contains("`I` = 30%, `K` = 65%"), "{told}");
    assert!(["# Ours.", "Logic: 0.65", "terms: 4"].iter().all(|text| sandbox.read("two.yaml").contains(text)));
    let metrics = sandbox.done("metrics two.yaml --json").json();
    assert_eq!(
        metrics["courses"][1],
        serde_json::json!({"id": "B2", "blocking": 1, "delay": 3, "centrality": 3, "complexity": 4.0})
    );
    assert!(sandbox.done("metrics two.yaml").stdout.contains("Total          3      9           3          12"));
}

#[test]
fn a_doubtful_table_is_asked_about_and_each_readings_flags_import_it() {
    let sandbox = Sandbox::new();
    sandbox.write("courses.csv", "Code,Title,Credits,Links\nGE101,Rocks,3,\nGE102,Maps,4,GE101\n");
    let run = sandbox.run(&["import", "courses.csv", "-o", "out.yaml", "--json"]);
    assert!(
        run.status == 2 && run.stderr.contains("--column D=after") && !sandbox.path("out.yaml").exists(),
        "{run:?}"
    );
    let readings = run.json()["readings"].as_array().unwrap().clone();
    for (reading, last_line) in readings.iter().zip(["credits: 4", "after: GE101", "excludes: [GE101]"]) {
        let flags: Vec<&str> = reading["flags"].as_array().unwrap().iter().filter_map(Value::as_str).collect();
        sandbox.done(&format!("import courses.csv -o out.yaml {}", flags.join(" ")));
        assert!(sandbox.read("out.yaml").trim_end().ends_with(last_line), "{}", sandbox.read("out.yaml"));
    }
    assert_eq!(readings.len(), 3);
}

#[test]
fn workbooks_are_read_as_a_spreadsheet_shows_them() {
    let sandbox = Sandbox::new();
    let cases = [
        ("percent.xls", "Statistics: 0.6"),
        ("percent.ods", "Statistics: 0.6"),
        ("numeric-ids.ods", "after: \"6.100\""),
        ("sheet-order.xls", "NEW101"),
        ("hidden-sheet.xlsx", "NEW101"),
        ("merged-cells.xlsx", "name: Web\n    credits: 5\n    offered: [spring]\n    after: CS101"),
    ];
    for (file, words) in cases {
        sandbox.import(&Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/fixtures/imports").join(file));
        assert!(sandbox.read("out.yaml").contains(words), "{file}: {}", sandbox.read("out.yaml"));
    }
}

#[test]
fn bad_input_is_refused_and_nothing_is_written() {
    let sandbox = Sandbox::new();
    let files = [
        ("empty.csv", ""),
        ("odd.csv", "colour,shape\nred,round\n"),
        ("cut.xlsx", "PK\x03\x04cut"),
        ("courses.csv", COURSES),
    ];
    files.into_iter().for_each(|(name, text)| sandbox.write(name, text));
    sandbox.write("starter.yaml", std::fs::read(example("starter.yaml")).unwrap());
    let cases = [
        ("import empty.csv -o out", "no cells"),
        ("import odd.csv -o out", "--column"),
        ("import cut.xlsx -o out", "cannot be read"),
        ("import starter.yaml -o out", "already a catalog"),
        ("import courses.csv -o out --column Nope=course", "no column `Nope`"),
        ("import courses.csv -o out --scale 7-0", "lowest first"),
        ("import courses.csv -o courses.csv", "would be lost"),
        ("export starter.yaml --format yaml --objective nope -o out", "`analyst`"),
        ("export starter.yaml --format xlsx --plan analyst-route -o out", "--plan"),
    ];
    for (command, words) in cases {
        let run = sandbox.run(&command.split(' ').collect::<Vec<_>>());
        assert!(run.status == 2 && run.stderr.contains(words) && !sandbox.path("out").exists(), "{command}: {run:?}");
    }
}

#[test]
fn every_format_is_written() {
    let sandbox = Sandbox::new();
    sandbox.write("starter.yaml", std::fs::read(example("starter.yaml")).unwrap());
    let cases = [
        ("yaml", "# The rules that hold"),
        ("yaml --objective engineer", "Data engineer"),
        ("csv", "[Knowledge]"),
        ("curricular-analytics --plan analyst-route", "Degree Plan,Usual route"),
        ("moodle", "Is framework"),
        ("case", "isChildOf"),
        ("report", "2 are reachable"),
        ("syllabus", "Leads to"),
        ("handout", "reaches the objective"),
    ];
    for (format, words) in cases {
        sandbox.done(&format!("export starter.yaml -o out --format {format}"));
        assert!(sandbox.read("out").contains(words), "{format}");
    }
    sandbox.done("export starter.yaml --format xlsx -o out.xlsx");
    assert!(sandbox.done("import out.xlsx --into starter.yaml -o same.yaml").stdout.contains("Nothing changed"));
    assert_eq!(sandbox.read("same.yaml"), sandbox.read("starter.yaml"));
}

#[test]
fn completions_and_man_pages_know_the_commands() {
    let sandbox = Sandbox::new();
    assert!(sandbox.done("completions bash").stdout.contains("--legend"));
    sandbox.done("man-pages .");
    assert!(sandbox.read("coursewright-export.1").contains("syllabus"));
}

fn texts(notes: &Value) -> String {
    notes.as_array().unwrap().iter().map(|note| note["text"].as_str().unwrap()).collect()
}

#[test]
#[ignore = "needs COURSEWRIGHT_CORPUS"]
fn corpus_curricula_have_their_totals_and_can_be_solved() {
    let (sandbox, folder) = (Sandbox::new(), corpus("real/curricular-analytics"));
    let expected = std::fs::read_to_string(folder.join("expected.tsv")).unwrap();
    assert!(expected.lines().count() > 1);
    for row in expected.lines().skip(1).map(|line| line.split('\t').collect::<Vec<_>>()) {
        let (told, counts) = sandbox.import(&folder.join(row[0]));
        // The table counts a section's title as a course where no headings follow it.
        let titles = texts(&told["notes"]).matches("section's title").count() as u64;
        assert_eq!((counts["courses"].as_u64().unwrap() + titles).to_string(), row[1], "{}", row[0]);
        if let Some(faults) = row[6].strip_prefix("faulty file: ") {
            for fault in faults.split(' ') {
                let words = [
                    ("dup-id", "duplicate"),
                    ("dangling", "unknown Course ID"),
                    ("cycle", "cycle"),
                    ("nonint-id", "whole number"),
                ];
                let words = words.iter().find(|(name, _)| *name == fault).unwrap().1;
                assert!(texts(&told["notes"]).contains(words), "{} {fault}: {told:#}", row[0]);
            }
            continue;
        }
        let totals = &sandbox.done("metrics out.yaml --json").json()["totals"];
        for (key, value) in ["blocking", "centrality", "delay", "complexity"].into_iter().zip(&row[2..]) {
            assert_eq!(totals[key].as_f64(), value.parse().ok(), "{} {key}", row[0]);
        }
        sandbox.done("audit out.yaml --verdict-only");
    }
}

#[test]
#[ignore = "needs COURSEWRIGHT_CORPUS"]
fn corpus_metrics_of_each_course_equal_the_published_ones() {
    let sandbox = Sandbox::new();
    let files = std::fs::read_dir(corpus("real/published-metrics")).unwrap().map(|entry| entry.unwrap().path());
    let files: Vec<_> = files.filter(|file| file.extension().is_some_and(|extension| extension == "csv")).collect();
    assert!(!files.is_empty());
    for file in files {
        sandbox.import(&file);
        let text = std::fs::read_to_string(&file).unwrap();
        let rows: Vec<&str> = text.lines().filter(|line| line.starts_with(char::is_numeric)).collect();
        assert!(!rows.is_empty());
        let metrics = sandbox.done("metrics out.yaml --json").json();
        assert_eq!(metrics["courses"].as_array().unwrap().len(), rows.len());
        for (row, course) in rows.iter().zip(metrics["courses"].as_array().unwrap()) {
            for (key, value) in ["centrality", "delay", "blocking", "complexity"].into_iter().zip(row.rsplit(',')) {
                assert_eq!(course[key].as_f64(), value.trim().parse().ok(), "{file:?} {key} {row}");
            }
        }
    }
}

#[test]
#[ignore = "needs COURSEWRIGHT_CORPUS"]
fn corpus_maps_and_tables_import_with_no_flags() {
    let sandbox = Sandbox::new();
    let cases = [
        ("maps/harvard-bbs.csv", [5, 56, 0]),
        ("maps/cornell-abet.csv", [12, 17, 0]),
        ("maps/courses-in-columns.xlsx", [7, 17, 0]),
        ("tables/missouri-western-courses.csv", [67, 0, 0]),
        ("tables/onet-computing-skills.csv", [0, 35, 29]),
        ("tables/mit-catalog.csv", [3_967, 0, 0]),
    ];
    for (file, expected) in cases {
        let (_, counts) = sandbox.import(&corpus("real").join(file));
        assert_eq!(["courses", "knowledge", "objectives"].map(|key| counts[key].as_u64().unwrap()), expected, "{file}");
    }
    let catalog = sandbox.read("out.yaml");
    assert!(catalog.contains("id: \"1.00\"") && catalog.contains("id: \"1.000\""));
    sandbox.write("out.yaml", format!("{catalog}\nobjectives:\n  - {{id: goal, required: ['6.1210']}}\n"));
    assert!(sandbox.done("solve out.yaml --objective goal --json").json()["terms"].to_string().contains("6.100A"));
}

#[test]
#[ignore = "needs COURSEWRIGHT_CORPUS"]
fn corpus_layouts_and_frameworks_import_with_no_flags() {
    let sandbox = Sandbox::new();
    let cases = [
        ("layouts/bit.xlsx", [149, 0, 0]),
        ("layouts/caltech.csv", [771, 0, 0]),
        ("layouts/malla-ici.csv", [60, 0, 0]),
        ("frameworks/canvas-demo.csv", [0, 1, 0]),
        ("frameworks/case-opensalt-sample.json", [0, 12, 0]),
        ("frameworks/cs2013-topics.csv", [0, 1_112, 0]),
        ("frameworks/esco-digCompSkillsCollection_en.csv", [0, 25, 0]),
        ("frameworks/moodle-example.csv", [0, 178, 0]),
        ("frameworks/nice-2.0.0-subset.json", [0, 1_169, 41]),
        ("frameworks/onet-knowledge-soc15.xlsx", [0, 32, 29]),
    ];
    for (file, expected) in cases {
        let (_, counts) = sandbox.import(&corpus("real").join(file));
        assert_eq!(["courses", "knowledge", "objectives"].map(|key| counts[key].as_u64().unwrap()), expected, "{file}");
    }
}
