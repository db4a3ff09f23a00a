//! Measures how easily each reachable objective could be lost.

use std::{
    sync::atomic::{AtomicUsize, Ordering},
    time::Duration,
};

use rayon::prelude::*;

use crate::{
    audit::{self, FASTEST_FORGETTING, Robustness, Settled},
    catalog::{Catalog, CourseId},
    problem::{Case, Problem, Schedule},
    solve::{self, Monitor, Options, Preference},
};

const TIME_LIMIT_EACH: Duration = Duration::from_secs(8);

pub struct Measured {
    pub case: Case,
    pub figures: Robustness,
    /// The ways in which it is much harder than the others. Empty for most.
    pub harder: Vec<&'static str>,
}

/// One column of the chart.
pub struct Measure {
    pub name: &'static str,
    /// Which way is good.
    pub sense: &'static str,
    pub about: &'static str,
    /// The length of the bar, and its label.
    pub read: fn(&Robustness) -> Settled<(f64, String)>,
}

pub const MEASURES: [Measure; 5] = [
    Measure {
        name: "Fewest terms",
        sense: "more is harder",
        about: "The fewest terms in which the objective's own demands can be met, within the term loads.",
        read: |own| own.fewest_terms.map(|&terms| count(terms)),
    },
    Measure {
        name: "Essential courses",
        sense: "more is harder",
        about: "Proven: without any one of them, the objective is unreachable. The program's required courses count.",
        read: |own| own.essential.map(|courses| count(courses.len())),
    },
    Measure {
        name: "Best margin",
        sense: "less is harder",
        about: "How far above all the objective's levels at once a plan can end.",
        read: |own| {
            own.margin.map(|margin| {
                margin.map_or((0.0, "no levels".into()), |margin| (margin.percent(), format!("+{margin}")))
            })
        },
    },
    Measure {
        name: "Faster forgetting",
        sense: "less is harder",
        about: "How much faster a student could forget and still reach the objective.",
        read: |own| {
            own.forgetting.map(|&factor| {
                let percent = 100.0 * (factor - 1.0);
                (percent, format!("{}{percent:.0}%", if factor >= FASTEST_FORGETTING { "≥ " } else { "+" }))
            })
        },
    },
    Measure {
        name: "Fatal failures",
        sense: "more is harder",
        about: "The courses of a safe plan that, failed once, put the objective out of reach. Lost credits alone do not count.",
        read: |own| own.fatal_failure_count().map(|&failures| count(failures)),
    },
];

fn count(count: usize) -> (f64, String) {
    (count as f64, count.to_string())
}

/// Each case comes with a plan that reaches it.
pub fn measure(catalog: &Catalog, cases: Vec<(Case, Vec<Vec<CourseId>>)>, monitor: &Monitor) -> Vec<Measured> {
    let (total, done) = (cases.len(), AtomicUsize::new(0));
    let options = Options { threads: 1, time_limit: TIME_LIMIT_EACH, ..Options::default() };
    let one = |(case, terms): (Case, Vec<Vec<CourseId>>)| {
        let problem = Problem::compile(catalog, &case).ok().filter(|_| !monitor.is_cancelled())?;
        let proof = Schedule::from_ids(catalog, &terms);
        let plan = solve::polish(catalog, &problem, &proof, Preference::SafestMargins, options.seed, &monitor.quiet());
        let figures = audit::robustness(&problem, &plan, &options, &monitor.quiet());
        let done = done.fetch_add(1, Ordering::Relaxed) + 1;
        monitor.report(format!("{done} of {total} objectives"), Some(done as f32 / total as f32));
        Some(Measured { case, figures, harder: Vec::new() })
    };
    let mut measured: Vec<Measured> = cases.into_par_iter().filter_map(one).collect();
    let harder = audit::much_harder(&measured.iter().map(|own| &own.figures).collect::<Vec<_>>());
    measured.iter_mut().zip(harder).for_each(|(own, harder)| own.harder = harder);
    measured
}
