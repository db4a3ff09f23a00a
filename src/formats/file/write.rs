//! Writes a file so that a failure loses nothing, and so that everyone who could use the file still can.
//!
//! The bytes go to a draft first, which then takes the file's place in one step. Where a new file cannot stand in
//! for the old one, because of its owner or its hard links, the old one is overwritten, and the draft is the spare.

use std::{
    fs::{self, File},
    io::{self, ErrorKind, Read, Seek, SeekFrom, Write},
    path::Path,
};

use tempfile::NamedTempFile;

use super::{FileError, resolve};

/// The two steps at which a disk fails. Tests put a faulty disk in the place of the real one.
pub trait Disk {
    fn write(&mut self, file: &mut File, bytes: &[u8]) -> io::Result<()> {
        file.write_all(bytes)
    }

    fn sync(&mut self, file: &File) -> io::Result<()> {
        match file.sync_all() {
            // macOS asks for a flush of the drive itself, which a share cannot give. It can give a plain one.
            #[cfg(unix)]
            Err(error) if is_unsupported(&error) => Ok(rustix::fs::fsync(file)?),
            result => result,
        }
    }
}

struct RealDisk;

impl Disk for RealDisk {}

/// Leaves the old file or the new one. The owner, the group, permissions and both kinds of link are kept.
pub fn write_atomic(path: &Path, bytes: &[u8]) -> Result<(), FileError> {
    write_to(&mut RealDisk, path, bytes)
}

pub fn write_to(disk: &mut impl Disk, path: &Path, bytes: &[u8]) -> Result<(), FileError> {
    let failed = |error| FileError::Write { path: path.into(), error };
    // A device or a pipe cannot be replaced, only written to.
    if fs::metadata(path).is_ok_and(|existing| !existing.is_file()) {
        return fs::write(path, bytes).map_err(failed);
    }
    let target = resolve(path);
    let folder = target.parent().unwrap_or(Path::new("."));
    let existing = open_for_writing(&target).map_err(failed)?;
    let (mut draft, can_stand_in) = match (draft_in(folder), &existing) {
        (Ok(draft), None) => (draft, true),
        (Ok(draft), Some(existing)) => {
            let can_stand_in = take_on_identity(draft.as_file(), existing).is_ok();
            (draft, can_stand_in)
        }
        // The user may write the file, but not its folder.
        (Err(error), Some(_)) if error.kind() == ErrorKind::PermissionDenied => {
            (NamedTempFile::with_prefix("coursewright-").map_err(failed)?, false)
        }
        (Err(error), _) => return Err(failed(error)),
    };
    disk.write(draft.as_file_mut(), bytes).and_then(|()| flush(disk, draft.as_file())).map_err(failed)?;

    if let Some(mut file) = existing.filter(|_| !can_stand_in) {
        return overwrite(disk, &mut file, bytes).map_err(|failure| match failure {
            Overwrite::Undone(error) => failed(error),
            Overwrite::Partial(error) => {
                draft.disable_cleanup(true);
                FileError::PartlyWritten { path: path.into(), error, copy: draft.path().into() }
            }
        });
    }
    draft.persist(&target).map_err(|error| failed(error.into()))?;
    // Makes the rename survive a power cut, where folders can be synced.
    File::open(folder).and_then(|folder| folder.sync_all()).ok();
    Ok(())
}

/// A rename needs no right to the file that it replaces, so the right is tried here. `None` if there is no file.
fn open_for_writing(path: &Path) -> io::Result<Option<File>> {
    match File::options().read(true).write(true).open(path) {
        Err(error) if error.kind() == ErrorKind::NotFound => Ok(None),
        // An administrator may open any file, but should not pass over its being read-only.
        Ok(file) if file.metadata()?.permissions().readonly() => Err(ErrorKind::PermissionDenied.into()),
        opened => opened.map(Some),
    }
}

fn draft_in(folder: &Path) -> io::Result<NamedTempFile> {
    let create = |path: &Path| File::create_new(path);
    tempfile::Builder::new().prefix(".coursewright-").suffix(".tmp").make_in(folder, create)
}

/// A disk that has no way to flush is no reason not to save. Any other error means that the bytes are not safe.
fn flush(disk: &mut impl Disk, file: &File) -> io::Result<()> {
    match disk.sync(file) {
        Err(error) if is_unsupported(&error) => Ok(()),
        result => result,
    }
}

fn is_unsupported(error: &io::Error) -> bool {
    #[cfg(unix)]
    let codes = [rustix::io::Errno::NOTSUP, rustix::io::Errno::NOTTY].map(rustix::io::Errno::raw_os_error);
    // ERROR_INVALID_FUNCTION and ERROR_NOT_SUPPORTED.
    #[cfg(not(unix))]
    let codes = [1, 50];
    matches!(error.kind(), ErrorKind::Unsupported | ErrorKind::InvalidInput)
        || error.raw_os_error().is_some_and(|code| codes.contains(&code))
}

/// Gives the draft all that decides who may use the file. Fails if the draft would still be no full stand-in.
#[cfg(unix)]
fn take_on_identity(draft: &File, existing: &File) -> io::Result<()> {
    use std::os::unix::fs::{MetadataExt, fchown};

    let (old, new) = (existing.metadata()?, draft.metadata()?);
    // Some file systems have no permissions to keep, which is no reason not to save.
    draft.set_permissions(old.permissions()).ok();
    if old.nlink() > 1 || has_access_list(existing) {
        return Err(ErrorKind::Unsupported.into());
    }
    if (old.uid(), old.gid()) != (new.uid(), new.gid()) {
        fchown(draft, Some(old.uid()), Some(old.gid()))?;
    }
    Ok(())
}

/// On Windows a new file takes its access rights from its folder.
#[cfg(not(unix))]
fn take_on_identity(_draft: &File, _existing: &File) -> io::Result<()> {
    Ok(())
}

#[cfg(target_os = "linux")]
fn has_access_list(file: &File) -> bool {
    rustix::fs::fgetxattr_query(file, "system.posix_acl_access").is_ok()
}

#[cfg(all(unix, not(target_os = "linux")))]
fn has_access_list(_file: &File) -> bool {
    false
}

/// How overwriting a file failed.
enum Overwrite {
    /// The file is as it was.
    Undone(io::Error),
    Partial(io::Error),
}

fn overwrite(disk: &mut impl Disk, file: &mut File, bytes: &[u8]) -> Result<(), Overwrite> {
    let mut old = Vec::new();
    file.read_to_end(&mut old).map_err(Overwrite::Undone)?;
    let Err(error) = fill(disk, file, bytes) else { return Ok(()) };
    // The old bytes fit in the space that they had, so this works on a full disk too.
    match file.set_len(old.len() as u64).and_then(|()| fill(disk, file, &old)) {
        Ok(()) => Err(Overwrite::Undone(error)),
        Err(_) => Err(Overwrite::Partial(error)),
    }
}

fn fill(disk: &mut impl Disk, file: &mut File, bytes: &[u8]) -> io::Result<()> {
    file.seek(SeekFrom::Start(0))?;
    disk.write(file, bytes)?;
    file.set_len(bytes.len() as u64)?;
    flush(disk, file)
}
