//! Three catalogs merged entry by entry and field by field, with no regard for what names what.

use foldhash::HashMap;

use super::title;
use crate::catalog::{
    Catalog, Entry, EntryRef, Scenario, Section,
    merge::{Ancestry, Collision, Merge, Referee, Side, interleave, members, whole},
};

/// Something that the two sides did differently.
pub struct Dispute {
    pub entry: EntryRef,
    pub subject: String,
    /// The name of the scenario in which they did it.
    pub scenario: Option<String>,
    pub matter: Matter,
}

pub enum Matter {
    Field(Collision),
    /// One side lacks an entry that the other has changed.
    MissingFrom(Side),
    AddedTwice,
}

/// `versions` are ours, the ancestor and theirs. Where the ancestor is unknown, ours stands in for it.
pub fn join(versions: [&Catalog; 3], ancestry: Ancestry, decide: &mut dyn FnMut(Dispute) -> Side) -> Catalog {
    let mut joiner = Joiner { ancestry, scenario: None, decide };
    let mut merged = joiner.all_but_scenarios(versions);
    let [mut ours, was, mut theirs] = versions.map(|catalog| catalog.scenarios.clone());
    for ancestor in was.iter() {
        if let (Some(our), Some(their)) = (ours.get_mut(&ancestor.id), theirs.get_mut(&ancestor.id)) {
            joiner.agree_on_changes(our, ancestor, their, &merged);
        }
    }
    merged.scenarios = joiner.section([&ours, &was, &theirs]);
    merged
}

struct Joiner<'a> {
    ancestry: Ancestry,
    scenario: Option<String>,
    decide: &'a mut dyn FnMut(Dispute) -> Side,
}

/// An id, and how many earlier entries have it too. A catalog with errors may have two, and neither may be lost.
type Key<'a> = (&'a str, usize);

impl Joiner<'_> {
    fn all_but_scenarios(&mut self, versions: [&Catalog; 3]) -> Catalog {
        let [ours, was, theirs] = versions;
        let the_catalog = || "The catalog".to_owned();
        let (name, description, decay, unread) = self.with_referee(EntryRef::Catalog, &the_catalog, |referee| {
            (
                whole(versions.map(|it| &it.name), "its name", referee),
                whole(versions.map(|it| &it.description), "its description", referee),
                ours.decay.merge(&was.decay, &theirs.decay, referee),
                members(versions.map(|it| &it.unread), "whether it has the unreadable value", referee),
            )
        });
        let program = self.with_referee(EntryRef::Program, &|| "The program".into(), |referee| {
            ours.program.merge(&was.program, &theirs.program, referee)
        });
        Catalog {
            name,
            description,
            decay,
            unread,
            program,
            knowledge: self.section(versions.map(|it| &it.knowledge)),
            courses: self.section(versions.map(|it| &it.courses)),
            objectives: self.section(versions.map(|it| &it.objectives)),
            profiles: self.section(versions.map(|it| &it.profiles)),
            plans: self.section(versions.map(|it| &it.plans)),
            cohorts: self.section(versions.map(|it| &it.cohorts)),
            scenarios: Section::default(),
        }
    }

    /// Where both sides edited one scenario, merges what it does to `catalog`, and gives both the result.
    fn agree_on_changes(&mut self, ours: &mut Scenario, was: &Scenario, theirs: &mut Scenario, catalog: &Catalog) {
        let agree = |a: &Scenario, b: &Scenario| (&a.was, &a.now) == (&b.was, &b.now);
        let only_one_changed = self.ancestry == Ancestry::Known && (agree(ours, was) || agree(theirs, was));
        if only_one_changed || agree(ours, theirs) {
            return;
        }
        let shown = [&*ours, was, &*theirs].map(|scenario| catalog.under(scenario).0);
        self.scenario = Some(ours.label().into());
        let merged = self.all_but_scenarios(shown.each_ref());
        self.scenario = None;
        ours.record(catalog, &merged);
        (theirs.was, theirs.now) = (ours.was.clone(), ours.now.clone());
    }

    fn section<E: Entry + Merge>(&mut self, versions: [&Section<E>; 3]) -> Section<E> {
        let [ours, was, theirs] = versions;
        if ours == theirs || self.ancestry == Ancestry::Known && theirs == was {
            return ours.clone();
        }
        let keys = versions.map(keys);
        let places: [HashMap<Key, usize>; 3] = keys.each_ref().map(|keys| keys.iter().copied().zip(0..).collect());
        let find = |version: usize, key: Key| places[version].get(&key).map(|&place| &versions[version][place]);
        let order = interleave(keys.each_ref().map(Vec::as_slice));
        order.into_iter().filter_map(|key| self.entry([0, 1, 2].map(|version| find(version, key)))).collect()
    }

    fn entry<E: Entry + Merge>(&mut self, versions: [Option<&E>; 3]) -> Option<E> {
        let [ours, was, theirs] = versions;
        let is_known = self.ancestry == Ancestry::Known;
        if ours == theirs || is_known && theirs == was {
            return ours.cloned();
        }
        if is_known && ours == was {
            return theirs.cloned();
        }
        let entry = ours.or(theirs)?;
        let matter = match versions {
            [Some(ours), Some(was), Some(theirs)] => {
                let merge = |referee: &mut Referee| ours.merge(was, theirs, referee);
                return Some(self.with_referee(entry.reference(), &|| title(entry), merge));
            }
            [Some(_), None, Some(_)] => Matter::AddedTwice,
            [None, ..] => Matter::MissingFrom(Side::Ours),
            [.., None] => Matter::MissingFrom(Side::Theirs),
        };
        self.ask(entry.reference(), title(entry), matter).of(ours, theirs).cloned()
    }

    fn with_referee<T>(
        &mut self,
        entry: EntryRef,
        subject: &dyn Fn() -> String,
        merge: impl FnOnce(&mut Referee) -> T,
    ) -> T {
        let ancestry = self.ancestry;
        let mut decide = |collision| self.ask(entry.clone(), subject(), Matter::Field(collision));
        merge(&mut Referee::new(ancestry, &mut decide))
    }

    fn ask(&mut self, entry: EntryRef, subject: String, matter: Matter) -> Side {
        (self.decide)(Dispute { entry, subject, scenario: self.scenario.clone(), matter })
    }
}

fn keys<E: Entry>(section: &Section<E>) -> Vec<Key<'_>> {
    let mut seen: HashMap<&str, usize> = HashMap::default();
    let keys = section.iter().map(|entry| {
        let id = entry.id().as_ref();
        (id, *seen.entry(id).and_modify(|earlier| *earlier += 1).or_default())
    });
    keys.collect()
}
