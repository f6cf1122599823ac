//! Partitions and stairs that are drawn by hand.
//!
//! [`description`] is what the author gives. [`partitions`] and [`staircase`] check that and put it in its
//! place, and [`joined`](crate::joined) carves the result with the rest of the house.

pub mod description;
pub mod partitions;
pub mod staircase;

use self::partitions::PlacedPartition;
use self::staircase::PlacedStaircase;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct HandPlan {
    pub partitions: Vec<PlacedPartition>,
    pub staircases: Vec<PlacedStaircase>,
}
