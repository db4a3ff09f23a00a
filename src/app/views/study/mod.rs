//! The Study view and the generator's dialog.

mod chart;
mod fields;
mod figure;
mod form;
mod generator;
mod results;
#[cfg(test)]
mod tests;

use eframe::egui::{ScrollArea, Ui};
use egui_material_icons::icons::{ICON_CASINO, ICON_FOLDER_OPEN, ICON_PLAY_ARROW, ICON_SAVE, ICON_SCIENCE, ICON_STOP};

use self::{chart::Chart, figure::Figure, form::SweepForm, generator::GeneratorDialog, results::Results};
use crate::{
    app::{
        cx::Cx,
        file_dialog::FilePick,
        file_request::FileRequest,
        jobs::Task,
        theme::{Tone, space},
        widgets::{self, Action},
    },
    formats::study::StudyError,
    problem::counted,
    solve::Monitor,
    study::Sweep,
};

const LEAST_CHART_WIDTH: f32 = 340.0;

/// Kept when another document is opened.
#[derive(Default)]
pub struct StudyView {
    form: SweepForm,
    figure: Figure,
    results: Results,
    task: Task<Result<Results, StudyError>>,
    opening: FilePick,
    saving: FilePick,
    generator: GeneratorDialog,
}

impl StudyView {
    pub fn show(&mut self, ui: &mut Ui, cx: &Cx) {
        let sweep = self.form.sweep();
        widgets::toolbar(ui, "study", |ui| self.toolbar(ui, cx, sweep.as_ref().ok()));
        widgets::inspector(ui, "sweep", 300.0, |ui| self.form.show(ui));
        widgets::page(ui, |ui| {
            if let Err(error) = &sweep {
                widgets::banner(ui, Tone::Bad, error, |_| {});
            }
            if let Some(monitor) = self.task.monitor() {
                widgets::working(ui, &monitor.progress().text.clone());
            }
            widgets::tabs(ui, &mut self.figure, &Figure::TABS);
            self.figure(ui, cx);
        });
    }

    pub fn open_generator(&mut self) {
        self.generator.is_open = true;
    }

    /// Called every frame, on the welcome screen too.
    pub fn dialogs(&mut self, ui: &mut Ui, cx: &Cx) {
        self.generator.show(ui, cx);
        if let Some(path) = self.opening.take() {
            self.start(cx, "Opening results", move |_, _| Results::open(path));
        }
        if let Some(path) = self.saving.take() {
            self.start(cx, "Saving results", move |results, _| results.save_as(path));
        }
        match self.task.take().map(|reply| reply.value) {
            Some(Ok(results)) => {
                self.results = results;
                let mut figures = [self.figure].into_iter().chain(Figure::TABS.map(|(figure, _)| figure));
                self.figure = figures.find(|&figure| !self.results.charts(figure).is_empty()).unwrap_or(self.figure);
            }
            Some(Err(error)) => cx.notify(Tone::Bad, error.to_string()),
            None => {}
        }
    }

    fn start(
        &mut self,
        cx: &Cx,
        label: &str,
        work: impl FnOnce(Results, &Monitor) -> Result<Results, StudyError> + Send + 'static,
    ) {
        let results = self.results.clone();
        self.task.start(cx, label, move |_, monitor| work(results, monitor));
    }

    fn run(&mut self, cx: &Cx, sweep: Sweep) {
        self.start(cx, "Running the study", move |results, monitor| results.run(&sweep, monitor));
    }

    fn toolbar(&mut self, ui: &mut Ui, cx: &Cx, sweep: Option<&Sweep>) {
        let is_idle = !self.task.is_running();
        if is_idle {
            let text = sweep.map_or("Run".into(), |sweep| format!("Run {}", counted(sweep.trial_count(), "trial")));
            let run = Action::new(&text).icon(ICON_PLAY_ARROW).primary().enabled(sweep.is_some()).show(ui);
            if let Some(sweep) =
                sweep.filter(|_| run.on_hover_text("Trials that are already done are not run again.").clicked())
            {
                self.run(cx, sweep.clone());
            }
        } else if Action::new("Pause")
            .icon(ICON_STOP)
            .show(ui)
            .on_hover_text("Shows the results so far. Run resumes.")
            .clicked()
        {
            self.task.cancel();
        }
        let csv = |request: FileRequest| request.filter("CSV", &["csv"]);
        if Action::new("Open results…").icon(ICON_FOLDER_OPEN).enabled(is_idle).show(ui).clicked() {
            self.opening.ask(cx, csv(FileRequest::open("Open a study's results")));
        }
        let save = Action::new("Save as CSV…").icon(ICON_SAVE).enabled(is_idle).show(ui);
        if save
            .on_hover_text("Later trials are added to that file as they end, so a long study survives a restart.")
            .clicked()
        {
            self.saving.ask(cx, csv(FileRequest::save("Save the study's results", "study.csv")));
        }
        if Action::new("Generate a catalog…").icon(ICON_CASINO).show(ui).clicked() {
            self.open_generator();
        }
    }

    fn figure(&mut self, ui: &mut Ui, cx: &Cx) {
        let (about, preset) = self.figure.about();
        let charts = self.results.charts(self.figure);
        if !charts.is_empty() {
            ui.label(about);
            widgets::hint(ui, self.results.summary());
            return ui.push_id(self.figure as usize, |ui| grid(ui, cx, charts)).inner;
        }
        widgets::empty_state(ui, ICON_SCIENCE, "No results for this figure yet", about, |ui| {
            if Action::new("Run its experiment").enabled(!self.task.is_running()).show(ui).clicked() {
                self.form = SweepForm::of(preset);
                self.run(cx, preset.sweep());
            }
        });
    }
}

fn grid(ui: &mut Ui, cx: &Cx, charts: &[Chart]) {
    let columns = ((ui.available_width() / LEAST_CHART_WIDTH) as usize).clamp(1, charts.len());
    ui.spacing_mut().item_spacing.x = space::S;
    ScrollArea::vertical().auto_shrink(false).show_rows(
        ui,
        chart::HEIGHT,
        charts.len().div_ceil(columns),
        |ui, rows| {
            for row in charts.chunks(columns).take(rows.end).skip(rows.start) {
                ui.columns(columns, |cells| {
                    for (ui, chart) in cells.iter_mut().zip(row) {
                        ui.set_min_height(chart::HEIGHT);
                        widgets::card(ui, |ui| chart.show(ui, cx));
                    }
                });
            }
        },
    );
}
