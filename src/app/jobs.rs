//! Work in the background. A job gets a snapshot of the catalog and a monitor, and replies on a typed channel.

use std::{
    any::Any,
    cell::RefCell,
    panic::{AssertUnwindSafe, catch_unwind},
    sync::mpsc::{self, Receiver, TryRecvError},
    thread,
    time::{Duration, Instant},
};

use eframe::egui;

use super::document::{Document, Revision};
use crate::{catalog::Catalog, solve::Monitor};

/// All that a job needs of the app: somewhere to run, and the document to take its snapshot from.
pub trait Host {
    fn jobs(&self) -> &Jobs;
    fn document(&self) -> &Document;
}

/// Every job under way, for the status bar.
pub struct Jobs {
    egui: egui::Context,
    running: RefCell<Vec<Running>>,
}

struct Running {
    status: Status,
    /// Closes when the job ends. A message on it is the job's panic.
    ended: Receiver<String>,
    /// For a job whose answer is of no use once the document has moved on from this revision.
    only_for: Option<Revision>,
}

#[derive(Clone)]
pub struct Status {
    pub label: String,
    pub monitor: Monitor,
    pub started: Instant,
}

impl Jobs {
    pub fn new(egui: &egui::Context) -> Self {
        Self { egui: egui.clone(), running: RefCell::default() }
    }

    /// Oldest first. A cancelled job is left out while it winds down.
    pub fn statuses(&self) -> Vec<Status> {
        let running = self.running.borrow();
        running.iter().map(|job| job.status.clone()).filter(|status| !status.monitor.is_cancelled()).collect()
    }

    pub fn is_idle(&self) -> bool {
        self.running.borrow().is_empty()
    }

    /// Lets another thread ask for a frame.
    pub fn waker(&self) -> impl Fn() + Send + use<> {
        let egui = self.egui.clone();
        move || egui.request_repaint()
    }

    /// Stops the live answers that an edit has overtaken, in views that are not shown too.
    pub(super) fn cancel_overtaken(&self, document: &Document) {
        let current = [document.revision(), document.rules_revision()];
        for job in
            self.running.borrow().iter().filter(|job| job.only_for.is_some_and(|asked| !current.contains(&asked)))
        {
            job.status.monitor.cancel();
        }
    }

    /// Forgets the jobs that have ended, and returns a report for each that panicked.
    pub(super) fn collect_failures(&mut self) -> Vec<String> {
        let mut failures = Vec::new();
        self.running.get_mut().retain(|job| match job.ended.try_recv() {
            Err(error) => error == TryRecvError::Empty,
            Ok(cause) => {
                let label = &job.status.label;
                failures.push(format!("“{label}” stopped on an internal error: {cause}. Your catalog is unharmed."));
                false
            }
        });
        if !self.is_idle() {
            self.egui.request_repaint_after(Duration::from_millis(100));
        }
        failures
    }

    fn spawn<T: Send + 'static>(
        &self,
        label: String,
        monitor: &Monitor,
        work: impl FnOnce() -> T + Send + 'static,
    ) -> Receiver<T> {
        let (reply, replies) = mpsc::channel();
        let (report, ended) = mpsc::channel();
        let (egui, report_no_thread) = (self.egui.clone(), report.clone());
        let spawned = thread::Builder::new().name("job".into()).spawn(move || {
            // A send fails only when nobody waits for the answer any more.
            match catch_unwind(AssertUnwindSafe(work)) {
                Ok(value) => reply.send(value).ok(),
                Err(panic) => report.send(panic_text(&*panic)).ok(),
            };
            drop((reply, report));
            egui.request_repaint();
        });
        if let Err(error) = spawned {
            report_no_thread.send(error.to_string()).ok();
        }
        let status = Status { label, monitor: monitor.clone(), started: Instant::now() };
        self.running.borrow_mut().push(Running { status, ended, only_for: None });
        self.egui.request_repaint();
        replies
    }
}

pub fn panic_text(panic: &(dyn Any + Send)) -> String {
    let literal = panic.downcast_ref::<&str>().map(|text| text.to_string());
    literal.or_else(|| panic.downcast_ref::<String>().cloned()).unwrap_or_else(|| "no cause was given".into())
}

/// A job's result, with the snapshot that its indices refer to.
pub struct Reply<T> {
    pub value: T,
    pub catalog: Catalog,
    pub revision: Revision,
}

impl<T> Reply<T> {
    pub fn is_current(&self, host: &impl Host) -> bool {
        self.revision == host.document().revision()
    }
}

/// A slot for one job that the user starts. Starting another, or dropping the slot, cancels it.
pub struct Task<T>(Option<(Monitor, Receiver<Reply<T>>)>);

impl<T> Default for Task<T> {
    fn default() -> Self {
        Self(None)
    }
}

impl<T> Drop for Task<T> {
    fn drop(&mut self) {
        self.cancel();
    }
}

impl<T> Task<T> {
    /// Asks the job to stop. It still replies, with the best that it has.
    pub fn cancel(&self) {
        if let Some(monitor) = self.monitor() {
            monitor.cancel();
        }
    }

    /// While the job runs, and until its reply is taken.
    pub fn monitor(&self) -> Option<&Monitor> {
        self.0.as_ref().map(|(monitor, _)| monitor)
    }

    pub fn is_running(&self) -> bool {
        self.0.is_some()
    }

    /// The reply, once. Call it every frame. A panic is reported by the app and gives no reply.
    pub fn take(&mut self) -> Option<Reply<T>> {
        let reply = self.0.as_ref()?.1.try_recv();
        if !matches!(reply, Err(TryRecvError::Empty)) {
            self.0 = None;
        }
        reply.ok()
    }
}

impl<T: Send + 'static> Task<T> {
    /// `label` is for the status bar, as in "Finding a plan".
    pub fn start(
        &mut self,
        host: &impl Host,
        label: impl Into<String>,
        work: impl FnOnce(&Catalog, &Monitor) -> T + Send + 'static,
    ) {
        self.cancel();
        let (catalog, revision, monitor) =
            (host.document().catalog().clone(), host.document().revision(), Monitor::default());
        let watched = monitor.clone();
        let job = move || Reply { value: work(&catalog, &watched), catalog, revision };
        let replies = host.jobs().spawn(label.into(), &monitor, job);
        self.0 = Some((monitor, replies));
    }
}

/// An answer that keeps itself current: it is computed again whenever the catalog or the key changes.
pub struct Live<K, T> {
    task: Task<T>,
    asked: Option<(K, Revision)>,
    last: Option<Reply<T>>,
    current: bool,
    /// Whether the user cancelled the job, so that `last` may be incomplete.
    cut_short: bool,
    last_frame: u64,
}

/// What a [`Live`] has. Its indices refer to `catalog`, which is an older one while it is stale.
pub struct Answer<'a, T> {
    pub value: &'a T,
    pub catalog: &'a Catalog,
    pub stale: bool,
}

impl<K, T> Default for Live<K, T> {
    fn default() -> Self {
        Self { task: Task::default(), asked: None, last: None, current: false, cut_short: false, last_frame: 0 }
    }
}

impl<K: PartialEq, T: Send + 'static> Live<K, T> {
    /// `None` until this key has its first answer. `prepare` is called only when a job has to start.
    pub fn get<W>(
        &mut self,
        host: &impl Host,
        key: K,
        label: &str,
        prepare: impl FnOnce() -> W,
    ) -> Option<Answer<'_, T>>
    where
        W: FnOnce(&Catalog, &Monitor) -> T + Send + 'static,
    {
        self.get_at(host, (key, host.document().revision()), label, prepare)
    }

    /// The same, for an answer that depends on no plan, cohort or other scenario.
    pub fn get_for_rules<W>(
        &mut self,
        host: &impl Host,
        key: K,
        label: &str,
        prepare: impl FnOnce() -> W,
    ) -> Option<Answer<'_, T>>
    where
        W: FnOnce(&Catalog, &Monitor) -> T + Send + 'static,
    {
        self.get_at(host, (key, host.document().rules_revision()), label, prepare)
    }

    fn get_at<W>(
        &mut self,
        host: &impl Host,
        question: (K, Revision),
        label: &str,
        prepare: impl FnOnce() -> W,
    ) -> Option<Answer<'_, T>>
    where
        W: FnOnce(&Catalog, &Monitor) -> T + Send + 'static,
    {
        self.cut_short |= self.task.monitor().is_some_and(Monitor::is_cancelled);
        if let Some(reply) = self.task.take() {
            (self.last, self.current) = (Some(reply), true);
        }
        // Coming back to a view is how a cancelled answer is asked for again.
        let frame = host.jobs().egui.cumulative_frame_nr();
        let is_back = frame > std::mem::replace(&mut self.last_frame, frame) + 1;
        if self.asked.as_ref() != Some(&question) || is_back && self.cut_short {
            if self.asked.as_ref().is_some_and(|(key, _)| *key != question.0) {
                self.last = None;
            }
            self.task.start(host, label, prepare());
            if let Some(job) = host.jobs().running.borrow_mut().last_mut() {
                job.only_for = Some(question.1);
            }
            (self.asked, self.current, self.cut_short) = (Some(question), false, false);
        }
        self.last.as_ref().map(|reply| Answer { value: &reply.value, catalog: &reply.catalog, stale: !self.current })
    }
}
