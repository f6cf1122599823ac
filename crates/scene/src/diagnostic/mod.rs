//! Errors and warnings, each with the places that it is about.

mod doubts;
mod fix;
mod list;
mod message;
mod render;
mod spelling;

pub(crate) use doubts::Doubt;
pub use fix::Fix;
pub use list::Diagnostics;
pub use message::{Diagnostic, Label, Severity};
pub(crate) use spelling::{Suggestion, escaped, nearest, suggest};
