//! Moves students out of overfull offerings, onto other valid plans.

use typed_index_collections::TiVec;

use super::{
    Enrolment,
    route::{Need, Route},
};
use crate::{
    catalog::{Catalog, CourseIndex, Term},
    problem::Schedule,
    solve::Monitor,
};

/// A course, and the calendar term in which it starts. A long course takes its seats then.
type Offering = (Term, CourseIndex);

/// Students who follow one plan.
struct Batch<'a> {
    route: &'a Route,
    plan: Schedule,
    students: usize,
}

impl Batch<'_> {
    /// How far the calendar is ahead of these students' own terms.
    fn delay(&self) -> usize {
        self.route.problem.enters - 1
    }

    fn offerings(&self) -> impl Iterator<Item = Offering> {
        let placements = self.plan.placements(self.route.problem.terms());
        placements.map(|(term, course)| (Term::new(term.number() + self.delay()), course))
    }

    fn own_term(&self, calendar_term: Term) -> Term {
        Term::new(calendar_term.number().saturating_sub(self.delay()))
    }

    fn takes(&self, offering: Offering) -> bool {
        self.offerings().any(|own| own == offering)
    }

    /// What is proven of a course holds for one of its takes. The others count as free.
    fn needs(&self) -> Vec<(Offering, Need)> {
        let mut told = Vec::new();
        let with_need = self.offerings().map(|(term, course)| {
            let need = self.route.needs[course];
            if told.contains(&course) || matches!(need, Need::Fixed(fixed) if fixed != self.own_term(term)) {
                return ((term, course), Need::Free);
            }
            told.push(course);
            ((term, course), need)
        });
        with_need.collect()
    }
}

pub struct Seating<'a> {
    catalog: &'a Catalog,
    batches: Vec<Batch<'a>>,
    /// Students, from calendar term 1.
    load: TiVec<CourseIndex, Vec<usize>>,
}

impl<'a> Seating<'a> {
    pub fn new(catalog: &'a Catalog, routes: &'a [Route]) -> Self {
        let ends = routes.iter().map(|route| route.problem.last.number() + route.problem.enters - 1);
        let terms = ends.fold(catalog.program.last_term().number(), usize::max);
        let load = vec![vec![0; terms]; catalog.courses.len()].into();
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
        let limited = self.load.keys().filter(|&course| self.catalog.courses[course].seats.is_some());
        let offerings =
            limited.flat_map(|course| (1..=self.load[course].len()).map(move |term| (Term::new(term), course)));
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
        if batch.students == 0 || batch.route.needs[crowded.1] == Need::Fixed(batch.own_term(crowded.0)) {
            return None;
        }
        let closed: Vec<Offering> = self
            .full_offerings()
            .filter(|&full| full == crowded || !batch.takes(full))
            .map(|(term, course)| (batch.own_term(term), course))
            .collect();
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
            for ((term, course), need) in batch.needs() {
                let cell = &mut enrolment[course.position()][term.index()];
                *match need {
                    Need::Fixed(_) => &mut cell.fixed,
                    Need::Movable => &mut cell.movable,
                    Need::Free | Need::NotSettled => &mut cell.free,
                } += batch.students;
            }
        }
        enrolment
    }
}
