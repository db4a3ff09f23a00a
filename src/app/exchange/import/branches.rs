//! Which parts of a framework to take, and how finely.

use eframe::egui::Ui;
use egui_material_icons::icons::ICON_CLOSE;

use super::controls::{WIDTH, choose, labelled};
use crate::{
    app::widgets::{self, Choice, Picked, Picker},
    formats::exchange::import::{Branch, Choices, Imported, Kind, Reading},
};

pub fn show(ui: &mut Ui, reading: &Reading, imported: &Imported, choices: &mut Choices) {
    let branches = &imported.branches;
    if branches.len() < 2 {
        return;
    }
    widgets::caption(ui, "What to take");
    choices.branches.retain(|key| {
        let name = branches.iter().find(|branch| branch.key == *key).map_or(key, |branch| &branch.name);
        ui.horizontal(|ui| {
            let is_removed = widgets::icon_button(ui, ICON_CLOSE, &format!("Do not take {name}")).clicked();
            widgets::truncated(ui, name.as_str());
            !is_removed
        })
        .inner
    });
    let current = if choices.branches.is_empty() { "Everything" } else { "Add another branch" };
    let labels = std::cell::OnceCell::new();
    let options = || {
        let label =
            |branch: &Branch| (format!("{}{}", "    ".repeat(branch.depth - 1), branch.name), branch.size.to_string());
        let labels: &Vec<(String, String)> = labels.get_or_init(|| branches.iter().map(label).collect());
        labels.iter().map(|(label, detail)| Choice { label, detail }).enumerate()
    };
    if let Some(Picked::Existing(position)) = Picker::new("Branch to take", current).width(WIDTH).show(ui, options) {
        choices.branches.retain(|key| *key != branches[position].key);
        choices.branches.push(branches[position].key.clone());
    }
    let levels = branches.iter().map(|branch| branch.depth).max().unwrap_or_default();
    if reading.kind == Kind::Framework {
        depth(ui, levels, choices);
    }
}

fn depth(ui: &mut Ui, levels: usize, choices: &mut Choices) {
    const NAME: &str = "Items are";
    let name =
        |depth: Option<usize>| depth.map_or("The lowest entries".into(), |depth| format!("Those of level {depth}"));
    let options: Vec<(Option<usize>, String)> =
        [None].into_iter().chain((1..=levels).map(Some)).map(|depth| (depth, name(depth))).collect();
    let current = name(choices.depth);
    let picker = Picker::new(NAME, &current).width(WIDTH - 100.0);
    labelled(ui, NAME, |ui| {
        let picked = choose(ui, picker, options.iter().map(|(depth, name)| (*depth, name.as_str())));
        choices.depth = picked.unwrap_or(choices.depth);
        widgets::help(ui, "The entry above an item becomes its area, and the entries below it its description.");
    });
}
