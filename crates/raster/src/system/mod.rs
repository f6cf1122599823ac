//! Coordinate systems: their definitions, and how long their units are on the ground.

mod definition;
mod scale;
mod unit;

pub use definition::Definition;
pub use scale::{HARMLESS_DISTORTION, axes, to_metres};
pub use unit::{FOOT, METRE, SURVEY_FOOT, Unit};

/// The EPSG code of Web Mercator.
pub const WEB_MERCATOR: u32 = 3857;

/// Whether a system's name is one of the many for Web Mercator.
pub fn names_web_mercator(name: &str) -> bool {
    let name = name.to_ascii_lowercase().replace(['_', '-'], " ");
    ["web mercator", "pseudo mercator", "mercator auxiliary sphere"].iter().any(|known| name.contains(known))
}

/// The unit of the system with an EPSG code, if that is known.
pub fn unit_of(epsg: u32) -> Option<Unit> {
    let definition = Definition::of(epsg)?;
    if definition.get("proj") == Some("longlat") {
        return Some(Unit::Degrees);
    }
    Some(Unit::Length { metres: definition.metres_per_unit()? })
}
