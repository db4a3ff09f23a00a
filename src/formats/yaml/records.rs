//! The keys of the file. One list of fields gives both the reader and the writer, so that they cannot drift apart.

use super::{
    node::{Node, Pair},
    reader::{self, Complaint, Reader, Value, mismatch},
};
use crate::catalog::{
    Bounds, Catalog, Cohort, Course, Credits, Decay, DecayModel, Excerpt, Group, HeadCount, Knowledge, Level, Limit,
    Objective, Plan, Profile, Program, Scenario, Selection, Speller, TermRule, Within, every_field, quote,
};

/// The newest version of the format that this program reads and writes.
pub const FORMAT: usize = 2;

/// A map with fixed keys, each of which is a field of the same name.
pub trait Record: Default {
    const KEYS: &[&str];
    const REQUIRED: &[&str];

    fn read_field(&mut self, pair: &Pair, reader: &mut Reader);
    /// Its fields, without those that say nothing.
    fn pairs(&self) -> Vec<Pair<'_>>;

    fn read_fields(&mut self, map: &Node, reader: &mut Reader) {
        for pair in map.fields() {
            self.read_field(pair, reader);
        }
        for key in Self::REQUIRED {
            reader.require(map, key);
        }
    }

    fn blank_for(node: &Node) -> Result<Self, Complaint> {
        let example = || format!("write it like {{{}: …}}", Self::KEYS[0]);
        if node.is_map() { Ok(Self::default()) } else { Err(mismatch(node, "a map of keys and values", &example())) }
    }
}

fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}

/// The key of a field. The fields of a selection stand among those of their rule.
macro_rules! key {
    ($field:ident) => {
        stringify!($field)
    };
    ($part:ident.$field:ident) => {
        stringify!($field)
    };
}

/// `required` keys must be in the file. Those and the `always` keys are written even if they say nothing.
/// The `besides` key is required too, but is no field: the caller reads and writes it.
macro_rules! keys {
    (
        $type:ty { $($field:ident $(.$inner:ident)?),+ }
        $(required $($required:ident),+)? $(; always $($always:ident),+)? $(; besides $other:ident)?
        $(; unless $objection:ident)?
    ) => {
        impl Record for $type {
            const KEYS: &[&str] = &[$(stringify!($other),)? $(key!($field $(.$inner)?)),+];
            const REQUIRED: &[&str] = &[$(stringify!($other),)? $($(stringify!($required)),+)?];

            fn read_field(&mut self, pair: &Pair, reader: &mut Reader) {
                $(if let Some(complaint) = $objection(pair, Self::KEYS) {
                    return reader.set_aside(pair.name(), Some(&pair.value), complaint);
                })?
                match pair.name() {
                    $(key!($field $(.$inner)?) => reader.field(pair, &mut self.$field $(.$inner)?),)+
                    $(stringify!($other) => {})?
                    _ => reader.unknown_key(pair, Self::KEYS),
                }
            }

            fn pairs(&self) -> Vec<Pair<'_>> {
                let always: &[&str] = &[$($(stringify!($required),)+)? $($(stringify!($always)),+)?];
                let mut pairs = Vec::new();
                $(
                    let (key, value) = (key!($field $(.$inner)?), &self.$field $(.$inner)?);
                    if !is_default(value) || always.contains(&key) {
                        pairs.push(Pair::new(Node::text(key), value.write()));
                    }
                )+
                pairs
            }
        }
    };
}

/// A type of which every field is a key, apart from `unread` where it keeps that.
macro_rules! record {
    ($type:ty { $($field:ident),+ $(; $unread:ident)? } $($options:tt)*) => {
        every_field!($type { $($field),+ $(, $unread)? });
        keys!($type { $($field),+ } $($options)*);
    };
}

/// A type with a name, a description, a selection and these fields.
macro_rules! rule {
    ($type:ty { $($field:ident),+ }) => {
        every_field!($type { name, description, selection, $($field),+ });
        every_field!(Selection { courses, tagged, matching, numbers, except });
        keys!($type {
            name, description, selection.courses, selection.tagged, selection.matching, selection.numbers,
            selection.except, $($field),+
        }; unless empty_part);
    };
}

/// An empty `numbers` or `groups` could be read in two ways, so it is read in neither.
fn empty_part(pair: &Pair, keys: &[&str]) -> Option<&'static str> {
    let value = &pair.value;
    match pair.name() {
        "numbers" if value.is_map() && value.fields().all(|bound| bound.value.is_null()) => {
            Some("is empty; give it a `min` or a `max`, or remove it")
        }
        "groups" if keys.contains(&"groups") && value.is_list() && value.items().is_empty() => {
            Some("is empty; put groups in it, or remove it")
        }
        _ => None,
    }
}

record!(Catalog {
    name, description, program, decay, knowledge, courses, objectives, profiles, plans, scenarios, cohorts; unread
}; always program, decay, knowledge, courses; besides format);
record!(Program {
    name, description, terms, seasons, system, courses_per_term, credits_per_term, term_rules, total_credits,
    count_once, required, groups, limits; unread
}; always terms);
record!(Bounds<usize> { min, max });
record!(Bounds<Credits> { min, max });
record!(TermRule { courses_per_term, credits_per_term });
rule!(Group { min_courses, min_credits, within, min_groups, groups, shared });
rule!(Within { min_courses, max_courses, min_credits, max_credits });
rule!(Limit { max_courses, max_credits });
record!(Knowledge { id, name, description, area, decay; unread }; always id);
record!(Course {
    id, name, description, area, aliases, tags, credits, lasts, repeat, placeholder, offered, years, only_for, teaches,
    up_to, refreshes, requires, after, with_or_after, with, excludes, passed, usual_year, pass_rate, note, seats,
    teaches_estimated, requires_estimated, not_taught, sheet, sheet_comment; unread
} required credits; always id);
record!(Objective {
    id, name, description, requires, count_once, required, groups, limits, requires_estimated; unread
}; always id);
record!(Profile {
    id, name, description, terms, courses_per_term, credits_per_term, enters, terms_done, completed, extra_credits,
    mastery, idle, decay, knowledge_decay; unread
}; always id);
record!(Plan { id, name, description, objective, profile, terms, pinned, pinned_takes, avoid; unread }; always id, objective, terms);
record!(Scenario { id, name, description, was, now; unread }; always id);
record!(Excerpt { program, decay, knowledge, courses, objectives, profiles, plans });
record!(Cohort { id, name, description, students; unread }; always id);
record!(HeadCount { objective, profile, count }; always objective, count);

/// Records that are part of an entry.
macro_rules! parts {
    (block = $block:literal: $($type:ty),+) => {$(
        impl Value for $type {
            fn read(node: &Node, reader: &mut Reader) -> Result<Self, Complaint> {
                let mut part = Self::blank_for(node)?;
                part.read_fields(node, reader);
                Ok(part)
            }

            fn write(&self) -> Node<'_> {
                Node::map(self.pairs(), $block)
            }
        }
    )+};
}

/// Records that keep what could not be read in them.
macro_rules! entries {
    (block = $block:literal: $($type:ty),+) => {$(
        impl Value for $type {
            fn read(node: &Node, reader: &mut Reader) -> Result<Self, Complaint> {
                let mut entry = Self::blank_for(node)?;
                entry.unread = reader.entry(|reader| entry.read_fields(node, reader));
                Ok(entry)
            }

            fn write(&self) -> Node<'_> {
                reader::restore(Node::map(self.pairs(), $block), &self.unread)
            }
        }
    )+};
}

parts!(block = false: Bounds<usize>, Bounds<Credits>, TermRule, HeadCount, Within, Limit);
parts!(block = true: Group, Excerpt);
entries!(block = false: Knowledge);
entries!(block = true: Program, Course, Objective, Profile, Plan, Scenario, Cohort);

/// `None` if more of it is unreadable than can be set aside.
pub fn read_catalog(root: &Node) -> Option<Catalog> {
    let (mut catalog, mut reader) = (Catalog::default(), Reader::default());
    catalog.unread = reader.entry(|reader| {
        catalog.read_fields(root, reader);
        let format = root.get("format").filter(|format| !format.is_null());
        if let Some(format) = format.filter(|format| !matches!(usize::read(format, reader), Ok(1..=FORMAT))) {
            reader.set_aside(
                "format",
                Some(format),
                &mismatch(format, "a known format", "write `format: 1` or `format: 2`"),
            );
        }
    });
    (!reader.is_overwhelmed()).then_some(catalog)
}

pub fn write_catalog(catalog: &Catalog) -> Node<'_> {
    write_in_format(catalog, catalog.format_needed())
}

pub fn write_in_format(catalog: &Catalog, format: usize) -> Node<'_> {
    let format = Pair::new(Node::text("format"), Node::number(format));
    reader::restore(Node::map([format].into_iter().chain(catalog.pairs()), true), &catalog.unread)
}

const MODELS: [&str; 4] = ["accelerating", "half_life", "table", "none"];

/// A way of forgetting is taken whole or not at all, since half of one would mean something else.
impl Value for Decay {
    fn read(node: &Node, reader: &mut Reader) -> Result<Self, Complaint> {
        if !node.is_map() {
            return Err(mismatch(node, "a map", "write it like {model: none} or {model: half_life, terms: 6}"));
        }
        let name = setting(node, "model", reader)?.unwrap_or_else(|| String::from(MODELS[0]));
        let missing = |key: &str| format!("lacks `{key}`, which the model `{name}` needs; add it");
        let model = match name.as_str() {
            "accelerating" => DecayModel::Accelerating {
                stability: setting(node, "stability", reader)?.unwrap_or(DecayModel::DEFAULT_STABILITY),
            },
            "half_life" => {
                DecayModel::HalfLife { terms: setting(node, "terms", reader)?.ok_or_else(|| missing("terms"))? }
            }
            "table" => DecayModel::Table { losses: losses(node, reader)?.ok_or_else(|| missing("losses"))? },
            "none" => DecayModel::None,
            _ => return Err(format!("has the unknown model {}; {}", quote(&name), choose(&name, &MODELS))),
        };
        let keys: Vec<&str> = ["model", "floor"].into_iter().chain(parameter(&model).map(|(key, _)| key)).collect();
        if let Some(key) = node.fields().map(Pair::name).find(|key| !keys.contains(key)) {
            return Err(format!(
                "has {}, which is not a key of the model `{name}`; {}",
                quote(key),
                choose(key, &keys)
            ));
        }
        Ok(Self { model, floor: setting(node, "floor", reader)?.unwrap_or_default() })
    }

    fn write(&self) -> Node<'_> {
        let name = match self.model {
            DecayModel::Accelerating { .. } => "accelerating",
            DecayModel::HalfLife { .. } => "half_life",
            DecayModel::Table { .. } => "table",
            DecayModel::None => "none",
        };
        let floor = (self.floor != Level::ZERO).then(|| ("floor", self.floor.write()));
        let settings = [("model", Node::text(name))].into_iter().chain(parameter(&self.model)).chain(floor);
        Node::map(settings.map(|(key, value)| Pair::new(Node::text(key), value)), false)
    }
}

fn parameter(model: &DecayModel) -> Option<(&'static str, Node<'_>)> {
    match model {
        DecayModel::Accelerating { stability } => Some(("stability", stability.write())),
        DecayModel::HalfLife { terms } => Some(("terms", terms.write())),
        DecayModel::Table { losses } => Some(("losses", losses.write())),
        DecayModel::None => None,
    }
}

fn setting<T: Value>(decay: &Node, key: &str, reader: &mut Reader) -> Result<Option<T>, Complaint> {
    let value = decay.get(key).filter(|value| !value.is_null()).map(|value| T::read(value, reader));
    value.transpose().map_err(|complaint| format!("has a `{key}` that {complaint}"))
}

fn losses(decay: &Node, reader: &mut Reader) -> Result<Option<Vec<Level>>, Complaint> {
    for loss in decay.get("losses").map_or(&[][..], Node::items) {
        Level::read(loss, reader).map_err(|complaint| format!("has a loss that {complaint}"))?;
    }
    setting(decay, "losses", reader)
}

fn choose(typed: &str, known: &[&str]) -> String {
    match Speller::default().closest(typed, known.iter().map(|&word| (word, ""))) {
        Some(closest) => format!("did you mean `{closest}`?"),
        None => format!("use one of {}", known.join(", ")),
    }
}
