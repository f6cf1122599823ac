//! The `row` node.

use glam::DVec2;
use polygon::Segment;

use super::copies::{Copy, Taken, WAYPOINT};
use super::{MANY, NAME, PLACEMENT, and_objects};
use crate::arrange::{Arranger, Halt};
use crate::diagnostic::Diagnostic;
use crate::item::Site;
use crate::limits;
use crate::schema::{Field, Reader, Spec};

pub static ROW: Spec = Spec {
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
    children: and_objects![&WAYPOINT],
    most: MANY,
};

/// Straight legs, each with the distance along the path at which it starts.
struct Path {
    legs: Vec<(f64, Segment)>,
    length: f64,
}

impl Path {
    fn new(points: &[DVec2]) -> Self {
        let mut path = Self { legs: vec![], length: 0.0 };
        for leg in points.windows(2).map(|pair| Segment::new(pair[0], pair[1])).filter(|leg| leg.length() > 0.0) {
            path.legs.push((path.length, leg));
            path.length += leg.length();
        }
        path
    }

    /// The site of a copy at a distance along the path, on the left (1) or right (−1).
    fn site(&self, copy: &Copy, distance: f64, side: f64, setback: f64) -> Site {
        let (start, leg) = self.legs[self.legs.partition_point(|leg| leg.0 <= distance).max(1) - 1];
        let facing = leg.direction() * side;
        copy.site(
            leg.from + leg.direction() * (distance - start) + facing.perp() * (setback + copy.half.y),
            facing.to_angle().to_degrees(),
        )
    }
}

pub fn arrange<'a>(
    arranger: &mut Arranger<'a, '_>,
    reader: Reader<'a, '_>,
    name: &str,
    site: Site,
) -> Result<(), Halt> {
    let path = Path::new(&reader.children("point").map(|point| point.point()).collect::<Vec<_>>());
    let sides: &[f64] = reader.meaning("side", &[&[1.0][..], &[-1.0], &[1.0, -1.0]]);
    let (count, spacing) = match slots(reader, path.length, sides.len()) {
        Ok(slots) => slots,
        Err(error) => {
            arranger.report(reader.element, error);
            return Ok(());
        }
    };
    arranger.make_room(reader.element, count.unwrap_or(0))?;
    let (gap, setback) = (reader.number("gap"), reader.number("setback"));
    // How far each side is filled, and whether it is full.
    let (mut taken, mut filled) = (Taken::default(), vec![Some(0.0); sides.len()]);
    for index in 0..count.unwrap_or(usize::MAX) {
        let slot = (0..sides.len()).map(|step| (index + step) % sides.len()).find(|&slot| filled[slot].is_some());
        let Some(slot) = slot else { break };
        let Some(copy) = Copy::new(arranger, reader, name, index)? else { break };
        let at = |distance: f64| path.site(&copy, distance, sides[slot], setback);
        let distance = match spacing {
            Some(spacing) => Some(((index / sides.len()) as f64 + 0.5) * spacing),
            // On the inside of a bend, a copy moves on until it is clear.
            None => (0..1000)
                .map(|step| filled[slot].unwrap_or_default() + copy.half.x * (1.0 + f64::from(step) / 10.0))
                .take_while(|distance| distance + copy.half.x <= path.length + 1e-9)
                .find(|&distance| !taken.overlaps(copy.plot(at(distance), 0.0))),
        };
        filled[slot] = distance.map(|distance| distance + copy.half.x + gap);
        let Some(own) = distance.map(at) else {
            arranger.items.truncate(copy.first);
            if index == 0 {
                let message = format!("nothing fits along the path of `{name}`, which is {:.1} m long", path.length);
                arranger.report(reader.element, reader.error("", message, "lengthen the path"));
            }
            continue;
        };
        if taken.overlaps(copy.plot(own, 0.0)) {
            let warning = Diagnostic::warning(&reader.element.span, format!("`{name}_{index}` overlaps a neighbour"));
            arranger.report(
                reader.element,
                warning.with_hint("give the copies more room, or leave out `count` and `spacing` to pack them"),
            );
        } else {
            taken.add(copy.plot(own, 0.0));
        }
        arranger.move_from(copy.first, site.then(own));
    }
    Ok(())
}

/// How many copies there are and how far apart, unless they are packed.
fn slots(reader: Reader, length: f64, sides: usize) -> Result<(Option<usize>, Option<f64>), Diagnostic> {
    if length == 0.0 {
        return Err(reader.error("", "this row's path has no length", "give it at least two `point`s"));
    }
    reader.at_most_one_of(["spacing", "gap"])?;
    reader.at_most_one_of(["count", "gap"])?;
    let count = reader.optional_number("count").map(|count| count as usize);
    let Some(spacing) = reader.optional_number("spacing") else {
        return Ok((count, count.map(|count| length / count.div_ceil(sides) as f64)));
    };
    let room = ((length / spacing + 0.5 + 1e-9) as usize).saturating_mul(sides);
    if room < count.unwrap_or(1) {
        let message = format!("the path is {length:.1} m long, which holds {room} at this spacing");
        return Err(reader.error("spacing", message, "lengthen the path, or lower `count` or `spacing`"));
    }
    Ok((count.or(Some(room)), Some(spacing)))
}
