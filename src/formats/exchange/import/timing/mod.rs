//! When a course runs, as people write it: "Fall & Spring", "FA;SP", "S1", "spring, odd years".

mod numbers;

pub use numbers::{is_calendar_year, numbered};
use numbers::{is_date, range_in_date, term_number};

use super::words::{self, Language, Time, WORDS, Word};
use crate::{
    catalog::{Program, limits},
    formats::exchange::sheets::cell,
};

/// In the order of an academic year.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Season {
    Autumn,
    Winter,
    Spring,
    Summer,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum When {
    Season(Season),
    /// One of the program's own seasons, spelled as it is there.
    Named(String),
    Term(usize),
    /// "Semester 2": the second of each year, or the second of the program.
    Semester(usize),
    /// The second term of each year, for certain.
    OfYear(usize),
}

/// In which years a slot holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Recurrence {
    Yearly,
    OddYears,
    EvenYears,
    /// Every other year, with no word on which.
    Alternate,
    /// One year of study, from 1.
    InYear(usize),
}

/// What a bare number in the column counts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Numbering {
    #[default]
    Terms,
    Semesters,
    WithinYear,
}

/// One cell, read but not yet fitted to a program.
#[derive(Clone, Debug, Default)]
pub struct Timing {
    pub slots: Vec<(When, Recurrence)>,
    /// "Not offered in Fall".
    pub except: Vec<When>,
    /// For a cell that names years and no season.
    pub recurrence: Option<Recurrence>,
    /// How the cell spells its seasons.
    pub spellings: Vec<&'static Word<Time>>,
    pub is_never: bool,
    pub is_year_long: bool,
    /// Some words were not understood.
    pub is_unclear: bool,
    /// A spreadsheet seems to have made a date of it.
    pub was_date: bool,
    says_always: bool,
    /// How many of its seasons are a single letter.
    letter_seasons: usize,
}

impl Season {
    pub fn of(time: Time) -> Option<Self> {
        match time {
            Time::Autumn => Some(Self::Autumn),
            Time::Winter => Some(Self::Winter),
            Time::Spring => Some(Self::Spring),
            Time::Summer | Time::ThirdTerm => Some(Self::Summer),
            _ => None,
        }
    }

    /// The season that one of a program's seasons is, whatever its language.
    pub fn named(name: &str) -> Option<Self> {
        match Timing::parse(name, Numbering::Terms, &Program::default()).slots[..] {
            [(When::Season(season), _)] => Some(season),
            _ => None,
        }
    }

    pub fn name_in(self, language: Language) -> &'static str {
        let time = [Time::Autumn, Time::Winter, Time::Spring, Time::Summer][self as usize];
        WORDS.times.first(time, language).or(WORDS.times.first(time, Language::En)).unwrap_or_default()
    }
}

impl Timing {
    pub fn parse(text: &str, numbering: Numbering, program: &Program) -> Self {
        let mut timing = Self::default();
        if let Some(term) = cell::whole_number(text).filter(|term| (1..=limits::TERMS).contains(term)) {
            timing.slots.push((numbering.when(term), Recurrence::Yearly));
        } else if let Some((first, last)) = range_in_date(text) {
            timing.slots.extend((first..=last).map(|term| (numbering.when(term), Recurrence::Yearly)));
            timing.was_date = true;
        } else if is_date(text) {
            timing.was_date = true;
        } else {
            for clause in text.split([';', '\n', '；']) {
                timing.read_clause(clause, numbering, program);
            }
            // Among unknown words, as in "n/a" and "on a rota", a letter is no season.
            if timing.is_unclear && timing.letter_seasons > 0 {
                timing.slots.clear();
                timing.spellings.clear();
            }
            let says_something = timing.is_understood() || !text.contains(char::is_alphanumeric);
            timing.is_unclear |= !says_something;
        }
        timing
    }

    /// Whether it says anything about when the course runs.
    pub fn is_understood(&self) -> bool {
        let names_terms = !self.slots.is_empty() || !self.except.is_empty() || self.recurrence.is_some();
        names_terms || self.is_never || self.is_year_long || self.says_always
    }

    fn read_clause(&mut self, clause: &str, numbering: Numbering, program: &Program) {
        let first_slot = self.slots.len();
        let mut reader = ClauseReader {
            timing: self,
            numbering,
            first_slot,
            is_negated: false,
            is_dated: false,
            denied: Vec::new(),
        };
        for part in parts(clause) {
            let named = program.seasons.iter().find(|season| cell::keyword(season) == cell::keyword(part));
            match named {
                Some(season) => reader.add(When::Named(season.clone())),
                None => reader.read_part(part),
            }
        }
        reader.finish();
    }
}

impl Numbering {
    fn when(self, number: usize) -> When {
        match self {
            Self::Terms => When::Term(number),
            Self::Semesters => When::Semester(number),
            Self::WithinYear => When::OfYear(number),
        }
    }
}

/// A slash divides seasons, but not the years of "2025/26".
fn parts(clause: &str) -> impl Iterator<Item = &str> {
    let has_year = words::split(clause).iter().any(|word| is_calendar_year(word));
    clause.split(move |c: char| ",&+|、，".contains(c) || c == '/' && !has_year)
}

struct ClauseReader<'a> {
    timing: &'a mut Timing,
    numbering: Numbering,
    first_slot: usize,
    is_negated: bool,
    is_dated: bool,
    denied: Vec<When>,
}

impl ClauseReader<'_> {
    fn add(&mut self, when: When) {
        if self.is_negated {
            self.denied.push(when);
        } else {
            self.timing.slots.push((when, Recurrence::Yearly));
        }
    }

    /// "Not offered 2026-27" is about one year, and says nothing about the others.
    fn finish(self) {
        if !self.is_negated {
            return;
        }
        if self.is_dated || self.timing.is_unclear {
            self.timing.is_unclear = true;
        } else if self.denied.is_empty() {
            self.timing.is_never = self.first_slot == 0;
        } else {
            self.timing.except.extend(self.denied);
        }
    }

    fn read_part(&mut self, part: &str) {
        let words = words::split(&cell::fold(part));
        let (first, mut recurrence) = (self.timing.slots.len(), None);
        let mut rest = &words[..];
        while !rest.is_empty() {
            let follows_season = matches!(self.timing.slots[first..].last(), Some((When::Season(_), _)));
            let length = if let Some(length) = self.calendar_year(rest, follows_season) {
                length
            } else if let Some((length, time, number)) = numbered(rest) {
                match time {
                    Time::Year => recurrence = Some(Recurrence::InYear(number)),
                    Time::Semester => self.add(When::Semester(number)),
                    _ => self.add_up_to(number, part.contains(['-', '–'])),
                }
                length
            } else if let Some((length, word)) = WORDS.times.at_start(rest).next() {
                let is_letter = rest[0].len() == 1 && length == 1 && Season::of(word.meaning).is_some();
                self.timing.letter_seasons += usize::from(is_letter);
                recurrence = self.take_word(word).or(recurrence);
                length
            } else {
                self.take_unknown(&rest[0], part);
                1
            };
            rest = &rest[length..];
        }
        if let Some(recurrence) = recurrence.filter(|_| !self.is_negated) {
            // In "Fall, odd years" the years stand alone, and belong to what came before.
            let from = if first == self.timing.slots.len() { 0 } else { first };
            self.timing.slots[from..].iter_mut().for_each(|slot| slot.1 = recurrence);
            self.timing.recurrence = Some(recurrence);
        }
    }

    /// Passes over "2026", "2026-27" and the 25 of "Fall 25". In "2022-2023-1" the last number is the term.
    fn calendar_year(&mut self, words: &[String], follows_season: bool) -> Option<usize> {
        let two_digits = |word: &str| word.parse::<usize>().ok().filter(|_| word.len() == 2);
        let precedes_season = || WORDS.times.at_start(&words[1..]).any(|(_, word)| Season::of(word.meaning).is_some());
        let is_short_year = two_digits(&words[0]).is_some_and(|year| year > 16 || follows_season || precedes_season());
        if !is_calendar_year(&words[0]) && !is_short_year {
            return None;
        }
        self.is_dated = true;
        let has_end = words.get(1).is_some_and(|word| is_calendar_year(word) || two_digits(word) > Some(12));
        let length = 1 + usize::from(has_end);
        match words.get(length).filter(|_| words.len() == length + 1).and_then(|word| word.parse().ok()) {
            Some(number @ (1 | 2)) => self.add(When::OfYear(number)),
            Some(3) => self.add(When::Season(Season::Summer)),
            _ => return Some(length),
        }
        Some(length + 1)
    }

    /// The second number of "2-4" brings the terms between them.
    fn add_up_to(&mut self, number: usize, is_range: bool) {
        let previous = match self.timing.slots[self.first_slot..].last() {
            Some((When::Term(term) | When::Semester(term) | When::OfYear(term), _)) if is_range => Some(*term),
            _ => None,
        };
        let follows_semester = matches!(self.timing.slots.last(), Some((When::Semester(_), _)));
        let numbering = if follows_semester { Numbering::Semesters } else { self.numbering };
        for term in previous.map_or(number, |previous| number.min(previous + 1))..=number {
            self.add(numbering.when(term));
        }
    }

    fn take_word(&mut self, word: &'static Word<Time>) -> Option<Recurrence> {
        if let Some(season) = Season::of(word.meaning) {
            self.timing.spellings.push(word);
            self.add(When::Season(season));
        }
        match word.meaning {
            Time::Odd => return Some(Recurrence::OddYears),
            Time::Even => return Some(Recurrence::EvenYears),
            Time::Alternate if self.timing.recurrence.is_none() => return Some(Recurrence::Alternate),
            Time::YearLong => self.timing.is_year_long = true,
            Time::Always => self.timing.says_always = true,
            Time::Never => self.is_negated = true,
            _ => {}
        }
        None
    }

    fn take_unknown(&mut self, word: &str, part: &str) {
        // Only under "Semester" is a lone "X" or "V" a number.
        let may_be_number = self.numbering != Numbering::Terms || word.starts_with(|c: char| c.is_ascii_digit());
        if let Some(number) = term_number(word).filter(|_| may_be_number) {
            self.add_up_to(number, part.contains(['-', '–']));
        } else if let Some(seasons) = run_together(word) {
            for season in seasons {
                self.take_word(season);
            }
        } else {
            self.timing.is_unclear = true;
        }
    }
}

/// Several seasons in one word, as in "FSp" and "FWS".
fn run_together(word: &str) -> Option<Vec<&'static Word<Time>>> {
    let (mut seasons, mut rest) = (Vec::new(), word);
    while !rest.is_empty() {
        let start = ["fa", "sp", "su", "wi", "f", "w", "s"].into_iter().find(|start| rest.starts_with(start))?;
        seasons.push(WORDS.times.lookup(start).first()?);
        rest = &rest[start.len()..];
    }
    seasons.is_sorted_by(|a, b| a.meaning < b.meaning).then_some(seasons)
}
