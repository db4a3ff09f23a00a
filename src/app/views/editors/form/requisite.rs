//! The field of a requisite expression, which completes ids as they are typed.

use std::ops::Range;

use eframe::egui::{
    EventFilter, Popup, PopupCloseBehavior, Response, RichText, TextEdit, Ui, Vec2,
    text::{CCursor, CCursorRange},
};

use crate::{
    app::{
        theme::space,
        views::editors::facts::Env,
        widgets::{self, FIELD_MARGIN, ListKeys, Query, Row},
    },
    catalog::{Course, Entry, Requisite},
};

const MOST_SUGGESTIONS: usize = 50;
const MOST_NAMES: usize = 20;

/// The list of suggestions, while it is open.
#[derive(Clone, Default)]
struct Completion {
    /// The unfinished id in the text.
    word: Range<usize>,
    highlighted: usize,
}

pub fn requisite(ui: &mut Ui, env: Env, name: &str, value: &mut Requisite) {
    let id = ui.make_persistent_id(name);
    let open: Option<Completion> = ui.data_mut(|data| data.remove_temp(id));
    let keys = open.is_some().then(|| ListKeys::consume(ui));
    let mut text = value.as_str().to_owned();
    let arrows = EventFilter { horizontal_arrows: true, vertical_arrows: true, ..EventFilter::default() };
    let field = TextEdit::multiline(&mut text).id(id).desired_rows(1).return_key(None).event_filter(arrows);
    let output = field.hint_text("Type a course").margin(FIELD_MARGIN).desired_width(f32::INFINITY).show(ui);
    let response = Response::clone(&output.response).accessible_name(name);
    *value = text.into();

    let completion = match output.cursor_range.filter(|_| response.changed()) {
        Some(cursor) => unfinished_word(env, value, cursor.primary).map(|word| Completion { word, highlighted: 0 }),
        None => open,
    };
    if let Some(completion) = completion {
        suggest(ui, env, &response, completion, keys, value);
    }
    names(ui, env, value);
}

/// The id under the cursor, unless it is a course's already.
fn unfinished_word(env: Env, value: &Requisite, cursor: CCursor) -> Option<Range<usize>> {
    let text = value.as_str();
    let offset = text.char_indices().nth(cursor.index.0).map_or(text.len(), |(offset, _)| offset);
    let (span, word) =
        value.mentions().find(|(span, _)| span.start < offset && text[..offset].trim_end().len() <= span.end)?;
    env.course(word).is_none().then_some(span)
}

fn suggest(
    ui: &Ui,
    env: Env,
    field: &Response,
    mut completion: Completion,
    keys: Option<ListKeys>,
    value: &mut Requisite,
) {
    let Some(word) = value.as_str().get(completion.word.clone()) else { return };
    let query = Query::new(word);
    let matches = env.catalog.courses.iter().filter(|course| query.matches(&[course.id.as_str(), &course.name]));
    let found: Vec<&Course> = matches.take(MOST_SUGGESTIONS).collect();
    if found.is_empty() {
        return;
    }
    let keys = keys.unwrap_or_else(|| ListKeys::consume(ui));
    let popup = Popup::from_response(field).gap(2.0).close_behavior(PopupCloseBehavior::IgnoreClicks);
    let Some(list) = popup.show(|ui| {
        ui.set_width(field.rect.width().max(280.0));
        let row = |position: usize| Row::new(found[position].label()).detail(found[position].id.as_str());
        keys.list(ui, found.len(), &mut completion.highlighted, field.changed(), row)
    }) else {
        return;
    };
    match list.inner {
        Some(position) => accept(field, completion.word, found[position].id.as_str(), value),
        None if field.has_focus() => {
            ui.data_mut(|data| data.insert_temp(field.id, completion));
        }
        None => {}
    }
}

fn accept(field: &Response, word: Range<usize>, id: &str, value: &mut Requisite) {
    let mut text = value.as_str().to_owned();
    let cursor = CCursor::new(text[..word.start].chars().count() + id.chars().count());
    text.replace_range(word, id);
    *value = text.into();
    let mut state = TextEdit::load_state(&field.ctx, field.id).unwrap_or_default();
    state.cursor.set_char_range(Some(CCursorRange::one(cursor)));
    state.store(&field.ctx, field.id);
    field.request_focus();
}

/// The expression once more, with names that lead to their courses.
fn names(ui: &mut Ui, env: Env, value: &Requisite) {
    let known = value.mentions().filter_map(|(span, id)| Some((span, env.course(id)?)));
    let known: Vec<_> = known.take(MOST_NAMES).collect();
    if known.is_empty() {
        return;
    }
    ui.spacing_mut().interact_size.y = space::L;
    ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().item_spacing = Vec2::ZERO;
        let mut done = 0;
        for (span, course) in known {
            ui.label(RichText::new(&value.as_str()[done..span.start]).weak());
            widgets::entry_link(ui, env.cx, course);
            done = span.end;
        }
        ui.label(RichText::new(&value.as_str()[done..]).weak());
    });
}
