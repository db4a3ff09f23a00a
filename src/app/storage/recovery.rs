//! A copy of unsaved work that outlives a crash.
//!
//! Each run writes `NAME.json` and holds a lock on `NAME.lock`. The system frees the lock however the run
//! ends, so a copy whose lock is free belongs to no open window.

use std::{
    fs::{self, File},
    hash::{BuildHasher, RandomState},
    hash::{DefaultHasher, Hash, Hasher},
    path::{Path, PathBuf},
    sync::mpsc::{self, Receiver, Sender},
    thread::{self, JoinHandle},
    time::{Duration, Instant, SystemTime},
};

use crate::{
    app::{
        cx::Cx,
        document::{Document, Revision},
        theme::Tone,
    },
    catalog::Catalog,
    formats::{
        file::{CatalogFile, write_atomic},
        yaml,
    },
    problem::counted,
};

/// Edits that come within this time of each other are written once.
const PAUSE: Duration = Duration::from_millis(300);

#[derive(serde::Serialize, serde::Deserialize)]
pub struct Work {
    name: String,
    pub path: Option<PathBuf>,
    /// Of the file's text when it was last read or saved.
    fingerprint: Option<u64>,
    written: SystemTime,
    pub yaml: String,
}

impl Work {
    fn new(catalog: &Catalog, file: Option<&CatalogFile>) -> Self {
        Self {
            name: catalog.name.clone(),
            path: file.and_then(|file| file.path().to_str()).map(PathBuf::from),
            fingerprint: file.map(fingerprint),
            written: SystemTime::now(),
            yaml: yaml::write(catalog),
        }
    }

    pub fn began_from(&self, file: &CatalogFile) -> bool {
        self.fingerprint == Some(fingerprint(file))
    }
}

fn fingerprint(file: &CatalogFile) -> u64 {
    let mut hasher = DefaultHasher::new();
    file.text().hash(&mut hasher);
    hasher.finish()
}

/// Work that an earlier run left behind. No other window is offered it meanwhile.
pub struct Rescue {
    pub work: Work,
    copy: PathBuf,
    lock: File,
}

impl Rescue {
    /// Oldest first.
    pub fn find_all(folder: &Path) -> Vec<Self> {
        let paths = fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path());
        let copies = paths.filter(|path| path.extension().is_some_and(|extension| extension == "json"));
        let mut rescues: Vec<Self> = copies.filter_map(Self::claim).collect();
        rescues.sort_by_key(|rescue| rescue.work.written);
        rescues
    }

    fn claim(copy: PathBuf) -> Option<Self> {
        let lock = lock(&copy).ok()?;
        Some(Self { work: serde_json::from_slice(&fs::read(&copy).ok()?).ok()?, copy, lock })
    }

    pub fn describe(&self) -> String {
        let what = match (&self.work.path, self.work.name.as_str()) {
            (Some(path), _) => path.display().to_string(),
            (None, "") => "an untitled catalog".into(),
            (None, name) => format!("“{name}”"),
        };
        let ago = match self.work.written.elapsed().unwrap_or_default().as_secs() as usize / 60 {
            0 => "a moment".into(),
            minutes @ ..120 => counted(minutes, "minute"),
            minutes @ ..2880 => counted(minutes / 60, "hour"),
            minutes => counted(minutes / 1440, "day"),
        };
        format!("Coursewright ended with unsaved changes to {what}. The last was made {ago} ago.")
    }

    pub fn discard(self) {
        remove(&self.copy, self.lock);
    }
}

fn lock(copy: &Path) -> std::io::Result<File> {
    let file = File::create(copy.with_extension("lock"))?;
    file.try_lock()?;
    Ok(file)
}

/// A leftover is only offered once more, so failing to remove it is no error.
fn remove(copy: &Path, lock: File) {
    fs::remove_file(copy).ok();
    drop(lock);
    fs::remove_file(copy.with_extension("lock")).ok();
}

enum Order {
    Keep(Box<Catalog>, Option<CatalogFile>),
    Forget,
    /// Discards an earlier run's copy once this run has written its own.
    Supersede(Rescue),
    Stop,
}

/// Keeps this run's copy, on a thread of its own.
pub struct Recovery {
    orders: Sender<Order>,
    failures: Receiver<String>,
    writer: Option<JoinHandle<()>>,
    kept: Option<Revision>,
    warned: bool,
}

impl Recovery {
    pub fn start(folder: PathBuf) -> Self {
        let (orders, inbox) = mpsc::channel();
        let (report, failures) = mpsc::channel();
        // Each new hasher has keys of its own, so no two windows get the same name.
        let name = format!("{:016x}.json", RandomState::new().hash_one(std::process::id()));
        let writer = Writer { copy: folder.join(name), lock: None, superseded: None };
        let writer = Some(thread::spawn(move || writer.run(&inbox, &report)));
        Self { orders, failures, writer, kept: None, warned: false }
    }

    /// `unsaved` is the document while it has changes that would be lost.
    pub fn follow(&mut self, unsaved: Option<&Document>, file: Option<&CatalogFile>, cx: &Cx) {
        let revision = unsaved.map(Document::revision);
        if std::mem::replace(&mut self.kept, revision) != revision {
            let keep = |document: &Document| Order::Keep(Box::new(document.base().clone()), file.cloned());
            self.orders.send(unsaved.map_or(Order::Forget, keep)).ok();
        }
        if let Some(cause) = self.failures.try_iter().last()
            && !std::mem::replace(&mut self.warned, true)
        {
            cx.notify(Tone::Warning, format!("No recovery copy can be kept, so save often: {cause}."));
        }
    }

    pub fn take_over(&self, rescue: Rescue) {
        self.orders.send(Order::Supersede(rescue)).ok();
    }
}

impl Drop for Recovery {
    /// Waits for the last edit to be written: Cmd+Q on macOS, or a panic, ends the app without asking.
    fn drop(&mut self) {
        self.orders.send(Order::Stop).ok();
        self.writer.take().map(JoinHandle::join);
    }
}

struct Writer {
    copy: PathBuf,
    lock: Option<File>,
    superseded: Option<Rescue>,
}

impl Writer {
    fn run(mut self, inbox: &Receiver<Order>, report: &Sender<String>) {
        let mut stop = false;
        while !stop && let Ok(first) = inbox.recv() {
            let deadline = Instant::now() + PAUSE;
            let mut next = Some(first);
            let mut latest = None;
            while let Some(order) = next.take() {
                match order {
                    Order::Keep(catalog, file) => latest = Some((catalog, file)),
                    Order::Forget => {
                        latest = None;
                        self.forget();
                    }
                    Order::Supersede(rescue) => self.superseded = Some(rescue),
                    Order::Stop => stop = true,
                }
                next = (!stop)
                    .then(|| inbox.recv_timeout(deadline.saturating_duration_since(Instant::now())).ok())
                    .flatten();
            }
            if let Some((catalog, file)) = latest
                && let Err(error) = self.write(&Work::new(&catalog, file.as_ref()))
            {
                report.send(error.to_string()).ok();
            }
        }
    }

    fn write(&mut self, work: &Work) -> Result<(), Box<dyn std::error::Error>> {
        if self.lock.is_none() {
            self.copy.parent().map(fs::create_dir_all).transpose()?;
            self.lock = Some(lock(&self.copy)?);
        }
        write_atomic(&self.copy, &serde_json::to_vec(work)?)?;
        self.superseded.take().into_iter().for_each(Rescue::discard);
        Ok(())
    }

    fn forget(&mut self) {
        self.superseded.take().into_iter().for_each(Rescue::discard);
        if let Some(lock) = self.lock.take() {
            remove(&self.copy, lock);
        }
    }
}
