//! What a view is given. Views read it and send messages; `App` alone acts on them.

use std::{cell::RefCell, path::PathBuf, sync::mpsc::Sender};

use eframe::egui::{self, Rect};

use super::{
    command::Command,
    document::{Document, Edit, Revision, Target},
    file_dialog::FileRequest,
    jobs::Jobs,
    live_audit::LiveAudit,
    theme::Tone,
};
use crate::{
    catalog::{Catalog, CourseId, EntryRef, Plan, PlanId, ScenarioId},
    problem::Case,
    solve::Monitor,
};

pub struct Cx {
    /// False on the welcome screen, where the document is a blank.
    pub has_catalog: bool,
    pub document: Document,
    /// The verdicts of the shown catalog, kept current in the background.
    pub audit: LiveAudit,
    pub jobs: Jobs,
    outbox: RefCell<Vec<Message>>,
}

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

impl Cx {
    pub fn new(egui: &egui::Context) -> Self {
        let jobs = Jobs::new(egui);
        Self {
            has_catalog: false,
            document: Document::default(),
            audit: LiveAudit::default(),
            jobs,
            outbox: RefCell::default(),
        }
    }

    /// The catalog under the active scenario.
    pub fn catalog(&self) -> &Catalog {
        self.document.catalog()
    }

    pub fn revision(&self) -> Revision {
        self.document.revision()
    }

    pub fn send(&self, message: Message) {
        self.outbox.borrow_mut().push(message);
    }

    /// Changes the shown catalog at the end of this frame. One drag, or one spell of typing, is one undo step.
    pub fn edit(&self, label: impl Into<String>, change: impl FnOnce(&mut Catalog) + 'static) {
        self.send(Message::Edit(Edit { label: label.into(), target: Target::Shown, change: Box::new(change) }));
    }

    /// Changes the catalog as it is saved, whichever scenario is active.
    pub fn edit_base(&self, label: impl Into<String>, change: impl FnOnce(&mut Catalog) + 'static) {
        self.send(Message::Edit(Edit { label: label.into(), target: Target::Base, change: Box::new(change) }));
    }

    pub fn run(&self, command: Command) {
        self.send(Message::Run(command));
    }

    pub fn go_to(&self, entry: EntryRef) {
        self.go_to_field(entry, "");
    }

    pub fn go_to_field(&self, entry: EntryRef, field: impl Into<String>) {
        self.send(Message::GoTo(Place { entry, field: field.into() }));
    }

    /// A warning or a failure stays until it is dismissed. Anything else passes.
    pub fn notify(&self, tone: Tone, text: impl Into<String>) {
        self.send(Message::Notify(tone, text.into()));
    }

    /// Asks where to save, makes the bytes in the background, writes them atomically and says how it went.
    pub fn save_file(
        &self,
        request: FileRequest,
        make: impl FnOnce(&Catalog, &Monitor) -> Result<Vec<u8>, String> + Send + 'static,
    ) {
        self.send(Message::SaveFile(request, Box::new(make)));
    }

    pub(super) fn take_messages(&mut self) -> Vec<Message> {
        self.outbox.take()
    }
}
