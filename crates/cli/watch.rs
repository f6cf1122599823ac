//! Reloads a scene whenever a file that it reads changes. `view` and `build --watch` share this.

use std::collections::HashSet;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Mutex, mpsc};
use std::time::{Duration, Instant};

use notify::{Config, EventKindMask, RecommendedWatcher, RecursiveMode, Watcher};
use scene::Outcome;

use crate::arguments::Input;
use crate::report::{Failure, say};

/// An editor's save is several events; a file read before they end may be cut short.
const QUIET: Duration = Duration::from_millis(15);
/// How long a file that is empty or gone is given to come back before that is believed.
const GRACE: Duration = Duration::from_millis(150);

#[derive(Clone, Copy, PartialEq)]
enum Cause {
    Change,
    #[cfg(feature = "viewer")]
    NextSeed,
}

/// Wakes the watch.
#[derive(Clone)]
pub struct Trigger {
    sender: mpsc::Sender<(Cause, Instant)>,
    /// Counts what has been sent, so that a running load can tell that it is out of date.
    sent: Arc<AtomicUsize>,
}

impl Trigger {
    fn send(&self, cause: Cause) {
        self.sent.fetch_add(1, Ordering::SeqCst);
        let _ = self.sender.send((cause, Instant::now()));
    }

    #[cfg(feature = "viewer")]
    pub fn next_seed(&self) {
        self.send(Cause::NextSeed);
    }
}

pub struct Reload {
    pub outcome: Outcome,
    /// When the change was first seen, and when the load began.
    pub noticed: Instant,
    #[cfg_attr(not(feature = "viewer"), expect(dead_code))]
    pub started: Instant,
}

pub struct Watch {
    pub trigger: Trigger,
    receiver: mpsc::Receiver<(Cause, Instant)>,
    watcher: RecommendedWatcher,
    files: Arc<Mutex<HashSet<PathBuf>>>,
    folders: HashSet<PathBuf>,
}

impl Watch {
    pub fn new() -> Result<Self, Failure> {
        let (sender, receiver) = mpsc::channel();
        let (trigger, files) = (Trigger { sender, sent: Arc::default() }, Arc::<Mutex<HashSet<PathBuf>>>::default());
        let (waker, wanted) = (trigger.clone(), files.clone());
        let on_event = move |event: notify::Result<notify::Event>| {
            // A folder on the way to a file counts too: it may have come or gone with the file in it.
            let matters =
                |path: &PathBuf| wanted.lock().is_ok_and(|files| files.iter().any(|file| file.starts_with(path)));
            if event.map_or(true, |event| event.need_rescan() || event.paths.iter().any(matters)) {
                waker.send(Cause::Change);
            }
        };
        // Without the mask, our own reads would come back as events.
        let watcher = RecommendedWatcher::new(on_event, Config::default().with_event_kinds(EventKindMask::CORE));
        let watcher = watcher.map_err(|error| Failure::input(format!("cannot watch files: {error}")))?;
        Ok(Self { trigger, receiver, watcher, files, folders: HashSet::new() })
    }

    /// Loads now and after each change, for as long as `deliver` returns true.
    pub fn run(mut self, input: &Input, mut deliver: impl FnMut(Reload) -> bool) {
        let (mut loader, mut noticed) = (input.loader(), Instant::now());
        let (mut received, mut seed, mut files) = (0, 0u64, vec![input.input.clone()]);
        loop {
            self.follow(&files);
            let (started, clock, sent) = (Instant::now(), std::time::SystemTime::now(), &self.trigger.sent);
            let outcome = loader.load_unless(&input.input, || sent.load(Ordering::SeqCst) > received);
            if let Some(outcome) = outcome {
                // A file first read just now was not being watched while it was read.
                let changed =
                    |file: &PathBuf| file.metadata().and_then(|m| m.modified()).is_ok_and(|time| time >= clock);
                self.follow(&outcome.files);
                if outcome.files.iter().any(|file| !files.contains(file) && changed(file)) {
                    self.trigger.send(Cause::Change);
                }
                files.clone_from(&outcome.files);
                seed = if outcome.model.is_some() { outcome.seed } else { seed };
                if !deliver(Reload { outcome, noticed, started }) {
                    return;
                }
            }

            let Ok(mut event) = self.receiver.recv() else { return };
            noticed = event.1;
            loop {
                received += 1;
                if event.0 != Cause::Change {
                    seed = seed.wrapping_add(1);
                    loader.set_seed(Some(seed));
                }
                let unfinished =
                    || files.iter().any(|file| file.metadata().map_or(true, |metadata| metadata.len() == 0));
                let next = self.receiver.recv_timeout(QUIET).ok();
                match next.or_else(|| unfinished().then(|| self.receiver.recv_timeout(GRACE).ok())?) {
                    Some(next) => event = next,
                    None => break,
                }
            }
        }
    }

    /// Watches the folders of these files, since a watch on a file ends when it is replaced.
    fn follow(&mut self, files: &[PathBuf]) {
        let files: HashSet<PathBuf> =
            files.iter().flat_map(|file| [Some(resolve(file)), file.canonicalize().ok()]).flatten().collect();
        let folders: HashSet<PathBuf> =
            files.iter().filter_map(|file| Some(file.ancestors().skip(1).find(|path| path.is_dir())?.into())).collect();
        if let Ok(mut wanted) = self.files.lock() {
            *wanted = files;
        }
        for folder in self.folders.difference(&folders) {
            // It fails if the folder is gone, and then so is its watch.
            let _ = self.watcher.unwatch(folder);
        }
        // Watching again is cheap, and a folder of the same name may be a new one.
        for folder in &folders {
            if let Err(error) = self.watcher.watch(folder, RecursiveMode::NonRecursive) {
                say(format!("warning: changes in `{}` will go unnoticed: {error}", folder.display()));
            }
        }
        self.folders = folders;
    }
}

/// A path as events will name it: with the links in its folder resolved, as far as that exists.
fn resolve(path: &Path) -> PathBuf {
    let path = std::path::absolute(path).unwrap_or_else(|_| path.into());
    let resolved = path
        .ancestors()
        .skip(1)
        .find_map(|folder| Some(folder.canonicalize().ok()?.join(path.strip_prefix(folder).ok()?)));
    resolved.unwrap_or(path)
}
