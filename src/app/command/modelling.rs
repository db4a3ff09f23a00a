//! The commands that turn a course list into a knowledge model.

use crate::app::document::Document;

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
    pub fn obstacle(self, document: &Document) -> Option<&'static str> {
        let catalog = document.catalog();
        match self {
            Self::Draft | Self::Suggest | Self::MakeMajor if catalog.courses.is_empty() => {
                Some("There are no courses yet.")
            }
            Self::Draft if !document.is_sound() => Some("Mend the catalog's errors first."),
            Self::Suggest if catalog.knowledge.is_empty() => {
                Some("There are no knowledge items to suggest. Import a framework, or add your own.")
            }
            Self::MakeObjective if catalog.knowledge.is_empty() => Some("There are no knowledge items yet."),
            _ => None,
        }
    }
}
