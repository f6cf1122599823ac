//! Shapes made of several faces or triangles: boxes, polygons with holes, and the solids swept from them.

use std::borrow::Cow;

use glam::{DVec2, DVec3};

use crate::axes::{from_plan, uv_axes};
use crate::builder::MeshBuilder;
use crate::error::PolygonError;
use crate::primitive::Primitive;
use crate::triangulate::geometry::{double_area, turn_over};
use crate::triangulate::{triangulate, triangulate_into};

/// The corners of each side of a box, counter-clockwise from outside.
///
/// ```text
///      6-------7
///     /|      /|        w
///    4-------5 |        |  v
///    | 2-----|-3        | /
///    |/      |/         |/
///    0-------1          +---- u
/// ```
const BOX_SIDES: [[usize; 4]; 6] = [[0, 2, 3, 1], [4, 5, 7, 6], [0, 1, 5, 4], [2, 6, 7, 3], [0, 4, 6, 2], [1, 3, 7, 5]];

/// How far a corner may lie off its polygon's plane, as a share of the furthest corner's distance from
/// the origin, or of a metre if that is more. It grows with the distance because rounding does.
const PLANARITY_TOLERANCE: f64 = 1e-5;

/// The way that a ring runs.
#[derive(Clone, Copy, PartialEq)]
enum Winding {
    CounterClockwise,
    Clockwise,
}

impl MeshBuilder {
    /// Adds the closed box spanned by three edges from `corner`. It faces outward in any order.
    pub fn cuboid(&mut self, corner: DVec3, mut u: DVec3, mut v: DVec3, w: DVec3) -> &mut Self {
        // Left-handed edges would turn the box inside out.
        if u.cross(v).dot(w) < 0.0 {
            std::mem::swap(&mut u, &mut v);
        }
        let base = [corner, corner + u, corner + v, corner + u + v];
        let corners: [DVec3; 8] = std::array::from_fn(|i| if i < 4 { base[i] } else { base[i - 4] + w });
        for side in BOX_SIDES {
            self.quad_corners(side.map(|index| corners[index]));
        }
        self
    }

    /// Adds a planar polygon, facing the side from which `outline` runs counter-clockwise. Holes
    /// may run either way. Every corner is kept, so the face meets its neighbours edge to edge.
    pub fn polygon(&mut self, outline: &[DVec3], holes: &[&[DVec3]]) -> Result<&mut Self, PolygonError> {
        let mut corners = outline.to_vec();
        let mut hole_starts = Vec::with_capacity(holes.len());
        for hole in holes {
            hole_starts.push(corners.len());
            corners.extend_from_slice(hole);
        }
        if !corners.iter().all(|corner| corner.is_finite()) {
            return Err(PolygonError::NotFinite);
        }
        let normal = area_vector(outline).try_normalize().ok_or(PolygonError::NoArea)?;
        check_planar(&corners, normal)?;

        // The texture's axes serve as well as any to lay the polygon flat.
        let (u, v) = uv_axes(normal);
        let flat: Vec<_> = corners.iter().map(|corner| DVec2::new(corner.dot(u), corner.dot(v))).collect();
        let triangles = triangulate(&flat, &hole_starts)?;
        Ok(self.face(normal, corners, &triangles))
    }

    /// Adds the closed solid that a planar polygon with holes sweeps out along `direction`.
    pub fn prism(
        &mut self,
        outline: &[DVec3],
        holes: &[&[DVec3]],
        direction: DVec3,
    ) -> Result<&mut Self, PolygonError> {
        // With the solid on the left of every ring, one order of corners makes all sides face out.
        let mut near_rings = vec![wound(outline, Winding::CounterClockwise, direction)];
        near_rings.extend(holes.iter().map(|hole| wound(hole, Winding::Clockwise, direction)));
        let swept = |ring: &Vec<DVec3>| ring.iter().map(|&corner| corner + direction).collect();
        let far_rings: Vec<Vec<DVec3>> = near_rings.iter().map(swept).collect();

        let far_outline = &far_rings[0];
        let far_holes: Vec<_> = far_rings[1..].iter().map(Vec::as_slice).collect();
        self.polygon(far_outline, &far_holes)?;
        self.polygon(&wound(outline, Winding::Clockwise, direction), holes)?;
        for (near, far) in near_rings.iter().zip(&far_rings) {
            for from in 0..near.len() {
                let to = (from + 1) % near.len();
                self.quad_corners([near[from], near[to], far[to], far[from]]);
            }
        }
        Ok(self)
    }

    /// Adds the closed, upright solid on a polygon of the plan, between two heights. `rings` are its
    /// outline and then its holes, in either winding. This is the quick way to a plain building.
    pub fn extrusion(
        &mut self,
        rings: &[impl AsRef<[DVec2]>],
        bottom: f64,
        top: f64,
    ) -> Result<&mut Self, PolygonError> {
        if top <= bottom {
            return Err(PolygonError::NoArea);
        }
        if !(top - bottom).is_finite() {
            return Err(PolygonError::NotFinite);
        }
        let (points, hole_starts) = join_rings(rings);
        let mut triangles = std::mem::take(&mut self.scratch);
        triangulate_into(&points, &hole_starts, &mut triangles)?;

        // Each point is a vertex of both caps, and starts a side of four vertices and two triangles.
        let primitive = self.primitive();
        primitive.reserve(6 * points.len(), 2 * (triangles.len() + points.len()));
        for (normal, height) in [(DVec3::Y, top), (DVec3::NEG_Y, bottom)] {
            primitive.push_face(normal, points.iter().map(|&point| from_plan(point, height)), &triangles);
            turn_over(&mut triangles);
        }
        for (index, ring) in rings.iter().enumerate() {
            let winding = if index == 0 { Winding::CounterClockwise } else { Winding::Clockwise };
            push_upright_sides(primitive, ring.as_ref(), winding, bottom, top);
        }
        self.scratch = triangles;
        Ok(self)
    }
}

/// Perpendicular to a planar ring, and twice its area long.
fn area_vector(ring: &[DVec3]) -> DVec3 {
    ring.windows(2).map(|edge| (edge[0] - ring[0]).cross(edge[1] - ring[0])).sum()
}

/// Checks that all corners lie in the plane through the first with this unit normal.
fn check_planar(corners: &[DVec3], normal: DVec3) -> Result<(), PolygonError> {
    let furthest = corners.iter().fold(1.0, |furthest, corner| corner.length().max(furthest));
    let tolerance = PLANARITY_TOLERANCE * furthest;
    if corners.iter().any(|&corner| (corner - corners[0]).dot(normal).abs() > tolerance) {
        return Err(PolygonError::NotPlanar);
    }
    Ok(())
}

/// A copy of a ring that runs the given way, seen from the side that `direction` points to.
fn wound(ring: &[DVec3], winding: Winding, direction: DVec3) -> Vec<DVec3> {
    let facing = area_vector(ring).dot(direction);
    let runs_other_way = match winding {
        Winding::CounterClockwise => facing < 0.0,
        Winding::Clockwise => facing > 0.0,
    };
    let mut ring = ring.to_vec();
    if runs_other_way {
        ring.reverse();
    }
    ring
}

/// The points of all rings in one list, and the index at which each hole starts in it. A lone
/// outline, as most buildings have, allocates nothing.
#[inline]
fn join_rings(rings: &[impl AsRef<[DVec2]>]) -> (Cow<'_, [DVec2]>, Vec<usize>) {
    if let [outline] = rings {
        return (Cow::Borrowed(outline.as_ref()), vec![]);
    }
    let mut points = vec![];
    let mut hole_starts = vec![];
    for (index, ring) in rings.iter().enumerate() {
        if index > 0 {
            hole_starts.push(points.len());
        }
        points.extend_from_slice(ring.as_ref());
    }
    (Cow::Owned(points), hole_starts)
}

/// Adds an upright quad on each edge of a ring, facing to the right when the ring is run with the
/// given winding.
#[inline]
fn push_upright_sides(primitive: &mut Primitive, ring: &[DVec2], winding: Winding, bottom: f64, top: f64) {
    let given = if double_area(ring) > 0.0 { Winding::CounterClockwise } else { Winding::Clockwise };
    let mut previous = ring[ring.len() - 1];
    for &point in ring {
        let (from, to) = if given == winding { (previous, point) } else { (point, previous) };
        if let Some(along) = (to - from).try_normalize() {
            let corners = [from_plan(from, bottom), from_plan(to, bottom), from_plan(to, top), from_plan(from, top)];
            primitive.push_quad(from_plan(-along.perp(), 0.0), corners);
        }
        previous = point;
    }
}
