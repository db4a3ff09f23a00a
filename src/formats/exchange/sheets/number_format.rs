//! What a cell shows, as far as that changes its meaning: a format can make 0.6 `60%`, 6.1 the id `6.100` and 7 `007`.

use calamine::Data;

pub fn shown(value: &Data, format: &str) -> String {
    match *value {
        Data::Float(number) => shown_number(number, format),
        Data::Int(number) => shown_number(number as f64, format),
        Data::DateTime(date) => {
            let (year, month, day, hour, minute, ..) = date.to_ymd_hms_milli();
            if date.as_f64() < 1.0 {
                format!("{hour}:{minute:02}")
            } else if format.contains(['d', 'D']) && !format.contains(['y', 'Y']) {
                // This is the format that a spreadsheet gives to what was typed as "1-2".
                format!("{day}-{}", super::cell::MONTHS[usize::from(month).clamp(1, 12) - 1])
            } else {
                format!("{year}-{month:02}-{day:02}")
            }
        }
        _ => value.to_string(),
    }
}

/// Rounded to the 15 digits that a spreadsheet keeps, so that 0.1 + 0.2 is 0.3.
pub fn without_noise(number: f64) -> f64 {
    format!("{number:.14e}").parse().unwrap_or(number)
}

fn shown_number(number: f64, format: &str) -> String {
    let Parts { before, digits, after, is_percentage } = Parts::of(format);
    if is_percentage {
        return format!("{}%", without_noise(number * 100.0));
    }
    let is_padding = digits.len() < 20 && digits.starts_with('0') && digits.trim_matches('0').len() <= 1;
    let decimals = digits.split_once('.').map_or(0, |(_, decimals)| decimals.len());
    let padded = is_padding.then(|| format!("{number:0width$.decimals$}", width = digits.len()));
    // A format that rounds is not followed, since the stored number is the true one.
    let text = padded.filter(|padded| padded.parse() == Ok(number));
    let text = text.unwrap_or_else(|| without_noise(number).to_string());
    let before = if before.contains(char::is_alphabetic) { before.as_str() } else { "" };
    let after = if after.trim() == "%" { "%" } else { "" };
    format!("{before}{text}{after}")
}

/// The section of a format that positive numbers use.
#[derive(Default)]
struct Parts {
    before: String,
    digits: String,
    after: String,
    is_percentage: bool,
}

impl Parts {
    fn of(format: &str) -> Self {
        let mut parts = Self::default();
        let mut letters = format.chars();
        while let Some(letter) = letters.next() {
            let literal = if parts.digits.is_empty() { &mut parts.before } else { &mut parts.after };
            match letter {
                ';' => break,
                '"' => literal.extend(letters.by_ref().take_while(|&inside| inside != '"')),
                '\\' => literal.extend(letters.next()),
                '[' => letters.by_ref().take_while(|&inside| inside != ']').for_each(drop),
                // These two pad the cell with the character after them.
                '_' | '*' => letters.by_ref().take(1).for_each(drop),
                '%' => parts.is_percentage = true,
                '0' | '#' | '?' | '.' | ',' => parts.digits.push(letter),
                _ => {}
            }
        }
        parts
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn formats_change_only_what_they_mean() {
        let cases = [
            (0.6, "0%;;", "60%"),
            (0.6, r"0%_);\(0%\)", "60%"),
            (0.605, "[Blue]0.0 %", "60.5%"),
            (60.0, r#"0"%""#, "60%"),
            (7.0, r#""CS"000"#, "CS007"),
            (6.1, "0.000_ ", "6.100"),
            (4.55, "0", "4.55"),
            (1200.0, "#,##0.00", "1200"),
        ];
        for (number, format, expected) in cases {
            assert_eq!(shown_number(number, format), expected, "{format}");
        }
    }
}
