//! The Knowledge editor.

use eframe::egui::{Popup, Ui};
use egui_material_icons::icons::ICON_AUTO_AWESOME;

use super::{
    browser::{Cell, Column, Filter, Kind, narrow},
    facts::Env,
    form::{self, Form, Subject, field},
};
use crate::{
    app::{
        command::{Command, Editor, ModellingCommand},
        theme::{Tone, space},
        widgets::{self, Action, Choice, Picked, Picker},
    },
    catalog::{Entry, Knowledge, Objective, edits},
    knowledge::Need,
};

#[derive(Default)]
pub struct Items;

impl Kind for Items {
    type Entry = Knowledge;
    const EDITOR: Editor = Editor::Knowledge;
    const PURPOSE: &str = "Knowledge is what courses teach, careers need and students forget, such as linear \
        algebra. You can also create it while editing a course.";

    fn columns(&self) -> Vec<Column> {
        vec![
            Column::text("Area", 112.0),
            Column::number(
                "Taught by",
                "How many courses teach it. A warning marks a gap: all of them together teach too little.",
                80.0,
            ),
            Column::number("Needed by", "How many courses and objectives require it", 84.0),
            Column::text("Forgetting", 130.0).if_there_is_room(),
            Column::text("Id", 90.0).if_there_is_room(),
        ]
    }

    fn cell(&self, env: Env, position: usize, column: usize) -> Cell {
        let (item, coverage) = (&env.catalog.knowledge[position], env.coverage(position));
        match column {
            0 => Cell::text(&item.area),
            1 => Cell::count(coverage.teachers).marked(coverage.is_gap().then_some(Tone::Warning)),
            2 => Cell::count(coverage.users),
            3 => Cell::text(
                item.decay.as_ref().map_or("Default".into(), |decay| form::decay_name(decay, &env.catalog.program)),
            ),
            _ => Cell::text(item.id.as_str()),
        }
    }

    fn toolbar(&mut self, ui: &mut Ui, env: Env, filter: &mut Filter) {
        if filter.area.is_some() || env.has_areas() {
            narrow(ui, "Area filter", "All areas", &mut filter.area, || env.areas());
        }
        let button = Action::new("Link to courses").icon(ICON_AUTO_AWESOME).show(ui);
        Popup::menu(&button).show(|ui| {
            for command in [ModellingCommand::Draft, ModellingCommand::Suggest] {
                widgets::menu_item(ui, env.cx, Command::Modelling(command));
            }
        });
    }

    fn passes(_: Env, item: &Knowledge, filter: &Filter) -> bool {
        filter.area.as_ref().is_none_or(|area| item.area == *area)
    }

    fn blank(_: Env, filter: &Filter) -> Knowledge {
        Knowledge { area: filter.area.clone().unwrap_or_default(), ..Knowledge::default() }
    }

    fn fields(&mut self, ui: &mut Ui, form: &Form<Knowledge>) {
        let env = form.env;
        form.line(ui, field!(area, "Area"), |ui, name, area| form::area(ui, env, name, area));
        let help = "Where two items are the same thing. Every course, objective and profile then names the one \
            that stays, at the higher of its levels.";
        form::labelled(ui, "Merge", help, |ui| merge(ui, form));
        if !form.is_single() {
            objective_of_selection(ui, form);
        }
        ui.add_space(space::XS);
        form.section(
            ui,
            field!(decay, "Forgetting", "How it fades in terms when no course teaches or refreshes it."),
            |ui, _, decay| {
                form::optional_decay(ui, &env.catalog.program, "It fades in its own way", decay, &env.catalog.decay);
            },
        );
        decay_for_area(ui, form);
    }
}

fn objective_of_selection(ui: &mut Ui, form: &Form<Knowledge>) {
    if !Action::new("Make an objective of them").show(ui).clicked() {
        return;
    }
    let (catalog, area) = (form.env.catalog, &form.entry.area);
    let items = form.positions.iter().map(|&position| &catalog.knowledge[position]);
    let is_one_area = !area.is_empty() && items.clone().all(|item| item.area == *area);
    let name = if is_one_area { area } else { "New objective" };
    let objective = Objective {
        id: edits::fresh_id::<Objective>(catalog, name),
        name: name.into(),
        requires: items.map(|item| (item.id.clone(), Need::default().level())).collect(),
        ..Objective::default()
    };
    let place = objective.reference();
    form.env.cx.edit(format!("Add {name}"), move |catalog| catalog.objectives.push(objective));
    form.env.cx.go_to(place);
}

/// Offers this item's forgetting to the items of its area that have another.
fn decay_for_area(ui: &mut Ui, form: &Form<Knowledge>) {
    let Knowledge { area, decay, .. } = form.entry;
    let differs = |item: &Knowledge| item.area == *area && item.decay != *decay;
    if area.is_empty() || !form.env.catalog.knowledge.iter().any(differs) {
        return;
    }
    if ui.link(format!("Use this forgetting for all of {area}")).clicked() {
        let (area, decay) = (area.clone(), decay.clone());
        form.env.cx.edit(format!("Change “Forgetting” of {area}"), move |catalog| {
            catalog.knowledge.update(|item| item.area == area, |item| item.decay.clone_from(&decay));
        });
    }
}

/// One item merges into any other. Several merge into one of themselves.
fn merge(ui: &mut Ui, form: &Form<Knowledge>) {
    let section = &form.env.catalog.knowledge;
    let choices = || {
        let is_target = |position: &usize| form.positions.binary_search(position).is_ok() != form.is_single();
        (0..section.len()).filter(is_target).map(|position| (&section[position], Choice::of(&section[position])))
    };
    let prompt = if form.is_single() { "Into another item…" } else { "Into one of them…" };
    let Some(Picked::Existing(kept)) = Picker::new("Merge into", prompt).width(ui.available_width()).show(ui, choices)
    else {
        return;
    };
    let merged: Vec<_> = form.positions.iter().map(|&position| section[position].id.clone()).collect();
    let (what, into) = (form.entry.called(merged.len()), kept.id.clone());
    form.env.cx.edit(format!("Merge {what} into {}", kept.label()), move |catalog| {
        merged.iter().for_each(|from| edits::merge_knowledge(catalog, from, &into));
    });
    form.env.cx.notify(Tone::Good, format!("Merged {what} into {}.", kept.label()));
    form.env.cx.go_to(kept.reference());
}
