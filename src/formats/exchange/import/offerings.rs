//! Gives the courses their terms once every row is read, and gives a new catalog its program.

use indexmap::IndexMap;

use super::{
    calendar::{Calendar, summer_break},
    draft::{Draft, OfferedCell},
    notes::Topic,
    timing::{Recurrence, Timing},
};
use crate::{
    catalog::{Bounds, Offering, TermRule, quote},
    formats::exchange::some_of,
    problem::{counted, list_in_words},
};

pub fn settle(draft: &mut Draft) {
    let cells = std::mem::take(&mut draft.offerings);
    let mut timings: IndexMap<&str, Timing> = IndexMap::new();
    for cell in &cells {
        timings.entry(&cell.text).or_insert_with(|| Timing::parse(&cell.text, draft.numbering, &draft.catalog.program));
    }
    let calendar = Calendar::new(timings.values());
    if draft.is_blank {
        lay_out_program(&calendar, draft);
    }
    note_alternate_years(timings.values(), draft);
    let mut unclear: IndexMap<&str, (String, Vec<String>)> = IndexMap::new();
    for cell in &cells {
        let timing = &timings[cell.text.as_str()];
        if let Some(read) = fit(cell, timing, &calendar, draft) {
            unclear.entry(&cell.text).or_insert((read, Vec::new())).1.push(draft.notes.rows.name(cell.row));
        }
    }
    for (text, (read, rows)) in unclear {
        let rows = format!("{} {}", if rows.len() == 1 { "row" } else { "rows" }, some_of(rows).replace('`', ""));
        draft.notes.add(Topic::Assumption, format!("The offering {} was read as {read} ({rows}).", quote(text)));
    }
    if draft.is_blank {
        close_summer(draft);
    }
}

/// Returns how the cell was read, if some of its words were not understood.
fn fit(cell: &OfferedCell, timing: &Timing, calendar: &Calendar, draft: &mut Draft) -> Option<String> {
    let fitted = calendar.fit(timing, &draft.catalog.program);
    let course = draft.course_mut(cell.course);
    course.offered = fitted.offered;
    course.years = fitted.years;
    course.lasts = fitted.lasts.or(course.lasts);
    let terms = draft.catalog.program.offered_terms(&draft.courses.entries[cell.course]);
    let read = || if terms.is_empty() { "never".into() } else { draft.catalog.terms_in_words(terms) };
    let fault = if fitted.is_lacking {
        "a season or term that the program lacks"
    } else if timing.was_date {
        "a date, which a spreadsheet may have made of term numbers"
    } else {
        return timing.is_unclear.then(read);
    };
    let text = format!("is offered in {}, {fault}; it was read as {}.", quote(&cell.text), read());
    draft.note(cell.row, cell.course, Topic::Damage, text);
    None
}

fn note_alternate_years<'a>(timings: impl Iterator<Item = &'a Timing>, draft: &mut Draft) {
    let recurrences: Vec<Recurrence> = timings.filter_map(|timing| timing.recurrence).collect();
    if recurrences.contains(&Recurrence::OddYears) || recurrences.contains(&Recurrence::EvenYears) {
        draft.notes.add(Topic::Assumption, "For courses in odd or even years, term 1 was taken to be in an even year.");
    }
    if recurrences.contains(&Recurrence::Alternate) {
        let text = "Where a course runs every other year and the file does not say which, it runs in years 1 and 3.";
        draft.notes.add(Topic::Assumption, text);
    }
}

fn lay_out_program(calendar: &Calendar, draft: &mut Draft) {
    let program = &mut draft.catalog.program;
    let (seasons, terms) = calendar.outline();
    program.seasons = seasons;
    program.terms = draft.choices.terms.unwrap_or(terms);
    let (terms, seasons) = (counted(program.terms, "term"), list_in_words(&program.seasons, "and"));
    let text = format!(
        "The file states no program, so it got {terms} in a cycle of {seasons}, with no limit on a term's load."
    );
    draft.notes.add(Topic::Assumption, text);
}

/// A plan that counts on every summer is not one that most students can follow.
fn close_summer(draft: &mut Draft) {
    let program = &mut draft.catalog.program;
    let Some(name) = summer_break(program).cloned() else { return };
    draft.assumed.has_summer = true;
    if draft.choices.summer {
        return;
    }
    let summer = Offering::Season(name.clone());
    let closed = TermRule { courses_per_term: Some(Bounds { min: None, max: Some(0) }), credits_per_term: None };
    program.term_rules.extend(program.terms_of(&summer).iter().map(|term| (term, closed)));
    let only_in_summer =
        draft.courses.entries.iter().filter(|course| course.offered.as_deref() == Some(std::slice::from_ref(&summer)));
    let closing = format!("The {name} terms are in the calendar, but hold no course unless you choose to plan them");
    match some_of(only_in_summer.map(|course| &course.id)).as_str() {
        "" => draft.notes.add(Topic::Assumption, format!("{closing}.")),
        ids => draft.notes.add(Topic::Doubt, format!("{closing}. Until then no plan can take {ids}.")),
    }
}
