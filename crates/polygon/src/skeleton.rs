//! The straight skeleton: the lines along which corners travel as a polygon shrinks to nothing.

use glam::DVec2;

use crate::{Error, Polygon, Segment, ring};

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
            let (face_area, edge) = (ring::signed_area(&corners), self.edge(index));
            let inward = edge.direction().perp();
            let flat =
                |&point: &usize| ((self.points[point] - edge.from).dot(inward) - self.depths[point]).abs() < 1e-4;
            if face_area <= 0.0 || !face.iter().all(flat) {
                return false;
            }
            covered += face_area;
        }
        (covered - area).abs() <= 1e-6 * area
    }
}

impl Polygon {
    /// The straight skeleton of the polygon [cleaned](Self::cleaned) to a grid of 1 mm, within
    /// 2 mm. The cleaning is not optional: on corners that nearly line up, the method can loop forever.
    pub fn skeleton(&self) -> Result<Skeleton, Error> {
        let clean = self.cleaned(0.001, 0.002)?;
        let rings: Vec<Vec<_>> =
            clean.rings.iter().map(|corners| corners.iter().map(DVec2::to_array).collect()).collect();
        let found = geo_straight_skeleton::Skeleton::build(&rings).map_err(|_| Error::Skeleton)?;
        let (points, depths) = found.vertices.iter().map(|&[x, y, depth]| (DVec2::new(x, y), depth)).unzip();
        let skeleton = Skeleton { points, depths, faces: found.faces.into_iter().map(|face| face.vertices).collect() };
        if skeleton.is_roof_over(clean.area()) { Ok(skeleton) } else { Err(Error::Skeleton) }
    }
}
