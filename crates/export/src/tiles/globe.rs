//! From a model's axes to the Earth's.

use glam::{DMat4, DVec2, DVec3};
use meshbuilder::Geolocation;

/// Metres, at WGS 84's equator.
const RADIUS: f64 = 6_378_137.0;
const SQUARED_ECCENTRICITY: f64 = Geolocation::SQUARED_ECCENTRICITY;

/// From east, north and up on the plan to Earth-centred metres, column by column. Height 0 is on the ellipsoid.
pub fn transform(location: Geolocation) -> [f64; 16] {
    let [longitude, latitude] =
        location.longitude_and_latitude.to_array().map(|angle| DVec2::from_angle(angle.to_radians()));
    let up = (longitude * latitude.x).extend(latitude.y);
    let east = longitude.perp().extend(0.0);
    let normal_length = RADIUS / (1.0 - SQUARED_ECCENTRICITY * latitude.y * latitude.y).sqrt();
    let origin = up * normal_length * DVec3::new(1.0, 1.0, 1.0 - SQUARED_ECCENTRICITY);
    let local = DMat4::from_cols(east.extend(0.0), up.cross(east).extend(0.0), up.extend(0.0), origin.extend(1.0));
    (local * DMat4::from_rotation_z(location.turn.to_radians())).to_cols_array()
}
