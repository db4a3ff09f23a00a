//! Where the comments of a text stand: the keys and ids that lead to what each is above or beside.

use std::{
    ops::{Deref, Range},
    sync::{Arc, OnceLock},
};

use crate::{
    catalog::Catalog,
    formats::yaml::{
        ParseError, catalog_in, document,
        node::{Node, Origin},
        syntax::Document,
    },
};

/// A text whose comments are found once, however often it is merged. Copies are cheap.
#[derive(Clone, Debug)]
pub struct CommentedText {
    text: Arc<str>,
    places: Arc<OnceLock<Places>>,
}

#[derive(Debug, Default)]
pub struct Places {
    /// In the order of the text.
    pub comments: Vec<Comment>,
    /// The first two steps of every place: a section and an id.
    pub entries: Vec<[String; 2]>,
}

#[derive(Clone, Debug)]
pub struct Comment {
    pub text: String,
    pub span: Range<usize>,
    /// Empty for a comment below everything.
    pub place: Vec<String>,
    pub has_own_line: bool,
}

impl CommentedText {
    /// Finds the catalog and the comments in one pass.
    pub fn parse(text: &str) -> Result<(Self, Catalog), ParseError> {
        let document = document(text)?;
        let catalog = catalog_in(&document.root)?;
        Ok((Self { text: text.into(), places: Arc::new(Places::of(&document).into()) }, catalog))
    }

    /// A text that is not YAML has none.
    pub(super) fn places(&self) -> &Places {
        let find = || Document::parse(&self.text).ok().flatten().map(|document| Places::of(&document));
        self.places.get_or_init(|| find().unwrap_or_default())
    }
}

impl<T: Into<Arc<str>>> From<T> for CommentedText {
    fn from(text: T) -> Self {
        Self { text: text.into(), places: Arc::default() }
    }
}

impl Deref for CommentedText {
    type Target = str;

    fn deref(&self) -> &str {
        &self.text
    }
}

impl Places {
    pub fn of(Document { text, root, comments }: &Document) -> Self {
        let mut entries = Vec::new();
        for section in members(root) {
            entries.extend(members(section.value).into_iter().map(|entry| [section.step(), entry.step()]));
        }
        let comment = |span: &Range<usize>| {
            let line = line_start(text, span.start);
            let has_own_line = text[line..span.start].trim().is_empty();
            let place = place_of(root, if has_own_line { span.start } else { line });
            Comment { text: text[span.clone()].into(), span: span.clone(), place, has_own_line }
        };
        Self { comments: comments.iter().map(comment).collect(), entries }
    }

    pub fn comment_texts(&self) -> impl Iterator<Item = &str> {
        self.comments.iter().map(|comment| comment.text.as_str())
    }
}

/// A key with its value, or an item of a list.
pub struct Member<'n, 'a> {
    key: Option<&'n Node<'a>>,
    pub value: &'n Node<'a>,
    position: usize,
}

impl Member<'_, '_> {
    pub fn start(&self) -> usize {
        self.key.unwrap_or(self.value).start()
    }

    pub fn step(&self) -> String {
        let name = self.key.or_else(|| self.value.get("id")).or_else(|| self.value.get("name")).unwrap_or(self.value);
        name.as_text().map_or_else(|| format!("[{}]", self.position), String::from)
    }
}

pub fn members<'n, 'a>(node: &'n Node<'a>) -> Vec<Member<'n, 'a>> {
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

pub fn line_start(text: &str, offset: usize) -> usize {
    text[..offset].rfind(['\n', '\r']).map_or(0, |end| end + 1)
}
