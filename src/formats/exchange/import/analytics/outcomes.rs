//! The two sections of learning outcomes that may follow the courses. Each outcome becomes a knowledge item.

use crate::{
    catalog::quote,
    formats::exchange::{
        import::{
            draft::Draft,
            legend::{Meaning, Value},
            names::Label,
            notes::{Omission, Topic},
        },
        sheets::{Row, cell},
    },
    knowledge::Depth,
};

/// The area of the outcomes that belong to no course.
const CURRICULUM_AREA: &str = "Curriculum outcomes";

fn is_title(row: &Row) -> bool {
    ["courselearningoutcomes", "curriculumlearningoutcomes"].contains(&cell::keyword(row.cell(0)).as_str())
}

/// Takes the rows from the first such section on.
pub fn split_off(rows: &mut Vec<Row>) -> Vec<Row> {
    rows.split_off(rows.iter().position(is_title).unwrap_or(rows.len()))
}

/// `course_with` finds a course by its Course ID.
pub fn read(rows: &[Row], course_with: impl Fn(&str) -> Option<usize>, draft: &mut Draft) {
    let lesson = Value { meaning: Meaning::of(Depth::default()), is_estimate: true };
    for section in rows.chunk_by(|_, next| !is_title(next)) {
        section.iter().take(2).for_each(|_| draft.notes.count(Omission::Subheading));
        let [_, headings, outcomes @ ..] = section else { continue };
        let column = |key: &str| headings.cells.iter().position(|heading| cell::keyword(heading) == key);
        for row in outcomes {
            let text = |key: &str| column(key).map_or("", |column| row.cell(column));
            let label = Label::new(String::new(), cell::one_line(text("learningoutcome")));
            if label.text().is_empty() {
                draft.notes.leave_out(
                    row.number,
                    Omission::Unnamed,
                    "it names no learning outcome, so it was left out.",
                );
                continue;
            }
            let item = draft.item(&label, if column("courseid").is_none() { CURRICULUM_AREA } else { "" });
            if !text("description").is_empty() {
                draft.knowledge.entries.at_mut(item).description = text("description").into();
            }
            match (text("courseid"), course_with(text("courseid"))) {
                ("", _) => {}
                (_, Some(course)) => {
                    draft.link(course, item, lesson);
                }
                (id, None) => {
                    let fault =
                        format!("the outcome has the unknown Course ID {}, so no course teaches it.", quote(id));
                    draft.notes.at(row.number, Topic::Damage, fault);
                }
            }
        }
    }
    if !rows.is_empty() {
        let level = Depth::default().up_to();
        let text = format!(
            "The file gives no levels, so each course takes its own outcomes up to {level}. Requisites between outcomes were not read."
        );
        draft.notes.add(Topic::Assumption, text);
    }
}
