//! The `scatter` node.

use glam::{DVec2, dvec2};
use oorandom::Rand64;
use polygon::{Segment, ring};

use super::copies::{Copy, Taken, WAYPOINT};
use super::{MANY, NAME, PLACEMENT, and_objects, rectangle};
use crate::arrange::{Arranger, Halt};
use crate::diagnostic::Diagnostic;
use crate::item::Site;
use crate::limits;
use crate::schema::{Field, Reader, Spec};

/// Places tried for one copy before the area counts as full.
const TRIES: usize = 2000;

pub static SCATTER: Spec = Spec {
    name: "scatter",
    doc: "Copies at random within an area, clear of each other. The area is a ring of `point`s, or a rectangle round \
          its origin. Copies are picked and named as in a `row`.",
    arguments: &[NAME],
    properties: &[
        &[
            Field::whole("count", [1, limits::OBJECTS as u64], "How many. It is an error if they do not fit."),
            Field::distance("gap", "The least room between two.").or(2.0),
            Field::size("width", "Of the rectangle, from west to east.").or(50.0),
            Field::size("length", "Of the rectangle, from south to north.").or_else("`width`"),
            Field::angle("spin", [0.0, 180.0], "Each is turned up to this far either way.").or(180.0),
        ],
        PLACEMENT,
    ],
    children: and_objects![&WAYPOINT],
    most: MANY,
};

pub fn arrange<'a>(
    arranger: &mut Arranger<'a, '_>,
    reader: Reader<'a, '_>,
    name: &str,
    site: Site,
) -> Result<(), Halt> {
    let area = match area(reader) {
        Ok(area) => area,
        Err(error) => {
            arranger.report(reader.element, error);
            return Ok(());
        }
    };
    let (count, margin, spin) = (reader.whole("count") as usize, reader.number("gap") / 2.0, reader.number("spin"));
    arranger.make_room(reader.element, count)?;
    let ((low, high), mut taken) = (ring::bounds(&area), Taken::default());
    let inside = |plot: [DVec2; 4]| {
        ring::contains(&area, plot[0])
            && ring::edges(&area).all(|border| ring::edges(&plot).all(|side| !side.touches(border, 0.0)))
    };
    for index in 0..count {
        let Some(copy) = Copy::new(arranger, reader, name, index)? else { break };
        let mut dice = Rand64::new_inc(reader.key.into(), index as u128);
        let mut sites = std::iter::repeat_with(|| {
            let [x, y, turn] = [(); 3].map(|()| dice.rand_float());
            copy.site(low + (high - low) * dvec2(x, y), (2.0 * turn - 1.0) * spin)
        })
        .take(TRIES);
        let Some(own) = sites.find(|&own| !taken.overlaps(copy.plot(own, margin)) && inside(copy.plot(own, 0.0)))
        else {
            arranger.items.truncate(copy.first);
            let message = format!("only {index} of the {count} copies of `{name}` fit in its area");
            arranger
                .report(reader.element, reader.error("count", message, "enlarge the area, or lower `count` or `gap`"));
            break;
        };
        taken.add(copy.plot(own, margin));
        arranger.move_from(copy.first, site.then(own));
    }
    Ok(())
}

fn area(reader: Reader) -> Result<Vec<DVec2>, Diagnostic> {
    let mut points: Vec<_> = reader.children("point").map(|point| point.point()).collect();
    if points.is_empty() {
        let width = reader.number("width");
        return Ok(rectangle(dvec2(width, reader.optional_number("length").unwrap_or(width)) / 2.0).to_vec());
    } else if let Some(field) = ["width", "length"].into_iter().find(|field| reader.has(field)) {
        return Err(reader.error(
            field,
            format!("a scatter has either `{field}` or `point`s"),
            format!("remove `{field}`"),
        ));
    }
    points.dedup();
    if points.len() > 1 && points.first() == points.last() {
        points.pop();
    }
    let sides: Vec<Segment> = ring::edges(&points).collect();
    let crosses = || polygon::find_contact(&sides, 0.0, |a, b| b - a == 1 || b - a == sides.len() - 1).is_some();
    if points.len() > 1000 || ring::signed_area(&points) == 0.0 || crosses() {
        return Err(reader.error(
            "",
            "these points do not enclose an area",
            "give 3 to 1000 `point`s in order round it, without crossing",
        ));
    }
    Ok(points)
}
