use std::path::Path;

use super::*;
use crate::{catalog::Knowledge, knowledge::Depth};

fn item(id: &str, name: &str, description: &str, area: &str) -> Knowledge {
    Knowledge {
        id: id.into(),
        name: name.into(),
        description: description.into(),
        area: area.into(),
        ..Knowledge::default()
    }
}

fn course(id: &str, name: &str, description: &str) -> Course {
    Course { id: id.into(), name: name.into(), description: description.into(), ..Course::default() }
}

fn suggest(course: Course, items: &[Knowledge]) -> Vec<Suggestion> {
    let catalog = Catalog {
        knowledge: items.iter().cloned().collect(),
        courses: [course].into_iter().collect(),
        ..Catalog::default()
    };
    Suggester::new(&catalog).for_course(&catalog.courses[0], SUGGESTIONS)
}

fn ids(suggestions: &[Suggestion]) -> Vec<&str> {
    suggestions.iter().map(|suggestion| suggestion.item.as_str()).collect()
}

#[test]
fn the_best_item_comes_with_the_words_that_matched_in_any_language() {
    let examples = [
        ("Data structures", "Sorting algorithms, and trees.", ["Poetry", "Sorting algorithm"], "sorting algorithms"),
        ("Cálculo I", "Límites y derivadas.", ["Química", "Calculo"], "cálculo"),
        ("Базы данных", "Реляционные модели.", ["Оптика", "Реляционная алгебра"], "реляционные"),
        ("高等线性代数", "", ["大学物理", "线性代数"], "线性代数"),
        ("Objects in C++", "", ["C#", "C++"], "c++"),
    ];
    for (name, description, [wrong, right], word) in examples {
        let found =
            suggest(course("A", name, description), &[item("wrong", wrong, "", ""), item("right", right, "", "")]);
        assert_eq!(ids(&found), ["right"], "{name}");
        assert_eq!(found[0].words, [word]);
    }
}

#[test]
fn an_item_is_suggested_for_its_area_after_those_that_match() {
    let items = [item("a", "Scheduling", "", "OS"), item("b", "Virtual memory", "", "OS"), item("c", "Optics", "", "")];
    let found = suggest(course("A", "Kernels", "Virtual memory."), &items);
    assert_eq!(ids(&found), ["b", "a"]);
    assert!(found[1].words.is_empty());
}

#[test]
fn what_is_taught_or_rejected_is_not_suggested_again() {
    let items = ["a", "b", "c"].map(|id| item(id, "Algebra", "", ""));
    let mut algebra = course("A", "Algebra", "");
    algebra.teach(&"a".into(), Depth::Develops);
    algebra.reject(&"b".into());
    assert_eq!(ids(&suggest(algebra, &items)), ["c"]);
}

#[test]
fn texts_without_words_give_nothing() {
    assert_eq!(suggest(course("?", "", "…"), &[item("-", "", "", "")]), []);
    assert_eq!(suggest(course("A", "Algebra", ""), &[]), []);
}

/// The mean, over the labelled courses, of the share of a course's labels that are among its suggestions.
fn recall(set: &str) -> f64 {
    let folder = Path::new(&std::env::var("COURSEWRIGHT_CORPUS").unwrap()).join("real/labelled").join(set);
    let rows = |file: &str| csv::Reader::from_path(folder.join(file)).unwrap().into_records().map(Result::unwrap);
    let catalog = Catalog {
        knowledge: rows("items.csv").map(|row| item(&row[0], &row[1], &row[2], &row[3])).collect(),
        courses: rows("courses.csv").map(|row| course(&row[0], &row[1], &row[2])).collect(),
        ..Catalog::default()
    };
    let mut labels: HashMap<String, foldhash::HashSet<String>> = HashMap::default();
    for row in rows("labels.csv") {
        labels.entry(row[0].into()).or_default().insert(row[1].into());
    }
    let mut shares = Vec::new();
    for (course, suggestions) in catalog.courses.iter().zip(Suggester::new(&catalog).for_all(&catalog)) {
        if let Some(labels) = labels.get(course.id.as_str()) {
            let found = ids(&suggestions).into_iter().filter(|id| labels.contains(*id)).count();
            shares.push(found as f64 / labels.len() as f64);
        }
    }
    assert!(shares.len() >= 20);
    let recall = shares.iter().sum::<f64>() / shares.len() as f64;
    println!("{set}: recall {recall:.3} in the top ten, over {} courses", shares.len());
    recall
}

#[test]
#[ignore = "needs COURSEWRIGHT_CORPUS"]
fn recall_on_the_labelled_corpus() {
    let [syllabuses, topics] = ["uwi-cs2013", "ocw-topics"].map(recall);
    assert!(syllabuses >= 0.70);
    assert!(topics >= 0.55);
}
