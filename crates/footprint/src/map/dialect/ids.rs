//! Restores OSM's ids, as in `way/1`, from the ways in which converters write them.

use super::keys::Keys;
use crate::map::raw::{RawFeature, Scheme};

/// Properties that hold an element's kind and its number: of osmium, of QuickOSM and HOT, of OSMnx
/// before and after its second version, and of osmtogeojson.
const KINDS_AND_NUMBERS: [[&str; 2]; 5] =
    [["@type", "@id"], ["osm_type", "osm_id"], ["element_type", "osmid"], ["element", "id"], ["type", "id"]];

const KINDS: [&str; 3] = ["node", "way", "relation"];

/// Takes each id out of the tags, and says whether any had to be restored.
pub fn restore(features: &mut [RawFeature], keys: &Keys, scheme: Scheme) -> bool {
    let has_short_ids = scheme == Scheme::Tags && features.iter().all(|feature| from_short(&feature.id).is_some());
    let pairs: Vec<_> = KINDS_AND_NUMBERS.into_iter().filter(|pair| pair.iter().all(|key| keys.has(key))).collect();
    let has_ogr_ids = keys.has_any(&["osm_id", "osm_way_id"]);
    let has_leftovers = keys.has_any(&["@id", "type"]);

    let mut has_any = false;
    for feature in features {
        let mut id = if has_short_ids { from_short(&feature.id) } else { None };
        if let Some(found) = pairs.iter().find_map(|&pair| take_pair(feature, pair)) {
            id = Some(found);
        } else if has_ogr_ids && let Some(found) = take_ogr_id(feature) {
            id = Some(found);
        }
        if let Some(id) = id {
            feature.id = id.into();
            has_any = true;
        }
        if has_leftovers && is_osm_id(&feature.id) {
            feature.tags.0.retain(|(key, value)| &**key != "@id" && (&**key, &**value) != ("type", "multipolygon"));
        }
    }
    has_any
}

pub fn is_osm_id(id: &str) -> bool {
    id.split_once('/').is_some_and(|(kind, number)| KINDS.contains(&kind) && number.parse::<i64>().is_ok())
}

/// osmium's `n1`, `w1`, `r1` and `a2`. An area has twice the number of its way, or one more than twice
/// that of its relation.
fn from_short(id: &str) -> Option<String> {
    let (letter, digits) = id.split_at_checked(1)?;
    let number: i64 = digits.parse().ok()?;
    match letter {
        "n" => Some(format!("node/{number}")),
        "w" => Some(format!("way/{number}")),
        "r" => Some(format!("relation/{number}")),
        "a" if number / 2 == 0 => None,
        "a" if number % 2 == 0 => Some(format!("way/{}", number / 2)),
        "a" => Some(format!("relation/{}", number / 2)),
        _ => None,
    }
}

fn take_pair(feature: &mut RawFeature, [kind_key, number_key]: [&str; 2]) -> Option<String> {
    let number: i64 = feature.tags.get(number_key)?.parse().ok()?;
    let written = feature.tags.get(kind_key)?.to_ascii_lowercase();
    // `osm_type` may be `W` or `ways_poly`.
    let is_loose = kind_key == "osm_type";
    let kind = KINDS.iter().find(|&&kind| written == kind || (is_loose && written.starts_with(&kind[..1])))?;
    // A relation's own `type` may stand beside the converter's.
    feature.tags.0.retain(|(key, _)| ![kind_key, number_key, "full_id"].contains(&&**key));
    Some(format!("{kind}/{number}"))
}

/// In ogr2ogr's layers, `osm_id` is a node's for a point, a way's for a line, and a relation's for an
/// area. Other tools use it for all areas, but do not keep a relation's `type` beside it.
fn take_ogr_id(feature: &mut RawFeature) -> Option<String> {
    let tags = &feature.tags;
    let (kind, number) = match tags.get("osm_way_id") {
        Some(number) => ("way", number),
        None if feature.point.is_some() => ("node", tags.get("osm_id")?),
        None if matches!(tags.get("type"), Some("multipolygon" | "boundary")) => ("relation", tags.get("osm_id")?),
        None if feature.areas.is_empty() && tags.get("type").is_none() => ("way", tags.get("osm_id")?),
        None => return None,
    };
    let id = format!("{kind}/{}", number.parse::<i64>().ok()?);
    feature.tags.0.retain(|(key, _)| !matches!(&**key, "osm_id" | "osm_way_id" | "z_order"));
    Some(id)
}
