//! Places for many things: along a path, or at random within an area.
//!
//! A layout knows a thing only by its [`Extent`], and hands out one place at a time, so each thing
//! may have its own size and need not be made before it is known that another is wanted.

mod extent;
mod obstacles;
mod occupied;
mod room;
mod row;
mod scatter;

pub use extent::Extent;
pub(crate) use obstacles::Obstacle;
pub use obstacles::Obstacles;
pub(crate) use room::Room;
pub use row::{Row, RowLayout, RowSlot, Side, Spacing};
pub use scatter::{Scatter, ScatterLayout};
