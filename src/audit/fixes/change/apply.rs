//! What each change does to a catalog.

use super::{Change, GroupHolder, GroupPlace, Loosening, Lowered};
use crate::{
    catalog::{
        Catalog, Course, CourseFinder, CourseId, Credits, Expression, Group, KnowledgeId, Level, Levels, Limit, Load,
        ObjectiveId, ProfileId, Requisite, RequisiteKind, Term,
    },
    problem::{LoadLimit, Unit, conjuncts},
};

impl Change {
    /// Does nothing where the entry that it names is gone.
    pub fn apply(&self, catalog: &mut Catalog) {
        _ = self.try_apply(catalog);
    }

    fn try_apply(&self, catalog: &mut Catalog) -> Option<()> {
        match self {
            Self::Offer { course, when } => add_once(catalog.courses.get_mut(course)?.offered.as_mut()?, when),
            Self::EveryYear { course } => catalog.courses.get_mut(course)?.years = None,
            Self::OpenTo { course, objective } => {
                add_once(catalog.courses.get_mut(course)?.only_for.as_mut()?, objective)
            }
            Self::Refresh { course, item } => add_once(&mut catalog.courses.get_mut(course)?.refreshes, item),
            Self::TeachMore { course, item, to } => {
                let course = catalog.courses.get_mut(course)?;
                course.teaches.insert(item.clone(), *to);
                raise_ceiling(course, item, *to);
            }
            Self::TeachFurther { course, item, to } => raise_ceiling(catalog.courses.get_mut(course)?, item, *to),
            Self::LowerNeed { course, item, to } => lower(&mut catalog.courses.get_mut(course)?.requires, item, *to),
            Self::LoosenRequisite { course, part, how } => {
                let loosened = loosened(catalog, catalog.courses.get(course)?, part, *how);
                *catalog.courses.get_mut(course)? = loosened;
            }
            Self::AllowTogether { course, other } => {
                for (one, another) in [(course, other), (other, course)] {
                    let names = names_of(catalog, another);
                    catalog.courses.get_mut(one)?.excludes.retain(|id| !names.contains(id));
                }
            }
            Self::Load { profile: Some(profile), limit, to, .. } => loosen_own_load(catalog, profile, *limit, *to)?,
            &Self::Load { profile: None, term, limit, to } => loosen_load(catalog, term, limit, to),
            Self::TotalCredits { to } => catalog.program.total_credits = *to,
            Self::AddCourse(new) => match catalog.courses.get_mut(&new.id) {
                Some(course) => course.teaches.extend(new.teaches.clone()),
                None => catalog.courses.push(Course::clone(new)),
            },
            Self::LowerGoal { objective, item, to } => {
                lower(&mut catalog.objectives.get_mut(objective)?.requires, item, *to);
            }
            Self::DropRequired { objective, course } => {
                let names = names_of(catalog, course);
                lists(catalog, objective.as_ref())?.required.retain(|id| !names.contains(id));
            }
            Self::CountTwice { objective, course } => count_twice(catalog, objective.as_ref(), course)?,
            Self::LowerGroup { place, to } => lower_group(catalog, place, *to)?,
            Self::WidenGroup { place, course } => {
                let names = names_of(catalog, course);
                let selection = &mut group_at(catalog, place)?.selection;
                selection.except.retain(|id| !names.contains(id));
                add_once(selection.courses.get_or_insert_default(), course);
            }
            Self::ShareGroup { place } => group_at(catalog, place)?.shared = true,
            Self::RaiseLimit { objective, position, unit, to } => {
                let limit = lists(catalog, objective.as_ref())?.limits.get_mut(*position)?;
                match unit {
                    Unit::Courses => limit.max_courses = Some(*to as usize),
                    Unit::Credits => limit.max_credits = Some(Credits::from_raw(*to)),
                }
            }
        }
        Some(())
    }
}

/// A course's id and its aliases, any of which a rule may use.
fn names_of(catalog: &Catalog, course: &CourseId) -> Vec<CourseId> {
    catalog.courses.get(course).into_iter().flat_map(Course::names).cloned().collect()
}

fn add_once<T: Clone + PartialEq>(list: &mut Vec<T>, value: &T) {
    if !list.contains(value) {
        list.push(value.clone());
    }
}

fn lower(levels: &mut Levels, item: &KnowledgeId, to: Level) {
    if to == Level::ZERO {
        levels.shift_remove(item);
    } else {
        levels.insert(item.clone(), to);
    }
}

fn raise_ceiling(course: &mut Course, item: &KnowledgeId, to: Level) {
    if to >= Level::FULL {
        course.up_to.shift_remove(item);
    } else if let Some(ceiling) = course.up_to.get_mut(item) {
        *ceiling = to.max(*ceiling);
    }
}

/// The lists that the program and an objective both have.
struct Lists<'a> {
    required: &'a mut Vec<CourseId>,
    groups: &'a mut Vec<Group>,
    limits: &'a mut Vec<Limit>,
}

fn lists<'a>(catalog: &'a mut Catalog, objective: Option<&ObjectiveId>) -> Option<Lists<'a>> {
    let Some(id) = objective else {
        let program = &mut catalog.program;
        return Some(Lists {
            required: &mut program.required,
            groups: &mut program.groups,
            limits: &mut program.limits,
        });
    };
    let own = catalog.objectives.get_mut(id)?;
    Some(Lists { required: &mut own.required, groups: &mut own.groups, limits: &mut own.limits })
}

fn group_at<'a>(catalog: &'a mut Catalog, place: &GroupPlace) -> Option<&'a mut Group> {
    let groups = match &place.holder {
        GroupHolder::Program => &mut catalog.program.groups,
        GroupHolder::Objective(id) => &mut catalog.objectives.get_mut(id)?.groups,
        GroupHolder::Course(id) => &mut catalog.courses.get_mut(id)?.passed,
    };
    let (&first, rest) = place.path.split_first()?;
    rest.iter().try_fold(groups.get_mut(first)?, |group, &position| group.groups.get_mut(position))
}

/// A required course counts nowhere else. So it is taken off that list, and asked for by a shared group of its own.
fn count_twice(catalog: &mut Catalog, objective: Option<&ObjectiveId>, course: &CourseId) -> Option<()> {
    let (names, name) = (names_of(catalog, course), catalog.courses.get(course)?.name.clone());
    let Lists { required, groups, .. } = lists(catalog, objective)?;
    if required.iter().any(|id| names.contains(id)) {
        required.retain(|id| !names.contains(id));
        groups.push(Group { name, min_courses: 1, shared: true, ..Group::of([course.clone()]) });
    }
    Some(())
}

/// A group that asks for nothing stays in its place, since other changes find groups by their positions.
fn lower_group(catalog: &mut Catalog, place: &GroupPlace, to: Lowered) -> Option<()> {
    let group = group_at(catalog, place)?;
    match to {
        Lowered::Minimums { courses, credits } => (group.min_courses, group.min_credits) = (courses, credits),
        Lowered::Options(needed) => group.min_groups = Some(needed),
        Lowered::Nothing if group.is_nested() => group.min_groups = Some(0),
        Lowered::Nothing => {
            (group.min_courses, group.min_credits) = (0, Credits::ZERO);
            group.within.clear();
        }
    }
    if let (GroupHolder::Course(id), Lowered::Nothing) = (&place.holder, to) {
        let passed = &mut catalog.courses.get_mut(id)?.passed;
        if place.path == [passed.len() - 1] {
            passed.pop();
        }
    }
    Some(())
}

fn loosened(catalog: &Catalog, course: &Course, part: &Expression<CourseId>, how: Loosening) -> Course {
    let finder = CourseFinder::new(&catalog.courses);
    let own_id = |name: &&str| {
        finder.find(name).map_or_else(|| CourseId::from(*name), |found| catalog.courses[found].id.clone())
    };
    let mut loosened = course.clone();
    for kind in RequisiteKind::ALL {
        let Ok(parsed) = course.requisite(kind).parse() else { continue };
        let whole = parsed.map(|whole| whole.map(&own_id));
        let before: Vec<_> = whole.iter().flat_map(conjuncts).cloned().collect();
        let mut parts = before.clone();
        if how == Loosening::AllowSameTerm && kind == RequisiteKind::WithOrAfter {
            add_once(&mut parts, part);
        } else {
            parts.retain(|own| own != part);
        }
        if parts != before {
            let joined = if parts.len() == 1 { parts.remove(0) } else { Expression::All(parts) };
            *loosened.requisite_mut(kind) = Requisite::from(&joined);
        }
    }
    loosened
}

/// `None` if the limit is already as loose.
fn with_limit(mut load: Load, limit: LoadLimit, to: i64) -> Option<Load> {
    let is_tighter = limit.get(load).is_some_and(|value| if limit.is_minimum() { value > to } else { value < to });
    limit.set(&mut load, to);
    is_tighter.then_some(load)
}

fn loosen_own_load(catalog: &mut Catalog, profile: &ProfileId, limit: LoadLimit, to: i64) -> Option<()> {
    let profile = catalog.profiles.get_mut(profile)?;
    let own = Load {
        courses: profile.courses_per_term.unwrap_or_default(),
        credits: profile.credits_per_term.unwrap_or_default(),
    };
    let load = with_limit(own, limit, to)?;
    match limit.unit() {
        Unit::Courses => profile.courses_per_term = Some(load.courses),
        Unit::Credits => profile.credits_per_term = Some(load.credits),
    }
    Some(())
}

fn loosen_load(catalog: &mut Catalog, only: Option<Term>, limit: LoadLimit, to: i64) {
    let program = &mut catalog.program;
    let shared = Load { courses: program.courses_per_term, credits: program.credits_per_term };
    if let Some(load) = with_limit(shared, limit, to).filter(|_| only.is_none()) {
        (program.courses_per_term, program.credits_per_term) = (load.courses, load.credits);
    }
    let terms: Vec<Term> = only.map_or_else(|| program.term_rules.keys().copied().collect(), |term| vec![term]);
    for term in terms {
        let Some(load) = with_limit(program.load(term), limit, to) else { continue };
        let rule = program.term_rules.entry(term).or_default();
        match limit.unit() {
            Unit::Courses => rule.courses_per_term = Some(load.courses),
            Unit::Credits => rule.credits_per_term = Some(load.credits),
        }
    }
}
