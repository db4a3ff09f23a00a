//! The review of suggestions, one course at a time. Only what someone accepts enters the catalog.

use eframe::egui::{Button, Frame, Key, Label, Modifiers, Popup, RichText, ScrollArea, Ui};

use super::list_height;
use crate::{
    app::{
        cx::Cx,
        jobs::Task,
        theme::{RADIUS, Tone, colors, font, space},
        widgets::{self, Action, Choice, Picked, Picker},
    },
    catalog::{Course, Entry, KnowledgeId},
    knowledge::{
        Depth,
        suggest::{SUGGESTIONS, Suggester, Suggestion},
    },
};

const KEYS: &str = "1, 2 or 3 accepts, X rejects, and the same again takes it back. Arrow keys move. Enter goes on.";
const BUTTONS_WIDTH: f32 = 420.0;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Decision {
    Accept(Depth),
    Reject,
}

impl Decision {
    const ALL: [(Self, Key); 4] = [
        (Self::Accept(Depth::Introduces), Key::Num1),
        (Self::Accept(Depth::Develops), Key::Num2),
        (Self::Accept(Depth::Masters), Key::Num3),
        (Self::Reject, Key::X),
    ];

    fn label(self) -> &'static str {
        match self {
            Self::Accept(depth) => depth.label(),
            Self::Reject => "Reject",
        }
    }

    fn of(course: &Course, item: &KnowledgeId) -> Option<Self> {
        if course.not_taught.contains(item) { Some(Self::Reject) } else { Depth::of(course, item).map(Self::Accept) }
    }

    /// Making the same decision again takes it back.
    fn toggle(self, course: &mut Course, item: &KnowledgeId) {
        match self {
            _ if Self::of(course, item) == Some(self) => {
                course.stop_teaching(item);
                course.not_taught.retain(|rejected| rejected != item);
            }
            Self::Accept(depth) => {
                course.teach(item, depth);
                course.estimate_lesson(item);
            }
            Self::Reject => course.reject(item),
        }
    }
}

pub struct Review {
    indexing: Task<Suggester>,
    suggester: Option<Suggester>,
    course: usize,
    /// Those of this course. They hold still while it is shown, so that a decision can be taken back.
    suggestions: Option<Vec<Suggestion>>,
    highlighted: usize,
}

impl Review {
    /// It begins at the first course that nobody has worked on.
    pub fn start(cx: &Cx) -> Self {
        let mut indexing = Task::default();
        indexing.start(cx, "Reading the descriptions", |catalog, _| Suggester::new(catalog));
        let is_untouched = |course: &Course| course.teaches.is_empty() && course.not_taught.is_empty();
        let course = cx.catalog().courses.iter().position(is_untouched).unwrap_or(0);
        Self { indexing, suggester: None, course, suggestions: None, highlighted: 0 }
    }

    /// Returns true when it closes.
    pub fn show(&mut self, ui: &Ui, cx: &Cx) -> bool {
        if let Some(reply) = self.indexing.take() {
            self.suggester = Some(reply.value);
        }
        if self.course >= cx.catalog().courses.len() {
            return true;
        }
        widgets::dialog(ui, "Suggest from text", 900.0, |ui| {
            let highlighted = (self.course, self.highlighted);
            if !Popup::is_any_open(ui.ctx()) {
                self.read_keys(ui, cx);
            }
            self.header(ui, cx);
            let course = &cx.catalog().courses[self.course];
            if self.suggestions.is_none() {
                self.suggestions = self.suggester.as_ref().map(|suggester| suggester.for_course(course, SUGGESTIONS));
            }
            let height = list_height(ui, 310.0);
            let area = ScrollArea::vertical().id_salt(self.course).auto_shrink(false).animated(false);
            area.min_scrolled_height(height).max_height(height).show(ui, |ui| {
                self.list(ui, cx, course, highlighted != (self.course, self.highlighted));
            });
            self.footer(ui, cx);
        })
    }

    fn read_keys(&mut self, ui: &Ui, cx: &Cx) {
        let pressed = |key| ui.input_mut(|input| input.consume_key(Modifiers::NONE, key));
        // With a button in focus, Enter and the arrows are that button's.
        if ui.memory(|memory| memory.focused().is_none()) {
            if pressed(Key::Enter) || pressed(Key::ArrowRight) {
                self.go_to(self.course + 1, cx);
            } else if pressed(Key::ArrowLeft) {
                self.go_to(self.course.saturating_sub(1), cx);
            } else if pressed(Key::ArrowDown) {
                self.highlight(self.highlighted + 1);
            } else if pressed(Key::ArrowUp) {
                self.highlight(self.highlighted.saturating_sub(1));
            }
        }
        if let Some((decision, _)) = Decision::ALL.into_iter().find(|(_, key)| pressed(*key)) {
            self.decide(self.highlighted, decision, cx);
        }
    }

    fn go_to(&mut self, course: usize, cx: &Cx) {
        if course != self.course && course < cx.catalog().courses.len() {
            (self.course, self.suggestions, self.highlighted) = (course, None, 0);
        }
    }

    fn highlight(&mut self, row: usize) {
        self.highlighted = row.min(self.suggestions.as_ref().map_or(0, |all| all.len().saturating_sub(1)));
    }

    fn decide(&mut self, row: usize, decision: Decision, cx: &Cx) {
        let Some(suggestion) = self.suggestions.as_ref().and_then(|all| all.get(row)) else { return };
        let (position, item) = (self.course, suggestion.item.clone());
        let label = format!("Review a suggestion for {}", cx.catalog().courses[position].label());
        cx.edit(label, move |catalog| decision.toggle(catalog.courses.at_mut(position), &item));
        self.highlight(row + 1);
    }

    fn header(&mut self, ui: &mut Ui, cx: &Cx) {
        let courses = &cx.catalog().courses;
        ui.horizontal(|ui| {
            let picker = Picker::new("Course to review", courses[self.course].label()).width(420.0);
            if let Some(Picked::Existing(course)) = picker.show(ui, || courses.iter().map(Choice::of).enumerate()) {
                self.go_to(course, cx);
            }
            widgets::hint(ui, format!("{}, course {} of {}", courses[self.course].id, self.course + 1, courses.len()));
        });
        // It keeps its height, so that the buttons below stay under the pointer from course to course.
        let description = &courses[self.course].description;
        let area = ScrollArea::vertical().id_salt(("description", self.course)).auto_shrink(false);
        area.min_scrolled_height(52.0).max_height(52.0).show(ui, |ui| {
            widgets::hint(
                ui,
                if description.is_empty() { "It has no description, so only its name is read." } else { description },
            );
        });
    }

    fn list(&mut self, ui: &mut Ui, cx: &Cx, course: &Course, has_moved: bool) {
        let Some(suggestions) = &self.suggestions else { return widgets::working(ui, "Reading the descriptions…") };
        if suggestions.is_empty() {
            widgets::status_line(ui, Tone::Neutral, "Its text suggests no further knowledge items.");
        }
        ui.spacing_mut().item_spacing.y = 0.0;
        let mut clicked = None;
        for (position, suggestion) in suggestions.iter().enumerate() {
            let mut frame = Frame::new().corner_radius(RADIUS).inner_margin(space::XS);
            if position == self.highlighted {
                frame = frame.fill(colors(ui).tint(Tone::Accent));
            }
            let shown = frame.show(ui, |ui| row(ui, cx, course, suggestion));
            if position == self.highlighted && has_moved {
                shown.response.scroll_to_me(None);
            }
            clicked = clicked.or(shown.inner.map(|decision| (position, decision)));
        }
        if let Some((position, decision)) = clicked {
            self.decide(position, decision, cx);
        }
    }

    fn footer(&mut self, ui: &mut Ui, cx: &Cx) {
        widgets::dialog_buttons(ui, |ui| {
            let has_next = self.course + 1 < cx.catalog().courses.len();
            if Action::new("Next course").primary().enabled(has_next).show(ui).clicked() {
                self.go_to(self.course + 1, cx);
            }
            if Action::new("Previous").enabled(self.course > 0).show(ui).clicked() {
                self.go_to(self.course - 1, cx);
            }
            if Action::new("Done").show(ui).clicked() {
                ui.close();
            }
            widgets::left_aligned(ui, |ui| widgets::truncated(ui, RichText::new(KEYS).font(font::small()).weak()));
        });
    }
}

/// Returns the decision that was clicked.
fn row(ui: &mut Ui, cx: &Cx, course: &Course, suggestion: &Suggestion) -> Option<Decision> {
    let item = cx.catalog().knowledge.get(&suggestion.item)?;
    let why = if suggestion.words.is_empty() {
        format!("Other items of {} match", item.area)
    } else {
        format!("Matches: {}", suggestion.words.join(", "))
    };
    let contents = |ui: &mut Ui| {
        ui.vertical(|ui| {
            ui.set_width(ui.available_width() - BUTTONS_WIDTH);
            let name = ui.add(Label::new(item.label()).wrap());
            if !item.description.is_empty() {
                name.on_hover_text(&item.description);
            }
            widgets::truncated(ui, RichText::new(why).font(font::small()).weak());
        });
        ui.spacing_mut().item_spacing.x = space::XS;
        let (made, mut clicked) = (Decision::of(course, &item.id), None);
        for (decision, key) in Decision::ALL {
            let (text, effect) = match decision {
                Decision::Accept(depth) => (format!("{} {}", depth.label(), depth.up_to()), "Adds it as an estimate"),
                Decision::Reject => (decision.label().into(), "It is not suggested for this course again"),
            };
            let button = ui.add(Button::new(text).selected(made == Some(decision)));
            let tip = format!("{effect}. Key: {}", key.name());
            widgets::focus_ring(ui, &button);
            if button.accessible_name(format!("{}: {}", decision.label(), item.label())).on_hover_text(tip).clicked() {
                clicked = Some(decision);
            }
        }
        clicked
    };
    ui.horizontal(contents).inner
}
