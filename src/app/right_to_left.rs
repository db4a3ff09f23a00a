//! Puts Arabic and Hebrew text in reading order, just before a frame is painted.
//!
//! egui shapes each such word from right to left, but sets the words from left to right. Here the glyphs of each
//! finished line are moved to where the Unicode bidirectional algorithm wants them. The text, its wrapping and what a
//! screen reader hears stay as they are.

use std::sync::Arc;

use eframe::egui::{Context, FullOutput, Plugin, Shape, emath::GuiRounding, epaint::text::Row};
use unicode_bidi::{Level, ParagraphBidiInfo};

pub struct RightToLeft;

impl Plugin for RightToLeft {
    fn debug_name(&self) -> &'static str {
        "RightToLeft"
    }

    fn output_hook(&mut self, _: &Context, output: &mut FullOutput) {
        for clipped in &mut output.shapes {
            reorder_shape(&mut clipped.shape, output.pixels_per_point);
        }
    }
}

/// A glyph's new place in its line.
#[derive(Clone, Copy)]
struct Placed {
    /// Its position among the glyphs as egui set them.
    glyph: usize,
    is_mirrored: bool,
}

fn reorder_shape(shape: &mut Shape, pixels_per_point: f32) {
    match shape {
        Shape::Vec(shapes) => shapes.iter_mut().for_each(|shape| reorder_shape(shape, pixels_per_point)),
        Shape::Text(text) if text.galley.text().contains(is_right_to_left) => {
            let direction = main_direction(text.galley.text());
            for line in &mut Arc::make_mut(&mut text.galley).rows {
                let letters: Vec<char> = line.glyphs.iter().map(|glyph| glyph.chr).collect();
                move_glyphs(Arc::make_mut(&mut line.row), &reading_order(&letters, direction), pixels_per_point);
            }
        }
        _ => {}
    }
}

/// Whether it is of a script that is written from right to left, its digits and marks included.
fn is_right_to_left(letter: char) -> bool {
    matches!(letter, '\u{590}'..='\u{8FF}' | '\u{FB1D}'..='\u{FDFF}' | '\u{FE70}'..='\u{FEFC}')
}

/// Neither the first letter nor most letters decide alone: an English sentence may begin with an Arabic name, or be
/// mostly made of such names.
fn main_direction(text: &str) -> Level {
    let letters = || text.chars().filter(|letter| letter.is_alphabetic());
    let begins_so = letters().next().is_some_and(is_right_to_left);
    let is_mostly_so = 2 * letters().filter(|&letter| is_right_to_left(letter)).count() > letters().count();
    if begins_so && is_mostly_so { Level::rtl() } else { Level::ltr() }
}

/// The glyphs of a line from left to right. Spaces at its end stay there, and are left out.
fn reading_order(letters: &[char], direction: Level) -> Vec<Placed> {
    let length = letters.iter().rposition(|letter| !letter.is_whitespace()).map_or(0, |last| last + 1);
    // The algorithm starts from the order of typing, so the words that egui has turned are turned back.
    let mut typed: Vec<usize> = (0..length).collect();
    for word in typed.chunk_by_mut(|&a, &b| is_right_to_left(letters[a]) && is_right_to_left(letters[b])) {
        word.reverse();
    }
    let text: String = typed.iter().map(|&glyph| letters[glyph]).collect();
    if text.is_empty() {
        return Vec::new();
    }
    let levels = ParagraphBidiInfo::new(&text, Some(direction)).reordered_levels_per_char(0..text.len());
    let place = |position: usize| {
        let glyph = typed[position];
        Placed { glyph, is_mirrored: levels[position].is_rtl() && "()[]{}<>«»".contains(letters[glyph]) }
    };
    ParagraphBidiInfo::reorder_visual(&levels).into_iter().map(place).collect()
}

fn move_glyphs(row: &mut Row, order: &[Placed], pixels_per_point: f32) {
    const CORNERS: usize = 4;
    let mut starts = vec![0.0];
    for (position, glyph) in row.glyphs.iter().enumerate() {
        starts.push(starts[position] + glyph.advance_width);
    }
    let mut pen = 0.0;
    for placed in order {
        let glyph = &row.glyphs[placed.glyph];
        let shift = (pen - starts[placed.glyph]).round_to_pixels(pixels_per_point);
        pen += glyph.advance_width;
        if glyph.uv_rect.is_nothing() {
            continue;
        }
        let twice_the_middle = (2.0 * glyph.pos.x + glyph.advance_width).round_to_pixels(pixels_per_point);
        for corner in row.visuals.mesh.vertices.iter_mut().skip(glyph.first_vertex as usize).take(CORNERS) {
            corner.pos.x = shift + if placed.is_mirrored { twice_the_middle - corner.pos.x } else { corner.pos.x };
        }
    }
}

#[cfg(test)]
mod tests {
    use eframe::egui::{Color32, FontId, RawInput};

    use super::*;

    /// Capitals stand for Hebrew letters. Takes a line as egui sets it, and returns it as it is then seen.
    fn seen(set: &str) -> String {
        let hebrew = |letter: char| char::from_u32('א' as u32 + letter as u32 - 'A' as u32).unwrap();
        let letters: Vec<char> = set.chars().map(|it| if it.is_ascii_uppercase() { hebrew(it) } else { it }).collect();
        let show = |placed: &Placed| match char::from(set.as_bytes()[placed.glyph]) {
            '(' if placed.is_mirrored => ')',
            ')' if placed.is_mirrored => '(',
            letter => letter,
        };
        reading_order(&letters, main_direction(&String::from_iter(&letters))).iter().map(show).collect()
    }

    #[test]
    fn words_numbers_and_brackets_come_in_reading_order() {
        assert_eq!(seen("CBA FED "), "FED CBA");
        assert_eq!(seen("CBA java FED (HG 12)"), "(12 HG) FED java CBA");
        assert_eq!(seen("CBA FED is offered too late."), "FED CBA is offered too late.");
        assert_eq!(seen("add DCBA HGFE."), "add HGFE DCBA.");
        assert_eq!(seen("  "), "");
    }

    #[test]
    fn a_moved_glyph_is_painted_in_its_new_place() {
        let ctx = Context::default();
        let output = ctx.run_ui(RawInput::default(), |ui| {
            let row = |text: &str| {
                let galley = ui.painter().layout_no_wrap(text.into(), FontId::monospace(20.0), Color32::BLACK);
                Row::clone(&galley.rows[0].row)
            };
            let left =
                |row: &Row, glyph: usize| row.visuals.mesh.vertices[row.glyphs[glyph].first_vertex as usize].pos.x;
            let (mut moved, expected) = (row("a bc"), row("bc a"));
            let order = [2, 3, 1, 0];
            move_glyphs(&mut moved, &order.map(|glyph| Placed { glyph, is_mirrored: false }), 1.0);
            for position in [0, 1, 3] {
                assert!((left(&moved, order[position]) - left(&expected, position)).abs() <= 1.0);
            }
        });
        output.drop_without_applying_deltas();
    }
}
