//! The `row` node.

use terrain::Road;
use town::{Error, Row, RowLayout, Side, Spacing};

use super::common::{MANY, NAME, PLACEMENT, waypoints};
use crate::diagnostic::{Diagnostic, Suggestion, nearest};
use crate::limits;
use crate::schema::{Field, Kind, Reader, Spec};

pub const WITHOUT_CHILDREN: Spec = Spec {
    name: "row",
    doc: "Copies along a path of `point`s, each with its south side to the path. Each is one of the row's objects, picked \
          by the seed, with its own random numbers; the copies of `street` are `street_0`, `street_1`, … \
          Without `count` and `spacing` they are packed along the path, `gap` apart.",
    arguments: &[NAME],
    properties: &[
        &[
            Field::new(
                "along",
                Kind::Text,
                "A road to line, in place of `point`s. The copies then keep off junctions, water and other objects.",
            )
            .or_else("none"),
            Field::whole("count", [1, limits::OBJECTS as u64], "How many in all.").or_else("as many as fit"),
            Field::size("spacing", "From the middle of one to that of the next.").or_else("spread evenly, or packed"),
            Field::distance("gap", "Between two that are packed.").or(2.0),
            Field::distance("setback", "From the path, or the road's outer edge, to the front of each.").or(3.0),
            Field::word("side", &["left", "right", "both"], "Seen along the path."),
        ],
        PLACEMENT,
    ],
    children: &[],
    most: MANY,
};

pub fn layout(node: Reader) -> Result<RowLayout, Diagnostic> {
    lay_out(node, Row::along(waypoints(node)))
}

/// `None` if the road is at fault, which is reported as that is built.
pub fn layout_beside(node: Reader, road: &Road) -> Result<Option<RowLayout>, Diagnostic> {
    if let Some(point) = node.child("point") {
        let error = node.error("along", "a row has either `along` or `point`s", "remove one of them");
        return Err(error.with_label(&point.element.span, "its own path starts here"));
    }
    if let Some(field) = ["x", "y", "turn"].into_iter().find(|field| node.has(field)) {
        let message = format!("a row along a road is where that road is, and takes no `{field}`");
        return Err(node.error(field, message, "use `setback`, or give the objects in it an `x` or `y`"));
    }
    Row::beside(road).ok().map(|row| lay_out(node, row)).transpose()
}

fn lay_out(node: Reader, mut row: Row) -> Result<RowLayout, Diagnostic> {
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

pub fn no_such_road<'r>(node: Reader, roads: impl Iterator<Item = &'r str>, is_in_copy: bool) -> Diagnostic {
    let wanted = node.text("along");
    let message = format!("there is no road called `{wanted}`");
    if is_in_copy {
        return node.error(
            "along",
            format!("{message} in this copy"),
            "a copy has no place yet, so it lines only its own roads",
        );
    }
    match nearest(wanted, roads) {
        Some(name) => node.error("along", message, "").with_suggestion(&Suggestion::meant(wanted, name)),
        None => node.error("along", message, format!("add `road \"{wanted}\" {{ … }}`, or give the row `point`s")),
    }
}

pub fn no_room(node: Reader, name: &str) -> Diagnostic {
    let message = format!("there is no room for `{name}` beside its road");
    node.error("along", message, "lengthen the road, or move what stands beside it")
}

pub fn some_left_out(node: Reader, name: &str, placed: usize, count: usize) -> Diagnostic {
    let message = format!("only {placed} of the {count} copies of `{name}` have room beside its road");
    Diagnostic::warning(node.element.span_of("count"), message).with_hint("lower `count`, or leave it out to pack them")
}

pub fn overlap(node: Reader, name: &str, number: usize) -> Diagnostic {
    Diagnostic::warning(&node.element.span, format!("`{name}_{number}` overlaps a neighbour"))
        .with_hint("give the copies more room, or leave out `count` and `spacing` to pack them")
}
