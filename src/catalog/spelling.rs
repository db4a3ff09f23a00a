//! "Did you mean": the known word that is closest to a mistyped one.

use unicode_normalization::UnicodeNormalization;

/// Comparisons stop after this much work, so that thousands of unknown ids in a large catalog stay quick.
const EFFORT: usize = 20_000_000;
const LONGEST_WORD: usize = 80;

#[derive(Debug, Default)]
pub struct Speller {
    spent: usize,
}

impl Speller {
    /// The id of the closest of the known `(id, name)` pairs, if any is close.
    pub fn closest<'a>(&mut self, typed: &str, known: impl IntoIterator<Item = (&'a str, &'a str)>) -> Option<&'a str> {
        if self.spent > EFFORT || typed.is_empty() || typed.len() > LONGEST_WORD {
            return None;
        }
        let typed = simplified(typed);
        let length = typed.chars().count();
        let mut closest = None;
        let mut allowed = (length / 3).clamp(usize::from(length > 1), 3);
        for (id, name) in known.into_iter().filter(|(id, name)| id.len().max(name.len()) <= LONGEST_WORD) {
            let candidate = simplified(id);
            self.spent += (typed.len() + 4) * (candidate.len() + 4);
            if candidate == typed || !name.is_empty() && simplified(name) == typed {
                return Some(id);
            }
            if candidate.chars().count().abs_diff(length) <= allowed && allowed > 0 {
                let distance = strsim::osa_distance(&typed, &candidate);
                if distance <= allowed {
                    (closest, allowed) = (Some(id), distance - 1);
                }
            }
        }
        closest
    }
}

/// Case, separators and other forms of the same letters are the commonest slips.
fn simplified(word: &str) -> String {
    let mut word: String =
        if word.is_ascii() { word.to_ascii_lowercase() } else { word.nfkc().flat_map(char::to_lowercase).collect() };
    word.retain(|c| !matches!(c, ' ' | '_' | '-'));
    word
}

/// Typed text as a message shows it.
pub fn quote(text: &str) -> String {
    format!("`{}`", shorten(text, LONGEST_WORD))
}

/// At most `length` characters, on one line and safe to print.
pub fn shorten(text: &str, length: usize) -> String {
    let mut characters = text.chars().map(|c| if c.is_control() { ' ' } else { c });
    let shown: String = characters.by_ref().take(length).collect();
    if characters.next().is_some() { shown + "…" } else { shown }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn suggests_only_what_is_close() {
        let known = [("algebra", "Linear algebra"), ("CS101", ""), ("CS110", ""), ("x", "")];
        let closest = |typed| Speller::default().closest(typed, known);
        assert_eq!(closest("algbra"), Some("algebra"));
        assert_eq!(closest("linear algebra"), Some("algebra"));
        assert_eq!(closest("cs 110"), Some("CS110"));
        assert_eq!(closest("ＣＳ１０１"), Some("CS101"));
        assert_eq!(closest("biology"), None);
        assert_eq!(closest("y"), None);
    }
}
