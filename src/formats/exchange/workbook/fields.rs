//! How each kind of value is spelled in one cell of a workbook.

use std::str::FromStr;

use indexmap::IndexMap;

use crate::{
    catalog::{
        Bounds, Catalog, Course, CourseId, Credits, Decay, DecayModel, Entry, Knowledge, KnowledgeId, Level, Objective,
        ObjectiveId, Offering, Profile, ProfileId, Requisite, System, Term, limits, quote, validate,
    },
    formats::exchange::sheets::{Cell, cell},
};

/// What was wrong, as in "`x` is no whole number".
pub type Fault = String;

/// What a cell is read against.
pub trait Context {
    /// The id of the entry of this kind that `typed` names.
    fn resolve(&mut self, noun: &'static str, typed: &str) -> Result<String, Fault>;
    /// One item of a list had to be left out.
    fn report(&mut self, fault: Fault);
}

pub trait Field: Sized {
    const IS_NUMBER: bool = false;

    fn write(&self) -> String;
    fn read(text: &str, context: &mut dyn Context) -> Result<Self, Fault>;

    fn cell(&self) -> Cell {
        let text = self.write();
        cell::number(&text).filter(|_| Self::IS_NUMBER).map_or(Cell::Text(text), Cell::Number)
    }
}

fn expected(text: &str, wanted: &str) -> Fault {
    format!("{} is not {wanted}", quote(text))
}

/// The items of a list, still in their quotes.
fn split(text: &str) -> Vec<&str> {
    let (mut items, mut start, mut quoted) = (Vec::new(), 0, false);
    for (at, c) in text.char_indices() {
        quoted ^= c == '"';
        // A comma before a digit may be a decimal comma.
        if !quoted && (c == ';' || c == '\n' || c == ',' && !text[at + 1..].starts_with(char::is_numeric)) {
            items.push(text[start..at].trim());
            start = at + 1;
        }
    }
    items.push(text[start..].trim());
    items.retain(|item| !matches!(*item, "" | EMPTY_LIST));
    items
}

/// For a list that is empty, where a blank cell would mean that there is none.
pub const EMPTY_LIST: &str = "-";
const NEVER: &str = "never";

fn quoted(item: String) -> String {
    let is_plain =
        !item.contains([';', ',', ':', '"', '\n']) && item.trim() == item && ![EMPTY_LIST, NEVER].contains(&&*item);
    if is_plain { item } else { format!("\"{}\"", item.replace('"', "\"\"")) }
}

fn unquoted(item: &str) -> String {
    inside_quotes(item).map_or_else(|| item.into(), |inside| inside.replace("\"\"", "\""))
}

fn each<T>(text: &str, context: &mut dyn Context, read: impl Fn(&str, &mut dyn Context) -> Result<T, Fault>) -> Vec<T> {
    split(text).into_iter().filter_map(|item| read(item, context).map_err(|fault| context.report(fault)).ok()).collect()
}

/// Stray spaces around a cell are dropped, so text that really has them goes in quotes.
impl Field for String {
    fn write(&self) -> String {
        if has_edge_spaces(self) { format!("\"{self}\"") } else { self.clone() }
    }

    fn read(text: &str, _: &mut dyn Context) -> Result<Self, Fault> {
        let text = text.trim_matches(' ');
        Ok(inside_quotes(text).filter(|inside| has_edge_spaces(inside)).unwrap_or(text).into())
    }
}

/// Under any number of quotes, so that reading undoes writing exactly.
fn has_edge_spaces(text: &str) -> bool {
    std::iter::successors(Some(text), |text| inside_quotes(text)).any(|text| text.trim_matches(' ') != text)
}

fn inside_quotes(text: &str) -> Option<&str> {
    text.strip_prefix('"')?.strip_suffix('"')
}

impl Field for Requisite {
    fn write(&self) -> String {
        self.as_str().to_owned().write()
    }

    fn read(text: &str, context: &mut dyn Context) -> Result<Self, Fault> {
        String::read(text, context).map(Self::from)
    }
}

macro_rules! reference {
    ($($id:ident to $entry:ident),+) => {$(
        impl Field for $id {
            fn write(&self) -> String {
                self.to_string()
            }

            fn read(text: &str, context: &mut dyn Context) -> Result<Self, Fault> {
                context.resolve($entry::NOUN, text.trim()).map(Self::from)
            }
        }
    )+};
}

reference!(CourseId to Course, KnowledgeId to Knowledge, ObjectiveId to Objective, ProfileId to Profile);

impl Field for usize {
    const IS_NUMBER: bool = true;

    fn write(&self) -> String {
        self.to_string()
    }

    fn read(text: &str, _: &mut dyn Context) -> Result<Self, Fault> {
        cell::whole_number(text).or(text.trim().is_empty().then_some(0)).ok_or_else(|| expected(text, "a whole number"))
    }
}

impl Field for Credits {
    const IS_NUMBER: bool = true;

    fn write(&self) -> String {
        self.to_string()
    }

    fn read(text: &str, _: &mut dyn Context) -> Result<Self, Fault> {
        let number = cell::number(text).or(text.trim().is_empty().then_some(0.0));
        number
            .filter(|number| (0.0..=1e9).contains(number))
            .map(Self::from_value)
            .ok_or_else(|| expected(text, "a number of credits"))
    }
}

impl Field for Level {
    fn write(&self) -> String {
        format!("{}%", self.percent())
    }

    fn read(text: &str, _: &mut dyn Context) -> Result<Self, Fault> {
        let fraction =
            cell::percentage(text).or_else(|| cell::number(text)).filter(|fraction| (0.0..=1.0).contains(fraction));
        fraction.map(Self::from_fraction).ok_or_else(|| expected(text.trim(), "a level such as 60%"))
    }
}

impl Field for System {
    fn write(&self) -> String {
        format!("{self:?}").to_lowercase()
    }

    fn read(text: &str, _: &mut dyn Context) -> Result<Self, Fault> {
        let system = [Self::Semester, Self::Quarter].into_iter().find(|system| system.write() == cell::keyword(text));
        system.ok_or_else(|| expected(text, "`semester` or `quarter`"))
    }
}

impl<T: Field> Field for Option<T> {
    const IS_NUMBER: bool = T::IS_NUMBER;

    fn write(&self) -> String {
        let text = self.as_ref().map(T::write);
        text.map(|text| if text.is_empty() { EMPTY_LIST.into() } else { text }).unwrap_or_default()
    }

    fn read(text: &str, context: &mut dyn Context) -> Result<Self, Fault> {
        if text.trim().is_empty() { Ok(None) } else { T::read(text, context).map(Some) }
    }
}

/// An item of a list: "A; B; C".
pub trait Listable: Field {}
impl Listable for String {}
impl Listable for CourseId {}
impl Listable for KnowledgeId {}
impl Listable for ObjectiveId {}

impl<T: Listable> Field for Vec<T> {
    fn write(&self) -> String {
        self.iter().map(|item| quoted(item.write())).collect::<Vec<_>>().join("; ")
    }

    fn read(text: &str, context: &mut dyn Context) -> Result<Self, Fault> {
        Ok(each(text, context, |item, context| T::read(&unquoted(item), context)))
    }
}

impl Field for Vec<Offering> {
    fn write(&self) -> String {
        let name = |offering: &Offering| match offering {
            Offering::Season(season) => season.clone(),
            Offering::Term(term) => term.to_string(),
        };
        if self.is_empty() { NEVER.into() } else { self.iter().map(name).collect::<Vec<_>>().write() }
    }

    fn read(text: &str, context: &mut dyn Context) -> Result<Self, Fault> {
        let term = |name: &str| usize::from_str(name).ok().filter(|term| (1..=limits::TERMS).contains(term));
        let offering =
            |name: String| term(&name).map_or(Offering::Season(name), |term| Offering::Term(Term::new(term)));
        Ok(Vec::<String>::read(if text == NEVER { "" } else { text }, context)?.into_iter().map(offering).collect())
    }
}

/// Courses by term: "3: FREE; 5: FREE".
impl Field for Vec<Vec<CourseId>> {
    fn write(&self) -> String {
        let takes = self.iter().zip(1..).flat_map(|(ids, term)| ids.iter().map(move |id| (term, id)));
        takes.map(|(term, id): (usize, _)| format!("{term}: {}", quoted(id.write()))).collect::<Vec<_>>().join("; ")
    }

    fn read(text: &str, context: &mut dyn Context) -> Result<Self, Fault> {
        let takes = each(text, context, |item, context| {
            let fault = || expected(item, "a term and a course, written like `3: FREE`");
            let (term, id) = item.split_once(':').ok_or_else(fault)?;
            let term = cell::whole_number(term).filter(|term| (1..=limits::TERMS).contains(term)).ok_or_else(fault)?;
            Ok((term, CourseId::read(&unquoted(id.trim()), context)?))
        });
        let mut terms = Self::new();
        for (term, id) in takes {
            terms.resize(terms.len().max(term), Vec::new());
            terms[term - 1].push(id);
        }
        Ok(terms)
    }
}

/// "algebra: 60%; logic: 30%".
impl<V: Field> Field for IndexMap<KnowledgeId, V> {
    fn write(&self) -> String {
        self.iter()
            .map(|(id, value)| format!("{}: {}", quoted(id.write()), value.write()))
            .collect::<Vec<_>>()
            .join("; ")
    }

    fn read(text: &str, context: &mut dyn Context) -> Result<Self, Fault> {
        let pairs = each(text, context, |item, context| {
            let (id, value) =
                item.rsplit_once([':', '=']).ok_or_else(|| expected(item, "written like `algebra: 60%`"))?;
            let value = V::read(value, context)?;
            Ok((KnowledgeId::read(&unquoted(id.trim()), context)?, value))
        });
        Ok(pairs.into_iter().collect())
    }
}

/// "4 to 7", "at least 4", "at most 7" or "any".
impl<T: Field + Copy + Ord> Field for Bounds<T> {
    fn write(&self) -> String {
        match (self.min, self.max) {
            (Some(min), Some(max)) => format!("{} to {}", min.write(), max.write()),
            (Some(min), None) => format!("at least {}", min.write()),
            (None, Some(max)) => format!("at most {}", max.write()),
            (None, None) => "any".into(),
        }
    }

    fn read(text: &str, context: &mut dyn Context) -> Result<Self, Fault> {
        let folded = cell::fold(text).replace(['-', '–'], " to ");
        let (min, max) = match folded.split_whitespace().collect::<Vec<_>>()[..] {
            [] | ["any"] => ("", ""),
            ["at", "least", min] => (min, ""),
            ["at", "most", max] => ("", max),
            [min, "to", max] => (min, max),
            [exactly] => (exactly, exactly),
            _ => return Err(expected(text, "written like `4 to 7`, `at least 4` or `at most 7`")),
        };
        let bounds = Self { min: Option::read(min, context)?, max: Option::read(max, context)? };
        if bounds.max.is_some() && bounds.min > bounds.max { Err(expected(text, "lowest first")) } else { Ok(bounds) }
    }
}

/// "accelerating 2", "half_life 6 floor 30%", "table 5% 10%" or "none".
impl Field for Decay {
    fn write(&self) -> String {
        let model = match &self.model {
            DecayModel::Accelerating { stability } => format!("accelerating {stability}"),
            DecayModel::HalfLife { terms } => format!("half_life {terms}"),
            DecayModel::Table { losses } => {
                losses.iter().fold("table".into(), |text, loss| format!("{text} {}", loss.write()))
            }
            DecayModel::None => "none".into(),
        };
        if self.floor == Level::ZERO { model } else { format!("{model} floor {}", self.floor.write()) }
    }

    fn read(text: &str, context: &mut dyn Context) -> Result<Self, Fault> {
        let fault = || {
            expected(text.trim(), "written like `accelerating 2`, `half_life 6 floor 30%`, `table 5% 10%` or `none`")
        };
        let folded = cell::fold(text);
        let (model, floor) = folded.split_once("floor").unwrap_or((&folded, "0"));
        let number = |text| cell::number(text).filter(|number| *number <= 1e9).ok_or_else(fault);
        let model = match model.split_whitespace().collect::<Vec<_>>()[..] {
            ["accelerating"] => DecayModel::default(),
            ["accelerating", stability] => DecayModel::Accelerating { stability: number(stability)? },
            ["half_life" | "half-life", terms] => DecayModel::HalfLife { terms: number(terms)? },
            ["table", ref losses @ ..] => DecayModel::Table {
                losses: losses.iter().map(|loss| Level::read(loss, context)).collect::<Result<_, _>>()?,
            },
            ["none"] => DecayModel::None,
            _ => return Err(fault()),
        };
        let trial = Catalog { decay: Self { model, floor: Level::read(floor, context)? }, ..Catalog::default() };
        if validate(&trial).iter().any(|problem| problem.field == "decay") { Err(fault()) } else { Ok(trial.decay) }
    }
}
