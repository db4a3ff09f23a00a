//! The app in a real window: renderers, the title, and what is remembered between runs.

use std::{
    cell::Cell,
    io::IsTerminal,
    panic::{AssertUnwindSafe, catch_unwind, resume_unwind},
    path::{Path, PathBuf},
};

use eframe::{
    Renderer,
    egui::{self, ViewportBuilder, ViewportCommand},
};

use super::{App, Environment, jobs::panic_text, message::Message, storage::Recent, theme, widgets::sentence};

const APP_ID: &str = "coursewright";
const RECENT_KEY: &str = "recent";
const COMMAND_LINE: &str = "Everything also works without a window: see `coursewright --help`.";

/// Runs the window until it is closed. The error is a message for the user.
pub fn run(file: Option<PathBuf>) -> Result<(), String> {
    open(file).inspect_err(|error| {
        // Started from Explorer, the program has no console to print to.
        if cfg!(windows) && !std::io::stderr().is_terminal() {
            let dialog = rfd::MessageDialog::new().set_level(rfd::MessageLevel::Error).set_title("Coursewright");
            dialog.set_description(sentence(error)).show();
        }
    })
}

fn open(file: Option<PathBuf>) -> Result<(), String> {
    if !has_display() {
        return Err(format!("there is no display to open the window on. {COMMAND_LINE}"));
    }
    let mut causes = Vec::new();
    for renderer in renderers() {
        let started = Cell::new(false);
        match catch_unwind(AssertUnwindSafe(|| run_with(renderer, file.as_deref(), &started))) {
            Ok(Ok(())) => return Ok(()),
            Ok(Err(eframe::Error::WinitEventLoop(_))) if !started.get() => {
                return Err(format!("the display cannot be reached, so the window cannot open. {COMMAND_LINE}"));
            }
            Ok(Err(error)) if started.get() => return Err(format!("the window failed: {error}")),
            Err(panic) if started.get() => resume_unwind(panic),
            Ok(Err(error)) => causes.push(format!("{renderer}: {error}")),
            Err(panic) => causes.push(format!("{renderer}: {}", panic_text(&*panic))),
        }
    }
    Err(format!("the window cannot be drawn ({}). {COMMAND_LINE}", causes.join("; ")))
}

/// Each renderer fails on some machines where the other works, such as over Remote Desktop.
#[cfg(any(windows, target_os = "macos"))]
fn renderers() -> Vec<Renderer> {
    let prefers_glow = std::env::var_os("COURSEWRIGHT_RENDERER").is_some_and(|name| name == "glow");
    if prefers_glow { vec![Renderer::Glow, Renderer::Wgpu] } else { vec![Renderer::Wgpu, Renderer::Glow] }
}

/// OpenGL is always there, in software if need be, and the first build is much shorter without wgpu.
#[cfg(not(any(windows, target_os = "macos")))]
fn renderers() -> Vec<Renderer> {
    vec![Renderer::Glow]
}

fn has_display() -> bool {
    let is_set = |name: &&str| std::env::var_os(name).is_some_and(|value| !value.is_empty());
    cfg!(any(windows, target_os = "macos")) || ["DISPLAY", "WAYLAND_DISPLAY", "WAYLAND_SOCKET"].iter().any(is_set)
}

fn run_with(renderer: Renderer, file: Option<&Path>, started: &Cell<bool>) -> eframe::Result {
    let viewport = ViewportBuilder::default()
        .with_title("Coursewright")
        .with_app_id(APP_ID)
        .with_inner_size([1280.0, 720.0])
        .with_min_inner_size([760.0, 460.0])
        .with_icon(eframe::icon_data::from_png_bytes(theme::ICON).unwrap_or_default());
    let options = eframe::NativeOptions { viewport, renderer, system_font_fallback: true, ..Default::default() };
    let create = |creation: &eframe::CreationContext| {
        started.set(true);
        Ok(Box::new(Window::new(creation, file)) as Box<dyn eframe::App>)
    };
    eframe::run_native(APP_ID, options, Box::new(create))
}

struct Window {
    app: App,
    title: String,
}

impl Window {
    fn new(creation: &eframe::CreationContext, file: Option<&Path>) -> Self {
        theme::install(&creation.egui_ctx);
        let environment = Environment {
            recovery_folder: eframe::storage_dir(APP_ID).map(|folder| folder.join("recovery")),
            start_folder: std::env::current_dir().ok().or_else(std::env::home_dir).unwrap_or_default(),
            system_dialogs: true,
        };
        let mut app = App::new(&creation.egui_ctx, environment);
        let recent: Option<Recent> = creation.storage.and_then(|storage| eframe::get_value(storage, RECENT_KEY));
        app.storage.recent = recent.unwrap_or_default();
        if let Some(path) = file.or(app.storage.recent.left_open()) {
            app.cx.send(Message::OpenFile(path.into()));
        }
        Self { app, title: String::new() }
    }
}

impl eframe::App for Window {
    fn logic(&mut self, ctx: &egui::Context, _: &mut eframe::Frame) {
        self.app.logic(ctx);
    }

    fn ui(&mut self, ui: &mut egui::Ui, frame: &mut eframe::Frame) {
        self.app.ui(ui);
        let title = self.app.storage.window_title(&self.app.cx);
        if title != self.title {
            ui.ctx().send_viewport_cmd(ViewportCommand::Title(title.clone()));
            self.title = title;
            // The title follows the file, so this is when the list of recent files changes.
            if let Some(storage) = frame.storage_mut() {
                self.save(storage);
                storage.flush();
            }
        }
    }

    fn save(&mut self, storage: &mut dyn eframe::Storage) {
        eframe::set_value(storage, RECENT_KEY, &self.app.storage.recent);
    }
}
