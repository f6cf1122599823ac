//! The `scatter` node.

use glam::dvec2;
use town::{Scatter, ScatterLayout};

use super::common::{MANY, NAME, PLACEMENT, waypoints};
use crate::diagnostic::Diagnostic;
use crate::limits;
use crate::schema::{Field, Reader, Spec};

pub const WITHOUT_CHILDREN: Spec = Spec {
    name: "scatter",
    doc: "Copies at random within an area, clear of each other. The area is a ring of `point`s, or a rectangle round \
          its origin. Copies are picked and named as in a `row`.",
    arguments: &[NAME],
    properties: &[
        &[
            Field::whole("count", [1, limits::OBJECTS as u64], "How many. It is an error if they do not fit."),
            Field::distance("gap", "The least room between two.").or(2.0),
            Field::number(
                "overlap",
                [0.0, 0.9],
                "",
                "The share of its size by which each may reach into the others, as in a wood.",
            )
            .or(0.0),
            Field::flag("avoid", false, "Keeps `gap` from all other objects, roads, patches and water too."),
            Field::size("width", "Of the rectangle, from west to east.").or(50.0),
            Field::size("length", "Of the rectangle, from south to north.").or_else("`width`"),
            Field::angle("spin", [0.0, 180.0], "Each is turned up to this far either way.").or(180.0),
        ],
        PLACEMENT,
    ],
    children: &[],
    most: MANY,
};

pub fn count(node: Reader) -> usize {
    node.whole("count") as usize
}

pub fn layout(node: Reader) -> Result<ScatterLayout, Diagnostic> {
    let mut scatter = area(node)?;
    scatter.gap = node.number("gap");
    scatter.overlap = node.number("overlap");
    scatter.spin = node.number("spin");
    scatter.dice = node.dice;
    scatter.layout().map_err(|error| {
        let hint = format!("give 3 to {} `point`s in order round it, without crossing", Scatter::MAX_CORNERS);
        node.error("", error.to_string(), hint)
    })
}

fn area(node: Reader) -> Result<Scatter, Diagnostic> {
    let points = waypoints(node);
    if points.is_empty() {
        let width = node.number("width");
        let length = node.optional_number("length").unwrap_or(width);
        return Ok(Scatter::in_rectangle(dvec2(width, length)));
    }
    if let Some(field) = ["width", "length"].into_iter().find(|field| node.has(field)) {
        let message = format!("a scatter has either `{field}` or `point`s");
        return Err(node.error(field, message, format!("remove `{field}`")));
    }
    Ok(Scatter::within(points))
}

pub fn crowded(node: Reader, name: &str, placed: usize) -> Diagnostic {
    let message = format!("only {placed} of the {} copies of `{name}` fit in its area", count(node));
    node.error("count", message, "enlarge the area, or lower `count` or `gap`")
}
