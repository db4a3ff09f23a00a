//! Reading another catalog, without opening it as the document.

use crate::{
    app::{cx::Cx, file_dialog::FilePick, file_request::FileRequest, jobs::Task, theme::Tone},
    catalog::{Catalog, validate},
    formats::file::CatalogFile,
    problem::counted,
};

#[derive(Default)]
pub struct CatalogPick {
    pick: FilePick,
    task: Task<Result<(String, Catalog), String>>,
}

impl CatalogPick {
    pub fn ask(&mut self, cx: &Cx, title: &str) {
        self.pick.ask(cx, FileRequest::open(title).filter("Catalog", &["yaml", "yml"]));
    }

    /// The file's name and its catalog, once. Call it every frame. A bad file is reported and gives nothing.
    pub fn take(&mut self, cx: &Cx) -> Option<(String, Catalog)> {
        if let Some(path) = self.pick.take() {
            self.task.start(cx, "Reading a catalog", move |_, _| {
                let (_, catalog) = CatalogFile::open(&path).map_err(|error| error.to_string())?;
                let name = path.file_name().unwrap_or_default().display().to_string();
                sound(&name, catalog).map(|catalog| (name, catalog))
            });
        }
        self.task.take()?.value.inspect_err(|error| cx.notify(Tone::Bad, error)).ok()
    }
}

/// The catalog, unless it has errors on which verdicts depend.
pub fn sound(name: &str, catalog: Catalog) -> Result<Catalog, String> {
    let mut errors = validate(&catalog);
    errors.retain(|error| error.blocks_verdicts());
    match errors.first() {
        Some(first) => Err(format!(
            "{name} has {}. Open it and mend them under Problems. The first: {}",
            counted(errors.len(), "error"),
            first.text
        )),
        None => Ok(catalog),
    }
}
