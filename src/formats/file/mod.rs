//! A catalog on disk. A save is atomic, keeps what people wrote by hand, and never overwrites a change silently.

mod turn;
mod write;

use std::{
    fs,
    io::{self, ErrorKind, Read},
    path::{Path, PathBuf},
    sync::Arc,
    time::SystemTime,
};

use turn::Turn;
pub use write::write_atomic;

use super::{
    text::{self, Encoding},
    versions::Version,
    yaml::{self, ParseError},
};
use crate::catalog::{Catalog, limits};

#[derive(Debug, thiserror::Error)]
pub enum FileError {
    #[error("cannot read {}: {}", path.display(), explain(error))]
    Read { path: PathBuf, error: io::Error },
    #[error("cannot write {}: {}. Nothing on disk was changed", path.display(), explain(error))]
    Write { path: PathBuf, error: io::Error },
    #[error(
        "{} is only partly written: {}. The whole new version is in {}; copy that over it",
        path.display(), explain(error), copy.display()
    )]
    PartlyWritten { path: PathBuf, error: io::Error, copy: PathBuf },
    #[error("{} is larger than the limit of {} MiB; split it", path.display(), limits::FILE_BYTES >> 20)]
    TooLarge { path: PathBuf },
    #[error("{}: {error}", path.display())]
    Parse { path: PathBuf, error: ParseError },
}

#[derive(Debug, thiserror::Error)]
pub enum SaveError {
    #[error("the file has changed on disk since it was opened; merge the changes, or save under another name")]
    ChangedOnDisk,
    /// Each is a sentence.
    #[error("not everything in the file can be kept. {}", .0.join(" "))]
    WouldLose(Vec<String>),
    #[error(transparent)]
    File(#[from] FileError),
}

/// What the user has agreed to. Either keeps a backup of the file on disk.
#[derive(Clone, Copy, Debug, Default)]
pub struct Consent {
    /// To replace a change that was made on disk.
    pub overwrite: bool,
    /// To lose what [`SaveError::WouldLose`] listed.
    pub lose: bool,
}

/// A file as it was last read or written. Copies are cheap.
#[derive(Clone, Debug)]
pub struct CatalogFile {
    path: PathBuf,
    bytes: Arc<[u8]>,
    stamp: Option<Stamp>,
    template: Option<Arc<str>>,
}

type Stamp = (SystemTime, u64);

impl CatalogFile {
    pub fn open(path: &Path) -> Result<(Self, Catalog), FileError> {
        let file = Self::read(path)?;
        let catalog = file.catalog()?;
        Ok((file, catalog))
    }

    /// The file, whether or not it holds a catalog.
    pub fn read(path: &Path) -> Result<Self, FileError> {
        Ok(Self { path: path.into(), stamp: stamp(path), bytes: read(path)?.into(), template: None })
    }

    /// The file as it is now. Waits for a save that is under way, so that it never sees half of one.
    pub fn read_again(&self) -> Result<Self, FileError> {
        let _turn = Turn::wait_for(&self.path);
        Self::read(&self.path)
    }

    pub fn catalog(&self) -> Result<Catalog, FileError> {
        yaml::parse(&self.text()).map_err(|error| FileError::Parse { path: self.path.clone(), error })
    }

    /// Writes a new file. It keeps the comments and order of `template`, the text that the catalog came from.
    pub fn create(path: &Path, catalog: &Catalog, template: Option<&str>) -> Result<Self, FileError> {
        let text = template.map_or_else(|| yaml::write(catalog), |template| yaml::update(template, catalog).text);
        Self::write(path, text.into_bytes())
    }

    pub fn path(&self) -> &Path {
        &self.path
    }

    pub fn text(&self) -> String {
        text::decode(&self.bytes)
    }

    /// A sentence, if the file's encoding had to be guessed.
    pub fn doubt(&self) -> Option<String> {
        Encoding::of(&self.bytes).doubt()
    }

    /// The catalog with its comments, to be merged.
    pub fn version(&self) -> Result<Version, FileError> {
        Version::parse(&self.text()).map_err(|error| FileError::Parse { path: self.path.clone(), error })
    }

    /// Cheap enough to ask whenever the window gains focus. A file that is gone has nothing to overwrite.
    pub fn changed_on_disk(&self) -> bool {
        stamp(&self.path) != self.stamp && self.differs_on_disk()
    }

    fn differs_on_disk(&self) -> bool {
        read(&self.path).map_or_else(|_| self.path.is_file(), |bytes| bytes != *self.bytes)
    }

    /// Makes the next save start from `text`, which has comments that the file lacks.
    pub fn with_template(self, text: &str) -> Self {
        Self { template: Some(text.into()), ..self }
    }

    pub fn template(&self) -> Option<&Arc<str>> {
        self.template.as_ref()
    }

    /// Returns the path of the backup, if one was kept.
    pub fn save(&mut self, catalog: &Catalog, consent: Consent) -> Result<Option<PathBuf>, SaveError> {
        let (bytes, losses) = self.updated(catalog);
        // Nobody else may save between the look at the disk and the write.
        let _turn = Turn::wait_for(&self.path);
        let changed = self.differs_on_disk();
        if changed && !consent.overwrite {
            return Err(SaveError::ChangedOnDisk);
        }
        if !losses.is_empty() && !consent.lose {
            return Err(SaveError::WouldLose(losses));
        }
        let backup =
            (self.path.exists() && (changed || !losses.is_empty())).then(|| back_up(&self.path)).transpose()?;
        *self = Self::write(&self.path, bytes)?;
        Ok(backup)
    }

    /// Writes the catalog to `path` with this file's comments, and stands for that file from then on.
    /// If `path` is this very file, it is a plain save.
    pub fn save_as(&mut self, path: &Path, catalog: &Catalog, consent: Consent) -> Result<Option<PathBuf>, SaveError> {
        if resolve(path) == resolve(&self.path) {
            return self.save(catalog, consent);
        }
        *self = Self::write(path, self.updated(catalog).0)?;
        Ok(None)
    }

    /// The text in this file's encoding, if that can hold both it and what the file says now.
    pub fn encode(&self, text: &str) -> Option<Vec<u8>> {
        let (encoding, old) = (Encoding::of(&self.bytes), self.text());
        if text == old {
            return Some(self.bytes.to_vec());
        }
        let is_faithful = encoding.encode(&old).is_some_and(|bytes| bytes == *self.bytes);
        encoding.encode(text).filter(|_| is_faithful)
    }

    /// The file's next content, and what it loses.
    fn updated(&self, catalog: &Catalog) -> (Vec<u8>, Vec<String>) {
        let yaml::Update { text, mut losses } = match &self.template {
            Some(template) => yaml::update(template, catalog),
            None => yaml::update(&self.text(), catalog),
        };
        let bytes = self.encode(&text).unwrap_or_else(|| {
            let encoding = Encoding::of(&self.bytes).name();
            losses.push(format!("The text does not fit the file's encoding, {encoding}, so it becomes plain UTF-8."));
            text.into_bytes()
        });
        (bytes, losses)
    }

    fn write(path: &Path, bytes: Vec<u8>) -> Result<Self, FileError> {
        write_atomic(path, &bytes)?;
        Ok(Self { path: path.into(), bytes: bytes.into(), stamp: stamp(path), template: None })
    }
}

/// A whole file, unless it is past the limit.
pub fn read(path: &Path) -> Result<Vec<u8>, FileError> {
    let failed = |error| FileError::Read { path: path.into(), error };
    let file = fs::File::open(path).map_err(failed)?;
    let mut bytes = Vec::new();
    let stated = file.metadata().map_err(failed)?.len();
    // A pipe states no size, so the read has a limit of its own.
    if stated > limits::FILE_BYTES
        || file.take(limits::FILE_BYTES + 1).read_to_end(&mut bytes).map_err(failed)? as u64 > limits::FILE_BYTES
    {
        return Err(FileError::TooLarge { path: path.into() });
    }
    Ok(bytes)
}

/// The file that `path` leads to, even if it does not exist yet.
fn resolve(path: &Path) -> PathBuf {
    const MOST_LINKS: usize = 40;
    fs::canonicalize(path).unwrap_or_else(|_| {
        let start = std::path::absolute(path).unwrap_or_else(|_| path.into());
        let follow = |link: &PathBuf| Some(link.parent()?.join(fs::read_link(link).ok()?));
        std::iter::successors(Some(start), follow).take(MOST_LINKS).last().unwrap_or_else(|| path.into())
    })
}

/// Copies the file to the first free name of `x.yaml.bak`, `x.yaml.2.bak`…
fn back_up(path: &Path) -> Result<PathBuf, FileError> {
    let mut backup = path.with_added_extension("bak");
    let mut number = 1;
    while backup.symlink_metadata().is_ok() {
        number += 1;
        backup = path.with_added_extension(format!("{number}.bak"));
    }
    if let Err(error) = fs::copy(path, &backup) {
        // Part of a backup would pass for a whole one.
        fs::remove_file(&backup).ok();
        return Err(FileError::Write { path: backup, error });
    }
    Ok(backup)
}

fn stamp(path: &Path) -> Option<Stamp> {
    let metadata = fs::metadata(path).ok()?;
    Some((metadata.modified().ok()?, metadata.len()))
}

fn explain(error: &io::Error) -> String {
    match error.kind() {
        ErrorKind::NotFound => "there is no such file or folder; check the path".into(),
        ErrorKind::PermissionDenied => "permission is denied; change its permissions, or choose another place".into(),
        ErrorKind::ReadOnlyFilesystem => "the disk is read-only; choose another place".into(),
        ErrorKind::StorageFull | ErrorKind::QuotaExceeded => {
            "the disk is full; free some space, or choose another place".into()
        }
        ErrorKind::IsADirectory => "it is a folder; name a file".into(),
        _ => error.to_string(),
    }
}

#[cfg(test)]
mod tests;
