//! From a catalog's ids to a problem's indices.

use foldhash::HashMap;

use super::{CourseRules, Forgetting, GroupRule, Hold, Item, ItemLevel, Memory, Problem};
use crate::catalog::{
    Catalog, Course, CourseId, Credits, Decay, Entry, Group, Knowledge, Level, Levels, Objective, ObjectiveId, Plan,
    Profile, ProfileId, RequisiteError, RequisiteKind, Term, limits,
};

/// One objective for one profile: the question that a verdict answers.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Case {
    pub objective: ObjectiveId,
    /// `None` is a newcomer.
    pub profile: Option<ProfileId>,
}

impl Case {
    pub fn of_plan(plan: &Plan) -> Self {
        Self { objective: plan.objective.clone(), profile: plan.profile.clone() }
    }

    /// The profiles that an audit covers: the catalog's, or a newcomer if it has none.
    pub fn profiles(catalog: &Catalog) -> Vec<Option<ProfileId>> {
        if catalog.profiles.is_empty() {
            return vec![None];
        }
        catalog.profiles.iter().map(|profile| Some(profile.id.clone())).collect()
    }

    /// Every objective for every profile, objective by objective.
    pub fn all(catalog: &Catalog) -> Vec<Self> {
        let profiles = Self::profiles(catalog);
        let cases = catalog.objectives.iter().flat_map(|objective| {
            profiles.iter().map(|profile| Self { objective: objective.id.clone(), profile: profile.clone() })
        });
        cases.collect()
    }
}

/// An error that validation reports too, with its place and remedy.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum CompileError {
    #[error("the catalog has no {noun} `{id}`")]
    Unknown { noun: &'static str, id: String },
    #[error("in a requisite of course {course}, {error}")]
    Requisite { course: CourseId, error: RequisiteError },
}

fn unknown<E: Entry>(id: impl AsRef<str>) -> CompileError {
    CompileError::Unknown { noun: E::NOUN, id: id.as_ref().into() }
}

impl Problem {
    /// Never panics, but a verdict means something only for a catalog that validates.
    pub fn compile(catalog: &Catalog, case: &Case) -> Result<Self, CompileError> {
        let objective = catalog.objectives.get(&case.objective).ok_or_else(|| unknown::<Objective>(&case.objective))?;
        let profile = case.profile.as_ref().map(|id| catalog.profiles.get(id).ok_or_else(|| unknown::<Profile>(id)));
        Self::compile_for(catalog, objective, profile.transpose()?.unwrap_or(&Profile::default()))
    }

    /// For an objective and a profile that need not be in the catalog.
    pub fn compile_for(catalog: &Catalog, objective: &Objective, profile: &Profile) -> Result<Self, CompileError> {
        let names = Names { courses: catalog.courses.positions(), items: catalog.knowledge.positions() };
        let program = &catalog.program;
        let mut courses = Vec::with_capacity(catalog.courses.len());
        for course in catalog.courses.iter() {
            courses.push(names.course_rules(catalog, course)?);
        }
        for (course, entry) in catalog.courses.iter().enumerate() {
            for other in names.distinct_courses(&entry.excludes)? {
                if !courses[course].excludes.contains(&other) {
                    courses[other].excludes.push(course);
                    courses[course].excludes.extend((other != course).then_some(other));
                }
            }
        }
        for course in names.distinct_courses(&profile.completed)? {
            courses[course].completed = true;
        }
        let (items, curves) = items_and_curves(catalog, profile);
        let groups = program.groups.iter().chain(&objective.groups);
        Ok(Self {
            done: Term::new(profile.terms_done).min(program.last_term()),
            last: program.last_term(),
            loads: program.all_terms().iter().map(|term| program.load(term)).collect(),
            courses,
            items,
            curves,
            goals: names.levels(&objective.requires)?,
            required: names.distinct_courses(program.required.iter().chain(&objective.required))?,
            groups: groups.map(|group| names.group(group)).collect::<Result<_, _>>()?,
            total_credits: program.total_credits,
        })
    }

    /// The plan's own case, with its `pinned` and `avoid` held. A pin wins over an avoid.
    pub fn compile_plan(catalog: &Catalog, plan: &Plan) -> Result<Self, CompileError> {
        let mut problem = Self::compile(catalog, &Case::of_plan(plan))?;
        let position = |id| catalog.courses.position(id).ok_or_else(|| unknown::<Course>(id));
        for id in &plan.avoid {
            problem.courses[position(id)?].hold = Hold::Avoided;
        }
        for id in &plan.pinned {
            let stands_in = |term: &Term| plan.terms.get(term.index()).is_some_and(|ids| ids.contains(id));
            if let Some(term) = problem.terms().iter().find(stands_in) {
                problem.courses[position(id)?].hold = Hold::Pinned(term);
            }
        }
        Ok(problem)
    }
}

struct Names<'a> {
    courses: HashMap<&'a str, usize>,
    items: HashMap<&'a str, usize>,
}

impl Names<'_> {
    fn course(&self, id: &str) -> Result<usize, CompileError> {
        self.courses.get(id).copied().ok_or_else(|| unknown::<Course>(id))
    }

    fn item(&self, id: &str) -> Result<usize, CompileError> {
        self.items.get(id).copied().ok_or_else(|| unknown::<Knowledge>(id))
    }

    fn distinct_courses<'a>(&self, ids: impl IntoIterator<Item = &'a CourseId>) -> Result<Vec<usize>, CompileError> {
        let mut courses = ids.into_iter().map(|id| self.course(id.as_str())).collect::<Result<Vec<_>, _>>()?;
        courses.sort_unstable();
        courses.dedup();
        Ok(courses)
    }

    fn levels(&self, levels: &Levels) -> Result<Vec<ItemLevel>, CompileError> {
        let mut compiled = Vec::with_capacity(levels.len());
        for (id, level) in levels {
            compiled.push(ItemLevel { item: self.item(id.as_str())?, level: level.in_range() });
        }
        Ok(compiled)
    }

    fn group(&self, group: &Group) -> Result<GroupRule, CompileError> {
        let courses = self.distinct_courses(group.selection.listed())?;
        Ok(GroupRule { courses, min_courses: group.min_courses, min_credits: group.min_credits })
    }

    fn course_rules(&self, catalog: &Catalog, course: &Course) -> Result<CourseRules, CompileError> {
        let mut lessons = self.levels(&course.teaches)?;
        for id in &course.refreshes {
            let item = self.item(id.as_str())?;
            if lessons.iter().all(|lesson| lesson.item != item) {
                lessons.push(ItemLevel { item, level: Level::ZERO });
            }
        }
        let mut requisites = Vec::new();
        for kind in RequisiteKind::ALL {
            let parsed = course.requisite(kind).parse();
            if let Some(expression) =
                parsed.map_err(|error| CompileError::Requisite { course: course.id.clone(), error })?
            {
                requisites.push((kind, expression.try_map(&|id| self.course(id))?));
            }
        }
        Ok(CourseRules {
            credits: course.credits.clamp(Credits::ZERO, limits::COURSE_CREDITS),
            offered: catalog.program.offered_terms(course),
            lessons,
            needs: self.levels(&course.requires)?,
            requisites,
            ..CourseRules::default()
        })
    }
}

fn items_and_curves(catalog: &Catalog, profile: &Profile) -> (Vec<Item>, Vec<Forgetting>) {
    /// Looking further for an equal model would be quadratic where every item has its own.
    const SHARED_CURVES: usize = 32;

    let idle_limit = |idle: &usize| *idle.min(&limits::IDLE_TERMS);
    let longest_idle = profile.idle.values().max().map_or(0, idle_limit) + catalog.program.last_term().number();
    let mut decays: Vec<&Decay> = Vec::new();
    let items = catalog.knowledge.iter().map(|item| {
        let own = profile.knowledge_decay.get(&item.id).or(item.decay.as_ref());
        let decay = own.or(profile.decay.as_ref()).unwrap_or(&catalog.decay);
        let curve = decays.iter().take(SHARED_CURVES).position(|&known| known == decay).unwrap_or_else(|| {
            decays.push(decay);
            decays.len() - 1
        });
        let level = profile.mastery.get(&item.id).map_or(Level::ZERO, |level| level.in_range());
        let idle = profile.idle.get(&item.id).map_or(0, idle_limit) as u32;
        Item { start: Memory { level, idle }, curve }
    });
    let items = items.collect();
    (items, decays.iter().map(|decay| Forgetting::new(decay, longest_idle)).collect())
}
