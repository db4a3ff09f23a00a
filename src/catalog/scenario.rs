//! Named sets of changes on top of a catalog.

use super::{Course, Decay, Knowledge, Objective, Plan, Profile, Program, ScenarioId, Section, Unread};

/// Holds only the entries that it changes. One that is only in `was` is removed, and one that is
/// only in `now` is added. Keeping `was` tells the scenario's own changes from later ones to the base.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Scenario {
    pub id: ScenarioId,
    pub name: String,
    pub description: String,
    pub was: Excerpt,
    pub now: Excerpt,
    pub unread: Vec<Unread>,
}

/// Some of a catalog's entries.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Excerpt {
    pub program: Option<Program>,
    pub decay: Option<Decay>,
    pub knowledge: Section<Knowledge>,
    pub courses: Section<Course>,
    pub objectives: Section<Objective>,
    pub profiles: Section<Profile>,
    pub plans: Section<Plan>,
}
