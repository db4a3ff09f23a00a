mod shared_folders;

use std::{
    io::BufRead,
    process::{Command, Stdio},
    time::Duration,
};

use rand::{RngExt, SeedableRng, rngs::Xoshiro256PlusPlus};

use super::*;

const TEXT: &str =
    "# Ours\nformat: 1\nname: Algèbre linéaire\nprogram: {terms: 2}\nknowledge:\n  - {id: a}  # keep\n  - {id: b}\n";

fn opened(bytes: impl AsRef<[u8]>) -> (tempfile::TempDir, CatalogFile, Catalog) {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("catalog.yaml");
    fs::write(&path, bytes).unwrap();
    let (file, catalog) = CatalogFile::open(&path).unwrap();
    (folder, file, catalog)
}

fn on_disk(path: &Path) -> String {
    fs::read_to_string(path).unwrap()
}

#[test]
fn a_save_keeps_the_encoding_and_the_line_ends() {
    let encodings: [fn(&str) -> Vec<u8>; 3] = [
        |text| format!("\u{feff}{}", text.replace('\n', "\r\n")).into(),
        |text| format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
        |text| encoding_rs::WINDOWS_1252.encode(text).0.into(),
    ];
    for encode in encodings {
        let (_folder, mut file, mut catalog) = opened(encode(TEXT));
        assert_eq!(catalog, yaml::parse(TEXT).unwrap());
        catalog.program.terms = 3;
        assert_eq!(file.save(&catalog, Consent::default()).unwrap(), None);
        assert_eq!(fs::read(file.path()).unwrap(), encode(&TEXT.replace("terms: 2", "terms: 3")));
    }
}

#[test]
fn a_change_on_disk_is_overwritten_only_with_consent_and_a_backup() {
    let (_folder, mut file, catalog) = opened(TEXT);
    fs::write(file.path(), TEXT).unwrap();
    assert!(!file.changed_on_disk(), "the same bytes are no change");
    let theirs = TEXT.replace("Ours", "A colleague's");
    fs::write(file.path(), &theirs).unwrap();
    assert!(file.changed_on_disk());
    let path = file.path().to_owned();
    assert!(matches!(file.save_as(&path, &catalog, Consent::default()), Err(SaveError::ChangedOnDisk)));
    let backup = file.save(&catalog, Consent { overwrite: true, lose: false }).unwrap().unwrap();
    assert_eq!((on_disk(&path).as_str(), on_disk(&backup)), (TEXT, theirs));
    assert!(!file.changed_on_disk());
}

#[test]
fn what_cannot_be_kept_is_named_first_and_backed_up() {
    let original = encoding_rs::WINDOWS_1252.encode(TEXT).0;
    let (_folder, mut file, mut catalog) = opened(&original);
    fs::write(file.path().with_added_extension("bak"), "an older backup").unwrap();
    catalog.name = "数学".into();
    catalog.knowledge.retain(|item| item.id.as_str() == "b");
    let warning = file.save(&catalog, Consent::default()).unwrap_err().to_string();
    assert!(warning.contains("# keep") && warning.contains("windows-1252"), "{warning}");
    let backup = file.save(&catalog, Consent { overwrite: false, lose: true }).unwrap().unwrap();
    assert!(backup.ends_with("catalog.yaml.2.bak"));
    assert_eq!(fs::read(backup).unwrap(), *original);
    assert_eq!(CatalogFile::open(file.path()).unwrap().1, catalog);
}

#[test]
fn a_failed_save_leaves_the_old_file_and_nothing_else() {
    let (folder, mut file, mut catalog) = opened(TEXT);
    let mut permissions = fs::metadata(file.path()).unwrap().permissions();
    permissions.set_readonly(true);
    fs::set_permissions(file.path(), permissions).unwrap();
    catalog.program.terms = 3;
    assert!(file.save(&catalog, Consent::default()).unwrap_err().to_string().contains("permission is denied"));
    let nowhere = folder.path().join("missing/catalog.yaml");
    assert!(file.save_as(&nowhere, &catalog, Consent::default()).unwrap_err().to_string().contains("no such file"));
    assert_eq!(on_disk(file.path()), TEXT);
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
}

#[cfg(unix)]
#[test]
fn permissions_and_links_are_kept() {
    use std::os::unix::fs::{PermissionsExt, symlink};
    let (folder, file, _) = opened(TEXT);
    fs::set_permissions(file.path(), fs::Permissions::from_mode(0o660)).unwrap();
    for target in ["catalog.yaml", "not-yet.yaml"] {
        let link = folder.path().join(format!("link-to-{target}"));
        symlink(target, &link).unwrap();
        write_atomic(&link, b"new").unwrap();
        assert!(link.is_symlink());
        assert_eq!(on_disk(&folder.path().join(target)), "new");
    }
    assert_eq!(fs::metadata(file.path()).unwrap().permissions().mode() & 0o777, 0o660);
}

#[test]
fn a_file_past_the_limit_is_refused_unread() {
    let (_folder, file, _) = opened(TEXT);
    fs::File::create(file.path()).unwrap().set_len(limits::FILE_BYTES + 1).unwrap();
    assert!(CatalogFile::open(file.path()).unwrap_err().to_string().contains("limit of 64 MiB"));
}

/// Starts itself as a second process that saves without end, and kills that one at random moments.
#[test]
fn a_kill_during_saves_leaves_the_file_whole() {
    const VICTIM: &str = "COURSEWRIGHT_SAVE_FOREVER";
    let versions = [b'a', b'b'].map(|byte| vec![byte; 2_000_000]);
    if let Some(path) = std::env::var_os(VICTIM) {
        println!("\nsaving");
        // Ends by itself, should the test that started it be gone.
        return versions.iter().cycle().take(2_000).for_each(|bytes| write_atomic(path.as_ref(), bytes).unwrap());
    }
    let (_folder, file, _) = opened(TEXT);
    write_atomic(file.path(), &versions[0]).unwrap();
    let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
    for _ in 0..20 {
        let mut command = Command::new(std::env::current_exe().unwrap());
        command.args(["a_kill_during_saves", "--nocapture"]).env(VICTIM, file.path()).stdout(Stdio::piped());
        let mut victim = command.spawn().unwrap();
        let mut output = io::BufReader::new(victim.stdout.take().unwrap()).lines();
        assert!(output.any(|line| line.unwrap() == "saving"));
        std::thread::sleep(Duration::from_micros(random.random_range(0..20_000)));
        victim.kill().unwrap();
        victim.wait().unwrap();
        assert!(versions.contains(&fs::read(file.path()).unwrap()));
    }
}
