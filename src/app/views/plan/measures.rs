//! The paper's four scores of a plan. They are folded away, since the problems and the levels say it in plainer words.

use eframe::egui::{CollapsingHeader, RichText, Ui};

use crate::{
    app::{
        theme::{colors, font, space},
        widgets,
    },
    problem::Metrics,
};

pub fn show(ui: &mut Ui, metrics: Metrics) {
    let rows = [
        ("Credit shortfall", "ν1", metrics.credits, "How far the terms are under their minimum credits, on average."),
        (
            "Objective shortfall",
            "ν2",
            metrics.objective,
            "How far mastery ends under the objective's levels, on average.",
        ),
        ("Misplaced courses", "ν3", metrics.placement, "The share of courses that are repeated or not offered then."),
        (
            "Prerequisite risk",
            "ν4",
            metrics.prerequisites,
            "How far mastery is under what the courses need, on average.",
        ),
    ];
    let colors = colors(ui);
    ui.add_space(space::XS);
    CollapsingHeader::new("Scores for research").show_unindented(ui, |ui| {
        ui.spacing_mut().item_spacing = [space::XS, 0.0].into();
        ui.spacing_mut().interact_size.y = 18.0;
        for (name, symbol, value, about) in rows {
            widgets::right_aligned(ui, |ui| {
                let (font, ink) =
                    if value > 0.0 { (font::small_strong(), colors.bad) } else { (font::small(), colors.text) };
                let amount = share(value);
                ui.label(RichText::new(&amount).font(font).color(ink)).accessible_name(format!("{name}: {amount}"));
                let name = RichText::new(name).font(font::small()).color(colors.text_weak);
                let about = format!(
                    "{about} 0% is best. The paper calls it {symbol}, and the sum of the four is its fitness f: {:.4}.",
                    metrics.fitness()
                );
                widgets::left_aligned(ui, |ui| ui.label(name).on_hover_text(about));
            });
        }
    });
}

/// Only nothing at all is shown as 0%.
fn share(fraction: f64) -> String {
    match 100.0 * fraction {
        ..=0.0 => "0%".into(),
        ..0.1 => "<0.1%".into(),
        percent => format!("{percent:.1}%"),
    }
}
