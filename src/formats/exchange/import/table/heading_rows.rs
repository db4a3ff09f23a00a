//! Finds the row of headings, and joins two such rows into one.

use foldhash::HashSet;

use crate::formats::exchange::{
    import::{
        headings::Suggestions,
        legend,
        names::is_course_code,
        roles::Role,
        words::{Sign, WORDS},
    },
    sheets::{Row, cell},
};

/// How far down the headings are looked for.
const HEADER_ROWS: usize = 25;

#[derive(Default)]
pub struct Divided {
    pub above: Vec<Row>,
    /// Of the row of headings, or 0.
    pub number: usize,
    pub headings: Vec<String>,
    pub groups: Vec<String>,
    pub below: Vec<Row>,
}

pub fn divide(mut rows: Vec<Row>, chosen: Option<usize>) -> Divided {
    let header = match chosen {
        Some(0) => None,
        Some(number) => rows.iter().position(|row| row.number >= number),
        None => likeliest_header(&rows),
    };
    let width = rows[header.unwrap_or_default()..].iter().map(|row| row.cells.len()).max().unwrap_or_default();
    let blanks = || vec![String::new(); width];
    let Some(header) = header else {
        return Divided { headings: blanks(), groups: blanks(), below: rows, ..Divided::default() };
    };
    let number = rows[header].number;
    let (first, last) = if rows.get(header + 1).is_some_and(|next| is_lower_row(&rows[header], next)) {
        (header, header + 1)
    } else if header > 0 && is_upper_row(&rows[header - 1], &rows[header]) {
        (header - 1, header)
    } else {
        (header, header)
    };
    let below = rows.split_off(last + 1);
    let (headings, groups) = if first == last {
        ((0..width).map(|column| cell::one_line(rows[first].cell(column))).collect(), blanks())
    } else {
        join(&rows[first], &rows[last], width)
    };
    rows.truncate(first);
    Divided { above: rows, number, headings, groups, below }
}

fn known_roles(row: &Row) -> usize {
    const COLUMNS: usize = 60;
    // "PLO 1" and "Course 4" stand in the rows of a map just as well.
    let unnumbered = row.filled().take(COLUMNS).filter(|heading| !heading.ends_with(char::is_numeric));
    let roles = unnumbered.filter_map(|heading| Suggestions::of(heading).strongest());
    roles.map(|role| role as usize).collect::<HashSet<_>>().len()
}

/// Headings are many, differ from one another, and are often known.
fn likeliest_header(rows: &[Row]) -> Option<usize> {
    let weight = |row: &Row| {
        let distinct: HashSet<&str> = row.filled().collect();
        // A map's corner is often blank.
        let corner = if row.cell(0).is_empty() && distinct.len() + 1 == row.cells.len() { 2 } else { 0 };
        let words = distinct.into_iter().map(|cell| if legend::is_mark(cell) { 1 } else { 2 });
        4 * known_roles(row) + corner + words.sum::<usize>()
    };
    let (header, row) = rows.iter().enumerate().take(HEADER_ROWS).rev().max_by_key(|(_, row)| weight(row))?;
    let known = known_roles(row);
    if known == 0 && rows.iter().take(header.max(1) + 1).all(|row| is_course_code(row.cell(0))) {
        return None;
    }
    if known > 1 || !looks_like_data(row, rows) {
        return Some(header);
    }
    // Headings that nobody knows still differ from the rows under them, by having words over numbers.
    let is_wide = |other: &Row| 2 * other.filled().count() > row.filled().count();
    rows[..header].iter().position(|other| is_wide(other) && !looks_like_data(other, rows))
}

/// Whether the row has numbers where the other rows do, and they do not count the columns.
fn looks_like_data(row: &Row, rows: &[Row]) -> bool {
    let is_number = |text: &str| cell::number(text).is_some();
    let sample = &rows[..rows.len().min(2 * HEADER_ROWS)];
    let has_numbers_below =
        |column: usize| 2 * sample.iter().filter(|other| is_number(other.cell(column))).count() > sample.len();
    let numbers: Vec<f64> = row.filled().filter_map(cell::number).collect();
    let counts_columns = numbers.len() > 2 && numbers.is_sorted_by(|a, b| a < b);
    let is_headed = row.cell(0).is_empty() || Suggestions::of(row.cell(0)).strongest().is_some();
    let shares_numbers = (0..row.cells.len()).any(|column| is_number(row.cell(column)) && has_numbers_below(column));
    shares_numbers && !counts_columns && !is_headed
}

/// Under a heading that spans several columns, the next row names each. Elsewhere it is blank, or the same if merged.
fn is_lower_row(upper: &Row, lower: &Row) -> bool {
    let Some(first) = upper.cells.iter().position(|cell| !cell.is_empty()) else { return false };
    let is_new = |&column: &usize| !lower.cell(column).is_empty() && lower.cell(column) != upper.cell(column);
    let own: Vec<usize> = (0..lower.cells.len()).filter(is_new).collect();
    let spanned = own.iter().filter(|&&column| upper.cell(column).is_empty()).count();
    let texts: Vec<&str> = own.iter().map(|&column| lower.cell(column)).collect();
    let are_names =
        texts.iter().any(|text| !legend::is_mark(text)) || texts.iter().collect::<HashSet<_>>().len() == texts.len();
    let has_course = own.iter().any(|&column| is_course_code(lower.cell(column)) && !upper.cell(column + 1).is_empty());
    own.len() > 1 && own[0] > first && spanned > 0 && are_names && (!has_course || spanned > 1)
}

/// A sparse row of group names, or one that holds the headings which the row under it leaves out.
fn is_upper_row(upper: &Row, lower: &Row) -> bool {
    let names_groups =
        upper.cell(0).is_empty() && upper.filled().count() > 1 && upper.filled().count() < lower.filled().count();
    let is_key = upper.filled().any(|text| text.contains('='));
    upper.number + 1 == lower.number
        && !is_key
        && (names_groups || upper.filled().count() > 1 && is_lower_row(upper, lower))
}

/// The heading and the group of each column.
fn join(upper: &Row, lower: &Row, width: usize) -> (Vec<String>, Vec<String>) {
    let mut group = String::new();
    let mut columns = Vec::new();
    for column in 0..width {
        let (above, own) = (cell::one_line(upper.cell(column)), cell::one_line(lower.cell(column)));
        if own.is_empty() || own == above {
            group.clear();
            columns.push((above, String::new()));
            continue;
        }
        if !above.is_empty() {
            group = above;
        }
        // "1" under "Semester" and "Code" under "Prerequisite" mean nothing on their own.
        let is_bare = own.len() <= 2 && !own.contains(char::is_alphabetic) || WORDS.signs.means(&own, Sign::Total);
        let is_of_requisite = Suggestions::of(&group).strongest().is_some_and(Role::is_requisite);
        if !group.is_empty() && (is_bare || is_of_requisite) {
            columns.push((format!("{group} {own}"), String::new()));
        } else {
            columns.push((own, group.clone()));
        }
    }
    columns.into_iter().unzip()
}
