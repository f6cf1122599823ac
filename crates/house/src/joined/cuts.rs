//! Doors and windows as prisms of air.

use polygon::Segment;

use super::obstacles::FLUSH;
use super::volume::Volume;
use crate::carve::prism::{Carving, Fill, Prism, RegionId};
use crate::error::Error;
use crate::opening::OpeningKind;
use crate::plane::Plane;
use crate::roof::description::Roof;
use crate::span::Span;
use crate::walls::bay::Bay;
use crate::walls::layout::Layout;

/// Metres by which a cut passes the faces of a curved wall, whose straight pieces stray from the curve.
const CURVED_OVERCUT: f64 = 0.03;
/// Metres by which it passes any outer face, as a wall that counts as flush may stand that proud.
pub const OVERCUT: f64 = FLUSH + 0.005;
/// Metres by which it passes the inner face, which carving may have moved by its tolerance.
const INNER_OVERCUT: f64 = 0.004;
/// Metres of gable that a window leaves above it.
const UNDER_ROOF: f64 = 0.05;

/// Tells a carving of a volume's arcs, out to past its eaves.
pub fn expect_curves(carving: &mut Carving, volume: &Volume, layout: &Layout) {
    /// Metres, and no round number, so that no wall is likely to lie just there.
    const MARGIN: f64 = 0.537;
    let reach = layout.ply + volume.house.roof.as_ref().map_or(0.0, Roof::widest_overhang) + MARGIN;
    for run in layout.runs.iter().filter(|run| run.arc.is_some()) {
        let spoke = |position: f64| Segment::new(run.point(position, -MARGIN), run.point(position, reach));
        carving.expect_curves(&run.stations().map(spoke).collect::<Vec<_>>());
    }
}

/// Cuts all openings of a layout, to some metres past the outer face.
pub fn add_cuts(carving: &mut Carving, layout: &Layout, overcut: f64) {
    for run in &layout.runs {
        // Openings above each other share their regions.
        let mut regions: Vec<(Span, Span, RegionId)> = Vec::new();
        for hole in layout.holes_of(run) {
            let bay = Bay::new(run, hole, layout.ply);
            let mut depths = if run.arc.is_some() { bay.depth().widened(CURVED_OVERCUT) } else { bay.depth() };
            depths.from -= INNER_OVERCUT;
            depths.to += overcut;
            for &[from, to] in bay.hole.head().array_windows() {
                let piece = Span::new(from.x, to.x);
                let known = regions.iter().find(|(span, known, _)| *span == hole.span() && *known == piece);
                let region = match known {
                    Some(&(_, _, region)) => region,
                    None => carving.ring(&bay.corners(piece, depths)),
                };
                regions.push((hole.span(), piece, region));
                let plane =
                    |start: f64, end: f64| along(&bay, piece, Span::new(layout.base + start, layout.base + end));
                let bottom = plane(bay.hole.bottom_under(from), bay.hole.bottom_under(to));
                carving.add(Prism::new(region, bottom, plane(from.y, to.y), Fill::AIR));
            }
        }
    }
}

/// The plane that goes from one height to another along a piece of a bay.
fn along(bay: &Bay, piece: Span, heights: Span) -> Plane {
    if heights.from == heights.to {
        return Plane::level(heights.from);
    }
    let past_start = Plane::from_eave(Segment::new(bay.point(piece.from, 0.0), bay.point(piece.from, 1.0)));
    past_start.scaled(heights.length() / piece.length(), heights.from)
}

/// Checks that each window in the attic has gable all round it.
pub fn check_attic_windows(volume: &Volume, layout: &Layout) -> Result<(), Error> {
    for run in &layout.runs {
        for hole in layout.holes_of(run).iter().filter(|hole| matches!(hole.opening.kind, OpeningKind::Attic { .. })) {
            for corner in hole.head() {
                let underside = volume.underside_at(run.point(corner.x, layout.ply - FLUSH));
                let room = underside.map_or(0.0, |height| height - volume.heights.to);
                let needed = corner.y - layout.height() + UNDER_ROOF;
                if needed > room {
                    return Err(Error::OpeningAboveGable { opening: hole.id, needed, room });
                }
            }
        }
    }
    Ok(())
}
