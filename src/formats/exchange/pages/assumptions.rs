//! The report's section on the forgetting and the levels that its verdicts assume.

use maud::{Markup, html};

use crate::{
    catalog::{Catalog, Decay, Entry, Level, Levels},
    problem::{list_in_words, profiles::fading},
};

/// Forgetting is shown as what it leaves of this level.
const LEARNT: Level = Level::from_percent(70);
const MOST_IDLE_TERMS: usize = 8;

pub fn section(catalog: &Catalog) -> Markup {
    html! {
        p { "Every course is passed, and teaches all that the catalog says. Rooms and timetables are not checked." }
        @if !catalog.knowledge.is_empty() {
            h3 { "Forgetting" }
            (forgetting(catalog))
            h3 { "Levels" }
            (levels(catalog))
        }
    }
}

fn forgetting(catalog: &Catalog) -> Markup {
    let idle_terms = catalog.program.terms.min(MOST_IDLE_TERMS);
    html! {
        p.weak { "What is left of " (LEARNT.to_string()) " after each term in which it is not used. Where several rows apply, the last one does." }
        table {
            thead { tr { th { "Terms unused" } @for idle in 1..=idle_terms { th.number { (idle) } } } }
            tbody {
                @for (whose, decay) in stated_decays(catalog) {
                    tr { th { (whose) } @for left in fading(decay, LEARNT, idle_terms).into_iter().skip(1) { td.number { (left.to_string()) } } }
                }
            }
        }
    }
}

/// From the most general, which gives way to all the others.
fn stated_decays(catalog: &Catalog) -> Vec<(String, &Decay)> {
    let mut decays = vec![("In general".to_owned(), &catalog.decay)];
    decays.extend(catalog.profiles.iter().filter_map(|it| Some((it.label().to_owned(), it.decay.as_ref()?))));
    decays.extend(catalog.knowledge.iter().filter_map(|it| Some((it.label().to_owned(), it.decay.as_ref()?))));
    for profile in catalog.profiles.iter() {
        let own = profile.knowledge_decay.iter();
        decays
            .extend(own.map(|(id, decay)| (format!("{}, for {}", item(catalog, id.as_str()), profile.label()), decay)));
    }
    decays
}

fn levels(catalog: &Catalog) -> Markup {
    let listed = |levels: &Levels| match levels.len() {
        0 => "no knowledge".to_owned(),
        _ => {
            list_in_words(levels.iter().map(|(id, level)| format!("{} at {level}", item(catalog, id.as_str()))), "and")
        }
    };
    html! {
        ul {
            @for objective in catalog.objectives.iter() { li { b { (objective.label()) } " needs " (listed(&objective.requires)) "." } }
            @for profile in catalog.profiles.iter() { li { b { (profile.label()) } " starts with " (listed(&profile.mastery)) "." } }
            @if catalog.profiles.is_empty() { li { "Students start with no knowledge." } }
        }
        p.weak { "The curriculum map gives what each course teaches and needs." }
    }
}

fn item<'a>(catalog: &'a Catalog, id: &'a str) -> &'a str {
    catalog.knowledge.get(id).map_or(id, Entry::label)
}
