//! The building files of Overture Maps and of Microsoft. Every area in them is a building.

use rustc_hash::FxHashSet;
use serde_json::Value;

use super::columns;
use super::keys::Keys;
use crate::map::note::NoteKind;
use crate::map::raw::{RawFeature, add_missing_tag};
use crate::tags::Tags;

const OVERTURE_CREDIT: &str = "© OpenStreetMap contributors, Overture Maps Foundation, ODbL 1.0";
const MICROSOFT_CREDIT: &str = "© Microsoft Building Footprints, ODbL 1.0";

/// Columns that give Overture away. Any survey might have `num_floors` or `building_id`.
const OVERTURE_COLUMNS: [&str; 5] =
    ["has_parts", "is_underground", "facade_color", "min_floor", "num_floors_underground"];

/// Returns the provider's credit, if the file is from one.
pub fn translate(features: &mut [RawFeature], keys: &Keys) -> Option<&'static str> {
    if is_overture(features, keys) {
        translate_overture(features, keys);
        return Some(OVERTURE_CREDIT);
    }
    if is_microsoft(features, keys) {
        for feature in features {
            feature.tags.0.retain(|(_, value)| !is_unknown(value));
        }
        return Some(MICROSOFT_CREDIT);
    }
    None
}

fn is_microsoft(features: &[RawFeature], keys: &Keys) -> bool {
    let lacks_height = |feature: &RawFeature| feature.tags.get("height").is_some_and(is_unknown);
    if keys.has("capture_dates_range") {
        return true;
    }
    // `type` is left of a feature that was wrapped in another.
    let has_few_keys = keys.are_among(&["height", "confidence", "type", "id", "fid"]);
    keys.has("height") && has_few_keys && (keys.has("confidence") || features.iter().any(lacks_height))
}

/// Microsoft writes −1 for a height or a confidence that it does not know.
fn is_unknown(value: &str) -> bool {
    value.starts_with('-') && value.parse() == Ok(-1.0)
}

fn is_overture(features: &[RawFeature], keys: &Keys) -> bool {
    if keys.has("building") {
        return false;
    }
    let names_dataset = |feature: &RawFeature| feature.tags.get("sources").is_some_and(|text| text.contains("dataset"));
    OVERTURE_COLUMNS.iter().any(|column| keys.spelling(column).is_some())
        || (keys.has("sources") && features.iter().any(names_dataset))
        || (keys.has("theme") && features.iter().any(|feature| feature.tags.get("theme") == Some("buildings")))
        || has_parts_of_own_buildings(features, keys)
}

/// Whether some feature's `building_id` is the id of one that has none.
fn has_parts_of_own_buildings(features: &[RawFeature], keys: &Keys) -> bool {
    if !keys.has("building_id") {
        return false;
    }
    let wholes: FxHashSet<&str> = features.iter().filter_map(|feature| feature.tags.get("building_id")).collect();
    features.iter().any(|feature| feature.tags.get("building_id").is_none() && wholes.contains(&*feature.id))
}

fn translate_overture(features: &mut [RawFeature], keys: &Keys) {
    columns::add_roof_heights(features, keys);
    let [building_id, has_parts, is_underground] =
        ["building_id", "has_parts", "is_underground"].map(|column| keys.spelling(column).unwrap_or(column));
    let wholes = features.iter().filter_map(|feature| feature.tags.get(building_id));
    let wholes: FxHashSet<String> = wholes.map(String::from).collect();

    for feature in features {
        let tags = &mut feature.tags;
        if tags.get("theme").is_some_and(|theme| !theme.starts_with("building")) {
            feature.note = Some(NoteKind::Unrelated);
            continue;
        }
        feature.whole = tags.get(building_id).filter(|&whole| whole != &*feature.id).map(Into::into);
        if feature.whole.is_some() || tags.get("type") == Some("building_part") {
            set(tags, "building:part", "yes");
        } else {
            let kind = kind_of(tags).to_string();
            set(tags, "building", &kind);
            if is_true(tags, has_parts) || wholes.contains(&*feature.id) {
                feature.whole = Some(feature.id.clone());
            }
        }
        if is_true(tags, is_underground) {
            set(tags, "location", "underground");
        }
        if let Some(names) = tags.get("names")
            && let Ok(names) = serde_json::from_str::<Value>(names)
            && let Some(name) = names["primary"].as_str()
        {
            set(tags, "name", name);
        }
    }
}

/// The value of `building`. A `class` is one already, and so are most of the coarser `subtype`s.
fn kind_of(tags: &Tags) -> &str {
    match (tags.get("class"), tags.get("subtype")) {
        (Some(class), _) => class,
        (None, Some("agricultural")) => "farm_auxiliary",
        (None, Some("education")) => "school",
        (None, Some("medical")) => "hospital",
        (None, Some("entertainment") | None) => "yes",
        (None, Some(subtype)) => subtype,
    }
}

fn is_true(tags: &Tags, key: &str) -> bool {
    tags.get(key).is_some_and(|value| ["true", "yes", "1"].iter().any(|word| word.eq_ignore_ascii_case(value)))
}

fn set(tags: &mut Tags, key: &str, value: &str) {
    add_missing_tag(tags, &key.into(), &value.into());
}
