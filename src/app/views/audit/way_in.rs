//! What a new or imported catalog still lacks for a meaningful verdict, and the next step for each.

use eframe::egui::{ScrollArea, Ui};
use egui_material_icons::icons::{ICON_CHECK_CIRCLE, ICON_CLOSE, ICON_RADIO_BUTTON_UNCHECKED};

use crate::{
    app::{
        command::{Command, Editor, ExchangeCommand, ModellingCommand, View},
        cx::Cx,
        theme::{Tone, colors, space},
        widgets::{self, Action},
    },
    catalog::{Catalog, Credits, EntryRef, Objective},
    problem::counted,
};

const READABLE_WIDTH: f32 = 760.0;
/// The load that one click sets.
const USUAL_COURSES: usize = 5;

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum WayIn {
    #[default]
    NotNeeded,
    Open,
    /// Only a link to the steps is shown.
    Folded,
}

impl WayIn {
    /// It opens for a catalog without objectives. One that has them is shown its verdicts first, and one that only
    /// does without loads is left in peace.
    pub fn follow(&mut self, cx: &Cx) {
        let catalog = cx.catalog();
        *self = match *self {
            Self::NotNeeded | Self::Folded if !Step::Objective.is_done(catalog) => Self::Open,
            Self::NotNeeded if !Step::Knowledge.is_done(catalog) => Self::Folded,
            Self::Open | Self::Folded if Step::ALL.iter().all(|step| step.is_done(catalog)) => Self::NotNeeded,
            unchanged => unchanged,
        };
    }

    pub fn offer(&mut self, ui: &mut Ui) {
        if *self == Self::Folded && ui.link("Show what can be added to this catalog").clicked() {
            *self = Self::Open;
        }
    }

    pub fn is_open(self) -> bool {
        self == Self::Open
    }

    /// All steps, in place of the verdicts.
    pub fn page(self, ui: &mut Ui, cx: &Cx) {
        ScrollArea::vertical().auto_shrink(false).content_margin(space::L).show(ui, |ui| {
            ui.set_max_width(ui.available_width().min(READABLE_WIDTH));
            widgets::heading(ui, "What this catalog still lacks");
            if !cx.document.is_sound() {
                widgets::banner(ui, Tone::Warning, "There is no verdict while the catalog has errors.", |ui| {
                    if Action::new("Show the problems").show(ui).clicked() {
                        cx.run(Command::Show(View::Editor(Editor::Problems)));
                    }
                });
            }
            widgets::card(ui, |ui| {
                for step in Step::ALL {
                    if step != Step::ALL[0] {
                        ui.separator();
                    }
                    step.show(ui, cx);
                }
            });
        });
    }

    /// The steps that are left, above the verdicts.
    pub fn reminder(&mut self, ui: &mut Ui, cx: &Cx) {
        if !self.is_open() {
            return;
        }
        widgets::card(ui, |ui| {
            widgets::right_aligned(ui, |ui| {
                if widgets::icon_button(ui, ICON_CLOSE, "Hide these steps").clicked() {
                    *self = Self::Folded;
                }
                widgets::left_aligned(ui, |ui| widgets::heading(ui, "What this catalog still lacks"));
            });
            for step in Step::ALL.into_iter().filter(|step| !step.is_done(cx.catalog())) {
                step.show(ui, cx);
            }
        });
        ui.add_space(space::S);
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Step {
    Courses,
    Loads,
    Requirements,
    Knowledge,
    Objective,
}

impl Step {
    const ALL: [Self; 5] = [Self::Courses, Self::Loads, Self::Requirements, Self::Knowledge, Self::Objective];

    fn is_done(self, catalog: &Catalog) -> bool {
        let program = &catalog.program;
        match self {
            Self::Courses => !catalog.courses.is_empty(),
            Self::Loads => program.courses_per_term.max.is_some() || program.credits_per_term.max.is_some(),
            Self::Requirements => {
                let has_own = |objective: &Objective| !objective.required.is_empty() || !objective.groups.is_empty();
                !program.required.is_empty()
                    || !program.groups.is_empty()
                    || program.total_credits > Credits::ZERO
                    || catalog.objectives.iter().any(has_own)
            }
            Self::Knowledge => catalog.courses.iter().any(|course| !course.teaches.is_empty()),
            Self::Objective => !catalog.objectives.is_empty(),
        }
    }

    const fn title(self) -> &'static str {
        match self {
            Self::Courses => "Courses",
            Self::Loads => "Terms and loads",
            Self::Requirements => "Requirements",
            Self::Knowledge => "Knowledge",
            Self::Objective => "An objective",
        }
    }

    /// What is missing, and why that matters.
    fn lack(self, catalog: &Catalog) -> String {
        match self {
            Self::Courses => "Start from a course table or a curriculum map, or add courses by hand.".into(),
            Self::Loads => {
                let terms = counted(catalog.program.terms, "term");
                format!("The program has {terms}, and a student may take any number of courses in each.")
            }
            Self::Requirements => "No course is required, so a plan may leave out any of them.".into(),
            Self::Knowledge => "No course teaches anything, so no verdict can take forgetting into account.".into(),
            Self::Objective => "A verdict is about an objective: a major, or what graduates should know.".into(),
        }
    }

    fn show(self, ui: &mut Ui, cx: &Cx) {
        let is_done = self.is_done(cx.catalog());
        ui.horizontal_top(|ui| {
            let (icon, ink) = if is_done {
                (ICON_CHECK_CIRCLE, colors(ui).good)
            } else {
                (ICON_RADIO_BUTTON_UNCHECKED, colors(ui).text_weak)
            };
            let state = if is_done { "done" } else { "to do" };
            ui.label(widgets::icon(icon).color(ink)).accessible_name(format!("{}: {state}", self.title()));
            ui.vertical(|ui| {
                ui.spacing_mut().item_spacing.y = space::XS;
                ui.label(widgets::strong(self.title()));
                if !is_done {
                    widgets::hint(ui, self.lack(cx.catalog()));
                    ui.horizontal_wrapped(|ui| self.actions(ui, cx));
                }
            });
        });
    }

    fn actions(self, ui: &mut Ui, cx: &Cx) {
        let import = Command::Exchange(ExchangeCommand::Import);
        match self {
            Self::Courses => {
                command_button(ui, cx, "Import a spreadsheet…", import);
                command_button(ui, cx, "Add courses by hand", Command::Show(View::Editor(Editor::Courses)));
            }
            Self::Loads => {
                if Action::new(&format!("Allow {USUAL_COURSES} courses a term")).show(ui).clicked() {
                    cx.edit("Limit the load", |catalog| catalog.program.courses_per_term.max = Some(USUAL_COURSES));
                }
                if Action::new("Set terms and loads").show(ui).clicked() {
                    cx.go_to_field(EntryRef::Program, "courses_per_term");
                }
            }
            Self::Requirements => {
                widgets::modelling_button(ui, cx, ModellingCommand::MakeMajor);
                if Action::new("Require courses of everyone").show(ui).clicked() {
                    cx.go_to_field(EntryRef::Program, "required");
                }
            }
            Self::Knowledge => {
                widgets::modelling_button(ui, cx, ModellingCommand::Draft);
                widgets::modelling_button(ui, cx, ModellingCommand::Suggest);
                command_button(ui, cx, "Import a map or a framework…", import);
            }
            Self::Objective => {
                widgets::modelling_button(ui, cx, ModellingCommand::MakeObjective);
                command_button(ui, cx, "Write one by hand", Command::Show(View::Editor(Editor::Objectives)));
            }
        }
    }
}

fn command_button(ui: &mut Ui, cx: &Cx, text: &str, command: Command) {
    if Action::new(text).show(ui).clicked() {
        cx.run(command);
    }
}
