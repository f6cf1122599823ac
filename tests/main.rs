//! End-to-end tests of the `gable` binary.

mod commands;
mod docs;
mod importers;
mod shared;
mod support;
#[cfg(all(feature = "viewer", target_os = "linux"))]
mod window;
