//! From groups to sums. A take that several groups compete for, or that a cap may leave out, gets a claim.

use std::collections::BTreeMap;

use super::{Body, Claim, Condition, Member, Origin, Seat, Sum, TakeIndex, Window, lower::Lowering};
use crate::problem::{GroupKind, GroupRule, Owner, PlainGroup, Rule};

impl Lowering<'_> {
    /// The groups of owners that count together.
    pub(super) fn add_groups(&mut self, owners: &[Owner]) {
        let problem = self.problem;
        let groups = || owners.iter().flat_map(|&owner| &problem.demands(owner).groups);
        let plain_groups = groups().flat_map(GroupRule::plain_groups).map(|(_, plain)| plain);
        let rivals: Vec<&PlainGroup> = plain_groups.filter(|plain| plain.counts_once).collect();
        let required = problem.required_by(owners);
        let claimed: Vec<TakeIndex> = required.into_iter().map(|course| self.first_take(course)).collect();
        let mut shares = self.share_out(&rivals, &claimed).into_iter();
        for &owner in owners {
            for (group, rule) in problem.demands(owner).groups.iter().enumerate() {
                let condition = self.group(rule, Window::Ever, &mut shares);
                self.add(Origin::Rule(Rule::Group { owner, group }), None, Body::Courses(condition));
            }
        }
        self.add_joint_demands(&groups().collect::<Vec<_>>(), &claimed);
    }

    /// `shares` yields the members of the plain groups that count once, in reading order.
    pub(super) fn group(
        &mut self,
        group: &GroupRule,
        window: Window,
        shares: &mut impl Iterator<Item = Vec<Member>>,
    ) -> Condition {
        let plain = match &group.kind {
            GroupKind::Choice { needed, parts } => {
                return Condition::AtLeast(
                    *needed,
                    parts.iter().map(|part| self.group(part, window, shares)).collect(),
                );
            }
            GroupKind::Plain(plain) => plain,
        };
        let members = match plain.counts_once {
            true => shares.next(),
            false if plain.has_caps() => self.share_out(&[plain], &[]).pop(),
            false => None,
        };
        let mut sums = Vec::new();
        for quota in &plain.quotas {
            let scope = match &members {
                None => self.scope_of_set(&quota.courses),
                Some(members) => {
                    let is_inside = |member: &Member| quota.courses.contains(self.found.takes[member.take].course);
                    self.scope(members.iter().copied().filter(is_inside).collect::<Vec<_>>())
                }
            };
            if quota.least > 0 {
                sums.push(Condition::Sum(Sum::at_least(quota.least, quota.unit, scope, window)));
            }
            // The takes that meet a `passed` group when it is first needed meet it ever after, so one cap serves all terms.
            sums.extend(quota.most.map(|most| Condition::Sum(Sum::at_most(most, quota.unit, scope, Window::Ever))));
        }
        Condition::all(sums)
    }

    /// The members of each group, where no take may count in two of them. `claimed` is in order.
    fn share_out(&mut self, groups: &[&PlainGroup], claimed: &[TakeIndex]) -> Vec<Vec<Member>> {
        let mut takers: BTreeMap<TakeIndex, Vec<usize>> = BTreeMap::new();
        for (position, group) in groups.iter().enumerate().filter(|(_, group)| !group.quotas.is_empty()) {
            for take in self.takes_in(group.courses.iter()) {
                if claimed.binary_search(&take).is_err() {
                    takers.entry(take).or_default().push(position);
                }
            }
        }
        let mut members = vec![Vec::new(); groups.len()];
        for (take, takers) in takers {
            let course = self.found.takes[take].course;
            let may_be_left_out = takers.iter().any(|&taker| groups[taker].caps(course));
            let seats = takers.len() + usize::from(may_be_left_out);
            if seats == 1 {
                members[takers[0]].push(Member { take, seat: None });
                continue;
            }
            let first_seat = self.found.seats.len();
            let claim = self.found.claims.push_and_get_key(Claim { take, seats: first_seat..first_seat + seats });
            self.found.seats.extend(std::iter::repeat_n(Seat { claim }, seats));
            for (taker, seat) in takers.into_iter().zip(self.found.claims[claim].seats()) {
                members[taker].push(Member { take, seat: Some(seat) });
            }
        }
        members
    }
}
