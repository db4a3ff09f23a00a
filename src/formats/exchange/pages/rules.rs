//! The requirements of the program and of each objective, as a handbook states them.

use maud::{Markup, html};

use crate::{
    catalog::{Catalog, CountOnce, CourseFinder, CourseId, Credits, Entry, Group, Limit},
    problem::list_in_words,
};

/// `None` if the catalog asks for no particular courses or credits.
pub fn requirements(catalog: &Catalog) -> Option<Markup> {
    let (program, handbook) = (&catalog.program, Handbook { catalog, finder: CourseFinder::new(&catalog.courses) });
    let count_once = if program.count_once { CountOnce::Yes } else { CountOnce::No };
    let mut for_all = handbook.lines(&program.required, &program.groups, &program.limits, count_once);
    if program.total_credits > Credits::ZERO {
        for_all.insert(0, html! { "At least " (program.total_credits.in_words()) " in all." });
    }
    let of_objectives = catalog.objectives.iter().map(|objective| {
        let lines = handbook.lines(&objective.required, &objective.groups, &objective.limits, objective.count_once);
        (objective.label(), lines)
    });
    let mut owners: Vec<_> = [("For every student", for_all)].into_iter().chain(of_objectives).collect();
    owners.retain(|(_, lines)| !lines.is_empty());
    (!owners.is_empty()).then(|| {
        html! { @for (owner, lines) in &owners { article.card { h3 { (owner) } ul { @for line in lines { li { (line) } } } } } }
    })
}

struct Handbook<'a> {
    catalog: &'a Catalog,
    finder: CourseFinder<'a>,
}

impl Handbook<'_> {
    fn lines(&self, required: &[CourseId], groups: &[Group], limits: &[Limit], count_once: CountOnce) -> Vec<Markup> {
        let mut lines = Vec::new();
        if !required.is_empty() {
            lines.push(html! { b { "Required: " } (self.courses(required)) "." });
        }
        lines.extend(groups.iter().map(|group| self.group(group)));
        for limit in limits {
            let name = if limit.name.is_empty() { "Limit" } else { &limit.name };
            lines.push(html! { b { (name) ": " } (limit.in_words(self.catalog)) "." });
        }
        match count_once {
            CountOnce::Yes if !groups.is_empty() => lines.push(html! { "A course counts toward only one of these." }),
            CountOnce::WithProgram => {
                lines.push(html! { "A course counts toward only one requirement, here or for every student." });
            }
            _ => {}
        }
        lines
    }

    fn group(&self, group: &Group) -> Markup {
        html! {
            @if !group.name.is_empty() { b { (group.name) ": " } }
            @if group.is_nested() {
                @if group.groups_needed() == group.groups.len() { "all" } @else { (group.groups_needed()) } " of these."
            } @else {
                (group.in_words(self.catalog)) "."
            }
            @if group.shared { " Its courses may count elsewhere too." }
            @if group.selection.is_cut_short() { br; small { (self.courses(group.selection.listed())) } }
            @if group.is_nested() { ul { @for inner in &group.groups { li { (self.group(inner)) } } } }
        }
    }

    fn courses(&self, ids: &[CourseId]) -> String {
        let label = |id: &CourseId| match self.finder.find(id) {
            Some(course) => self.catalog.courses[course].label().to_owned(),
            None => id.to_string(),
        };
        list_in_words(ids.iter().map(label), "and")
    }
}
