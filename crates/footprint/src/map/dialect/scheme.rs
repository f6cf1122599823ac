//! Decides whether a file's properties are OSM's tags or a survey's columns.
//!
//! The keys cannot tell: `landuse` marks a field in OSM, and in a survey it says what a building is
//! for. The values can. OSM's are lower-case words, and only buildings have heights and floors.

use crate::map::raw::{RawFeature, Scheme};
use crate::tags::Tags;

/// OSM's keys that say what an area is, other than a building.
const FEATURE_KEYS: [&str; 41] = [
    "advertising",
    "aerialway",
    "aeroway",
    "allotments",
    "amenity",
    "attraction",
    "barrier",
    "boundary",
    "bridge",
    "cemetery",
    "club",
    "craft",
    "emergency",
    "geological",
    "golf",
    "healthcare",
    "highway",
    "historic",
    "indoor",
    "landcover",
    "landuse",
    "leisure",
    "man_made",
    "military",
    "natural",
    "office",
    "parking",
    "piste:type",
    "place",
    "playground",
    "power",
    "public_transport",
    "railway",
    "route",
    "shop",
    "sport",
    "telecom",
    "tourism",
    "water",
    "waterway",
    "wetland",
];

/// Before a colon and a key, these say that a thing is no more or not yet, or is the area of a road.
const FEATURE_PREFIXES: [&str; 11] = [
    "abandoned",
    "area",
    "construction",
    "demolished",
    "destroyed",
    "disused",
    "planned",
    "proposed",
    "razed",
    "removed",
    "was",
];

const BUILDING_KEYS: [&str; 2] = ["building", "building:part"];

/// A key with one of these in it measures a building.
const MEASURE_WORDS: [&str; 8] = ["height", "floors", "storeys", "stories", "levels", "roof", "hoehe", "hauteur"];

/// Keys that only tell features apart.
const ID_KEYS: [&str; 4] = ["id", "@id", "fid", "objectid"];

/// Values of `building` that say enough, however large the file.
const MAX_VOTES: usize = 999;

pub fn decide(features: &[RawFeature]) -> Scheme {
    let mut kinds = Votes::default();
    let values = features.iter().filter_map(|feature| BUILDING_KEYS.iter().find_map(|key| feature.tags.get(key)));
    for value in values.take(MAX_VOTES) {
        kinds.add(is_word(value) || is_flag(value));
    }
    if kinds.for_tags > 0 && kinds.for_tags >= kinds.for_columns {
        return Scheme::Tags;
    }

    // No area is marked as a building, so those with keys of other things decide.
    let mut others = kinds;
    for RawFeature { tags, .. } in features.iter().filter(|feature| !feature.areas.is_empty()) {
        if let Some((key, value)) = tags.0.iter().find(|(key, value)| is_feature_key(key) && !value.is_empty()) {
            // `natural=no` is no thing, but `demolished:building=yes` is.
            let names_a_thing = is_word(value) && (!is_flag(value) || key.contains(':'));
            others.add(names_a_thing && is_word(key) && !has_measure(tags) && tags.get("building").is_none());
        }
    }
    if others.for_tags > others.for_columns { Scheme::Tags } else { Scheme::Columns }
}

/// Whether an area without `building` is one, among tags that may be written by hand: it has none at
/// all, or a building's measures and nothing that says otherwise.
pub fn is_bare_building(tags: &Tags) -> bool {
    let mut keys = tags.0.iter().filter(|(_, value)| !value.is_empty()).map(|(key, _)| key);
    if keys.clone().any(|key| is_feature_key(key) || is_one_of(key, &BUILDING_KEYS)) {
        return false;
    }
    has_measure(tags) || keys.all(|key| is_one_of(key, &ID_KEYS))
}

#[derive(Default)]
struct Votes {
    for_tags: usize,
    for_columns: usize,
}

impl Votes {
    fn add(&mut self, is_like_a_tag: bool) {
        if is_like_a_tag {
            self.for_tags += 1;
        } else {
            self.for_columns += 1;
        }
    }
}

fn is_feature_key(key: &str) -> bool {
    is_one_of(key, &FEATURE_KEYS) || key.split_once(':').is_some_and(|(prefix, _)| FEATURE_PREFIXES.contains(&prefix))
}

fn has_measure(tags: &Tags) -> bool {
    let holds =
        |key: &str, word: &str| key.as_bytes().windows(word.len()).any(|own| own.eq_ignore_ascii_case(word.as_bytes()));
    tags.0.iter().any(|(key, value)| !value.is_empty() && MEASURE_WORDS.iter().any(|word| holds(key, word)))
}

/// As OSM writes its keys and the values that it defines.
fn is_word(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_lowercase() || b"_-:;".contains(&byte))
}

fn is_flag(value: &str) -> bool {
    is_one_of(value, &["yes", "no", "true", "false"])
}

fn is_one_of(text: &str, words: &[&str]) -> bool {
    words.iter().any(|word| word.eq_ignore_ascii_case(text))
}
