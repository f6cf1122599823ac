//! The one mechanism by which nodes are read.
//!
//! Each kind of node is described by a [`Spec`]. From that alone, a [`Checker`] finds every mistake
//! of name, type and range, a [`Reader`] hands out values with their defaults, ranges and choices
//! resolved, and [`reference()`] writes the manual's page.
//!
//! ```text
//! Node ──Checker──▶ Element ──Reader──▶ numbers, words, materials
//! ```

mod check;
mod context;
mod element;
mod field;
mod mistakes;
mod reader;
mod reference;
mod spec;
mod values;

pub use check::Checker;
pub use context::Context;
pub use element::Element;
pub use field::{Fallback, Field, Kind};
pub use reader::Reader;
pub use reference::reference;
pub use spec::{LIKE, Spec, all_specs, specs_named};

#[cfg(test)]
pub use element::Given;
