//! Finding entries by what a spreadsheet calls them, and making ids for new ones.

use foldhash::HashMap;

use crate::{
    catalog::{Entry, Section, id_fault},
    formats::exchange::sheets::cell,
};

/// Longer labels are names, and get a shorter id.
const LONGEST_ID: usize = 40;

/// How a row names an entry. Either part may be empty.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Label {
    pub id: String,
    pub name: String,
}

impl Label {
    /// Where one cell holds a code and a name, they are told apart. A web address makes a poor id, so the name is used.
    pub fn new(id: String, name: String) -> Self {
        if id.contains("://") && !name.is_empty() {
            return Self { id: String::new(), name };
        }
        let alone = if id.is_empty() || name.is_empty() { format!("{id}{name}") } else { String::new() };
        split_label(&alone).map_or(Self { id, name }, |(id, name)| Self { id: id.into(), name: name.into() })
    }

    pub fn text(&self) -> &str {
        if self.id.is_empty() { &self.name } else { &self.id }
    }
}

/// A section whose entries are found by id, by id however it is spaced or capitalised, and by name.
#[derive(Debug, Default)]
pub struct Listing<E> {
    pub entries: Section<E>,
    exact: HashMap<String, usize>,
    /// `None` where two entries share the key.
    loose: HashMap<String, Option<usize>>,
    names: HashMap<String, Option<usize>>,
    /// The last suffix given to each id that was taken.
    suffixes: HashMap<String, usize>,
}

impl<E: Entry> Listing<E> {
    pub fn new(entries: Section<E>) -> Self {
        let mut listing = Self { entries, ..Self::default() };
        (0..listing.entries.len()).for_each(|position| listing.learn(position));
        listing
    }

    pub fn push(&mut self, entry: E) -> usize {
        let position = self.entries.len();
        self.entries.push(entry);
        self.learn(position);
        position
    }

    fn learn(&mut self, position: usize) {
        let entry = self.entries[position].clone();
        self.add_alias(entry.id().as_ref(), position);
        share(&mut self.names, entry.label(), position);
    }

    /// Another spelling by which the entry is to be found.
    pub fn add_alias(&mut self, alias: &str, position: usize) {
        self.exact.entry(alias.into()).or_insert(position);
        share(&mut self.loose, alias, position);
    }

    pub fn exactly(&self, id: &str) -> Option<usize> {
        self.exact.get(id).copied()
    }

    pub fn by_id(&self, id: &str) -> Option<usize> {
        self.exactly(id).or_else(|| *self.loose.get(&loose(id))?)
    }

    pub fn by_name(&self, name: &str) -> Option<usize> {
        *self.names.get(&loose(name))?
    }

    pub fn find(&self, text: &str) -> Option<usize> {
        self.by_id(text).or_else(|| self.by_name(text))
    }

    /// The entry that the label names. If there is none, `make` gets a free id and the name for a new one.
    pub fn find_or_add(&mut self, label: &Label, make: impl FnOnce(E::Id, String) -> E) -> usize {
        let has_both = !label.id.is_empty() && !label.name.is_empty();
        let found = if has_both { self.by_id(&label.id) } else { self.find(label.text()) };
        found.unwrap_or_else(|| self.add(label, make))
    }

    /// Always a new entry, under another id if this one is taken.
    pub fn add(&mut self, label: &Label, make: impl FnOnce(E::Id, String) -> E) -> usize {
        let id = self.free_id(label.text());
        let name = if label.name.is_empty() { &label.id } else { &label.name };
        let name = if *name == id { String::new() } else { name.clone() };
        let position = self.push(make(id.into(), name));
        if self.exactly(label.text()).is_none() {
            self.add_alias(label.text(), position);
        }
        position
    }

    /// `wanted` if it can be an id and is free, and otherwise something close to it.
    pub fn free_id(&mut self, wanted: &str) -> String {
        let stem = usable_id(wanted);
        let mut id = stem.clone();
        while self.exact.contains_key(&id) {
            let suffix = self.suffixes.entry(stem.clone()).or_insert(1);
            *suffix += 1;
            id = format!("{stem}-{suffix}");
        }
        id
    }
}

fn share(keys: &mut HashMap<String, Option<usize>>, text: &str, position: usize) {
    let key = loose(text);
    if !key.is_empty() {
        keys.entry(key).and_modify(|other| *other = other.filter(|&other| other == position)).or_insert(Some(position));
    }
}

/// `math-101` is `MATH 101`, but `1.00` is not `1.000`, and `1-11` is not `11-1`.
pub fn loose(text: &str) -> String {
    let folded = cell::fold(text);
    let mut key = String::with_capacity(folded.len());
    for word in folded.trim_end_matches('.').split(|c: char| c.is_whitespace() || c == '-' || c == '_') {
        if key.ends_with(char::is_numeric) && word.starts_with(char::is_numeric) {
            key.push('-');
        }
        key.push_str(word);
    }
    key
}

/// The text itself if it can be an id, and otherwise its slug.
pub fn usable_id(text: &str) -> String {
    if id_fault(text).is_none() && text.chars().count() <= LONGEST_ID { text.into() } else { slug(text) }
}

/// The first few words, joined by hyphens.
pub fn slug(text: &str) -> String {
    let mut slug = String::new();
    for word in
        text.to_lowercase().split(|c: char| !c.is_alphanumeric()).filter(|word| !matches!(*word, "" | "and" | "or"))
    {
        if !slug.is_empty() && slug.len() + word.len() >= LONGEST_ID {
            break;
        }
        if !slug.is_empty() {
            slug.push('-');
        }
        slug.extend(word.chars().take(LONGEST_ID));
    }
    if slug.is_empty() { "unnamed".into() } else { slug }
}

/// `CS101`, `MATH 20A`, `CHEME-3230`, `6.1210`, `21M.587`: a subject, then a number.
pub fn is_course_code(text: &str) -> bool {
    let digits = text.chars().filter(char::is_ascii_digit).count();
    let is_code_like = text.chars().all(|c| c.is_ascii_alphanumeric() || " .-_&".contains(c));
    let has_subject = match text.split_once(' ') {
        Some((subject, number)) => {
            let is_abbreviation = subject.len() <= 4 || !subject.contains(char::is_lowercase);
            is_abbreviation && number.starts_with(char::is_numeric) && !number.contains(' ')
        }
        None => text.starts_with(char::is_alphabetic) || text.contains('.'),
    };
    is_code_like && has_subject && digits >= 2 && text.len() <= 14
}

/// The codes of a cross-listed course: `GEO 210/MAP 210` and `GEO/MAP 210` have two each. Other ids have none.
pub fn cross_listed(id: &str) -> Vec<String> {
    let parts: Vec<&str> = id.split(['/', '=', ';', ',']).map(str::trim).collect();
    let Some((last, others)) = parts.split_last().filter(|(last, others)| !others.is_empty() && is_course_code(last))
    else {
        return Vec::new();
    };
    let number = last.trim_start_matches(char::is_alphabetic);
    let is_subject = |part: &str| part.len() > 1 && part.chars().all(char::is_alphabetic);
    let code = |part: &&str| match *part {
        part if is_course_code(part) => Some(part.to_owned()),
        part => is_subject(part).then(|| format!("{part}{number}")),
    };
    let codes: Option<Vec<String>> = others.iter().chain([last]).map(code).collect();
    codes.unwrap_or_default()
}

/// `PLO 3`, `SO1`, `Outcome 2`, `4b`.
pub fn is_outcome_code(text: &str) -> bool {
    const STARTS: &str = "plo slo clo ilo pso peo cpl ga pi po so lo ra outcome competenc skill";
    let key = cell::keyword(text.split([':', '(']).next().unwrap_or_default());
    let digits = key.chars().filter(char::is_ascii_digit).count();
    let numbered =
        |start: &str| key.strip_prefix(start).is_some_and(|rest| start.len() > 3 || rest.starts_with(char::is_numeric));
    (1..=2).contains(&digits) && (STARTS.split(' ').any(numbered) || key.len() <= 2)
}

/// A label that holds both a code and a name: "CS101 Programming", "PLO2: Ethics", "4ED (Education)".
pub fn split_label(label: &str) -> Option<(&str, &str)> {
    let is_code = |code: &str| {
        let is_short = code.len() <= 8 && code.contains(char::is_numeric) && !code.contains(' ');
        is_course_code(code) || is_outcome_code(code) && code.len() <= 12 || is_short
    };
    let marked = [": ", " - ", " – ", " (", ". "].into_iter().filter_map(|joint| label.split_once(joint));
    let spaced = label.match_indices(' ').take(2).map(|(at, _)| (&label[..at], &label[at + 1..]));
    let spaced =
        spaced.filter(|(code, name)| is_course_code(code) && name.starts_with(char::is_alphabetic) && name.len() > 3);
    let (code, name) = marked.filter(|(code, _)| is_code(code)).chain(spaced).next()?;
    let bracketed = label[code.len()..].starts_with(" (");
    let name = if bracketed { name.strip_suffix(')')? } else { name };
    id_fault(code).is_none().then_some((code, name))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ids_match_loosely_only_where_that_is_safe() {
        let item = |id: &str| crate::catalog::Knowledge { id: id.into(), ..Default::default() };
        let mut listing =
            Listing::new(["MATH 101", "1.00", "1.000", "ab", "AB", "1-11"].into_iter().map(item).collect());
        let found = ["math-101", "1.000", "1.0", "AB", "Ab", "11-1"].map(|id| listing.by_id(id));
        assert_eq!(found, [Some(0), Some(2), None, Some(4), None, None]);
        assert_eq!(["ab", "Read (and write)", "or"].map(|id| listing.free_id(id)), ["ab-2", "read-write", "unnamed"]);
    }

    #[test]
    fn cross_listed_ids_give_each_of_their_codes() {
        assert_eq!(["GEO 210/MAP 210", "GEO/MAP 210"].map(cross_listed), [["GEO 210", "MAP 210"]; 2]);
        assert!(["MATH 122A/B", "Ma 2/102", "Input/Output"].iter().all(|id| cross_listed(id).is_empty()));
    }

    #[test]
    fn labels_give_up_their_codes() {
        assert_eq!(split_label("MATH 20A Calculus (part 1)"), Some(("MATH 20A", "Calculus (part 1)")));
        assert_eq!(split_label("PLO 2: Ethics"), Some(("PLO 2", "Ethics")));
        assert_eq!(split_label("B7 (Design)"), Some(("B7", "Design")));
        assert_eq!(["Course 12", "Ethics: an introduction", "CS101 L"].map(split_label), [None; 3]);
    }
}
