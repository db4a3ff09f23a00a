//! The top line: the menus, the catalog's name, the scenario switch and the count of reachable objectives.

use eframe::egui::{Button, Frame, Margin, Panel, RichText, Stroke, Ui, vec2};
use egui_material_icons::icons::{ICON_HOURGLASS_TOP, ICON_REDO, ICON_SEARCH, ICON_UNDO};

use super::menus::Menus;
use crate::{
    app::{
        command::{Command, Editor, View},
        cx::Cx,
        message::Message,
        storage::Storage,
        theme::{ROW_HEIGHT, Tone, colors, font, space},
        widgets::{self, Action, Choice, Picked, Picker, Region},
    },
    catalog::Entry,
    problem::counted,
    solve::Verdict,
};

const BASE_NAME: &str = "Current catalog";

pub fn show(ui: &mut Ui, cx: &Cx, storage: &Storage, menus: &mut Menus) {
    let frame = widgets::panel_frame(ui).inner_margin(Margin::from(vec2(space::S, 6.0)));
    let header = Panel::top("header").frame(frame).show(ui, |ui| {
        ui.horizontal(|ui| {
            ui.allocate_ui(vec2(186.0, ROW_HEIGHT), |ui| menus.show(ui, cx, &storage.recent));
            widgets::right_aligned(ui, |ui| {
                if cx.has_catalog {
                    reachable_count(ui, cx);
                    scenario_switch(ui, cx);
                    tool(ui, cx, Command::Palette, ICON_SEARCH);
                    tool(ui, cx, Command::Redo, ICON_REDO);
                    tool(ui, cx, Command::Undo, ICON_UNDO);
                    name(ui, cx, storage);
                }
            });
        });
    });
    Region::Header.mark(ui, header.response.rect);
}

fn name(ui: &mut Ui, cx: &Cx, storage: &Storage) {
    widgets::left_aligned(ui, |ui| {
        let modified = cx.document.is_modified();
        ui.scope(|ui| {
            ui.set_max_width((ui.available_width() - 70.0).max(0.0));
            widgets::truncated(ui, widgets::strong(storage.catalog_name(cx)));
        });
        if modified {
            widgets::badge(ui, Tone::Neutral, "Edited").on_hover_text("There are changes that have not been saved.");
        }
    });
}

fn tool(ui: &mut Ui, cx: &Cx, command: Command, icon: egui_material_icons::MaterialIcon) {
    let button = |ui: &mut Ui| widgets::icon_button(ui, icon, &command.full_label(&cx.document));
    if ui.add_enabled_ui(cx.can_run(command), button).inner.clicked() {
        cx.run(command);
    }
}

fn scenario_switch(ui: &mut Ui, cx: &Cx) {
    let scenarios = &cx.document.base().scenarios;
    if scenarios.is_empty() {
        return;
    }
    let current = cx.document.scenario().map_or(BASE_NAME, Entry::label);
    let choices = || {
        let named = scenarios.iter().map(|it| (Some(it.id.clone()), Choice { label: it.label(), detail: "scenario" }));
        std::iter::once((None, Choice { label: BASE_NAME, detail: "" })).chain(named)
    };
    if let Some(Picked::Existing(scenario)) = Picker::new("Scenario", current).width(170.0).show(ui, choices) {
        cx.send(Message::SwitchScenario(scenario));
    }
}

fn reachable_count(ui: &mut Ui, cx: &Cx) {
    let (reachable, total) = (cx.audit.count(Verdict::Reachable), cx.audit.cases().len());
    let count = match cx.audit.count(Verdict::Unknown) {
        0 => format!("{reachable} of {total} reachable"),
        unknown => format!("{reachable} of {total} reachable, {unknown} unknown"),
    };
    let (tone, text, view) = match () {
        () if !cx.document.is_sound() => {
            let errors = counted(cx.document.errors().count(), "error");
            (Tone::Bad, format!("No verdicts: {errors}"), View::Editor(Editor::Problems))
        }
        () if total == 0 => (Tone::Neutral, "No objectives yet".into(), View::Editor(Editor::Objectives)),
        () if !cx.audit.is_current() => (Tone::Neutral, format!("{count}?"), View::Audit),
        () => (if reachable == total { Tone::Good } else { Tone::Warning }, count, View::Audit),
    };
    let colors = colors(ui);
    let symbol = if tone == Tone::Neutral && total > 0 { ICON_HOURGLASS_TOP } else { tone.icon() };
    let ink = colors.tone(tone);
    let button = Button::new((widgets::icon(symbol).color(ink), RichText::new(&text).font(font::strong()).color(ink)));
    let button = button.fill(colors.tint(tone)).stroke(Stroke::new(1.0, colors.tint(tone)));
    let response = ui.add(button.corner_radius(ROW_HEIGHT / 2.0)).accessible_name(&text);
    widgets::focus_ring(ui, &response);
    if response.on_hover_text("Each objective counts once for each student profile.").clicked() {
        cx.run(Command::Show(view));
    }
}

/// Marks every view while a scenario takes the edits.
pub fn scenario_banner(ui: &mut Ui, cx: &Cx) {
    // Skipping the banner's id keeps the ids of the view's widgets the same with and without it.
    let Some(scenario) = cx.document.scenario() else { return ui.skip_ahead_auto_ids(1) };
    let frame = Frame::new().fill(colors(ui).tint(Tone::Scenario)).inner_margin(vec2(space::L, 2.0));
    Panel::top("scenario").frame(frame).show(ui, |ui| {
        widgets::right_aligned(ui, |ui| {
            if Action::new("Back to the current catalog").quiet().show(ui).clicked() {
                cx.send(Message::SwitchScenario(None));
            }
            if let conflicts @ 1.. = cx.document.conflicts().len() {
                widgets::link(ui, cx, &counted(conflicts, "conflict"), scenario.reference());
            }
            widgets::left_aligned(ui, |ui| {
                let ink = colors(ui).scenario;
                ui.label(widgets::icon(Tone::Scenario.icon()).color(ink));
                widgets::truncated(ui, widgets::strong(format!("Scenario: {}", scenario.label())).color(ink));
                widgets::truncated(ui, "Edits change only this scenario.");
            });
        });
    });
}
