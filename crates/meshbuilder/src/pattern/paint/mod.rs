//! The colour, height and roughness of each pattern at a point.
//!
//! Every function takes a point of the unit square, with y up, and the base colour, in sRGB from 0 to
//! 255. It multiplies that by *brightnesses* that average about 1. The numbers only set the look.
//! Distances are in sides of the picture, heights and depths in metres, and the strength of noise is a
//! share of the brightness, unless it is added to a height or a comment says otherwise.

mod ground;
mod masonry;
mod parts;
mod plants;
mod roofing;
mod wood;

pub use ground::{asphalt, cobbles, gravel, paving, sand, soil};
pub use masonry::{brick, plaster, stone};
pub use parts::Sample;
pub use plants::{grass, thatch};
pub use roofing::{sheet_metal, slate, tiles};
pub use wood::{planks, shingles, weatherboard};
