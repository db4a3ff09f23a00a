//! The guarantee of every case, brought up to date after each edit while it is shown.

use std::{
    collections::BTreeMap,
    sync::mpsc::{self, Receiver},
};

use crate::{
    app::{cx::Cx, document::Revision, jobs::Task},
    guarantee::{Surveyed, survey},
    problem::Case,
    solve::{Assurance, Options},
};

pub struct Cell {
    pub found: Surveyed,
    /// From before the last edit.
    pub stale: bool,
}

#[derive(Default)]
pub struct LiveGuarantees {
    cells: BTreeMap<Case, Cell>,
    surveyed: Option<Revision>,
    /// How often the user has asked for more time.
    patience: u32,
    task: Task<()>,
    arrivals: Option<Receiver<Surveyed>>,
}

impl LiveGuarantees {
    /// Call in each frame that shows them.
    pub fn refresh(&mut self, cx: &Cx) {
        let rules = cx.document.rules_revision();
        if self.surveyed.replace(rules) != Some(rules) {
            self.patience = 0;
            self.start(cx);
        }
        self.task.take();
        for found in self.arrivals.iter().flat_map(Receiver::try_iter) {
            self.cells.insert(found.case.clone(), Cell { found, stale: false });
        }
    }

    /// Gives each verdict four times as long, until the next edit.
    pub fn search_longer(&mut self, cx: &Cx) {
        self.patience = self.patience.saturating_add(1);
        self.start(cx);
    }

    pub fn cell(&self, case: &Case) -> Option<&Cell> {
        self.cells.get(case)
    }

    /// Only if it is current.
    pub fn current(&self, case: &Case) -> Option<&Surveyed> {
        self.cell(case).filter(|cell| !cell.stale).map(|cell| &cell.found)
    }

    pub fn verdict(&self, case: &Case) -> Option<Assurance> {
        self.current(case).map(|found| found.verdict)
    }

    fn start(&mut self, cx: &Cx) {
        self.cells.retain(|case, _| case.is_in(cx.catalog()));
        self.cells.values_mut().for_each(|cell| cell.stale = true);
        let known =
            |case: Case| self.cells.get(&case).map_or_else(|| Surveyed::unknown(case), |cell| cell.found.clone());
        let before = Case::all(cx.catalog()).into_iter().map(known).collect();
        let (results, arrivals) = mpsc::channel();
        self.arrivals = Some(arrivals);
        let time_limit = Options::default().time_limit.saturating_mul(4_u32.saturating_pow(self.patience));
        let options = Options { time_limit, ..Options::default() };
        self.task.start(cx, "Checking every graduate", move |catalog, monitor| {
            survey(catalog, before, &options, monitor, |found| _ = results.send(found));
        });
    }
}
