//! From the catalog's selections, groups and limits to sets of courses with bounds.

use std::sync::Arc;

use foldhash::HashMap;

use super::{CompileError, Names};
use crate::{
    catalog::{CourseId, Credits, Group, Limit, Selection, Within},
    problem::{CourseSet, Demands, GroupKind, GroupRule, LimitRule, PlainGroup, Quota, Unit, signed},
};

/// Looking further for an equal `passed` would be quadratic where every course has its own.
const SHARED_STANDINGS: usize = 128;

/// Where a group stands, which decides what its selection and its counting mean.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Setting {
    CountingFreely,
    CountingOnce,
    Passed,
}

pub struct GroupCompiler<'n, 'c> {
    names: &'n Names<'c>,
    extra_credits: Credits,
    /// Equal selections share one set, which is found once.
    sets: HashMap<&'c Selection, CourseSet>,
    standings: Vec<(&'c [Group], Vec<Arc<GroupRule>>)>,
}

impl<'n, 'c> GroupCompiler<'n, 'c> {
    pub fn new(names: &'n Names<'c>, extra_credits: Credits) -> Self {
        Self { names, extra_credits, sets: HashMap::default(), standings: Vec::new() }
    }

    pub fn demands(
        &mut self,
        required: &[CourseId],
        groups: &'c [Group],
        limits: &'c [Limit],
        counts_once: bool,
    ) -> Result<Demands, CompileError> {
        let setting = if counts_once { Setting::CountingOnce } else { Setting::CountingFreely };
        let mut demands = Demands { required: self.names.distinct_courses(required)?, ..Demands::default() };
        self.flatten(groups, &[], setting, &mut demands.groups)?;
        for Limit { selection, max_courses, max_credits, name: _, description: _ } in limits {
            let courses = self.selected_or_all(selection)?;
            demands.limits.push(LimitRule { courses, max_courses: *max_courses, max_credits: *max_credits });
        }
        Ok(demands)
    }

    pub fn passed(&mut self, groups: &'c [Group]) -> Result<Vec<Arc<GroupRule>>, CompileError> {
        if groups.is_empty() {
            return Ok(Vec::new());
        }
        if let Some((_, known)) = self.standings.iter().find(|(stated, _)| *stated == groups) {
            return Ok(known.clone());
        }
        let compiled: Vec<_> = self.groups(groups, &[], Setting::Passed)?.into_iter().map(Arc::new).collect();
        if self.standings.len() < SHARED_STANDINGS {
            self.standings.push((groups, compiled.clone()));
        }
        Ok(compiled)
    }

    /// Lists the parts of a group that needs them all in its place, so that a reason can cite just one.
    fn flatten(
        &mut self,
        groups: &'c [Group],
        above: &[usize],
        setting: Setting,
        found: &mut Vec<GroupRule>,
    ) -> Result<(), CompileError> {
        for (position, group) in groups.iter().enumerate() {
            let path = [above, &[position]].concat();
            if group.is_nested() && group.min_groups.is_none() {
                self.flatten(&group.groups, &path, setting.inside(group), found)?;
            } else {
                found.push(self.group(group, path, setting)?);
            }
        }
        Ok(())
    }

    fn groups(
        &mut self,
        groups: &'c [Group],
        above: &[usize],
        setting: Setting,
    ) -> Result<Vec<GroupRule>, CompileError> {
        let numbered = groups.iter().enumerate();
        numbered.map(|(position, group)| self.group(group, [above, &[position]].concat(), setting)).collect()
    }

    fn group(&mut self, group: &'c Group, path: Vec<usize>, outer: Setting) -> Result<GroupRule, CompileError> {
        let Group {
            selection,
            min_courses,
            min_credits,
            within,
            groups,
            min_groups: _,
            shared: _,
            name: _,
            description: _,
        } = group;
        let setting = outer.inside(group);
        if group.is_nested() {
            let parts = self.groups(groups, &path, setting)?;
            return Ok(GroupRule { path, kind: GroupKind::Choice { needed: group.groups_needed(), parts } });
        }
        let takes_any_course = setting == Setting::Passed && !selection.is_stated();
        let courses = if selection.is_stated() || takes_any_course {
            self.selected_or_all(selection)?
        } else {
            CourseSet::default()
        };
        let head_start = if takes_any_course { self.extra_credits } else { Credits::ZERO };
        let own = |unit, least| Quota { courses: courses.clone(), unit, least, most: None, within: None };
        let mut quotas =
            vec![own(Unit::Courses, signed(*min_courses)), own(Unit::Credits, (*min_credits - head_start).raw())];
        for (position, rule) in within.iter().enumerate() {
            quotas.extend(self.within(rule, position, &courses)?);
        }
        quotas.retain(|quota| quota.least > 0 || quota.most.is_some());
        let plain = PlainGroup { courses, quotas, counts_once: setting == Setting::CountingOnce, takes_any_course };
        Ok(GroupRule { path, kind: GroupKind::Plain(plain) })
    }

    fn within(&mut self, rule: &'c Within, position: usize, outer: &CourseSet) -> Result<[Quota; 2], CompileError> {
        let Within { selection, min_courses, max_courses, min_credits, max_credits, name: _, description: _ } = rule;
        let inner = self.selected_or_all(selection)?;
        let courses = CourseSet::new(outer.iter().filter(|&course| inner.contains(course)).collect());
        let quota = |unit, least, most| Quota { courses: courses.clone(), unit, least, most, within: Some(position) };
        Ok([
            quota(Unit::Courses, signed(*min_courses), max_courses.map(signed)),
            quota(Unit::Credits, min_credits.raw(), max_credits.map(|most| most.raw().max(0))),
        ])
    }

    fn selected_or_all(&mut self, selection: &'c Selection) -> Result<CourseSet, CompileError> {
        if let Some(known) = self.sets.get(selection) {
            return Ok(known.clone());
        }
        for id in selection.listed().iter().chain(&selection.except) {
            self.names.course(id.as_str())?;
        }
        let set = CourseSet::new(self.names.courses().select_or_all(selection));
        self.sets.insert(selection, set.clone());
        Ok(set)
    }
}

impl Setting {
    /// A shared group, and all inside it, stands apart from counting once.
    fn inside(self, group: &Group) -> Self {
        if group.shared && self == Self::CountingOnce { Self::CountingFreely } else { self }
    }
}
