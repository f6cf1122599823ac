//! The viewer's eye, and the ways it moves: by the mouse in [`eye`], to take in a model in
//! [`framing`], and on foot in [`walking`].

mod eye;
mod framing;
mod subject;
mod walking;

pub use eye::Eye;
