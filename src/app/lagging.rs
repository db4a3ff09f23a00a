//! A value that is read from the whole catalog, and is too slow to make again in the frame after each edit.

use super::{
    document::Revision,
    jobs::{Host, Task},
};
use crate::catalog::Catalog;

/// After an edit the old value stands while a job makes the new one. Its positions are always good for the current
/// catalog: when an edit moves entries, or the key changes, the value is made at once.
pub struct Lagging<K, V>(Option<Made<K, V>>);

struct Made<K, V> {
    key: K,
    value: V,
    /// What `next` was last started for.
    revision: Revision,
    catalog: Catalog,
    next: Task<V>,
}

impl<K, V> Default for Lagging<K, V> {
    fn default() -> Self {
        Self(None)
    }
}

impl<K: PartialEq, V: Send + 'static> Lagging<K, V> {
    /// `prepare` is called only when the value has to be made.
    pub fn get<W>(&mut self, host: &impl Host, key: K, prepare: impl Fn() -> W) -> &V
    where
        W: FnOnce(&Catalog) -> V + Send + 'static,
    {
        self.get_with(host, key, || prepare()(host.document().catalog()), &prepare)
    }

    /// The same, for a view that has a quicker way to make the value in the frame: `at_once`.
    pub fn get_with<W>(
        &mut self,
        host: &impl Host,
        key: K,
        at_once: impl FnOnce() -> V,
        prepare: impl FnOnce() -> W,
    ) -> &V
    where
        W: FnOnce(&Catalog) -> V + Send + 'static,
    {
        let (catalog, revision) = (host.document().catalog(), host.document().revision());
        self.0.take_if(|made| made.key != key || made.revision != revision && !made.catalog.lines_up_with(catalog));
        let made = self.0.get_or_insert_with(|| Made {
            key,
            value: at_once(),
            revision,
            catalog: catalog.clone(),
            next: Task::default(),
        });
        if let Some(reply) = made.next.take() {
            made.value = reply.value;
        }
        if made.revision != revision {
            let make = prepare();
            made.next.start(host, "Updating the view", move |catalog, _| make(catalog));
            (made.revision, made.catalog) = (revision, catalog.clone());
        }
        &made.value
    }

    /// The value as it stands, for a view that must hold still. `None` if its positions are no longer good.
    pub fn held(&self, host: &impl Host) -> Option<&V> {
        self.0.as_ref().filter(|made| made.catalog.lines_up_with(host.document().catalog())).map(|made| &made.value)
    }
}
