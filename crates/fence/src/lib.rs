//! Seeded fences that follow any ground.
//!
//! A path is drawn like a map, in metres: x east, y north. Its point (x, y) at height h becomes
//! (x, h, −y) in the mesh. Angles are in degrees.
//!
//! ```
//! use fence::{Fence, Style};
//!
//! let mut fence = Fence::along([(0.0, 0.0), (12.0, 0.0), (12.0, 8.0)]).with_style(Style::Picket);
//! fence.post.tilt = 3.0;
//! let built = fence.build(|x, y| 0.1 * x + (y / 3.0).sin())?;
//!
//! assert!(built.posts.faults().is_sound() && built.rails.faults().is_sound());
//! # Ok::<(), fence::Error>(())
//! ```

mod build;
mod check;
mod collider;
mod description;
mod dice;
mod error;
mod extent;
mod gate;
mod ground;
mod lod;
mod opening;
mod panel;
mod path;
mod picket;
mod post;
mod run;
mod section;
mod timber;

pub use build::Meshes;
pub use description::{Crosspiece, Fence, Gate, Pickets, Point, Post, PostShape, Style};
pub use error::Error;
pub use meshbuilder;
