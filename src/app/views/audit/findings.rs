//! What is odd about the catalog, whatever the verdicts.

use std::collections::BTreeSet;

use eframe::egui::{ScrollArea, Ui};

use crate::{
    app::{
        cx::Cx,
        jobs::Live,
        theme::{Tone, space},
        widgets::{self, Prose},
    },
    audit::{self, FindingKind},
    catalog::Catalog,
    solve::{Monitor, Options},
};

const SHOWN_AT_FIRST: usize = 4;
const READABLE_WIDTH: f32 = 860.0;

#[derive(Default)]
pub struct Findings {
    found: Live<(), Vec<(FindingKind, Prose)>>,
    unfolded: BTreeSet<FindingKind>,
}

impl Findings {
    pub fn show(&mut self, ui: &mut Ui, cx: &Cx) {
        let survey = |catalog: &Catalog, monitor: &Monitor| {
            let findings = audit::findings(catalog, &Options::default(), monitor);
            findings.iter().map(|finding| (finding.kind, Prose::new(catalog, &finding.text, &finding.links))).collect()
        };
        let answer =
            self.found.get_for_rules(cx, (), "Surveying the catalog", || survey).filter(|answer| !answer.stale);
        ScrollArea::vertical().auto_shrink(false).content_margin(space::L).show(ui, |ui| {
            ui.set_max_width(ui.available_width().min(READABLE_WIDTH));
            widgets::heading(ui, "Findings about the catalog");
            widgets::hint(
                ui,
                "None of these is an error, but each is worth a committee's look. The most serious come first.",
            );
            match answer {
                None => widgets::working(ui, "Looking through the catalog…"),
                Some(answer) if answer.value.is_empty() => {
                    widgets::status_heading(ui, Tone::Good, "Nothing stands out")
                }
                Some(answer) => {
                    for group in answer.value.chunk_by(|a, b| a.0 == b.0) {
                        widgets::card(ui, |ui| show_group(ui, cx, group, &mut self.unfolded));
                    }
                }
            }
        });
    }
}

fn show_group(ui: &mut Ui, cx: &Cx, group: &[(FindingKind, Prose)], unfolded: &mut BTreeSet<FindingKind>) {
    let kind = group[0].0;
    let tone = match kind {
        FindingKind::NeverTaught | FindingKind::NeverTakeable | FindingKind::ClosedOffering => Tone::Warning,
        _ => Tone::Neutral,
    };
    widgets::status_heading(ui, tone, kind.title());
    let shown = if unfolded.contains(&kind) { group.len() } else { group.len().min(SHOWN_AT_FIRST) };
    group[..shown].iter().for_each(|(_, prose)| prose.show(ui, cx));
    if shown < group.len() && ui.link(format!("Show all {}", group.len())).clicked() {
        unfolded.insert(kind);
    }
}
