//! Towns, rows and scatters, built without a scene.

mod arranging;
mod barriers;
mod bounds;
mod facades;
mod kinds;
mod levels;
mod parts;
mod places;
mod support;
mod tags;
mod towns;
