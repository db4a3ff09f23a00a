//! One style for charts, and "Save as image".

use eframe::egui::Ui;
use egui_material_icons::icons::ICON_IMAGE;
use egui_plot::{Corner, Legend, Plot};

use super::{icon_button, left_aligned, right_aligned, strong, truncated};
use crate::app::{
    cx::Cx,
    message::Message,
    theme::{ROW_HEIGHT, colors},
};

/// A figure hides its controls while its picture is taken, which is a frame or two after it is asked for.
const POSED_FRAMES: u8 = 4;

/// A title and a "Save as image" button over any chart, plotted or painted.
pub fn figure<R>(ui: &mut Ui, cx: &Cx, title: &str, chart: impl FnOnce(&mut Ui) -> R) -> R {
    figure_under(ui, cx, title, |ui| show_title(ui, title), chart)
}

/// A figure with controls, laid out from the right, in place of its title. The saved image has the title.
pub fn figure_under<R>(
    ui: &mut Ui,
    cx: &Cx,
    title: &str,
    controls: impl FnOnce(&mut Ui),
    chart: impl FnOnce(&mut Ui) -> R,
) -> R {
    let posing_id = ui.make_persistent_id(("posing", title));
    let frames_left = ui.data_mut(|data| data.remove_temp::<u8>(posing_id)).unwrap_or(0);
    let posing = frames_left > 0;
    let figure = ui.vertical(|ui| {
        right_aligned(ui, |ui| {
            ui.set_min_height(ROW_HEIGHT);
            if posing {
                return show_title(ui, title);
            }
            if icon_button(ui, ICON_IMAGE, "Save as image").clicked() {
                ui.data_mut(|data| data.insert_temp(posing_id, POSED_FRAMES));
                ui.ctx().request_repaint();
            }
            controls(ui);
        });
        chart(ui)
    });
    if posing {
        ui.data_mut(|data| data.insert_temp(posing_id, frames_left - 1));
        ui.ctx().request_repaint();
    }
    if frames_left == POSED_FRAMES {
        cx.send(Message::SaveImage { name: title.into(), rect: figure.response.rect.intersect(ui.clip_rect()) });
    }
    figure.inner
}

fn show_title(ui: &mut Ui, title: &str) {
    left_aligned(ui, |ui| truncated(ui, strong(title)));
}

/// A plot in the app's style. It neither pans nor zooms, so the wheel still scrolls the page.
pub fn plot<'a>(ui: &Ui, id: &str) -> Plot<'a> {
    Plot::new(id)
        .show_background(false)
        .grid_color(colors(ui).border_strong.gamma_multiply(0.6))
        .show_crosshair(false)
        .allow_zoom(false)
        .allow_scroll(false)
        .allow_drag(false)
        .allow_boxed_zoom(false)
        .allow_axis_zoom_drag(false)
        .allow_double_click_reset(false)
}

pub fn legend(corner: Corner) -> Legend {
    Legend::default().position(corner).text_style(eframe::egui::TextStyle::Small).follow_insertion_order(true)
}

/// For a low plot: makes the rest of this `ui`, and so the plot's axes, use the small type.
pub fn small_print(ui: &mut Ui) {
    ui.style_mut().text_styles.insert(eframe::egui::TextStyle::Body, crate::app::theme::font::small());
}
