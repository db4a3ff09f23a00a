//! Short lists of words, such as tags, shown side by side.

use std::collections::BTreeSet;

use eframe::egui::{Button, Ui};
use egui_material_icons::icons::ICON_CLOSE;

use super::stable;
use crate::app::{
    theme::colors,
    views::editors::facts::Env,
    widgets::{self, Choice, Picked, Picker},
};

/// Returns the position of the one that is to be removed.
pub fn chips<'a>(ui: &mut Ui, words: impl ExactSizeIterator<Item = &'a str>) -> Option<usize> {
    if words.len() == 0 {
        return None;
    }
    let mut removed = None;
    ui.horizontal_wrapped(|ui| {
        for (position, word) in words.enumerate() {
            let cross = widgets::icon(ICON_CLOSE).size(14.0).color(colors(ui).text_weak);
            if ui.add(Button::new((word, cross))).accessible_name(format!("Remove {word}")).clicked() {
                removed = Some(position);
            }
        }
    });
    removed
}

/// `add` names the button that picks one of the catalog's tags, or starts a new one.
pub fn tags(ui: &mut Ui, env: Env, add: &str, tags: &mut Vec<String>) {
    if let Some(position) = chips(ui, tags.iter().map(String::as_str)) {
        tags.remove(position);
    }
    let choices = || {
        let known: BTreeSet<&String> = env.catalog.courses.iter().flat_map(|course| &course.tags).collect();
        let others = known.into_iter().filter(|tag| !tags.contains(tag));
        others.map(|tag| (tag.clone(), Choice { label: tag, detail: "" })).collect::<Vec<_>>()
    };
    let picked = stable(ui, add, |ui| Picker::adding(add).creating().show(ui, choices));
    if let Some(Picked::Existing(tag) | Picked::New(tag)) = picked
        && !tags.contains(&tag)
    {
        tags.push(tag);
    }
}
