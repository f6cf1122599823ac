//! GeoJSON. The file is first split into features, which are then parsed in parallel and each by
//! itself, so that a bad one spoils no other.

use std::borrow::Cow;
use std::fmt::{self, Write};

use glam::DVec2;
use polygon::Polygon;
use rayon::prelude::*;
use serde::de::{MapAccess, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer};
use serde_json::Value;
use serde_json::value::RawValue;

use super::{NoteKind, Raw, RawMap};
use crate::Error;
use crate::tags::Words;

/// The name by which a file says that it is in plan metres, and is to stay where it is.
pub const PLAN_CRS: &str = r#"LOCAL_CS["plan",UNIT["metre",1]]"#;

/// A FeatureCollection in plan metres, with an id from 0 and an area for each outline. It
/// [reads](crate::read) back as it was, to the millimetre.
pub fn to_geojson(outlines: &[Polygon]) -> String {
    let mut text = format!(
        r#"{{"type":"FeatureCollection","crs":{{"type":"name","properties":{{"name":{}}}}},"features":["#,
        Value::from(PLAN_CRS)
    );
    for (id, outline) in outlines.iter().enumerate() {
        let ring = |corners: &Vec<DVec2>| {
            corners.iter().chain(&corners[..1]).map(|corner| ((*corner * 1e6).round() / 1e6 + 0.0).to_array()).collect()
        };
        let rings =
            serde_json::to_string(&outline.rings().iter().map(ring).collect::<Vec<Vec<_>>>()).unwrap_or_default();
        let (comma, area) = (if id > 0 { "," } else { "" }, outline.area());
        let _ = write!(text, "{comma}\n{{\"type\":\"Feature\",\"id\":{id},\"properties\":{{\"area\":{area:.2}}},");
        let _ = write!(text, r#""geometry":{{"type":"Polygon","coordinates":{rings}}}}}"#);
    }
    text + "\n]}\n"
}

/// A top-level value, as far as it takes to split it up.
#[derive(Deserialize)]
#[serde(expecting = "a GeoJSON object")]
struct Document<'a> {
    #[serde(rename = "type")]
    kind: Option<String>,
    #[serde(borrow)]
    features: Option<Vec<&'a RawValue>>,
    crs: Option<Value>,
    attribution: Option<Value>,
    copyright: Option<Value>,
}

const KINDS: &str = "Feature Polygon MultiPolygon LineString MultiLineString Point MultiPoint GeometryCollection";

pub fn read(text: &str) -> Result<RawMap, Error> {
    let (mut map, mut features) = (RawMap::default(), Vec::<&str>::new());
    // RFC 8142 puts a record separator before each value.
    let skip = |at: usize| {
        text.len() - text[at..].trim_start_matches(|c: char| c.is_whitespace() || c == '\x1e' || c == '\x1a').len()
    };
    let mut at = skip(0);
    while at < text.len() {
        let rest = &text[at..];
        let located = |error: serde_json::Error| {
            let line_start: usize = rest.split_inclusive('\n').take(error.line().saturating_sub(1)).map(str::len).sum();
            let reason = error.to_string();
            Error::syntax(
                reason.split(" at line ").next().unwrap_or_default(),
                text,
                at + line_start + error.column().saturating_sub(1),
            )
        };
        if rest.starts_with('[') {
            features
                .extend(serde_json::from_str::<Vec<&RawValue>>(rest).map_err(located)?.into_iter().map(RawValue::get));
            break;
        }
        let mut values = serde_json::Deserializer::from_str(rest).into_iter::<Document>();
        let Some(document) = values.next().transpose().map_err(located)? else { break };
        let words = |value: Option<Value>| value?.as_str().map(String::from);
        map.attribution = map.attribution.or(words(document.attribution)).or(words(document.copyright));
        map.crs = map.crs.or(document.crs.and_then(crs_name));
        let kind = document.kind.unwrap_or_default();
        match document.features {
            Some(members) => features.extend(members.into_iter().map(RawValue::get)),
            // Among features one a line, an odd one is only a bad feature.
            None if KINDS.split(' ').any(|known| known.eq_ignore_ascii_case(&kind)) || !features.is_empty() => {
                features.push(&rest[..values.byte_offset()]);
            }
            None => {
                return Err(Error::syntax(
                    "this JSON is not GeoJSON: it has no `features`, and no feature's or geometry's `type`",
                    text,
                    at,
                ));
            }
        }
        at = skip(at + values.byte_offset());
    }
    let parse = |words: &mut Words, (index, text): (usize, &&str)| feature(text, index, words);
    map.features = features.par_iter().enumerate().with_min_len(256).map_init(Words::default, parse).collect();
    Ok(map)
}

fn crs_name(crs: Value) -> Option<String> {
    let name =
        [&crs["properties"]["name"], &crs["properties"]["code"], &crs].into_iter().find(|value| !value.is_null())?;
    Some(name.as_str().map_or_else(|| name.to_string(), String::from))
}

/// A feature or a geometry.
#[derive(Deserialize)]
struct Object<'a> {
    #[serde(rename = "type", borrow, default)]
    kind: Cow<'a, str>,
    id: Option<&'a RawValue>,
    properties: Option<Properties<'a>>,
    geometry: Option<Box<Object<'a>>>,
    geometries: Option<Vec<Object<'a>>>,
    coordinates: Option<Nest>,
}

fn feature(text: &str, index: usize, words: &mut Words) -> Raw {
    let id = |id: Option<&RawValue>| {
        id.and_then(as_text).map_or_else(|| format!("#{index}").into(), |id| id.as_ref().into())
    };
    let Ok(mut object) = serde_json::from_str::<Object>(text) else {
        let properties = serde_json::from_str::<Properties>(text).ok();
        let own =
            properties.and_then(|members| members.0.into_iter().find(|member| member.0 == "id")).map(|member| member.1);
        return Raw { id: id(own), note: Some(NoteKind::Malformed), ..Raw::default() };
    };
    let properties = object.properties.take().map_or(vec![], |properties| properties.0);
    let own = object.id.or_else(|| {
        properties.iter().find(|property| ["@id", "id", "osm_id"].contains(&&*property.0)).map(|property| property.1)
    });
    let mut raw = Raw { id: id(own), ..Raw::default() };
    raw.tags.0.reserve_exact(properties.len());
    for (key, value) in properties {
        // Some converters gather the tags in one property.
        let nested = (key == "tags").then(|| serde_json::from_str::<Properties>(value.get()).ok()).flatten();
        let mut add =
            |key: &str, value: &RawValue| raw.tags.0.extend(as_text(value).map(|value| words.tag(key, &value)));
        match nested {
            Some(nested) => nested.0.into_iter().for_each(|(key, value)| add(&key, value)),
            None => add(&key, value),
        }
    }
    if gather(object, &mut raw).is_none() {
        raw.note = Some(NoteKind::Malformed);
    }
    raw
}

/// A string's content, nothing for null, and any other value as it is written.
fn as_text(value: &RawValue) -> Option<Cow<'_, str>> {
    match value.get() {
        "null" => None,
        text if !text.starts_with('"') => Some(text.into()),
        text if !text.contains('\\') => Some(text[1..text.len() - 1].into()),
        text => Some(serde_json::from_str::<String>(text).map_or(text.into(), Cow::Owned)),
    }
}

fn gather(object: Object, raw: &mut Raw) -> Option<()> {
    object
        .geometry
        .map(|geometry| *geometry)
        .into_iter()
        .chain(object.geometries.into_iter().flatten())
        .try_for_each(|inner| gather(inner, raw))?;
    let Some(nest) = object.coordinates else { return Some(()) };
    let is = |kind: &str| object.kind.eq_ignore_ascii_case(kind);
    match nest {
        Nest::Empty => {}
        Nest::Rings(rings) if is("Polygon") => raw.areas.push(rings),
        Nest::Polygons(polygons) if is("MultiPolygon") => raw.areas.extend(polygons),
        Nest::Line(line) if is("LineString") => raw.lines.push(line),
        Nest::Rings(lines) if is("MultiLineString") => raw.lines.extend(lines),
        Nest::Point(_) | Nest::Line(_) if is("Point") || is("MultiPoint") => raw.note = Some(NoteKind::Unrelated),
        _ => return None,
    }
    Some(())
}

/// An object's members in order, unparsed.
struct Properties<'a>(Vec<(Cow<'a, str>, &'a RawValue)>);

impl<'de: 'a, 'a> Deserialize<'de> for Properties<'a> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        #[derive(Deserialize)]
        struct Key<'a>(#[serde(borrow)] Cow<'a, str>);
        struct Members;
        impl<'de> Visitor<'de> for Members {
            type Value = Properties<'de>;

            fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
                f.write_str("an object")
            }

            fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Self::Value, A::Error> {
                let members = std::iter::from_fn(|| map.next_entry::<Key, _>().transpose());
                members
                    .map(|member| member.map(|(key, value)| (key.0, value)))
                    .collect::<Result<_, _>>()
                    .map(Properties)
            }

            /// PHP writes an empty object as `[]`.
            fn visit_seq<A: SeqAccess<'de>>(self, _: A) -> Result<Self::Value, A::Error> {
                Ok(Properties(vec![]))
            }
        }
        deserializer.deserialize_any(Members)
    }
}

/// Coordinates at whatever depth they have, as `type` may come after them.
enum Nest {
    Empty,
    Number(f64),
    Point(DVec2),
    Line(Vec<DVec2>),
    Rings(Vec<Vec<DVec2>>),
    Polygons(Vec<Vec<Vec<DVec2>>>),
}

impl<'de> Deserialize<'de> for Nest {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(Nest::Empty)
    }
}

impl<'de> Visitor<'de> for Nest {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("coordinates")
    }

    fn visit_f64<E>(self, number: f64) -> Result<Self, E> {
        Ok(Self::Number(number))
    }

    fn visit_i64<E>(self, number: i64) -> Result<Self, E> {
        Ok(Self::Number(number as f64))
    }

    fn visit_u64<E>(self, number: u64) -> Result<Self, E> {
        Ok(Self::Number(number as f64))
    }

    fn visit_str<E: serde::de::Error>(self, text: &str) -> Result<Self, E> {
        text.trim().parse().map(Self::Number).map_err(E::custom)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<Self, A::Error> {
        let mut nest = Self::Empty;
        while let Some(item) = items.next_element()? {
            match (&mut nest, item) {
                (Self::Empty, Self::Number(x)) => nest = Self::Number(x),
                (Self::Number(x), Self::Number(y)) => {
                    let point = DVec2::new(*x, y);
                    while items.next_element::<serde::de::IgnoredAny>()?.is_some() {}
                    return Ok(Self::Point(point));
                }
                (_, Self::Empty) => {}
                (Self::Empty, Self::Point(point)) => {
                    let mut line = Vec::with_capacity(8);
                    line.push(point);
                    nest = Self::Line(line);
                }
                (Self::Empty, Self::Line(line)) => nest = Self::Rings(vec![line]),
                (Self::Empty, Self::Rings(rings)) => nest = Self::Polygons(vec![rings]),
                (Self::Line(line), Self::Point(point)) => line.push(point),
                (Self::Rings(rings), Self::Line(line)) => rings.push(line),
                (Self::Polygons(polygons), Self::Rings(rings)) => polygons.push(rings),
                _ => return Err(serde::de::Error::custom("unevenly nested")),
            }
        }
        if matches!(nest, Self::Number(_)) { Err(serde::de::Error::custom("a lone number")) } else { Ok(nest) }
    }
}
