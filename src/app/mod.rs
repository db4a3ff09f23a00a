//! The window. Views read a [`Cx`] and send messages; [`App`] acts on them at the end of each frame.

#[cfg(feature = "benchmarks")]
mod benchmark;
mod cache;
mod command;
mod cx;
mod dispatch;
mod document;
mod exchange;
mod file_browser;
mod file_dialog;
mod file_request;
mod jobs;
mod lagging;
mod live_audit;
mod message;
mod native;
mod right_to_left;
mod saver;
mod shell;
mod storage;
mod team;
#[cfg(test)]
mod testing;
#[cfg(test)]
mod tests;
mod theme;
mod views;
mod widgets;

use std::path::PathBuf;

#[cfg(feature = "benchmarks")]
pub use benchmark::frame_benchmark;
use eframe::egui::{CentralPanel, Context, Frame, Id, Key, Ui, ViewportCommand};
pub use native::run;

use self::{
    command::Command,
    cx::Cx,
    exchange::Exchange,
    file_dialog::FileDialogs,
    message::Message,
    right_to_left::RightToLeft,
    saver::Saver,
    shell::Shell,
    storage::{Intent, Storage},
    team::CourseSheets,
    theme::Tone,
    views::Views,
    widgets::Region,
};
use crate::formats::exchange::course_sheet::has_workbook_name;

/// What the app takes from the machine that it runs on.
struct Environment {
    /// Where unsaved work is kept against a crash.
    recovery_folder: Option<PathBuf>,
    /// Where the first file dialog starts.
    start_folder: PathBuf,
    system_dialogs: bool,
}

pub struct App {
    cx: Cx,
    shell: Shell,
    views: Views,
    exchange: Exchange,
    course_sheets: CourseSheets,
    storage: Storage,
    file_dialogs: FileDialogs,
    saver: Saver,
}

impl App {
    fn new(ctx: &Context, environment: Environment) -> Self {
        ctx.options_mut(|options| options.zoom_with_keyboard = false);
        ctx.add_plugin(RightToLeft);
        Self {
            cx: Cx::new(ctx),
            shell: Shell::default(),
            views: Views::default(),
            exchange: Exchange::default(),
            course_sheets: CourseSheets::default(),
            storage: Storage::new(environment.recovery_folder),
            file_dialogs: FileDialogs::new(environment.system_dialogs, environment.start_folder),
            saver: Saver::default(),
        }
    }

    /// Runs before each frame, and also while the window is minimised.
    fn logic(&mut self, ctx: &Context) {
        if ctx.input(|input| input.viewport().close_requested()) && !self.storage.may_quit(&self.cx) {
            ctx.send_viewport_cmd(ViewportCommand::CancelClose);
            ctx.send_viewport_cmd(ViewportCommand::Minimized(false));
            self.storage.request(Intent::Quit, &self.cx);
        }
        for failure in self.cx.jobs.collect_failures() {
            self.cx.notify(Tone::Bad, failure);
        }
    }

    fn ui(&mut self, ui: &mut Ui) {
        let ctx = ui.ctx().clone();
        self.read_input(&ctx);
        let typing_in = typing_in(&ctx);
        self.cx.refresh_audit();
        self.draw(ui);

        let gesture = ctx.dragged_id().or(ctx.drag_stopped_id()).or(typing_in);
        self.dispatch(&ctx, gesture);
        self.cx.document.keep_gesture(ctx.dragged_id().or(typing_in).filter(|_| !pressed_enter(&ctx)));
        self.cx.refresh_audit();
        self.cx.jobs.cancel_overtaken(&self.cx.document);
        self.storage.keep_safe(&self.cx);
    }

    fn read_input(&mut self, ctx: &Context) {
        let has_dialog = ctx.memory(|memory| memory.top_modal_layer().is_some());
        if !has_dialog && let Some(command) = Command::pressed(ctx) {
            self.cx.run(command);
        }
        let dropped: Vec<PathBuf> =
            ctx.input(|input| input.raw.dropped_files.iter().map(|file| file.path().into()).collect());
        match &dropped[..] {
            [] => {}
            _ if self.course_sheets.expects_files() => self.course_sheets.read(dropped, &self.cx),
            _ if has_dialog => {}
            [_, _, ..] if dropped.iter().any(|path| has_workbook_name(path)) => {
                self.course_sheets.read(dropped, &self.cx)
            }
            [folder, ..] if folder.is_dir() => self.course_sheets.read(dropped, &self.cx),
            [file, ..] => self.cx.send(Message::OpenFile(file.clone())),
        }
    }

    fn draw(&mut self, ui: &mut Ui) {
        let cx = &self.cx;
        self.shell.frame(ui, cx, &self.storage, self.views.current);
        CentralPanel::no_frame().frame(Frame::new().fill(theme::colors(ui).canvas)).show(ui, |ui| {
            Region::Main.mark(ui, ui.max_rect());
            self.storage.disk_banner(ui, cx);
            if cx.has_catalog {
                shell::scenario_banner(ui, cx);
                self.views.show(ui, cx);
            } else {
                shell::welcome(ui, cx, &self.storage.recent);
            }
        });
        self.views.background(ui, cx);
        self.exchange.dialogs(ui, cx);
        self.course_sheets.dialogs(ui, cx);
        self.shell.overlays(ui, cx);
        self.saver.poll(cx);
        let (view, file) = (self.views.current, self.storage.path().map(PathBuf::from));
        if self.storage.show(ui, &mut self.cx) {
            self.views.reset();
            let is_reloaded = file.is_some() && file.as_deref() == self.storage.path();
            if is_reloaded {
                self.views.current = view;
            }
            (self.exchange, self.course_sheets) = Default::default();
            if let Some(folder) = self.storage.path().and_then(|path| path.parent()) {
                self.file_dialogs.folder = folder.into();
            }
        }
        self.file_dialogs.show(ui);
    }
}

fn typing_in(ctx: &Context) -> Option<Id> {
    ctx.memory(|memory| memory.focused()).filter(|_| ctx.text_edit_focused())
}

/// Enter ends a spell of typing even in a field that keeps the focus.
fn pressed_enter(ctx: &Context) -> bool {
    ctx.input(|input| input.key_pressed(Key::Enter))
}
