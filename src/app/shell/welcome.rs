//! The first screen.

use eframe::egui::{
    Align2, ColorImage, Frame, Id, Image, RichText, Role, ScrollArea, Sense, Stroke, StrokeKind, TextureHandle,
    TextureOptions, Ui, WidgetInfo, vec2,
};
use egui_material_icons::{
    MaterialIcon,
    icons::{ICON_ADD, ICON_DESCRIPTION, ICON_FOLDER_OPEN, ICON_FOREST, ICON_MENU_BOOK, ICON_SCHOOL, ICON_TABLE_VIEW},
};

use crate::app::{
    command::{Command, Example, ExchangeCommand},
    cx::Cx,
    message::Message,
    storage::Recent,
    theme::{ICON, RADIUS, Tone, colors, font, space},
    widgets::{self, Row},
};

const WIDTH: f32 = 740.0;

pub fn welcome(ui: &mut Ui, cx: &Cx, recent: &Recent) {
    let room = ui.available_size();
    let margin = vec2(((room.x - WIDTH) / 2.0).max(space::L), ((room.y - 500.0) * 0.4).max(space::L));
    ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
        ui.add_space(margin.y);
        ui.horizontal_top(|ui| {
            ui.add_space(margin.x);
            Frame::new().show(ui, |ui| {
                ui.set_width(room.x - 2.0 * margin.x);
                ui.vertical(|ui| contents(ui, cx, recent));
            });
        });
    });
}

fn contents(ui: &mut Ui, cx: &Cx, recent: &Recent) {
    ui.horizontal_top(|ui| {
        ui.add(Image::new(&logo(ui)).fit_to_exact_size(vec2(64.0, 64.0)).alt_text("Coursewright's icon"));
        ui.vertical(|ui| {
            ui.label(RichText::new("Coursewright").font(font::display()));
            widgets::hint(
                ui,
                "Students forget. See which careers your curriculum still leads to, why not, and what to change.",
            );
        });
    });
    ui.add_space(space::L);
    widgets::caption(ui, "Try an example");
    let examples =
        [(Example::School, ICON_SCHOOL), (Example::Ecology, ICON_FOREST), (Example::Starter, ICON_MENU_BOOK)];
    tiles(ui, cx, &examples.map(|(example, icon)| (Command::OpenExample(example), icon)));
    widgets::caption(ui, "Work on your own catalog");
    let import = Command::Exchange(ExchangeCommand::Import);
    tiles(ui, cx, &[(Command::Open, ICON_FOLDER_OPEN), (Command::New, ICON_ADD), (import, ICON_TABLE_VIEW)]);
    if !recent.files().is_empty() {
        widgets::caption(ui, "Recent files");
    }
    for path in recent.files().iter().take(5) {
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        let folder = path.parent().unwrap_or(path).to_string_lossy();
        if Row::new(&name).detail(&folder).icon(ICON_DESCRIPTION).show(ui).clicked() {
            cx.send(Message::OpenFile(path.clone()));
        }
    }
    ui.add_space(space::S);
    widgets::hint(ui, "You can also drop a catalog or a spreadsheet on this window.");
}

fn logo(ui: &Ui) -> TextureHandle {
    let id = Id::unique("logo");
    ui.data(|data| data.get_temp(id)).unwrap_or_else(|| {
        let icon = eframe::icon_data::from_png_bytes(ICON).unwrap_or_default();
        let image = ColorImage::from_rgba_unmultiplied([icon.width as usize, icon.height as usize], &icon.rgba);
        let texture = ui.ctx().load_texture("logo", image, TextureOptions::LINEAR);
        ui.data_mut(|data| data.insert_temp(id, texture.clone()));
        texture
    })
}

fn tiles(ui: &mut Ui, cx: &Cx, commands: &[(Command, MaterialIcon)]) {
    ui.columns(commands.len(), |columns| {
        for (ui, &(command, icon)) in columns.iter_mut().zip(commands) {
            tile(ui, cx, command, icon);
        }
    });
}

fn tile(ui: &mut Ui, cx: &Cx, command: Command, icon: MaterialIcon) {
    let (colors, (label, about)) = (colors(ui), command.words());
    let (rect, response) = ui.allocate_exact_size(vec2(ui.available_width(), 84.0), Sense::click());
    response.widget_info(|| WidgetInfo::labeled(Role::Button, true, label));
    let (fill, outline) =
        if response.hovered() { (colors.tint(Tone::Accent), colors.accent) } else { (colors.surface, colors.border) };
    let painter = ui.painter();
    painter.rect(rect, RADIUS + 2.0, fill, Stroke::new(1.0, outline), StrokeKind::Inside);
    let inner = rect.shrink(space::L - 2.0);
    painter.text(inner.min, Align2::LEFT_TOP, icon.codepoint, font::icon(22.0), colors.accent);
    let width = inner.width() - 34.0;
    painter.galley(
        inner.min + vec2(34.0, 0.0),
        widgets::elided(ui, label, font::heading(), colors.text, width, 1),
        colors.text,
    );
    let about = widgets::elided(ui, about, font::body(), colors.text_weak, width, 2);
    painter.galley(inner.min + vec2(34.0, space::XL), about, colors.text_weak);
    widgets::focus_ring(ui, &response);
    if response.clicked() {
        cx.run(command);
    }
}
