//! The layered graph around one course, knowledge item or objective, with pan and zoom.

use eframe::egui::{
    Align2, Color32, Painter, Pos2, Rect, Response, Role, Scene, Sense, Shape, Stroke, StrokeKind, Ui, Vec2,
    WidgetInfo, epaint::CubicBezierShape, pos2, vec2,
};
use egui_material_icons::icons::{ICON_EDIT, ICON_FIT_SCREEN, ICON_ZOOM_IN, ICON_ZOOM_OUT};

use super::layers::{Edge, Layers, Relation, Vertex};
use crate::{
    app::{
        cache::Cached,
        document::Revision,
        theme::{Colors, RADIUS, Tone, colors, font, space},
        views::{
            View,
            editors::{
                Editor,
                browser::Cell,
                facts::{Env, METRICS},
            },
        },
        widgets::{self, Choice, Picked, Picker},
    },
    catalog::{Entry, EntryRef, Level},
};

const NODE: Vec2 = vec2(176.0, 40.0);
const PITCH: Vec2 = vec2(NODE.x + 60.0, NODE.y + 10.0);
/// Below this, names cannot be read, so a new graph starts no smaller.
const READABLE_ZOOM: f32 = 0.7;

pub struct Graph {
    centre: Option<EntryRef>,
    steps: usize,
    metric: usize,
    layers: Cached<(Revision, Vertex, usize), Layers>,
    /// The part of the graph that is in view. `None` until it is first fitted.
    view: Option<Rect>,
    /// The entry under the pointer or the keyboard, all of whose links are shown.
    active: Option<Vertex>,
}

impl Default for Graph {
    fn default() -> Self {
        Self { centre: None, steps: 2, metric: METRICS.len() - 1, layers: Cached::default(), view: None, active: None }
    }
}

/// What a vertex stands for.
struct Described<'a> {
    entry: EntryRef,
    label: &'a str,
    editor: Editor,
}

fn describe(env: Env<'_>, vertex: Vertex) -> Described<'_> {
    fn of(entry: &impl Entry, editor: Editor) -> Described<'_> {
        Described { entry: entry.reference(), label: entry.label(), editor }
    }
    match vertex {
        Vertex::Course(position) => of(&env.catalog.courses[position], Editor::Courses),
        Vertex::Item(position) => of(&env.catalog.knowledge[position], Editor::Knowledge),
        Vertex::Objective(position) => of(&env.catalog.objectives[position], Editor::Objectives),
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
            Picker::new("Centre of the graph", centre.label).width(200.0).show(ui, choices)
        {
            self.centre_on(entry);
        }
        if widgets::icon_button(ui, ICON_EDIT, &format!("Edit {}", centre.label)).clicked() {
            env.cx.go_to(centre.entry);
        }
        if widgets::tabs(ui, &mut self.steps, &[(1, "1 step"), (2, "2"), (3, "3"), (5, "5")]) {
            self.view = None;
        }
        let metrics = || {
            METRICS.iter().enumerate().map(|(position, metric)| (position, Choice { label: metric.name, detail: "" }))
        };
        if let Some(Picked::Existing(metric)) =
            Picker::new("Number on each course", METRICS[self.metric].name).width(120.0).show(ui, metrics)
        {
            self.metric = metric;
        }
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

    pub fn show(&mut self, ui: &mut Ui, env: Env) {
        super::legend(ui, legend);
        let centre = self.centre(env);
        let layers =
            self.layers.get((env.cx.revision(), centre, self.steps), || Layers::around(env, centre, self.steps));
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

fn legend(ui: &mut Ui) {
    let samples = [
        (Relation::Teaches(Level::ZERO), "Teaches"),
        (Relation::Refreshes, "Refreshes"),
        (Relation::Needed(Level::ZERO), "Is required by"),
        (Relation::Order, "Comes before"),
    ];
    for (relation, meaning) in samples {
        let (_, rect) = ui.allocate_space(vec2(28.0, 16.0));
        arrow(
            ui.painter(),
            [rect.left_center(), rect.right_center()],
            relation,
            Stroke::new(1.5, ink(colors(ui), relation)),
        );
        widgets::hint(ui, meaning);
    }
    widgets::hint(ui, "Click a box to centre it. Drag to pan, Ctrl+wheel to zoom.");
}

fn ink(colors: &Colors, relation: Relation) -> Color32 {
    match relation {
        Relation::Teaches(_) => colors.accent,
        Relation::Refreshes => colors.good,
        Relation::Needed(_) => colors.warning,
        Relation::Order => colors.text_weak,
    }
}

/// Teaching and requiring differ by the boxes that they join; the other two by their dashes. Returns the middle.
fn arrow(painter: &Painter, [from, to]: [Pos2; 2], relation: Relation, stroke: Stroke) -> Pos2 {
    const HEAD: f32 = 6.0;
    let end = to - Vec2::X * HEAD;
    let bend = Vec2::X * if end.x > from.x { (end.x - from.x) / 2.0 } else { PITCH.x - NODE.x };
    let curve =
        CubicBezierShape::from_points_stroke([from, from + bend, end - bend, end], false, Color32::TRANSPARENT, stroke);
    let dashed = |dash: f32| Shape::Vec(Shape::dashed_line(&curve.flatten(Some(0.3)), stroke, dash, 3.0));
    let middle = curve.sample(0.5);
    painter.add(match relation {
        Relation::Refreshes => dashed(2.0),
        Relation::Order => dashed(8.0),
        _ => curve.into(),
    });
    let head = vec![to, end + vec2(0.0, HEAD * 0.6), end - vec2(0.0, HEAD * 0.6)];
    painter.add(Shape::convex_polygon(head, stroke.color, Stroke::NONE));
    middle
}

struct Drawing<'a> {
    env: Env<'a>,
    layers: &'a Layers,
    centre: Vertex,
    metric: usize,
    active: Option<Vertex>,
}

impl Drawing<'_> {
    /// Each layer is centred on the horizontal axis.
    fn slot(&self, layer: usize, row: usize) -> Rect {
        let middle = (self.layers.layers[layer].vertices.len() as f32 - 1.0) / 2.0;
        Rect::from_center_size(pos2(layer as f32 * PITCH.x, (row as f32 - middle) * PITCH.y), NODE)
    }

    fn rect(&self, vertex: Vertex) -> Rect {
        let (layer, row) = self.layers.places[&vertex];
        self.slot(layer, row)
    }

    fn bounds(&self) -> Rect {
        let rects = self.layers.places.values().map(|&(layer, row)| self.slot(layer, row));
        rects.fold(Rect::NOTHING, Rect::union).expand2(vec2(space::L, PITCH.y * 0.6))
    }

    fn first_view(&self, room: Vec2) -> Rect {
        let bounds = self.bounds();
        let size = room / (room / bounds.size()).min_elem().clamp(READABLE_ZOOM, 1.0);
        let slack = ((bounds.width() - size.x) / 2.0).max(0.0);
        let middle = self.rect(self.centre).center().x.clamp(bounds.center().x - slack, bounds.center().x + slack);
        Rect::from_center_size(pos2(middle, 0.0), size)
    }

    /// Returns the box that is under the pointer or has the focus.
    fn show(&self, ui: &mut Ui) -> Option<(Vertex, Response)> {
        ui.expand_to_include_rect(self.bounds());
        let labels: Vec<_> = self.layers.edges.iter().filter_map(|edge| self.edge(ui, edge)).collect();
        let mut touched = None;
        for (position, layer) in self.layers.layers.iter().enumerate() {
            for &vertex in &layer.vertices {
                let node = self.node(ui, vertex);
                if node.hovered() || node.clicked() || node.has_focus() && touched.is_none() {
                    touched = Some((vertex, node));
                }
            }
            if layer.hidden > 0 {
                let place = self.slot(position, layer.vertices.len()).center_top();
                ui.painter().text(
                    place,
                    Align2::CENTER_TOP,
                    format!("and {} more", layer.hidden),
                    font::body(),
                    colors(ui).text_weak,
                );
            }
        }
        for (place, text, ink) in labels {
            let text = ui.painter().layout_no_wrap(text, font::small(), ink);
            let rect = Rect::from_center_size(place, text.size());
            ui.painter().rect_filled(rect.expand(1.0), 3.0, colors(ui).canvas);
            ui.painter().galley(rect.min, text, ink);
        }
        touched
    }

    /// Links that run back or within a layer would tangle the rest, so they show only for the active box.
    /// Returns the label of a link of the active box or the centre.
    fn edge(&self, ui: &Ui, edge: &Edge) -> Option<(Pos2, String, Color32)> {
        let active = self.active.filter(|vertex| self.layers.places.contains_key(vertex));
        let touches = |vertex| edge.from == vertex || edge.to == vertex;
        let (from, to) = (self.rect(edge.from).right_center(), self.rect(edge.to).left_center());
        let is_active = active.is_some_and(touches);
        if !is_active && !(0.0..PITCH.x).contains(&(to.x - from.x)) {
            return None;
        }
        let ink = ink(colors(ui), edge.relation);
        let stroke = match active {
            _ if is_active => Stroke::new(2.0, ink),
            Some(_) => Stroke::new(1.0, ink.gamma_multiply(0.2)),
            None => Stroke::new(1.3, ink.gamma_multiply(0.75)),
        };
        let middle = arrow(ui.painter(), [from, to], edge.relation, stroke);
        match edge.relation {
            _ if !touches(active.unwrap_or(self.centre)) => None,
            Relation::Teaches(level) => Some((middle, format!("+{level}"), ink)),
            Relation::Needed(level) => Some((middle, format!("≥{level}"), ink)),
            Relation::Refreshes | Relation::Order => None,
        }
    }

    fn node(&self, ui: &Ui, vertex: Vertex) -> Response {
        let (colors, painter, rect) = (colors(ui), ui.painter(), self.rect(vertex));
        let Described { label, editor, .. } = describe(self.env, vertex);
        let response = ui.interact(rect, ui.make_persistent_id(vertex), Sense::click());
        response.widget_info(|| WidgetInfo::labeled(Role::Button, true, label));
        let (fill, rounding) = match vertex {
            Vertex::Course(_) => (colors.surface, RADIUS),
            Vertex::Item(_) => (colors.tint(Tone::Accent), NODE.y / 2.0),
            Vertex::Objective(_) => (colors.tint(Tone::Good), RADIUS),
        };
        let stands_out = vertex == self.centre || Some(vertex) == self.active;
        let outline = if stands_out { Stroke::new(2.0, colors.text) } else { Stroke::new(1.0, colors.border_strong) };
        painter.rect(rect, rounding, fill, outline, StrokeKind::Inside);
        let mut room = rect.shrink2(vec2(space::S, 0.0));
        painter.text(
            room.left_center(),
            Align2::LEFT_CENTER,
            View::Editor(editor).icon().codepoint,
            font::icon(15.0),
            colors.text_weak,
        );
        room.min.x += 20.0;
        let mut tip = label.to_owned();
        if let Vertex::Course(course) = vertex {
            let value = |metric: usize| Cell::number((METRICS[metric].of)(self.env.metrics(course))).text;
            let number = painter.text(
                room.right_center(),
                Align2::RIGHT_CENTER,
                value(self.metric),
                font::small_strong(),
                colors.text_weak,
            );
            room.max.x = number.left() - space::XS;
            tip.extend(
                METRICS.iter().enumerate().map(|(position, metric)| format!("\n{}: {}", metric.name, value(position))),
            );
        }
        let name = widgets::elided(ui, label, font::body(), colors.text, room.width(), 2);
        painter.galley(room.left_center() - vec2(0.0, name.size().y / 2.0), name, colors.text);
        response.on_hover_text(tip)
    }
}
