//! Gives columns the keys that OSM has for them. The columns stay, as a scene may name them.

use std::sync::Arc;

use super::keys::Keys;
use crate::map::raw::{RawFeature, add_missing_tag};

/// A database makes `_` of the colon in a key. The columns from `num_floors` on are Overture's.
const COLUMNS: [(&str, &str); 23] = [
    ("building_part", "building:part"),
    ("building_height", "building:height"),
    ("building_levels", "building:levels"),
    ("building_levels_underground", "building:levels:underground"),
    ("building_min_level", "building:min_level"),
    ("building_colour", "building:colour"),
    ("building_color", "building:colour"),
    ("building_material", "building:material"),
    ("min_height", "min_height"),
    ("roof_shape", "roof:shape"),
    ("roof_levels", "roof:levels"),
    ("roof_angle", "roof:angle"),
    ("roof_direction", "roof:direction"),
    ("roof_orientation", "roof:orientation"),
    ("roof_colour", "roof:colour"),
    ("roof_material", "roof:material"),
    ("num_floors", "building:levels"),
    ("num_floors_underground", "building:levels:underground"),
    ("min_floor", "building:min_level"),
    ("facade_color", "building:colour"),
    ("facade_colour", "building:colour"),
    ("facade_material", "building:material"),
    ("roof_color", "roof:colour"),
];

pub fn add_osm_keys(features: &mut [RawFeature], keys: &Keys) {
    for (column, key) in COLUMNS {
        copy(features, keys.spelling(column), key);
    }
    // Without a shape beside it, a survey's `roof_height` may well be measured from the ground.
    if keys.spelling("roof_shape").is_some() {
        add_roof_heights(features, keys);
    }
}

pub fn add_roof_heights(features: &mut [RawFeature], keys: &Keys) {
    copy(features, keys.spelling("roof_height"), "roof:height");
}

fn copy(features: &mut [RawFeature], column: Option<&str>, key: &str) {
    let Some(column) = column.filter(|&column| column != key) else { return };
    let key: Arc<str> = key.into();
    for RawFeature { tags, .. } in features {
        let Some((_, value)) = tags.0.iter().find(|(own, value)| &**own == column && !value.is_empty()) else {
            continue;
        };
        // This is the one value that Overture spells otherwise.
        let value = if &**value == "half_hipped" { "half-hipped".into() } else { value.clone() };
        add_missing_tag(tags, &key, &value);
    }
}
