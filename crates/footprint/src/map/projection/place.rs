//! Places a file's points on the plan, given its units and origin.

use glam::DVec2;

use super::globe::{self, MAX_LATITUDE, TangentPlane};
use crate::map::options::Units;

/// Metres from the origin beyond which the plane no longer stands for the globe.
const REACH: f64 = 1e6;
const METRES_PER_FOOT: f64 = 0.3048;
const METRES_PER_SURVEY_FOOT: f64 = 1200.0 / 3937.0;

pub struct Projection {
    pub units: Units,
    /// Longitude and latitude if the units are global, and else in those units.
    pub origin: DVec2,
    /// Used only with global units.
    plane: TangentPlane,
}

impl Projection {
    pub fn new(units: Units, origin: DVec2) -> Self {
        Self { units, origin, plane: TangentPlane::at_latitude(origin.y) }
    }

    /// The projection whose origin is at a point of the file.
    pub fn centred_on(units: Units, point: DVec2) -> Self {
        Self::new(units, in_terms_of_origin(units, point))
    }

    /// Metres on the plan; `None` for a point that is off the globe or too far away.
    pub fn place(&self, point: DVec2) -> Option<DVec2> {
        let offset = self.offset(point);
        let placed = match self.units {
            Units::Metres => offset,
            Units::Feet => offset * METRES_PER_FOOT,
            Units::SurveyFeet => offset * METRES_PER_SURVEY_FOOT,
            Units::Degrees | Units::WebMercator => self.flatten(offset)?,
        };
        if placed.length_squared() < REACH * REACH { Some(placed) } else { None }
    }

    /// From the origin to a point of the file, in the origin's terms and the short way round the globe.
    #[inline]
    pub fn offset(&self, point: DVec2) -> DVec2 {
        let mut offset = in_terms_of_origin(self.units, point) - self.origin;
        if self.units.is_global() && offset.x.abs() > 180.0 {
            offset.x = (offset.x + 180.0).rem_euclid(360.0) - 180.0;
        }
        offset
    }

    /// Metres on the plane, for an offset in degrees.
    fn flatten(&self, offset: DVec2) -> Option<DVec2> {
        let latitude = self.origin.y + offset.y;
        let located = self.plane.locate(offset.x, latitude);
        // The far side of the globe lies under the origin too, but deep below the plane.
        let is_on_near_side = located.z > -REACH;
        if latitude.abs() <= MAX_LATITUDE && is_on_near_side { Some(located.truncate()) } else { None }
    }
}

/// An origin is in its file's units, except that for Web Mercator it is in degrees.
#[inline]
fn in_terms_of_origin(units: Units, point: DVec2) -> DVec2 {
    if units == Units::WebMercator { globe::from_web_mercator(point) } else { point }
}
