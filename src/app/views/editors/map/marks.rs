//! What one course does with one knowledge item: its look in a cell of the matrix, and its editor.

use eframe::egui::{Align2, Painter, Rect, Stroke, StrokeKind, Ui};
use egui_material_icons::icons::ICON_SYNC;

use crate::{
    app::{
        theme::{Colors, Tone, font},
        views::editors::form,
    },
    catalog::{Course, KnowledgeId, Level, Levels},
};

#[derive(Clone, Copy, Default, PartialEq)]
pub struct Marks {
    pub taught: Option<Level>,
    pub is_refreshed: bool,
    pub required: Option<Level>,
}

impl Marks {
    pub fn of(course: &Course, item: &KnowledgeId) -> Self {
        Self {
            taught: course.teaches.get(item).copied(),
            is_refreshed: course.refreshes.contains(item),
            required: course.requires.get(item).copied(),
        }
    }

    pub fn give_to(self, course: &mut Course, item: &KnowledgeId) {
        let set = |levels: &mut Levels, level: Option<Level>| match level {
            Some(level) => levels.insert(item.clone(), level),
            None => levels.shift_remove(item),
        };
        set(&mut course.teaches, self.taught);
        set(&mut course.requires, self.required);
        match (self.is_refreshed, course.refreshes.contains(item)) {
            (true, false) => course.refreshes.push(item.clone()),
            (false, true) => course.refreshes.retain(|other| other != item),
            _ => {}
        }
    }

    pub fn in_words(self) -> String {
        let taught = self.taught.map(|level| format!("teaches {level}"));
        let required = self.required.map(|level| format!("requires {level}"));
        let parts: Vec<String> =
            [taught, self.is_refreshed.then(|| "refreshes".into()), required].into_iter().flatten().collect();
        if parts.is_empty() { "nothing".into() } else { parts.join(", ") }
    }

    /// Teaching is a filled box with a plus, requiring an outline with "≥", and refreshing an icon.
    pub fn paint(self, painter: &Painter, colors: &Colors, cell: Rect) {
        const ROUNDING: f32 = 3.0;
        let whole = cell.shrink(2.0);
        let has_both = self.required.is_some() && (self.taught.is_some() || self.is_refreshed);
        let (top, bottom) = if has_both { whole.split_top_bottom_at_fraction(0.5) } else { (whole, whole) };
        let write = |place: Rect, text: String, ink| {
            painter.text(place.center(), Align2::CENTER_CENTER, text, font::small(), ink)
        };
        if let Some(level) = self.taught {
            let (fill, ink) = colors.heat(0.2 + 0.8 * level.fraction() as f32);
            painter.rect_filled(bottom, ROUNDING, fill);
            write(bottom, format!("+{:.0}", level.percent()), ink);
        } else if self.is_refreshed {
            painter.rect_filled(bottom, ROUNDING, colors.tint(Tone::Good));
            painter.text(bottom.center(), Align2::CENTER_CENTER, ICON_SYNC.codepoint, font::icon(14.0), colors.good);
        }
        if let Some(level) = self.required {
            painter.rect(top, ROUNDING, colors.surface, Stroke::new(1.0, colors.warning), StrokeKind::Inside);
            write(top, format!("≥{:.0}", level.percent()), colors.warning);
        }
    }

    /// With `takes_focus`, the keyboard moves to its first control.
    pub fn edit(&mut self, ui: &mut Ui, takes_focus: bool) {
        for (name, level, is_first) in [("Teaches", &mut self.taught, true), ("Requires", &mut self.required, false)] {
            ui.horizontal(|ui| {
                let mut is_on = level.is_some();
                let check = ui.checkbox(&mut is_on, name);
                if takes_focus && is_first {
                    check.request_focus();
                }
                if check.changed() {
                    *level = is_on.then_some(Level::from_percent(50));
                }
                ui.add_space((84.0 - check.rect.width()).max(0.0));
                let mut value = level.unwrap_or_default();
                form::level(ui, &format!("{name}: level"), &mut value, 200.0);
                if value != level.unwrap_or_default() {
                    *level = Some(value);
                }
            });
        }
        ui.checkbox(&mut self.is_refreshed, "Refreshes");
    }
}
