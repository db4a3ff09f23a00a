//! The facts of a catalog that a reason can cite, a fix can change and a question can leave out.
//!
//! What courses teach is not among them: leaving out a rule only ever makes more plans valid.

use super::{
    CourseRules, Demands, Forgetting, GroupRule, Hold, Item, Lesson, LimitRule, Owner, Problem, Unit,
    constraints::{Constraints, Origin},
    signed,
};
use crate::catalog::{CourseIndex, Credits, Expression, ItemIndex, Level, Load, Term, TermSet};

/// Points at one fact of a problem. The fact's numbers stay in the problem.
///
/// A course `{id: Lens, offered: [autumn], after: Sums and Waves, requires: {algebra: 50%}}` has four rules:
///
/// ```text
/// Offered { course: Lens }
/// Requisite { course: Lens, part: Sums }
/// Requisite { course: Lens, part: Waves }
/// Need { course: Lens, item: algebra }
/// ```
///
/// [`Problem::rules`] lists them all, and [`Problem::keeping`] gives the problem with only some of them.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Rule {
    Goal {
        item: ItemIndex,
    },
    /// By the program, the objective or both.
    Required {
        course: CourseIndex,
    },
    /// A pin or an avoid of a saved plan.
    Hold {
        course: CourseIndex,
    },
    /// By its position in the owner's demands.
    Group {
        owner: Owner,
        group: usize,
    },
    /// A take that counts toward this group may count toward nothing else.
    CountsOnce {
        owner: Owner,
        group: usize,
    },
    Limit {
        owner: Owner,
        limit: usize,
    },
    TotalCredits,
    Load {
        term: Term,
        limit: LoadLimit,
    },
    Need {
        course: CourseIndex,
        item: ItemIndex,
    },
    /// One of the parts that `and` joins, under every kind of requisite that has it.
    Requisite {
        course: CourseIndex,
        part: Expression<CourseIndex>,
    },
    /// By its position in the course's `passed`.
    Passed {
        course: CourseIndex,
        group: usize,
    },
    Excludes {
        course: CourseIndex,
        other: CourseIndex,
    },
    /// The course's seasons and years.
    Offered {
        course: CourseIndex,
    },
    /// The course is open only to other objectives.
    Restricted {
        course: CourseIndex,
    },
    /// How far the course takes a student in the item.
    Ceiling {
        course: CourseIndex,
        item: ItemIndex,
    },
    Forgetting {
        item: ItemIndex,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum LoadLimit {
    MinCourses,
    MaxCourses,
    MinCredits,
    MaxCredits,
}

impl LoadLimit {
    pub const ALL: [Self; 4] = [Self::MinCourses, Self::MaxCourses, Self::MinCredits, Self::MaxCredits];

    pub fn is_minimum(self) -> bool {
        matches!(self, Self::MinCourses | Self::MinCredits)
    }

    pub fn unit(self) -> Unit {
        match self {
            Self::MinCourses | Self::MaxCourses => Unit::Courses,
            Self::MinCredits | Self::MaxCredits => Unit::Credits,
        }
    }

    /// In its unit. `None` where it limits nothing.
    pub fn get(self, load: Load) -> Option<i64> {
        let value = match self {
            Self::MinCourses => load.courses.min.map(signed),
            Self::MaxCourses => load.courses.max.map(signed),
            Self::MinCredits => load.credits.min.map(Credits::raw),
            Self::MaxCredits => load.credits.max.map(Credits::raw),
        };
        value.filter(|&value| value > 0 || !self.is_minimum())
    }

    pub fn set(self, load: &mut Load, value: i64) {
        match self {
            Self::MinCourses => load.courses.min = Some(value as usize),
            Self::MaxCourses => load.courses.max = Some(value as usize),
            Self::MinCredits => load.credits.min = Some(Credits::from_raw(value)),
            Self::MaxCredits => load.credits.max = Some(Credits::from_raw(value)),
        }
    }
}

/// The parts that `and` joins at the top of an expression.
pub fn conjuncts<C>(expression: &Expression<C>) -> Vec<&Expression<C>> {
    match expression {
        Expression::All(parts) => parts.iter().flat_map(conjuncts).collect(),
        _ => vec![expression],
    }
}

impl Rule {
    /// Whether it can make a plan take courses only to fill its terms.
    pub fn asks_for_filler(&self) -> bool {
        matches!(self, Self::TotalCredits) || matches!(self, Self::Load { limit, .. } if limit.is_minimum())
    }

    pub fn is_maximum_load(&self) -> bool {
        matches!(self, Self::Load { limit, .. } if !limit.is_minimum())
    }

    /// Whether it says what a plan must do, as against what stands in a course's way.
    pub fn is_demand(&self) -> bool {
        match self {
            Self::Goal { .. }
            | Self::Required { .. }
            | Self::Hold { .. }
            | Self::Group { .. }
            | Self::CountsOnce { .. }
            | Self::Limit { .. }
            | Self::TotalCredits
            | Self::Load { .. } => true,
            Self::Need { .. }
            | Self::Requisite { .. }
            | Self::Passed { .. }
            | Self::Excludes { .. }
            | Self::Offered { .. }
            | Self::Restricted { .. }
            | Self::Ceiling { .. }
            | Self::Forgetting { .. } => false,
        }
    }

    /// The course that it is a rule of. An exclusion gives the first of its two.
    pub fn course(&self) -> Option<CourseIndex> {
        match *self {
            Self::Required { course }
            | Self::Hold { course }
            | Self::Need { course, .. }
            | Self::Requisite { course, .. }
            | Self::Passed { course, .. }
            | Self::Excludes { course, .. }
            | Self::Offered { course }
            | Self::Restricted { course }
            | Self::Ceiling { course, .. } => Some(course),
            Self::Goal { .. }
            | Self::Group { .. }
            | Self::CountsOnce { .. }
            | Self::Limit { .. }
            | Self::TotalCredits
            | Self::Load { .. }
            | Self::Forgetting { .. } => None,
        }
    }
}

impl Problem {
    /// Every rule: the origins of the constraints, and the facts that shape takes, claims and lessons.
    pub fn rules(&self) -> Vec<Rule> {
        let constraints = Constraints::new(self);
        let mut rules: Vec<Rule> = self.items.keys().map(|item| Rule::Forgetting { item }).collect();
        for (course, own) in self.courses.iter_enumerated() {
            rules.extend((own.hold == Hold::Avoided).then_some(Rule::Hold { course }));
            if own.takes_left() > 0 {
                rules.extend((!self.terms().without(own.offered).is_empty()).then_some(Rule::Offered { course }));
                rules.extend(own.is_restricted.then_some(Rule::Restricted { course }));
            }
            let capped = own.lessons.iter().filter(|lesson| lesson.up_to < Level::FULL);
            rules.extend(capped.map(|lesson| Rule::Ceiling { course, item: lesson.item }));
            // Every take of a course has the same rules.
            let first_take = constraints.new_takes_of(course).take(1);
            rules.extend(first_take.flat_map(|take| constraints.of(take)).filter_map(|own| own.origin.rule()).cloned());
        }
        rules.extend(constraints.unconditional().iter().filter_map(|own| own.origin.rule()).cloned());
        for owner in Owner::BOTH {
            let groups = self.demands(owner).groups.iter().enumerate();
            rules.extend(
                groups.filter(|(_, rule)| rule.counts_once()).map(|(group, _)| Rule::CountsOnce { owner, group }),
            );
        }
        rules.dedup();
        rules
    }

    /// The problem with only these of its rules. They may come from the problem of a changed catalog, so one that
    /// this problem lacks is passed over.
    pub fn keeping<'a>(&self, rules: impl IntoIterator<Item = &'a Rule>) -> Self {
        let mut kept = self.without_rules();
        let mut counting_once = Vec::new();
        let mut groups = Vec::new();
        for rule in rules {
            match *rule {
                Rule::Goal { item } => kept.goals.extend(self.goals.iter().filter(|goal| goal.item == item)),
                Rule::Required { course } => {
                    for owner in Owner::BOTH.into_iter().filter(|&owner| self.demands(owner).required.contains(&course))
                    {
                        kept.demands_mut(owner).required.push(course);
                    }
                }
                Rule::Hold { course } => kept.courses[course].hold = self.courses[course].hold.clone(),
                Rule::Group { owner, group } => groups.push((owner, group)),
                Rule::CountsOnce { owner, group } => counting_once.push((owner, group)),
                Rule::Limit { owner, limit } => {
                    if let Some(rule) = self.demands(owner).limits.get(limit) {
                        kept.demands_mut(owner).limits[limit] = rule.clone();
                    }
                }
                Rule::TotalCredits => kept.total_credits = self.total_credits,
                Rule::Load { term, limit } => {
                    if let Some(value) = limit.get(self.load(term)) {
                        limit.set(&mut kept.loads[term.index()], value);
                    }
                }
                Rule::Need { course, item } => {
                    let needs = self.courses[course].needs.iter().filter(|need| need.item == item);
                    kept.courses[course].needs.extend(needs);
                }
                Rule::Requisite { course, ref part } => {
                    let kinds = self.courses[course].kinds_with(part);
                    kept.courses[course].requisites.extend(kinds.map(|kind| (kind, part.clone())));
                }
                Rule::Passed { course, group } => {
                    let passed = self.courses[course].passed.iter().filter(|rule| rule.path[0] == group);
                    kept.courses[course].passed.extend(passed.cloned());
                }
                Rule::Excludes { course, other } => {
                    if self.courses[course].excludes.contains(&other) {
                        kept.courses[course].excludes.push(other);
                        kept.courses[other].excludes.extend((other != course).then_some(course));
                    }
                }
                Rule::Offered { course } => kept.courses[course].offered = self.courses[course].offered,
                Rule::Restricted { course } => kept.courses[course].is_restricted = self.courses[course].is_restricted,
                Rule::Ceiling { course, item } => {
                    let lessons = kept.courses[course].lessons.iter_mut().zip(&self.courses[course].lessons);
                    lessons.filter(|(_, stated)| stated.item == item).for_each(|(kept, stated)| *kept = *stated);
                }
                Rule::Forgetting { item } => kept.items[item] = self.items[item],
            }
        }
        for (owner, group) in groups {
            if let Some(rule) = self.demands(owner).groups.get(group) {
                let counts_once = counting_once.contains(&(owner, group));
                kept.demands_mut(owner).groups[group] = if counts_once { rule.clone() } else { rule.shared() };
            }
        }
        kept
    }

    /// No field is filled in by default, so that a new rule does not compile until it is cleared here.
    fn without_rules(&self) -> Self {
        let free = |course: &CourseRules| CourseRules {
            credits: course.credits,
            lasts: course.lasts,
            repeat: course.repeat,
            is_placeholder: course.is_placeholder,
            earlier: course.earlier.clone(),
            advice: course.advice,
            lessons: course.lessons.iter().map(|&lesson| Lesson { up_to: Level::FULL, ..lesson }).collect(),
            offered: TermSet::through(self.last),
            is_restricted: false,
            needs: Vec::new(),
            requisites: Vec::new(),
            excludes: Vec::new(),
            passed: Vec::new(),
            hold: Hold::Free,
        };
        let waived = |demands: &Demands| Demands {
            required: Vec::new(),
            groups: demands.groups.iter().map(GroupRule::waived).collect(),
            limits: vec![LimitRule::default(); demands.limits.len()],
        };
        Self {
            done: self.done,
            last: self.last,
            enters: self.enters,
            counts_together: self.counts_together,
            extra_credits: self.extra_credits,
            loads: vec![Load::default(); self.loads.len()],
            courses: self.courses.iter().map(free).collect(),
            items: self.items.iter().map(|item| Item { curve: self.curves.len(), ..*item }).collect(),
            curves: self.curves.iter().cloned().chain([Forgetting::none()]).collect(),
            goals: Vec::new(),
            program: waived(&self.program),
            objective: waived(&self.objective),
            total_credits: Credits::ZERO,
        }
    }
}

impl Origin {
    pub fn rule(&self) -> Option<&Rule> {
        match self {
            Self::Rule(rule) => Some(rule),
            Self::Repeat | Self::Shortcut => None,
        }
    }
}
