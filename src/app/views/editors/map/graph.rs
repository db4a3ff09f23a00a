//! The layered graph around one course, knowledge item or objective, with pan and zoom.

use eframe::egui::{Popup, PopupCloseBehavior, Rect, Role, Scene, Sense, Ui, WidgetInfo};
use egui_material_icons::icons::{ICON_EDIT, ICON_FIT_SCREEN, ICON_TUNE, ICON_ZOOM_IN, ICON_ZOOM_OUT};

use super::{
    drawing::{Drawing, describe, legend},
    layers::{Layers, Reach, Vertex},
};
use crate::{
    app::{
        lagging::Lagging,
        views::editors::{facts::Env, metrics::METRICS},
        widgets::{self, Action, Choice, Picked, Picker},
    },
    catalog::{Catalog, Entry, EntryRef},
};

pub struct Graph {
    centre: Option<EntryRef>,
    reach: Reach,
    /// Which of [`METRICS`] each course shows.
    metric: Option<usize>,
    layers: Lagging<(Vertex, Reach), Layers>,
    /// The part of the graph that is in view. `None` until it is first fitted.
    view: Option<Rect>,
    /// The entry under the pointer or the keyboard, all of whose links are shown.
    active: Option<Vertex>,
}

impl Default for Graph {
    fn default() -> Self {
        Self {
            centre: None,
            reach: Reach { steps: 2, has_refreshes: false },
            metric: None,
            layers: Lagging::default(),
            view: None,
            active: None,
        }
    }
}

impl Graph {
    pub fn centre_on(&mut self, entry: EntryRef) {
        (self.centre, self.view, self.active) = (Some(entry), None, None);
    }

    /// The chosen entry, or else the first objective or course.
    fn centre(&self, env: Env) -> Vertex {
        let chosen = self.centre.as_ref().and_then(|entry| match entry {
            EntryRef::Course(id) => env.facts.course_position(id.as_str()).map(Vertex::Course),
            EntryRef::Knowledge(id) => env.facts.item_position(id).map(Vertex::Item),
            EntryRef::Objective(id) => env.catalog.objectives.position(id).map(Vertex::Objective),
            _ => None,
        });
        chosen.unwrap_or(if env.catalog.objectives.is_empty() { Vertex::Course(0) } else { Vertex::Objective(0) })
    }

    pub fn toolbar(&mut self, ui: &mut Ui, env: Env) {
        let (catalog, centre) = (env.catalog, describe(env, self.centre(env)));
        let choices = || {
            let objectives =
                catalog.objectives.iter().map(|it| (it.reference(), Choice { label: it.label(), detail: "objective" }));
            let items =
                catalog.knowledge.iter().map(|it| (it.reference(), Choice { label: it.label(), detail: "knowledge" }));
            objectives.chain(catalog.courses.iter().map(|it| (it.reference(), Choice::of(it)))).chain(items)
        };
        if let Some(Picked::Existing(entry)) =
            Picker::new("Centre of the graph", centre.label).width(240.0).show(ui, choices)
        {
            self.centre_on(entry);
        }
        if widgets::icon_button(ui, ICON_EDIT, &format!("Edit {}", centre.label)).clicked() {
            env.cx.go_to(centre.entry);
        }
        let button = Action::new("What to show").icon(ICON_TUNE).show(ui);
        let popup = Popup::from_toggle_button_response(&button).close_behavior(PopupCloseBehavior::CloseOnClickOutside);
        popup.show(|ui| self.options(ui));
        for (icon, name, factor) in [(ICON_ZOOM_OUT, "Zoom out", 1.25), (ICON_ZOOM_IN, "Zoom in", 0.8)] {
            if widgets::icon_button(ui, icon, name).clicked() {
                self.view = self.view.map(|view| view.scale_from_center(factor));
            }
        }
        if widgets::icon_button(ui, ICON_FIT_SCREEN, "Show the whole graph").clicked() {
            // A scene fits its contents when its view is empty.
            self.view = Some(Rect::ZERO);
        }
    }

    fn options(&mut self, ui: &mut Ui) {
        let before = self.reach;
        widgets::caption(ui, "Steps from the centre");
        ui.horizontal(|ui| widgets::tabs(ui, &mut self.reach.steps, &[(1, "1"), (2, "2"), (3, "3"), (5, "5")]));
        ui.checkbox(&mut self.reach.has_refreshes, "Also follow what courses only refresh");
        if self.reach != before {
            self.view = None;
        }
        widgets::caption(ui, "Number on each course");
        ui.radio_value(&mut self.metric, None, "None");
        for (position, metric) in METRICS.iter().enumerate() {
            ui.radio_value(&mut self.metric, Some(position), metric.name).on_hover_text(metric.meaning);
        }
    }

    pub fn show(&mut self, ui: &mut Ui, env: Env) {
        super::legend(ui, legend);
        let centre = self.centre(env);
        let reach = self.reach;
        let layers = self
            .layers
            .get(env.cx, (centre, reach), || move |catalog: &Catalog| Layers::around(catalog, centre, reach));
        let drawing = Drawing { env, layers, centre, metric: self.metric, active: self.active };
        let view = self.view.get_or_insert_with(|| drawing.first_view(ui.available_size()));
        let scene = Scene::new().zoom_range(0.15..=2.0).sense(Sense::CLICK | Sense::DRAG);
        let shown = scene.show(ui, view, |ui| drawing.show(ui));
        shown.response.widget_info(|| WidgetInfo::labeled(Role::Canvas, true, "Graph"));
        let touched = shown.inner;
        let active = touched.as_ref().map(|(vertex, _)| *vertex);
        if std::mem::replace(&mut self.active, active) != active {
            ui.ctx().request_repaint();
        }
        match touched {
            Some((vertex, node)) if node.clicked() && vertex == centre => env.cx.go_to(describe(env, vertex).entry),
            Some((vertex, node)) if node.clicked() => self.centre_on(describe(env, vertex).entry),
            Some((_, node)) if node.gained_focus() && !view.contains_rect(node.rect) => {
                view.set_center(node.rect.center())
            }
            _ => {}
        }
    }
}
