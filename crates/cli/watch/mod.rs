//! Reloads a scene whenever a file that it reads changes. `view` and `build --watch` share this.
//!
//! One loop does it: load, deliver once the wakes have stopped, and sleep until something wakes it.
//! A wake that comes during a load cuts that load short, and is then handled like any other.

mod files;
mod trigger;

use std::ops::ControlFlow;
use std::path::{Path, PathBuf};
use std::sync::mpsc;
use std::time::{Duration, Instant, SystemTime};

use meshbuilder::{Lod, Variant};
use scene::{Loader, Outcome};

use crate::failure::Failure;
pub use files::FileWatcher;
pub use trigger::Trigger;
use trigger::{Cause, Wake};

/// An editor's save is several events; a file read before they end may be cut short.
const QUIET: Duration = Duration::from_millis(15);
/// It seldom is, so a load starts after this much of that time, and only its result waits for the rest.
const PAUSE: Duration = Duration::from_millis(1);
/// How long a file that is empty or gone is given to come back before that is believed.
const GRACE: Duration = Duration::from_millis(150);

/// A load that ran to its end.
pub struct Reload {
    pub outcome: Outcome,
    /// When the change was first seen.
    pub noticed: Instant,
    /// When the load began.
    #[cfg_attr(not(feature = "viewer"), expect(dead_code, reason = "only the window shows it"))]
    pub started: Instant,
    #[cfg_attr(not(feature = "viewer"), expect(dead_code, reason = "only the window asks for it"))]
    pub lod: Lod,
    /// How many wakes it has taken into account.
    #[cfg_attr(not(feature = "viewer"), expect(dead_code, reason = "only the window asks for it"))]
    pub wakes: usize,
}

pub struct Watch {
    pub trigger: Trigger,
    /// Is called as each load begins.
    pub on_load: Box<dyn Fn() + Send>,
    wakes: mpsc::Receiver<Wake>,
    /// How many wakes have been taken from the channel.
    handled: usize,
    watcher: FileWatcher,
    /// What the last load read or looked for.
    files: Vec<PathBuf>,
    /// The seed that the next one follows: that of the last good load, or the last asked for.
    seed: u64,
}

impl Watch {
    pub fn new() -> Result<Self, Failure> {
        let (sender, wakes) = mpsc::channel();
        let trigger = Trigger::new(sender);
        let on_change = trigger.clone();
        let watcher = FileWatcher::new(move || on_change.file_changed())
            .map_err(|error| Failure::input(format!("cannot watch files: {error}")))?;
        Ok(Self { trigger, on_load: Box::new(|| {}), wakes, handled: 0, watcher, files: vec![], seed: 0 })
    }

    /// Loads now and after each change, until `deliver` says to stop.
    pub fn run(mut self, mut loader: Loader, scene: &Path, mut deliver: impl FnMut(Reload) -> ControlFlow<()>) {
        let mut noticed = Instant::now();
        let mut quiet_from = noticed;
        let mut rebuilt = 0;
        self.files = vec![scene.into()];
        loop {
            let reload = self.load(&mut loader, scene, noticed);
            rebuilt += reload.as_ref().map_or(0, |reload| reload.outcome.rebuilt);
            let mut next = self.wakes.recv_timeout(quiet_from.saturating_duration_since(Instant::now())).ok();
            if next.is_none() {
                if let Some(mut reload) = reload {
                    reload.outcome.rebuilt = std::mem::take(&mut rebuilt);
                    if deliver(reload).is_break() {
                        return;
                    }
                }
                let Ok(wake) = self.wakes.recv() else { return };
                next = Some(wake);
            }
            while let Some(wake) = next {
                if wake.at > quiet_from {
                    noticed = wake.at;
                }
                quiet_from = wake.at + QUIET;
                self.handle(&wake, &mut loader);
                next = self.next_wake_of_same_save();
            }
        }
    }

    /// `None` if a wake came before it was done.
    fn load(&mut self, loader: &mut Loader, scene: &Path, noticed: Instant) -> Option<Reload> {
        self.watcher.follow(&self.files);
        (self.on_load)();
        let started = Instant::now();
        let started_by_clock = SystemTime::now();
        let outcome = loader.load_unless(scene, || self.trigger.sent() > self.handled)?;

        self.watcher.follow(&outcome.files);
        // A file first read just now was not being watched while it was read.
        let mut new_files = outcome.files.iter().filter(|file| !self.files.contains(file));
        if new_files.any(|file| is_modified_since(file, started_by_clock)) {
            self.trigger.file_changed();
        }
        self.files.clone_from(&outcome.files);
        if outcome.model.is_some() {
            self.seed = outcome.seed;
        }
        Some(Reload { outcome, noticed, started, lod: loader.variant().lod, wakes: self.handled })
    }

    fn handle(&mut self, wake: &Wake, loader: &mut Loader) {
        self.handled += 1;
        if wake.cause == Cause::NextSeed {
            self.seed = self.seed.wrapping_add(1);
            loader.set_seed(Some(self.seed));
        }
        if wake.cause == Cause::NextLod {
            let lod = Lod::ALL[(loader.variant().lod as usize + 1) % Lod::ALL.len()];
            loader.set_variant(window_variant(lod));
        }
    }

    /// `None` once there is a pause.
    fn next_wake_of_same_save(&self) -> Option<Wake> {
        if let Ok(wake) = self.wakes.recv_timeout(PAUSE) {
            return Some(wake);
        }
        if self.files.iter().any(|file| is_empty_or_gone(file)) {
            return self.wakes.recv_timeout(GRACE).ok();
        }
        None
    }
}

/// How the window has a level built. A walker passes the doors and gates that have hinges. At the lower levels
/// there is nothing behind a door.
pub fn window_variant(lod: Lod) -> Variant {
    Variant::default().with_lod(lod).with_hinged(lod == Lod::Full)
}

fn is_modified_since(file: &Path, time: SystemTime) -> bool {
    file.metadata().and_then(|metadata| metadata.modified()).is_ok_and(|modified| modified >= time)
}

fn is_empty_or_gone(file: &Path) -> bool {
    match file.metadata() {
        Ok(metadata) => metadata.len() == 0,
        Err(_) => true,
    }
}
