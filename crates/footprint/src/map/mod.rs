//! Map data, from a file's bytes to buildings and barriers on the plan:
//!
//! ```text
//!           format                dialect                   projection and sort
//!    bytes --------> raw features -------> with OSM's tags --------------------> Map
//! ```
//!
//! 1. [`mod@format`] tells what a file is, unpacks it, and has a reader for each format.
//! 2. [`raw`] features are what every reader gives: tags and geometry, as the file has them.
//! 3. [`dialect`] undoes what a converter did to OSM's data, and gives other data OSM's keys.
//! 4. [`sort`] decides what each feature is. From those that are built, [`projection`] settles the
//!    units and the origin. Then [`sort`] places and repairs them, and notes what that took.
//! 5. [`crop`] cuts the map down to its bounds, if it has any.
//!
//! The [`surroundings`] take the same steps on a list of their own. Only the first stage knows of formats.

mod bounds;
mod content;
mod crop;
mod dialect;
mod format;
mod frame;
mod note;
mod options;
mod projection;
mod raw;
mod sort;
mod surroundings;
mod vocabulary;

pub use bounds::Bounds;
pub use content::{Barrier, Building, Feature, Gate, Map, Shape};
pub use format::to_geojson;
pub use frame::Frame;
pub use note::{MapWarning, Note, NoteKind};
pub use options::{ReadOptions, Units};

use crate::error::Error;

/// Reads GeoJSON, OSM XML, OSM PBF or Overpass JSON, plain or compressed with gzip or bzip2. It tells
/// them apart by their content.
///
/// Longitude and latitude are laid on the plane that touches the WGS 84 ellipsoid at the origin;
/// within 10 km of it, lengths are true to about one part in a million. A projected system keeps its
/// grid's north, and its grid's lengths where those are within 0.2% of the truth.
pub fn read(bytes: &[u8], options: &ReadOptions) -> Result<Map, Error> {
    options.check()?;
    let mut raw = format::read(bytes, options.surroundings)?;
    dialect::translate(&mut raw);
    if options.surroundings && raw.scheme != raw::Scheme::Extract {
        raw.surroundings = surroundings::gather(&raw);
    }
    let classes = sort::classify(&mut raw);
    let is_built: Vec<bool> =
        classes.iter().zip(&raw.features).map(|(class, feature)| class.is_built(feature)).collect();
    let projection = projection::choose(&mut raw, &is_built, options)?;
    let crop = options.bounds.map(|bounds| crop::Crop::new(bounds, &raw, &is_built, &projection));
    let sorted = sort::sort_out(raw.features, classes, raw.scheme, &projection);
    let (features, feature_notes) = surroundings::place(raw.surroundings, &projection);
    let mut map = Map {
        buildings: sorted.buildings,
        replaced: sorted.replaced,
        barriers: sorted.barriers,
        features,
        feature_notes,
        notes: sorted.notes,
        warnings: raw.warnings,
        attribution: raw.attribution,
        origin: projection.origin,
        units: projection.system.units(),
        crs: projection.system.crs.clone(),
        guessed_encoding: raw.guessed_encoding,
        frame: Frame::new(projection),
        bounds: None,
    };
    if let Some(crop) = crop {
        crop.apply(&mut map)?;
    }
    Ok(map)
}
