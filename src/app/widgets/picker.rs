//! Searching, and choosing one of thousands by typing.

use eframe::egui::{
    Atom, Button, Key, Margin, Modifiers, Popup, PopupCloseBehavior, Rect, Response, ScrollArea, TextEdit, Ui,
    text::{CCursor, CCursorRange},
    vec2,
};
use egui_material_icons::icons::{ICON_ADD, ICON_EXPAND_MORE, ICON_SEARCH};

use super::{Action, Row, elided, hint, icon};
use crate::{
    app::theme::{ROW_HEIGHT, colors, font, space},
    catalog::{Entry, Section},
};

/// Makes a one-line `TextEdit` as high as a button.
pub const FIELD_MARGIN: Margin = Margin::symmetric(8, 5);

/// The words typed in a search box. Each must occur somewhere, in any letter case.
pub struct Query(Vec<String>);

impl Query {
    pub fn new(text: &str) -> Self {
        Self(text.split_whitespace().map(str::to_lowercase).collect())
    }

    pub fn matches(&self, texts: &[&str]) -> bool {
        self.0.iter().all(|word| texts.iter().any(|text| contains_ignoring_case(text, word)))
    }
}

fn contains_ignoring_case(text: &str, lower_case_word: &str) -> bool {
    if text.is_ascii() {
        let word = lower_case_word.as_bytes();
        text.as_bytes().windows(word.len()).any(|window| window.eq_ignore_ascii_case(word))
    } else {
        text.to_lowercase().contains(lower_case_word)
    }
}

/// `name` is both its hint and its accessible name.
pub fn search_box(ui: &mut Ui, text: &mut String, name: &str, width: f32) -> Response {
    let field = TextEdit::singleline(text).prefix(icon(ICON_SEARCH).color(colors(ui).text_weak)).hint_text(name);
    ui.add(field.margin(Margin::symmetric(6, 3)).align(eframe::egui::Align2::LEFT_CENTER).desired_width(width))
        .accessible_name(name)
}

/// Focuses a text field with all its text selected, so that typing replaces it.
pub fn focus_and_select(field: &Response, text: &str) {
    field.request_focus();
    let mut state = TextEdit::load_state(&field.ctx, field.id).unwrap_or_default();
    state.cursor.set_char_range(Some(CCursorRange::two(CCursor::new(0), CCursor::new(text.chars().count()))));
    state.store(&field.ctx, field.id);
}

#[derive(Clone, Copy)]
pub struct Choice<'a> {
    pub label: &'a str,
    /// Shown at the right, and searched too.
    pub detail: &'a str,
}

impl<'a> Choice<'a> {
    pub fn of(entry: &'a impl Entry) -> Self {
        Self { label: entry.label(), detail: entry.id().as_ref() }
    }
}

pub enum Picked<T> {
    Existing(T),
    /// The text typed, from a picker that may create.
    New(String),
}

/// A button that opens a searchable list. Only the rows in view are laid out.
#[must_use]
pub struct Picker<'a> {
    name: &'a str,
    current: Option<&'a str>,
    width: f32,
    creates: bool,
    stays_open: bool,
}

#[derive(Clone, Default)]
struct Search {
    text: String,
    /// `None` until the list has been shown.
    highlighted: Option<usize>,
    /// Where the button stood when the list opened. Picks may push it away, and the list must not follow.
    anchor: Option<Rect>,
    /// Wide enough for the longest name.
    width: Option<f32>,
}

impl<'a> Picker<'a> {
    /// A drop-down that shows the current choice. `name` is its accessible name.
    pub fn new(name: &'a str, current: &'a str) -> Self {
        Self { current: Some(current), ..Self::adding(name) }
    }

    /// A "+ name" button, for adding to a list.
    pub fn adding(name: &'a str) -> Self {
        Self { name, current: None, width: 180.0, creates: false, stays_open: false }
    }

    pub fn width(self, width: f32) -> Self {
        Self { width, ..self }
    }

    /// Also offers to create what was typed.
    pub fn creating(self) -> Self {
        Self { creates: true, ..self }
    }

    /// For several picks in a row. Escape or a click outside closes it.
    pub fn staying_open(self) -> Self {
        Self { stays_open: true, ..self }
    }

    /// Picks an entry of a section.
    pub fn entry<'e, E: Entry>(self, ui: &mut Ui, section: &'e Section<E>) -> Option<&'e E> {
        match self.show(ui, || section.iter().map(|entry| (entry, Choice::of(entry))))? {
            Picked::Existing(entry) => Some(entry),
            Picked::New(_) => None,
        }
    }

    /// Picks one of any values. `choices` is called only while the list is open.
    pub fn show<'c, T, I>(self, ui: &mut Ui, choices: impl FnOnce() -> I) -> Option<Picked<T>>
    where
        I: IntoIterator<Item = (T, Choice<'c>)>,
    {
        let button = self.button(ui);
        // A button's own id changes when a row is added above it.
        let id = if self.stays_open { ui.make_persistent_id(self.name) } else { Popup::default_response_id(&button) };
        let search_id = id.with("search");
        let mut search: Search = ui.data_mut(|data| data.remove_temp(search_id)).unwrap_or_default();
        let anchor = *search.anchor.get_or_insert(button.rect);
        let popup = Popup::from_toggle_button_response(&button).id(id).anchor(anchor).gap(2.0);
        let picked = popup.close_behavior(PopupCloseBehavior::CloseOnClickOutside).show(|ui| {
            let choices: Vec<_> = choices().into_iter().collect();
            let width = search.width.get_or_insert_with(|| width_for(ui, choices.iter().map(|(_, choice)| *choice)));
            ui.set_width(width.max(self.width));
            let picked = self.list(ui, &mut search, choices);
            if picked.is_some() && !self.stays_open {
                ui.close();
            } else {
                ui.data_mut(|data| data.insert_temp(search_id, search));
            }
            picked
        });
        picked?.inner
    }

    fn button(&self, ui: &mut Ui) -> Response {
        let Some(current) = self.current else { return Action::new(self.name).icon(ICON_ADD).quiet().show(ui) };
        let arrow = icon(ICON_EXPAND_MORE).color(colors(ui).text_weak);
        let button = Button::new((current, Atom::grow(), arrow)).truncate();
        let response = ui.add_sized(vec2(self.width, ROW_HEIGHT), button).accessible_name(self.name);
        ui.ctx().accesskit_node_builder(response.id, |node| node.set_value(current));
        response.on_hover_text(format!("{}: {current}", self.name))
    }

    fn list<'c, T>(
        &self,
        ui: &mut Ui,
        search: &mut Search,
        choices: impl IntoIterator<Item = (T, Choice<'c>)>,
    ) -> Option<Picked<T>> {
        let keys = ListKeys::consume(ui);
        let field = search_box(ui, &mut search.text, "Type to search", f32::INFINITY);
        field.request_focus();
        let typed = search.text.trim();
        let query = Query::new(typed);
        let mut found: Vec<_> = choices.into_iter().filter(|(_, it)| query.matches(&[it.label, it.detail])).collect();
        let exact = |it: &Choice| it.label.eq_ignore_ascii_case(typed) || it.detail.eq_ignore_ascii_case(typed);
        if !typed.is_empty() {
            found.sort_by_key(|(_, choice)| !exact(choice));
        }
        let may_create = self.creates && !typed.is_empty() && !found.first().is_some_and(|(_, choice)| exact(choice));
        let count = found.len() + usize::from(may_create);
        if count == 0 {
            hint(ui, if self.creates { "Type a name to create one." } else { "Nothing matches." });
            return None;
        }
        let create = format!("Create “{typed}”");
        let row = |position: usize| match found.get(position) {
            Some((_, choice)) => Row::new(choice.label).detail(choice.detail).label_first(),
            None => Row::new(&create).icon(ICON_ADD),
        };
        let current = || found.iter().position(|(_, choice)| Some(choice.label) == self.current).unwrap_or(0);
        let position = keys.list(ui, count, search.highlighted.get_or_insert_with(current), field.changed(), row)?;
        let picked = if position < found.len() {
            Picked::Existing(found.swap_remove(position).0)
        } else {
            Picked::New(typed.into())
        };
        // Whoever picks by keyboard types the next name. Whoever clicks goes on in the same list.
        if keys.enter || count == 1 {
            (search.text, search.highlighted) = (String::new(), None);
        }
        Some(picked)
    }
}

/// The width at which the longest name shows whole, as far as the window allows.
fn width_for<'c>(ui: &Ui, choices: impl Iterator<Item = Choice<'c>>) -> f32 {
    const NARROWEST: f32 = 300.0;
    const WIDEST: f32 = 860.0;
    const FOR_DETAIL: f32 = 110.0;
    let longest = choices.map(|choice| choice.label).max_by_key(|label| label.chars().count()).unwrap_or_default();
    let name = elided(ui, longest, font::body(), colors(ui).text, WIDEST, 1).size().x;
    (name + FOR_DETAIL).min(WIDEST).min(ui.ctx().content_rect().width() - 2.0 * space::XL).max(NARROWEST)
}

/// The keys that steer a list of results while the focus stays in its search box.
pub struct ListKeys {
    step: isize,
    enter: bool,
}

impl ListKeys {
    const VISIBLE_ROWS: usize = 10;

    /// Call before the search box, which would take them.
    pub fn consume(ui: &Ui) -> Self {
        let count = |key| ui.input_mut(|input| input.count_and_consume_key(Modifiers::NONE, key)) as isize;
        Self { step: count(Key::ArrowDown) - count(Key::ArrowUp), enter: count(Key::Enter) > 0 }
    }

    /// Shows `count` rows, at least one, and returns the one chosen by a click or by Enter.
    pub fn list<'r>(
        &self,
        ui: &mut Ui,
        count: usize,
        highlighted: &mut usize,
        restart: bool,
        row: impl Fn(usize) -> Row<'r>,
    ) -> Option<usize> {
        *highlighted = if restart { 0 } else { highlighted.saturating_add_signed(self.step).min(count - 1) };
        let mut chosen = self.enter.then_some(*highlighted);
        let height = ROW_HEIGHT * count.min(Self::VISIBLE_ROWS) as f32;
        ui.spacing_mut().item_spacing.y = 0.0;
        let area = ScrollArea::vertical().auto_shrink(false).min_scrolled_height(height).max_height(height);
        area.animated(false).show_rows(ui, ROW_HEIGHT, count, |ui, rows| {
            if restart || self.step != 0 {
                let offset = vec2(0.0, (*highlighted as f32 - rows.start as f32) * ROW_HEIGHT);
                ui.scroll_to_rect(Rect::from_min_size(ui.cursor().min + offset, vec2(1.0, ROW_HEIGHT)), None);
            }
            for position in rows {
                if row(position).selected(position == *highlighted).show(ui).clicked() {
                    chosen = Some(position);
                }
            }
        });
        chosen
    }
}
