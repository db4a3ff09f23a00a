//! Fits the timings of one table to a program, and lays out a program where there is none.

use std::collections::BTreeMap;

use super::{
    timing::{Recurrence, Season, Timing, When},
    words::{Language, Time, Word},
};
use crate::catalog::{Offering, Program, Term, Years, limits};

pub struct Calendar {
    /// Whether "Semester 2" is the second of each year, as it is while no cell goes past 2.
    semesters_recur: bool,
    /// With the file's first word for each.
    seasons: BTreeMap<Season, Option<&'static Word<Time>>>,
    terms_a_year: usize,
    last_term: usize,
    last_year: usize,
}

/// When a course can start, in the catalog's terms.
#[derive(Debug, Default, PartialEq)]
pub struct Fitted {
    /// `None` is every term.
    pub offered: Option<Vec<Offering>>,
    pub years: Option<Years>,
    pub lasts: Option<usize>,
    /// The cell names a season or a term that the program does not have.
    pub is_lacking: bool,
}

impl Calendar {
    pub fn new<'a>(timings: impl Iterator<Item = &'a Timing>) -> Self {
        let mut calendar =
            Self { semesters_recur: true, seasons: BTreeMap::new(), terms_a_year: 0, last_term: 0, last_year: 0 };
        for timing in timings {
            for &word in &timing.spellings {
                if let Some(season) = Season::of(word.meaning) {
                    calendar.seasons.entry(season).or_default().get_or_insert(word);
                }
            }
            timing.slots.iter().for_each(|(when, recurrence)| calendar.make_room(when, *recurrence));
        }
        calendar
    }

    fn make_room(&mut self, when: &When, recurrence: Recurrence) {
        match *when {
            When::Season(season) => {
                self.seasons.entry(season).or_default();
            }
            When::Term(term) => self.last_term = self.last_term.max(term),
            When::Semester(term) if term > 2 => {
                self.semesters_recur = false;
                self.last_term = self.last_term.max(term);
            }
            When::OfYear(term) => self.terms_a_year = self.terms_a_year.max(term),
            When::Semester(_) | When::Named(_) => {}
        }
        if let Recurrence::InYear(year) = recurrence {
            self.last_year = self.last_year.max(year);
        }
    }

    /// The seasons and the number of terms of a program that has room for every timing.
    pub fn outline(&self) -> (Vec<String>, usize) {
        const YEARS: usize = 4;
        let mut seasons = self.seasons.clone();
        let has = |season| self.seasons.contains_key(&season);
        let language = self.seasons.values().flatten().map(|word| word.language).max().unwrap_or(Language::En);
        let has_neither = !has(Season::Autumn) && !has(Season::Spring);
        // A winter and a summer semester make a whole year, and so do a fall and a winter term.
        let usual: &[Season] =
            if has_neither && (language == Language::De || has(Season::Winter) && has(Season::Summer)) {
                &[Season::Winter, Season::Summer]
            } else if has(Season::Autumn) && has(Season::Winter) && !has(Season::Spring) {
                &[]
            } else {
                &[Season::Autumn, Season::Spring]
            };
        let further = [Season::Winter, Season::Summer].into_iter().take(self.terms_a_year.saturating_sub(2));
        for season in usual.iter().copied().chain(further) {
            seasons.entry(season).or_default();
        }
        let name = |(season, word): (Season, Option<&Word<Time>>)| match word {
            Some(word) => word.name.clone(),
            None => season.name_in(language).to_owned(),
        };
        let terms = (YEARS.max(self.last_year) * seasons.len()).max(self.last_term).min(limits::TERMS);
        (seasons.into_iter().map(name).collect(), terms)
    }

    pub fn fit(&self, timing: &Timing, program: &Program) -> Fitted {
        let mut fitted = Fitted::default();
        let regular = program.seasons.iter().filter(|&season| Some(season) != summer_break(program)).count();
        if timing.is_year_long {
            fitted.lasts = Some(regular.max(2));
            if timing.slots.is_empty() {
                fitted.offered = program.seasons.first().map(|first| vec![Offering::Season(first.clone())]);
                return fitted;
            }
        }
        if timing.slots.is_empty() {
            fitted.years = timing.recurrence.and_then(|recurrence| years_of(recurrence, 0));
            fitted.offered = if timing.is_never { Some(Vec::new()) } else { self.all_but(timing, program) };
            return fitted;
        }
        let mut slots = Vec::new();
        for (when, recurrence) in &timing.slots {
            match self.offering(when, *recurrence, program) {
                Some(offering) => slots.push((offering, *recurrence)),
                None => fitted.is_lacking = true,
            }
        }
        let years = |(offering, recurrence): &(Offering, Recurrence)| {
            let first = program.terms_of(offering).first()?;
            years_of(*recurrence, first.index() % program.seasons.len().max(1))
        };
        fitted.years =
            slots.first().and_then(years).filter(|&first| slots.iter().all(|slot| years(slot) == Some(first)));
        let mut offerings = Vec::new();
        for slot in &slots {
            // Seasons that alternate out of step with each other cannot share one `years`, so their terms are listed.
            let own_years = years(slot).filter(|_| fitted.years.is_none());
            offerings.extend(narrowed(slot, own_years, program));
        }
        offerings.sort_by_key(|offering| (program.terms_of(offering).first(), offering.clone()));
        offerings.dedup();
        fitted.is_lacking |= offerings.is_empty();
        fitted.offered = Some(offerings);
        fitted
    }

    fn all_but(&self, timing: &Timing, program: &Program) -> Option<Vec<Offering>> {
        let denied: Vec<Offering> =
            timing.except.iter().filter_map(|when| self.offering(when, Recurrence::Yearly, program)).collect();
        let seasons = program.seasons.iter().cloned().map(Offering::Season);
        (!denied.is_empty()).then(|| seasons.filter(|season| !denied.contains(season)).collect())
    }

    fn offering(&self, when: &When, recurrence: Recurrence, program: &Program) -> Option<Offering> {
        let is_in_one_year = matches!(recurrence, Recurrence::InYear(_));
        let season = match *when {
            When::Named(ref name) => name,
            When::Season(season) => program.seasons.iter().find(|name| Season::named(name) == Some(season))?,
            When::OfYear(number) => program.seasons.get(number - 1)?,
            When::Semester(number) if self.semesters_recur && program.seasons.len() > 1 => &program.seasons[number - 1],
            When::Term(number) | When::Semester(number) if is_in_one_year => program.seasons.get(number - 1)?,
            When::Term(number) | When::Semester(number) => {
                return (number <= program.terms).then(|| Offering::Term(Term::new(number)));
            }
        };
        Some(Offering::Season(season.clone()))
    }
}

/// The season in which most students are away, if the program has one beside its regular terms.
pub fn summer_break(program: &Program) -> Option<&String> {
    let is_summer = |name: &&String| super::words::WORDS.times.occurs_in(name, Time::Summer);
    program.seasons.iter().find(is_summer).filter(|_| program.seasons.len() > 2)
}

/// Term 1 is taken to fall in an even calendar year, and the calendar year to turn after it. So the first year of study
/// has an even autumn and an odd spring. `season` counts from 0.
fn years_of(recurrence: Recurrence, season: usize) -> Option<Years> {
    match (recurrence, season) {
        (Recurrence::Alternate, _) | (Recurrence::EvenYears, 0) | (Recurrence::OddYears, 1..) => Some(Years::Odd),
        (Recurrence::EvenYears | Recurrence::OddYears, _) => Some(Years::Even),
        (Recurrence::Yearly | Recurrence::InYear(_), _) => None,
    }
}

fn narrowed((offering, recurrence): &(Offering, Recurrence), years: Option<Years>, program: &Program) -> Vec<Offering> {
    let year_of = |term: &Term| term.index() / program.seasons.len().max(1) + 1;
    let terms = program.terms_of(offering).iter();
    match (*recurrence, years) {
        (Recurrence::InYear(year), _) => terms.filter(|term| year_of(term) == year).map(Offering::Term).collect(),
        (_, Some(years)) => terms.filter(|term| years.includes(year_of(term))).map(Offering::Term).collect(),
        (_, None) => vec![offering.clone()],
    }
}

#[cfg(test)]
mod tests {
    use super::{super::timing::Numbering, *};
    use crate::catalog::Course;

    #[test]
    fn timings_are_read_as_people_write_them() {
        let program = Program { terms: 6, seasons: vec!["Fall".into(), "Spring".into()], ..Program::default() };
        let cases = [
            (
                "Autumn|FA|f|fall.|ＦＡＬＬ|Fall semester only|Semester 1|S1|Every fall|Herbst|秋季学期|2022-2023-1",
                "135",
            ),
            ("Fall 25|FA25|Fall 2025-26|Fall 2025/26|Fall '12|25F|1st semester|1학기|Not offered in spring", "135"),
            ("Fall & Spring|F/S|FS|fa;sp|Fall and spring|Both|Every term|Semester 1 or 2|", "123456"),
            ("3|3.0|Term 3|Year 2 autumn|Y2 S1|第三学期", "3"),
            ("fall-odd|Fall, odd years", "135 Even"),
            ("spring (odd years)|Spring, alternate years", "246 Odd"),
            ("2, 6", "26"),
            ("2-4|4-Feb", "234"),
            ("never|Not offered", ""),
            ("Full year", "135 lasts 2"),
            ("on demand|?x|n/a|on a rota|2026-27|Not offered 2026-27", "123456 unclear"),
            ("Spring; not offered 2026-27", "246 unclear"),
            ("Spring, Summer", "246 lacking"),
        ];
        for (texts, expected) in cases {
            for text in texts.split('|') {
                let timing = Timing::parse(text, Numbering::Terms, &program);
                let fitted = Calendar::new([&timing].into_iter()).fit(&timing, &program);
                let terms = program.offered_terms(&Course { offered: fitted.offered, ..Course::default() });
                let mut found: String = terms.iter().map(|term| term.to_string()).collect();
                found.extend(fitted.years.map(|years| format!(" {years:?}")));
                found.extend(fitted.lasts.map(|terms| format!(" lasts {terms}")));
                found.extend(timing.is_unclear.then_some(" unclear"));
                found.extend(fitted.is_lacking.then_some(" lacking"));
                assert_eq!(found, expected, "{text}");
            }
        }
    }
}
