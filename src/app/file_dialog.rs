//! Asking for a file without stalling the window: the system's dialog, or our own where there is none.

use std::{
    path::{Path, PathBuf},
    sync::mpsc::{self, Receiver, Sender, TryRecvError},
    time::{Duration, Instant},
};

use eframe::egui::{Context, Ui};

use super::{
    cx::{Cx, Message},
    file_browser::{Browsed, FileBrowser},
    widgets,
};

/// rfd answers `None` both when it is cancelled and when it has no dialog to show. Nobody cancels this fast.
const TOO_QUICK_TO_BE_A_PERSON: Duration = Duration::from_millis(700);

#[derive(Clone, Debug, Default)]
pub struct FileRequest {
    pub title: String,
    /// The name proposed for a file to save. `None` asks for a file that exists.
    pub save_as: Option<String>,
    pub kind: &'static str,
    /// Without dots. The first is added to a saved name that has none.
    pub extensions: &'static [&'static str],
}

impl FileRequest {
    pub fn open(title: impl Into<String>) -> Self {
        Self { title: title.into(), ..Self::default() }
    }

    pub fn save(title: impl Into<String>, name: impl AsRef<str>) -> Self {
        let name =
            name.as_ref().replace(": ", " - ").replace(|c: char| c.is_control() || r#"/\:*?"<>|"#.contains(c), "-");
        Self { save_as: Some(name), ..Self::open(title) }
    }

    pub fn filter(self, kind: &'static str, extensions: &'static [&'static str]) -> Self {
        Self { kind, extensions, ..self }
    }

    pub fn accepts(&self, path: &Path) -> bool {
        let wanted = |own: &std::ffi::OsStr| self.extensions.iter().any(|known| own.eq_ignore_ascii_case(known));
        self.extensions.is_empty() || path.extension().is_some_and(wanted)
    }
}

/// A slot for the answer to one file dialog.
#[derive(Default)]
pub struct FilePick(Option<Receiver<PathBuf>>);

impl FilePick {
    pub fn ask(&mut self, cx: &Cx, request: FileRequest) {
        let (answer, answers) = mpsc::channel();
        self.0 = Some(answers);
        cx.send(Message::PickFile(request, answer));
    }

    /// The chosen path, once. Call it every frame.
    pub fn take(&mut self) -> Option<PathBuf> {
        let answer = self.0.as_ref()?.try_recv();
        if answer != Err(TryRecvError::Empty) {
            self.0 = None;
        }
        answer.ok()
    }

    /// False once the path is taken or the dialog is cancelled.
    pub fn is_waiting(&self) -> bool {
        self.0.is_some()
    }
}

enum Dialog {
    System { request: FileRequest, opened: Instant, chosen: Receiver<Option<PathBuf>> },
    Own(FileBrowser),
}

/// Shows one dialog at a time.
pub struct FileDialogs {
    use_system: bool,
    /// Where the next dialog starts.
    pub folder: PathBuf,
    open: Option<(Dialog, Sender<PathBuf>)>,
}

impl FileDialogs {
    pub fn new(use_system: bool, folder: PathBuf) -> Self {
        Self { use_system, folder, open: None }
    }

    pub fn ask(&mut self, ctx: &Context, request: FileRequest, answer: Sender<PathBuf>) {
        let dialog = if self.use_system {
            let chosen = open_system_dialog(ctx, &request, &self.folder);
            Dialog::System { request, opened: Instant::now(), chosen }
        } else {
            Dialog::Own(FileBrowser::new(request, &self.folder))
        };
        self.open = Some((dialog, answer));
    }

    pub fn show(&mut self, ui: &mut Ui) {
        let Some((dialog, answer)) = &mut self.open else { return };
        let browsed = match dialog {
            Dialog::Own(browser) => browser.show(ui),
            Dialog::System { request, opened, chosen } => match chosen.try_recv() {
                Ok(Some(path)) => Browsed::Chosen(path),
                Err(TryRecvError::Empty) if !wait_for_system_dialog(ui, request, *opened) => Browsed::Undecided,
                Ok(None) if opened.elapsed() > TOO_QUICK_TO_BE_A_PERSON => Browsed::Cancelled,
                _ => {
                    self.use_system = false;
                    *dialog = Dialog::Own(FileBrowser::new(request.clone(), &self.folder));
                    ui.ctx().request_repaint();
                    Browsed::Undecided
                }
            },
        };
        match browsed {
            Browsed::Undecided => return,
            Browsed::Cancelled => {}
            Browsed::Chosen(path) => {
                self.folder = path.parent().map(Path::to_path_buf).unwrap_or_default();
                answer.send(path).ok();
            }
        }
        self.open = None;
        ui.ctx().request_repaint();
    }
}

/// Returns whether the user would rather have our own dialog.
fn wait_for_system_dialog(ui: &mut Ui, request: &FileRequest, opened: Instant) -> bool {
    if opened.elapsed() < TOO_QUICK_TO_BE_A_PERSON {
        ui.ctx().request_repaint_after(TOO_QUICK_TO_BE_A_PERSON);
        return false;
    }
    let mut give_up = false;
    let closed = widgets::dialog(ui, &request.title, 380.0, |ui| {
        ui.label("Choose the file in the system's dialog.");
        widgets::dialog_buttons(ui, |ui| give_up = ui.button("I see no dialog: choose here").clicked());
    });
    give_up || closed
}

fn open_system_dialog(ctx: &Context, request: &FileRequest, folder: &Path) -> Receiver<Option<PathBuf>> {
    let mut dialog = rfd::FileDialog::new().set_title(&request.title).set_directory(folder);
    if !request.extensions.is_empty() {
        dialog = dialog.add_filter(request.kind, request.extensions).add_filter("All files", &["*"]);
    }
    let (answer, answers) = mpsc::channel();
    let (ctx, save_as) = (ctx.clone(), request.save_as.clone());
    std::thread::spawn(move || {
        let chosen = match save_as {
            Some(name) => dialog.set_file_name(name).save_file(),
            None => dialog.pick_file(),
        };
        answer.send(chosen).ok();
        ctx.request_repaint();
    });
    answers
}
