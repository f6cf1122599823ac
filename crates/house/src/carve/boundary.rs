//! The faces of one part: *caps*, which lie over a cell, and *strips*, which stand on an edge.
//!
//! Most edges of the plan mean nothing to a part, as the cells on both sides have the same caps. Only
//! the others, the *seams*, are kept. They join the cells into larger *patches*, and a corner that only
//! lies on the way along a straight seam is dropped too.

use std::ops::Range;

use glam::DVec2;
use meshbuilder::PartKind;

use super::cells::{CellId, CornerId, EdgeId};
use super::columns::{Columns, Interface};
use super::prism::{Faces, PaintId};
use crate::plane::Plane;

/// A corner within this many metres of the line between its neighbours is no corner.
const STRAIGHT: f64 = 1e-6;
/// Any direction that no wall is likely to be square to. It tells an edge's two halves apart.
const SKEW: DVec2 = DVec2::new(0.861_372, 0.507_975);

/// The top or bottom of a solid. Over a cell they come in pairs, from the lowest bottom up.
#[derive(Clone, Copy, PartialEq)]
pub struct Cap {
    pub plane: Plane,
    pub paint: PaintId,
}

/// An upright face on a half-edge, with the solid on its left.
#[derive(Clone, Copy, PartialEq)]
pub struct Strip {
    pub bottom: Plane,
    pub top: Plane,
    pub paint: PaintId,
}

/// The solids that are meshed together.
#[derive(Clone, Copy)]
pub struct Tier {
    pub kind: PartKind,
    pub number: u32,
}

/// How far a part's faces are joined.
#[derive(Clone, Copy, PartialEq)]
pub enum Joining {
    Patches,
    /// Every cell stays as it is, which takes more triangles but only convex faces.
    None,
}

/// A half-edge between cells with other caps.
pub struct Seam {
    pub edge: EdgeId,
    strips: Range<usize>,
}

pub struct Boundary {
    /// For each cell, its stretch of `caps`.
    caps_by_cell: Vec<Range<u32>>,
    caps: Vec<Cap>,
    /// Both halves of each, one after the other.
    pub seams: Vec<Seam>,
    /// For each half-edge, its place in `seams`, or [`NO_SEAM`].
    seam_numbers: Vec<u32>,
    strips: Vec<Strip>,
    /// For each corner, whether it is dropped.
    is_on_the_way: Vec<bool>,
}

const NO_SEAM: u32 = u32::MAX;

impl Boundary {
    pub fn new(columns: &mut Columns, part: Tier, joining: Joining) -> Self {
        let cell_count = columns.cells.count();
        let mut boundary = Self {
            caps_by_cell: Vec::with_capacity(cell_count as usize),
            caps: Vec::with_capacity(2 * cell_count as usize),
            seams: Vec::with_capacity(2 * cell_count as usize),
            seam_numbers: Vec::new(),
            strips: Vec::with_capacity(cell_count as usize),
            is_on_the_way: Vec::new(),
        };
        for cell in 0..cell_count {
            boundary.add_caps(columns, part, cell);
        }
        let edges = boundary.find_seams(columns, joining);
        boundary.seam_numbers = vec![NO_SEAM; columns.cells.edges.len()];
        for edge in edges {
            boundary.add_seam(columns, part, edge);
        }
        boundary.is_on_the_way = vec![false; columns.cells.points.len()];
        if joining == Joining::Patches {
            boundary.drop_corners(columns);
        }
        boundary
    }

    pub fn caps(&self, cell: CellId) -> &[Cap] {
        let stretch = &self.caps_by_cell[cell as usize];
        &self.caps[stretch.start as usize..stretch.end as usize]
    }

    pub fn strips(&self, seam: &Seam) -> &[Strip] {
        &self.strips[seam.strips.clone()]
    }

    /// A half-edge's place in [`Self::seams`], if it is one.
    pub fn seam_number(&self, edge: EdgeId) -> Option<usize> {
        let number = self.seam_numbers[edge as usize];
        if number == NO_SEAM { None } else { Some(number as usize) }
    }

    pub fn is_kept(&self, corner: CornerId) -> bool {
        !self.is_on_the_way[corner as usize]
    }

    /// The seam that follows another round the patch on its left.
    pub fn next_seam(&self, columns: &Columns, seam: usize) -> usize {
        let cells = &columns.cells;
        let mut edge = cells.edge(self.seams[seam].edge).next;
        // Turning about the corner ends at the seam's own other half at the latest.
        loop {
            match self.seam_number(edge) {
                Some(next) => return next,
                None => edge = cells.edge(cells.edge(edge).twin).next,
            }
        }
    }

    fn add_caps(&mut self, columns: &Columns, part: Tier, cell: CellId) {
        let first = self.caps.len() as u32;
        let mut below = None;
        for &Interface { plane, above } in columns.column(cell) {
            match (faces(columns, part, below), faces(columns, part, above)) {
                (Some(solid), None) => self.caps.push(Cap { plane, paint: solid.top }),
                (None, Some(solid)) => {
                    self.caps.push(Cap { plane, paint: lining(columns, part, below).unwrap_or(solid.bottom) });
                }
                _ => {}
            }
            below = above;
        }
        self.caps_by_cell.push(first..self.caps.len() as u32);
    }

    /// One half of each seam. A seam over which planes from its two sides cross is split there.
    fn find_seams(&self, columns: &mut Columns, joining: Joining) -> Vec<EdgeId> {
        let mut pending = Vec::with_capacity(columns.cells.count() as usize);
        for (edge, half) in (0..).zip(&columns.cells.edges) {
            if edge > half.twin {
                continue;
            }
            let left = self.caps(half.cell);
            let right = self.caps(columns.cells.edge(half.twin).cell);
            if left != right || (joining == Joining::None && !left.is_empty()) {
                pending.push(edge);
            }
        }
        let mut seams = Vec::with_capacity(pending.len());
        while let Some(edge) = pending.pop() {
            match crossing_over(columns, edge) {
                Some(share) => {
                    columns.cells.split_edge(edge, share);
                    pending.extend([edge, columns.cells.edge(edge).next]);
                }
                None => seams.push(edge),
            }
        }
        seams
    }

    fn add_seam(&mut self, columns: &Columns, part: Tier, edge: EdgeId) {
        let twin = columns.cells.edge(edge).twin;
        for half in [edge, twin] {
            let first = self.strips.len();
            if !self.caps(columns.cells.edge(half).cell).is_empty() {
                self.add_strips(columns, part, half);
            }
            self.seam_numbers[half as usize] = self.seams.len() as u32;
            self.seams.push(Seam { edge: half, strips: first..self.strips.len() });
        }
    }

    /// Goes up both columns beside a half-edge at once, and adds a strip wherever only the left is solid.
    fn add_strips(&mut self, columns: &Columns, part: Tier, edge: EdgeId) {
        let cells = &columns.cells;
        let half = cells.edge(edge);
        let twin = cells.edge(half.twin);
        let from = cells.point(half.from);
        let to = cells.point(twin.from);
        let middle = from.midpoint(to);
        // Both halves must take the planes in the same order. For planes that meet over the edge,
        // that goes by its direction, so that it is the same all along a straight seam.
        let tolerance = columns.height_tolerance();
        let is_forward = (to - from).dot(SKEW) > 0.0;
        let comes_first = |other: Plane, own: Plane| {
            let lead = own.at(middle) - other.at(middle);
            if is_forward { lead > tolerance } else { lead >= -tolerance }
        };

        let mut left = Climb { rest: columns.column(half.cell), current: None };
        let mut right = Climb { rest: columns.column(twin.cell), current: None };
        let first = self.strips.len();
        let mut bottom = Plane::default();
        while let [own, ..] = left.rest {
            let solid = faces(columns, part, left.current);
            let beyond = right.current;
            let top = match right.rest {
                [other, ..] if comes_first(other.plane, own.plane) => right.step(),
                _ => left.step(),
            };
            if let Some(solid) = solid
                && faces(columns, part, beyond).is_none()
                && bottom != top
            {
                let paint = lining(columns, part, beyond).unwrap_or(solid.sides);
                match self.strips[first..].last_mut() {
                    Some(last) if last.top == bottom && last.paint == paint => last.top = top,
                    _ => self.strips.push(Strip { bottom, top, paint }),
                }
            }
            bottom = top;
        }
    }

    /// Marks each corner between just two seams, if those are in line and have the same strips.
    fn drop_corners(&mut self, columns: &Columns) {
        let cells = &columns.cells;
        for seam in 0..self.seams.len() {
            if self.caps_left_of(columns, seam).is_empty() {
                continue;
            }
            let next = self.next_seam(columns, seam);
            // The other half of a seam is its neighbour in the list.
            let is_only_way_on = self.next_seam(columns, next ^ 1) == seam ^ 1;
            let have_same_strips = |a: usize, b: usize| self.strips(&self.seams[a]) == self.strips(&self.seams[b]);
            if !is_only_way_on || !have_same_strips(seam, next) || !have_same_strips(seam ^ 1, next ^ 1) {
                continue;
            }
            let corner = cells.edge(self.seams[next].edge).from;
            let before = cells.point(corner) - cells.point(cells.edge(self.seams[seam].edge).from);
            let after = cells.point(cells.end(self.seams[next].edge)) - cells.point(corner);
            let is_straight = before.perp_dot(after).abs() <= STRAIGHT * (before + after).length();
            if is_straight && before.dot(after) > 0.0 {
                self.is_on_the_way[corner as usize] = true;
            }
        }
    }

    pub fn caps_left_of(&self, columns: &Columns, seam: usize) -> &[Cap] {
        self.caps(columns.cells.edge(self.seams[seam].edge).cell)
    }
}

/// A way up through a column.
struct Climb<'a> {
    /// The interfaces still above.
    rest: &'a [Interface],
    /// The prism that it is in.
    current: Option<u32>,
}

impl Climb<'_> {
    /// Passes the next interface, and returns its plane.
    fn step(&mut self) -> Plane {
        let next = self.rest[0];
        self.rest = &self.rest[1..];
        self.current = next.above;
        next.plane
    }
}

/// A prism's paints, if it is a solid of this part.
fn faces(columns: &Columns, part: Tier, prism: Option<u32>) -> Option<Faces> {
    let fill = &columns.prism(prism)?.fill;
    let (kind, faces) = fill.solid?;
    if kind == part.kind && fill.tier == part.number { Some(faces) } else { None }
}

/// The paint that a prism puts on what faces it. Only walls take it.
fn lining(columns: &Columns, part: Tier, prism: Option<u32>) -> Option<PaintId> {
    if part.kind == PartKind::Walls { columns.prism(prism)?.fill.lining } else { None }
}

/// The share of the way along an edge at which a plane on its left crosses one on its right.
fn crossing_over(columns: &Columns, edge: EdgeId) -> Option<f64> {
    let cells = &columns.cells;
    let half = cells.edge(edge);
    let twin = cells.edge(half.twin);
    let from = cells.point(half.from);
    let to = cells.point(twin.from);
    let tolerance = columns.height_tolerance();
    // Both columns are in order at both ends, so a plane that is wholly below one is below all later ones.
    let mut lefts = columns.column(half.cell);
    let mut rights = columns.column(twin.cell);
    while let ([left, ..], [right, ..]) = (lefts, rights) {
        let gap = left.plane.minus(right.plane);
        let at_start = gap.at(from);
        let at_end = gap.at(to);
        if at_start.min(at_end) < -tolerance && at_start.max(at_end) > tolerance {
            let share = at_start / (at_start - at_end);
            if share.min(1.0 - share) * from.distance(to) > cells.tolerance {
                return Some(share);
            }
        }
        if at_start + at_end < 0.0 {
            lefts = &lefts[1..];
        } else {
            rights = &rights[1..];
        }
    }
    None
}
