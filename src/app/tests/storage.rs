//! Opening, saving, and never losing work.

use std::{
    fs,
    path::{Path, PathBuf},
    sync::Arc,
};

use eframe::egui::{DroppedFile, Key, Modifiers, ViewportEvent, ViewportId};

use crate::app::{command::Command, cx::Message, testing::Window};

const TEXT: &str = "format: 1\nname: Ours\nprogram: {terms: 2}\ncourses:\n  - {id: A, credits: 5}\n";

fn with_file() -> Window {
    let mut window = Window::new();
    fs::write(window.path("ours.yaml"), TEXT).unwrap();
    window.click("Open…");
    window.click("ours.yaml");
    window.click("Open");
    assert_eq!(window.catalog().name, "Ours");
    window
}

fn rename(window: &mut Window, name: &'static str) {
    window.app().cx.edit("Rename", move |catalog| catalog.name = name.into());
    window.frames();
}

fn on_disk(window: &Window, name: &str) -> String {
    fs::read_to_string(window.path(name)).unwrap()
}

#[test]
fn an_example_is_saved_under_a_new_name_and_reopens() {
    let mut window = Window::new();
    window.click("Starter catalog");
    rename(&mut window, "计算机学院 École");
    let edited = window.catalog().clone();
    window.press(Modifiers::COMMAND, Key::S);
    window.choose_file("mine");
    assert!(!window.document().is_modified());

    window.run(Command::Close);
    window.click("mine.yaml");
    assert_eq!(window.catalog(), &edited);
}

#[test]
fn closing_the_window_with_unsaved_changes_asks_first() {
    let mut window = with_file();
    rename(&mut window, "Edited");
    window.input_mut().viewports.entry(ViewportId::ROOT).or_default().events.push(ViewportEvent::Close);
    window.frames();
    window.click("Cancel");
    assert!(!window.app().storage.may_quit(&window.app().cx));

    window.run(Command::New);
    window.click("Save");
    assert!(on_disk(&window, "ours.yaml").contains("Edited"));
    assert!(window.catalog().courses.is_empty());
}

#[test]
fn a_change_on_disk_is_announced_and_overwritten_only_with_consent_and_a_backup() {
    let mut window = with_file();
    rename(&mut window, "Mine");
    let theirs = TEXT.replace("Ours", "A colleague's");
    fs::write(window.path("ours.yaml"), &theirs).unwrap();
    window.wait_until("the change is seen", |window| window.sees("changed on disk"));
    window.run(Command::Save);
    assert_eq!(on_disk(&window, "ours.yaml"), theirs);

    window.click("Overwrite");
    assert!(on_disk(&window, "ours.yaml").contains("Mine"));
    assert_eq!(on_disk(&window, "ours.yaml.bak"), theirs);
}

#[test]
fn a_failed_save_says_so_and_keeps_both_the_file_and_the_work() {
    let mut window = with_file();
    let mut permissions = fs::metadata(window.path("ours.yaml")).unwrap().permissions();
    permissions.set_readonly(true);
    fs::set_permissions(window.path("ours.yaml"), permissions).unwrap();
    rename(&mut window, "Edited");
    window.run(Command::Close);
    window.click("Save");
    window.expect("The catalog was not saved");
    window.click("Cancel");
    assert_eq!(on_disk(&window, "ours.yaml"), TEXT);
    assert_eq!(window.catalog().name, "Edited");
}

#[test]
fn a_syntax_error_shows_its_line_and_leaves_the_document() {
    let mut window = with_file();
    fs::write(window.path("bad.yaml"), "format: 1\nname: a: b\n").unwrap();
    window.send(Message::OpenFile(window.path("bad.yaml")));
    window.settle();
    window.expect("Line 2");
    window.expect("name: a: b");
    assert_eq!(window.catalog().name, "Ours");
}

#[test]
fn unsaved_work_is_offered_after_a_crash_until_it_is_saved() {
    let mut window = with_file();
    rename(&mut window, "Unsaved");
    let mut window = window.restarted();
    window.click("Restore");
    let mut window = window.restarted();
    window.click("Restore");
    assert_eq!(window.catalog().name, "Unsaved");

    window.run(Command::Save);
    assert!(on_disk(&window, "ours.yaml").contains("Unsaved"));
    assert!(!window.restarted().sees("Restore"));
}

#[test]
fn rescued_work_does_not_take_over_a_file_that_changed_meanwhile() {
    let mut window = with_file();
    rename(&mut window, "Unsaved");
    fs::write(window.path("ours.yaml"), TEXT.replace("Ours", "Theirs")).unwrap();
    let mut window = window.restarted();
    window.click("Restore");
    assert_eq!((window.catalog().name.as_str(), window.app().storage.path()), ("Unsaved", None));
}

#[test]
fn a_panic_in_a_job_is_reported_and_the_document_survives() {
    let mut window = with_file();
    let mut task = crate::app::jobs::Task::<()>::default();
    task.start(&window.app().cx, "Counting", |_, _| panic!("out of fingers"));
    window.settle();
    window.expect("“Counting” stopped on an internal error: out of fingers");
    assert!(task.take().is_none() && !task.is_running());
    assert_eq!(window.catalog().name, "Ours");
}

#[test]
fn a_file_dropped_on_the_window_opens() {
    #[derive(Debug)]
    struct Dropped(PathBuf);

    impl DroppedFile for Dropped {
        fn path(&self) -> &Path {
            &self.0
        }

        fn bytes(&self) -> Result<Vec<u8>, String> {
            fs::read(&self.0).map_err(|error| error.to_string())
        }
    }

    let mut window = Window::new();
    let path = window.path("ours.yaml");
    fs::write(&path, TEXT).unwrap();
    window.input_mut().dropped_files.push(Arc::new(Dropped(path)));
    window.frames();
    window.settle();
    assert_eq!(window.catalog().name, "Ours");
}

#[test]
fn what_cannot_be_kept_is_said_first_and_a_backup_is_made() {
    let mut window = Window::new();
    let legacy = b"format: 1\nname: \xC9cole sup\xE9rieure d'\xE9t\xE9\nprogram: {terms: 2}\n";
    fs::write(window.path("old.yaml"), legacy).unwrap();
    window.send(Message::OpenFile(window.path("old.yaml")));
    window.settle();
    rename(&mut window, "학교 ∑");
    window.run(Command::Save);
    window.expect("Not everything in the file can be kept");
    window.click("Save anyway");
    assert!(on_disk(&window, "old.yaml").contains("학교"));
    assert_eq!(fs::read(window.path("old.yaml.bak")).unwrap(), legacy);
}
