//! The partner's courses, rewritten in our ids, our knowledge and our calendar.

use foldhash::{HashMap, HashSet};

use super::Partner;
use crate::catalog::{
    Catalog, Course, CourseFinder, CourseId, Entry, Group, Knowledge, KnowledgeId, Level, Levels, Offering, Requisite,
    RequisiteKind, Section, Selection, Within, edits::Listed,
};

/// The item of ours that one of theirs becomes.
#[derive(Clone)]
struct Counterpart {
    id: KnowledgeId,
    /// How many of their items become this one. Each is an equal part of it.
    parts: i32,
}

#[derive(Clone, Copy)]
enum Rounding {
    Up,
    Down,
}

impl Partner {
    /// Adds the partner's courses, and its items that match none of ours. Nothing of ours changes.
    pub fn merge_into(&self, ours: &mut Catalog) {
        let tag: String = self.tag.chars().filter(|letter| letter.is_alphanumeric()).collect();
        let theirs = &self.catalog;
        let mut items: HashMap<&str, Counterpart> = fresh_ids(&theirs.knowledge, &ours.knowledge, &tag)
            .map(|(theirs, id)| (theirs, Counterpart { id, parts: 1 }))
            .collect();
        let known = ours.knowledge.positions();
        let mut matched = HashSet::default();
        for (own, parts) in self.parts().into_iter().filter(|(own, _)| known.contains_key(own.as_str())) {
            let counterpart = Counterpart { id: own.clone(), parts: parts.len() as i32 };
            items.extend(parts.iter().map(|part| (part.as_str(), counterpart.clone())));
            matched.extend(parts);
        }
        let courses = fresh_ids(&theirs.courses, &ours.courses, &tag).collect();
        let translation = Translation { theirs, finder: CourseFinder::new(&theirs.courses), tag, items, courses };
        for item in theirs.knowledge.iter().filter(|item| !matched.contains(&item.id)) {
            let decay = item.decay.clone().or_else(|| (theirs.decay != ours.decay).then(|| theirs.decay.clone()));
            let id = translation.items[item.id.as_str()].id.clone();
            ours.knowledge.push(Knowledge { id, name: translation.name(item), decay, ..item.clone() });
        }
        for course in theirs.courses.iter() {
            let course = translation.course(course, ours);
            ours.courses.push(course);
        }
    }
}

/// For each of their ids, one that is marked with the tag and that we do not use.
fn fresh_ids<'a, E: Listed>(
    theirs: &'a Section<E>,
    ours: &Section<E>,
    tag: &str,
) -> impl Iterator<Item = (&'a str, E::Id)> {
    let mut used: HashSet<String> =
        ours.iter().flat_map(|entry| entry.aliases().iter().chain([entry.id()])).map(ToString::to_string).collect();
    let prefix = if tag.is_empty() { String::new() } else { format!("{tag}-") };
    theirs.iter().map(move |entry| {
        let (mut id, mut copy) = (format!("{prefix}{}", entry.id()), 1);
        while !used.insert(id.clone()) {
            copy += 1;
            id = format!("{prefix}{}-{copy}", entry.id());
        }
        (entry.id().as_ref(), id.into())
    })
}

struct Translation<'a> {
    theirs: &'a Catalog,
    finder: CourseFinder<'a>,
    tag: String,
    /// By their id.
    items: HashMap<&'a str, Counterpart>,
    courses: HashMap<&'a str, CourseId>,
}

impl Translation<'_> {
    fn name(&self, entry: &impl Entry) -> String {
        if self.tag.is_empty() { entry.label().into() } else { format!("{} ({})", entry.label(), self.tag) }
    }

    fn course_id(&self, id: &str) -> CourseId {
        let id = self.finder.find(id).map_or(id, |course| self.theirs.courses[course].id.as_str());
        self.courses.get(id).cloned().unwrap_or_else(|| id.into())
    }

    fn passed(&self, groups: &[Group]) -> Vec<Group> {
        let within = |within: &Within| Within { selection: self.selection(&within.selection), ..within.clone() };
        let group = |group: &Group| Group {
            selection: self.selection(&group.selection),
            within: group.within.iter().map(within).collect(),
            groups: self.passed(&group.groups),
            ..group.clone()
        };
        groups.iter().map(group).collect()
    }

    /// Their patterns and tags would pick among our courses, so a stated selection becomes a list.
    fn selection(&self, selection: &Selection) -> Selection {
        if selection.is_stated() {
            let selected = self.finder.select(selection).into_iter();
            Selection::of(selected.map(|course| self.course_id(self.theirs.courses[course].id.as_str())))
        } else {
            let except = selection.except.iter().map(|id| self.course_id(id.as_str())).collect();
            Selection { except, ..Selection::default() }
        }
    }

    /// A ceiling on one part of an item says nothing of the whole, and is dropped.
    fn ceilings(&self, ceilings: &Levels) -> Levels {
        let whole = |(id, level): (&KnowledgeId, &Level)| {
            let own = self.items.get(id.as_str()).filter(|own| own.parts == 1)?;
            Some((own.id.clone(), *level))
        };
        ceilings.iter().filter_map(whole).collect()
    }

    fn item_ids(&self, ids: &[KnowledgeId]) -> Vec<KnowledgeId> {
        distinct(ids.iter().filter_map(|id| self.items.get(id.as_str())).map(|own| own.id.clone()))
    }

    /// Parts of one item add up. Gains round up and needs down, so the partner's own chains still hold.
    fn levels(&self, levels: &Levels, rounding: Rounding) -> Levels {
        let mut translated = Levels::new();
        for (id, level) in levels {
            let Some(Counterpart { id: own, parts }) = self.items.get(id.as_str()) else { continue };
            let whole = level.in_range().raw();
            let share = Level::from_raw(match rounding {
                Rounding::Up => (whole + parts - 1) / parts,
                Rounding::Down => whole / parts,
            });
            let total = translated.entry(own.clone()).or_default();
            *total = (*total + share).in_range();
        }
        translated
    }

    fn offerings(&self, offerings: &[Offering], ours: &Catalog) -> Vec<Offering> {
        let translate = |offering: &Offering| match offering {
            Offering::Season(season) if ours.program.seasons.contains(season) => vec![offering.clone()],
            _ => {
                let terms = self.theirs.program.terms_of(offering).intersection(ours.program.all_terms());
                terms.iter().map(Offering::Term).collect()
            }
        };
        distinct(offerings.iter().flat_map(translate))
    }

    fn course(&self, theirs: &Course, ours: &Catalog) -> Course {
        let mut course = Course {
            id: self.course_id(theirs.id.as_str()),
            name: self.name(theirs),
            offered: theirs.offered.as_ref().map(|offerings| self.offerings(offerings, ours)),
            teaches: self.levels(&theirs.teaches, Rounding::Up),
            up_to: self.ceilings(&theirs.up_to),
            refreshes: self.item_ids(&theirs.refreshes),
            requires: self.levels(&theirs.requires, Rounding::Down),
            excludes: theirs.excludes.iter().map(|id| self.course_id(id.as_str())).collect(),
            passed: self.passed(&theirs.passed),
            teaches_estimated: self.levels(&theirs.teaches_estimated, Rounding::Up),
            requires_estimated: self.levels(&theirs.requires_estimated, Rounding::Down),
            not_taught: self.item_ids(&theirs.not_taught),
            // These mean something only to their rules and objectives, which stay behind.
            aliases: Vec::new(),
            tags: Vec::new(),
            only_for: None,
            ..theirs.clone()
        };
        for kind in RequisiteKind::ALL {
            if let Ok(Some(expression)) = theirs.requisite(kind).parse() {
                *course.requisite_mut(kind) = Requisite::from(&expression.map(&|id| self.course_id(id)));
            }
        }
        course
    }
}

fn distinct<T: Eq + std::hash::Hash>(values: impl Iterator<Item = T>) -> Vec<T> {
    values.collect::<indexmap::IndexSet<T>>().into_iter().collect()
}
