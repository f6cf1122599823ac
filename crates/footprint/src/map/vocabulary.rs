//! Which tags make a feature of the surroundings, and which of them make a ring an area.

use crate::map::raw::is_building;
use crate::tags::Tags;

const POINT_KEYS: [&str; 6] = ["natural", "entrance", "shop", "amenity", "office", "craft"];

const WAY_KEYS: [&str; 12] = [
    "highway",
    "area:highway",
    "railway",
    "aeroway",
    "waterway",
    "natural",
    "landuse",
    "landcover",
    "leisure",
    "amenity",
    "place",
    "man_made",
];

/// What one tag says of the shape of its way.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Form {
    /// It is a line even with `area=yes`.
    AlwaysLine,
    /// It is a line, unless it is said to be an area.
    Line,
    /// It is an area if it is closed.
    Either,
    /// It means nothing as a line.
    Area,
}

/// `None` for a tag that is not taken.
fn form(key: &str, value: &str) -> Option<Form> {
    let form = match (key, value) {
        (_, "" | "no") => return None,
        ("natural", "coastline" | "tree_row") => Form::AlwaysLine,
        ("railway", "platform" | "station" | "turntable" | "roundhouse")
        | ("waterway", "dam")
        | ("man_made", "pier" | "bridge") => Form::Either,
        ("waterway", "riverbank" | "dock" | "boatyard")
        | ("natural", "water" | "wood" | "scrub" | "heath" | "grassland" | "wetland" | "sand" | "beach")
        | ("leisure", "park" | "garden" | "pitch" | "playground")
        | ("amenity", "parking")
        | ("place", "square")
        | ("area:highway" | "landuse" | "landcover", _) => Form::Area,
        ("natural", "cliff" | "ridge" | "arete" | "valley" | "earth_bank" | "gully")
        | ("aeroway", "taxiway" | "taxilane" | "parking_position" | "jet_bridge")
        | ("leisure", "track" | "slipway")
        | ("highway" | "railway" | "waterway", _) => Form::Line,
        ("aeroway" | "natural" | "leisure" | "amenity", _) => Form::Either,
        _ => return None,
    };
    Some(form)
}

fn forms(tags: &Tags) -> impl Iterator<Item = Form> {
    tags.0.iter().filter_map(|(key, value)| form(key, value))
}

/// Whether a node with this key may be taken.
pub fn is_point_key(key: &str) -> bool {
    POINT_KEYS.contains(&key)
}

/// Whether a way with this key may be taken.
pub fn is_way_key(key: &str) -> bool {
    WAY_KEYS.contains(&key)
}

pub fn takes_point(tags: &Tags) -> bool {
    tags.0.iter().any(|(key, value)| match (&**key, &**value) {
        (_, "" | "no") => false,
        ("natural", kind) => kind == "tree",
        (key, _) => is_point_key(key),
    })
}

/// A school that is a building is no school yard.
pub fn takes_way(tags: &Tags) -> bool {
    forms(tags).next().is_some() && !is_building(tags)
}

/// Whether a way that is not closed must have been meant to be.
pub fn is_only_an_area(tags: &Tags) -> bool {
    let is_line = forms(tags).any(|form| matches!(form, Form::Line | Form::AlwaysLine));
    !is_line && tags.get("area") != Some("no") && forms(tags).any(|form| form == Form::Area)
}

/// The tags of what a ring stands for. It may be both, as the coast of a wooded island is.
pub struct Meaning {
    pub line: Option<Tags>,
    /// Without those that make the line.
    pub area: Option<Tags>,
}

/// A multipolygon, or a polygon of GeoJSON, `is_drawn_as_area`; a closed way is not.
pub fn of_ring(tags: &Tags, is_drawn_as_area: bool) -> Meaning {
    if !is_drawn_as_area && tags.get("area") == Some("no") {
        return Meaning { line: Some(tags.clone()), area: None };
    }
    let is_said_area = is_drawn_as_area || tags.has("area") || tags.has("area:highway");
    let is_line = |form: Form| form == Form::AlwaysLine || (form == Form::Line && !is_said_area);
    let mut meaning = Meaning { line: None, area: None };
    if forms(tags).any(is_line) {
        meaning.line = Some(tags.clone());
    }
    if !forms(tags).all(is_line) {
        let mut rest = tags.clone();
        rest.0.retain(|(key, value)| !form(key, value).is_some_and(is_line));
        meaning.area = Some(rest);
    }
    meaning
}
