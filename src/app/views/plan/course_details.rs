//! The selected course, in the inspector.

use eframe::egui::{Label, Popup, Ui};
use egui_material_icons::icons::{ICON_BLOCK, ICON_CLOSE, ICON_PUSH_PIN};

use super::{
    card,
    change::Change,
    frame::{PlanFrame, Selection},
    roles::Swaps,
    scored_plan::{Relation, Take},
};
use crate::{
    app::{
        theme::{Tone, colors, space},
        widgets::{self, Action},
    },
    catalog::{CourseIndex, Entry, ItemIndex, Level},
    problem::{Violation, list_in_words, restriction_in_words, standing_in_words},
};

#[derive(Default)]
pub struct CourseDetails {
    swaps: Swaps,
}

impl CourseDetails {
    pub fn show(&mut self, ui: &mut Ui, frame: &PlanFrame, course: CourseIndex) {
        let take = frame.selected_take;
        title(ui, frame, course);
        let faults: Vec<_> = match take {
            Some(take) => frame.scored.faults_of(take).collect(),
            None => frame.scored.faults.iter().filter(|fault| fault.course == Some(course)).collect(),
        };
        for fault in faults {
            widgets::status_line(ui, Tone::Bad, &fault.sentence);
        }
        if take.is_some() {
            frame.role_line(ui, course);
        }
        ui.horizontal_wrapped(|ui| {
            ui.spacing_mut().item_spacing = [space::XS; 2].into();
            buttons(ui, frame, course, take);
        });
        if let Some(take) = take {
            self.swaps.picker(ui, frame, take);
        }
        counts_toward(ui, frame, course);
        needs(ui, frame, course, take);
        lessons(ui, frame, course);
        related(ui, frame, Relation::Feeds, "Fed by");
        related(ui, frame, Relation::IsFed, "Feeds");
    }
}

fn title(ui: &mut Ui, frame: &PlanFrame, course: CourseIndex) {
    let (catalog, entry) = (frame.catalog(), &frame.catalog().courses[course]);
    ui.with_layout(eframe::egui::Layout::right_to_left(eframe::egui::Align::Min), |ui| {
        if widgets::icon_button(ui, ICON_CLOSE, "Clear the selection").clicked() {
            frame.select(Selection::Nothing);
        }
        ui.vertical(|ui| {
            ui.spacing_mut().item_spacing.y = 2.0;
            if ui.link(widgets::strong(entry.label())).on_hover_text("Edit the course").clicked() {
                frame.cx.go_to(entry.reference());
            }
            let offered = match frame.scored.problem.courses[course].offered {
                terms if terms.is_empty() => "never offered".into(),
                terms => format!("offered in {}", frame.calendar().terms_in_words(terms)),
            };
            widgets::hint(ui, format!("{} · {offered}", card::summary(entry)));
        });
    });
    if !entry.aliases.is_empty() {
        widgets::hint(ui, format!("Also listed as {}.", list_in_words(&entry.aliases, "and")));
    }
    if frame.scored.problem.courses[course].is_restricted && frame.selected_take.is_none() {
        widgets::status_line(ui, Tone::Warning, &format!("It {}.", restriction_in_words(catalog, course)));
    }
    if !entry.note.is_empty() {
        widgets::status_line(ui, Tone::Neutral, &format!("Not checked: {}", entry.note));
    }
}

fn buttons(ui: &mut Ui, frame: &PlanFrame, course: CourseIndex, take: Option<Take>) {
    let scored = frame.scored;
    let place = Action::new(if take.is_some() { "Move to…" } else { "Add to…" }).show(ui);
    Popup::menu(&place).show(|ui| frame.term_choices(ui, course, take));
    let mut offer = |action: Action, about: &str, change: Change| {
        if action.show(ui).on_hover_text(about).clicked() {
            frame.change(change);
        }
    };
    if let Some(take) = take {
        let pin = Action::new(if scored.is_pinned(take) { "Unpin" } else { "Pin" }).icon(ICON_PUSH_PIN);
        offer(pin, "The search keeps a pinned course in its term.", Change::TogglePin(take));
        offer(Action::new("Take out"), "Takes this card out of the plan.", Change::Remove(take));
    }
    let avoid = Action::new(if scored.is_avoided(course) { "Stop avoiding" } else { "Avoid" }).icon(ICON_BLOCK);
    offer(avoid, "The search never picks an avoided course.", Change::ToggleAvoid(course));
}

fn counts_toward(ui: &mut Ui, frame: &PlanFrame, course: CourseIndex) {
    let lines = frame.scored.checklist.iter().filter(|line| !line.is_limit && line.all_courses().contains(&course));
    let titles: Vec<&str> = lines.map(|line| line.title.as_str()).collect();
    if !titles.is_empty() {
        widgets::caption(ui, "Counts toward");
        ui.label(titles.join("\n"));
    }
}

fn needs(ui: &mut Ui, frame: &PlanFrame, course: CourseIndex, take: Option<Take>) {
    let (scored, catalog) = (frame.scored, frame.catalog());
    let rules = &scored.problem.courses[course];
    if !rules.needs.is_empty() || !rules.requisites.is_empty() || !rules.passed.is_empty() {
        widgets::caption(ui, "Needs on entry");
    }
    for need in &rules.needs {
        let item = &catalog.knowledge[need.item];
        match take {
            Some(take) => widgets::level_row(
                ui,
                frame.cx,
                item,
                scored.score.trajectory.level(need.item, take.term.previous()),
                need.level,
            ),
            None => amount_row(ui, frame, need.item, &need.level.to_string()),
        }
    }
    for &(kind, _) in &rules.requisites {
        let rule = Violation::Requisite { course, term: take.map(|take| take.term).unwrap_or_default(), kind };
        widgets::hint(ui, rule.describe(catalog, &scored.case, &scored.problem, &scored.score.trajectory));
    }
    for position in 0..catalog.courses[course].passed.len() {
        widgets::hint(ui, widgets::sentence(&standing_in_words(catalog, course, position)));
    }
}

fn lessons(ui: &mut Ui, frame: &PlanFrame, course: CourseIndex) {
    let lessons = &frame.scored.problem.courses[course].lessons;
    if !lessons.is_empty() {
        widgets::caption(ui, "Teaches");
    }
    for lesson in lessons {
        let gain = match (lesson.gain, lesson.up_to) {
            (Level::ZERO, _) => "refreshes".into(),
            (gain, Level::FULL) => format!("+{gain}"),
            (gain, ceiling) => format!("+{gain}, up to {ceiling}"),
        };
        amount_row(ui, frame, lesson.item, &gain);
    }
}

fn amount_row(ui: &mut Ui, frame: &PlanFrame, item: ItemIndex, amount: &str) {
    ui.horizontal_wrapped(|ui| {
        ui.set_row_height(0.0);
        widgets::entry_link(ui, frame.cx, &frame.catalog().knowledge[item]);
        widgets::hint(ui, amount);
    });
}

fn related(ui: &mut Ui, frame: &PlanFrame, relation: Relation, caption: &str) {
    let others = frame.scored.takes.iter().copied().filter(|&other| frame.relation(other) == Some(relation));
    let (icon, _, ink) = relation.look(colors(ui));
    for (position, other) in others.enumerate() {
        if position == 0 {
            widgets::caption(ui, caption);
        }
        ui.horizontal_top(|ui| {
            ui.add(Label::new(widgets::icon(icon).size(13.0).color(ink)));
            ui.style_mut().wrap_mode = Some(eframe::egui::TextWrapMode::Truncate);
            if ui.link(frame.catalog().courses[other.course].label()).clicked() {
                frame.go_to_card(other);
            }
        });
    }
}
