//! How texts, numbers, lists and maps are spelled in the file.

use std::{collections::BTreeMap, hash::Hash};

use indexmap::IndexMap;

use super::{
    node::{Content, Node, Pair},
    reader::{Complaint, Reader, Value, mismatch, repeated},
    syntax,
};
use crate::catalog::{
    CohortId, CountOnce, CourseId, Credits, Entry, KnowledgeId, Level, ObjectiveId, Offering, PlanId, ProfileId,
    Requisite, ScenarioId, Section, SheetStatus, System, Term, Unread, Years,
};

/// Past this, a level or a count would not fit its type. Validation reports what is merely out of range.
const LARGEST_LEVEL: f64 = 1e5;
const LARGEST_AMOUNT: f64 = 1e9;

fn number(text: &str, largest: f64) -> Option<f64> {
    text.trim().parse().ok().filter(|number: &f64| number.abs() <= largest)
}

macro_rules! text_value {
    ($wanted:literal, $remedy:literal, $($type:ty),+) => {$(
        impl Value for $type {
            fn read(node: &Node, _: &mut Reader) -> Result<Self, Complaint> {
                node.as_text().map(Self::from).ok_or_else(|| mismatch(node, $wanted, $remedy))
            }

            fn write(&self) -> Node<'_> {
                Node::text(self.as_str())
            }
        }
    )+};
}

text_value!("text", "put quotes around it", String);
text_value!("an expression", "write it like `A and (B or C)`", Requisite);
text_value!(
    "one id",
    "write the id alone",
    CourseId,
    KnowledgeId,
    ObjectiveId,
    ProfileId,
    PlanId,
    ScenarioId,
    CohortId
);

impl Value for f64 {
    fn read(node: &Node, _: &mut Reader) -> Result<Self, Complaint> {
        let value = node.as_text().and_then(|text| number(text, Self::MAX));
        let value = value.ok_or_else(|| mismatch(node, "a number", "write it like 2 or 4.5"))?;
        if value.abs() <= LARGEST_AMOUNT {
            Ok(value)
        } else {
            Err(mismatch(node, "within the limit of 1,000,000,000", "use a smaller number"))
        }
    }

    fn write(&self) -> Node<'_> {
        Node::number(self)
    }
}

impl Value for usize {
    fn read(node: &Node, reader: &mut Reader) -> Result<Self, Complaint> {
        match node.as_text().and_then(|text| number(text, f64::MAX)) {
            Some(value) if value >= 0.0 && value.fract() == 0.0 => f64::read(node, reader).map(|value| value as Self),
            _ => Err(mismatch(node, "a whole number of 0 or more", "write it like 4")),
        }
    }

    fn write(&self) -> Node<'_> {
        Node::number(self)
    }
}

impl Value for Credits {
    fn read(node: &Node, reader: &mut Reader) -> Result<Self, Complaint> {
        f64::read(node, reader).map(Self::from_value)
    }

    fn write(&self) -> Node<'_> {
        Node::number(self)
    }
}

impl Value for Level {
    fn read(node: &Node, _: &mut Reader) -> Result<Self, Complaint> {
        let fraction = node.as_text().and_then(|text| match text.trim_end().strip_suffix('%') {
            Some(percent) => number(percent, LARGEST_LEVEL).map(|percent| percent / 100.0),
            None => number(text, LARGEST_LEVEL),
        });
        fraction
            .map(Self::from_fraction)
            .ok_or_else(|| mismatch(node, "a level from 0 to 1", "write it like 0.6 or 60%"))
    }

    fn write(&self) -> Node<'_> {
        Node::number(self.fraction())
    }
}

impl Value for Term {
    fn read(node: &Node, reader: &mut Reader) -> Result<Self, Complaint> {
        usize::read(node, reader).map(Self::new).map_err(|_| mismatch(node, "the number of a term", "write it like 3"))
    }

    fn write(&self) -> Node<'_> {
        Node::number(self)
    }
}

impl Value for Offering {
    fn read(node: &Node, reader: &mut Reader) -> Result<Self, Complaint> {
        let wanted = "a season or the number of a term";
        let text = node.as_text().ok_or_else(|| mismatch(node, wanted, "write the list like [spring, 3]"))?;
        // Most are seasons, for which reading a term would word a complaint that nobody sees.
        let is_number = matches!(node.content, Content::Plain(_)) && number(text, f64::MAX).is_some();
        let term = is_number.then(|| Term::read(node, reader).ok()).flatten();
        Ok(term.map_or_else(|| Self::Season(text.into()), Self::Term))
    }

    fn write(&self) -> Node<'_> {
        match self {
            Self::Season(season) => season.write(),
            Self::Term(term) => term.write(),
        }
    }
}

impl Value for System {
    fn read(node: &Node, _: &mut Reader) -> Result<Self, Complaint> {
        match node.as_text() {
            Some("semester") => Ok(Self::Semester),
            Some("quarter") => Ok(Self::Quarter),
            _ => Err(mismatch(node, "a system", "write `semester` or `quarter`")),
        }
    }

    fn write(&self) -> Node<'_> {
        Node::text(match self {
            Self::Semester => "semester",
            Self::Quarter => "quarter",
        })
    }
}

impl Value for bool {
    fn read(node: &Node, _: &mut Reader) -> Result<Self, Complaint> {
        match node.as_text().map(str::to_lowercase).as_deref() {
            Some("true" | "yes") => Ok(true),
            Some("false" | "no") => Ok(false),
            _ => Err(mismatch(node, "true or false", "write `true` or `false`")),
        }
    }

    fn write(&self) -> Node<'_> {
        Node::number(self)
    }
}

impl Value for CountOnce {
    fn read(node: &Node, reader: &mut Reader) -> Result<Self, Complaint> {
        match (node.as_text(), bool::read(node, reader)) {
            (Some("with_program"), _) => Ok(Self::WithProgram),
            (_, Ok(true)) => Ok(Self::Yes),
            (_, Ok(false)) => Ok(Self::No),
            _ => Err(mismatch(node, "a way of counting", "write `true`, `false` or `with_program`")),
        }
    }

    fn write(&self) -> Node<'_> {
        match self {
            Self::No => Node::number(false),
            Self::Yes => Node::number(true),
            Self::WithProgram => Node::text("with_program"),
        }
    }
}

impl Value for SheetStatus {
    fn read(node: &Node, _: &mut Reader) -> Result<Self, Complaint> {
        match node.as_text() {
            Some("out") => Ok(Self::Out),
            Some("confirmed") => Ok(Self::Confirmed),
            _ => Err(mismatch(node, "the status of a course sheet", "write `out` or `confirmed`")),
        }
    }

    fn write(&self) -> Node<'_> {
        Node::text(match self {
            Self::Out => "out",
            Self::Confirmed => "confirmed",
        })
    }
}

impl Value for Years {
    fn read(node: &Node, _: &mut Reader) -> Result<Self, Complaint> {
        match node.as_text() {
            Some("odd") => Ok(Self::Odd),
            Some("even") => Ok(Self::Even),
            _ => Err(mismatch(node, "a choice of years", "write `odd` or `even`")),
        }
    }

    fn write(&self) -> Node<'_> {
        Node::text(match self {
            Self::Odd => "odd",
            Self::Even => "even",
        })
    }
}

impl<T: Value> Value for Option<T> {
    fn read(node: &Node, reader: &mut Reader) -> Result<Self, Complaint> {
        T::read(node, reader).map(Some)
    }

    fn write(&self) -> Node<'_> {
        self.as_ref().map_or_else(|| Node::number("null"), T::write)
    }
}

impl<T: Value> Value for Vec<T> {
    fn read(node: &Node, reader: &mut Reader) -> Result<Self, Complaint> {
        match &node.content {
            Content::List(items) => Ok(items
                .iter()
                .zip(0..)
                .filter_map(|(item, position)| reader.child(Unread::item(position), item))
                .collect()),
            Content::Map(_) => Err(mismatch(node, "a list", "start each item with `- `, or write [a, b]")),
            _ if node.is_null() => Ok(Self::new()),
            // One value may stand for a list of one.
            _ => T::read(node, reader).map(|item| vec![item]),
        }
    }

    fn write(&self) -> Node<'_> {
        Node::list(self.iter().map(T::write))
    }
}

impl<E: Entry + Value> Value for Section<E> {
    fn read(node: &Node, reader: &mut Reader) -> Result<Self, Complaint> {
        Vec::read(node, reader).map(Self::from_iter)
    }

    fn write(&self) -> Node<'_> {
        Node::list(self.iter().map(E::write))
    }
}

impl<K: Value + Hash + Eq, V: Value> Value for IndexMap<K, V> {
    fn read(node: &Node, reader: &mut Reader) -> Result<Self, Complaint> {
        if !node.is_map() {
            return Err(mismatch(node, "a map", "give each its value, like {algebra: 0.6}"));
        }
        let mut map = Self::new();
        for pair in node.fields() {
            let key = match (syntax::repeated_key(pair.name()), K::read(&pair.key, reader)) {
                (Some(first), _) => Err(repeated(first)),
                (None, Ok(key)) if map.contains_key(&key) => Err(repeated(pair.name())),
                (None, key) => key,
            };
            match key {
                Ok(key) => map.extend(reader.child(pair.name().into(), &pair.value).map(|value| (key, value))),
                Err(complaint) => reader.set_aside(pair.name(), Some(&pair.value), &complaint),
            }
        }
        Ok(map)
    }

    fn write(&self) -> Node<'_> {
        write_map(self)
    }
}

impl<V: Value> Value for BTreeMap<Term, V> {
    fn read(node: &Node, reader: &mut Reader) -> Result<Self, Complaint> {
        let by_term = IndexMap::read(node, reader).map(Self::from_iter);
        by_term.map_err(|_| mismatch(node, "a map of terms", "write it like {6: {courses_per_term: {max: 2}}}"))
    }

    fn write(&self) -> Node<'_> {
        write_map(self)
    }
}

fn write_map<'a, K: Value + 'a, V: Value + 'a>(map: impl IntoIterator<Item = (&'a K, &'a V)>) -> Node<'a> {
    const MOST_ON_A_LINE: usize = 6;
    let pairs: Vec<Pair> = map.into_iter().map(|(key, value)| Pair::new(key.write(), value.write())).collect();
    let block = pairs.len() > MOST_ON_A_LINE || pairs.iter().any(|pair| pair.value.is_map());
    Node::map(pairs, block)
}
