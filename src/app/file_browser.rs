//! Our own file dialog, for desktops that have none.

use std::path::{Path, PathBuf};

use eframe::egui::{Key, ScrollArea, TextEdit, Ui};
use egui_material_icons::icons::{ICON_ARROW_UPWARD, ICON_DESCRIPTION, ICON_FOLDER, ICON_HOME};

use super::{
    file_request::{FileRequest, Purpose},
    theme::{ROW_HEIGHT, Tone},
    widgets::{self, Action, Row},
};

pub enum Browsed {
    Undecided,
    Cancelled,
    Chosen(PathBuf),
}

pub struct FileBrowser {
    pub request: FileRequest,
    folder: PathBuf,
    listing: Vec<Listed>,
    /// A name in the folder, or a whole path.
    typed: String,
    complaint: Option<String>,
    /// The existing file that the user has been warned about.
    to_replace: Option<PathBuf>,
    focus_name: bool,
}

struct Listed {
    name: String,
    path: PathBuf,
    is_folder: bool,
}

impl FileBrowser {
    pub fn new(request: FileRequest, folder: &Path) -> Self {
        let mut browser = Self {
            typed: request.proposed_name(),
            request,
            folder: PathBuf::new(),
            listing: Vec::new(),
            complaint: None,
            to_replace: None,
            focus_name: true,
        };
        browser.enter(folder);
        browser
    }

    pub fn show(&mut self, ui: &mut Ui) -> Browsed {
        let mut accepted = false;
        let closed = widgets::dialog(ui, &self.request.title.clone(), 560.0, |ui| {
            self.location(ui);
            accepted |= self.list(ui);
            accepted |= self.name_field(ui);
            if let Some(complaint) = &self.complaint {
                widgets::status_line(ui, Tone::Warning, complaint);
            }
            let verb = match (&self.to_replace, &self.request.purpose) {
                (Some(_), _) => "Replace",
                (None, Purpose::Save(_)) => "Save",
                (None, Purpose::Open) => "Open",
                (None, Purpose::Folder) => "Choose this folder",
            };
            let is_ready = self.request.purpose == Purpose::Folder || !self.typed.trim().is_empty();
            widgets::dialog_buttons(ui, |ui| {
                accepted |= Action::new(verb).primary().enabled(is_ready).show(ui).clicked();
                widgets::cancel_button(ui);
            });
        });
        match accepted.then(|| self.accept()).flatten() {
            Some(path) => Browsed::Chosen(path),
            None if closed => Browsed::Cancelled,
            None => Browsed::Undecided,
        }
    }

    fn location(&mut self, ui: &mut Ui) {
        ui.horizontal(|ui| {
            let up = widgets::icon_button(ui, ICON_ARROW_UPWARD, "Parent folder").clicked();
            let home = widgets::icon_button(ui, ICON_HOME, "Home folder").clicked();
            widgets::truncated(ui, self.folder.display().to_string());
            let parent = self.folder.parent().filter(|_| up).map(Path::to_path_buf);
            if let Some(folder) = parent.or_else(|| std::env::home_dir().filter(|_| home)) {
                self.enter(&folder);
            }
        });
    }

    /// Returns whether a file was double-clicked.
    fn list(&mut self, ui: &mut Ui) -> bool {
        let height = (ui.ctx().content_rect().height() - 270.0).clamp(80.0, 280.0);
        let (mut entered, mut accepted) = (None, false);
        widgets::card(ui, |ui| {
            ui.spacing_mut().item_spacing.y = 0.0;
            let area = ScrollArea::vertical().id_salt(&self.folder).auto_shrink(false);
            area.min_scrolled_height(height).max_height(height).show_rows(
                ui,
                ROW_HEIGHT,
                self.listing.len(),
                |ui, rows| {
                    for listed in &self.listing[rows] {
                        let icon = if listed.is_folder { ICON_FOLDER } else { ICON_DESCRIPTION };
                        let response = Row::new(&listed.name).icon(icon).selected(listed.name == self.typed).show(ui);
                        if response.clicked() && listed.is_folder {
                            entered = Some(listed.path.clone());
                        } else if response.clicked() && self.request.purpose != Purpose::Folder {
                            accepted = response.double_clicked() && listed.name == self.typed;
                            (self.typed, self.to_replace, self.complaint) = (listed.name.clone(), None, None);
                        }
                    }
                },
            );
        });
        if let Some(folder) = entered {
            self.enter(&folder);
        }
        accepted
    }

    /// Returns whether Enter was pressed.
    fn name_field(&mut self, ui: &mut Ui) -> bool {
        let hint = match self.request.purpose {
            Purpose::Folder => "The folder above, or type the name of another",
            Purpose::Open | Purpose::Save(_) => "A file name, or a whole path",
        };
        let field = TextEdit::singleline(&mut self.typed).hint_text(hint);
        let response = ui.add(field.desired_width(f32::INFINITY).margin(widgets::FIELD_MARGIN));
        let response = response.accessible_name("File name");
        if self.focus_name && !ui.is_sizing_pass() {
            self.focus_name = false;
            widgets::focus_and_select(&response, &self.typed);
        }
        if response.changed() {
            (self.to_replace, self.complaint) = (None, None);
        }
        response.lost_focus() && ui.input(|input| input.key_pressed(Key::Enter))
    }

    fn enter(&mut self, folder: &Path) {
        self.folder = std::path::absolute(folder).unwrap_or_else(|_| folder.into());
        (self.to_replace, self.complaint, self.listing) = (None, None, Vec::new());
        match std::fs::read_dir(&self.folder) {
            Err(error) => self.complaint = Some(format!("This folder cannot be read: {error}.")),
            Ok(entries) => self.listing.extend(entries.flatten().map(|entry| Listed {
                name: entry.file_name().to_string_lossy().into(),
                is_folder: entry.path().is_dir(),
                path: entry.path(),
            })),
        }
        self.listing.retain(|it| !it.name.starts_with('.') && (it.is_folder || self.request.accepts(&it.path)));
        self.listing.sort_by_cached_key(|listed| (!listed.is_folder, listed.name.to_lowercase()));
    }

    /// The path, unless something has to be said or shown first.
    fn accept(&mut self) -> Option<PathBuf> {
        self.focus_name = true;
        let typed = self.typed.trim();
        let path = match typed.strip_prefix("~/").zip(std::env::home_dir()) {
            Some((rest, home)) => home.join(rest),
            None if typed.is_empty() => self.folder.clone(),
            None => self.folder.join(typed),
        };
        if self.request.purpose == Purpose::Folder {
            return Some(path);
        }
        if path.is_dir() {
            self.typed = self.request.proposed_name();
            self.enter(&path);
            return None;
        }
        let (saving, path) = (self.request.purpose != Purpose::Open, self.request.completed(&path));
        let complaint = match (saving, path.exists()) {
            (false, false) => format!("There is no file {}.", path.display()),
            (true, false) if !path.parent().is_some_and(Path::is_dir) => "That folder does not exist.".into(),
            (true, true) if self.to_replace.replace(path.clone()).as_ref() != Some(&path) => {
                "A file of this name exists. Replace it, or type another name.".into()
            }
            _ => return Some(path),
        };
        self.complaint = Some(complaint);
        None
    }
}
