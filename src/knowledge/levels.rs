//! Levels in a teacher's words. Each need is what a year without use leaves of the matching depth.

use crate::catalog::{Course, KnowledgeId, Level};

/// How far a course takes a student. The gain is as large as the ceiling, so four introductions are still one.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Depth {
    Introduces,
    #[default]
    Develops,
    Masters,
}

impl Depth {
    pub const ALL: [Self; 3] = [Self::Introduces, Self::Develops, Self::Masters];

    pub const fn label(self) -> &'static str {
        match self {
            Self::Introduces => "Introduces",
            Self::Develops => "Develops",
            Self::Masters => "Masters",
        }
    }

    /// The level that it takes a student to, and never past.
    pub const fn up_to(self) -> Level {
        match self {
            Self::Introduces => Level::from_percent(30),
            Self::Develops => Level::from_percent(70),
            Self::Masters => Level::FULL,
        }
    }

    pub const fn gain(self) -> Level {
        self.up_to()
    }

    /// The need that it still meets after a year without use.
    pub const fn need(self) -> Need {
        match self {
            Self::Introduces => Need::Basic,
            Self::Develops => Need::Working,
            Self::Masters => Need::Thorough,
        }
    }

    /// The depth at which the course teaches the item, if its gain and its ceiling are those of one.
    pub fn of(course: &Course, item: &KnowledgeId) -> Option<Self> {
        let (gain, ceiling) = (*course.teaches.get(item)?, course.ceiling(item));
        Self::ALL.into_iter().find(|depth| depth.gain() == gain && depth.up_to() == ceiling)
    }
}

/// How much of an item a course or an objective needs.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Need {
    Basic,
    #[default]
    Working,
    Thorough,
}

impl Need {
    pub const ALL: [Self; 3] = [Self::Basic, Self::Working, Self::Thorough];

    pub const fn label(self) -> &'static str {
        match self {
            Self::Basic => "Basic",
            Self::Working => "Working",
            Self::Thorough => "Thorough",
        }
    }

    pub const fn level(self) -> Level {
        match self {
            Self::Basic => Level::from_percent(15),
            Self::Working => Level::from_percent(40),
            Self::Thorough => Level::from_percent(70),
        }
    }

    pub fn of(level: Level) -> Option<Self> {
        Self::ALL.into_iter().find(|need| need.level() == level)
    }
}

impl Course {
    /// The level past which it takes nobody.
    pub fn ceiling(&self, item: &KnowledgeId) -> Level {
        self.up_to.get(item).copied().unwrap_or(Level::FULL)
    }

    /// Sets what it teaches of the item, as a confirmed value.
    pub fn teach(&mut self, item: &KnowledgeId, depth: Depth) {
        self.set_lesson(item, depth.gain(), depth.up_to());
    }

    /// Sets a gain and its ceiling, as a confirmed value.
    pub fn set_lesson(&mut self, item: &KnowledgeId, gain: Level, ceiling: Level) {
        self.teaches.insert(item.clone(), gain);
        if ceiling < Level::FULL {
            self.up_to.insert(item.clone(), ceiling);
        } else {
            self.up_to.shift_remove(item);
        }
        self.teaches_estimated.shift_remove(item);
        self.not_taught.retain(|rejected| rejected != item);
    }

    pub fn stop_teaching(&mut self, item: &KnowledgeId) {
        self.teaches.shift_remove(item);
        self.up_to.shift_remove(item);
        self.teaches_estimated.shift_remove(item);
    }

    /// Remembers that it does not teach the item, so that this is not suggested again.
    pub fn reject(&mut self, item: &KnowledgeId) {
        self.stop_teaching(item);
        if !self.not_taught.contains(item) {
            self.not_taught.push(item.clone());
        }
    }

    /// Sets what it needs of the item, as a confirmed value. A course uses what it needs, so a new need also refreshes.
    pub fn need(&mut self, item: &KnowledgeId, level: Level) {
        if self.requires.insert(item.clone(), level).is_none() {
            self.refresh(item);
        }
        self.requires_estimated.shift_remove(item);
    }

    /// Keeps the item in use, unless it already does.
    pub fn refresh(&mut self, item: &KnowledgeId) {
        if !self.teaches.contains_key(item) && !self.refreshes.contains(item) {
            self.refreshes.push(item.clone());
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{
        catalog::{Decay, Program, System},
        knowledge::{ForgettingPreset, terms_per_year},
        problem::profiles::fading,
    };

    #[test]
    fn each_depth_meets_its_need_after_a_year() {
        for system in [System::Semester, System::Quarter] {
            let program = Program { system, ..Program::default() };
            let (typical, year) = (ForgettingPreset::Typical.decay(&program), terms_per_year(&program));
            for depth in Depth::ALL {
                assert!(fading(&typical, depth.up_to(), year)[year] >= depth.need().level(), "{depth:?}");
            }
            let on_the_papers_curve = fading(&Decay::default(), Depth::default().up_to(), year)[year];
            assert!(on_the_papers_curve >= Need::default().level());
        }
    }

    #[test]
    fn a_depth_is_recognised_by_its_gain_and_its_ceiling() {
        let (mut course, item) = (Course::default(), KnowledgeId::from("algebra"));
        for depth in Depth::ALL {
            course.teach(&item, depth);
            assert_eq!(Depth::of(&course, &item), Some(depth));
        }
        course.set_lesson(&item, Depth::Develops.gain(), Level::FULL);
        assert_eq!(Depth::of(&course, &item), None);
    }
}
