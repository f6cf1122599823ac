//! Why a model cannot be read.

/// Why a model cannot be read. Each message is made to follow "cannot read the file: ".
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The file itself cannot be had.
    #[error("{0}")]
    Unreadable(String),
    /// It is some other kind of file.
    #[error("it is neither a GLB nor a glTF file")]
    NotGltf,
    /// It is of another version of glTF.
    #[error("it is glTF {0}, and only glTF 2 is read")]
    Version(String),
    /// It is shorter than it says.
    #[error("it is cut short: it has {found} of its {promised} bytes")]
    #[non_exhaustive]
    CutShort {
        /// Its length.
        found: usize,
        /// The length that it gives.
        promised: usize,
    },
    /// Its JSON is malformed, or a value in it has the wrong type.
    #[error("its JSON is broken: {0}")]
    Json(String),
    /// It cannot be read without an extension that is not known here.
    #[error("it needs the extension `{0}`, which gable does not read")]
    NeedsExtension(String),
    /// An index leads nowhere.
    #[error("it uses {kind} {index}, which it does not have")]
    #[non_exhaustive]
    Missing {
        /// Such as `accessor`.
        kind: &'static str,
        /// Counted from 0.
        index: usize,
    },
    /// Something in it breaks the rules of glTF.
    #[error("its {kind} {index} {fault}")]
    #[non_exhaustive]
    Invalid {
        /// Such as `accessor`.
        kind: &'static str,
        /// Counted from 0.
        index: usize,
        /// Such as `reaches past the end of its data`.
        fault: String,
    },
    /// A file that it names cannot be had.
    #[error("it names the file `{name}`, but {reason}")]
    #[non_exhaustive]
    SideFile {
        /// As it is written there.
        name: String,
        /// In words.
        reason: String,
    },
    /// It passes one of the [`limits`](crate::limits).
    #[error("it is too large: it has more than {limit} {things}")]
    #[non_exhaustive]
    TooLarge {
        /// Such as `triangles`.
        things: &'static str,
        /// The most that it may have.
        limit: u64,
    },
    /// Its scene shows no triangle that has an area.
    #[error("it has no triangles to show")]
    Empty,
}

pub fn invalid(kind: &'static str, index: usize, fault: impl Into<String>) -> Error {
    Error::Invalid { kind, index, fault: fault.into() }
}

/// An entry of one of the file's lists.
pub fn entry<'a, T>(list: &'a [T], kind: &'static str, index: usize) -> Result<&'a T, Error> {
    list.get(index).ok_or(Error::Missing { kind, index })
}

/// A running count that must stay within a limit.
pub struct Budget {
    things: &'static str,
    limit: u64,
    spent: u64,
}

impl Budget {
    pub fn new(limit: u64, things: &'static str) -> Self {
        Self { things, limit, spent: 0 }
    }

    pub fn spend(&mut self, count: usize) -> Result<(), Error> {
        self.spent = self.spent.saturating_add(count as u64);
        if self.spent > self.limit { Err(Error::TooLarge { things: self.things, limit: self.limit }) } else { Ok(()) }
    }
}
