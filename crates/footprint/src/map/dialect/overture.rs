//! OSM's tags for Overture's roads, railways, land and water.

use serde_json::Value;

use crate::map::raw::RawFeature;
use crate::tags::Tags;

/// Flags of a segment, and the keys that they are `yes` for.
const FLAGS: [(&str, &str); 3] = [("is_bridge", "bridge"), ("is_tunnel", "tunnel"), ("is_covered", "covered")];

/// `None` for any other feature. Without a `theme`, an area cannot be told from a building.
pub fn overture_surroundings(feature: &RawFeature) -> Option<Tags> {
    let columns = &feature.tags;
    let subtype = columns.get("subtype")?;
    let class = columns.get("class").unwrap_or(subtype);
    let is_line = feature.areas.is_empty() && !feature.lines.is_empty();
    if columns.get("theme") == Some("base") || (feature.areas.is_empty() && columns.has("source_tags")) {
        return source_tags(columns);
    }
    let (key, value) = match (subtype, class) {
        _ if !is_line => return None,
        ("road", "unknown") => ("highway", "road"),
        ("road", _) => ("highway", class),
        ("rail", "standard_gauge" | "unknown") => ("railway", "rail"),
        ("rail", _) => ("railway", class),
        _ => return None,
    };
    let mut tags = Tags(vec![(key.into(), value.into())]);
    for flags in ["road_flags", "rail_flags"].into_iter().flat_map(|column| whole_length_rules(columns, column)) {
        let is_set = |flag: &str| flags["values"].as_array().is_some_and(|set| set.iter().any(|own| own == flag));
        tags.0.extend(FLAGS.iter().filter(|(flag, _)| is_set(flag)).map(|&(_, key)| (key.into(), "yes".into())));
    }
    for (column, key) in [("road_surface", "surface"), ("width_rules", "width")] {
        match whole_length_rules(columns, column).first().map(|rule| &rule["value"]) {
            Some(Value::String(text)) => tags.0.push((key.into(), text.as_str().into())),
            Some(Value::Number(number)) => tags.0.push((key.into(), number.to_string().into())),
            _ => {}
        }
    }
    Some(tags)
}

/// A rule with a `between` holds for only a stretch of its segment.
fn whole_length_rules(columns: &Tags, column: &str) -> Vec<Value> {
    let mut rules: Vec<Value> =
        columns.get(column).and_then(|text| serde_json::from_str(text).ok()).unwrap_or_default();
    rules.retain(|rule| rule["between"].is_null());
    rules
}

/// The base theme keeps the tags that it was made from, as an object or as a list of pairs.
fn source_tags(columns: &Tags) -> Option<Tags> {
    let pair = |key: &str, value: &Value| Some((key.into(), value.as_str()?.into()));
    match serde_json::from_str(columns.get("source_tags")?).ok()? {
        Value::Object(members) => Some(Tags(members.iter().filter_map(|(key, value)| pair(key, value)).collect())),
        Value::Array(pairs) => Some(Tags(pairs.iter().filter_map(|own| pair(own[0].as_str()?, &own[1])).collect())),
        _ => None,
    }
}
