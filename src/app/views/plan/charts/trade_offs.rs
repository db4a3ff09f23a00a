//! The Pareto front of objective shortfall against prerequisite risk.

use std::time::Duration;

use eframe::egui::{Frame, Margin, Panel, ScrollArea, Ui};
use egui_plot::{HoverPosition, Line, PlotPoint, Points};

use crate::{
    app::{
        document::Revision,
        jobs::Task,
        theme::colors,
        views::plan::frame::{PlanFrame, Request},
        widgets::{self, Action, Row},
    },
    problem::{Case, Metrics, Problem},
    solve::{
        Options,
        paper::{TradeOff, pareto_front},
    },
};

const TIME_LIMIT: Duration = Duration::from_secs(4);
/// How near a click must be to a point, in points.
const REACH: f32 = 16.0;

#[derive(Default)]
pub struct TradeOffs {
    task: Task<Vec<TradeOff>>,
    /// What `front` was found for, or is being found for.
    asked: Option<(Case, Revision)>,
    front: Vec<TradeOff>,
}

impl TradeOffs {
    pub fn show(&mut self, ui: &mut Ui, frame: &PlanFrame) {
        let question = (frame.scored.case.clone(), frame.cx.document.rules_revision());
        if self.asked.as_ref() != Some(&question) {
            *self = Self::default();
        }
        if let Some(reply) = self.task.take() {
            self.front = reply.value;
        }
        if self.task.is_running() {
            widgets::working(ui, "Searching for trade-offs…");
        } else if !self.front.is_empty() {
            let look = Frame::new().inner_margin(Margin { right: 16, ..Default::default() });
            let list = Panel::left("front").frame(look).show_separator_line(false).resizable(false).exact_size(230.0);
            list.show(ui, |ui| self.list(ui, frame));
            self.plot(ui, frame);
        } else {
            widgets::hint(
                ui,
                "A student may come nearer the objective by entering courses without all that they need. \
                 This shows how much nearer, for how much risk.",
            );
            if Action::new("Find the trade-offs").show(ui).clicked() {
                let plan = frame.scored.plan.clone();
                let time_limit = frame.settings.options.time_limit.min(TIME_LIMIT);
                let options = Options { time_limit, ..frame.settings.options.clone() };
                self.task.start(frame.cx, "Finding trade-offs", move |catalog, monitor| {
                    let problem = Problem::compile_plan(catalog, &plan);
                    problem.map(|problem| pareto_front(&problem, &options, monitor)).unwrap_or_default()
                });
                self.asked = Some(question);
            }
        }
    }

    fn list(&self, ui: &mut Ui, frame: &PlanFrame) {
        ui.spacing_mut().item_spacing.y = 0.0;
        ScrollArea::vertical().auto_shrink(false).min_scrolled_height(0.0).show(ui, |ui| {
            let is_free = self.front.iter().any(|point| point.metrics.objective + point.metrics.prerequisites == 0.0);
            widgets::hint(ui, if is_free { "It can be reached with no risk" } else { "The best that were found" });
            for point in &self.front {
                if Row::new(&in_words(point.metrics)).selected(is_shown(frame, point)).show(ui).clicked() {
                    load(frame, point);
                }
            }
        });
    }

    fn plot(&self, ui: &mut Ui, frame: &PlanFrame) {
        let colors = colors(ui);
        widgets::small_print(ui);
        let place = |point: &TradeOff| [100.0 * point.metrics.prerequisites, 100.0 * point.metrics.objective];
        let points: Vec<[f64; 2]> = self.front.iter().map(place).collect();
        let shown: Vec<[f64; 2]> = self.front.iter().filter(|point| is_shown(frame, point)).map(place).collect();
        let describe = |hovered: &HoverPosition| match *hovered {
            HoverPosition::NearDataPoint { position, .. } => {
                Some(format!("{:.1}% short\n{:.2}% risk", position.y, position.x))
            }
            HoverPosition::Elsewhere { .. } => None,
        };
        let plot = widgets::plot(ui, "trade-offs").label_formatter(describe).include_x(0.0).include_y(0.0);
        let plot = plot.x_axis_label("Prerequisite risk (%)").y_axis_label("Shortfall (%)").include_y(1.0);
        let drawn = plot.include_x(0.1).set_margin_fraction([0.05, 0.12].into()).show(ui, |plot| {
            plot.line(Line::new("", points.clone()).color(colors.border_strong));
            plot.points(Points::new("", points.clone()).color(colors.series(0)).radius(4.5));
            plot.points(Points::new("", shown).color(colors.text).filled(false).radius(9.0));
        });
        if let Some(pointer) = drawn.response.interact_pointer_pos().filter(|_| drawn.response.clicked()) {
            let distance = |point: &&TradeOff| {
                drawn.transform.position_from_point(&PlotPoint::from(place(point))).distance(pointer)
            };
            let near = self.front.iter().filter(|point| distance(point) <= REACH);
            near.min_by(|a, b| distance(a).total_cmp(&distance(b))).into_iter().for_each(|point| load(frame, point));
        }
    }
}

fn is_shown(frame: &PlanFrame, point: &TradeOff) -> bool {
    frame.scored.schedule == point.schedule
}

fn in_words(metrics: Metrics) -> String {
    format!("{:.1}% short, {:.2}% risk", 100.0 * metrics.objective, 100.0 * metrics.prerequisites)
}

fn load(frame: &PlanFrame, point: &TradeOff) {
    let name = format!("Trade-off: {}", in_words(point.metrics));
    frame.request(Request::Preview { name, terms: point.schedule.to_ids(frame.catalog()) });
}
