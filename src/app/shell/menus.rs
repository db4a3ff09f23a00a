//! The menu bar. egui moves the focus within a menu; opening one by key and moving between them is done here.

use eframe::egui::{Button, FocusDirection, Id, Key, MenuBar, Popup, Response, Ui};

use crate::app::{
    command::{Command, Example, ExchangeCommand, ModellingCommand},
    cx::Cx,
    message::Message,
    storage::Recent,
    theme::space,
    widgets,
};

#[derive(Clone, Copy)]
enum Line {
    Run(Command),
    Separator,
    RecentFiles,
    Examples,
}

#[derive(Default)]
pub struct Menus {
    is_toggled: bool,
    /// Where the focus was when the keyboard opened a menu. Leaving the menu returns it there.
    came_from: Option<Id>,
}

impl Menus {
    /// Opens the first menu in the next frame, or closes the one that is open.
    pub fn toggle(&mut self) {
        self.is_toggled = true;
    }

    pub fn show(&mut self, ui: &mut Ui, cx: &Cx, recent: &Recent) {
        MenuBar::new().ui(ui, |ui| {
            ui.spacing_mut().button_padding.x = space::S;
            ui.spacing_mut().item_spacing.x = 2.0;
            let mut is_on_a_command = false;
            let titles = menus().map(|(title, lines)| {
                let menu = ui.menu_button(title, |ui| show_lines(ui, cx, recent, &lines));
                widgets::focus_ring(ui, &menu.response);
                is_on_a_command |= menu.inner == Some(true);
                menu.response
            });
            self.read_keys(ui, &titles, is_on_a_command);
        });
    }

    fn read_keys(&mut self, ui: &Ui, titles: &[Response], is_on_a_command: bool) {
        let is_toggled = std::mem::take(&mut self.is_toggled);
        let is_open = |title: &Response| Popup::is_id_open(ui.ctx(), Popup::default_response_id(title));
        let pressed = |key| ui.input(|input| input.key_pressed(key));
        let Some(current) = titles.iter().position(is_open) else {
            if is_toggled {
                self.came_from = ui.memory(|memory| memory.focused());
                open(ui, &titles[0]);
            } else if let Some(id) = self.came_from.take().filter(|_| !ui.input(|input| input.pointer.any_click())) {
                ui.memory_mut(|memory| memory.request_focus(id));
            }
            return;
        };
        let is_on_title = titles[current].has_focus();
        if is_toggled {
            Popup::close_all(ui.ctx());
            ui.ctx().request_repaint();
        } else if pressed(Key::ArrowRight) && (is_on_title || is_on_a_command) {
            open(ui, &titles[(current + 1) % titles.len()]);
        } else if pressed(Key::ArrowLeft) && is_on_title {
            open(ui, &titles[(current + titles.len() - 1) % titles.len()]);
        }
    }
}

fn open(ui: &Ui, title: &Response) {
    Popup::open_id(ui.ctx(), Popup::default_response_id(title));
    title.request_focus();
    ui.memory_mut(|memory| memory.move_focus(FocusDirection::None));
    ui.ctx().request_repaint();
}

fn menus() -> [(&'static str, Vec<Line>); 4] {
    let run = |commands: &[Command]| commands.iter().copied().map(Line::Run).collect::<Vec<_>>();
    let exchange = [ExchangeCommand::Import, ExchangeCommand::ImportPaste, ExchangeCommand::Export];
    let file = [
        vec![Line::Run(Command::New), Line::Run(Command::Open), Line::RecentFiles, Line::Examples],
        run(&[Command::Save, Command::SaveAs]),
        run(&exchange.map(Command::Exchange)),
        run(&[Command::MergeCopy, Command::CourseSheets]),
        run(&[Command::Close, Command::Quit]),
    ];
    let edit = [
        run(&[Command::Undo, Command::Redo]),
        run(&[Command::Palette, Command::FindPlan]),
        run(&ModellingCommand::ALL.map(Command::Modelling)),
    ];
    let view = [run(&Command::THEMES), run(&[Command::ZoomIn, Command::ZoomOut, Command::ZoomReset])];
    [
        ("File", file.join(&Line::Separator)),
        ("Edit", edit.join(&Line::Separator)),
        ("View", view.join(&Line::Separator)),
        ("Help", run(&[Command::Glossary, Command::Shortcuts, Command::About])),
    ]
}

/// Returns whether one of its commands has the focus.
fn show_lines(ui: &mut Ui, cx: &Cx, recent: &Recent, lines: &[Line]) -> bool {
    ui.set_min_width(220.0);
    ui.spacing_mut().item_spacing.y = 0.0;
    ui.spacing_mut().button_padding.x = space::S;
    let mut has_focus = false;
    for &line in lines {
        match line {
            Line::Run(command) => has_focus |= widgets::menu_item(ui, cx, command).has_focus(),
            Line::Separator => _ = ui.separator(),
            Line::RecentFiles if recent.files().is_empty() => {}
            Line::RecentFiles => _ = ui.menu_button("Open recent", |ui| recent_files(ui, cx, recent)),
            Line::Examples => {
                let examples = Example::ALL.map(Command::OpenExample).into_iter().chain([Command::Generate]);
                let lines: Vec<Line> = examples.map(Line::Run).collect();
                ui.menu_button("Examples", |ui| show_lines(ui, cx, recent, &lines));
            }
        }
    }
    has_focus
}

fn recent_files(ui: &mut Ui, cx: &Cx, recent: &Recent) {
    for path in recent.files() {
        if ui.add(Button::new(path.display().to_string()).truncate()).clicked() {
            cx.send(Message::OpenFile(path.clone()));
            ui.close();
        }
    }
}
