//! The booklet of all courses: what each teaches, needs and leads to.

use std::collections::BTreeSet;

use foldhash::HashMap;
use maud::{Markup, html};

use super::{by_area, page, prose, rules::requirements, title};
use crate::{
    catalog::{
        Catalog, Course, CourseFinder, Entry, Expression, Group, KnowledgeId, Level, Levels, RequisiteKind, Years,
    },
    problem::counted,
};

/// How many courses "Leads to" names before it counts the rest.
const MOST_LINKS: usize = 20;

struct Booklet<'a> {
    catalog: &'a Catalog,
    finder: CourseFinder<'a>,
    items: HashMap<&'a str, usize>,
    /// The courses that name each course as a requisite.
    followers: HashMap<usize, Vec<usize>>,
    /// The courses that need each knowledge item.
    needers: HashMap<&'a KnowledgeId, Vec<usize>>,
}

pub fn syllabus(catalog: &Catalog) -> String {
    let booklet = Booklet::new(catalog);
    let areas = by_area(catalog.courses.iter().map(|course| course.area.as_str()));
    let name = |area: &'_ str| match area {
        "" if areas.len() > 1 => "Other courses".to_owned(),
        "" => "Courses".into(),
        area => area.into(),
    };
    let body = html! {
        p.weak {
            (counted(catalog.courses.len(), "course")) " over " (counted(catalog.program.terms, "term")) ". "
            "Percentages are mastery: what a course adds, or what it asks for on entry."
        }
        @if let Some(requirements) = requirements(catalog) { h2 { "Requirements" } (requirements) }
        h2 { "Contents" }
        ul.contents {
            @for (area, courses) in &areas {
                @if areas.len() > 1 { li { h4 { (name(area)) } } }
                @for &course in courses { li { (booklet.link(course)) " " small { (booklet.code(course)) } } }
            }
        }
        @for (area, courses) in &areas {
            h2 { (name(area)) }
            @for &course in courses { (booklet.entry(course)) }
        }
    };
    page("Syllabus", title(catalog), &catalog.description, body)
}

fn joined(parts: impl IntoIterator<Item = Markup>, joint: &str) -> Markup {
    html! { @for (position, part) in parts.into_iter().enumerate() { @if position > 0 { (joint) } (part) } }
}

/// What sets it apart from a course that is taken once, for one term, in any year.
fn remarks(course: &Course) -> impl Iterator<Item = String> {
    let years = course.years.map(|years| match years {
        Years::Odd => "in odd years".into(),
        Years::Even => "in even years".into(),
    });
    let remarks = [
        years,
        (course.duration() > 1).then(|| format!("lasts {} terms", course.duration())),
        (course.most_takes() > 1).then(|| format!("may be taken {} times", course.most_takes())),
        course.placeholder.then(|| "stands for a course chosen elsewhere".into()),
        course.usual_year.map(|year| format!("usually taken in year {year}")),
    ];
    remarks.into_iter().flatten()
}

impl<'a> Booklet<'a> {
    fn new(catalog: &'a Catalog) -> Self {
        let finder = CourseFinder::new(&catalog.courses);
        let (mut followers, mut needers) = (HashMap::<_, Vec<_>>::default(), HashMap::<_, Vec<_>>::default());
        for (position, course) in catalog.courses.iter().enumerate() {
            let named = RequisiteKind::ALL.into_iter().flat_map(|kind| course.requisite(kind).mentions());
            let named = named.filter_map(|(_, id)| finder.position(id));
            named.for_each(|earlier| followers.entry(earlier).or_default().push(position));
            course.requires.keys().for_each(|item| needers.entry(item).or_default().push(position));
        }
        Self { catalog, finder, items: catalog.knowledge.positions(), followers, needers }
    }

    fn entry(&self, position: usize) -> Markup {
        let (catalog, course) = (self.catalog, &self.catalog.courses[position]);
        let terms = catalog.program.offered_terms(course);
        let requisite =
            |kind| course.requisite(kind).parse().ok().flatten().map(|rule| self.expression(&rule)).unwrap_or_default();
        let facts = [
            ("Also listed as", joined(course.aliases.iter().map(|alias| html! { (alias) }), ", ")),
            ("Teaches", self.lessons(course)),
            ("Refreshes", joined(course.refreshes.iter().map(|item| html! { (self.item(item)) }), ", ")),
            ("Needs", self.levels(&course.requires)),
            ("Comes after", requisite(RequisiteKind::After)),
            ("With or after", requisite(RequisiteKind::WithOrAfter)),
            ("Together with", requisite(RequisiteKind::With)),
            (
                "Passed before",
                joined(course.passed.iter().map(|group| html! { (group.standing_in_words(catalog)) }), "; "),
            ),
            ("Open only to", self.open_to(course)),
            ("Not with", joined(course.excludes.iter().map(|id| self.link_to(id.as_str())), ", ")),
            ("Leads to", self.leads_to(position)),
            ("Serves", self.serves(course)),
            ("Tags", html! { (course.tags.join(", ")) }),
            ("Note", html! { (course.note) }),
        ];
        html! {
            article.card id={ "course" (position) } {
                h3 { (course.label()) " " small { (self.code(position)) } }
                p {
                    (course.credits.to_string()) " credits · "
                    @if terms.is_empty() { "not offered" } @else { "offered in " (catalog.terms_in_words(terms)) }
                    @for remark in remarks(course) { " · " (remark) }
                    @if course.names().any(|name| catalog.program.required.contains(name)) { " · required" }
                }
                (prose(&course.description))
                dl { @for (name, fact) in facts.iter().filter(|(_, fact)| !fact.0.is_empty()) { dt { (name) } dd { (fact) } } }
            }
        }
    }

    /// The courses that name it, and those that need what it teaches.
    fn leads_to(&self, position: usize) -> Markup {
        let course = &self.catalog.courses[position];
        let through_knowledge = course.teaches.keys().filter_map(|item| self.needers.get(item));
        let mut later: BTreeSet<usize> =
            self.followers.get(&position).into_iter().chain(through_knowledge).flatten().copied().collect();
        later.remove(&position);
        html! {
            (joined(later.iter().take(MOST_LINKS).map(|&course| self.link(course)), ", "))
            @if later.len() > MOST_LINKS { " and " (later.len() - MOST_LINKS) " more" }
        }
    }

    fn serves(&self, course: &Course) -> Markup {
        let served = self.catalog.objectives.iter().filter(|objective| {
            let mut groups = objective.groups.iter().flat_map(Group::with_inner_groups);
            let is_useful = course.names().any(|name| objective.required.contains(name))
                || groups.any(|group| group.selection.includes(course))
                || course.teaches.keys().any(|item| objective.requires.contains_key(item));
            is_useful && course.is_open_to(&objective.id)
        });
        joined(served.map(|objective| html! { (objective.label()) }), ", ")
    }

    fn open_to(&self, course: &Course) -> Markup {
        let Some(ids) = &course.only_for else { return Markup::default() };
        let objectives = ids.iter().filter_map(|id| self.catalog.objectives.get(id));
        html! { @if ids.is_empty() { "Nobody" } (joined(objectives.map(|objective| html! { (objective.label()) }), ", ")) }
    }

    fn lessons(&self, course: &Course) -> Markup {
        let lesson = |(item, gain): (&KnowledgeId, &Level)| {
            html! {
                (self.item(item)) " " b { (gain.to_string()) }
                @if let Some(ceiling) = course.up_to.get(item) { " (up to " (ceiling.to_string()) ")" }
            }
        };
        joined(course.teaches.iter().map(lesson), ", ")
    }

    fn expression(&self, expression: &Expression<&str>) -> Markup {
        let (parts, joint) = match expression {
            Expression::Course(id) => return self.link_to(id),
            Expression::All(parts) => (parts, " and "),
            Expression::Any(parts) => (parts, " or "),
        };
        let part = |part: &Expression<&str>| match part {
            Expression::Course(_) => self.expression(part),
            _ => html! { "(" (self.expression(part)) ")" },
        };
        joined(parts.iter().map(part), joint)
    }

    fn levels(&self, levels: &Levels) -> Markup {
        let level = |(item, level): (&KnowledgeId, &Level)| html! { (self.item(item)) " " b { (level.to_string()) } };
        joined(levels.iter().map(level), ", ")
    }

    fn item(&self, id: &'a KnowledgeId) -> &'a str {
        self.items.get(id.as_str()).map_or(id.as_str(), |&item| self.catalog.knowledge[item].label())
    }

    /// Its id, unless that is already its label.
    fn code(&self, course: usize) -> &str {
        let course = &self.catalog.courses[course];
        if course.name.is_empty() { "" } else { course.id.as_str() }
    }

    fn link(&self, course: usize) -> Markup {
        html! { a href={ "#course" (course) } { (self.catalog.courses[course].label()) } }
    }

    fn link_to(&self, id: &str) -> Markup {
        self.finder.position(id).map_or_else(|| html! { (id) }, |course| self.link(course))
    }
}
