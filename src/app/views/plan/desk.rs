//! What the parts of the Plan view share in a frame, and the gestures that cards and list rows have in common.

use std::cell::{Cell, RefCell};

use eframe::egui::{Button, DragAndDrop, Key, Modifiers, Response, Ui};

use super::{
    BoardKey,
    board::{Board, Fit},
    change::Change,
    search::Settings,
};
use crate::{
    app::{
        cx::Cx,
        theme::{Tone, colors},
        widgets,
    },
    catalog::{Catalog, CourseId, CourseIndex, Entry, Term},
};

pub struct Desk<'a> {
    pub cx: &'a Cx,
    pub board: &'a Board,
    pub key: BoardKey,
    pub settings: &'a Settings,
    /// While a search runs, the board has its best plan so far.
    pub searching: bool,
    pub selected: Option<CourseIndex>,
    /// Whether to scroll to the selected card.
    pub reveal: bool,
    /// Where the dragged course would fit.
    pub drag: Option<Drag<'a>>,
    pub asked: &'a Asked,
}

pub struct Drag<'a> {
    pub course: CourseIndex,
    pub from: Option<Term>,
    pub fits: &'a [Fit],
}

/// The payload of a drag. It holds an id, because the catalog may change before the drop.
pub struct Dragged {
    pub course: CourseId,
    pub from: Option<Term>,
}

/// What the user asked for in this frame. The view acts on it at the end.
#[derive(Default)]
pub struct Asked {
    pub change: Cell<Option<Change>>,
    pub selection: Cell<Option<Option<CourseIndex>>>,
    pub reveal: Cell<bool>,
    pub request: RefCell<Option<Request>>,
}

pub enum Request {
    Find,
    Polish,
    Keep,

    /// Shows these terms as a plan that is not in the catalog yet.
    Preview {
        name: String,
        terms: Vec<Vec<CourseId>>,
    },
}

impl Desk<'_> {
    pub fn catalog(&self) -> &Catalog {
        self.cx.catalog()
    }

    pub fn change(&self, change: Change) {
        self.asked.change.set(Some(change));
    }

    pub fn request(&self, request: Request) {
        self.asked.request.replace(Some(request));
    }

    pub fn select(&self, course: Option<CourseIndex>) {
        self.asked.selection.set(Some(course));
    }

    pub fn go_to_card(&self, course: CourseIndex) {
        self.select(Some(course));
        self.asked.reveal.set(true);
    }

    /// Makes a card, or a row of the course list, answer to clicks, drags, keys and its menu.
    pub fn handle(&self, ui: &Ui, response: &Response, course: CourseIndex, term: Option<Term>) {
        if response.clicked() {
            self.select((self.selected != Some(course)).then_some(course));
            self.asked.reveal.set(true);
            response.request_focus();
        }
        if response.drag_started_by(eframe::egui::PointerButton::Primary) {
            DragAndDrop::set_payload(
                ui.ctx(),
                Dragged { course: self.catalog().courses[course].id.clone(), from: term },
            );
        }
        if response.has_focus() {
            self.read_keys(ui, course, term);
        }
        response.context_menu(|ui| self.menu(ui, course, term));
    }

    fn read_keys(&self, ui: &Ui, course: CourseIndex, term: Option<Term>) {
        const DIGITS: [Key; 10] = [
            Key::Num1,
            Key::Num2,
            Key::Num3,
            Key::Num4,
            Key::Num5,
            Key::Num6,
            Key::Num7,
            Key::Num8,
            Key::Num9,
            Key::Num0,
        ];
        let pressed = |modifiers, key| ui.input_mut(|input| input.consume_key(modifiers, key));
        let mut target = DIGITS.iter().position(|&key| pressed(Modifiers::NONE, key)).map(|index| Term::new(index + 1));
        if let Some(term) = term {
            target = target.or(pressed(Modifiers::SHIFT, Key::ArrowLeft).then(|| term.previous()));
            target = target.or(pressed(Modifiers::SHIFT, Key::ArrowRight).then(|| term.next()));
            if pressed(Modifiers::NONE, Key::Delete) || pressed(Modifiers::NONE, Key::Backspace) {
                self.change(Change::Remove(course, term));
            }
            if pressed(Modifiers::NONE, Key::P) {
                self.change(Change::TogglePin(course));
            }
        }
        if let Some(target) = target.filter(|&target| self.board.problem.terms().contains(target)) {
            self.change(Change::Place(course, target));
            self.go_to_card(course);
        }
    }

    fn menu(&self, ui: &mut Ui, course: CourseIndex, term: Option<Term>) {
        ui.spacing_mut().item_spacing.y = 0.0;
        ui.menu_button(if term.is_some() { "Move to" } else { "Add to" }, |ui| self.term_choices(ui, course));
        let mut item = |label: &str, change: Change| {
            if ui.button(label).clicked() {
                self.change(change);
            }
        };
        if let Some(term) = term {
            item(if self.board.is_pinned(course) { "Unpin" } else { "Pin to this term" }, Change::TogglePin(course));
            item("Take out of the plan", Change::Remove(course, term));
        }
        item(if self.board.is_avoided(course) { "Stop avoiding" } else { "Avoid" }, Change::ToggleAvoid(course));
        ui.separator();
        if ui.button("Edit the course").clicked() {
            self.cx.go_to(self.catalog().courses[course].reference());
        }
    }

    /// A menu of the terms, each with whether the course would fit there.
    pub fn term_choices(&self, ui: &mut Ui, course: CourseIndex) {
        ui.set_max_width(420.0);
        ui.spacing_mut().item_spacing.y = 0.0;
        eframe::egui::ScrollArea::vertical().show(ui, |ui| {
            for fit in self.board.fits(self.catalog(), course) {
                let name = self.catalog().program.term_name(fit.term);
                let objection = fit.objections.first().map(|text| crate::catalog::shorten(text, 44));
                let tone = if objection.is_some() { Tone::Warning } else { Tone::Good };
                let mark = widgets::icon(tone.icon()).color(colors(ui).tone(tone));
                let button = Button::new((mark, &name)).shortcut_text(objection.unwrap_or_else(|| "Fits".into()));
                if ui.add(button).accessible_name(format!("Put in {name}")).clicked() {
                    self.change(Change::Place(course, fit.term));
                }
            }
        });
    }
}
