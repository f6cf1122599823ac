//! Measures a system's units on the ground.
//!
//! A national grid is true to a part in a thousand, and is taken at its word. Mercator, or a grid for a whole
//! continent, may be far off. To tell which, a short step along each axis is taken to the globe and measured there.

use glam::{DMat2, DVec2, dvec2};
use proj4rs::Proj;

use super::definition::Definition;
use super::unit::Unit;

/// The share by which a grid's lengths may be off and still be kept. UTM's are, within its zones.
pub const HARMLESS_DISTORTION: f64 = 0.002;

/// WGS 84: the equator's radius in metres, and the square of the eccentricity.
const RADIUS: f64 = 6_378_137.0;
const ECCENTRICITY_SQUARED: f64 = 0.006_694_379_990_14;

/// Metres of each step: long against rounding, and short against the globe.
const STEP: f64 = 10.0;
/// Metres past which a number is no coordinate, and could keep an iteration from ending.
const MAX_COORDINATE: f64 = 1e9;

/// Takes a system's coordinates to its own east and north. For all but a few it changes nothing.
pub fn axes(epsg: Option<u32>) -> DMat2 {
    epsg.and_then(|code| Definition::of(code)?.axes()).unwrap_or(DMat2::IDENTITY)
}

/// Takes a short step in coordinates, near `point`, to true metres along the system's own east and north.
///
/// ```
/// use raster::glam::dvec2;
/// use raster::system::{METRE, WEB_MERCATOR, to_metres};
///
/// let at_60_degrees = to_metres(METRE, Some(WEB_MERCATOR), dvec2(0.0, 8_399_738.0));
/// assert_eq!((at_60_degrees * dvec2(100.0, 100.0)).round(), dvec2(50.0, 50.0));
/// ```
pub fn to_metres(unit: Unit, epsg: Option<u32>, point: DVec2) -> DMat2 {
    let Unit::Length { metres } = unit else {
        return DMat2::from_diagonal(metres_per_radian(point.y.to_radians()) * 1f64.to_radians());
    };
    let as_stated = axes(epsg) * metres;
    let Some(definition) = epsg.and_then(Definition::of) else { return as_stated };
    if definition.is_one_zone() {
        return as_stated;
    }
    let Some(stretch) = stretch(&definition, point * metres) else { return as_stated };
    let distortion = stretch.x_axis.distance(DVec2::X).max(stretch.y_axis.distance(DVec2::Y));
    if distortion < HARMLESS_DISTORTION { as_stated } else { stretch * as_stated }
}

/// What the grid's metre to the east and to the north are on the ground, at a point in metres. None if that is
/// outside the projection, or proj4rs lacks the projection.
fn stretch(definition: &Definition, point: DVec2) -> Option<DMat2> {
    if !point.is_finite() || point.abs().max_element() > MAX_COORDINATE {
        return None;
    }
    let own = Proj::from_proj_string(&definition.text()).ok()?;
    let globe = Proj::from_proj_string("+proj=longlat +datum=WGS84").ok()?;
    let to_grid = definition.axes()?.inverse();
    let unit = definition.metres_per_unit()?;
    let radians_at = |offset: DVec2| {
        let start = (point + to_grid * offset) / unit;
        let mut moved = (start.x, start.y, 0.0);
        proj4rs::transform::transform(&own, &globe, &mut moved).ok()?;
        Some(dvec2(moved.0, moved.1))
    };
    let middle = radians_at(DVec2::ZERO)?;
    let measure = |direction: DVec2| {
        let change = radians_at(direction * STEP)? - middle;
        // The sine undoes the jump of a whole turn at the 180th meridian.
        Some(dvec2(change.x.sin(), change.y) * metres_per_radian(middle.y) / STEP)
    };
    let east = measure(DVec2::X)?;
    let north = measure(DVec2::Y)?;
    // Taking back the angle between the grid's north and true north leaves only the distortion.
    let stretch = DMat2::from_angle(-(east - north.perp()).to_angle()) * DMat2::from_cols(east, north);
    if stretch.determinant().is_normal() { Some(stretch) } else { None }
}

/// Metres in a radian of longitude and in one of latitude, at a latitude in radians.
fn metres_per_radian(latitude: f64) -> DVec2 {
    let (sin, cos) = latitude.sin_cos();
    let flattening = 1.0 - ECCENTRICITY_SQUARED * sin * sin;
    let normal_radius = RADIUS / flattening.sqrt();
    dvec2(cos, (1.0 - ECCENTRICITY_SQUARED) / flattening) * normal_radius
}
