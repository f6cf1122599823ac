//! The plan of one storey, drawn from the floor up: rooms, stairs, walls, windows, doors and labels.

use floorplan::{Drawing, RoomKind};

use super::symbols::{self, INK};
use super::{doors, label};
use crate::svg;

// The floors of public rooms, of other rooms that need daylight, and of the rest.
const CREAM: &str = "#faf3e3";
const PALE_GREEN: &str = "#e9f0e4";
const PALE_BLUE: &str = "#e6edf2";

/// The storey with this number, from 0 on the ground, in the house's own coordinates.
pub fn draw_storey(drawing: &Drawing, number: usize) -> String {
    let section = &drawing.sections[number];
    let plan = drawing.plan.as_ref();
    let stairwell = plan.filter(|plan| number < plan.reach as usize).and_then(|plan| plan.stairwell);
    let rooms = plan.and_then(|plan| plan.storeys.get(number)).map_or(&[][..], |storey| &storey.rooms);

    let mut svg = String::new();
    for room in rooms {
        svg += &svg::filled([&room.outline], floor_color(room.kind));
    }
    if let Some(stairwell) = stairwell {
        svg += &symbols::stairs(stairwell);
    }
    if !section.lines.is_empty() {
        svg += &symbols::lines(section.lines.iter().copied());
    }
    svg += &svg::filled(&section.walls, INK);
    for &window in &section.windows {
        svg += &symbols::window(window, drawing.ply);
    }
    let leaves = doors::leaves(drawing, number);
    for leaf in &leaves {
        svg += &leaf.draw();
    }

    let mut obstacles = section.walls.clone();
    obstacles.extend(leaves.iter().filter_map(|leaf| leaf.swept()));
    obstacles.extend(stairwell.map(|stairwell| stairwell.outline(0.0)));
    for room in rooms {
        svg += &label::draw(room, &obstacles);
    }
    svg
}

fn floor_color(kind: RoomKind) -> &'static str {
    if kind.is_public() {
        CREAM
    } else if kind.needs_daylight() {
        PALE_GREEN
    } else {
        PALE_BLUE
    }
}
