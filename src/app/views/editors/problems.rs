//! Every problem of the catalog. Each leads to its field.

use eframe::egui::{Align2, Role, ScrollArea, Sense, TextEdit, TextStyle, Ui, WidgetInfo, vec2};
use egui_material_icons::icons::{ICON_CHEVRON_RIGHT, ICON_TASK_ALT};

use super::{facts::Env, form};
use crate::{
    app::{
        cache::Cached,
        document::Revision,
        theme::{Tone, colors, font, space},
        widgets::{self, Action, Query},
    },
    catalog::{
        Catalog, Cohort, Diagnostic, EntryRef, Plan, Scenario, Severity,
        edits::{self, Listed},
    },
    formats::yaml::{self, ParseError, Value},
    problem::counted,
};

const ROW: f32 = 48.0;

#[derive(Default)]
pub struct ProblemsView {
    search: String,
    severity: Option<Severity>,
    /// Positions among the diagnostics, errors first.
    shown: Cached<(Revision, String, Option<Severity>), Vec<usize>>,
    repair: Option<Repair>,
}

impl ProblemsView {
    pub fn show(&mut self, ui: &mut Ui, env: Env) {
        let all = env.cx.document.diagnostics();
        self.repair.take_if(|repair| repair.show(ui, env));
        if all.is_empty() {
            let text = "The catalog has no mistakes. The Audit view says whether its objectives can be reached.";
            return widgets::page(ui, |ui| widgets::empty_state(ui, ICON_TASK_ALT, "No problems", text, |_| {}));
        }
        widgets::toolbar(ui, "problems", |ui| {
            let errors = env.cx.document.errors().count();
            let (errors, warnings) = (counted(errors, "error"), counted(all.len() - errors, "warning"));
            widgets::tabs(
                ui,
                &mut self.severity,
                &[(None, "All"), (Some(Severity::Error), &errors), (Some(Severity::Warning), &warnings)],
            );
            widgets::search_box(ui, &mut self.search, "Search the problems", 220.0);
            widgets::hint(ui, "Errors hold back the verdicts. The catalog can be saved all the same.");
        });
        let shown = self.shown.get((env.cx.revision(), self.search.clone(), self.severity), || {
            let query = Query::new(&self.search);
            let passes = |found: &Diagnostic| {
                self.severity.is_none_or(|only| only == found.severity) && query.matches(&[&found.text])
            };
            let mut shown: Vec<usize> = (0..all.len()).filter(|&position| passes(&all[position])).collect();
            shown.sort_by_key(|&position| all[position].severity);
            shown
        });
        if shown.is_empty() {
            widgets::page(ui, |ui| widgets::hint(ui, "Nothing matches."));
            return;
        }
        ui.spacing_mut().item_spacing.y = 0.0;
        ScrollArea::vertical().auto_shrink(false).show_rows(ui, ROW, shown.len(), |ui, rows| {
            for found in shown[rows].iter().map(|&position| &all[position]) {
                if row(ui, found) {
                    self.repair = Repair::of(env, found);
                    if self.repair.is_none() {
                        env.cx.go_to_field(found.entry.clone(), &found.field);
                    }
                }
            }
        });
    }
}

/// Returns whether it was clicked.
fn row(ui: &mut Ui, found: &Diagnostic) -> bool {
    let (colors, tone, text) = (colors(ui), form::tone_of(found.severity), widgets::sentence(&found.text));
    let (rect, response) = ui.allocate_exact_size(vec2(ui.available_width(), ROW), Sense::click());
    response.widget_info(|| WidgetInfo::labeled(Role::Button, true, &text));
    let (painter, room) = (ui.painter(), rect.shrink2(vec2(space::L, 0.0)));
    if response.hovered() {
        painter.rect_filled(rect, 0.0, colors.hover);
    }
    painter.hline(rect.x_range(), rect.bottom() - 0.5, colors.outline());
    painter.text(room.left_center(), Align2::LEFT_CENTER, tone.icon().codepoint, font::icon(18.0), colors.tone(tone));
    painter.text(
        room.right_center(),
        Align2::RIGHT_CENTER,
        ICON_CHEVRON_RIGHT.codepoint,
        font::icon(18.0),
        colors.text_weak,
    );
    let words = widgets::elided(ui, &text, font::body(), colors.text, room.width() - 60.0, 2);
    let was_cut = words.elided;
    painter.galley(room.left_center() + vec2(30.0, -words.size().y / 2.0), words, colors.text);
    widgets::focus_ring(ui, &response);
    if was_cut { response.on_hover_text(text) } else { response }.clicked()
}

type Change = Box<dyn FnOnce(&mut Catalog)>;

/// An entry without a form, such as a plan that names an unknown course, is mended as text.
struct Repair {
    problem: String,
    position: usize,
    /// No scenario can change it.
    is_in_base: bool,
    text: String,
    read: fn(&str, usize) -> Result<Change, ParseError>,
    error: Option<ParseError>,
}

impl Repair {
    fn of(env: Env, found: &Diagnostic) -> Option<Self> {
        match found.entry {
            EntryRef::Plan(_) if found.is_error() => Some(Self::new::<Plan>(env, found)),
            EntryRef::Scenario(_) => Some(Self::new::<Scenario>(env, found)),
            EntryRef::Cohort(_) => Some(Self::new::<Cohort>(env, found)),
            _ => None,
        }
    }

    fn new<E: Listed + Value>(env: Env, found: &Diagnostic) -> Self {
        let read = |text: &str, position: usize| -> Result<Change, ParseError> {
            let entry = if text.trim().is_empty() { None } else { Some(yaml::parse_entry::<E>(text)?) };
            Ok(Box::new(move |catalog| match (entry, <E as form::Subject>::at_mut(catalog, position)) {
                (Some(entry), Some(place)) => *place = entry,
                (None, Some(_)) => edits::delete::<E>(catalog, &[position]),
                (_, None) => {}
            }))
        };
        let is_in_base = !matches!(found.entry, EntryRef::Plan(_));
        let text = yaml::write_entry(&E::section(env.catalog)[found.position]);
        Self { problem: widgets::sentence(&found.text), position: found.position, is_in_base, text, read, error: None }
    }

    /// Returns whether the dialog has ended.
    fn show(&mut self, ui: &Ui, env: Env) -> bool {
        let mut is_done = false;
        let is_closed = widgets::dialog(ui, "Mend this entry", 640.0, |ui| {
            widgets::status_line(ui, Tone::Bad, &self.problem);
            widgets::hint(
                ui,
                "This is the entry as the file has it. Correct it, or clear the text to delete the entry.",
            );
            ScrollArea::vertical().max_height(ui.ctx().content_rect().height() - 260.0).show(ui, |ui| {
                let field = TextEdit::multiline(&mut self.text).font(TextStyle::Monospace);
                ui.add(field.desired_width(f32::INFINITY)).accessible_name("The entry as text");
            });
            if let Some(error) = &self.error {
                widgets::status_line(ui, Tone::Bad, &error.to_string());
            }
            widgets::dialog_buttons(ui, |ui| {
                if Action::new("Apply").primary().show(ui).clicked() {
                    let applied = (self.read)(&self.text, self.position).map(|change| self.apply(env, change));
                    (is_done, self.error) = (applied.is_ok(), applied.err());
                }
                widgets::cancel_button(ui);
            });
        });
        is_closed || is_done
    }

    fn apply(&self, env: Env, change: Change) {
        if self.is_in_base { env.cx.edit_base("Mend an entry", change) } else { env.cx.edit("Mend an entry", change) }
    }
}
