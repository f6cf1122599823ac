//! What can go wrong in writing a model.

use std::fmt;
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
    /// The output is one of the files that the model was made from.
    #[error("it would replace `{}`, which is an input; choose another output", .input.display())]
    #[non_exhaustive]
    ReplacesInput {
        /// The input, as it was given.
        input: PathBuf,
    },
    /// A catalogue could not build some of its entries.
    #[error("something in it could not be built")]
    NotBuilt,
    /// A material has a number that no file can hold.
    #[error("the material `{name}` cannot be written: {fault}")]
    #[non_exhaustive]
    Material {
        /// The material's name.
        name: String,
        /// Which number it is, in words.
        fault: &'static str,
    },
    /// An option cannot be followed, in this format or with this value.
    #[error("`{name}` {fault}")]
    #[non_exhaustive]
    Option {
        /// Its name, as the command line has it.
        name: &'static str,
        /// Why not, in words.
        fault: &'static str,
    },
}

/// What the user should know of a model that was written. [`Output`](crate::Output) has an example.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Warning {
    /// A file that goes with an OBJ has another name than usual, so that what has that name is kept.
    #[non_exhaustive]
    SideFileRenamed {
        /// Where it would have gone.
        usual: PathBuf,
        /// Where it went.
        chosen: PathBuf,
        /// Whether what is kept is an input. If not, it is something that was not written for this OBJ.
        is_input: bool,
    },
    /// A name in a GLB ends in a word that Godot's editor acts on.
    #[non_exhaustive]
    GodotHint {
        /// That of an object, hinge, camera or material.
        name: String,
        /// The word, such as `wheel`.
        hint: &'static str,
    },
    /// The model has something that an OBJ does not hold.
    #[non_exhaustive]
    LeftOutOfObj {
        /// What that is, in words, such as `double sides`.
        what: &'static str,
        /// The names of the materials that lose it, of which there is at least one.
        materials: Vec<String>,
    },
}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::SideFileRenamed { usual, chosen, is_input } => {
                let reason = if *is_input { "is an input" } else { "is not as gable wrote it for this OBJ" };
                write!(f, "`{}` {reason}, and is left as it is; the OBJ uses `{}`", usual.display(), chosen.display())
            }
            Self::GodotHint { name, hint } => {
                write!(f, "Godot takes the `{hint}` in `{name}` for an import hint; rename it unless that is meant")
            }
            Self::LeftOutOfObj { what, materials } => {
                write!(f, "the OBJ leaves out the {what} of")?;
                if let [first, others @ ..] = &materials[..] {
                    write!(f, " the material `{first}`")?;
                    if !others.is_empty() {
                        write!(f, " and {} more", others.len())?;
                    }
                }
                write!(f, "; a GLB keeps them")
            }
        }
    }
}

fn gibibytes(bytes: u64) -> f64 {
    bytes as f64 / f64::from(1 << 30)
}
