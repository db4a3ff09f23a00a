//! From text to a tree, within the limits. Aliases share their anchor's nodes, and merge keys are applied.

use std::ops::Range;

use foldhash::{HashMap, HashSet};
use granit_parser::{Event, Marker, Options, Parser, ScalarStyle, Span, StructureStyle};

use super::{
    ParseError,
    node::{Content, Link, Node, Origin, Pair},
    syntax_errors::{explain, too_deep},
};
use crate::catalog::limits;

const MERGE_KEY: &str = "<<";

/// A text with all that one pass of the parser finds in it.
pub struct Document<'t> {
    pub text: &'t str,
    pub root: Node<'t>,
    /// Where each comment stands.
    pub comments: Vec<Range<usize>>,
}

impl<'t> Document<'t> {
    /// `None` if the text holds no document.
    pub fn parse(text: &'t str) -> Result<Option<Self>, ParseError> {
        let options = granit_parser::options! { max_buffered_comment_events: usize::MAX };
        let Builder { root, comments, .. } = build(text, options)?;
        Ok(root.map(|root| Self { text, root, comments }))
    }

    pub fn comment_texts(&self) -> impl Iterator<Item = &'t str> {
        self.comments.iter().map(|span| &self.text[span.clone()])
    }
}

/// The tree of the one document in `text`, or `None` if there is none.
pub fn parse(text: &str) -> Result<Option<Node<'_>>, ParseError> {
    Ok(build(text, granit_parser::options! { emit_comments: false })?.root)
}

fn build(text: &str, options: Options) -> Result<Builder<'_>, ParseError> {
    if text.len() as u64 > limits::FILE_BYTES {
        return Err(ParseError::new(format!("the text is past the limit of {} MiB", limits::FILE_BYTES >> 20)));
    }
    // The parser would take a zero for the end of the text, and drop the rest.
    if let Some(offset) = text.find('\0') {
        let cause = "there is a zero byte, so this is not a text file or it is damaged; choose a catalog in YAML";
        return Err(ParseError::at(text, text[..offset].matches('\n').count() + 1, cause));
    }
    let mut builder = Builder { text, ..Builder::default() };
    for event in Parser::new_from_str_with_options(text, options) {
        let (event, span) = event.map_err(|error| explain(text, &error))?;
        builder.take(event, span).map_err(|cause| ParseError::at(text, span.start.line(), cause))?;
    }
    Ok(builder)
}

/// The key that `key` repeats. The second `credits` of a map is kept as `credits (2)`, so that neither is lost.
pub fn repeated_key(key: &str) -> Option<&str> {
    let (first, count) = key.strip_suffix(')')?.rsplit_once(" (")?;
    count.parse::<usize>().is_ok().then_some(first)
}

/// How large a node is once its aliases are written out.
#[derive(Clone, Copy, Default)]
struct Size {
    values: usize,
    maps: usize,
    bytes: usize,
    height: usize,
}

impl Size {
    fn add(&mut self, other: Self) {
        self.values += other.values;
        self.maps += other.maps;
        self.bytes += other.bytes;
        self.height = self.height.max(other.height);
    }
}

/// A list or a map that has not ended yet.
struct Open<'a> {
    is_map: bool,
    block: bool,
    start: u32,
    anchor: usize,
    children: Vec<Node<'a>>,
    size: Size,
}

#[derive(Default)]
struct Builder<'a> {
    text: &'a str,
    open: Vec<Open<'a>>,
    anchors: HashMap<usize, (Node<'a>, Size)>,
    values: usize,
    maps: usize,
    aliased: Size,
    root: Option<Node<'a>>,
    comments: Vec<Range<usize>>,
}

impl<'a> Builder<'a> {
    fn take(&mut self, event: Event<'a>, span: Span) -> Result<(), String> {
        let offset = |marker: Marker| marker.byte_offset().unwrap_or_default() as u32;
        let (start, end) = (offset(span.start), offset(span.end));
        match event {
            Event::Scalar { value, style, anchor_id, tag, .. } => {
                let size = Size { values: 1, bytes: value.len(), ..Size::default() };
                let block = matches!(style, ScalarStyle::Literal { .. } | ScalarStyle::Folded { .. });
                let content = match style {
                    _ if tag.is_some_and(|tag| tag.is_yaml_core_schema_tag("str")) => Content::Quoted(value),
                    ScalarStyle::Plain { implicit: true, .. } => Content::Plain("".into()),
                    ScalarStyle::Plain { .. } => Content::Plain(value),
                    _ => Content::Quoted(value),
                };
                let end = if block { self.text[..end as usize].trim_ascii_end().len() as u32 } else { end };
                self.add(Node { content, block, span: start.min(end)..end, link: Link::None }, size, anchor_id)
            }
            Event::Alias { anchor_id, .. } => self.alias(anchor_id, start..end),
            Event::SequenceStart { style, anchor_id, .. } => self.begin(false, style, start, anchor_id),
            Event::MappingStart { style, anchor_id, .. } => self.begin(true, style, start, anchor_id),
            Event::SequenceEnd { .. } | Event::MappingEnd { .. } => self.end(end),
            Event::Comment { .. } => {
                let (start, end) = (start as usize, end as usize);
                self.comments.push(start..start + self.text[start..end].trim_end().len());
                Ok(())
            }
            _ => Ok(()),
        }
    }

    fn begin(&mut self, is_map: bool, style: StructureStyle, start: u32, anchor: usize) -> Result<(), String> {
        self.maps += usize::from(is_map);
        let block = matches!(style, StructureStyle::Block);
        self.open.push(Open { is_map, block, start, anchor, children: Vec::new(), size: Size::default() });
        if self.open.len() > limits::NESTING { Err(too_deep()) } else { Ok(()) }
    }

    fn end(&mut self, end: u32) -> Result<(), String> {
        let Some(Open { is_map, block, start, anchor, children, size }) = self.open.pop() else { return Ok(()) };
        let end = if block { children.last().map_or(end, |last| last.span.end) } else { end };
        let content = if is_map { Content::Map(pair_up(children).into()) } else { Content::List(children.into()) };
        let size =
            Size { values: size.values + 1, maps: size.maps + usize::from(is_map), height: size.height + 1, ..size };
        self.add(Node { content, block, span: start..end, link: Link::None }, size, anchor)
    }

    fn alias(&mut self, anchor: usize, span: Range<u32>) -> Result<(), String> {
        let (node, size) = self.anchors.get(&anchor).ok_or("an alias stands inside its own anchor; remove it")?;
        self.aliased.add(*size);
        if self.aliased.values > limits::ALIASED_VALUES || self.aliased.bytes as u64 > limits::FILE_BYTES {
            let (values, mebibytes) = (limits::grouped(limits::ALIASED_VALUES), limits::FILE_BYTES >> 20);
            return Err(format!("aliases expand past the limit of {values} values or {mebibytes} MiB; use fewer"));
        }
        if self.open.len() + size.height > limits::NESTING {
            return Err(too_deep());
        }
        self.add(Node { span, link: Link::Alias(node.span.start), block: false, ..node.clone() }, *size, 0)
    }

    fn add(&mut self, mut node: Node<'a>, size: Size, anchor: usize) -> Result<(), String> {
        self.values += 1;
        if self.values > limits::VALUES {
            return Err(limits::too_many("keys and values", limits::VALUES));
        }
        if self.maps + self.aliased.maps > limits::MAPS {
            return Err(limits::too_many("maps", limits::MAPS));
        }
        if anchor != 0 {
            // An anchor is held twice, so it counts twice.
            self.values += 1;
            node.link = Link::Anchor;
            self.anchors.insert(anchor, (node.clone(), size));
        }
        let Some(parent) = self.open.last_mut() else { return self.finish(node) };
        match parent.children.last() {
            _ if !parent.is_map => {}
            Some(key) if parent.children.len() % 2 == 1 => place_omitted(&mut node, key, self.text),
            _ if node.as_text().is_none() => return Err("a key is a list or a map; write a single word".into()),
            _ if node.as_text() == Some("") => node.content = Content::Quoted("".into()),
            _ => {}
        }
        parent.children.push(node);
        parent.size.add(size);
        if parent.children.len() > limits::MEMBERS * (1 + usize::from(parent.is_map)) {
            return Err(limits::too_many("members in one list or map", limits::MEMBERS));
        }
        self.check_section_size()
    }

    fn finish(&mut self, root: Node<'a>) -> Result<(), String> {
        if !root.is_null() && self.root.replace(root).is_some() {
            return Err(
                "a second YAML document ends here; a file holds one catalog, so remove the `---` before it".into()
            );
        }
        Ok(())
    }

    /// Refuses too many courses before the rest of them is read.
    fn check_section_size(&self) -> Result<(), String> {
        let [root, section] = &self.open[..] else { return Ok(()) };
        let (limit, noun) = match root.children.last().and_then(Node::as_text) {
            Some("courses") => (limits::COURSES, "courses"),
            Some("knowledge") => (limits::KNOWLEDGE, "knowledge items"),
            _ => return Ok(()),
        };
        if section.children.len() > limit { Err(limits::too_many(noun, limit)) } else { Ok(()) }
    }
}

/// Puts a value that was left out right after its key's colon.
fn place_omitted(value: &mut Node, key: &Node, text: &str) {
    if !value.is_alias() && value.is_null() && value.as_text() == Some("") {
        let after_colon = text[key.end()..].trim_start_matches(' ').strip_prefix(':');
        let place = after_colon.map_or(key.span.end, |rest| (text.len() - rest.len()) as u32);
        value.span = place..place;
    }
}

fn pair_up(children: Vec<Node>) -> Vec<Pair> {
    let mut pairs = Vec::with_capacity(children.len() / 2);
    let mut children = children.into_iter();
    while let (Some(key), Some(value)) = (children.next(), children.next()) {
        let can_merge = value.is_map() || value.is_list() && value.items().iter().all(Node::is_map);
        let merges = can_merge && matches!(&key.content, Content::Plain(name) if name == MERGE_KEY);
        pairs.push(Pair { key, value, origin: if merges { Origin::Merge } else { Origin::Written } });
    }
    number_repeats(&mut pairs);
    if pairs.iter().any(|pair| pair.origin == Origin::Merge) {
        pairs.extend(inherited(&pairs));
    }
    pairs
}

fn number_repeats(pairs: &mut [Pair]) {
    const FEW: usize = 12;
    let repeats = |position: usize| pairs[..position].iter().any(|pair| pair.name() == pairs[position].name());
    if pairs.len() <= FEW && !(0..pairs.len()).any(repeats) {
        return;
    }
    let mut counts: HashMap<String, usize> = pairs.iter().map(|pair| (pair.name().into(), 0)).collect();
    for pair in pairs.iter_mut().filter(|pair| pair.origin == Origin::Written) {
        while let Some(count) = counts.get_mut(pair.name()) {
            *count += 1;
            if *count == 1 {
                break;
            }
            let numbered = format!("{} ({count})", pair.name());
            if !counts.contains_key(&numbered) {
                pair.key.content = Content::Plain(numbered.into());
            }
        }
    }
}

/// What the merge keys add. A map's own keys win, and then the first source.
fn inherited<'a>(pairs: &[Pair<'a>]) -> Vec<Pair<'a>> {
    let mut known: HashSet<&str> = pairs.iter().map(Pair::name).collect();
    let merges = pairs.iter().filter(|pair| pair.origin == Origin::Merge);
    let sources = merges.flat_map(|pair| std::iter::once(&pair.value).chain(pair.value.items()));
    let new = sources.flat_map(Node::fields).filter(|pair| known.insert(pair.name()));
    new.map(|pair| Pair { origin: Origin::Inherited, ..pair.clone() }).collect()
}
