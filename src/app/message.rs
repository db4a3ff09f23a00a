//! What a view can ask of the app.

use std::{path::PathBuf, sync::mpsc::Sender};

use eframe::egui::Rect;

use super::{command::Command, document::Edit, file_request::FileRequest, theme::Tone};
use crate::{
    catalog::{Catalog, CourseId, EntryRef, Plan, PlanId, ScenarioId},
    problem::Case,
    solve::Monitor,
};

/// Makes the bytes of a file, in the background. The error is a message for the user.
pub type MakeFile = Box<dyn FnOnce(&Catalog, &Monitor) -> Result<Vec<u8>, String> + Send>;

pub enum Message {
    Edit(Edit),
    Run(Command),
    GoTo(Place),
    /// Shows a case's verdict in the Audit view.
    Explain(Case),
    /// Shows a case in the Plan view, and finds a plan if it has none.
    PlanFor(Case),
    /// Shows a plan that is not in the catalog in the Plan view.
    LookAtPlan(Box<Plan>),
    /// Gives the verdicts that are unknown more time.
    AuditLonger,
    SwitchScenario(Option<ScenarioId>),
    /// Replaces the document with a catalog that has no file yet. Asks first about unsaved changes.
    OpenCatalog(Box<Catalog>),
    /// A catalog, a course sheet or a spreadsheet to import.
    OpenFile(PathBuf),
    ImportFile(PathBuf),
    /// Shows the list of course sheets, with these courses ticked.
    CourseSheets(Vec<CourseId>),
    /// Makes a profile of a student who is part of the way through the plan.
    ContinuePlan(PlanId),
    ExportHandout(PlanId),
    Notify(Tone, String),
    PickFile(FileRequest, Sender<PathBuf>),
    SaveFile(FileRequest, MakeFile),
    /// Saves this part of the window as a picture.
    SaveImage {
        name: String,
        rect: Rect,
    },
}

/// An entry, and one of its fields as `Diagnostic` spells it. An empty field is the whole entry.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Place {
    pub entry: EntryRef,
    pub field: String,
}
