//! The takes that every successful plan must make, and what follows from them: closed seats, exclusions and limits.

use typed_index_collections::TiVec;

use super::Bound;
use crate::{
    catalog::{Level, TermSet},
    problem::{
        ItemLevel, Problem, Span,
        constraints::{Body, Condition, Member, Sum, TakeIndex, Window},
    },
};

impl Bound {
    pub(super) fn is_refuted_by_forced_takes(&self, problem: &Problem) -> bool {
        let is_cap = |sum: &Sum| sum.most.is_some() && sum.window == Window::Ever;
        if self.constraints.seats.is_empty() && !self.constraints.fixed_sums().iter().any(|(_, sum)| is_cap(sum)) {
            return false;
        }
        let is_forced = self.constraints.takes.iter().map(|take| take.is_earlier).collect();
        let mut deduction = Deduction {
            problem,
            bound: self.clone(),
            is_forced,
            forced: Vec::new(),
            has_news: false,
            has_closed: false,
        };
        deduction.run().is_err()
    }
}

/// No plan succeeds.
struct Contradiction;

struct Deduction<'a> {
    problem: &'a Problem,
    /// It holds for successful plans only.
    bound: Bound,
    is_forced: TiVec<TakeIndex, bool>,
    /// The new takes that are forced, in the order in which they were found.
    forced: Vec<TakeIndex>,
    has_news: bool,
    /// Whether a take was ruled out since the last sweep.
    has_closed: bool,
}

impl Deduction<'_> {
    fn run(&mut self) -> Result<(), Contradiction> {
        loop {
            self.go_through_constraints()?;
            if std::mem::take(&mut self.has_news) {
                continue;
            }
            if !std::mem::take(&mut self.has_closed) {
                return self.bound.overload(&self.forced).map_or(Ok(()), |_| Err(Contradiction));
            }
            self.bound.sweep(self.problem);
            if self.bound.refute_directly(self.problem).is_some() {
                return Err(Contradiction);
            }
        }
    }

    fn go_through_constraints(&mut self) -> Result<(), Contradiction> {
        let constraints = self.bound.constraints.clone();
        for constraint in constraints.unconditional() {
            self.enforce_body(&constraint.body, Span::default())?;
        }
        let mut done = 0;
        while let Some(&take) = self.forced.get(done) {
            let starts = self.bound.starts[take];
            let (Some(first), Some(last)) = (starts.first(), starts.last()) else { return Err(Contradiction) };
            for constraint in constraints.of(take) {
                let lasts = constraints.takes[take].lasts;
                self.enforce_body(
                    &constraint.body,
                    widest_reading(&constraint.body, Span::new(first, lasts), Span::new(last, lasts)),
                )?;
            }
            done += 1;
        }
        Ok(())
    }

    fn enforce_body(&mut self, body: &Body, owner: Span) -> Result<(), Contradiction> {
        match body {
            Body::Level(need) => {
                self.force_teachers(*need);
                Ok(())
            }
            Body::Courses(condition) => self.enforce(condition, owner),
        }
    }

    /// Forces each teacher without which the gains do not add up.
    fn force_teachers(&mut self, need: ItemLevel) {
        let teachers = self.bound.teachers.clone();
        let possible: Vec<_> =
            teachers[need.item].iter().filter(|own| !self.bound.starts[own.take].is_empty()).collect();
        let gains: Level = possible.iter().map(|teacher| teacher.gain).sum();
        let spare = self.problem.items[need.item].start.level + gains - need.level;
        for teacher in possible.into_iter().filter(|teacher| teacher.gain > spare) {
            self.force(teacher.take);
        }
    }

    fn enforce(&mut self, condition: &Condition, owner: Span) -> Result<(), Contradiction> {
        match condition {
            Condition::Sum(sum) => match sum.window {
                // Counting over runs of terms says more about loads than one term can.
                Window::RunningIn(_) => Ok(()),
                Window::Ever | Window::StartingIn(_) | Window::Relative(_) => {
                    self.enforce_least(sum, owner)?;
                    self.enforce_most(sum)
                }
            },
            Condition::AtLeast(needed, parts) => {
                let viable: Vec<&Condition> = parts.iter().filter(|part| self.bound.can_hold(part, owner)).collect();
                if viable.len() < *needed {
                    return Err(Contradiction);
                }
                if viable.len() == *needed {
                    viable.into_iter().try_for_each(|part| self.enforce(part, owner))?;
                }
                Ok(())
            }
        }
    }

    /// Forces each member without which the sum falls short.
    fn enforce_least(&mut self, sum: &Sum, owner: Span) -> Result<(), Contradiction> {
        if sum.least <= 0 {
            return Ok(());
        }
        let constraints = self.bound.constraints.clone();
        let weight = |member: &Member| sum.unit.weigh(constraints.takes[member.take].credits);
        let members = constraints.members(sum.scope).iter();
        let possible =
            members.clone().filter(|&&member| !self.bound.counting_starts(member, sum.window, owner).is_empty());
        let spare = possible.map(weight).sum::<i64>() - sum.least;
        if spare < 0 {
            return Err(Contradiction);
        }
        for &member in members.filter(|member| weight(member) > spare) {
            let starts = self.bound.counting_starts(member, sum.window, owner);
            if !starts.is_empty() {
                self.has_news |= self.bound.starts[member.take] != starts;
                self.bound.starts[member.take] = starts;
                self.force(member.take);
                self.close_other_seats(member);
            }
        }
        Ok(())
    }

    /// Closes each member for which the forced ones leave no room. A member with a seat can always count elsewhere.
    fn enforce_most(&mut self, sum: &Sum) -> Result<(), Contradiction> {
        let (Some(most), Window::Ever) = (sum.most, sum.window) else { return Ok(()) };
        let constraints = self.bound.constraints.clone();
        let weight = |take: TakeIndex| sum.unit.weigh(constraints.takes[take].credits);
        let always_counted = constraints.members(sum.scope).iter().filter(|member| member.seat.is_none());
        let takes = always_counted.map(|member| member.take);
        let room = most - takes.clone().filter(|&take| self.is_forced[take]).map(weight).sum::<i64>();
        if room < 0 {
            return Err(Contradiction);
        }
        for take in takes {
            if !self.is_forced[take] && weight(take) > room && !self.bound.starts[take].is_empty() {
                self.bound.starts[take] = TermSet::EMPTY;
                self.has_closed = true;
            }
        }
        Ok(())
    }

    fn force(&mut self, take: TakeIndex) {
        if !std::mem::replace(&mut self.is_forced[take], true) {
            self.forced.push(take);
            self.has_news = true;
        }
    }

    fn close_other_seats(&mut self, member: Member) {
        let Some(seat) = member.seat else { return };
        let claim = self.bound.constraints.seats[seat].claim;
        for other in self.bound.constraints.claims[claim].seats().filter(|&other| other != seat) {
            self.has_news |= !std::mem::replace(&mut self.bound.is_closed[other], true);
        }
    }
}

/// A place for a take that lies somewhere from `earliest` to `latest`, from which the body's windows hold all that they
/// hold from any of those. Only `with` looks back as well as forward, and it never shares a body with `after`.
fn widest_reading(body: &Body, earliest: Span, latest: Span) -> Span {
    if body.needs_company() { Span { start: earliest.start, end: latest.end } } else { latest }
}
