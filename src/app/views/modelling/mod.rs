//! The dialogs that turn a course list into a knowledge model. They can be opened from any view.

mod checklist;
mod draft;
mod objective;
mod review;
#[cfg(test)]
mod tests;

use eframe::egui::Ui;

use self::{draft::DraftPreview, objective::NewObjective, review::Review};
use crate::app::{command::ModellingCommand, cx::Cx};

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
