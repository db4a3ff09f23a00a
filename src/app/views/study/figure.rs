//! The paper's figures, made from a study's records.

use super::chart::{Chart, Marks, Scale, Series};
use crate::{
    problem::{Metrics, counted},
    solve::{Method, Verdict},
    study::{
        Generator, Parameter, Preset, Recipe, Record,
        figures::{self, METRICS, Sample, Tally},
    },
};

const STAGES: [&str; 2] = ["First generation", "Final"];
const FITNESS: &str = "Fitness f (0 is best)";
const BIN_WIDTH: f64 = 0.05;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Figure {
    #[default]
    Solvable,
    Nodes,
    Instances,
    Density,
    Load,
    Criteria,
}

impl Figure {
    pub const TABS: [(Self, &'static str); 6] = [
        (Self::Solvable, "Solvable"),
        (Self::Nodes, "Figure 3"),
        (Self::Instances, "Figure 5"),
        (Self::Density, "Figure 6"),
        (Self::Load, "Figure 7"),
        (Self::Criteria, "Figure 8"),
    ];

    /// What it shows, and the experiment that gives its data.
    pub fn about(self) -> (&'static str, Preset) {
        match self {
            Self::Solvable => {
                ("The share of instances that can be solved at all, which the paper could not know.", Preset::Sample)
            }
            Self::Nodes => (
                "The work of the two backtracking solvers as the catalog grows: the mean over seeds.",
                Preset::Backtracking,
            ),
            Self::Instances => (
                "How the genetic method's final fitness depends on the instance: a box for the runs on each.",
                Preset::Instances,
            ),
            Self::Density => {
                ("The fitness of the genetic method's best plan, at the start and at the end.", Preset::Sample)
            }
            Self::Load => (
                "Whether more courses a term help the genetic method: a box for the runs at each load.",
                Preset::Sample,
            ),
            Self::Criteria => {
                ("The four parts of the fitness, as scores from 0 to 1. A lower curve is better.", Preset::Sample)
            }
        }
    }

    /// Empty if no record is of the methods that it needs.
    pub fn charts(self, records: &[Record]) -> Vec<Chart> {
        let methods: &[Method] = match self {
            Self::Solvable => &[Method::Auto, Method::Exact],
            Self::Nodes => &[Method::Backtrack, Method::BacktrackDecay],
            _ => &[Method::Genetic],
        };
        let records: Vec<&Record> = records.iter().filter(|record| methods.contains(&record.trial.method)).collect();
        match self {
            _ if records.is_empty() => Vec::new(),
            Self::Solvable => solvable(&records),
            Self::Nodes => panels(&records, Some(Parameter::Courses), nodes),
            Self::Instances => panels(&records, None, instances),
            Self::Density => vec![density(&records)],
            Self::Load => panels(&records, Some(Parameter::PerTerm), load),
            Self::Criteria => criteria(&records),
        }
    }
}

fn varies<K: PartialEq>(records: &[&Record], key: impl Fn(Recipe) -> K) -> bool {
    records.windows(2).any(|pair| key(pair[0].trial.recipe) != key(pair[1].trial.recipe))
}

/// A chart for each combination of the parameters other than `axis`, named after those that vary.
fn panels(records: &[&Record], axis: Option<Parameter>, chart: fn(String, &[&Record]) -> Chart) -> Vec<Chart> {
    let others = Parameter::ALL.into_iter().filter(|&parameter| Some(parameter) != axis);
    let mut named: Vec<Parameter> = others.clone().filter(|&it| varies(records, |recipe| it.of(recipe))).collect();
    if named.is_empty() {
        named.extend(others.take(2));
    }
    let names_generator = varies(records, |recipe| recipe.generator);
    let key =
        |recipe: Recipe| (recipe.generator, named.iter().map(|parameter| parameter.of(recipe)).collect::<Vec<_>>());
    let groups = figures::grouped(records.iter().copied(), key).into_iter().map(|((generator, values), records)| {
        let values = named.iter().zip(values).map(|(&parameter, value)| in_words(parameter, value));
        let parts: Vec<String> = names_generator.then(|| generator.label().into()).into_iter().chain(values).collect();
        chart(parts.join(", "), &records)
    });
    groups.collect()
}

fn in_words(parameter: Parameter, value: usize) -> String {
    match parameter {
        Parameter::Courses => counted(value, "course"),
        Parameter::Knowledge => counted(value, "item"),
        Parameter::Taught => format!("{value} taught"),
        Parameter::Prerequisites => counted(value, "prerequisite"),
        Parameter::PerTerm => format!("{value} a term"),
        Parameter::Terms => counted(value, "term"),
    }
}

/// A value for each value of a parameter.
fn along<T>(records: &[&Record], x: impl Fn(Recipe) -> usize, value: impl Fn(&[&Record]) -> T) -> Vec<(f64, T)> {
    figures::grouped(records.iter().copied(), x).into_iter().map(|(x, records)| (x as f64, value(&records))).collect()
}

fn solvable(records: &[&Record]) -> Vec<Chart> {
    let mut axes: Vec<Parameter> =
        Parameter::ALL.into_iter().filter(|&it| varies(records, |recipe| it.of(recipe))).collect();
    axes.extend(axes.is_empty().then_some(Parameter::Courses));
    let by_generator = figures::grouped(records.iter().copied(), |recipe| recipe.generator);
    let chart = |axis: Parameter| {
        let share = |records: &[&Record]| {
            let tally = Tally::of(records.iter().copied());
            tally.percent(tally.reachable)
        };
        let series = |(generator, records): (&Generator, &Vec<&Record>)| {
            let points = along(records, |recipe| axis.of(recipe), share).into_iter().map(<[f64; 2]>::from);
            Series { name: format!("{} catalogs", generator.label()), marks: Marks::Points(points.collect()) }
        };
        Chart {
            title: format!("Reachable, by {}", axis.label().to_lowercase()),
            x_label: axis.label(),
            y_label: "Instances",
            scale: Scale::Percent,
            series: by_generator.iter().map(series).collect(),
        }
    };
    axes.into_iter().map(chart).collect()
}

fn nodes(title: String, records: &[&Record]) -> Chart {
    let terms = records[0].trial.recipe.terms as f64;
    let (mut series, mut cut_short) = (Vec::new(), Vec::new());
    for (method, name) in [(Method::Backtrack, "Solver 1"), (Method::BacktrackDecay, "Solver 2")] {
        let own: Vec<&Record> = records.iter().copied().filter(|record| record.trial.method == method).collect();
        let measure = |records: &[&Record]| {
            let is_cut_short = records.iter().any(|record| record.verdict == Verdict::Unknown);
            (figures::nodes(records.iter().copied()).mean().max(1.0).log10(), is_cut_short)
        };
        let points =
            along(&own, |recipe| recipe.courses, measure).into_iter().map(|(courses, (nodes, is_cut_short))| {
                let point = [courses / terms, nodes];
                cut_short.extend(is_cut_short.then_some(point));
                point
            });
        series.push(Series { name: name.into(), marks: Marks::Points(points.collect()) });
    }
    series.push(Series { name: "× Some ran out of time".into(), marks: Marks::Crosses(cut_short) });
    Chart { title, x_label: "Courses to choose from, a term", y_label: "Nodes", scale: Scale::Logarithmic, series }
}

fn spread(records: &[&Record], stage: usize) -> [f64; 5] {
    let fitness = &figures::stages(records.iter().copied(), Metrics::fitness)[stage];
    [0.0, 0.25, 0.5, 0.75, 1.0].map(|share| fitness.quantile(share))
}

fn instances(title: String, records: &[&Record]) -> Chart {
    let boxes = along(records, |recipe| recipe.seed as usize, |records| spread(records, 1));
    let series = vec![Series { name: STAGES[1].into(), marks: Marks::Boxes { width: 0.6, boxes } }];
    Chart { title, x_label: "The instance's seed", y_label: FITNESS, scale: Scale::Linear, series }
}

fn load(title: String, records: &[&Record]) -> Chart {
    let series = [0, 1].map(|stage| {
        let mut boxes = along(records, |recipe| recipe.per_term, |records| spread(records, stage));
        let gap = boxes.windows(2).map(|pair| pair[1].0 - pair[0].0).reduce(f64::min).unwrap_or(1.0);
        let width = gap * 0.3;
        boxes.iter_mut().for_each(|(x, _)| *x += (stage as f64 - 0.5) * width * 1.15);
        Series { name: STAGES[stage].into(), marks: Marks::Boxes { width, boxes } }
    });
    Chart { title, x_label: Parameter::PerTerm.label(), y_label: FITNESS, scale: Scale::Linear, series: series.into() }
}

fn density(records: &[&Record]) -> Chart {
    let samples = figures::stages(records.iter().copied(), Metrics::fitness);
    let series = STAGES.into_iter().zip(samples).map(|(name, sample)| Series {
        name: name.into(),
        marks: Marks::Bars { width: BIN_WIDTH, bars: sample.histogram(BIN_WIDTH) },
    });
    let title = format!("Fitness over {}", counted(records.len(), "run"));
    Chart { title, x_label: FITNESS, y_label: "Runs", scale: Scale::Percent, series: series.collect() }
}

/// Each metric at both stages, and then each stage with all metrics.
fn criteria(records: &[&Record]) -> Vec<Chart> {
    let scores = METRICS.map(|metric| figures::stages(records.iter().copied(), |metrics| 1.0 - (metric.of)(metrics)));
    let curve = |name: &str, sample: &Sample| {
        let points = (0..=200).map(|step| f64::from(step) / 200.0).map(|score| [score, sample.percent_at_most(score)]);
        Series { name: name.into(), marks: Marks::Curve(points.collect()) }
    };
    let chart = |title: &str, series| Chart {
        title: title.into(),
        x_label: "Score (1 is best)",
        y_label: "Runs at or under it",
        scale: Scale::Percent,
        series,
    };
    let metrics = || METRICS.iter().zip(&scores);
    let by_metric = metrics()
        .map(|(metric, stages)| chart(metric.label, [0, 1].map(|stage| curve(STAGES[stage], &stages[stage])).into()));
    let by_stage = [0, 1].map(|stage| {
        chart(STAGES[stage], metrics().map(|(metric, stages)| curve(metric.key, &stages[stage])).collect())
    });
    by_metric.chain(by_stage).collect()
}
