//! What makes a layout good, and what rules it out.
//!
//! A layout has one number, its cost, and lower is better. Matters of taste add a little each: a room
//! of the wrong size, an extra corner, a bedroom far from the hall. A broken rule adds a large step,
//! and on top of that an amount that says how badly it is broken. That slope is what lets polishing
//! mend a fault, as a wall that moves the right way pays off before the fault is gone.
//!
//! ```text
//! cost |          ..--''
//!      |    ..--''          how badly
//!      |   |                the step
//!      |___|______________
//!       kept   broken ->
//! ```
//!
//! The cost has two parts. [`shape`] judges each space by itself, and [`circulation`] how the spaces
//! lie to each other. When a wall slides, only the few shapes that it changed are judged again.

mod circulation;
mod shape;
mod survey;
mod tally;

use crate::bits::{self, indices};
use crate::brief::Brief;
use crate::cells::Cells;
use crate::fault::Fault;
use circulation::Adjacency;
pub use circulation::MOST_SPACES;

/// More than the order in which costs are added can change their sum.
const ROUNDING: f64 = 1e-6;

/// A shape for each space of a brief, with what has been worked out about them.
#[derive(Clone)]
pub struct Layout {
    pub shapes: Vec<Cells>,
    pub scores: Scores,
}

impl Layout {
    pub fn new(brief: &Brief, shapes: Vec<Cells>) -> Self {
        let blank = Scores::default();
        let scores = blank.updated(brief, &shapes, brief.all_spaces(), f64::INFINITY).unwrap_or(blank);
        Self { shapes, scores }
    }

    /// Takes other shapes in place of its own, if they cost less.
    pub fn keep_better(&mut self, brief: &Brief, shapes: Vec<Cells>) {
        if let Some(scores) = Scores::default().updated(brief, &shapes, brief.all_spaces(), self.cost()) {
            *self = Self { shapes, scores };
        }
    }

    pub fn cost(&self) -> f64 {
        self.scores.total
    }

    /// Every rule that it breaks. They come from the code that sets the cost, so the two agree.
    pub fn faults(&self, brief: &Brief) -> Vec<Fault> {
        let mut faults = vec![];
        for (index, cells) in self.shapes.iter().enumerate() {
            shape::cost(brief, index, cells, |fault| faults.push(fault));
        }
        circulation::cost(brief, &self.shapes, &self.scores.adjacency, |fault| faults.push(fault));
        faults
    }
}

/// A layout's cost, with the parts of it that outlast a change to other shapes.
#[derive(Clone, Copy, Default)]
pub struct Scores {
    shape_costs: [f64; MOST_SPACES],
    adjacency: Adjacency,
    total: f64,
}

impl Scores {
    /// The scores once a set of shapes has changed; `None` unless their total is under `to_beat`.
    pub fn updated(mut self, brief: &Brief, shapes: &[Cells], changed: u64, to_beat: f64) -> Option<Self> {
        // No cost is negative, so a change that has lost on the way needs no more work.
        let mut least: f64 = indices(brief.all_spaces() & !changed).map(|index| self.shape_costs[index]).sum();
        for index in indices(changed) {
            self.shape_costs[index] = shape::cost(brief, index, &shapes[index], ignore);
            least += self.shape_costs[index];
            if least > to_beat + ROUNDING {
                return None;
            }
        }
        let shapes_cost: f64 = self.shape_costs[..shapes.len()].iter().sum();

        for a in indices(changed) {
            for b in 0..shapes.len() {
                // If both have changed, the pair is measured once.
                if b < a || !bits::has(changed, b) {
                    self.adjacency.set(a, b, has_wall_for_door(brief, &shapes[a], &shapes[b]));
                }
            }
        }
        self.total = shapes_cost + circulation::cost(brief, shapes, &self.adjacency, ignore);
        if self.total < to_beat { Some(self) } else { None }
    }
}

#[inline]
fn has_wall_for_door(brief: &Brief, a: &Cells, b: &Cells) -> bool {
    let mut found = false;
    a.visit_contacts(b, |axis, run| found |= brief.grid.length(axis, run) >= brief.wall_for_door);
    found
}

/// Stands in for a list of faults where only the cost matters.
#[inline]
fn ignore(_: Fault) {}
