//! One save of a file at a time, among all windows and machines that share its folder.
//!
//! Whoever creates `.NAME.saving` beside the file has the turn. Network shares differ in which locks they honour,
//! but all of them let only one client create a given name.

use std::{
    ffi::OsString,
    fs::{self, File},
    io::ErrorKind,
    path::{Path, PathBuf},
    thread,
    time::{Duration, Instant},
};

use super::{resolve, stamp};

/// A marker that stands unchanged for this long was left by a crash.
const PATIENCE: Duration = Duration::from_secs(15);
const PAUSE: Duration = Duration::from_millis(10);

/// Ends when it is dropped.
pub enum Turn {
    Marked(PathBuf),
    /// The folder takes no marker, so the file itself is locked where that is possible.
    Unmarked {
        _lock: Option<File>,
    },
}

impl Turn {
    pub fn wait_for(path: &Path) -> Self {
        Self::wait_at_most(path, PATIENCE)
    }

    pub fn wait_at_most(path: &Path, patience: Duration) -> Self {
        let marker = marker_of(path);
        // The marker's age is timed here, since the clock of a file server may be far from ours.
        let (mut holder, mut held_since) = (None, Instant::now());
        loop {
            match File::create_new(&marker) {
                Ok(_) => return Self::Marked(marker),
                Err(error) if error.kind() == ErrorKind::AlreadyExists => {}
                Err(_) => return Self::unmarked(path),
            }
            let current = stamp(&marker);
            if current != holder {
                (holder, held_since) = (current, Instant::now());
            } else if held_since.elapsed() > patience && fs::remove_file(&marker).is_err() {
                return Self::unmarked(path);
            }
            thread::sleep(PAUSE);
        }
    }

    fn unmarked(path: &Path) -> Self {
        // A lock on Windows would also shut out our own write.
        let file = (cfg!(unix) && path.is_file()).then(|| File::open(path).ok()).flatten();
        Self::Unmarked { _lock: file.filter(|file| file.lock().is_ok()) }
    }
}

impl Drop for Turn {
    fn drop(&mut self) {
        if let Self::Marked(marker) = self {
            fs::remove_file(marker).ok();
        }
    }
}

fn marker_of(path: &Path) -> PathBuf {
    let file = resolve(path);
    let mut name = OsString::from(".");
    name.push(file.file_name().unwrap_or_default());
    name.push(".saving");
    file.with_file_name(name)
}
