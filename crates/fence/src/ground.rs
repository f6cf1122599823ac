//! The ground that a fence stands on.

use glam::DVec2;

use crate::error::Error;

/// The caller's height function, checked.
#[derive(Clone, Copy)]
pub struct Ground<'a>(&'a dyn Fn(f64, f64) -> f64);

impl<'a> Ground<'a> {
    pub fn new(height: &'a dyn Fn(f64, f64) -> f64) -> Self {
        Self(height)
    }

    /// The height at a point of the plan.
    #[inline]
    pub fn height(self, DVec2 { x, y }: DVec2) -> Result<f64, Error> {
        let height = (self.0)(x, y);
        if !height.is_finite() {
            return Err(Error::GroundNotFinite { x, y, height });
        }
        Ok(height)
    }
}
