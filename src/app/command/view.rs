//! The places that the navigation leads to.

use eframe::egui::Key;
use egui_material_icons::{MaterialIcon, icons};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum View {
    #[default]
    Audit,
    Plan,
    Redesign,
    Editor(Editor),
    Study,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Editor {
    Courses,
    Knowledge,
    Map,
    Objectives,
    Profiles,
    Program,
    Problems,
}

impl View {
    /// In the order of the navigation.
    pub const ALL: [Self; 11] = [
        Self::Audit,
        Self::Plan,
        Self::Redesign,
        Self::Editor(Editor::Courses),
        Self::Editor(Editor::Knowledge),
        Self::Editor(Editor::Map),
        Self::Editor(Editor::Objectives),
        Self::Editor(Editor::Profiles),
        Self::Editor(Editor::Program),
        Self::Editor(Editor::Problems),
        Self::Study,
    ];

    /// The label and the tooltip.
    pub fn words(self) -> (&'static str, &'static str) {
        match self {
            Self::Audit => ("Audit", "Which objectives are reachable, why not, and the smallest fix"),
            Self::Plan => ("Plan", "Find a plan, move its courses and watch knowledge fade"),
            Self::Redesign => ("Redesign", "Try changes in scenarios, compare them and forecast demand"),
            Self::Editor(Editor::Courses) => ("Courses", "What each course teaches and needs, and when it runs"),
            Self::Editor(Editor::Knowledge) => ("Knowledge", "The things that students learn and forget"),
            Self::Editor(Editor::Map) => ("Map", "Courses against knowledge, and what feeds what"),
            Self::Editor(Editor::Objectives) => {
                ("Objectives", "What graduates should know and take, for each career or major")
            }
            Self::Editor(Editor::Profiles) => ("Profiles", "Where students start, and how fast they forget"),
            Self::Editor(Editor::Program) => ("Program", "Terms, loads, required courses and groups"),
            Self::Editor(Editor::Problems) => ("Problems", "Mistakes in the catalog, each with its remedy"),
            Self::Study => ("Study", "Run the paper's experiments on generated catalogs"),
        }
    }

    pub fn icon(self) -> MaterialIcon {
        match self {
            Self::Audit => icons::ICON_FACT_CHECK,
            Self::Plan => icons::ICON_VIEW_KANBAN,
            Self::Redesign => icons::ICON_ALT_ROUTE,
            Self::Editor(Editor::Courses) => icons::ICON_MENU_BOOK,
            Self::Editor(Editor::Knowledge) => icons::ICON_LIGHTBULB,
            Self::Editor(Editor::Map) => icons::ICON_GRID_ON,
            Self::Editor(Editor::Objectives) => icons::ICON_FLAG,
            Self::Editor(Editor::Profiles) => icons::ICON_GROUP,
            Self::Editor(Editor::Program) => icons::ICON_CALENDAR_MONTH,
            Self::Editor(Editor::Problems) => icons::ICON_REPORT,
            Self::Study => icons::ICON_SCIENCE,
        }
    }

    /// The digit that shows it, with Ctrl.
    pub fn key(self) -> Option<Key> {
        let digits =
            [Key::Num1, Key::Num2, Key::Num3, Key::Num4, Key::Num5, Key::Num6, Key::Num7, Key::Num8, Key::Num9];
        Self::ALL.into_iter().zip(digits).find(|(view, _)| *view == self).map(|(_, key)| key)
    }
}
