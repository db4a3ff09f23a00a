//! Groups and limits as rows. What is inside a group follows it, one level deeper.

use crate::catalog::{Bounds, Catalog, CourseId, Credits, Group, Limit, ObjectiveId, Selection, Within};

use super::Fault;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum RuleKind {
    #[default]
    Group,
    Within,
    Limit,
}

/// One row of the sheet of groups.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct RuleRow {
    /// The course that has it among its `passed` groups.
    pub before_course: Option<CourseId>,
    pub kind: RuleKind,
    /// How many groups it is inside. `None` is 0.
    pub depth: Option<usize>,
    pub name: String,
    pub description: String,
    pub courses: Option<Vec<CourseId>>,
    pub tagged: Option<Vec<String>>,
    pub matching: Option<Vec<String>>,
    pub numbers: Option<Bounds<usize>>,
    pub except: Vec<CourseId>,
    pub min_courses: usize,
    pub max_courses: Option<usize>,
    pub min_credits: Credits,
    pub max_credits: Option<Credits>,
    pub min_groups: Option<usize>,
    pub shared: bool,
}

/// Every rule of the catalog, with the objective that it belongs to.
pub fn rule_rows(catalog: &Catalog) -> Vec<(Option<ObjectiveId>, RuleRow)> {
    let of_owner = |groups: &[Group], limits: &[Limit]| {
        let mut rows = group_rows(groups, 0);
        rows.extend(limits.iter().map(RuleRow::of_limit));
        rows.into_iter()
    };
    let mut rows: Vec<_> = of_owner(&catalog.program.groups, &catalog.program.limits).map(|row| (None, row)).collect();
    for objective in catalog.objectives.iter() {
        rows.extend(of_owner(&objective.groups, &objective.limits).map(|row| (Some(objective.id.clone()), row)));
    }
    for course in catalog.courses.iter() {
        let before_course = |row| (None, RuleRow { before_course: Some(course.id.clone()), ..row });
        rows.extend(group_rows(&course.passed, 0).into_iter().map(before_course));
    }
    rows
}

fn group_rows(groups: &[Group], depth: usize) -> Vec<RuleRow> {
    let mut rows = Vec::new();
    for group in groups {
        let Group { name, description, selection, min_courses, min_credits, within, min_groups, groups, shared } =
            group;
        rows.push(RuleRow {
            min_courses: *min_courses,
            min_credits: *min_credits,
            min_groups: *min_groups,
            shared: *shared,
            ..RuleRow::new(RuleKind::Group, depth, name, description, selection)
        });
        rows.extend(within.iter().map(|within| RuleRow::of_within(within, depth + 1)));
        rows.extend(group_rows(groups, depth + 1));
    }
    rows
}

impl RuleRow {
    fn new(kind: RuleKind, depth: usize, name: &str, description: &str, selection: &Selection) -> Self {
        let Selection { courses, tagged, matching, numbers, except } = selection.clone();
        Self {
            kind,
            depth: (depth > 0).then_some(depth),
            name: name.into(),
            description: description.into(),
            courses,
            tagged,
            matching,
            numbers: (numbers != Bounds::default()).then_some(numbers),
            except,
            ..Self::default()
        }
    }

    fn of_within(within: &Within, depth: usize) -> Self {
        let Within { name, description, selection, min_courses, max_courses, min_credits, max_credits } =
            within.clone();
        let head = Self::new(RuleKind::Within, depth, &name, &description, &selection);
        Self { min_courses, max_courses, min_credits, max_credits, ..head }
    }

    fn of_limit(limit: &Limit) -> Self {
        let Limit { name, description, selection, max_courses, max_credits } = limit.clone();
        Self { max_courses, max_credits, ..Self::new(RuleKind::Limit, 0, &name, &description, &selection) }
    }

    /// Puts the rule after its owner's earlier ones. A course, which has no limits, passes `None`.
    pub fn add_to(self, groups: &mut Vec<Group>, limits: Option<&mut Vec<Limit>>) -> Result<(), Fault> {
        if let Some(columns) = self.misplaced_columns() {
            return Err(format!("a row of this kind cannot have {columns}"));
        }
        let Self { name, description, min_courses, max_courses, min_credits, max_credits, min_groups, shared, .. } =
            self;
        let Self { courses, tagged, matching, numbers, except, .. } = self;
        let selection = Selection { courses, tagged, matching, numbers: numbers.unwrap_or_default(), except };
        let depth = self.depth.unwrap_or(0);
        match self.kind {
            RuleKind::Group => {
                let siblings = if depth == 0 { groups } else { &mut parent(groups, depth)?.groups };
                let group = Group { name, description, selection, min_courses, min_credits, ..Group::default() };
                siblings.push(Group { min_groups, shared, ..group });
            }
            RuleKind::Within => {
                let within =
                    Within { name, description, selection, min_courses, max_courses, min_credits, max_credits };
                parent(groups, depth.max(1))?.within.push(within);
            }
            RuleKind::Limit => {
                let limits =
                    limits.filter(|_| depth == 0).ok_or("only the program or an objective can have a limit")?;
                limits.push(Limit { name, description, selection, max_courses, max_credits });
            }
        }
        Ok(())
    }

    fn misplaced_columns(&self) -> Option<&'static str> {
        let has_minimum = self.min_courses > 0 || self.min_credits > Credits::ZERO;
        match self.kind {
            RuleKind::Group if self.max_courses.is_some() || self.max_credits.is_some() => Some("a maximum"),
            RuleKind::Limit if has_minimum => Some("a minimum"),
            RuleKind::Within | RuleKind::Limit if self.min_groups.is_some() || self.shared => {
                Some("Min groups or Shared")
            }
            _ => None,
        }
    }
}

/// The latest group that a row at this depth is directly inside.
fn parent(groups: &mut [Group], depth: usize) -> Result<&mut Group, Fault> {
    let last = groups.last_mut().ok_or("no row above it is a group that it could be inside")?;
    if depth > 1 { parent(&mut last.groups, depth - 1) } else { Ok(last) }
}
