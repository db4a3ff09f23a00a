//! The sentences that the window, the command line and the proposal share.

use std::fmt;

use super::{CourseCost, Difference, Help, Outcome, PlanChange, Settings, Share};
use crate::problem::counted;

impl fmt::Display for Share {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "{:.1}%", 100.0 * self.fraction())
    }
}

impl Share {
    /// "61.2% ± 1.0".
    pub fn with_margin(self) -> String {
        format!("{self} ± {:.1}", 100.0 * self.margin())
    }
}

impl Settings {
    pub fn in_words(&self) -> String {
        let leaving = if self.drop_out.is_empty() { "Nobody drops out." } else { "Some drop out, at the rates given." };
        format!(
            "{}, with {} at each course and up to {}. {leaving}",
            counted(self.students as usize, "simulated student"),
            counted(self.attempts, "attempt"),
            counted(self.extra_terms, "extra term"),
        )
    }
}

impl Outcome {
    const INDEPENDENCE: &str = "Failures are taken as independent: a student who fails one course is no more \
        likely to fail another. In real cohorts failures tend to fall on the same students.";

    pub const BROKEN_PLAN: &str = "The plan breaks a rule, so every student plans again before starting.";

    pub fn headline(&self) -> String {
        format!("{} finish on time, and {} graduate.", self.on_time, self.graduated)
    }

    /// What else became of the students.
    pub fn details(&self) -> Vec<String> {
        let mut lines = Vec::new();
        lines.extend(self.mean_terms.map(|mean| format!("A degree takes {mean:.1} terms on average.")));
        if self.has_levels {
            let short = Share { count: self.graduated.count - self.reached_objective.count, ..self.graduated };
            lines
                .push(format!("{} reach the objective; {short} graduate without reaching it.", self.reached_objective));
        }
        if self.stopped.count > 0 {
            lines.push(format!("{} are left with no way to graduate in the terms allowed.", self.stopped));
        }
        if self.dropped_out.count > 0 {
            lines.push(format!("{} drop out.", self.dropped_out));
        }
        lines
    }

    /// What was assumed, and what was not settled.
    pub fn caveats(&self) -> Vec<String> {
        let mut lines = vec![Self::INDEPENDENCE.into()];
        if self.stopped.count > 0 && self.needs_knowledge {
            lines.push(
                "A passed course is not taken again, so knowledge that fades during a delay can stop a student.".into(),
            );
        }
        if self.repeats_final_year {
            lines.push(
                "A course that is offered only in a term of the final year is assumed to run again in each extra year."
                    .into(),
            );
        }
        if self.unsettled.count > 0 {
            let students = counted(self.unsettled.count, "student");
            lines.push(format!("For {students} no new plan was found or ruled out. They count as not graduating."));
        }
        if self.unproven.count > 0 {
            let graduates = counted(self.unproven.count, "graduate");
            lines.push(format!("For {graduates} a better plan was not found, but was not ruled out either."));
        }
        lines
    }
}

impl CourseCost {
    /// "1204 terms of delay over all students, and 31 cannot graduate".
    pub fn in_words(&self) -> String {
        let delay = format!("{} of delay over all students", counted(self.student_terms.round() as usize, "term"));
        match self.stopped.round() as usize {
            0 => delay,
            stopped => format!("{delay}, and {stopped} cannot graduate"),
        }
    }
}

impl Difference {
    /// "9.0 ± 1.8 points more".
    fn in_points(self) -> String {
        let direction = if self.gain() < 0.0 { "fewer" } else { "more" };
        format!("{:.1} ± {:.1} points {direction}", 100.0 * self.gain().abs(), 100.0 * self.margin)
    }

    /// "from 52.0% to 61.0% (9.0 ± 1.8 points more)".
    fn in_words(self) -> String {
        if self.is_clear() {
            format!("from {} to {} ({})", self.old, self.new, self.in_points())
        } else {
            format!("{}, with no clear change", self.new)
        }
    }
}

impl Help {
    pub const NONE: &str = "None of the changes that were tried clearly helps.";

    /// "Offer Probability in autumn too: 9.0 ± 1.8 points more finish on time."
    pub fn in_words(&self) -> String {
        format!("{}: {}.", self.action, self.effect())
    }

    pub fn effect(&self) -> String {
        let effects = [(self.on_time, "finish on time"), (self.graduated, "graduate")];
        let clear = effects.into_iter().filter(|(change, _)| change.is_clear());
        let clear: Vec<String> = clear.map(|(change, what)| format!("{} {what}", change.in_points())).collect();
        clear.join(", and ")
    }
}

impl PlanChange {
    pub const TITLE: &str = "Students who fail courses";

    pub fn in_words(&self) -> String {
        let (on_time, graduated) = (self.on_time.in_words(), self.graduated.in_words());
        let repair = if self.is_still_valid { "" } else { ", which its students must first repair" };
        format!("{}{repair}. On time: {on_time}. Graduating: {graduated}.", self.name)
    }

    /// How it was measured.
    pub fn method(&self) -> String {
        let cohort = self.settings.in_words();
        format!("{cohort} Both catalogs get the same random draws, and failures are taken as independent.")
    }
}
