//! Tells the numbers of terms from calendar years and dates.

use crate::{
    catalog::limits,
    formats::exchange::{
        import::words::{self, Time, WORDS},
        sheets::cell,
    },
};

pub fn is_calendar_year(word: &str) -> bool {
    word.len() == 4 && word.parse().is_ok_and(|year: usize| (1900..2200).contains(&year))
}

/// "2-Jan" or "Jan-02", which a spreadsheet makes of the terms "1-2".
pub fn range_in_date(text: &str) -> Option<(usize, usize)> {
    let (left, right) = text.split_once('-')?;
    let month = |name: &str| cell::MONTHS.iter().position(|month| month.eq_ignore_ascii_case(name)).map(|at| at + 1);
    let (month, day) = month(left).zip(right.parse().ok()).or(month(right).zip(left.parse().ok()))?;
    (1..=12).contains(&day).then(|| (month.min(day), month.max(day)))
}

/// "2026-01-02", "1/2/2026".
pub fn is_date(text: &str) -> bool {
    let day = text.split(' ').next().unwrap_or_default();
    let parts: Vec<&str> = day.split(['-', '/', '.']).collect();
    let is_short = |part: &str| part.len() <= 2 && part.parse::<u8>().is_ok();
    match parts[..] {
        [year, month, day] if is_calendar_year(year) => month.len() == 2 && day.len() == 2 && month <= "12",
        [first, second, year] => is_short(first) && is_short(second) && is_calendar_year(year),
        _ => false,
    }
}

pub fn term_number(word: &str) -> Option<usize> {
    words::number(word).filter(|number| (1..=limits::TERMS).contains(number))
}

/// "Year 2", "2nd semester", "第三学期": the length, what is counted, and the number.
pub fn numbered(words: &[String]) -> Option<(usize, Time, usize)> {
    let counter = |words: &[String]| {
        let is_counter = |time| matches!(time, Time::Year | Time::Semester | Time::Term);
        WORDS.times.at_start(words).map(|(length, word)| (length, word.meaning)).find(|&(_, time)| is_counter(time))
    };
    // No program has a year 25 or a semester 26: those are calendar years.
    let number = |word: &String| term_number(word).filter(|&number| number <= 16);
    if let Some((length, time)) = counter(words) {
        return Some((length + 1, time, number(words.get(length)?)?));
    }
    let number = number(words.first()?)?;
    let is_ending = words.get(1).is_some_and(|word| WORDS.times.means(word, Time::Filler) && word.len() <= 3);
    let start = 1 + usize::from(is_ending);
    let (length, time) = counter(&words[start..])?;
    Some((start + length, time, number))
}
