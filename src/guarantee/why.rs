//! Why a graduate can miss a level, as read from the weakest plan for that item.

use crate::{
    catalog::{Catalog, CourseIndex, Entry, EntryRef, ItemIndex, Level, Term, short_list},
    problem::{Owner, Problem, Trajectory, Transcript},
    solve::{Assurance, Bound, Guarantee, LeastLevel},
};

/// Of a longer list of courses, a sentence names one fewer and counts the rest.
const NAMED_IN_FULL: usize = 4;

#[derive(Clone, Debug, PartialEq)]
pub struct Gap {
    pub item: ItemIndex,
    pub text: String,
    pub links: Vec<EntryRef>,
}

/// One for each level that a valid plan misses, in the objective's order.
pub fn gaps(catalog: &Catalog, problem: &Problem, guarantee: &Guarantee) -> Vec<Gap> {
    if guarantee.verdict != Assurance::NotGuaranteed {
        return Vec::new();
    }
    let bound = Bound::new(problem);
    let missed = guarantee.items.iter().filter(|least| least.verdict() == Assurance::NotGuaranteed);
    let gap = |least: &LeastLevel| {
        let item = least.goal.item;
        let transcript = Transcript::new(problem, &least.plan);
        let trajectory = Trajectory::of(problem, &transcript);
        let links = vec![catalog.knowledge[item].reference()];
        let mut reader = Reader { catalog, problem, bound: &bound, least, transcript, trajectory, links };
        Gap { item, text: reader.sentence(), links: reader.links }
    };
    missed.map(gap).collect()
}

struct Reader<'a> {
    catalog: &'a Catalog,
    problem: &'a Problem,
    bound: &'a Bound,
    least: &'a LeastLevel,
    transcript: Transcript,
    trajectory: Trajectory,
    links: Vec<EntryRef>,
}

impl Reader<'_> {
    fn sentence(&mut self) -> String {
        let (problem, goal, found) = (self.problem, self.least.goal, self.least.found);
        let name = self.catalog.knowledge[goal.item].label();
        let ending = format!("{} of the {} needed", found.shown_beside(goal.level), goal.level.shown_beside(found));
        let last_used = self.trajectory.last_used(goal.item, problem.last);
        let when_last_used = self.trajectory.level(goal.item, last_used.unwrap_or(problem.done));
        let unfaded = Trajectory::unfaded(problem, &self.least.plan).level(goal.item, problem.last);
        let skipped = self.skipped_teachers();
        if when_last_used >= goal.level || skipped.is_empty() && unfaded >= goal.level {
            return format!("{} to {ending}.", self.fading(name, last_used));
        }
        if skipped.is_empty() {
            return format!("No course that a student could add teaches {name}, so a graduate can end with {ending}.");
        }
        let instead = self.taken_instead(skipped[0]);
        let verb = if skipped.len() == 1 { "teaches" } else { "teach" };
        let skipped = self.named(&skipped);
        let choice = match instead.len() {
            0 => format!("leave out {skipped}"),
            1..=NAMED_IN_FULL => format!("take {} in place of {skipped}", self.named(&instead)),
            _ => format!("take other electives in place of {skipped}"),
        };
        format!("A student can {choice}, which {verb} {name}, and graduate with {ending}.")
    }

    /// "A student can use Algebra for the last time in Year 1 autumn, in Calculus. It then fades".
    fn fading(&mut self, name: &str, last_used: Option<Term>) -> String {
        let Some(term) = last_used else {
            return format!("A student can leave {name} unused in every term. It then fades");
        };
        let users = self.transcript.running_in(term).map(|take| take.course);
        let users: Vec<CourseIndex> =
            users.filter(|&course| self.problem.courses[course].lesson(self.least.goal.item).is_some()).collect();
        let when = self.problem.calendar(self.catalog).term_name(term);
        if self.trajectory.level(self.least.goal.item, term) < self.least.goal.level {
            return format!(
                "{name} can fade between the courses that teach it. With the last of them, in {when}, it comes only"
            );
        }
        format!("A student can use {name} for the last time in {when}, in {}. It then fades", self.named(&users))
    }

    /// The courses that could teach the item and are not in the plan, the strongest first.
    fn skipped_teachers(&self) -> Vec<CourseIndex> {
        let mut teachers = self.bound.teachers(self.least.goal.item).to_vec();
        teachers.retain(|teacher| {
            let is_open = !self.bound.starts(teacher.take).is_empty();
            teacher.gain > Level::ZERO && is_open && !self.transcript.is_planned(teacher.course)
        });
        teachers.sort_by_key(|teacher| (std::cmp::Reverse(teacher.gain), teacher.course));
        let mut courses: Vec<CourseIndex> = teachers.into_iter().map(|teacher| teacher.course).collect();
        courses.dedup();
        courses
    }

    /// The plan's electives that count where the skipped course would. Without such a group, all of them.
    fn taken_instead(&self, skipped: CourseIndex) -> Vec<CourseIndex> {
        let (problem, required) = (self.problem, self.problem.required());
        let placed = self.least.plan.placements(problem.terms()).map(|(_, course)| course);
        let is_elective = |course: &CourseIndex| {
            !required.contains(course) && !problem.courses[*course].teaches(self.least.goal.item)
        };
        let electives: indexmap::IndexSet<CourseIndex> = placed.filter(is_elective).collect();
        let groups = Owner::BOTH.into_iter().flat_map(|owner| &problem.demands(owner).groups);
        let shared: Vec<_> = groups.filter(|group| group.selects(skipped)).collect();
        let is_rival = |course: &&CourseIndex| shared.iter().any(|group| group.selects(**course));
        let rivals: Vec<CourseIndex> = electives.iter().filter(is_rival).copied().collect();
        if rivals.is_empty() { electives.into_iter().collect() } else { rivals }
    }

    fn named(&mut self, courses: &[CourseIndex]) -> String {
        let linked = if courses.len() > NAMED_IN_FULL { NAMED_IN_FULL - 1 } else { courses.len() };
        self.links.extend(courses.iter().take(linked).map(|&course| self.catalog.courses[course].reference()));
        short_list(courses.iter().map(|&course| self.catalog.distinct_label(course)), "and")
    }
}
