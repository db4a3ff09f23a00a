//! One small merge for each kind of case.

use crate::{
    catalog::{Catalog, Course, Credits, Knowledge, Objective, Scenario, edits, merge::Side, validate},
    formats::yaml,
    team::merge::{Choice, Choices, Conflict, Merged, merge},
};

const WAS: &str = "\
format: 1
program:
  terms: 4
  seasons: [autumn, spring]
  required: [A]
  groups: [{name: Arts, courses: [A], min_courses: 1}, {name: Science, courses: [B], min_courses: 1}]
knowledge: [{id: k, name: Algebra}, {id: m}]
courses:
  - {id: A, name: Art, credits: 5, teaches: {k: 0.7, m: 0.2}, up_to: {k: 0.7}}
  - {id: B, name: Botany, credits: 5, after: A}
  - {id: C, credits: 5}
objectives: [{id: goal, requires: {k: 0.5}}]
plans: [{id: route, objective: goal, terms: [[A], [B]]}]
";

fn with(replacements: &[(&str, &str)]) -> Catalog {
    let text = replacements.iter().fold(WAS.to_owned(), |text, (old, new)| {
        assert!(text.contains(old), "{old}");
        text.replace(old, new)
    });
    yaml::parse(&text).unwrap()
}

fn edited(edit: impl FnOnce(&mut Catalog)) -> Catalog {
    let mut catalog = with(&[]);
    edit(&mut catalog);
    catalog
}

fn merged(ours: &Catalog, theirs: &Catalog, choices: &Choices) -> Merged {
    merge(Some(&with(&[])), ours, theirs, choices)
}

#[track_caller]
fn assert_clean(ours: &Catalog, theirs: &Catalog, expected: &Catalog) {
    for (ours, theirs) in [(ours, theirs), (theirs, ours)] {
        let merged = merged(ours, theirs, &Choices::default());
        assert_eq!((merged.conflicts, merged.new_errors), (vec![], vec![]));
        assert_eq!(yaml::write(&merged.catalog), yaml::write(expected));
    }
}

/// The one conflict, after checking that each choice gives exactly that side.
#[track_caller]
fn only_conflict(ours: &Catalog, theirs: &Catalog) -> Conflict {
    for side in Side::BOTH {
        assert_eq!(merged(ours, theirs, &Choices::all(side)).catalog, *side.of(ours, theirs), "{side:?}");
        assert_eq!(merged(theirs, ours, &Choices::all(side)).catalog, *side.of(theirs, ours), "{side:?}");
    }
    let mut conflicts = merged(ours, theirs, &Choices::default()).conflicts;
    assert_eq!(conflicts.len(), 1, "{conflicts:?}");
    conflicts.remove(0)
}

#[test]
fn edits_to_one_entry_or_one_list_of_groups_both_stay() {
    let ours = [("Art, credits: 5", "Art, credits: 6"), ("Arts, courses: [A]", "Arts, courses: [A, C]")];
    let theirs = [("m: 0.2", "m: 0.3"), ("min_courses: 1}, {", "min_courses: 2}, {"), ("[B], min", "[B, C], min")];
    assert_clean(&with(&ours), &with(&theirs), &with(&[&ours[..], &theirs[..]].concat()));
}

#[test]
fn a_lesson_and_its_ceiling_are_one_question() {
    let ours = with(&[("k: 0.7", "k: 0.3")]);
    let theirs = with(&[("k: 0.7, m", "k: 1, m"), (", up_to: {k: 0.7}", "")]);
    let conflict = only_conflict(&ours, &theirs);
    let text = "The course Art (A): both changed how much it teaches of Algebra. Ours: 30%. Theirs: 100%.";
    assert_eq!((conflict.text().as_str(), conflict.was.as_deref()), (text, Some("70%")));
}

#[test]
fn renames_carry_into_the_other_sides_edits_and_new_references() {
    let new_uses = [("id: C, credits: 5", "id: C, credits: 5, offered: [spring], after: A, requires: {m: 0.1}")];
    let rename = |catalog: &mut Catalog| {
        edits::rename::<Course>(catalog, "A", "ART1").unwrap();
        edits::rename::<Knowledge>(catalog, "m", "music").unwrap();
        edits::replace_season(catalog, 1, Some("summer"));
        catalog.courses.at_mut(0).name = "Fine art".into();
    };
    let mut expected = with(&new_uses);
    rename(&mut expected);
    assert_clean(&edited(rename), &with(&new_uses), &expected);

    let incoming = merged(&with(&new_uses), &edited(rename), &Choices::default()).incoming();
    assert!(incoming.contains(&"The course Art (A) now has the id ART1.".into()), "{incoming:?}");
    assert!(!incoming.iter().any(|sentence| sentence.contains("removed")), "{incoming:?}");
}

#[test]
fn two_renames_of_one_entry_are_a_conflict() {
    let [ours, theirs] = ["X", "Y"].map(|id| edited(|catalog| edits::rename::<Course>(catalog, "A", id).unwrap()));
    assert_eq!(only_conflict(&ours, &theirs).matter, "both changed its id");
}

#[test]
fn a_removal_conflicts_with_an_edit_a_rename_and_a_new_use() {
    let removes_art = edited(|catalog| edits::delete::<Course>(catalog, &[0]));
    let conflict = only_conflict(&removes_art, &with(&[("id: C, credits: 5", "id: C, credits: 5, excludes: [A]")]));
    assert_eq!((conflict.ours.as_str(), conflict.theirs.as_str()), ("Remove it.", "Keep it. C now excludes Art."));
    only_conflict(&removes_art, &with(&[("Art, credits: 5", "Art, credits: 6")]));
    only_conflict(&removes_art, &edited(|catalog| edits::rename::<Course>(catalog, "A", "X").unwrap()));

    let removes_item = edited(|catalog| edits::delete::<Knowledge>(catalog, &[1]));
    only_conflict(&removes_item, &with(&[("m: 0.2", "m: 0.3")]));
    let removes_goal = edited(|catalog| edits::delete::<Objective>(catalog, &[0]));
    only_conflict(&removes_goal, &with(&[("[[A], [B]]", "[[A], [], [B]]")]));
}

#[test]
fn a_removal_does_not_conflict_with_other_edits_to_what_named_it() {
    let remove = |catalog: &mut Catalog| edits::delete::<Course>(catalog, &[0]);
    let theirs = with(&[("Botany, credits: 5", "Botany, credits: 6"), ("required: [A]", "required: [A, C]")]);
    let mut expected = theirs.clone();
    remove(&mut expected);
    assert_clean(&edited(remove), &theirs, &expected);
}

#[test]
fn a_new_entry_in_the_place_of_a_removed_one_is_no_rename() {
    let ours = with(&[("id: C, credits: 5", "id: D, name: Dance, credits: 3")]);
    let conflicts = merged(&ours, &with(&[("id: C, credits: 5", "id: C, credits: 5, seats: 9")]), &Choices::default());
    assert!(conflicts.conflicts[0].matter.contains("removed it"));
    assert_eq!(conflicts.catalog, ours);
}

#[test]
fn two_new_entries_with_one_id_can_both_be_kept() {
    let adding = |name: &str| {
        let course = format!("  - {{id: N, name: {name}, credits: 1}}\nobjectives:");
        with(&[("objectives:", &course), ("required: [A]", "required: [A, N]")])
    };
    let (ours, theirs) = (adding("Nursing"), adding("Norse"));
    let mut choices = Choices::default();
    choices.set(&only_conflict(&ours, &theirs), Choice::KeepBoth);
    let both = merged(&ours, &theirs, &choices).catalog;
    assert_eq!(["N", "N-2"].map(|id| both.courses.get(id).unwrap().name.as_str()), ["Nursing", "Norse"]);
    assert_eq!(both.program.required, ["A", "N", "N-2"].map(Into::into));
}

#[test]
fn a_rename_to_an_id_that_the_other_side_added_loses_neither_entry() {
    let ours = edited(|catalog| edits::rename::<Course>(catalog, "A", "N").unwrap());
    let theirs = with(&[("objectives:", "  - {id: N, name: Norse, credits: 1}\nobjectives:")]);
    for (side, names) in [(Side::Ours, ["Art", "Norse"]), (Side::Theirs, ["Norse", "Art"])] {
        let Merged { catalog, conflicts, .. } = merged(&ours, &theirs, &Choices::all(side));
        assert_eq!(["N", "N-2"].map(|id| catalog.courses.get(id).unwrap().name.as_str()), names);
        assert_eq!((conflicts.len(), validate(&catalog)), (1, vec![]));
    }
}

#[test]
fn two_edits_to_one_scenario_both_stay() {
    let in_scenario = |catalog: &Catalog, position: usize, edit: &dyn Fn(&mut Course)| {
        let mut scenario =
            catalog.scenarios.get("idea").cloned().unwrap_or(Scenario { id: "idea".into(), ..Scenario::default() });
        let mut shown = catalog.under(&scenario).0;
        edit(shown.courses.at_mut(position));
        scenario.record(catalog, &shown);
        Catalog { scenarios: [scenario].into_iter().collect(), ..catalog.clone() }
    };
    let was = in_scenario(&with(&[]), 0, &|course| course.seats = Some(9));
    let ours = in_scenario(&was, 1, &|course| course.credits = Credits::whole(8));
    let theirs = in_scenario(&was, 1, &|course| course.name = "Plants".into());
    let Merged { catalog, conflicts, .. } = merge(Some(&was), &ours, &theirs, &Choices::default());
    let courses = catalog.under(&catalog.scenarios[0]).0.courses;
    assert_eq!(
        (courses[0].seats, courses[1].credits, courses[1].name.as_str()),
        (Some(9), Credits::whole(8), "Plants")
    );
    assert_eq!((conflicts, catalog.courses), (vec![], was.courses));
}

#[test]
fn an_error_that_only_the_two_edits_together_make_is_reported() {
    let ours = edited(|catalog| edits::replace_season(catalog, 1, None));
    let merged = merged(&ours, &with(&[("id: C,", "id: C, offered: [spring],")]), &Choices::default());
    assert!(merged.new_errors[0].contains("spring"), "{:?}", merged.new_errors);
}

#[test]
fn a_new_id_that_the_other_side_made_an_alias_is_reported() {
    let ours = edited(|catalog| edits::rename::<Course>(catalog, "A", "X").unwrap());
    let merged = merged(&ours, &with(&[("id: C,", "id: C, aliases: [X],")]), &Choices::default());
    assert!(merged.new_errors[0].contains("`X`"), "{:?}", merged.new_errors);
}

#[test]
fn two_entries_with_one_id_both_survive() {
    let twice = with(&[("objectives:", "  - {id: A, name: Again, credits: 1}\nobjectives:")]);
    let theirs = with(&[("Botany, credits: 5", "Botany, credits: 6")]);
    assert_eq!(merged(&twice, &theirs, &Choices::default()).catalog.courses.len(), 4);
}

#[test]
fn with_no_ancestor_each_difference_is_picked_on_its_own() {
    let ours = with(&[("Art, credits: 5", "Art, credits: 6")]);
    let theirs =
        with(&[("objectives:", "  - {id: N, credits: 1}\nobjectives:"), ("required: [A]", "required: [A, N]")]);
    let conflicts = merge(None, &ours, &theirs, &Choices::default()).conflicts;
    let matters: Vec<&str> = conflicts.iter().map(|conflict| conflict.matter.as_str()).collect();
    assert_eq!(matters, ["only one side has it", "the two differ in its credits"]);

    let mut choices = Choices::default();
    choices.set(&conflicts[0], Choice::Take(Side::Theirs));
    let mut expected = theirs.clone();
    expected.courses.at_mut(0).credits = Credits::whole(6);
    assert_eq!(merge(None, &ours, &theirs, &choices).catalog, expected);
}

#[test]
fn a_new_scheme_for_all_ids_carries_into_a_new_reference() {
    let school = |prefix: &str, more: &str| {
        let list = |entry: &dyn Fn(usize) -> String| (0..40).map(entry).collect::<Vec<_>>().join(", ");
        let items = list(&|number| format!("{{id: {prefix}{number}}}"));
        let courses = list(&|number| format!("{{id: C{number}, credits: 1, refreshes: [{prefix}{number}]}}"));
        yaml::parse(&format!("format: 1\nprogram: {{terms: 1}}\nknowledge: [{items}]\ncourses: [{courses}{more}]"))
            .unwrap()
    };
    let new_course = |item: &str| format!(", {{id: N, credits: 1, refreshes: [{item}]}}");
    let merged = merge(Some(&school("k", "")), &school("m", ""), &school("k", &new_course("k7")), &Choices::default());
    assert_eq!((merged.catalog, merged.conflicts), (school("m", &new_course("m7")), vec![]));
}

#[test]
fn what_names_an_alias_that_the_other_side_removed_gets_the_id() {
    let alias = ("Art, credits", "Art, aliases: [X], credits");
    let theirs = with(&[alias, ("id: C,", "id: C, after: X,")]);
    let merged = merge(Some(&with(&[alias])), &with(&[]), &theirs, &Choices::default());
    assert_eq!((merged.catalog, merged.conflicts), (with(&[("id: C,", "id: C, after: A,")]), vec![]));
}
