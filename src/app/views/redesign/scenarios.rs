//! The list of scenarios, and what can be done with each.

use eframe::egui::Ui;
use egui_material_icons::icons::{
    ICON_ADD, ICON_ALT_ROUTE, ICON_COMPARE_ARROWS, ICON_CONTENT_COPY, ICON_DELETE, ICON_DONE_ALL, ICON_DOWNLOAD,
    ICON_HANDSHAKE,
};

use super::{parts, tab::Tab};
use crate::{
    app::{
        cache::Cached,
        cx::Cx,
        document::Revision,
        file_request::FileRequest,
        message::Message,
        theme::Tone,
        widgets::{self, Action},
    },
    catalog::{Catalog, Entry, Scenario, edits, scenario::Conflict},
    formats::exchange::export::{Format, Request},
    problem::counted,
    redesign::{Change, changes},
};

const CHANGES_AT_FIRST: usize = 5;

#[derive(Default)]
pub struct Scenarios {
    digests: Cached<Revision, Vec<Digest>>,
}

struct Digest {
    changes: Vec<Change>,
    conflicts: Vec<Conflict>,
}

impl Scenarios {
    pub fn show(&mut self, ui: &mut Ui, cx: &Cx, tab: &mut Tab) {
        let base = cx.document.base();
        if base.scenarios.is_empty() {
            let text =
                "A scenario is a named set of changes. Every view works on it, and the current catalog stays as it is.";
            return widgets::page(ui, |ui| {
                widgets::empty_state(ui, ICON_ALT_ROUTE, "No scenarios yet", text, |ui| new_buttons(ui, cx, tab))
            });
        }
        let digest = |scenario| {
            let (shown, conflicts) = base.under(scenario);
            Digest { changes: changes(base, &shown), conflicts }
        };
        let digests = self.digests.get(cx.revision(), || base.scenarios.iter().map(digest).collect());
        widgets::inspector(ui, "scenario", 280.0, |ui| details(ui, cx));
        parts::scrolling_page(ui, |ui| {
            ui.horizontal(|ui| new_buttons(ui, cx, tab));
            parts::some_of(ui, "scenarios", 20, base.scenarios.iter().zip(digests), |ui, (scenario, digest)| {
                widgets::card(ui, |ui| card(ui, cx, scenario, digest, tab));
            });
        });
    }
}

fn new_buttons(ui: &mut Ui, cx: &Cx, tab: &mut Tab) {
    if Action::new("New scenario").icon(ICON_ADD).primary().show(ui).clicked() {
        parts::start_scenario(cx, "What if", "", cx.document.base());
    }
    let partner = Action::new("Pool with a partner…").icon(ICON_HANDSHAKE).quiet().show(ui);
    if partner.on_hover_text("A scenario that adds the courses of another institution").clicked() {
        *tab = Tab::Partner;
    }
}

fn edit(cx: &Cx, label: &str, scenario: &Scenario, change: impl FnOnce(&mut Scenario, &Catalog) + 'static) {
    let mut scenario = scenario.clone();
    cx.edit_base(label, move |base| {
        change(&mut scenario, base);
        base.scenarios.put(scenario);
    });
}

fn details(ui: &mut Ui, cx: &Cx) {
    let Some(scenario) = cx.document.scenario() else {
        widgets::heading(ui, parts::BASE_NAME);
        widgets::hint(
            ui,
            "No scenario is active, so the editors change the catalog itself. Switch to a scenario to try changes without touching it.",
        );
        return;
    };
    widgets::heading(ui, "The active scenario");
    widgets::hint(ui, "Change it on the offering board or in any editor.");
    if let Some(name) = parts::text_field(ui, "Scenario name", &scenario.name, 1) {
        edit(cx, "Rename a scenario", scenario, |scenario, _| scenario.name = name);
    }
    if let Some(description) = parts::text_field(ui, "Purpose", &scenario.description, 4) {
        edit(cx, "Describe a scenario", scenario, |scenario, _| scenario.description = description);
    }
    widgets::caption(ui, "Id, for the command line");
    ui.label(scenario.id.as_str());
}

fn card(ui: &mut Ui, cx: &Cx, scenario: &Scenario, digest: &Digest, tab: &mut Tab) {
    let switch = || cx.send(Message::SwitchScenario(Some(scenario.id.clone())));
    widgets::right_aligned(ui, |ui| {
        if cx.document.scenario().is_some_and(|active| active.id == scenario.id) {
            widgets::badge(ui, Tone::Scenario, "Active");
        } else if Action::new("Switch to it").icon(ICON_ALT_ROUTE).show(ui).clicked() {
            switch();
        }
        widgets::hint(ui, counted(digest.changes.len(), "change"));
        widgets::left_aligned(ui, |ui| widgets::truncated(ui, widgets::strong(scenario.label())));
    });
    if !scenario.description.is_empty() {
        widgets::hint(ui, &scenario.description);
    }
    parts::some_of(ui, "changes", CHANGES_AT_FIRST, &digest.changes, |ui, change| parts::change(ui, cx, change));
    conflicts(ui, cx, scenario, &digest.conflicts);
    ui.horizontal_wrapped(|ui| {
        if Action::new("Compare").icon(ICON_COMPARE_ARROWS).quiet().show(ui).clicked() {
            switch();
            *tab = Tab::Compare;
        }
        actions(ui, cx, scenario);
    });
}

fn conflicts(ui: &mut Ui, cx: &Cx, scenario: &Scenario, conflicts: &[Conflict]) {
    if conflicts.is_empty() {
        return;
    }
    let text =
        format!("The current catalog has changed under this scenario: {}.", counted(conflicts.len(), "conflict"));
    widgets::banner(ui, Tone::Warning, &text, |ui| {
        if Action::new("Accept").show(ui).on_hover_text("Keeps each outcome as it is described below.").clicked() {
            edit(cx, "Accept a scenario's conflicts", scenario, Scenario::settle);
        }
    });
    parts::some_of(ui, "conflicts", CHANGES_AT_FIRST, conflicts, |ui, conflict| {
        if ui.link(&conflict.text).clicked() {
            cx.send(Message::SwitchScenario(Some(scenario.id.clone())));
            cx.go_to(conflict.entry.clone());
        }
    });
}

fn actions(ui: &mut Ui, cx: &Cx, scenario: &Scenario) {
    let mut action = |text, icon, tip| {
        Action::new(text).icon(icon).quiet().show(ui).on_hover_text(tip).clicked().then(|| scenario.clone())
    };
    if let Some(scenario) = action("Duplicate", ICON_CONTENT_COPY, "Starts another scenario from this one.") {
        let mut copied = cx.document.base().clone();
        let Some(position) = copied.scenarios.position(&scenario.id) else { return };
        edits::duplicate::<Scenario>(&mut copied, position);
        let copy = copied.scenarios[position + 1].id.clone();
        cx.edit_base("Duplicate a scenario", |base| base.scenarios = copied.scenarios);
        cx.send(Message::SwitchScenario(Some(copy)));
    }
    if let Some(scenario) = action("Export…", ICON_DOWNLOAD, "Saves it as a YAML catalog of its own.") {
        let request =
            FileRequest::save("Export a scenario", format!("{}.yaml", scenario.id)).filter("Catalog", &["yaml", "yml"]);
        let catalog = cx.document.base().detached(&scenario);
        cx.save_file(request, move |_, monitor| {
            let exported = Request::whole(Format::Yaml).run(&catalog, None, monitor);
            exported.map(|exported| exported.bytes).map_err(|error| error.to_string())
        });
    }
    if let Some(scenario) = action("Adopt", ICON_DONE_ALL, "Makes its changes part of the current catalog.") {
        cx.notify(Tone::Good, format!("“{}” is now the current catalog. Undo takes it back.", scenario.label()));
        cx.edit_base("Adopt a scenario", move |base| base.adopt(&scenario));
    }
    if let Some(scenario) = action("Discard", ICON_DELETE, "Deletes the scenario.") {
        cx.notify(Tone::Neutral, format!("“{}” is discarded. Undo brings it back.", scenario.label()));
        cx.edit_base("Discard a scenario", move |base| base.scenarios.retain(|other| other.id != scenario.id));
    }
}
