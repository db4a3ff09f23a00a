//! One line of a list.

use eframe::egui::{Align2, Response, Role, Sense, Ui, WidgetInfo, vec2};
use egui_material_icons::MaterialIcon;

use super::{elided, focus_ring};
use crate::app::theme::{RADIUS, ROW_HEIGHT, Tone, colors, font, space};

/// A clickable line, `ROW_HEIGHT` high and as wide as there is room. Long text is cut.
#[must_use]
pub struct Row<'a> {
    label: &'a str,
    detail: &'a str,
    icon: Option<MaterialIcon>,
    tone: Option<Tone>,
    selected: bool,
    label_first: bool,
    sense: Sense,
}

impl<'a> Row<'a> {
    pub fn new(label: &'a str) -> Self {
        Self { label, detail: "", icon: None, tone: None, selected: false, label_first: false, sense: Sense::click() }
    }

    /// Quiet text at the right, such as an id or a count.
    pub fn detail(self, detail: &'a str) -> Self {
        Self { detail, ..self }
    }

    pub fn icon(self, icon: MaterialIcon) -> Self {
        Self { icon: Some(icon), ..self }
    }

    /// With the tone's icon, in its colour.
    pub fn tone(self, tone: Tone) -> Self {
        Self { icon: Some(tone.icon()), tone: Some(tone), ..self }
    }

    pub fn selected(self, selected: bool) -> Self {
        Self { selected, ..self }
    }

    /// The detail gets only the room that the whole label leaves.
    pub fn label_first(self) -> Self {
        Self { label_first: true, ..self }
    }

    pub fn sense(self, sense: Sense) -> Self {
        Self { sense, ..self }
    }

    pub fn show(self, ui: &mut Ui) -> Response {
        let colors = colors(ui);
        let (rect, response) = ui.allocate_exact_size(vec2(ui.available_width(), ROW_HEIGHT), self.sense);
        response.widget_info(|| WidgetInfo::selected(Role::Button, ui.is_enabled(), self.selected, self.label));
        if !ui.is_rect_visible(rect) {
            return response;
        }
        let painter = ui.painter();
        if self.selected || response.hovered() {
            painter.rect_filled(rect, RADIUS, if self.selected { colors.tint(Tone::Accent) } else { colors.hover });
        }
        let quiet = if self.selected { colors.accent } else { colors.text_weak };
        let ink = if self.selected { quiet } else { colors.text };
        let mut room = rect.shrink2(vec2(space::S, 0.0));
        if let Some(icon) = self.icon {
            let color = self.tone.map_or(quiet, |tone| colors.tone(tone));
            painter.text(room.left_center(), Align2::LEFT_CENTER, icon.codepoint, font::icon(16.0), color);
            room.min.x += space::XL;
        }
        let for_detail = if self.label_first {
            room.width() - elided(ui, self.label, font::body(), ink, room.width(), 1).size().x - space::L
        } else {
            room.width() * 0.45
        };
        if !self.detail.is_empty() && self.detail != self.label && (!self.label_first || for_detail > space::XL) {
            let detail = elided(ui, self.detail, font::small(), quiet, for_detail, 1);
            room.max.x -= detail.size().x + space::S;
            painter.galley(room.right_center() + vec2(space::S, -detail.size().y / 2.0), detail, quiet);
        }
        let label = elided(ui, self.label, font::body(), ink, room.width(), 1);
        let cut = label.elided;
        painter.galley(room.left_center() - vec2(0.0, label.size().y / 2.0), label, ink);
        focus_ring(ui, &response);
        if cut { response.on_hover_text(self.label) } else { response }
    }
}
