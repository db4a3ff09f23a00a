//! Import and export.

mod export;
mod import;
#[cfg(test)]
mod tests;

use std::path::{Path, PathBuf};

use eframe::egui::Ui;
use export::ExportDialog;
use import::Import;

use super::{command::ExchangeCommand, cx::Cx, file_dialog::FilePick, file_request::FileRequest, message::Message};
use crate::{
    catalog::PlanId,
    formats::exchange::export::{Format, Request},
};

fn spreadsheets() -> FileRequest {
    FileRequest::open("Import a spreadsheet").filter(
        "Spreadsheets and frameworks",
        &["csv", "tsv", "tab", "txt", "xlsx", "xlsm", "xls", "ods", "json", "md"],
    )
}

/// Made anew for each document.
#[derive(Default)]
pub struct Exchange {
    pick: FilePick,
    import: Import,
    export: Option<ExportDialog>,
}

impl Exchange {
    /// Whether a file that is opened or dropped on the window is one to import, and no catalog.
    pub fn reads(path: &Path) -> bool {
        spreadsheets().accepts(path)
    }

    pub fn import_file(&mut self, path: PathBuf) {
        self.import.open(path);
    }

    pub fn run(&mut self, command: ExchangeCommand, cx: &Cx) {
        match command {
            ExchangeCommand::Import => self.pick.ask(cx, spreadsheets()),
            ExchangeCommand::ImportPaste => self.import.await_paste(),
            ExchangeCommand::Export => self.export = Some(ExportDialog::new(cx)),
            ExchangeCommand::ExportReport => export::save(Request::whole(Format::Report), cx),
            ExchangeCommand::ExportAccreditation => export::save(Request::whole(Format::Accreditation), cx),
        }
    }

    pub fn export_handout(&mut self, plan: PlanId, cx: &Cx) {
        export::save(Request { plan: Some(plan), ..Request::whole(Format::Handout) }, cx);
    }

    /// Called every frame, on the welcome screen too.
    pub fn dialogs(&mut self, ui: &mut Ui, cx: &Cx) {
        if let Some(path) = self.pick.take() {
            // Opening it finds out whether it is a course sheet, which must be reviewed and not imported.
            cx.send(if Self::reads(&path) { Message::OpenFile(path) } else { Message::ImportFile(path) });
        }
        self.import.show(ui, cx);
        self.export.take_if(|dialog| dialog.show(ui, cx));
    }
}

/// The height left for a dialog's body, under its title and above its buttons.
fn body_height(ui: &Ui, most: f32) -> f32 {
    const TITLE_AND_BUTTONS: f32 = 150.0;
    (ui.ctx().content_rect().height() - TITLE_AND_BUTTONS).clamp(0.0, most)
}
