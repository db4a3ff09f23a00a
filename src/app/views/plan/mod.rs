//! The Plan view: find a plan, move its courses, and watch knowledge fade.

mod board;
mod card;
mod change;
mod charts;
mod course_details;
mod course_list;
mod desk;
mod grid;
mod inspector;
mod roles;
mod search;
mod session;
mod settings;
#[cfg(test)]
mod tests;
mod toolbar;

use eframe::egui::{DragAndDrop, Panel, Rect, Ui, UiBuilder, vec2};
use egui_material_icons::icons::ICON_VIEW_KANBAN;

use self::{
    board::{Board, Fit},
    charts::{Charts, Tab},
    course_list::CourseList,
    desk::{Asked, Desk, Drag, Dragged, Request},
    grid::TermAxis,
    inspector::Inspector,
    search::Aim,
    session::Session,
    toolbar::Toolbar,
};
use crate::{
    app::{cache::Cached, cx::Cx, document::Revision, theme::space, widgets},
    catalog::{CourseId, CourseIndex, PlanId},
    problem::{Case, CompileError},
    solve::{Generation, Method},
};

/// Changes with the catalog, and with which plan is shown.
type BoardKey = (Revision, u64);

#[derive(Default)]
pub struct PlanView {
    session: Session,
    board: Cached<BoardKey, Result<Board, CompileError>>,
    fits: Cached<(BoardKey, CourseIndex), Vec<Fit>>,

    selected: Option<CourseId>,
    reveal: bool,
    toolbar: Toolbar,
    panels: Panels,
}

#[derive(Default)]
struct Panels {
    list: CourseList,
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
        if !super::can_be_solved(ui, cx, ICON_VIEW_KANBAN) {
            return;
        }
        let Some(plan) = self.session.shown_plan(cx) else { return };
        let key = (cx.revision(), self.session.version());
        let board = match self.board.get(key, || Board::new(cx.catalog(), plan)) {
            Ok(board) => board,
            Err(error) => {
                return widgets::empty_state(
                    ui,
                    ICON_VIEW_KANBAN,
                    "This plan cannot be shown",
                    &widgets::sentence(&error.to_string()),
                    |_| {},
                );
            }
        };
        let (asked, settings) = (Asked::default(), self.session.settings.clone());
        let courses = &cx.catalog().courses;
        let dragged = DragAndDrop::payload::<Dragged>(ui.ctx())
            .and_then(|it| Some((courses.position(&it.course)?.into(), it.from)));
        let desk = Desk {
            cx,
            board,
            key,
            settings: &settings,
            searching: self.session.is_searching(),

            selected: self.selected.as_ref().and_then(|id| courses.position(id)).map(CourseIndex::new),
            reveal: std::mem::take(&mut self.reveal),
            drag: dragged.map(|(course, from)| Drag {
                course,
                from,
                fits: self.fits.get((key, course), || board.fits(cx.catalog(), course)),
            }),
            asked: &asked,
        };
        let version = self.session.version();
        self.toolbar.show(ui, &desk, &mut self.session);
        let narrow = widgets::is_narrow(ui);
        if !self.toolbar.inspector_hidden {
            let inspector = &mut self.panels.inspector;
            widgets::inspector(ui, "inspector", if narrow { 210.0 } else { 250.0 }, |ui| {
                inspector.show(ui, &desk, &self.session)
            });
        }
        self.panels.show(ui, &desk, &self.session.convergence(), narrow);
        if version != self.session.version() {
            ui.ctx().request_repaint();
        }
        self.act(ui, cx, asked);
    }

    fn act(&mut self, ui: &Ui, cx: &Cx, asked: Asked) {
        if let Some(selection) = asked.selection.get() {
            self.selected = selection.map(|course| cx.catalog().courses[course].id.clone());
            self.reveal = asked.reveal.get();
            ui.ctx().request_repaint();
        }
        if let Some(change) = asked.change.get() {
            self.session.change(change, cx);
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
    fn show(&mut self, ui: &mut Ui, desk: &Desk, convergence: &[Generation], narrow: bool) {
        let frame = widgets::panel_frame(ui).inner_margin(space::S);
        let room = ui.available_rect_before_wrap();
        let list_width = if narrow { 150.0 } else { 190.0 };
        let (chart_room, axis) = if self.charts.enlarged {
            ui.painter().rect_filled(room, 0.0, frame.fill);
            (room, TermAxis::across(desk, room.with_min_x(room.left() + list_width).x_range()))
        } else {
            let panel =
                Panel::bottom(("charts", narrow)).frame(frame).resizable(true).default_size(room.height() * 0.36);
            let reserved =
                panel.size_range(110.0..=(room.height() - 130.0).max(110.0)).show(ui, Ui::take_available_space);
            let list = Panel::left(("courses", narrow))
                .frame(frame)
                .default_size(list_width)
                .size_range(130.0..=(room.width() * 0.4).max(130.0));
            list.show(ui, |ui| self.list.show(ui, desk));
            let grid = UiBuilder::new().id_salt("grid").max_rect(ui.available_rect_before_wrap());
            (reserved.response.rect, grid::show(&mut ui.new_child(grid), desk))
        };
        // The charts are drawn last, because they need to know where the grid has put its terms.
        let inside =
            Rect::from_min_max(chart_room.min + vec2(space::S, 6.0), chart_room.max - vec2(space::XS, space::XS));
        let mut ui = ui.new_child(UiBuilder::new().id_salt("charts").max_rect(inside));
        ui.shrink_clip_rect(chart_room);
        self.charts.show(&mut ui, desk, axis, convergence);
    }
}
