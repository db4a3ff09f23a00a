//! Drives the whole app without a display, through its accessible names.

mod picture;
mod snapshot;

use std::{
    ops::{Deref, DerefMut},
    path::{Path, PathBuf},
    sync::Arc,
    time::{Duration, Instant},
};

use eframe::egui::{
    DroppedFile, Event, Key, Modifiers, PointerButton, Popup, Pos2, Role, Ui, Vec2, ViewportId, os::OperatingSystem,
};
pub use egui_kittest::kittest::{NodeT, Queryable};
use egui_kittest::{Harness, Node};
use tempfile::TempDir;

use super::{
    App, Environment,
    command::{Command, Example, View},
    document::Document,
    message::Message,
    theme,
};
use crate::catalog::Catalog;

const SIZE: Vec2 = Vec2::new(1280.0, 720.0);
const SMALLEST_SIZE: Vec2 = Vec2::new(1024.0, 640.0);
/// kittest draws a frame around the app.
const HARNESS_MARGIN: f32 = 8.0;
const PICTURE_SCALE: f32 = 1.5;
/// One frame acts on a message, the next lays out what follows, and the third shows it.
const FRAMES_TO_SHOW: usize = 3;

/// The app in a 1280 × 720 window. It is also a kittest `Harness`.
pub struct Window {
    harness: Harness<'static, Option<App>>,
    folder: TempDir,
}

impl Window {
    /// On the welcome screen.
    pub fn new() -> Self {
        Self::in_folder(tempfile::tempdir().unwrap())
    }

    fn in_folder(folder: TempDir) -> Self {
        let home = folder.path().to_owned();
        let frame = move |ui: &mut Ui, app: &mut Option<App>| {
            let app = app.get_or_insert_with(|| {
                let recovery_folder = Some(home.join(".recovery"));
                App::new(ui.ctx(), Environment { recovery_folder, start_folder: home.clone(), system_dialogs: false })
            });
            app.logic(ui.ctx());
            app.ui(ui);
        };
        let builder = Harness::builder().with_size(SIZE).with_step_dt(0.1).allow_missing_glyphs();
        let harness =
            builder.with_accessibility_check(false).with_context_setup(theme::install).build_ui_state(frame, None);
        Self { harness, folder }
    }

    /// With an unsaved catalog open, and its audit done.
    pub fn with_catalog(catalog: Catalog) -> Self {
        let mut window = Self::new();
        window.send(Message::OpenCatalog(Box::new(catalog)));
        window.settle();
        window
    }

    pub fn with_yaml(text: &str) -> Self {
        Self::with_catalog(crate::formats::yaml::parse(text).unwrap())
    }

    /// With the ten-course starter.
    pub fn starter() -> Self {
        Self::with_yaml(Example::Starter.text())
    }

    /// Ends the app without the closing dialog, as a crash does, and starts it again.
    pub fn restarted(self) -> Self {
        drop(self.harness);
        let mut window = Self::in_folder(self.folder);
        window.settle();
        window
    }

    pub(super) fn app(&self) -> &App {
        self.harness.state().as_ref().unwrap()
    }

    pub fn document(&self) -> &Document {
        &self.app().cx.document
    }

    pub fn catalog(&self) -> &Catalog {
        self.document().catalog()
    }

    /// A file in the test's own folder, where file dialogs start.
    pub fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    /// A few frames, enough for an edit to be applied and shown. Jobs may still be running.
    pub fn frames(&mut self) {
        self.harness.run_steps(FRAMES_TO_SHOW);
    }

    /// Runs until no job is left, and checks that every control has an accessible name.
    pub fn settle(&mut self) {
        // One job's reply can start the next, so a job in any of these frames starts the count again.
        let mut quiet_frames = 0;
        while quiet_frames < FRAMES_TO_SHOW {
            self.wait_for_jobs();
            self.harness.step();
            quiet_frames = if self.is_idle() { quiet_frames + 1 } else { 0 };
        }
        self.harness.check_accessibility();
    }

    fn is_idle(&self) -> bool {
        self.app().cx.jobs.is_idle()
    }

    /// The window's clock stands still meanwhile, so that a notice does not expire on a slow machine.
    fn wait_for_jobs(&mut self) {
        let (began, now) = (Instant::now(), self.harness.ctx.time());
        while !self.is_idle() {
            pause(began, "the jobs end");
            self.harness.input_mut().time = Some(now);
            self.harness.step();
        }
        self.harness.input_mut().time = None;
    }

    #[track_caller]
    pub fn wait_until(&mut self, what: &str, done: impl Fn(&Self) -> bool) {
        let began = Instant::now();
        while !done(self) {
            pause(began, what);
            self.harness.step();
        }
    }

    pub fn send(&mut self, message: Message) {
        self.app().cx.send(message);
        self.frames();
    }

    pub fn edit(&mut self, change: impl FnOnce(&mut Catalog) + 'static) {
        self.app().cx.edit("Edit", change);
        self.frames();
        self.settle();
    }

    pub fn run(&mut self, command: Command) {
        self.send(Message::Run(command));
        self.settle();
    }

    pub fn show(&mut self, view: View) {
        self.run(Command::Show(view));
    }

    /// The control with exactly this name. Of several, the last, which is the one in a dialog or a menu.
    #[track_caller]
    pub fn control<'s>(&'s self, name: &'s str) -> Node<'s> {
        let is_control = |node: &Node| !matches!(node.accesskit_node().role(), Role::Label | Role::TextRun);
        let found = self.harness.query_all_by_label(name).rfind(is_control);
        let found = found.or_else(|| self.harness.query_all_by_label(name).last());
        found.unwrap_or_else(|| panic!("no control is named {name:?}; the window has {:?}", self.texts()))
    }

    /// Clicks with the pointer, and settles.
    #[track_caller]
    pub fn click(&mut self, name: &str) {
        self.control(name).click();
        self.frames();
        self.settle();
    }

    /// Replaces the text of a field. The field keeps the focus.
    #[track_caller]
    pub fn fill(&mut self, name: &str, text: &str) {
        self.control(name).focus();
        self.frames();
        self.harness.key_press_modifiers(Modifiers::COMMAND, Key::A);
        self.harness.event(Event::Text(text.into()));
        self.frames();
    }

    pub fn press(&mut self, modifiers: Modifiers, key: Key) {
        self.harness.key_press_modifiers(modifiers, key);
        self.frames();
        self.settle();
    }

    /// Opens a `Picker`, types, takes the first match and closes it.
    #[track_caller]
    pub fn pick(&mut self, picker: &str, typed: &str) {
        self.click(picker);
        self.harness.event(Event::Text(typed.into()));
        self.press(Modifiers::NONE, Key::Enter);
        if Popup::is_any_open(&self.harness.ctx) {
            self.press(Modifiers::NONE, Key::Escape);
        }
    }

    /// Answers the open file dialog.
    #[track_caller]
    pub fn choose_file(&mut self, path: impl AsRef<Path>) {
        self.fill("File name", &path.as_ref().to_string_lossy());
        self.press(Modifiers::NONE, Key::Enter);
    }

    pub fn drop_files(&mut self, paths: impl IntoIterator<Item = PathBuf>) {
        for path in paths {
            self.harness.input_mut().dropped_files.push(Arc::new(Dropped(path)));
        }
        self.frames();
        self.settle();
    }

    /// Presses on one control and moves to another, keeping the button down.
    #[track_caller]
    pub fn hold_over(&mut self, from: &str, to: &str) -> Pos2 {
        let (from, to) = (self.control(from).rect().center(), self.control(to).rect().center());
        self.harness.hover_at(from);
        self.button(from, true);
        self.harness.hover_at(from.lerp(to, 0.5));
        self.harness.hover_at(to);
        self.frames();
        to
    }

    #[track_caller]
    pub fn drag(&mut self, from: &str, to: &str) {
        let end = self.hold_over(from, to);
        self.button(end, false);
        self.frames();
        self.settle();
    }

    pub fn button(&self, pos: Pos2, pressed: bool) {
        let (button, modifiers) = (PointerButton::Primary, Modifiers::NONE);
        self.harness.event(Event::PointerButton { pos, button, pressed, modifiers });
    }

    /// Saves the window as `name.png` in the folder that `COURSEWRIGHT_PICTURES` names, if it names one.
    pub fn picture(&mut self, name: &str) {
        let Some(folder) = std::env::var_os("COURSEWRIGHT_PICTURES") else { return };
        self.harness.ctx.set_theme(eframe::egui::Theme::Light);
        let picture = self.paint(SIZE, PICTURE_SCALE);
        picture::save(&picture, &Path::new(&folder).join(name).with_extension("png"));
        self.set_screen(SIZE, 1.0);
        self.frames();
    }

    /// Paints the window at this size, without the pointer and without kittest's frame.
    fn paint(&mut self, size: Vec2, scale: f32) -> image::RgbImage {
        self.harness.remove_cursor();
        self.set_screen(size + Vec2::splat(2.0 * HARNESS_MARGIN), scale);
        self.harness.run_steps(8);
        let picture = picture::paint(&self.harness.ctx, self.harness.output().shapes.clone());
        let [margin, width, height] = [HARNESS_MARGIN, size.x, size.y].map(|points| (points * scale) as u32);
        image::imageops::crop_imm(&picture, margin, margin, width, height).to_image()
    }

    /// Compares the window, at the smallest size that it is made for, with `tests/snapshots/name.png`.
    #[track_caller]
    pub fn expect_snapshot(&mut self, name: &str) {
        // Hints name the keys of the system.
        self.harness.ctx.set_os(OperatingSystem::Nix);
        self.set_screen(SMALLEST_SIZE + Vec2::splat(2.0 * HARNESS_MARGIN), 1.0);
        self.settle();
        snapshot::compare(name, &self.paint(SMALLEST_SIZE, 1.0));
    }

    fn set_screen(&mut self, size: Vec2, scale: f32) {
        self.harness.set_size(size);
        self.harness.input_mut().viewports.entry(ViewportId::ROOT).or_default().native_pixels_per_point = Some(scale);
    }

    /// Every name, text and description in the window.
    pub fn texts(&self) -> Vec<String> {
        let nodes = self.harness.root().children_recursive().map(|node| node.accesskit_node());
        let nodes = nodes.filter(|node| node.role() != Role::TextRun);
        nodes.flat_map(|node| [node.label(), node.value(), node.description()]).flatten().collect()
    }

    pub fn sees(&self, part: &str) -> bool {
        self.texts().iter().any(|text| text.contains(part))
    }

    #[track_caller]
    pub fn expect(&self, part: &str) {
        assert!(self.sees(part), "{part:?} is not shown; the window has {:?}", self.texts());
    }
}

/// Frames would take the processor from the jobs, so they come ever more seldom.
#[track_caller]
fn pause(began: Instant, awaited: &str) {
    assert!(began.elapsed() < Duration::from_secs(120), "gave up waiting until {awaited}");
    std::thread::sleep((began.elapsed() / 2).clamp(Duration::from_millis(5), Duration::from_millis(300)));
}

#[derive(Debug)]
struct Dropped(PathBuf);

impl DroppedFile for Dropped {
    fn path(&self) -> &Path {
        &self.0
    }

    fn bytes(&self) -> Result<Vec<u8>, String> {
        std::fs::read(&self.0).map_err(|error| error.to_string())
    }
}

impl Deref for Window {
    type Target = Harness<'static, Option<App>>;

    fn deref(&self) -> &Self::Target {
        &self.harness
    }
}

impl DerefMut for Window {
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.harness
    }
}
