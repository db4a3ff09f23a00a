//! "Every student will": the audit's matrix as guarantees.

mod bar;
mod live;
mod panel;
#[cfg(test)]
mod tests;
mod ways;

use eframe::egui::{Rect, Ui};
use egui_material_icons::{
    MaterialIcon,
    icons::{ICON_BLOCK, ICON_HELP, ICON_HOURGLASS_TOP, ICON_REFRESH, ICON_REMOVE_MODERATOR, ICON_VERIFIED_USER},
};

use self::{live::LiveGuarantees, panel::GuaranteePanel};
use super::{face::Face, matrix};
use crate::{
    app::{
        cx::Cx,
        theme::{Tone, colors, font},
        widgets::{self, Action},
    },
    problem::{Case, counted},
    solve::{Assurance, Verdict},
};

#[derive(Default)]
pub struct Guarantees {
    live: LiveGuarantees,
    panel: GuaranteePanel,
    selected: Option<Case>,
}

/// `None` is a verdict that has not arrived.
fn look(verdict: Option<Assurance>) -> (Tone, MaterialIcon, &'static str) {
    let (tone, icon) = match verdict {
        Some(Assurance::Guaranteed) => (Tone::Good, ICON_VERIFIED_USER),
        Some(Assurance::NotGuaranteed) => (Tone::Warning, ICON_REMOVE_MODERATOR),
        Some(Assurance::NoValidPlan) => (Tone::Bad, ICON_BLOCK),
        Some(Assurance::Unknown) => (Tone::Neutral, ICON_HELP),
        None => (Tone::Neutral, ICON_HOURGLASS_TOP),
    };
    (tone, icon, verdict.map_or("Checking…", Assurance::label))
}

impl Guarantees {
    /// Call in each frame that shows them, before they are drawn.
    pub fn refresh(&mut self, cx: &Cx) {
        self.live.refresh(cx);
        self.selected.take_if(|case| !cx.audit.cases().contains(case));
        if self.selected.is_none() {
            // The first case that is not guaranteed, once it is known to be the first.
            let cases = cx.audit.cases();
            let first = cases.iter().find(|case| self.live.verdict(case) != Some(Assurance::Guaranteed));
            self.selected = first.or(cases.first()).filter(|case| self.live.verdict(case).is_some()).cloned();
        }
    }

    pub fn show_panel(&mut self, ui: &mut Ui, cx: &Cx) {
        match &self.selected {
            Some(case) => self.panel.show(ui, cx, case, self.live.current(case)),
            None => widgets::working(ui, "Checking every graduate…"),
        }
    }

    pub fn show_matrix(&mut self, ui: &mut Ui, cx: &Cx) {
        self.summary(ui, cx);
        matrix::table(ui, cx, |ui, case, rect| self.cell(ui, cx, case, rect), legend);
    }

    fn summary(&mut self, ui: &mut Ui, cx: &Cx) {
        let verdicts: Option<Vec<Assurance>> = cx.audit.cases().iter().map(|case| self.live.verdict(case)).collect();
        let has_unknown = verdicts.as_ref().is_some_and(|verdicts| verdicts.contains(&Assurance::Unknown));
        let title = verdicts.map_or("Checking every graduate…".into(), |verdicts| {
            let columns = cx.catalog().profiles.len().max(1);
            let rows = verdicts.chunks(columns);
            let guaranteed = rows.clone().filter(|row| row.iter().all(|&it| it == Assurance::Guaranteed)).count();
            let doubt = if has_unknown { "At least " } else { "" };
            let whom = if columns > 1 { " for every profile" } else { "" };
            format!("{doubt}{guaranteed} of {} guaranteed{whom}", counted(rows.len(), "objective"))
        });
        widgets::right_aligned(ui, |ui| {
            if has_unknown && Action::new("Search longer").icon(ICON_REFRESH).show(ui).clicked() {
                self.live.search_longer(cx);
            }
            widgets::left_aligned(ui, |ui| widgets::truncated(ui, widgets::strong(title).font(font::heading())));
        });
        widgets::hint(ui, "Click a verdict to see the least that a graduate can have, and what would raise it.");
    }

    fn cell(&mut self, ui: &mut Ui, cx: &Cx, case: &Case, rect: Rect) {
        let cell = self.live.cell(case);
        let (tone, icon, word) = look(cell.map(|cell| cell.found.verdict));
        let mut face = Face::new(tone, icon, word, cell.is_some_and(|cell| cell.stale));
        let has_levels = cx.catalog().objectives.get(&case.objective).is_some_and(|own| !own.requires.is_empty());
        let footnote = match (self.live.verdict(case), cx.audit.verdict(case)) {
            (Some(Assurance::Guaranteed), _) => Some(if has_levels { "proven" } else { "asks no levels" }),
            (Some(Assurance::NotGuaranteed), Some(Verdict::Reachable)) => Some("some can"),
            (Some(Assurance::NotGuaranteed), Some(Verdict::Unreachable)) => Some("none can"),
            _ => None,
        };
        face.footnote = footnote.map(|text| (text, colors(ui).text_weak));
        let response = face.show(ui, cx, case, rect, self.selected.as_ref() == Some(case));
        if response.on_hover_text(face.name(cx, case)).clicked() {
            self.selected = Some(case.clone());
        }
    }
}

fn legend(ui: &mut Ui) {
    for verdict in [Assurance::Guaranteed, Assurance::NotGuaranteed, Assurance::NoValidPlan, Assurance::Unknown] {
        matrix::legend_line(ui, look(Some(verdict)), verdict.meaning());
    }
}
