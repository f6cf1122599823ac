//! Union, intersection and difference. Their results may touch themselves at single points.

use glam::DVec2;
use i_overlay::core::fill_rule::FillRule;
use i_overlay::core::overlay_rule::OverlayRule;
use i_overlay::float::simplify::SimplifyShape;
use i_overlay::float::single::SingleFloatOverlay;

use crate::{Polygon, Segment, ring};

type Contours = Vec<Vec<[f64; 2]>>;

fn contours<'a>(rings: impl IntoIterator<Item = &'a Vec<DVec2>>) -> Contours {
    rings.into_iter().map(|corners| corners.iter().map(DVec2::to_array).collect()).collect()
}

/// The largest first.
fn polygons(shapes: Vec<Contours>) -> Vec<Polygon> {
    let polygon = |shape: Contours| Polygon {
        rings: shape.into_iter().map(|ring| ring.into_iter().map(DVec2::from).collect()).collect(),
    };
    let mut polygons: Vec<_> = shapes.into_iter().filter(|shape| !shape.is_empty()).map(polygon).collect();
    polygons.sort_by(|a, b| b.area().total_cmp(&a.area()));
    polygons
}

/// All that some rings wind round counter-clockwise more often than clockwise.
pub(crate) fn wound<'a>(rings: impl IntoIterator<Item = &'a Vec<DVec2>>) -> Vec<Polygon> {
    polygons(contours(rings).simplify_shape(FillRule::Positive))
}

impl Polygon {
    /// The polygons, largest first, inside any rings and outside any holes, however those cross.
    /// Corners that are not finite, or further out than a million kilometres, are left out.
    pub fn repair(outlines: &[Vec<DVec2>], holes: &[Vec<DVec2>]) -> Vec<Self> {
        let solid = |rings: &[Vec<DVec2>]| -> Contours {
            let sane = |corner: &&DVec2| corner.abs().cmplt(DVec2::splat(1e9)).all();
            let one = |corners: &Vec<DVec2>| {
                corners.iter().filter(sane).map(DVec2::to_array).collect::<Vec<_>>().simplify_shape(FillRule::NonZero)
            };
            rings.iter().flat_map(one).flatten().collect()
        };
        polygons(solid(outlines).overlay(&solid(holes), OverlayRule::Difference, FillRule::NonZero))
    }

    /// All that lies in any of some polygons, largest first.
    pub fn union<'a>(polygons: impl IntoIterator<Item = &'a Self>) -> Vec<Self> {
        wound(polygons.into_iter().flat_map(Self::rings))
    }

    /// All of this that lies in none of some others, largest first.
    pub fn difference<'a>(&self, others: impl IntoIterator<Item = &'a Self>) -> Vec<Self> {
        let others = contours(others.into_iter().flat_map(Self::rings));
        polygons(contours(&self.rings).overlay(&others, OverlayRule::Difference, FillRule::NonZero))
    }

    /// All that lies in both, largest first.
    pub fn intersection(&self, other: &Self) -> Vec<Self> {
        let ((low, high), (other_low, other_high)) = (self.bounds(), other.bounds());
        if low.cmpge(other_high).any() || other_low.cmpge(high).any() {
            return vec![];
        }
        let general = || {
            polygons(contours(&self.rings).overlay(&contours(&other.rings), OverlayRule::Intersect, FillRule::NonZero))
        };
        self.within_convex(other).or_else(|| other.within_convex(self)).unwrap_or_else(general)
    }

    /// The part on the left of a segment's endless line, largest first.
    pub fn left_of(&self, line: Segment) -> Vec<Self> {
        let (along, (low, high)) = (line.direction(), self.bounds());
        let (reach, middle) = (low.distance(high), low.midpoint(high));
        let foot = line.from + along * (middle - line.from).dot(along);
        let across = along.perp() * (reach + foot.distance(middle));
        let corners = [foot - along * reach, foot + along * reach];
        self.intersection(&Self { rings: vec![vec![corners[0], corners[1], corners[1] + across, corners[0] + across]] })
    }

    /// The intersection by cutting along each edge of a small convex window: exact and quick, but
    /// `None` unless it is at most one piece without holes.
    fn within_convex(&self, window: &Self) -> Option<Vec<Self>> {
        if self.rings.len() > 1 || window.outline().len() > 16 || !window.is_convex() {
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
        Some(if ring::signed_area(&corners) > 1e-12 { vec![Self { rings: vec![corners] }] } else { vec![] })
    }
}
