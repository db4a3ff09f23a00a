//! The views that the navigation leads to, each with its own state.

mod audit;
mod editors;
mod graduation;
mod modelling;
mod plan;
mod redesign;
mod study;

pub use editors::Editor;
use eframe::egui::{Key, Ui};
use egui_material_icons::{MaterialIcon, icons};
pub use modelling::ModellingCommand;

use self::{
    audit::AuditView, editors::Editors, modelling::Modelling, plan::PlanView, redesign::RedesignView, study::StudyView,
};
use super::{
    command::Command,
    cx::{Cx, Place},
    widgets::{self, Action},
};
use crate::{
    catalog::{EntryRef, PlanId},
    problem::Case,
};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum View {
    #[default]
    Audit,
    Plan,
    Redesign,
    Editor(Editor),
    Study,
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
            Self::Editor(Editor::Objectives) => ("Objectives", "What graduates should know for each career"),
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

#[derive(Default)]
pub struct Views {
    pub current: View,
    pub plan: PlanView,
    pub study: StudyView,
    audit: AuditView,
    editors: Editors,
    modelling: Modelling,
    redesign: RedesignView,
}

impl Views {
    /// For another document. A study does not depend on it, and runs on.
    pub fn reset(&mut self) {
        *self = Self { study: std::mem::take(&mut self.study), ..Self::default() };
    }

    pub fn show(&mut self, ui: &mut Ui, cx: &Cx) {
        ui.push_id(self.current, |ui| match self.current {
            View::Audit => self.audit.show(ui, cx),
            View::Plan => self.plan.show(ui, cx),
            View::Redesign => self.redesign.show(ui, cx),
            View::Editor(editor) => self.editors.show(editor, ui, cx),
            View::Study => self.study.show(ui, cx),
        });
    }

    /// What goes on whichever view is shown.
    pub fn background(&mut self, ui: &mut Ui, cx: &Cx) {
        self.plan.collect(cx);
        self.study.dialogs(ui, cx);
        self.modelling.show(ui, cx);
    }

    pub fn start_modelling(&mut self, command: ModellingCommand, cx: &Cx) {
        self.modelling = Modelling::open(command, cx);
    }

    pub fn go_to(&mut self, place: &Place, cx: &Cx) {
        self.current = match &place.entry {
            EntryRef::Plan(plan) => {
                self.plan.open(plan, cx);
                View::Plan
            }
            EntryRef::Scenario(_) | EntryRef::Cohort(_) => {
                self.redesign.reveal(place, cx);
                View::Redesign
            }
            _ => View::Editor(self.editors.reveal(place, cx)),
        };
    }

    pub fn continue_plan(&mut self, plan: &PlanId, cx: &Cx) {
        self.current = View::Editor(self.editors.continue_plan(plan, cx));
    }

    pub fn explain(&mut self, case: Case) {
        self.audit.select(case);
        self.current = View::Audit;
    }

    pub fn plan_for(&mut self, case: Case, cx: &Cx) {
        self.plan.open_case(case, cx);
        self.current = View::Plan;
    }
}

/// Whether the catalog can be given verdicts. If not, says what it lacks and leads there.
fn can_be_solved(ui: &mut Ui, cx: &Cx, icon: MaterialIcon) -> bool {
    let (title, text, action, editor) = if !cx.document.is_sound() {
        let text = "A verdict on a catalog with errors could be wrong. Each error comes with its remedy.";
        ("Mend the catalog's errors first", text, "Show the problems", Editor::Problems)
    } else if cx.catalog().objectives.is_empty() {
        let text = "An objective says what a graduate should know for one career. Plans and verdicts start from it.";
        ("There are no objectives yet", text, "Go to Objectives", Editor::Objectives)
    } else {
        return true;
    };
    widgets::empty_state(ui, icon, title, text, |ui| {
        if Action::new(action).primary().show(ui).clicked() {
            cx.run(Command::Show(View::Editor(editor)));
        }
    });
    false
}
