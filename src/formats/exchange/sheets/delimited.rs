//! CSV and its kin. The `csv` crate writes them; reading is done here because people's files have
//! spaces before quotes and quotes that never close, which that crate would misread without a word.

use super::{Allowance, Row, SourceError, write::unguard};

const SEPARATORS: [char; 4] = ['\t', ';', ',', '|'];
/// How many rows are looked at to find the separator.
const SAMPLE_ROWS: usize = 100;

/// The rows, and a sentence for each that had to be mended.
pub fn read(text: &str) -> Result<(Vec<Row>, Vec<String>), SourceError> {
    if looks_binary(text) {
        return Err(SourceError::NotASpreadsheet);
    }
    let stated = stated_separator(text);
    let separator = stated.unwrap_or_else(|| likeliest_separator(text));
    if stated.is_none() && is_list(text, separator) {
        Allowance::check(text.lines().count())?;
        let lines = (1..).zip(text.lines()).map(|(number, line)| Row { number, cells: vec![line.into()] });
        return Ok((lines.filter(|row| !is_decoration(row)).collect(), Vec::new()));
    }
    let mut reader = Reader::new(text, separator);
    let (mut rows, mut allowance) = (Vec::new(), Allowance::FULL);
    for row in reader.by_ref().skip(usize::from(stated.is_some())) {
        allowance.spend(row.cells.len(), 0)?;
        if !is_decoration(&row) {
            rows.push(row);
        }
    }
    let remark = |row| format!("Row {row} has a quote that is never closed; it was read as an ordinary character.");
    Ok((rows, reader.unclosed.into_iter().map(remark).collect()))
}

fn looks_binary(text: &str) -> bool {
    let odd = text.chars().take(2_000).filter(|c| c.is_control() && !c.is_whitespace()).count();
    text.starts_with("%PDF") || odd > 4 + text.len().min(2_000) / 25
}

/// Excel's `sep=;` line.
fn stated_separator(text: &str) -> Option<char> {
    text.trim_start_matches('"').strip_prefix("sep=")?.chars().next().filter(|c| SEPARATORS.contains(c))
}

/// The separator that cuts the most rows into the same number of cells. Of equals, the one that gives more cells.
fn likeliest_separator(text: &str) -> char {
    let evenness = |&separator: &char| {
        let rows = Reader::new(text, separator).filter(|row| row.filled().next().is_some()).take(SAMPLE_ROWS);
        let widths: Vec<usize> = rows.map(|row| row.cells.len()).filter(|&width| width > 1).collect();
        let even = |width: usize| widths.iter().filter(|&&other| other == width).count();
        widths.iter().map(|&width| (even(width) + widths.len(), width)).max()
    };
    SEPARATORS.into_iter().rev().max_by_key(evenness).unwrap_or(',')
}

/// Whether the text is a list or an outline, whose commas belong to its sentences.
fn is_list(text: &str, separator: char) -> bool {
    let lines: Vec<&str> = text.lines().map(str::trim).filter(|line| !line.is_empty()).take(SAMPLE_ROWS).collect();
    let is_prose = |line: &&str| {
        let mut after_separators = line.split(separator).skip(1);
        !line.starts_with('"') && after_separators.all(|part| part.is_empty() || part.starts_with(' '))
    };
    let undivided = lines.iter().filter(|line| !line.contains(separator)).count();
    let bulleted = lines.iter().filter(|line| line.starts_with(['-', '*', '•', '#'])).count();
    let is_divided = undivided < lines.len();
    is_divided && 2 * undivided.max(bulleted) >= lines.len() && lines.iter().all(is_prose)
}

/// An empty row, or the fence or rule of a table copied from Markdown.
fn is_decoration(row: &Row) -> bool {
    row.filled().all(|cell| cell.starts_with("```") || cell.contains("---") && cell.trim_matches(['-', ':']).is_empty())
}

struct Reader<'a> {
    rest: &'a str,
    separator: char,
    number: usize,
    unclosed: Vec<usize>,
}

impl<'a> Reader<'a> {
    fn new(text: &'a str, separator: char) -> Self {
        Self { rest: text, separator, number: 0, unclosed: Vec::new() }
    }

    fn cell(&mut self) -> String {
        if let Some(inside) = self.rest.trim_start_matches(' ').strip_prefix('"') {
            match self.quoted(inside) {
                Some((text, rest)) => {
                    self.rest = rest;
                    return text.replace("\"\"", "\"");
                }
                None if self.plain().matches('"').count() % 2 == 1 => self.unclosed.push(self.number),
                None => {}
            }
        }
        let text = self.plain();
        self.rest = &self.rest[text.len()..];
        text.into()
    }

    fn plain(&self) -> &'a str {
        &self.rest[..self.rest.find([self.separator, '\n', '\r']).unwrap_or(self.rest.len())]
    }

    /// The text up to the closing quote and what follows it, if the cell ends there.
    fn quoted(&self, inside: &'a str) -> Option<(&'a str, &'a str)> {
        let mut end = inside.find('"')?;
        while inside[end + 1..].starts_with('"') {
            end += 2 + inside[end + 2..].find('"')?;
        }
        let rest = inside[end + 1..].trim_start_matches(' ');
        (rest.is_empty() || rest.starts_with([self.separator, '\n', '\r'])).then_some((&inside[..end], rest))
    }
}

impl Iterator for Reader<'_> {
    type Item = Row;

    fn next(&mut self) -> Option<Row> {
        if self.rest.is_empty() {
            return None;
        }
        self.number += 1;
        let mut cells = vec![unguard(self.cell())];
        while let Some(rest) = self.rest.strip_prefix(self.separator).filter(|_| cells.len() <= super::MOST_CELLS) {
            self.rest = rest;
            cells.push(unguard(self.cell()));
        }
        self.rest = self.rest.strip_prefix('\r').unwrap_or(self.rest);
        self.rest = self.rest.strip_prefix('\n').unwrap_or(self.rest);
        Some(Row { number: self.number, cells })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn cells(text: &str) -> Vec<String> {
        let trimmed = |row: &Row| row.cells.iter().map(|cell| cell.trim()).collect::<Vec<_>>().join("/");
        read(text).unwrap().0.iter().map(trimmed).collect()
    }

    #[test]
    fn the_separator_is_found() {
        for text in [
            "id,credits,terms\nA,\"4,5\",\"F;S\"\n",
            "id;credits;terms\r\nA;4,5;\"F;S\"",
            "id\tcredits\tterms\rA\t4,5\tF;S\r",
            "sep=;\nid;credits;terms\nA;4,5;\"F;S\"\n",
            "```csv\nid, credits, terms\n\nA, \"4,5\", F;S\n```\n",
        ] {
            assert_eq!(cells(text), ["id/credits/terms", "A/4,5/F;S"], "{text}");
        }
    }

    #[test]
    fn an_unclosed_quote_spoils_no_other_row() {
        let text = "id,name\nA,\"Intro\nB,\"Say \"\"hi\"\",\ntwice\"\nC,\"Big\" data\n";
        assert_eq!(cells(text), ["id/name", "A/\"Intro", "B/Say \"hi\",\ntwice", "C/\"Big\" data"]);
        assert_eq!(
            read(text).unwrap().1,
            ["Row 2 has a quote that is never closed; it was read as an ordinary character."]
        );
    }
}
