//! A list of entries that is cheap to copy.

use std::{ops::Index, sync::Arc};

use super::Entry;

/// Entries in file order. Copies share their entries, so undo steps and job snapshots cost little.
#[derive(Clone, Debug, Default)]
pub struct Section<E>(Arc<Vec<Arc<E>>>);

impl<E: Entry> Section<E> {
    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn iter(&self) -> impl ExactSizeIterator<Item = &E> + DoubleEndedIterator + Clone {
        self.0.iter().map(Arc::as_ref)
    }

    /// Searches the whole list. For many look-ups, use [`Self::positions`].
    pub fn position(&self, id: impl AsRef<str>) -> Option<usize> {
        self.iter().position(|entry| entry.id().as_ref() == id.as_ref())
    }

    pub fn get(&self, id: impl AsRef<str>) -> Option<&E> {
        self.position(id).map(|position| &self[position])
    }

    pub fn get_mut(&mut self, id: impl AsRef<str>) -> Option<&mut E> {
        self.position(id).map(|position| self.at_mut(position))
    }

    pub fn at_mut(&mut self, position: usize) -> &mut E {
        Arc::make_mut(&mut Arc::make_mut(&mut self.0)[position])
    }

    /// The position of each id. Of two entries with one id, the first counts.
    pub fn positions(&self) -> foldhash::HashMap<&str, usize> {
        self.iter().enumerate().rev().map(|(position, entry)| (entry.id().as_ref(), position)).collect()
    }

    /// In the same order.
    pub fn has_same_ids(&self, other: &Self) -> bool {
        let same_id = |(a, b): (&E, &E)| std::ptr::eq(a, b) || a.id().as_ref() == b.id().as_ref();
        self.len() == other.len() && self.iter().zip(other.iter()).all(same_id)
    }

    pub fn push(&mut self, entry: E) {
        self.insert(self.len(), entry);
    }

    pub fn insert(&mut self, position: usize, entry: E) {
        Arc::make_mut(&mut self.0).insert(position, Arc::new(entry));
    }

    /// Replaces the entry with the same id, or adds it at the end.
    pub fn put(&mut self, entry: E) {
        match self.position(entry.id()) {
            Some(position) => Arc::make_mut(&mut self.0)[position] = Arc::new(entry),
            None => self.push(entry),
        }
    }

    pub fn retain(&mut self, mut keep: impl FnMut(&E) -> bool) {
        Arc::make_mut(&mut self.0).retain(|entry| keep(entry));
    }

    /// Changes the entries that `wanted` picks. The others stay shared.
    pub fn update(&mut self, wanted: impl Fn(&E) -> bool, mut change: impl FnMut(&mut E)) {
        for position in 0..self.len() {
            if wanted(&self[position]) {
                change(self.at_mut(position));
            }
        }
    }
}

impl<E: PartialEq> PartialEq for Section<E> {
    /// Shared entries are equal without a look inside.
    fn eq(&self, other: &Self) -> bool {
        let same = |(a, b): (&Arc<E>, &Arc<E>)| Arc::ptr_eq(a, b) || a == b;
        Arc::ptr_eq(&self.0, &other.0) || self.0.len() == other.0.len() && self.0.iter().zip(other.0.iter()).all(same)
    }
}

impl<E> Index<usize> for Section<E> {
    type Output = E;

    fn index(&self, position: usize) -> &E {
        &self.0[position]
    }
}

impl<E> FromIterator<E> for Section<E> {
    fn from_iter<I: IntoIterator<Item = E>>(entries: I) -> Self {
        Self(Arc::new(entries.into_iter().map(Arc::new).collect()))
    }
}
