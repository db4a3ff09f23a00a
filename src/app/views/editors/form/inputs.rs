//! Controls for one text, number or level.

use std::ops::RangeInclusive;

use eframe::egui::{Align2, Key, Response, RichText, Slider, SliderClamping, Stroke, StrokeKind, TextEdit, Ui};

use crate::{
    app::{
        theme::{RADIUS, colors, space},
        views::editors::facts::Env,
        widgets::{self, Choice, FIELD_MARGIN, Picked, Picker},
    },
    catalog::{Bounds, Credits, Level, limits},
};

pub const COURSES: RangeInclusive<usize> = 0..=limits::COURSES;
pub const CREDITS: RangeInclusive<Credits> = Credits::ZERO..=limits::PROGRAM_CREDITS;
pub const NUMBER_WIDTH: f32 = 68.0;
pub const SLIDER_HEIGHT: f32 = 20.0;

pub fn text(ui: &mut Ui, name: &str, value: &mut String) {
    ui.add(TextEdit::singleline(value).margin(FIELD_MARGIN).desired_width(f32::INFINITY)).accessible_name(name);
}

pub fn long_text(ui: &mut Ui, name: &str, value: &mut String) {
    let field = TextEdit::multiline(value).desired_rows(1).margin(FIELD_MARGIN);
    ui.add(field.desired_width(f32::INFINITY)).accessible_name(name);
}

/// A text field whose text is not yet the value.
pub struct Typed {
    pub response: Response,
    pub text: String,
}

impl Typed {
    /// Whether typing has just ended, other than by Escape.
    pub fn is_confirmed(&self) -> bool {
        self.response.lost_focus() && !self.response.ctx.input(|input| input.key_pressed(Key::Escape))
    }
}

/// Shows `shown`, except while it is typed in: then it keeps what is typed, valid or not.
pub fn buffered(ui: &mut Ui, name: &str, shown: &str, style: impl FnOnce(TextEdit) -> TextEdit) -> Typed {
    let id = ui.make_persistent_id(name);
    let was_focused = ui.memory(|memory| memory.has_focus(id) || memory.had_focus_last_frame(id));
    let typed = ui.data_mut(|data| data.remove_temp::<String>(id)).filter(|_| was_focused);
    let was_typed_in = typed.is_some();
    let mut text = typed.unwrap_or_else(|| shown.into());
    let response = ui.add(style(TextEdit::singleline(&mut text).id(id).margin(FIELD_MARGIN))).accessible_name(name);
    if response.has_focus() && (was_typed_in || response.changed()) {
        ui.data_mut(|data| data.insert_temp(id, text.clone()));
    }
    Typed { response, text }
}

/// A number that fits a field.
pub trait Amount: Copy + PartialOrd {
    fn to_number(self) -> f64;
    fn from_number(number: f64) -> Option<Self>;
}

impl Amount for usize {
    fn to_number(self) -> f64 {
        self as f64
    }

    fn from_number(number: f64) -> Option<Self> {
        (number >= 0.0 && number.fract() == 0.0).then_some(number as Self)
    }
}

impl Amount for f64 {
    fn to_number(self) -> f64 {
        self
    }

    fn from_number(number: f64) -> Option<Self> {
        Some(number)
    }
}

impl Amount for Credits {
    fn to_number(self) -> f64 {
        self.value()
    }

    fn from_number(number: f64) -> Option<Self> {
        Some(Self::from_value(number))
    }
}

impl Amount for Level {
    fn to_number(self) -> f64 {
        self.percent()
    }

    fn from_number(number: f64) -> Option<Self> {
        Some(Self::from_fraction(number / 100.0))
    }
}

pub fn number<T: Amount>(ui: &mut Ui, name: &str, value: &mut T, range: RangeInclusive<T>) {
    if let Some(Some(typed)) = amount(ui, name, Some(*value), range, ["", ""]) {
        *value = typed;
    }
}

/// `absent` says what an empty field means.
pub fn optional_number<T: Amount>(
    ui: &mut Ui,
    name: &str,
    value: &mut Option<T>,
    range: RangeInclusive<T>,
    absent: &str,
) {
    if let Some(typed) = amount(ui, name, *value, range, [absent, ""]) {
        *value = typed;
    }
}

pub fn bounds<T: Amount>(ui: &mut Ui, name: &str, bounds: &mut Bounds<T>, range: RangeInclusive<T>) {
    ui.horizontal(|ui| {
        optional_number(ui, &format!("{name}, at least"), &mut bounds.min, range.clone(), "0");
        widgets::hint(ui, "to");
        optional_number(ui, &format!("{name}, at most"), &mut bounds.max, range, "Any");
    });
}

pub fn credits(ui: &mut Ui, name: &str, value: &mut Credits) {
    number(ui, name, value, Credits::ZERO..=limits::COURSE_CREDITS);
}

/// What was just typed, if it is a number in range or nothing at all. A decimal comma counts as a point.
fn amount<T: Amount>(
    ui: &mut Ui,
    name: &str,
    value: Option<T>,
    range: RangeInclusive<T>,
    [absent, unit]: [&str; 2],
) -> Option<Option<T>> {
    let shown = value.map(|value| value.to_number().to_string()).unwrap_or_default();
    let unit_text = RichText::new(unit).color(colors(ui).text_weak);
    let Typed { response, text } = buffered(ui, name, &shown, |field| {
        let field = field.hint_text(absent.to_owned()).align(Align2::RIGHT_CENTER).desired_width(NUMBER_WIDTH);
        if unit.is_empty() { field } else { field.suffix(unit_text) }
    });
    if response.gained_focus() {
        widgets::focus_and_select(&response, &text);
    }
    let digits = text.trim().trim_end_matches('%').trim_end().replace(',', ".");
    let typed = digits.parse().ok().filter(|number: &f64| number.is_finite()).and_then(T::from_number);
    let typed = typed.filter(|typed| range.contains(typed));
    let is_valid = typed.is_some() || digits.is_empty();
    if !is_valid {
        ui.painter().rect_stroke(response.rect, RADIUS, Stroke::new(2.0, colors(ui).bad), StrokeKind::Inside);
        if response.has_focus() {
            let (least, most) = (range.start().to_number(), range.end().to_number());
            response.show_tooltip_text(format!("Type a number from {least} to {most}."));
        }
    }
    (response.changed() && is_valid).then_some(typed)
}

/// A slider and its percentage, together `width` wide. Returns the slider.
pub fn level(ui: &mut Ui, name: &str, value: &mut Level, width: f32) -> Response {
    let percentage = |ui: &mut Ui, value: &mut Level| {
        if let Some(Some(typed)) =
            amount(ui, &format!("{name} in percent"), Some(*value), Level::ZERO..=Level::FULL, ["", "%"])
        {
            *value = typed;
        }
    };
    let row = |ui: &mut Ui| {
        ui.spacing_mut().slider_width = (width - NUMBER_WIDTH - space::S).max(space::XL);
        ui.spacing_mut().interact_size.y = SLIDER_HEIGHT;
        let mut percent = value.percent();
        let slider = Slider::new(&mut percent, 0.0..=100.0).step_by(1.0).clamping(SliderClamping::Edits);
        let response = ui.add(slider.show_value(false).smart_aim(false)).accessible_name(name);
        widgets::focus_ring(ui, &response);
        if response.changed() {
            *value = Level::from_fraction(percent / 100.0);
        }
        percentage(ui, value);
        response
    };
    ui.horizontal(row).inner
}

/// Picks one of the catalog's areas, or starts a new one.
pub fn area(ui: &mut Ui, env: Env, name: &str, value: &mut String) {
    const NONE: &str = "No area";
    let choices = || {
        let areas = [""].into_iter().chain(env.areas());
        areas.map(|area| (area, Choice { label: if area.is_empty() { NONE } else { area }, detail: "" }))
    };
    let picker = Picker::new(name, if value.is_empty() { NONE } else { value }).width(ui.available_width());
    match picker.creating().show(ui, choices) {
        Some(Picked::Existing(area)) => *value = area.into(),
        Some(Picked::New(area)) => *value = area,
        None => {}
    }
}
