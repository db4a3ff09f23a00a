//! The table as it was read, with each column's meaning above it. Only the cells in view are laid out.

use eframe::egui::{Align, Layout, Pos2, Rect, ScrollArea, Ui, UiBuilder, vec2};

use super::controls::choose;
use crate::{
    app::{
        theme::{self, ROW_HEIGHT, font, space},
        widgets::{self, Picker},
    },
    catalog::shorten,
    formats::exchange::import::{Choices, Kind, Reading, Role},
};

const NUMBER_WIDTH: f32 = 44.0;
const NARROWEST_COLUMN: f32 = 132.0;
/// For a table that has to scroll anyway.
const USUAL_COLUMN: f32 = 152.0;
const WIDEST_COLUMN: f32 = 220.0;
const HEADER_HEIGHT: f32 = 2.0 * ROW_HEIGHT + space::S;

pub fn show(ui: &mut Ui, reading: &Reading, choices: &mut Choices) {
    let (columns, rows) = (reading.roles.len(), reading.table.rows.len());
    let share = (ui.available_width() - NUMBER_WIDTH) / columns as f32;
    let width = if share < NARROWEST_COLUMN { USUAL_COLUMN } else { share.floor().min(WIDEST_COLUMN) };
    ScrollArea::both().id_salt("preview").auto_shrink(false).show_viewport(ui, |ui, view| {
        let origin = ui.max_rect().min;
        ui.set_min_size(vec2(NUMBER_WIDTH + width * columns as f32, HEADER_HEIGHT + ROW_HEIGHT * rows as f32));
        // One more on each side lets the Tab key reach a column that is out of view.
        let first = ((view.min.x / width) as usize).saturating_sub(2);
        let shown = first..columns.min((view.max.x / width) as usize + 2);
        let left = |column: usize| origin.x + NUMBER_WIDTH + width * column as f32;
        let (view, colors) = (view.translate(origin.to_vec2()), theme::colors(ui));

        let top = |row: usize| origin.y + HEADER_HEIGHT + ROW_HEIGHT * row as f32;
        let visible = ((view.min.y - origin.y) / ROW_HEIGHT) as usize..rows;
        for position in visible.take_while(|&row| top(row) < view.max.y) {
            let (row, y) = (&reading.table.rows[position], top(position));
            if position % 2 == 1 {
                ui.painter().rect_filled(Rect::from_x_y_ranges(view.x_range(), y..=y + ROW_HEIGHT), 0.0, colors.sunken);
            }
            paint(
                ui,
                Pos2::new(origin.x, y),
                NUMBER_WIDTH,
                &reading.table.row_names.number(row.number).to_string(),
                false,
            );
            for column in shown.clone() {
                let is_read = reading.roles[column] != Role::Ignore || reading.kind == Kind::Workbook;
                paint(ui, Pos2::new(left(column), y), width, row.cell(column), is_read);
            }
        }

        let header = Rect::from_min_size(view.min, vec2(view.width(), HEADER_HEIGHT));
        ui.painter().rect_filled(header, 0.0, colors.surface);
        ui.painter().hline(header.x_range(), header.bottom(), (1.0, colors.border_strong));
        for column in shown {
            let place = Rect::from_min_size(Pos2::new(left(column), header.top()), vec2(width - 2.0, HEADER_HEIGHT));
            let mut ui =
                ui.new_child(UiBuilder::new().id_salt(column).max_rect(place).layout(Layout::top_down(Align::Min)));
            heading(&mut ui, reading, column, choices);
        }
    });
}

fn paint(ui: &Ui, corner: Pos2, width: f32, text: &str, is_read: bool) {
    const LONGEST: usize = 60;
    let color = if is_read { theme::colors(ui).text } else { theme::colors(ui).text_weak };
    let line = widgets::elided(ui, &shorten(text, LONGEST), font::body(), color, width - space::S, 1);
    ui.painter().galley(corner + vec2(space::XS, (ROW_HEIGHT - line.size().y) / 2.0), line, color);
}

fn heading(ui: &mut Ui, reading: &Reading, column: usize, choices: &mut Choices) {
    let name = reading.table.column_name(column);
    widgets::truncated(ui, widgets::strong(&name));
    if reading.kind == Kind::Workbook {
        return;
    }
    let roles = reading.kind.roles().into_iter().map(|role| (role, role.label()));
    let label = format!("Meaning of the column {name}");
    if let Some(role) =
        choose(ui, Picker::new(&label, reading.roles[column].label()).width(ui.available_width()), roles)
    {
        choices.columns.retain(|_, other| *other != role || role.repeats());
        choices.columns.insert(column, role);
        // The meanings on offer are this kind's, so it must not be detected anew.
        choices.kind = Some(reading.kind);
        choices.sheet = Some(reading.chosen_sheets());
    }
    let focused = ui.memory(|memory| memory.focused()).and_then(|id| ui.ctx().read_response(id));
    if focused.is_some_and(|control| control.gained_focus() && ui.max_rect().contains(control.rect.center())) {
        ui.scroll_to_rect(ui.max_rect(), None);
    }
}
