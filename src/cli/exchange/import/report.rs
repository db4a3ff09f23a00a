//! The account of an import, and its question, as text and as JSON.

use serde_json::{Value, json};

use crate::{
    catalog::{quote, shorten},
    formats::exchange::import::{Answer, Imported, Kind, Meaning, Question, Reading, Role, RuleReview, Topic, name_of},
    problem::counted,
};

/// A large catalog has thousands of notes and reviews, and each is also in its course's note.
const MOST_SHOWN: usize = 30;

/// A ceiling is given as its level, and told apart beside it.
fn meaning_text(meaning: Option<Meaning>) -> String {
    match meaning {
        Some(Meaning::UpTo(level)) => level.to_string(),
        Some(meaning) => meaning.to_string(),
        None => "not understood".into(),
    }
}

fn is_ceiling(meaning: Option<Meaning>) -> bool {
    matches!(meaning, Some(Meaning::UpTo(_)))
}

/// The columns whose meaning is worth a word: a workbook's are fixed.
fn columns(reading: &Reading) -> impl Iterator<Item = (String, Role)> {
    let columns = reading.roles.iter().enumerate().filter(|_| reading.kind != Kind::Workbook);
    columns.map(|(column, &role)| (reading.table.column_name(column), role))
}

pub fn to_json(reading: &Reading, imported: &Imported) -> Value {
    let columns = columns(reading).map(|(heading, role)| json!({"heading": heading, "meaning": name_of(role)}));
    let legend = reading.legend.marks.values().map(
        |mark| json!({"mark": mark.shown, "meaning": meaning_text(mark.meaning), "up_to": is_ceiling(mark.meaning)}),
    );
    let account = &imported.account;
    let left_out = account.left_out.iter().map(|(omission, count)| json!({"count": count, "why": omission.label()}));
    let notes = imported.notes.iter().map(|note| json!({"kind": note.topic.key(), "row": note.row, "text": note.text}));
    let reviews = imported.reviews.iter().map(|RuleReview { row, course, text, reading, is_doubtful }| {
        json!({"row": row, "course": course, "text": text, "reading": reading, "doubtful": is_doubtful})
    });
    let branches = imported
        .branches
        .iter()
        .map(|branch| json!({"id": branch.key, "name": branch.name, "depth": branch.depth, "size": branch.size}));
    json!({
        "kind": name_of(reading.kind),
        "header_row": reading.table.header_row,
        "columns": columns.collect::<Value>(),
        "legend": legend.collect::<Value>(),
        "scale": reading.legend.scale.map(|scale| [scale.bottom, scale.top]),
        "rows": {"read": account.read(), "merged": account.merged, "left_out": left_out.collect::<Value>()},
        "changes": imported.tallies.iter().map(|tally| json!({"text": tally.to_string()})).collect::<Value>(),
        "notes": notes.collect::<Value>(),
        "review": reviews.collect::<Value>(),
        "branches": branches.collect::<Value>(),
    })
}

pub fn to_text(reading: &Reading, imported: &Imported) -> String {
    let mut lines = vec![format!("Kind: {}", reading.kind.label())];
    lines.extend(how_it_was_read(reading));
    let doubtful = imported.reviews.iter().filter(|review| review.is_doubtful);
    let reviews: Vec<String> = doubtful
        .map(|review| {
            format!(
                "{} (row {}): {}\n    Read as: {}",
                review.course,
                review.row,
                shorten(&review.text, 300),
                review.reading
            )
        })
        .collect();
    for topic in Topic::ALL {
        let notes: Vec<String> =
            imported.notes.iter().filter(|note| note.topic == topic).map(|note| note.text.clone()).collect();
        lines.extend(section(topic.heading(), notes));
        if topic == Topic::Doubt {
            lines.extend(section("Prerequisites to review", reviews.clone()));
        }
    }
    lines.push(String::new());
    lines.extend(offers(reading, imported));
    lines.extend([imported.account.to_string(), imported.summary()]);
    lines.join("\n")
}

fn how_it_was_read(reading: &Reading) -> Vec<String> {
    let read = columns(reading).filter(|(_, role)| *role != Role::Ignore);
    let (marks, others): (Vec<_>, Vec<_>) = read.partition(|(_, role)| *role == Role::Marks);
    let mut meanings: Vec<String> =
        others.iter().map(|(heading, role)| format!("{} = {}", quote(heading), name_of(*role))).collect();
    meanings.extend((!marks.is_empty()).then(|| format!("{} of marks", counted(marks.len(), "column"))));

    let marks = reading.legend.marks.values();
    let mut legend: Vec<String> =
        marks.clone().map(|mark| format!("{} = {}", quote(&mark.shown), meaning_text(mark.meaning))).collect();
    legend.extend(reading.legend.scale.map(|scale| format!("numbers from {scale} = 0% to 100%")));
    legend.extend(reading.legend.has_percentages.then(|| "percentages as they stand".into()));
    let ceilings = marks.filter(|mark| is_ceiling(mark.meaning) && reading.kind != Kind::ObjectiveLevels);
    let ceilings: Vec<String> = ceilings.map(|mark| quote(&mark.shown)).collect();

    let parts =
        [("Columns", meanings), ("Legend", legend), ("Taking a student up to their level, and no further", ceilings)];
    parts
        .iter()
        .filter(|(_, parts)| !parts.is_empty())
        .map(|(title, parts)| format!("{title}: {}", parts.join(", ")))
        .collect()
}

fn section(title: &str, entries: Vec<String>) -> Vec<String> {
    let mut lines = Vec::from_iter((!entries.is_empty()).then(|| format!("\n{title}:")));
    lines.extend(entries.iter().take(MOST_SHOWN).map(|text| format!("  {text}")));
    if entries.len() > MOST_SHOWN {
        lines.push(format!("  … and {} more, which --json lists.", entries.len() - MOST_SHOWN));
    }
    lines
}

/// The flags that would change a default which this import came to use.
fn offers(reading: &Reading, imported: &Imported) -> Vec<String> {
    let (assumed, choices) = (imported.assumed, &reading.choices);
    let offers = [
        (assumed.has_summer && !choices.summer, "--summer lets plans use the summer terms."),
        (
            assumed.has_placement_tests && !choices.placement_tests,
            "--placement-tests lets a test stand in for a course.",
        ),
        (
            assumed.year_credits.is_some() && choices.year_credits.is_none(),
            "--year-credits N sets what a year's standing is.",
        ),
        (
            imported.branches.len() > 1 && choices.branches.is_empty(),
            "--branch NAME takes only one part; --json lists them.",
        ),
    ];
    offers.into_iter().filter(|(applies, _)| *applies).map(|(_, offer)| offer.into()).collect()
}

pub fn question_json(question: &Question, flags: impl Fn(&Answer) -> Vec<String>) -> Value {
    let readings = question.answers.iter().map(|answer| {
        json!({"title": answer.title, "flags": flags(answer), "summary": answer.summary, "examples": answer.examples})
    });
    json!({"question": question.reasons.join(" "), "readings": readings.collect::<Value>()})
}

pub fn question_text(question: &Question, flags: impl Fn(&Answer) -> Vec<String>) -> String {
    let mut lines = vec!["nothing was written, since the file might be misread.".to_owned()];
    lines.extend(question.reasons.iter().cloned());
    for (number, answer) in (1..).zip(&question.answers) {
        lines.push(format!("\n{number}. {}: {}", answer.title, flags(answer).join(" ")));
        lines.push(format!("   {}", answer.summary));
        lines.extend(answer.examples.iter().map(|example| format!("     {example}")));
    }
    lines.push(
        "\nRun the import again with the flags of the right reading, or say what a column holds with --column.".into(),
    );
    lines.join("\n")
}
