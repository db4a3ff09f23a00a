//! The export dialog: a format, what goes into it, and what that format leaves out.

use clap::ValueEnum;
use eframe::egui::{Align, Layout, ScrollArea, Ui, UiKind, vec2};
use egui_material_icons::{MaterialIcon, icons::*};

use super::body_height;
use crate::{
    app::{
        cx::Cx,
        file_request::FileRequest,
        jobs::Live,
        theme::{ROW_HEIGHT, Tone},
        widgets::{self, Action, Choice, Picked, Picker, Row},
    },
    catalog::{Catalog, Entry, PlanId},
    formats::exchange::export::{Format, Request},
};

const HAS_ERRORS: &str = "The catalog has errors. Mend them under Problems, then export again.";

struct Look {
    icon: MaterialIcon,
    name: &'static str,
    extension: &'static [&'static str],
    /// Follows the catalog's name in the file's.
    suffix: &'static str,
    about: &'static str,
}

fn look(format: Format) -> Look {
    let (icon, name, extension, suffix, about): (_, _, &[&str], _, _) = match format {
        Format::Report => (
            ICON_FACT_CHECK,
            "Audit report",
            &["html"],
            " audit",
            "Verdicts, reasons, fixes, plans, mastery charts, findings and the map. Open it in a browser to read it, print it or save it as a PDF.",
        ),
        Format::Accreditation => (
            ICON_VERIFIED_USER,
            "Accreditation report",
            &["html"],
            " accreditation",
            "For each outcome: where it is introduced, developed and mastered, the level that every graduate has, and the gaps. It opens in a browser, and prints well.",
        ),
        Format::AccreditationXlsx => (
            ICON_VERIFIED_USER,
            "Accreditation workbook",
            &["xlsx"],
            " accreditation",
            "The accreditation report as sheets that can be sorted, filtered and pasted into an accreditor's forms.",
        ),
        Format::Syllabus => (
            ICON_MENU_BOOK,
            "Syllabus booklet",
            &["html"],
            " syllabus",
            "For each course, what it teaches, what it needs and what it leads to. It opens in a browser, and prints well.",
        ),
        Format::Handout => (
            ICON_ARTICLE,
            "Plan handout",
            &["html"],
            "",
            "One saved plan on one page, with its mastery charts. It opens in a browser, and prints well.",
        ),
        Format::Xlsx => (
            ICON_TABLE_VIEW,
            "Excel workbook",
            &["xlsx"],
            "",
            "The catalog as sheets that a committee can edit. Importing the workbook again loses nothing.",
        ),
        Format::Csv => (
            ICON_TABLE_ROWS,
            "CSV table",
            &["csv"],
            "",
            "The same sheets, one under another. Spreadsheet programs may turn an id such as 6.100 into a number, so for editing prefer the workbook.",
        ),
        Format::CurricularAnalytics => (
            ICON_ACCOUNT_TREE,
            "Curricular Analytics",
            &["csv"],
            " curriculum",
            "A curriculum or a degree plan, for the Curricular Analytics tools.",
        ),
        Format::Moodle => (
            ICON_SCHOOL,
            "Moodle competencies",
            &["csv"],
            " competencies",
            "The knowledge items under their areas, for Moodle's “Import competency framework”.",
        ),
        Format::Case => (
            ICON_HUB,
            "CASE framework",
            &["json"],
            " framework",
            "The knowledge items under their areas, in the 1EdTech format that many learning platforms read.",
        ),
        Format::Yaml => (
            ICON_DATA_OBJECT,
            "YAML catalog",
            &["yaml"],
            " export",
            "A catalog file of its own, which Coursewright opens.",
        ),
    };
    Look { icon, name, extension, suffix, about }
}

fn can_export(format: Format, cx: &Cx) -> bool {
    format == Format::Yaml || cx.document.is_sound()
}

/// Asks where to save, then writes the file in the background.
pub fn save(request: Request, cx: &Cx) {
    if !can_export(request.format, cx) {
        return cx.notify(Tone::Warning, HAS_ERRORS);
    }
    let (catalog, look) = (cx.catalog(), look(request.format));
    let plan = request.plan.as_ref().and_then(|id| catalog.plans.get(id));
    let stem =
        plan.map(Entry::label).or(Some(catalog.name.as_str()).filter(|name| !name.is_empty())).unwrap_or("Catalog");
    let name = format!("{stem}{}.{}", look.suffix, look.extension[0]);
    let file = FileRequest::save(format!("Export: {}", look.name), name).filter(look.name, look.extension);
    cx.save_file(file, move |catalog, monitor| {
        request.run(catalog, None, monitor).map(|exported| exported.bytes).map_err(|error| error.to_string())
    });
}

pub struct ExportDialog {
    request: Request,
    /// Whether the request's objectives apply.
    is_partial: bool,
    notes: Live<Request, Vec<String>>,
}

impl ExportDialog {
    pub fn new(cx: &Cx) -> Self {
        let format = if cx.document.is_sound() { Format::Report } else { Format::Yaml };
        Self { request: Request::whole(format), is_partial: false, notes: Live::default() }
    }

    /// Returns whether it has closed.
    pub fn show(&mut self, ui: &Ui, cx: &Cx) -> bool {
        widgets::dialog(ui, "Export", 680.0, |ui| {
            let height = body_height(ui, 340.0);
            ui.allocate_ui_with_layout(vec2(ui.available_width(), height), Layout::left_to_right(Align::Min), |ui| {
                ui.set_min_height(height);
                ui.allocate_ui_with_layout(vec2(200.0, height), Layout::top_down(Align::Min), |ui| {
                    self.formats(ui, cx)
                });
                ui.separator();
                ui.vertical(|ui| ScrollArea::vertical().auto_shrink(false).show(ui, |ui| self.options(ui, cx)));
            });
            widgets::dialog_buttons(ui, |ui| {
                let request = self.complete_request(cx);
                if Action::new("Export…").primary().enabled(request.is_some()).show(ui).clicked() {
                    request.into_iter().for_each(|request| save(request, cx));
                    ui.close_kind(UiKind::Modal);
                }
                widgets::cancel_button(ui);
            });
        })
    }

    fn formats(&mut self, ui: &mut Ui, cx: &Cx) {
        for &format in Format::value_variants() {
            let look = look(format);
            if Row::new(look.name).icon(look.icon).selected(format == self.request.format).show(ui).clicked() {
                let first_plan = cx.catalog().plans.iter().next().map(|plan| plan.id.clone());
                self.request.format = format;
                self.request.plan = first_plan.filter(|_| format == Format::Handout);
            }
        }
    }

    /// `None` while something that it needs is missing.
    fn complete_request(&self, cx: &Cx) -> Option<Request> {
        let Request { format, ref plan, .. } = self.request;
        let is_partial = self.is_partial && plan.is_none() && cx.document.is_sound();
        let objectives = if is_partial { self.request.objectives.clone() } else { Vec::new() };
        let lacks_choice = is_partial && objectives.is_empty() || format == Format::Handout && plan.is_none();
        (can_export(format, cx) && !lacks_choice).then(|| Request { objectives, ..self.request.clone() })
    }

    fn options(&mut self, ui: &mut Ui, cx: &Cx) {
        let (catalog, format) = (cx.catalog(), self.request.format);
        ui.label(look(format).about);
        if let Some(scenario) = cx.document.scenario() {
            widgets::status_line(
                ui,
                Tone::Scenario,
                &format!("The catalog is exported as it is under {}.", scenario.label()),
            );
        }
        if !can_export(format, cx) {
            widgets::status_line(ui, Tone::Bad, HAS_ERRORS);
            return;
        }
        if format.takes_plan() {
            self.plan_choice(ui, catalog);
        }
        if self.request.plan.is_none()
            && format != Format::Handout
            && !catalog.objectives.is_empty()
            && cx.document.is_sound()
        {
            self.objective_choice(ui, catalog);
        }
        let Some(request) = self.complete_request(cx) else { return };
        let work = || {
            let request = request.clone();
            move |catalog: &Catalog, monitor: &_| {
                request.notes(catalog, monitor).unwrap_or_else(|error| vec![error.to_string()])
            }
        };
        match self.notes.get(cx, request.clone(), "Preparing the export", work) {
            Some(notes) => notes
                .value
                .iter()
                .for_each(|note| drop(widgets::status_line(ui, Tone::Accent, &widgets::sentence(note)))),
            None if request.objectives.is_empty() => {}
            None => widgets::working(ui, "Finding what they need"),
        }
    }

    fn plan_choice(&mut self, ui: &mut Ui, catalog: &Catalog) {
        const NO_PLAN: &str = "None: all courses, as a curriculum";
        let is_handout = self.request.format == Format::Handout;
        if catalog.plans.is_empty() {
            if is_handout {
                widgets::status_line(ui, Tone::Warning, "There is no saved plan yet. Find one in the Plan view.");
            }
            return;
        }
        widgets::caption(ui, "Plan");
        let current = self.request.plan.as_ref().and_then(|id| catalog.plans.get(id)).map_or(NO_PLAN, Entry::label);
        let none = (!is_handout).then_some((None::<PlanId>, Choice { label: NO_PLAN, detail: "" }));
        let choices = || {
            none.clone().into_iter().chain(catalog.plans.iter().map(|plan| (Some(plan.id.clone()), Choice::of(plan))))
        };
        if let Some(Picked::Existing(plan)) = Picker::new("Plan to export", current).width(300.0).show(ui, choices) {
            self.request.plan = plan;
        }
    }

    fn objective_choice(&mut self, ui: &mut Ui, catalog: &Catalog) {
        widgets::caption(ui, "Contents");
        let part =
            if self.request.format.is_report() { "Only some objectives" } else { "Only what some objectives need" };
        widgets::tabs(ui, &mut self.is_partial, &[(false, "The whole catalog"), (true, part)]);
        if !self.is_partial {
            return;
        }
        let list = ScrollArea::vertical().id_salt("objectives").max_height(5.5 * ROW_HEIGHT).auto_shrink([false, true]);
        list.show_rows(ui, ui.spacing().interact_size.y, catalog.objectives.len(), |ui, rows| {
            for objective in rows.map(|row| &catalog.objectives[row]) {
                let mut chosen = self.request.objectives.contains(&objective.id);
                if ui.checkbox(&mut chosen, objective.label()).changed() {
                    self.request.objectives.retain(|id| *id != objective.id);
                    self.request.objectives.extend(chosen.then(|| objective.id.clone()));
                }
            }
        });
    }
}
