//! How a cell of the matrix looks, whichever question it answers.

use eframe::egui::{
    Align2, Color32, CursorIcon, Rect, Response, Role, Sense, Stroke, StrokeKind, Ui, WidgetInfo, pos2, vec2,
};
use egui_material_icons::{MaterialIcon, icons::ICON_HOURGLASS_TOP};

use crate::{
    app::{
        cx::Cx,
        theme::{RADIUS, Tone, colors, font},
        widgets,
    },
    problem::Case,
};

/// A narrower cell has room only for its icon.
const WORDED_CELL: f32 = 78.0;
const ICON: f32 = 16.0;

pub struct Face {
    tone: Tone,
    icon: MaterialIcon,
    word: String,
    /// Small print under the verdict.
    pub footnote: Option<(&'static str, Color32)>,
}

impl Face {
    /// A verdict from before the last edit is grey, and has a question mark.
    pub fn new(tone: Tone, icon: MaterialIcon, word: &str, is_stale: bool) -> Self {
        if is_stale {
            Self { tone: Tone::Neutral, icon: ICON_HOURGLASS_TOP, word: format!("{word}?"), footnote: None }
        } else {
            Self { tone, icon, word: word.into(), footnote: None }
        }
    }

    pub fn name(&self, cx: &Cx, case: &Case) -> String {
        format!("{} for {}: {}", case.objective_label(cx.catalog()), case.profile_label(cx.catalog()), self.word)
    }

    pub fn show(&self, ui: &mut Ui, cx: &Cx, case: &Case, rect: Rect, is_selected: bool) -> Response {
        let response = ui.interact(rect, ui.make_persistent_id(case), Sense::click());
        response.widget_info(|| WidgetInfo::selected(Role::Button, true, is_selected, self.name(cx, case)));
        let (colors, painter) = (colors(ui), ui.painter());
        let ink = colors.tone(self.tone);
        let outline = match (is_selected, response.hovered()) {
            (true, _) => Stroke::new(2.0, ink),
            (false, hovered) => Stroke::new(1.0, ink.gamma_multiply(if hovered { 0.8 } else { 0.15 })),
        };
        painter.rect(rect, RADIUS, colors.tint(self.tone), outline, StrokeKind::Inside);
        // The verdict stands above the middle, to leave room for a footnote.
        let may_have_footnote = self.footnote.is_some() || !cx.catalog().knowledge.is_empty();
        let centre = rect.center() - vec2(0.0, if may_have_footnote { 6.0 } else { 0.0 });
        let words = painter.layout_no_wrap(self.word.clone(), font::small_strong(), ink);
        let is_worded = rect.width() >= WORDED_CELL.max(words.size().x + 4.0);
        if is_worded && words.size().x + ICON + 12.0 > rect.width() {
            painter.galley(centre - words.size() / 2.0, words, ink);
        } else {
            let shift = if is_worded { (words.size().x + 2.0) / 2.0 } else { 0.0 };
            let mark = painter.text(
                centre - vec2(shift, 0.0),
                Align2::CENTER_CENTER,
                self.icon.codepoint,
                font::icon(ICON),
                ink,
            );
            if is_worded {
                painter.galley(pos2(mark.right() + 2.0, centre.y - words.size().y / 2.0), words, ink);
            }
        }
        if let Some((text, ink)) = self.footnote {
            painter.text(rect.center_bottom() - vec2(0.0, 2.0), Align2::CENTER_BOTTOM, text, font::tiny(), ink);
        }
        widgets::focus_ring(ui, &response);
        response.on_hover_cursor(CursorIcon::PointingHand)
    }
}
