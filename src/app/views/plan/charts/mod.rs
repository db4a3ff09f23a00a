//! The panel under the grid.

mod convergence;
mod heat_map;
mod mastery;
mod trade_offs;

pub use convergence::thinned;
use eframe::egui::{Align2, Rangef, Rect, RichText, Ui, pos2};
use egui_material_icons::icons::{ICON_CLOSE_FULLSCREEN, ICON_OPEN_IN_FULL};

use self::{heat_map::HeatMap, mastery::Curves, trade_offs::TradeOffs};
use super::{frame::PlanFrame, layout::TermAxis, term_header::fitting_term_name};
use crate::{
    app::{
        theme::{colors, font, space},
        views::graduation::Graduation,
        widgets,
    },
    catalog::Catalog,
    solve::Generation,
};

/// The strip under a chart that names the terms.
const AXIS_HEIGHT: f32 = 16.0;

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Tab {
    #[default]
    Mastery,
    HeatMap,
    TradeOffs,
    Graduation,
    Convergence,
}

#[derive(Default)]
pub struct Charts {
    pub tab: Tab,
    /// Whether the charts take the grid's place too.
    pub enlarged: bool,
    pub trade_offs: TradeOffs,
    curves: Curves,
    heat_map: HeatMap,
    graduation: Graduation,
}

impl Charts {
    pub fn show(&mut self, ui: &mut Ui, frame: &PlanFrame, axis: TermAxis, convergence: &[Generation]) {
        let is_converging = !convergence.is_empty() || frame.searching && self.tab == Tab::Convergence;
        let tabs = tabs(frame.catalog(), is_converging);
        if tabs.iter().all(|&(tab, _)| tab != self.tab) {
            self.tab = tabs[0].0;
        }
        let objective = frame.scored.case.objective_label(frame.catalog());
        let (title, about) = match self.tab {
            Tab::Mastery => ("Mastery by term", "● level needed and met   × missed   – – without forgetting"),
            Tab::HeatMap => ("Knowledge by term", "Mastery at each term's end. ● taught or refreshed"),
            Tab::TradeOffs => ("Trade-offs", "Each point is a plan. Click one to see it."),
            Tab::Graduation => ("Graduation by term", "Simulated, with failures taken as independent"),
            Tab::Convergence => ("Convergence", "Fitness f: 0 is a plan with no gap at all"),
        };
        let (shown, mut tab) = (self.tab, self.tab);
        let header = |ui: &mut Ui| {
            let (icon, name) = if self.enlarged {
                (ICON_CLOSE_FULLSCREEN, "Show the grid again")
            } else {
                (ICON_OPEN_IN_FULL, "Enlarge the chart")
            };
            self.enlarged ^= widgets::icon_button(ui, icon, name).clicked();
            widgets::left_aligned(ui, |ui| {
                widgets::tabs(ui, &mut tab, &tabs);
                widgets::truncated(ui, RichText::new(about).font(font::small()).color(colors(ui).text_weak));
            });
        };
        widgets::figure_under(ui, frame.cx, &format!("{title}: {objective}"), header, |ui| match shown {
            Tab::Mastery => self.curves.show(ui, frame, axis),
            Tab::HeatMap => self.heat_map.show(ui, frame, axis),
            Tab::TradeOffs => self.trade_offs.show(ui, frame),
            Tab::Graduation if frame.searching => widgets::working(ui, "Waiting for the plan…"),
            Tab::Graduation if frame.scored.is_empty() => drop(widgets::hint(ui, "Students need a plan to follow.")),
            Tab::Graduation => self.graduation.show(ui, frame.cx, &frame.scored.plan),
            Tab::Convergence => convergence::show(ui, convergence),
        });
        self.tab = tab;
    }
}

/// Never empty. A catalog without knowledge has no use for the charts of it.
fn tabs(catalog: &Catalog, is_converging: bool) -> Vec<(Tab, &'static str)> {
    let mut tabs = Vec::new();
    if !catalog.knowledge.is_empty() {
        tabs.extend([(Tab::Mastery, "Mastery"), (Tab::HeatMap, "Heat map"), (Tab::TradeOffs, "Trade-offs")]);
    }
    tabs.push((Tab::Graduation, "Graduation"));
    tabs.extend(is_converging.then_some((Tab::Convergence, "Convergence")));
    tabs
}

/// Names the terms along the bottom of `room`, and returns what is left above them.
fn name_terms(ui: &Ui, frame: &PlanFrame, axis: TermAxis, room: Rect) -> Rect {
    let painter = ui.painter_at(Rect::from_x_y_ranges(axis.visible, room.y_range()));
    let ink = colors(ui).text_weak;
    for term in frame.scored.problem.terms().iter() {
        let span: Rangef = axis.span(term);
        let name = fitting_term_name(&frame.term_name(term), span.span());
        let name = widgets::elided(ui, &name, font::tiny(), ink, span.span() - space::XS, 1);
        painter.galley(
            Align2::CENTER_BOTTOM.anchor_size(pos2(span.center(), room.bottom()), name.size()).min,
            name,
            ink,
        );
    }
    room.with_max_y(room.bottom() - AXIS_HEIGHT)
}
