//! What a caller can choose about reading a map.

use glam::DVec2;

use super::bounds::Bounds;
use crate::crs::Crs;
use crate::error::Error;
use crate::limits;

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

/// How [`read`](crate::read) places a map on the plan.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct ReadOptions {
    /// Default none: as the file's `crs` says; without one, degrees unless they plainly are not.
    pub units: Option<Units>,
    /// The point that becomes (0, 0), in the file's coordinates; for Web Mercator, longitude and
    /// latitude. Default none: the middle of what is built, but plain metres within 20 km of their own
    /// origin stay where they are.
    pub origin: Option<DVec2>,
    /// The system that the map is converted to first, so that it lines up with another whose
    /// [`crs`](crate::Map::crs) this is. `origin` is then in that system. A map in plain metres or
    /// feet has no place on the globe, and is not converted. Default none: the map's own.
    pub plan_crs: Option<Crs>,
    /// Whether to fill in [`Map::features`](crate::Map::features). Default false.
    pub surroundings: bool,
    /// The part that is wanted, in the same terms as `origin`, which is its middle unless given.
    /// Barriers are cut off at it. Features over 100 m from it are dropped, except coastlines, and so
    /// are the notes on what lies outside. Buildings all stay, as their parts may come from another
    /// file: [`Frame::is_within`](crate::Frame::is_within) tells which to keep. Default none: all.
    pub bounds: Option<Bounds>,
}

impl ReadOptions {
    /// The most bytes that a gzip, bzip2 or PBF file may unpack to.
    pub const MAX_UNPACKED: u64 = limits::MAX_UNPACKED;
    /// How many times its own size it may unpack to, once past [`Self::ALWAYS_UNPACKED`].
    pub const MAX_PACKING_RATIO: u64 = limits::MAX_PACKING_RATIO;
    /// Bytes that it may unpack to, however small it is.
    pub const ALWAYS_UNPACKED: u64 = limits::ALWAYS_UNPACKED;

    pub(super) fn check(&self) -> Result<(), Error> {
        if let Some(origin) = self.origin
            && !origin.is_finite()
        {
            return Err(Error::OutOfRange { name: "origin", value: origin.element_sum() });
        }
        Ok(())
    }
}
