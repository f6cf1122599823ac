//! GeoJSON. The file has been split into features, which are parsed in parallel and each by itself,
//! so that a bad one spoils no other.

mod coordinates;
mod feature;
mod write;

use rayon::prelude::*;
use serde_json::Value;

pub use write::to_geojson;

use super::json::{SplitFile, crs_name};
use crate::map::raw::RawMap;
use crate::tags::Interner;

/// The fewest features that a thread takes at a time. Each batch has an interner of its own, and
/// shares little if it is small.
const LEAST_BATCH: usize = 256;

pub fn read(file: SplitFile) -> RawMap {
    let crs = file.crs.or_else(|| crs_within(file.features.first()?));
    let texts = file.features.par_iter().enumerate().with_min_len(LEAST_BATCH);
    let features = texts.map_init(Interner::default, |interner, (index, text)| feature::parse(text, index, interner));
    RawMap { features: features.collect(), attribution: file.attribution, crs, ..RawMap::default() }
}

/// PostGIS names the coordinate system in each geometry.
fn crs_within(feature: &str) -> Option<String> {
    if !feature.contains("\"crs\"") {
        return None;
    }
    let feature: Value = serde_json::from_str(feature).ok()?;
    crs_name(&feature["geometry"]["crs"]).or_else(|| crs_name(&feature["crs"]))
}
