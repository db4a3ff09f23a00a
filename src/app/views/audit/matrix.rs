//! Objectives against profiles. Each cell is a verdict that opens its plan or its reasons.

use eframe::egui::{
    Align, Align2, CursorIcon, Label, Layout, Rect, RichText, Role, ScrollArea, Sense, Ui, UiBuilder, WidgetInfo, pos2,
    vec2,
};
use egui_material_icons::{MaterialIcon, icons::ICON_REFRESH};

use super::{face::Face, footing::Footings};
use crate::{
    app::{
        cx::Cx,
        message::Message,
        theme::{Tone, colors, font, space},
        widgets::{self, Action},
    },
    catalog::EntryRef,
    knowledge::firmness::Firmness,
    problem::{Case, counted},
    solve::Verdict,
};

const ROW: f32 = 40.0;
const HEADER: f32 = 36.0;
const NAME_WIDTH: f32 = 120.0;
const NARROWEST_CELL: f32 = 64.0;
const WIDEST_CELL: f32 = 170.0;

pub fn show(ui: &mut Ui, cx: &Cx, footings: &Footings, selected: &mut Option<Case>) {
    table(ui, cx, |ui, case, rect| verdict_cell(ui, cx, case, footings.firmness(case), rect, selected), legend);
}

/// The names of the rows and columns, which stay in view, around whatever `show_cell` draws for each case.
pub fn table(ui: &mut Ui, cx: &Cx, mut show_cell: impl FnMut(&mut Ui, &Case, Rect), legend: fn(&mut Ui)) {
    let (catalog, cases) = (cx.catalog(), cx.audit.cases());
    let columns = catalog.profiles.len().max(1);
    let cell = ((ui.available_width() - NAME_WIDTH - space::M) / columns as f32).clamp(NARROWEST_CELL, WIDEST_CELL);
    let names = (ui.available_width() - cell * columns as f32 - space::S).clamp(NAME_WIDTH, 260.0);
    let rows = cases.len() / columns;
    ScrollArea::both().auto_shrink(false).show_viewport(ui, |ui, view| {
        let (_, table) = ui.allocate_space(vec2(names + cell * columns as f32, HEADER + ROW * rows as f32));
        let (whole, frozen) = (ui.clip_rect(), table.min + view.min.to_vec2().max(vec2(0.0, 0.0)));
        let left = |column: usize| table.left() + names + cell * column as f32;
        let top = |row: usize| table.top() + HEADER + ROW * row as f32;
        // One more row and column than are in view, so that the keyboard can move on to them.
        let in_view = |start: f32, span: f32, size: f32, count: usize| {
            ((start / size) as usize).saturating_sub(1)..(((start + span) / size) as usize + 2).min(count)
        };
        let shown_columns = in_view(view.left(), view.width(), cell, columns);

        ui.set_clip_rect(whole.with_min_x(frozen.x + names));
        for column in shown_columns.clone().filter(|_| rows > 0) {
            profile_name(ui, cx, &cases[column], Rect::from_min_size(pos2(left(column), frozen.y), vec2(cell, HEADER)));
        }
        for row in in_view(view.top(), view.height(), ROW, rows) {
            ui.set_clip_rect(whole.with_min_y(frozen.y + HEADER));
            objective_name(
                ui,
                cx,
                &cases[row * columns],
                Rect::from_min_size(pos2(frozen.x, top(row)), vec2(names, ROW)),
            );
            ui.set_clip_rect(ui.clip_rect().with_min_x(frozen.x + names));
            for column in shown_columns.clone() {
                let rect = Rect::from_min_size(pos2(left(column), top(row)), vec2(cell, ROW));
                show_cell(ui, &cases[row * columns + column], rect.shrink(2.0));
            }
        }
        ui.set_clip_rect(whole);
        ui.add_space(space::S);
        ui.set_max_width(view.width());
        legend(ui);
    });
}

pub fn summary(ui: &mut Ui, cx: &Cx) {
    let (audit, catalog) = (&cx.audit, cx.catalog());
    let columns = catalog.profiles.len().max(1);
    let is_open = |row: &&[Case]| row.iter().all(|case| audit.verdict(case) == Some(Verdict::Reachable));
    let open = audit.cases().chunks(columns).filter(is_open).count();
    let whom = if columns > 1 { " for every profile" } else { "" };
    let objectives = counted(catalog.objectives.len(), "objective");
    let doubt = match audit.count(Verdict::Unknown) {
        0 => String::new(),
        unknown => format!(", with {} unknown", counted(unknown, "verdict")),
    };
    let title = if audit.is_current() {
        format!("{open} of {objectives} reachable{whom}{doubt}")
    } else {
        "Checking the objectives…".into()
    };
    widgets::right_aligned(ui, |ui| {
        if audit.is_current() && !audit.is_searching() && audit.count(Verdict::Unknown) > 0 {
            let again = Action::new("Search longer").icon(ICON_REFRESH).show(ui);
            if again.on_hover_text("Gives each unknown verdict more time").clicked() {
                cx.send(Message::AuditLonger);
            }
        }
        widgets::left_aligned(ui, |ui| widgets::truncated(ui, widgets::strong(title).font(font::heading())));
    });
    widgets::hint(ui, "Click a verdict to see its plan, or the reason that there is none.");
}

fn legend(ui: &mut Ui) {
    for verdict in [Verdict::Reachable, Verdict::Unreachable, Verdict::Unknown] {
        legend_line(ui, widgets::verdict_look(Some(verdict)), widgets::verdict_meaning(Some(verdict)));
    }
}

pub fn legend_line(ui: &mut Ui, (tone, icon, word): (Tone, MaterialIcon, &str), meaning: &str) {
    ui.horizontal_top(|ui| {
        ui.label(widgets::icon(icon).size(14.0).color(colors(ui).tone(tone)));
        let text = RichText::new(format!("{word}. {meaning}")).font(font::small()).color(colors(ui).text_weak);
        ui.add(Label::new(text).wrap());
    });
}

fn objective_name(ui: &mut Ui, cx: &Cx, case: &Case, rect: Rect) {
    let label = case.objective_label(cx.catalog());
    name_link(
        ui,
        cx,
        label,
        Some(EntryRef::Objective(case.objective.clone())),
        rect.with_max_x(rect.right() - space::XS),
        Align::Min,
    );
}

fn profile_name(ui: &mut Ui, cx: &Cx, case: &Case, rect: Rect) {
    let label = case.profile_label(cx.catalog());
    name_link(ui, cx, label, case.profile.clone().map(EntryRef::Profile), rect.shrink(2.0), Align::Center);
}

/// A link of up to two lines.
fn name_link(ui: &mut Ui, cx: &Cx, label: &str, target: Option<EntryRef>, rect: Rect, align: Align) {
    let (font, ink) = if align == Align::Min {
        (font::body(), colors(ui).text)
    } else {
        (font::small_strong(), colors(ui).text_weak)
    };
    let mut job = (*widgets::elided(ui, label, font, ink, rect.width(), 2).job).clone();
    job.halign = align;
    let text = ui.painter().layout_job(job);
    let room = Align2([align, Align::Center]).align_size_within_rect(text.size(), rect);
    let mut ui =
        ui.new_child(UiBuilder::new().id_salt((&target, label)).max_rect(room).layout(Layout::top_down(align)));
    let response = ui.allocate_rect(room, if target.is_some() { Sense::click() } else { Sense::hover() });
    response.widget_info(|| WidgetInfo::labeled(Role::Link, true, label));
    let ink = if response.hovered() && target.is_some() { colors(&ui).accent } else { ink };
    ui.painter().galley_with_override_text_color(room.min - text.rect.min.to_vec2(), text, ink);
    widgets::focus_ring(&ui, &response);
    if let Some(target) =
        target.filter(|_| response.on_hover_cursor(CursorIcon::PointingHand).on_hover_text(label).clicked())
    {
        cx.go_to(target);
    }
}

fn verdict_cell(
    ui: &mut Ui,
    cx: &Cx,
    case: &Case,
    firmness: Option<Firmness>,
    rect: Rect,
    selected: &mut Option<Case>,
) {
    let (colors, cell) = (colors(ui), cx.audit.cell(case));
    let (tone, icon, word) = widgets::verdict_look(cell.map(|cell| cell.verdict));
    let mut face = Face::new(tone, icon, word, cell.is_some_and(|cell| cell.stale));
    face.footnote = firmness.map(|firmness| match firmness {
        Firmness::Firm => ("firm", colors.text_weak),
        Firmness::Depends => ("depends", colors.warning),
        Firmness::NotSettled => ("may depend", colors.text_weak),
    });
    let response = face.show(ui, cx, case, rect, selected.as_ref() == Some(case));
    let mut tip = face.name(cx, case);
    if let Some(firmness) = firmness {
        ui.ctx().accesskit_node_builder(response.id, |node| node.set_description(firmness.label()));
        tip = format!("{tip}\n{}. {}", firmness.label(), firmness.meaning());
    }
    let explain = |ui: &mut Ui| {
        ui.label(tip);
        super::caveats::of_case(ui, cx, case);
    };
    if response.on_hover_ui(explain).clicked() {
        match cx.audit.verdict(case) {
            Some(Verdict::Reachable) => cx.send(Message::PlanFor(case.clone())),
            _ => *selected = Some(case.clone()),
        }
    }
}
