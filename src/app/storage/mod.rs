//! Where the document comes from and goes to: opening, saving, and never losing work on the way.

mod examples;
mod prompts;
mod recent;
mod recovery;
mod watch;

use std::path::{Path, PathBuf};

use eframe::egui::{Ui, ViewportCommand};
pub use examples::Example;
pub use recent::Recent;

use self::{
    prompts::Prompt,
    recovery::{Recovery, Rescue},
    watch::Watch,
};
use super::{
    cx::{Cx, Message},
    document::{Document, Edit, Target},
    file_dialog::{FilePick, FileRequest},
    jobs::Task,
    live_audit::LiveAudit,
    theme::Tone,
};
use crate::{
    catalog::{Catalog, Program},
    formats::{
        file::{CatalogFile, Consent, FileError, SaveError},
        yaml,
    },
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

/// A document that is ready to replace the open one.
struct Opened {
    document: Document,
    file: Option<CatalogFile>,
    template: Option<&'static str>,
}

impl Opened {
    fn unchanged(catalog: Catalog, file: Option<CatalogFile>) -> Self {
        Self { document: Document::new(catalog.clone(), Some(catalog)), file, template: None }
    }

    fn unsaved(catalog: Catalog) -> Self {
        Self { document: Document::new(catalog, None), file: None, template: None }
    }
}

#[derive(Default)]
pub struct Storage {
    pub recent: Recent,
    file: Option<CatalogFile>,
    /// The text of the example that an untitled document came from. Its comments go into the saved file.
    template: Option<&'static str>,
    watch: Option<Watch>,
    recovery: Option<Recovery>,
    /// What earlier runs left unsaved.
    rescues: Vec<Rescue>,
    prompt: Option<Prompt>,
    to_open: FilePick,
    to_save: FilePick,
    loading: Task<Result<(CatalogFile, Catalog), FileError>>,
    /// Waits for the save that the user chose to make first.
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
        self.file.as_ref().map(CatalogFile::path)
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
        self.quitting || !has_unsaved_work(cx)
    }

    pub fn request(&mut self, intent: Intent, cx: &Cx) {
        if has_unsaved_work(cx) {
            self.prompt = Some(Prompt::Unsaved(intent));
        } else {
            self.cleared = Some(intent);
        }
    }

    pub fn choose_file_to_open(&mut self, cx: &Cx) {
        self.to_open.ask(cx, FileRequest::open("Open a catalog").filter(FILE_KIND, EXTENSIONS));
    }

    pub fn save(&mut self, cx: &mut Cx) {
        match self.path() {
            Some(path) => self.write(path.into(), Consent::default(), cx),
            None => self.save_as(cx),
        }
    }

    pub fn save_as(&mut self, cx: &Cx) {
        let name = self.path().and_then(Path::file_name).map(|name| name.to_string_lossy().into());
        let name = name.unwrap_or_else(|| format!("{}.yaml", self.catalog_name(cx).to_lowercase().replace(' ', "-")));
        self.to_save.ask(cx, FileRequest::save("Save the catalog", name).filter(FILE_KIND, EXTENSIONS));
    }

    /// Call at the end of every frame.
    pub fn keep_safe(&mut self, cx: &Cx) {
        let at_risk = !self.may_quit(cx);
        if let Some(recovery) = &mut self.recovery {
            recovery.follow(at_risk.then_some(&cx.document), self.file.as_ref(), cx);
        }
    }

    /// Takes the next step of whatever is under way. Returns whether the document was replaced.
    pub fn show(&mut self, ui: &mut Ui, cx: &mut Cx) -> bool {
        if let Some(path) = self.to_open.take() {
            cx.send(Message::OpenFile(path));
        }
        if let Some(path) = self.to_save.take() {
            self.write(path, Consent::default(), cx);
        }
        if self.prompt.is_none() && !self.to_save.is_waiting() {
            self.after_save = None;
        }
        let had_catalog = cx.has_catalog;
        let opened = self.ask(ui, cx).or_else(|| self.proceed(ui, cx)).or_else(|| self.finish_loading());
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
                    return Some(Opened { template: Some(example.text()), ..Opened::unchanged(catalog, None) });
                }
                Err(error) => cx.notify(Tone::Bad, error.to_string()),
            },
            Intent::Open(path) => {
                let path = std::path::absolute(&path).unwrap_or(path);
                self.loading.start(cx, "Opening", move |_, _| CatalogFile::open(&path));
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

    fn finish_loading(&mut self) -> Option<Opened> {
        let cancelled = self.loading.monitor()?.is_cancelled();
        if cancelled {
            self.loading = Task::default();
        }
        match self.loading.take()?.value {
            Ok((file, catalog)) => return Some(Opened::unchanged(catalog, Some(file))),
            Err(error) => self.prompt = Some(Prompt::CannotOpen(error)),
        }
        None
    }

    fn install(&mut self, opened: Opened, ui: &Ui, cx: &mut Cx) {
        (cx.document, cx.audit) = (opened.document, LiveAudit::default());
        (self.file, self.template) = (opened.file, opened.template);
        self.track_file(cx);
        ui.ctx().request_repaint();
    }

    fn track_file(&mut self, cx: &Cx) {
        self.watch = self.file.clone().map(|file| Watch::start(file, cx.jobs.waker()));
        self.recent.note_open(self.file.as_ref().map(CatalogFile::path));
    }

    fn write(&mut self, path: PathBuf, consent: Consent, cx: &mut Cx) {
        let catalog = cx.document.base();
        let written = match &mut self.file {
            Some(file) => file.save_as(&path, catalog, consent),
            None => CatalogFile::create(&path, catalog, self.template).map_err(SaveError::from).map(|file| {
                self.file = Some(file);
                None
            }),
        };
        match written {
            Ok(backup) => {
                let kept = backup.map(|backup| format!(". The earlier file is kept as {}", backup.display()));
                cx.notify(Tone::Good, format!("Saved {}{}", path.display(), kept.unwrap_or_default()));
                cx.document.mark_saved();
                self.track_file(cx);
                self.cleared = self.after_save.take();
            }
            Err(error) => self.prompt = Some(Prompt::CannotSave { path, consent, error }),
        }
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
                format!("{path} has changed since, so your work is restored as a separate catalog."),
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
    Catalog { program, ..Catalog::default() }
}
