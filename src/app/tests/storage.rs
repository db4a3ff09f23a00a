//! Opening, saving, and never losing work.

use std::fs;

use eframe::egui::{Key, Modifiers, ViewportEvent, ViewportId};

use crate::app::{
    command::{Command, View},
    message::Message,
    testing::Window,
};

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
fn discard_changes_drops_the_edits_and_cancel_keeps_them() {
    let mut window = with_file();
    rename(&mut window, "Edited");
    window.run(Command::Close);
    window.click("Cancel");
    assert_eq!(window.catalog().name, "Edited");

    window.run(Command::Close);
    window.click("Discard changes");
    assert!(!window.app().cx.has_catalog);
    assert_eq!(on_disk(&window, "ours.yaml"), TEXT);
    assert!(!window.restarted().sees("Restore"));
}

/// With an unsaved edit of ours, and the banner about a colleague's save.
fn after_a_colleagues_save() -> (Window, String) {
    let mut window = with_file();
    rename(&mut window, "Mine");
    let theirs = TEXT.replace("credits: 5", "credits: 6");
    fs::write(window.path("ours.yaml"), &theirs).unwrap();
    window.wait_until("the change is seen", |window| window.sees("changed on disk"));
    (window, theirs)
}

#[test]
fn keep_my_version_changes_nothing_and_the_next_save_still_asks() {
    let (mut window, theirs) = after_a_colleagues_save();
    window.click("Keep my version");
    assert!(!window.sees("changed on disk"));
    window.run(Command::Save);
    window.expect("A changes its credits from 5 to 6.");
    window.click("Cancel");
    assert_eq!((window.catalog().name.as_str(), on_disk(&window, "ours.yaml")), ("Mine", theirs));
    assert!(window.document().is_modified());
}

#[test]
fn reload_asks_before_it_drops_unsaved_edits() {
    let (mut window, theirs) = after_a_colleagues_save();
    window.click("Reload");
    window.click("Cancel");
    assert_eq!(window.catalog().name, "Mine");
    window.show(View::Redesign);
    window.click("Reload");
    window.click("Discard changes");
    assert_eq!(window.app().views.current, View::Redesign);
    assert_eq!(*window.catalog(), crate::formats::yaml::parse(&theirs).unwrap());
    assert!(!window.sees("changed on disk"));
}

#[test]
fn saving_before_a_reload_keeps_both_edits() {
    let (mut window, theirs) = after_a_colleagues_save();
    window.click("Reload");
    window.click("Save");
    window.click("Merge and save");
    assert_eq!(on_disk(&window, "ours.yaml"), theirs.replace("Ours", "Mine"));
    assert_eq!(window.document().undo_label(), None, "it was reloaded after the save");
}

#[test]
fn saving_mine_under_another_name_leaves_their_file() {
    let (mut window, theirs) = after_a_colleagues_save();
    window.run(Command::Save);
    window.click("Save mine as…");
    window.choose_file("mine");
    assert_eq!((on_disk(&window, "ours.yaml"), on_disk(&window, "mine.yaml")), (theirs, TEXT.replace("Ours", "Mine")));
}

#[test]
fn a_file_that_has_become_unreadable_is_overwritten_only_with_consent_and_a_backup() {
    let mut window = with_file();
    rename(&mut window, "Mine");
    fs::write(window.path("ours.yaml"), "courses: [").unwrap();
    window.run(Command::Save);
    window.expect("cannot be read as a catalog now");
    window.click("Overwrite");
    assert_eq!(on_disk(&window, "ours.yaml"), TEXT.replace("Ours", "Mine"));
    assert_eq!(on_disk(&window, "ours.yaml.bak"), "courses: [");
}

#[test]
fn the_window_goes_on_while_a_save_waits_and_an_edit_made_meanwhile_is_not_lost() {
    let mut window = with_file();
    let someone_elses_turn = window.path(".ours.yaml.saving");
    fs::write(&someone_elses_turn, "").unwrap();
    rename(&mut window, "First");
    window.send(Message::Run(Command::Save));
    rename(&mut window, "Second");
    window.send(Message::Run(Command::Close));
    fs::remove_file(someone_elses_turn).ok();
    window.settle();
    assert!(on_disk(&window, "ours.yaml").contains("First"));
    window.expect("Save your changes first?");
    window.click("Save");
    assert!(on_disk(&window, "ours.yaml").contains("Second") && !window.app().cx.has_catalog);
}

#[test]
fn a_name_from_the_systems_dialog_gets_its_extension_and_replaces_nothing_unasked() {
    let mut window = with_file();
    fs::write(window.path("plan 2.0.yaml"), "precious").unwrap();
    let save_as = |window: &mut Window, name: &str| {
        window.run(Command::SaveAs);
        let path = window.path(name);
        window.state_mut().as_mut().unwrap().file_dialogs.choose_as_the_system(path);
        window.frames();
        window.settle();
    };
    save_as(&mut window, "fresh");
    assert_eq!(on_disk(&window, "fresh.yaml"), TEXT);

    save_as(&mut window, "plan 2.0");
    window.click("Choose another name…");
    window.click("Cancel");
    assert_eq!(on_disk(&window, "plan 2.0.yaml"), "precious");
    save_as(&mut window, "plan 2.0");
    window.click("Replace");
    assert_eq!(on_disk(&window, "plan 2.0.yaml"), TEXT);
}

#[test]
fn rescued_work_is_dropped_only_by_discard() {
    let mut window = with_file();
    rename(&mut window, "Unsaved");
    let mut window = window.restarted();
    window.click("Ask me next time");
    let mut window = window.restarted();
    window.click("Discard");
    assert!(!window.restarted().sees("Restore"));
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
    let mut window = Window::new();
    let path = window.path("ours.yaml");
    fs::write(&path, TEXT).unwrap();
    window.drop_files([path]);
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
