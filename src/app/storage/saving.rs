//! Saves in the background, since a network folder can take seconds. Editing goes on meanwhile.

use std::path::{Path, PathBuf};

use super::{EXTENSIONS, FILE_KIND, Source, Storage, merging::Then, prompts::Prompt};
use crate::{
    app::{cx::Cx, file_dialog::FilePick, file_request::FileRequest, jobs::Task, theme::Tone},
    catalog::Catalog,
    formats::file::{CatalogFile, Consent, SaveError},
};

#[derive(Default)]
pub struct Saving {
    pick: FilePick,
    writing: Task<Attempt>,
    /// A save that was asked for during another.
    next: Option<(PathBuf, Consent)>,
}

struct Attempt {
    path: PathBuf,
    consent: Consent,
    /// As it was when the save began.
    catalog: Catalog,
    /// The file, and the path of the backup if one was kept.
    result: Result<(CatalogFile, Option<PathBuf>), SaveError>,
}

impl Saving {
    pub fn is_writing(&self) -> bool {
        self.writing.is_running()
    }

    pub fn is_under_way(&self) -> bool {
        self.is_writing() || self.pick.is_waiting()
    }
}

impl Storage {
    pub fn save(&mut self, cx: &mut Cx) {
        match (&self.saving.next, self.path()) {
            // The save that is waiting will write the newest edits too.
            (Some(_), _) => {}
            (None, Some(path)) => self.write(path.into(), Consent::default(), cx),
            (None, None) => self.save_as(cx),
        }
    }

    pub fn save_as(&mut self, cx: &Cx) {
        let name = self.path().and_then(Path::file_name).map(|name| name.to_string_lossy().into());
        let name = name.unwrap_or_else(|| format!("{}.yaml", self.catalog_name(cx).to_lowercase().replace(' ', "-")));
        self.saving.pick.ask(cx, FileRequest::save("Save the catalog", name).filter(FILE_KIND, EXTENSIONS));
    }

    pub(super) fn write(&mut self, path: PathBuf, consent: Consent, cx: &mut Cx) {
        if self.saving.is_writing() {
            self.saving.next = Some((path, consent));
            return;
        }
        self.follow_undo(cx);
        // Undo has to be able to return to what is saved, even in the middle of typing.
        cx.document.keep_gesture(None);
        let (source, catalog) = (self.source.clone(), cx.document.base().clone());
        self.saving.writing.start(cx, "Saving", move |_, _| {
            let result = match source.file {
                Some(mut file) => file.save_as(&path, &catalog, consent).map(|backup| (file, backup)),
                None => {
                    let created = CatalogFile::create(&path, &catalog, source.template.as_deref());
                    created.map(|file| (file, None)).map_err(SaveError::from)
                }
            };
            Attempt { path, consent, catalog, result }
        });
    }

    pub(super) fn continue_saving(&mut self, cx: &mut Cx) {
        if let Some(path) = self.saving.pick.take() {
            self.write(path, Consent::default(), cx);
        }
        let Some(reply) = self.saving.writing.take() else {
            self.saving.next.take_if(|_| !self.saving.writing.is_running());
            return;
        };
        let Attempt { path, consent, catalog, result } = reply.value;
        let next = self.saving.next.take();
        match result {
            Ok((file, backup)) => {
                let kept = backup.map(|backup| format!(". The earlier file is kept as {}", backup.display()));
                cx.notify(Tone::Good, format!("Saved {}{}", path.display(), kept.unwrap_or_default()));
                cx.document.set_saved(Some(catalog));
                // A plain save that waited means the document's file, which is now this one.
                let next =
                    next.map(|(next, consent)| (if self.path() == Some(&next) { path.clone() } else { next }, consent));
                if self.path() != Some(file.path()) {
                    self.merging.forget_earlier_sources();
                }
                self.source = Source { file: Some(file), template: None };
                self.track_file(cx);
                if let Some((path, consent)) = next {
                    self.write(path, consent, cx);
                }
                if let Some(intent) = self.after_save.take() {
                    self.request(intent, cx);
                }
            }
            Err(SaveError::ChangedOnDisk) => self.merge_from_disk(Then::Save, cx),
            Err(error) => self.prompt = Some(Prompt::CannotSave { path, consent, error }),
        }
    }
}
