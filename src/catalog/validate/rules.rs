//! Checks of groups, limits and the selections in them.

use foldhash::{HashMap, HashSet};

use super::Place;
use crate::catalog::{
    Bounds, Catalog, CourseFinder, Credits, Group, Limit, Selection, Unstated, Within, edits::Selecting, limits, quote,
};

/// Patterns and tags are tried against courses this many times, so that no file makes an edit slow.
const EFFORT: usize = 20_000_000;

/// What the rules of a catalog select.
pub struct Selections<'a> {
    catalog: &'a Catalog,
    pub finder: CourseFinder<'a>,
    /// The tags that courses have.
    tags_given: HashSet<&'a str>,
    /// The tags that rules select by, and those already reported as unused.
    pub tags_accounted_for: HashSet<String>,
    takes: HashMap<Selection, usize>,
    spent: usize,
}

impl<'a> Selections<'a> {
    pub fn new(catalog: &'a Catalog) -> Self {
        let tags_given = catalog.courses.iter().flat_map(|course| &course.tags).map(String::as_str).collect();
        let in_rules = catalog.selections().into_iter().flat_map(Selection::tags);
        Self {
            catalog,
            finder: CourseFinder::new(&catalog.courses),
            tags_given,
            tags_accounted_for: in_rules.cloned().collect(),
            takes: HashMap::default(),
            spent: 0,
        }
    }

    /// How many takes the selected courses allow in all. `None` once the effort is spent.
    fn takes(&mut self, selection: &Selection) -> Option<usize> {
        if let Some(&takes) = self.takes.get(selection) {
            return Some(takes);
        }
        self.spent += self.catalog.courses.len() * (selection.patterns().len() + selection.tags().len());
        if self.spent > EFFORT {
            return None;
        }
        let selected = self.finder.select(selection);
        let takes = selected.into_iter().map(|course| self.catalog.courses[course].most_takes()).sum();
        self.takes.insert(selection.clone(), takes);
        Some(takes)
    }
}

/// A list of groups, and where it stands.
#[derive(Clone, Copy)]
struct GroupList<'r> {
    field: &'r str,
    unstated: Unstated,
    /// The number of the group that it is inside, with a dot: "2.1.". Empty at the top.
    prefix: &'r str,
    depth: usize,
}

/// "group `Electives`", or "group 2.1" if it has no name.
fn called(noun: &str, name: &str, number: &str) -> String {
    if name.is_empty() { format!("{noun} {number}") } else { format!("{noun} {}", quote(name)) }
}

impl Place<'_, '_> {
    pub fn groups(&mut self, groups: &[Group]) {
        self.group_list(groups, GroupList { field: "groups", unstated: Unstated::NoCourse, prefix: "", depth: 1 });
    }

    pub fn passed(&mut self, groups: &[Group]) {
        self.group_list(groups, GroupList { field: "passed", unstated: Unstated::EveryCourse, prefix: "", depth: 1 });
    }

    fn group_list(&mut self, groups: &[Group], list: GroupList) {
        for (position, group) in groups.iter().enumerate() {
            let number = format!("{}{}", list.prefix, position + 1);
            let name = called("group", &group.name, &number);
            self.in_item(position, |place| {
                if list.depth > limits::GROUP_NESTING {
                    let limit = limits::GROUP_NESTING;
                    place.error(list.field, format!("nests {name} past the limit of {limit} levels; move it outward"));
                } else if group.is_nested() {
                    place.choice(list.field, &name, group);
                    let inner = GroupList { prefix: &format!("{number}."), depth: list.depth + 1, ..list };
                    place.in_key("groups", |place| place.group_list(&group.groups, inner));
                } else {
                    place.plain_group(list, &name, group);
                }
            });
        }
    }

    fn choice(&mut self, field: &str, name: &str, group: &Group) {
        let has_minimums = group.min_courses > 0 || group.min_credits != Credits::ZERO;
        if has_minimums || group.selection != Selection::default() || !group.within.is_empty() {
            let remedy = "move those into a group inside it";
            self.error(field, format!("has {name} with both `groups` and courses or minimums of its own; {remedy}"));
        }
        let (needed, count) = (group.groups_needed(), group.groups.len());
        if count == 0 {
            self.error(field, format!("has {name} with `min_groups` but no `groups`; add some, or remove it"));
        } else if needed > count {
            self.warn(
                field,
                format!("asks for {needed} groups of {name}, which has {count}; add some or ask for fewer"),
            );
        } else if needed == 0 {
            self.warn(field, format!("asks for none of the groups of {name}, so it is always met; ask for 1 or more"));
        }
    }

    fn plain_group(&mut self, list: GroupList, name: &str, group: &Group) {
        let (field, selection, wanted) = (list.field, &group.selection, group.min_courses);
        self.not_negative(field, &format!("minimum credits in {name}"), group.min_credits);
        let is_every_course = list.unstated == Unstated::EveryCourse && !selection.is_stated();
        match self.selection(field, name, selection).filter(|_| !is_every_course) {
            Some(takes) if takes < wanted => {
                let verb = if selection.tagged.is_none() && selection.matching.is_none() { "lists" } else { "selects" };
                let remedy = "add courses or ask for fewer";
                self.warn(field, format!("asks for {wanted} of {name}, which {verb} {takes}; {remedy}"));
            }
            Some(0) if selection.is_stated() || group.min_credits > Credits::ZERO => self.selects_nothing(field, name),
            _ => {}
        }
        for (position, within) in group.within.iter().enumerate() {
            let name = format!("{} within {name}", called("rule", &within.name, &(position + 1).to_string()));
            self.in_key("within", |place| place.in_item(position, |place| place.within(field, &name, within)));
        }
    }

    fn within(&mut self, field: &str, name: &str, within: &Within) {
        let courses = Bounds { min: Some(within.min_courses), max: within.max_courses };
        let credits = Bounds { min: Some(within.min_credits), max: within.max_credits };
        self.bounds(field, &format!("courses in {name}"), courses);
        self.credit_bounds(field, &format!("credits in {name}"), credits);
        if self.selection(field, name, &within.selection) == Some(0) && within.selection.is_stated() {
            self.selects_nothing(field, name);
        }
        let has_minimum = within.min_courses > 0 || within.min_credits != Credits::ZERO;
        if !has_minimum && courses.max.is_none() && credits.max.is_none() {
            self.warn(field, format!("has {name}, which has no minimum and no maximum; set one, or remove it"));
        }
    }

    pub fn limits(&mut self, limits: &[Limit]) {
        for (position, limit) in limits.iter().enumerate() {
            let name = called("limit", &limit.name, &(position + 1).to_string());
            self.in_item(position, |place| place.limit(&name, limit));
        }
    }

    fn limit(&mut self, name: &str, limit: &Limit) {
        self.not_negative("limits", &format!("maximum credits in {name}"), limit.max_credits.unwrap_or_default());
        if self.selection("limits", name, &limit.selection) == Some(0) && limit.selection.is_stated() {
            self.selects_nothing("limits", name);
        }
        if limit.max_courses.is_none() && limit.max_credits.is_none() {
            self.warn("limits", format!("has {name}, which has no maximum; set one, or remove it"));
        }
    }

    /// Returns how many takes its list, tags and patterns allow, unless that is in doubt.
    fn selection(&mut self, field: &str, name: &str, selection: &Selection) -> Option<usize> {
        let reported = self.checker.counts;
        self.in_key("courses", |place| place.course_list(field, &format!("lists in {name}"), selection.listed()));
        self.in_key("except", |place| place.course_list(field, &format!("leaves out of {name}"), &selection.except));
        self.in_key("tagged", |place| selection.tags().iter().for_each(|tag| place.known_tag(field, name, tag)));
        self.in_key("numbers", |place| {
            place.bounds(field, &format!("for the numbers in {name}"), selection.numbers);
            if selection.numbers != Bounds::default() && selection.matching.is_none() {
                let remedy = "add `matching: [\"*\"]` for every subject";
                place.warn(field, format!("has {name} with `numbers`, which only narrow a `matching`; {remedy}"));
            }
        });
        // A fault that was just reported explains a short selection well enough.
        let is_sound = self.checker.counts == reported;
        self.checker.selections.takes(selection).filter(|_| is_sound)
    }

    fn known_tag(&mut self, field: &str, name: &str, tag: &str) {
        let given = &self.checker.selections.tags_given;
        if given.contains(tag) {
            return;
        }
        let remedy = match self.checker.speller.closest(tag, given.iter().map(|&tag| (tag, ""))) {
            Some(closest) => format!("did you mean {}?", quote(closest)),
            None => "give it to some courses, or remove it here".into(),
        };
        self.warn(field, format!("selects in {name} by the tag {}, which no course has; {remedy}", quote(tag)));
    }

    fn selects_nothing(&mut self, field: &str, name: &str) {
        self.warn(field, format!("has {name}, which selects no course; add courses to it, or remove it"));
    }
}
