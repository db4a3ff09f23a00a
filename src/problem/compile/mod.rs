//! From a catalog's ids to a problem's indices.

mod groups;

use std::{cell::OnceCell, hash::BuildHasher};

use foldhash::{HashMap, fast::FixedState};
use typed_index_collections::TiVec;

use self::groups::GroupCompiler;
use super::{Advice, Calendar, CourseRules, Forgetting, Hold, Item, ItemLevel, Lesson, Memory, Problem, Span};
use crate::catalog::{
    Catalog, CountOnce, Course, CourseFinder, CourseId, CourseIndex, Credits, Decay, Entry, ItemIndex, Knowledge,
    Level, Levels, Objective, ObjectiveId, Offering, Plan, Profile, ProfileId, Program, RequisiteError, RequisiteKind,
    Term, TermSet, limits,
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
    ///
    /// Each entry is taken apart field by field, so that a new field does not compile until it is read here.
    pub fn compile_for(catalog: &Catalog, objective: &Objective, profile: &Profile) -> Result<Self, CompileError> {
        let Program {
            total_credits,
            required: program_required,
            groups: program_groups,
            count_once: program_counts_once,
            limits: program_limits,
            // The calendar reads these.
            terms: _,
            seasons: _,
            courses_per_term: _,
            credits_per_term: _,
            term_rules: _,
            // These are no rules.
            name: _,
            description: _,
            system: _,
            unread: _,
        } = &catalog.program;
        let Objective {
            id,
            requires,
            required,
            groups,
            count_once,
            limits,
            requires_estimated: _,
            name: _,
            description: _,
            unread: _,
        } = objective;
        let Profile {
            terms_done,
            completed,
            extra_credits,
            // The calendar reads these.
            terms: _,
            courses_per_term: _,
            credits_per_term: _,
            enters: _,
            // The items read these.
            mastery: _,
            idle: _,
            decay: _,
            knowledge_decay: _,
            // These are no rules.
            id: _,
            name: _,
            description: _,
            unread: _,
        } = profile;

        let calendar = Calendar::new(&catalog.program, profile);
        let names = Names::new(catalog, calendar);
        let extra_credits = (*extra_credits).max(Credits::ZERO);
        let mut compiler = GroupCompiler::new(&names, extra_credits);
        let mut courses: TiVec<CourseIndex, CourseRules> = TiVec::with_capacity(catalog.courses.len());
        for course in catalog.courses.iter() {
            courses.push(names.course_rules(course, calendar, id, &mut compiler)?);
        }
        for (course, entry) in catalog.courses.iter().enumerate().filter(|(_, entry)| !entry.excludes.is_empty()) {
            for other in names.distinct_courses(&entry.excludes)? {
                exclude(&mut courses, CourseIndex::new(course), other);
            }
        }
        for id in completed {
            let course = &mut courses[names.course(id.as_str())?];
            if course.takes_left() > 0 {
                course.earlier.push(Span::COMPLETED);
            }
        }
        let (items, curves) = items_and_curves(catalog, profile, calendar.last);
        let counts_together = *count_once == CountOnce::WithProgram;
        let program_counts_once = *program_counts_once || counts_together;
        Ok(Self {
            done: Term::new(*terms_done).min(calendar.last),
            last: calendar.last,
            enters: calendar.enters,
            loads: calendar.all_terms().iter().map(|term| calendar.load(profile, term)).collect(),
            courses,
            items,
            curves,
            goals: names.levels(requires)?,
            program: compiler.demands(program_required, program_groups, program_limits, program_counts_once)?,
            objective: compiler.demands(required, groups, limits, *count_once != CountOnce::No)?,
            counts_together,
            total_credits: *total_credits,
            extra_credits,
        })
    }

    /// The plan's own case, with its pins and its `avoid` held. A pin wins over an avoid.
    pub fn compile_plan(catalog: &Catalog, plan: &Plan) -> Result<Self, CompileError> {
        let mut problem = Self::compile(catalog, &Case::of_plan(plan))?;
        if plan.avoid.is_empty() && plan.pinned.is_empty() && plan.pinned_takes.is_empty() {
            return Ok(problem);
        }
        let finder = CourseFinder::new(&catalog.courses);
        let find = |id: &CourseId| finder.find(id).ok_or_else(|| unknown::<Course>(id));
        for id in &plan.avoid {
            problem.courses[find(id)?].hold = Hold::Avoided;
        }
        let pins = super::Schedule::found_by(&finder, &plan.terms).pinned_by(plan, &finder);
        for id in plan.pinned.iter().chain(plan.pinned_takes.iter().flatten()) {
            let course = find(id)?;
            let mut terms = pins.starts_of(course, problem.terms());
            terms.truncate(problem.courses[course].takes_left());
            if !terms.is_empty() {
                problem.courses[course].hold = Hold::Pinned(terms);
            }
        }
        Ok(problem)
    }
}

fn exclude(courses: &mut TiVec<CourseIndex, CourseRules>, course: CourseIndex, other: CourseIndex) {
    if !courses[course].excludes.contains(&other) {
        courses[course].excludes.push(other);
        if other != course {
            courses[other].excludes.push(course);
        }
    }
}

struct Names<'a> {
    catalog: &'a Catalog,
    /// Many catalogs have no rule that names a course.
    courses: OnceCell<CourseFinder<'a>>,
    items: HashMap<&'a str, usize>,
    seasons: Vec<(&'a str, TermSet)>,
}

impl<'a> Names<'a> {
    fn new(catalog: &'a Catalog, calendar: Calendar) -> Self {
        let with_terms = |season: &'a String| (season.as_str(), calendar.terms_of(&Offering::Season(season.clone())));
        let seasons = catalog.program.seasons.iter().map(with_terms).collect();
        Self { catalog, courses: OnceCell::new(), items: catalog.knowledge.positions(), seasons }
    }

    fn courses(&self) -> &CourseFinder<'a> {
        self.courses.get_or_init(|| CourseFinder::new(&self.catalog.courses))
    }

    fn offered_terms(&self, course: &Course, calendar: Calendar) -> TermSet {
        let Some(offerings) = &course.offered else { return calendar.in_its_years(course, calendar.all_terms()) };
        let mut terms = TermSet::EMPTY;
        for offering in offerings {
            terms = terms.union(match offering {
                Offering::Term(term) => TermSet::only(*term),
                Offering::Season(name) => {
                    self.seasons.iter().find(|(own, _)| own == name).map_or(TermSet::EMPTY, |known| known.1)
                }
            });
        }
        calendar.in_its_years(course, terms.intersection(calendar.all_terms()))
    }

    fn course(&self, id: &str) -> Result<CourseIndex, CompileError> {
        self.courses().find(id).ok_or_else(|| unknown::<Course>(id))
    }

    #[inline]
    fn item(&self, id: &str) -> Result<ItemIndex, CompileError> {
        self.items.get(id).copied().map(ItemIndex::new).ok_or_else(|| unknown::<Knowledge>(id))
    }

    fn distinct_courses(&self, ids: &[CourseId]) -> Result<Vec<CourseIndex>, CompileError> {
        let mut courses = ids.iter().map(|id| self.course(id.as_str())).collect::<Result<Vec<_>, _>>()?;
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

    fn course_rules(
        &self,
        course: &'a Course,
        calendar: Calendar,
        objective: &ObjectiveId,
        groups: &mut GroupCompiler<'_, 'a>,
    ) -> Result<CourseRules, CompileError> {
        let Course {
            credits,
            placeholder,
            teaches,
            up_to,
            refreshes,
            requires,
            passed,
            // These are read below, through the methods of the course and the calendar.
            lasts: _,
            repeat: _,
            offered: _,
            years: _,
            only_for: _,
            after: _,
            with_or_after: _,
            with: _,
            // An exclusion is entered on both courses, once all are compiled.
            excludes: _,
            // These are no rules.
            id: _,
            name: _,
            description: _,
            area: _,
            aliases: _,
            tags: _,
            usual_year: _,
            pass_rate: _,
            note: _,
            seats: _,
            sheet: _,
            sheet_comment: _,
            teaches_estimated: _,
            requires_estimated: _,
            not_taught: _,
            unread: _,
        } = course;
        let mut lessons = Vec::with_capacity(teaches.len() + refreshes.len());
        for (id, gain) in teaches {
            let ceiling = if up_to.is_empty() { None } else { up_to.get(id) };
            let up_to = ceiling.map_or(Level::FULL, |level| level.in_range());
            lessons.push(Lesson { item: self.item(id.as_str())?, gain: gain.in_range(), up_to });
        }
        for id in refreshes {
            let item = self.item(id.as_str())?;
            if lessons.iter().all(|lesson| lesson.item != item) {
                lessons.push(Lesson { item, gain: Level::ZERO, up_to: Level::FULL });
            }
        }
        let mut requisites = Vec::new();
        for kind in RequisiteKind::ALL.into_iter().filter(|&kind| !course.requisite(kind).as_str().is_empty()) {
            let parsed = course.requisite(kind).parse();
            let parsed = parsed.map_err(|error| CompileError::Requisite { course: course.id.clone(), error })?;
            if let Some(expression) = parsed {
                requisites.reserve_exact(1);
                requisites.push((kind, expression.try_map(&|id| self.course(id))?));
            }
        }
        Ok(CourseRules {
            credits: (*credits).clamp(Credits::ZERO, limits::COURSE_CREDITS),
            lasts: course.duration(),
            repeat: course.most_takes(),
            is_placeholder: *placeholder,
            offered: self.offered_terms(course, calendar),
            is_restricted: !course.is_open_to(objective),
            earlier: Vec::new(),
            lessons,
            needs: self.levels(requires)?,
            requisites,
            excludes: Vec::new(),
            passed: groups.passed(passed)?,
            hold: Hold::Free,
            advice: advice(course, calendar),
        })
    }
}

fn advice(course: &Course, calendar: Calendar) -> Advice {
    let id = course.id.as_str();
    let letters = &id[..id.bytes().position(|byte| byte.is_ascii_digit()).unwrap_or(id.len())];
    let subject = if course.area.is_empty() { letters } else { &course.area };
    let terms_of_year = |year: usize| {
        let earlier_years = year.clamp(1, limits::TERMS) - 1;
        Span::new(Term::new(earlier_years * calendar.terms_a_year() + 1), calendar.terms_a_year())
    };
    Advice {
        usual_terms: course.usual_year.map(terms_of_year),
        has_note: !course.note.is_empty(),
        subject: FixedState::default().hash_one(subject),
    }
}

fn items_and_curves(catalog: &Catalog, profile: &Profile, last: Term) -> (TiVec<ItemIndex, Item>, Vec<Forgetting>) {
    /// Looking further for an equal model would be quadratic where every item has its own.
    const SHARED_CURVES: usize = 32;

    let idle_limit = |idle: &usize| *idle.min(&limits::IDLE_TERMS);
    let longest_idle = profile.idle.values().max().map_or(0, idle_limit) + last.number();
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
