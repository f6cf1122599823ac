//! The plain descriptions of partitions and stairs.

use glam::DVec2;

use crate::plan::Wall;

/// A wall within a house, along a path.
///
/// ```
/// use house::{House, Opening, Partition, Wall, meshbuilder::PartKind};
///
/// let mut house = House::new(Wall::rectangle(9.0, 6.0));
/// let door = Opening::door(1.0, 0.9, 2.0);
/// house.partitions.push(Partition::new([Wall::new(4.0, 0.0).with_opening(door), Wall::new(4.0, 6.0)]));
///
/// let building = house.build().map_err(|mut errors| errors.remove(0))?;
/// let volume = building.part(PartKind::Partitions).unwrap().volume();
/// assert!((volume - 0.1 * (6.0 * 2.8 - 0.9 * 2.0)).abs() < 1e-4);
/// # Ok::<(), house::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Partition {
    /// Its centre line, in straight pieces. Each has the openings on the way to the next, and the last
    /// only marks the end. An end that nearly meets another wall is carried on into that.
    pub path: Vec<Wall>,
    /// The house's storey, from 0. Its openings are on that, whatever they say. Default 0.
    pub storey: u32,
    /// Metres. Default 0.1.
    pub thickness: f64,
}

impl Partition {
    /// On the ground floor.
    pub fn new(path: impl IntoIterator<Item = Wall>) -> Self {
        Self { path: path.into_iter().collect(), storey: 0, thickness: 0.1 }
    }
}

/// How a staircase turns, halfway up.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Bend {
    /// It is one flight.
    #[default]
    Straight,
    /// By a right angle, on a square landing.
    Left,
    /// Likewise.
    Right,
    /// Back beside itself, on the left.
    BackLeft,
    /// Likewise.
    BackRight,
}

/// Stairs up one storey. They cut their own well, and get railings where no wall is beside them.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Staircase {
    /// The middle of the lowest step's front edge.
    pub at: DVec2,
    /// Degrees counter-clockwise from east in which they start to climb. Default 0.
    pub turn: f64,
    /// Metres across a flight. Default 1.
    pub width: f64,
    /// The house's storey at their foot. Default 0.
    pub storey: u32,
    /// Default straight.
    pub bend: Bend,
}

impl Staircase {
    /// One flight, that climbs east from the ground floor.
    pub fn new(at: DVec2) -> Self {
        Self { at, turn: 0.0, width: 1.0, storey: 0, bend: Bend::Straight }
    }
}
