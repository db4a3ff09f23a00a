//! The control for when a course is offered.

use eframe::egui::{Button, Ui, Vec2};

use crate::{
    app::{
        theme::{ROW_HEIGHT, space},
        widgets,
    },
    catalog::{Catalog, Course, Offering, Term, TermSet, Years, limits},
};

pub fn offered_in_words(course: &Course) -> String {
    let terms = terms_in_words(course.offered.as_deref());
    match course.years {
        Some(Years::Odd) => format!("{terms}, odd years"),
        Some(Years::Even) => format!("{terms}, even years"),
        None => terms,
    }
}

fn terms_in_words(offered: Option<&[Offering]>) -> String {
    match offered {
        None => "Every term".into(),
        Some([]) => "Never".into(),
        Some(offerings) => {
            // "term 5, 6" and not "term 5, term 6".
            let previous = [None].into_iter().chain(offerings.iter().map(Some));
            let words = offerings.iter().zip(previous).map(|pair| match pair {
                (Offering::Term(term), Some(Offering::Term(_))) => term.to_string(),
                (offering, _) => offering_in_words(offering),
            });
            words.collect::<Vec<_>>().join(", ")
        }
    }
}

fn offering_in_words(offering: &Offering) -> String {
    match offering {
        Offering::Season(season) => season.clone(),
        Offering::Term(term) => format!("term {term}"),
    }
}

pub fn offered(ui: &mut Ui, catalog: &Catalog, offered: &mut Option<Vec<Offering>>) {
    let program = &catalog.program;
    let most_terms = catalog.profiles.iter().filter_map(|profile| profile.terms).fold(program.terms, usize::max);
    let mut seasons: Vec<Offering> = Vec::new();
    let mut terms: Vec<Offering> =
        TermSet::through(Term::new(most_terms.min(limits::TERMS))).iter().map(Offering::Term).collect();
    // What the program lacks is listed too, so that it can be switched off.
    for offering in program.seasons.iter().cloned().map(Offering::Season).chain(offered.iter().flatten().cloned()) {
        let list = if matches!(offering, Offering::Season(_)) { &mut seasons } else { &mut terms };
        if !list.contains(&offering) {
            list.push(offering);
        }
    }
    ui.spacing_mut().item_spacing = Vec2::splat(space::XS);
    ui.horizontal_wrapped(|ui| {
        if ui.add(Button::new("Every term").selected(offered.is_none())).clicked() {
            *offered = offered.is_none().then(Vec::new);
        }
        seasons.into_iter().for_each(|season| toggle(ui, offered, season));
    });
    ui.horizontal_wrapped(|ui| {
        widgets::hint(ui, "Term");
        ui.spacing_mut().button_padding.x = space::XS;
        terms.into_iter().for_each(|term| toggle(ui, offered, term));
    });
    if offered.as_ref().is_some_and(Vec::is_empty) {
        widgets::hint(ui, "It is never offered.");
    }
}

fn toggle(ui: &mut Ui, offered: &mut Option<Vec<Offering>>, offering: Offering) {
    let is_on = offered.iter().flatten().any(|other| *other == offering);
    let label = match &offering {
        Offering::Season(season) => season.clone(),
        Offering::Term(term) => term.to_string(),
    };
    let button = ui.add(Button::new(label).selected(is_on).min_size(Vec2::splat(ROW_HEIGHT)));
    if button.accessible_name(format!("Offered in {}", offering_in_words(&offering))).clicked() {
        let offerings = offered.get_or_insert_default();
        offerings.retain(|other| *other != offering);
        offerings.extend((!is_on).then_some(offering));
    }
}
