//! Loads one scene in the background, each time that its text changes.
//!
//! A load gives way to the next, but reading a large map cannot be cut short. So if a load is slow, a second thread
//! tells of the mistakes that show in the text alone.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, mpsc};
use std::time::Duration;

use scene::{Diagnostics, Loader, Unsaved};

use super::event::{Checked, Event};

/// How long a load may take before the text is checked by itself.
const PATIENCE: Duration = Duration::from_millis(25);
/// Bytes of stack, as many as the main thread has when the other commands load.
const STACK: usize = 8 << 20;

struct Job {
    round: u64,
    unsaved: Unsaved,
}

/// What both threads know.
#[derive(Clone)]
struct Shared {
    scene: PathBuf,
    /// The round that is wanted, and the last that was loaded.
    wanted: Arc<AtomicU64>,
    loaded: Arc<AtomicU64>,
    events: mpsc::Sender<Event>,
}

/// Its threads end when it is dropped.
pub struct Checker {
    wanted: Arc<AtomicU64>,
    jobs: [mpsc::Sender<Job>; 2],
}

impl Checker {
    pub fn new(scene: &Path, events: mpsc::Sender<Event>) -> std::io::Result<Self> {
        let shared = Shared { scene: scene.into(), wanted: Arc::default(), loaded: Arc::default(), events };
        let spawn = |work: fn(&Shared, &mpsc::Receiver<Job>)| -> std::io::Result<_> {
            let (sender, jobs) = mpsc::channel();
            let shared = shared.clone();
            std::thread::Builder::new().stack_size(STACK).spawn(move || work(&shared, &jobs))?;
            Ok(sender)
        };
        Ok(Self { jobs: [spawn(load_each)?, spawn(check_text_of_each)?], wanted: shared.wanted })
    }

    /// Rounds are numbered upwards from 1.
    pub fn start(&self, round: u64, unsaved: &Unsaved) {
        self.wanted.store(round, Ordering::SeqCst);
        for sender in &self.jobs {
            let _ = sender.send(Job { round, unsaved: unsaved.clone() });
        }
    }

    pub fn round(&self) -> u64 {
        self.wanted.load(Ordering::SeqCst)
    }
}

impl Drop for Checker {
    fn drop(&mut self) {
        self.wanted.store(0, Ordering::SeqCst);
    }
}

impl Shared {
    fn is_stale(&self, job: &Job) -> bool {
        self.wanted.load(Ordering::SeqCst) != job.round
    }

    fn tell(&self, job: &Job, diagnostics: Diagnostics, files: Option<Vec<PathBuf>>) {
        let checked = Checked { scene: self.scene.clone(), round: job.round, diagnostics, files };
        let _ = self.events.send(Event::Checked(checked));
    }
}

fn load_each(shared: &Shared, jobs: &mpsc::Receiver<Job>) {
    let mut loader = Loader::new();
    for job in jobs.iter().filter(|job| !shared.is_stale(job)) {
        loader.set_unsaved(job.unsaved.clone());
        match catch_unwind(AssertUnwindSafe(|| loader.load_unless(&shared.scene, || shared.is_stale(&job)))) {
            Ok(Some(outcome)) => {
                shared.loaded.store(job.round, Ordering::SeqCst);
                shared.tell(&job, outcome.diagnostics, Some(outcome.files));
            }
            Ok(None) => {}
            // The panic has been printed, where the editor logs it.
            Err(_) => loader = Loader::new(),
        }
    }
}

fn check_text_of_each(shared: &Shared, jobs: &mpsc::Receiver<Job>) {
    for job in jobs.iter().filter(|job| !shared.is_stale(job)) {
        std::thread::sleep(PATIENCE);
        if shared.is_stale(&job) || shared.loaded.load(Ordering::SeqCst) == job.round {
            continue;
        }
        let mut loader = Loader::new();
        loader.set_unsaved(job.unsaved.clone());
        if let Ok(diagnostics) = catch_unwind(AssertUnwindSafe(|| loader.check_text(&shared.scene))) {
            shared.tell(&job, diagnostics, None);
        }
    }
}
