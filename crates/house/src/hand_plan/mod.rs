//! Partitions and stairs that are drawn by hand.
//!
//! [`description`] is what the author gives. [`partitions`] and [`staircase`] check that and put it in its
//! place, and [`joined`](crate::joined) carves the result with the rest of the house.

pub mod description;
pub mod partitions;
pub mod staircase;

use polygon::{Polygon, Segment};

use self::partitions::PlacedPartition;
use self::staircase::PlacedStaircase;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct HandPlan {
    /// The pieces of floor of each storey, from the ground up. Empty if nothing is drawn on them.
    pub floors: Vec<Vec<Polygon>>,
    pub partitions: Vec<PlacedPartition>,
    pub staircases: Vec<PlacedStaircase>,
}

impl HandPlan {
    /// The inner faces and partitions of a storey.
    pub fn walls_on(&self, storey: u32) -> Vec<Segment> {
        let partitions = self.partitions.iter().filter(|piece| piece.storey == storey).map(|piece| piece.line);
        self.floors[storey as usize].iter().flat_map(Polygon::edges).chain(partitions).collect()
    }
}
