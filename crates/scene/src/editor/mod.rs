//! What an editor asks about a scene's text. The answers come from the specs that the loader checks by, and the
//! text need not parse.
//!
//! ```
//! use std::path::Path;
//! use scene::{Position, Unsaved, editor::Guide};
//!
//! let file = Path::new("farm.kdl");
//! let mut unsaved = Unsaved::default();
//! unsaved.insert(file, "house {\n    roof ");
//!
//! let guide = Guide::new(file, file, &unsaved);
//! assert!(guide.completions(Position::new(1, 9)).iter().any(|completion| completion.label == "hipped"));
//! assert!(guide.hover(Position::new(0, 2)).unwrap().markdown.contains("`storeys`"));
//! ```

mod colors;
mod completion;
mod cursor;
mod definition;
mod guide;
mod hover;
mod outline;
mod page;

pub use colors::Swatch;
pub use completion::{Completion, CompletionKind};
pub use guide::{Guide, included_files};
pub use hover::Hover;
pub use outline::Symbol;

pub use crate::source::canonical;
