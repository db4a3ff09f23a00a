//! Brings the text of a file up to date with a catalog by changing as little of it as possible.
//!
//! The text is compared with the catalog, edited and read again, until the two agree. So a patched text is never
//! trusted unread, and a change that reaches other entries through an anchor is undone for them in the next round.

mod diff;
mod splice;

use foldhash::{HashMap, HashSet};

use super::{
    emit::{self, Context},
    node::{Link, Node},
    records::{read_catalog, write_catalog, write_in_format},
    syntax::Document,
};
use crate::catalog::{Catalog, quote};
use splice::Splicer;
pub use splice::{Edit, apply};

/// More than any chain of anchors in a real file needs.
const ROUNDS: usize = 12;
const UNSHARED: &str = "A value that was shared through an anchor is now written out in the entries that used it.";

/// A file's next text.
#[derive(Debug)]
pub struct Update {
    pub text: String,
    /// What the old text had that this one could not keep, a sentence each.
    pub losses: Vec<String>,
}

/// Makes the final text of one that agrees with the catalog. It has line feeds, and ends with one.
type Finish<'a> = &'a dyn Fn(&Document) -> String;

pub fn update(text: &str, catalog: &Catalog) -> Update {
    update_and_finish(text, catalog, &|document| document.text.into())
}

/// `finish` gets the tree of the last round, which spares it a pass of the parser.
pub fn update_and_finish(text: &str, catalog: &Catalog, finish: Finish) -> Update {
    let line_end = line_end(text);
    let mut old = text.replace(line_end, "\n");
    let was_open_ended = !old.ends_with('\n');
    old.extend(was_open_ended.then_some('\n'));

    let Update { text: mut new, losses } =
        patched(&old, &super::reread(catalog), finish).unwrap_or_else(|| written_afresh(&old, catalog, finish));
    if was_open_ended && !new.ends_with("\n\n") {
        new.pop();
    }
    Update { text: new.replace('\n', line_end), losses }
}

/// The line end of all lines. Where they differ, each keeps its own and new ones get a line feed.
fn line_end(text: &str) -> &'static str {
    match (text.matches('\n').count(), text.matches("\r\n").count()) {
        (0, _) if text.contains('\r') => "\r",
        (all @ 1.., windows) if all == windows => "\r\n",
        _ => "\n",
    }
}

fn written_afresh(old: &str, catalog: &Catalog, finish: Finish) -> Update {
    let mut losses = vec!["The file's layout cannot be kept, so it is written afresh.".into()];
    if let Ok(Some(old)) = Document::parse(old) {
        losses.extend(lost_comments(old.comment_texts(), []));
    }
    let new = super::write(catalog);
    let finished = super::document(&new).map(|document| finish(&document));
    Update { text: finished.unwrap_or(new), losses }
}

fn patched(old: &str, catalog: &Catalog, finish: Finish) -> Option<Update> {
    let wanted = write_catalog(catalog);
    let (mut text, mut old_comments) = (old.to_owned(), None);
    let (mut expected, mut is_unshared) = (usize::MAX, false);
    for _ in 0..ROUNDS {
        let document = super::document(&text).ok()?;
        let old_comments = old_comments.get_or_insert_with(|| document.comments.clone());
        let (source, found) = (&document.root, read_catalog(&document.root)?);
        let edits = if found == *catalog { Vec::new() } else { edits_toward(&wanted, &document, &found)? };
        if edits.is_empty() {
            let lost = lost_comments(old_comments.iter().map(|span| &old[span.clone()]), document.comment_texts());
            let losses = is_unshared.then(|| UNSHARED.into()).into_iter().chain(lost).collect();
            return Some(Update { text: finish(&document), losses });
        }
        let spelled_out = spell_out_orphans(source, &edits);
        is_unshared |= !spelled_out.is_empty() || edits.len() > expected && source.has_anchor();
        expected = edits.len();
        let edits = if spelled_out.is_empty() { anchored_first(source, edits) } else { spelled_out };
        expected = expected.saturating_sub(edits.len());
        drop(document);
        text = apply(&text, &edits);
    }
    None
}

/// `found` is the catalog that the document holds. The edits also set its `format` line right.
fn edits_toward(wanted: &Node, document: &Document, found: &Catalog) -> Option<Vec<Edit>> {
    let stated = document.root.get("format").and_then(Node::as_text).and_then(|format| format.parse().ok());
    let written = write_in_format(found, stated.unwrap_or_else(|| found.format_needed()));
    let mut splicer = Splicer::new(document.text);
    diff::map(&mut splicer, &document.root, &written, wanted)?;
    splicer.finish()
}

/// The edits inside anchored nodes if there are any, since those may settle the aliases too. Otherwise, all.
fn anchored_first(source: &Node, edits: Vec<Edit>) -> Vec<Edit> {
    let mut anchored: Vec<(usize, usize)> = Vec::new();
    visit(source, &mut |node| {
        if node.link == Link::Anchor && anchored.last().is_none_or(|&(_, end)| end < node.start()) {
            anchored.push((node.start(), node.end()));
        }
    });
    let (inside, outside): (Vec<_>, _) = edits.into_iter().partition(|edit| {
        let next = anchored.partition_point(|&(_, end)| end < edit.range.end);
        anchored.get(next).is_some_and(|&(start, _)| start <= edit.range.start)
    });
    if inside.is_empty() { outside } else { inside }
}

/// Edits that replace each alias whose anchor the given edits would remove.
fn spell_out_orphans(source: &Node, edits: &[Edit]) -> Vec<Edit> {
    let is_covered = |node: &Node, margin: usize| {
        let before = edits.partition_point(|edit| edit.range.start + margin <= node.start());
        before.checked_sub(1).is_some_and(|last| edits[last].range.end >= node.end())
    };
    let (mut doomed, mut spelled_out) = (HashSet::default(), Vec::new());
    visit(source, &mut |node| match node.link {
        // An anchor stands before its node, so it survives an edit of the node alone.
        Link::Anchor if is_covered(node, 1) => drop(doomed.insert(node.span.start)),
        Link::Alias(anchor) if doomed.contains(&anchor) && !is_covered(node, 0) => {
            spelled_out.push(Edit { range: node.start()..node.end(), text: emit::one_line(node, Context::Flow) });
        }
        _ => {}
    });
    spelled_out
}

fn visit(node: &Node, each: &mut impl FnMut(&Node)) {
    each(node);
    for child in node.children() {
        visit(child, each);
    }
}

fn lost_comments<'t>(old: impl Iterator<Item = &'t str>, new: impl IntoIterator<Item = &'t str>) -> Option<String> {
    let mut kept: HashMap<&str, usize> = HashMap::default();
    for comment in new {
        *kept.entry(comment).or_default() += 1;
    }
    let mut lost: Vec<&str> = old.collect();
    lost.retain(|comment| match kept.get_mut(comment) {
        Some(count @ 1..) => {
            *count -= 1;
            false
        }
        _ => true,
    });
    match lost[..] {
        [] => None,
        [only] => Some(format!("The comment {} goes with what was changed or removed.", quote(only))),
        [first, ..] => {
            Some(format!("{} comments go with what was changed or removed, such as {}.", lost.len(), quote(first)))
        }
    }
}
