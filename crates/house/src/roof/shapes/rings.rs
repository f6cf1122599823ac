//! Rings of numbered corners. Working on numbers is exact, so nothing here needs a tolerance.

/// A directed edge between two numbered corners, with its face on the left.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Edge {
    pub from: u32,
    pub to: u32,
}

impl Edge {
    /// The same edge, as the face on its other side has it.
    pub fn reversed(self) -> Self {
        Self { from: self.to, to: self.from }
    }
}

/// An edge packed into one integer, which sorts quickly and next to its reverse. From the top bit
/// down: the lower number, 32 bits of the higher, and a bit that is set if it starts at the higher.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct EdgeKey(u64);

impl EdgeKey {
    fn new(Edge { from, to }: Edge) -> Self {
        Self(u64::from(from.min(to)) << 33 | u64::from(from.max(to)) << 1 | u64::from(from > to))
    }

    fn has_same_ends(self, other: Self) -> bool {
        self.0 >> 1 == other.0 >> 1
    }

    fn is_descending(self) -> bool {
        self.0 & 1 == 1
    }

    /// The edge from its lower number to its higher.
    fn ascending(self) -> Edge {
        Edge { from: (self.0 >> 33) as u32, to: (self.0 >> 1) as u32 }
    }
}

/// Each edge of a ring in order, the closing one last.
pub fn ring_edges(ring: &[u32]) -> impl Iterator<Item = Edge> + '_ {
    (0..ring.len()).map(|index| {
        let next = if index + 1 == ring.len() { 0 } else { index + 1 };
        Edge { from: ring[index], to: ring[next] }
    })
}

/// The edges that no reverse edge cancels. Of the edges of faces that fit together, that is their border.
pub fn unmatched(edges: impl Iterator<Item = Edge>) -> Vec<Edge> {
    let mut keys: Vec<EdgeKey> = edges.map(EdgeKey::new).collect();
    keys.sort_unstable();
    let mut left_over = vec![];
    for group in keys.chunk_by(|a, b| a.has_same_ends(*b)) {
        let descending = group.iter().filter(|key| key.is_descending()).count();
        let ascending = group.len() - descending;
        let edge = group[0].ascending();
        let winner = if descending > ascending { edge.reversed() } else { edge };
        left_over.extend(std::iter::repeat_n(winner, ascending.abs_diff(descending)));
    }
    left_over
}

/// Removes repeated corners (`a a`), and excursions that return the way they went (`a b a`).
pub fn drop_spikes(ring: &mut Vec<u32>) {
    let mut index = 0;
    while ring.len() >= 3 && index < ring.len() {
        let next = (index + 1) % ring.len();
        let after_next = (index + 2) % ring.len();
        if ring[index] == ring[next] || ring[index] == ring[after_next] {
            ring.remove(next);
            // That may have been the tip of a longer spike, which starts further back.
            index = index.saturating_sub(2);
        } else {
            index += 1;
        }
    }
}

/// The one ring round two that share some edges. `None` if it would take several rings.
pub fn joined(first: &[u32], second: &[u32]) -> Option<Vec<u32>> {
    let mut edges = unmatched(ring_edges(first).chain(ring_edges(second)));
    let Edge { from: start, to: mut end } = edges.pop()?;
    let mut ring = Vec::with_capacity(edges.len() + 1);
    ring.push(start);
    while end != start {
        ring.push(end);
        let next = edges.iter().position(|edge| edge.from == end)?;
        end = edges.swap_remove(next).to;
    }
    if edges.is_empty() { Some(ring) } else { None }
}
