//! Map data, from a file's bytes to buildings and barriers on the plan, in four stages:
//!
//! ```text
//!            format                   projection                 sort
//!    bytes ----------> raw features --------------> in metres ----------> Map
//! ```
//!
//! 1. [`mod@format`] tells what a file is, and has a reader for each format.
//! 2. [`raw`] features are what every reader gives: tags and geometry, as the file has them.
//! 3. [`projection`] settles the units and the origin, and takes coordinates to metres on the plan.
//! 4. [`sort`] decides what each feature is, repairs it, and notes what that took.
//!
//! Only the first stage knows of formats.

mod content;
mod format;
mod note;
mod options;
mod projection;
mod raw;
mod sort;

pub use content::{Barrier, Building, Gate, Map};
pub use format::to_geojson;
pub use note::{Note, NoteKind};
pub use options::{ReadOptions, Units};

use crate::error::Error;

/// Reads GeoJSON, OSM XML or OSM PBF, which it tells apart by their content.
///
/// Longitude and latitude are laid on the plane that touches the WGS 84 ellipsoid at the origin;
/// within 10 km of it, lengths are true to about one part in a million.
pub fn read(bytes: &[u8], options: &ReadOptions) -> Result<Map, Error> {
    options.check()?;
    let raw = format::read(bytes)?;
    let projection = projection::choose(&raw, options)?;
    let sorted = sort::sort_out(raw.features, &projection);
    Ok(Map {
        buildings: sorted.buildings,
        replaced: sorted.replaced,
        barriers: sorted.barriers,
        notes: sorted.notes,
        attribution: raw.attribution,
        origin: projection.origin,
        units: Some(projection.units),
        guessed_encoding: raw.guessed_encoding,
    })
}
