//! Where the document comes from and goes to: opening, saving, and never losing work on the way.

mod merging;
mod prompts;
mod recent;
mod recovery;
mod saving;
mod watch;

use std::{
    path::{Path, PathBuf},
    sync::Arc,
};

use eframe::egui::{Ui, ViewportCommand};
pub use recent::Recent;

use self::{
    merging::Merging,
    prompts::Prompt,
    recovery::{Recovery, Rescue},
    saving::Saving,
    watch::Watch,
};
use super::{
    command::Example,
    cx::Cx,
    document::{Document, Edit, Target},
    file_dialog::FilePick,
    file_request::FileRequest,
    jobs::Task,
    live_audit::LiveAudit,
    message::Message,
    theme::Tone,
};
use crate::{
    catalog::{Catalog, Program},
    formats::{
        file::{CatalogFile, FileError},
        versions::Versions,
        yaml,
    },
    knowledge::ForgettingPreset,
};

const FILE_KIND: &str = "Catalog";
const EXTENSIONS: &[&str] = &["yaml", "yml"];

/// Something that ends the present document, and so has to wait for an answer about unsaved changes.
pub enum Intent {
    New,
    Open(PathBuf),
    Example(Example),
    /// A catalog that has no file yet.
    Adopt(Box<Catalog>),
    Close,
    Quit,
}

/// What a save starts from.
#[derive(Clone, Default)]
struct Source {
    file: Option<CatalogFile>,
    /// For a document that has no file yet: a text, such as an example's, whose comments go into the saved file.
    template: Option<Arc<str>>,
}

enum Loaded {
    Catalog(CatalogFile, Box<Catalog>),
    /// Git has left conflict markers in the file.
    Conflicted(CatalogFile, Box<Versions>),
}

/// A document that is ready to replace the open one.
struct Opened {
    document: Document,
    source: Source,
}

impl Opened {
    fn unchanged(catalog: Catalog, file: Option<CatalogFile>) -> Self {
        Self { document: Document::new(catalog.clone(), Some(catalog)), source: Source { file, template: None } }
    }

    fn unsaved(catalog: Catalog) -> Self {
        Self { document: Document::new(catalog, None), source: Source::default() }
    }
}

#[derive(Default)]
pub struct Storage {
    pub recent: Recent,
    source: Source,
    watch: Option<Watch>,
    recovery: Option<Recovery>,
    /// What earlier runs left unsaved.
    rescues: Vec<Rescue>,
    prompt: Option<Prompt>,
    to_open: FilePick,
    loading: Task<Result<Loaded, FileError>>,
    saving: Saving,
    merging: Merging,
    /// Waits for a save to end.
    after_save: Option<Intent>,
    cleared: Option<Intent>,
    quitting: bool,
}

impl Storage {
    pub fn new(recovery_folder: Option<PathBuf>) -> Self {
        let rescues = recovery_folder.as_deref().map(Rescue::find_all).unwrap_or_default();
        Self { rescues, recovery: recovery_folder.map(Recovery::start), ..Self::default() }
    }

    pub fn path(&self) -> Option<&Path> {
        self.source.file.as_ref().map(CatalogFile::path)
    }

    pub fn catalog_name(&self, cx: &Cx) -> String {
        match (cx.catalog().name.trim(), self.path().and_then(Path::file_stem)) {
            ("", Some(stem)) => stem.to_string_lossy().into(),
            ("", None) => "Untitled catalog".into(),
            (name, _) => name.into(),
        }
    }

    pub fn window_title(&self, cx: &Cx) -> String {
        if !cx.has_catalog {
            return "Coursewright".into();
        }
        let name = self.path().and_then(Path::file_name).map(|name| name.to_string_lossy().into());
        let name = name.unwrap_or_else(|| self.catalog_name(cx)).replace(char::is_control, " ");
        format!("{name}{} – Coursewright", if has_unsaved_work(cx) { " (edited)" } else { "" })
    }

    #[cfg(feature = "benchmarks")]
    pub fn is_loading(&self) -> bool {
        self.loading.is_running()
    }

    pub fn may_quit(&self, cx: &Cx) -> bool {
        self.quitting || !has_unsaved_work(cx) && !self.saving.is_writing()
    }

    pub fn request(&mut self, intent: Intent, cx: &Cx) {
        if self.saving.is_writing() {
            self.after_save = Some(intent);
        } else if has_unsaved_work(cx) {
            self.prompt = Some(Prompt::Unsaved(intent));
        } else {
            self.cleared = Some(intent);
        }
    }

    pub fn choose_file_to_open(&mut self, cx: &Cx) {
        self.to_open.ask(cx, FileRequest::open("Open a catalog").filter(FILE_KIND, EXTENSIONS));
    }

    /// Call at the end of every frame.
    pub fn keep_safe(&mut self, cx: &Cx) {
        let at_risk = !self.may_quit(cx);
        if let Some(recovery) = &mut self.recovery {
            recovery.follow(at_risk.then_some(&cx.document), self.source.file.as_ref(), cx);
        }
    }

    /// Takes the next step of whatever is under way. Returns whether the document was replaced.
    pub fn show(&mut self, ui: &mut Ui, cx: &mut Cx) -> bool {
        if let Some(path) = self.to_open.take() {
            cx.send(Message::OpenFile(path));
        }
        self.continue_saving(cx);
        self.follow_undo(cx);
        if self.prompt.is_none() && !self.saving.is_under_way() && !self.merging.is_under_way() {
            self.after_save = None;
        }
        let had_catalog = cx.has_catalog;
        let opened = self.ask(ui, cx).or_else(|| self.continue_merging(ui, cx));
        let opened = opened.or_else(|| self.proceed(ui, cx)).or_else(|| self.finish_loading(cx));
        let replaced = opened.is_some() || had_catalog != cx.has_catalog;
        if let Some(opened) = opened {
            self.install(opened, ui, cx);
            cx.has_catalog = true;
        }
        replaced
    }

    fn proceed(&mut self, ui: &Ui, cx: &mut Cx) -> Option<Opened> {
        match self.cleared.take()? {
            Intent::New => return Some(Opened::unchanged(new_catalog(), None)),
            Intent::Adopt(catalog) => return Some(Opened::unsaved(*catalog)),
            Intent::Example(example) => match yaml::parse(example.text()) {
                Ok(catalog) => {
                    let source = Source { file: None, template: Some(example.text().into()) };
                    return Some(Opened { source, ..Opened::unchanged(catalog, None) });
                }
                Err(error) => cx.notify(Tone::Bad, error.to_string()),
            },
            Intent::Open(path) => {
                let path = std::path::absolute(&path).unwrap_or(path);
                self.loading.start(cx, "Opening", move |_, _| load(&path));
            }
            Intent::Close => {
                self.install(Opened::unchanged(Catalog::default(), None), ui, cx);
                cx.has_catalog = false;
            }
            Intent::Quit => {
                self.quitting = true;
                ui.ctx().send_viewport_cmd(ViewportCommand::Close);
            }
        }
        None
    }

    fn finish_loading(&mut self, cx: &Cx) -> Option<Opened> {
        let cancelled = self.loading.monitor()?.is_cancelled();
        if cancelled {
            self.loading = Task::default();
        }
        match self.loading.take()?.value {
            Ok(Loaded::Catalog(file, catalog)) => {
                if let Some(doubt) = file.doubt() {
                    cx.notify(Tone::Warning, doubt);
                }
                return Some(Opened::unchanged(*catalog, Some(file)));
            }
            Ok(Loaded::Conflicted(file, versions)) => self.merge_markers(file, *versions, cx),
            Err(error) => self.prompt = Some(Prompt::CannotOpen(error)),
        }
        None
    }

    fn install(&mut self, opened: Opened, ui: &Ui, cx: &mut Cx) {
        (cx.document, cx.audit) = (opened.document, LiveAudit::default());
        (self.source, self.merging) = (opened.source, Merging::new(&cx.document));
        self.track_file(cx);
        ui.ctx().request_repaint();
    }

    fn track_file(&mut self, cx: &Cx) {
        self.watch = self.source.file.clone().map(|file| Watch::start(file, cx.jobs.waker()));
        self.recent.note_open(self.source.file.as_ref().map(CatalogFile::path));
    }
}

fn load(path: &Path) -> Result<Loaded, FileError> {
    let file = CatalogFile::read(path)?;
    match Versions::from_markers(&file.text()) {
        Some(versions) => Ok(Loaded::Conflicted(file, Box::new(versions))),
        None => file.catalog().map(|catalog| Loaded::Catalog(file, Box::new(catalog))),
    }
}

/// Rescued work goes back on its file as one edit, unless that file has changed since.
fn restore(rescue: &Rescue, cx: &Cx) -> Result<Opened, yaml::ParseError> {
    let work = yaml::parse(&rescue.work.yaml)?;
    let on_disk = rescue.work.path.as_deref().and_then(|path| CatalogFile::open(path).ok());
    let Some((file, saved)) = on_disk.filter(|(file, _)| rescue.work.began_from(file)) else {
        if let Some(path) = &rescue.work.path {
            let path = path.display();
            cx.notify(
                Tone::Warning,
                format!(
                    "{path} has changed since, so your work is restored as a separate catalog. To join the two, \
                     choose Merge a colleague's copy in the File menu."
                ),
            );
        }
        return Ok(Opened::unsaved(work));
    };
    let mut opened = Opened::unchanged(saved, Some(file));
    let change = Box::new(|catalog: &mut Catalog| *catalog = work);
    opened.document.apply(Edit { label: "Restore unsaved work".into(), target: Target::Base, change }, None);
    Ok(opened)
}

fn has_unsaved_work(cx: &Cx) -> bool {
    cx.has_catalog && cx.document.is_modified()
}

fn new_catalog() -> Catalog {
    let program = Program { terms: 6, seasons: vec!["autumn".into(), "spring".into()], ..Program::default() };
    Catalog { decay: ForgettingPreset::Typical.decay(&program), program, ..Catalog::default() }
}
