//! Builds a heavy scene again at its lower levels, for the window to draw what is far off.
//!
//! It starts once the scene itself is on the screen, has threads of its own, and gives up at the next save. So it delays
//! neither the first picture nor an edit.

use std::path::Path;
use std::sync::mpsc::{self, Receiver, Sender};
use std::time::Instant;

use meshbuilder::{Lod, Model, Variant};
use scene::Loader;
use viewer::Handle;

use crate::arguments::Input;
use crate::report::{milliseconds, say};
use crate::watch::{Reload, Trigger};

/// A scene with fewer triangles is drawn whole.
const HEAVY_TRIANGLES: usize = 200_000;

struct Order {
    full: Model,
    seed: u64,
    /// How many wakes the watch had had. One more makes this out of date.
    wakes: usize,
}

enum Note {
    /// A scene is on its way to the window. A light one has no order.
    Loaded(Option<Order>),
    Shown,
}

#[derive(Clone)]
pub struct Distance {
    notes: Sender<Note>,
}

impl Distance {
    pub fn start(input: &Input, trigger: Trigger, window: Handle) -> Self {
        // The lighter comes first, as that is what a first view is made of. Each keeps what it has built.
        let loaders = [Lod::Shell, Lod::Outside].map(|lod| {
            let mut loader = input.loader();
            loader.set_variant(Variant::default().with_lod(lod));
            loader.on_progress(|_, _| {});
            loader
        });
        let scene = input.input.clone();
        let (notes, receiver) = mpsc::channel();
        std::thread::spawn(move || serve(&receiver, loaders, &scene, &trigger, &window));
        Self { notes }
    }

    /// Has the lower levels of a load built, if it is worth that. A level that the user chose is shown as it is.
    pub fn follow(&self, reload: &Reload) {
        let model = reload.outcome.model.as_ref();
        let heavy = model.filter(|model| reload.lod == Lod::Full && model.triangle_count() >= HEAVY_TRIANGLES);
        let order = |full: &Model| Order { full: full.clone(), seed: reload.outcome.seed, wakes: reload.wakes };
        self.tell(Note::Loaded(heavy.map(order)));
    }

    /// Says that the last load is on the screen, so that the work can begin.
    pub fn shown(&self) {
        self.tell(Note::Shown);
    }

    fn tell(&self, note: Note) {
        // Without the thread, the window goes on drawing all at level 0.
        let _ = self.notes.send(note);
    }
}

fn serve(notes: &Receiver<Note>, mut loaders: [Loader; 2], scene: &Path, trigger: &Trigger, window: &Handle) {
    let mut pool = None;
    let mut waiting = None;
    for note in notes {
        if let Note::Loaded(order) = note {
            waiting = order;
            continue;
        }
        let Some(order) = waiting.take() else { continue };
        let threads = rayon::current_num_threads().div_ceil(2);
        let pool = match pool.get_or_insert_with(|| rayon::ThreadPoolBuilder::new().num_threads(threads).build()) {
            Ok(pool) => pool,
            Err(error) => return say(format!("warning: far things stay at level 0: {error}")),
        };
        let is_outdated = || trigger.sent() > order.wakes;
        for loader in &mut loaders {
            let started = Instant::now();
            let lod = loader.variant().lod;
            loader.set_seed(Some(order.seed));
            let outcome = pool.install(|| loader.load_unless(scene, is_outdated));
            let Some(outcome) = outcome.filter(|_| !is_outdated()) else { break };
            let Some(lower) = outcome.model else {
                say(format!("warning: level {0} cannot be built; `--lod {0}` says why", lod as u8));
                continue;
            };
            if outcome.rebuilt > 0 {
                say(format!("level {} for the distance: {}", lod as u8, milliseconds(started.elapsed())));
            }
            window.send_level(&order.full, lod, lower);
        }
    }
}
