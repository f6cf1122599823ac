//! One building of a town.
//!
//! Its tags, its style and some guesses give its [`Form`]. Each of its outlines then becomes a
//! `block`, whose roof is fitted and whose eaves have a height. The `builder` makes that a solid, a
//! facade or a `hollow` house.

mod block;
mod builder;
mod form;
mod guess;
mod hollow;
mod neighbours;
mod roof;
mod tags;

pub use builder::{BuildingBuilder, BuiltBuilding};
pub use form::Form;
pub use guess::usual_height;
pub use neighbours::find_neighbours;
