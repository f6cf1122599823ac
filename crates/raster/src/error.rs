//! What stops a TIFF from being read.

use std::io::ErrorKind;

use tiff::TiffError;

/// Why a TIFF cannot be read.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// It breaks the rules of the format, or is cut short.
    #[error("the TIFF is damaged: {0}")]
    Damaged(String),
    /// It uses a part of the format that is not read, such as "LERC compression".
    #[error("it is a TIFF with {0}")]
    Unsupported(String),
    /// Its samples have so many bits, and not 1 to 8, 16, 32 or 64.
    #[error("it is a TIFF with {0}-bit samples")]
    OddBits(usize),
    /// It would unpack to more bytes than the caller allows. Only its header has been read.
    #[error("it is a TIFF with very many bands or very large tiles")]
    TooLarge,
}

pub fn damaged(reason: impl ToString) -> Error {
    Error::Damaged(reason.to_string())
}

pub fn cut_short() -> Error {
    damaged("it is cut short")
}

pub fn explain(error: TiffError) -> Error {
    match error {
        TiffError::IoError(error) if error.kind() == ErrorKind::UnexpectedEof => cut_short(),
        TiffError::UnsupportedError(what) => Error::Unsupported(format!("an unusual layout ({what})")),
        TiffError::LimitsExceeded => damaged("a tag claims more values than there can be"),
        error => damaged(error),
    }
}
