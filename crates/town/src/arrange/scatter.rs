//! Things at random within an area: each is thrown in again and again until it lands clear.

use glam::{DVec2, dvec2};
use oorandom::Rand64;
use polygon::{Segment, ring};
use terrain::Pose;

use super::extent::Extent;
use super::obstacles::{Obstacle, Obstacles};
use super::occupied::Occupied;
use crate::dice::Dice;
use crate::error::{Error, check_at_least};

/// Places tried for one thing before the area counts as full.
const MOST_THROWS: usize = 2000;

/// The plain description of a scatter.
///
/// ```
/// use town::{Extent, Scatter, polygon::glam::dvec2};
///
/// let hut = Extent::around(&[dvec2(-2.0, -2.0), dvec2(2.0, 2.0)]).unwrap();
/// let mut layout = Scatter::in_rectangle(dvec2(50.0, 30.0)).layout()?;
/// let first = layout.place(hut).unwrap();
/// let second = layout.place(hut).unwrap();
///
/// assert!(first.at.distance(second.at) >= 6.0);
/// # Ok::<(), town::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Scatter {
    /// The corners of the area, in order round it.
    pub area: Vec<DVec2>,
    /// The least room between two things, in metres. Default 2.
    pub gap: f64,
    /// The share of its size by which each may reach into the others, as crowns do in a wood. Default 0.
    pub overlap: f64,
    /// Each is turned up to this many degrees either way. Default 180.
    pub spin: f64,
    /// Picks one of the possible layouts.
    pub dice: Dice,
}

impl Scatter {
    /// The most corners that an area may have; every throw is checked against each side.
    pub const MAX_CORNERS: usize = 1000;

    /// A scatter with the defaults.
    pub fn within(area: impl IntoIterator<Item = DVec2>) -> Self {
        Self { area: area.into_iter().collect(), gap: 2.0, overlap: 0.0, spin: 180.0, dice: Dice::default() }
    }

    /// A scatter in a rectangle round the origin.
    pub fn in_rectangle(size: DVec2) -> Self {
        Self::within(ring::rectangle(size))
    }

    /// Checks the scatter, and starts to lay it out.
    pub fn layout(&self) -> Result<ScatterLayout, Error> {
        check_at_least("gap", self.gap, 0.0)?;
        check_at_least("overlap", self.overlap, 0.0)?;
        check_at_least("spin", self.spin, 0.0)?;
        let mut scatter = self.clone();
        let area = &mut scatter.area;
        area.dedup();
        if area.len() > 1 && area.first() == area.last() {
            area.pop();
        }
        if area.len() > Self::MAX_CORNERS || !encloses_an_area(area) {
            return Err(Error::NoArea);
        }
        Ok(ScatterLayout { scatter, occupied: Occupied::default(), tried: 0 })
    }
}

fn encloses_an_area(room: &[DVec2]) -> bool {
    let area = ring::signed_area(room);
    if area == 0.0 || !area.is_finite() {
        return false;
    }
    let sides: Vec<Segment> = ring::edges(room).collect();
    let are_neighbours = |first: usize, second: usize| second - first == 1 || second - first == sides.len() - 1;
    polygon::find_contact(&sides, 0.0, are_neighbours).is_none()
}

/// A [`Scatter`] that is being filled.
#[derive(Clone, Debug)]
pub struct ScatterLayout {
    scatter: Scatter,
    occupied: Occupied,
    tried: usize,
}

impl ScatterLayout {
    /// Where the next thing's own origin goes; `None` if no room was found for it.
    pub fn place(&mut self, thing: Extent) -> Option<Pose> {
        self.place_among(thing, &Obstacles::default(), Pose::default())
    }

    /// The same, but a gap away from all obstacles. The scatter's own plan lies at `pose` on theirs.
    pub fn place_among(&mut self, thing: Extent, obstacles: &Obstacles, pose: Pose) -> Option<Pose> {
        let all = [Obstacle::Thing, Obstacle::Road, Obstacle::Patch, Obstacle::Water];
        let is_blocked = |own: Pose| obstacles.blocks(thing.room(pose.then(own), 0.0), self.scatter.gap, &all);
        // A stream for each thing, so that one that needs more throws does not move all later ones.
        let mut random = Rand64::new_inc(self.scatter.dice.seed().into(), self.tried as u128);
        self.tried += 1;
        let (low, high) = ring::bounds(&self.scatter.area);
        let margin = self.scatter.gap / 2.0;
        for _ in 0..MOST_THROWS {
            let at = low + (high - low) * dvec2(random.rand_float(), random.rand_float());
            let turn = (2.0 * random.rand_float() - 1.0) * self.scatter.spin;
            let own = thing.pose_at(at, turn);
            let with_margin = thing.scaled((1.0 - self.scatter.overlap).max(0.0)).room(own, margin);
            if !self.occupied.overlaps(with_margin)
                && thing.room(own, 0.0).is_within(&self.scatter.area)
                && !is_blocked(own)
            {
                self.occupied.add(with_margin);
                return Some(own);
            }
        }
        None
    }
}
