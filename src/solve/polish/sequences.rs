//! The order that the names of courses imply, where a catalog leaves it out of the rules.
//!
//! "Thesis B" is meant to follow "Thesis A", and "Lab for PHYS 1151" to go with that course. A name is only a hint, so
//! it never makes a plan invalid.

use foldhash::HashMap;
use typed_index_collections::TiVec;

use crate::{
    catalog::{Catalog, Course, CourseIndex},
    problem::{Problem, Span, constraints::TakeIndex},
    solve::search::{ABSENT, Ledger},
};

/// With more parts than this, the numbers only tell the courses apart, as in "Special Topics 14".
const MOST_PARTS: usize = 8;
const ROMAN_NUMERALS: [&str; MOST_PARTS] = ["I", "II", "III", "IV", "V", "VI", "VII", "VIII"];
/// A course that is further out of place than this many terms is no worse for it.
const MOST_DISORDER: usize = 3;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Hint {
    /// An earlier part of the same series.
    After(CourseIndex),
    /// The larger course of which this is the lab, the seminar or the like.
    With(CourseIndex),
}

pub struct Sequences(TiVec<CourseIndex, Vec<Hint>>);

impl Sequences {
    pub fn new(catalog: &Catalog, problem: &Problem) -> Self {
        let names: Vec<Name> = problem.courses.keys().zip(catalog.courses.iter()).map(Name::new).collect();
        let mut hints: TiVec<CourseIndex, Vec<Hint>> = vec![Vec::new(); problem.courses.len()].into();
        for (course, hint) in series(&names, problem).into_iter().chain(companions(&names, problem)) {
            let (Hint::After(other) | Hint::With(other)) = hint;
            // Where a requisite links the two, the catalog has said what it wants.
            if !problem.courses[course].names(other) && !problem.courses[other].names(course) {
                hints[course].push(hint);
            }
        }
        Self(hints)
    }

    /// The plan's takes that have a hint, or that the hint of another names.
    pub fn hinted_takes(&self, ledger: &Ledger) -> Vec<TakeIndex> {
        let course_of = |take: TakeIndex| ledger.constraints.takes[take].course;
        let mut courses = Vec::new();
        for course in ledger.placed().map(course_of) {
            for &(Hint::After(other) | Hint::With(other)) in &self.0[course] {
                courses.extend([course, other]);
            }
        }
        ledger.placed().filter(|&take| courses.contains(&course_of(take))).collect()
    }

    /// About how many terms the plan's courses would have to move, in all, to follow the hints.
    pub fn disorder(&self, ledger: &Ledger) -> usize {
        let first_span = |course| ledger.constraints.takes_of(course).map(|take| ledger.positions.span(take)).min();
        let planned = |course| first_span(course).filter(|span| span.start != ABSENT);
        let mut disorder = 0;
        for take in ledger.placed() {
            let own = ledger.positions.span(take);
            for &hint in &self.0[ledger.constraints.takes[take].course] {
                let terms = match hint {
                    Hint::After(other) => planned(other).map_or(0, |other| terms_too_early(own, other)),
                    Hint::With(other) => planned(other).map_or(1, |other| terms_apart(own, other)),
                };
                disorder += terms.min(MOST_DISORDER);
            }
        }
        disorder
    }
}

fn terms_too_early(own: Span, earlier_part: Span) -> usize {
    earlier_part.end.next().number().saturating_sub(own.start.number())
}

fn terms_apart(own: Span, other: Span) -> usize {
    if other == Span::COMPLETED {
        return 0;
    }
    own.start.max(other.start).number().saturating_sub(own.end.min(other.end).number())
}

struct Name<'a> {
    course: CourseIndex,
    id: &'a str,
    /// Without the punctuation around them.
    words: Vec<&'a str>,
}

impl<'a> Name<'a> {
    fn new((course, entry): (CourseIndex, &'a Course)) -> Self {
        let words = entry.name.split_whitespace().map(|word| word.trim_matches(|c: char| !c.is_alphanumeric()));
        Self { course, id: entry.id.as_str(), words: words.filter(|word| !word.is_empty()).collect() }
    }

    /// The words before the first that marks a part, and that part. "Design 2: Form" is part 2 of "Design".
    fn title_and_part(&self) -> Option<(&[&'a str], Part)> {
        (1..self.words.len()).find_map(|position| Some((&self.words[..position], Part::read(self.words[position])?)))
    }
}

/// A place in a series: "2", "II", "B", "1B" or "1b".
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Part {
    number: Option<usize>,
    letter: Option<char>,
}

impl Part {
    fn read(word: &str) -> Option<Self> {
        if let Some(position) = ROMAN_NUMERALS.iter().position(|&numeral| numeral == word) {
            return Some(Self { number: Some(position + 1), letter: None });
        }
        // A small letter by itself is a word, as in "Writing a Thesis".
        let is_part = |letter: &char| ('A'..='H').contains(letter) || ('a'..='h').contains(letter) && word.len() > 1;
        let letter = word.chars().last().filter(is_part);
        let digits = letter.and_then(|letter| word.strip_suffix(letter)).unwrap_or(word);
        let number = match digits.len() {
            0 => None,
            1 | 2 => Some(digits.parse().ok()?),
            _ => return None,
        };
        Some(Self { number, letter: letter.map(|letter| letter.to_ascii_uppercase()) })
    }

    /// "Thesis 1" says nothing about "Thesis B", nor "Physics 1" about "Physics 1A".
    fn comes_before(self, other: Self) -> bool {
        match (self.number, other.number) {
            (Some(own), Some(theirs)) if own != theirs => own < theirs,
            (own, theirs) => own == theirs && self.letter.zip(other.letter).is_some_and(|(own, theirs)| own < theirs),
        }
    }
}

/// Each part of a series comes after the earlier ones. Its parts share their subject and their title.
fn series(names: &[Name], problem: &Problem) -> Vec<(CourseIndex, Hint)> {
    let mut by_title: HashMap<_, Vec<(Part, CourseIndex)>> = HashMap::default();
    for name in names {
        if let Some((title, part)) = name.title_and_part() {
            by_title.entry((problem.courses[name.course].advice.subject, title)).or_default().push((part, name.course));
        }
    }
    let mut hints = Vec::new();
    // A part may have a lab and a seminar with the same title, so there can be more courses than parts.
    for parts in by_title.values().filter(|parts| parts.len() <= 3 * MOST_PARTS) {
        if parts.iter().any(|(part, _)| part.number > Some(MOST_PARTS)) {
            continue;
        }
        for &(part, course) in parts {
            let earlier = parts.iter().filter(|(other, _)| other.comes_before(part));
            hints.extend(earlier.map(|&(_, other)| (course, Hint::After(other))));
        }
    }
    hints
}

/// A course goes with a larger one if its name holds that course's id ("Lab for PHYS 1151"), or is that course's name
/// and one more word ("Organic Chemistry Laboratory").
fn companions(names: &[Name], problem: &Problem) -> Vec<(CourseIndex, Hint)> {
    let subject = |course: CourseIndex| problem.courses[course].advice.subject;
    // An id without a digit could be any word, and a short one the number of a part.
    let is_code = |id: &str| id.len() > 3 && id.contains(|c: char| c.is_ascii_digit());
    let coded = names.iter().filter(|name| is_code(name.id));
    let by_id: HashMap<String, CourseIndex> = coded.map(|name| (name.id.replace(' ', ""), name.course)).collect();
    let by_name: HashMap<_, CourseIndex> =
        names.iter().map(|name| ((subject(name.course), name.words.as_slice()), name.course)).collect();

    let mut hints = Vec::new();
    for Name { course, words, .. } in names.iter().filter(|name| name.words.len() > 1) {
        let phrases = words.windows(1).chain(words.windows(2));
        let cited = phrases.filter_map(|phrase| by_id.get(&phrase.concat()));
        let namesake = by_name.get(&(subject(*course), &words[..words.len() - 1]));
        let is_larger = |&&other: &&CourseIndex| problem.courses[other].credits > problem.courses[*course].credits;
        // "Thesis B" is no companion of "Thesis".
        let ends_in_a_part = words.last().is_some_and(|last| Part::read(last).is_some());
        let main_course = cited.chain(namesake.filter(|_| !ends_in_a_part)).find(is_larger);
        hints.extend(main_course.map(|&other| (*course, Hint::With(other))));
    }
    hints
}
