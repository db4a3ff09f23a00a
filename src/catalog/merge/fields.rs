//! How each field is merged, and what it is called. Every field must be listed, so a new one cannot be forgotten.

use super::{
    Merge, Referee,
    ways::{Named, beside, by_item, by_name, by_term, marks, members, optional_members, part, whole},
};
use crate::catalog::{
    Cohort, Course, Decay, Group, Knowledge, Limit, Objective, Plan, Profile, Program, Scenario, Selection,
};

/// The fields are merged in the order in which they are listed.
macro_rules! merge_parts {
    ($type:ident { $($field:ident: $how:ident $($words:literal)*),* $(,)? }) => {
        impl Merge for $type {
            fn merge(&self, was: &Self, theirs: &Self, referee: &mut Referee) -> Self {
                Self { $($field: $how([&self.$field, &was.$field, &theirs.$field], $($words,)* referee)),* }
            }
        }
    };
}

/// The same, with the fields that every entry has.
macro_rules! merge_fields {
    ($entry:ident { $($fields:tt)* }) => {
        merge_parts!($entry {
            name: whole "its name",
            description: whole "its description",
            unread: members "whether it has the unreadable value",
            $($fields)*
        });
    };
}

merge_fields!(Program {
    terms: whole "the number of terms",
    seasons: whole "the seasons",
    system: whole "the term system",
    courses_per_term: whole "the courses per term",
    credits_per_term: whole "the credits per term",
    term_rules: by_term "the rules of term",
    total_credits: whole "the total credits",
    required: members "whether it requires",
    groups: by_name "the course groups",
    count_once: whole "whether courses count once",
    limits: by_name "the limits",
});

merge_fields!(Knowledge { id: whole "its id", area: whole "its area", decay: whole "how it fades" });

merge_fields!(Course {
    id: whole "its id",
    area: whole "its area",
    aliases: members "whether it is also called",
    tags: members "whether it is tagged",
    credits: whole "its credits",
    lasts: whole "how long it lasts",
    repeat: whole "how often it may be taken",
    placeholder: whole "whether it is a placeholder",
    years: whole "the years in which it runs",
    only_for: optional_members "the objectives that it is open to" "whether it is open to",
    passed: whole "what must be passed before it",
    usual_year: whole "its usual year",
    pass_rate: whole "its pass rate",
    offered: whole "when it is offered",
    teaches: by_item "how much it teaches of",
    up_to: beside "how much it teaches of" "how far it takes",
    teaches_estimated: marks "how much it teaches of",
    not_taught: members "whether it is known not to teach",
    refreshes: members "whether it refreshes",
    requires: by_item "how much it needs of",
    requires_estimated: marks "how much it needs of",
    after: whole "the courses that come before it",
    with_or_after: whole "the courses that come before or with it",
    with: whole "the courses that are taken with it",
    excludes: members "whether it excludes",
    note: whole "its note",
    seats: whole "its seats",
    sheet: whole "the status of its course sheet",
    sheet_comment: whole "the comment from its course sheet",
});

merge_fields!(Objective {
    id: whole "its id",
    requires: by_item "how much it needs of",
    requires_estimated: marks "how much it needs of",
    required: members "whether it requires",
    groups: by_name "its course groups",
    count_once: whole "whether courses count once",
    limits: by_name "its limits",
});

merge_fields!(Profile {
    id: whole "its id",
    terms: whole "the number of terms",
    courses_per_term: whole "the courses per term",
    credits_per_term: whole "the credits per term",
    enters: whole "the term of entry",
    extra_credits: whole "the extra credits",
    terms_done: whole "the terms done",
    completed: members "whether it has completed",
    mastery: by_item "the mastery of",
    idle: by_item "the terms since the last use of",
    decay: whole "how knowledge fades",
    knowledge_decay: by_item "the forgetting of",
});

merge_fields!(Plan {
    id: whole "its id",
    objective: whole "its objective",
    profile: whole "its profile",
    terms: whole "its courses",
    pinned: members "whether it pins",
    pinned_takes: whole "the courses pinned in single terms",
    avoid: members "whether it avoids",
});

merge_fields!(Scenario { id: whole "its id", was: whole "what it starts from", now: whole "what it changes" });

merge_fields!(Cohort { id: whole "its id", students: whole "its students" });

merge_parts!(Group {
    name: whole "the name",
    description: whole "the description",
    selection: part,
    min_courses: whole "the number of courses needed",
    min_credits: whole "the credits needed",
    within: whole "the rules on what counts",
    min_groups: whole "the number of groups needed",
    groups: by_name "the groups",
    shared: whole "whether courses may also count elsewhere",
});

merge_parts!(Limit {
    name: whole "the name",
    description: whole "the description",
    selection: part,
    max_courses: whole "the most courses",
    max_credits: whole "the most credits",
});

merge_parts!(Selection {
    courses: optional_members "the listed courses" "whether it lists",
    tagged: optional_members "the tags" "whether it takes courses tagged",
    matching: optional_members "the patterns" "whether it takes courses like",
    numbers: whole "the course numbers",
    except: members "whether it leaves out",
});

impl Merge for Decay {
    fn merge(&self, was: &Self, theirs: &Self, referee: &mut Referee) -> Self {
        whole([self, was, theirs], "how knowledge fades", referee)
    }
}

impl Named for Group {
    const NOUN: &str = "group";

    fn name(&self) -> &str {
        &self.name
    }
}

impl Named for Limit {
    const NOUN: &str = "limit";

    fn name(&self) -> &str {
        &self.name
    }
}
