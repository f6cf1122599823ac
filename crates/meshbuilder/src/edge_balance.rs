//! Finds the edges along which triangles fail to meet.
//!
//! Two neighbours that face the same way run along their shared edge in opposite directions. Count
//! one direction up and the other down, and every properly shared edge comes to zero. What is left
//! is the border of the surface, and its cracks.

use std::cmp::Ordering;
use std::hash::Hash;

use rustc_hash::FxHashMap;

/// A tally of directed edges between vertices, which are named by numbers of type `V`.
#[derive(Default)]
pub struct EdgeBalance<V> {
    /// For each edge, lower number first: how much more often it was run upward than downward.
    surplus: FxHashMap<(V, V), i32>,
}

impl<V: Copy + Ord + Hash> EdgeBalance<V> {
    #[inline]
    pub fn add_edge(&mut self, from: V, to: V) {
        match from.cmp(&to) {
            Ordering::Less => *self.surplus.entry((from, to)).or_default() += 1,
            Ordering::Greater => *self.surplus.entry((to, from)).or_default() -= 1,
            Ordering::Equal => {}
        }
    }

    #[inline]
    pub fn add_triangle(&mut self, [a, b, c]: [V; 3]) {
        for (from, to) in [(a, b), (b, c), (c, a)] {
            self.add_edge(from, to);
        }
    }

    /// Whether the edge between two vertices was run more often one way than the other.
    #[inline]
    pub fn is_open(&self, a: V, b: V) -> bool {
        self.surplus.get(&(a.min(b), a.max(b))).is_some_and(|&surplus| surplus != 0)
    }

    /// The two ends of every open edge, in no particular order.
    pub fn open_edges(&self) -> impl Iterator<Item = [V; 2]> {
        self.surplus.iter().filter(|&(_, &surplus)| surplus != 0).map(|(&(a, b), _)| [a, b])
    }
}
