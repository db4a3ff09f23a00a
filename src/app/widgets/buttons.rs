//! Buttons and segmented tabs.

use eframe::egui::{Atoms, Button, Color32, Frame, Response, RichText, Role, Stroke, Ui, Vec2, vec2};
use egui_material_icons::MaterialIcon;

use super::{focus_ring, icon};
use crate::app::theme::{RADIUS, ROW_HEIGHT, Tone, colors, font, space};

const TEXT_HEIGHT: f32 = 16.0;

/// A button with words, and perhaps an icon. A view has at most one primary action.
#[must_use]
pub struct Action<'a> {
    text: &'a str,
    icon: Option<MaterialIcon>,
    fill: Option<Tone>,
    quiet: bool,
    enabled: bool,
}

impl<'a> Action<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { text, icon: None, fill: None, quiet: false, enabled: true }
    }

    pub fn icon(self, icon: MaterialIcon) -> Self {
        Self { icon: Some(icon), ..self }
    }

    pub fn primary(self) -> Self {
        Self { fill: Some(Tone::Accent), ..self }
    }

    /// For what deletes or overwrites.
    pub fn danger(self) -> Self {
        Self { fill: Some(Tone::Bad), ..self }
    }

    /// With no frame until it is hovered.
    pub fn quiet(self) -> Self {
        Self { quiet: true, ..self }
    }

    pub fn enabled(self, enabled: bool) -> Self {
        Self { enabled, ..self }
    }

    pub fn show(self, ui: &mut Ui) -> Response {
        let colors = colors(ui);
        let (ink, font) =
            if self.fill.is_some() { (colors.on_accent, font::strong()) } else { (colors.text, font::body()) };
        let mut atoms = Atoms::new(RichText::new(self.text).font(font).color(ink));
        if let Some(symbol) = self.icon {
            atoms.push_left(icon(symbol).color(if self.fill.is_some() { ink } else { colors.text_weak }));
        }
        let mut button =
            Button::new(atoms).frame_when_inactive(!self.quiet).wrap_mode(eframe::egui::TextWrapMode::Extend);
        if let Some(tone) = self.fill {
            let hovered = ui.ctx().read_response(ui.next_auto_id()).is_some_and(|response| response.hovered());
            let fill = colors.tone(tone).lerp_to_gamma(colors.text, if hovered { 0.15 } else { 0.0 });
            button = button.fill(fill).stroke(Stroke::new(1.0, fill));
        }
        // A button aligns its text as the layout around it does, so the padding has to do the centring.
        let spacing = ui.spacing_mut();
        let padding = spacing.button_padding;
        if self.icon.is_none() {
            spacing.button_padding.y = ((spacing.interact_size.y - TEXT_HEIGHT) / 2.0).max(0.0);
        }
        let response = if self.enabled { ui.add(button) } else { ui.add_enabled(false, button) };
        ui.spacing_mut().button_padding = padding;
        focus_ring(ui, &response);
        response.accessible_name(self.text)
    }
}

/// `name` is its tooltip and its accessible name.
pub fn icon_button(ui: &mut Ui, symbol: MaterialIcon, name: &str) -> Response {
    let padding = std::mem::replace(&mut ui.spacing_mut().button_padding, vec2(space::XS, 3.0));
    let button = Button::new(icon(symbol).color(colors(ui).text_weak)).frame_when_inactive(false);
    let response = ui.add(button.min_size(Vec2::splat(ROW_HEIGHT)));
    ui.spacing_mut().button_padding = padding;
    response.accessible_name(name).on_hover_text(name)
}

/// A segmented control. Returns whether the choice changed.
pub fn tabs<T: Copy + PartialEq>(ui: &mut Ui, chosen: &mut T, options: &[(T, &str)]) -> bool {
    named_tabs(ui, "", chosen, options)
}

/// A choice of value, for a list with one in each row. `name` starts the accessible name of each option, to tell them apart.
pub fn named_tabs<T: Copy + PartialEq>(ui: &mut Ui, name: &str, chosen: &mut T, options: &[(T, &str)]) -> bool {
    let (colors, before) = (colors(ui), *chosen);
    Frame::new().fill(colors.hover).corner_radius(RADIUS + 1.0).inner_margin(2.0).show(ui, |ui| {
        ui.spacing_mut().item_spacing.x = 2.0;
        ui.spacing_mut().interact_size.y = ROW_HEIGHT - 4.0;
        ui.spacing_mut().button_padding = vec2(if name.is_empty() { 10.0 } else { 5.0 }, 2.0);
        ui.horizontal(|ui| {
            let mut options = options.to_vec();
            if ui.layout().prefer_right_to_left() {
                options.reverse();
            }
            for (value, label) in options {
                let on = value == *chosen;
                let (ink, fill) =
                    if on { (colors.text, colors.panel) } else { (colors.text_weak, Color32::TRANSPARENT) };
                let button = Button::new(RichText::new(label).color(ink)).selected(on).fill(fill);
                let mut response = ui.add(button.stroke(Stroke::new(1.0, fill)));
                let mut role = Role::Tab;
                if !name.is_empty() {
                    (response, role) = (response.accessible_name(format!("{name}, {label}")), Role::RadioButton);
                }
                ui.ctx().accesskit_node_builder(response.id, |node| node.set_role(role));
                focus_ring(ui, &response);
                if response.clicked() {
                    *chosen = value;
                }
            }
        });
    });
    *chosen != before
}
