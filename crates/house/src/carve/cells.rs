//! A rectangle of the plan, divided into convex cells that share their corners and edges.
//!
//! An edge is two *half-edges*, one for the cell on each side. A cell's half-edges run round it
//! counter-clockwise, each knowing the next. Splitting an edge splits both halves, so no corner ever
//! lies on an edge of a neighbour without being its corner too.

use glam::{DVec2, dvec2};

use crate::plane::Plane;

pub type CornerId = u32;
pub type EdgeId = u32;
pub type CellId = u32;

/// The cell that is all outside the rectangle.
pub const OUTSIDE: CellId = 0;

/// No cut is shorter, and no cell thinner, than this many tolerances, as `f32` could round that away.
const FINEST: f64 = 0.02;

#[derive(Clone, Copy)]
pub struct HalfEdge {
    pub from: CornerId,
    pub next: EdgeId,
    /// The other half, which runs the other way.
    pub twin: EdgeId,
    /// The cell on its left.
    pub cell: CellId,
}

pub struct Cells {
    pub points: Vec<DVec2>,
    pub edges: Vec<HalfEdge>,
    /// One half-edge of each cell.
    first_edges: Vec<EdgeId>,
    /// A corner within this many metres of a cut is on it, so no cell is much narrower.
    pub tolerance: f64,
    /// The cell that is being split: each half-edge, and how far its start is from the cut.
    ring: Vec<(EdgeId, f64)>,
}

impl Cells {
    /// The cell [`OUTSIDE`] and cell 1, with room for about so many more.
    pub fn new(low: DVec2, high: DVec2, tolerance: f64, expected: usize) -> Self {
        let mut points = Vec::with_capacity(2 * expected);
        points.extend([low, dvec2(high.x, low.y), high, dvec2(low.x, high.y)]);
        let mut edges = Vec::with_capacity(6 * expected);
        for side in 0..4 {
            edges.push(HalfEdge { from: side, next: (side + 1) % 4, twin: 4 + side, cell: 1 });
        }
        for side in 0..4 {
            edges.push(HalfEdge { from: (side + 1) % 4, next: 4 + (side + 3) % 4, twin: side, cell: OUTSIDE });
        }
        let mut first_edges = Vec::with_capacity(expected);
        first_edges.extend([4, 0]);
        Self { points, edges, first_edges, tolerance, ring: Vec::with_capacity(32) }
    }

    /// How many cells there are, [`OUTSIDE`] included.
    pub fn count(&self) -> u32 {
        self.first_edges.len() as u32
    }

    pub fn edge(&self, edge: EdgeId) -> HalfEdge {
        self.edges[edge as usize]
    }

    pub fn point(&self, corner: CornerId) -> DVec2 {
        self.points[corner as usize]
    }

    /// The corner at which a half-edge ends.
    pub fn end(&self, edge: EdgeId) -> CornerId {
        self.edge(self.edge(edge).twin).from
    }

    pub fn edges_of(&self, cell: CellId) -> impl Iterator<Item = EdgeId> + Clone {
        let first = self.first_edges[cell as usize];
        std::iter::successors(Some(first), move |&edge| Some(self.edge(edge).next).filter(|&next| next != first))
    }

    pub fn corners_of(&self, cell: CellId) -> impl Iterator<Item = DVec2> + Clone {
        self.edges_of(cell).map(|edge| self.point(self.edge(edge).from))
    }

    /// The centre of a cell's area, which is well inside it however its corners are spread.
    pub fn centre(&self, cell: CellId) -> DVec2 {
        let mut corners = self.corners_of(cell);
        let origin = corners.next().unwrap_or_default();
        let mut previous = DVec2::ZERO;
        let mut double_area = 0.0;
        let mut moment = DVec2::ZERO;
        for corner in corners.map(|corner| corner - origin) {
            let weight = previous.perp_dot(corner).abs();
            double_area += weight;
            moment += (previous + corner) * weight;
            previous = corner;
        }
        origin + moment / (3.0 * double_area.max(f64::MIN_POSITIVE))
    }

    /// Cuts a cell where `distance`, a plane of 45°, is zero. The cell keeps the side where that is
    /// positive, and the other is returned. `None` if the cut does not pass through it.
    pub fn split(&mut self, cell: CellId, distance: Plane) -> Option<CellId> {
        let mut ring = std::mem::take(&mut self.ring);
        ring.clear();
        ring.extend(self.edges_of(cell).map(|edge| (edge, distance.at(self.point(self.edge(edge).from)))));
        let other = self.split_ring(cell, &ring);
        self.ring = ring;
        other
    }

    fn split_ring(&mut self, cell: CellId, ring: &[(EdgeId, f64)]) -> Option<CellId> {
        let tolerance = self.tolerance;
        let start = ring.iter().position(|&(_, distance)| distance > tolerance)?;
        if ring.iter().all(|&(_, distance)| distance >= -tolerance) {
            return None;
        }
        // Going round both ways from one positive corner finds just two places, even in a cell that
        // earlier cuts have left a hair short of convex.
        let count = ring.len();
        let at = |step: usize| ring[(start + step) % count];
        let first_beyond = (1..count).find(|&step| at(step).1 <= tolerance)?;
        let last_beyond = (1..count).rfind(|&step| at(step).1 <= tolerance)?;

        let on_cut = |beyond: usize, positive: usize| {
            let [(beyond_edge, beyond), (positive_edge, positive)] = [at(beyond), at(positive)];
            let [from, to] = [beyond_edge, positive_edge].map(|edge| self.point(self.edge(edge).from));
            if beyond < -tolerance { from.lerp(to, beyond / (beyond - positive)) } else { from }
        };
        let ends = [on_cut(first_beyond, first_beyond - 1), on_cut(last_beyond, last_beyond + 1)];
        let corner = |step: usize| self.point(self.edge(at(step).0).from);
        let sides = [first_beyond..last_beyond + 1, last_beyond + 1..first_beyond + count];
        if sides.into_iter().any(|side| self.is_too_fine(ends, side.map(corner))) {
            return None;
        }

        // The half-edges that end on the cut: one leaves the positive side, and the other the negative.
        let (leaving, before) = at(first_beyond - 1);
        let (_, after) = at(first_beyond);
        if after < -tolerance {
            self.split_edge(leaving, before / (before - after));
        }
        let (last_edge, before) = at(last_beyond);
        let (_, after) = at(last_beyond + 1);
        let returning = if before < -tolerance {
            self.split_edge(last_edge, before / (before - after));
            last_edge
        } else {
            at(last_beyond - 1).0
        };
        Some(self.join_ends(cell, leaving, returning))
    }

    /// Whether a cut between two points would be too short, or leave some corners too close beside it.
    fn is_too_fine(&self, [from, to]: [DVec2; 2], mut corners: impl Iterator<Item = DVec2>) -> bool {
        let least = FINEST * self.tolerance;
        let length = from.distance(to);
        length < least || corners.all(|corner| (to - from).perp_dot(corner - from).abs() < least * length)
    }

    /// Draws an edge between the ends of two half-edges of a cell. The second's side is the new cell.
    fn join_ends(&mut self, cell: CellId, first: EdgeId, second: EdgeId) -> CellId {
        let new_cell = self.count();
        let kept_half = self.edges.len() as EdgeId;
        let new_half = kept_half + 1;
        self.edges.extend([
            HalfEdge { from: self.end(first), next: self.edge(second).next, twin: new_half, cell },
            HalfEdge { from: self.end(second), next: self.edge(first).next, twin: kept_half, cell: new_cell },
        ]);
        self.edges[first as usize].next = kept_half;
        self.edges[second as usize].next = new_half;
        self.first_edges[cell as usize] = kept_half;
        self.first_edges.push(new_half);

        let mut edge = self.edge(new_half).next;
        while edge != new_half {
            self.edges[edge as usize].cell = new_cell;
            edge = self.edge(edge).next;
        }
        new_cell
    }

    /// Puts a corner into an edge, a share of the way along. The half-edge then ends there.
    pub fn split_edge(&mut self, edge: EdgeId, share: f64) {
        let own = self.edge(edge);
        let twin = self.edge(own.twin);
        let corner = self.points.len() as CornerId;
        self.points.push(self.point(own.from).lerp(self.point(twin.from), share));

        let own_rest = self.edges.len() as EdgeId;
        let twin_rest = own_rest + 1;
        self.edges.push(HalfEdge { from: corner, ..own });
        self.edges.push(HalfEdge { from: corner, ..twin });
        self.edges[edge as usize] = HalfEdge { next: own_rest, twin: twin_rest, ..own };
        self.edges[own.twin as usize] = HalfEdge { next: twin_rest, twin: own_rest, ..twin };
    }
}
