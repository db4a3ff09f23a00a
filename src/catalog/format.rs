//! Which version of the file format a catalog needs. Every field is named here, so a new one cannot be forgotten.

use super::{Catalog, Course, Excerpt, Group, Knowledge, Objective, Plan, Profile, Program, Selection, every_field};

impl Catalog {
    /// 2 if it uses a key that format 1 lacks. Otherwise 1, so that an earlier release can open the file.
    pub fn format_needed(&self) -> usize {
        let in_scenario = self.scenarios.iter().any(|scenario| scenario.was.is_newer() || scenario.now.is_newer());
        let is_needed = in_scenario
            || self.program.is_newer()
            || self.knowledge.iter().any(Knowledge::is_newer)
            || self.courses.iter().any(Course::is_newer)
            || self.objectives.iter().any(Objective::is_newer)
            || self.profiles.iter().any(Profile::is_newer)
            || self.plans.iter().any(Plan::is_newer);
        if is_needed { 2 } else { 1 }
    }
}

trait Versioned {
    /// Whether it uses a key that format 1 lacks.
    fn is_newer(&self) -> bool;
}

impl<T: Versioned> Versioned for Vec<T> {
    fn is_newer(&self) -> bool {
        self.iter().any(T::is_newer)
    }
}

impl Versioned for Excerpt {
    fn is_newer(&self) -> bool {
        let Self { program, decay: _, knowledge, courses, objectives, profiles, plans } = self;
        program.iter().any(Program::is_newer)
            || knowledge.iter().any(Knowledge::is_newer)
            || courses.iter().any(Course::is_newer)
            || objectives.iter().any(Objective::is_newer)
            || profiles.iter().any(Profile::is_newer)
            || plans.iter().any(Plan::is_newer)
    }
}

fn is_set<T: Default + PartialEq>(value: &T) -> bool {
    *value != T::default()
}

/// Sorts the fields of a type into those of each format, and those whose `parts` decide.
macro_rules! versioned {
    ($type:ident { format_1: $($old:ident),+ $(; format_2: $($new:ident),+)? $(; parts: $part:ident)? }) => {
        every_field!($type { $($old),+ $($(, $new)+)? $(, $part)? });

        impl Versioned for $type {
            fn is_newer(&self) -> bool {
                false $($(|| is_set(&self.$new))+)? $(|| self.$part.is_newer())?
            }
        }
    };
}

versioned!(Program {
    format_1: name, description, terms, seasons, system, courses_per_term, credits_per_term, term_rules,
        total_credits, required, unread;
    format_2: count_once, limits;
    parts: groups
});
versioned!(Group {
    format_1: name, description, min_courses, min_credits;
    format_2: within, min_groups, groups, shared;
    parts: selection
});
versioned!(Selection { format_1: courses; format_2: tagged, matching, numbers, except });
versioned!(Knowledge { format_1: id, name, description, area, decay, unread });
versioned!(Course {
    format_1: id, name, description, area, credits, offered, teaches, refreshes, requires, after, with_or_after, with,
        excludes, note, seats, unread;
    format_2: aliases, tags, lasts, repeat, placeholder, years, only_for, up_to, passed, usual_year, pass_rate,
        teaches_estimated, requires_estimated, not_taught, sheet, sheet_comment
});
versioned!(Objective {
    format_1: id, name, description, requires, required, unread;
    format_2: count_once, limits, requires_estimated;
    parts: groups
});
versioned!(Profile {
    format_1: id, name, description, terms_done, completed, mastery, idle, decay, knowledge_decay, unread;
    format_2: terms, courses_per_term, credits_per_term, enters, extra_credits
});
versioned!(Plan { format_1: id, name, description, objective, profile, terms, pinned, avoid, unread; format_2: pinned_takes });
