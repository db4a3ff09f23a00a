//! Remedies that add teaching: a refresh, a larger gain or a new course.

use super::{Remedies, Remedy, ladder::levels_between};
use crate::{
    audit::fixes::Change,
    catalog::{Course, CourseId, CourseIndex, Entry, ItemIndex, Level},
};

/// The most that a fix adds to what a course teaches. With more, it would no longer be the same course.
const MOST_EXTRA_TEACHING: Level = Level::from_percent(40);
/// The least that a new course teaches of an item. Less would not be worth a course.
const LEAST_NEW_TEACHING: Level = Level::from_percent(25);

/// Why a course is a natural place to keep an item in use, from the best reason to the weakest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Closeness {
    NeedsIt,
    SharesItsArea,
    BuildsOnItsTeacher,
}

impl Remedies<'_> {
    pub(super) fn refreshing(&self, item: ItemIndex) -> impl Iterator<Item = Remedy> {
        let refresh =
            move |course| Remedy::single(Change::Refresh { course: self.course(course), item: self.item(item) });
        self.natural_refreshers(item).into_iter().map(refresh)
    }

    /// Among equally close courses, those that teach what is needed beside the item lead.
    fn natural_refreshers(&self, item: ItemIndex) -> Vec<CourseIndex> {
        let problem = self.problem;
        let teachers: Vec<CourseIndex> =
            problem.courses.keys().filter(|&course| problem.courses[course].teaches(item)).collect();
        let needs = problem.courses.iter().map(|course| &course.needs).chain([&problem.goals]);
        let with_item = needs.filter(|needs| needs.iter().any(|need| need.item == item));
        let beside: Vec<ItemIndex> = with_item.flatten().map(|need| need.item).collect();
        let mut courses = Vec::new();
        for (course, rules) in problem.courses.iter_enumerated().filter(|(_, rules)| rules.lesson(item).is_none()) {
            if let Some(closeness) = self.closeness(course, item, &teachers) {
                let leads_elsewhere = !beside.iter().any(|&other| rules.teaches(other));
                courses.push((closeness, leads_elsewhere, course));
            }
        }
        courses.sort_unstable();
        courses.into_iter().map(|(.., course)| course).collect()
    }

    fn closeness(&self, course: CourseIndex, item: ItemIndex, teachers: &[CourseIndex]) -> Option<Closeness> {
        let (catalog, rules) = (self.catalog, &self.problem.courses[course]);
        if rules.needs.iter().any(|need| need.item == item) {
            return Some(Closeness::NeedsIt);
        }
        let (items_area, own_area) = (&catalog.knowledge[item].area, &catalog.courses[course].area);
        let mut taught = rules.lessons.iter().filter(|lesson| lesson.gain > Level::ZERO);
        let teaches_in_area =
            !items_area.is_empty() && taught.any(|lesson| catalog.knowledge[lesson.item].area == *items_area);
        let is_in_area =
            !own_area.is_empty() && teachers.iter().any(|&teacher| catalog.courses[teacher].area == *own_area);
        if teaches_in_area || is_in_area {
            return Some(Closeness::SharesItsArea);
        }
        let builds_on = |&teacher: &CourseIndex| {
            rules.names(teacher) || rules.needs.iter().any(|need| self.problem.courses[teacher].teaches(need.item))
        };
        teachers.iter().any(builds_on).then_some(Closeness::BuildsOnItsTeacher)
    }

    /// The strongest teacher first.
    pub(super) fn teaching_more(&self, item: ItemIndex) -> Vec<Remedy> {
        let lessons = self
            .problem
            .courses
            .iter_enumerated()
            .filter_map(|(course, rules)| Some((course, rules.lesson(item)?.gain)));
        let mut lessons: Vec<(CourseIndex, Level)> = lessons.collect();
        lessons.sort_by_key(|&(_, gain)| std::cmp::Reverse(gain));
        let ladders = lessons.into_iter().filter_map(|(course, gain)| {
            let (course, item) = (self.course(course), self.item(item));
            let change = move |to| Change::TeachMore { course: course.clone(), item: item.clone(), to };
            Remedy::new(levels_between(gain, gain + MOST_EXTRA_TEACHING), change)
        });
        ladders.collect()
    }

    pub(super) fn teaching_further(&self, course: CourseIndex, item: ItemIndex) -> Option<Remedy> {
        let ceiling = self.problem.courses[course].lesson(item)?.up_to;
        let (course, item) = (self.course(course), self.item(item));
        let change = move |to| Change::TeachFurther { course: course.clone(), item: item.clone(), to };
        Remedy::new(levels_between(ceiling, Level::FULL), change)
    }

    pub(super) fn new_course(&self, id: CourseId, item: ItemIndex) -> Option<Remedy> {
        let entry = &self.catalog.knowledge[item];
        let name = format!("New course in {}", entry.label());
        let blank = Course { id, name, area: entry.area.clone(), credits: self.usual_credits, ..Course::default() };
        let item = entry.id.clone();
        let change = move |level| {
            Change::AddCourse(Box::new(Course { teaches: [(item.clone(), level)].into(), ..blank.clone() }))
        };
        Remedy::new([LEAST_NEW_TEACHING].into_iter().chain(levels_between(LEAST_NEW_TEACHING, Level::FULL)), change)
    }

    /// Whether a new course teaches no more items, and no more in all, than some course of the catalog does.
    /// One that teaches a single item always passes.
    pub fn is_plausible(&self, new: &Course) -> bool {
        let total = |course: &Course| course.teaches.values().copied().sum::<Level>();
        let most_items = self.catalog.courses.iter().map(|course| course.teaches.len()).max().unwrap_or(0);
        let most_in_all = self.catalog.courses.iter().map(total).max().unwrap_or_default();
        new.teaches.len() <= 1 || new.teaches.len() <= most_items && total(new) <= most_in_all
    }
}
