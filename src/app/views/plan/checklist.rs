//! The degree checklist in the inspector. A line opens to show the courses that count toward it.

use eframe::egui::{CursorIcon, Label, RichText, Role, Sense, TextWrapMode, Ui, vec2};
use egui_material_icons::icons::{ICON_CHECK_CIRCLE, ICON_ERROR, ICON_RADIO_BUTTON_UNCHECKED};

use super::frame::PlanFrame;
use crate::{
    app::{
        theme::{colors, font, space},
        widgets,
    },
    catalog::{CourseIndex, Entry},
    problem::{ChecklistLine, LineState},
};

pub fn show(ui: &mut Ui, frame: &PlanFrame) {
    let lines = &frame.scored.checklist;
    if lines.is_empty() {
        return;
    }
    let met = lines.iter().filter(|line| line.state == LineState::Met).count();
    widgets::caption(ui, format!("Degree checklist: {met} of {} met", lines.len()));
    ui.push_id(("checklist", &frame.scored.case), |ui| {
        ui.spacing_mut().item_spacing.y = space::XS;
        ui.spacing_mut().indent = space::S;
        show_lines(ui, frame, lines);
    });
}

fn show_lines(ui: &mut Ui, frame: &PlanFrame, lines: &[ChecklistLine]) {
    for (position, line) in lines.iter().enumerate() {
        ui.push_id(position, |ui| {
            let open_id = ui.make_persistent_id("open");
            let mut is_open = ui.data(|data| data.get_temp(open_id)).unwrap_or(false);
            if heading(ui, frame, line, is_open) {
                is_open = !is_open;
                ui.data_mut(|data| data.insert_temp(open_id, is_open));
            }
            if is_open {
                ui.indent("inside", |ui| inside(ui, frame, line));
            }
        });
    }
}

/// Returns whether it was clicked.
fn heading(ui: &mut Ui, frame: &PlanFrame, line: &ChecklistLine, is_open: bool) -> bool {
    let colors = colors(ui);
    let (icon, ink) = match line.state {
        LineState::Met => (ICON_CHECK_CIRCLE, colors.good),
        LineState::Unmet if !frame.scored.is_empty() => (ICON_ERROR, colors.bad),
        LineState::Unmet | LineState::NotChosen => (ICON_RADIO_BUTTON_UNCHECKED, colors.text_weak),
    };
    let words = |ui: &mut Ui| {
        ui.spacing_mut().item_spacing.y = 0.0;
        let title = if line.can_be_opened() {
            let sign = if is_open { "‹" } else { "›" };
            let text = RichText::new(format!("{}\u{a0}{sign}", line.title));
            let title = ui.add(Label::new(text).wrap().sense(Sense::click()));
            widgets::focus_ring(ui, &title);
            ui.ctx().accesskit_node_builder(title.id, |node| {
                node.set_role(Role::Button);
                node.set_expanded(is_open);
            });
            title.on_hover_cursor(CursorIcon::PointingHand).on_hover_text("Click for what counts")
        } else {
            ui.add(Label::new(&line.title).wrap())
        };
        ui.add(Label::new(RichText::new(&line.detail).font(font::small()).color(colors.text_weak)).wrap());
        title.accessible_name(format!("{}: {}", line.title, line.state.in_words())).clicked()
    };
    let row = |ui: &mut Ui| {
        ui.spacing_mut().item_spacing.x = 6.0;
        ui.label(widgets::icon(icon).size(14.0).color(ink));
        ui.vertical(words).inner
    };
    ui.horizontal_top(row).inner
}

fn inside(ui: &mut Ui, frame: &PlanFrame, line: &ChecklistLine) {
    ui.spacing_mut().interact_size = vec2(0.0, 16.0);
    if !line.rule.is_empty() {
        ui.label(RichText::new(widgets::sentence(&line.rule)).font(font::small()).color(colors(ui).text_weak));
    }
    courses(ui, frame, &line.missing, " (missing)");
    courses(ui, frame, &line.courses, "");
    show_lines(ui, frame, &line.parts);
}

fn courses(ui: &mut Ui, frame: &PlanFrame, courses: &[CourseIndex], remark: &str) {
    for takes in courses.chunk_by(PartialEq::eq) {
        let (course, entry) = (takes[0], &frame.catalog().courses[takes[0]]);
        let times = if takes.len() > 1 { format!(" × {}", takes.len()) } else { String::new() };
        let completed = if frame.scored.problem.courses[course].is_completed() { " (completed)" } else { "" };
        let text = RichText::new(format!("{}{times}{remark}{completed}", entry.label())).font(font::small());
        ui.style_mut().wrap_mode = Some(TextWrapMode::Wrap);
        if ui.link(text).on_hover_text(entry.id.as_str()).clicked() {
            frame.go_to_course(course);
        }
    }
}
