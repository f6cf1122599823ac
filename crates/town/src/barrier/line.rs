//! Where a barrier runs, and what it stands on.

use glam::DVec2;
use polygon::Segment;
use terrain::LocalGround;

/// Metres within which two points of a line are one: posts any nearer would collide.
pub const SHORTEST_RUN: f64 = 0.25;
/// Metres that a block reaches into level ground, and into a terrain, which may sag under it.
const SUNK_ON_LEVEL: f64 = 0.05;
const SUNK_ON_TERRAIN: f64 = 0.5;

/// A stretch of a barrier on its own plan.
pub struct Line {
    pub points: Vec<DVec2>,
    pub is_ring: bool,
}

impl Line {
    /// `None` if it is too short.
    pub fn new(points: &[DVec2], origin: DVec2) -> Option<Self> {
        let mut points: Vec<DVec2> = points.iter().map(|&point| point - origin).collect();
        let was_ring = points.len() > 3 && points.first() == points.last();
        points.dedup_by(|next, kept| next.distance(*kept) < SHORTEST_RUN);
        // A small ring may have lost corners, and be one no more.
        let is_ring = was_ring && points.len() > 3;
        if points.len() < 2 { None } else { Some(Self { points, is_ring }) }
    }
}

pub fn runs(line: &[DVec2]) -> impl Iterator<Item = Segment> {
    line.array_windows().map(|&[from, to]| Segment::new(from, to))
}

/// What a barrier stands on, with heights that count from the barrier's own origin.
pub struct Footing<'a> {
    pub ground: LocalGround<'a>,
    /// The height of the ground at that origin.
    pub level: f64,
    pub lift: f64,
}

impl Footing<'_> {
    pub fn height(&self, point: DVec2) -> f64 {
        self.ground.height(point) - self.level
    }

    /// Metres that a wall reaches below it.
    pub fn sunk(&self) -> f64 {
        if self.lift > 0.0 {
            0.0
        } else if self.ground.has_terrain() {
            SUNK_ON_TERRAIN
        } else {
            SUNK_ON_LEVEL
        }
    }
}
