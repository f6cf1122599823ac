//! Cuts the plan along segments, and finds the cells within a region.
//!
//! Each cut runs right across the cell that it is in, which keeps cells convex, and is recorded as a
//! fork in a tree (a binary space partition). A later segment goes down the tree to the cells that it
//! touches, and is divided wherever it crosses a fork's line.

use glam::DVec2;
use polygon::Segment;

use super::cells::{CellId, Cells};
use crate::plane::Plane;

/// Metres that are only rounding.
const ROUNDING: f64 = 1e-7;

#[derive(Clone, Copy)]
enum Node {
    Cell(CellId),
    /// The side where `distance` is positive is the node `positive`, and the other is the node after it.
    Fork {
        distance: Plane,
        positive: u32,
    },
}

pub struct Cutter {
    pub cells: Cells,
    tree: Vec<Node>,
    /// The pieces of a segment that are on their way down.
    pending: Vec<(u32, Segment)>,
}

impl Cutter {
    pub fn new(cells: Cells, expected_cells: usize) -> Self {
        let mut tree = Vec::with_capacity(2 * expected_cells);
        tree.push(Node::Cell(1));
        Self { cells, tree, pending: Vec::new() }
    }

    /// Makes sure that no cell lies on both sides of a segment.
    pub fn cut(&mut self, segment: Segment) {
        if segment.length() <= self.cells.tolerance {
            return;
        }
        let distance = Plane::from_eave(segment);
        self.cut_from(0, segment, segment, distance);
        while let Some((node, piece)) = self.pending.pop() {
            self.cut_from(node, piece, segment, distance);
        }
    }

    fn cut_from(&mut self, mut node: u32, mut piece: Segment, whole: Segment, own_distance: Plane) {
        let tolerance = self.cells.tolerance;
        loop {
            let (distance, positive) = match self.tree[node as usize] {
                Node::Fork { distance, positive } => (distance, positive),
                Node::Cell(cell) => return self.split_leaf(node, cell, own_distance),
            };
            let from = distance.at(piece.from);
            let to = distance.at(piece.to);
            // A segment that truly crosses the line has to cut even the thinnest cell on its way.
            let [start, end] = [whole.from, whole.to].map(|end| distance.at(end));
            let margin = if start.max(end) > tolerance && start.min(end) < -tolerance { ROUNDING } else { tolerance };
            let reaches_positive = from.max(to) > margin;
            let reaches_negative = from.min(to) < -margin;
            match (reaches_positive, reaches_negative) {
                // It lies along a cut that is there already.
                (false, false) => return,
                (true, false) => node = positive,
                (false, true) => node = positive + 1,
                (true, true) => {
                    let crossing = piece.from.lerp(piece.to, from / (from - to));
                    let (first, second) = if from > 0.0 { (positive, positive + 1) } else { (positive + 1, positive) };
                    self.pending.push((second, Segment::new(crossing, piece.to)));
                    piece.to = crossing;
                    node = first;
                }
            }
        }
    }

    fn split_leaf(&mut self, node: u32, cell: CellId, distance: Plane) {
        let Some(other) = self.cells.split(cell, distance) else { return };
        self.tree[node as usize] = Node::Fork { distance, positive: self.tree.len() as u32 };
        self.tree.extend([Node::Cell(cell), Node::Cell(other)]);
    }
}

/// The centres of all cells, from west to east, so that those within a box are quickly found.
pub struct Centres(Vec<(DVec2, CellId)>);

impl Centres {
    pub fn new(cells: &Cells) -> Self {
        let mut centres: Vec<_> = (1..cells.count()).map(|cell| (cells.centre(cell), cell)).collect();
        centres.sort_unstable_by(|(a, _), (b, _)| a.x.total_cmp(&b.x));
        Self(centres)
    }

    pub fn within(&self, low: DVec2, high: DVec2) -> impl Iterator<Item = (DVec2, CellId)> {
        let first = self.0.partition_point(|(centre, _)| centre.x < low.x);
        let in_strip = self.0[first..].iter().copied().take_while(move |(centre, _)| centre.x <= high.x);
        in_strip.filter(move |(centre, _)| centre.y >= low.y && centre.y <= high.y)
    }
}
