//! Doors and windows as prisms of air.

use polygon::Segment;

use super::obstacles::FLUSH;
use crate::carve::prism::{Carving, Fill, Prism};
use crate::plane::Plane;
use crate::span::Span;
use crate::walls::bay::Bay;
use crate::walls::layout::Layout;

/// Metres by which a cut passes the faces of a curved wall, whose straight pieces stray from the curve.
const CURVED_OVERCUT: f64 = 0.03;
/// Metres by which it passes any outer face, as a wall that counts as flush may stand that proud.
const OVERCUT: f64 = FLUSH + 0.005;

pub fn add_cuts(carving: &mut Carving, layout: &Layout) {
    for run in &layout.runs {
        // Openings above each other share their regions.
        let mut regions: Vec<(Span, Span, _)> = Vec::new();
        for hole in layout.holes_of(run) {
            let bay = Bay::new(run, hole, layout.ply);
            let mut depths = if run.arc.is_some() { bay.depth().widened(CURVED_OVERCUT) } else { bay.depth() };
            depths.to += OVERCUT;
            let bottom = Plane::level(layout.base + hole.low.y);
            // The outline starts and ends with the upright sides. Between them is the head, piece by piece.
            let outline = bay.hole.outline();
            for &[from, to] in outline[1..outline.len() - 1].array_windows() {
                let piece = Span::new(from.x, to.x);
                let known = regions.iter().find(|(span, known, _)| *span == hole.span() && *known == piece);
                let region = match known {
                    Some(&(_, _, region)) => region,
                    None => carving.ring(&bay.corners(piece, depths)),
                };
                regions.push((hole.span(), piece, region));
                let past_start = Plane::from_eave(Segment::new(bay.point(from.x, 0.0), bay.point(from.x, 1.0)));
                let top = past_start.scaled((to.y - from.y) / piece.length(), layout.base + from.y);
                let top = if from.y == to.y { Plane::level(layout.base + from.y) } else { top };
                carving.add(Prism::new(region, bottom, top, Fill::AIR));
            }
        }
    }
}
