//! Moves students out of overfull classes, onto other valid plans.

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

/// A course in one calendar term. A long course takes its seats in every term in which it runs.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Class {
    course: CourseIndex,
    term: Term,
}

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

    /// The classes of a take that starts in one of these students' own terms.
    fn classes_of(&self, start: Term, course: CourseIndex) -> impl Iterator<Item = Class> + use<> {
        let first = start.number() + self.delay();
        let terms = first..first + self.route.problem.courses[course].lasts;
        terms.map(move |number| Class { course, term: Term::new(number) })
    }

    fn classes(&self) -> impl Iterator<Item = Class> {
        self.plan.placements(self.route.problem.terms()).flat_map(|(start, course)| self.classes_of(start, course))
    }

    fn attends(&self, class: Class) -> bool {
        self.classes().any(|own| own == class)
    }

    /// The students' own terms from which a take would run in the class.
    fn starts_into(&self, class: Class) -> impl Iterator<Item = Term> {
        let runs_in_it = move |&start: &Term| self.classes_of(start, class.course).any(|own| own == class);
        self.route.problem.terms().iter().filter(runs_in_it)
    }

    fn cannot_leave(&self, class: Class) -> bool {
        self.starts_into(class).any(|start| self.route.needs[class.course] == Need::Fixed(start))
    }

    /// What is proven of a course holds for one of its takes. Its other takes count as free.
    fn needs(&self) -> Vec<(Class, Need)> {
        let mut needs = Vec::new();
        let mut counted_courses = Vec::new();
        for (start, course) in self.plan.placements(self.route.problem.terms()) {
            let mut need = self.route.needs[course];
            let is_fixed_elsewhere = matches!(need, Need::Fixed(fixed) if fixed != start);
            if is_fixed_elsewhere || counted_courses.contains(&course) {
                need = Need::Free;
            } else {
                counted_courses.push(course);
            }
            needs.extend(self.classes_of(start, course).map(|class| (class, need)));
        }
        needs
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
        for class in batch.classes() {
            self.load[class.course][class.term.index()] += batch.students;
        }
        self.batches.push(batch);
    }

    fn unseat(&mut self, position: usize, students: usize) {
        for class in self.batches[position].classes() {
            self.load[class.course][class.term.index()] -= students;
        }
        self.batches[position].students -= students;
    }

    /// Seats left, which is negative where the class overflows. `None` without a limit.
    fn room(&self, class: Class) -> Option<isize> {
        let seats = self.catalog.courses[class.course].seats?;
        Some(isize::try_from(seats).unwrap_or(isize::MAX) - self.load[class.course][class.term.index()] as isize)
    }

    fn full_classes(&self) -> impl Iterator<Item = Class> {
        let limited = self.load.keys().filter(|&course| self.catalog.courses[course].seats.is_some());
        let classes = limited.flat_map(|course| {
            (1..=self.load[course].len()).map(move |number| Class { course, term: Term::new(number) })
        });
        classes.filter(|&class| self.room(class).is_some_and(|room| room <= 0))
    }

    /// Every move lowers the total overflow, so this ends. What is left is not proven the least possible.
    pub fn relieve(&mut self, monitor: &Monitor) {
        let mut has_moved = true;
        while has_moved && !monitor.is_cancelled() {
            has_moved = false;
            for position in 0..self.batches.len() {
                for class in Vec::from_iter(self.batches[position].classes()) {
                    if let Some(moved) = self.way_out(position, class, monitor) {
                        self.unseat(position, moved.students);
                        self.seat(moved);
                        has_moved = true;
                    }
                }
            }
        }
    }

    /// If the class is overfull: some students of the batch, on another plan that avoids it and overfills no other.
    fn way_out(&self, position: usize, crowded: Class, monitor: &Monitor) -> Option<Batch<'a>> {
        let batch = &self.batches[position];
        let excess = self.room(crowded).filter(|&room| room < 0)?.unsigned_abs();
        if batch.students == 0 || batch.cannot_leave(crowded) {
            return None;
        }
        // They may keep a seat that they already have in another full class.
        let barred = self.full_classes().filter(|&full| full == crowded || !batch.attends(full));
        let closed_starts: Vec<(Term, CourseIndex)> =
            barred.flat_map(|class| batch.starts_into(class).map(move |start| (start, class.course))).collect();
        let plan = batch.route.plan_without(&closed_starts, &batch.plan, position as u64, monitor)?;

        let mut moved = Batch { plan, ..*batch };
        let new_classes = moved.classes().filter(|&class| !batch.attends(class));
        let rooms = new_classes.filter_map(|class| self.room(class)).map(isize::unsigned_abs);
        moved.students = rooms.fold(batch.students.min(excess), usize::min);
        Some(moved)
    }

    pub fn enrolment(&self) -> Vec<Vec<Enrolment>> {
        let mut enrolment: Vec<_> = self.load.iter().map(|terms| vec![Enrolment::default(); terms.len()]).collect();
        for batch in &self.batches {
            for (class, need) in batch.needs() {
                let cell = &mut enrolment[class.course.position()][class.term.index()];
                match need {
                    Need::Fixed(_) => cell.fixed += batch.students,
                    Need::Movable => cell.movable += batch.students,
                    Need::Free | Need::NotSettled => cell.free += batch.students,
                }
            }
        }
        enrolment
    }
}
