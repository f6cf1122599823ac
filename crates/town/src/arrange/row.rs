//! Things along a path, each with its front to it.
//!
//! ```text
//!    ┌───┐ gap ┌─────┐
//!    └───┘     └─────┘     left
//!      ↕ setback
//!   ────────────────────►  path
//! ```

use glam::DVec2;
use polygon::Segment;
use terrain::Pose;

use super::extent::Extent;
use super::occupied::Occupied;
use crate::error::{Error, check_at_least};

/// What rounding may add to a length in metres, or to a count of spacings, that fits exactly.
const EXACT_FIT: f64 = 1e-9;
/// A packed thing that is in another's way moves on in steps, this many to half its width, and gives
/// up after that many.
const STEPS_PER_HALF_WIDTH: f64 = 10.0;
const MOST_STEPS: u32 = 1000;

/// A side of a path, seen along it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Side {
    /// The left.
    #[default]
    Left,
    /// The right.
    Right,
    /// Left and right in turn.
    Both,
}

/// How far apart the things of a row are.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Spacing {
    /// As many as fit, whatever their sizes.
    Packed {
        /// Metres between two.
        gap: f64,
    },
    /// Evenly over the whole path.
    Spread {
        /// How many in all.
        count: usize,
    },
    /// At fixed steps from the start.
    Every {
        /// Metres from the middle of one to that of the next.
        distance: f64,
        /// How many in all; with none, as many as fit.
        count: Option<usize>,
    },
}

/// The plain description of a row.
///
/// ```
/// use town::{Extent, Row, polygon::glam::dvec2};
///
/// let hut = Extent::around(&[dvec2(0.0, 0.0), dvec2(8.0, 6.0)]).unwrap();
/// let mut layout = Row::along([dvec2(0.0, 0.0), dvec2(30.0, 0.0)]).layout()?;
/// let mut origins = vec![];
/// while layout.wants_more() {
///     if let Some(slot) = layout.place(hut) {
///         origins.push(slot.pose.at);
///     }
/// }
/// assert_eq!(origins, [dvec2(0.0, 3.0), dvec2(10.0, 3.0), dvec2(20.0, 3.0)]);
/// # Ok::<(), town::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Row {
    /// Its corners.
    pub path: Vec<DVec2>,
    /// Default left.
    pub side: Side,
    /// Metres from the path to the front of each thing. Default 3.
    pub setback: f64,
    /// Default packed, 2 m apart.
    pub spacing: Spacing,
}

impl Row {
    /// A row with the defaults.
    pub fn along(path: impl IntoIterator<Item = DVec2>) -> Self {
        Self { path: path.into_iter().collect(), side: Side::Left, setback: 3.0, spacing: Spacing::Packed { gap: 2.0 } }
    }

    /// Checks the row, and starts to lay it out.
    pub fn layout(&self) -> Result<RowLayout, Error> {
        let path = Path::new(&self.path)?;
        check_at_least("setback", self.setback, 0.0)?;
        let lanes = match self.side {
            Side::Left => vec![Lane::LEFT],
            Side::Right => vec![Lane::RIGHT],
            Side::Both => vec![Lane::LEFT, Lane::RIGHT],
        };
        let rhythm = Rhythm::new(self.spacing, path.length, lanes.len())?;
        Ok(RowLayout { path, setback: self.setback, rhythm, lanes, occupied: Occupied::default(), tried: 0 })
    }
}

/// A [`Spacing`] on a path of known length.
#[derive(Clone, Copy, Debug)]
enum Rhythm {
    Packed { gap: f64 },
    Even { distance: f64, count: usize },
}

impl Rhythm {
    fn new(spacing: Spacing, length: f64, lanes: usize) -> Result<Self, Error> {
        match spacing {
            Spacing::Packed { gap } => {
                check_at_least("gap", gap, 0.0)?;
                Ok(Self::Packed { gap })
            }
            Spacing::Spread { count } => Ok(Self::Even { distance: length / count.div_ceil(lanes) as f64, count }),
            Spacing::Every { distance, count } => {
                check_at_least("spacing", distance, f64::MIN_POSITIVE)?;
                // The first stands half a step from the start.
                let per_lane = (length / distance + 0.5 + EXACT_FIT) as usize;
                let room = per_lane.saturating_mul(lanes);
                if room < count.unwrap_or(1) {
                    return Err(Error::PathTooShort { length, room });
                }
                Ok(Self::Even { distance, count: count.unwrap_or(room) })
            }
        }
    }
}

/// One side of the path.
#[derive(Clone, Copy, Debug)]
struct Lane {
    /// 1 on the left, −1 on the right.
    sign: f64,
    /// Metres along the path from which it is free; none once it is full.
    free_from: Option<f64>,
}

impl Lane {
    const LEFT: Self = Self { sign: 1.0, free_from: Some(0.0) };
    const RIGHT: Self = Self { sign: -1.0, free_from: Some(0.0) };
}

#[derive(Clone, Debug)]
struct Path {
    legs: Vec<Leg>,
    length: f64,
}

#[derive(Clone, Copy, Debug)]
struct Leg {
    line: Segment,
    /// Metres along the path.
    start: f64,
}

impl Path {
    fn new(points: &[DVec2]) -> Result<Self, Error> {
        let mut path = Self { legs: Vec::new(), length: 0.0 };
        for &[from, to] in points.array_windows() {
            let line = Segment::new(from, to);
            check_at_least("the length of the path", line.length(), 0.0)?;
            if line.length() > 0.0 {
                path.legs.push(Leg { line, start: path.length });
                path.length += line.length();
            }
        }
        if path.legs.is_empty() { Err(Error::NoPath) } else { Ok(path) }
    }

    fn leg_at(&self, distance: f64) -> Leg {
        let started = self.legs.partition_point(|leg| leg.start <= distance);
        self.legs[started.saturating_sub(1)]
    }
}

/// A thing's place in a row.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct RowSlot {
    /// Where its own origin goes.
    pub pose: Pose,
    /// Whether it runs into an earlier one, which a packed thing never does.
    pub overlaps: bool,
}

/// A [`Row`] that is being filled.
#[derive(Clone, Debug)]
pub struct RowLayout {
    path: Path,
    setback: f64,
    rhythm: Rhythm,
    lanes: Vec<Lane>,
    occupied: Occupied,
    /// How many things have been offered, whether or not they found room.
    tried: usize,
}

impl RowLayout {
    /// The length of the path in metres.
    pub fn length(&self) -> f64 {
        self.path.length
    }

    /// How many things it takes; `None` if that depends on their sizes.
    pub fn count(&self) -> Option<usize> {
        match self.rhythm {
            Rhythm::Packed { .. } => None,
            Rhythm::Even { count, .. } => Some(count),
        }
    }

    /// Whether there may be room for another.
    pub fn wants_more(&self) -> bool {
        self.next_lane().is_some()
    }

    /// The place of the next thing. `None` if its side of the path is full; the other may not be.
    pub fn place(&mut self, thing: Extent) -> Option<RowSlot> {
        let lane = self.next_lane()?;
        let steps_taken = self.tried / self.lanes.len();
        self.tried += 1;
        let distance = match self.rhythm {
            Rhythm::Even { distance, .. } => (steps_taken as f64 + 0.5) * distance,
            Rhythm::Packed { gap } => {
                let found = self.first_clear_distance(thing, self.lanes[lane]);
                self.lanes[lane].free_from = found.map(|distance| distance + thing.half_size.x + gap);
                found?
            }
        };
        let pose = self.pose(thing, self.lanes[lane], distance);
        let corners = thing.corners(pose, 0.0);
        let overlaps = self.occupied.overlaps(corners);
        // Leaving it out keeps the search quick when very many are heaped on one spot.
        if !overlaps {
            self.occupied.add(corners);
        }
        Some(RowSlot { pose, overlaps })
    }

    /// The lanes take turns, as long as they have room.
    fn next_lane(&self) -> Option<usize> {
        if self.count().is_some_and(|count| self.tried >= count) {
            return None;
        }
        let mut in_turn = (0..self.lanes.len()).map(|step| (self.tried + step) % self.lanes.len());
        in_turn.find(|&lane| self.lanes[lane].free_from.is_some())
    }

    /// On the inside of a bend, a thing must move on before it is clear of the last.
    fn first_clear_distance(&self, thing: Extent, lane: Lane) -> Option<f64> {
        let half_width = thing.half_size.x;
        for step in 0..MOST_STEPS {
            let distance = lane.free_from? + half_width * (1.0 + f64::from(step) / STEPS_PER_HALF_WIDTH);
            if distance + half_width > self.path.length + EXACT_FIT {
                break;
            }
            if !self.occupied.overlaps(thing.corners(self.pose(thing, lane, distance), 0.0)) {
                return Some(distance);
            }
        }
        None
    }

    fn pose(&self, thing: Extent, lane: Lane, distance: f64) -> Pose {
        let leg = self.path.leg_at(distance);
        let own_east = leg.line.direction() * lane.sign;
        let middle = leg.line.at(distance - leg.start) + own_east.perp() * (self.setback + thing.half_size.y);
        thing.pose_at(middle, own_east.to_angle().to_degrees())
    }
}
