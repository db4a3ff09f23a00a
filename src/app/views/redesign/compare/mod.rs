//! Two scenarios or two files, side by side.

mod report;
mod side;

use eframe::egui::Ui;
use egui_material_icons::icons::{ICON_ARROW_FORWARD, ICON_COMPARE_ARROWS, ICON_DESCRIPTION};

pub use self::report::{headline, shifts};
use self::side::{Side, SidePicker};
use super::parts;
use crate::{
    app::{
        cx::Cx,
        file_request::FileRequest,
        jobs::Live,
        theme::Tone,
        widgets::{self, Action},
    },
    catalog::{Catalog, ScenarioId},
    formats::exchange,
    redesign::{Comparison, Depth, compare},
    solve::{Monitor, Options},
};

type Compared = Result<Comparison, String>;

#[derive(Default)]
pub struct Compare {
    pickers: [SidePicker; 2],
    /// The scenario that was active when the sides were last chosen for the user.
    followed: Option<Option<ScenarioId>>,
    /// Margins and essential courses take longer, so the rest is shown without waiting for them.
    quick: Live<[Side; 2], Compared>,
    full: Live<[Side; 2], Compared>,
}

impl Compare {
    pub fn show(&mut self, ui: &mut Ui, cx: &Cx) {
        self.follow(cx);
        let sides = self.pickers.each_ref().map(|picker| picker.side.clone());
        let is_trivial = sides[0] == sides[1];
        let quick = (!is_trivial).then(|| current(&mut self.quick, cx, &sides, Depth::Reasons)).flatten();
        let is_complete = |compared: &&Compared| compared.as_ref().map_or(true, |it| it.is_complete);
        let full = quick.filter(is_complete).and_then(|_| current(&mut self.full, cx, &sides, Depth::Full));
        let (is_cancelled, full) = (!quick.iter().chain(&full).all(is_complete), full.filter(is_complete));
        widgets::toolbar(ui, "sides", |ui| {
            self.pickers[0].show(ui, cx, "Compare from");
            ui.label(widgets::icon(ICON_ARROW_FORWARD));
            self.pickers[1].show(ui, cx, "Compare to");
            export_button(ui, cx, &sides, full.and_then(|full| full.as_ref().ok()));
        });
        let mut wants_retry = false;
        parts::scrolling_page(ui, |ui| match full.or(quick) {
            _ if is_cancelled => wants_retry = parts::cancelled(ui, "The comparison was cancelled."),
            _ if is_trivial => {
                let text = "Choose two different sides above: the current catalog, a scenario or a file.";
                widgets::empty_state(ui, ICON_COMPARE_ARROWS, "Nothing to compare yet", text, |_| {});
            }
            None => widgets::working(ui, "Checking every objective on both sides…"),
            Some(Err(error)) => drop(widgets::banner(ui, Tone::Bad, error, |_| {})),
            Some(Ok(comparison)) => report::show(ui, cx, comparison, &sides, full.is_some()),
        });
        if wants_retry {
            (self.quick, self.full) = Default::default();
        }
    }

    /// Compares the base with the active scenario whenever that changes, or a side is gone.
    fn follow(&mut self, cx: &Cx) {
        let active = cx.document.scenario().map(|scenario| scenario.id.clone());
        let is_new = self.followed.replace(active.clone()) != Some(active.clone());
        if is_new || self.pickers.iter().any(|picker| !picker.side.exists(cx)) {
            let scenario = active.or_else(|| cx.document.base().scenarios.iter().next().map(|first| first.id.clone()));
            self.pickers[0].side = Side::Base;
            self.pickers[1].side = scenario.map_or(Side::Base, Side::Scenario);
        }
    }
}

fn current<'a>(
    live: &'a mut Live<[Side; 2], Compared>,
    cx: &Cx,
    sides: &[Side; 2],
    depth: Depth,
) -> Option<&'a Compared> {
    let prepare = || {
        let (base, sides) = (cx.document.base().clone(), sides.clone());
        move |_: &Catalog, monitor: &Monitor| {
            let (old, new) = (sides[0].catalog(&base)?, sides[1].catalog(&base)?);
            Ok(compare(&old, &new, depth, &Options::default(), monitor))
        }
    };
    live.get(cx, sides.clone(), "Comparing", prepare).filter(|answer| !answer.stale).map(|answer| answer.value)
}

fn export_button(ui: &mut Ui, cx: &Cx, sides: &[Side; 2], comparison: Option<&Comparison>) {
    let button = Action::new("Export as a proposal…").icon(ICON_DESCRIPTION).enabled(comparison.is_some()).show(ui);
    if let Some(comparison) = comparison.filter(|_| button.clicked()) {
        let base = cx.document.base();
        let page =
            exchange::proposal(comparison, sides.each_ref().map(|side| side.name(base)), sides[1].description(base));
        let request = FileRequest::save("Export a proposal", "proposal.html").filter("Web page", &["html"]);
        cx.save_file(request, move |_, _| Ok(page.into_bytes()));
    }
}
