//! Merges the comments of two edits of one file.
//!
//! A comment is known by its text and its place: the keys and ids that lead to what it stands above or beside. So it
//! finds its way into a text that is laid out differently. If its place is gone, it goes to the nearest that is left.

use std::ops::Range;

use foldhash::{HashMap, HashSet};
use indexmap::IndexSet;

use super::{
    node::{Node, Origin},
    patch::{Edit, apply},
    syntax,
};

/// Gives the id that an entry has in the merged text, from the key of its section and an earlier id.
pub type NewId<'a> = &'a (dyn Fn(&str, &str) -> Option<String> + Sync);

#[derive(Clone)]
struct Comment<'t> {
    text: &'t str,
    span: Range<usize>,
    /// Empty for a comment below everything.
    place: Vec<String>,
    has_own_line: bool,
}

/// `merged`, with the comments that either side has, less those that one side deleted.
pub fn merge(merged: &str, was: Option<&str>, sides: [&str; 2], new_id: NewId) -> String {
    // Each pass over a large file takes a tenth of a second, so each is made once, and two at a time.
    let scan_sides = || sides.map(Scan::of);
    let ([ours, theirs], (was, result)) = side_by_side(scan_sides, || (was.map(Scan::of), Scan::of(merged)));
    let is_settled = |same: &Scan, other: &Scan| {
        same.has_the_comments_of(&result) && was.as_ref().is_some_and(|was| was.has_the_comments_of(other))
    };
    if is_settled(&ours, &theirs) || is_settled(&theirs, &ours) {
        return merged.into();
    }
    let read_sides = || [&ours, &theirs].map(|side| Version::read(side, new_id));
    let read_others = || (was.map(|was| Version::read(&was, new_id)), syntax::parse(merged));
    let (sides, (was, root)) = side_by_side(read_sides, read_others);
    let Ok(Some(root)) = root else { return merged.into() };
    let result = Version::of_tree(&result, &root, &|_, _| None);

    let (mut added, mut removed) = (Vec::new(), Vec::new());
    let all_texts: IndexSet<&str> = sides.iter().flat_map(|side| &side.order).copied().collect();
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

    let line_end = if merged.contains("\r\n") { "\r\n" } else { "\n" };
    let mut taken: HashSet<usize> = result.comments.values().flatten().map(|comment| comment.span.end).collect();
    taken.retain(|end| !removed.iter().any(|comment| comment.span.end == *end));
    let mut edits: Vec<Edit> = added.iter().map(|it| insertion(merged, &root, it, &mut taken, line_end)).collect();
    edits.extend(removed.iter().map(|comment| removal(merged, comment)));
    edits.sort_by_key(|edit| (edit.range.start, edit.range.end));

    let is_orderly = edits.iter().flat_map(|edit| [edit.range.start, edit.range.end]).is_sorted();
    let edited = is_orderly.then(|| apply(merged, &edits));
    // A line that looks free may be the middle of a long text, where a comment would become part of it.
    edited.filter(|edited| syntax::parse(edited).is_ok_and(|again| again.as_ref() == Some(&root))).unwrap_or_else(
        || {
            let at_the_end = added.iter().map(|comment| format!("{}{line_end}", comment.text));
            format!("{}{line_end}{}", merged.trim_end_matches(['\r', '\n']), at_the_end.collect::<String>())
        },
    )
}

/// Uses a thread of its own, since a save must not wait behind the audit in rayon's pool.
fn side_by_side<A: Send, B>(elsewhere: impl FnOnce() -> A + Send, here: impl FnOnce() -> B) -> (A, B) {
    std::thread::scope(|scope| {
        let running = scope.spawn(elsewhere);
        let second = here();
        (running.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)), second)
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

/// A text, and where its comments stand.
struct Scan<'t> {
    text: &'t str,
    spans: Vec<Range<usize>>,
}

impl<'t> Scan<'t> {
    fn of(text: &'t str) -> Self {
        Self { text, spans: syntax::comment_spans(text) }
    }

    fn comments(&self) -> impl Iterator<Item = &str> {
        self.spans.iter().map(|span| &self.text[span.clone()])
    }

    fn has_the_comments_of(&self, other: &Scan) -> bool {
        self.comments().eq(other.comments())
    }
}

/// The comments of one text.
#[derive(Default)]
struct Version<'t> {
    comments: HashMap<&'t str, Vec<Comment<'t>>>,
    order: Vec<&'t str>,
    /// The first two steps of every place: a section and an id.
    entries: HashSet<[String; 2]>,
}

impl<'t> Version<'t> {
    fn read(scan: &Scan<'t>, new_id: NewId) -> Self {
        let Ok(Some(root)) = syntax::parse(scan.text) else { return Self::default() };
        Self::of_tree(scan, &root, new_id)
    }

    fn of_tree(scan: &Scan<'t>, root: &Node, new_id: NewId) -> Self {
        let (mut version, text) = (Self::default(), scan.text);
        let renamed = |section: &str, id: String| new_id(section, &id).unwrap_or(id);
        for section in members(root) {
            let ids = members(section.value).into_iter().map(|entry| renamed(&section.step(), entry.step()));
            version.entries.extend(ids.map(|id| [section.step(), id]));
        }
        for span in scan.spans.iter().cloned() {
            let line = line_start(text, span.start);
            let has_own_line = text[line..span.start].trim().is_empty();
            let mut place = place_of(root, if has_own_line { span.start } else { line });
            if let [section, id, ..] = &mut place[..] {
                *id = renamed(section, std::mem::take(id));
            }
            let comment = Comment { text: &text[span.clone()], span, place, has_own_line };
            version.order.push(comment.text);
            version.comments.entry(comment.text).or_default().push(comment);
        }
        version
    }

    fn with_text(&self, text: &str) -> &[Comment<'t>] {
        self.comments.get(text).map_or(&[], Vec::as_slice)
    }

    fn has_entry(&self, place: &[String]) -> bool {
        place.first_chunk::<2>().is_none_or(|entry| self.entries.contains(entry))
    }
}

/// A key with its value, or an item of a list.
struct Member<'n, 'a> {
    key: Option<&'n Node<'a>>,
    value: &'n Node<'a>,
    position: usize,
}

impl Member<'_, '_> {
    fn start(&self) -> usize {
        self.key.unwrap_or(self.value).start()
    }

    fn step(&self) -> String {
        let name = self.key.or_else(|| self.value.get("id")).or_else(|| self.value.get("name")).unwrap_or(self.value);
        name.as_text().map_or_else(|| format!("[{}]", self.position), String::from)
    }
}

fn members<'n, 'a>(node: &'n Node<'a>) -> Vec<Member<'n, 'a>> {
    let pairs = node.pairs().iter().filter(|pair| pair.origin != Origin::Inherited);
    let all = pairs.map(|pair| (Some(&pair.key), &pair.value)).chain(node.items().iter().map(|item| (None, item)));
    let written = all.take_while(|_| !node.is_alias());
    written.zip(0..).map(|((key, value), position)| Member { key, value, position }).collect()
}

/// The steps to the first member that starts at or after `offset`, or else to the innermost around it.
fn place_of(root: &Node, offset: usize) -> Vec<String> {
    let (mut place, mut node) = (Vec::new(), root);
    while let Some(member) = member_from(node, offset) {
        place.push(member.step());
        if member.start() >= offset {
            break;
        }
        node = member.value;
    }
    place
}

/// The first member that ends after `offset`.
fn member_from<'n, 'a>(node: &'n Node<'a>, offset: usize) -> Option<Member<'n, 'a>> {
    if node.is_list() && !node.is_alias() {
        let position = node.items().partition_point(|item| item.end() <= offset);
        return node.items().get(position).map(|value| Member { key: None, value, position });
    }
    members(node).into_iter().find(|member| member.value.end() > offset)
}

/// `taken` holds the ends of the lines that have a comment.
fn insertion(text: &str, root: &Node, comment: &Comment, taken: &mut HashSet<usize>, line_end: &str) -> Edit {
    let insert = |offset: usize, text: String| Edit { range: offset..offset, text };
    let (mut node, mut start, mut steps) = (root, None, 0);
    for step in &comment.place {
        let Some(member) = members(node).into_iter().find(|member| member.step() == *step) else { break };
        (node, start, steps) = (member.value, Some(member.start()), steps + 1);
    }
    let Some(start) = start else {
        let lead = if text.ends_with('\n') { "" } else { line_end };
        return insert(text.len(), format!("{lead}{}{line_end}", comment.text));
    };
    let first = line_start(text, start);
    let line = text[first..].lines().next().unwrap_or_default().trim_end();
    if !comment.has_own_line && steps == comment.place.len() && taken.insert(first + line.len()) {
        return insert(first + line.len(), format!("  {}", comment.text));
    }
    let indent = &line[..line.len() - line.trim_start().len()];
    insert(first, format!("{indent}{}{line_end}", comment.text))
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

fn line_start(text: &str, offset: usize) -> usize {
    text[..offset].rfind('\n').map_or(0, |end| end + 1)
}
