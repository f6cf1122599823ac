//! The channel by which other threads ask for a reload.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, mpsc};
use std::time::Instant;

#[derive(Clone, Copy, PartialEq)]
pub enum Cause {
    FileChanged,
    /// A key in the window asks for another throw of the dice.
    NextSeed,
    NextLod,
}

/// One reason to reload.
pub struct Wake {
    pub cause: Cause,
    pub at: Instant,
}

/// Wakes the watch.
#[derive(Clone)]
pub struct Trigger {
    sender: mpsc::Sender<Wake>,
    sent: Arc<AtomicUsize>,
}

impl Trigger {
    pub fn new(sender: mpsc::Sender<Wake>) -> Self {
        Self { sender, sent: Arc::default() }
    }

    pub fn file_changed(&self) {
        self.send(Cause::FileChanged);
    }

    #[cfg_attr(not(feature = "viewer"), expect(dead_code, reason = "only the window asks for it"))]
    pub fn next_seed(&self) {
        self.send(Cause::NextSeed);
    }

    #[cfg_attr(not(feature = "viewer"), expect(dead_code, reason = "only the window asks for it"))]
    pub fn next_lod(&self) {
        self.send(Cause::NextLod);
    }

    /// How many wakes all its clones have sent. By this a running load can tell, from any thread,
    /// that it is out of date.
    pub fn sent(&self) -> usize {
        self.sent.load(Ordering::SeqCst)
    }

    fn send(&self, cause: Cause) {
        self.sent.fetch_add(1, Ordering::SeqCst);
        // It fails only when the watch has ended.
        let _ = self.sender.send(Wake { cause, at: Instant::now() });
    }
}
