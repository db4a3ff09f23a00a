//! A curve for each chosen knowledge item, on the grid's term axis.

use eframe::egui::{Align2, Color32, Margin, Rect, RichText, ScrollArea, Sense, Ui, UiBuilder, Vec2, pos2, vec2};
use egui_material_icons::icons::{ICON_CLOSE, ICON_RESTART_ALT};
use egui_plot::{GridMark, HoverPosition, Line, LineStyle, MarkerShape, PlotBounds, PlotUi, Points};

use super::name_terms;
use crate::{
    app::{
        theme::{Colors, colors, font, space},
        views::plan::{frame::PlanFrame, layout::TermAxis},
        widgets::{self, Picker},
    },
    catalog::{Entry, ItemIndex, KnowledgeId, Level, Term},
    problem::Trajectory,
};

/// As many as there are colours.
const MOST_BY_DEFAULT: usize = 8;
const PERCENT_RANGE: [f64; 2] = [-5.0, 106.0];
const SCALE_WIDTH: f32 = 34.0;

#[derive(Default)]
pub struct Curves {
    /// `None` follows the selected course, or else the objective and the prerequisites that are missed.
    chosen: Option<Vec<KnowledgeId>>,
}

impl Curves {
    pub fn show(&mut self, ui: &mut Ui, frame: &PlanFrame, axis: TermAxis) {
        let room = ui.available_rect_before_wrap();
        let items = self.items(frame);
        let legend = room.with_max_x(axis.visible.min - SCALE_WIDTH);
        let pointed = ui.scope_builder(UiBuilder::new().max_rect(legend), |ui| self.legend(ui, frame, &items)).inner;
        let area = Rect::from_x_y_ranges(axis.visible, name_terms(ui, frame, axis, room).y_range());
        ui.scope_builder(UiBuilder::new().max_rect(area), |ui| plot(ui, frame, axis, &items, pointed));
        ui.advance_cursor_after_rect(room);
    }

    fn items(&self, frame: &PlanFrame) -> Vec<ItemIndex> {
        if let Some(chosen) = &self.chosen {
            return chosen.iter().filter_map(|id| frame.catalog().knowledge.position(id)).map(ItemIndex::new).collect();
        }
        let problem = &frame.scored.problem;
        let planned = frame.scored.placements().flat_map(|(_, course)| &problem.courses[course].needs);
        let missed = frame.scored.placements().flat_map(|(term, course)| {
            let trajectory = &frame.scored.score.trajectory;
            problem.courses[course]
                .needs
                .iter()
                .filter(move |need| trajectory.level(need.item, term.previous()) < need.level)
        });
        let distinct: indexmap::IndexSet<ItemIndex> = match frame.selected.map(|course| &problem.courses[course]) {
            Some(course) => course
                .needs
                .iter()
                .map(|need| need.item)
                .chain(course.lessons.iter().map(|lesson| lesson.item))
                .collect(),
            None if problem.goals.is_empty() => planned.map(|need| need.item).collect(),
            None => problem.goals.iter().chain(missed).map(|need| need.item).collect(),
        };
        distinct.into_iter().take(MOST_BY_DEFAULT).collect()
    }

    /// Returns the item under the pointer.
    fn legend(&mut self, ui: &mut Ui, frame: &PlanFrame, items: &[ItemIndex]) -> Option<ItemIndex> {
        let knowledge = &frame.catalog().knowledge;
        let ids = || items.iter().map(|&item| knowledge[item].id.clone());
        let mut pointed = None;
        ui.spacing_mut().item_spacing = vec2(space::XS, 0.0);
        ui.spacing_mut().interact_size.y = 19.0;
        ui.spacing_mut().button_padding = vec2(space::XS, 2.0);
        ScrollArea::vertical()
            .id_salt("legend")
            .content_margin(Margin { right: 8, ..Margin::ZERO })
            .auto_shrink(false)
            .min_scrolled_height(0.0)
            .show(ui, |ui| {
                for (position, &item) in items.iter().enumerate() {
                    let entry = &knowledge[item];
                    let row = ui.scope(|ui| legend_row(ui, frame, item, colors(ui).series(position)));
                    pointed = pointed.or(row.response.contains_pointer().then_some(item));
                    if row.inner {
                        self.chosen = Some(ids().filter(|id| *id != entry.id).collect());
                    }
                }
                ui.horizontal(|ui| {
                    if let Some(added) = Picker::adding("Add a curve").entry(ui, knowledge) {
                        self.chosen = Some(ids().filter(|id| *id != added.id).chain([added.id.clone()]).collect());
                    }
                    if self.chosen.is_some()
                        && widgets::icon_button(ui, ICON_RESTART_ALT, "Follow the selection again").clicked()
                    {
                        self.chosen = None;
                    }
                });
            });
        pointed
    }
}

/// Returns whether the curve is to be hidden.
fn legend_row(ui: &mut Ui, frame: &PlanFrame, item: ItemIndex, color: Color32) -> bool {
    let entry = &frame.catalog().knowledge[item];
    widgets::right_aligned(ui, |ui| {
        let cross = widgets::icon(ICON_CLOSE).size(12.0).color(colors(ui).border_strong);
        let hide = ui.add(eframe::egui::Button::new(cross).frame(false)).on_hover_text("Hide this curve");
        widgets::focus_ring(ui, &hide);
        widgets::left_aligned(ui, |ui| {
            let (swatch, _) = ui.allocate_exact_size(vec2(12.0, 4.0), Sense::hover());
            ui.painter().rect_filled(swatch, 2.0, color);
            let name = eframe::egui::Label::new(RichText::new(entry.label()).font(font::small())).truncate();
            if ui.add(name.sense(Sense::CLICK)).on_hover_cursor(eframe::egui::CursorIcon::PointingHand).clicked() {
                frame.cx.go_to(entry.reference());
            }
        });
        hide.accessible_name(format!("Hide the curve of {}", entry.label())).clicked()
    })
}

fn plot(ui: &mut Ui, frame: &PlanFrame, axis: TermAxis, items: &[ItemIndex], pointed: Option<ItemIndex>) {
    let (colors, area, problem) = (colors(ui), ui.max_rect(), &frame.scored.problem);
    let marks = |values: Vec<f64>, step_size| values.into_iter().map(|value| GridMark { value, step_size }).collect();
    let describe = |hovered: &HoverPosition| match *hovered {
        HoverPosition::NearDataPoint { plot_name, position, .. } if !plot_name.is_empty() => {
            let when = match position.x.round() as usize {
                term if term <= problem.done.number() => "at the start".into(),
                term => format!("after {}", frame.term_name(Term::new(term))),
            };
            Some(format!("{plot_name}\n{:.0}% {when}", position.y))
        }
        _ => None,
    };
    let response = widgets::plot(ui, "mastery")
        .show_axes(false)
        .min_size(Vec2::ZERO)
        .x_grid_spacer(|_| marks((0..=problem.last.number()).map(|term| term as f64).collect(), 1.0))
        .y_grid_spacer(|_| marks(vec![0.0, 25.0, 50.0, 75.0, 100.0], 50.0))
        .label_formatter(describe)
        .show(ui, |plot| {
            let (start, end) = (axis.time_at(area.left()), axis.time_at(area.right()));
            plot.set_plot_bounds(PlotBounds::from_min_max([start, PERCENT_RANGE[0]], [end, PERCENT_RANGE[1]]));
            for (position, &item) in items.iter().enumerate() {
                let strength = if pointed.is_none_or(|pointed| pointed == item) { 1.0 } else { 0.15 };
                draw_item(plot, frame, item, colors.series(position).gamma_multiply(strength), colors);
            }
        });
    for percent in [0.0, 50.0, 100.0] {
        let at = pos2(area.left(), response.transform.position_from_point_y(percent));
        ui.painter().text(at, Align2::RIGHT_CENTER, format!("{percent}%"), font::tiny(), colors.text_weak);
    }
    response.response.accessible_name("Mastery curves");
}

fn draw_item(plot: &mut PlotUi, frame: &PlanFrame, item: ItemIndex, color: Color32, colors: &Colors) {
    let (scored, catalog) = (frame.scored, frame.catalog());
    let (problem, name) = (&scored.problem, catalog.knowledge[item].label());
    let point = |term: Term, level: Level| [term.number() as f64, level.percent()];
    let curve = |trajectory: &Trajectory| -> Vec<[f64; 2]> {
        let terms = std::iter::once(problem.done).chain(problem.terms().iter());
        terms.map(|term| point(term, trajectory.level(item, term))).collect()
    };
    let unfaded = Line::new(format!("{name}, without forgetting"), curve(&scored.unfaded));
    plot.line(unfaded.color(color.gamma_multiply(0.55)).width(1.0).style(LineStyle::dashed_dense()));
    plot.line(Line::new(name, curve(&scored.score.trajectory)).color(color).width(2.0));

    let of_courses = scored.placements().flat_map(|(term, course)| {
        problem.courses[course]
            .needs
            .iter()
            .map(move |need| (catalog.courses[course].label(), term.previous(), need, 3.5))
    });
    let of_objective = problem.goals.iter().map(|goal| ("The objective", problem.last, goal, 5.0));
    for (who, term, need, radius) in of_courses.chain(of_objective).filter(|(_, _, need, _)| need.item == item) {
        let have = scored.score.trajectory.level(item, term);
        let at = vec![point(term, need.level)];
        if have >= need.level {
            plot.points(Points::new(format!("{who} needs {name}: met"), at).color(color).radius(radius));
        } else {
            plot.line(Line::new("", vec![point(term, have), at[0]]).color(colors.bad).width(2.0));
            plot.points(Points::new("", at.clone()).color(colors.panel).radius(6.5));
            plot.points(Points::new("", at.clone()).color(colors.bad).filled(false).radius(6.5));
            let missed = Points::new(format!("{who} needs {name}: missed, with {}", have.shown_beside(need.level)), at);
            plot.points(missed.color(colors.bad).shape(MarkerShape::Cross).radius(5.0));
        }
    }
}
