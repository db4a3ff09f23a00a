//! The bottom line: the progress of background work with its Cancel, or else the file and its size.

use std::time::Duration;

use eframe::egui::{Panel, ProgressBar, RichText, Ui, vec2};

use crate::{
    app::{
        command::{Command, Editor, View},
        cx::Cx,
        jobs::Status,
        storage::Storage,
        theme::{colors, font, space},
        widgets::{self, Action, Region},
    },
    problem::counted,
};

/// Quicker jobs would only flicker.
const WORTH_SHOWING: Duration = Duration::from_millis(250);

pub fn show(ui: &mut Ui, cx: &Cx, storage: &Storage) {
    let frame = widgets::panel_frame(ui).inner_margin(vec2(space::L, 2.0));
    let bar = Panel::bottom("status bar").frame(frame).show(ui, |ui| {
        ui.spacing_mut().interact_size.y = 22.0;
        ui.spacing_mut().button_padding.y = 1.0;
        let mut jobs = cx.jobs.statuses();
        jobs.retain(|job| job.started.elapsed() >= WORTH_SHOWING);
        widgets::right_aligned(ui, |ui| match jobs.last() {
            Some(job) => progress(ui, job, jobs.len() - 1),
            None if cx.has_catalog => summary(ui, cx, storage),
            None => {
                quiet(ui, concat!("Version ", env!("CARGO_PKG_VERSION")));
            }
        });
    });
    Region::StatusBar.mark(ui, bar.response.rect);
}

fn quiet(ui: &mut Ui, text: impl Into<String>) -> eframe::egui::Response {
    widgets::truncated(ui, RichText::new(text).font(font::small()).color(colors(ui).text_weak))
}

fn progress(ui: &mut Ui, job: &Status, others: usize) {
    let (text, fraction) = {
        let progress = job.monitor.progress();
        (progress.text.clone(), progress.fraction)
    };
    if Action::new("Cancel").show(ui).accessible_name(format!("Cancel: {}", job.label)).clicked() {
        job.monitor.cancel();
    }
    if let Some(fraction) = fraction {
        let bar = ProgressBar::new(fraction).desired_width(140.0).desired_height(6.0).fill(colors(ui).accent);
        ui.add(bar).accessible_name("Progress");
    }
    quiet(ui, format!("{} s", job.started.elapsed().as_secs()));
    if others > 0 {
        quiet(ui, format!("and {}", counted(others, "other job")));
    }
    let line = if text.is_empty() { format!("{}…", job.label) } else { format!("{}: {text}", job.label) };
    widgets::left_aligned(ui, |ui| widgets::truncated(ui, RichText::new(line).font(font::small())));
}

fn summary(ui: &mut Ui, cx: &Cx, storage: &Storage) {
    if let problems @ 1.. = cx.document.diagnostics().len()
        && ui.link(RichText::new(counted(problems, "problem")).font(font::small())).clicked()
    {
        cx.run(Command::Show(View::Editor(Editor::Problems)));
    }
    let catalog = cx.catalog();
    let sizes = [
        counted(catalog.courses.len(), "course"),
        counted(catalog.knowledge.len(), "knowledge item"),
        counted(catalog.objectives.len(), "objective"),
    ];
    quiet(ui, sizes.join("  ·  "));
    let place = storage.path().map_or_else(|| "Not saved to a file yet".into(), |path| path.display().to_string());
    widgets::left_aligned(ui, |ui| quiet(ui, place));
}
