//! The clicks, drags, keys and menus that cards and the rows of the course list have in common.

use eframe::egui::{Button, DragAndDrop, Key, Modifiers, PointerButton, Response, ScrollArea, Ui};

use super::{
    change::Change,
    frame::{PlanFrame, Remembered, Reveal, Selection},
    scored_plan::Take,
};
use crate::{
    app::{
        theme::{Tone, colors},
        widgets,
    },
    catalog::{CourseIndex, Entry, Term, shorten},
};

/// The keys of terms 1 to 10.
const DIGITS: [Key; 10] =
    [Key::Num1, Key::Num2, Key::Num3, Key::Num4, Key::Num5, Key::Num6, Key::Num7, Key::Num8, Key::Num9, Key::Num0];

impl PlanFrame<'_> {
    /// `take` is `None` for a row of the course list.
    pub fn handle(&self, ui: &Ui, response: &Response, course: CourseIndex, take: Option<Take>) {
        if response.clicked() {
            self.select(self.selection_after_click(course, take));
            self.asked.reveal.set(Reveal::Scroll);
            response.request_focus();
        }
        if response.drag_started_by(PointerButton::Primary) {
            DragAndDrop::set_payload(ui.ctx(), Remembered::new(self.catalog(), course, take));
        }
        if response.has_focus() {
            self.read_keys(ui, course, take);
        }
        response.context_menu(|ui| self.menu(ui, course, take));
    }

    fn selection_after_click(&self, course: CourseIndex, take: Option<Take>) -> Selection {
        let is_same_take = self.selected_take == take || !self.scored.is_repeatable(course);
        if self.selected == Some(course) && is_same_take {
            Selection::Nothing
        } else {
            take.map_or(Selection::Course(course), Selection::Card)
        }
    }

    fn read_keys(&self, ui: &Ui, course: CourseIndex, take: Option<Take>) {
        let pressed = |modifiers, key| ui.input_mut(|input| input.consume_key(modifiers, key));
        let mut target = DIGITS.iter().position(|&key| pressed(Modifiers::NONE, key)).map(|index| Term::new(index + 1));
        if let Some(take) = take {
            target = target.or(pressed(Modifiers::SHIFT, Key::ArrowLeft).then(|| take.term.previous()));
            target = target.or(pressed(Modifiers::SHIFT, Key::ArrowRight).then(|| take.term.next()));
            if pressed(Modifiers::NONE, Key::Delete) || pressed(Modifiers::NONE, Key::Backspace) {
                self.change(Change::Remove(take));
            }
            if pressed(Modifiers::NONE, Key::P) {
                self.change(Change::TogglePin(take));
                self.follow_keys(Take::among(course, take.term, !self.scored.is_pinned(take)));
            }
        }
        let Some(to) = target.filter(|&target| self.scored.problem.terms().contains(target)) else { return };
        self.change(Change::Place { course, from: take, to });
        match take {
            Some(take) => self.follow_keys(Take::among(course, to, self.scored.is_pinned(take))),
            None => self.go_to_card(Take::among(course, to, false)),
        }
    }

    fn follow_keys(&self, take: Take) {
        self.select(Selection::Card(take));
        self.asked.reveal.set(Reveal::ScrollAndFocus);
    }

    fn menu(&self, ui: &mut Ui, course: CourseIndex, take: Option<Take>) {
        ui.spacing_mut().item_spacing.y = 0.0;
        ui.menu_button(if take.is_some() { "Move to" } else { "Add to" }, |ui| self.term_choices(ui, course, take));
        let mut item = |label: &str, change: Change| {
            if ui.button(label).clicked() {
                self.change(change);
            }
        };
        if let Some(take) = take {
            item(if self.scored.is_pinned(take) { "Unpin" } else { "Pin to this term" }, Change::TogglePin(take));
            item("Take out of the plan", Change::Remove(take));
        }
        item(if self.scored.is_avoided(course) { "Stop avoiding" } else { "Avoid" }, Change::ToggleAvoid(course));
        ui.separator();
        if ui.button("Edit the course").clicked() {
            self.cx.go_to(self.catalog().courses[course].reference());
        }
    }

    /// A menu of the terms, each with whether the course would fit there.
    pub fn term_choices(&self, ui: &mut Ui, course: CourseIndex, from: Option<Take>) {
        ui.set_max_width(420.0);
        ui.spacing_mut().item_spacing.y = 0.0;
        ScrollArea::vertical().show(ui, |ui| {
            for fit in self.scored.fits(self.catalog(), course, from) {
                let name = self.term_name(fit.term);
                let objection = fit.objections.first().map(|text| shorten(text, 44));
                let tone = if objection.is_some() { Tone::Warning } else { Tone::Good };
                let mark = widgets::icon(tone.icon()).color(colors(ui).tone(tone));
                let button = Button::new((mark, &name)).shortcut_text(objection.unwrap_or_else(|| "Fits".into()));
                if ui.add(button).accessible_name(format!("Put in {name}")).clicked() {
                    self.change(Change::Place { course, from, to: fit.term });
                }
            }
        });
    }
}
