//! What lets one piece of code edit every kind of entry.

use crate::catalog::{
    Catalog, Cohort, Course, Entry, Excerpt, Knowledge, Objective, Plan, Profile, Scenario, Section, Unread,
};

/// The fields that every entry has.
pub struct Head<'a, Id> {
    pub id: &'a mut Id,
    pub name: &'a mut String,
    pub description: &'a mut String,
    pub unread: &'a mut Vec<Unread>,
}

/// A kind of entry that has a section of the catalog.
pub trait Listed: Entry + 'static {
    fn section(catalog: &Catalog) -> &Section<Self>;
    fn section_mut(catalog: &mut Catalog) -> &mut Section<Self>;
    /// `None` for the kinds that a scenario cannot change.
    fn excerpt(excerpt: &Excerpt) -> Option<&Section<Self>>;
    fn excerpt_mut(excerpt: &mut Excerpt) -> Option<&mut Section<Self>>;
    fn head(&mut self) -> Head<'_, Self::Id>;

    /// Its other ids. Only a course has any.
    fn aliases(&self) -> &[Self::Id] {
        &[]
    }

    fn clear_aliases(&mut self) {}
}

macro_rules! listed {
    ($entry:ident in $section:ident $(and $excerpt:ident)? $(, with $aliases:ident)?) => {
        impl Listed for $entry {
            fn section(catalog: &Catalog) -> &Section<Self> {
                &catalog.$section
            }

            fn section_mut(catalog: &mut Catalog) -> &mut Section<Self> {
                &mut catalog.$section
            }

            fn excerpt(_excerpt: &Excerpt) -> Option<&Section<Self>> {
                None$(.or(Some(&_excerpt.$excerpt)))?
            }

            fn excerpt_mut(_excerpt: &mut Excerpt) -> Option<&mut Section<Self>> {
                None$(.or(Some(&mut _excerpt.$excerpt)))?
            }

            fn head(&mut self) -> Head<'_, Self::Id> {
                let Self { id, name, description, unread, .. } = self;
                Head { id, name, description, unread }
            }

            $(
                fn aliases(&self) -> &[Self::Id] {
                    &self.$aliases
                }

                fn clear_aliases(&mut self) {
                    self.$aliases.clear();
                }
            )?
        }
    };
}

listed!(Knowledge in knowledge and knowledge);
listed!(Course in courses and courses, with aliases);
listed!(Objective in objectives and objectives);
listed!(Profile in profiles and profiles);
listed!(Plan in plans and plans);
listed!(Scenario in scenarios);
listed!(Cohort in cohorts);
