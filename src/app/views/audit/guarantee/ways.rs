//! The verified changes that close a gap, and the track, each applied with one click.

use eframe::egui::{Align, Layout, RichText, Ui};

use crate::{
    app::{
        cx::Cx,
        jobs::Live,
        theme::{Tone, colors, font, space},
        widgets::{self, Action, Prose},
    },
    catalog::{Catalog, shorten},
    guarantee::{Closing, Sentence, ways_to_guarantee},
    problem::Case,
    solve::{Monitor, Options},
};

const SHOWN_AT_FIRST: usize = 2;

#[derive(Default)]
pub struct Ways {
    found: Live<Case, Offers>,
    /// The case whose changes are all shown.
    unfolded: Option<Case>,
}

struct Offers {
    closings: Vec<Offer>,
    /// With whom it serves.
    track: Option<(Offer, String)>,
}

struct Offer {
    closing: Closing,
    text: String,
    sentences: Vec<Prose>,
}

impl Offer {
    fn new(catalog: &Catalog, closing: Closing) -> Self {
        let prose = |sentence: Sentence| Prose::new(catalog, &sentence.text, &sentence.links);
        Self { sentences: closing.sentences(catalog).map(prose).collect(), text: closing.in_words(catalog), closing }
    }

    fn show(&self, ui: &mut Ui, cx: &Cx) {
        self.sentences.iter().for_each(|sentence| sentence.show(ui, cx));
        let ink = if self.closing.cost.harm() > 0 { colors(ui).warning } else { colors(ui).text_weak };
        ui.label(RichText::new(self.closing.cost.in_words(cx.catalog())).font(font::small()).color(ink));
    }

    fn apply(&self, cx: &Cx, label: String) {
        cx.notify(Tone::Good, format!("Applied: {}", shorten(&self.text, 200)));
        let closing = self.closing.clone();
        cx.edit(label, move |catalog| closing.apply(catalog));
    }
}

impl Ways {
    pub fn show(&mut self, ui: &mut Ui, cx: &Cx, case: &Case) {
        let prepare = || {
            let case = case.clone();
            move |catalog: &Catalog, monitor: &Monitor| {
                let ways = ways_to_guarantee(catalog, &case, &Options::default(), monitor);
                let track = ways.track.map(|track| (track.promise_in_words(catalog), track.closing));
                Offers {
                    closings: ways.closings.into_iter().map(|closing| Offer::new(catalog, closing)).collect(),
                    track: track.map(|(promise, closing)| (Offer::new(catalog, closing), promise)),
                }
            }
        };
        ui.add_space(space::S);
        widgets::heading_with_help(
            ui,
            "What closes the gap",
            "The smallest changes found. Each is proven to guarantee it, and is a single step to undo.",
        );
        let answer = self.found.get_for_rules(cx, case.clone(), "Closing the gap", prepare);
        let Some(Offers { closings, track }) = answer.filter(|answer| !answer.stale).map(|answer| answer.value) else {
            return widgets::working(ui, "Trying changes…");
        };
        if closings.is_empty() && track.is_none() {
            widgets::hint(ui, "No change was found before the search ended. The reasons above show where to start.");
        }
        let shown = if self.unfolded.as_ref() == Some(case) { closings.len() } else { SHOWN_AT_FIRST };
        for (offer, rank) in closings.iter().take(shown).zip(1..) {
            closing_card(ui, cx, offer, rank);
        }
        if shown < closings.len() && ui.link(format!("Show all {} changes", closings.len())).clicked() {
            self.unfolded = Some(case.clone());
        }
        if let Some((offer, promise)) = track {
            track_card(ui, cx, case, offer, promise);
        }
    }
}

fn closing_card(ui: &mut Ui, cx: &Cx, offer: &Offer, rank: usize) {
    let row = |ui: &mut Ui| {
        if Action::new("Apply").show(ui).accessible_name(format!("Apply change {rank}")).clicked() {
            offer.apply(cx, shorten(offer.text.trim_end_matches('.'), 60).to_string());
        }
        ui.vertical(|ui| {
            ui.spacing_mut().item_spacing.y = space::XS;
            offer.show(ui, cx);
        });
    };
    widgets::card(ui, |ui| {
        ui.allocate_ui_with_layout([ui.available_width(), 0.0].into(), Layout::right_to_left(Align::Min), row)
    });
}

fn track_card(ui: &mut Ui, cx: &Cx, case: &Case, offer: &Offer, promise: &str) {
    widgets::card(ui, |ui| {
        ui.spacing_mut().item_spacing.y = space::XS;
        widgets::right_aligned(ui, |ui| {
            if Action::new("Make it a track").primary().show(ui).clicked() {
                offer.apply(cx, format!("Make {} a track", shorten(case.objective_label(cx.catalog()), 40)));
            }
            widgets::left_aligned(ui, |ui| widgets::truncated(ui, widgets::strong("Rules for every graduate")));
        });
        offer.show(ui, cx);
        ui.label(RichText::new(promise).font(font::small()).color(colors(ui).text_weak));
    });
}
