//! Moves students out of overfull offerings, onto other valid plans.

use super::{
    Enrolment,
    route::{Need, Route},
};
use crate::{
    catalog::{Catalog, Term},
    problem::Schedule,
    solve::Monitor,
};

type Offering = (Term, usize);

/// Students who follow one plan.
struct Batch<'a> {
    route: &'a Route,
    plan: Schedule,
    students: usize,
}

impl Batch<'_> {
    fn offerings(&self) -> impl Iterator<Item = Offering> {
        self.plan.placements(self.route.problem.terms())
    }

    fn takes(&self, (term, course): Offering) -> bool {
        self.plan.courses(term).contains(&course)
    }
}

pub struct Seating<'a> {
    catalog: &'a Catalog,
    batches: Vec<Batch<'a>>,
    /// Students by course, from term 1.
    load: Vec<Vec<usize>>,
}

impl<'a> Seating<'a> {
    pub fn new(catalog: &'a Catalog, routes: &'a [Route]) -> Self {
        let load = vec![vec![0; catalog.program.last_term().number()]; catalog.courses.len()];
        let mut seating = Self { catalog, batches: Vec::new(), load };
        for route in routes {
            let (each, extra) = (route.students / route.plans.len(), route.students % route.plans.len());
            for (position, plan) in route.plans.iter().enumerate() {
                seating.seat(Batch { route, plan: plan.clone(), students: each + usize::from(position < extra) });
            }
        }
        seating
    }

    fn seat(&mut self, batch: Batch<'a>) {
        batch.offerings().for_each(|(term, course)| self.load[course][term.index()] += batch.students);
        self.batches.push(batch);
    }

    /// Seats left, which is negative where the offering overflows. `None` without a limit.
    fn room(&self, (term, course): Offering) -> Option<isize> {
        let seats = self.catalog.courses[course].seats?;
        Some(isize::try_from(seats).unwrap_or(isize::MAX) - self.load[course][term.index()] as isize)
    }

    fn full_offerings(&self) -> impl Iterator<Item = Offering> {
        let limited = (0..self.load.len()).filter(|&course| self.catalog.courses[course].seats.is_some());
        let offerings =
            limited.flat_map(|course| self.catalog.program.all_terms().iter().map(move |term| (term, course)));
        offerings.filter(|&offering| self.room(offering).is_some_and(|room| room <= 0))
    }

    /// Every move lowers the total overflow, so it ends. What is left is not proven the least possible.
    pub fn relieve(&mut self, monitor: &Monitor) {
        let mut has_moved = true;
        while std::mem::take(&mut has_moved) && !monitor.is_cancelled() {
            for position in 0..self.batches.len() {
                for offering in Vec::from_iter(self.batches[position].offerings()) {
                    has_moved |= self.move_out(position, offering, monitor).is_some();
                }
            }
        }
    }

    fn move_out(&mut self, position: usize, crowded: Offering, monitor: &Monitor) -> Option<()> {
        let batch = &self.batches[position];
        let excess = self.room(crowded).filter(|&room| room < 0)?.unsigned_abs();
        if batch.students == 0 || batch.route.needs[crowded.1] == Need::Fixed {
            return None;
        }
        let closed: Vec<Offering> =
            self.full_offerings().filter(|&full| full == crowded || !batch.takes(full)).collect();
        let plan = batch.route.plan_without(&closed, &batch.plan, position as u64, monitor)?;
        let mut moved = Batch { plan, ..*batch };
        let rooms =
            moved.offerings().filter(|&offering| !batch.takes(offering)).filter_map(|offering| self.room(offering));
        moved.students = rooms.map(isize::unsigned_abs).fold(batch.students.min(excess), usize::min);
        batch.offerings().for_each(|(term, course)| self.load[course][term.index()] -= moved.students);
        self.batches[position].students -= moved.students;
        self.seat(moved);
        Some(())
    }

    pub fn enrolment(&self) -> Vec<Vec<Enrolment>> {
        let mut enrolment: Vec<_> = self.load.iter().map(|terms| vec![Enrolment::default(); terms.len()]).collect();
        for batch in &self.batches {
            for (term, course) in batch.offerings() {
                let cell = &mut enrolment[course][term.index()];
                *match batch.route.needs[course] {
                    Need::Fixed => &mut cell.fixed,
                    Need::Movable => &mut cell.movable,
                    Need::Free => &mut cell.free,
                } += batch.students;
            }
        }
        enrolment
    }
}
