//! One section of the catalog: a table with search and filters, beside the form of what is selected.

mod columns;
mod details;
mod dialogs;
mod selection;
mod table;

use eframe::egui::{Button, Frame, Key, Ui};
use egui_material_icons::icons::{ICON_ADD, ICON_SEARCH_OFF};

pub use self::columns::{Cell, Column};
use self::{columns::Sort, dialogs::Dialog, selection::Selection, table::Table};
use super::{
    facts::Env,
    form::{self, Form, Mark},
};
use crate::{
    app::{
        cache::Cached,
        command::{Editor, View},
        document::Revision,
        jobs::Live,
        theme::colors,
        widgets::{self, Action, Choice, Picked, Picker, Query},
    },
    catalog::{
        Entry,
        edits::{Listed, Use},
    },
    problem::counted,
};

/// What differs between the editors of two sections.
pub trait Kind: Default {
    type Entry: Listed;
    const EDITOR: Editor;
    /// What such entries are for, shown while there are none.
    const PURPOSE: &str;
    const FORM_WIDTH: f32 = 420.0;

    /// Those after the name.
    fn columns(&self) -> Vec<Column>;
    fn cell(&self, env: Env, position: usize, column: usize) -> Cell;
    /// Every field but the name, the id and the description. The form may hold several entries.
    fn fields(&mut self, ui: &mut Ui, form: &Form<Self::Entry>);

    /// Its own filters and actions.
    fn toolbar(&mut self, _ui: &mut Ui, _env: Env, _filter: &mut Filter) {}

    /// Whether the entry passes the filters that [`Self::toolbar`] sets.
    fn passes(_env: Env, _entry: &Self::Entry, _filter: &Filter) -> bool {
        true
    }

    fn blank(_env: Env, _filter: &Filter) -> Self::Entry {
        Self::Entry::default()
    }
}

#[derive(Clone, Default, PartialEq)]
pub struct Filter {
    search: String,
    only_problems: bool,
    pub area: Option<String>,
    pub season: Option<String>,
    /// The version of the metrics that are shown. It hides no row, but their order may depend on it.
    pub metrics: Option<Revision>,
}

/// What the rows depend on. A sort comes with the position of its column.
type Listing = (Revision, Filter, Option<(Sort, usize)>);

#[derive(Default)]
pub struct Browser<K> {
    pub kind: K,
    filter: Filter,
    sort: Option<Sort>,
    rows: Cached<Listing, Vec<usize>>,
    selection: Selection,
    /// The entry to select in the next frame, by which time it exists: its id, and its position if ids may repeat.
    wanted: Option<(String, Option<usize>)>,
    mark: Mark,
    /// Whether the table is to take the focus, so that the arrows go on from an entry that was looked up.
    wants_focus: bool,
    uses: Live<String, Vec<Use>>,
    dialog: Option<Dialog>,
}

impl<K: Kind> Browser<K> {
    pub fn reveal(&mut self, id: &str, position: Option<usize>, field: &str) -> Editor {
        (self.wanted, self.mark) = (Some((id.into(), position)), Mark::on(field));
        self.wants_focus = field.is_empty();
        K::EDITOR
    }

    pub fn show(&mut self, ui: &mut Ui, env: Env) {
        let section = K::Entry::section(env.catalog);
        self.selection.follow(section);
        let is_revealing = self.select_wanted(env);
        widgets::toolbar(ui, "entries", |ui| self.toolbar(ui, env));
        if section.is_empty() {
            widgets::page(ui, |ui| self.invitation(ui));
        } else {
            widgets::inspector(ui, View::Editor(K::EDITOR).words().0, K::FORM_WIDTH, |ui| self.details(ui, env));
            Frame::new().fill(colors(ui).canvas).show(ui, |ui| self.table(ui, env, is_revealing));
        }
        self.dialog(ui, env);
        self.selection.remember(section);
    }

    fn select_wanted(&mut self, env: Env) -> bool {
        let section = K::Entry::section(env.catalog);
        let Some((id, position)) = self.wanted.take() else { return false };
        let Some(position) = position.filter(|&at| at < section.len()).or_else(|| section.position(id)) else {
            return false;
        };
        self.selection.only(position);
        if !Self::is_shown(env, position, &self.filter, &Query::new(&self.filter.search)) {
            self.filter = Filter::default();
        }
        true
    }

    fn toolbar(&mut self, ui: &mut Ui, env: Env) {
        let section = K::Entry::section(env.catalog);
        if Action::new(&format!("Add {}", K::Entry::NOUN)).icon(ICON_ADD).primary().show(ui).clicked() {
            self.dialog = Some(Dialog::add());
        }
        let search = format!("Search {}", counted(section.len(), K::Entry::NOUN));
        widgets::search_box(ui, &mut self.filter.search, &search, 224.0);
        self.kind.toolbar(ui, env, &mut self.filter);
        if self.filter.only_problems || !env.cx.document.diagnostics().is_empty() {
            let button = Button::new("Has problems").selected(self.filter.only_problems);
            self.filter.only_problems ^=
                ui.add(button).on_hover_text("Show only those with an error or a warning").clicked();
        }
    }

    fn invitation(&mut self, ui: &mut Ui) {
        let noun = K::Entry::NOUN;
        widgets::empty_state(ui, View::Editor(K::EDITOR).icon(), &format!("No {noun}s yet"), K::PURPOSE, |ui| {
            if Action::new(&format!("Add the first {noun}")).show(ui).clicked() {
                self.dialog = Some(Dialog::add());
            }
        });
    }

    fn is_shown(env: Env, position: usize, filter: &Filter, query: &Query) -> bool {
        let entry = &K::Entry::section(env.catalog)[position];
        query.matches(&[entry.label(), entry.id().as_ref(), entry.description()])
            && (!filter.only_problems || env.facts.severity(&entry.reference(), position).is_some())
            && K::passes(env, entry, filter)
    }

    fn table(&mut self, ui: &mut Ui, env: Env, scroll_to_cursor: bool) {
        let section = K::Entry::section(env.catalog);
        let mut columns: Vec<Column> = [Column::NAME].into_iter().chain(self.kind.columns()).collect();
        let cell = |position: usize, column: usize| match column.checked_sub(1) {
            Some(column) => self.kind.cell(env, position, column),
            None => {
                let entry = &section[position];
                Cell::text(entry.label()).marked(env.facts.severity(&entry.reference(), position).map(form::tone_of))
            }
        };
        let sort = self.sort.and_then(|sort| Some((sort, columns.iter().position(|it| it.title == sort.column)?)));
        let rows = self.rows.get((env.cx.revision(), self.filter.clone(), sort), || {
            let query = Query::new(&self.filter.search);
            let rows =
                (0..section.len()).filter(|&position| Self::is_shown(env, position, &self.filter, &query)).collect();
            if let Some((sort, column)) = sort { sort.apply(rows, |row| cell(row, column)) } else { rows }
        });
        Column::keep_those_that_fit(&mut columns, ui.available_width());
        if rows.is_empty() {
            return widgets::empty_state(
                ui,
                ICON_SEARCH_OFF,
                "Nothing matches",
                "Try other words, or fewer filters.",
                |ui| {
                    if Action::new("Show all").show(ui).clicked() {
                        self.filter = Filter::default();
                    }
                },
            );
        }
        let before = self.selection.cursor;
        let name = format!("Table of {}s", K::Entry::NOUN);
        let (sort, selection) = (&mut self.sort, &mut self.selection);
        let table =
            Table { name: &name, columns: &columns, rows, cell: &cell, sort, selection, scroll_to_cursor }.show(ui);
        // The palette keeps the focus from everything under it until a frame after it has closed.
        if self.wants_focus && ui.memory(|memory| memory.allows_interaction(ui.layer_id())) {
            self.wants_focus = false;
            table.request_focus();
            ui.ctx().request_repaint();
        }

        if self.selection.cursor != before {
            self.mark = Mark::default();
            ui.ctx().request_repaint();
        }
        if table.has_focus() && ui.input(|input| input.key_pressed(Key::Delete)) {
            self.dialog = Some(Dialog::delete());
        }
    }
}

/// A drop-down that narrows a list to one of `options`, or to none of them: `all`.
pub fn narrow<'a, I>(ui: &mut Ui, name: &str, all: &'a str, chosen: &mut Option<String>, options: impl FnOnce() -> I)
where
    I: IntoIterator<Item = &'a str>,
{
    let choices = || {
        let options = [None].into_iter().chain(options().into_iter().map(Some));
        options.map(|option| (option, Choice { label: option.unwrap_or(all), detail: "" }))
    };
    if let Some(Picked::Existing(option)) =
        Picker::new(name, chosen.as_deref().unwrap_or(all)).width(124.0).show(ui, choices)
    {
        *chosen = option.map(String::from);
    }
}
