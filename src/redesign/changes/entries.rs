//! Changes to each kind of entry. Each is taken apart without `..`, so that a new field cannot go unsaid.

use std::fmt::Display;

use indexmap::IndexMap;

use super::{Diff, differing};
use crate::{
    catalog::{
        Bounds, CountOnce, Course, CourseId, Entry, Knowledge, Objective, ObjectiveId, Plan, Profile, Program,
        RequisiteKind, TermSet, Years,
    },
    problem::{counted, list_in_words},
};

impl Diff<'_> {
    pub(super) fn program(&mut self, old: &Program, new: &Program) {
        let Program {
            name: _,
            description: _,
            terms,
            seasons,
            system,
            courses_per_term,
            credits_per_term,
            term_rules,
            total_credits,
            required,
            groups,
            count_once,
            limits,
            unread: _,
        } = new;
        self.value("number of terms", old.terms, terms);
        self.value("seasons", list_in_words(&old.seasons, "and"), list_in_words(seasons, "and"));
        self.value("system", format!("{:?}", old.system).to_lowercase(), format!("{system:?}").to_lowercase());
        self.value("courses a term", bounds_in_words(old.courses_per_term), bounds_in_words(*courses_per_term));
        self.value("credits a term", bounds_in_words(old.credits_per_term), bounds_in_words(*credits_per_term));
        for term in new.all_terms().iter().filter(|term| old.term_rules.get(term) != term_rules.get(term)) {
            let (before, after, when) = (old.load(term), new.load(term), new.term_name(term));
            self.value(&format!("courses in {when}"), bounds_in_words(before.courses), bounds_in_words(after.courses));
            self.value(&format!("credits in {when}"), bounds_in_words(before.credits), bounds_in_words(after.credits));
        }
        self.value("total credits", old.total_credits, total_credits);
        self.courses("requires", &old.required, required);
        self.groups(&old.groups, groups);
        let counting = |once: bool| if once { CountOnce::Yes } else { CountOnce::No };
        self.count_once(counting(old.count_once), counting(*count_once));
        self.limits(&old.limits, limits);
    }

    /// Marks of estimates, rejected suggestions and course sheets change no rule, and are left out.
    pub(super) fn course(&mut self, old: &Course, new: &Course) {
        let Course {
            id: _,
            name,
            description,
            area,
            aliases,
            tags,
            credits,
            lasts: _,
            repeat: _,
            placeholder,
            offered,
            years,
            only_for,
            teaches,
            up_to,
            refreshes,
            requires,
            after: _,
            with_or_after: _,
            with: _,
            excludes,
            passed,
            usual_year,
            pass_rate,
            note,
            seats,
            teaches_estimated: _,
            requires_estimated: _,
            not_taught: _,
            sheet: _,
            sheet_comment: _,
            unread: _,
        } = new;
        self.texts([&old.name, &old.description], [name, description]);
        self.value("area", &old.area, area);
        self.members("goes by", &old.aliases, aliases, |_, alias| alias.to_string());
        self.members("is tagged", &old.tags, tags, |_, tag| tag.clone());
        self.value("credits", old.credits, credits);
        self.value("length in terms", old.duration(), new.duration());
        if old.most_takes() != new.most_takes() {
            self.say(format!(
                "may now be taken {}, instead of {}",
                counted(new.most_takes(), "time"),
                old.most_takes()
            ));
        }
        self.switch("stands for a course chosen elsewhere", old.placeholder, *placeholder);
        if old.offered != *offered {
            self.offerings(self.old.program.offered_terms(old), self.new.program.offered_terms(new));
        }
        self.value("years", years_in_words(old.years), years_in_words(*years));
        let [before, after] = [&old.only_for, only_for].map(|objectives| self.audience(objectives.as_deref()));
        if before != after {
            self.say(format!("is now open to {after}, instead of {before}"));
        }
        self.levels("teaches", &old.teaches, teaches);
        for (item, before, after) in differing(&old.up_to, up_to) {
            self.optional(&format!("ceiling for {}", self.item(item)), before, after, "none");
        }
        self.members("refreshes", &old.refreshes, refreshes, Self::item);
        self.levels("needs", &old.requires, requires);
        RequisiteKind::ALL.into_iter().for_each(|kind| self.requisite(kind, old, new));
        self.courses("excludes", &old.excludes, excludes);
        self.passed(&old.passed, passed);
        self.optional("usual year", old.usual_year, *usual_year, "none");
        self.optional("pass rate", old.pass_rate, *pass_rate, "none");
        self.value("note", &old.note, note);
        self.optional("seats", old.seats, *seats, "no limit");
    }

    fn audience(&self, only_for: Option<&[ObjectiveId]>) -> String {
        let label = |id: &ObjectiveId| self.new.objectives.get(id).map_or(id.as_str(), Entry::label).to_owned();
        match only_for {
            None => "every objective".into(),
            Some([]) => "no objective".into(),
            Some(ids) => list_in_words(ids.iter().map(label), "and"),
        }
    }

    fn requisite(&mut self, kind: RequisiteKind, old: &Course, new: &Course) {
        let [before, after] = [old, new].map(|course| {
            let expression = course.requisite(kind).parse().ok().flatten();
            expression.map(|expression| expression.map(&|id| self.course_name(id)).to_string())
        });
        let how = kind.in_words();
        match (before, after) {
            _ if old.requisite(kind).parse() == new.requisite(kind).parse() => {}
            (Some(before), Some(after)) => self.say(format!("is taken {how} {after}, instead of {before}")),
            (None, Some(after)) => self.say(format!("must now be taken {how} {after}")),
            (Some(before), None) => self.say(format!("need no longer be taken {how} {before}")),
            (None, None) => {}
        }
    }

    fn offerings(&mut self, old: TermSet, new: TermSet) {
        let (added, dropped) = (new.without(old), old.without(new));
        let (to, from) = (self.new.terms_in_words(added), self.old.terms_in_words(dropped));
        if old == new {
            return;
        }
        self.say(if new.is_empty() {
            "is retired".into()
        } else if old.is_empty() {
            format!("is offered again, in {to}")
        } else if dropped.is_empty() {
            format!("is also offered in {to}")
        } else if added.is_empty() {
            format!("is no longer offered in {from}")
        } else {
            format!("moves from {from} to {to}")
        });
    }

    pub(super) fn knowledge(&mut self, old: &Knowledge, new: &Knowledge) {
        let Knowledge { id: _, name, description, area, decay, unread: _ } = new;
        self.texts([&old.name, &old.description], [name, description]);
        self.value("area", &old.area, area);
        self.decay("forgetting", old.decay.as_ref(), decay.as_ref());
    }

    pub(super) fn objective(&mut self, old: &Objective, new: &Objective) {
        let Objective {
            id: _,
            name,
            description,
            requires,
            required,
            groups,
            count_once,
            limits,
            requires_estimated: _,
            unread: _,
        } = new;
        self.texts([&old.name, &old.description], [name, description]);
        self.levels("needs", &old.requires, requires);
        self.courses("requires", &old.required, required);
        self.groups(&old.groups, groups);
        self.count_once(old.count_once, *count_once);
        self.limits(&old.limits, limits);
    }

    pub(super) fn profile(&mut self, old: &Profile, new: &Profile) {
        const USUAL: &str = "the program's";
        let Profile {
            id: _,
            name,
            description,
            terms,
            courses_per_term,
            credits_per_term,
            enters,
            terms_done,
            completed,
            extra_credits,
            mastery,
            idle,
            decay,
            knowledge_decay,
            unread: _,
        } = new;
        self.texts([&old.name, &old.description], [name, description]);
        self.optional("number of terms", old.terms, *terms, USUAL);
        let [before, after] = [old.courses_per_term, *courses_per_term].map(|bounds| bounds.map(bounds_in_words));
        self.optional("courses a term", before, after, USUAL);
        let [before, after] = [old.credits_per_term, *credits_per_term].map(|bounds| bounds.map(bounds_in_words));
        self.optional("credits a term", before, after, USUAL);
        self.optional("term of entry", old.enters, *enters, "1");
        self.value("terms done", old.terms_done, terms_done);
        self.completed(&old.completed, completed);
        self.value("credits from elsewhere", old.extra_credits, extra_credits);
        self.levels("starts with", &old.mastery, mastery);
        for (item, before, after) in differing(&old.idle, idle) {
            self.value(
                &format!("number of terms since using {}", self.item(item)),
                before.unwrap_or(&0),
                after.unwrap_or(&0),
            );
        }
        self.decay("forgetting", old.decay.as_ref(), decay.as_ref());
        for (item, before, after) in differing(&old.knowledge_decay, knowledge_decay) {
            self.decay(&format!("forgetting of {}", self.item(item)), before, after);
        }
    }

    fn completed(&mut self, old: &[CourseId], new: &[CourseId]) {
        self.courses("has credit for", old, new);
        for (id, before, after) in differing(&tally(old.iter().cloned()), &tally(new.iter().cloned())) {
            if let Some((before, after)) = before.zip(after) {
                self.value(&format!("number of completions of {}", self.course_name(id.as_str())), before, after);
            }
        }
    }

    pub(super) fn plan(&mut self, old: &Plan, new: &Plan) {
        let Plan { id: _, name, description, objective, profile, terms, pinned, pinned_takes, avoid, unread: _ } = new;
        self.texts([&old.name, &old.description], [name, description]);
        self.value("objective", &old.objective, objective);
        self.optional("profile", old.profile.as_ref(), profile.as_ref(), "a newcomer");
        for (verb, old, new) in [("takes", &old.terms, terms), ("pins", &old.pinned_takes, pinned_takes)] {
            self.members(verb, &placements(old), &placements(new), |diff, (term, id, takes)| {
                let times = if *takes > 1 { format!(" {takes} times") } else { String::new() };
                format!("{}{times} in term {term}", diff.course_name(id.as_str()))
            });
        }
        self.courses("pins", &old.pinned, pinned);
        self.courses("avoids", &old.avoid, avoid);
    }
}

/// Each term and course, with its number of takes in that term.
fn placements(terms: &[Vec<CourseId>]) -> Vec<(usize, CourseId, usize)> {
    let in_term = |(ids, term): (&Vec<CourseId>, usize)| {
        tally(ids.iter().cloned()).into_iter().map(move |(id, takes)| (term, id, takes))
    };
    terms.iter().zip(1..).flat_map(in_term).collect()
}

fn tally(ids: impl Iterator<Item = CourseId>) -> IndexMap<CourseId, usize> {
    let mut takes = IndexMap::new();
    ids.for_each(|id| *takes.entry(id).or_default() += 1);
    takes
}

fn years_in_words(years: Option<Years>) -> &'static str {
    match years {
        Some(Years::Odd) => "odd years",
        Some(Years::Even) => "even years",
        None => "every year",
    }
}

fn bounds_in_words<T: Display + PartialEq>(bounds: Bounds<T>) -> String {
    match (bounds.min, bounds.max) {
        (Some(min), Some(max)) if min == max => min.to_string(),
        (Some(min), Some(max)) => format!("{min}–{max}"),
        (Some(min), None) => format!("at least {min}"),
        (None, Some(max)) => format!("at most {max}"),
        (None, None) => "any number".into(),
    }
}
