//! Ctrl+K: finds any entry or command by typing.

use eframe::egui::{Align2, Color32, Frame, Id, Modal, Ui, vec2};
use egui_material_icons::{MaterialIcon, icons::ICON_KEYBOARD_COMMAND_KEY};

use crate::{
    app::{
        cache::Cached,
        command::{Command, Editor, View},
        cx::Cx,
        document::Revision,
        theme::space,
        widgets::{self, ListKeys, Query, Row},
    },
    catalog::{Entry, EntryRef, Section},
};

#[derive(Default)]
pub struct Palette {
    text: String,
    highlighted: usize,
    hits: Cached<(String, Revision), Vec<Hit>>,
}

struct Hit {
    label: String,
    detail: String,
    icon: MaterialIcon,
    /// Lower is a better match.
    rank: u8,
    target: Target,
}

enum Target {
    Command(Command),
    Entry(EntryRef),
}

impl Palette {
    /// Returns true when it closes.
    pub fn show(&mut self, ui: &mut Ui, cx: &Cx) -> bool {
        let id = Id::unique("palette");
        let area = Modal::default_area(id).anchor(Align2::CENTER_TOP, vec2(0.0, 72.0));
        let modal = Modal::new(id).area(area).frame(Frame::window(ui.style()).inner_margin(space::S));
        let response = modal.backdrop_color(Color32::from_black_alpha(60)).show(ui.ctx(), |ui| {
            ui.set_width(540.0);
            let keys = ListKeys::consume(ui);
            let field = widgets::search_box(ui, &mut self.text, "Find an entry or a command", f32::INFINITY);
            field.request_focus();
            let hits = self.hits.get((self.text.clone(), cx.revision()), || search(ui, cx, self.text.trim()));
            if hits.is_empty() {
                widgets::hint(ui, "Nothing matches. Try part of a name or an id.");
                return;
            }
            let row = |position: usize| {
                let hit = &hits[position];
                Row::new(&hit.label).detail(&hit.detail).icon(hit.icon)
            };
            if let Some(position) = keys.list(ui, hits.len(), &mut self.highlighted, field.changed(), row) {
                match &hits[position].target {
                    Target::Command(command) => cx.run(*command),
                    Target::Entry(entry) => cx.go_to(entry.clone()),
                }
                ui.close();
            }
        });
        response.should_close()
    }
}

fn search(ui: &Ui, cx: &Cx, typed: &str) -> Vec<Hit> {
    let query = Query::new(typed);
    let is_offered = |command: &Command| *command != Command::Palette && !Command::FOCUS_MOVES.contains(command);
    let commands = Command::all().filter(is_offered).filter(|&command| cx.can_run(command));
    let mut hits: Vec<Hit> = commands
        .filter(|command| query.matches(&[command.label()]))
        .map(|command| Hit {
            label: command.full_label(&cx.document),
            detail: command.shortcut_text(ui.ctx()),
            icon: if let Command::Show(view) = command { view.icon() } else { ICON_KEYBOARD_COMMAND_KEY },
            rank: rank(typed, command.label()),
            target: Target::Command(command),
        })
        .collect();
    if !typed.is_empty() {
        let catalog = cx.catalog();
        hits.extend(entries(&catalog.objectives, View::Editor(Editor::Objectives), typed));
        hits.extend(entries(&catalog.profiles, View::Editor(Editor::Profiles), typed));
        hits.extend(entries(&catalog.plans, View::Plan, typed));
        hits.extend(entries(&catalog.scenarios, View::Redesign, typed));
        hits.extend(entries(&catalog.cohorts, View::Redesign, typed));
        hits.extend(entries(&catalog.courses, View::Editor(Editor::Courses), typed));
        hits.extend(entries(&catalog.knowledge, View::Editor(Editor::Knowledge), typed));
    }
    hits.sort_by_key(|hit| hit.rank);
    hits
}

fn entries<E: Entry>(section: &Section<E>, view: View, typed: &str) -> Vec<Hit> {
    let query = Query::new(typed);
    let found = section.iter().filter(|entry| query.matches(&[entry.label(), entry.id().as_ref()]));
    let hits = found.map(|entry| Hit {
        label: entry.label().into(),
        detail: format!("{} {}", E::NOUN, entry.id()),
        icon: view.icon(),
        rank: rank(typed, entry.label()).min(rank(typed, entry.id().as_ref())),
        target: Target::Entry(entry.reference()),
    });
    hits.collect()
}

/// The whole text beats its beginning, which beats any other part.
fn rank(typed: &str, text: &str) -> u8 {
    let begins = text.get(..typed.len()).is_some_and(|start| start.eq_ignore_ascii_case(typed));
    u8::from(!begins) + u8::from(!begins || text.len() > typed.len())
}
