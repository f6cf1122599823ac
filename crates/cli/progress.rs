//! Shows how far a town has come, on a terminal.

use std::io::{self, IsTerminal, Write};
use std::sync::Mutex;
use std::time::{Duration, Instant};

/// A town that is done sooner than this shows no bar: nobody has had time to wonder.
const FIRST_DRAW_DELAY: Duration = Duration::from_millis(400);
/// The least time between two draws, however fast the reports come.
const REDRAW_INTERVAL: Duration = Duration::from_millis(100);
/// Characters between the brackets.
const BAR_WIDTH: usize = 30;
/// Characters that are blanked at the end: enough for the bar and the words after it.
const LINE_WIDTH: usize = 70;

pub struct ProgressBar {
    is_terminal: bool,
    /// `None` between towns. Reports come from any thread.
    next_draw: Mutex<Option<Instant>>,
}

impl ProgressBar {
    pub fn new() -> Self {
        Self { is_terminal: io::stderr().is_terminal(), next_draw: Mutex::new(None) }
    }

    pub fn update(&self, done: usize, total: usize) {
        if !self.is_terminal {
            return;
        }
        let Ok(mut next_draw) = self.next_draw.lock() else { return };
        if done == total {
            *next_draw = None;
            let _ = write!(io::stderr(), "\r{:LINE_WIDTH$}\r", "");
            return;
        }

        let now = Instant::now();
        let due = *next_draw.get_or_insert(now + FIRST_DRAW_DELAY);
        if now >= due {
            *next_draw = Some(now + REDRAW_INTERVAL);
            let bar = "=".repeat(BAR_WIDTH * done / total.max(1));
            let _ = write!(io::stderr(), "\r[{bar:BAR_WIDTH$}] {done} of {total} buildings");
        }
    }
}
