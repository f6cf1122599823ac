//! Gambrel and mansard: a gabled or hipped roof that is steep low down and shallow higher up.
//!
//! Each facet of 45° is cut into three bands along two lines of equal height, and each band gets a
//! slope of its own. Neighbours are cut at the same heights, so they still meet.
//!
//! ```text
//!                  _.-'  shallow
//!        knee  _.-'
//!             /
//!            /  steep
//!       _.-'|
//!  overhang | wall
//! ```

use polygon::{Polygon, Segment};

use crate::surface::facet::{Facet, height_range, in_plane};

/// The pitch of the shallow part, as a share of that of the steep part.
pub const GAMBREL_EASE: f64 = 0.42;
pub const MANSARD_EASE: f64 = 0.26;
/// The knee lies this share of the way from the wall to the highest ridge, on the plan.
const KNEE_SHARE: f64 = 0.34;
/// Metres that the steep part rises at most: about a storey.
const TALLEST_KNEE: f64 = 2.6;

/// The part of a facet between two distances from the wall, and the slope that it gets.
struct Band {
    from: Option<f64>,
    to: Option<f64>,
    slope: f64,
    /// Metres by which it is lifted to meet the band below.
    lift: f64,
}

/// Bends facets of 45° to `pitch` degrees up to a knee, and to `ease` times that angle above it.
pub fn bend(facets: Vec<Facet>, pitch: f64, ease: f64) -> Vec<Facet> {
    let steep = pitch.to_radians().tan();
    let shallow = (ease * pitch).to_radians().tan();
    let knee = (KNEE_SHARE * height_range(&facets).to).min(TALLEST_KNEE / steep);
    let bands = [
        // The overhang is shallow too, or it would hang in front of the windows.
        Band { from: None, to: Some(0.0), slope: shallow, lift: 0.0 },
        Band { from: Some(0.0), to: Some(knee), slope: steep, lift: 0.0 },
        Band { from: Some(knee), to: None, slope: shallow, lift: knee * (steep - shallow) },
    ];

    let mut bent = vec![];
    for Facet { outline, plane } in facets {
        let upside_down = plane.scaled(-1.0, 0.0);
        for band in &bands {
            let mut pieces = vec![outline.clone()];
            if let Some(from) = band.from {
                pieces = left_of(&pieces, plane.contour(from));
            }
            if let Some(to) = band.to {
                pieces = left_of(&pieces, upside_down.contour(-to));
            }
            bent.extend(in_plane(pieces, plane.scaled(band.slope, band.lift)));
        }
    }
    bent
}

fn left_of(pieces: &[Polygon], line: Segment) -> Vec<Polygon> {
    pieces.iter().flat_map(|piece| piece.left_of(line)).collect()
}
