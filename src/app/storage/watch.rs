//! Notices a change on disk without waking the window until there is one.

use std::{
    sync::{
        Arc,
        atomic::{AtomicBool, Ordering},
    },
    thread,
    time::Duration,
};

use crate::formats::file::CatalogFile;

const INTERVAL: Duration = Duration::from_secs(1);

pub struct Watch {
    changed: Arc<AtomicBool>,
}

impl Watch {
    /// The thread ends soon after the watch is dropped.
    pub fn start(file: CatalogFile, wake: impl Fn() + Send + 'static) -> Self {
        let changed = Arc::<AtomicBool>::default();
        let flag = Arc::downgrade(&changed);
        thread::spawn(move || {
            thread::sleep(INTERVAL);
            while let Some(flag) = flag.upgrade() {
                let changed = file.changed_on_disk();
                if flag.swap(changed, Ordering::Relaxed) != changed {
                    wake();
                }
                thread::sleep(INTERVAL);
            }
        });
        Self { changed }
    }

    pub fn has_changed(&self) -> bool {
        self.changed.load(Ordering::Relaxed)
    }
}
