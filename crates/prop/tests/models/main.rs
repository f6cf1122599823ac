//! Models that are written here number by number, and what is read from them.

mod broken;
mod geometry;
mod materials;
mod support;
