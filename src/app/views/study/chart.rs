//! One panel of a figure, as data, and how it is drawn.

use eframe::egui::{Color32, Stroke, Ui, vec2};
use egui_plot::{
    Bar, BarChart, BoxElem, BoxPlot, BoxSpread, GridMark, HoverPosition, Line, LineStyle, MarkerShape, PlotUi, Points,
};

use crate::app::{
    cx::Cx,
    theme::{colors, font, space},
    widgets,
};

const PLOT_HEIGHT: f32 = 200.0;
const LEGEND_HEIGHT: f32 = 16.0;
/// With its title, legend and card.
pub const HEIGHT: f32 = PLOT_HEIGHT + 84.0;

pub struct Chart {
    pub title: String,
    pub x_label: &'static str,
    pub y_label: &'static str,
    pub scale: Scale,
    pub series: Vec<Series>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Scale {
    Linear,
    Percent,
    /// The values are powers of ten.
    Logarithmic,
}

pub struct Series {
    pub name: String,
    pub marks: Marks,
}

pub enum Marks {
    /// Measured points, joined.
    Points(Vec<[f64; 2]>),
    Curve(Vec<[f64; 2]>),
    Crosses(Vec<[f64; 2]>),
    Bars {
        width: f64,
        bars: Vec<[f64; 2]>,
    },
    /// At each place: the least value, the three quartiles and the greatest.
    Boxes {
        width: f64,
        boxes: Vec<(f64, [f64; 5])>,
    },
}

impl Scale {
    fn words(self, value: f64) -> String {
        match self {
            Self::Linear => ((value * 1e3).round() / 1e3).to_string(),
            Self::Percent => format!("{value:.0}%"),
            Self::Logarithmic => {
                let steps = [(1e9, " billion"), (1e6, " million"), (1e3, " thousand")];
                let count = 10_f64.powf(value).round();
                let (unit, word) = steps.into_iter().find(|&(unit, _)| count >= unit).unwrap_or((1.0, ""));
                format!("{:.0}{word}", count / unit)
            }
        }
    }
}

impl Chart {
    pub fn show(&self, ui: &mut Ui, cx: &Cx) {
        widgets::figure(ui, cx, &self.title, |ui| {
            let colors = colors(ui);
            self.legend(ui);
            let scale = self.scale;
            widgets::small_print(ui);
            let plot = widgets::plot(ui, &self.title)
                .height(PLOT_HEIGHT)
                .include_y(0.0)
                .x_axis_label(self.x_label)
                .y_axis_label(self.y_label)
                .y_axis_min_width(if scale == Scale::Logarithmic { 76.0 } else { 34.0 })
                .x_grid_spacer(|input| round_marks(input.bounds, 7.0, 0.0))
                .y_grid_spacer(move |input| round_marks(input.bounds, 5.0, f64::from(scale != Scale::Linear)))
                .x_axis_formatter(|mark, _| Scale::Linear.words(mark.value))
                .y_axis_formatter(move |mark, _| scale.words(mark.value))
                .label_formatter(move |hovered| match hovered {
                    HoverPosition::NearDataPoint { plot_name, position, .. } => {
                        Some(format!("{plot_name}: {} at {}", scale.words(position.y), Scale::Linear.words(position.x)))
                    }
                    HoverPosition::Elsewhere { .. } => None,
                });
            let drawn = plot.show(ui, |plot| {
                self.series
                    .iter()
                    .enumerate()
                    .for_each(|(position, series)| series.draw(plot, position, colors.series(position)));
            });
            drawn.response.accessible_name(format!("{}: {} by {}", self.title, self.y_label, self.x_label));
        });
    }

    /// Above the plot, where it hides no data.
    fn legend(&self, ui: &mut Ui) {
        ui.scope(|ui| {
            ui.spacing_mut().interact_size.y = LEGEND_HEIGHT;
            ui.spacing_mut().item_spacing.x = space::XS;
            ui.horizontal(|ui| {
                for (position, series) in self.series.iter().enumerate() {
                    let (_, swatch) = ui.allocate_space(vec2(space::M, space::S));
                    ui.painter().rect_filled(swatch, 2.0, colors(ui).series(position));
                    widgets::truncated(ui, eframe::egui::RichText::new(&series.name).font(font::small()));
                    ui.add_space(space::XS);
                }
            });
        });
    }
}

/// At most about `most` marks, a step of 1, 2 or 5 times a power of ten apart. The plot's own steps go by tens, which
/// leaves a small chart with one label.
fn round_marks((from, to): (f64, f64), most: f64, least_step: f64) -> Vec<GridMark> {
    let rough = ((to - from) / most).max(least_step).max(1e-3);
    let power = 10_f64.powf(rough.log10().floor());
    let step =
        [1.0, 2.0, 5.0].into_iter().map(|factor| factor * power).find(|&step| step >= rough).unwrap_or(10.0 * power);
    let values = (0..=most as u32).map(|count| ((from / step).ceil() + f64::from(count)) * step);
    // A label fades as its `step_size` shrinks, so each claims a large one.
    values.filter(|&value| value <= to).map(|value| GridMark { value, step_size: (to - from) / 2.0 }).collect()
}

impl Series {
    fn draw(&self, plot: &mut PlotUi, position: usize, color: Color32) {
        let name = self.name.as_str();
        // Lines differ in more than their colour.
        let style = if position.is_multiple_of(2) { LineStyle::Solid } else { LineStyle::dashed_dense() };
        let line = |points: &[[f64; 2]]| Line::new(name, points.to_vec()).color(color).width(2.0).style(style);
        let dots = |points: &[[f64; 2]]| Points::new(name, points.to_vec()).color(color);
        match &self.marks {
            Marks::Points(points) => {
                plot.line(line(points));
                plot.points(dots(points).radius(3.0));
            }
            Marks::Curve(points) => plot.line(line(points)),
            Marks::Crosses(points) => plot.points(dots(points).shape(MarkerShape::Cross).radius(7.0)),
            Marks::Bars { width, bars } => {
                let bars = bars.iter().map(|&[x, y]| Bar::new(x, y).width(*width).fill(color.gamma_multiply(0.55)));
                plot.bar_chart(BarChart::new(name, bars.collect()));
            }
            Marks::Boxes { width, boxes } => {
                let boxes = boxes.iter().map(|&(x, [least, lower, median, upper, most])| {
                    let element = BoxElem::new(x, BoxSpread::new(least, lower, median, upper, most));
                    element
                        .box_width(*width)
                        .whisker_width(width / 2.0)
                        .fill(color.gamma_multiply(0.3))
                        .stroke(Stroke::new(1.5, color))
                });
                plot.box_plot(BoxPlot::new(name, boxes.collect()));
            }
        }
    }
}
