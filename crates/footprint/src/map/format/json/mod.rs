//! What the formats that are JSON have in common.

mod members;
mod non_finite;
mod split;

pub use members::{Member, Members, as_text};
pub use non_finite::without_non_finite;
pub use split::{RECORD_SEPARATOR, SplitFile, crs_name, locate, split};
