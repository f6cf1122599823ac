//! End-to-end tests of the `gable` binary.

mod commands;
#[cfg(feature = "viewer")]
mod cutaway;
mod docs;
mod elevation;
mod engines;
mod game_flags;
mod games;
mod importers;
mod lsp;
#[cfg(unix)]
mod output;
mod plans;
mod shared;
#[cfg(unix)]
mod signals;
mod support;
mod things;
mod tiles;
mod trees;
#[cfg(feature = "viewer")]
mod walking;
#[cfg(all(feature = "viewer", target_os = "linux"))]
mod window;
