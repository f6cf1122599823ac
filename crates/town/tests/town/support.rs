//! Small maps in plan metres, and measures of what is built from them.

use town::meshbuilder::glam::DVec3;
use town::meshbuilder::{Bounds, Material, Object, PartKind};
use town::{BuildOptions, BuiltTown, Detail, Dice, Source, Survey, Town};

/// A rectangle from its west, south, east and north, with tags written as `a=1 b=2`.
pub fn area([west, south, east, north]: [f64; 4], tags: &str) -> String {
    let ring = format!("[[{west},{south}],[{east},{south}],[{east},{north}],[{west},{north}],[{west},{south}]]");
    feature("Polygon", &format!("[{ring}]"), tags)
}

pub fn point(at: [f64; 2], tags: &str) -> String {
    feature("Point", &format!("{at:?}"), tags)
}

pub fn line(points: &[[f64; 2]], tags: &str) -> String {
    feature("LineString", &format!("{points:?}"), tags)
}

fn feature(kind: &str, coordinates: &str, tags: &str) -> String {
    let pair = |tag: &str| format!("\"{}\"", tag.replacen('=', "\":\"", 1));
    let properties = tags.split_whitespace().map(pair).collect::<Vec<_>>().join(",");
    let geometry = format!(r#"{{"type":"{kind}","coordinates":{coordinates}}}"#);
    format!(r#"{{"type":"Feature","properties":{{{properties}}},"geometry":{geometry}}}"#)
}

pub fn build_with(text: &str, detail: Detail, options: &BuildOptions) -> BuiltTown {
    build_town(text, &Town::new(detail, Dice::new(1)), options)
}

pub fn build_town(text: &str, town: &Town, options: &BuildOptions) -> BuiltTown {
    let mut survey = Survey::default().with_surroundings();
    survey.add(text.as_bytes(), &Source::map()).unwrap();
    let built = town.build("t", survey, options).unwrap();
    for object in &built.objects {
        assert!(object.parts.iter().all(|part| part.faults().is_sound()), "{}", object.name);
    }
    built
}

pub fn build(features: &[String], detail: Detail) -> BuiltTown {
    build_with(&features.join("\n"), detail, &BuildOptions::default())
}

/// How far a ray goes before it meets the town.
pub fn cast(town: &BuiltTown, from: DVec3, direction: DVec3) -> Option<f64> {
    let mut nearest: Option<f64> = None;
    for object in &town.objects {
        for part in &object.parts {
            if let Some(distance) = part.mesh.raycast(from - object.placement.translation(), direction) {
                nearest = Some(nearest.unwrap_or(distance).min(distance));
            }
        }
    }
    nearest
}

/// The highest point over a place, or 0.
pub fn top_at(town: &BuiltTown, x: f64, y: f64) -> f64 {
    cast(town, DVec3::new(x, 500.0, -y), DVec3::NEG_Y).map_or(0.0, |distance| 500.0 - distance)
}

/// The lowest point over a place.
pub fn bottom_at(town: &BuiltTown, x: f64, y: f64) -> f64 {
    cast(town, DVec3::new(x, -500.0, -y), DVec3::Y).unwrap() - 500.0
}

/// The bounds of a part in the world.
pub fn bounds(object: &Object, kind: PartKind) -> Bounds {
    object.part(kind).unwrap().bounds().unwrap().transformed(object.placement.transform())
}

pub fn material(object: &Object, kind: PartKind) -> &Material {
    object.part(kind).unwrap().primitives()[0].material()
}

pub fn warnings(town: &BuiltTown) -> String {
    town.warnings.iter().map(|warning| format!("{warning}\n")).collect()
}

#[track_caller]
pub fn assert_near(found: f64, expected: f64) {
    assert!((found - expected).abs() < 0.015, "{found} is not {expected}");
}
