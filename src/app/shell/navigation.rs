//! The list of views. In a narrow window it shows only their icons.

use eframe::egui::{Frame, Panel, ScrollArea, Ui, vec2};

use crate::app::{
    command::{Command, Editor, View},
    cx::Cx,
    theme::{Tone, colors, space},
    widgets::{self, Region, Row},
};

pub fn show(ui: &mut Ui, cx: &Cx, current: View) {
    let narrow = widgets::is_narrow(ui);
    let panel = Panel::left("navigation").resizable(false).exact_size(if narrow { 49.0 } else { 140.0 });
    panel.frame(widgets::panel_frame(ui).inner_margin(space::S)).show(ui, |ui| {
        Region::Navigation.mark(ui, ui.max_rect());
        ui.spacing_mut().item_spacing.y = space::XS;
        ScrollArea::vertical().show(ui, |ui| {
            for view in View::ALL {
                match view {
                    View::Editor(Editor::Courses) => group(ui, "Catalog", narrow),
                    View::Study => group(ui, "Research", narrow),
                    _ => {}
                }
                item(ui, cx, view, view == current, narrow);
            }
        });
    });
}

fn group(ui: &mut Ui, name: &str, narrow: bool) {
    if narrow {
        ui.separator();
    } else {
        Frame::new().inner_margin(vec2(space::S, 2.0)).show(ui, |ui| widgets::caption(ui, name));
    }
}

fn item(ui: &mut Ui, cx: &Cx, view: View, selected: bool, narrow: bool) {
    let (label, tooltip) = view.words();
    let problems = if view == View::Editor(Editor::Problems) { cx.document.diagnostics().len() } else { 0 };
    let response = Row::new(if narrow { "" } else { label }).icon(view.icon()).selected(selected).show(ui);
    if problems > 0 {
        let tone = if cx.document.errors().next().is_some() { Tone::Bad } else { Tone::Warning };
        ui.painter().circle_filled(response.rect.right_center() - vec2(6.0, 0.0), 3.0, colors(ui).tone(tone));
    }
    let count = if problems > 0 { format!(" ({problems})") } else { String::new() };
    let explain = |ui: &mut Ui| {
        ui.label(format!("{label}{count}: {tooltip}"));
        if view.key().is_some() {
            widgets::hint(ui, Command::Show(view).shortcut_text(ui.ctx()));
        }
    };
    if response.accessible_name(label).on_hover_ui(explain).clicked() {
        cx.run(Command::Show(view));
    }
}
