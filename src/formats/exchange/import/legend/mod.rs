//! What the marks and numbers in a map or a table of levels mean.

mod marks;
mod meaning;

use indexmap::IndexMap;
pub use marks::{COVERED, is_depth, is_mark, is_telling_mark, is_tick};
use marks::{mark_key, stated_key, tokens, usual_meaning};
pub use meaning::{Meaning, Scale};

use crate::{
    catalog::{Level, quote},
    formats::exchange::sheets::cell,
};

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

/// What one part of a cell says.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Value {
    pub meaning: Meaning,
    /// Whether the level comes from the legend, and is not stated in the file.
    pub is_estimate: bool,
}

impl Legend {
    pub fn detect<'a>(cells: impl Iterator<Item = &'a str>, hints: &Hints) -> Self {
        /// Enough to tell which legend it is, and few enough to search for each mark.
        const MARKS_COMPARED: usize = 100;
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
        let is_whole = |number: &f64| number.fract() == 0.0;
        // A 2.5 among 1, 2 and 3 lies between two grades. Fractions of 1 are levels.
        let has_grades =
            scale.is_some_and(|scale| scale.top == 3.0 || scale.top == 1.0 && numbers.iter().all(is_whole));
        let is_graded = hints.graded && hints.scale.is_none() && has_grades;
        let present: Vec<String> = marks.keys().take(MARKS_COMPARED).cloned().collect();
        let chosen =
            |key: &str| hints.chosen.iter().rfind(|(mark, _)| mark_key(mark) == key).map(|&(_, meaning)| meaning);
        let is_listed = |key: &str| cell::number(key).is_none_or(|number| is_graded && is_whole(&number));
        marks.retain(|key, _| is_listed(key) || chosen(key).is_some());

        let stated = stated_key(hints.surroundings);
        for (key, mark) in &mut marks {
            mark.meaning = chosen(key).or(stated.get(key).copied()).or_else(|| usual_meaning(key, &present));
        }
        // The order must not depend on the user's choices, or rows would jump while they are edited.
        marks.sort_by_cached_key(|key, _| (usual_meaning(key, &present).map(Meaning::strength).ok_or(()), key.clone()));
        Self { marks, scale: scale.filter(|_| !is_graded), has_percentages }
    }

    /// The values in a cell, and a complaint about each part that has none.
    pub fn read<'a>(&'a self, text: &'a str) -> impl Iterator<Item = Result<Value, String>> + 'a {
        tokens(text).into_iter().map(|token| self.read_token(token))
    }

    fn read_token(&self, token: &str) -> Result<Value, String> {
        let estimate = |meaning| Value { meaning, is_estimate: true };
        let unknown = || format!("{} is not in the legend", quote(token));
        if let Some(mark) = self.marks.get(&mark_key(token)) {
            return mark.meaning.map(estimate).ok_or_else(unknown);
        }
        let (number, scale) = match (cell::percentage(token), cell::number(token), self.scale) {
            (Some(fraction), ..) => (fraction * 100.0, Scale { bottom: 0.0, top: 100.0 }),
            (_, Some(number), Some(scale)) => (number, scale),
            (_, number, _) => {
                return number.and_then(|number| self.between_grades(number)).map(estimate).ok_or_else(unknown);
            }
        };
        let fraction = (number - scale.bottom) / (scale.top - scale.bottom);
        if !(0.0..=1.0).contains(&fraction) {
            return Err(format!("{} is outside the scale of {scale}", quote(token)));
        }
        let level = Level::from_fraction(fraction);
        let meaning = if level > Level::ZERO { Meaning::Level(level) } else { Meaning::Nothing };
        let is_stated = scale.bottom == 0.0 && [1.0, 100.0].contains(&scale.top);
        Ok(Value { meaning, is_estimate: !is_stated })
    }

    fn between_grades(&self, number: f64) -> Option<Meaning> {
        let level_of = |grade: f64| {
            let key = grade.to_string();
            let meaning = self.marks.get(&key).map_or_else(|| usual_meaning(&key, &["3".into()]), |mark| mark.meaning);
            Some(meaning?.level().unwrap_or_default().fraction())
        };
        let (lower, upper) = (level_of(number.floor())?, level_of(number.ceil())?);
        Some(Meaning::UpTo(Level::from_fraction(lower + (upper - lower) * number.fract())))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The strongest meaning of each cell of a map. A ceiling is written as ^30%.
    fn check(surroundings: &str, cells: &str, expected: &str) {
        let legend = Legend::detect(cells.split('|'), &Hints { surroundings, scale: None, graded: true, chosen: &[] });
        let strongest = |text| {
            let meanings = legend.read(text).flatten().map(|value| value.meaning);
            meanings.max_by_key(|meaning| meaning.strength()).map_or("?".into(), |meaning| meaning.to_string())
        };
        let found = cells.split('|').map(strongest).collect::<Vec<_>>().join("|");
        assert_eq!(found.replace("up to ", "^"), expected, "{cells}");
    }

    #[test]
    fn usual_legends_are_known() {
        check("", "I|r|M.|I/R|IRM|n/a|Q", "^30%|^70%|^100%|^70%|^100%|nothing|?");
        check("", "Introduced, Reinforced|MASTERY|Review", "^70%|^100%|refresh");
        check("", "0|1|2.0|3", "nothing|^30%|^70%|^100%");
        check("", "0|1|x|✓|\u{f0fc}", "nothing|50%|50%|50%|50%");
        check("", "25%|12,5 %|150%", "25%|13%|?");
        check("", "0.25|1", "25%|100%");
        check("", "20|85|-3", "20%|85%|?");
    }

    #[test]
    fn assessing_is_no_gain() {
        check("", "I|Assessed|A|R, A", "^30%|refresh|refresh|^70%");
        check("", "TA|T,U|UA|U", "50%|50%|refresh|refresh");
    }

    #[test]
    fn a_half_grade_leaves_the_whole_ones_as_they_are() {
        check("", "1|2|2.5|3", "^30%|^70%|^85%|^100%");
    }

    #[test]
    fn a_letter_is_read_by_the_other_letters_or_by_the_key_in_the_file() {
        check("", "L|M|H", "^30%|^70%|^100%");
        check("", "I|P|D", "^30%|^70%|^100%");
        check("", "B|I|A", "^30%|^70%|^100%");
        check("Key: 1 = Mastered, 3=introduced; A: Aware", "1|3|A", "^100%|^30%|^30%");
    }

    #[test]
    fn one_slip_does_not_stretch_the_scale() {
        let numbers = (0..30).map(|step| f64::from(step % 7)).chain([55.0]).collect();
        assert_eq!(Scale::fitting(numbers), Some(Scale { bottom: 0.0, top: 7.0 }));
        assert_eq!(Scale::in_heading("Level (1 to 10)"), Some(Scale { bottom: 0.0, top: 10.0 }));
        assert_eq!(Scale::in_heading("Level 2"), None);
    }
}
