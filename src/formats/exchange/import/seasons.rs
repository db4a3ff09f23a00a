//! When a course runs, as people write it: "Fall & Spring", "FA;SP", "S1", "spring, odd years".

use std::collections::BTreeSet;

use crate::{
    catalog::{Offering, Program, Term, limits},
    formats::exchange::sheets::cell,
};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Season {
    Autumn,
    Winter,
    Spring,
    Summer,
}

/// The first word of each is its name.
const SPELLINGS: [(Season, &str); 4] = [
    (Season::Autumn, "autumn fall f fa fal fl au aut a michaelmas herbst automne otono autunno"),
    (Season::Winter, "winter w wi win wn ja jan january iap jterm ws wise wintersemester hiver invierno"),
    (Season::Spring, "spring s sp spr sg lent hilary fruhling fruhjahr printemps primavera"),
    (Season::Summer, "summer su sum sm u ss sose sommer sommersemester trinity ete verano"),
];
const FILLERS: &str = "and or only in of the term terms semester semesters quarter quarters year years yearly annually \
    offered numbered every each st nd rd th et y und";
const ALWAYS: &str = "all any both always every each annually yearly";
const NEVER: [&str; 7] = ["never", "notoffered", "none", "no", "discontinued", "retired", "inactive"];

#[derive(Clone, Debug, PartialEq, Eq)]
enum When {
    Season(Season),
    /// One of the program's own seasons, spelled as it is there.
    Named(String),
    Term(usize),
    /// "Semester 2": the second of each year, or the second of the program.
    Semester(usize),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Years {
    All,
    /// Calendar years with this remainder.
    Alternate(usize),
    /// One year of study, from 1.
    Only(usize),
}

/// One cell, read but not yet fitted to a program.
#[derive(Clone, Debug, Default)]
pub struct Timing {
    slots: Vec<(When, Years)>,
    never: bool,
    /// Whether some words were not understood.
    pub unclear: bool,
}

impl Timing {
    pub fn parse(text: &str, program: &Program) -> Self {
        let key = cell::keyword(text);
        if let Some(term) = cell::whole_number(text).filter(|term| (1..=limits::TERMS).contains(term)) {
            return Self { slots: vec![(When::Term(term), Years::All)], ..Self::default() };
        }
        let mut timing =
            Self { never: NEVER.contains(&key.as_str()) || key.starts_with("notoffered"), ..Self::default() };
        if !timing.never {
            for part in text.split([';', ',', '\n', '/', '&', '+', '|']) {
                timing.read_part(part, program);
            }
            let says_always = text.split_whitespace().any(|word| is_among(&cell::keyword(word), ALWAYS));
            timing.unclear |= timing.slots.is_empty() && !says_always && !key.is_empty();
        }
        timing
    }

    fn read_part(&mut self, part: &str, program: &Program) {
        let named = |text: &str| program.seasons.iter().find(|season| cell::keyword(season) == cell::keyword(text));
        if let Some(season) = named(part) {
            return self.slots.push((When::Named(season.clone()), Years::All));
        }
        let (first, mut years) = (self.slots.len(), Years::All);
        let words = words(part);
        let mut words = words.iter().map(String::as_str).peekable();
        while let Some(word) = words.next() {
            let is_small = |next: &&str| next.parse().is_ok_and(|number| (1..=limits::TERMS).contains(&number));
            let mut numbered = |names| is_among(word, names).then(|| words.next_if(is_small)?.parse().ok()).flatten();
            if let Some(year) = numbered("year y yr") {
                years = Years::Only(year);
            } else if let Some(number) = numbered("s sem semester semestre") {
                self.slots.push((When::Semester(number), Years::All));
            } else if let Some(number) = numbered("t q").or_else(|| word.parse().ok().filter(|_| is_small(&word))) {
                let from = self.slots[first..].last().filter(|_| part.contains(['-', '–']));
                let from = if let Some((When::Term(from), _)) = from { (from + 1).min(number) } else { number };
                self.slots.extend((from..=number).map(|term| (When::Term(term), Years::All)));
            } else if let Some(parity) = ["even", "odd"].iter().position(|parity| *parity == word) {
                years = Years::Alternate(parity);
            } else if let Some(seasons) = seasons_in(word) {
                self.slots.extend(seasons.into_iter().map(|season| (When::Season(season), Years::All)));
            } else {
                self.unclear |= !is_among(word, FILLERS) && !is_among(word, ALWAYS);
            }
        }
        // In "Fall, odd years" the years stand alone, and belong to what came before.
        let from = if first == self.slots.len() { 0 } else { first };
        if years != Years::All {
            self.slots[from..].iter_mut().for_each(|slot| slot.1 = years);
        }
    }

    pub fn alternates(&self) -> bool {
        self.slots.iter().any(|(_, years)| matches!(years, Years::Alternate(_)))
    }
}

fn is_among(word: &str, list: &str) -> bool {
    list.split_whitespace().any(|listed| listed == word)
}

/// Runs of letters and runs of digits.
fn words(text: &str) -> Vec<String> {
    let text = cell::fold(text).replace("j-term", "jterm");
    let pieces =
        text.split(|c: char| !c.is_alphanumeric()).map(cell::keyword).map(|piece| piece.chars().collect::<Vec<_>>());
    let runs =
        |piece: Vec<char>| piece.chunk_by(|a, b| a.is_numeric() == b.is_numeric()).map(String::from_iter).collect();
    pieces.flat_map::<Vec<String>, _>(runs).collect()
}

/// One season, or several run together as in "FSp" and "FWS".
fn seasons_in(word: &str) -> Option<Vec<Season>> {
    let season =
        |word: &str| SPELLINGS.iter().find(|(_, spellings)| is_among(word, spellings)).map(|&(season, _)| season);
    if let Some(season) = season(word) {
        return Some(vec![season]);
    }
    let (mut seasons, mut rest) = (Vec::new(), word);
    while !rest.is_empty() {
        let start = ["fa", "sp", "su", "wi", "f", "w", "s"].into_iter().find(|start| rest.starts_with(start))?;
        seasons.extend(season(start));
        rest = &rest[start.len()..];
    }
    seasons.is_sorted_by(|a, b| a < b).then_some(seasons)
}

impl Season {
    fn name(self) -> &'static str {
        SPELLINGS[self as usize].1.split(' ').next().unwrap_or_default()
    }
}

/// Fits the timings of one table to a program.
pub struct Calendar {
    semesters_recur: bool,
    seasons: BTreeSet<Season>,
    last_term: usize,
    last_year: usize,
}

impl Calendar {
    pub fn new<'a>(timings: impl Iterator<Item = &'a Timing>) -> Self {
        let mut calendar = Self { semesters_recur: true, seasons: BTreeSet::new(), last_term: 0, last_year: 0 };
        for (when, years) in timings.flat_map(|timing| &timing.slots) {
            match *when {
                When::Season(season) => drop(calendar.seasons.insert(season)),
                When::Term(term) => calendar.last_term = calendar.last_term.max(term),
                When::Semester(term) if term > 2 => {
                    (calendar.semesters_recur, calendar.last_term) = (false, calendar.last_term.max(term));
                }
                When::Semester(_) | When::Named(_) => {}
            }
            if let Years::Only(year) = *years {
                calendar.last_year = calendar.last_year.max(year);
            }
        }
        calendar
    }

    /// The seasons and the number of terms of a program that has room for every timing.
    pub fn outline(&self) -> (Vec<String>, usize) {
        const YEARS: usize = 4;
        let mut seasons = self.seasons.clone();
        if seasons != BTreeSet::from([Season::Winter, Season::Summer]) {
            seasons.extend([Season::Autumn, Season::Spring]);
        }
        let terms = (YEARS.max(self.last_year) * seasons.len()).max(self.last_term).min(limits::TERMS);
        (seasons.into_iter().map(|season| season.name().into()).collect(), terms)
    }

    /// The offerings (`None` is every term), and whether the program lacks a season or term that was named.
    pub fn fit(&self, timing: &Timing, program: &Program) -> (Option<Vec<Offering>>, bool) {
        if timing.slots.is_empty() {
            return (timing.never.then(Vec::new), false);
        }
        let (mut offerings, mut lacking) = (Vec::new(), false);
        for (when, years) in &timing.slots {
            let found = self
                .offering(when, *years, program)
                .map_or_else(Vec::new, |offering| narrowed(offering, *years, program));
            lacking |= found.is_empty();
            offerings.extend(found);
        }
        offerings.sort_by_key(|offering| (program.terms_of(offering).first(), offering.clone()));
        offerings.dedup();
        (Some(offerings), lacking)
    }

    fn offering(&self, when: &When, years: Years, program: &Program) -> Option<Offering> {
        let season = match *when {
            When::Named(ref name) => name,
            When::Season(season) => {
                program.seasons.iter().find(|name| seasons_in(&cell::keyword(name)) == Some(vec![season]))?
            }
            When::Semester(number) if self.semesters_recur => program.seasons.get(number - 1)?,
            When::Term(number) | When::Semester(number) if matches!(years, Years::Only(_)) => {
                program.seasons.get(number - 1)?
            }
            When::Term(number) | When::Semester(number) => {
                return (number <= program.terms).then(|| Offering::Term(Term::new(number)));
            }
        };
        Some(Offering::Season(season.clone()))
    }
}

/// Term 1 is taken to fall in an even calendar year, and the year to turn after it.
fn narrowed(offering: Offering, years: Years, program: &Program) -> Vec<Offering> {
    let cycle = program.seasons.len().max(1);
    let wanted = |term: &Term| match years {
        Years::All => true,
        Years::Alternate(parity) => term.index().div_ceil(cycle) % 2 == parity,
        Years::Only(year) => term.index() / cycle + 1 == year,
    };
    match years {
        Years::All => vec![offering],
        _ => program.terms_of(&offering).iter().filter(wanted).map(Offering::Term).collect(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn timings_are_read_as_people_write_them() {
        let program = Program { terms: 6, seasons: vec!["Fall".into(), "Spring".into()], ..Program::default() };
        let cases = [
            ("Autumn|FA|f|fall.|ＦＡＬＬ|Fall semester only|Semester 1|S1|Every fall", "135"),
            ("Fall & Spring|F/S|FS|fa;sp|Fall and spring|Both|Every term|", "123456"),
            ("3|3.0|Term 3|Year 2 autumn|Y2 S1|fall-odd|Fall, odd years", "3"),
            ("spring (odd years)|2, 6", "26"),
            ("2-4", "234"),
            ("never|Not offered", ""),
            ("on demand|?x", "123456 unclear"),
            ("Fall 2031", "135 unclear"),
            ("Spring, Summer", "246 lacking"),
        ];
        for (texts, expected) in cases {
            for text in texts.split('|') {
                let timing = Timing::parse(text, &program);
                let (offered, lacking) = Calendar::new([&timing].into_iter()).fit(&timing, &program);
                let terms = program.offered_terms(&crate::catalog::Course { offered, ..Default::default() });
                let mut found: String = terms.iter().map(|term| term.to_string()).collect();
                found.extend(timing.unclear.then_some(" unclear").into_iter().chain(lacking.then_some(" lacking")));
                assert_eq!(found, expected, "{text}");
            }
        }
    }
}
