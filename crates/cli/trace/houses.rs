//! Writes traced outlines as a scene of houses that can be edited.

use house::polygon::Polygon;
use house::{House, Roof, RoofShape, Wall};
use meshbuilder::glam::DVec2;

use crate::report::say;

/// The thickness of the walls of traced houses, in metres.
const PLY: f64 = 0.3;
/// The thicknesses to try in turn, since an outline may be too narrow somewhere for the usual one.
const PLIES: [f64; 4] = [PLY, 0.1, 0.03, 0.01];
/// Corners are written to the millimetre.
const STEPS_PER_METRE: f64 = 1e3;
/// The most `wall` nodes that the scene format lets a `house` hold.
const MOST_WALLS: usize = 5000;
/// Likewise for `courtyard` nodes.
const MOST_COURTYARDS: usize = 100;

/// A scene with a `house` for each outline, which is its outer face. Warns of those that can have none.
pub fn scene(outlines: &[Polygon]) -> String {
    let mut scene = String::from("scene version=2\n\n// All houses start from this one.\n");
    scene += &format!("define \"traced\" {{\n    house ply={PLY} height=3 {{ roof \"hipped\" }}\n}}\n");
    let mut left_out = vec![];
    for (index, outline) in outlines.iter().enumerate() {
        // Each house is drawn about its own middle, so that `turn` turns it in place.
        let origin = outline.centroid().round();
        let outline = outline.clone().transformed(|point| point - origin);
        match PLIES.into_iter().find_map(|ply| house_that_loads(&outline, ply)) {
            Some(house) => scene += &house_node(&house, index, origin),
            None => left_out.push(index.to_string()),
        }
    }
    if !left_out.is_empty() {
        let list = left_out.join(", ");
        say(format!("warning: these outlines are too thin or intricate for walls, and are left out: {list}"));
    }
    scene
}

/// What is written must load, so the house is tried as it will be read: rounded, and with its roof.
fn house_that_loads(outline: &Polygon, ply: f64) -> Option<House> {
    let mut house = House::within(outline, ply)?;
    if house.walls.len() > MOST_WALLS || house.courtyards.len() > MOST_COURTYARDS {
        return None;
    }
    round_corners(&mut house.walls);
    for courtyard in &mut house.courtyards {
        round_corners(courtyard);
    }
    house.roof = Some(Roof::new(RoofShape::Hipped));
    house.build().ok()?;
    Some(house)
}

fn round_corners(walls: &mut [Wall]) {
    for wall in walls {
        // Adding 0 drops the sign of -0, which would be written out.
        wall.corner = (wall.corner * STEPS_PER_METRE).round() / STEPS_PER_METRE + 0.0;
    }
}

fn house_node(house: &House, index: usize, origin: DVec2) -> String {
    let mut node = format!("\nhouse \"house_{index}\" like=\"traced\" x={} y={}", origin.x, origin.y);
    if house.ply != PLY {
        node += &format!(" ply={}", house.ply);
    }
    node += " {\n";
    node += &wall_nodes(&house.walls, "    ");
    for courtyard in &house.courtyards {
        node += "    courtyard {\n";
        node += &wall_nodes(courtyard, "        ");
        node += "    }\n";
    }
    node += "}\n";
    node
}

fn wall_nodes(walls: &[Wall], indent: &str) -> String {
    walls.iter().map(|wall| format!("{indent}wall {} {}\n", wall.corner.x, wall.corner.y)).collect()
}
