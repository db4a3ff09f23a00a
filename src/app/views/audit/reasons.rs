//! Why an objective is out of reach, with links, and a plot where forgetting is the cause.

use std::sync::Arc;

use eframe::egui::{Align2, CollapsingHeader, Frame, Margin, Ui};
use egui_plot::{GridMark, HLine, Line, LineStyle, Points, Text};

use crate::{
    app::{
        cx::Cx,
        jobs::Live,
        theme::{Tone, colors, space},
        widgets::{self, Prose},
    },
    audit::{self, Explanation, Fade},
    catalog::{Catalog, Entry, Level, ProfileId, Term},
    problem::{Calendar, Case, Problem},
    solve::{self, Monitor, Options, Verdict},
};

/// Where there is little room.
const BRIEF: usize = 3;
/// A conflict that was not reduced in time can have thousands.
const MOST_RULES: usize = 60;
const DEEPEST_INDENT: usize = 3;

/// The explanation of one case, kept current.
#[derive(Default)]
pub struct Reasons(Live<Case, Explained>);

pub struct Explained {
    pub verdict: Verdict,
    profile: Option<ProfileId>,
    /// Only for a case that is unreachable.
    pub explanation: Option<Arc<Explanation>>,
    reasons: Vec<Prose>,
    rules: Vec<Prose>,
}

impl Reasons {
    /// `None` while the answer for the catalog as it is now is being worked out.
    pub fn get(&mut self, cx: &Cx, case: &Case) -> Option<&Explained> {
        let prepare = || {
            let (case, known) = (case.clone(), cx.audit.verdict(case));
            move |catalog: &Catalog, monitor: &Monitor| Explained::new(catalog, &case, known, monitor)
        };
        let answer = self.0.get_for_rules(cx, case.clone(), "Explaining the verdict", prepare)?;
        (!answer.stale).then_some(answer.value)
    }

    /// As a list of sentences, which is easier to read in a narrow panel.
    pub fn show_in_brief(&mut self, ui: &mut Ui, cx: &Cx, case: &Case) {
        match self.get(cx, case) {
            Some(explained) => explained.reasons.iter().take(BRIEF).for_each(|reason| reason.show_as_list(ui, cx)),
            None => widgets::working(ui, "Looking for the reason…"),
        }
    }
}

impl Explained {
    fn new(catalog: &Catalog, case: &Case, known: Option<Verdict>, monitor: &Monitor) -> Self {
        let (options, problem) = (Options::default(), Problem::compile(catalog, case).ok());
        let decide = || problem.as_ref().map(|problem| solve::solve(problem, &options, monitor).verdict);
        let verdict = known.filter(|&known| known != Verdict::Unknown).or_else(decide).unwrap_or(Verdict::Unknown);
        let unreachable = problem.filter(|_| verdict == Verdict::Unreachable);
        let explanation =
            unreachable.map(|problem| Arc::new(audit::explain(catalog, case, &problem, &options, monitor)));
        let reasons = explanation.iter().flat_map(|it| &it.reasons).map(|it| Prose::new(catalog, &it.text, &it.links));
        let rules = explanation
            .iter()
            .flat_map(|it| &it.citations)
            .take(MOST_RULES)
            .map(|it| Prose::new(catalog, &it.text, &it.links));
        Self { verdict, profile: case.profile.clone(), reasons: reasons.collect(), rules: rules.collect(), explanation }
    }

    pub fn show(&self, ui: &mut Ui, cx: &Cx) {
        let Some(explanation) = &self.explanation else { return };
        ui.add_space(space::XS);
        widgets::heading(ui, format!("Why: {}", explanation.root_kind().title().to_lowercase()));
        for (reason, prose) in explanation.reasons.iter().zip(&self.reasons) {
            let indent = (reason.depth.min(DEEPEST_INDENT) as f32 * space::M) as i8;
            let block =
                Frame::new().inner_margin(Margin { left: indent, ..Margin::ZERO }).show(ui, |ui| prose.show(ui, cx));
            if reason.depth > 0 {
                let rect = block.response.rect;
                ui.painter().vline(rect.left() + f32::from(indent) - 7.0, rect.y_range(), (2.0, colors(ui).border));
            }
        }
        if let Some(fade) = explanation.reasons.iter().find_map(|reason| reason.fade.as_ref()) {
            plot_fade(ui, cx, fade, Calendar::of(cx.catalog(), self.profile.as_ref()));
        }
        if !cx.catalog().knowledge.is_empty() {
            widgets::status_line(ui, Tone::Neutral, explanation.without_forgetting_in_words());
        }
    }

    pub fn show_rules(&self, ui: &mut Ui, cx: &Cx) {
        let Some(explanation) = self.explanation.as_ref().filter(|_| !self.rules.is_empty()) else { return };
        ui.add_space(space::S);
        CollapsingHeader::new("The rules that cannot all be kept").show(ui, |ui| {
            self.rules.iter().for_each(|rule| rule.show(ui, cx));
            if let more @ 1.. = explanation.citations.len() - self.rules.len() {
                widgets::hint(ui, format!("And {more} more."));
            }
            widgets::hint(
                ui,
                if explanation.conflict.is_minimal {
                    "Without any one of these, the rest could be kept."
                } else {
                    "Time ran out before this list was cut to the fewest rules."
                },
            );
        });
    }
}

fn plot_fade(ui: &mut Ui, cx: &Cx, fade: &Fade, calendar: Calendar) {
    let (colors, catalog) = (colors(ui), cx.catalog());
    let name = catalog.knowledge.get(&fade.item).map_or(fade.item.as_str(), Entry::label);
    let best: Vec<[f64; 2]> = fade.best.iter().map(|(term, level)| [term.number() as f64, level.percent()]).collect();
    let (Some(&[first, _]), Some(&end)) = (best.first(), best.last()) else { return };
    let term_name = |mark: GridMark, _: &_| match mark.value as usize {
        0 => "Start".into(),
        term => calendar.term_name(Term::new(term)).replacen("Year ", "Y", 1),
    };
    let marks = |values: Vec<f64>, step_size| values.into_iter().map(|value| GridMark { value, step_size }).collect();
    // Names are skipped where they would overlap.
    let letters = catalog.program.seasons.iter().map(|season| season.chars().count() + 3).max().unwrap_or(0).max(7);
    let stride =
        ((best.len() * letters) as f32 * 7.6 / (ui.available_width() - 40.0).max(1.0)).ceil().max(1.0) as usize;
    widgets::figure(ui, cx, &format!("{name} at the end of each term, at best"), |ui| {
        widgets::small_print(ui);
        widgets::plot(ui, "fade")
            .height(120.0)
            .default_x_bounds(first - 0.5, end[0] + 0.5)
            .default_y_bounds(-20.0, 120.0)
            .x_grid_spacer(|_| {
                marks(best.iter().rev().step_by(stride).map(|point| point[0]).collect(), stride as f64 * 2.0)
            })
            .y_grid_spacer(|_| marks(vec![0.0, 50.0, 100.0], 100.0))
            .x_axis_formatter(term_name)
            .y_axis_formatter(|mark, _| format!("{}%", mark.value))
            .show(ui, |plot| {
                plot.line(Line::new("The most in any plan", best.clone()).color(colors.series(0)).width(2.0));
                let needed = HLine::new(format!("Needed: {}", fade.needed), fade.needed.percent());
                plot.hline(needed.color(colors.bad).style(LineStyle::dashed_loose()));
                plot.points(Points::new("", vec![end]).color(colors.bad).radius(4.5));
                let mut note = |level: f64, text: String, anchor| {
                    plot.text(Text::new("", [end[0] + 0.4, level].into(), text).anchor(anchor).color(colors.bad));
                };
                note(fade.needed.percent() + 2.0, format!("{} needed", fade.needed), Align2::RIGHT_BOTTOM);
                note(
                    end[1] - 5.0,
                    format!("{} left", Level::from_fraction(end[1] / 100.0).shown_beside(fade.needed)),
                    Align2::RIGHT_TOP,
                );
            });
    });
}
