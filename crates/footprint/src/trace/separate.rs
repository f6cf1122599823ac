//! Keeps fitted outlines from overlapping: a sharpened corner can reach into a neighbour.

use polygon::Polygon;
use rayon::prelude::*;
use rstar::primitives::{GeomWithData, Rectangle};
use rstar::{AABB, RTree};

/// Pixels kept between two outlines, so that rounding their corners cannot bring them together.
const GAP: f64 = 0.04;
/// A change of area that is only the rounding of a boolean operation: this many square pixels,
/// plus this share of the area.
const AREA_NOISE: f64 = 1e-4;
const RELATIVE_AREA_NOISE: f64 = 1e-9;

/// Cuts from each outline what a smaller one covers.
pub fn separate(outlines: &[Polygon]) -> Vec<Polygon> {
    let neighbourhood = Neighbourhood::new(outlines);
    (0..outlines.len()).into_par_iter().filter_map(|index| neighbourhood.trimmed(index)).collect()
}

/// Outlines that can be looked up by place.
struct Neighbourhood<'a> {
    outlines: &'a [Polygon],
    areas: Vec<f64>,
    /// The envelope of each outline, with its index.
    tree: RTree<GeomWithData<Rectangle<[f64; 2]>, usize>>,
}

impl<'a> Neighbourhood<'a> {
    fn new(outlines: &'a [Polygon]) -> Self {
        let entry = |(index, outline)| GeomWithData::new(Rectangle::from_aabb(envelope(outline)), index);
        let tree = RTree::bulk_load(outlines.iter().enumerate().map(entry).collect());
        Self { outlines, areas: outlines.iter().map(Polygon::area).collect(), tree }
    }

    /// The largest piece of an outline that its smaller neighbours leave.
    fn trimmed(&self, index: usize) -> Option<Polygon> {
        let outline = &self.outlines[index];
        let mut obstacles = vec![];
        for neighbour in self.tree.locate_in_envelope_intersecting(envelope(outline)) {
            if self.is_smaller(neighbour.data, index) {
                obstacles.extend(self.outlines[neighbour.data].offset(GAP));
            }
        }
        if obstacles.is_empty() {
            return Some(outline.clone());
        }

        let pieces = outline.difference(&obstacles);
        // An outline that lost nothing keeps its exact corners.
        if let [piece] = pieces.as_slice()
            && self.is_whole(piece, index)
        {
            return Some(outline.clone());
        }
        pieces.into_iter().next()
    }

    /// Of two with the same area, the earlier counts as smaller, so that only one gives way.
    fn is_smaller(&self, one: usize, other: usize) -> bool {
        (self.areas[one], one) < (self.areas[other], other)
    }

    fn is_whole(&self, piece: &Polygon, index: usize) -> bool {
        let area = self.areas[index];
        piece.corners().count() <= self.outlines[index].corners().count()
            && (piece.area() - area).abs() < AREA_NOISE + RELATIVE_AREA_NOISE * area
    }
}

fn envelope(outline: &Polygon) -> AABB<[f64; 2]> {
    let (low, high) = outline.bounds();
    AABB::from_corners((low - GAP).to_array(), (high + GAP).to_array())
}
