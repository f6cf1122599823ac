//! The `row` node.

use town::{Error, Row, RowLayout, Side, Spacing};

use super::common::{MANY, NAME, PLACEMENT, waypoints};
use crate::diagnostic::Diagnostic;
use crate::limits;
use crate::schema::{Field, Reader, Spec};

pub const WITHOUT_CHILDREN: Spec = Spec {
    name: "row",
    doc: "Copies along a path of `point`s, each with its south side to the path. Each is one of the row's objects, picked \
          by the seed, with its own random numbers; the copies of `street` are `street_0`, `street_1`, … \
          Without `count` and `spacing` they are packed along the path, `gap` apart.",
    arguments: &[NAME],
    properties: &[
        &[
            Field::whole("count", [1, limits::OBJECTS as u64], "How many in all.").or_else("as many as fit"),
            Field::size("spacing", "From the middle of one to that of the next.").or_else("spread evenly, or packed"),
            Field::distance("gap", "Between two that are packed.").or(2.0),
            Field::distance("setback", "From the path to the front of each.").or(3.0),
            Field::word("side", &["left", "right", "both"], "Seen along the path."),
        ],
        PLACEMENT,
    ],
    children: &[],
    most: MANY,
};

pub fn layout(node: Reader) -> Result<RowLayout, Diagnostic> {
    let mut row = Row::along(waypoints(node));
    row.side = node.meaning("side", &[Side::Left, Side::Right, Side::Both]);
    row.setback = node.number("setback");
    row.spacing = spacing(node)?;
    row.layout().map_err(|error| match error {
        Error::PathTooShort { .. } => {
            node.error("spacing", error.to_string(), "lengthen the path, or lower `count` or `spacing`")
        }
        _ => node.error("", error.to_string(), "give it at least two `point`s"),
    })
}

fn spacing(node: Reader) -> Result<Spacing, Diagnostic> {
    node.at_most_one_of(["spacing", "gap"])?;
    node.at_most_one_of(["count", "gap"])?;
    let count = node.optional_number("count").map(|count| count as usize);
    Ok(match (node.optional_number("spacing"), count) {
        (Some(distance), _) => Spacing::Every { distance, count },
        (None, Some(count)) => Spacing::Spread { count },
        (None, None) => Spacing::Packed { gap: node.number("gap") },
    })
}

pub fn nothing_fits(node: Reader, name: &str, length: f64) -> Diagnostic {
    node.error("", format!("nothing fits along the path of `{name}`, which is {length:.1} m long"), "lengthen the path")
}

pub fn overlap(node: Reader, name: &str, number: usize) -> Diagnostic {
    Diagnostic::warning(&node.element.span, format!("`{name}_{number}` overlaps a neighbour"))
        .with_hint("give the copies more room, or leave out `count` and `spacing` to pack them")
}
