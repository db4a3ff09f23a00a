//! Matching a partner's knowledge items to ours, and merging its courses.

use eframe::egui::{ScrollArea, Ui, vec2};
use egui_material_icons::icons::{ICON_DONE_ALL, ICON_FOLDER_OPEN, ICON_HANDSHAKE, ICON_MERGE};

use super::{catalog_pick::CatalogPick, parts, tab::Tab};
use crate::{
    app::{
        cache::Cached,
        cx::Cx,
        document::Revision,
        jobs::Live,
        theme::{ROW_HEIGHT, Tone, colors, space},
        widgets::{self, Action, Choice, Picked, Picker},
    },
    catalog::{Catalog, Entry, KnowledgeId},
    problem::counted,
    redesign::partner::{Partner, Suggestion, Warning, suggest},
    solve::Monitor,
};

const OPEN: &str = "Open a partner's catalog…";
const UNMATCHED: &str = "Not ours: add it";

#[derive(Default)]
pub struct PartnerTab {
    file: CatalogPick,
    matching: Option<Matching>,
}

struct Matching {
    name: String,
    partner: Partner,
    suggestions: Live<(), Vec<Vec<Suggestion>>>,
    /// Emptied when a match changes.
    warnings: Cached<Revision, Vec<Warning>>,
}

/// Their item, and the one of ours that it is, if any.
type Decision = (KnowledgeId, Option<KnowledgeId>);

impl PartnerTab {
    pub fn show(&mut self, ui: &mut Ui, cx: &Cx, tab: &mut Tab) {
        if let Some((file, catalog)) = self.file.take(cx) {
            let name = if catalog.name.is_empty() { file } else { catalog.name.clone() };
            self.matching = Some(Matching {
                name,
                partner: Partner::new(catalog),
                suggestions: Live::default(),
                warnings: Cached::default(),
            });
        }
        let mut open = |ui: &mut Ui, action: Action| {
            if action.icon(ICON_FOLDER_OPEN).show(ui).clicked() {
                self.file.ask(cx, "Open a partner's catalog");
            }
        };
        let Some(matching) = &mut self.matching else {
            let text = "Pool courses with another institution. You confirm which of its knowledge items are yours, and the result is a scenario.";
            return widgets::page(ui, |ui| {
                widgets::empty_state(ui, ICON_HANDSHAKE, "No partner yet", text, |ui| {
                    open(ui, Action::new(OPEN).primary())
                })
            });
        };
        let merges = widgets::toolbar(ui, "partner", |ui| {
            let text = format!("Merge {} as a scenario", counted(matching.partner.catalog.courses.len(), "course"));
            let merges = Action::new(&text).icon(ICON_MERGE).primary().show(ui).clicked();
            open(ui, Action::new("Another partner…"));
            merges
        });
        matching.show(ui, cx);
        if merges {
            let mut merged = cx.catalog().clone();
            matching.partner.merge_into(&mut merged);
            let description = format!(
                "Its courses, with {} matched to ours.",
                counted(matching.partner.matches.len(), "knowledge item")
            );
            parts::start_scenario(cx, &format!("With {}", matching.name), &description, &merged);
            (self.matching, *tab) = (None, Tab::Compare);
        }
    }
}

impl Matching {
    fn show(&mut self, ui: &mut Ui, cx: &Cx) {
        let partner = &mut self.partner;
        let answer = self.suggestions.get_for_rules(cx, (), "Matching knowledge", || {
            let theirs = partner.catalog.clone();
            move |ours: &Catalog, _: &Monitor| suggest(ours, &theirs)
        });
        let Some(suggestions) = answer.filter(|answer| !answer.stale).map(|answer| answer.value) else {
            return widgets::page(ui, |ui| widgets::working(ui, "Looking for matching knowledge…"));
        };
        let warnings = self.warnings.get(cx.revision(), || partner.warnings(cx.catalog(), suggestions));
        widgets::inspector(ui, "pooling", 280.0, |ui| details(ui, &self.name, partner, warnings));
        let decisions = widgets::page(ui, |ui| table(ui, cx, partner, suggestions, warnings));
        for (theirs, ours) in decisions {
            self.warnings = Cached::default();
            match ours {
                Some(ours) => partner.matches.insert(theirs, ours),
                None => partner.matches.remove(&theirs),
            };
        }
    }
}

fn details(ui: &mut Ui, name: &str, partner: &mut Partner, warnings: &[Warning]) {
    widgets::heading(ui, name);
    widgets::hint(
        ui,
        format!("{} of {} matched.", partner.matches.len(), counted(partner.catalog.knowledge.len(), "item")),
    );
    if let Some(tag) = parts::text_field(ui, "Tag for its courses", &partner.tag, 1) {
        partner.tag = tag;
    }
    widgets::caption(ui, "Warnings");
    if warnings.is_empty() {
        widgets::hint(ui, "None so far. A match is flagged if the two items differ in breadth or in level.");
    }
    let mut distinct = foldhash::HashSet::default();
    parts::some_of(
        ui,
        "warnings",
        12,
        warnings.iter().filter(|warning| distinct.insert(&warning.text)),
        |ui, warning| {
            widgets::status_line(ui, Tone::Warning, &warning.text);
        },
    );
}

fn table(
    ui: &mut Ui,
    cx: &Cx,
    partner: &Partner,
    suggestions: &[Vec<Suggestion>],
    warnings: &[Warning],
) -> Vec<Decision> {
    let (items, mut decisions) = (&partner.catalog.knowledge, Vec::new());
    let certain = items.iter().zip(suggestions).filter_map(|(item, found)| {
        let best = found.first().filter(|best| best.likeness == 1.0 && !partner.matches.contains_key(&item.id))?;
        Some((item.id.clone(), Some(best.ours.clone())))
    });
    let count = certain.clone().count();
    if Action::new(&format!("Confirm the {count} with the same name"))
        .icon(ICON_DONE_ALL)
        .enabled(count > 0)
        .show(ui)
        .clicked()
    {
        decisions.extend(certain);
    }
    ui.spacing_mut().item_spacing = vec2(space::S, space::XS);
    let width = (ui.available_width() - 3.0 * space::S - space::M) / 3.0;
    ui.horizontal(|ui| {
        for title in ["Their item", "Our item", "Suggestion"] {
            parts::cell(ui, width, |ui| ui.label(widgets::strong(title)));
        }
    });
    ScrollArea::vertical().auto_shrink(false).show_rows(ui, ROW_HEIGHT, items.len(), |ui, rows| {
        for position in rows {
            let row = Row { cx, partner, position, suggestions: &suggestions[position], width };
            let warning = warnings.iter().find(|warning| warning.item == Some(position));
            let chosen = ui.push_id(position, |ui| ui.horizontal(|ui| row.show(ui, warning)).inner).inner;
            decisions.extend(chosen.map(|ours| (items[position].id.clone(), ours)));
        }
    });
    decisions
}

struct Row<'a> {
    cx: &'a Cx,
    partner: &'a Partner,
    position: usize,
    suggestions: &'a [Suggestion],
    width: f32,
}

impl Row<'_> {
    /// Returns the user's new choice of our item, if one was made.
    fn show(&self, ui: &mut Ui, warning: Option<&Warning>) -> Option<Option<KnowledgeId>> {
        let (theirs, ours) = (&self.partner.catalog.knowledge[self.position], &self.cx.catalog().knowledge);
        parts::cell(ui, self.width, |ui| widgets::truncated(ui, theirs.label()));
        let matched = self.partner.matches.get(&theirs.id).and_then(|id| ours.get(id));
        let suggested = || self.suggestions.iter().filter_map(|suggestion| ours.get(&suggestion.ours));
        let choices = || {
            let suggested =
                suggested().map(|item| (Some(item.id.clone()), Choice { detail: "suggested", ..Choice::of(item) }));
            let all = ours.iter().map(|item| (Some(item.id.clone()), Choice::of(item)));
            suggested.chain([(None, Choice { label: UNMATCHED, detail: "" })]).chain(all)
        };
        let name = format!("Our item for {}", theirs.label());
        if let Some(Picked::Existing(choice)) =
            Picker::new(&name, matched.map_or(UNMATCHED, Entry::label)).width(self.width).show(ui, choices)
        {
            return Some(choice);
        }
        parts::cell(ui, self.width, |ui| {
            if matched.is_some() {
                let (tone, text) = warning.map_or((Tone::Good, "Confirmed"), |warning| (Tone::Warning, &warning.text));
                ui.label(widgets::icon(tone.icon()).color(colors(ui).tone(tone)));
                widgets::truncated(ui, text);
                return None;
            }
            let best = suggested().next()?;
            let confirm = Action::new("Confirm").show(ui).accessible_name(format!(
                "Confirm that {} is {}",
                theirs.label(),
                best.label()
            ));
            widgets::truncated(ui, best.label());
            confirm.clicked().then(|| Some(best.id.clone()))
        })
    }
}
