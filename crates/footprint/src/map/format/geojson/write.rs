//! Writes outlines as GeoJSON.

use glam::DVec2;
use polygon::Polygon;
use serde_json::Value;

use crate::map::raw::PLAN_CRS;

/// Coordinates are rounded to micrometres, which keeps their decimals short.
const STEPS_PER_METRE: f64 = 1e6;

/// A FeatureCollection in plan metres, with an id from 0 and an area for each outline. It
/// [reads](crate::read) back as it was, to the millimetre.
pub fn to_geojson(outlines: &[Polygon]) -> String {
    let crs = format!(r#"{{"type":"name","properties":{{"name":{}}}}}"#, Value::from(PLAN_CRS));
    let mut text = format!(r#"{{"type":"FeatureCollection","crs":{crs},"features":["#);
    for (id, outline) in outlines.iter().enumerate() {
        if id > 0 {
            text.push(',');
        }
        text.push('\n');
        text.push_str(&feature(id, outline));
    }
    text.push_str("\n]}\n");
    text
}

fn feature(id: usize, outline: &Polygon) -> String {
    let area = outline.area();
    let rings: Vec<_> = outline.rings().iter().map(|ring| positions(ring)).collect();
    let rings = serde_json::to_string(&rings).unwrap_or_default();
    let properties = format!(r#"{{"area":{area:.2}}}"#);
    let geometry = format!(r#"{{"type":"Polygon","coordinates":{rings}}}"#);
    format!(r#"{{"type":"Feature","id":{id},"properties":{properties},"geometry":{geometry}}}"#)
}

/// A ring as GeoJSON wants it, ending on its first corner.
fn positions(ring: &[DVec2]) -> Vec<[f64; 2]> {
    // Adding zero turns -0 into 0.
    let rounded = |corner: &DVec2| (*corner * STEPS_PER_METRE).round() / STEPS_PER_METRE + 0.0;
    ring.iter().chain(&ring[..1]).map(|corner| rounded(corner).to_array()).collect()
}
