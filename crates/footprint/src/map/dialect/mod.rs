//! Brings the properties of a GeoJSON file to OSM's tags, whatever wrote it.
//!
//! | Written by | Has | See |
//! | --- | --- | --- |
//! | ogr2ogr, PostGIS | most tags packed into one text | [`packed`] |
//! | databases, Overture | other names for OSM's keys | [`columns`] |
//! | any converter of OSM data | the id in properties of its own | [`ids`] |
//! | osmium | each closed way twice | [`twins`] |
//! | Overture, Microsoft | their own schemas | [`providers`], [`overture`] |
//!
//! What is left is either OSM's tags or a survey's columns, and [`scheme`] decides which.

mod columns;
mod ids;
mod keys;
mod overture;
mod packed;
mod providers;
mod scheme;
mod twins;

pub use overture::overture_surroundings;
pub use scheme::is_bare_building;

use super::raw::{OSM_CREDIT, RawMap, Scheme};
use keys::Keys;

pub fn translate(map: &mut RawMap) {
    if map.scheme == Scheme::Extract {
        return;
    }
    let mut keys = Keys::of(&map.features);
    let is_from_ogr = keys.has_any(&["other_tags", "all_tags", "osm_way_id"]);
    if packed::unpack(&mut map.features, &keys) {
        keys = Keys::of(&map.features);
    }
    columns::add_osm_keys(&mut map.features, &keys);

    if let Some(credit) = providers::translate(&mut map.features, &keys) {
        map.attribution.get_or_insert_with(|| credit.into());
        return;
    }
    map.scheme = scheme::decide(&map.features);
    let is_converted = ids::restore(&mut map.features, &keys, map.scheme) || is_from_ogr;
    let mut is_export = is_converted || map.features.iter().any(|feature| ids::is_osm_id(&feature.id));
    if map.scheme == Scheme::Tags {
        columns::add_roof_heights(&mut map.features, &keys);
        is_export |= twins::remove(&mut map.features, is_converted);
        if is_export {
            map.scheme = Scheme::Export;
        }
    }
    if is_export || keys.has("osm_id") {
        map.attribution.get_or_insert_with(|| OSM_CREDIT.into());
    }
}
