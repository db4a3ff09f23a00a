//! One bar for each term: the share that has graduated by then, with its margin of error.

use eframe::egui::{Rect, Sense, Stroke, Ui, vec2};

use crate::{
    app::{
        theme::{colors, font, space},
        widgets,
    },
    simulation::{Outcome, Share},
};

const ROW_HEIGHT: f32 = 22.0;
const NAME_WIDTH: f32 = 96.0;
const FIGURE_WIDTH: f32 = 80.0;

/// From the first term in which someone graduates, or from the program's last.
pub fn show(ui: &mut Ui, outcome: &Outcome) {
    let on_time = outcome.last_on_time.number();
    ui.spacing_mut().item_spacing.y = 0.0;
    widgets::caption(ui, "Graduated by the end of");
    for (number, term) in (1..).zip(&outcome.terms) {
        if number == on_time + 1 {
            widgets::caption(ui, "With extra terms");
        }
        if number >= on_time || term.graduated.count > 0 {
            row(ui, &term.name, term.graduated, usize::from(number > on_time));
        }
    }
}

/// `series` picks the bar's colour.
fn row(ui: &mut Ui, name: &str, share: Share, series: usize) {
    let (rect, response) = ui.allocate_exact_size(vec2(ui.available_width(), ROW_HEIGHT), Sense::hover());
    response.accessible_name(format!("{name}: {}", share.with_margin()));
    let (colors, painter) = (colors(ui), ui.painter());
    let write = |text: &str, left: f32, width: f32| {
        let galley = widgets::elided(ui, text, font::small(), colors.text, width, 1);
        painter.galley([left, rect.center().y - galley.size().y / 2.0].into(), galley, colors.text);
    };
    write(name, rect.left(), NAME_WIDTH - space::XS);
    write(&share.with_margin(), rect.right() - FIGURE_WIDTH + space::S, FIGURE_WIDTH);

    let left = rect.left() + NAME_WIDTH;
    let right = (rect.right() - FIGURE_WIDTH).max(left);
    let track = Rect::from_x_y_ranges(left..=right, rect.y_range().shrink(space::XS));
    let at = |fraction: f64| track.left() + track.width() * fraction.clamp(0.0, 1.0) as f32;
    painter.rect_filled(track, 2.0, colors.hover);
    painter.rect_filled(track.with_max_x(at(share.fraction())), 2.0, colors.series(series));
    let margin = at(share.fraction() - share.margin())..=at(share.fraction() + share.margin());
    painter.hline(margin, track.center().y, Stroke::new(2.0, colors.text));
}
