//! Fits words into the narrow room of a card.

use eframe::egui::{Color32, FontId, Ui};

use crate::app::{theme::font, widgets};

/// The usual font, or a slightly smaller one if that shows more of the lines whole.
pub fn fitting_font(ui: &Ui, usual: FontId, lines: &[impl AsRef<str>], width: f32) -> FontId {
    let cut_lines = |font: &FontId| {
        let laid_out =
            lines.iter().map(|line| widgets::elided(ui, line.as_ref(), font.clone(), Color32::PLACEHOLDER, width, 1));
        laid_out.filter(|line| line.elided).count()
    };
    if cut_lines(&usual) == 0 {
        return usual;
    }
    let fonts = [0.0, 0.75, 1.5].map(|less| FontId::proportional(usual.size - less));
    fonts.into_iter().min_by_key(cut_lines).unwrap_or(usual)
}

/// Breaks the text into lines between words only. A line may come out too long: the last, or one long word.
pub fn whole_words(ui: &Ui, text: &str, width: f32, most_lines: usize) -> Vec<String> {
    let fits = |line: String| ui.painter().layout_no_wrap(line, font::tiny(), Color32::PLACEHOLDER).size().x <= width;
    let mut lines: Vec<String> = Vec::new();
    for word in text.split_whitespace() {
        let is_full = lines.len() == most_lines;
        match lines.last_mut() {
            Some(line) if is_full || fits(format!("{line} {word}")) => *line = format!("{line} {word}"),
            _ => lines.push(word.into()),
        }
    }
    lines
}
