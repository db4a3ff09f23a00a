//! The dialog that generates a random catalog.

use eframe::egui::{ScrollArea, Ui};

use super::fields;
use crate::{
    app::{
        cx::Cx,
        jobs::Task,
        message::Message,
        theme::Tone,
        widgets::{self, Action},
    },
    catalog::Catalog,
    study::{Generator, Parameter, Recipe},
};

#[derive(Default)]
pub struct GeneratorDialog {
    pub is_open: bool,
    recipe: Recipe,
    task: Task<Catalog>,
}

impl GeneratorDialog {
    pub fn show(&mut self, ui: &mut Ui, cx: &Cx) {
        if let Some(reply) = self.task.take() {
            cx.send(Message::OpenCatalog(Box::new(reply.value)));
        }
        if self.is_open && widgets::dialog(ui, "Generate a catalog", 400.0, |ui| self.contents(ui, cx)) {
            self.is_open = false;
        }
    }

    fn contents(&mut self, ui: &mut Ui, cx: &Cx) {
        let room = ui.available_height() - 48.0;
        ScrollArea::vertical().max_height(room).auto_shrink([false, true]).show(ui, |ui| form(ui, &mut self.recipe));
        widgets::dialog_buttons(ui, |ui| {
            if Action::new("Generate").primary().show(ui).clicked() {
                let recipe = self.recipe;
                self.task.start(cx, "Generating a catalog", move |_, _| recipe.generate());
                self.is_open = false;
            }
            widgets::cancel_button(ui);
        });
    }
}

fn form(ui: &mut Ui, recipe: &mut Recipe) {
    widgets::tabs(ui, &mut recipe.generator, &[Generator::Layered, Generator::Uniform].map(|it| (it, it.label())));
    widgets::hint(ui, fields::about(&recipe.generator));
    fields::grid(ui, "recipe", |ui| {
        for parameter in Parameter::ALL {
            fields::number(ui, parameter.label(), parameter.field(recipe), parameter.range());
        }
        fields::ranges(ui, recipe);
        fields::number(ui, "Objectives", &mut recipe.objectives, 1..=Recipe::MOST_OBJECTIVES);
        fields::number(ui, "Seed", &mut recipe.seed, 0..=u32::MAX.into());
    });
    if recipe.per_term * recipe.terms > recipe.courses {
        widgets::status_line(
            ui,
            Tone::Warning,
            "There are too few courses to fill every term, so no plan will be valid.",
        );
    }
}
