//! What a facet has within an outline, for a fraction of the time that a general boolean takes.
//!
//! The border of that is the facet's edges where they are within the outline, and the outline's where they are
//! within the facet. So all edges are split where they meet, each piece is kept or dropped by its middle, and the
//! kept ones are joined end to end. Hips run right through the corners of walls, so points that are nearly one are
//! made one first, and an edge is also split at a point that it only nearly meets.

use glam::DVec2;
use polygon::{Polygon, Segment, ring};

use super::facet::crossing;

/// Metres within which two points are one, and a point is on an edge.
pub const SAME_PLACE: f64 = 1e-3;
/// Past this many edges, holding each against every point takes longer than carving.
const MOST_EDGES: usize = 120;

/// From one point to another, by their numbers.
type Piece = [usize; 2];

/// Its lists are used again for each facet, to save allocating them.
#[derive(Default)]
pub struct Overlap {
    /// The outline's edges that come near the facet.
    walls: Vec<Segment>,
    points: Vec<DVec2>,
    /// The points on one edge, each with how far along it is.
    stops: Vec<(f64, usize)>,
    of_facet: Vec<Piece>,
    of_walls: Vec<Piece>,
    kept: Vec<Piece>,
}

impl Overlap {
    /// Finds the border. `None` if that would take too long.
    pub fn find(&mut self, facet: &[DVec2], outline: &Polygon) -> Option<()> {
        let (low, high) = ring::bounds(facet);
        self.walls.clear();
        self.walls.extend(outline.edges().filter(|&wall| reaches(wall, low, high)));
        if self.walls.len() + facet.len() > MOST_EDGES {
            return None;
        }
        self.find_points(facet);
        let Self { walls, points, stops, of_facet, of_walls, kept } = self;
        split(ring::edges(facet), points, stops, of_facet);
        split(walls.iter().copied(), points, stops, of_walls);

        // Where two pieces lie on each other, both have their inside on the left, or there is nothing between them.
        let middle = |[from, to]: Piece| points[from].midpoint(points[to]);
        kept.clear();
        for &[from, to] in of_facet.iter() {
            let is_cancelled = of_facet.contains(&[to, from]) || of_walls.contains(&[to, from]);
            if !is_cancelled && (of_walls.contains(&[from, to]) || outline.contains(middle([from, to]))) {
                kept.push([from, to]);
            }
        }
        for &[from, to] in of_walls.iter() {
            let is_shared = of_facet.contains(&[from, to]) || of_facet.contains(&[to, from]);
            if !is_shared && ring::contains(facet, middle([from, to])) {
                kept.push([from, to]);
            }
        }
        Some(())
    }

    /// The walls' corners come first, so that they stay where they are.
    fn find_points(&mut self, facet: &[DVec2]) {
        let Self { walls, points, .. } = self;
        points.clear();
        let mut add = |point: DVec2| {
            if points.iter().all(|known| known.distance_squared(point) >= SAME_PLACE * SAME_PLACE) {
                points.push(point);
            }
        };
        for corner in walls.iter().flat_map(|wall| [wall.from, wall.to]).chain(facet.iter().copied()) {
            add(corner);
        }
        for edge in ring::edges(facet) {
            let near = walls.iter().filter(|&&wall| reaches(wall, edge.from.min(edge.to), edge.from.max(edge.to)));
            for point in near.filter_map(|&wall| crossing(wall, edge)) {
                add(point);
            }
        }
    }

    pub fn has_rings(&self) -> bool {
        !self.kept.is_empty()
    }

    /// Takes one ring of the border. `None` if it does not close, or touches another.
    pub fn take_ring(&mut self, corners: &mut Vec<DVec2>) -> Option<()> {
        let [first, mut last] = self.kept.pop()?;
        corners.clear();
        corners.push(self.points[first]);
        while last != first {
            corners.push(self.points[last]);
            let next = self.kept.iter().position(|piece| piece[0] == last)?;
            let [from, to] = self.kept.swap_remove(next);
            if self.kept.iter().any(|piece| piece[0] == from || piece[0] == first) {
                return None;
            }
            last = to;
        }
        Some(())
    }
}

/// Whether the box round an edge comes near another.
fn reaches(edge: Segment, low: DVec2, high: DVec2) -> bool {
    edge.from.min(edge.to).cmple(high + SAME_PLACE).all() && edge.from.max(edge.to).cmpge(low - SAME_PLACE).all()
}

/// Lists the pieces of some edges, from each point on them to the next.
fn split(
    edges: impl Iterator<Item = Segment>,
    points: &[DVec2],
    stops: &mut Vec<(f64, usize)>,
    pieces: &mut Vec<Piece>,
) {
    pieces.clear();
    for edge in edges {
        let length = edge.length();
        let direction = (edge.to - edge.from) / length;
        stops.clear();
        for (number, &point) in points.iter().enumerate() {
            let offset = point - edge.from;
            if direction.perp_dot(offset).abs() < SAME_PLACE {
                let along = direction.dot(offset);
                if along > -SAME_PLACE && along < length + SAME_PLACE {
                    stops.push((along, number));
                }
            }
        }
        stops.sort_unstable_by(|one, other| one.0.total_cmp(&other.0));
        pieces.extend(stops.array_windows().map(|[from, to]| [from.1, to.1]));
    }
}
