//! The dialog that fits a way of forgetting to a few test results.

use eframe::egui::{Grid, ScrollArea, Ui};
use egui_material_icons::icons::{ICON_ADD, ICON_CLOSE, ICON_QUERY_STATS};
use egui_plot::{Line, Points};

use super::{
    decay::{PLOTTED_TERMS, decay_in_words, fading_plot, points},
    inputs::NUMBER_WIDTH,
    optional_number,
};
use crate::{
    app::{
        theme::colors,
        widgets::{self, Action},
    },
    catalog::{Decay, Level, limits},
    problem::profiles::{Fit, TestResult, fading, fit_decay},
};

const MOST_RESULTS: usize = 20;

#[derive(Clone, Copy, Default)]
struct Draft {
    level: Option<Level>,
    idle: Option<usize>,
    found: Option<Level>,
}

#[derive(Clone, Default)]
struct Fitting {
    is_open: bool,
    rows: Vec<Draft>,
    results: Vec<TestResult>,
    fit: Option<Fit>,
}

/// Returns the fitted decay when the user accepts it. The results stay for the next time.
pub fn button(ui: &mut Ui) -> Option<Decay> {
    let id = ui.make_persistent_id("fitting");
    let mut fitting: Fitting = ui.data_mut(|data| data.remove_temp(id)).unwrap_or_default();
    fitting.is_open |= Action::new("Fit to test results…").icon(ICON_QUERY_STATS).show(ui).clicked();
    let mut accepted = None;
    if fitting.is_open {
        let closed = widgets::dialog(ui, "Fit to test results", 720.0, |ui| accepted = fitting.show(ui));
        fitting.is_open = !closed && accepted.is_none();
    }
    if !fitting.rows.is_empty() {
        ui.data_mut(|data| data.insert_temp(id, fitting));
    }
    accepted
}

impl Fitting {
    fn show(&mut self, ui: &mut Ui) -> Option<Decay> {
        widgets::hint(
            ui,
            "For each test: the level that the student had, the terms without use since, and the level found.",
        );
        if self.rows.is_empty() {
            self.rows = vec![Draft::default(); 3];
        }
        ui.horizontal_top(|ui| {
            ui.vertical(|ui| self.table(ui));
            self.refit();
            ui.vertical(|ui| self.chart(ui));
        });
        widgets::dialog_buttons(ui, |ui| {
            let accept = Action::new("Use this curve").primary().enabled(self.fit.is_some()).show(ui).clicked();
            widgets::cancel_button(ui);
            self.fit.as_ref().filter(|_| accept).map(|fit| fit.decay.clone())
        })
    }

    fn table(&mut self, ui: &mut Ui) {
        let mut removed = None;
        ScrollArea::vertical().max_height(200.0).min_scrolled_height(200.0).show(ui, |ui| {
            Grid::new("results").min_col_width(NUMBER_WIDTH).show(ui, |ui| {
                for title in ["Had (%)", "Terms unused", "Found (%)"] {
                    widgets::hint(ui, title);
                }
                ui.end_row();
                for (row, number) in self.rows.iter_mut().zip(1..) {
                    optional_number(
                        ui,
                        &format!("Level had in test {number}"),
                        &mut row.level,
                        Level::ZERO..=Level::FULL,
                        "",
                    );
                    optional_number(
                        ui,
                        &format!("Terms unused in test {number}"),
                        &mut row.idle,
                        1..=limits::TERMS,
                        "",
                    );
                    optional_number(
                        ui,
                        &format!("Level found in test {number}"),
                        &mut row.found,
                        Level::ZERO..=Level::FULL,
                        "",
                    );
                    if widgets::icon_button(ui, ICON_CLOSE, &format!("Remove test {number}")).clicked() {
                        removed = Some(number - 1);
                    }
                    ui.end_row();
                }
            });
        });
        if Action::new("Add a test").icon(ICON_ADD).quiet().enabled(self.rows.len() < MOST_RESULTS).show(ui).clicked() {
            self.rows.push(Draft::default());
        } else if let Some(position) = removed {
            self.rows.remove(position);
        }
    }

    fn refit(&mut self) {
        let complete = |row: &Draft| Some(TestResult { level: row.level?, idle: row.idle?, found: row.found? });
        let results: Vec<TestResult> = self.rows.iter().filter_map(complete).collect();
        if results != self.results {
            (self.fit, self.results) = (fit_decay(&results), results);
        }
    }

    /// Each result as a dot, with the fitted curve from its own starting level.
    fn chart(&self, ui: &mut Ui) {
        let colors = colors(ui);
        let terms = self.results.iter().map(|result| result.idle).fold(PLOTTED_TERMS, usize::max);
        let mut starts: Vec<Level> = self.results.iter().map(|result| result.level).collect();
        starts.sort_unstable();
        starts.dedup();
        fading_plot(ui, terms).height(190.0).show(ui, |plot| {
            for (series, start) in starts.into_iter().enumerate() {
                let color = colors.series(series);
                let curve = self.fit.iter().flat_map(|fit| points(&fading(&fit.decay, start, terms)));
                plot.line(Line::new("Fit", Vec::from_iter(curve)).color(color).width(2.0));
                let tests = self.results.iter().filter(|result| result.level == start);
                let dots: Vec<_> = tests.map(|result| [result.idle as f64, result.found.percent()]).collect();
                plot.points(Points::new("Found", dots).color(color).radius(4.5));
            }
        });
        match &self.fit {
            Some(Fit { decay, error }) => {
                ui.label(widgets::strong(decay_in_words(decay)));
                widgets::hint(ui, format!("It is off by about {:.1} percentage points.", error.percent()));
            }
            None => drop(widgets::hint(ui, "Fill in a test to see the curve. Three or more give a better fit.")),
        }
    }
}
