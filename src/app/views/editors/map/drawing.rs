//! The boxes and arrows of the graph.

use eframe::egui::{
    Align2, Color32, Painter, Pos2, Rect, Response, Role, Sense, Shape, Stroke, StrokeKind, Ui, Vec2, WidgetInfo,
    epaint::CubicBezierShape, pos2, vec2,
};

use super::layers::{Edge, Layers, Relation, Vertex};
use crate::{
    app::{
        command::{Editor, View},
        theme::{Colors, RADIUS, Tone, colors, font, space},
        views::editors::{browser::Cell, facts::Env, metrics::METRICS},
        widgets,
    },
    audit::complexity::Links,
    catalog::{Entry, EntryRef, Level},
};

const NODE: Vec2 = vec2(240.0, 28.0);
const PITCH: Vec2 = vec2(NODE.x + 90.0, NODE.y + 6.0);

/// What a vertex stands for.
pub struct Described<'a> {
    pub entry: EntryRef,
    pub label: &'a str,
    editor: Editor,
}

pub fn describe(env: Env<'_>, vertex: Vertex) -> Described<'_> {
    fn of(entry: &impl Entry, editor: Editor) -> Described<'_> {
        Described { entry: entry.reference(), label: entry.label(), editor }
    }
    match vertex {
        Vertex::Course(position) => of(&env.catalog.courses[position], Editor::Courses),
        Vertex::Item(position) => of(&env.catalog.knowledge[position], Editor::Knowledge),
        Vertex::Objective(position) => of(&env.catalog.objectives[position], Editor::Objectives),
    }
}

pub fn legend(ui: &mut Ui) {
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
    ui.separator();
    let key = widgets::command_key(ui);
    widgets::hint(ui, format!("Click a box to centre it. Drag to pan, {key}+wheel to zoom."));
}

fn ink(colors: &Colors, relation: Relation) -> Color32 {
    match relation {
        Relation::Teaches(_) => colors.accent,
        Relation::Refreshes => colors.good,
        Relation::Needed(_) => colors.warning,
        Relation::Order => colors.text_weak,
    }
}

/// Teaching and requiring differ by the boxes that they join; the other two by their dashes.
fn arrow(painter: &Painter, [from, to]: [Pos2; 2], relation: Relation, stroke: Stroke) {
    const HEAD: f32 = 6.0;
    let end = to - Vec2::X * HEAD;
    let bend = Vec2::X * if end.x > from.x { (end.x - from.x) / 2.0 } else { PITCH.x - NODE.x };
    let curve =
        CubicBezierShape::from_points_stroke([from, from + bend, end - bend, end], false, Color32::TRANSPARENT, stroke);
    let dashed = |dash: f32| Shape::Vec(Shape::dashed_line(&curve.flatten(Some(0.3)), stroke, dash, 3.0));

    painter.add(match relation {
        Relation::Refreshes => dashed(2.0),
        Relation::Order => dashed(8.0),
        _ => curve.into(),
    });
    let head = vec![to, end + vec2(0.0, HEAD * 0.6), end - vec2(0.0, HEAD * 0.6)];
    painter.add(Shape::convex_polygon(head, stroke.color, Stroke::NONE));
}

pub struct Drawing<'a> {
    pub env: Env<'a>,
    pub layers: &'a Layers,
    pub centre: Vertex,
    pub metric: Option<usize>,
    pub active: Option<Vertex>,
}

impl Drawing<'_> {
    /// Each layer is centred on the horizontal axis. A short one spreads out, to stay near its neighbours' boxes.
    fn slot(&self, layer: usize, row: usize) -> Rect {
        let length = self.layers.layers[layer].vertices.len() as f32;
        let longest = self.layers.layers.iter().map(|layer| layer.vertices.len()).max().unwrap_or_default() as f32;
        let (middle, pitch) = ((length - 1.0) / 2.0, PITCH.y * (longest / length).min(2.5));
        Rect::from_center_size(pos2(layer as f32 * PITCH.x, (row as f32 - middle) * pitch), NODE)
    }

    fn rect(&self, vertex: Vertex) -> Rect {
        let (layer, row) = self.layers.places[&vertex];
        self.slot(layer, row)
    }

    fn bounds(&self) -> Rect {
        let rects = self.layers.places.values().map(|&(layer, row)| self.slot(layer, row));
        rects.fold(Rect::NOTHING, Rect::union).expand2(vec2(space::L, PITCH.y))
    }

    /// At full size, so that the names can be read, with the centre and as much else as there is room for.
    pub fn first_view(&self, size: Vec2) -> Rect {
        let bounds = self.bounds();
        let slack = ((bounds.width() - size.x) / 2.0).max(0.0);
        let middle = self.rect(self.centre).center().x.clamp(bounds.center().x - slack, bounds.center().x + slack);
        Rect::from_center_size(pos2(middle, 0.0), size)
    }

    /// Returns the box that is under the pointer or has the focus.
    pub fn show(&self, ui: &mut Ui) -> Option<(Vertex, Response)> {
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
                let place = self.slot(position, layer.vertices.len() - 1).center_bottom() + vec2(0.0, space::XS);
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
        arrow(ui.painter(), [from, to], edge.relation, stroke);
        // Labels stand at the far ends, where the links have fanned out.
        let owner = active.unwrap_or(self.centre);
        let place = if edge.to == owner { from + vec2(space::XL, 0.0) } else { to - vec2(space::XL + 6.0, 0.0) };
        match edge.relation {
            _ if !touches(owner) => None,
            Relation::Teaches(level) => Some((place, format!("+{level}"), ink)),
            Relation::Needed(level) => Some((place, format!("≥{level}"), ink)),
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
            let value = |metric: usize, links| Cell::awaited(self.env.metric(&METRICS[metric], course, links)).text;
            if let Some(metric) = self.metric {
                let text = value(metric, Links::Requisites);
                let number = painter.text(
                    room.right_center(),
                    Align2::RIGHT_CENTER,
                    text,
                    font::small_strong(),
                    colors.text_weak,
                );
                room.max.x = number.left() - space::XS;
            }
            for (position, metric) in METRICS.iter().enumerate().filter(|_| response.hovered()) {
                let [plain, wider] = [Links::Requisites, Links::WithKnowledge].map(|links| value(position, links));
                tip += &format!("\n{}: {plain}, or {wider} with knowledge links", metric.name);
            }
        }
        let name = widgets::elided(ui, label, font::body(), colors.text, room.width(), 1);
        painter.galley(room.left_center() - vec2(0.0, name.size().y / 2.0), name, colors.text);
        response.on_hover_text(tip)
    }
}
