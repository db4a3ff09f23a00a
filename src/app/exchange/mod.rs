//! Import and export.

use std::path::{Path, PathBuf};

use eframe::egui::{KeyboardShortcut, Ui};

use super::{command::Command, cx::Cx};
use crate::catalog::PlanId;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ExchangeCommand {
    Import,
    ExportReport,
}

impl ExchangeCommand {
    /// The palette and the shortcuts are made from this list.
    pub const ALL: &[Self] = &[Self::Import, Self::ExportReport];

    /// The label and the tooltip.
    pub fn words(self) -> (&'static str, &'static str) {
        match self {
            Self::Import => ("Import…", "Read courses, a curriculum map or objectives from a spreadsheet"),
            Self::ExportReport => ("Export the audit report…", "One HTML file with verdicts, reasons, fixes and plans"),
        }
    }

    pub fn shortcut(self) -> Option<KeyboardShortcut> {
        None
    }

    pub fn needs_catalog(self) -> bool {
        self != Self::Import
    }
}

/// The import and export part of the File menu.
pub fn file_menu(ui: &mut Ui, cx: &Cx) {
    for &command in ExchangeCommand::ALL {
        Command::Exchange(command).menu_item(ui, cx);
    }
}

/// Made anew for each document.
#[derive(Default)]
pub struct Exchange {}

impl Exchange {
    /// Whether a file that is opened or dropped on the window is one to import, and no catalog.
    pub fn reads(_path: &Path) -> bool {
        false
    }

    pub fn import_file(&mut self, _path: PathBuf, _cx: &Cx) {}

    pub fn run(&mut self, _command: ExchangeCommand, _cx: &Cx) {}

    pub fn export_handout(&mut self, _plan: PlanId, _cx: &Cx) {}

    /// Called every frame, on the welcome screen too.
    pub fn dialogs(&mut self, _ui: &mut Ui, _cx: &Cx) {}
}
