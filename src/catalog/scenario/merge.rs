//! Three-way merges, field by field. In each, `was` is the common ancestor of `base` and `now`.

use indexmap::IndexMap;

use super::Clash;
use crate::catalog::{Course, Decay, Knowledge, KnowledgeId, Objective, Plan, Profile, Program};

pub trait Merge: Clone + PartialEq {
    fn merge(&self, was: &Self, now: &Self, clashes: &mut Vec<Clash>) -> Self;
}

/// The side that changed, and whether both did, in different ways.
fn pick<T: PartialEq>(base: T, was: T, now: T) -> (T, bool) {
    if now == was {
        return (base, false);
    }
    let clash = base != was && base != now;
    (now, clash)
}

/// A value that is replaced as a whole.
fn whole<T: Clone + PartialEq>([base, was, now]: [&T; 3], words: &'static str, clashes: &mut Vec<Clash>) -> T {
    let (value, clash) = pick(base, was, now);
    clashes.extend(clash.then_some(Clash::Field(words)));
    value.clone()
}

/// A list in which each member is added or removed on its own, so that two changes never clash.
fn members<T: Clone + PartialEq>([base, was, now]: [&Vec<T>; 3]) -> Vec<T> {
    let (value, clash) = pick(base, was, now);
    if !clash {
        return value.clone();
    }
    let kept = base.iter().filter(|member| now.contains(member) || !was.contains(member));
    let added = now.iter().filter(|member| !was.contains(member) && !base.contains(member));
    kept.chain(added).cloned().collect()
}

/// A list in which a member may stand several times. A take that both sides added or removed is so only once.
fn takes<T: Clone + PartialEq>([base, was, now]: [&Vec<T>; 3]) -> Vec<T> {
    let (value, clash) = pick(base, was, now);
    if !clash {
        return value.clone();
    }
    let count = |list: &[T], member: &T| list.iter().filter(|other| *other == member).count();
    let mut merged = Vec::new();
    for member in base.iter().chain(now) {
        let [in_base, before, in_now] = [base, was, now].map(|list| count(list, member));
        let (fewer, more) = (in_base.min(in_now), in_base.max(in_now));
        let wanted = (in_base + in_now).saturating_sub(before).clamp(fewer, more);
        if count(&merged, member) < wanted {
            merged.push(member.clone());
        }
    }
    merged
}

/// A value for each knowledge item.
fn by_item<T: Clone + PartialEq>(
    [base, was, now]: [&IndexMap<KnowledgeId, T>; 3],
    words: &'static str,
    clashes: &mut Vec<Clash>,
) -> IndexMap<KnowledgeId, T> {
    let items = now.keys().chain(base.keys().filter(|&item| !now.contains_key(item)));
    let merged = items.filter_map(|item| {
        let (value, clash) = pick(base.get(item), was.get(item), now.get(item));
        clashes.extend(clash.then(|| Clash::Item(words, item.clone())));
        Some((item.clone(), value?.clone()))
    });
    merged.collect()
}

/// Every field must be listed, so one that is added to an entry cannot be forgotten here.
macro_rules! merge_fields {
    ($entry:ident { $($field:ident: $how:ident $($words:literal)?),* $(,)? }) => {
        impl Merge for $entry {
            fn merge(&self, was: &Self, now: &Self, clashes: &mut Vec<Clash>) -> Self {
                Self {
                    name: whole([&self.name, &was.name, &now.name], "its name", clashes),
                    description: whole([&self.description, &was.description, &now.description], "its description", clashes),
                    unread: members([&self.unread, &was.unread, &now.unread]),
                    $($field: $how([&self.$field, &was.$field, &now.$field] $(, $words, clashes)?)),*
                }
            }
        }
    };
}

merge_fields!(Program {
    terms: whole "the number of terms",
    seasons: whole "the seasons",
    system: whole "the term system",
    courses_per_term: whole "the courses per term",
    credits_per_term: whole "the credits per term",
    term_rules: whole "the rules of single terms",
    total_credits: whole "the total credits",
    required: members,
    groups: whole "the course groups",
    count_once: whole "whether courses count once",
    limits: whole "the limits",
});

merge_fields!(Knowledge { id: whole "its id", area: whole "its area", decay: whole "how it fades" });

merge_fields!(Course {
    id: whole "its id",
    area: whole "its area",
    aliases: members,
    tags: members,
    credits: whole "its credits",
    lasts: whole "how long it lasts",
    repeat: whole "how often it may be taken",
    placeholder: whole "whether it is a placeholder",
    years: whole "the years in which it runs",
    only_for: whole "the objectives that it is open to",
    up_to: by_item "how far it takes",
    passed: whole "what must be passed before it",
    usual_year: whole "its usual year",
    pass_rate: whole "its pass rate",
    offered: whole "when it is offered",
    teaches: by_item "how much it teaches of",
    refreshes: members,
    requires: by_item "how much it needs of",
    after: whole "the courses that come before it",
    with_or_after: whole "the courses that come before or with it",
    with: whole "the courses that are taken with it",
    excludes: members,
    note: whole "its note",
    seats: whole "its seats",
    teaches_estimated: by_item "the estimate of how much it teaches of",
    requires_estimated: by_item "the estimate of how much it needs of",
    not_taught: members,
});

merge_fields!(Objective {
    id: whole "its id",
    requires: by_item "how much it needs of",
    required: members,
    groups: whole "its course groups",
    count_once: whole "whether courses count once",
    limits: whole "its limits",
    requires_estimated: by_item "the estimate of how much it needs of",
});

merge_fields!(Profile {
    id: whole "its id",
    terms: whole "the number of terms",
    courses_per_term: whole "the courses per term",
    credits_per_term: whole "the credits per term",
    enters: whole "the term of entry",
    extra_credits: whole "the extra credits",
    terms_done: whole "the terms done",
    completed: takes,
    mastery: by_item "the mastery of",
    idle: by_item "the terms without",
    decay: whole "how knowledge fades",
    knowledge_decay: by_item "the forgetting of",
});

merge_fields!(Plan {
    id: whole "its id",
    objective: whole "its objective",
    profile: whole "its profile",
    terms: whole "its courses",
    pinned: members,
    avoid: members,
});

impl Merge for Decay {
    fn merge(&self, was: &Self, now: &Self, clashes: &mut Vec<Clash>) -> Self {
        whole([self, was, now], "how knowledge fades", clashes)
    }
}

#[cfg(test)]
mod tests {
    use super::takes;

    #[test]
    fn takes_of_one_course_merge_by_their_number() {
        let merged = |lists: [&str; 3]| {
            let [base, was, now] = lists.map(|list| list.chars().collect());
            String::from_iter(takes([&base, &was, &now]))
        };
        assert_eq!(merged(["SA", "S", "SS"]), "SAS");
        assert_eq!(merged(["SSA", "SS", "S"]), "SA");
        assert_eq!(merged(["SSA", "S", "SSB"]), "SSAB");
    }
}
