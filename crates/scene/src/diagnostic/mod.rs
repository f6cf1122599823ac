//! Errors and warnings, each with the places that it is about.

mod list;
mod message;
mod render;
mod spelling;

pub use list::Diagnostics;
pub use message::{Diagnostic, Label, Severity};
pub(crate) use spelling::{nearest, suggest};
