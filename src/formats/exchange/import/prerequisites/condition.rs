//! What a text asks of a student, and the rules of a catalog that say as much or a little less.

use crate::catalog::{Course, Credits, Expression, Group, RequisiteKind, Section, Selection, limits};

#[derive(Clone, Debug, PartialEq)]
pub enum Condition {
    /// A course by its position, and when it must be taken.
    Course(usize, RequisiteKind),
    All(Vec<Self>),
    /// At least this many of them.
    Some(usize, Vec<Self>),
    /// Courses or credits that have been passed, in a group that has no `groups`.
    Passed(Box<Group>),
    /// The student is in this year or a later one.
    Year(usize),
    /// Not understood, so it must be taken as met.
    Unchecked,
    /// A way in that no plan can count on: a permission, an equivalent, or a course outside the catalog.
    Exception,
    /// A placement test.
    Placement,
}

impl Condition {
    pub fn passed(group: Group) -> Self {
        Self::Passed(Box::new(group))
    }

    /// Whether a plan can be held to it.
    pub fn binds(&self) -> bool {
        !matches!(self, Self::Unchecked | Self::Exception | Self::Placement)
    }

    pub fn all(parts: Vec<Self>) -> Self {
        // What needs an exception is one, whatever else it needs.
        let unbound = [Self::Placement, Self::Exception].into_iter().find(|kind| parts.contains(kind));
        let flatten = |part| if let Self::All(inner) = part { inner } else { vec![part] };
        let mut parts = without_repeats(parts.into_iter().filter(Self::binds).flat_map(flatten));
        match parts.len() {
            0 => unbound.unwrap_or(Self::Unchecked),
            1 => parts.remove(0),
            _ => Self::All(parts),
        }
    }

    pub fn at_least(count: usize, parts: Vec<Self>) -> Self {
        let unchecked = parts.iter().filter(|part| **part == Self::Unchecked).count();
        if unchecked >= count || parts.is_empty() {
            return Self::Unchecked;
        }
        let unbound = if parts.contains(&Self::Placement) { Self::Placement } else { Self::Exception };
        let count = count - unchecked;
        let flatten = |part| match part {
            Self::Some(1, inner) if count == 1 => inner,
            part => vec![part],
        };
        let mut parts = without_repeats(parts.into_iter().filter(Self::binds).flat_map(flatten));
        let year = |part: &Self| if let Self::Year(year) = *part { Some(year) } else { None };
        if let Some(earliest) = parts.iter().filter_map(year).min().filter(|_| count == 1) {
            parts.retain(|part| year(part).is_none_or(|year| year == earliest));
        }
        match parts.len() {
            0 => unbound,
            1 => parts.remove(0),
            length if count >= length => Self::all(parts),
            _ => Self::Some(count, parts),
        }
    }

    pub fn course(&self) -> Option<usize> {
        if let Self::Course(course, _) = *self { Some(course) } else { None }
    }

    /// The kinds of all the courses that it names.
    pub fn kinds(&self) -> Vec<RequisiteKind> {
        match self {
            Self::Course(_, kind) => vec![*kind],
            Self::All(parts) | Self::Some(_, parts) => parts.iter().flat_map(Self::kinds).collect(),
            _ => Vec::new(),
        }
    }

    /// Whether `and`, `or` and courses are enough to say it.
    pub fn is_expression(&self) -> bool {
        match self {
            Self::Course(..) => true,
            Self::All(parts) | Self::Some(1, parts) => parts.iter().all(Self::is_expression),
            _ => false,
        }
    }

    /// As an expression over the courses whose kind is `kept`. All else counts as met; `None` if it then always holds.
    pub fn expression(&self, kept: fn(RequisiteKind) -> bool) -> Option<Expression<usize>> {
        match self {
            Self::Course(course, kind) => kept(*kind).then_some(Expression::Course(*course)),
            Self::All(parts) => all_of(parts.iter().filter_map(|part| part.expression(kept)).collect()),
            Self::Some(_, parts) => {
                let parts: Vec<_> = parts.iter().map(|part| part.expression(kept)).collect::<Option<_>>()?;
                let mut parts = without_repeats(parts.into_iter());
                if parts.len() > 1 { Some(Expression::Any(parts)) } else { parts.pop() }
            }
            _ => None,
        }
    }

    /// As a group of passed courses. A course that may be taken in the same term counts as met.
    pub fn group(&self, courses: &Section<Course>, year_credits: Credits, depth: usize) -> Option<Group> {
        let (count, parts) = match self {
            Self::Course(..) => (1, std::slice::from_ref(self)),
            Self::All(parts) => (parts.len(), &parts[..]),
            Self::Some(count, parts) => (*count, &parts[..]),
            Self::Passed(group) => return Some(Group::clone(group)),
            Self::Year(year) => {
                let min_credits = Credits::from_raw(year_credits.raw() * (*year as i64 - 1));
                let name = format!("Year {year} standing");
                return (min_credits > Credits::ZERO).then(|| Group { name, min_credits, ..Group::default() });
            }
            _ => return None,
        };
        let is_earlier = |part: &&Self| !matches!(part, Self::Course(_, kind) if *kind != RequisiteKind::After);
        let earlier: Vec<&Self> = parts.iter().filter(is_earlier).collect();
        let still_needed = |kept: usize| count.checked_sub(parts.len() - kept).filter(|&count| count > 0);
        if let Some(listed) = earlier.iter().map(|part| part.course()).collect::<Option<Vec<usize>>>() {
            let selection = Selection::of(listed.iter().map(|&course| courses[course].id.clone()));
            return Some(Group { selection, min_courses: still_needed(listed.len())?, ..Group::default() });
        }
        let inner = earlier.iter().filter(|_| depth + 2 < limits::GROUP_NESTING);
        let groups: Vec<Group> = inner.filter_map(|part| part.group(courses, year_credits, depth + 1)).collect();
        let min_groups = Some(still_needed(groups.len())?).filter(|&count| count < groups.len());
        Some(Group { min_groups, groups, ..Group::default() })
    }
}

/// Repeats do no harm, so a very long list is not searched through for them.
fn without_repeats<T: PartialEq>(parts: impl Iterator<Item = T>) -> Vec<T> {
    const SEARCHED: usize = 100;
    let mut kept: Vec<T> = Vec::new();
    for part in parts {
        if !kept.iter().take(SEARCHED).any(|other| *other == part) {
            kept.push(part);
        }
    }
    kept
}

/// The parts joined by `and`, flattened and without repeats.
pub fn all_of<C: PartialEq>(parts: Vec<Expression<C>>) -> Option<Expression<C>> {
    let flatten = |part| if let Expression::All(inner) = part { inner } else { vec![part] };
    let mut parts = without_repeats(parts.into_iter().flat_map(flatten));
    if parts.len() > 1 { Some(Expression::All(parts)) } else { parts.pop() }
}
