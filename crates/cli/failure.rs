//! Why a command failed, and the exit status that tells it.

use std::fmt::Display;
use std::path::Path;
use std::process::ExitCode;

pub enum Failure {
    /// Bad input, of which diagnostics have said it all.
    Reported,
    /// Bad input, or a file that cannot be written.
    Input(String),
    /// Arguments that cannot be followed.
    Usage(String),
}

impl Failure {
    pub fn input(message: impl Display) -> Self {
        Self::Input(message.to_string())
    }

    pub fn usage(message: impl Display) -> Self {
        Self::Usage(message.to_string())
    }

    pub fn reading(path: &Path, reason: impl Display) -> Self {
        Self::Input(format!("cannot read `{}`: {reason}", path.display()))
    }

    pub fn writing(path: &Path, reason: impl Display) -> Self {
        Self::Input(format!("cannot write `{}`: {reason}", path.display()))
    }

    pub fn exit_code(&self) -> ExitCode {
        match self {
            Self::Reported | Self::Input(_) => ExitCode::from(1),
            Self::Usage(_) => ExitCode::from(2),
        }
    }
}
