//! What one course does with one knowledge item: its look in a cell of the matrix, and its editor.

use eframe::egui::{Align2, Painter, Rect, Stroke, StrokeKind, Ui};
use egui_material_icons::icons::ICON_SYNC;

use crate::{
    app::{
        theme::{Colors, Tone, font},
        views::editors::form,
    },
    catalog::{Course, KnowledgeId, Level},
    knowledge::{Depth, Need},
};

#[derive(Clone, Copy, Default, PartialEq)]
pub struct Marks {
    pub taught: Option<Level>,
    pub depth: Option<Depth>,
    pub is_refreshed: bool,
    pub required: Option<Level>,
}

impl Marks {
    pub fn of(course: &Course, item: &KnowledgeId) -> Self {
        Self {
            taught: course.teaches.get(item).copied(),
            depth: Depth::of(course, item),
            is_refreshed: course.refreshes.contains(item),
            required: course.requires.get(item).copied(),
        }
    }

    pub fn in_words(self) -> String {
        let taught = self.taught.map(|level| match self.depth {
            Some(depth) => format!("{} it to {level}", depth.label().to_lowercase()),
            None => format!("teaches {level}"),
        });
        let required = self.required.map(|level| format!("requires {level}"));
        let parts: Vec<String> =
            [taught, self.is_refreshed.then(|| "refreshes".into()), required].into_iter().flatten().collect();
        if parts.is_empty() { "nothing".into() } else { parts.join(", ") }
    }

    /// Teaching is a filled box with a plus or the initial of its depth, requiring an outline with "≥", and refreshing an icon.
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
            let sign = self.depth.map_or("+", |depth| &depth.label()[..1]);
            write(bottom, format!("{sign}{:.0}", level.percent()), ink);
        } else if self.is_refreshed {
            painter.rect_filled(bottom, ROUNDING, colors.tint(Tone::Good));
            painter.text(bottom.center(), Align2::CENTER_CENTER, ICON_SYNC.codepoint, font::icon(14.0), colors.good);
        }
        if let Some(level) = self.required {
            painter.rect(top, ROUNDING, colors.surface, Stroke::new(1.0, colors.warning), StrokeKind::Inside);
            write(top, format!("≥{:.0}", level.percent()), colors.warning);
        }
    }
}

/// The editor of one cell. With `takes_focus`, the keyboard moves to its first control.
pub fn edit(ui: &mut Ui, course: &mut Course, item: &KnowledgeId, takes_focus: bool) {
    let mut teaches = course.teaches.contains_key(item);
    let check = ui.checkbox(&mut teaches, "Teaches");
    if takes_focus {
        check.request_focus();
    }
    match (check.changed(), teaches) {
        (true, true) => course.teach(item, Depth::default()),
        (true, false) => course.stop_teaching(item),
        (false, _) => {}
    }
    ui.horizontal(|ui| {
        if let Some(depth) = form::depth(ui, "Teaches", Depth::of(course, item)) {
            course.teach(item, depth);
        }
        let before = course.teaches.get(item).copied().unwrap_or_default();
        let mut gain = before;
        form::level(ui, "Teaches: level", &mut gain, ui.available_width());
        if gain != before {
            form::set_gain(course, item, gain);
        }
    });

    let mut requires = course.requires.contains_key(item);
    match (ui.checkbox(&mut requires, "Requires").changed(), requires) {
        (true, true) => course.need(item, Need::default().level()),
        (true, false) => drop(course.requires.shift_remove(item)),
        (false, _) => {}
    }
    let before = course.requires.get(item).copied().unwrap_or_default();
    let mut need = before;
    ui.horizontal(|ui| form::Scale::Needed.show(ui, "Requires: level", &mut need, 0.0));
    if need != before {
        course.need(item, need);
    }

    let mut refreshes = course.refreshes.contains(item);
    if ui.checkbox(&mut refreshes, "Refreshes").changed() {
        course.refreshes.retain(|other| other != item);
        course.refreshes.extend(refreshes.then(|| item.clone()));
    }
}
