//! GeoJSON. The file is first [`split`] into features, which are then parsed in parallel and each by
//! itself, so that a bad one spoils no other.

mod coordinates;
mod feature;
mod members;
mod split;
mod write;

use rayon::prelude::*;

pub use split::RECORD_SEPARATOR;
pub use write::to_geojson;

use crate::error::Error;
use crate::map::raw::RawMap;
use crate::tags::Interner;

/// The fewest features that a thread takes at a time. Each batch has an interner of its own, and
/// shares little if it is small.
const LEAST_BATCH: usize = 256;

pub fn read(text: &str) -> Result<RawMap, Error> {
    let file = split::split(text)?;
    let texts = file.features.par_iter().enumerate().with_min_len(LEAST_BATCH);
    let features = texts.map_init(Interner::default, |interner, (index, text)| feature::parse(text, index, interner));
    Ok(RawMap { features: features.collect(), attribution: file.attribution, crs: file.crs, ..RawMap::default() })
}
