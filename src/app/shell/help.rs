//! The dialogs of the Help menu.

use eframe::egui::{Grid, ScrollArea, Ui};

use crate::app::{
    command::Command,
    theme::space,
    widgets::{self, Action},
};

#[derive(Clone, Copy)]
pub enum HelpPage {
    Glossary,
    Shortcuts,
    About,
}

const GLOSSARY: [(&str, &str); 11] = [
    (
        "Mastery",
        "How well a student knows one knowledge item, from 0% to 100%. Each course that teaches it adds to it.",
    ),
    (
        "Forgetting",
        "In a term when no course teaches or refreshes an item, mastery falls. With the typical preset, half is left \
         after two years.",
    ),
    ("Objective", "A career, a major or both: what graduates should know, and which courses they must take."),
    ("Profile", "A kind of student: what they know and have passed at the start, and how fast they forget."),
    ("Reachable", "A plan exists that keeps every rule of the program and meets every level of the objective."),
    ("Unreachable", "It is proven that no such plan exists. The Audit view says why, and offers fixes."),
    ("Unknown", "The search ran out of time, or was cancelled, before it found a plan or a proof."),
    ("Estimate", "A drafted, suggested or imported level that nobody has confirmed or edited yet."),
    ("Guaranteed", "Every student who keeps the rules has the objective's levels, whichever courses they choose."),
    ("Firm", "The verdict holds with every estimate 10 points off, and with forgetting half or twice as fast."),
    ("Scenario", "A named set of changes to try out. The current catalog stays as it is until you adopt one."),
];

const CARD_KEYS: [(&str, &str); 4] = [
    ("Move a plan's card to another term", "Shift+Left, Shift+Right"),
    ("Take a card out of the plan", "Delete"),
    ("Pin or unpin a card", "P"),
    ("Put a course or a card in a term", "The term's number"),
];

impl HelpPage {
    /// Returns true when it closes.
    pub fn show(self, ui: &mut Ui) -> bool {
        let (command, width, contents): (_, _, fn(&mut Ui)) = match self {
            Self::Glossary => (Command::Glossary, 560.0, glossary),
            Self::Shortcuts => (Command::Shortcuts, 440.0, shortcuts),
            Self::About => (Command::About, 420.0, about),
        };
        widgets::dialog(ui, command.label(), width, |ui| {
            ScrollArea::vertical()
                .auto_shrink([false, true])
                .max_height(ui.available_height() - 48.0)
                .show(ui, contents);
            if widgets::dialog_buttons(ui, |ui| Action::new("Close").primary().show(ui).clicked()) {
                ui.close();
            }
        })
    }
}

fn glossary(ui: &mut Ui) {
    ui.spacing_mut().item_spacing.y = 2.0;
    for (word, meaning) in GLOSSARY {
        ui.label(widgets::strong(word));
        widgets::hint(ui, meaning);
        ui.add_space(space::S);
    }
}

fn shortcuts(ui: &mut Ui) {
    let commands: Vec<_> = Command::all().map(|command| (command.label(), command.shortcut_text(ui.ctx()))).collect();
    Grid::new("shortcuts").num_columns(2).min_row_height(18.0).show(ui, |ui| {
        for (what, keys) in commands.into_iter().chain(CARD_KEYS.map(|(what, keys)| (what, keys.into()))) {
            if !keys.is_empty() {
                ui.label(what);
                widgets::hint(ui, keys);
                ui.end_row();
            }
        }
    });
}

fn about(ui: &mut Ui) {
    ui.label(concat!("Version ", env!("CARGO_PKG_VERSION")));
    ui.label(concat!(env!("CARGO_PKG_DESCRIPTION"), "."));
    widgets::hint(ui, concat!("Licence: ", env!("CARGO_PKG_LICENSE"), "."));
    widgets::hint(ui, "Set in Inter (SIL Open Font License 1.1), with Material Symbols (Apache License 2.0).");
}
