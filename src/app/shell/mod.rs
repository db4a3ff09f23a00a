//! What surrounds every view: header, navigation, status bar, notices and the palette.

mod header;
mod help;
mod menus;
mod navigation;
mod notices;
mod palette;
mod status_bar;
mod welcome;

use eframe::egui::Ui;
pub use header::scenario_banner;
pub use help::HelpPage;
pub use welcome::welcome;

use self::{menus::Menus, notices::Notices, palette::Palette};
use super::{command::View, cx::Cx, storage::Storage};

#[derive(Default)]
pub struct Shell {
    pub menus: Menus,
    pub notices: Notices,
    pub help: Option<HelpPage>,
    palette: Option<Palette>,
}

impl Shell {
    pub fn open_palette(&mut self) {
        self.palette = Some(Palette::default());
    }

    /// The panels around the view.
    pub fn frame(&mut self, ui: &mut Ui, cx: &Cx, storage: &Storage, current: View) {
        header::show(ui, cx, storage, &mut self.menus);
        status_bar::show(ui, cx, storage);
        if cx.has_catalog {
            navigation::show(ui, cx, current);
        }
    }

    /// What floats over the view.
    pub fn overlays(&mut self, ui: &mut Ui, cx: &Cx) {
        self.notices.show(ui, cx);
        self.palette.take_if(|palette| palette.show(ui, cx));
        self.help.take_if(|page| page.show(ui));
    }
}
