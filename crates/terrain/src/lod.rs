//! The ground's lower levels of detail: the same descriptions, with less in them.

use glam::DVec2;
use meshbuilder::Lod;

use crate::cover::{Area, Cover, Road};
use crate::field::HeightField;

/// A terrain keeps this many cells along a side, if it had them.
const FEWEST_CELLS: f64 = 12.0;
/// Metres by which lines may move for each step of coarseness.
const STRAY: f64 = 0.1;
/// Metres to which the corners of an area are rounded.
const GRID: f64 = 0.01;

/// How many times as far apart the ground's points are. Its square is about what the triangles are divided by.
pub fn coarseness(lod: Lod) -> f64 {
    match lod {
        Lod::Full => 1.0,
        Lod::Outside => 3.2,
        _ => 7.1,
    }
}

impl HeightField {
    /// The same ground with a tenth of the triangles at level 1, and a fiftieth at level 2.
    #[must_use]
    pub fn at_lod(&self, lod: Lod) -> Self {
        if lod == Lod::Full {
            return self.clone();
        }
        let cells = (self.cells() / coarseness(lod)).floor().max(self.cells().min(DVec2::splat(FEWEST_CELLS)));
        Self::sample(self.size(), cells, |point| self.height(point))
    }
}

/// A cover below full detail.
pub fn simplified(cover: &Cover, lod: Lod) -> Cover {
    let tolerance = STRAY * coarseness(lod);
    let mut cover = cover.clone();
    match &mut cover {
        Cover::Road(road) => simplify_road(road, lod, tolerance),
        Cover::Patch(patch) => simplify_area(&mut patch.area, tolerance),
        Cover::Water(water) => simplify_area(&mut water.area, tolerance),
    }
    cover
}

/// It has no kerbs, dashes or rounded corners, and at level 2 no rails.
fn simplify_road(road: &mut Road, lod: Lod, tolerance: f64) {
    let Ok(line) = road.centre_line() else { return };
    let simple = line.simplified(tolerance);
    // A ring must stay one.
    if !road.closed || simple.points().len() > 4 {
        road.path = simple.points().to_vec();
        road.smooth = false;
    }
    road.kerb = 0.0;
    road.lanes = 1;
    road.corner_radius = Some(0.0);
    if lod == Lod::Shell && road.gauge.take().is_some() {
        road.is_footpath = true;
    }
}

fn simplify_area(area: &mut Area, tolerance: f64) {
    let tolerance = area.width.map_or(tolerance, |width| tolerance.min(width / 4.0));
    let pieces = area.polygons().unwrap_or_default();
    area.pieces = pieces.into_iter().map(|piece| piece.cleaned(GRID, tolerance).unwrap_or(piece)).collect();
}
