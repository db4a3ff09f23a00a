//! The choices beside the preview: the kind of table, its legend and the defaults.

use clap::ValueEnum;
use eframe::egui::Ui;

use super::{
    branches,
    controls::{WIDTH, choose, labelled, number},
    legend,
};
use crate::{
    app::{
        cx::Cx,
        widgets::{self, Picker},
    },
    catalog::{Credits, limits},
    formats::exchange::{
        import::{Choices, Imported, Kind, Reading, Sheets, Trial},
        sheets::Source,
    },
};

#[derive(Clone, PartialEq)]
pub struct Settings {
    pub choices: Choices,
    pub into_open_catalog: bool,
}

impl Settings {
    pub fn show(&mut self, ui: &mut Ui, cx: &Cx, source: &Source, trial: &Trial) {
        if cx.has_catalog {
            widgets::tabs(ui, &mut self.into_open_catalog, &[(true, "Into this catalog"), (false, "As a new catalog")]);
        }
        table(ui, source, &trial.reading, &mut self.choices);
        legend::show(ui, &trial.reading, &mut self.choices);
        if let Some(imported) = trial.result.as_ref().ok().filter(|_| trial.reading.kind != Kind::Workbook) {
            branches::show(ui, &trial.reading, imported, &mut self.choices);
            self.defaults(ui, &trial.reading, imported);
        }
    }

    /// Only the defaults that this file comes to use are shown.
    fn defaults(&mut self, ui: &mut Ui, reading: &Reading, imported: &Imported) {
        let (choices, assumed) = (&mut self.choices, imported.assumed);
        let has_requisites = reading.kind != Kind::CurricularAnalytics && reading.has_requisites();
        if assumed != Default::default() || !self.into_open_catalog || has_requisites {
            widgets::caption(ui, "What the file does not say");
        }
        credits(ui, "Credits of a course", assumed.credits, &mut choices.credits);
        credits(ui, "Credits for a year's standing", assumed.year_credits, &mut choices.year_credits);
        if !self.into_open_catalog {
            const NAME: &str = "Terms in the program";
            let terms = choices.terms.unwrap_or(imported.catalog.program.terms) as f64;
            let field = |ui: &mut Ui| number(ui, NAME, terms, |field| field.range(1..=limits::TERMS).max_decimals(0));
            choices.terms = labelled(ui, NAME, field).map(|terms| terms.round() as usize).or(choices.terms);
        }
        if assumed.has_summer {
            ui.checkbox(&mut choices.summer, "Plan courses in summer too")
                .on_hover_text("Otherwise the summer terms stay empty in every plan");
        }
        if assumed.has_placement_tests {
            ui.checkbox(&mut choices.placement_tests, "Let placement tests count")
                .on_hover_text("Otherwise “MATH 101 or a placement test” makes MATH 101 the only way in");
        }
        if has_requisites {
            ui.checkbox(&mut choices.add_missing, "Add prerequisites that have no row")
                .on_hover_text("Otherwise each is kept as a note on the course that needs it");
        }
    }
}

/// A field for a number of credits, if the import `used` one.
fn credits(ui: &mut Ui, name: &str, used: Option<Credits>, chosen: &mut Option<Credits>) {
    let Some(value) = used.map(|used| chosen.unwrap_or(used).value()) else { return };
    let field =
        |ui: &mut Ui| number(ui, name, value, |field| field.range(0.0..=limits::COURSE_CREDITS.value()).speed(0.5));
    *chosen = labelled(ui, name, field).map(Credits::from_value).or(*chosen);
}

/// What was chosen for one layout makes no sense for another, so it is forgotten.
fn table(ui: &mut Ui, source: &Source, reading: &Reading, choices: &mut Choices) {
    widgets::caption(ui, "Kind of table");
    let kinds = Kind::value_variants().iter().map(|&kind| (kind, kind.label()));
    if let Some(kind) = choose(ui, Picker::new("Kind of table", reading.kind.label()).width(WIDTH), kinds) {
        choices.kind = Some(kind);
        choices.columns.clear();
        choices.branches.clear();
    }
    if reading.kind == Kind::Workbook {
        widgets::hint(ui, "Every sheet is read. Entries are matched by their ids.");
        return;
    }
    if source.sheets.len() > 1 {
        const ALL: &str = "All that are alike";
        let singly =
            source.sheets.iter().enumerate().map(|(position, sheet)| (Sheets::One(position), sheet.name.as_str()));
        let current = if reading.sheets.len() > 1 { ALL } else { &source.sheets[reading.sheets[0]].name };
        let picker = Picker::new("Sheet", current).width(WIDTH - 50.0);
        if let Some(sheets) = labelled(ui, "Sheet", |ui| choose(ui, picker, singly.chain([(Sheets::All, ALL)]))) {
            *choices =
                Choices { sheet: Some(sheets), credits: choices.credits, terms: choices.terms, ..Choices::default() };
        }
    }
    // An outline and a framework in JSON have no row of headings of their own.
    if reading.kind == Kind::Framework && reading.table.header_row == 0 {
        return;
    }
    const NAME: &str = "Row of headings";
    let row = choices.header_row.unwrap_or(reading.table.header_row) as f64;
    labelled(ui, NAME, |ui| {
        choices.header_row = number(ui, NAME, row, |field| field.range(0..=1_000).max_decimals(0))
            .map(|row| row.round() as usize)
            .or(choices.header_row);
        widgets::help(ui, "Rows above it are not read. Write 0 if the table has no headings.");
    });
}
