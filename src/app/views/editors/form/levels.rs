//! Lists of levels. The teacher's words come first, with the percentage beside them.

use eframe::egui::{Response, RichText, Ui};
use egui_material_icons::icons::ICON_TUNE;
use indexmap::IndexMap;

use super::{
    level,
    lists::{entry_name, item_label, lazy_row, pick_item, removable},
};
use crate::{
    app::{
        theme::{ROW_HEIGHT, colors, space},
        views::editors::facts::Env,
        widgets,
    },
    catalog::{Course, KnowledgeId, Level, Levels},
    knowledge::{Depth, Need},
};

const ESTIMATE_WIDTH: f32 = 116.0;

/// The words for one kind of level.
#[derive(Clone, Copy)]
pub enum Scale {
    /// What a student starts with.
    Known,
    Needed,
}

impl Scale {
    fn steps(self) -> [(Level, &'static str); 3] {
        match self {
            Self::Known => [
                (Depth::Introduces.up_to(), "Introduced"),
                (Depth::Develops.up_to(), "Developed"),
                (Depth::Masters.up_to(), "Mastered"),
            ],
            Self::Needed => Need::ALL.map(|need| (need.level(), need.label())),
        }
    }

    fn usual(self) -> Level {
        match self {
            Self::Known => Depth::default().up_to(),
            Self::Needed => Need::default().level(),
        }
    }

    /// The three words, and then a slider in the room that is left but for `spare` points. Returns the slider.
    pub fn show(self, ui: &mut Ui, name: &str, value: &mut Level, spare: f32) -> Response {
        widgets::named_tabs(ui, name, value, &self.steps());
        level(ui, name, value, ui.available_width() - spare)
    }
}

/// The three depths. Returns the one that was clicked.
pub fn depth(ui: &mut Ui, name: &str, mut current: Option<Depth>) -> Option<Depth> {
    let has_changed =
        widgets::named_tabs(ui, name, &mut current, &Depth::ALL.map(|depth| (Some(depth), depth.label())));
    current.filter(|_| has_changed)
}

/// Sets a gain. Where the course takes students to just that level, the ceiling moves with it.
pub fn set_gain(course: &mut Course, item: &KnowledgeId, gain: Level) {
    if let Some(ceiling) = course.up_to.get_mut(item).filter(|ceiling| course.teaches.get(item) == Some(&**ceiling)) {
        *ceiling = gain;
    }
    course.teaches.insert(item.clone(), gain);
}

/// What was done in the line that names an item.
enum Request {
    Remove,
    Confirm,
    /// The item is unknown, and this one was meant.
    Replace(KnowledgeId),
}

/// The line above an item's controls. The name has it almost to itself, so that it shows whole.
fn name_line(ui: &mut Ui, env: Env, field: &str, id: &KnowledgeId, is_estimate: bool) -> Option<Request> {
    let label = item_label(env, id);
    let (mut meant, mut is_confirmed) = (None, false);
    let name = |ui: &mut Ui| meant = entry_name(ui, env, env.item(id), id.as_str());
    let mark = |ui: &mut Ui| {
        if is_estimate {
            widgets::right_aligned(ui, |ui| {
                let link = ui.link("Confirm").accessible_name(format!("Confirm {field}: {label}"));
                is_confirmed = link.on_hover_text("It is right as it stands. Editing it confirms it too.").clicked();
                ui.label(RichText::new("Estimate").small().color(colors(ui).warning));
            });
        }
    };
    if removable(ui, label, name, if is_estimate { ESTIMATE_WIDTH } else { 0.0 }, mark) {
        return Some(Request::Remove);
    }
    meant.map(Request::Replace).or(is_confirmed.then_some(Request::Confirm))
}

/// Moves a value to another item, unless that is listed already.
fn replace_key<V>(values: &mut IndexMap<KnowledgeId, V>, old: &KnowledgeId, new: &KnowledgeId) {
    if let Some(position) = values.get_index_of(old)
        && values.replace_index(position, new.clone()).is_err()
    {
        values.shift_remove_index(position);
    }
}

/// What a course teaches.
pub fn lessons(ui: &mut Ui, env: Env, name: &str, add: &str, course: &mut Course) {
    ui.spacing_mut().item_spacing.y = 2.0;
    let items: Vec<KnowledgeId> = course.teaches.keys().cloned().collect();
    for (position, id) in items.iter().enumerate() {
        let mut request = None;
        lazy_row(ui, 3 * position, |ui| request = name_line(ui, env, name, id, course.is_lesson_estimated(id)));
        lesson(ui, &format!("{name}: {}", item_label(env, id)), 3 * position + 1, course, id);
        match request {
            Some(Request::Remove) => course.stop_teaching(id),
            Some(Request::Confirm) => course.confirm_lesson(id),
            Some(Request::Replace(meant)) => {
                replace_key(&mut course.teaches, id, &meant);
                replace_key(&mut course.up_to, id, &meant);
            }
            None => {}
        }
    }
    if let Some(id) = pick_item(ui, env, add, |id| course.teaches.contains_key(id)) {
        course.teach(&id, Depth::default());
    }
}

/// The controls of one lesson, from row `first_row` of the list. The ceiling has a row only where it is set apart.
fn lesson(ui: &mut Ui, name: &str, first_row: usize, course: &mut Course, id: &KnowledgeId) {
    let (old_gain, old_ceiling) = (course.teaches[id], course.ceiling(id));
    let (mut gain, mut ceiling) = (old_gain, old_ceiling);
    let memory = ui.make_persistent_id(("ceiling", id));
    let has_own_ceiling = ceiling != gain && ceiling != Level::FULL;
    let mut is_apart = has_own_ceiling || ui.data(|data| data.get_temp(memory)).unwrap_or(false);
    let mut chosen = None;
    lazy_row(ui, first_row, |ui| {
        ui.spacing_mut().item_spacing.x = space::XS;
        chosen = depth(ui, name, Depth::of(course, id));
        level(ui, name, &mut gain, ui.available_width() - ROW_HEIGHT);
        let toggle = widgets::icon_button(ui, ICON_TUNE, "Set the gain and the ceiling separately");
        is_apart ^= toggle.accessible_name(format!("{name}, show the ceiling")).clicked();
    });
    if is_apart || has_own_ceiling {
        lazy_row(ui, first_row + 1, |ui| {
            widgets::hint(ui, format!("Adds {gain}, and takes nobody past"));
            level(ui, &format!("{name}, up to"), &mut ceiling, ui.available_width() - ROW_HEIGHT);
        });
    }
    match chosen {
        Some(depth) => course.teach(id, depth),
        None if (gain, ceiling) == (old_gain, old_ceiling) => {}
        None if is_apart => course.set_lesson(id, gain, ceiling),
        None => set_gain(course, id, gain),
    }
    ui.data_mut(|data| data.insert_temp(memory, is_apart && chosen.is_none()));
}

/// A list of needs, or of what a student knows.
pub struct LevelList<'a> {
    /// The field's name, as in "Requires".
    pub name: &'a str,
    /// The words on the button that adds one.
    pub add: &'a str,
    pub scale: Scale,
    /// The points that are kept free after each slider.
    pub spare: f32,
}

impl LevelList<'_> {
    /// `estimated` holds the marks of `levels`. `beside` fills the spare room. Returns the item that was added.
    pub fn show(
        &self,
        ui: &mut Ui,
        env: Env,
        levels: &mut Levels,
        estimated: &mut Levels,
        beside: impl Fn(&mut Ui, &KnowledgeId, Level, &Response),
    ) -> Option<KnowledgeId> {
        ui.spacing_mut().item_spacing.y = 2.0;
        if levels.len() > 1 {
            self.set_all(ui, levels, estimated);
        }
        let mut requested = None;
        for (position, (id, value)) in levels.iter_mut().enumerate() {
            lazy_row(ui, 2 * position, |ui| {
                if let Some(request) = name_line(ui, env, self.name, id, estimated.get(id) == Some(value)) {
                    requested = Some((id.clone(), request));
                }
            });
            lazy_row(ui, 2 * position + 1, |ui| {
                let slider = self.scale.show(ui, &format!("{}: {}", self.name, item_label(env, id)), value, self.spare);
                beside(ui, id, *value, &slider);
            });
        }
        match requested {
            Some((id, Request::Remove)) => drop(levels.shift_remove(&id)),
            Some((id, Request::Confirm)) => drop(estimated.shift_remove(&id)),
            Some((id, Request::Replace(meant))) => replace_key(levels, &id, &meant),
            None => {}
        }
        let added = pick_item(ui, env, self.add, |id| levels.contains_key(id))?;
        levels.insert(added.clone(), self.scale.usual());
        Some(added)
    }

    fn set_all(&self, ui: &mut Ui, levels: &mut Levels, estimated: &mut Levels) {
        ui.horizontal(|ui| {
            widgets::hint(ui, format!("Set all {} to", levels.len()));
            for (level, word) in self.scale.steps() {
                let link = ui.link(format!("{word} {level}")).accessible_name(format!("{}, all: {word}", self.name));
                if link.clicked() {
                    levels.values_mut().for_each(|value| *value = level);
                    estimated.clear();
                }
            }
        });
    }
}
