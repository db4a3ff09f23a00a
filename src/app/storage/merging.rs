//! Brings someone else's edits into the document: from the file on disk, from a copy, or from git's markers.

use std::{collections::HashMap, path::PathBuf};

use eframe::egui::Ui;

use super::{EXTENSIONS, FILE_KIND, Intent, Opened, Source, Storage, has_unsaved_work, prompts::Prompt};
use crate::{
    app::{
        cx::Cx,
        document::{Document, Revision},
        file_dialog::FilePick,
        file_request::FileRequest,
        jobs::Task,
        team::{Alternative, Decision, MergeDialog, Occasion, Prepared, Trial},
        theme::Tone,
    },
    catalog::{Catalog, merge::Side},
    formats::{
        file::{CatalogFile, Consent, FileError, SaveError},
        versions::{Version, Versions},
        yaml,
    },
};

/// What follows a merge with the file on disk.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Then {
    Stay,
    Save,
}

/// Where the other version comes from.
#[derive(Clone)]
enum Origin {
    Disk(CatalogFile, Then),
    Copy(CatalogFile),
    Markers(CatalogFile),
}

enum Unreadable {
    Disk(Then),
    Other(FileError),
}

#[derive(Default)]
pub struct Merging {
    copy: FilePick,
    ancestor: FilePick,
    reading: Task<Result<(Origin, Prepared), Unreadable>>,
    open: Option<(Origin, MergeDialog)>,
    /// The document's lineage that the storage's source belongs to.
    lineage: Revision,
    /// What a save starts from on the other side of each merge. Once a merge is undone, a save must again see the
    /// colleague's file as changed, or it would overwrite their work without a word.
    other_sources: HashMap<Revision, Source>,
}

impl Merging {
    pub fn new(document: &Document) -> Self {
        Self { lineage: document.lineage(), ..Self::default() }
    }

    pub fn is_reading(&self) -> bool {
        self.reading.is_running()
    }

    pub fn is_under_way(&self) -> bool {
        self.is_reading() || self.open.is_some()
    }

    pub fn cancel(&mut self) {
        self.reading = Task::default();
    }

    pub fn forget_earlier_sources(&mut self) {
        self.other_sources.clear();
    }
}

impl Source {
    /// The text whose comments the next save would keep.
    fn version_of(&self, catalog: Catalog) -> Version {
        let text = match (&self.file, &self.template) {
            (Some(file), _) => file.template().cloned().unwrap_or_else(|| file.text().into()),
            (None, Some(template)) => template.clone(),
            (None, None) => yaml::write(&catalog).into(),
        };
        Version { catalog, text: text.into() }
    }
}

fn version_in(file: &CatalogFile) -> Result<Version, FileError> {
    Ok(Version { catalog: file.catalog()?, text: file.text().into() })
}

impl Storage {
    pub fn choose_copy_to_merge(&mut self, cx: &Cx) {
        self.merging.copy.ask(cx, FileRequest::open("Merge a colleague's copy").filter(FILE_KIND, EXTENSIONS));
    }

    pub(super) fn merge_from_disk(&mut self, then: Then, cx: &Cx) {
        self.follow_undo(cx);
        let (source, catalog) = (self.source.clone(), cx.document.base().clone());
        let Some(known) = source.file.clone() else { return };
        self.merging.reading.start(cx, "Merging", move |_, _| {
            let file = known.read_again().map_err(|_| Unreadable::Disk(then))?;
            let theirs = version_in(&file).map_err(|_| Unreadable::Disk(then))?;
            let versions = Versions { was: version_in(&known).ok(), ours: source.version_of(catalog), theirs };
            // The window cannot edit comments, so unless a copy brought some, their text has them all.
            let layout = known.template().map(|_| Side::Theirs);
            Ok((Origin::Disk(file, then), Prepared::new(versions, layout)))
        });
    }

    fn merge_copy(&mut self, copy: PathBuf, ancestor: Option<PathBuf>, cx: &Cx) {
        let (source, catalog) = (self.source.clone(), cx.document.base().clone());
        let read = move || {
            let file = CatalogFile::read(&copy)?;
            let was = ancestor.map(|path| version_in(&CatalogFile::read(&path)?)).transpose()?;
            let versions = Versions { was, ours: source.version_of(catalog), theirs: version_in(&file)? };
            Ok((Origin::Copy(file), Prepared::new(versions, Some(Side::Ours))))
        };
        self.merging.reading.start(cx, "Merging", move |_, _| read().map_err(Unreadable::Other));
    }

    pub(super) fn merge_markers(&mut self, file: CatalogFile, versions: Versions, cx: &Cx) {
        let prepare = move || (Origin::Markers(file), Prepared::new(versions, Some(Side::Ours)));
        self.merging.reading.start(cx, "Merging", move |_, _| Ok(prepare()));
    }

    /// Swaps the source when Undo or Redo has crossed a merge.
    pub(super) fn follow_undo(&mut self, cx: &Cx) {
        let lineage = cx.document.lineage();
        if lineage == self.merging.lineage || self.saving.is_writing() {
            return;
        }
        let left = std::mem::replace(&mut self.merging.lineage, lineage);
        let source = self.merging.other_sources.remove(&lineage).unwrap_or_else(|| self.source.clone());
        self.merging.other_sources.insert(left, std::mem::replace(&mut self.source, source));
        self.track_file(cx);
    }

    /// Takes the next step. A file with conflict markers gives a document.
    pub(super) fn continue_merging(&mut self, ui: &Ui, cx: &mut Cx) -> Option<Opened> {
        match (self.merging.copy.take(), self.merging.ancestor.take(), &self.merging.open) {
            (Some(copy), ..) => self.merge_copy(copy, None, cx),
            (_, ancestor @ Some(_), Some((Origin::Copy(copy), _))) => self.merge_copy(copy.path().into(), ancestor, cx),
            _ => {}
        }
        if let Some(reply) = self.merging.reading.take() {
            self.receive(reply.value, cx);
        }
        if self.prompt.is_some() || self.merging.is_reading() {
            return None;
        }
        let (origin, dialog) = self.merging.open.as_mut()?;
        if !matches!(origin, Origin::Markers(_)) {
            // A field that was being typed in makes its edit only as the dialog opens.
            dialog.follow(cx.document.base());
        }
        let decision = dialog.show(ui, cx)?;
        ui.ctx().request_repaint();
        if matches!(decision, Decision::Instead(Alternative::NameAncestor)) {
            let request = FileRequest::open("The version that both started from").filter(FILE_KIND, EXTENSIONS);
            self.merging.ancestor.ask(cx, request);
            return None;
        }
        let (origin, dialog) = self.merging.open.take()?;
        match (decision, origin) {
            (Decision::Merge, origin) => return self.accept(origin, dialog.versions(), dialog.trial(), cx),
            (Decision::Instead(Alternative::Overwrite), Origin::Disk(file, _)) => {
                self.write(file.path().into(), Consent { overwrite: true, lose: false }, cx);
            }
            (Decision::Instead(Alternative::SaveAs), _) => self.save_as(cx),
            _ => {}
        }
        None
    }

    fn receive(&mut self, read: Result<(Origin, Prepared), Unreadable>, cx: &Cx) {
        let path = self.path().map(PathBuf::from).unwrap_or_default();
        match read {
            Ok((origin, prepared)) => {
                let occasion = match &origin {
                    Origin::Disk(_, Then::Stay) => Occasion::ChangedOnDisk,
                    Origin::Disk(_, Then::Save) => Occasion::Saving,
                    Origin::Copy(file) => Occasion::Copy(file.path().into()),
                    Origin::Markers(file) => Occasion::Markers(file.path().into()),
                };
                self.merging.open = Some((origin, MergeDialog::new(occasion, prepared)));
            }
            // Opening it says what is wrong with it, or shows git's conflicts.
            Err(Unreadable::Disk(Then::Stay)) if !has_unsaved_work(cx) => self.request(Intent::Open(path), cx),
            Err(Unreadable::Disk(_)) => {
                let (consent, error) = (Consent::default(), SaveError::ChangedOnDisk);
                self.prompt = Some(Prompt::CannotSave { path, consent, error });
            }
            Err(Unreadable::Other(error)) => self.prompt = Some(Prompt::CannotMerge(error)),
        }
    }

    fn accept(&mut self, origin: Origin, versions: &Versions, trial: &Trial, cx: &mut Cx) -> Option<Opened> {
        let merged = trial.merged.catalog.clone();
        let with_comments = |file: CatalogFile| match &trial.text {
            Some(text) => file.with_template(text),
            None => file,
        };
        match origin {
            Origin::Markers(file) => {
                let mut document = Document::new(versions.ours.catalog.clone(), None);
                document.apply_merge("Merge the conflicts", merged);
                cx.notify(Tone::Good, "Merged. Save the catalog, and then finish the merge in git.");
                return Some(Opened { document, source: Source { file: Some(with_comments(file)), template: None } });
            }
            Origin::Copy(_) => {
                cx.document.apply_merge("Merge a colleague's copy", merged);
                self.follow_undo(cx);
                note_unsaved_comments(trial, &versions.ours, &mut cx.document);
                let file = self.source.file.take().map(with_comments);
                self.source = Source { file, template: trial.text.as_deref().map(Into::into) };
            }
            Origin::Disk(file, then) => {
                cx.document.apply_merge("Merge the changes on disk", merged);
                self.follow_undo(cx);
                cx.document.set_saved(Some(versions.theirs.catalog.clone()));
                note_unsaved_comments(trial, &versions.theirs, &mut cx.document);
                self.source.file = Some(with_comments(file));
                self.track_file(cx);
                if then == Then::Save {
                    self.save(cx);
                }
            }
        }
        None
    }
}

/// A merge can bring comments and nothing else, and closing must then still ask about saving.
fn note_unsaved_comments(trial: &Trial, saved: &Version, document: &mut Document) {
    if !document.is_modified() && trial.text.as_ref().is_some_and(|text| **text != *saved.text) {
        document.set_saved(None);
    }
}
