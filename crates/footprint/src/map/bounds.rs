//! A box in a map's own coordinates.

use std::fmt;

use glam::{DVec2, dvec2};

use crate::error::Error;

/// A box in a map's own coordinates; for Web Mercator, in longitude and latitude. Its west and south
/// sides belong to it, and its east and north sides to its neighbours.
///
/// ```
/// let bounds = footprint::Bounds::new(11.555, 50.025, 11.585, 50.045)?;
/// assert!(bounds.contains(bounds.low()) && !bounds.contains(bounds.high()));
/// assert_eq!(bounds.to_string(), "11.555 50.025 11.585 50.045");
/// # Ok::<(), footprint::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Bounds {
    low: DVec2,
    high: DVec2,
}

impl Bounds {
    /// Across the date line, `east` is over 180.
    pub fn new(west: f64, south: f64, east: f64, north: f64) -> Result<Self, Error> {
        if let Some(value) = [west, south, east, north].into_iter().find(|value| !value.is_finite()) {
            return Err(Error::OutOfRange { name: "a side of the bounds", value });
        }
        if west >= east {
            return Err(Error::BoundsOrder { sides: ["west", "east"], values: [west, east] });
        }
        if south >= north {
            return Err(Error::BoundsOrder { sides: ["south", "north"], values: [south, north] });
        }
        Ok(Self { low: dvec2(west, south), high: dvec2(east, north) })
    }

    /// The box round some points, which may have no area; `None` if none is finite.
    pub fn around(points: impl IntoIterator<Item = DVec2>) -> Option<Self> {
        let boxes = points.into_iter().filter(|point| point.is_finite()).map(|point| Self { low: point, high: point });
        boxes.reduce(|one, other| Self { low: one.low.min(other.low), high: one.high.max(other.high) })
    }

    /// Its south-west corner.
    pub fn low(&self) -> DVec2 {
        self.low
    }

    /// Its north-east corner.
    pub fn high(&self) -> DVec2 {
        self.high
    }

    /// Its middle.
    pub fn middle(&self) -> DVec2 {
        self.low.midpoint(self.high)
    }

    /// Its corners: south-west, south-east, north-east and north-west.
    pub fn corners(&self) -> [DVec2; 4] {
        [self.low, dvec2(self.high.x, self.low.y), self.high, dvec2(self.low.x, self.high.y)]
    }

    /// Whether a point is in it.
    pub fn contains(&self, point: DVec2) -> bool {
        self.low.cmple(point).all() && point.cmplt(self.high).all()
    }

    pub(super) fn meets(&self, other: Self) -> bool {
        self.low.cmple(other.high).all() && other.low.cmple(self.high).all()
    }
}

/// West, south, east and north, to about a metre.
impl fmt::Display for Bounds {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let may_be_degrees = self.low.abs().max(self.high.abs()).max_element() <= 360.0;
        let steps = if may_be_degrees { 1e5 } else { 1.0 };
        // Adding zero drops the sign of −0.
        let [low, high] = [self.low, self.high].map(|corner| (corner * steps).round() / steps + 0.0);
        write!(f, "{} {} {} {}", low.x, low.y, high.x, high.y)
    }
}
