//! Adds and removes the members of lists and maps in a text, leaving the lines and comments around them.

use std::ops::Range;

use crate::formats::yaml::{
    emit::{self, Context},
    node::{Link, Node},
};

pub struct Edit {
    pub range: Range<usize>,
    pub text: String,
}

/// What becomes of a list or a map, member by member. At least one member is kept.
pub enum Step {
    Keep(Range<usize>),
    Remove(Range<usize>),
    Add(String),
}

/// The members that go and come between two that are kept.
#[derive(Default)]
struct Gap<'s> {
    before: Option<&'s Range<usize>>,
    removed: Vec<&'s Range<usize>>,
    added: Vec<&'s str>,
    after: Option<&'s Range<usize>>,
}

/// Collects edits to a text that ends with a line feed.
pub struct Splicer<'t> {
    text: &'t str,
    edits: Vec<Edit>,
}

pub fn apply(text: &str, edits: &[Edit]) -> String {
    let mut edited = String::with_capacity(text.len());
    let mut done = 0;
    for edit in edits {
        edited.extend([&text[done..edit.range.start], &edit.text]);
        done = edit.range.end;
    }
    edited + &text[done..]
}

impl<'t> Splicer<'t> {
    pub fn new(text: &'t str) -> Self {
        Self { text, edits: Vec::new() }
    }

    /// The edits in the order of the text, unless two of them overlap.
    pub fn finish(mut self) -> Option<Vec<Edit>> {
        self.edits.sort_by_key(|edit| (edit.range.start, edit.range.end));
        self.edits.iter().flat_map(|edit| [edit.range.start, edit.range.end]).is_sorted().then_some(self.edits)
    }

    pub fn replace(&mut self, range: Range<usize>, text: impl Into<String>) {
        self.edits.push(Edit { range, text: text.into() });
    }

    /// Where a node starts, its anchor included.
    pub fn lead(&self, node: &Node) -> usize {
        let anchor = (node.link == Link::Anchor).then(|| self.text[..node.start()].rfind('&'));
        anchor.flatten().unwrap_or(node.start())
    }

    /// Where the dash of an item in a block list stands.
    pub fn dash(&self, item: &Node) -> Option<usize> {
        let mut end = self.lead(item);
        loop {
            let start = self.line_start(end);
            let code = self.text[start..end].split('#').next()?;
            let is_dash = |&offset: &usize| self.text[start + offset + 1..].starts_with(char::is_whitespace);
            if let Some(offset) = code.rmatch_indices('-').map(|(offset, _)| offset).find(is_dash) {
                return Some(start + offset);
            }
            end = start.checked_sub(1)?;
        }
    }

    pub fn context(&self, collection: &Node, first: &Range<usize>) -> Context {
        if collection.block { Context::Block(self.column(first.start)) } else { Context::Flow }
    }

    /// With `may_be_spaced`, blank lines between the members are kept up.
    pub fn rearrange(&mut self, steps: &[Step], context: Context, may_be_spaced: bool) {
        let mut members = steps.iter().filter_map(|step| match step {
            Step::Keep(member) | Step::Remove(member) => Some(member),
            Step::Add(_) => None,
        });
        let (first, last) = (members.next(), members.next_back());
        let is_spaced =
            may_be_spaced && last.is_some() && first.is_some_and(|first| self.blank_line_after(first).is_some());
        let own_line = last.or(first).filter(|member| self.starts_line(member.start));
        let separator = own_line.map_or(" ".into(), |member| emit::new_line(self.column(member.start)));
        for gap in gaps(steps) {
            match context {
                Context::Block(column) => self.block_gap(&gap, column, if is_spaced { "\n" } else { "" }),
                Context::Flow => self.flow_gap(&gap, &separator),
            }
        }
    }

    fn block_gap(&mut self, gap: &Gap, column: usize, spacing: &str) {
        let leading = gap.added.iter().map(|text| format!("{text}{spacing}{}", emit::new_line(column)));
        match (gap.before, gap.removed.first(), gap.after) {
            // The first member shares its line with a dash, which must stay.
            (None, Some(first), Some(after)) if !self.starts_line(first.start) => {
                return self.replace(first.start..after.start, leading.collect::<String>());
            }
            (None, _, Some(after)) => self.insert(after.start, leading.collect()),
            (Some(before), ..) => {
                let lines = gap.added.iter().map(|text| format!("{spacing}{:column$}{text}\n", ""));
                self.insert(self.line_end(before.end), lines.collect());
            }
            (None, _, None) => {}
        }
        for member in &gap.removed {
            let blank = self.blank_line_after(member).filter(|_| !spacing.is_empty());
            self.replace(self.line_start(member.start)..blank.unwrap_or(self.line_end(member.end)), "");
        }
    }

    fn flow_gap(&mut self, gap: &Gap, separator: &str) {
        let trailing: String = gap.added.iter().map(|text| format!(",{separator}{text}")).collect();
        match (gap.before, gap.after) {
            (_, Some(after)) => {
                self.insert(after.start, gap.added.iter().map(|text| format!("{text},{separator}")).collect())
            }
            (Some(before), None) => {
                let end = gap.removed.last().map_or(before.end, |last| last.end);
                let has_comment = self.text[before.end..end].contains('#') || self.rest_of_line(end).starts_with('#');
                if !has_comment {
                    return self.replace(before.end..end, trailing);
                }
                self.append_past_comment(before, &trailing, separator);
            }
            (None, None) => {}
        }
        for member in &gap.removed {
            let rest = self.rest_of_line(member.end);
            if self.starts_line(member.start) && rest.starts_with(['#', '\r', '\n']) {
                self.replace(self.line_start(member.start)..self.line_end(member.end), "");
            } else {
                self.replace(member.start..self.text.len() - rest.len(), "");
            }
        }
    }

    /// Adds members after `last`, on lines of their own if it has a comment beside it.
    fn append_past_comment(&mut self, last: &Range<usize>, trailing: &str, separator: &str) {
        match trailing.strip_prefix(",\n") {
            Some(lines) if self.rest_of_line(last.end).starts_with('#') && separator.starts_with('\n') => {
                if !self.text[last.end..].trim_start_matches(' ').starts_with(',') {
                    self.insert(last.end, ",".into());
                }
                self.insert(self.line_end(last.end), format!("{lines},\n"));
            }
            _ => self.insert(last.end, trailing.into()),
        }
    }

    fn insert(&mut self, offset: usize, text: String) {
        if !text.is_empty() {
            self.replace(offset..offset, text);
        }
    }

    /// The text from the first thing after `offset` that is neither a space nor the member's comma.
    fn rest_of_line(&self, offset: usize) -> &'t str {
        let rest = self.text[offset..].trim_start_matches([' ', '\t']);
        rest.strip_prefix(',').map_or(rest, |rest| rest.trim_start_matches([' ', '\t']))
    }

    fn line_start(&self, offset: usize) -> usize {
        self.text[..offset].rfind('\n').map_or(0, |end| end + 1)
    }

    /// Just past the line feed.
    fn line_end(&self, offset: usize) -> usize {
        self.text[offset..].find('\n').map_or(self.text.len(), |length| offset + length + 1)
    }

    fn column(&self, offset: usize) -> usize {
        offset - self.line_start(offset)
    }

    fn starts_line(&self, offset: usize) -> bool {
        let before = self.text[..offset].trim_end_matches([' ', '\t']);
        before.is_empty() || before.ends_with('\n')
    }

    /// The end of the blank line that follows a member, if one does.
    fn blank_line_after(&self, member: &Range<usize>) -> Option<usize> {
        let next = self.line_end(member.end);
        self.text[next..].starts_with('\n').then_some(next + 1)
    }
}

/// The gaps in which something changes.
fn gaps(steps: &[Step]) -> Vec<Gap<'_>> {
    let mut gaps = Vec::new();
    let mut gap = Gap::default();
    let changes = |gap: &Gap| !gap.removed.is_empty() || !gap.added.is_empty();
    for step in steps {
        match step {
            Step::Remove(member) => gap.removed.push(member),
            Step::Add(text) => gap.added.push(text),
            Step::Keep(member) => {
                let ended = std::mem::replace(&mut gap, Gap { before: Some(member), ..Gap::default() });
                gaps.extend(Some(Gap { after: Some(member), ..ended }).filter(changes));
            }
        }
    }
    gaps.extend(Some(gap).filter(changes));
    gaps
}
