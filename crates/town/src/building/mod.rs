//! One building of a town.
//!
//! Its `tags`, its style and some guesses give its `form`. Each of its outlines then becomes a
//! `block`, whose roof is fitted with regard to its `neighbours`. The `builder` makes that a solid, a
//! facade, a `hollow` house or a `canopy`; or for the distance, a `shell`.
//!
//! The guesses start from its `site`: its `kind`, told by tags, by its `surroundings` and by their `density`.
//! Its `frontage` has the doors, a `passage` may run through it, and its `rooftop` has a chimney or a spire.
//!
//! A building that is drawn in `parts` is first looked at as a whole: its `stack` of heights is made to
//! meet, and its outline is cut down to the `infill`. `design` does both, and gives each feature its form.

mod block;
mod builder;
mod canopy;
mod density;
mod design;
mod doorways;
mod facade;
mod form;
mod frontage;
mod guess;
mod heights;
mod hollow;
mod infill;
mod kind;
mod look;
mod neighbours;
mod parts;
mod passage;
mod roof;
mod rooftop;
mod shell;
mod site;
mod stack;
mod surroundings;
mod tags;
mod walls_in_common;

pub use builder::{BuildingBuilder, BuiltBuilding};
pub use design::Designs;
pub use neighbours::{Neighbours, find_neighbours};
pub use parts::find_wholes;
