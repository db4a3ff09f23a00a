//! Reads values from a tree, and sets aside what it cannot take in, so that nothing is lost.

use indexmap::IndexMap;

use super::{
    emit::{self, Context},
    node::{Node, Pair},
    syntax,
};
use crate::catalog::{Speller, Unread, limits, quote};

/// What is wrong with a value and what to do, worded to follow the value's name: "is `x`, which is not…".
pub type Complaint = String;

/// Something that stands in a catalog file.
pub trait Value: Sized {
    fn read(node: &Node, reader: &mut Reader) -> Result<Self, Complaint>;
    fn write(&self) -> Node<'_>;
}

/// The way from the entry that is being read to the current value, and what was set aside in that entry.
#[derive(Default)]
pub struct Reader {
    path: Vec<String>,
    unread: Vec<Unread>,
    /// In all entries so far.
    unread_count: usize,
    speller: Speller,
}

impl Reader {
    /// Reads an entry that keeps its own list of what was set aside.
    pub fn entry(&mut self, read: impl FnOnce(&mut Self)) -> Vec<Unread> {
        let outer = (std::mem::take(&mut self.path), std::mem::take(&mut self.unread));
        read(self);
        self.path = outer.0;
        std::mem::replace(&mut self.unread, outer.1)
    }

    /// Reads the value under `key`, or sets it aside.
    pub fn child<T: Value>(&mut self, key: String, node: &Node) -> Option<T> {
        self.path.push(key);
        let result = T::read(node, self);
        let key = self.path.pop().unwrap_or_default();
        result.map_err(|complaint| self.set_aside(&key, Some(node), &complaint)).ok()
    }

    /// Reads a field into `slot`. A field that is empty is one left out.
    pub fn field<T: Value>(&mut self, pair: &Pair, slot: &mut T) {
        if let Some(value) = is_given(pair).then(|| self.child(pair.name().into(), &pair.value)).flatten() {
            *slot = value;
        }
    }

    /// Whether there was too much to set aside, so that what was read is not all.
    pub fn is_overwhelmed(&self) -> bool {
        self.unread_count > limits::UNREAD
    }

    pub fn require(&mut self, map: &Node, key: &str) {
        if !map.field(key).is_some_and(is_given) {
            self.set_aside(
                key,
                None,
                if key == "format" { "is missing; add `format: 1`" } else { "is missing; add it" },
            );
        }
    }

    pub fn unknown_key(&mut self, pair: &Pair, known: &[&str]) {
        if self.is_overwhelmed() {
            return;
        }
        let key = pair.name();
        let closest = self.speller.closest(key, known.iter().map(|&key| (key, "")));
        let complaint = match (syntax::repeated_key(key), closest) {
            (Some(first), _) => repeated(first),
            _ if key.contains('\u{a0}') => {
                "holds a no-break space, which YAML takes for a letter; retype the spaces".into()
            }
            (None, Some(closest)) => format!("is not a known key; did you mean `{closest}`?"),
            // Such a key only holds values for aliases to use.
            (None, None) if known.contains(&"format") && (key.starts_with("x-") || pair.value.has_anchor()) => return,
            (None, None) if pair.value.is_null() => {
                "is not a known key; if it is the rest of a text with a comma, put quotes around that text".into()
            }
            (None, None) => format!("is not a known key; remove it, or use one of {}", known.join(", ")),
        };
        self.set_aside(key, Some(&pair.value), &complaint);
    }

    pub fn set_aside(&mut self, key: &str, value: Option<&Node>, complaint: &str) {
        self.unread_count += 1;
        if self.is_overwhelmed() {
            return;
        }
        let path: Vec<String> = self.path.iter().cloned().chain([key.into()]).collect();
        let complaint = format!("{} {complaint}", quote(&path.join(".").replace(".[", "[")));
        let yaml = value.map(|value| emit::one_line(value, Context::Flow)).unwrap_or_default();
        self.unread.push(Unread { path, yaml, complaint });
    }
}

pub fn repeated(key: &str) -> Complaint {
    format!("is there because {} is given twice; keep one of the two", quote(key))
}

/// "is `x`, which is not {wanted}; {remedy}"
pub fn mismatch(node: &Node, wanted: &str, remedy: &str) -> Complaint {
    match node.as_text() {
        Some(text) if text.is_empty() || node.is_null() => format!("is empty, but must be {wanted}; {remedy}"),
        Some(text) => format!("is {}, which is not {wanted}; {remedy}", quote(text)),
        None => format!("is a {}, but must be {wanted}; {remedy}", if node.is_map() { "map" } else { "list" }),
    }
}

/// `null` is an id like any other where an id must stand.
fn is_given(pair: &Pair) -> bool {
    !pair.value.is_null() || matches!(pair.name(), "id" | "objective") && pair.value.as_text() != Some("")
}

/// The map with what was set aside put back in its place.
pub fn restore<'a>(map: Node<'a>, unread: &'a [Unread]) -> Node<'a> {
    let pieces: Vec<Piece> = unread.iter().map(|unread| (&unread.path[..], unread.yaml.as_str())).collect();
    if pieces.is_empty() { map } else { with_pieces(&map, &pieces) }
}

/// The rest of the way to a value, and its YAML.
type Piece<'a> = (&'a [String], &'a str);

fn with_pieces<'a>(node: &Node<'a>, pieces: &[Piece<'a>]) -> Node<'a> {
    let mut by_key: IndexMap<&str, Vec<Piece>> = IndexMap::new();
    for (path, yaml) in pieces {
        if let Some((key, rest)) = path.split_first() {
            by_key.entry(key).or_default().push((rest, yaml));
        }
    }
    if node.is_list() {
        let mut items = node.items().iter().cloned();
        let mut restored = Vec::new();
        for (key, pieces) in by_key {
            let position = Unread::position(key).unwrap_or_default();
            restored.extend(items.by_ref().take(position.saturating_sub(restored.len())));
            let is_inside = pieces.iter().all(|(rest, _)| !rest.is_empty());
            let current = if is_inside { items.next() } else { None };
            restored.extend(with_piece(current.as_ref(), &pieces));
        }
        return Node::list(restored.into_iter().chain(items));
    }
    let mut pairs = Vec::new();
    for pair in node.fields() {
        let value = match by_key.get_mut(pair.name()) {
            Some(pieces) => with_piece(Some(&pair.value), &std::mem::take(pieces)),
            None => Some(pair.value.clone()),
        };
        pairs.extend(value.map(|value| Pair::new(pair.key.clone(), value)));
    }
    for (key, pieces) in by_key.into_iter().filter(|(_, pieces)| !pieces.is_empty()) {
        pairs.extend(with_piece(None, &pieces).map(|value| Pair::new(Node::text(key), value)));
    }
    Node::map(pairs, node.block)
}

/// What stands in one place once the pieces are back, or `None` if that place was missing.
fn with_piece<'a>(current: Option<&Node<'a>>, pieces: &[Piece<'a>]) -> Option<Node<'a>> {
    match pieces.iter().find(|(rest, _)| rest.is_empty()) {
        Some((_, "")) => None,
        Some((_, yaml)) => Some(match syntax::parse(yaml) {
            Ok(node) => node.unwrap_or_else(|| Node::number(yaml)),
            Err(_) => Node::text(*yaml),
        }),
        None => {
            let is_list = pieces.iter().all(|(rest, _)| Unread::position(&rest[0]).is_some());
            let empty = if is_list { Node::list([]) } else { Node::map([], false) };
            Some(with_pieces(current.unwrap_or(&empty), pieces))
        }
    }
}
