//! What is guessed about the coordinate system of an elevation file.

use glam::DVec2;
pub use raster::system::{FOOT, METRE, SURVEY_FOOT, Unit, WEB_MERCATOR, axes, names_web_mercator, to_metres};

/// Metres by which the feet of other surveys differ from those.
const FOOT_TOLERANCE: f64 = 1e-4;

/// The EPSG code of longitude and latitude as GPS has them.
pub const WGS_84: u32 = 4326;

/// The largest cell that is taken for degrees: 3′, or 5.6 km. Hardly any terrain has cells of under 5 cm.
const COARSEST_DEGREES: f64 = 0.05;

/// Its length in metres, if a unit is some kind of foot.
pub fn as_foot(unit: Unit) -> Option<f64> {
    match unit {
        Unit::Length { metres } if (metres - FOOT).abs() < FOOT_TOLERANCE => Some(metres),
        _ => None,
    }
}

/// Whether a grid that names no system is in degrees, to judge by a point of it and the side of a cell.
pub fn looks_like_degrees(point: DVec2, cell: f64) -> bool {
    // Some files count longitude from 0 to 360, and a corner may lie half a cell beyond the pole.
    cell < COARSEST_DEGREES && point.x.abs() <= 360.0 && point.y.abs() <= 90.0 + cell
}
