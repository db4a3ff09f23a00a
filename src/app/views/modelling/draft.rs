//! The preview of a draft. Adding it is one undo step.

use std::time::Duration;

use eframe::egui::{ScrollArea, Ui};
use foldhash::HashMap;

use super::list_height;
use crate::{
    app::{
        cx::Cx,
        jobs::Live,
        theme::{ROW_HEIGHT, Tone},
        widgets::{self, Action, Row},
    },
    catalog::{Catalog, Entry, KnowledgeId},
    knowledge::{
        Depth, Need,
        draft::{Draft, draft},
    },
    problem::counted,
    solve::{Monitor, Options},
};

const TIME_FOR_EACH_VERDICT: Duration = Duration::from_secs(5);

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Tab {
    #[default]
    Waits,
    Items,
}

#[derive(Default)]
pub struct DraftPreview {
    job: Live<(), Preview>,
    /// `None` until there is a draft to choose it for.
    tab: Option<Tab>,
}

struct Preview {
    draft: Draft,
    changes_anything: bool,
    /// The name of each new item, and how it is used.
    items: Vec<(String, String)>,
}

impl DraftPreview {
    /// Returns true when it closes.
    pub fn show(&mut self, ui: &Ui, cx: &Cx) -> bool {
        let answer = self.job.get(cx, (), "Drafting", || preview).filter(|answer| !answer.stale);
        let preview = answer.map(|answer| answer.value);
        widgets::dialog(ui, "Draft from requisites", 720.0, |ui| {
            widgets::hint(
                ui,
                format!(
                    "A prerequisite says that one course needs what another teaches. Each course that others build on \
                     develops an item to {}. Those that follow need up to {} of it, and keep it in use.",
                    Depth::default().up_to(),
                    Need::default().level()
                ),
            );
            match preview {
                None => widgets::working(ui, "Drafting, and trying the draft on every objective…"),
                Some(preview) if preview.changes_anything => contents(ui, preview, &mut self.tab),
                Some(_) => {
                    let text = "There is nothing to draft: either no course has a requisite, or knowledge already links them all.";
                    widgets::status_line(ui, Tone::Neutral, text);
                }
            }
            widgets::dialog_buttons(ui, |ui| {
                let ready = preview.filter(|preview| preview.changes_anything);
                let add = Action::new("Add the draft").primary().enabled(ready.is_some()).show(ui);
                if let Some(Preview { draft, .. }) = ready.filter(|_| add.clicked()) {
                    let Catalog { knowledge, courses, profiles, .. } = draft.catalog.clone();
                    cx.edit("Draft from requisites", move |catalog| {
                        (catalog.knowledge, catalog.courses, catalog.profiles) = (knowledge, courses, profiles);
                    });
                    ui.close();
                }
                widgets::cancel_button(ui);
            });
        })
    }
}

fn preview(catalog: &Catalog, monitor: &Monitor) -> Preview {
    let draft = draft(catalog, &Options { time_limit: TIME_FOR_EACH_VERDICT, ..Options::default() }, monitor);
    let mut users: HashMap<&KnowledgeId, usize> = HashMap::default();
    for item in draft.catalog.courses.iter().flat_map(|course| &course.refreshes) {
        *users.entry(item).or_default() += 1;
    }
    let new_items = draft.catalog.knowledge.iter().skip(catalog.knowledge.len());
    let used_by = |item| format!("used by {}", counted(users.get(item).copied().unwrap_or(0), "course"));
    let items = new_items.map(|item| (item.label().to_owned(), used_by(&item.id))).collect();
    Preview { changes_anything: draft.catalog != *catalog, items, draft }
}

fn contents(ui: &mut Ui, Preview { draft, items, .. }: &Preview, tab: &mut Option<Tab>) {
    ui.label(draft.summary().join(" "));
    let tab = tab.get_or_insert(if draft.waits.is_empty() { Tab::Items } else { Tab::Waits });
    widgets::tabs(ui, tab, &[(Tab::Waits, "The longest gaps between learning and use"), (Tab::Items, "The new items")]);
    let height = list_height(ui, 400.0);
    let area = ScrollArea::vertical().auto_shrink(false).min_scrolled_height(height).max_height(height);
    match tab {
        Tab::Waits => {
            area.id_salt("waits").show(ui, |ui| {
                if draft.waits.is_empty() {
                    widgets::hint(ui, "In the plans that were tried, no knowledge lies unused before it is needed.");
                }
                for wait in &draft.waits {
                    let tone = if wait.left < wait.needed { Tone::Warning } else { Tone::Neutral };
                    widgets::status_line(ui, tone, &wait.in_words(&draft.catalog));
                }
            });
        }
        Tab::Items => {
            ui.spacing_mut().item_spacing.y = 0.0;
            area.id_salt("items").show_rows(ui, ROW_HEIGHT, items.len(), |ui, rows| {
                for (name, used_by) in &items[rows] {
                    Row::new(name).detail(used_by).sense(eframe::egui::Sense::hover()).show(ui);
                }
            });
        }
    }
}
