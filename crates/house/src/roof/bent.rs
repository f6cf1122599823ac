//! Gambrel and mansard: a gabled or hipped roof that is steep low down and shallow higher up.

use crate::surface::{Facet, height_range};

/// Bends facets of 45° to `pitch` degrees up to a knee, and to `ease` times that angle above it.
/// The overhang is shallow too, or it would hang in front of the windows.
pub fn bend(facets: Vec<Facet>, pitch: f64, ease: f64) -> Vec<Facet> {
    let (steep, shallow) = (pitch.to_radians().tan(), (ease * pitch).to_radians().tan());
    // The steep part is at most a storey tall.
    let knee = (0.34 * height_range(&facets)[1]).min(2.6 / steep);
    let bands = [
        (f64::NEG_INFINITY, 0.0, shallow, 0.0),
        (0.0, knee, steep, 0.0),
        (knee, f64::INFINITY, shallow, knee * (steep - shallow)),
    ];
    let mut bent = vec![];
    for Facet { outline, plane } in facets {
        for (from, to, slope, lift) in bands {
            let mut pieces = vec![outline.clone()];
            for (side, height) in [(1.0, from), (-1.0, to)].into_iter().filter(|(_, height)| height.is_finite()) {
                pieces = pieces
                    .iter()
                    .flat_map(|piece| piece.left_of(plane.scaled(side, 0.0).contour(side * height)))
                    .collect();
            }
            bent.extend(pieces.into_iter().map(|outline| Facet { outline, plane: plane.scaled(slope, lift) }));
        }
    }
    bent
}
