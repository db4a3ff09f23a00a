//! A list of lines, of which one may be open. They are reordered by dragging, or by buttons for the keyboard.

use eframe::egui::{Button, CursorIcon, DragAndDrop, Frame, Id, Label, Rect, RichText, Sense, Stroke, Ui};
use egui_material_icons::icons::{
    ICON_ADD, ICON_ARROW_DOWNWARD, ICON_ARROW_UPWARD, ICON_CHEVRON_RIGHT, ICON_DELETE, ICON_DRAG_INDICATOR,
    ICON_EXPAND_MORE,
};

use super::{Scope, selection, tree::Path};
use crate::{
    app::{
        theme::{RADIUS, colors, font, space},
        views::editors::form::stable,
        widgets::{self, Action},
    },
    catalog::Selection,
};

/// A group, a rule within a group, or a limit.
pub(super) trait Line: Default {
    /// Names one that has no name of its own, before its number.
    const TITLE: &str;

    fn new(_scope: Scope, _number: usize) -> Self {
        Self::default()
    }

    fn name(&self) -> &str;
    fn in_words(&self, scope: Scope) -> String;
    /// `None` for a choice among groups.
    fn selection(&self) -> Option<&Selection>;
    /// What stands under its words. Its fields show only while it is open.
    fn body(&mut self, ui: &mut Ui, scope: Scope, is_open: bool);
}

/// The line that is being dragged.
struct Dragged {
    list: Id,
    position: usize,
    tree: Option<Id>,
    path: Path,
}

enum Change {
    Toggle(usize),
    Remove(usize),
    Move { from: usize, to: usize },
}

/// Where a line stands in its list.
#[derive(Clone, Copy)]
struct Slot {
    list: Id,
    position: usize,
    count: usize,
    is_open: bool,
}

/// `add` names the button that adds a line, if there is to be one.
pub(super) fn show<L: Line>(ui: &mut Ui, scope: Scope, lines: &mut Vec<L>, add: Option<&str>) {
    let (list, count) = (ui.make_persistent_id(L::TITLE), lines.len());
    let mut open: Option<usize> = ui.data(|data| data.get_temp(list)).flatten();
    let mut change = None;
    ui.spacing_mut().item_spacing.y = space::XS;
    for (position, line) in lines.iter_mut().enumerate() {
        let slot = Slot { list, position, count, is_open: open == Some(position) };
        let path = [scope.path, &[position]].concat();
        let scope = Scope { path: &path, ..scope };
        change = stable(ui, (L::TITLE, position), |ui| card(ui, scope, line, slot)).or(change);
    }
    if add.is_some_and(|add| Action::new(add).icon(ICON_ADD).quiet().show(ui).clicked()) {
        lines.push(L::new(scope, count + 1));
        open = Some(count);
    }
    match change {
        Some(Change::Toggle(position)) => open = Some(position).filter(|_| open != Some(position)),
        Some(Change::Remove(position)) => {
            lines.remove(position);
            open = None;
        }
        Some(Change::Move { from, to }) => {
            let line = lines.remove(from);
            lines.insert(to, line);
            open = Some(to).filter(|_| open == Some(from));
        }
        None => {}
    }
    ui.data_mut(|data| data.insert_temp(list, open));
}

fn card<L: Line>(ui: &mut Ui, scope: Scope, line: &mut L, slot: Slot) -> Option<Change> {
    let colors = colors(ui);
    let is_dragged = dragged_position(ui, slot) == Some(slot.position);
    let outline = if is_dragged { Stroke::new(1.0, colors.accent) } else { colors.outline() };
    let frame = Frame::new().fill(colors.surface).stroke(outline).corner_radius(RADIUS).inner_margin(space::S);
    let shown = frame.show(ui, |ui| {
        ui.take_available_width();
        let words = scope.env.remembered(ui.make_persistent_id("words"), || widgets::sentence(&line.in_words(scope)));
        let are_words_title = line.name().is_empty() && !slot.is_open && fits_in_header(ui, &words);
        let change = header(ui, scope, line, slot, are_words_title.then_some(&words));
        if !are_words_title {
            ui.add(Label::new(words).wrap());
        }
        stable(ui, "body", |ui| line.body(ui, scope, slot.is_open));
        change
    });
    shown.inner.or(drop_target(ui, scope, shown.response.rect, slot))
}

fn fits_in_header(ui: &Ui, words: &str) -> bool {
    const FOR_CONTROLS: f32 = 160.0;
    let galley = ui.painter().layout_no_wrap(words.into(), font::body(), colors(ui).text);
    galley.size().x + FOR_CONTROLS < ui.available_width()
}

/// `words` stand in place of its title.
fn header<L: Line>(ui: &mut Ui, scope: Scope, line: &L, slot: Slot, words: Option<&String>) -> Option<Change> {
    let Slot { list, position, count, is_open } = slot;
    let title = if line.name().is_empty() { format!("{} {}", L::TITLE, position + 1) } else { line.name().into() };
    let mut change = None;
    widgets::right_aligned(ui, |ui| {
        ui.spacing_mut().item_spacing.x = 2.0;
        if widgets::icon_button(ui, ICON_DELETE, &format!("Remove {title}")).clicked() {
            change = Some(Change::Remove(position));
        }
        let moves = [
            (ICON_ARROW_DOWNWARD, "down", Some(position + 1).filter(|&to| to < count)),
            (ICON_ARROW_UPWARD, "up", position.checked_sub(1)),
        ];
        for (icon, direction, to) in moves {
            if let Some(to) = to.filter(|_| is_open)
                && widgets::icon_button(ui, icon, &format!("Move {title} {direction}")).clicked()
            {
                change = Some(Change::Move { from: position, to });
            }
        }
        if let Some(selection) = line.selection() {
            selection::count(ui, scope, &title, selection);
        }
        widgets::left_aligned(ui, |ui| {
            if count > 1 || scope.path.len() > 1 {
                let grip = Button::new(widgets::icon(ICON_DRAG_INDICATOR).color(colors(ui).text_weak)).frame(false);
                let grip = ui.add(grip.sense(Sense::DRAG)).accessible_name(format!("Drag {title}"));
                let dragged = Dragged { list, position, tree: scope.tree.map(|tree| tree.id), path: scope.path.into() };
                grip.on_hover_cursor(CursorIcon::Grab).dnd_set_drag_payload(dragged);
            }
            ui.spacing_mut().button_padding.x = 2.0;
            let arrow = widgets::icon(if is_open { ICON_EXPAND_MORE } else { ICON_CHEVRON_RIGHT });
            let text = words.map_or_else(|| widgets::strong(&title), RichText::new);
            let button = Button::new((arrow, text)).frame_when_inactive(false).truncate();
            let verb = if is_open { "Close" } else { "Edit" };
            if ui.add(button).accessible_name(format!("{verb} {}", words.unwrap_or(&title))).clicked() {
                change = Some(Change::Toggle(position));
            }
        });
    });
    change
}

fn dragged_position(ui: &Ui, slot: Slot) -> Option<usize> {
    let dragged = DragAndDrop::payload::<Dragged>(ui.ctx())?;
    (dragged.list == slot.list && dragged.position < slot.count).then_some(dragged.position)
}

/// A line that is dropped on another of its list takes that one's place. A group from another list goes before it.
fn drop_target(ui: &Ui, scope: Scope, card: Rect, slot: Slot) -> Option<Change> {
    let dragged = DragAndDrop::payload::<Dragged>(ui.ctx()).filter(|_| ui.rect_contains_pointer(card))?;
    let tree = scope.tree.filter(|tree| dragged.tree == Some(tree.id));
    if tree.is_some_and(|tree| !tree.become_target() || scope.path.starts_with(&dragged.path)) {
        return None;
    }
    let neighbour = dragged_position(ui, slot).filter(|&from| from != slot.position);
    if neighbour.is_none() && tree.is_none() {
        return None;
    }
    let edge = if neighbour.is_some_and(|from| from < slot.position) { card.bottom() + 2.0 } else { card.top() - 2.0 };
    ui.painter().hline(card.x_range(), edge, Stroke::new(2.0, colors(ui).accent));
    if !ui.input(|input| input.pointer.any_released()) {
        return None;
    }
    DragAndDrop::clear_payload(ui.ctx());
    if let Some(from) = neighbour {
        return Some(Change::Move { from, to: slot.position });
    }
    tree?.drop_before(dragged.path.clone(), scope.path.into());
    None
}
