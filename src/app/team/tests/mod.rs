mod merging;
mod sheets;

use std::{fs, path::Path};

use crate::app::{message::Message, testing::Window};

const TEXT: &str = "\
format: 1
name: School
program: {terms: 1}
knowledge:
  - {id: k, name: Algebra, area: Mathematics}
courses:
  - {id: A, name: Art, credits: 5, teaches: {k: 0.6}}
  - {id: B, name: Botany, credits: 5}
objectives:
  - {id: goal, name: Analyst, requires: {k: 0.5}}
";

fn opening(mut window: Window, path: &Path) -> Window {
    window.send(Message::OpenFile(path.into()));
    window.settle();
    window
}

fn with_file(text: &str) -> Window {
    let window = Window::new();
    let path = window.path("school.yaml");
    fs::write(&path, text).unwrap();
    opening(window, &path)
}

fn on_disk(window: &Window) -> String {
    fs::read_to_string(window.path("school.yaml")).unwrap()
}
