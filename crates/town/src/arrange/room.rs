//! The ground that one thing takes, and whether that meets anything else.

use glam::DVec2;
use polygon::{Segment, ring};
use rstar::AABB;

/// By how much things that only touch may seem to overlap: in metres, or in square metres as
/// [`Segment::side`] counts.
pub const TOUCHING: f64 = 1e-6;

/// The corners of a turned rectangle, counter-clockwise.
pub type Quad = [DVec2; 4];

#[derive(Clone, Copy, Debug)]
pub enum Room {
    Box(Quad),
    Circle { centre: DVec2, radius: f64 },
}

impl Room {
    pub fn middle(self) -> DVec2 {
        match self {
            Self::Box(quad) => quad[0].midpoint(quad[2]),
            Self::Circle { centre, .. } => centre,
        }
    }

    pub fn envelope(self, margin: f64) -> AABB<[f64; 2]> {
        let (low, high) = match self {
            Self::Box(quad) => ring::bounds(&quad),
            Self::Circle { centre, radius } => (centre - radius, centre + radius),
        };
        AABB::from_corners((low - margin).to_array(), (high + margin).to_array())
    }

    pub fn overlaps(self, other: Self) -> bool {
        match (self, other) {
            // Two convex shapes are apart exactly if one lies wholly beyond a side of the other.
            (Self::Box(first), Self::Box(second)) => {
                !is_beyond_a_side(&first, &second) && !is_beyond_a_side(&second, &first)
            }
            (Self::Circle { centre, radius }, room) | (room, Self::Circle { centre, radius }) => {
                room.distance(Segment::new(centre, centre)) < radius - TOUCHING
            }
        }
    }

    /// Metres to a line. It is negative if the line runs through it, and not just along its edge.
    pub fn distance(self, line: Segment) -> f64 {
        let quad = match self {
            Self::Box(quad) => quad,
            Self::Circle { centre, radius } => return line.distance(centre) - radius,
        };
        let has_corner_on = |sign: f64| quad.iter().any(|&corner| sign * line.side(corner) > TOUCHING);
        let is_between_corners = line.from == line.to || (has_corner_on(1.0) && has_corner_on(-1.0));
        if is_between_corners && !is_beyond_a_side(&[line.from, line.to], &quad) {
            return f64::NEG_INFINITY;
        }
        let to_side =
            |side: Segment| side.distance(line.from).min(side.distance(line.to)).min(line.distance(side.from));
        ring::edges(&quad).map(to_side).fold(f64::INFINITY, f64::min)
    }

    /// Whether it lies within a ring, without touching that.
    pub fn is_within(self, area: &[DVec2]) -> bool {
        let (point, touches): (DVec2, &dyn Fn(Segment) -> bool) = match self {
            Self::Box(quad) => (quad[0], &move |border| ring::edges(&quad).any(|side| side.touches(border, 0.0))),
            Self::Circle { centre, .. } => (centre, &|border| self.distance(border) <= 0.0),
        };
        ring::contains(area, point) && !ring::edges(area).any(touches)
    }
}

fn is_beyond_a_side(points: &[DVec2], of: &Quad) -> bool {
    ring::edges(of).any(|side| points.iter().all(|&point| side.side(point) < TOUCHING))
}
