//! Checks that the numbers of a description are in range.

use std::ops::RangeInclusive;

use crate::error::Error;

/// The smallest length that is built, in metres.
const SHORTEST: f64 = 1e-3;
/// The largest length that a description may give, in metres.
pub const LONGEST: f64 = 1e5;

/// Checks that a number lies in a range, which NaN never does.
pub fn check(name: &'static str, value: f64, range: RangeInclusive<f64>, expected: &'static str) -> Result<(), Error> {
    if range.contains(&value) { Ok(()) } else { Err(Error::OutOfRange { name, value, expected, opening: None }) }
}

/// Checks a length that cannot be 0.
pub fn check_size(name: &'static str, value: f64) -> Result<(), Error> {
    check(name, value, SHORTEST..=LONGEST, "a length from 1 mm to 100 km")
}

/// Checks a length that may be 0.
pub fn check_distance(name: &'static str, value: f64) -> Result<(), Error> {
    check(name, value, 0.0..=LONGEST, "a length from 0 to 100 km")
}
