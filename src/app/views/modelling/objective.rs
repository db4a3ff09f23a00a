//! Makes an objective of many courses or many knowledge items in one step.

use eframe::egui::{TextEdit, Ui};

use super::{checklist::Checklist, list_height};
use crate::{
    app::{
        cx::Cx,
        widgets::{self, Action, FIELD_MARGIN},
    },
    catalog::{Catalog, Objective, edits},
    knowledge::Need,
    problem::counted,
};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Source {
    Courses,
    Knowledge(Need),
}

pub struct NewObjective {
    source: Source,
    name: String,
    list: Checklist,
}

impl NewObjective {
    pub fn of_courses() -> Self {
        Self { source: Source::Courses, name: String::new(), list: Checklist::default() }
    }

    /// It starts as the whole framework.
    pub fn of_knowledge(catalog: &Catalog) -> Self {
        let list = Checklist::all_of(catalog.knowledge.len());
        Self { source: Source::Knowledge(Need::default()), name: String::new(), list }
    }

    /// Returns true when it closes.
    pub fn show(&mut self, ui: &Ui, cx: &Cx) -> bool {
        let (title, about, noun) = match self.source {
            Source::Courses => ("Make a major", "Tick the courses that it requires.", "course"),
            Source::Knowledge(_) => ("Make an objective", "Tick what its graduates should know.", "item"),
        };
        widgets::dialog(ui, title, 760.0, |ui| {
            ui.horizontal(|ui| {
                widgets::hint(ui, "Name");
                let hint = self.default_name().to_owned();
                let field = TextEdit::singleline(&mut self.name).hint_text(hint).margin(FIELD_MARGIN);
                ui.add(field.desired_width(260.0)).accessible_name("Name of the objective");
                if let Source::Knowledge(need) = &mut self.source {
                    widgets::hint(ui, "Level");
                    let labels = Need::ALL.map(|need| format!("{} {}", need.label(), need.level()));
                    let options: Vec<(Need, &str)> =
                        Need::ALL.into_iter().zip(labels.iter().map(String::as_str)).collect();
                    widgets::tabs(ui, need, &options);
                }
            });
            widgets::hint(ui, format!("{about} All of it can be changed later, under Objectives."));
            let (catalog, height) = (cx.catalog(), list_height(ui, 310.0));
            match self.source {
                Source::Courses => self.list.show(ui, &catalog.courses, |course| &course.area, height),
                Source::Knowledge(_) => self.list.show(ui, &catalog.knowledge, |item| &item.area, height),
            }
            widgets::dialog_buttons(ui, |ui| {
                if Action::new("Create").primary().enabled(!self.list.ticked.is_empty()).show(ui).clicked() {
                    let objective = self.objective(catalog);
                    cx.edit(format!("Add {}", objective.name), move |catalog| catalog.objectives.push(objective));
                    ui.close();
                }
                widgets::cancel_button(ui);
                widgets::left_aligned(ui, |ui| {
                    widgets::hint(ui, format!("{} ticked", counted(self.list.ticked.len(), noun)))
                });
            });
        })
    }

    fn default_name(&self) -> &str {
        self.list.area.as_deref().unwrap_or(if self.source == Source::Courses { "Major" } else { "Graduate" })
    }

    fn objective(&self, catalog: &Catalog) -> Objective {
        let name = if self.name.trim().is_empty() { self.default_name() } else { self.name.trim() };
        let mut objective =
            Objective { id: edits::fresh_id::<Objective>(catalog, name), name: name.into(), ..Objective::default() };
        let ticked = self.list.ticked.iter().copied();
        match self.source {
            Source::Courses => objective.required.extend(ticked.map(|at| catalog.courses[at].id.clone())),
            Source::Knowledge(need) => {
                objective.requires.extend(ticked.map(|at| (catalog.knowledge[at].id.clone(), need.level())));
            }
        }
        objective
    }
}
