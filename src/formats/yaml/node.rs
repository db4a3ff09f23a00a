//! A YAML document as a tree. Every scalar is text until a field asks for a number.

use std::{borrow::Cow, fmt::Display, ops::Range, rc::Rc};

#[derive(Clone, Debug)]
pub struct Node<'a> {
    pub content: Content<'a>,
    /// Laid out by indentation, and not between brackets or on one line.
    pub block: bool,
    /// Where it stands in the text that it was read from. For an alias, where the alias stands.
    pub span: Range<u32>,
    pub link: Link,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Content<'a> {
    /// A scalar without quotes, which other YAML readers may take for a number, a truth value or null.
    Plain(Cow<'a, str>),
    Quoted(Cow<'a, str>),
    List(Rc<[Node<'a>]>),
    Map(Rc<[Pair<'a>]>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Link {
    None,
    Anchor,
    /// Stands for the anchored node that starts at this offset.
    Alias(u32),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Pair<'a> {
    pub key: Node<'a>,
    pub value: Node<'a>,
    pub origin: Origin,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    Written,
    /// The `<<` key itself.
    Merge,
    /// Brought in by a `<<` key.
    Inherited,
}

impl PartialEq for Node<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.content == other.content
    }
}

impl<'a> Node<'a> {
    fn new(content: Content<'a>, block: bool) -> Self {
        Self { content, block, span: 0..0, link: Link::None }
    }

    /// A scalar that every YAML reader takes for text.
    pub fn text(text: impl Into<Cow<'a, str>>) -> Self {
        const KEYWORDS: [&str; 12] =
            ["y", "n", "yes", "no", "on", "off", "true", "false", "null", "inf", "infinity", "nan"];
        let text = text.into();
        let is_word =
            text.starts_with(char::is_alphabetic) && !KEYWORDS.iter().any(|word| text.eq_ignore_ascii_case(word));
        Self::new(if is_word { Content::Plain(text) } else { Content::Quoted(text) }, false)
    }

    pub fn number(number: impl Display) -> Self {
        Self::new(Content::Plain(number.to_string().into()), false)
    }

    /// A list of scalars goes on one line, and any other has a line for each item.
    pub fn list(items: impl IntoIterator<Item = Self>) -> Self {
        let items: Rc<[Self]> = items.into_iter().collect();
        let block = items.iter().any(|item| item.as_text().is_none());
        Self::new(Content::List(items), block)
    }

    /// A map that goes on one line, unless `block` or one of its values says otherwise.
    pub fn map(pairs: impl IntoIterator<Item = Pair<'a>>, block: bool) -> Self {
        let pairs: Rc<[Pair]> = pairs.into_iter().collect();
        let block = !pairs.is_empty() && (block || pairs.iter().any(|pair| pair.value.block));
        Self::new(Content::Map(pairs), block)
    }

    pub fn as_text(&self) -> Option<&str> {
        match &self.content {
            Content::Plain(text) | Content::Quoted(text) => Some(text),
            Content::List(_) | Content::Map(_) => None,
        }
    }

    pub fn is_null(&self) -> bool {
        matches!(&self.content, Content::Plain(text) if matches!(&**text, "" | "~" | "null" | "Null" | "NULL"))
    }

    pub fn is_map(&self) -> bool {
        matches!(self.content, Content::Map(_))
    }

    pub fn is_list(&self) -> bool {
        matches!(self.content, Content::List(_))
    }

    /// The items of a list. Anything else has none.
    pub fn items(&self) -> &[Self] {
        if let Content::List(items) = &self.content { items } else { &[] }
    }

    /// The pairs of a map, `<<` included. Anything else has none.
    pub fn pairs(&self) -> &[Pair<'a>] {
        if let Content::Map(pairs) = &self.content { pairs } else { &[] }
    }

    /// What a map says, once its merge keys are applied.
    pub fn fields(&self) -> impl Iterator<Item = &Pair<'a>> + Clone {
        self.pairs().iter().filter(|pair| pair.origin != Origin::Merge)
    }

    pub fn field(&self, key: &str) -> Option<&Pair<'a>> {
        self.fields().find(|pair| pair.name() == key)
    }

    pub fn get(&self, key: &str) -> Option<&Self> {
        self.field(key).map(|pair| &pair.value)
    }

    /// The nodes that are written inside this one, in the order of the text.
    pub fn children(&self) -> impl Iterator<Item = &Self> {
        let written = self.pairs().iter().filter(|pair| pair.origin != Origin::Inherited);
        let children = self.items().iter().chain(written.flat_map(|pair| [&pair.key, &pair.value]));
        children.take_while(|_| !self.is_alias())
    }

    pub fn is_alias(&self) -> bool {
        matches!(self.link, Link::Alias(_))
    }

    pub fn has_anchor(&self) -> bool {
        self.link == Link::Anchor || self.children().any(Self::has_anchor)
    }

    pub fn start(&self) -> usize {
        self.span.start as usize
    }

    pub fn end(&self) -> usize {
        self.span.end as usize
    }
}

impl<'a> Pair<'a> {
    pub fn new(key: Node<'a>, value: Node<'a>) -> Self {
        Self { key, value, origin: Origin::Written }
    }

    pub fn name(&self) -> &str {
        self.key.as_text().unwrap_or_default()
    }
}
