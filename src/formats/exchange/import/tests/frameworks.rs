//! Frameworks and outlines. All of them are invented.

use super::*;

const OUTLINE: &str = "# Field work
- Mapping
  - Reads a map: Finds a place, a height and a slope on any map
  - Draws a section
- Safety
# Reporting
- Writes a report
";

/// Each item as "area/name".
fn items(text: &str, choices: &Choices) -> String {
    let knowledge = try_import(text, choices, None).unwrap().catalog.knowledge;
    knowledge.iter().map(|item| format!("{}/{}", item.area, item.label())).collect::<Vec<_>>().join(", ")
}

#[test]
fn an_outline_gives_its_lowest_entries_or_a_branch_or_a_level() {
    let all = "Mapping/Reads a map, Mapping/Draws a section, Field work/Safety, Reporting/Writes a report";
    assert_eq!(items(OUTLINE, &Choices::default()), all);
    let branch = Choices { branches: vec!["mapping".into()], ..Choices::default() };
    assert_eq!(items(OUTLINE, &branch), "Mapping/Reads a map, Mapping/Draws a section");
    let coarse = try_import(OUTLINE, &Choices { depth: Some(2), ..Choices::default() }, None).unwrap();
    assert_eq!(coarse.catalog.knowledge[0].description, "Reads a map\nDraws a section");
    let unknown = Choices { branches: vec!["Diving".into()], ..Choices::default() };
    assert!(matches!(try_import(OUTLINE, &unknown, None), Err(ImportError::NoBranch { .. })));
}

#[test]
fn each_platforms_table_is_read() {
    let cases = [
        ("Skills\nSampling\nRocks, ores and soils\nWriting", "/Sampling, /Rocks, ores and soils, /Writing"),
        (
            "vendor_guid,object_type,title,workflow_state,parent_guids,ratings\na,group,Field,active,\nb,group,Maps,active,a\n\
             c,outcome,Reads,active,a b,3,Good\nd,outcome,Gone,deleted,a",
            "Maps/Reads",
        ),
        (
            "Padre,Nº,Nombre corto,Texto,F,V,C,T,R,K,Marco,X\n,m,Marco,,1,\"No,Sí\",\"[{\"\"scaleid\"\":1}]\",,,,1,\n\
             1,1.1,Lee un mapa,,1,,,,0,,,\n,1,Campo,,1,,,,0,,,",
            "Campo/Lee un mapa",
        ),
        (
            "conceptType,conceptUri,preferredLabel,broaderConceptPT\nSkill,http://example.org/1,read maps,field work | maps",
            "field work/read maps",
        ),
    ];
    for (text, expected) in cases {
        assert_eq!(items(text, &Choices::default()), expected);
    }
}

#[test]
fn roles_become_objectives_and_one_can_be_taken_alone() {
    let text = r#"{"response": {"elements": {"elements": [
        {"element_type": "work_role", "element_identifier": "R1", "title": "Surveyor", "text": "Measures land."},
        {"element_type": "work_role", "element_identifier": "R2", "title": "Driller", "text": ""},
        {"element_type": "knowledge", "element_identifier": "K1", "title": "", "text": "Knowledge of maps"},
        {"element_type": "skill", "element_identifier": "S1", "title": "", "text": "Skill in drilling"},
        {"element_type": "task", "element_identifier": "T1", "title": "", "text": "Measure a field"}],
      "relationships": [
        {"source_element_identifier": "R1", "dest_element_identifier": "K1"},
        {"source_element_identifier": "R1", "dest_element_identifier": "T1"},
        {"source_element_identifier": "R1", "dest_element_identifier": "K9"},
        {"source_element_identifier": "R2", "dest_element_identifier": "S1"}]}}}"#;
    assert_eq!(import(text).summary(), "2 knowledge items added; 2 objectives added.");
    let imported =
        try_import(text, &Choices { branches: vec!["Surveyor".into()], ..Choices::default() }, None).unwrap();
    assert_eq!(imported.summary(), "1 knowledge item added; 1 objective added.");
    assert_eq!(levels(&imported.catalog.objectives[0].requires), "K1 40%");
    assert_noted(&imported, Some(2), "`K9`");
}

#[test]
fn of_an_occupations_ratings_only_the_trusted_level_is_read() {
    let imported = import(
        "O*NET-SOC Code,Title,Element ID,Element Name,Scale ID,Data Value,Recommend Suppress\n\
         19-1,Geologist,2.C.1,Maps,IM,5,N\n19-1,Geologist,2.C.1,Maps,LV,3.5,N\n19-1,Geologist,2.C.2,Law,LV,2,Y",
    );
    assert_eq!(levels(&imported.catalog.objectives[0].requires), "2.C.1 50%");
    assert_eq!(imported.account.read(), 1);
}

#[test]
fn the_outcomes_of_a_curriculum_become_knowledge() {
    let imported = import(&format!(
        "{ANALYTICS}Course Learning Outcomes\nCourse ID,Learning Outcome ID,Learning Outcome,Description\n2,1,Firing,Runs a kiln\n\
         Curriculum Learning Outcomes\nLearning Outcome,Description\nCraft,Works with care"
    ));
    assert_eq!((imported.catalog.courses.len(), imported.catalog.knowledge.len()), (4, 2));
    assert_eq!(levels(&course(&imported, "ART 20").teaches), "Firing 70%");
}

#[test]
fn a_framework_reads_the_same_however_it_was_copied() {
    let json = r#"{"CFItems": [{"identifier": "a", "fullStatement": "Maps"}]}"#;
    let cases = [
        (json, format!("```json\n{json}\n```\n")),
        (json, format!("// Exported in May\n{json}")),
        ("Earth\n  Rocks, ice\n  Maps\n", "Earth\r  Rocks, ice\r  Maps\r".into()),
        ("Domain,Subdomain,Topic\nEarth,Ice,Firn", "Subdomain,Domain,Topic\nIce,Earth,Firn".into()),
    ];
    for (plain, copied) in cases {
        assert_eq!(import(&copied).catalog, import(plain).catalog, "{copied}");
    }
}
