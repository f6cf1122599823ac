//! One building of a town.
//!
//! Its `tags`, its style and some guesses give its `form`. Each of its outlines then becomes a
//! `block`, whose roof is fitted with regard to its `neighbours`. The `builder` makes that a solid, a
//! facade, a `hollow` house or a `canopy`.
//!
//! A building that is drawn in `parts` is first looked at as a whole: its `stack` of heights is made to
//! meet, and its outline is cut down to the `infill`. `design` does both, and gives each feature its form.

mod block;
mod builder;
mod canopy;
mod design;
mod form;
mod guess;
mod heights;
mod hollow;
mod infill;
mod look;
mod neighbours;
mod parts;
mod roof;
mod stack;
mod tags;
mod walls_in_common;

pub use builder::{BuildingBuilder, BuiltBuilding};
pub use design::Designs;
pub use neighbours::find_neighbours;
pub use parts::find_wholes;
