//! Merges the comments of two edits of one file.
//!
//! A comment is known by its text and its place, so it finds its way into a text that is laid out differently.
//! If its place is gone, it goes to the nearest that is left.

mod places;

use std::ops::Range;

use foldhash::{HashMap, HashSet};
use indexmap::IndexSet;
pub use places::CommentedText;
use places::{Comment, Places, line_start, members};

use super::{
    node::Node,
    patch::{Edit, apply, update_and_finish},
    syntax::{self, Document},
};
use crate::catalog::Catalog;

/// Gives the id that an entry has in the merged text, from the key of its section and an earlier id.
pub type NewId<'a> = &'a dyn Fn(&str, &str) -> Option<String>;

/// The catalog in the given layout, with the comments that either side has, less those that one side deleted.
pub fn update_and_merge_comments(
    layout: &str,
    catalog: &Catalog,
    was: Option<&CommentedText>,
    sides: [&CommentedText; 2],
    new_id: NewId,
) -> String {
    let finish = |document: &Document| {
        if sides.into_iter().chain(was).all(|text| !text.contains('#')) {
            return document.text.into();
        }
        merge(document, was.map(CommentedText::places), sides.map(CommentedText::places), new_id)
    };
    update_and_finish(layout, catalog, &finish).text
}

fn merge(document: &Document, was: Option<&Places>, [ours, theirs]: [&Places; 2], new_id: NewId) -> String {
    let (merged, root) = (document.text, &document.root);
    let is_settled = |same: &Places, other: &Places| {
        let is_unchanged = was.is_some_and(|was| was.comment_texts().eq(other.comment_texts()));
        is_unchanged && same.comment_texts().eq(document.comment_texts())
    };
    if is_settled(ours, theirs) || is_settled(theirs, ours) {
        return merged.into();
    }
    let (was, sides) = (was.map(|was| Version::new(was, new_id)), [ours, theirs].map(|it| Version::new(it, new_id)));
    let result = Version::new(&Places::of(document), &|_, _| None);

    let (mut added, mut removed) = (Vec::new(), Vec::new());
    let all_texts: IndexSet<&str> = ours.comment_texts().chain(theirs.comment_texts()).collect();
    for text in all_texts {
        let (wanted, have) = (wanted(text, was.as_ref(), &sides, &result), result.with_text(text));
        let is_at = |list: &[Comment], comment: &Comment| list.iter().any(|other| other.place == comment.place);
        let mut missing: Vec<Comment> = Vec::new();
        for comment in sides.iter().flat_map(|side| side.with_text(text)) {
            if !is_at(have, comment) && !is_at(&missing, comment) {
                missing.push(comment.clone());
            }
        }
        // Those that are new come before those that were there all along.
        missing.sort_by_key(|comment| was.as_ref().is_some_and(|was| is_at(was.with_text(text), comment)));
        added.extend(missing.into_iter().take(wanted.saturating_sub(have.len())));
        let deleted = have.iter().filter(|comment| sides.iter().any(|side| !is_at(side.with_text(text), comment)));
        removed.extend(deleted.take(have.len().saturating_sub(wanted)));
    }
    added.sort_by_key(|comment| comment.span.start);

    let mut taken: HashSet<usize> = result.comments.values().flatten().map(|comment| comment.span.end).collect();
    taken.retain(|end| !removed.iter().any(|comment| comment.span.end == *end));
    let mut edits: Vec<Edit> = added.iter().map(|it| insertion(merged, root, it, &mut taken)).collect();
    edits.extend(removed.iter().map(|comment| removal(merged, comment)));
    edits.sort_by_key(|edit| (edit.range.start, edit.range.end));

    let is_orderly = edits.iter().flat_map(|edit| [edit.range.start, edit.range.end]).is_sorted();
    let edited = is_orderly.then(|| apply(merged, &edits));
    // A line that looks free may be the middle of a long text, where a comment would become part of it.
    edited.filter(|edited| syntax::parse(edited).is_ok_and(|again| again.as_ref() == Some(root))).unwrap_or_else(|| {
        let at_the_end = added.iter().map(|comment| format!("{}\n", comment.text));
        format!("{merged}{}", at_the_end.collect::<String>())
    })
}

/// How many comments with this text the result should have.
fn wanted(text: &str, was: Option<&Version>, sides: &[Version; 2], result: &Version) -> usize {
    let [ours, theirs] = sides.each_ref().map(|side| side.with_text(text));
    let Some(old) = was.map(|was| was.with_text(text)) else { return ours.len().max(theirs.len()) };
    // A comment that went with its entry was not deleted for its own sake, and returns if the entry does.
    let [our_count, their_count] = sides.each_ref().map(|side| {
        let returns = |comment: &&Comment| !side.has_entry(&comment.place) && result.has_entry(&comment.place);
        let count = side.with_text(text).len();
        count.max(old.len().min(count + old.iter().filter(returns).count()))
    });
    if our_count < old.len() && their_count < old.len() {
        return our_count.min(their_count);
    }
    let is_in = |list: &[Comment], comment: &Comment| list.iter().any(|other| other.place == comment.place);
    let added_by_both = ours.iter().filter(|comment| is_in(theirs, comment) && !is_in(old, comment)).count();
    let added_by_both = added_by_both.min(our_count.min(their_count).saturating_sub(old.len()));
    our_count + their_count - old.len() - added_by_both
}

/// The comments of one text by their words, with the ids of the merged text in their places.
struct Version {
    comments: HashMap<String, Vec<Comment>>,
    entries: HashSet<[String; 2]>,
}

impl Version {
    fn new(places: &Places, new_id: NewId) -> Self {
        let renamed = |section: &str, id: &str| new_id(section, id).unwrap_or_else(|| id.into());
        let mut comments: HashMap<String, Vec<Comment>> = HashMap::default();
        for mut comment in places.comments.iter().cloned() {
            if let [section, id, ..] = &mut comment.place[..] {
                *id = renamed(section, id);
            }
            comments.entry(comment.text.clone()).or_default().push(comment);
        }
        let entries = places.entries.iter().map(|[section, id]| [section.clone(), renamed(section, id)]);
        Self { comments, entries: entries.collect() }
    }

    fn with_text(&self, text: &str) -> &[Comment] {
        self.comments.get(text).map_or(&[], Vec::as_slice)
    }

    fn has_entry(&self, place: &[String]) -> bool {
        place.first_chunk::<2>().is_none_or(|entry| self.entries.contains(entry))
    }
}

/// `taken` holds the ends of the lines that have a comment.
fn insertion(text: &str, root: &Node, comment: &Comment, taken: &mut HashSet<usize>) -> Edit {
    let insert = |offset: usize, text: String| Edit { range: offset..offset, text };
    let (mut node, mut start, mut steps) = (root, None, 0);
    for step in &comment.place {
        let Some(member) = members(node).into_iter().find(|member| member.step() == *step) else { break };
        (node, start, steps) = (member.value, Some(member.start()), steps + 1);
    }
    let Some(start) = start else { return insert(text.len(), format!("{}\n", comment.text)) };
    let first = line_start(text, start);
    let line = text[first..].lines().next().unwrap_or_default().trim_end();
    if !comment.has_own_line && steps == comment.place.len() && taken.insert(first + line.len()) {
        return insert(first + line.len(), format!("  {}", comment.text));
    }
    let indent = &line[..line.len() - line.trim_start().len()];
    insert(first, format!("{indent}{}\n", comment.text))
}

fn removal(text: &str, comment: &Comment) -> Edit {
    let Range { start, end } = comment.span;
    let range = if comment.has_own_line {
        line_start(text, start)..text[end..].find('\n').map_or(text.len(), |length| end + length + 1)
    } else {
        text[..start].trim_end().len()..end
    };
    Edit { range, text: String::new() }
}
