//! What a file dialog is asked for.

use std::path::{Path, PathBuf};

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub enum Purpose {
    /// A file that exists.
    #[default]
    Open,
    /// A file to write, with the name that is proposed for it.
    Save(String),
    Folder,
}

#[derive(Clone, Debug, Default)]
pub struct FileRequest {
    pub title: String,
    pub purpose: Purpose,
    pub kind: &'static str,
    /// Without dots. The first is added to a saved name that has none of them.
    pub extensions: &'static [&'static str],
}

impl FileRequest {
    pub fn open(title: impl Into<String>) -> Self {
        Self { title: title.into(), ..Self::default() }
    }

    pub fn save(title: impl Into<String>, name: impl AsRef<str>) -> Self {
        let name =
            name.as_ref().replace(": ", " - ").replace(|c: char| c.is_control() || r#"/\:*?"<>|"#.contains(c), "-");
        Self { purpose: Purpose::Save(name), ..Self::open(title) }
    }

    pub fn folder(title: impl Into<String>) -> Self {
        Self { purpose: Purpose::Folder, ..Self::open(title) }
    }

    pub fn proposed_name(&self) -> String {
        if let Purpose::Save(name) = &self.purpose { name.clone() } else { String::new() }
    }

    /// The path of a file to save with its extension, without which the dialog that opens it would hide it.
    pub fn completed(&self, path: &Path) -> PathBuf {
        match (&self.purpose, self.extensions.first()) {
            (Purpose::Save(_), Some(extension)) if !self.accepts(path) => path.with_added_extension(extension),
            _ => path.into(),
        }
    }

    pub fn filter(self, kind: &'static str, extensions: &'static [&'static str]) -> Self {
        Self { kind, extensions, ..self }
    }

    pub fn accepts(&self, path: &Path) -> bool {
        let wanted = |own: &std::ffi::OsStr| self.extensions.iter().any(|known| own.eq_ignore_ascii_case(known));
        self.extensions.is_empty() || path.extension().is_some_and(wanted)
    }
}
