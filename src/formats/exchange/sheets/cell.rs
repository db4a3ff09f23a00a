//! The text of one cell, as people type it.

use std::borrow::Cow;

use unicode_normalization::UnicodeNormalization;

/// Stands for a formula whose result the file does not hold.
pub const NO_STORED_VALUE: &str = "#NO-VALUE!";
pub const MONTHS: [&str; 12] = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];

/// Whether the cell holds a spreadsheet's error, such as `#REF!`, in place of a value.
pub fn is_error(text: &str) -> bool {
    let Some(name) = text.strip_prefix('#') else { return text.starts_with("Err:5") };
    let is_shouted = name.len() > 3 && name.len() < 16 && !name.contains(char::is_lowercase) && !name.contains(' ');
    is_shouted && name.ends_with(['!', '?']) || ["N/A", "NV", "N/D", "N/B"].contains(&name)
}

/// Without the tags and entities that web systems leave in their exports.
pub fn without_html(text: &str) -> Cow<'_, str> {
    const ENTITIES: [(&str, &str); 7] = [
        ("&nbsp;", " "),
        ("&lt;", "<"),
        ("&gt;", ">"),
        ("&quot;", "\""),
        ("&#39;", "'"),
        ("&apos;", "'"),
        ("&amp;", "&"),
    ];
    const BLOCKS: [&str; 6] = ["p", "br", "div", "li", "ul", "ol"];
    const INLINE: [&str; 7] = ["a", "b", "i", "u", "em", "strong", "span"];
    if !text.contains(['<', '&']) {
        return text.into();
    }
    let mut pieces = text.split('<');
    let mut plain = String::from(pieces.next().unwrap_or_default());
    for piece in pieces {
        let (tag, after) = piece.split_once('>').unwrap_or_default();
        let name = tag.trim_matches('/').split(' ').next().unwrap_or_default();
        match (BLOCKS.contains(&name), INLINE.contains(&name)) {
            (true, _) => plain.extend(["\n", after]),
            (_, true) => plain.push_str(after),
            _ => plain.extend(["<", piece]),
        }
    }
    ENTITIES.iter().fold(plain, |plain, (entity, letter)| plain.replace(entity, letter)).into()
}

/// Without stray spaces and invisible characters, and with accents composed. Line breaks are kept.
pub fn clean(text: &str) -> String {
    let is_visible =
        |c: &char| c.is_whitespace() || !(c.is_control() || matches!(c, '\u{200b}' | '\u{feff}' | '\u{ad}'));
    let text: String = if text.is_ascii() {
        text.chars().filter(is_visible).collect()
    } else {
        text.nfc().filter(is_visible).collect()
    };
    let lines = text.split(['\n', '\r']).map(one_line).filter(|line| !line.is_empty());
    lines.collect::<Vec<_>>().join("\n")
}

pub fn one_line(text: &str) -> String {
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}

/// In lower case, with full-width letters and digits made plain.
pub fn fold(text: &str) -> String {
    if text.is_ascii() { text.to_ascii_lowercase() } else { text.nfkc().flat_map(char::to_lowercase).collect() }
}

/// Letters and digits alone, without case or accents: how a heading or a keyword is recognised.
pub fn keyword(text: &str) -> String {
    if text.is_ascii() {
        return text.chars().filter(char::is_ascii_alphanumeric).map(|c| c.to_ascii_lowercase()).collect();
    }
    fold(text).nfd().filter(|c| c.is_alphanumeric()).collect()
}

/// A finite number, with a decimal point or a decimal comma.
pub fn number(text: &str) -> Option<f64> {
    let text = fold(text.trim()).replace('\u{2212}', "-").replace(',', ".");
    text.parse().ok().filter(|number: &f64| number.is_finite())
}

/// "60%" as 0.6.
pub fn percentage(text: &str) -> Option<f64> {
    number(text.trim_end().strip_suffix(['%', '％'])?).map(|percent| percent / 100.0)
}

pub fn whole_number(text: &str) -> Option<usize> {
    number(text).filter(|number| number.fract() == 0.0 && (0.0..=1e9).contains(number)).map(|number| number as usize)
}

/// A number of people or things, which may have its thousands set apart: "1,200", "1.200" or "1 200".
pub fn count(text: &str) -> Option<usize> {
    let groups: Vec<&str> = text.trim().split(|c: char| c.is_whitespace() || ",.'’".contains(c)).collect();
    let is_grouped = groups[0].len() <= 3 && groups[1..].iter().all(|group| group.len() == 3);
    if is_grouped { whole_number(&groups.concat()) } else { whole_number(text) }
}

/// Whether the cell says that there is nothing to say.
pub fn says_nothing(text: &str) -> bool {
    const WORDS: [&str; 10] = ["none", "no", "na", "nil", "null", "nan", "keine", "aucun", "aucune", "ninguno"];
    text.chars().all(|c| matches!(c, '-' | '–' | '—' | '.' | '/' | ' ')) || WORDS.contains(&keyword(text).as_str())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn cleaning_leaves_what_a_reader_sees() {
        assert_eq!(clean(" Alge\u{300}bre\u{a0} 1\0\t\r\n\r\n second "), "Algèbre 1\nsecond");
        assert_eq!(without_html("<p>R&amp;D <b>now</b></p> if a < b"), "\nR&D now\n if a < b");
        assert_eq!(keyword(" Crédits (ＥＣＴＳ) "), "creditsects");
    }

    #[test]
    fn numbers_are_read_however_they_are_written() {
        for text in ["4.5", " 4,5 ", "4.5E+00", "４．５"] {
            assert_eq!(number(text), Some(4.5), "{text}");
        }
        assert_eq!(["NaN", "inf", "1,2,3", ""].map(number), [None; 4]);
        assert_eq!(["1,200", "1.200", "1\u{202f}200", "1200.0"].map(count), [Some(1_200); 4]);
        assert_eq!(["1,2", "many", ""].map(count), [None; 3]);
        assert_eq!(percentage("12,5 %"), Some(0.125));
    }
}
