//! The cells and headings of the matrix in one frame. Only those in view are painted.

use std::{f32::consts::FRAC_PI_2, ops::Range};

use eframe::egui::{
    Align2, EventFilter, Key, Popup, PopupCloseBehavior, Pos2, Rect, Response, Role, Sense, Stroke, StrokeKind, Ui,
    Vec2, WidgetInfo, epaint::TextShape, pos2, vec2,
};

use super::{
    axes::{Axes, Axis, items_of},
    marks::{self, Marks},
};
use crate::{
    app::{
        theme::{Tone, colors, font, space},
        views::editors::{facts::Env, form},
        widgets,
    },
    catalog::{Course, Entry, Knowledge},
    problem::counted,
};

pub const CELL: Vec2 = vec2(36.0, 30.0);
/// The strips that hold the names of areas, and the count of teachers.
const BAND: f32 = 20.0;

/// Where things are on the screen in this frame.
#[derive(Clone, Copy)]
pub struct Geometry {
    /// The corner of the first cell, wherever it has scrolled to.
    pub origin: Pos2,
    /// The whole visible matrix, and the part of it that shows cells.
    pub window: Rect,
    pub body: Rect,
}

impl Geometry {
    fn cell(self, [row, column]: [usize; 2]) -> Rect {
        Rect::from_min_size(self.origin + CELL * vec2(column as f32, row as f32), CELL)
    }

    pub fn at(self, point: Pos2) -> [usize; 2] {
        let place = (point - self.origin) / CELL;
        [place.y as usize, place.x as usize]
    }

    fn visible(self, axes: &Axes) -> [Range<usize>; 2] {
        let ([top, left], [bottom, right]) = (self.at(self.body.min), self.at(self.body.max));
        [top..axes.rows.entries.len().min(bottom + 1), left..axes.columns.entries.len().min(right + 1)]
    }
}

pub struct Sheet<'a> {
    pub env: Env<'a>,
    pub axes: &'a Axes,
    pub geometry: Geometry,
}

impl<'a> Sheet<'a> {
    pub fn clamped(&self, [row, column]: [usize; 2]) -> [usize; 2] {
        [row.min(self.axes.rows.entries.len() - 1), column.min(self.axes.columns.entries.len() - 1)]
    }

    fn entries(&self, [row, column]: [usize; 2]) -> (&'a Course, &'a Knowledge) {
        let catalog = self.env.catalog;
        (&catalog.courses[self.axes.rows.entries[row]], &catalog.knowledge[self.axes.columns.entries[column]])
    }

    pub fn in_words(&self, place: [usize; 2]) -> String {
        let (course, item) = self.entries(place);
        format!("{} and {}: {}", course.label(), item.label(), Marks::of(course, &item.id).in_words())
    }

    /// Moves the cursor by pointer or arrow keys. Returns whether its cell is to be edited.
    pub fn steer(&self, ui: &Ui, cells: &Response, cursor: &mut [usize; 2]) -> bool {
        let before = *cursor;
        if cells.has_focus() {
            let arrows = EventFilter { horizontal_arrows: true, vertical_arrows: true, ..EventFilter::default() };
            ui.memory_mut(|memory| memory.set_focus_lock_filter(cells.id, arrows));
            for (place, [back, on]) in
                cursor.iter_mut().zip([[Key::ArrowUp, Key::ArrowDown], [Key::ArrowLeft, Key::ArrowRight]])
            {
                *place = ui.input(|input| (*place + input.num_presses(on)).saturating_sub(input.num_presses(back)));
            }
        }
        let Geometry { window, body, .. } = self.geometry;
        if *cursor != before {
            let cell = self.geometry.cell(self.clamped(*cursor));
            ui.scroll_to_rect(Rect::from_min_max(cell.min - (body.min - window.min), cell.max), None);
        }
        let pointer = cells.interact_pointer_pos().filter(|_| cells.clicked());
        *cursor = self.clamped(pointer.map_or(*cursor, |pointer| self.geometry.at(pointer)));
        cells.clicked()
    }

    pub fn cells(&self, ui: &Ui, hovered: Option<[usize; 2]>, cursor: Option<[usize; 2]>) {
        let (colors, geometry, body) = (colors(ui), self.geometry, self.geometry.body);
        let painter = ui.painter_at(body);
        let [rows, columns] = geometry.visible(self.axes);
        painter.rect_filled(body, 0.0, colors.surface);
        let column_of = |cell: Rect| Rect::from_x_y_ranges(cell.x_range(), body.y_range());
        for column in columns.clone().filter(|&column| self.env.coverage(self.axes.columns.entries[column]).is_gap()) {
            painter.rect_filled(column_of(geometry.cell([0, column])), 0.0, colors.tint(Tone::Bad));
        }
        if let Some(cell) = hovered.map(|place| geometry.cell(place)) {
            painter.rect_filled(column_of(cell), 0.0, colors.sunken);
            painter.rect_filled(Rect::from_x_y_ranges(body.x_range(), cell.y_range()), 0.0, colors.sunken);
        }
        let rule = |axis: &Axis, place: usize| {
            let ends_area = axis.areas.binary_search_by_key(&(place + 1), |(_, places)| places.end).is_ok();
            Stroke::new(1.0, if ends_area { colors.border_strong } else { colors.border.gamma_multiply(0.6) })
        };
        for column in columns.clone() {
            painter.vline(geometry.cell([0, column]).right() - 0.5, body.y_range(), rule(&self.axes.columns, column));
        }
        for row in rows {
            painter.hline(body.x_range(), geometry.cell([row, 0]).bottom() - 0.5, rule(&self.axes.rows, row));
            let marked =
                items_of(self.env.facts, self.entries([row, 0]).0).filter_map(|item| self.axes.column_of[item]);
            for column in marked.filter(|column| columns.contains(column)) {
                let (course, item) = self.entries([row, column]);
                Marks::of(course, &item.id).paint(&painter, colors, geometry.cell([row, column]));
            }
        }
        if let Some(place) = cursor {
            painter.rect_stroke(geometry.cell(place), 3.0, Stroke::new(2.0, colors.text), StrokeKind::Inside);
        }
    }

    /// A heading that leads to its entry.
    fn link(&self, ui: &Ui, rect: Rect, position: usize, entry: &impl Entry, tip: impl FnOnce() -> String) {
        let response = ui.interact(rect, ui.make_persistent_id((entry.reference().section(), position)), Sense::CLICK);
        response.widget_info(|| WidgetInfo::labeled(Role::Link, true, entry.label()));
        if response.on_hover_ui(|ui| drop(ui.label(tip()))).clicked() {
            self.env.cx.go_to(entry.reference());
        }
    }

    pub fn row_headings(&self, ui: &Ui, active: Option<[usize; 2]>) {
        let (colors, Geometry { window, body, .. }) = (colors(ui), self.geometry);
        let side = Rect::from_x_y_ranges(window.left()..=body.left(), body.y_range());
        let painter = ui.painter_at(side);
        painter.rect_filled(side, 0.0, colors.panel);
        let left = side.left() + if self.axes.rows.has_areas() { BAND } else { 0.0 };
        let [rows, _] = self.geometry.visible(self.axes);
        for row in rows {
            let course = self.entries([row, 0]).0;
            let line = Rect::from_x_y_ranges(left..=side.right(), self.geometry.cell([row, 0]).y_range());
            let ink = if active.is_some_and(|[active, _]| active == row) { colors.accent } else { colors.text };
            let name = widgets::elided(ui, course.label(), font::body(), ink, line.width() - space::L, 1);
            painter.galley(line.left_center() + vec2(space::S, -name.size().y / 2.0), name, ink);
            self.link(ui, line.intersect(side), row, course, || format!("{} ({})", course.label(), course.id));
        }
        for (area, rows) in self.axes.rows.areas.iter().filter(|_| self.axes.rows.has_areas()) {
            let reach = self.geometry.cell([rows.start, 0]).top()..=self.geometry.cell([rows.end, 0]).top() - 2.0;
            band(ui, Rect::from_x_y_ranges(side.left()..=left, reach).intersect(side), area, true);
        }
        painter.vline(side.right() - 0.5, side.y_range(), Stroke::new(1.0, colors.border_strong));
    }

    pub fn column_headings(&self, ui: &Ui, active: Option<[usize; 2]>) {
        let (colors, Geometry { window, body, .. }) = (colors(ui), self.geometry);
        let top = Rect::from_x_y_ranges(body.x_range(), window.top()..=body.top());
        let strip = top.with_min_x(window.left());
        ui.painter().rect_filled(strip, 0.0, colors.panel);
        let caption = pos2(body.left() - space::S, top.bottom() - BAND / 2.0);
        ui.painter().text(caption, Align2::RIGHT_CENTER, "Courses that teach it", font::small(), colors.text_weak);
        ui.painter().hline(strip.x_range(), top.bottom() - 0.5, Stroke::new(1.0, colors.border_strong));
        let names_top = top.top() + if self.axes.columns.has_areas() { BAND } else { 0.0 };
        let [_, columns] = self.geometry.visible(self.axes);
        for column in columns {
            let rect = Rect::from_x_y_ranges(self.geometry.cell([0, column]).x_range(), names_top..=top.bottom());
            self.column_heading(ui, top, rect, column, active.is_some_and(|[_, active]| active == column));
        }
        for (area, columns) in self.axes.columns.areas.iter().filter(|_| self.axes.columns.has_areas()) {
            let reach =
                self.geometry.cell([0, columns.start]).left()..=self.geometry.cell([0, columns.end]).left() - 2.0;
            band(ui, Rect::from_x_y_ranges(reach, top.top()..=names_top).intersect(top), area, false);
        }
    }

    fn column_heading(&self, ui: &Ui, clip: Rect, rect: Rect, column: usize, is_active: bool) {
        let (colors, painter) = (colors(ui), ui.painter_at(clip));
        let (item, coverage) = (self.entries([0, column]).1, self.env.coverage(self.axes.columns.entries[column]));
        let ink = if is_active { colors.accent } else { colors.text };
        let name = widgets::elided(ui, item.label(), font::small(), ink, rect.height() - BAND - space::S, 2);
        let foot = pos2(rect.center().x - name.size().y / 2.0, rect.bottom() - BAND - space::XS);
        painter.add(TextShape::new(foot.round(), name, ink).with_angle(-FRAC_PI_2));
        let (tone, sign, finding) = match () {
            () if coverage.is_gap() => (Tone::Bad, "!", " That is a gap."),
            () if coverage.is_overlap() => (Tone::Scenario, "×", " That is an overlap."),
            () => (Tone::Neutral, "", ""),
        };
        let count = rect.with_min_y(rect.bottom() - BAND).shrink(2.0);
        if tone != Tone::Neutral {
            painter.rect_filled(count, 8.0, colors.tint(tone));
        }
        painter.text(
            count.center(),
            Align2::CENTER_CENTER,
            format!("{}{sign}", coverage.teachers),
            font::small_strong(),
            colors.tone(tone),
        );
        self.link(ui, rect.intersect(clip), column, item, || {
            let (teachers, taught, needed) =
                (counted(coverage.teachers, "course"), coverage.taught, coverage.most_required);
            format!("{}: taught by {teachers}, {taught} in all. The most required is {needed}.{finding}", item.label())
        });
    }

    /// Returns whether it stays open.
    pub fn editor(&self, ui: &Ui, cells: &Response, place: [usize; 2], is_new: bool) -> bool {
        let (course, item) = self.entries(place);
        let mut edited = course.clone();
        let popup = Popup::new(cells.id.with("editor"), ui.ctx().clone(), self.geometry.cell(place), ui.layer_id());
        let shown = popup.gap(2.0).close_behavior(PopupCloseBehavior::IgnoreClicks).show(|ui| {
            ui.set_width(400.0);
            widgets::truncated(ui, widgets::strong(course.label()));
            ui.label(item.label());
            let by_keyboard = is_new && cells.interact_pointer_pos().is_none();
            if course.unread.is_empty() {
                form::stable(ui, place, |ui| marks::edit(ui, &mut edited, &item.id, by_keyboard));
            } else {
                widgets::link(
                    ui,
                    self.env.cx,
                    "Part of this course could not be read. Mend that first.",
                    course.reference(),
                );
            }
        });
        if edited != *course {
            let position = self.axes.rows.entries[place[0]];
            let label = format!("Change {} in {}", item.label(), course.label());
            self.env.cx.edit(label, move |catalog| *catalog.courses.at_mut(position) = edited);
        }
        if ui.input(|input| input.key_pressed(Key::Escape)) {
            cells.request_focus();
            return false;
        }
        cells.clicked() || shown.is_some_and(|shown| !shown.response.clicked_elsewhere())
    }
}

/// The name of an area along the entries that it holds.
fn band(ui: &Ui, rect: Rect, area: &str, is_upright: bool) {
    if !rect.is_positive() {
        return;
    }
    let (colors, painter) = (colors(ui), ui.painter_at(rect));
    painter.rect_filled(rect, 0.0, colors.hover);
    let length = if is_upright { rect.height() } else { rect.width() };
    let name = widgets::elided(
        ui,
        if area.is_empty() { "No area" } else { area },
        font::small_strong(),
        colors.text_weak,
        length - space::S,
        1,
    );
    let half = name.size() / 2.0;
    let (corner, angle) = if is_upright { (vec2(-half.y, half.x), -FRAC_PI_2) } else { (-half, 0.0) };
    painter.add(TextShape::new((rect.center() + corner).round(), name, colors.text_weak).with_angle(angle));
}
