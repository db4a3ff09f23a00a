//! The columns of a table while their roles are weighed, and the roles that headings and cells agree on.

use super::profile::{Profile, timing};
use crate::formats::exchange::{
    import::{
        choices::Choices,
        headings::{grade_count, significant_words},
        legend,
        reading::Doubt,
        roles::{Kind, Role},
        table::Table,
        timing::When,
    },
    sheets::{Row, cell},
};

/// These are weighed against each other, in `ids`.
pub const ID_ROLES: [Role; 4] = [Role::Course, Role::Prefix, Role::Number, Role::CourseName];

pub struct Columns<'a> {
    pub table: &'a Table,
    pub choices: &'a Choices,
    /// Without totals, subheadings and the like.
    pub rows: Vec<&'a Row>,
    pub profiles: Vec<Profile<'a>>,
    pub roles: Vec<Role>,
    pub doubts: Vec<Doubt>,
}

impl<'a> Columns<'a> {
    pub fn new(table: &'a Table, choices: &'a Choices) -> Self {
        let rows: Vec<&Row> = table.rows.iter().filter(|row| table.interruption(row).is_none()).collect();
        let profile = |(column, heading): (usize, &'a String)| Profile::new(heading, &rows, column);
        let profiles: Vec<Profile> = table.headings.iter().enumerate().map(profile).collect();
        let roles = vec![Role::Ignore; profiles.len()];
        let mut columns = Self { table, choices, rows, profiles, roles, doubts: Vec::new() };
        columns.take_chosen_roles();
        columns
    }

    pub fn take_chosen_roles(&mut self) {
        for (&column, &role) in self.choices.columns.range(..self.roles.len()) {
            if !role.repeats() {
                self.recast(role, Role::Ignore);
            }
            self.roles[column] = role;
        }
    }

    pub fn all(&self) -> std::ops::Range<usize> {
        0..self.roles.len()
    }

    /// Whether neither the user nor an earlier step has given the column a role.
    pub fn is_free(&self, column: usize) -> bool {
        self.roles[column] == Role::Ignore && !self.choices.columns.contains_key(&column)
    }

    pub fn free(&self) -> Vec<usize> {
        self.all().filter(|&column| self.is_free(column)).collect()
    }

    pub fn find(&self, role: Role) -> Option<usize> {
        self.roles.iter().position(|&own| own == role)
    }

    pub fn has(&self, role: Role) -> bool {
        self.roles.contains(&role)
    }

    pub fn has_any(&self, roles: &[Role]) -> bool {
        roles.iter().any(|&role| self.has(role))
    }

    pub fn has_requisites(&self) -> bool {
        self.roles.iter().any(|role| role.is_requisite())
    }

    pub fn recast(&mut self, from: Role, to: Role) {
        self.roles.iter_mut().filter(|role| **role == from).for_each(|role| *role = to);
    }

    /// The user's choices, with a kind added.
    pub fn choosing_kind(&self, kind: Kind) -> Choices {
        Choices { kind: Some(kind), ..self.choices.clone() }
    }

    /// The user's choices, with some roles added.
    pub fn choosing(&self, roles: impl IntoIterator<Item = (usize, Role)>) -> Choices {
        let mut choices = self.choices.clone();
        choices.columns.extend(roles);
        choices
    }

    /// Gives each role to the column whose heading and cells speak most for it.
    pub fn assign_by_headings(&mut self) {
        const LEAST_SCORE: f64 = 0.2;
        self.assign_grade_counts();
        let mut claims: Vec<(f64, usize, Role)> = Vec::new();
        for column in self.free() {
            let profile = &self.profiles[column];
            let strongest_id = ID_ROLES.iter().map(|&role| profile.suggestions.strength(role)).fold(0.0, f64::max);
            for role in profile.suggestions.roles().filter(|role| !ID_ROLES.contains(role)) {
                let strength = profile.suggestions.strength(role);
                // "Subject" may head an area, but first it may head an id or a name.
                let waits_for_ids = strongest_id > 0.0 && (role == Role::Area || strongest_id > strength + 0.05);
                if !waits_for_ids {
                    claims.push((strength * profile.fit(role), column, role));
                }
            }
        }
        claims.sort_by(|a, b| b.0.total_cmp(&a.0));
        for (_, column, role) in claims.into_iter().filter(|&(score, ..)| score > LEAST_SCORE) {
            if self.is_free(column) && self.has_room_for(role, column) {
                self.roles[column] = role;
            }
        }
        self.assign_seasons();
    }

    /// "Prerequisite 2" adds to "Prerequisite 1". "Prerequisites (old)" beside "Prerequisites" does not.
    fn has_room_for(&self, role: Role, column: usize) -> bool {
        let Some(first) = self.find(role) else { return true };
        let letters = |column: usize| cell::keyword(self.profiles[column].heading).replace(char::is_numeric, "");
        let unnumbered = |column: usize| letters(column).trim_end_matches(['i', 'v']).to_owned();
        role.repeats() && (!role.is_requisite() || unnumbered(first) == unnumbered(column))
    }

    /// Columns headed A, B, C and F hold counts of grades, unless they go on to G as the outcomes of a map do.
    fn assign_grade_counts(&mut self) {
        let role_of = |column: usize| {
            let profile = &self.profiles[column];
            grade_count(profile.heading).filter(|_| profile.mostly(|text| cell::count(text).is_some()))
        };
        let grades: Vec<(usize, Role)> = self.free().into_iter().filter_map(|at| Some((at, role_of(at)?))).collect();
        let has = |role| grades.iter().any(|&(_, own)| own == role);
        let has_large_count =
            grades.iter().any(|&(column, _)| self.profiles[column].numbers().any(|count| count > 5.0));
        let goes_on = self.profiles.iter().any(|profile| profile.heading.eq_ignore_ascii_case("g"));
        if grades.len() > 2 && has(Role::Passed) && has(Role::Failed) && has_large_count && !goes_on {
            grades.into_iter().for_each(|(column, role)| self.roles[column] = role);
        }
    }

    /// A column for each season, ticked where the course runs.
    fn assign_seasons(&mut self) {
        let is_season = |&column: &usize| {
            let profile = &self.profiles[column];
            let words = significant_words(profile.heading);
            let words = words.iter().filter(|word| !["offered", "available"].contains(&word.as_str()));
            let is_spelled_out = words.map(String::len).sum::<usize>() > 1;
            let timing = timing(profile.heading);
            let names_one_term = !timing.is_unclear
                && matches!(timing.slots[..], [(ref when, _)] if is_spelled_out || matches!(when, When::Season(_)));
            let is_ticked = profile.is_empty() || profile.mostly(legend::is_mark) && !profile.mostly(legend::is_depth);
            let is_available = matches!(self.roles[column], Role::Ignore | Role::Offered | Role::Credits);
            names_one_term && is_ticked && is_available && !self.choices.columns.contains_key(&column)
        };
        let seasons: Vec<usize> = self.all().filter(is_season).collect();
        // Among the lettered outcomes of a map, A and F are no seasons.
        let letters = self.profiles.iter().filter(|profile| profile.heading.len() == 1).count();
        let are_outcomes = letters > seasons.len() && seasons.iter().all(|&at| self.profiles[at].heading.len() == 1);
        if seasons.len() > 1 && !are_outcomes && !self.has(Role::KnowledgeName) {
            seasons.into_iter().for_each(|column| self.roles[column] = Role::Season);
        }
    }
}
