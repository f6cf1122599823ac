//! A geometry's nested arrays of numbers.
//!
//! How deep they should be follows from the geometry's `type`, but that may come after them in the
//! file. So they are read in one pass at whatever depth they have: an array's first item says what
//! the array is, and the rest must be of the same kind.

use std::fmt;

use glam::DVec2;
use serde::de::{Error, IgnoredAny, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer};

use crate::map::raw::{Area, Line};

/// Points that a new line has room for, so that the ring of a plain house never has to grow.
const USUAL_POINTS: usize = 8;

/// From `Point` on, each variant is an array of the one before.
pub enum Coordinates {
    Empty,
    Number(f64),
    Point(DVec2),
    Line(Line),
    Lines(Vec<Line>),
    Areas(Vec<Area>),
}

impl<'de> Deserialize<'de> for Coordinates {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(CoordinatesVisitor)
    }
}

struct CoordinatesVisitor;

impl<'de> Visitor<'de> for CoordinatesVisitor {
    type Value = Coordinates;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("coordinates")
    }

    fn visit_f64<E>(self, number: f64) -> Result<Coordinates, E> {
        Ok(Coordinates::Number(number))
    }

    fn visit_i64<E>(self, number: i64) -> Result<Coordinates, E> {
        Ok(Coordinates::Number(number as f64))
    }

    fn visit_u64<E>(self, number: u64) -> Result<Coordinates, E> {
        Ok(Coordinates::Number(number as f64))
    }

    /// A number in quotes is taken as a number.
    fn visit_str<E: Error>(self, text: &str) -> Result<Coordinates, E> {
        text.trim().parse().map(Coordinates::Number).map_err(E::custom)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<Coordinates, A::Error> {
        let mut array = Coordinates::Empty;
        while let Some(item) = items.next_element()? {
            match (&mut array, item) {
                (_, Coordinates::Empty) => {}

                // The first item.
                (Coordinates::Empty, Coordinates::Number(x)) => array = Coordinates::Number(x),
                (Coordinates::Empty, Coordinates::Point(point)) => {
                    let mut line = Vec::with_capacity(USUAL_POINTS);
                    line.push(point);
                    array = Coordinates::Line(line);
                }
                (Coordinates::Empty, Coordinates::Line(line)) => array = Coordinates::Lines(vec![line]),
                (Coordinates::Empty, Coordinates::Lines(rings)) => array = Coordinates::Areas(vec![rings]),

                // A later one.
                (Coordinates::Number(x), Coordinates::Number(y)) => {
                    // A height, and whatever else follows, is passed over.
                    while items.next_element::<IgnoredAny>()?.is_some() {}
                    return Ok(Coordinates::Point(DVec2::new(*x, y)));
                }
                (Coordinates::Line(line), Coordinates::Point(point)) => line.push(point),
                (Coordinates::Lines(lines), Coordinates::Line(line)) => lines.push(line),
                (Coordinates::Areas(areas), Coordinates::Lines(rings)) => areas.push(rings),

                _ => return Err(Error::custom("unevenly nested")),
            }
        }
        if matches!(array, Coordinates::Number(_)) {
            return Err(Error::custom("a lone number"));
        }
        Ok(array)
    }
}
