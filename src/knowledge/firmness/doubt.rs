//! The numbers that are in doubt, and the catalog with some of them moved.

use crate::{
    catalog::{Catalog, Course, Decay, DecayModel, Entry, KnowledgeId, Level, Levels, limits},
    knowledge::estimates::{self, Estimate, Owner},
    problem::Forgetting,
};

/// Each number may be this many steps off, either way. For a level, a step is one point.
pub const STEPS: usize = 10;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Doubt {
    /// The pace of all forgetting, from half to twice what the catalog says.
    Forgetting,
    Level(Estimate),
}

/// For the student: worse is less taught, more needed and faster forgetting.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    Worse,
    Better,
}

/// One number, some steps away from its value.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Shift {
    pub doubt: Doubt,
    pub direction: Direction,
    pub steps: usize,
}

impl Shift {
    /// Every number of the catalog that is in doubt, as far as it goes.
    pub fn all_the_way(catalog: &Catalog, direction: Direction) -> Vec<Self> {
        let doubts = [Doubt::Forgetting].into_iter().chain(estimates::all(catalog).into_iter().map(Doubt::Level));
        doubts.map(|doubt| Self { doubt, direction, steps: STEPS }).collect()
    }

    /// How many times as fast knowledge fades.
    pub fn pace(&self) -> f64 {
        let share = self.steps as f64 / STEPS as f64;
        match self.direction {
            Direction::Worse => 1.0 + share,
            Direction::Better => 1.0 - share / 2.0,
        }
    }

    pub fn moved_lesson(&self, level: Level) -> Level {
        (level + self.points_gained()).in_range()
    }

    pub fn moved_need(&self, level: Level) -> Level {
        (level - self.points_gained()).in_range()
    }

    fn points_gained(&self) -> Level {
        match self.direction {
            Direction::Worse => Level::from_percent(-(self.steps as i32)),
            Direction::Better => Level::from_percent(self.steps as i32),
        }
    }

    /// A lesson moves as a whole: its gain, and its ceiling if it has one.
    fn move_lesson(&self, course: &mut Course, item: &KnowledgeId) {
        for level in [course.teaches.get_mut(item), course.up_to.get_mut(item)].into_iter().flatten() {
            *level = self.moved_lesson(*level);
        }
    }

    fn move_need(&self, needs: &mut Levels, item: &KnowledgeId) {
        if let Some(level) = needs.get_mut(item) {
            *level = self.moved_need(*level);
        }
    }
}

pub fn shifted(original: &Catalog, shifts: &[Shift]) -> Catalog {
    let mut catalog = original.clone();
    let courses = original.courses.positions();
    for shift in shifts {
        let Doubt::Level(Estimate { owner, item }) = &shift.doubt else {
            set_pace(&mut catalog, shift.pace());
            continue;
        };
        match owner {
            Owner::Lesson(id) => shift.move_lesson(catalog.courses.at_mut(courses[id.as_str()]), item),
            Owner::CourseNeed(id) => shift.move_need(&mut catalog.courses.at_mut(courses[id.as_str()]).requires, item),
            Owner::ObjectiveNeed(id) => {
                catalog
                    .objectives
                    .update(|it| it.id() == id, |objective| shift.move_need(&mut objective.requires, item));
            }
        }
    }
    catalog
}

fn set_pace(catalog: &mut Catalog, pace: f64) {
    let already_idle = catalog.profiles.iter().flat_map(|profile| profile.idle.values()).max().copied();
    let longest_idle = limits::TERMS + already_idle.unwrap_or(0).min(limits::IDLE_TERMS);
    let change = |decay: &mut Decay| decay.model = at_pace(decay, pace, longest_idle);
    change(&mut catalog.decay);
    catalog.knowledge.update(|item| item.decay.is_some(), |item| item.decay.iter_mut().for_each(change));
    catalog.profiles.update(
        |_| true,
        |profile| profile.decay.iter_mut().chain(profile.knowledge_decay.values_mut()).for_each(change),
    );
}

/// Twice as fast is half the half-life, or twice the loss in each term.
fn at_pace(decay: &Decay, pace: f64, longest_idle: usize) -> DecayModel {
    let scaled = |loss: Level| Level::from_fraction(loss.fraction() * pace).in_range();
    match &decay.model {
        DecayModel::None => DecayModel::None,
        DecayModel::HalfLife { terms } => DecayModel::HalfLife { terms: terms / pace },
        DecayModel::Table { losses } => DecayModel::Table { losses: losses.iter().copied().map(scaled).collect() },
        DecayModel::Accelerating { .. } => {
            let curve = Forgetting::new(decay, longest_idle);
            DecayModel::Table { losses: (1..=longest_idle as u32).map(|idle| scaled(curve.loss(idle))).collect() }
        }
    }
}
