//! The Knowledge editor.

use eframe::egui::Ui;

use super::{
    Editor,
    browser::{Cell, Column, Filter, Kind, narrow},
    facts::Env,
    form::{self, Form, Subject, field},
};
use crate::{
    app::{
        theme::{Tone, space},
        widgets::{Choice, Picked, Picker},
    },
    catalog::{Entry, Knowledge, edits},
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
            Column::text("Forgetting", 110.0),
            Column::text("Id", 90.0),
        ]
    }

    fn cell(&self, env: Env, position: usize, column: usize) -> Cell {
        let (item, coverage) = (&env.catalog.knowledge[position], env.coverage(position));
        match column {
            0 => Cell::text(&item.area),
            1 => Cell::count(coverage.teachers).marked(coverage.is_gap().then_some(Tone::Warning)),
            2 => Cell::count(coverage.users),
            3 => Cell::text(item.decay.as_ref().map_or("Default".into(), form::decay_in_words)),
            _ => Cell::text(item.id.as_str()),
        }
    }

    fn toolbar(&mut self, ui: &mut Ui, env: Env, filter: &mut Filter) {
        narrow(ui, "Area filter", "All areas", &mut filter.area, || env.areas());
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
        ui.add_space(space::XS);
        form.section(
            ui,
            field!(decay, "Forgetting", "How it fades in terms when no course teaches or refreshes it."),
            |ui, _, decay| {
                form::optional_decay(ui, "It fades in its own way", decay, &env.catalog.decay);
            },
        );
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
