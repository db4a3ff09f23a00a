//! What the marks and numbers in a map or a table of levels mean.

use std::{fmt, str::FromStr};

use indexmap::IndexMap;

use crate::{
    catalog::{Level, quote},
    formats::exchange::sheets::cell,
};

const INTRODUCED: Level = Level::from_percent(30);
/// Also the level of a mark that only says "covered".
pub const DEVELOPED: Level = Level::from_percent(50);
const MASTERED: Level = Level::from_percent(80);

/// Marks that are known whole, and words that are known by how they start.
const VOCABULARY: [(Meaning, &str, &str); 5] = [
    (Meaning::Nothing, "n no na none false - – — ✗ ✘ ☐", ""),
    (Meaning::Level(INTRODUCED), "i b l low weak ○", "intro basic begin novice foundation emerg aware minor familiar"),
    (
        Meaning::Level(DEVELOPED),
        "r d p t x y yes true used ✓ ✔ √ ☑ ✅ • ● * + ×",
        "reinf develop practi intermed medium moderat cover taught teach compet partial",
    ),
    (
        Meaning::Level(MASTERED),
        "m a e h high full",
        "master advanc assess appl demonstr proficien expert emphasi strong major substantial",
    ),
    (Meaning::Refresh, "", "refresh review revis"),
];

/// The usual tops of numeric scales.
const SCALE_TOPS: [f64; 8] = [1.0, 3.0, 4.0, 5.0, 7.0, 10.0, 20.0, 100.0];

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Meaning {
    Nothing,
    Refresh,
    /// The course needs this level on entry.
    Needs(Level),
    /// What a course teaches, or an objective requires.
    Level(Level),
}

/// The numbers that stand for no mastery and for full mastery.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Scale {
    pub bottom: f64,
    pub top: f64,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Legend {
    /// By the mark in lower case, from the weakest to the strongest.
    pub marks: IndexMap<String, Mark>,
    /// For numbers that are not among the marks.
    pub scale: Option<Scale>,
    /// They are taken as they stand.
    pub has_percentages: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Mark {
    /// As it first appears.
    pub shown: String,
    /// `None` if it is not understood.
    pub meaning: Option<Meaning>,
    pub count: usize,
}

/// What is known before the cells are looked at.
pub struct Hints<'a> {
    /// Text around the table, which may hold a key such as "I = Introduced".
    pub surroundings: &'a str,
    pub scale: Option<Scale>,
    /// Whether 0 to 3 are grades of coverage, as in a map, and not points on a scale.
    pub graded: bool,
    pub chosen: &'a [(String, Meaning)],
}

impl Legend {
    pub fn detect<'a>(cells: impl Iterator<Item = &'a str>, hints: &Hints) -> Self {
        let (mut marks, mut numbers) = (IndexMap::<String, Mark>::new(), Vec::new());
        let mut has_percentages = false;
        for token in cells.flat_map(tokens) {
            if cell::percentage(token).is_some() {
                has_percentages = true;
                continue;
            }
            numbers.extend(cell::number(token));
            let blank = || Mark { shown: token.into(), meaning: None, count: 0 };
            marks.entry(mark_key(token)).or_insert_with(blank).count += 1;
        }
        let scale = hints.scale.or_else(|| Scale::fitting(numbers.clone()));
        let is_graded = hints.graded && hints.scale.is_none() && scale.is_some_and(|scale| scale.top <= 3.0);
        let is_graded = is_graded && numbers.iter().all(|number| number.fract() == 0.0);
        let chosen =
            |key: &str| hints.chosen.iter().rfind(|(mark, _)| mark_key(mark) == key).map(|&(_, meaning)| meaning);
        marks.retain(|key, _| is_graded || cell::number(key).is_none() || chosen(key).is_some());

        let present: Vec<String> = marks.keys().take(100).cloned().collect();
        let stated = stated_key(hints.surroundings);
        for (key, mark) in &mut marks {
            mark.meaning = chosen(key).or(stated.get(key).copied()).or_else(|| usual_meaning(key, &present));
        }
        // The order must not depend on the user's choices, or rows would jump while they are edited.
        marks.sort_by_cached_key(|key, _| (usual_meaning(key, &present).ok_or(()), key.clone()));
        Self { marks, scale: scale.filter(|_| !is_graded), has_percentages }
    }

    /// The meanings in a cell, and a complaint about each part that has none.
    pub fn read<'a>(&'a self, text: &'a str) -> impl Iterator<Item = Result<Meaning, String>> + 'a {
        tokens(text).into_iter().map(|token| {
            if let Some(mark) = self.marks.get(&mark_key(token)) {
                return mark.meaning.ok_or_else(|| format!("{} is not in the legend", quote(token)));
            }
            let (fraction, range) = match (cell::percentage(token), cell::number(token).zip(self.scale)) {
                (None, Some((number, scale))) => {
                    ((number - scale.bottom) / (scale.top - scale.bottom), scale.to_string())
                }
                (percentage, _) => (percentage.unwrap_or(f64::NAN), "0% to 100%".into()),
            };
            if !(0.0..=1.0).contains(&fraction) {
                return Err(format!("{} is outside the scale of {range}", quote(token)));
            }
            Ok(Some(Level::from_fraction(fraction))
                .filter(|&level| level > Level::ZERO)
                .map_or(Meaning::Nothing, Meaning::Level))
        })
    }
}

/// Whether the cell could be one of a map's.
pub fn is_mark(text: &str) -> bool {
    tokens(text)
        .into_iter()
        .all(|token| is_numeric(token) || is_letter(token) || usual_meaning(&mark_key(token), &[]).is_some())
}

/// Whether the cell is a mark that hardly anything but a map would hold.
pub fn is_telling_mark(text: &str) -> bool {
    let is_plain = |key: &str| matches!(key, "y" | "yes" | "true") || is_numeric(key);
    let telling = |key: String| !is_plain(&key) && usual_meaning(&key, &[]) > Some(Meaning::Nothing);
    !text.is_empty() && tokens(text).into_iter().map(mark_key).all(telling)
}

fn is_numeric(token: &str) -> bool {
    cell::number(token).is_some_and(|number| number <= 100.0) || cell::percentage(token).is_some()
}

fn is_letter(token: &str) -> bool {
    token.chars().count() == 1
}

/// "I/R", "I, R", "IR" and "Introduced and reinforced" each hold two marks.
fn tokens(text: &str) -> Vec<&str> {
    if text.is_empty() {
        return Vec::new();
    }
    if is_letter(text) || is_numeric(text) || cell::says_nothing(text) || cell::number(text).is_some() {
        return vec![text];
    }
    let parts = text.split([',', ';', '/', '&', '+', '|', '\n', '(', ')']).flat_map(|part| part.split(" and "));
    let parts = parts.map(|part| part.trim_matches([' ', '*'])).filter(|part| !part.is_empty());
    let spread = |part: &'_ str| {
        let letters = part.trim_end_matches('.').replace([' ', '-'], "");
        let is_no_word = letters.len() == 2 || letters.starts_with(['i', 'I']) || !letters.contains(char::is_lowercase);
        is_no_word
            && (2..=4).contains(&letters.len())
            && letters.chars().all(|c| "IRDPMAE".contains(c.to_ascii_uppercase()))
    };
    parts.flat_map(|part| if spread(part) { part.matches(char::is_alphabetic).collect() } else { vec![part] }).collect()
}

fn mark_key(token: &str) -> String {
    match cell::number(token) {
        Some(number) => number.to_string(),
        None if cell::says_nothing(token) && !is_letter(token) => "none".into(),
        None => cell::fold(token).trim_end_matches(['.', '\u{fe0f}']).into(),
    }
}

/// A letter can mean two things; the other marks of the table tell which.
fn usual_meaning(key: &str, present: &[String]) -> Option<Meaning> {
    let has = |mark: &str| present.iter().any(|other| other == mark);
    let level = match key {
        "" | "0" => return Some(Meaning::Nothing),
        "1" if has("2") || has("3") => INTRODUCED,
        "1" | "2" => DEVELOPED,
        "3" => MASTERED,
        "m" if has("h") || has("l") => DEVELOPED,
        "i" if has("b") => DEVELOPED,
        "e" if has("m") => DEVELOPED,
        "d" if has("p") && !has("m") => MASTERED,
        _ => {
            let is_word = key.chars().all(|c| c.is_alphabetic());
            let known = VOCABULARY.iter().find(|(_, whole, starts)| {
                whole.split_whitespace().any(|mark| mark == key)
                    || is_word && starts.split_whitespace().any(|start| key.starts_with(start))
            });
            return known.map(|&(meaning, ..)| meaning);
        }
    };
    Some(Meaning::Level(level))
}

/// The pairs of a key such as "I = Introduced, M: Medium".
fn stated_key(text: &str) -> IndexMap<String, Meaning> {
    let spaced = text.replace([':', '='], " = ").replace(" - ", " = ").replace(" – ", " = ");
    let words: Vec<&str> =
        spaced.split(|c: char| c.is_whitespace() || ",;()/|".contains(c)).filter(|w| !w.is_empty()).collect();
    let pairs = words.array_windows().filter(|[mark, sign, word]| *sign == "=" && is_letter(mark) && !is_letter(word));
    pairs.filter_map(|[mark, _, word]| Some((mark_key(mark), usual_meaning(&mark_key(word), &[])?))).collect()
}

impl Scale {
    /// The smallest usual scale that holds the numbers. A few that lie far above the rest are taken for slips.
    fn fitting(mut numbers: Vec<f64>) -> Option<Self> {
        numbers.sort_by(f64::total_cmp);
        let top_for = |number: f64| SCALE_TOPS.into_iter().find(|&top| number <= top).unwrap_or(100.0);
        let bulk = top_for(*numbers.get(numbers.len().checked_sub(1 + numbers.len() / 12)?)?);
        let highest = numbers.into_iter().rfind(|&number| number <= 3.0 * bulk)?;
        Some(Self { bottom: 0.0, top: top_for(highest) })
    }

    /// From a heading such as "Level (0-7)" or "Mastery %".
    pub fn in_heading(heading: &str) -> Option<Self> {
        if heading.contains('%') {
            return Some(Self { bottom: 0.0, top: 100.0 });
        }
        let range = heading.trim_matches(|c: char| !c.is_ascii_digit());
        // On a scale of 1 to 5, a 1 still asks for something.
        range.parse().ok().filter(|_| cell::number(range).is_none()).map(|scale| Self { bottom: 0.0, ..scale })
    }
}

impl FromStr for Scale {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let (bottom, top) =
            ["..", "-", "–", "to", ":"].iter().find_map(|joint| text.split_once(joint)).unwrap_or(("0", text));
        let scale = cell::number(bottom).zip(cell::number(top)).filter(|(bottom, top)| bottom < top);
        scale.map(|(bottom, top)| Self { bottom, top }).ok_or_else(|| "write a scale like 0-7, lowest first".into())
    }
}

impl fmt::Display for Scale {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} to {}", self.bottom, self.top)
    }
}

impl FromStr for Meaning {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let level = |text: &str| {
            let fraction =
                cell::percentage(text).or_else(|| cell::number(text)).filter(|value| (0.0..=1.0).contains(value));
            fraction.map(Level::from_fraction).ok_or("write a level such as 60%, `needs 60%`, `refresh` or `nothing`")
        };
        Ok(match cell::fold(text.trim()).as_str() {
            "nothing" | "none" | "0" => Self::Nothing,
            "refresh" | "refreshes" => Self::Refresh,
            text => match text.strip_prefix("needs") {
                Some(needed) => Self::Needs(level(needed)?),
                None => Self::Level(level(text)?),
            },
        })
    }
}

impl fmt::Display for Meaning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Nothing => f.write_str("nothing"),
            Self::Refresh => f.write_str("refresh"),
            Self::Needs(level) => write!(f, "needs {level}"),
            Self::Level(level) => level.fmt(f),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The strongest meaning of each cell of a map.
    fn check(surroundings: &str, cells: &str, expected: &str) {
        let legend = Legend::detect(cells.split('|'), &Hints { surroundings, scale: None, graded: true, chosen: &[] });
        let strongest = |text| legend.read(text).max().unwrap().map_or("?".into(), |meaning| meaning.to_string());
        assert_eq!(cells.split('|').map(strongest).collect::<Vec<_>>().join("|"), expected, "{cells}");
    }

    #[test]
    fn usual_legends_are_known() {
        check("", "I|r|M.|I/R|IRM|n/a|Q", "30%|50%|80%|50%|80%|nothing|?");
        check("", "Introduced, Reinforced|MASTERY|Review", "50%|80%|refresh");
        check("", "0|1|2.0|3", "nothing|30%|50%|80%");
        check("", "0|1|x|✓", "nothing|50%|50%|50%");
        check("", "25%|12,5 %|150%", "25%|13%|?");
        check("", "0.25|1", "25%|100%");
        check("", "20|85|-3", "20%|85%|?");
    }

    #[test]
    fn a_letter_is_read_by_its_company_or_by_the_key_in_the_file() {
        check("", "L|M|H", "30%|50%|80%");
        check("", "I|P|D", "30%|50%|80%");
        check("Key: 1 = Mastered, 3=introduced; A: Aware", "1|3|A", "80%|30%|30%");
    }

    #[test]
    fn one_slip_does_not_stretch_the_scale() {
        let numbers = (0..30).map(|step| f64::from(step % 7)).chain([55.0]).collect();
        assert_eq!(Scale::fitting(numbers), Some(Scale { bottom: 0.0, top: 7.0 }));
        assert_eq!(Scale::in_heading("Level (1 to 10)"), Some(Scale { bottom: 0.0, top: 10.0 }));
        assert_eq!(Scale::in_heading("Level 2"), None);
    }
}
