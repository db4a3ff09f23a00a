//! Firmness and tipping points in sentences.

use super::{
    Firmness, Flip, Flips, Footing, WorthChecking,
    doubt::{Direction, Doubt, Shift},
};
use crate::{
    catalog::{Catalog, Entry, EntryRef, Level, Section},
    knowledge::estimates::{self, Estimate, Owner},
    problem::{counted, list_in_words},
};

/// A longer list of numbers that must all be off is counted, and not spelled out.
const MOST_SPELLED_OUT: usize = 4;
const FLIPS_NAMED: usize = 3;
/// "Not settled" beside a proven verdict would read as doubt about the verdict itself.
const MAY_DEPEND: &str = "may depend on estimates (time ran out)";

impl Firmness {
    pub const fn label(self) -> &'static str {
        match self {
            Self::Firm => "Firm",
            Self::Depends => "Depends on estimates",
            Self::NotSettled => "May depend on estimates",
        }
    }

    /// Its spelling in JSON.
    pub const fn as_str(self) -> &'static str {
        match self {
            Self::Firm => "firm",
            Self::Depends => "depends_on_estimates",
            Self::NotSettled => "not_settled",
        }
    }

    pub const fn meaning(self) -> &'static str {
        match self {
            Self::Firm => {
                "It holds with every estimate 10 points worse or better, and with forgetting half or twice as fast."
            }
            Self::Depends => {
                "It can change if the estimates are up to 10 points off, or forgetting is up to twice as fast or slow."
            }
            Self::NotSettled => "Time ran out before it was known whether other estimates would change it.",
        }
    }
}

/// "3 verdicts are firm, and 1 depends on estimates."
pub fn tally(footings: &[Footing]) -> String {
    let states = [
        (Firmness::Firm, "is firm", "are firm"),
        (Firmness::Depends, "depends on estimates", "depend on estimates"),
        (Firmness::NotSettled, MAY_DEPEND, MAY_DEPEND),
    ];
    let mut parts = Vec::new();
    for (firmness, of_one, of_several) in states {
        let count = footings.iter().filter(|footing| footing.firmness == firmness).count();
        let subject = if parts.is_empty() { counted(count, "verdict") } else { count.to_string() };
        parts.extend((count > 0).then(|| format!("{subject} {}", if count == 1 { of_one } else { of_several })));
    }
    format!("{}.", list_in_words(parts, "and"))
}

/// What "firm" means, and what was varied in this catalog.
pub fn method(catalog: &Catalog) -> String {
    let varied = match estimates::all(catalog).len() {
        0 => "No level of this catalog is marked as an estimate, so only forgetting is varied.".into(),
        count => format!(
            "This catalog has {}: drafted, suggested or imported levels that nobody has confirmed or edited.",
            counted(count, "estimate")
        ),
    };
    format!(
        "A verdict is firm if it holds with every estimate 10 points worse or better, and with forgetting half or \
         twice as fast. {varied}"
    )
}

fn label<'a, E: Entry>(section: &'a Section<E>, id: &'a E::Id) -> &'a str {
    section.get(id).map_or(id.as_ref(), Entry::label)
}

impl Estimate {
    /// The name of its course or objective, and that of its item.
    fn names<'a>(&'a self, catalog: &'a Catalog) -> (&'a str, &'a str) {
        let owner = match &self.owner {
            Owner::Lesson(id) | Owner::CourseNeed(id) => label(&catalog.courses, id),
            Owner::ObjectiveNeed(id) => label(&catalog.objectives, id),
        };
        (owner, label(&catalog.knowledge, &self.item))
    }
}

impl Doubt {
    /// As in "How far Physics teaches Mechanics".
    pub fn in_words(&self, catalog: &Catalog) -> String {
        let Self::Level(estimate) = self else { return "How fast knowledge fades".into() };
        match (&estimate.owner, estimate.names(catalog)) {
            (Owner::Lesson(_), (course, item)) if course == item => format!("How far {course} takes its students"),
            (Owner::Lesson(_), (course, item)) => format!("How far {course} teaches {item}"),
            (_, (owner, item)) => format!("How much {owner} needs of {item}"),
        }
    }

    /// The entry and the key under which it is set.
    pub fn place(&self) -> (EntryRef, &'static str) {
        match self {
            Self::Forgetting => (EntryRef::Catalog, "decay"),
            Self::Level(estimate) => estimate.place(),
        }
    }
}

impl Shift {
    /// What has to be true, and the present value if it is a level.
    fn condition(&self, catalog: &Catalog) -> (String, Option<String>) {
        let Doubt::Level(estimate) = &self.doubt else {
            let change = ((self.pace() - 1.0).abs() * 100.0).round();
            let way = if self.direction == Direction::Worse { "faster" } else { "slower" };
            return (format!("forgetting is at least {change}% {way} than assumed"), None);
        };
        let percent = |level: Level| format!("{}%", level.percent());
        let ((owner, item), now) = (estimate.names(catalog), estimate.level(catalog).unwrap_or_default());
        let condition = match &estimate.owner {
            Owner::Lesson(id) => {
                let bound = if self.direction == Direction::Worse { "at most" } else { "at least" };
                let level = percent(self.moved_lesson(now));
                // A drafted item has the name of its course.
                let item = if item == owner { "its subject" } else { item };
                match catalog.courses.get(id).map(|course| course.ceiling(&estimate.item)) {
                    Some(ceiling) if ceiling == now => format!("{owner} teaches {item} to {bound} {level}"),
                    Some(ceiling) if ceiling < Level::FULL => {
                        format!("{owner} adds {bound} {level} to {item}, up to {}", percent(self.moved_lesson(ceiling)))
                    }
                    _ => format!("{owner} adds {bound} {level} to {item}"),
                }
            }
            Owner::CourseNeed(_) | Owner::ObjectiveNeed(_) => {
                let bound = if self.direction == Direction::Worse { "at least" } else { "at most" };
                format!("{owner} needs {bound} {} of {item}", percent(self.moved_need(now)))
            }
        };
        (condition, Some(percent(now)))
    }
}

impl Flip {
    /// "Reachable if Physics teaches Mechanics to at least 79%; now estimated at 70%."
    pub fn in_words(&self, catalog: &Catalog) -> String {
        self.naming(catalog, self.shifts.iter().take(MOST_SPELLED_OUT))
    }

    /// Spells out some of its shifts, and counts the rest.
    fn naming<'a>(&self, catalog: &Catalog, named: impl Iterator<Item = &'a Shift>) -> String {
        let verdict = if self.shifts[0].direction == Direction::Worse { "Unreachable" } else { "Reachable" };
        let spell_out = |shift: &Shift| match shift.condition(catalog) {
            (condition, None) => condition,
            (condition, Some(now)) if self.shifts.len() == 1 => format!("{condition}; now estimated at {now}"),
            (condition, Some(now)) => format!("{condition} (now {now})"),
        };
        let mut parts: Vec<String> = named.map(spell_out).collect();
        match self.shifts.len() - parts.len() {
            0 => {}
            1 => parts.push("one more number is off too".into()),
            more => parts.push(format!("{more} more numbers are off too")),
        }
        format!("{verdict} if {}.", list_in_words(parts, "and"))
    }
}

impl Flips {
    /// The few that are worth naming.
    pub fn nearest(&self) -> &[Flip] {
        &self.found[..self.found.len().min(FLIPS_NAMED)]
    }

    /// What [`Self::nearest`] leaves unsaid.
    pub fn remark(&self) -> Option<String> {
        match (self.found.len() - self.nearest().len(), self.is_complete) {
            (0, true) => None,
            (0, false) if self.found.is_empty() => Some("No tipping point was settled in time.".into()),
            (0, false) => Some("The search was cut short, so other numbers may change the verdict too.".into()),
            (1, _) => Some("One more tipping point was found.".into()),
            (more, _) => Some(format!("{more} more tipping points were found.")),
        }
    }
}

impl WorthChecking {
    /// How many verdicts it decides, and its nearest tipping point.
    pub fn in_words(&self, catalog: &Catalog) -> String {
        let reach = match (self.alone.len(), self.with_others.len()) {
            (alone, 0) => format!("Decides {}", counted(alone, "verdict")),
            (0, together) => format!("Together with other estimates, decides {}", counted(together, "verdict")),
            (alone, together) => {
                format!("Decides {}, and {together} more together with other estimates", counted(alone, "verdict"))
            }
        };
        let (case, flip) = &self.nearest;
        let whom =
            if case.profile.is_some() { format!(", for {}", case.profile_label(catalog)) } else { String::new() };
        let own_part = flip.shifts.iter().filter(|shift| shift.doubt == self.doubt);
        format!("{reach}. {}{whom}: {}", case.objective_label(catalog), flip.naming(catalog, own_part))
    }
}
