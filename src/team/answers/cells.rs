//! The two questions that a sheet asks about each knowledge item, and the words of their answers.

use crate::{
    catalog::{Course, KnowledgeId, Level},
    knowledge::{Depth, Need},
};

const USES: &str = "Uses";
const NO: &str = "No";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Question {
    /// What the course does with the item.
    Lesson,
    /// What students need of it on entry.
    Need,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Answer {
    Teaches(Depth),
    /// A percentage that was typed. The ceiling stays as it is.
    Adds(Level),
    Uses,
    NotTaught,
    Needs(Level),
    NotNeeded,
}

impl Question {
    pub const BOTH: [Self; 2] = [Self::Lesson, Self::Need];

    /// The drop-down list.
    pub fn choices(self) -> Vec<(String, Answer)> {
        let (mut choices, no): (Vec<_>, _) = match self {
            Self::Lesson => {
                let depths = Depth::ALL.map(|depth| (depth.label().into(), Answer::Teaches(depth)));
                (depths.into_iter().chain([(USES.into(), Answer::Uses)]).collect(), Answer::NotTaught)
            }
            Self::Need => {
                (Need::ALL.map(|need| (need_words(need), Answer::Needs(need.level()))).into(), Answer::NotNeeded)
            }
        };
        choices.push((NO.into(), no));
        choices
    }

    /// What the cell says of the course as it is. A level that has no name gets the nearest, with its own numbers.
    pub fn shown(self, course: &Course, item: &KnowledgeId) -> String {
        let distance = |a: Level, b: Level| a.raw().abs_diff(b.raw());
        match (self, course.teaches.get(item), course.requires.get(item)) {
            (Self::Lesson, Some(&gain), _) => {
                let nearest =
                    Depth::ALL.into_iter().rev().min_by_key(|depth| distance(depth.gain(), gain)).unwrap_or_default();
                match course.ceiling(item) {
                    _ if Depth::of(course, item).is_some() => nearest.label().into(),
                    Level::FULL => format!("{} (adds {}%)", nearest.label(), gain.percent()),
                    ceiling => format!("{} (adds {}%, up to {}%)", nearest.label(), gain.percent(), ceiling.percent()),
                }
            }
            (Self::Lesson, ..) if course.refreshes.contains(item) => USES.into(),
            (Self::Lesson, ..) if course.not_taught.contains(item) => NO.into(),
            (Self::Need, _, Some(&level)) => {
                let nearest =
                    Need::ALL.into_iter().rev().min_by_key(|need| distance(need.level(), level)).unwrap_or_default();
                let exact = Need::of(level).is_none().then(|| format!(" ({}%)", level.percent()));
                need_words(nearest) + &exact.unwrap_or_default()
            }
            _ => String::new(),
        }
    }

    /// Takes a choice from the list, its first letters, a percentage, or a cell that was emptied.
    pub fn read(self, text: &str) -> Option<Answer> {
        let typed = folded(text);
        if let Some(number) = typed.strip_suffix('%') {
            let percent: f64 = number.trim().replace(',', ".").parse().ok().filter(|it| (0.0..=100.0).contains(it))?;
            let level = Level::from_fraction(percent / 100.0);
            return Some(if self == Self::Lesson { Answer::Adds(level) } else { Answer::Needs(level) });
        }
        let typed = match typed.split('(').next().unwrap_or_default().trim() {
            "" if !typed.is_empty() => return None,
            "" | "-" | "none" | "n" => "no",
            "needs" | "yes" | "x" if self == Self::Need => return Some(Answer::Needs(Need::default().level())),
            words => words.strip_prefix("needs ").unwrap_or(words),
        };
        let fits = |(words, _): &(String, Answer)| folded(words).trim_start_matches("needs ").starts_with(typed);
        self.choices().into_iter().find(fits).map(|(_, answer)| answer)
    }

    pub fn is_estimated(self, course: &Course, item: &KnowledgeId) -> bool {
        match self {
            Self::Lesson => course.is_lesson_estimated(item),
            Self::Need => course.is_need_estimated(item),
        }
    }

    pub fn confirm(self, course: &mut Course, item: &KnowledgeId) {
        match self {
            Self::Lesson => course.confirm_lesson(item),
            Self::Need => course.confirm_need(item),
        }
    }
}

fn need_words(need: Need) -> String {
    format!("Needs {} knowledge", need.label().to_lowercase())
}

impl Answer {
    pub fn question(self) -> Question {
        match self {
            Self::Teaches(_) | Self::Adds(_) | Self::Uses | Self::NotTaught => Question::Lesson,
            Self::Needs(_) | Self::NotNeeded => Question::Need,
        }
    }

    /// The value that it sets is no estimate.
    pub fn apply(self, course: &mut Course, item: &KnowledgeId) {
        match self {
            Self::Teaches(depth) => course.teach(item, depth),
            Self::Adds(gain) => course.set_lesson(item, gain, course.ceiling(item)),
            Self::Uses => {
                course.stop_teaching(item);
                course.refresh(item);
            }
            Self::NotTaught => {
                course.reject(item);
                course.refreshes.retain(|used| used != item);
            }
            Self::Needs(level) => course.need(item, level),
            Self::NotNeeded => {
                course.requires.shift_remove(item);
                course.confirm_need(item);
            }
        }
    }

    /// "Develops Algebra".
    pub fn in_words(self, item: &str) -> String {
        match self {
            Self::Teaches(depth) => format!("{} {item}", depth.label()),
            Self::Adds(gain) => format!("Adds {}% to {item}", gain.percent()),
            Self::Uses => format!("Uses {item} without teaching it"),
            Self::NotTaught => format!("Neither teaches nor uses {item}"),
            Self::Needs(level) => match Need::of(level) {
                Some(need) => format!("{} of {item}", need_words(need)),
                None => format!("Needs {}% of {item}", level.percent()),
            },
            Self::NotNeeded => format!("Does not need {item}"),
        }
    }
}

/// In lower case and with single spaces, as names and answers are compared.
pub fn folded(text: &str) -> String {
    text.split_whitespace().collect::<Vec<_>>().join(" ").to_lowercase()
}

pub fn same_words(a: &str, b: &str) -> bool {
    folded(a) == folded(b)
}
