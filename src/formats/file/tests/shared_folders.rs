//! What goes wrong where several people use one folder, or the folder is on a server.

use std::{fs::File, io::Write, sync::Barrier};

use super::*;
use crate::formats::file::write::{Disk, write_to};

/// Fails the writes whose numbers it is given, half-way through, and answers every sync alike.
#[derive(Default)]
struct FaultyDisk {
    failing_writes: Vec<usize>,
    writes: usize,
    sync_error: Option<fn() -> io::Error>,
}

impl Disk for FaultyDisk {
    fn write(&mut self, file: &mut File, bytes: &[u8]) -> io::Result<()> {
        self.writes += 1;
        if self.failing_writes.contains(&self.writes) {
            file.write_all(&bytes[..bytes.len() / 2])?;
            return Err(ErrorKind::StorageFull.into());
        }
        file.write_all(bytes)
    }

    fn sync(&mut self, _: &File) -> io::Result<()> {
        self.sync_error.map_or(Ok(()), |error| Err(error()))
    }
}

fn failing_at(writes: &[usize]) -> FaultyDisk {
    FaultyDisk { failing_writes: writes.into(), ..FaultyDisk::default() }
}

fn files_in(folder: &tempfile::TempDir) -> usize {
    fs::read_dir(folder.path()).unwrap().count()
}

#[test]
fn a_full_disk_leaves_the_old_file_and_nothing_else() {
    let (folder, file, _) = opened(TEXT);
    let error = write_to(&mut failing_at(&[1]), file.path(), b"new").unwrap_err().to_string();
    assert!(error.contains("the disk is full") && error.contains("Nothing on disk was changed"), "{error}");
    assert_eq!((on_disk(file.path()).as_str(), files_in(&folder)), (TEXT, 1));
}

#[test]
fn a_disk_that_cannot_flush_saves_and_one_that_fails_to_does_not() {
    let (_folder, file, _) = opened(TEXT);
    let mut broken = FaultyDisk { sync_error: Some(|| io::Error::other("I/O error")), ..FaultyDisk::default() };
    assert!(write_to(&mut broken, file.path(), b"new").is_err());
    assert_eq!(on_disk(file.path()), TEXT);

    #[cfg(unix)]
    let not_supported = || rustix::io::Errno::NOTSUP.into();
    #[cfg(not(unix))]
    let not_supported = || io::Error::from_raw_os_error(50);
    let mut share = FaultyDisk { sync_error: Some(not_supported), ..FaultyDisk::default() };
    write_to(&mut share, file.path(), b"new").unwrap();
    assert_eq!(on_disk(file.path()), "new");
}

#[cfg(unix)]
#[test]
fn hard_links_are_kept_and_a_failure_loses_neither_version() {
    let (folder, file, _) = opened(TEXT);
    let link = folder.path().join("linked.yaml");
    fs::hard_link(file.path(), &link).unwrap();
    let longer = TEXT.repeat(4).to_uppercase();

    let undone = write_to(&mut failing_at(&[2]), file.path(), longer.as_bytes());
    assert!(matches!(undone, Err(FileError::Write { .. })));
    assert_eq!((on_disk(&link).as_str(), files_in(&folder)), (TEXT, 2));

    let partial = write_to(&mut failing_at(&[2, 3]), file.path(), longer.as_bytes());
    let Err(FileError::PartlyWritten { copy, .. }) = partial else { panic!("{partial:?}") };
    assert_eq!(on_disk(&copy), longer);
    fs::remove_file(copy).unwrap();

    write_atomic(file.path(), b"short").unwrap();
    assert_eq!((on_disk(&link).as_str(), files_in(&folder)), ("short", 2));
}

#[test]
fn of_two_saves_at_the_same_moment_one_is_written_and_the_other_is_told() {
    for _ in 0..30 {
        let (folder, file, catalog) = opened(TEXT);
        let start = Barrier::new(2);
        let save = |name: &str| {
            let (mut file, catalog) = (file.clone(), Catalog { name: name.into(), ..catalog.clone() });
            start.wait();
            file.save(&catalog, Consent::default())
        };
        let results = std::thread::scope(|scope| {
            let other = scope.spawn(|| save("Second"));
            (save("First"), other.join().unwrap())
        });
        let winner = match results {
            (Ok(_), Err(SaveError::ChangedOnDisk)) => "First",
            (Err(SaveError::ChangedOnDisk), Ok(_)) => "Second",
            results => panic!("{results:?}"),
        };
        assert_eq!(CatalogFile::open(file.path()).unwrap().1.name, winner);
        assert_eq!(files_in(&folder), 1);
    }
}

#[test]
fn the_marker_of_a_save_that_crashed_is_cleared() {
    let (folder, file, _) = opened(TEXT);
    std::mem::forget(Turn::wait_for(file.path()));
    assert_eq!(files_in(&folder), 2);
    drop(Turn::wait_at_most(file.path(), Duration::from_millis(20)));
    assert_eq!(files_in(&folder), 1);
}
