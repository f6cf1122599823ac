//! What can go wrong in writing a model.

use std::path::PathBuf;

/// Why a model was not written.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The writer failed.
    #[error(transparent)]
    Io(#[from] std::io::Error),
    /// The file's extension names no format.
    #[error("`{}` does not end in .glb, .obj or .stl", .0.display())]
    UnknownFormat(PathBuf),
    /// The model is past the format's 32-bit limit.
    #[error(
        "the model takes {:.1} GiB, more than the format can hold; \
         export it in several scenes, at lower detail, or as .obj",
        gibibytes(*.bytes)
    )]
    TooLarge {
        /// The size that the file would have.
        bytes: u64,
    },
}

fn gibibytes(bytes: u64) -> f64 {
    bytes as f64 / f64::from(1 << 30)
}
