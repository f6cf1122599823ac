//! What a caller can choose about reading a map.

use glam::DVec2;

use crate::error::Error;

/// What a file's coordinates count in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Units {
    /// Longitude and latitude.
    Degrees,
    /// Metres east and north.
    Metres,
    /// International feet, of 0.3048 m.
    Feet,
    /// US survey feet, of 1200/3937 m.
    SurveyFeet,
    /// Web Mercator (EPSG:3857), whose metres are true only on the equator.
    WebMercator,
}

impl Units {
    /// Whether coordinates name places on the globe, and not on a plane.
    pub(super) fn is_global(self) -> bool {
        matches!(self, Self::Degrees | Self::WebMercator)
    }
}

/// How [`read`](crate::read) places a map on the plan.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct ReadOptions {
    /// Default none: as the file's `crs` says; without one, degrees unless they plainly are not.
    pub units: Option<Units>,
    /// The point that becomes (0, 0), in the file's coordinates; for Web Mercator, longitude and
    /// latitude. Default none: the middle of the data, but plain metres within 20 km of their own
    /// origin stay where they are.
    pub origin: Option<DVec2>,
}

impl ReadOptions {
    pub(super) fn check(&self) -> Result<(), Error> {
        if let Some(origin) = self.origin
            && !origin.is_finite()
        {
            return Err(Error::OutOfRange { name: "origin", value: origin.element_sum() });
        }
        Ok(())
    }
}
