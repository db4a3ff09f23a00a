//! Asking for a file without stalling the window: the system's dialog, or our own where there is none.

use std::{
    path::{Path, PathBuf},
    sync::mpsc::{self, Receiver, Sender, TryRecvError},
    time::{Duration, Instant},
};

use eframe::egui::{Context, Ui};

use super::{
    cx::Cx,
    file_browser::{Browsed, FileBrowser},
    file_request::{FileRequest, Purpose},
    message::Message,
    widgets::{self, Action},
};

/// rfd answers `None` both when it is cancelled and when it has no dialog to show. Nobody cancels this fast.
const TOO_QUICK_TO_BE_A_PERSON: Duration = Duration::from_millis(700);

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
    System {
        request: FileRequest,
        opened: Instant,
        chosen: Receiver<Option<PathBuf>>,
    },
    Own(FileBrowser),
    /// The system's dialog asked about the name as it was typed, and not about this one.
    Replace {
        request: FileRequest,
        path: PathBuf,
    },
}

impl Dialog {
    fn new(ctx: &Context, request: FileRequest, folder: &Path, use_system: bool) -> Self {
        if use_system {
            let chosen = open_system_dialog(ctx, &request, folder);
            Self::System { request, opened: Instant::now(), chosen }
        } else {
            Self::Own(FileBrowser::new(request, folder))
        }
    }
}

/// Shows one dialog at a time.
pub struct FileDialogs {
    use_system: bool,
    /// Where the next dialog starts.
    pub folder: PathBuf,
    open: Option<(Dialog, Sender<PathBuf>)>,
    /// Of the last dialog.
    purpose: Purpose,
}

impl FileDialogs {
    pub fn new(use_system: bool, folder: PathBuf) -> Self {
        Self { use_system, folder, open: None, purpose: Purpose::default() }
    }

    pub fn ask(&mut self, ctx: &Context, request: FileRequest, answer: Sender<PathBuf>) {
        self.purpose = request.purpose.clone();
        self.open = Some((Dialog::new(ctx, request, &self.folder, self.use_system), answer));
    }

    /// Answers the open dialog as the system's would.
    #[cfg(test)]
    pub fn choose_as_the_system(&mut self, path: PathBuf) {
        let Some((dialog, _)) = &mut self.open else { panic!("no dialog is open") };
        let Dialog::Own(browser) = &dialog else { panic!("another dialog is open") };
        let (answer, chosen) = mpsc::channel();
        answer.send(Some(path)).unwrap();
        *dialog = Dialog::System { request: browser.request.clone(), opened: Instant::now(), chosen };
    }

    pub fn show(&mut self, ui: &mut Ui) {
        let Some((dialog, answer)) = &mut self.open else { return };
        let browsed = match dialog {
            Dialog::Own(browser) => browser.show(ui),
            Dialog::Replace { request, path } => match ask_to_replace(ui, path) {
                Some(browsed) => browsed,
                None => {
                    let folder = path.parent().unwrap_or(&self.folder);
                    *dialog = Dialog::new(ui.ctx(), request.clone(), folder, self.use_system);
                    Browsed::Undecided
                }
            },
            Dialog::System { request, opened, chosen } => match chosen.try_recv() {
                Ok(Some(typed)) => match request.completed(&typed) {
                    path if path != typed && path.exists() => {
                        *dialog = Dialog::Replace { request: request.clone(), path };
                        ui.ctx().request_repaint();
                        Browsed::Undecided
                    }
                    path => Browsed::Chosen(path),
                },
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
                let folder = if self.purpose == Purpose::Folder { Some(path.as_path()) } else { path.parent() };
                self.folder = folder.map(Path::to_path_buf).unwrap_or_default();
                answer.send(path).ok();
            }
        }
        self.open = None;
        ui.ctx().request_repaint();
    }
}

/// `None` if the user wants to choose another name.
fn ask_to_replace(ui: &Ui, path: &Path) -> Option<Browsed> {
    let mut answer = Some(Browsed::Undecided);
    let closed = widgets::dialog(ui, "A file of this name exists", 420.0, |ui| {
        ui.label(format!("With its extension the name is {}, and that file exists.", path.display()));
        widgets::dialog_buttons(ui, |ui| {
            if Action::new("Choose another name…").primary().show(ui).clicked() {
                answer = None;
            }
            if Action::new("Replace").show(ui).clicked() {
                answer = Some(Browsed::Chosen(path.into()));
            }
            widgets::cancel_button(ui);
        });
    });
    if closed { Some(Browsed::Cancelled) } else { answer }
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
    let (ctx, purpose) = (ctx.clone(), request.purpose.clone());
    std::thread::spawn(move || {
        let chosen = match purpose {
            Purpose::Open => dialog.pick_file(),
            Purpose::Save(name) => dialog.set_file_name(name).save_file(),
            Purpose::Folder => dialog.pick_folder(),
        };
        answer.send(chosen).ok();
        ctx.request_repaint();
    });
    answers
}
