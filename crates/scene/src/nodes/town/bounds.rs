//! The `bounds` node.

use footprint::Bounds;

use crate::diagnostic::Diagnostic;
use crate::schema::{Field, Reader, Spec};

const RANGE: [f64; 2] = [-1e9, 1e9];

pub static BOUNDS: Spec = Spec {
    name: "bounds",
    doc: "The part of the maps that is built, in their own coordinates. A building is kept whole if its middle is \
          inside; all else is cut off.",
    arguments: &[
        Field::number("west", RANGE, "", "The least longitude, or the least x in the map's units."),
        Field::number("south", RANGE, "", "The least latitude or y."),
        Field::number("east", RANGE, "", "The greatest longitude or x; across the date line, over 180."),
        Field::number("north", RANGE, "", "The greatest latitude or y."),
    ],
    ..Spec::LEAF
};

pub fn read(node: Reader) -> Result<Bounds, Diagnostic> {
    let [west, south, east, north] = ["west", "south", "east", "north"].map(|side| node.number(side));
    let field = if west >= east { "east" } else { "north" };
    Bounds::new(west, south, east, north)
        .map_err(|error| node.error(field, error.to_string(), "the order is west, south, east, north"))
}
