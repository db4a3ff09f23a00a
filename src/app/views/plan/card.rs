//! One take of a course in the grid.

use std::sync::Arc;

use eframe::egui::{
    Align2, Color32, CursorIcon, Galley, Painter, Rect, Role, Sense, Stroke, StrokeKind, Ui, Vec2, WidgetInfo, vec2,
};
use egui_material_icons::{
    MaterialIcon,
    icons::{ICON_ARROW_BACK, ICON_ARROW_FORWARD, ICON_BLOCK, ICON_PUSH_PIN},
};
use indexmap::IndexSet;

use super::{
    frame::{PlanFrame, Reveal},
    lettering::{fitting_font, whole_words},
    scored_plan::{Relation, Take},
};
use crate::{
    app::{
        theme::{Colors, RADIUS, Tone, colors, font},
        widgets,
    },
    catalog::{Course, Entry, TermSet},
    problem::counted,
};

pub const PADDING: Vec2 = vec2(6.0, 4.0);
pub const MARK_WIDTH: f32 = 13.0;
const LINE: f32 = 13.0;
const NAME_LINE: f32 = 14.0;

#[derive(Clone, Copy)]
pub struct Card {
    pub take: Take,
    pub shape: Shape,
    /// Of the name.
    pub most_lines: usize,
    /// Whether it is the rest of a long course that starts in an earlier row of terms.
    pub is_continuation: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Shape {
    /// The name, over the id and the marks.
    Wide,
    /// The id, the name, and then the marks: for a column too narrow for the id beside the marks.
    Tall,
    /// For a plan with very many courses in a term.
    OneLine,
}

impl Shape {
    fn padding(self) -> Vec2 {
        if self == Self::Tall { vec2(3.5, 3.0) } else { PADDING }
    }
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
    pub fn height(self, ui: &Ui, frame: &PlanFrame, width: f32) -> f32 {
        let (entry, room) = (self.entry(frame), width - 2.0 * self.shape.padding().x);
        // Most names take two lines, and cards of one height are easier to scan.
        let lines = |needed: usize| needed.max(2).min(self.most_lines) as f32;
        let body = match self.shape {
            Shape::Wide => lines(self.name(ui, frame, room).rows.len()) * NAME_LINE + LINE + 7.0,
            Shape::Tall => (lines(whole_words(ui, &entry.name, room, self.most_lines).len()) + 2.0) * LINE + 6.0,
            Shape::OneLine => 21.0,
        };
        body + self.fault(ui, frame, width).map_or(0.0, |fault| fault.size().y + 1.0)
    }

    fn name(self, ui: &Ui, frame: &PlanFrame, width: f32) -> Arc<Galley> {
        let name = self.entry(frame).label();
        // A word that is wider than the card would be broken in two.
        let longest_word = name.split_whitespace().max_by_key(|word| word.len());
        let font = fitting_font(ui, font::small(), longest_word.as_slice(), width);
        widgets::elided(ui, name, font, colors(ui).text, width, self.most_lines)
    }

    fn briefs<'a>(self, frame: &'a PlanFrame) -> Vec<&'a str> {
        let briefs: IndexSet<&str> = frame.scored.faults_of(self.take).map(|fault| fault.brief.as_str()).collect();
        Vec::from_iter(briefs)
    }

    /// What is wrong with it, laid out for a card of this width.
    fn fault(self, ui: &Ui, frame: &PlanFrame, width: f32) -> Option<Arc<Galley>> {
        let (briefs, room) = (self.briefs(frame), width - 2.0 * self.shape.padding().x);
        let lines = if self.shape == Shape::OneLine { 2 } else { 4 };
        (!briefs.is_empty()).then(|| widgets::elided(ui, &briefs.join(". "), font::tiny(), colors(ui).bad, room, lines))
    }

    /// `row` is the terms that stand beside it.
    pub fn show(self, ui: &mut Ui, frame: &PlanFrame, rect: Rect, row: TermSet) {
        let (take, padding) = (self.take, self.shape.padding());
        let fault = self.fault(ui, frame, rect.width());
        let body = rect.with_max_y(rect.bottom() - fault.as_ref().map_or(0.0, |fault| fault.size().y + 1.0));

        let id =
            ui.make_persistent_id((&self.entry(frame).id, take.term, take.nth, self.is_continuation.then_some(row)));
        let response = ui.interact(rect, id, Sense::click_and_drag()).on_hover_cursor(CursorIcon::Grab);
        let selected = frame.selected_take == Some(take);
        response.widget_info(|| WidgetInfo::selected(Role::Button, true, selected, self.accessible_name(frame)));
        ui.ctx().accesskit_node_builder(id, |node| {
            let relation = frame.relation(take).map(|relation| relation.look(colors(ui)).1);
            node.set_description(self.briefs(frame).into_iter().chain(relation).collect::<Vec<_>>().join(". "));
        });
        if selected && frame.reveal == Reveal::ScrollAndFocus && !self.is_continuation {
            response.request_focus();
        }

        if ui.is_rect_visible(rect) {
            let painter = self.paint_frame(ui, frame, rect, fault.is_some(), response.hovered());
            let room = body.shrink2(padding);
            let last_line =
                self.paint_marks(ui, &painter, frame, room.with_min_y(room.bottom() - LINE), fault.is_some());
            self.paint_words(ui, &painter, frame, room, last_line);
            if let Some(fault) = fault {
                painter.galley(body.left_bottom() + vec2(padding.x, -3.0), fault, Color32::PLACEHOLDER);
            }
        }
        if !selected {
            widgets::focus_ring(ui, &response);
        }
        frame.handle(ui, &response, take.course, Some(take));
        response.on_hover_ui(|ui| self.tooltip(ui, frame));
    }

    fn entry<'a>(self, frame: &'a PlanFrame) -> &'a Course {
        &frame.catalog().courses[self.take.course]
    }

    /// "Thesis, in Year 3 autumn to Year 3 spring", "Free elective (2), in Term 4".
    fn accessible_name(self, frame: &PlanFrame) -> String {
        let span = frame.scored.span(self.take);
        let nth = if self.take.nth > 0 { format!(" ({})", self.take.nth + 1) } else { String::new() };
        let until = if span.end > span.start { format!(" to {}", frame.term_name(span.end)) } else { String::new() };
        let rest = if self.is_continuation { ", continued" } else { "" };
        format!("{}{nth}, in {}{until}{rest}", self.entry(frame).label(), frame.term_name(span.start))
    }

    /// Returns a painter that is as faint as the card.
    fn paint_frame(self, ui: &Ui, frame: &PlanFrame, rect: Rect, faulty: bool, hovered: bool) -> Painter {
        let colors = colors(ui);
        let selected = frame.selected_take == Some(self.take);
        let outline = match frame.relation(self.take) {
            _ if selected => Stroke::new(2.0, colors.accent),
            Some(relation) => Stroke::new(1.5, relation.look(colors).2),
            None if faulty => Stroke::new(1.0, colors.bad),
            None => Stroke::new(1.0, if hovered { colors.border_strong } else { colors.border }),
        };
        let tone = faulty.then_some(Tone::Bad).or(selected.then_some(Tone::Accent));
        let mut painter = ui.painter().clone();
        if frame.drag.as_ref().is_some_and(|drag| drag.from == Some(self.take)) {
            painter.multiply_opacity(0.35);
        }
        painter.rect(rect, RADIUS, tone.map_or(colors.surface, |tone| colors.tint(tone)), outline, StrokeKind::Inside);
        painter
    }

    /// Fills the line from the right, and returns what is left of it.
    fn paint_marks(self, ui: &Ui, painter: &Painter, frame: &PlanFrame, mut line: Rect, faulty: bool) -> Rect {
        let (colors, take) = (colors(ui), self.take);
        let marks = [
            frame.role_mark(take.course, colors),
            frame.scored.is_pinned(take).then_some((ICON_PUSH_PIN, colors.text)),
            frame.scored.is_avoided(take.course).then_some((ICON_BLOCK, colors.warning)),
            faulty.then_some((Tone::Bad.icon(), colors.bad)),
            frame.relation(take).map(|relation| relation.look(colors)).map(|(icon, _, ink)| (icon, ink)),
        ];
        for (icon, ink) in marks.into_iter().flatten() {
            let at = line.right_center() + vec2(2.0, 0.0);
            painter.text(at, Align2::RIGHT_CENTER, icon.codepoint, font::icon(12.0), ink);
            line.max.x -= MARK_WIDTH;
        }
        line
    }

    fn paint_words(self, ui: &Ui, painter: &Painter, frame: &PlanFrame, room: Rect, last_line: Rect) {
        let (colors, entry) = (colors(ui), self.entry(frame));
        let write = |rect: Rect, text: &str, font, ink| {
            painter.galley(rect.min, widgets::elided(ui, text, font, ink, rect.width(), 1), ink);
        };
        // Writes the first of the texts that fits whole.
        let write_one_of = |texts: &[&str], ink| {
            let lines = texts.iter().map(|text| widgets::elided(ui, text, font::tiny(), ink, last_line.width(), 1));
            if let Some(line) = lines.into_iter().find(|line| !line.elided) {
                painter.galley(last_line.min, line, ink);
            }
        };
        let credits = match entry.duration() {
            _ if self.is_continuation => "continued".into(),
            1 => format!("{} cr", entry.credits),
            terms => format!("{} cr over {terms} terms", entry.credits),
        };
        match self.shape {
            Shape::OneLine => {
                // The start of a name may fit many courses, and an id fits one.
                let name = self.name(ui, frame, last_line.width());
                if name.elided && !entry.name.is_empty() {
                    write(last_line, &format!("{} {}", entry.id, entry.name), font::tiny(), colors.text);
                } else {
                    painter.galley(last_line.min, name, colors.text);
                }
            }
            Shape::Tall => {
                let id = entry.id.as_str();
                write(room, id, fitting_font(ui, font::tiny(), &[id], room.width()), colors.text_weak);
                let lines = whole_words(ui, &entry.name, room.width(), self.most_lines);
                let font = fitting_font(ui, font::tiny(), &lines, room.width());
                for (text, line) in lines.iter().zip(1u8..) {
                    write(room.translate(vec2(0.0, LINE * f32::from(line))), text, font.clone(), colors.text);
                }
                write_one_of(&[&credits], colors.text_weak);
            }
            Shape::Wide => {
                painter.galley(room.min - vec2(0.0, 1.0), self.name(ui, frame, room.width()), colors.text);
                match frame.relation(self.take).map(|relation| relation.look(colors)) {
                    Some((_, words, ink)) => write_one_of(&[words], ink),
                    None if entry.name.is_empty() => write_one_of(&[&credits], colors.text_weak),
                    None => {
                        let both = format!("{} · {credits}", entry.id);
                        write_one_of(&[&both, entry.id.as_str(), &credits], colors.text_weak);
                    }
                }
            }
        }
    }

    fn tooltip(self, ui: &mut Ui, frame: &PlanFrame) {
        let entry = self.entry(frame);
        ui.label(widgets::strong(entry.label()));
        widgets::hint(ui, summary(entry));
        frame.role_line(ui, self.take.course);
        if entry.placeholder {
            ui.label("It stands for a course that is still to be chosen. Click it to swap it for one.");
        }
        if frame.scored.is_pinned(self.take) {
            ui.label("Pinned: the search keeps it in this term.");
        }
        for fault in frame.scored.faults_of(self.take) {
            widgets::status_line(ui, Tone::Bad, &fault.sentence);
        }
    }
}

/// "ENV390 · 20 credits over 2 terms".
pub fn summary(course: &Course) -> String {
    let mut text = format!("{} · {}", course.id, course.credits.in_words());
    if course.duration() > 1 {
        text += &format!(" over {}", counted(course.duration(), "term"));
    }
    if course.most_takes() > 1 {
        text += &format!(" · up to {}", counted(course.most_takes(), "time"));
    }
    text
}
