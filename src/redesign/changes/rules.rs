//! Changes to groups, limits and counting.

use indexmap::IndexMap;

use super::{Diff, differing};
use crate::catalog::{Catalog, CountOnce, Group, Limit, Selection, Within};

/// By name, or by number where the name is missing or taken.
fn labelled<'r, R>(rules: &'r [R], noun: &str, name: impl Fn(&R) -> &String) -> IndexMap<String, &'r R> {
    let mut labelled = IndexMap::new();
    for (rule, number) in rules.iter().zip(1..) {
        let is_usable = !name(rule).is_empty() && !labelled.contains_key(name(rule));
        labelled.insert(if is_usable { name(rule).clone() } else { format!("{noun} {number}") }, rule);
    }
    labelled
}

impl Diff<'_> {
    pub(super) fn groups(&mut self, old: &[Group], new: &[Group]) {
        self.groups_in("", old, new);
    }

    /// `outer` is empty, or names the group that these are inside: " of Sciences".
    fn groups_in(&mut self, outer: &str, old: &[Group], new: &[Group]) {
        let [old, new] = [old, new].map(|groups| labelled(groups, "group", |group| &group.name));
        for (name, before, after) in differing(&old, &new) {
            let name = format!("{name}{outer}");
            match (before, after) {
                (Some(before), Some(after)) => self.group(&name, before, after),
                (None, _) => self.say(format!("has a new course group, {name}")),
                (_, None) => self.say(format!("no longer has the course group {name}")),
            }
        }
    }

    fn group(&mut self, label: &str, old: &Group, new: &Group) {
        let Group { name: _, description: _, selection, min_courses, min_credits, within, min_groups, groups, shared } =
            new;
        self.value(&format!("number of courses needed in {label}"), old.min_courses, min_courses);
        self.value(&format!("number of credits needed in {label}"), old.min_credits, min_credits);
        self.selection(label, &old.selection, selection);
        self.rules("asks for", &old.within, within, |rule: &Within, catalog| {
            format!("{} in {label}", rule.in_words(catalog))
        });
        self.optional(&format!("number of options needed in {label}"), old.min_groups, *min_groups, "all");
        self.groups_in(&format!(" of {label}"), &old.groups, groups);
        self.switch(&format!("lets {label} share its courses with other requirements"), old.shared, *shared);
    }

    fn selection(&mut self, label: &str, old: &Selection, new: &Selection) {
        let Selection { courses: _, tagged, matching, numbers, except } = new;
        self.courses(&format!("lets {label} include"), old.listed(), new.listed());
        if (&old.tagged, &old.matching, &old.numbers) != (tagged, matching, numbers) {
            let [before, after] = [old, new].map(|selection| {
                Selection { courses: Some(Vec::new()), except: Vec::new(), ..selection.clone() }.in_words(self.new)
            });
            self.restated(&format!("selection for {label}"), &before, &after);
        }
        self.courses(&format!("has {label} leave out"), &old.except, except);
    }

    pub(super) fn limits(&mut self, old: &[Limit], new: &[Limit]) {
        self.rules("allows", old, new, Limit::in_words);
    }

    pub(super) fn passed(&mut self, old: &[Group], new: &[Group]) {
        self.rules("needs", old, new, |group, catalog| format!("{} passed first", group.standing_in_words(catalog)));
    }

    pub(super) fn count_once(&mut self, old: CountOnce, new: CountOnce) {
        if old != new {
            self.say(match new {
                CountOnce::No => "now lets a course count toward several requirements",
                CountOnce::Yes => "now counts each course toward only one of its requirements",
                CountOnce::WithProgram => {
                    "now counts each course toward only one requirement, its own or the program's"
                }
            });
        }
    }

    /// Rules that are said whole. `verb` is in the third person.
    fn rules<R: PartialEq>(&mut self, verb: &str, old: &[R], new: &[R], in_words: impl Fn(&R, &Catalog) -> String) {
        let only_in = |rules: &[R], others: &[R], catalog| -> Vec<String> {
            rules.iter().filter(|rule| !others.contains(rule)).map(|rule| in_words(rule, catalog)).collect()
        };
        let (added, removed) = (only_in(new, old, self.new), only_in(old, new, self.old));
        for words in &added {
            // The words cut long lists short, so two rules may differ and still read alike.
            let remark = if removed.contains(words) { " (the details have changed)" } else { "" };
            self.say(format!("now {verb} {words}{remark}"));
        }
        for words in removed.iter().filter(|words| !added.contains(words)) {
            self.say(format!("no longer {verb} {words}"));
        }
    }
}
