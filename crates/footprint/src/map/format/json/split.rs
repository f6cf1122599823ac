//! Finds the features in a file without parsing them. The file may be a collection, a single feature
//! or geometry, an array of features, or a sequence of such values one after another. Or it is
//! OSM's, and has elements in place of features.

use serde::Deserialize;
use serde::de::IgnoredAny;
use serde_json::Value;
use serde_json::value::RawValue;

use super::members::Members;
use crate::error::Error;
use crate::kind::ForeignFormat;

/// RFC 8142 puts this before each value of a sequence.
pub const RECORD_SEPARATOR: char = '\x1e';
/// Ctrl+Z, with which some DOS tools end a file.
const END_OF_FILE: char = '\x1a';

/// The `type`s of object that are read as one feature.
const FEATURE_TYPES: [&str; 8] = [
    "Feature",
    "Polygon",
    "MultiPolygon",
    "LineString",
    "MultiLineString",
    "Point",
    "MultiPoint",
    "GeometryCollection",
];

const NOT_GEOJSON: &str = "this JSON is not GeoJSON: it has no `features`, and no feature's or geometry's `type`";

/// A file whose features are still text.
#[derive(Default)]
pub struct SplitFile<'a> {
    pub features: Vec<&'a str>,
    /// OSM's nodes, ways and relations, if it is such a file.
    pub elements: Option<Vec<&'a RawValue>>,
    pub remarks: Vec<String>,
    pub attribution: Option<String>,
    /// The name of its coordinate system.
    pub crs: Option<String>,
}

/// A top-level value, as far as it takes to split it up.
#[derive(Deserialize)]
#[serde(expecting = "a GeoJSON object")]
struct Document<'a> {
    #[serde(rename = "type")]
    kind: Option<String>,
    #[serde(borrow)]
    features: Option<Vec<&'a RawValue>>,
    #[serde(borrow)]
    elements: Option<Vec<&'a RawValue>>,
    remark: Option<Value>,
    #[serde(rename = "spatialReference")]
    spatial_reference: Option<IgnoredAny>,
    #[serde(rename = "geometryType")]
    geometry_type: Option<IgnoredAny>,
    crs: Option<Value>,
    attribution: Option<Value>,
    copyright: Option<Value>,
}

impl Document<'_> {
    fn is_feature(&self) -> bool {
        let Some(kind) = &self.kind else { return false };
        FEATURE_TYPES.iter().any(|known| known.eq_ignore_ascii_case(kind))
    }

    fn credit(&self) -> Option<String> {
        let attribution = self.attribution.as_ref().and_then(Value::as_str);
        let copyright = self.copyright.as_ref().and_then(Value::as_str);
        attribution.or(copyright).map(String::from)
    }

    fn foreign_format(&self) -> Option<ForeignFormat> {
        // Esri's features have `attributes` where GeoJSON's have `properties`.
        let first = self.features.iter().flatten().next();
        let members = first.and_then(|feature| serde_json::from_str::<Members>(feature.get()).ok());
        let has = |key: &str| members.as_ref().is_some_and(|members| members.first_of(&[key]).is_some());
        let is_esri = self.spatial_reference.is_some() || self.geometry_type.is_some() || has("attributes");
        match self.kind.as_deref() {
            Some("Topology") => Some(ForeignFormat::TOPOJSON),
            Some("CityJSON") => Some(ForeignFormat::CITYJSON),
            None if is_esri && !has("type") => Some(ForeignFormat::ESRI_JSON),
            _ => None,
        }
    }
}

/// Writers give the coordinate system as a name, as an EPSG code, as a link, or bare.
pub fn crs_name(crs: &Value) -> Option<String> {
    let properties = &crs["properties"];
    let places = [&properties["name"], &properties["code"], &properties["href"], crs];
    match places.into_iter().find(|value| !value.is_null())? {
        Value::String(name) => Some(name.clone()),
        other => Some(other.to_string()),
    }
}

pub fn split(text: &str) -> Result<SplitFile<'_>, Error> {
    let mut file = SplitFile::default();
    let mut start = skip_separators(text, 0);
    while start < text.len() {
        let rest = &text[start..];
        let located = |error| locate(&error, text, start);
        if rest.starts_with('[') {
            let features: Vec<&RawValue> = serde_json::from_str(rest).map_err(located)?;
            file.features.extend(features.into_iter().map(RawValue::get));
            break;
        }

        let mut documents = serde_json::Deserializer::from_str(rest).into_iter::<Document>();
        let Some(document) = documents.next() else { break };
        let document = document.map_err(located)?;
        let end = start + documents.byte_offset();
        if let Some(format) = document.foreign_format() {
            return Err(Error::Foreign(format));
        }
        if file.attribution.is_none() {
            file.attribution = document.credit();
        }
        if file.crs.is_none() {
            file.crs = document.crs.as_ref().and_then(crs_name);
        }

        if let Some(features) = document.features {
            file.features.extend(features.into_iter().map(RawValue::get));
        } else if !document.is_feature()
            && file.features.is_empty()
            && let Some(elements) = document.elements
        {
            file.elements.get_or_insert_default().extend(elements);
            file.remarks.extend(document.remark.as_ref().and_then(Value::as_str).map(String::from));
        } else if document.is_feature() || !file.features.is_empty() {
            // Among features one a line, an odd one is only a bad feature.
            file.features.push(&text[start..end]);
        } else {
            return Err(Error::syntax(NOT_GEOJSON, text, start));
        }
        start = skip_separators(text, end);
    }
    if file.elements.is_some()
        && let Some(feature) = file.features.first()
    {
        return Err(Error::syntax("GeoJSON follows OSM data", text, feature.as_ptr().addr() - text.as_ptr().addr()));
    }
    Ok(file)
}

/// The offset of the next value from `offset` on, or else the text's length.
fn skip_separators(text: &str, offset: usize) -> usize {
    let is_separator =
        |character: char| character.is_whitespace() || matches!(character, RECORD_SEPARATOR | END_OF_FILE);
    text.len() - text[offset..].trim_start_matches(is_separator).len()
}

/// Places an error in the whole text. serde_json counts from the `start` of the value that it was
/// given, and its columns are bytes.
pub fn locate(error: &serde_json::Error, text: &str, start: usize) -> Error {
    let lines_before = text[start..].split_inclusive('\n').take(error.line().saturating_sub(1));
    let line_start = start + lines_before.map(str::len).sum::<usize>();
    let message = error.to_string();
    let reason = message.split(" at line ").next().unwrap_or_default();
    Error::syntax(reason, text, line_start + error.column().saturating_sub(1))
}
