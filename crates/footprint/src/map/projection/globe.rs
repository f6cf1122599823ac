//! The shape of the Earth, and a plane that touches it.
//!
//! A town is so small beside the Earth that it can be laid flat on the plane that touches the globe
//! at its middle. Each place is turned into a point in space, and dropped straight onto that plane.
//!
//! ```text
//!               origin      x
//!     ------------+---------+---   the plane
//!         . - '   |   ' - . |
//!      .'         |         o      a place
//!     /           |           \
//! ```

use glam::{DVec2, DVec3, dvec2};

/// WGS 84: the equator's radius in metres, and the square of the eccentricity.
const RADIUS: f64 = 6_378_137.0;
const ECCENTRICITY_SQUARED: f64 = 0.006_694_379_990_14;

/// Degrees east or west up to which a longitude is believed, as some files count from 0 to 360.
const MAX_LONGITUDE: f64 = 360.0;
pub const MAX_LATITUDE: f64 = 90.0;
/// Degrees, about 22 km of latitude, past which a feature is too wide to be a thing in a town.
pub const MAX_FEATURE_DEGREES: f64 = 0.2;

/// Metres from the origin beyond which the plane no longer stands for the globe.
pub const REACH: f64 = 1e6;

/// Whether a point cannot be a longitude and latitude.
pub fn is_off_the_globe(point: DVec2) -> bool {
    point.x.abs() > MAX_LONGITUDE || point.y.abs() > MAX_LATITUDE
}

/// Longitude and latitude, from the metres of Web Mercator.
pub fn from_web_mercator(point: DVec2) -> DVec2 {
    let longitude = point.x / RADIUS;
    let latitude = (point.y / RADIUS).sinh().atan();
    dvec2(longitude.to_degrees(), latitude.to_degrees())
}

/// The plane that touches the globe at some latitude on longitude 0. The globe is the same all
/// round, so longitudes can be counted from any place, and east is then always the y of space.
pub struct TangentPlane {
    origin: DVec3,
    north: DVec3,
    up: DVec3,
}

impl TangentPlane {
    pub fn at_latitude(latitude: f64) -> Self {
        let (sin, cos) = latitude.to_radians().sin_cos();
        Self { origin: in_space(0.0, latitude), north: DVec3::new(-sin, 0.0, cos), up: DVec3::new(cos, 0.0, sin) }
    }

    /// A place in metres east and north of where the plane touches; `None` if it is off the globe or
    /// out of sight.
    #[inline]
    pub fn flatten(&self, longitude: f64, latitude: f64) -> Option<DVec2> {
        let away = in_space(longitude, latitude) - self.origin;
        // The far side of the globe lies under the origin too, but deep below the plane.
        let is_on_near_side = away.dot(self.up) > -REACH;
        if latitude.abs() <= MAX_LATITUDE && is_on_near_side { Some(dvec2(away.y, away.dot(self.north))) } else { None }
    }

    /// The longitude and latitude straight under a point of the plane; `None` if that misses the globe.
    pub fn unflatten(&self, point: DVec2) -> Option<DVec2> {
        // Stretched along its axis the globe is a ball, and the depth is where a line meets that.
        let stretch = DVec3::new(1.0, 1.0, (1.0 - ECCENTRICITY_SQUARED).sqrt().recip());
        let above = self.origin + DVec3::Y * point.x + self.north * point.y;
        let start = above * stretch;
        let up = self.up * stretch;
        let excess = start.length_squared() - RADIUS * RADIUS;
        let depth = excess / (start.dot(up) + (start.dot(up).powi(2) - up.length_squared() * excess).sqrt());
        let place = above - self.up * depth;
        let latitude = place.z.atan2((1.0 - ECCENTRICITY_SQUARED) * place.truncate().length());
        let degrees = dvec2(place.y.atan2(place.x).to_degrees(), latitude.to_degrees());
        if degrees.is_finite() { Some(degrees) } else { None }
    }
}

/// Metres from the Earth's centre: x towards longitude 0, y towards 90° east, and z to the north pole.
fn in_space(longitude: f64, latitude: f64) -> DVec3 {
    let (sin_longitude, cos_longitude) = longitude.to_radians().sin_cos();
    let (sin, cos) = latitude.to_radians().sin_cos();
    // Straight down from the surface, this is how far it is to the Earth's axis.
    let normal_radius = RADIUS / (1.0 - ECCENTRICITY_SQUARED * sin * sin).sqrt();
    DVec3::new(cos * cos_longitude, cos * sin_longitude, (1.0 - ECCENTRICITY_SQUARED) * sin) * normal_radius
}
