//! Rooms and doors as GeoJSON features.

use floorplan::{Door, Drawing, PlacedRoom, Storey};
use glam::DVec2;
use serde_json::{Value, json};

/// Coordinates are rounded to this many steps a metre, which hides the rounding left by a house's turn.
const STEPS_PER_METRE: f64 = 1e6;

/// Areas are rounded to this many steps a square metre: two decimals.
const STEPS_PER_SQUARE_METRE: f64 = 100.0;

/// The rooms and doors of all houses that have rooms, in the scene's plan metres.
///
/// A room is a Polygon, to the centre lines of partitions, with `house`, `storey`, `room` and
/// `area`. A door is a LineString across its width with `house`, `storey` and `between`, which
/// names two rooms or one and `"outside"`.
pub fn plans_geojson(drawings: &[Drawing]) -> String {
    let mut features = vec![];
    for drawing in drawings {
        let Some(plan) = &drawing.plan else { continue };
        for (number, storey) in plan.storeys.iter().enumerate() {
            let writer = FeatureWriter { drawing, storey, number };
            features.extend(storey.rooms.iter().map(|room| writer.room(room)));
            features.extend(storey.doors.iter().map(|door| writer.door(door)));
        }
    }
    format!("{{\"type\":\"FeatureCollection\",\"features\":[\n{}\n]}}\n", features.join(",\n"))
}

/// Writes the features of one storey of one house.
struct FeatureWriter<'a> {
    drawing: &'a Drawing,
    storey: &'a Storey,
    /// The storey's number, from 0 on the ground.
    number: usize,
}

impl FeatureWriter<'_> {
    fn room(&self, room: &PlacedRoom) -> String {
        let area = (room.outline.area() * STEPS_PER_SQUARE_METRE).round() / STEPS_PER_SQUARE_METRE;
        let rings = room.outline.rings().iter().map(|corners| self.ring(corners)).collect();
        self.feature(json!({"room": room.name, "area": area}), "Polygon", rings)
    }

    fn door(&self, door: &Door) -> String {
        let from = match door.from {
            Some(room) => &self.storey.rooms[room].name,
            None => "outside",
        };
        let into = &self.storey.rooms[door.into].name;
        let ends = json!([self.position(door.line.from), self.position(door.line.to)]);
        self.feature(json!({"between": [from, into]}), "LineString", ends)
    }

    fn feature(&self, mut properties: Value, kind: &str, coordinates: Value) -> String {
        properties["house"] = self.drawing.name.as_str().into();
        properties["storey"] = self.number.into();
        let geometry = json!({"type": kind, "coordinates": coordinates});
        json!({"type": "Feature", "properties": properties, "geometry": geometry}).to_string()
    }

    /// GeoJSON repeats a ring's first corner at its end.
    fn ring(&self, corners: &[DVec2]) -> Value {
        corners.iter().chain(&corners[..1]).map(|&corner| self.position(corner)).collect()
    }

    /// Where a point of the house lies in the scene.
    fn position(&self, point: DVec2) -> Value {
        // Adding zero turns -0 into +0.
        let rounded = (self.drawing.locate(point) * STEPS_PER_METRE).round() / STEPS_PER_METRE + 0.0;
        json!(rounded.to_array())
    }
}
