//! The ground that is taken.

use polygon::ring;
use rstar::primitives::{GeomWithData, Rectangle};
use rstar::{AABB, RTree};

use super::extent::Quad;

/// Square metres, as [`polygon::Segment::side`] counts, by which boxes that only touch may seem to overlap.
const TOUCHING: f64 = 1e-6;

#[derive(Clone, Debug, Default)]
pub struct Occupied(RTree<GeomWithData<Rectangle<[f64; 2]>, Quad>>);

impl Occupied {
    pub fn add(&mut self, quad: Quad) {
        self.0.insert(GeomWithData::new(Rectangle::from_aabb(envelope(quad)), quad));
    }

    /// Two convex shapes are apart exactly if one lies wholly beyond a side of the other.
    pub fn overlaps(&self, quad: Quad) -> bool {
        let mut near = self.0.locate_in_envelope_intersecting(envelope(quad));
        near.any(|other| !is_beyond_a_side(&quad, &other.data) && !is_beyond_a_side(&other.data, &quad))
    }
}

fn envelope(quad: Quad) -> AABB<[f64; 2]> {
    AABB::from_points(&quad.map(|corner| corner.to_array()))
}

fn is_beyond_a_side(quad: &Quad, of: &Quad) -> bool {
    ring::edges(of).any(|side| quad.iter().all(|&corner| side.side(corner) < TOUCHING))
}
