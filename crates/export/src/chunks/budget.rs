//! Keeps the draw calls down where squares have many materials.
//!
//! Each material of each square costs a draw call, however little there is of it. If that comes to too many,
//! a square keeps only its commonest materials, and whatever needs another moves to the block round it,
//! where it shares a call with that of other squares. As many are kept as the budget allows.

use std::cmp::Reverse;

use rustc_hash::{FxHashMap, FxHashSet};

use super::load::{Call, Load};
use super::square::Square;

/// Draw calls that even a phone's browser makes with ease. A model that needs no more has no blocks.
const FREE_CALLS: usize = 192;
/// The budget of a larger model, for each of its squares.
const CALLS_PER_SQUARE: usize = 8;

/// Moves some of the loads from their squares to blocks.
pub fn keep_to_budget(loads: &mut [Load]) {
    let ranks = ranks(loads);
    let squares: FxHashSet<Square> = loads.iter().map(|load| load.square).collect();
    let budget = FREE_CALLS.max(CALLS_PER_SQUARE * squares.len());
    let place = |load: &Load, rank: usize, kept: usize| if rank < kept { load.square } else { load.square.block() };
    let calls_keeping = |kept: usize| {
        let mut calls = FxHashSet::default();
        for (load, &rank) in loads.iter().zip(&ranks) {
            calls.extend(load.calls.iter().map(|&call| (place(load, rank, kept), call)));
        }
        calls.len()
    };
    // A square that alone has more than the free calls has nothing to gain from others.
    let most = ranks.iter().max().map_or(0, |rarest| rarest + 1);
    let choices = std::iter::once(most).chain((1..most.min(FREE_CALLS)).rev());
    // If no choice is within the budget, this is the cheapest.
    let kept = choices.min_by_key(|&kept| calls_keeping(kept).max(budget)).unwrap_or(most);
    for (load, rank) in loads.iter_mut().zip(ranks) {
        load.square = place(load, rank, kept);
    }
}

/// For each load, the place of its rarest call among those of its square, from 0 for the commonest.
fn ranks(loads: &[Load]) -> Vec<usize> {
    // A load moves whole, so all of its triangles depend on each of its calls.
    let mut weights = FxHashMap::<(Square, Call), usize>::default();
    for load in loads {
        for &call in &load.calls {
            *weights.entry((load.square, call)).or_default() += load.triangle_count;
        }
    }
    let mut sorted: Vec<_> =
        weights.into_iter().map(|((square, call), weight)| (square, Reverse(weight), call)).collect();
    sorted.sort_unstable();
    let mut ranks = FxHashMap::default();
    for of_square in sorted.chunk_by(|a, b| a.0 == b.0) {
        for (rank, &(square, _, call)) in of_square.iter().enumerate() {
            ranks.insert((square, call), rank);
        }
    }
    loads.iter().map(|load| load.calls.iter().map(|&call| ranks[&(load.square, call)]).max().unwrap_or(0)).collect()
}
