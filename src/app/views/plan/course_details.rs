//! The selected course, in the inspector.

use eframe::egui::{Label, Popup, Ui};
use egui_material_icons::icons::{ICON_BLOCK, ICON_CLOSE, ICON_PUSH_PIN};

use super::{board::Relation, change::Change, desk::Desk, roles::Swaps};
use crate::{
    app::{
        theme::{Tone, colors, space},
        widgets::{self, Action},
    },
    catalog::{CourseIndex, Entry, ItemIndex, Level, Term},
    problem::Violation,
};

#[derive(Default)]
pub struct CourseDetails {
    swaps: Swaps,
}

impl CourseDetails {
    pub fn show(&mut self, ui: &mut Ui, desk: &Desk, course: CourseIndex) {
        let (board, term) = (desk.board, desk.board.term_of(course));
        title(ui, desk, course);
        for fault in board.faults.iter().filter(|fault| fault.course == Some(course)) {
            widgets::status_line(ui, Tone::Bad, &fault.sentence);
        }
        desk.role_line(ui, course);
        ui.horizontal_wrapped(|ui| {
            ui.spacing_mut().item_spacing = [space::XS; 2].into();
            buttons(ui, desk, course, term);
        });
        if let Some(term) = term {
            self.swaps.picker(ui, desk, course, term);
        }
        needs(ui, desk, course, term);
        lessons(ui, desk, course);
        related(ui, desk, course, Relation::Feeds, "Fed by");
        related(ui, desk, course, Relation::IsFed, "Feeds");
    }
}

fn title(ui: &mut Ui, desk: &Desk, course: CourseIndex) {
    let (catalog, entry) = (desk.catalog(), &desk.catalog().courses[course]);
    ui.with_layout(eframe::egui::Layout::right_to_left(eframe::egui::Align::Min), |ui| {
        if widgets::icon_button(ui, ICON_CLOSE, "Clear the selection").clicked() {
            desk.select(None);
        }
        ui.vertical(|ui| {
            ui.spacing_mut().item_spacing.y = 2.0;
            if ui.link(widgets::strong(entry.label())).on_hover_text("Edit the course").clicked() {
                desk.cx.go_to(entry.reference());
            }
            let offered = match desk.board.problem.courses[course].offered {
                terms if terms.is_empty() => "never offered".into(),
                terms => format!("offered in {}", catalog.terms_in_words(terms)),
            };
            widgets::hint(ui, format!("{} · {} credits · {offered}", entry.id, entry.credits));
        });
    });
    if !entry.note.is_empty() {
        widgets::hint(ui, format!("Note: {}", entry.note));
    }
}

fn buttons(ui: &mut Ui, desk: &Desk, course: CourseIndex, term: Option<Term>) {
    let board = desk.board;
    let place = Action::new(if term.is_some() { "Move to…" } else { "Add to…" }).show(ui);
    Popup::menu(&place).show(|ui| desk.term_choices(ui, course));
    let mut offer = |action: Action, about: &str, change: Change| {
        if action.show(ui).on_hover_text(about).clicked() {
            desk.change(change);
        }
    };
    if let Some(term) = term {
        let pin = Action::new(if board.is_pinned(course) { "Unpin" } else { "Pin" }).icon(ICON_PUSH_PIN);
        offer(pin, "The search keeps a pinned course in its term.", Change::TogglePin(course));
        offer(Action::new("Take out"), "Takes the course out of this plan.", Change::Remove(course, term));
    }
    let avoid = Action::new(if board.is_avoided(course) { "Stop avoiding" } else { "Avoid" }).icon(ICON_BLOCK);
    offer(avoid, "The search never picks an avoided course.", Change::ToggleAvoid(course));
}

fn needs(ui: &mut Ui, desk: &Desk, course: CourseIndex, term: Option<Term>) {
    let (board, catalog) = (desk.board, desk.catalog());
    let rules = &board.problem.courses[course];
    if !rules.needs.is_empty() || !rules.requisites.is_empty() {
        widgets::caption(ui, "Needs on entry");
    }
    for need in &rules.needs {
        let item = &catalog.knowledge[need.item];
        match term {
            Some(term) => widgets::level_row(
                ui,
                desk.cx,
                item,
                board.score.trajectory.level(need.item, term.previous()),
                need.level,
            ),
            None => amount_row(ui, desk, need.item, &need.level.to_string()),
        }
    }
    for &(kind, _) in &rules.requisites {
        let rule = Violation::Requisite { course, term: term.unwrap_or_default(), kind };
        widgets::hint(ui, rule.describe(catalog, &board.case, &board.problem, &board.score.trajectory));
    }
}

fn lessons(ui: &mut Ui, desk: &Desk, course: CourseIndex) {
    let lessons = &desk.board.problem.courses[course].lessons;
    if !lessons.is_empty() {
        widgets::caption(ui, "Teaches");
    }
    for lesson in lessons {
        let gain = if lesson.gain == Level::ZERO { "refreshes".into() } else { format!("+{}", lesson.gain) };
        amount_row(ui, desk, lesson.item, &gain);
    }
}

fn amount_row(ui: &mut Ui, desk: &Desk, item: ItemIndex, amount: &str) {
    ui.horizontal_wrapped(|ui| {
        ui.set_row_height(0.0);
        widgets::entry_link(ui, desk.cx, &desk.catalog().knowledge[item]);
        widgets::hint(ui, amount);
    });
}

fn related(ui: &mut Ui, desk: &Desk, course: CourseIndex, relation: Relation, caption: &str) {
    let board = desk.board;
    let others = board.placements().filter(|&(term, other)| board.relation(course, other, term) == Some(relation));
    let (icon, _, ink) = relation.look(colors(ui));
    for (position, (_, other)) in others.enumerate() {
        if position == 0 {
            widgets::caption(ui, caption);
        }
        ui.horizontal_top(|ui| {
            ui.add(Label::new(widgets::icon(icon).size(13.0).color(ink)));
            ui.style_mut().wrap_mode = Some(eframe::egui::TextWrapMode::Truncate);
            if ui.link(desk.catalog().courses[other].label()).clicked() {
                desk.go_to_card(other);
            }
        });
    }
}
