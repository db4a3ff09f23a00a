//! Stacks the cards in their terms, with as much of each name as the grid has the height for.

use eframe::egui::{Rangef, Rect, Ui};

use super::{
    card::{self, Card, Shape},
    frame::PlanFrame,
    layout::{ROOMY_COLUMN, TermAxis},
    scored_plan::Take,
};
use crate::{
    app::theme::{colors, font, space},
    catalog::Term,
};

pub const HEADER_HEIGHT: f32 = 54.0;
pub const ROW_GAP: f32 = space::XS;
const GAP: f32 = 3.0;
/// Up to this width, a plan with few courses in a term has the room for taller cards that show more of each name.
const WIDEST_TALL_CARD: f32 = 108.0;
const FEW_COURSES: usize = 4;
/// A term with more courses than this makes every card one line high.
const ROOMY_COUNT: usize = 8;

/// One row of terms.
pub struct Row {
    pub axis: TermAxis,
    /// Their heights count from the top of the row.
    pub cards: Vec<(Card, Rect)>,
    pub height: f32,
}

/// Together the rows are `height` high, or higher if even the smallest cards need more.
pub fn fill(ui: &Ui, frame: &PlanFrame, axes: &[TermAxis], height: f32) -> Vec<Row> {
    let room = height - ROW_GAP * (axes.len() - 1) as f32;
    let spare = |rows: &[Row]| room - rows.iter().map(|row| row.height).sum::<f32>();
    let mut rows = Vec::new();
    for (shape, most_lines) in sizes(ui, frame, axes) {
        rows = axes.iter().map(|&axis| stack(ui, frame, axis, shape, most_lines)).collect();
        if spare(&rows) >= 0.0 {
            break;
        }
    }
    // Rows of one height look calmest, and hold still while cards are moved.
    let (even, extra) = (room / rows.len() as f32, spare(&rows).max(0.0) / rows.len() as f32);
    let can_be_even = rows.iter().all(|row| row.height <= even);
    for row in &mut rows {
        row.height = if can_be_even { even } else { row.height + extra };
    }
    rows
}

/// The shapes to try, each with the most lines for a name, from the largest down.
fn sizes(ui: &Ui, frame: &PlanFrame, axes: &[TermAxis]) -> Vec<(Shape, usize)> {
    let shape = shape(ui, frame, axes[0]);
    match shape {
        Shape::OneLine => vec![(shape, 1)],
        // One row can scroll with all its terms in view.
        _ if axes.len() == 1 => vec![(shape, 5), (shape, 3), (shape, 2)],
        _ => vec![(shape, 5), (shape, 3), (shape, 2), (Shape::Wide, 2), (Shape::Wide, 1), (Shape::OneLine, 1)],
    }
}

fn shape(ui: &Ui, frame: &PlanFrame, axis: TermAxis) -> Shape {
    let scored = frame.scored;
    let most = scored.problem.terms().iter().map(|term| scored.schedule.courses(term).len()).max().unwrap_or(0);
    if most > ROOMY_COUNT {
        return Shape::OneLine;
    }
    let named = scored.takes.iter().map(|take| &frame.catalog().courses[take.course]).filter(|it| !it.name.is_empty());
    let Some(longest) = named.max_by_key(|course| course.id.as_str().len()) else { return Shape::Wide };
    let id = ui.painter().layout_no_wrap(longest.id.to_string(), font::tiny(), colors(ui).text);
    let needed = id.size().x + card::MARK_WIDTH + 2.0 * (card::PADDING.x + 2.5 * axis.margin());
    let least = if most <= FEW_COURSES { WIDEST_TALL_CARD } else { ROOMY_COLUMN };
    // An id may be as long as a name, and then no shape shows all of it.
    if axis.column < needed.clamp(least, WIDEST_TALL_CARD) { Shape::Tall } else { Shape::Wide }
}

/// Each card stands under all that is already in its terms. A long course has a card in each row that it reaches.
fn stack(ui: &Ui, frame: &PlanFrame, axis: TermAxis, shape: Shape, most_lines: usize) -> Row {
    let scored = frame.scored;
    // Long courses go first, so that they leave few gaps above them.
    let (long, short): (Vec<Take>, Vec<Take>) =
        scored.takes.iter().partition(|&&take| scored.span(take).end > take.term);
    let mut bottoms = vec![HEADER_HEIGHT; scored.problem.last.number()];
    let mut cards = Vec::new();
    for take in long.into_iter().chain(short) {
        let here: Vec<Term> = axis.terms.iter().filter(|&term| scored.span(take).contains(term)).collect();
        let (Some(&first), Some(&last)) = (here.first(), here.last()) else { continue };
        let shape = if shape == Shape::Tall && last > first { Shape::Wide } else { shape };
        let card = Card { take, shape, most_lines, is_continuation: first > take.term };
        let across = Rangef::new(axis.span(first).min, axis.span(last).max).shrink(axis.margin() * 2.5);
        let own_bottoms = &mut bottoms[first.index()..=last.index()];
        let top = own_bottoms.iter().copied().fold(HEADER_HEIGHT, f32::max);
        let bottom = top + card.height(ui, frame, across.span());
        own_bottoms.fill(bottom + GAP);
        cards.push((card, Rect::from_x_y_ranges(across, top..=bottom)));
    }
    Row { axis, cards, height: bottoms.into_iter().fold(HEADER_HEIGHT, f32::max) + GAP }
}
