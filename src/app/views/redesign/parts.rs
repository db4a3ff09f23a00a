//! What the Redesign view's tabs share.

use eframe::egui::{Align, Layout, ScrollArea, TextEdit, Ui, vec2};

use crate::{
    app::{
        cx::Cx,
        message::Message,
        theme::{ROW_HEIGHT, Tone, space},
        widgets::{self, Action, FIELD_MARGIN, Prose},
    },
    catalog::{Catalog, Entry, EntryRef, Scenario, edits},
    redesign::Change,
};

pub const BASE_NAME: &str = "Current catalog";

/// Saves `edited` as a new scenario of the base, and switches to it.
pub fn start_scenario(cx: &Cx, name: &str, description: &str, edited: &Catalog) {
    add_scenario(cx, "New scenario", name, description, edited);
}

/// `label` names the undo step.
fn add_scenario(cx: &Cx, label: &str, name: &str, description: &str, edited: &Catalog) {
    let base = cx.document.base();
    let is_free = |name: &String| base.scenarios.iter().all(|other| other.label() != name);
    let numbered = (2..).map(|number| format!("{name} {number}"));
    let name = std::iter::once(name.to_owned()).chain(numbered).find(is_free).unwrap_or_default();
    let id = edits::fresh_id::<Scenario>(base, &name);
    let mut scenario = Scenario { id: id.clone(), name, description: description.into(), ..Scenario::default() };
    scenario.record(base, edited);
    cx.edit_base(label, move |base| base.scenarios.push(scenario));
    cx.send(Message::SwitchScenario(Some(id)));
}

/// An edit that leaves the current catalog as it is: it starts a scenario, if none is active.
pub fn try_out(cx: &Cx, label: String, change: impl FnOnce(&mut Catalog) + 'static) {
    if cx.document.scenario().is_some() {
        return cx.edit(label, change);
    }
    let mut edited = cx.catalog().clone();
    change(&mut edited);
    if edited != *cx.catalog() {
        add_scenario(cx, &label, "What if", "", &edited);
    }
}

pub fn scrolling_page(ui: &mut Ui, contents: impl FnOnce(&mut Ui)) {
    ScrollArea::vertical().auto_shrink(false).content_margin(space::L).show(ui, contents);
}

/// Stands for an answer that Cancel cut short. Returns whether the user wants it after all.
pub fn cancelled(ui: &mut Ui, text: &str) -> bool {
    let mut wants_retry = false;
    widgets::banner(ui, Tone::Warning, text, |ui| wants_retry = Action::new("Run again").show(ui).clicked());
    wants_retry
}

/// The first few of a list that may be very long, and a button for more.
pub fn some_of<T>(
    ui: &mut Ui,
    name: &str,
    at_first: usize,
    items: impl IntoIterator<Item = T>,
    mut row: impl FnMut(&mut Ui, T),
) {
    const MORE: usize = 40;
    let id = ui.make_persistent_id(("some of", name));
    let shown = ui.data(|data| data.get_temp(id)).unwrap_or(at_first);
    let mut items = items.into_iter();
    for (position, item) in items.by_ref().take(shown).enumerate() {
        ui.push_id((name, position), |ui| row(ui, item));
    }
    let left = items.count();
    if left > 0 && Action::new(&format!("Show more {name} ({left} left)")).quiet().show(ui).clicked() {
        ui.data_mut(|data| data.insert_temp(id, shown + MORE));
    }
}

fn after_a_bullet(ui: &mut Ui, contents: impl FnOnce(&mut Ui)) {
    ui.allocate_ui_with_layout(vec2(ui.available_width(), 0.0), Layout::left_to_right(Align::Min), |ui| {
        ui.spacing_mut().interact_size.y = 0.0;
        widgets::hint(ui, "•");
        ui.vertical(contents);
    });
}

/// A line of a list. It wraps under its own start.
pub fn bullet(ui: &mut Ui, text: &str) {
    after_a_bullet(ui, |ui| drop(ui.label(text)));
}

/// The same, with a link on the name of each of these entries that the shown catalog has.
pub fn linked_bullet(ui: &mut Ui, cx: &Cx, text: &str, links: &[EntryRef]) {
    after_a_bullet(ui, |ui| Prose::new(cx.catalog(), text, links).show(ui, cx));
}

pub fn change(ui: &mut Ui, cx: &Cx, change: &Change) {
    match &change.entry {
        EntryRef::Catalog => bullet(ui, &change.text),
        entry => linked_bullet(ui, cx, &change.text, std::slice::from_ref(entry)),
    }
}

/// A cell of a table's row, exactly this wide.
pub fn cell<R>(ui: &mut Ui, width: f32, contents: impl FnOnce(&mut Ui) -> R) -> R {
    let filled = |ui: &mut Ui| {
        ui.set_min_size(vec2(width, ROW_HEIGHT));
        contents(ui)
    };
    ui.allocate_ui_with_layout(vec2(width, ROW_HEIGHT), Layout::left_to_right(Align::Center), filled).inner
}

/// A captioned text field. Returns the text if it was changed.
pub fn text_field(ui: &mut Ui, caption: &str, text: &str, rows: usize) -> Option<String> {
    widgets::caption(ui, caption);
    let mut text = text.to_owned();
    let field =
        if rows > 1 { TextEdit::multiline(&mut text).desired_rows(rows) } else { TextEdit::singleline(&mut text) };
    let response = ui.add(field.margin(FIELD_MARGIN).desired_width(f32::INFINITY)).accessible_name(caption);
    response.changed().then_some(text)
}
