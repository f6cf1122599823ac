//! Builds a town from a map file, with no scene: `cargo run --example town_from_a_map -- city.osm.pbf`.
//! Without a file it takes a small map of its own.

use town::{BuildOptions, Detail, Dice, Source, Survey, Town};

const HAMLET: &str = r#"{"type": "FeatureCollection", "features": [
    {"type": "Feature", "properties": {"building": "house", "building:levels": "2", "roof:shape": "hipped"},
     "geometry": {"type": "Polygon", "coordinates": [[[0, 0], [11, 0], [11, 8], [0, 8], [0, 0]]]}},
    {"type": "Feature", "properties": {"building": "barn", "height": "very"},
     "geometry": {"type": "Polygon", "coordinates": [[[20, 0], [29, 0], [29, 18], [20, 18], [20, 0]]]}},
    {"type": "Feature", "properties": {"barrier": "hedge"},
     "geometry": {"type": "LineString", "coordinates": [[-4, -5], [33, -5]]}}
]}"#;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let bytes = match std::env::args_os().nth(1) {
        Some(path) => std::fs::read(path)?,
        None => HAMLET.into(),
    };
    let mut survey = Survey::default();
    survey.add(&bytes, &Source::map())?;

    let mut town = Town::new(Detail::Facade, Dice::new(7));
    for style in &mut town.styles {
        style.storey_height = 2.7 + 0.4 * style.dice.roll("storey");
    }
    let built = town.build("town", survey, &BuildOptions::default())?;

    for warning in &built.warnings {
        eprintln!("warning: {warning}");
    }
    for object in &built.objects {
        println!("{}: {} triangles", object.name, object.triangle_count());
    }
    Ok(())
}
