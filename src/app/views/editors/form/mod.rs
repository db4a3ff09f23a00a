//! A form shows the fields of an entry, or of several at once, with their problems, and turns each change into an edit.

mod chips;
mod decay;
mod fit;
mod inputs;
mod levels;
mod lists;
mod offered;
mod optional;
mod requirements;
mod requisite;
mod unread;

use std::cell::{Cell, RefCell};

use eframe::egui::{Align, Frame, Layout, RichText, Ui, UiBuilder, vec2};

pub use self::{
    chips::{chips, tags},
    decay::{decay, decay_in_words, decay_name, optional_decay},
    inputs::{
        Amount, COURSES, CREDITS, area, bounds, buffered, credits, level, long_text, number, optional_number, text,
    },
    levels::{LevelList, Scale, depth, lessons, set_gain},
    lists::{courses, items, lazy_row, per_item, pick_item, takes},
    offered::{offered, offered_in_words},
    optional::{Optional, optional_fields},
    requirements::{Counting, groups, limits, passed},
    requisite::requisite,
};
use super::facts::Env;
use crate::{
    app::{
        theme::{RADIUS, ROW_HEIGHT, Tone, colors, font, space},
        widgets,
    },
    catalog::{Catalog, Diagnostic, EntryRef, Program, Severity, Unread, edits::Listed},
    problem::counted,
};

const LABEL_WIDTH: f32 = 104.0;

/// What a form can edit.
pub trait Subject: Sized + 'static {
    fn at(catalog: &Catalog, position: usize) -> &Self;
    fn at_mut(catalog: &mut Catalog, position: usize) -> Option<&mut Self>;
    fn place(&self) -> EntryRef;
    fn set_aside(&self) -> &[Unread];
    fn set_aside_mut(&mut self) -> &mut Vec<Unread>;
    /// What an undo step calls `count` entries, of which this is the first.
    fn called(&self, count: usize) -> String;
}

impl<E: Listed> Subject for E {
    fn at(catalog: &Catalog, position: usize) -> &Self {
        &E::section(catalog)[position]
    }

    fn at_mut(catalog: &mut Catalog, position: usize) -> Option<&mut Self> {
        let section = E::section_mut(catalog);
        (position < section.len()).then(|| section.at_mut(position))
    }

    fn place(&self) -> EntryRef {
        self.reference()
    }

    fn set_aside(&self) -> &[Unread] {
        self.unread()
    }

    fn set_aside_mut(&mut self) -> &mut Vec<Unread> {
        self.head().unread
    }

    fn called(&self, count: usize) -> String {
        if count == 1 { self.label().into() } else { counted(count, E::NOUN) }
    }
}

macro_rules! single_subject {
    ($type:ident, $name:literal, $catalog:ident => $shared:expr, $exclusive:expr) => {
        impl Subject for $type {
            fn at($catalog: &Catalog, _: usize) -> &Self {
                $shared
            }

            fn at_mut($catalog: &mut Catalog, _: usize) -> Option<&mut Self> {
                Some($exclusive)
            }

            fn place(&self) -> EntryRef {
                EntryRef::$type
            }

            fn set_aside(&self) -> &[Unread] {
                &self.unread
            }

            fn set_aside_mut(&mut self) -> &mut Vec<Unread> {
                &mut self.unread
            }

            fn called(&self, _: usize) -> String {
                $name.into()
            }
        }
    };
}

single_subject!(Catalog, "the catalog", catalog => catalog, catalog);
single_subject!(Program, "the program", catalog => &catalog.program, &mut catalog.program);

/// One field of an entry of type `E`. Make one with [`field!`].
pub struct Field<E, T> {
    pub key: &'static str,
    pub label: &'static str,
    pub help: &'static str,
    pub get: fn(&E) -> &T,
    pub get_mut: fn(&mut E) -> &mut T,
}

impl<E> Field<E, E> {
    /// For a control that changes more than its own key, as a lesson does with its ceiling and its mark.
    /// Use it only in the form of a single entry.
    pub fn with_entry(key: &'static str, label: &'static str, help: &'static str) -> Self {
        Self { key, label, help, get: |entry| entry, get_mut: |entry| entry }
    }
}

/// `field!(credits, "Credits")`, and optionally what it means.
macro_rules! field {
    ($key:ident, $label:literal) => {
        field!($key, $label, "")
    };
    ($key:ident, $label:literal, $help:expr) => {
        $crate::app::views::editors::form::Field {
            key: stringify!($key),
            label: $label,
            help: $help,
            get: |entry| &entry.$key,
            get_mut: |entry| &mut entry.$key,
        }
    };
}
pub(super) use field;

/// The field that a link or a problem led to.
#[derive(Default)]
pub struct Mark {
    field: String,
    is_new: Cell<bool>,
}

impl Mark {
    pub fn on(field: &str) -> Self {
        Self { field: field.into(), is_new: true.into() }
    }
}

pub struct Form<'a, E> {
    pub env: Env<'a>,
    /// The first of the entries. Its values are the ones shown.
    pub entry: &'a E,
    pub positions: &'a [usize],
    mark: &'a Mark,
    /// Those that no field has shown yet.
    problems: RefCell<Vec<&'a Diagnostic>>,
}

impl<'a, E: Subject> Form<'a, E> {
    /// `positions` may not be empty.
    pub fn new(env: Env<'a>, positions: &'a [usize], mark: &'a Mark) -> Self {
        let entry = E::at(env.catalog, positions[0]);
        let place = entry.place();
        let all = env.cx.document.diagnostics().iter();
        let problems = all.filter(|found| [found.position] == positions && found.entry == place).collect();
        Self { env, entry, positions, mark, problems: RefCell::new(problems) }
    }

    pub fn is_single(&self) -> bool {
        self.positions.len() == 1
    }

    /// Changes every entry of the form. `what` completes "Change … of".
    pub fn edit(&self, what: &str, change: impl Fn(&mut E) + 'static) {
        let positions = self.positions.to_vec();
        let label = format!("Change “{what}” of {}", self.entry.called(positions.len()));
        self.env.cx.edit(label, move |catalog| {
            for position in positions {
                E::at_mut(catalog, position).into_iter().for_each(&change);
            }
        });
    }

    /// A field with its label beside it. `control` is given the label as its accessible name.
    pub fn line<T>(&self, ui: &mut Ui, field: Field<E, T>, control: impl FnOnce(&mut Ui, &str, &mut T))
    where
        T: Clone + PartialEq + 'static,
    {
        self.slot(ui, field.key, |ui| labelled(ui, field.label, field.help, |ui| self.control(ui, &field, control)));
    }

    /// A field with its label above it.
    pub fn section<T>(&self, ui: &mut Ui, field: Field<E, T>, control: impl FnOnce(&mut Ui, &str, &mut T))
    where
        T: Clone + PartialEq + 'static,
    {
        ui.add_space(space::S);
        self.slot(ui, field.key, |ui| {
            subheading(ui, field.label, field.help);
            self.control(ui, &field, control);
        });
    }

    /// The place of the field `key`: its contents, its problems and its mark.
    pub fn slot(&self, ui: &mut Ui, key: &str, contents: impl FnOnce(&mut Ui)) {
        const PROBLEMS_SHOWN: usize = 5;
        let is_marked = self.mark.field == key;
        let mut frame = Frame::new().corner_radius(RADIUS).inner_margin(space::XS).outer_margin(-space::XS);
        if is_marked {
            frame = frame.fill(colors(ui).tint(Tone::Accent));
        }
        let problems: Vec<_> = self.problems.borrow_mut().extract_if(.., |found| found.field == key).collect();
        let body = |ui: &mut Ui| {
            ui.take_available_width();
            contents(ui);
            for found in problems.iter().take(PROBLEMS_SHOWN) {
                widgets::status_line(ui, tone_of(found.severity), &widgets::sentence(&found.text));
            }
            unread::mend(ui, self, key);
        };
        let rect = stable(ui, key, |ui| frame.show(ui, body).response.rect);
        if is_marked && self.mark.is_new.replace(false) {
            ui.scroll_to_rect(rect, Some(Align::Center));
        }
    }

    /// The problems that belong to no field, such as a misspelt key. Call it last.
    pub fn other_problems(&self, ui: &mut Ui) {
        const MOST: usize = 50;
        for _ in 0..MOST {
            let Some(key) = self.problems.borrow().first().map(|&found| found.field.as_str()) else { return };
            ui.add_space(space::S);
            self.slot(ui, key, |_| {});
        }
    }

    fn control<T>(&self, ui: &mut Ui, field: &Field<E, T>, control: impl FnOnce(&mut Ui, &str, &mut T))
    where
        T: Clone + PartialEq + 'static,
    {
        let (key, get_mut, shown) = (field.key, field.get_mut, (field.get)(self.entry));
        // What was set aside is mended first, so that a change here cannot silently replace it.
        let is_held = self.entry.set_aside().iter().any(|unread| unread.field() == key && !unread.yaml.is_empty());
        let mut value = shown.clone();
        ui.add_enabled_ui(!is_held || !self.is_single(), |ui| control(ui, field.label, &mut value));
        let differs = self.positions.iter().any(|&other| (field.get)(E::at(self.env.catalog, other)) != shown);
        if differs && offer_for_all(ui, field.label) || value != *shown {
            self.edit(field.label, move |entry| {
                *get_mut(entry) = value.clone();
                entry.set_aside_mut().retain(|unread| unread.path != [key]);
            });
        }
    }
}

fn offer_for_all(ui: &mut Ui, label: &str) -> bool {
    let row = |ui: &mut Ui| {
        widgets::hint(ui, "They differ.");
        ui.link("Use this for all").accessible_name(format!("Use this for all: {label}")).clicked()
    };
    ui.horizontal(row).inner
}

/// Gives the contents ids that do not depend on what comes before them, so that a drag survives a change there.
pub fn stable<R>(ui: &mut Ui, salt: impl std::hash::Hash + std::fmt::Debug, contents: impl FnOnce(&mut Ui) -> R) -> R {
    ui.scope_builder(UiBuilder::new().scope_id(ui.make_persistent_id(salt)), contents).inner
}

pub fn labelled<R>(ui: &mut Ui, label: &str, help: &str, contents: impl FnOnce(&mut Ui) -> R) -> R {
    let row = |ui: &mut Ui| {
        ui.allocate_ui_with_layout(vec2(LABEL_WIDTH, ROW_HEIGHT), Layout::left_to_right(Align::Center), |ui| {
            ui.set_min_size(vec2(LABEL_WIDTH, ROW_HEIGHT));
            ui.spacing_mut().item_spacing.x = space::XS;
            widgets::hint(ui, label);
            explain(ui, help);
        });
        ui.vertical(contents).inner
    };
    ui.horizontal_top(row).inner
}

pub fn subheading(ui: &mut Ui, label: &str, help: &str) {
    ui.allocate_ui_with_layout(vec2(ui.available_width(), space::L), Layout::left_to_right(Align::Center), |ui| {
        ui.spacing_mut().item_spacing.x = space::XS;
        ui.label(RichText::new(label).font(font::strong()));
        explain(ui, help);
    });
}

fn explain(ui: &mut Ui, help: &str) {
    if !help.is_empty() {
        widgets::help(ui, help);
    }
}

pub fn tone_of(severity: Severity) -> Tone {
    match severity {
        Severity::Error => Tone::Bad,
        Severity::Warning => Tone::Warning,
    }
}
