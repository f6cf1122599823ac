//! Keeps fitted outlines from overlapping: a sharpened corner can reach into a neighbour.

use polygon::Polygon;
use rayon::prelude::*;
use rstar::primitives::{GeomWithData, Rectangle};
use rstar::{AABB, RTree};

/// Pixels kept between two outlines, so that rounding their corners cannot bring them together.
const GAP: f64 = 0.04;

/// Cuts from each outline what a smaller one covers.
pub fn separate(outlines: Vec<Polygon>) -> Vec<Polygon> {
    let envelope = |outline: &Polygon| {
        let (low, high) = outline.bounds();
        AABB::from_corners((low - GAP).to_array(), (high + GAP).to_array())
    };
    let boxes = outlines
        .iter()
        .enumerate()
        .map(|(index, outline)| GeomWithData::new(Rectangle::from_aabb(envelope(outline)), index));
    let (tree, areas) = (RTree::bulk_load(boxes.collect()), outlines.iter().map(Polygon::area).collect::<Vec<_>>());
    let trim = |(index, outline): (usize, &Polygon)| {
        let smaller = tree
            .locate_in_envelope_intersecting(envelope(outline))
            .filter(|other| (areas[other.data], other.data) < (areas[index], index));
        let near: Vec<Polygon> = smaller.flat_map(|other| outlines[other.data].offset(GAP)).collect();
        let rest = if near.is_empty() { vec![] } else { outline.difference(&near) };
        // An outline that lost nothing keeps its exact corners.
        let untouched = near.is_empty()
            || matches!(&rest[..], [only] if only.corners().count() <= outline.corners().count() && (only.area() - areas[index]).abs() < 1e-4 + 1e-9 * areas[index]);
        if untouched { Some(outline.clone()) } else { rest.into_iter().next() }
    };
    outlines.par_iter().enumerate().filter_map(trim).collect()
}
