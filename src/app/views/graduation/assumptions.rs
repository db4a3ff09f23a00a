//! The settings of the simulation, folded away under a line that sums them up.

use std::ops::RangeInclusive;

use eframe::egui::{CollapsingHeader, DragValue, Grid, Ui, emath::Numeric};

use crate::{
    app::widgets,
    catalog::{Level, limits},
    problem::counted,
    simulation::{MOST_STUDENTS, Settings},
};

const MOST_ATTEMPTS: usize = 20;

/// `terms` is the length of the program.
pub fn show(ui: &mut Ui, settings: &mut Settings, terms: usize) {
    let title = format!(
        "{}, {}, {}, {}",
        counted(settings.students as usize, "student"),
        counted(settings.attempts, "attempt"),
        counted(settings.extra_terms, "extra term"),
        if settings.drop_out.is_empty() { "no drop-out" } else { "some drop-out" },
    );
    CollapsingHeader::new(title).id_salt("assumptions").show(ui, |ui| {
        Grid::new("settings").show(ui, |ui| {
            number(ui, "Students", &mut settings.students, 1..=MOST_STUDENTS);
            number(ui, "Attempts at each course", &mut settings.attempts, 1..=MOST_ATTEMPTS);
            number(ui, "Extra terms", &mut settings.extra_terms, 0..=limits::TERMS);
            number(ui, "Seed", &mut settings.seed, 0..=u32::MAX.into());
        });
        widgets::hint(ui, "Drop-out after each term, of those still studying");
        let last = terms.saturating_add(settings.extra_terms).min(limits::TERMS);
        ui.horizontal_wrapped(|ui| drop_out(ui, &mut settings.drop_out, last.saturating_sub(1)));
    });
}

fn number<N: Numeric>(ui: &mut Ui, name: &str, value: &mut N, range: RangeInclusive<N>) {
    widgets::hint(ui, name);
    ui.add(DragValue::new(value).range(range).update_while_editing(false)).accessible_name(name);
    ui.end_row();
}

fn drop_out(ui: &mut Ui, shares: &mut Vec<Level>, terms: usize) {
    shares.resize(terms, Level::ZERO);
    for (term, share) in (1..).zip(shares.iter_mut()) {
        let mut percent = share.percent();
        let field = DragValue::new(&mut percent).range(0.0..=100.0).prefix(format!("{term}: ")).suffix("%");
        if ui.add(field.update_while_editing(false)).accessible_name(format!("Drop-out after term {term}")).changed() {
            *share = Level::from_fraction(percent / 100.0);
        }
    }
    while shares.last() == Some(&Level::ZERO) {
        shares.pop();
    }
}
