//! The catalog file: text is parsed to a tree, and the tree is read as a catalog. Writing goes back the same way.

mod comments;
mod emit;
mod node;
mod patch;
mod reader;
mod records;
mod second_opinion;
mod syntax;
mod syntax_errors;
#[cfg(test)]
mod tests;
mod values;

use std::fmt;

pub use comments::{CommentedText, update_and_merge_comments};
use node::Node;
pub use patch::{Update, update};
use reader::Reader;
pub use reader::Value;
pub use second_opinion::read_back;
use syntax::Document;

use crate::catalog::{Catalog, Diagnostic, EntryRef, Unread, limits, shorten};

const START: &str = "a catalog starts with `format: 1` and `program: {terms: 6}`";

/// Why a text is no catalog at all. Lesser faults are kept in the catalog, for validation to report.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ParseError {
    /// The number and the text of the line, if one line is at fault.
    pub line: Option<(usize, String)>,
    /// The cause and the remedy.
    pub cause: String,
}

impl ParseError {
    fn new(cause: impl Into<String>) -> Self {
        Self { line: None, cause: cause.into() }
    }

    fn empty() -> Self {
        Self::new(format!("the file is empty; {START}"))
    }

    fn at(text: &str, line: usize, cause: impl Into<String>) -> Self {
        const SHOWN: usize = 160;
        // A fault at the very end is shown on the last line that there is.
        let line = text.lines().zip(1..=line).last().map(|(text, number)| (number, shorten(text, SHOWN)));
        Self { line, cause: cause.into() }
    }
}

impl fmt::Display for ParseError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.line {
            Some((number, text)) => write!(f, "line {number}: {}\n{number:>5} | {text}", self.cause),
            None => f.write_str(&self.cause),
        }
    }
}

impl std::error::Error for ParseError {}

pub fn parse(text: &str) -> Result<Catalog, ParseError> {
    catalog_in(&root(text)?)
}

fn catalog_in(root: &Node) -> Result<Catalog, ParseError> {
    records::read_catalog(root).ok_or_else(|| {
        let limit = limits::grouped(limits::UNREAD);
        ParseError::new(format!("more keys and values are wrong than the limit of {limit}; check that it is a catalog"))
    })
}

pub fn write(catalog: &Catalog) -> String {
    emit::document(&records::write_catalog(catalog))
}

/// The catalog as it would be after a save and a load. That takes in what was set aside and has since been mended.
pub fn reread(catalog: &Catalog) -> Catalog {
    records::read_catalog(&records::write_catalog(catalog)).unwrap_or_else(|| catalog.clone())
}

/// One entry as text, to be mended by hand.
pub fn write_entry(entry: &impl Value) -> String {
    emit::document(&entry.write())
}

pub fn parse_entry<E: Value>(text: &str) -> Result<E, ParseError> {
    let node = syntax::parse(text)?.ok_or_else(|| ParseError::new("the text is empty; give at least an `id`"))?;
    E::read(&node, &mut Reader::default()).map_err(|complaint| ParseError::new(format!("the text {complaint}")))
}

fn root(text: &str) -> Result<Node<'_>, ParseError> {
    let root = syntax::parse(text)?.ok_or_else(ParseError::empty)?;
    check_format(&root)?;
    Ok(root)
}

/// As [`root`], with the comments.
fn document(text: &str) -> Result<Document<'_>, ParseError> {
    let document = Document::parse(text)?.ok_or_else(ParseError::empty)?;
    check_format(&document.root)?;
    Ok(document)
}

fn check_format(root: &Node) -> Result<(), ParseError> {
    if ["format", "program", "courses"].iter().all(|key| root.get(key).is_none()) {
        return Err(ParseError::new(format!("this is not a catalog; {START}, and a spreadsheet must be imported")));
    }
    match root.get("format").and_then(Node::as_text).and_then(|format| format.parse::<f64>().ok()) {
        Some(format) if format.is_finite() && format > records::FORMAT as f64 => Err(ParseError::new(format!(
            "the file has format {format}, which is newer than the format {} that this version reads; update \
             Coursewright",
            records::FORMAT
        ))),
        _ => Ok(()),
    }
}

/// The line of each problem in the text that its catalog was read from.
pub fn lines_of(text: &str, diagnostics: &[Diagnostic]) -> Vec<usize> {
    let root = if diagnostics.is_empty() { None } else { root(text).ok() };
    let Some(root) = root else { return vec![1; diagnostics.len()] };
    let line_ends: Vec<usize> = text.match_indices('\n').map(|(offset, _)| offset).collect();
    let mut sections = foldhash::HashMap::<&str, Vec<&Node>>::default();
    let entries_of = |key| root.get(key).map_or(&[][..], Node::items).iter().filter(|item| item.is_map()).collect();
    let lines = diagnostics.iter().map(|diagnostic| {
        let entry = match (&diagnostic.entry, diagnostic.entry.section()) {
            (EntryRef::Program, _) => root.get("program"),
            (_, Some(key)) => sections.entry(key).or_insert_with(|| entries_of(key)).get(diagnostic.position).copied(),
            (_, None) => None,
        };
        let entry = entry.unwrap_or(&root);
        let offset = furthest(entry, std::iter::once(&diagnostic.field).chain(&diagnostic.path)).start();
        line_ends.partition_point(|&end| end < offset) + 1
    });
    lines.collect()
}

/// The last key or item on the path that the text has.
fn furthest<'n, 't>(entry: &'n Node<'t>, path: impl Iterator<Item = &'n String>) -> &'n Node<'t> {
    let (mut reached, mut value) = (entry, entry);
    for step in path {
        let item = Unread::position(step).filter(|_| value.is_list()).and_then(|position| value.items().get(position));
        (reached, value) = match (item, value.field(step)) {
            (Some(item), _) => (item, item),
            (None, Some(pair)) => (&pair.key, &pair.value),
            (None, None) => break,
        };
    }
    reached
}
