//! The guarantee of many cases at once.

use rayon::prelude::*;

use crate::{
    catalog::{Catalog, CourseId},
    problem::{Case, Problem, Schedule},
    solve::{Assurance, Extent, Monitor, Options, guarantee},
};

/// One case, in terms that outlive an edit.
#[derive(Clone, Debug)]
pub struct Surveyed {
    pub case: Case,
    pub verdict: Assurance,
    /// The weakest valid plan that was found. It is tried first after an edit, and often still misses a level.
    pub terms: Option<Vec<Vec<CourseId>>>,
}

impl Surveyed {
    pub fn unknown(case: Case) -> Self {
        Self { case, verdict: Assurance::Unknown, terms: None }
    }
}

/// Decides each case anew, in parallel, and publishes each as soon as it is decided.
pub fn survey(
    catalog: &Catalog,
    before: Vec<Surveyed>,
    options: &Options,
    monitor: &Monitor,
    publish: impl Fn(Surveyed) + Sync,
) {
    before.into_par_iter().for_each(|Surveyed { case, terms, .. }| {
        let Some(problem) = (!monitor.is_cancelled()).then(|| Problem::compile(catalog, &case).ok()).flatten() else {
            return publish(Surveyed { terms, ..Surveyed::unknown(case) });
        };
        let start = terms.as_ref().map(|terms| Schedule::from_ids(catalog, terms));
        let options = Options { start, threads: 1, ..options.clone() };
        let found = guarantee(&problem, &options, Extent::Verdict, &monitor.quiet());
        let terms = found.weakest.map(|plan| plan.to_ids(catalog)).or(terms);
        publish(Surveyed { case, verdict: found.verdict, terms });
    });
}
