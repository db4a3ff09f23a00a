//! The rows of a table that hold no data: totals, subheadings, keys and comments.

use crate::formats::exchange::{
    import::{
        legend, names,
        notes::Omission,
        timing::{self, Season},
        words::{self, Sign, Time, WORDS},
    },
    sheets::{Row, cell},
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Interruption {
    Comment,
    Headings,
    Total,
    Units,
    Key,
    /// "Semester Three", with the year of study that it says the next rows are in.
    Term {
        year: Option<usize>,
        counts_years: bool,
    },
}

impl Interruption {
    pub fn label(self) -> &'static str {
        match self {
            Self::Comment => "a comment",
            Self::Headings => "a repeat of the headings",
            Self::Total => "a total",
            Self::Units => "a row of units",
            Self::Key => "a key or a note",
            Self::Term { .. } => "a subheading",
        }
    }

    pub fn omission(self) -> Omission {
        match self {
            Self::Comment | Self::Key => Omission::Remark,
            Self::Headings | Self::Units | Self::Term { .. } => Omission::Subheading,
            Self::Total => Omission::Total,
        }
    }
}

pub fn of(row: &Row, headings: &[String]) -> Option<Interruption> {
    let first = row.filled().next()?;
    let is_alone = row.filled().count() == 1 && headings.len() > 1;
    let is_unit =
        |cell: &str| cell == "-" || cell.starts_with(['(', '[']) && cell.ends_with([')', ']']) && cell.len() < 16;
    let is_remark = || {
        let label = first.split_once(':').map_or("", |(label, _)| label);
        (is_alone || first.len() < 8) && WORDS.signs.means(label.split(' ').next().unwrap_or_default(), Sign::Remark)
    };
    if first.starts_with('#') && (is_alone || first.starts_with("# ")) {
        Some(Interruption::Comment)
    } else if repeats_headings(row, headings) {
        Some(Interruption::Headings)
    } else if is_code(first) {
        None
    } else if is_total(row) {
        Some(Interruption::Total)
    } else if row.filled().all(is_unit) {
        Some(Interruption::Units)
    } else if is_alone && first.contains('=') || is_remark() {
        Some(Interruption::Key)
    } else if is_alone {
        term_heading(first)
    } else {
        None
    }
}

/// An average such as 2.25 has the shape of a course code too.
fn is_code(text: &str) -> bool {
    names::is_course_code(text) && cell::number(text).is_none()
}

fn repeats_headings(row: &Row, headings: &[String]) -> bool {
    let is_repeat = |(cell, heading): &(&String, &String)| {
        !cell.is_empty() && cell.eq_ignore_ascii_case(heading) && !legend::is_mark(cell)
    };
    row.cells.iter().zip(headings).filter(is_repeat).count() > row.filled().count().max(2) / 2
}

/// The numbers of the rows that go on with a total above them: they have no label, and only counts and their letters.
pub fn further_totals(rows: &[Row]) -> Vec<usize> {
    let is_tally = |text: &str| cell::number(text).is_some() || legend::is_mark(text) || says_total(text, true);
    let goes_on = |_: &Row, row: &Row| row.cell(0).is_empty() && row.filled().all(is_tally);
    let runs = rows.chunk_by(goes_on).filter(|run| run.len() > 1 && is_total(&run[0]));
    runs.flat_map(|run| &run[1..]).map(|row| row.number).collect()
}

/// A total is named in its first cell, or after the term that it sums. It has no course code, and no mark but the one
/// that it may count.
fn is_total(row: &Row) -> bool {
    const LONGEST: usize = 40;
    let is_label = |(position, text): (usize, &str)| text.len() <= LONGEST && says_total(text, position > 0);
    if !row.filled().take(2).enumerate().any(is_label) || row.filled().any(is_code) {
        return false;
    }
    match row.filled().filter(|text| legend::is_telling_mark(text)).count() {
        0 => true,
        1 => row.filled().filter_map(cell::number).count() > 2 && legend::is_telling_mark(row.cell(1)),
        _ => false,
    }
}

/// "Total", "Total credits" and "Degree total", but not "Total Quality". Beside an id, "Media" is a course's name.
fn says_total(text: &str, follows_a_cell: bool) -> bool {
    let words = words::split(text);
    let total_at = |start: usize| {
        let mut totals = WORDS.signs.at_start(&words[start..]).filter(|(_, word)| word.meaning == Sign::Total);
        totals.find(|(_, word)| word.rank == 0 || !follows_a_cell).map(|(length, word)| (start, length, word.rank))
    };
    let Some((start, length, rank)) = (0..words.len()).find_map(total_at) else { return false };
    let is_about_the_table = |word: &String| {
        let is_heading = !WORDS.headings.lookup(word).is_empty();
        is_heading || words::number(word).is_some() || !WORDS.times.lookup(word).is_empty()
    };
    let (before, after) = (&words[..start], &words[start + length..]);
    let closes_a_label = rank == 0 && after.is_empty() && before.len() <= 2 && text.is_ascii();
    closes_a_label
        || before.iter().chain(after).all(is_about_the_table)
        || WORDS.headings.lookup(&after.concat()).len() > before.len()
}

pub fn term_heading(text: &str) -> Option<Interruption> {
    const MOST_WORDS: usize = 8;
    let words = words::split(text);
    if words.len() > MOST_WORDS {
        return None;
    }
    let start = usize::from(words.first().is_some_and(|word| WORDS.times.means(word, Time::Filler)));
    match timing::numbered(&words[start..]) {
        // One letter, as in "T1", is more likely an id.
        Some(_) if words[start].len() == 1 && words[start].starts_with(char::is_alphabetic) => None,
        Some((_, Time::Year, year)) => Some(Interruption::Term { year: Some(year), counts_years: true }),
        Some((_, Time::Semester, semester)) => {
            Some(Interruption::Term { year: Some(semester.div_ceil(2)), counts_years: false })
        }
        Some(_) => Some(Interruption::Term { year: None, counts_years: false }),
        None if text.len() > 3 && Season::named(text).is_some() => {
            Some(Interruption::Term { year: None, counts_years: false })
        }
        None => None,
    }
}
