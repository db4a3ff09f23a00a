//! Getting about with the keyboard alone.

use eframe::egui::{Event, Key, Modifiers, os::OperatingSystem};

use crate::{
    app::{
        command::{Command, Editor, View},
        testing::{NodeT, Queryable, Window},
    },
    catalog::Entry,
};

fn focused(window: &Window) -> String {
    let node = window.query_all_by(|node| node.is_focused()).last();
    node.and_then(|node| node.accesskit_node().label()).unwrap_or_default()
}

fn press(window: &mut Window, keys: &[Key]) {
    keys.iter().for_each(|&key| window.press(Modifiers::NONE, key));
}

#[test]
fn f6_leads_to_the_first_card_and_round_the_window() {
    let mut window = Window::starter();
    window.show(View::Plan);
    press(&mut window, &[Key::F6]);
    assert!(focused(&window).ends_with(", in Year 1 autumn"), "{}", focused(&window));
    press(&mut window, &[Key::ArrowRight]);
    let card = focused(&window);
    assert!(card.ends_with(", in Year 1 spring"), "{card}");

    for name in ["Search courses", "Hide the course list", "Audit", "File"] {
        window.press(Modifiers::SHIFT, Key::F6);
        assert_eq!(focused(&window), name);
    }
    press(&mut window, &[Key::F6; 4]);
    assert_eq!(focused(&window), card, "a region remembers where the focus was");
    press(&mut window, &[Key::F6]);
    assert_eq!(focused(&window), "Mastery");
}

#[test]
fn f6_finds_a_control_in_every_view() {
    let mut window = Window::starter();
    for view in View::ALL {
        window.show(view);
        press(&mut window, &[Key::Escape, Key::F6]);
        assert!(window.ctx.memory(|memory| memory.focused().is_some()), "{view:?}");
    }
}

#[test]
fn f10_opens_the_menus_and_gives_the_focus_back() {
    let mut window = Window::starter();
    window.show(View::Plan);
    press(&mut window, &[Key::F6]);
    let card = focused(&window);
    press(&mut window, &[Key::F10]);
    window.expect("Save as…");
    press(&mut window, &[Key::ArrowDown, Key::ArrowRight, Key::ArrowRight, Key::ArrowDown]);
    assert_eq!(focused(&window), "Light theme");
    press(&mut window, &[Key::Enter]);
    assert!(!window.ctx.global_style().visuals.dark_mode && !window.sees("Zoom in"));
    assert_eq!(focused(&window), card);

    press(&mut window, &[Key::F10, Key::ArrowLeft]);
    window.expect("About Coursewright");
    press(&mut window, &[Key::Escape]);
    assert_eq!(focused(&window), card);
}

#[test]
fn the_arrows_go_on_from_a_course_that_the_palette_found() {
    let mut window = Window::starter();
    let [found, next] = [3, 4].map(|position| window.catalog().courses[position].clone());
    window.press(Modifiers::COMMAND, Key::K);
    window.event(Event::Text(found.id.to_string()));
    press(&mut window, &[Key::Enter, Key::ArrowDown]);
    assert_eq!(window.control("Name").value().as_deref(), Some(next.label()));
}

#[test]
fn the_help_lists_the_keys_and_hints_name_the_key_of_the_system() {
    let mut window = Window::starter();
    window.run(Command::Shortcuts);
    ["F10", "Shift+F6"].iter().for_each(|keys| window.expect(keys));
    window.click("Close");

    window.show(View::Editor(Editor::Map));
    window.click("Graph");
    for (system, hint) in [(OperatingSystem::Mac, "Cmd+wheel"), (OperatingSystem::Windows, "Ctrl+wheel")] {
        window.ctx.set_os(system);
        window.frames();
        window.expect(hint);
    }
}
