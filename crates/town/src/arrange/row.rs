//! Things along a path, each with its front to it.
//!
//! ```text
//!    ┌───┐ gap ┌─────┐
//!    └───┘     └─────┘     left
//!      ↕ setback
//!   ────────────────────►  path
//! ```

use glam::DVec2;
use polygon::Polyline;
use terrain::{Pose, Road};

use super::extent::Extent;
use super::obstacles::{Obstacle, Obstacles};
use super::occupied::Occupied;
use crate::error::{Error, check_at_least};

/// What rounding may add to a length in metres, or to a count of spacings, that fits exactly.
const EXACT_FIT: f64 = 1e-9;
/// A packed thing that is in another's way moves on in steps, this many to half its width, and gives
/// up after that many.
const STEPS_PER_HALF_WIDTH: f64 = 10.0;
const MOST_STEPS: u32 = 1000;
/// Metres that a thing moves on at a time to get past an obstacle.
const STEP_PAST_OBSTACLE: f64 = 0.25;
/// On the inside of a road's bend a thing's corners are nearer to it than its middle. It then steps back: this many
/// times at most, each time by this share of its width.
const MOST_STEPS_BACK: u32 = 20;
const STEP_BACK: f64 = 0.01;
/// Metres that a thing keeps from water, and from things that are not the row's.
const SHORE_CLEARANCE: f64 = 1.0;
const THING_CLEARANCE: f64 = 0.0;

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
    /// Metres to the left and right of the path from which the setback counts, as at a road's edges. Default 0.
    pub edges: [f64; 2],
    /// Default packed, 2 m apart.
    pub spacing: Spacing,
}

impl Row {
    /// A row with the defaults.
    pub fn along(path: impl IntoIterator<Item = DVec2>) -> Self {
        Self {
            path: path.into_iter().collect(),
            side: Side::Left,
            setback: 3.0,
            edges: [0.0; 2],
            spacing: Spacing::Packed { gap: 2.0 },
        }
    }

    /// A row that lines a road, on that road's plan. Among [`Obstacles`] it leaves junctions and water free.
    pub fn beside(road: &Road) -> Result<Self, terrain::Error> {
        Ok(Self { edges: road.edges(), ..Self::along(road.centre_line()?.points().iter().copied()) })
    }

    /// Checks the row, and starts to lay it out.
    pub fn layout(&self) -> Result<RowLayout, Error> {
        for [from, to] in self.path.array_windows() {
            check_at_least("the length of the path", from.distance(*to), 0.0)?;
        }
        let path = Polyline::new(self.path.iter().copied()).ok_or(Error::NoPath)?;
        check_at_least("setback", self.setback, 0.0)?;
        for edge in self.edges {
            check_at_least("edge", edge, 0.0)?;
        }
        let left = Lane { sign: 1.0, edge: self.edges[0], free_from: Some(0.0) };
        let right = Lane { sign: -1.0, edge: self.edges[1], ..left };
        let lanes = match self.side {
            Side::Left => vec![left],
            Side::Right => vec![right],
            Side::Both => vec![left, right],
        };
        let rhythm = Rhythm::new(self.spacing, path.length(), lanes.len())?;
        Ok(RowLayout { path, setback: self.setback, rhythm, lanes, occupied: Occupied::default(), tried: 0 })
    }
}

/// A [`Spacing`] on a path of known length.
#[derive(Clone, Copy, Debug)]
enum Rhythm {
    Packed {
        gap: f64,
    },
    /// `is_counted` if the number of things was asked for, and does not just follow from the distance.
    Even {
        distance: f64,
        count: usize,
        is_counted: bool,
    },
}

impl Rhythm {
    fn new(spacing: Spacing, length: f64, lanes: usize) -> Result<Self, Error> {
        match spacing {
            Spacing::Packed { gap } => {
                check_at_least("gap", gap, 0.0)?;
                Ok(Self::Packed { gap })
            }
            Spacing::Spread { count } => {
                Ok(Self::Even { distance: length / count.div_ceil(lanes) as f64, count, is_counted: true })
            }
            Spacing::Every { distance, count } => {
                check_at_least("spacing", distance, f64::MIN_POSITIVE)?;
                // The first stands half a step from the start.
                let per_lane = (length / distance + 0.5 + EXACT_FIT) as usize;
                let room = per_lane.saturating_mul(lanes);
                if room < count.unwrap_or(1) {
                    return Err(Error::PathTooShort { length, room });
                }
                Ok(Self::Even { distance, count: count.unwrap_or(room), is_counted: count.is_some() })
            }
        }
    }
}

/// One side of the path.
#[derive(Clone, Copy, Debug)]
struct Lane {
    /// 1 on the left, −1 on the right.
    sign: f64,
    edge: f64,
    /// Metres along the path from which it is free; none once it is full.
    free_from: Option<f64>,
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
    path: Polyline,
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
        self.path.length()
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
        self.place_among(thing, &Obstacles::default(), Pose::default())
    }

    /// The same, but off other things and water, and its setback from every road. It may stand on a patch. The
    /// row's own plan lies at `pose` on that of the obstacles.
    ///
    /// A packed thing moves on until it is clear, and one of a set count moves up to half a step either way.
    /// Any other is left out, with `None`.
    pub fn place_among(&mut self, thing: Extent, obstacles: &Obstacles, pose: Pose) -> Option<RowSlot> {
        let lane = self.next_lane()?;
        let steps_taken = self.tried / self.lanes.len();
        self.tried += 1;
        let search = Search { layout: self, thing, lane: self.lanes[lane], obstacles, pose };
        let own = match self.rhythm {
            Rhythm::Even { distance, is_counted, .. } => {
                search.near((steps_taken as f64 + 0.5) * distance, if is_counted { distance / 2.0 } else { 0.0 })?
            }
            Rhythm::Packed { gap } => {
                let found = search.first_clear();
                self.lanes[lane].free_from = found.map(|(distance, _)| distance + thing.half_size.x + gap);
                found?.1
            }
        };
        let room = thing.room(own, 0.0);
        let overlaps = self.occupied.overlaps(room);
        // Leaving it out keeps the search quick when very many are heaped on one spot.
        if !overlaps {
            self.occupied.add(room);
        }
        Some(RowSlot { pose: own, overlaps })
    }

    /// The lanes take turns, as long as they have room.
    fn next_lane(&self) -> Option<usize> {
        if self.count().is_some_and(|count| self.tried >= count) {
            return None;
        }
        let mut in_turn = (0..self.lanes.len()).map(|step| (self.tried + step) % self.lanes.len());
        in_turn.find(|&lane| self.lanes[lane].free_from.is_some())
    }
}

/// The search for one thing's place.
struct Search<'a> {
    layout: &'a RowLayout,
    thing: Extent,
    lane: Lane,
    obstacles: &'a Obstacles,
    /// Where the row's plan lies on that of the obstacles.
    pose: Pose,
}

impl Search<'_> {
    /// The first place along the lane, in metres and as a pose, that is clear of obstacles and of the row itself.
    fn first_clear(&self) -> Option<(f64, Pose)> {
        let half_width = self.thing.half_size.x;
        let mut free_from = self.lane.free_from?;
        // On the inside of a bend, a thing must move on before it is clear of the last.
        let mut step = 0;
        while step < MOST_STEPS {
            let distance = free_from + half_width * (1.0 + f64::from(step) / STEPS_PER_HALF_WIDTH);
            if distance + half_width > self.layout.length() + EXACT_FIT {
                break;
            }
            match self.clear_at(distance) {
                Some(own) if self.layout.occupied.overlaps(self.thing.room(own, 0.0)) => step += 1,
                Some(own) => return Some((distance, own)),
                None => free_from += STEP_PAST_OBSTACLE,
            }
        }
        None
    }

    /// The clear place that is nearest to some metres along, and at most `leeway` from there.
    fn near(&self, distance: f64, leeway: f64) -> Option<Pose> {
        if let Some(own) = self.clear_at(distance) {
            return Some(own);
        }
        let shifts = (1..=(leeway / STEP_PAST_OBSTACLE) as u64).map(|step| step as f64 * STEP_PAST_OBSTACLE);
        let places = shifts.flat_map(|shift| [distance - shift, distance + shift]);
        let on_path = places.filter(|distance| (0.0..=self.layout.length()).contains(distance));
        let mut clear = on_path.filter_map(|distance| self.clear_at(distance));
        clear.find(|&own| !self.layout.occupied.overlaps(self.thing.room(own, 0.0)))
    }

    /// The thing's pose some metres along, unless an obstacle is in its way.
    fn clear_at(&self, distance: f64) -> Option<Pose> {
        let setback = self.layout.setback;
        let blocks = |thing: Extent, back: f64, clearance: f64, kind: Obstacle| {
            let room = thing.room(self.pose.then(self.pose_at(thing, distance, back)), 0.0);
            self.obstacles.blocks(room, clearance, &[kind])
        };
        let mut steps_back =
            (0..=MOST_STEPS_BACK).map(|step| f64::from(step) * STEP_BACK * 2.0 * self.thing.half_size.x);
        // A thing's own shift may well take it onto the pavement.
        let back = steps_back.find(|&back| !blocks(self.thing.unshifted(), back, setback, Obstacle::Road))?;
        if blocks(self.thing, back, SHORE_CLEARANCE, Obstacle::Water)
            || blocks(self.thing, back, THING_CLEARANCE, Obstacle::Thing)
        {
            return None;
        }
        Some(self.pose_at(self.thing, distance, back))
    }

    fn pose_at(&self, thing: Extent, distance: f64, back: f64) -> Pose {
        let path = &self.layout.path;
        let own_east = path.direction_at(distance) * self.lane.sign;
        let aside = self.layout.setback + thing.half_size.y + self.lane.edge + back;
        thing.pose_at(path.at(distance) + own_east.perp() * aside, own_east.to_angle().to_degrees())
    }
}
