//! The most that a sum can come to, if every possible take is made.

use super::Bound;
use crate::{
    catalog::{RequisiteKind, Term, TermSet},
    problem::{
        Span, Unit,
        constraints::{Condition, Member, Sum, Window},
    },
};

impl Bound {
    /// False only if no valid plan meets the condition for a take that stands at `owner`.
    pub fn can_hold(&self, condition: &Condition, owner: Span) -> bool {
        match condition {
            // Most sums are requisites, which one take meets.
            Condition::Sum(sum) if (sum.unit, sum.least) == (Unit::Courses, 1) => {
                let mut members = self.constraints.members(sum.scope).iter();
                members.any(|&member| !self.counting_starts(member, sum.window, owner).is_empty())
            }
            Condition::Sum(sum) => self.most(sum, owner, sum.least) >= sum.least,
            Condition::AtLeast(needed, parts) => {
                parts.iter().filter(|part| self.can_hold(part, owner)).take(*needed).count() == *needed
            }
        }
    }

    /// The starts from which the member could count toward the sum.
    #[inline]
    pub fn counting_starts(&self, member: Member, window: Window, owner: Span) -> TermSet {
        if member.seat.is_some_and(|seat| self.is_closed[seat]) {
            return TermSet::EMPTY;
        }
        self.starts[member.take].intersection(window.starts(self.constraints.takes[member.take].lasts, owner))
    }

    /// No valid plan has more in the sum. It stops counting once it is sure of `enough`.
    pub fn most(&self, sum: &Sum, owner: Span, enough: i64) -> i64 {
        let room = self.rooms_through[last_term_that_holds(sum.window, owner).min(self.last).number()];
        let by_credits = if sum.unit == Unit::Credits { room.credits.most } else { i64::MAX };
        let enough = enough.min(by_credits.saturating_add(self.earlier_credits.raw()));
        let (mut earlier, mut planned, mut heaviest) = (0_i64, 0_i64, 0_i64);
        let mut most = 0;
        for &member in self.constraints.members(sum.scope) {
            if most >= enough {
                break;
            }
            if self.counting_starts(member, sum.window, owner).is_empty() {
                continue;
            }
            let take = &self.constraints.takes[member.take];
            let weight = sum.unit.weigh(take.credits);
            if take.is_earlier {
                earlier += weight;
            } else {
                planned += weight;
                heaviest = heaviest.max(weight);
            }
            most = earlier + planned.min(by_credits).min(room.courses.most.saturating_mul(heaviest));
        }
        most
    }
}

/// The new takes in a window bear their whole load by the end of this term.
fn last_term_that_holds(window: Window, owner: Span) -> Term {
    match window {
        Window::Relative(RequisiteKind::After) => owner.start.previous(),
        Window::Ever | Window::RunningIn(_) | Window::StartingIn(_) | Window::Relative(_) => Term::new(usize::MAX),
    }
}
