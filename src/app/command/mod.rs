//! Everything that a menu, a shortcut or the palette can do, each with its words and keys.

mod example;
mod exchange;
mod modelling;
mod view;

use eframe::egui::{Context, Key, KeyboardShortcut, Modifiers, ThemePreference};

pub use self::{
    example::Example,
    exchange::ExchangeCommand,
    modelling::ModellingCommand,
    view::{Editor, View},
};
use super::document::Document;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Command {
    New,
    Open,
    OpenExample(Example),
    Generate,
    Save,
    SaveAs,
    MergeCopy,
    CourseSheets,
    Exchange(ExchangeCommand),
    Close,
    Quit,
    Undo,
    Redo,
    Palette,
    OpenMenus,
    NextRegion,
    PreviousRegion,
    FindPlan,
    Modelling(ModellingCommand),
    Show(View),
    Theme(ThemePreference),
    ZoomIn,
    ZoomOut,
    ZoomReset,
    Glossary,
    Shortcuts,
    About,
}

impl Command {
    pub const THEMES: [Self; 3] =
        [Self::Theme(ThemePreference::Light), Self::Theme(ThemePreference::Dark), Self::Theme(ThemePreference::System)];

    /// They move the focus, so they mean something only as keys.
    pub const FOCUS_MOVES: [Self; 3] = [Self::OpenMenus, Self::NextRegion, Self::PreviousRegion];

    pub fn all() -> impl Iterator<Item = Self> {
        [Self::New, Self::Open, Self::Save, Self::SaveAs, Self::Undo, Self::Redo, Self::Palette, Self::FindPlan]
            .into_iter()
            .chain(Self::FOCUS_MOVES)
            .chain(View::ALL.map(Self::Show))
            .chain(ModellingCommand::ALL.map(Self::Modelling))
            .chain([Self::MergeCopy, Self::CourseSheets])
            .chain(ExchangeCommand::ALL.map(Self::Exchange))
            .chain(Example::ALL.map(Self::OpenExample))
            .chain([Self::Generate, Self::Close, Self::Quit])
            .chain(Self::THEMES)
            .chain([Self::ZoomIn, Self::ZoomOut, Self::ZoomReset, Self::Glossary, Self::Shortcuts, Self::About])
    }

    /// The label and the tooltip.
    pub fn words(self) -> (&'static str, &'static str) {
        match self {
            Self::New => ("New catalog", "Start from an empty catalog"),
            Self::Open => ("Open…", "Open a catalog file"),
            Self::OpenExample(example) => example.words(),
            Self::Generate => ("Generate a catalog…", "Make a random catalog for experiments"),
            Self::Save => ("Save", "Save the catalog with its plans and scenarios"),
            Self::SaveAs => ("Save as…", "Save the catalog under another name"),
            Self::MergeCopy => {
                ("Merge a colleague's copy…", "Take in the edits of a copy that came by mail or from a sync tool")
            }
            Self::CourseSheets => ("Course sheets…", "Ask teachers what their courses teach, and see who has answered"),
            Self::Exchange(command) => command.words(),
            Self::Close => ("Close catalog", "Return to the welcome screen"),
            Self::Quit => ("Quit", "Close Coursewright"),
            Self::Undo => ("Undo", "Take back the last edit"),
            Self::Redo => ("Redo", "Make the undone edit again"),
            Self::Palette => ("Find anything…", "Find any entry or command"),
            Self::OpenMenus => ("Open the menus", "The arrow keys then move through them"),
            Self::NextRegion => ("Next part of the window", "Jump on, as from the toolbar to the plan"),
            Self::PreviousRegion => ("Previous part of the window", "Jump back, as from the plan to the toolbar"),
            Self::FindPlan => ("Find a plan", "Search for a plan that reaches the objective chosen in the Plan view"),
            Self::Modelling(command) => command.words(),
            Self::Show(view) => view.words(),
            Self::Theme(ThemePreference::Light) => ("Light theme", "Best on a projector"),
            Self::Theme(ThemePreference::Dark) => ("Dark theme", "Light text on a dark ground"),
            Self::Theme(ThemePreference::System) => ("System theme", "Follow the system's setting"),
            Self::ZoomIn => ("Zoom in", "Make everything larger"),
            Self::ZoomOut => ("Zoom out", "Make everything smaller"),
            Self::ZoomReset => ("Actual size", "Return to 100% zoom"),
            Self::Glossary => ("How it works", "Mastery, forgetting and the verdicts in a few lines"),
            Self::Shortcuts => ("Keyboard shortcuts", "List every shortcut"),
            Self::About => ("About Coursewright", "The version and the licence"),
        }
    }

    pub fn label(self) -> &'static str {
        self.words().0
    }

    /// The first is the one that menus show.
    pub fn shortcuts(self) -> Vec<KeyboardShortcut> {
        let plain = |key| KeyboardShortcut::new(Modifiers::NONE, key);
        let ctrl = |key| KeyboardShortcut::new(Modifiers::COMMAND, key);
        let ctrl_shift = |key| KeyboardShortcut::new(Modifiers::COMMAND | Modifiers::SHIFT, key);
        match self {
            Self::New => vec![ctrl(Key::N)],
            Self::Open => vec![ctrl(Key::O)],
            Self::Save => vec![ctrl(Key::S)],
            Self::SaveAs => vec![ctrl_shift(Key::S)],
            Self::Close => vec![ctrl(Key::W)],
            Self::Quit => vec![ctrl(Key::Q)],
            Self::Undo => vec![ctrl(Key::Z)],
            Self::Redo => vec![ctrl_shift(Key::Z), ctrl(Key::Y)],
            Self::Palette => vec![ctrl(Key::K)],
            Self::FindPlan => vec![plain(Key::F5)],
            Self::OpenMenus => vec![plain(Key::F10)],
            Self::NextRegion => vec![plain(Key::F6)],
            Self::PreviousRegion => vec![KeyboardShortcut::new(Modifiers::SHIFT, Key::F6)],
            Self::Show(view) => view.key().map(ctrl).into_iter().collect(),
            Self::Exchange(command) => command.shortcut().into_iter().collect(),
            Self::ZoomIn => vec![ctrl(Key::Plus), ctrl(Key::Equals)],
            Self::ZoomOut => vec![ctrl(Key::Minus)],
            Self::ZoomReset => vec![ctrl(Key::Num0)],
            Self::Glossary => vec![plain(Key::F1)],
            _ => Vec::new(),
        }
    }

    pub fn shortcut_text(self, ctx: &Context) -> String {
        self.shortcuts().first().map(|keys| ctx.format_shortcut(keys)).unwrap_or_default()
    }

    /// `document` is `None` on the welcome screen.
    pub fn is_enabled(self, document: Option<&Document>) -> bool {
        match self {
            Self::Undo => document.and_then(Document::undo_label).is_some(),
            Self::Redo => document.and_then(Document::redo_label).is_some(),
            Self::Save | Self::SaveAs | Self::Close | Self::FindPlan | Self::Show(_) => document.is_some(),
            Self::MergeCopy | Self::CourseSheets => document.is_some(),
            Self::Modelling(command) => document.is_some_and(|document| command.obstacle(document).is_none()),
            Self::Exchange(command) => document.is_some() || !command.needs_catalog(),
            _ => true,
        }
    }

    /// The command whose shortcut was pressed in this frame.
    pub fn pressed(ctx: &Context) -> Option<Self> {
        let mut bound: Vec<_> =
            Self::all().flat_map(|command| command.shortcuts().into_iter().map(move |keys| (keys, command))).collect();
        // egui ignores an extra Shift, so Ctrl+Shift+S has to be tried before Ctrl+S.
        bound.sort_by_key(|(keys, _)| !keys.modifiers.shift);
        ctx.input_mut(|input| bound.into_iter().find(|(keys, _)| input.consume_shortcut(keys)))
            .map(|(_, command)| command)
    }

    /// The label, which for Undo and Redo names the edit.
    pub fn full_label(self, document: &Document) -> String {
        let edit = match self {
            Self::Undo => document.undo_label(),
            Self::Redo => document.redo_label(),
            _ => None,
        };
        edit.map_or_else(|| self.label().into(), |edit| format!("{}: {edit}", self.label()))
    }
}
