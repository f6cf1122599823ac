//! The plan of one storey, drawn from the floor up: rooms, stairs, walls, windows, doors and labels.

use floorplan::{Door, Drawing, PlacedRoom, RoomKind, Stairwell};
use glam::{DVec2, dvec2};
use polygon::Polygon;

use super::symbols::{self, Hinge, INK, Weight};
use crate::svg;

// The floors of public rooms, of other rooms that need daylight, and of the rest.
const CREAM: &str = "#faf3e3";
const PALE_GREEN: &str = "#e9f0e4";
const PALE_BLUE: &str = "#e6edf2";

/// The height of a room's name, in times the clear width that each letter has. Letters are narrower than high.
const HEIGHT_PER_LETTER_WIDTH: f64 = 1.6;
/// Shorter names are sized as if they had this many letters, so that the area below them fits too.
const MIN_LETTERS: usize = 6;
/// The least and greatest height of a room's name, in metres.
const MIN_NAME_HEIGHT: f64 = 0.16;
const MAX_NAME_HEIGHT: f64 = 0.36;
/// The metres that a name's baseline lies above the middle of its label.
const NAME_RISE: f64 = 0.05;
/// The height of the area's text, as a share of the name's.
const AREA_TEXT_SCALE: f64 = 0.8;

/// The steps each way of the grid of points that are tried for a label.
const SEARCH_STEPS: u32 = 16;
/// The metres of clearance that a label gives up to be a metre nearer to the room's centre. In a long
/// room, where many points are equally clear, this picks the middle.
const PULL_TO_CENTRE: f64 = 0.05;

/// The storey with this number, from 0 on the ground, in the house's own coordinates.
pub fn draw_storey(drawing: &Drawing, number: usize) -> String {
    let section = &drawing.sections[number];
    let plan = drawing.plan.as_ref();
    let stairwell = plan.and_then(|plan| plan.stairwell);
    let (rooms, doors): (&[PlacedRoom], &[Door]) = match plan.and_then(|plan| plan.storeys.get(number)) {
        Some(storey) => (&storey.rooms, &storey.doors),
        None => (&[], &[]),
    };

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
    // Doors to the outside are drawn as they were built, so of the plan's doors only the inner ones are left.
    for &doorway in section.doors.iter().chain(&section.inner_doors) {
        svg += &symbols::door(doorway, Hinge::AtStart);
    }
    for door in doors.iter().filter(|door| door.from.is_some()) {
        let hinge = if door.hinged_at_end { Hinge::AtEnd } else { Hinge::AtStart };
        svg += &symbols::door(door.line, hinge);
    }
    for room in rooms {
        svg += &draw_label(room, stairwell);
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

/// A room's name over its area, clear of the walls and the stairs.
fn draw_label(room: &PlacedRoom, stairwell: Option<Stairwell>) -> String {
    let stairs = stairwell.map(|stairwell| stairwell.outline(0.0));
    let space = match room.outline.difference(&stairs).first() {
        Some(largest_piece) => LabelSpace::within(largest_piece),
        None => LabelSpace::FALLBACK,
    };
    let letters = room.name.chars().count().max(MIN_LETTERS);
    let height = (HEIGHT_PER_LETTER_WIDTH * space.width / letters as f64).clamp(MIN_NAME_HEIGHT, MAX_NAME_HEIGHT);
    let area = format!("{:.1} m²", room.outline.area());
    let name_line = symbols::text(space.middle + DVec2::Y * NAME_RISE, height, &room.name, Weight::Normal);
    let area_line = symbols::text(space.middle - DVec2::Y * height, AREA_TEXT_SCALE * height, &area, Weight::Normal);
    name_line + &area_line
}

/// A clear circle of floor.
struct LabelSpace {
    middle: DVec2,
    width: f64,
}

impl LabelSpace {
    /// For a room that is all stairs.
    const FALLBACK: Self = Self { middle: DVec2::ZERO, width: 1.0 };

    /// About the largest circle in a floor. The centroid would not do: in an L it may lie outside.
    fn within(floor: &Polygon) -> Self {
        let (low, high) = floor.bounds();
        let centre = floor.centroid();
        let score = |point: DVec2| clearance(floor, point) - PULL_TO_CENTRE * point.distance(centre);
        let row = |y: u32| (0..=SEARCH_STEPS).map(move |x| dvec2(f64::from(x), f64::from(y)));
        let middle = (0..=SEARCH_STEPS)
            .flat_map(row)
            .map(|step| low + (high - low) * step / f64::from(SEARCH_STEPS))
            .max_by(|&a, &b| score(a).total_cmp(&score(b)))
            .unwrap_or(centre);
        Self { middle, width: 2.0 * clearance(floor, middle) }
    }
}

/// The distance from a point to the floor's nearest edge; 0 outside the floor.
fn clearance(floor: &Polygon, point: DVec2) -> f64 {
    if !floor.contains(point) {
        return 0.0;
    }
    let (_, edge) = floor.nearest_edge(point);
    edge.distance(point)
}
