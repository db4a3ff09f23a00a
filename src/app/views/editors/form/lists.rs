//! Controls for lists of courses and of knowledge items.

use eframe::egui::{Align, CursorIcon, Label, Layout, Rect, RichText, Sense, Ui, UiBuilder, vec2};
use egui_material_icons::icons::ICON_CLOSE;
use indexmap::IndexMap;

use crate::{
    app::{
        theme::{ROW_HEIGHT, colors, space},
        views::editors::facts::Env,
        widgets::{self, Choice, Picked, Picker},
    },
    catalog::{
        Course, CourseId, Entry, Knowledge, KnowledgeId,
        edits::{self, Listed},
    },
};

/// A row of a list that may be thousands long. Its contents are laid out only near the screen.
pub fn lazy_row(ui: &mut Ui, position: usize, contents: impl FnOnce(&mut Ui)) {
    let (_, rect) = ui.allocate_space(vec2(ui.available_width(), ROW_HEIGHT));
    // The keyboard must be able to reach the next row before it is in view.
    if ui.clip_rect().expand(20.0 * ROW_HEIGHT).intersects(rect) {
        let builder = UiBuilder::new().scope_id(ui.make_persistent_id(("row", position))).max_rect(rect);
        contents(&mut ui.new_child(builder.layout(Layout::left_to_right(Align::Center))));
    }
}

/// Fills a row with a name, then a control that is `width` wide, then a button. Returns whether that was pressed.
pub(super) fn removable(
    ui: &mut Ui,
    what: &str,
    name: impl FnOnce(&mut Ui),
    width: f32,
    control: impl FnOnce(&mut Ui),
) -> bool {
    let row = ui.max_rect();
    let button = row.right() - ROW_HEIGHT;
    let mut part = |left: f32, right: f32| {
        ui.new_child(UiBuilder::new().max_rect(Rect::from_x_y_ranges(left..=right, row.y_range())))
    };
    name(&mut part(row.left(), button - width - space::S));
    control(&mut part(button - width - space::XS, button));
    widgets::icon_button(&mut part(button, row.right()), ICON_CLOSE, &format!("Remove {what}")).clicked()
}

/// The entry's name as a link. If there is no such entry, a picker, which returns the one that was meant.
pub(super) fn entry_name<E: Listed>(ui: &mut Ui, env: Env, entry: Option<&E>, id: &str) -> Option<E::Id> {
    let Some(entry) = entry else {
        let (name, shown) = (format!("Replace {id}"), format!("{id} (unknown)"));
        let picker = Picker::new(&name, &shown).width(ui.available_width());
        return picker.entry(ui, E::section(env.catalog)).map(|meant| meant.id().clone());
    };
    let link = Label::new(RichText::new(entry.label()).color(colors(ui).accent)).truncate().sense(Sense::click());
    let response = ui.add(link).on_hover_cursor(CursorIcon::PointingHand);
    widgets::focus_ring(ui, &response);
    if response.clicked() {
        env.cx.go_to(entry.reference());
    }
    None
}

pub(super) fn item_label<'a>(env: Env<'a>, id: &'a KnowledgeId) -> &'a str {
    env.item(id).map_or(id.as_str(), Entry::label)
}

/// Picks a knowledge item by typing, or creates one on the spot.
pub fn pick_item(ui: &mut Ui, env: Env, name: &str, is_listed: impl Fn(&KnowledgeId) -> bool) -> Option<KnowledgeId> {
    let choices =
        || env.catalog.knowledge.iter().filter(|item| !is_listed(&item.id)).map(|item| (&item.id, Choice::of(item)));
    let typed = match Picker::adding(name).creating().staying_open().show(ui, choices)? {
        Picked::Existing(id) => return Some(id.clone()),
        Picked::New(typed) => typed,
    };
    let is_typed =
        |item: &&Knowledge| [item.label(), item.id.as_str()].iter().any(|text| text.eq_ignore_ascii_case(&typed));
    if env.catalog.knowledge.iter().find(is_typed).is_some() {
        return None;
    }
    let item = Knowledge { id: edits::fresh_id::<Knowledge>(env.catalog, &typed), name: typed, ..Knowledge::default() };
    let id = item.id.clone();
    env.cx.edit(format!("Add {}", item.name), move |catalog| catalog.knowledge.push(item));
    Some(id)
}

/// `add` names the button that adds one.
pub fn courses(ui: &mut Ui, env: Env, add: &str, ids: &mut Vec<CourseId>) {
    course_list(ui, env, add, ids, |_| 1);
}

/// As [`courses`], but a course may stand there as often as it may be taken.
pub fn takes(ui: &mut Ui, env: Env, add: &str, ids: &mut Vec<CourseId>) {
    course_list(ui, env, add, ids, Course::most_takes);
}

fn course_list(ui: &mut Ui, env: Env, add: &str, ids: &mut Vec<CourseId>, most_times: fn(&Course) -> usize) {
    ui.spacing_mut().item_spacing.y = 2.0;
    let mut removed = None;
    for (position, id) in ids.iter_mut().enumerate() {
        lazy_row(ui, position, |ui| {
            let course = env.course(id.as_str());
            let mut meant = None;
            let name = |ui: &mut Ui| meant = entry_name(ui, env, course, id.as_str());
            let detail = |ui: &mut Ui| {
                if course.is_some_and(|course| !course.name.is_empty()) {
                    widgets::right_aligned(ui, |ui| widgets::truncated(ui, RichText::new(id.as_str()).weak().small()));
                }
            };
            if removable(ui, course.map_or(id.as_str(), Entry::label), name, 72.0, detail) {
                removed = Some(position);
            } else if let Some(meant) = meant {
                *id = meant;
            }
        });
    }
    let choices = || {
        let mut times = vec![0; env.catalog.courses.len()];
        ids.iter().filter_map(|id| env.facts.course_position(id.as_str())).for_each(|course| times[course] += 1);
        let others = env.catalog.courses.iter().zip(times).filter(move |(course, times)| *times < most_times(course));
        others.map(|(course, _)| (&course.id, Choice::of(course)))
    };
    if let Some(Picked::Existing(id)) = Picker::adding(add).staying_open().show(ui, choices) {
        ids.push(id.clone());
    } else if let Some(position) = removed {
        ids.remove(position);
    }
}

pub fn items(ui: &mut Ui, env: Env, add: &str, ids: &mut Vec<KnowledgeId>) {
    let mut listed: IndexMap<KnowledgeId, ()> = ids.iter().map(|id| (id.clone(), ())).collect();
    let before = listed.clone();
    per_item(ui, env, add, &mut listed, (), 0.0, |_, _, _, ()| {});
    if listed != before {
        *ids = listed.into_keys().collect();
    }
}

/// A value for each of some knowledge items. `control` is `width` wide, and is given the item's id and name.
pub fn per_item<V>(
    ui: &mut Ui,
    env: Env,
    add: &str,
    values: &mut IndexMap<KnowledgeId, V>,
    first_value: V,
    width: f32,
    mut control: impl FnMut(&mut Ui, &KnowledgeId, &str, &mut V),
) {
    ui.spacing_mut().item_spacing.y = 2.0;
    let (mut removed, mut replaced) = (None, None);
    for (position, (id, value)) in values.iter_mut().enumerate() {
        lazy_row(ui, position, |ui| {
            let label = item_label(env, id);
            let name = |ui: &mut Ui| {
                if let Some(meant) = entry_name(ui, env, env.item(id), id.as_str()) {
                    replaced = Some((position, meant));
                }
            };
            if removable(ui, label, name, width, |ui| control(ui, id, label, value)) {
                removed = Some(position);
            }
        });
    }
    if let Some(id) = pick_item(ui, env, add, |id| values.contains_key(id)) {
        values.insert(id, first_value);
    } else if let Some(position) = removed {
        values.shift_remove_index(position);
    } else if let Some((position, meant)) = replaced
        && values.replace_index(position, meant).is_err()
    {
        // The one that was meant is listed already.
        values.shift_remove_index(position);
    }
}
