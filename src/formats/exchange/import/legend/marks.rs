//! The marks that maps use, and what each usually means.

use indexmap::IndexMap;

use super::meaning::Meaning;
use crate::{catalog::Level, formats::exchange::sheets::cell, knowledge::Depth};

/// The gain of a mark that only says "covered".
pub const COVERED: Level = Level::from_percent(50);
const INTRODUCED: Meaning = Meaning::of(Depth::Introduces);
const DEVELOPED: Meaning = Meaning::of(Depth::Develops);
const MASTERED: Meaning = Meaning::of(Depth::Masters);

/// For each meaning, the marks that are known whole, and the words that are known by how they start.
/// The escapes are ticks and crosses in the fonts Symbol and Wingdings, as they are copied out of a document.
const VOCABULARY: [(Meaning, &str, &str); 6] = [
    (Meaning::Nothing, "n no na none false - – — ✗ ✘ ☐ 否 \u{f0fb}", ""),
    (INTRODUCED, "i b l low weak ○ △ 弱 低", "intro basic begin novice foundation emerg aware minor familiar inicial"),
    (DEVELOPED, "r d p 中", "reinf develop practi intermed medium moderat compet partial"),
    (
        MASTERED,
        "m e h high full ◎ 强 高",
        "master advanc appl demonstr proficien expert emphasi strong major substantial avanzad",
    ),
    (
        Meaning::Level(COVERED),
        "t x v y yes true used ✓ ✔ √ ☑ ✅ • ● 〇 * + × ü 是 \u{f0d6} \u{f0fc} \u{f0fe} \u{f050} \u{f0b7}",
        "cover taught teach",
    ),
    // To assess something is to use it, which keeps it fresh and adds nothing.
    (Meaning::Refresh, "a", "refresh review revis assess evaluat utili"),
];

/// Whether the cell could be one of a map's.
pub fn is_mark(text: &str) -> bool {
    let is_mark = |token| is_numeric(token) || is_letter(token) || usual_meaning(&mark_key(token), &[]).is_some();
    tokens(text).into_iter().all(is_mark)
}

/// Whether the cell is a mark that hardly anything but a map would hold.
pub fn is_telling_mark(text: &str) -> bool {
    let is_plain = |key: &str| matches!(key, "y" | "yes" | "true" | "是") || is_numeric(key);
    let is_telling = |key: String| !is_plain(&key) && usual_meaning(&key, &[]).is_some_and(|it| it != Meaning::Nothing);
    !text.is_empty() && tokens(text).into_iter().map(mark_key).all(is_telling)
}

/// Whether the cell is a letter or a word for how deeply something is taught.
pub fn is_depth(text: &str) -> bool {
    is_telling_mark(text) && usual_meaning(&mark_key(text), &[]) != Some(Meaning::Level(COVERED))
}

/// Whether the cell ticks its box: anything but nothing, no and 0.
pub fn is_tick(text: &str) -> bool {
    usual_meaning(&mark_key(text), &[]) != Some(Meaning::Nothing)
}

fn is_numeric(token: &str) -> bool {
    cell::number(token).is_some_and(|number| number <= 100.0) || cell::percentage(token).is_some()
}

fn is_letter(token: &str) -> bool {
    token.chars().count() == 1
}

/// "I/R", "I, R", "IR" and "Introduced and reinforced" each hold two marks.
pub fn tokens(text: &str) -> Vec<&str> {
    if text.is_empty() {
        return Vec::new();
    }
    if is_letter(text) || is_numeric(text) || cell::says_nothing(text) || cell::number(text).is_some() {
        return vec![text];
    }
    let parts = text.split([',', ';', '/', '&', '+', '|', '\n', '(', ')']).flat_map(|part| part.split(" and "));
    let parts = parts.map(|part| part.trim_matches([' ', '*'])).filter(|part| !part.is_empty());
    parts
        .flat_map(|part| if is_run_of_marks(part) { part.matches(char::is_alphabetic).collect() } else { vec![part] })
        .collect()
}

/// "IR" and "IRM" are marks run together, but "Dim" is a word.
fn is_run_of_marks(part: &str) -> bool {
    /// Taught, utilized and assessed. In another order these letters are words.
    const IN_ORDER: [&str; 4] = ["TU", "TA", "UA", "TUA"];
    let letters = part.trim_end_matches('.').replace([' ', '-'], "");
    let is_no_word = letters.len() == 2 || letters.starts_with(['i', 'I']) || !letters.contains(char::is_lowercase);
    let are_marks = letters.chars().all(|c| "IRDPMAE".contains(c.to_ascii_uppercase()));
    IN_ORDER.contains(&part) || is_no_word && are_marks && (2..=4).contains(&letters.len())
}

pub fn mark_key(token: &str) -> String {
    match cell::number(token) {
        Some(number) => number.to_string(),
        None if cell::says_nothing(token) && !is_letter(token) => "none".into(),
        None => cell::fold(token).trim_end_matches(['.', '\u{fe0f}']).into(),
    }
}

/// What a mark means can depend on the other marks in the map, which are `present`: M is Medium beside L or H.
pub fn usual_meaning(key: &str, present: &[String]) -> Option<Meaning> {
    let has = |mark: &str| present.iter().any(|other| other == mark);
    let has_higher_number = || present.iter().any(|other| cell::number(other).is_some_and(|number| number > 1.0));
    match key {
        "" | "0" => Some(Meaning::Nothing),
        "1" if has_higher_number() => Some(INTRODUCED),
        "1" => Some(Meaning::Level(COVERED)),
        "2" => Some(DEVELOPED),
        "3" => Some(MASTERED),
        "m" if has("h") || has("l") => Some(DEVELOPED),
        "i" if has("b") => Some(DEVELOPED),
        "a" if has("b") => Some(MASTERED),
        "e" if has("m") => Some(DEVELOPED),
        "u" if has("t") => Some(Meaning::Refresh),
        "d" if has("p") && !has("m") => Some(MASTERED),
        _ => {
            let is_word = key.chars().all(char::is_alphabetic);
            let known = VOCABULARY.iter().find(|(_, whole, starts)| {
                whole.split_whitespace().any(|mark| mark == key)
                    || is_word && starts.split_whitespace().any(|start| key.starts_with(start))
            });
            known.map(|&(meaning, ..)| meaning)
        }
    }
}

/// The pairs of a key such as "I = Introduced, M: Medium".
pub fn stated_key(text: &str) -> IndexMap<String, Meaning> {
    let spaced = text.replace([':', '='], " = ").replace(" - ", " = ").replace(" – ", " = ");
    let words: Vec<&str> =
        spaced.split(|c: char| c.is_whitespace() || ",;()/|".contains(c)).filter(|w| !w.is_empty()).collect();
    let pairs = words.array_windows().filter(|[mark, sign, word]| *sign == "=" && is_letter(mark) && !is_letter(word));
    pairs.filter_map(|[mark, _, word]| Some((mark_key(mark), usual_meaning(&mark_key(word), &[])?))).collect()
}
