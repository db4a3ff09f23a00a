//! A plain list or an outline, laid out as the table of a framework.

use crate::formats::exchange::{
    import::{
        headings::Suggestions,
        names::{is_course_code, split_label},
        roles::{Kind, Role},
    },
    sheets::{Row, Sheet, cell},
};

pub const HEADINGS: [&str; 4] = ["ID number", "Parent id", "Knowledge name", "Description"];

struct Line {
    number: usize,
    /// A line belongs to the last line before it that has a lower rank.
    rank: Rank,
    id: String,
    name: String,
    description: String,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Rank {
    /// A Markdown heading with this many `#`.
    Heading(usize),
    Text {
        indent: usize,
        is_bulleted: bool,
        number_parts: usize,
    },
}

/// `None` unless each row has one cell, and the rows are not courses.
pub fn rows(sheet: &Sheet, chosen: Option<Kind>) -> Option<Vec<Row>> {
    if !sheet.rows.iter().all(|row| row.filled().count() == 1) {
        return None;
    }
    let mut lines: Vec<Line> = sheet.rows.iter().filter_map(Line::read).collect();
    let heading = Suggestions::of(&lines.first()?.name);
    let is_flat = lines.iter().all(|line| line.rank == lines[0].rank);
    let is_code = |line: &&Line| is_course_code(&line.id) || is_course_code(&line.name);
    let has_course_codes = is_flat && 2 * lines.iter().filter(is_code).count() >= lines.len();
    let names_knowledge = heading.suggests(Role::KnowledgeName);
    let names_courses = heading.suggests(Role::Course) || heading.suggests(Role::CourseName) || has_course_codes;
    if chosen.is_none() && (lines.len() < 2 || names_courses && !names_knowledge) {
        return None;
    }
    if names_knowledge && lines.get(1).is_some_and(|next| next.rank <= lines[0].rank) {
        lines.remove(0);
    }
    let mut ancestors: Vec<&Line> = Vec::new();
    let mut rows = Vec::new();
    for line in &lines {
        ancestors.retain(|ancestor| ancestor.rank < line.rank);
        let parent = ancestors.last().map_or("", |parent| if parent.id.is_empty() { &parent.name } else { &parent.id });
        let cells = [&line.id, parent, &line.name, &line.description].map(String::from);
        rows.push(Row { number: line.number, cells: cells.into() });
        ancestors.push(line);
    }
    Some(rows)
}

impl Line {
    fn read(row: &Row) -> Option<Self> {
        /// A name is short, so a long text after a colon describes it.
        const SHORTEST_DESCRIPTION: usize = 30;
        let column = row.cells.iter().position(|text| !text.trim().is_empty())?;
        let written = &row.cells[column];
        let indent = 4 * column + written.chars().take_while(|c| c.is_whitespace()).count();
        let cleaned = cell::one_line(&cell::clean(written));
        let hashes = cleaned.bytes().take_while(|&byte| byte == b'#').count();
        let unbulleted = cleaned[hashes..].trim_start_matches(['-', '*', '•', '◦', '–', '·', ' ']);
        let (numbering, text) = split_numbering(unbulleted);
        let number_parts = numbering.split('.').filter(|part| !part.is_empty()).count();
        let is_bulleted = unbulleted.len() < cleaned.len();
        let rank = if hashes > 0 { Rank::Heading(hashes) } else { Rank::Text { indent, is_bulleted, number_parts } };

        let text = text.trim_matches(['*', ':', ' ']);
        let (code, text) = split_label(text).unwrap_or(("", text));
        let described = [": ", " – ", " - "].into_iter().find_map(|joint| text.split_once(joint));
        let (name, description) =
            described.filter(|(_, rest)| rest.len() >= SHORTEST_DESCRIPTION).unwrap_or((text, ""));
        // A single number starts again under each heading, so it cannot be an id.
        let id = if code.is_empty() && number_parts > 1 { numbering } else { code };
        let name = name.trim_matches('*');
        (!name.is_empty()).then(|| Self {
            number: row.number,
            rank,
            id: id.into(),
            name: name.into(),
            description: description.into(),
        })
    }
}

/// "1.2 Maps" and "3) Maps" start with their number.
fn split_numbering(text: &str) -> (&str, &str) {
    let is_numbering = |(first, _): &(&str, &str)| {
        first.starts_with(|c: char| c.is_ascii_digit()) && first.chars().all(|c| c.is_ascii_digit() || ".)".contains(c))
    };
    let numbered = text.split_once(' ').filter(is_numbering);
    numbered.map_or(("", text), |(numbering, rest)| (numbering.trim_end_matches(['.', ')']), rest))
}
