//! Union, intersection and difference. Their results may touch themselves at single points.
//!
//! i_overlay does the general work. It rounds corners to a fine grid of its own, so the commonest
//! case, a polygon cut by a small convex one, is clipped here instead, which is exact and quick.

use glam::DVec2;
use i_overlay::core::fill_rule::FillRule;
use i_overlay::core::overlay_rule::OverlayRule;
use i_overlay::float::simplify::SimplifyShape;
use i_overlay::float::single::SingleFloatOverlay;

use crate::polygon::Polygon;
use crate::ring;
use crate::segment::Segment;
use crate::validate::MIN_AREA;

/// Coordinates and distances of this many metres or more are taken for mistakes: a million kilometres.
pub const MAX_COORDINATE: f64 = 1e9;

/// The most corners of a convex window that is clipped by, as each of its edges costs a walk round the ring.
const MAX_WINDOW_CORNERS: usize = 16;

/// A ring as i_overlay takes and gives it.
type Contour = Vec<[f64; 2]>;

impl Polygon {
    /// The polygons, largest first, inside any rings and outside any holes, however those cross.
    /// Corners that are not finite, or further out than a million kilometres, are left out.
    pub fn repair(outlines: &[Vec<DVec2>], holes: &[Vec<DVec2>]) -> Vec<Self> {
        overlay(untangle_each(outlines), untangle_each(holes), OverlayRule::Difference)
    }

    /// All that lies in any of some polygons, largest first.
    pub fn union<'a>(polygons: impl IntoIterator<Item = &'a Self>) -> Vec<Self> {
        fill_positive(polygons.into_iter().flat_map(Self::rings))
    }

    /// All of this that lies in none of some others, largest first.
    pub fn difference<'a>(&self, others: impl IntoIterator<Item = &'a Self>) -> Vec<Self> {
        let others = to_contours(others.into_iter().flat_map(Self::rings));
        overlay(to_contours(&self.rings), others, OverlayRule::Difference)
    }

    /// All that lies in both, largest first.
    pub fn intersection(&self, other: &Self) -> Vec<Self> {
        let (low, high) = self.bounds();
        let (other_low, other_high) = other.bounds();
        if low.cmpge(other_high).any() || other_low.cmpge(high).any() {
            return vec![];
        }
        if let Some(pieces) = self.clip_to_convex(other) {
            return pieces;
        }
        if let Some(pieces) = other.clip_to_convex(self) {
            return pieces;
        }
        overlay(to_contours(&self.rings), to_contours(&other.rings), OverlayRule::Intersect)
    }

    /// The part on the left of a segment's endless line, largest first.
    pub fn left_of(&self, line: Segment) -> Vec<Self> {
        // A rectangle on the line stands in for the half-plane. It is centred on the point of the
        // line nearest to the polygon's middle, and reaches well past the polygon on its other sides.
        let (low, high) = self.bounds();
        let diagonal = low.distance(high);
        let middle = low.midpoint(high);
        let along = line.direction();
        let foot = line.from + along * (middle - line.from).dot(along);
        let start = foot - along * diagonal;
        let end = foot + along * diagonal;
        let leftward = along.perp() * (diagonal + foot.distance(middle));
        self.intersection(&Self { rings: vec![vec![start, end, end + leftward, start + leftward]] })
    }

    /// The intersection by cutting along each edge of a small convex window. `None` unless that
    /// gives at most one piece without holes.
    fn clip_to_convex(&self, window: &Self) -> Option<Vec<Self>> {
        if self.rings.len() > 1 || window.outline().len() > MAX_WINDOW_CORNERS || !window.is_convex() {
            return None;
        }
        let mut corners = self.outline().to_vec();
        for edge in window.edges() {
            let inward = edge.direction().perp();
            let depth = |point: DVec2| (point - edge.from).dot(inward);
            if corners.iter().any(|&corner| depth(corner) < 0.0) {
                corners = ring::clip(&corners, depth)?;
            }
        }
        if ring::signed_area(&corners) > MIN_AREA { Some(vec![Self { rings: vec![corners] }]) } else { Some(vec![]) }
    }
}

/// All that some rings wind round counter-clockwise more often than clockwise, largest first.
pub fn fill_positive<'a>(rings: impl IntoIterator<Item = &'a Vec<DVec2>>) -> Vec<Polygon> {
    to_polygons(to_contours(rings).simplify_shape(FillRule::Positive))
}

fn overlay(subject: Vec<Contour>, clip: Vec<Contour>, rule: OverlayRule) -> Vec<Polygon> {
    to_polygons(subject.overlay(&clip, rule, FillRule::NonZero))
}

/// Contours round all that each ring encloses. Rings are taken one at a time, so that two which run
/// opposite ways do not cancel where they overlap.
fn untangle_each(rings: &[Vec<DVec2>]) -> Vec<Contour> {
    let is_sane = |corner: &&DVec2| corner.abs().cmplt(DVec2::splat(MAX_COORDINATE)).all();
    let mut contours = vec![];
    for corners in rings {
        let contour: Contour = corners.iter().filter(is_sane).map(DVec2::to_array).collect();
        for shape in contour.simplify_shape(FillRule::NonZero) {
            contours.extend(shape);
        }
    }
    contours
}

fn to_contours<'a>(rings: impl IntoIterator<Item = &'a Vec<DVec2>>) -> Vec<Contour> {
    rings.into_iter().map(|corners| corners.iter().map(DVec2::to_array).collect()).collect()
}

/// i_overlay's shapes, each an outline and its holes, as polygons with the largest first.
fn to_polygons(shapes: Vec<Vec<Contour>>) -> Vec<Polygon> {
    let to_ring = |contour: Contour| contour.into_iter().map(DVec2::from).collect();
    let mut polygons: Vec<_> = shapes
        .into_iter()
        .filter(|shape| !shape.is_empty())
        .map(|shape| Polygon { rings: shape.into_iter().map(to_ring).collect() })
        .collect();
    polygons.sort_by(|a, b| b.area().total_cmp(&a.area()));
    polygons
}
