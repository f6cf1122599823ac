//! The edge of a roof, seen from above.

use polygon::{Polygon, Segment};

use crate::roof::description::Roof;

/// Metres by which eaves are simplified at least.
const NOISE: f64 = 0.002;
/// Eaves leave out a kink that is this many times smaller than their overhang, which hides that,
/// up to a kink of some metres. It would crease the roof above it.
const OVERHANG_PER_KINK: f64 = 15.0;
const LARGEST_HIDDEN_KINK: f64 = 0.03;

/// The walls grown by the same overhang all round.
pub fn even(walls: &Polygon, overhang: f64) -> Option<Polygon> {
    let tolerance = (overhang / OVERHANG_PER_KINK).clamp(NOISE, LARGEST_HIDDEN_KINK);
    let grown = if overhang > 0.0 { walls.offset(overhang).into_iter().next()? } else { walls.clone() };
    // Where a notch has only just not closed, simplifying would make its sides touch.
    grown.cleaned(0.0, tolerance).ok().or_else(|| close_notches(&grown, tolerance))
}

/// Growing and shrinking again fills all that is narrower than the way there and back.
fn close_notches(polygon: &Polygon, tolerance: f64) -> Option<Polygon> {
    let grown = polygon.offset(2.0 * tolerance).into_iter().next()?;
    grown.loosened(tolerance).into_iter().next()
}

/// The overhang of each wall, by its number.
pub fn overhangs(roof: &Roof, walls: &Polygon, is_gable: impl Fn(Segment) -> bool) -> Vec<f64> {
    let own = |wall: Segment| if is_gable(wall) { roof.overhang_front } else { roof.overhang_side };
    let mut overhangs: Vec<f64> = walls.edges().map(own).collect();
    for &point in &roof.party_walls {
        let (wall, _) = walls.nearest_edge(point);
        overhangs[wall] = 0.0;
    }
    overhangs
}

/// The eaves of a roof whose facets reach past them.
pub fn without_gables(roof: &Roof, walls: &Polygon) -> Option<Polygon> {
    if roof.overhang_side == 0.0 {
        return Some(walls.clone());
    }
    if roof.party_walls.is_empty() {
        return even(walls, roof.overhang_side);
    }
    let overhangs = overhangs(roof, walls, |_| false);
    walls.offset_edges(|wall| overhangs[wall]).into_iter().next()
}
