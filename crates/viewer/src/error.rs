//! What stops a model from being drawn.

use std::fmt::Display;

use crate::shot::Shot;

/// Why nothing can be drawn.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// There is no window system to open a window on.
    #[error("there is no display to open a window on")]
    NoDisplay,
    /// OpenGL is missing or too old.
    #[error("OpenGL 3.3 is not available: {0}")]
    Graphics(String),
    /// A side of the picture is 0, or more than [`Shot::MAX_SIDE`].
    #[error("a picture's sides must be from 1 to {} pixels", Shot::MAX_SIDE)]
    Size,
}

impl Error {
    pub(crate) fn graphics(reason: impl Display) -> Self {
        Self::Graphics(reason.to_string())
    }
}
