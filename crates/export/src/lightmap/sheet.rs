//! Where the charts of a mesh lie in its square.

use glam::{DAffine2, DMat2, DVec2};

/// Texels between two charts: one of each that blending reads beyond its edge.
pub const GAP_TEXELS: f64 = 2.0;
/// The share of their square that charts should cover: half, and a little for rounding.
pub const LEAST_COVER: f64 = 0.501;

pub struct Sheet {
    pub texels: u32,
    /// In metres.
    pub side: f64,
    /// From each chart's rectangle to the square, less the half gap along the square's edge.
    pub places: Vec<DAffine2>,
}

impl Sheet {
    /// Where a point of one of the charts is in the unit square.
    pub fn locate(&self, chart: usize, point: DVec2) -> DVec2 {
        self.places[chart].transform_point2(point) / self.side + GAP_TEXELS / 2.0 / f64::from(self.texels)
    }
}

/// Turns a rectangle by some quarters, and puts its lowest corner back at the origin.
pub fn turned(size: DVec2, quarters: usize) -> DAffine2 {
    let x_axis = [DVec2::X, DVec2::Y, DVec2::NEG_X, DVec2::NEG_Y][quarters];
    let turn = DMat2::from_cols(x_axis, x_axis.perp());
    DAffine2::from_mat2_translation(turn, -(turn * size).min(DVec2::ZERO))
}
