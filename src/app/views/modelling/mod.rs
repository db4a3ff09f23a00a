//! The dialogs that turn a course list into a knowledge model. They can be opened from any view.

mod checklist;
mod draft;
mod objective;
mod review;
#[cfg(test)]
mod tests;

use eframe::egui::Ui;

use self::{draft::DraftPreview, objective::NewObjective, review::Review};
use crate::app::{command::Command, cx::Cx, widgets::Action};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ModellingCommand {
    Draft,
    Suggest,
    MakeMajor,
    MakeObjective,
}

impl ModellingCommand {
    pub const ALL: [Self; 4] = [Self::Draft, Self::Suggest, Self::MakeMajor, Self::MakeObjective];

    /// The label and the tooltip.
    pub fn words(self) -> (&'static str, &'static str) {
        match self {
            Self::Draft => ("Draft from requisites…", "Let each course need what its prerequisites teach"),
            Self::Suggest => ("Suggest from text…", "Review the items that each course's description points to"),
            Self::MakeMajor => ("Make a major…", "Make an objective that requires the courses that you tick"),
            Self::MakeObjective => {
                ("Make an objective from knowledge…", "Ask for an area, a selection of items or all of them at once")
            }
        }
    }

    /// Why it cannot be run now.
    pub fn obstacle(self, cx: &Cx) -> Option<&'static str> {
        let catalog = cx.catalog();
        match self {
            Self::Draft | Self::Suggest | Self::MakeMajor if catalog.courses.is_empty() => {
                Some("There are no courses yet.")
            }
            Self::Draft if !cx.document.is_sound() => Some("Mend the catalog's errors first."),
            Self::Suggest if catalog.knowledge.is_empty() => {
                Some("There are no knowledge items to suggest. Import a framework, or add your own.")
            }
            Self::MakeObjective if catalog.knowledge.is_empty() => Some("There are no knowledge items yet."),
            _ => None,
        }
    }

    pub fn button(self, ui: &mut Ui, cx: &Cx) {
        let ((label, tip), obstacle) = (self.words(), self.obstacle(cx));
        let response = Action::new(label).enabled(obstacle.is_none()).show(ui);
        if response.on_hover_text(tip).on_disabled_hover_text(obstacle.unwrap_or_default()).clicked() {
            cx.run(Command::Modelling(self));
        }
    }
}

#[derive(Default)]
pub enum Modelling {
    #[default]
    Closed,
    Draft(Box<DraftPreview>),
    Review(Box<Review>),
    Objective(NewObjective),
}

impl Modelling {
    pub fn open(command: ModellingCommand, cx: &Cx) -> Self {
        match command {
            ModellingCommand::Draft => Self::Draft(Box::default()),
            ModellingCommand::Suggest => Self::Review(Box::new(Review::start(cx))),
            ModellingCommand::MakeMajor => Self::Objective(NewObjective::of_courses()),
            ModellingCommand::MakeObjective => Self::Objective(NewObjective::of_knowledge(cx.catalog())),
        }
    }

    pub fn show(&mut self, ui: &Ui, cx: &Cx) {
        let is_closed = match self {
            Self::Closed => false,
            Self::Draft(preview) => preview.show(ui, cx),
            Self::Review(review) => review.show(ui, cx),
            Self::Objective(objective) => objective.show(ui, cx),
        };
        if is_closed {
            *self = Self::Closed;
        }
    }
}

/// The height that is left for a dialog's list, given what its other parts take.
fn list_height(ui: &Ui, other_parts: f32) -> f32 {
    (ui.ctx().content_rect().height() - other_parts).clamp(80.0, 480.0)
}
