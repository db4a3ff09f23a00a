//! The Plan view: find a plan, move its courses, and watch knowledge fade.

mod card;
mod change;
mod charts;
mod checklist;
mod course_details;
mod course_list;
mod dropping;
mod faults;
mod fit;
mod frame;
mod gestures;
mod grid;
mod inspector;
mod layout;
mod lettering;
mod measures;
mod roles;
mod scored_plan;
mod scoring;
mod search;
mod session;
mod settings;
mod stacking;
mod term_header;
#[cfg(test)]
mod tests;
mod toolbar;

use eframe::egui::{DragAndDrop, Panel, Rect, Ui, UiBuilder, vec2};
use egui_material_icons::icons::ICON_VIEW_KANBAN;

use self::{
    change::Change,
    charts::{Charts, Tab},
    course_list::CourseList,
    fit::Fit,
    frame::{Asked, Drag, PlanFrame, Remembered, Request, Reveal, Selection},
    inspector::Inspector,
    layout::TermAxis,
    roles::Roles,
    scored_plan::{PlanKey, Take},
    scoring::{Scoring, Snapshot},
    search::Aim,
    session::Session,
    toolbar::Toolbar,
};
use crate::{
    app::{
        cache::Cached,
        cx::Cx,
        theme::space,
        views::readiness::can_be_solved,
        widgets::{self, Region},
    },
    catalog::{Catalog, CourseIndex, Plan, PlanId},
    problem::Case,
    simulation::has_pass_rates,
    solve::{Generation, Method},
};

#[derive(Default)]
pub struct PlanView {
    session: Session,
    scoring: Scoring,
    roles: Roles,
    fits: Cached<(PlanKey, CourseIndex, Option<Take>), Vec<Fit>>,
    selected: Option<Remembered>,
    reveal: Reveal,
    toolbar: Toolbar,
    panels: Panels,
}

#[derive(Default)]
struct Panels {
    list: CourseList,
    is_list_shown: bool,
    charts: Charts,
    inspector: Inspector,
}

impl PlanView {
    pub fn open(&mut self, plan: &PlanId, cx: &Cx) {
        self.selected = None;
        self.session.open(plan, cx);
    }

    /// Shows a saved plan that reaches the case's objective, or else searches for one.
    pub fn open_case(&mut self, case: Case, cx: &Cx) {
        self.selected = None;
        self.session.answer(case, cx);
    }

    /// Shows a plan that is not in the catalog. Looking changes no file.
    pub fn look_at(&mut self, plan: Plan) {
        self.selected = None;
        self.session.look_at(plan);
    }

    pub fn find(&mut self, cx: &Cx) {
        self.session.search(Aim::Find, cx);
        if self.session.settings.options.method == Method::Genetic {
            self.panels.charts.tab = Tab::Convergence;
        }
    }

    /// Takes in a search's result, whichever view is shown.
    pub fn collect(&mut self, cx: &Cx) {
        self.session.collect(cx);
    }

    pub fn show(&mut self, ui: &mut Ui, cx: &Cx) {
        if !can_be_solved(ui, cx, ICON_VIEW_KANBAN) {
            return;
        }
        let Some(plan) = self.session.shown_plan(cx) else { return };
        let version = self.session.version();
        let (catalog, key, scored) = match self.scoring.follow(cx, plan, version) {
            Ok(Snapshot { catalog, key, scored }) => (catalog, *key, scored),
            Err(error) => {
                let cause = widgets::sentence(&error.to_string());
                return widgets::empty_state(ui, ICON_VIEW_KANBAN, "This plan cannot be shown", &cause, |_| {});
            }
        };
        self.roles.keep_current(cx, key, scored);
        let (asked, settings) = (Asked::default(), self.session.settings.clone());
        let selected = self.selected.as_ref().and_then(|selected| selected.find(catalog, scored));
        let drag = DragAndDrop::payload::<Remembered>(ui.ctx()).and_then(|dragged| {
            let (course, from) = dragged.find(catalog, scored)?;
            Some((course, from, dragged.is_card()))
        });
        let frame = PlanFrame {
            cx,
            catalog,
            scored,
            roles: &self.roles,
            key,
            settings: &settings,
            searching: self.session.is_searching(),
            selected: selected.map(|(course, _)| course),
            selected_take: selected.and_then(|(_, take)| take),
            reveal: std::mem::take(&mut self.reveal),
            drag: drag.map(|(course, from, is_card)| Drag {
                course,
                from,
                is_card,
                fits: self.fits.get((key, course, from), || scored.fits(catalog, course, from)),
            }),
            asked: &asked,
        };
        let width = if widgets::is_narrow(ui) { 210.0 } else { 250.0 };
        let is_inspector_shown = !self.toolbar.hides_inspector;
        self.toolbar.show(ui, &frame, &mut self.session, self.panels.is_list_shown);
        if is_inspector_shown {
            widgets::inspector(ui, "inspector", width, |ui| self.panels.inspector.show(ui, &frame, &self.session));
        } else if inspector::summary(ui, &frame) {
            self.toolbar.hides_inspector = false;
        }
        self.panels.show(ui, &frame, &self.session.convergence(), self.toolbar.shows_list);
        if version != self.session.version() {
            ui.ctx().request_repaint();
        }
        if !asked.is_empty() {
            let catalog = catalog.clone();
            self.act(ui, cx, &catalog, asked);
        }
    }

    /// `catalog` is the one that was shown, which the indices in `asked` refer to.
    fn act(&mut self, ui: &Ui, cx: &Cx, catalog: &Catalog, asked: Asked) {
        let remember = |course, take| Some(Remembered::new(catalog, course, take));
        let selection = asked.selection.get();
        match selection {
            Selection::Unchanged => {}
            Selection::Nothing => self.selected = None,
            Selection::Course(course) => self.selected = remember(course, None),
            Selection::Card(take) => self.selected = remember(take.course, Some(take)),
        }
        if !matches!(selection, Selection::Unchanged) {
            self.reveal = asked.reveal.get();
            ui.ctx().request_repaint();
        }
        if let Some(change) = asked.change.get() {
            // The list must not vanish from under someone who is filling an empty plan from it.
            if self.panels.is_list_shown && matches!(change, Change::Place { .. }) {
                self.toolbar.shows_list = Some(true);
            }
            self.session.change(change, catalog, cx);
        }
        let Some(request) = asked.request.into_inner() else { return };
        ui.ctx().request_repaint();
        match request {
            Request::Find => self.find(cx),
            Request::Polish => self.session.search(Aim::Polish, cx),
            Request::Keep => self.session.keep(cx),
            Request::Preview { name, terms } => self.session.preview(name, terms, cx),
        }
    }
}

impl Panels {
    /// The charts run under the course list too, so that their legends leave the term axis free.
    fn show(&mut self, ui: &mut Ui, frame: &PlanFrame, convergence: &[Generation], shows_list: Option<bool>) {
        let narrow = widgets::is_narrow(ui);
        let look = widgets::panel_frame(ui).inner_margin(space::S);
        let room = ui.available_rect_before_wrap();
        let list_width = if narrow { 150.0 } else { 190.0 };
        let is_room_for_list = room.width() - list_width >= layout::least_width(frame);
        let is_list_shown = shows_list.unwrap_or(is_room_for_list || frame.scored.is_empty());
        if std::mem::replace(&mut self.is_list_shown, is_list_shown) != is_list_shown {
            ui.ctx().request_repaint();
        }
        let beside_legend =
            TermAxis::across(frame.scored.problem.terms(), room.with_min_x(room.left() + list_width).x_range());
        if frame.catalog().knowledge.is_empty() && !has_pass_rates(frame.catalog()) && convergence.is_empty() {
            self.list_and_grid(ui, frame, list_width);
            return;
        }
        let (chart_room, axis) = if self.charts.enlarged {
            ui.painter().rect_filled(room, 0.0, look.fill);
            (room, beside_legend)
        } else {
            let panel =
                Panel::bottom(("charts", narrow)).frame(look).resizable(true).default_size(room.height() * 0.36);
            let reserved =
                panel.size_range(110.0..=(room.height() - 130.0).max(110.0)).show(ui, Ui::take_available_space);
            let of_grid = self.list_and_grid(ui, frame, list_width);
            (reserved.response.rect, of_grid.filter(|_| is_list_shown).unwrap_or(beside_legend))
        };
        // The charts are drawn last, because they need to know where the grid has put its terms.
        let inside =
            Rect::from_min_max(chart_room.min + vec2(space::S, 6.0), chart_room.max - vec2(space::XS, space::XS));
        let mut ui = ui.new_child(UiBuilder::new().id_salt("charts").max_rect(inside));
        ui.shrink_clip_rect(chart_room);
        Region::Charts.mark(&ui, chart_room);
        self.charts.show(&mut ui, frame, axis, convergence);
    }

    fn list_and_grid(&mut self, ui: &mut Ui, frame: &PlanFrame, list_width: f32) -> Option<TermAxis> {
        if self.is_list_shown {
            let list = Panel::left(("courses", widgets::is_narrow(ui)))
                .frame(widgets::panel_frame(ui).inner_margin(space::S))
                .default_size(list_width)
                .size_range(130.0..=(ui.available_width() * 0.4).max(130.0));
            let shown = list.show(ui, |ui| self.list.show(ui, frame));
            Region::CourseList.mark(ui, shown.response.rect);
        }
        let grid = UiBuilder::new().id_salt("grid").max_rect(ui.available_rect_before_wrap());
        grid::show(&mut ui.new_child(grid), frame)
    }
}
