//! A course in the grid.

use eframe::egui::{
    Align2, Color32, CursorIcon, Painter, Pos2, Rect, Role, Sense, Stroke, StrokeKind, Ui, Vec2, WidgetInfo, vec2,
};
use egui_material_icons::{
    MaterialIcon,
    icons::{ICON_ARROW_BACK, ICON_ARROW_FORWARD, ICON_BLOCK, ICON_PUSH_PIN},
};

use super::{board::Relation, desk::Desk};
use crate::{
    app::{
        theme::{Colors, RADIUS, Tone, colors, font},
        widgets,
    },
    catalog::{CourseIndex, Entry, Term},
};

pub const PADDING: Vec2 = vec2(6.0, 4.0);
const LINE: f32 = 13.0;
const MARK_WIDTH: f32 = 13.0;

#[derive(Clone, Copy)]
pub struct Card {
    pub course: CourseIndex,
    pub term: Term,
    /// Within its term.
    pub position: usize,
    /// One line high.
    pub compact: bool,
}

impl Relation {
    pub fn look(self, colors: &Colors) -> (MaterialIcon, &'static str, Color32) {
        match self {
            Self::Feeds => (ICON_ARROW_FORWARD, "Feeds it", colors.good),
            Self::IsFed => (ICON_ARROW_BACK, "Builds on it", colors.scenario),
        }
    }
}

impl Card {
    /// Returns the room that it took.
    pub fn show(self, ui: &mut Ui, desk: &Desk, corner: Pos2, width: f32) -> Rect {
        let (board, entry) = (desk.board, &desk.catalog().courses[self.course]);
        let briefs: Vec<&str> = board.faults_of(self.course, self.term).map(|fault| fault.brief.as_str()).collect();
        let fault = (!briefs.is_empty()).then(|| {
            let lines = if self.compact { 2 } else { 4 };
            widgets::elided(ui, &briefs.join(". "), font::tiny(), colors(ui).bad, width - 2.0 * PADDING.x, lines)
        });
        let body = Rect::from_min_size(corner, vec2(width, if self.compact { 21.0 } else { 3.0 * LINE + 9.0 }));
        let rect = body.with_max_y(body.bottom() + fault.as_ref().map_or(0.0, |fault| fault.size().y + 1.0));

        // The id leaves out the term, so that the focus follows a card that is moved by keyboard.
        let earlier = &board.schedule.courses(self.term)[..self.position];
        let is_repeat = board.taken[self.course] != Some(self.term) || earlier.contains(&self.course);
        let id = ui.make_persistent_id((&entry.id, is_repeat.then_some((self.term, self.position))));
        let response = ui.interact(rect, id, Sense::click_and_drag()).on_hover_cursor(CursorIcon::Grab);
        let selected = desk.selected == Some(self.course);
        let name = || format!("{}, in {}", entry.label(), desk.catalog().program.term_name(self.term));
        response.widget_info(|| WidgetInfo::selected(Role::Button, true, selected, name()));
        let relation = desk.selected.and_then(|selected| board.relation(selected, self.course, self.term));
        ui.ctx().accesskit_node_builder(id, |node| {
            let relation = relation.map(|relation| relation.look(colors(ui)).1);
            node.set_description(briefs.iter().copied().chain(relation).collect::<Vec<_>>().join(". "));
        });

        if ui.is_rect_visible(rect) {
            let painter = self.paint_frame(ui, desk, rect, relation, fault.is_some(), response.hovered());
            self.paint_words(ui, &painter, desk, body.shrink2(PADDING), relation, fault.is_some());
            if let Some(fault) = fault {
                painter.galley(body.left_bottom() + vec2(PADDING.x, -3.0), fault, Color32::PLACEHOLDER);
            }
        }
        if !selected {
            widgets::focus_ring(ui, &response);
        }
        desk.handle(ui, &response, self.course, Some(self.term));
        response.on_hover_ui(|ui| self.tooltip(ui, desk));
        rect
    }

    /// Returns a painter that is as faint as the card.
    fn paint_frame(
        self,
        ui: &Ui,
        desk: &Desk,
        rect: Rect,
        relation: Option<Relation>,
        faulty: bool,
        hovered: bool,
    ) -> Painter {
        let colors = colors(ui);
        let selected = desk.selected == Some(self.course);
        let outline = match relation {
            _ if selected => Stroke::new(2.0, colors.accent),
            Some(relation) => Stroke::new(1.5, relation.look(colors).2),
            None if faulty => Stroke::new(1.0, colors.bad),
            None => Stroke::new(1.0, if hovered { colors.border_strong } else { colors.border }),
        };
        let fill = match () {
            () if faulty => colors.tint(Tone::Bad),
            () if selected => colors.tint(Tone::Accent),
            () => colors.surface,
        };
        let mut painter = ui.painter().clone();
        if desk.drag.as_ref().is_some_and(|drag| drag.course == self.course) {
            painter.multiply_opacity(0.35);
        }
        painter.rect(rect, RADIUS, fill, outline, StrokeKind::Inside);
        painter
    }

    fn paint_words(
        self,
        ui: &Ui,
        painter: &Painter,
        desk: &Desk,
        room: Rect,
        relation: Option<Relation>,
        faulty: bool,
    ) {
        let (colors, entry) = (colors(ui), &desk.catalog().courses[self.course]);
        let relation = relation.map(|relation| relation.look(colors));
        let marks = [
            desk.role_mark(self.course, colors),
            desk.board.is_pinned(self.course).then_some((ICON_PUSH_PIN, colors.text)),
            desk.board.is_avoided(self.course).then_some((ICON_BLOCK, colors.warning)),
            faulty.then_some((Tone::Bad.icon(), colors.bad)),
            relation.map(|(icon, _, ink)| (icon, ink)),
        ];
        let mut last_line = room.with_min_y(room.bottom() - LINE);
        for (icon, ink) in marks.into_iter().flatten() {
            painter.text(
                last_line.right_center() + vec2(2.0, 0.0),
                Align2::RIGHT_CENTER,
                icon.codepoint,
                font::icon(12.0),
                ink,
            );
            last_line.max.x -= MARK_WIDTH;
        }
        let write = |rect: Rect, text: &str, font, ink, lines| {
            painter.galley(rect.min, widgets::elided(ui, text, font, ink, rect.width(), lines), ink);
        };
        if self.compact {
            return write(last_line, entry.label(), font::small(), colors.text, 1);
        }
        write(room.translate(vec2(0.0, -1.0)), entry.label(), font::small(), colors.text, 2);
        match relation {
            Some((_, words, ink)) => write(last_line, words, font::tiny(), ink, 1),
            None if entry.name.is_empty() => {
                write(last_line, &format!("{} cr", entry.credits), font::tiny(), colors.text_weak, 1)
            }
            None => {
                write(last_line, &format!("{} cr · {}", entry.credits, entry.id), font::tiny(), colors.text_weak, 1)
            }
        }
    }

    fn tooltip(self, ui: &mut Ui, desk: &Desk) {
        let entry = &desk.catalog().courses[self.course];
        ui.label(widgets::strong(entry.label()));
        widgets::hint(ui, format!("{} · {} credits", entry.id, entry.credits));
        desk.role_line(ui, self.course);
        if desk.board.is_pinned(self.course) {
            ui.label("Pinned: the search keeps it in this term.");
        }
        for fault in desk.board.faults_of(self.course, self.term) {
            widgets::status_line(ui, Tone::Bad, &fault.sentence);
        }
    }
}
