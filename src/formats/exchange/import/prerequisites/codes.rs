//! Course codes by subject and number, for the short forms that prerequisites use: `Ma 1 b`, `CS/EE 210`, `HIST 3xx`.

use foldhash::HashMap;

use crate::catalog::{Bounds, Course, Section, Selection};

#[derive(Debug, Default)]
pub struct Codes {
    /// How many of the catalog's courses are listed.
    listed: usize,
    /// By subject in lower case and number: each course with the letters after its number.
    variants: HashMap<(String, String), Vec<(String, usize)>>,
    /// By subject in lower case: how its ids start, such as `MATH ` or `CS`.
    prefixes: HashMap<String, String>,
}

impl Codes {
    /// Lists the courses that were added since the last call.
    pub fn update(&mut self, courses: &Section<Course>) {
        for position in self.listed..courses.len() {
            courses[position].names().for_each(|id| self.list(id.as_str(), position));
        }
        self.listed = courses.len();
    }

    fn list(&mut self, id: &str, position: usize) {
        let Some((prefix, rest)) = id.find(|c: char| c.is_ascii_digit()).map(|at| id.split_at(at)) else { return };
        let subject = prefix.trim_end_matches([' ', '-', '_']).to_lowercase();
        if subject.is_empty() || !subject.chars().all(char::is_alphabetic) {
            return;
        }
        let (numbers, letters) =
            rest.split_at(rest.find(|c: char| !c.is_ascii_digit() && c != '/').unwrap_or(rest.len()));
        for number in numbers.split('/') {
            self.variants.entry((subject.clone(), number.into())).or_default().push((letters.trim().into(), position));
        }
        self.prefixes.entry(subject).or_insert_with(|| prefix.into());
    }

    /// Whether ids start with this word, in whichever case.
    pub fn has_subject(&self, word: &str) -> bool {
        self.prefixes.contains_key(&word.to_lowercase())
    }

    /// Whether ids start with this very word, so that it is no ordinary word.
    pub fn spells_subject(&self, word: &str) -> bool {
        word.len() > 1 && self.prefixes.get(&word.to_lowercase()).is_some_and(|prefix| prefix.starts_with(word))
    }

    /// The courses that a code may mean. `Ma 1 b` is a part of `Ma 1 abc`, and `MATH 120` is taught as `MATH 120A` and
    /// `MATH 120B`. But `PHYS 101` is not its lab, `PHYS 101L`.
    pub fn find(&self, subject: &str, number: &str, letters: &str) -> Vec<usize> {
        let Some(variants) = self.variants.get(&(subject.to_lowercase(), number.into())) else { return Vec::new() };
        let those = |fits: &dyn Fn(&str) -> bool| -> Vec<usize> {
            variants.iter().filter(|(own, _)| fits(own)).map(|&(_, course)| course).collect()
        };
        let are_parts = |letters: &str| letters.chars().all(char::is_lowercase);
        let attempts = [
            those(&|own| own.eq_ignore_ascii_case(letters)),
            those(&|own| letters.is_empty() && (are_parts(own) || variants.len() > 1)),
            those(&|own| are_parts(letters) && are_parts(own) && own.chars().any(|part| letters.contains(part))),
            those(&|own| are_parts(letters) && own.is_empty()),
        ];
        attempts.into_iter().find(|courses| !courses.is_empty()).unwrap_or_default()
    }

    /// The courses of these subjects, or of every subject, whose numbers lie within bounds.
    pub fn selection(&self, subjects: &[&str], numbers: Bounds<usize>) -> Option<Selection> {
        let pattern = |subject: &&str| self.prefixes.get(&subject.to_lowercase()).map(|prefix| format!("{prefix}*"));
        let patterns = match subjects {
            [] if numbers == Bounds::default() => None,
            [] => Some(vec!["*".into()]),
            _ => Some(subjects.iter().map(pattern).collect::<Option<_>>()?),
        };
        Some(Selection { matching: patterns, numbers, ..Selection::default() })
    }
}
