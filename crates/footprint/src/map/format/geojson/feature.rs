//! Parses one feature: its id, its properties as tags, and its geometry.

use std::borrow::Cow;
use std::sync::Arc;

use serde::Deserialize;
use serde_json::value::RawValue;

use super::coordinates::Coordinates;
use crate::map::format::json::{Member, Members, as_text};
use crate::map::note::NoteKind;
use crate::map::raw::RawFeature;
use crate::tags::{Interner, Tags};

/// Properties in which converters put the id of a feature that has none of its own.
const ID_KEYS: [&str; 3] = ["@id", "id", "osm_id"];

/// Properties in which some converters gather the others, as an object.
const NESTS: [&str; 2] = ["tags", "properties"];

/// A feature or a geometry.
#[derive(Deserialize)]
struct Object<'a> {
    #[serde(rename = "type", borrow, default)]
    kind: Cow<'a, str>,
    id: Option<&'a RawValue>,
    properties: Option<Members<'a>>,
    geometry: Option<Box<Object<'a>>>,
    geometries: Option<Vec<Object<'a>>>,
    coordinates: Option<Coordinates>,
}

/// A geometry's coordinates are not nested as its type asks.
struct Mismatch;

/// The feature with this `index` in its file. A bad one comes back with a note.
pub fn parse(text: &str, index: usize, interner: &mut Interner) -> RawFeature {
    let Ok(mut object) = serde_json::from_str::<Object>(text) else {
        return malformed(text, index);
    };
    let properties = object.properties.take().unwrap_or_default();
    let id = object.id.or_else(|| properties.first_of(&ID_KEYS));
    let mut feature =
        RawFeature { id: id_or_index(id, index), tags: tags(properties, interner), ..RawFeature::default() };
    if add_geometry(object, &mut feature).is_err() {
        feature.note = Some(NoteKind::Malformed);
    }
    let has_extent = !feature.areas.is_empty() || !feature.lines.is_empty();
    if has_extent {
        // A point beside an outline is only its label.
        feature.point = None;
        feature.note.take_if(|note| *note == NoteKind::Unrelated);
    }
    feature
}

/// Stands in for a feature that cannot be parsed, under its own id if that can still be found.
fn malformed(text: &str, index: usize) -> RawFeature {
    let members: Members = serde_json::from_str(text).unwrap_or_default();
    let id = id_or_index(members.first_of(&["id"]), index);
    RawFeature { id, note: Some(NoteKind::Malformed), ..RawFeature::default() }
}

fn id_or_index(id: Option<&RawValue>, index: usize) -> Arc<str> {
    match id.and_then(as_text) {
        Some(id) => id.as_ref().into(),
        None => format!("#{index}").into(),
    }
}

fn tags(Members(properties): Members, interner: &mut Interner) -> Tags {
    let mut tags = Tags(Vec::with_capacity(properties.len()));
    for property in properties {
        if NESTS.contains(&&*property.key)
            && property.value.get().starts_with('{')
            && let Ok(Members(nested)) = serde_json::from_str(property.value.get())
        {
            for member in &nested {
                add_tag(member, &mut tags, interner);
            }
        } else {
            add_tag(&property, &mut tags, interner);
        }
    }
    tags
}

fn add_tag(member: &Member, tags: &mut Tags, interner: &mut Interner) {
    if let Some(value) = as_text(member.value) {
        tags.0.push(interner.tag(&member.key, &value));
    }
}

/// Adds the areas and lines of an object, and of all objects within it.
fn add_geometry(object: Object, feature: &mut RawFeature) -> Result<(), Mismatch> {
    if let Some(geometry) = object.geometry {
        add_geometry(*geometry, feature)?;
    }
    for geometry in object.geometries.unwrap_or_default() {
        add_geometry(geometry, feature)?;
    }

    let Some(coordinates) = object.coordinates else { return Ok(()) };
    let is = |kind: &str| object.kind.eq_ignore_ascii_case(kind);
    match coordinates {
        Coordinates::Empty => {}
        Coordinates::Lines(rings) if is("Polygon") => feature.areas.push(rings),
        Coordinates::Areas(areas) if is("MultiPolygon") => feature.areas.extend(areas),
        Coordinates::Line(line) if is("LineString") => feature.lines.push(line),
        Coordinates::Lines(lines) if is("MultiLineString") => feature.lines.extend(lines),
        Coordinates::Point(point) if is("Point") => feature.point = Some(point),
        Coordinates::Point(_) | Coordinates::Line(_) if is("Point") || is("MultiPoint") => {
            feature.note = Some(NoteKind::Unrelated);
        }
        _ => return Err(Mismatch),
    }
    Ok(())
}
