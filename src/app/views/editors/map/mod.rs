//! The Map: courses against knowledge as a matrix, and what feeds what as a graph.

mod axes;
mod drawing;
mod graph;
mod layers;
mod marks;
mod matrix;
mod sheet;

use eframe::egui::{Panel, Ui, vec2};

use self::{graph::Graph, matrix::Matrix};
use super::facts::Env;
use crate::{
    app::{
        command::{Command, Editor, View},
        theme::space,
        widgets::{self, Action},
    },
    catalog::EntryRef,
};

#[derive(Default)]
pub struct MapView {
    shows_graph: bool,
    matrix: Matrix,
    graph: Graph,
}

impl MapView {
    pub fn centre_on(&mut self, entry: EntryRef) {
        self.shows_graph = true;
        self.graph.centre_on(entry);
    }

    pub fn show(&mut self, ui: &mut Ui, env: Env) {
        if env.catalog.courses.is_empty() {
            let text = "The map shows which course teaches, refreshes and requires which knowledge.";
            return widgets::empty_state(ui, View::Editor(Editor::Map).icon(), "Nothing to map yet", text, |ui| {
                if Action::new("Go to Courses").show(ui).clicked() {
                    env.cx.run(Command::Show(View::Editor(Editor::Courses)));
                }
            });
        }
        widgets::toolbar(ui, "map", |ui| {
            widgets::tabs(ui, &mut self.shows_graph, &[(false, "Matrix"), (true, "Graph")]);
            if self.shows_graph { self.graph.toolbar(ui, env) } else { self.matrix.toolbar(ui, env) }
        });
        if self.shows_graph { self.graph.show(ui, env) } else { self.matrix.show(ui, env) }
    }
}

/// The strip under the map that says what its marks mean.
fn legend(ui: &mut Ui, contents: impl FnOnce(&mut Ui)) {
    let frame = widgets::panel_frame(ui).inner_margin(vec2(space::L, space::XS));
    Panel::bottom("legend").frame(frame).show(ui, |ui| ui.horizontal_wrapped(contents));
}
