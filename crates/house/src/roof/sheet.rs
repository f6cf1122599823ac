//! The quick way to mesh a roof that stands by itself: its facets, cut to an outline and welded into
//! one sheet. That only works if they fit each other exactly, as most do. The rest are carved.

use glam::{DVec2, DVec3};
use meshbuilder::{MeshBuilder, from_plan};
use polygon::{Polygon, Segment, ring};

use super::facet::{Facet, FacetKind, clipped};
use super::overlap::{Overlap, SAME_PLACE};
use crate::paint::Paint;
use crate::plane::Plane;
use crate::triangles::sound_triangles;

/// Metres within which two corners in one place are at one height.
const SAME_HEIGHT: f64 = 2e-3;
/// Metres by which a corner may be off a line, and still count as on it.
const IN_LINE: f64 = 1e-6;
/// Past this many corners, looking each up among the others takes longer than carving.
const MOST_CORNERS: usize = 600;

struct Face<'a> {
    facet: &'a Facet,
    /// Counter-clockwise, by their places in the sheet.
    corners: Vec<usize>,
    /// By place among its own corners.
    triangles: Vec<[u32; 3]>,
}

pub struct Sheet<'a> {
    /// Each with its height.
    corners: Vec<(DVec2, f64)>,
    faces: Vec<Face<'a>>,
    /// The edges that have a face on their left only.
    border: Vec<[usize; 2]>,
}

/// One of the two sides of a solid.
#[derive(Clone, Copy)]
pub enum Level {
    /// Some metres above the sheet.
    Above(f64),
    At(f64),
}

impl<'a> Sheet<'a> {
    /// `None` unless the facets make a sheet without steps, whose border is the outline.
    pub fn new(facets: &'a [Facet], outline: &Polygon) -> Option<Self> {
        if facets.iter().any(|facet| !matches!(facet.kind, FacetKind::Slope)) {
            return None;
        }
        let mut sheet = Self {
            corners: Vec::with_capacity(16),
            faces: Vec::with_capacity(facets.len()),
            border: Vec::with_capacity(24),
        };
        let mut overlap = Overlap::default();
        let mut ring = Vec::new();
        let is_convex = outline.holes().is_empty() && ring::is_convex(outline.outline());
        for facet in facets {
            if is_convex {
                sheet.add_face(facet, &within_convex(&facet.corners, outline.outline()))?;
                continue;
            }
            overlap.find(&facet.corners, outline)?;
            while overlap.has_rings() {
                overlap.take_ring(&mut ring)?;
                sheet.add_face(facet, &ring)?;
            }
        }
        sheet.drop_corners_in_line();
        for face in 0..sheet.faces.len() {
            sheet.finish_face(face)?;
        }

        let mut length = 0.0;
        for &[from, to] in &sheet.border {
            let edge = Segment::new(sheet.corners[from].0, sheet.corners[to].0);
            if !outline.edges().any(|wall| wall.distance(edge.middle()) < SAME_PLACE) {
                return None;
            }
            length += edge.length();
        }
        let perimeter: f64 = outline.edges().map(Segment::length).sum();
        if (length - perimeter).abs() < SAME_PLACE * sheet.border.len() as f64 { Some(sheet) } else { None }
    }

    fn add_face(&mut self, facet: &'a Facet, points: &[DVec2]) -> Option<()> {
        let mut corners = Vec::with_capacity(points.len());
        for &point in points {
            corners.push(self.weld(point, facet.plane.at(point))?);
        }
        corners.dedup();
        if corners.len() > 1 && corners.first() == corners.last() {
            corners.pop();
        }
        if corners.len() >= 3 {
            self.faces.push(Face { facet, corners, triangles: Vec::new() });
        }
        Some(())
    }

    /// Those at which none of their faces turns.
    fn drop_corners_in_line(&mut self) {
        let mut is_turn = vec![false; self.corners.len()];
        for Face { corners, .. } in &self.faces {
            for (place, &corner) in corners.iter().enumerate() {
                let around = [place + corners.len() - 1, place, place + 1];
                is_turn[corner] |= !is_in_line(around.map(|place| self.corners[corners[place % corners.len()]].0));
            }
        }
        for face in &mut self.faces {
            face.corners.retain(|&corner| is_turn[corner]);
        }
    }

    /// Cuts a face into triangles, and joins it to those before.
    fn finish_face(&mut self, face: usize) -> Option<()> {
        let Face { corners, triangles, .. } = &mut self.faces[face];
        let points: Vec<DVec2> = corners.iter().map(|&corner| self.corners[corner].0).collect();
        if points.len() < 3 || ring::signed_area(&points) <= 0.0 {
            return None;
        }
        for (&from, &to) in corners.iter().zip(corners.iter().cycle().skip(1)) {
            match self.border.iter().position(|&edge| edge == [to, from]) {
                Some(twin) => {
                    self.border.swap_remove(twin);
                }
                None => self.border.push([from, to]),
            }
        }
        *triangles = sound_triangles(&points, &[])?;
        Some(())
    }

    /// `None` at a step.
    fn weld(&mut self, point: DVec2, height: f64) -> Option<usize> {
        let known = self.corners.iter().position(|(known, _)| known.distance_squared(point) < SAME_PLACE * SAME_PLACE);
        match known {
            Some(place) if (self.corners[place].1 - height).abs() < SAME_HEIGHT => Some(place),
            None if self.corners.len() < MOST_CORNERS => {
                self.corners.push((point, height));
                Some(self.corners.len() - 1)
            }
            _ => None,
        }
    }

    /// The height of its lowest corner.
    pub fn lowest(&self) -> f64 {
        self.corners.iter().map(|&(_, height)| height).fold(f64::INFINITY, f64::min)
    }

    /// Adds the solid from a level up to some metres above the sheet, which must nowhere meet. `skin` is
    /// the paint of a facet's top, and `body` that of all else.
    pub fn add_solid(
        &self,
        builder: &mut MeshBuilder,
        bottom: Level,
        lift: f64,
        skin: impl Fn(&'a Facet) -> Paint<'a>,
        body: Paint,
    ) {
        let low = |corner: usize| {
            let (point, height) = self.corners[corner];
            match bottom {
                Level::Above(metres) => from_plan(point, height + metres),
                Level::At(level) => from_plan(point, level),
            }
        };
        let high = |corner: usize| from_plan(self.corners[corner].0, self.corners[corner].1 + lift);
        let mut points: Vec<DVec3> = Vec::new();
        let mut turned_over: Vec<[u32; 3]> = Vec::new();
        for Face { facet, corners, triangles } in &self.faces {
            let normal = facet.plane.normal();
            points.clear();
            points.extend(corners.iter().map(|&corner| high(corner)));
            skin(facet).add_cap(builder, facet.plane, normal, &points, triangles);

            points.clear();
            points.extend(corners.iter().map(|&corner| low(corner)));
            turned_over.clear();
            turned_over.extend(triangles.iter().map(|&[a, b, c]| [a, c, b]));
            let downward = if matches!(bottom, Level::At(_)) { DVec3::NEG_Y } else { -normal };
            body.add_cap(builder, facet.plane, downward, &points, &turned_over);
        }
        for &[from, to] in &self.border {
            let edge = Segment::new(self.corners[from].0, self.corners[to].0);
            body.add_side(builder, edge, &[low(from), low(to), high(to), high(from)], &[[0, 1, 2], [0, 2, 3]]);
        }
    }
}

/// Whether a point is on the way from the one before it to the one after.
fn is_in_line([before, point, after]: [DVec2; 3]) -> bool {
    let way = after - before;
    (point - before).dot(after - point) > 0.0
        && way.perp_dot(point - before).powi(2) < IN_LINE * IN_LINE * way.length_squared()
}

/// Most outlines are convex, and for those it is enough to cut a facet back to each wall in turn.
fn within_convex(facet: &[DVec2], outline: &[DVec2]) -> Vec<DVec2> {
    let mut kept = facet.to_vec();
    for inward in ring::edges(outline).map(Plane::from_eave) {
        if kept.iter().any(|&corner| inward.at(corner) < -IN_LINE) {
            kept = clipped(&kept, inward);
        }
    }
    kept
}
