//! Tells from its tags that nothing of a feature can be seen above the ground.
//!
//! Only `location` says so outright. `layer=-1` may as well be under a bridge, and
//! `parking=underground` a garage under flats, so such hints count only where no other tag tells of
//! something above the ground.

use crate::map::note::NoteKind;
use crate::map::raw::Scheme;
use crate::tags::Tags;

/// Each rule needs one of these, which few features have.
const HINTS: [&str; 10] = [
    "location",
    "underground",
    "building:levels:underground",
    "min_height",
    "building:min_level",
    "level",
    "layer",
    "parking",
    "tunnel",
    "indoor",
];

/// The values of `building` that are as likely to be under the ground as on it. A house is not.
const MAY_BE_BURIED: [&str; 14] = [
    "yes",
    "parking",
    "garage",
    "garages",
    "train_station",
    "transportation",
    "subway",
    "service",
    "bunker",
    "basement",
    "cellar",
    "tunnel",
    "underground",
    "construction",
];

/// The values of `indoor` for what is within a building.
const INDOOR_SPACES: [&str; 6] = ["room", "corridor", "area", "level", "wall", "column"];

/// Metres that a level under the ground may be high. Halls there are taller than flats.
const DEEP_STOREY: f64 = 5.0;

/// Why a building or part is not to be built, if it is not.
pub fn of_building(tags: &Tags, scheme: Scheme) -> Option<NoteKind> {
    if !tags.0.iter().any(|(key, _)| HINTS.iter().any(|hint| hint.eq_ignore_ascii_case(key))) {
        return None;
    }
    if is_said_to_be_below(tags) || is_measured_below(tags) {
        return Some(NoteKind::Underground);
    }
    // In a survey, `level` or `layer` may be anything.
    if scheme == Scheme::Columns || matches!(tags.get("location"), Some("surface" | "overground" | "roof" | "rooftop"))
    {
        return None;
    }
    if is_on_a_low_level(tags) || is_hinted_below(tags) {
        return Some(NoteKind::Underground);
    }
    let is_space = tags.get("indoor").is_some_and(|kind| INDOOR_SPACES.contains(&kind));
    let is_room = is_space && !tags.has("building") && (tags.has("level") || !rises(tags));
    if is_room || tags.get("location") == Some("indoor") { Some(NoteKind::Indoors) } else { None }
}

/// A barrier's `layer` says nothing, as a retaining wall often has that of its cutting.
pub fn of_barrier(tags: &Tags) -> Option<NoteKind> {
    let is_below = is_said_to_be_below(tags) || top_level(tags).is_some_and(|level| level < 0.0);
    if is_below || tags.get("tunnel") == Some("yes") { Some(NoteKind::Underground) } else { None }
}

fn is_said_to_be_below(tags: &Tags) -> bool {
    let location = tags.get("location").unwrap_or_default();
    let is_located = ["underground", "underwater"].iter().any(|below| below.eq_ignore_ascii_case(location));
    is_located || (tags.get("underground") == Some("yes") && !rises(tags))
}

/// Whether it starts under the ground, and is said to end there or at the surface.
fn is_measured_below(tags: &Tags) -> bool {
    let has_cellar = signed(tags, "building:levels:underground").is_some_and(|levels| levels != 0.0);
    let starts_below = has_cellar || is_negative(tags, "min_height") || is_negative(tags, "building:min_level");
    let has_top = signed(tags, "building:levels").is_some() || signed(tags, "height").is_some();
    starts_below && has_top && !rises(tags)
}

/// Whether its `level` is under the ground, and it is not tall enough to reach out from there.
fn is_on_a_low_level(tags: &Tags) -> bool {
    let Some(level) = top_level(tags) else { return false };
    let depth = -level;
    let levels = signed(tags, "building:levels").unwrap_or(0.0);
    let height = tags.length("height").ok().flatten().unwrap_or(0.0);
    // With a cellar of its own, its other levels are those above the ground.
    let has_own_cellar = levels > 0.0 && tags.has("building:levels:underground");
    depth > 0.0 && levels <= depth && height <= depth * DEEP_STOREY && !has_own_cellar
}

fn is_hinted_below(tags: &Tags) -> bool {
    let kind = tags.get("building").unwrap_or("yes");
    let is_car_park = tags.get("parking") == Some("underground");
    let is_low_layer = is_negative(tags, "layer");
    if is_car_park && (kind == "parking" || (kind == "yes" && is_low_layer)) {
        // Such levels are those of the car park, wrongly counted as above the ground.
        return true;
    }
    let is_hinted = is_car_park || is_low_layer || tags.get("tunnel") == Some("yes");
    let is_deep = signed(tags, "layer").is_some_and(|layer| layer < -1.0);
    let reaches_ground_level = top_level(tags).is_some_and(|level| level >= 0.0);
    is_hinted && (is_deep || MAY_BE_BURIED.contains(&kind)) && !rises(tags) && !reaches_ground_level
}

/// Whether some tag tells of walls or a roof above the ground.
fn rises(tags: &Tags) -> bool {
    let measures = ["height", "building:height", "est_height", "building:levels", "roof:levels", "roof:height"];
    let is_positive = |key: &&str| tags.length(key).ok().flatten().is_some_and(|value| value > 0.0);
    measures.iter().any(is_positive) || tags.get("roof:shape").is_some_and(|shape| shape != "flat")
}

fn is_negative(tags: &Tags, key: &str) -> bool {
    signed(tags, key).is_some_and(|number| number < 0.0)
}

fn signed(tags: &Tags, key: &str) -> Option<f64> {
    tags.get(key)?.trim_end_matches(['m', ' ']).parse().ok()
}

/// The highest in a `level` such as `-1`, `-2;-1` or `-3--1`.
fn top_level(tags: &Tags) -> Option<f64> {
    let mut top = f64::MIN;
    for item in tags.get("level")?.split([';', ',']).map(str::trim) {
        // A hyphen after the first character parts the ends of a range.
        let ends = match item.match_indices('-').find(|&(at, _)| at > 0) {
            Some((at, _)) => [&item[..at], &item[at + 1..]],
            None => [item; 2],
        };
        for end in ends {
            top = top.max(end.trim().parse().ok()?);
        }
    }
    Some(top)
}
