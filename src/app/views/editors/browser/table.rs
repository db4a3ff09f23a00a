//! A sortable table with multiple selection. Only the rows in view are painted.

use eframe::egui::{
    Align2, Color32, EventFilter, Key, Modifiers, Rect, Response, Role, ScrollArea, Sense, Ui, Vec2, WidgetInfo, pos2,
    vec2,
};
use egui_material_icons::icons::{
    ICON_ARROW_DOWNWARD, ICON_ARROW_UPWARD, ICON_CHECK_BOX, ICON_CHECK_BOX_OUTLINE_BLANK,
};

use super::{
    columns::{CHECK_WIDTH, Cell, Column, Sort},
    selection::Selection,
};
use crate::app::{
    theme::{ROW_HEIGHT, Tone, colors, font, space},
    widgets,
};

const LINE: f32 = ROW_HEIGHT + 2.0;

pub struct Table<'a> {
    pub name: &'a str,
    pub columns: &'a [Column],
    /// The positions of the entries to show, in order.
    pub rows: &'a [usize],
    pub cell: &'a dyn Fn(usize, usize) -> Cell,
    pub sort: &'a mut Option<Sort>,
    pub selection: &'a mut Selection,
    pub scroll_to_cursor: bool,
}

impl Table<'_> {
    /// Returns the table's own response, which has the focus while the keys steer it.
    pub fn show(mut self, ui: &mut Ui) -> Response {
        let whole = ui.interact(
            ui.available_rect_before_wrap(),
            ui.make_persistent_id("table"),
            Sense::focusable_noninteractive(),
        );
        whole.widget_info(|| WidgetInfo::labeled(Role::Table, true, self.name));
        self.scroll_to_cursor |= whole.has_focus() && self.steer(ui, &whole);
        let edges = Column::edges(self.columns, ui.available_width());
        ScrollArea::both().auto_shrink(false).animated(false).show_viewport(ui, |ui, viewport| {
            let width = edges[edges.len() - 1];
            let (_, content) = ui.allocate_space(vec2(width, LINE * (self.rows.len() + 1) as f32));
            let line =
                |row: usize| Rect::from_min_size(content.min + vec2(0.0, LINE * (row + 1) as f32), vec2(width, LINE));
            if self.scroll_to_cursor
                && let Some(row) = self.cursor_row()
            {
                let left = content.left() + viewport.left();
                ui.scroll_to_rect(Rect::from_x_y_ranges(left..=left, line(row).expand(LINE).y_range()), None);
            }
            let first = (viewport.top().max(0.0) / LINE) as usize;
            for row in first..self.rows.len().min((viewport.bottom() / LINE) as usize + 1) {
                self.row(ui, self.rows[row], line(row), &edges, &whole);
            }
            self.header(ui, Rect::from_min_size(content.min + vec2(0.0, viewport.top()), vec2(width, LINE)), &edges);
        });
        whole
    }

    fn cursor_row(&self) -> Option<usize> {
        self.rows.iter().position(|&position| position == self.selection.cursor)
    }

    /// Returns whether the cursor moved.
    fn steer(&mut self, ui: &Ui, whole: &Response) -> bool {
        let arrows = EventFilter { vertical_arrows: true, ..EventFilter::default() };
        ui.memory_mut(|memory| memory.set_focus_lock_filter(whole.id, arrows));
        if ui.input_mut(|input| input.consume_key(Modifiers::COMMAND, Key::A)) {
            self.selection.set(self.rows);
        }
        let (page, all) = ((whole.rect.height() / LINE) as isize - 1, self.rows.len() as isize);
        let keys = [
            (Key::ArrowDown, 1),
            (Key::ArrowUp, -1),
            (Key::PageDown, page),
            (Key::PageUp, -page),
            (Key::End, all),
            (Key::Home, -all),
        ];
        let step: isize =
            ui.input(|input| keys.iter().map(|&(key, step)| input.num_presses(key) as isize * step).sum());
        let row = self.cursor_row().map_or(0, |row| row.saturating_add_signed(step));
        let Some(&position) = self.rows.get(row).or(self.rows.last()).filter(|_| step != 0) else { return false };
        let modifiers = Modifiers { shift: ui.input(|input| input.modifiers.shift), ..Modifiers::NONE };
        self.selection.click(position, modifiers, self.rows);
        true
    }

    fn row(&mut self, ui: &Ui, position: usize, rect: Rect, edges: &[f32], whole: &Response) {
        let colors = colors(ui);
        let is_selected = self.selection.contains(position);
        let cells: Vec<Cell> = (0..self.columns.len()).map(|column| (self.cell)(position, column)).collect();
        let response = ui.interact(rect, whole.id.with(position), Sense::CLICK);
        response.widget_info(|| WidgetInfo::selected(Role::Row, true, is_selected, &cells[0].text));
        if is_selected || response.hovered() {
            ui.painter().rect_filled(rect, 0.0, if is_selected { colors.tint(Tone::Accent) } else { colors.hover });
        }
        ui.painter().hline(rect.x_range(), rect.bottom() - 0.5, colors.outline());
        if whole.has_focus() && position == self.selection.cursor {
            ui.painter().rect_filled(rect.with_max_x(rect.left() + 3.0), 0.0, colors.accent);
        }
        check_box(ui, rect, is_selected);
        let mut cut_text = None;
        for (column, cell) in cells.iter().enumerate() {
            let room = column_rect(rect, edges, column);
            let ink = if column == 0 { colors.text } else { colors.text_weak };
            if paint_cell(ui, room, cell, ink, self.columns[column].is_numeric) && ui.rect_contains_pointer(room) {
                cut_text = Some(&cell.text);
            }
        }
        if response.clicked() {
            let is_on_box =
                response.interact_pointer_pos().is_some_and(|pointer| pointer.x < rect.left() + CHECK_WIDTH);
            let modifiers = ui.input(|input| input.modifiers);
            self.selection.click(
                position,
                Modifiers { command: modifiers.command || is_on_box, ..modifiers },
                self.rows,
            );
            whole.request_focus();
        }
        if let Some(text) = cut_text {
            response.on_hover_text(text);
        }
    }

    fn header(&mut self, ui: &Ui, rect: Rect, edges: &[f32]) {
        let colors = colors(ui);
        ui.painter().rect_filled(rect, 0.0, colors.sunken);
        let has_all = !self.rows.is_empty() && self.rows.iter().all(|&position| self.selection.contains(position));
        let all = ui.interact(rect.with_max_x(rect.left() + CHECK_WIDTH), ui.make_persistent_id("all"), Sense::click());
        all.widget_info(|| WidgetInfo::selected(Role::CheckBox, true, has_all, "Select all"));
        check_box(ui, rect, has_all);
        widgets::focus_ring(ui, &all);
        if all.on_hover_text("Select all that are shown").clicked() {
            self.selection.set(if has_all { &[] } else { self.rows });
        }
        for (position, column) in self.columns.iter().enumerate() {
            self.heading(ui, column_rect(rect, edges, position), column);
        }
    }

    /// A click sorts, a second reverses, and a third returns to the order of the file.
    fn heading(&mut self, ui: &Ui, rect: Rect, column: &Column) {
        let colors = colors(ui);
        let name = format!("Sort by {}", column.title);
        let response = ui.interact(rect, ui.make_persistent_id(&name), Sense::click());
        response.widget_info(|| WidgetInfo::labeled(Role::Button, true, &name));
        let sort = self.sort.filter(|sort| sort.column == column.title);
        let ink = if sort.is_some() || response.hovered() { colors.text } else { colors.text_weak };
        let room = rect.shrink2(vec2(space::S, 0.0));
        let (start, align) = if column.is_numeric {
            (room.right_center(), Align2::RIGHT_CENTER)
        } else {
            (room.left_center(), Align2::LEFT_CENTER)
        };
        let title = ui.painter().text(start, align, column.title, font::small_strong(), ink);
        if let Some(sort) = sort {
            let arrow = if sort.is_descending { ICON_ARROW_DOWNWARD } else { ICON_ARROW_UPWARD };
            let beside = if column.is_numeric { title.left_center() } else { title.right_center() };
            ui.painter().text(beside, align, arrow.codepoint, font::icon(13.0), ink);
        }
        widgets::focus_ring(ui, &response);
        if response.on_hover_text(if column.meaning.is_empty() { &name } else { column.meaning }).clicked() {
            *self.sort = match sort {
                None => Some(Sort { column: column.title, is_descending: column.is_numeric }),
                Some(sort) if sort.is_descending == column.is_numeric => {
                    Some(Sort { is_descending: !sort.is_descending, ..sort })
                }
                Some(_) => None,
            };
        }
    }
}

fn column_rect(line: Rect, edges: &[f32], column: usize) -> Rect {
    Rect::from_x_y_ranges(line.left() + edges[column]..=line.left() + edges[column + 1], line.y_range())
}

fn check_box(ui: &Ui, line: Rect, is_checked: bool) {
    let colors = colors(ui);
    let (symbol, ink) =
        if is_checked { (ICON_CHECK_BOX, colors.accent) } else { (ICON_CHECK_BOX_OUTLINE_BLANK, colors.border_strong) };
    let centre = line.left_center() + Vec2::X * (CHECK_WIDTH / 2.0 + 2.0);
    ui.painter().text(centre, Align2::CENTER_CENTER, symbol.codepoint, font::icon(16.0), ink);
}

/// Long text is set smaller, on two lines. Returns whether it had to be cut all the same.
fn paint_cell(ui: &Ui, rect: Rect, cell: &Cell, ink: Color32, is_numeric: bool) -> bool {
    const ICON_WIDTH: f32 = 20.0;
    let room = rect.shrink2(vec2(space::S, 0.0));
    let indent = if cell.tone.is_some() { ICON_WIDTH } else { 0.0 };
    let mut text = widgets::elided(ui, &cell.text, font::body(), ink, room.width() - indent, 1);
    if text.elided {
        let lines = if cell.text.contains(' ') { 2 } else { 1 };
        text = widgets::elided(ui, &cell.text, font::small(), ink, room.width() - indent, lines);
    }
    let left = if is_numeric { room.right() - text.size().x } else { room.left() + indent };
    if let Some(tone) = cell.tone {
        let place = pos2(left - indent, room.center().y);
        ui.painter().text(place, Align2::LEFT_CENTER, tone.icon().codepoint, font::icon(15.0), colors(ui).tone(tone));
    }
    let was_cut = text.elided;
    ui.painter().galley(pos2(left, room.center().y - text.size().y / 2.0), text, ink);
    was_cut
}
