//! Rooms: what they ask of the outer walls, and the partitions and doors between them.

pub mod description;
pub mod openings;
pub mod partitions;
