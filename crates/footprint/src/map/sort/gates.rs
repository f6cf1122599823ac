//! Puts gates into the barriers that they stand in.
//!
//! A gate is a corner of its line. Both come from the same numbers in the file, so they are placed
//! alike to the last bit, and can be matched exactly.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::map::content::{Barrier, Gate};
use crate::map::raw::point_key;

/// A gate whose barrier is yet to be found.
pub struct LooseGate {
    pub id: Arc<str>,
    pub gate: Gate,
}

/// Gives each gate to all barriers that have a corner there, and returns the ids of the rest.
pub fn hang(gates: Vec<LooseGate>, barriers: &mut [Barrier]) -> Vec<Arc<str>> {
    if gates.is_empty() {
        return vec![];
    }
    let by_place: FxHashMap<_, _> =
        gates.iter().enumerate().map(|(index, loose)| (point_key(loose.gate.at), index)).collect();
    let mut is_hung = vec![false; gates.len()];
    for barrier in barriers {
        let is_ring = barrier.line.first() == barrier.line.last();
        for &corner in &barrier.line[..barrier.line.len() - usize::from(is_ring)] {
            if let Some(&index) = by_place.get(&point_key(corner)) {
                barrier.gates.push(gates[index].gate.clone());
                is_hung[index] = true;
            }
        }
    }
    gates.into_iter().zip(is_hung).filter(|(_, is_hung)| !is_hung).map(|(loose, _)| loose.id).collect()
}
