//! The straight skeleton: the lines along which corners travel as a polygon shrinks to nothing.
//!
//! Let all edges move inward at one speed. Each sweeps out a face, and the faces meet along the
//! skeleton. Lift every point by how far the edges had moved when they reached it, and that is a hipped roof.
//!
//! ```text
//!   +-----------------+
//!   | \             / |
//!   |   +---------+   |
//!   | /             \ |
//!   +-----------------+
//! ```
//!
//! geo-straight-skeleton finds it. On shapes that are nearly degenerate it may hang, or report a wrong
//! result as a success, so its input is cleaned and its output is checked.

use glam::DVec2;

use crate::error::Error;
use crate::polygon::Polygon;
use crate::ring;
use crate::segment::Segment;

/// The grid to which corners are rounded first, in metres, so that what nearly lines up does so exactly.
const GRID: f64 = 0.001;

/// Corners that move the border by less than this many metres are dropped first. It is more than
/// rounding to the grid can bend a straight wall.
const CLEANING_TOLERANCE: f64 = 0.002;

/// The metres by which a point's depth may differ from its distance to its face's edge: a tenth of the grid.
const FLATNESS_TOLERANCE: f64 = 1e-4;

/// The share by which the faces' area may differ from the polygon's, and still be put down to rounding.
const AREA_TOLERANCE: f64 = 1e-6;

/// A polygon divided into one face per edge. It is the plan of a hipped roof.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Skeleton {
    /// The corners of the faces.
    pub points: Vec<DVec2>,
    /// For each point, how far the edges have moved when they reach it.
    pub depths: Vec<f64>,
    /// The points round each face, counter-clockwise. Its edge runs from its last to its first.
    pub faces: Vec<Vec<usize>>,
}

impl Skeleton {
    /// The greatest depth: half the width of the polygon's widest part.
    pub fn depth(&self) -> f64 {
        self.depths.iter().copied().fold(0.0, f64::max)
    }

    /// The edge of the polygon that a face belongs to.
    pub fn edge(&self, face: usize) -> Segment {
        let corners = &self.faces[face];
        Segment::new(self.points[corners[corners.len() - 1]], self.points[corners[0]])
    }

    /// Whether every face is flat and faces up, and together they have the given area.
    fn is_roof_over(&self, area: f64) -> bool {
        let mut covered = 0.0;
        for (index, face) in self.faces.iter().enumerate() {
            let corners: Vec<_> = face.iter().map(|&point| self.points[point]).collect();
            let face_area = ring::signed_area(&corners);
            if face_area <= 0.0 || !self.is_flat(index) {
                return false;
            }
            covered += face_area;
        }
        (covered - area).abs() <= AREA_TOLERANCE * area
    }

    /// Whether each point of a face is as deep as it is far from the face's edge.
    fn is_flat(&self, face: usize) -> bool {
        let edge = self.edge(face);
        let inward = edge.direction().perp();
        self.faces[face].iter().all(|&point| {
            let distance = (self.points[point] - edge.from).dot(inward);
            (distance - self.depths[point]).abs() < FLATNESS_TOLERANCE
        })
    }
}

impl Polygon {
    /// The straight skeleton of the polygon [cleaned](Self::cleaned) to a grid of 1 mm, within
    /// 2 mm. The cleaning is not optional: on corners that nearly line up, the method can loop forever.
    pub fn skeleton(&self) -> Result<Skeleton, Error> {
        let clean = self.cleaned(GRID, CLEANING_TOLERANCE)?;
        let rings: Vec<Vec<_>> =
            clean.rings.iter().map(|corners| corners.iter().map(DVec2::to_array).collect()).collect();
        let found = geo_straight_skeleton::Skeleton::build(&rings).map_err(|_| Error::Skeleton)?;
        let (points, depths) = found.vertices.iter().map(|&[x, y, depth]| (DVec2::new(x, y), depth)).unzip();
        let faces = found.faces.into_iter().map(|face| face.vertices).collect();
        let skeleton = Skeleton { points, depths, faces };
        if skeleton.is_roof_over(clean.area()) { Ok(skeleton) } else { Err(Error::Skeleton) }
    }
}
