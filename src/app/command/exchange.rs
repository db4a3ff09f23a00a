//! The commands that import and export.

use eframe::egui::{Key, KeyboardShortcut, Modifiers};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ExchangeCommand {
    Import,
    ImportPaste,
    Export,
    ExportReport,
    ExportAccreditation,
}

impl ExchangeCommand {
    /// The palette and the shortcuts are made from this list.
    pub const ALL: [Self; 5] =
        [Self::Import, Self::ImportPaste, Self::Export, Self::ExportReport, Self::ExportAccreditation];

    /// The label and the tooltip.
    pub fn words(self) -> (&'static str, &'static str) {
        match self {
            Self::Import => ("Import…", "Courses, maps, pass rates or a competency framework"),
            Self::ImportPaste => ("Import pasted cells…", "Read cells that were copied from a spreadsheet"),
            Self::Export => ("Export…", "Write a report, a syllabus, a handout, a spreadsheet or YAML"),
            Self::ExportReport => ("Export the audit report…", "One HTML file with verdicts, reasons, fixes and plans"),
            Self::ExportAccreditation => {
                ("Export the accreditation report…", "Where each outcome is taught, and what every graduate has of it")
            }
        }
    }

    pub fn shortcut(self) -> Option<KeyboardShortcut> {
        match self {
            Self::Import => Some(KeyboardShortcut::new(Modifiers::COMMAND, Key::I)),
            Self::Export => Some(KeyboardShortcut::new(Modifiers::COMMAND, Key::E)),
            Self::ImportPaste | Self::ExportReport | Self::ExportAccreditation => None,
        }
    }

    pub fn needs_catalog(self) -> bool {
        matches!(self, Self::Export | Self::ExportReport | Self::ExportAccreditation)
    }
}
