//! What a view is given. Views read it and send messages; `App` alone acts on them.

use std::cell::RefCell;

use eframe::egui;

use super::{
    command::Command,
    document::{Document, Edit, Revision, Target},
    file_request::FileRequest,
    jobs::{Host, Jobs},
    live_audit::LiveAudit,
    message::{Message, Place},
    theme::Tone,
};
use crate::{
    catalog::{Catalog, EntryRef},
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

    pub fn can_run(&self, command: Command) -> bool {
        command.is_enabled(self.has_catalog.then_some(&self.document))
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

    /// Call before the views are drawn, and after their edits are applied.
    pub(super) fn refresh_audit(&mut self) {
        let mut audit = std::mem::take(&mut self.audit);
        audit.follow(self);
        self.audit = audit;
    }

    pub(super) fn take_messages(&mut self) -> Vec<Message> {
        self.outbox.take()
    }
}

impl Host for Cx {
    fn jobs(&self) -> &Jobs {
        &self.jobs
    }

    fn document(&self) -> &Document {
        &self.document
    }
}
