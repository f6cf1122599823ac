//! What a caller can choose about tracing.

use std::ops::RangeInclusive;

use crate::error::Error;
use crate::limits::{self, PIXEL_SIZES};

/// All finite numbers from zero up.
const NOT_NEGATIVE: RangeInclusive<f64> = 0.0..=f64::MAX;

/// Which pixels are buildings.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub enum Ink {
    /// All that stands out from the background, which is the commonest colour along the border.
    #[default]
    Auto,
    /// The darker pixels. Transparent ones count as light.
    Dark,
    /// The lighter pixels. Transparent ones count as dark.
    Light,
    /// Those near one colour.
    Color {
        /// In sRGB.
        rgb: [u8; 3],
        /// How far any channel may differ, from 0 to 1.
        tolerance: f64,
    },
}

/// How the pixels along a border become corners.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub enum Method {
    /// Fits straight walls to a fraction of a pixel, squares those that nearly are, and puts corners
    /// where they meet.
    #[default]
    Fit,
    /// [`moore`](crate::moore) tracing and [`error_sum`](crate::error_sum) simplification.
    /// Corners stay on whole pixels.
    ErrorSum {
        /// The sum of distances in pixels that a wall may leave out. 7 is a fair start.
        threshold: f64,
    },
}

/// How [`trace`](crate::trace()) reads a picture.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct TraceOptions {
    /// Metres along a pixel's side. Default 0.5.
    pub pixel: f64,
    /// Whether a GeoTIFF's own size of pixel takes the place of `pixel`. Default false.
    pub pixel_from_file: bool,
    /// Default: detected.
    pub ink: Ink,
    /// Default: fitted walls.
    pub method: Method,
    /// Specks and pinholes under this many m² are dropped. Default none: under 8 pixels.
    pub least_area: Option<f64>,
}

impl TraceOptions {
    /// The most pixels that a picture may have.
    pub const MAX_PIXELS: u64 = limits::MAX_PIXELS;

    /// Sets the size of a pixel if one is given, and otherwise leaves it to the file.
    pub fn set_pixel(&mut self, given: Option<f64>) {
        self.pixel = given.unwrap_or(self.pixel);
        self.pixel_from_file = given.is_none();
    }

    pub(super) fn check(&self) -> Result<(), Error> {
        check_range("pixel", self.pixel, PIXEL_SIZES)?;
        if let Some(least_area) = self.least_area {
            check_range("least area", least_area, NOT_NEGATIVE)?;
        }
        if let Ink::Color { tolerance, .. } = self.ink {
            check_range("tolerance", tolerance, 0.0..=1.0)?;
        }
        if let Method::ErrorSum { threshold } = self.method {
            check_range("threshold", threshold, NOT_NEGATIVE)?;
        }
        Ok(())
    }
}

impl Default for TraceOptions {
    fn default() -> Self {
        Self { pixel: 0.5, pixel_from_file: false, ink: Ink::Auto, method: Method::Fit, least_area: None }
    }
}

fn check_range(name: &'static str, value: f64, range: RangeInclusive<f64>) -> Result<(), Error> {
    if range.contains(&value) { Ok(()) } else { Err(Error::OutOfRange { name, value }) }
}
