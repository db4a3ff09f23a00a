//! The files that were opened lately.

use std::path::{Path, PathBuf};

const MOST_FILES: usize = 8;

#[derive(Default, serde::Serialize, serde::Deserialize)]
pub struct Recent {
    /// Latest first.
    files: Vec<PathBuf>,
    /// Whether the latest is the open document.
    open: bool,
}

impl Recent {
    pub fn files(&self) -> &[PathBuf] {
        &self.files
    }

    /// The file that was open when the last run ended, if it is still there.
    pub fn left_open(&self) -> Option<&Path> {
        self.files.first().map(PathBuf::as_path).filter(|path| self.open && path.is_file())
    }

    pub fn note_open(&mut self, path: Option<&Path>) {
        // A name that is not Unicode cannot be stored, and would cost the whole list.
        let path = path.filter(|path| path.to_str().is_some());
        self.open = path.is_some();
        if let Some(path) = path {
            self.files.retain(|known| known != path);
            self.files.insert(0, path.into());
            self.files.truncate(MOST_FILES);
        }
    }
}
