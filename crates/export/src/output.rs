//! Saving a model to a path, without harm to the files that it was made from.

use std::path::{Path, PathBuf};

use meshbuilder::Model;

use crate::error::{Error, Warning};
use crate::file::{Destination, is_same_file, write_atomically};
use crate::format::Format;
use crate::glb;
use crate::obj;
use crate::options::Options;
use crate::stl::write_stl_with;

/// A path to save to, and the files that must not be replaced.
///
/// ```
/// use export::{Options, Output, meshbuilder::Model};
///
/// # let folder = tempfile::tempdir()?;
/// let input = folder.path().join("inn.mtl");
/// std::fs::write(&input, "what the model was made from")?;
///
/// let output = Output::new(folder.path().join("inn.obj")).with_inputs([&input]);
/// for warning in output.save(&Model::default(), &Options::default())? {
///     eprintln!("warning: {warning}");
/// }
/// assert!(folder.path().join("inn.gable.mtl").exists());
/// # Ok::<(), export::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Output {
    path: PathBuf,
    inputs: Vec<PathBuf>,
    format: Option<Format>,
}

impl Output {
    /// An output in the format of the path's extension, with no inputs.
    pub fn new(path: impl AsRef<Path>) -> Self {
        Self { path: path.as_ref().into(), inputs: vec![], format: None }
    }

    /// Adds files that neither the output nor its side files may replace, under any of their names.
    #[must_use]
    pub fn with_inputs(mut self, inputs: impl IntoIterator<Item = impl AsRef<Path>>) -> Self {
        self.inputs.extend(inputs.into_iter().map(|input| input.as_ref().into()));
        self
    }

    /// Chooses the format, whatever the extension.
    #[must_use]
    pub fn with_format(self, format: Format) -> Self {
        Self { format: Some(format), ..self }
    }

    /// Whether it is a pipe, a device or an open file such as `/dev/stdout`, which is written to and not replaced.
    pub fn is_stream(&self) -> bool {
        Destination::of(&self.path).is_ok_and(|destination| destination.is_stream())
    }

    /// Fails if it is an input, is read-only, or has no folder. [`Self::save`] starts with this; call it
    /// before writing anything else with [`write_atomically`].
    pub fn check(&self) -> Result<(), Error> {
        if let Some(input) = self.inputs.iter().find(|input| is_same_file(&self.path, input)) {
            return Err(Error::ReplacesInput { input: input.clone() });
        }
        Ok(Destination::of(&self.path)?.check_writable()?)
    }

    /// Writes a model as [`write_atomically`] does. An OBJ and its side files are replaced together or not
    /// at all, and a side file takes another name where an input or somebody else's file has its usual one.
    pub fn save(&self, model: &Model, options: &Options) -> Result<Vec<Warning>, Error> {
        let format = match self.format {
            Some(format) => format,
            None => Format::of(&self.path)?,
        };
        options.check(format)?;
        self.check()?;
        let mut warnings = vec![];
        match format {
            Format::Glb => write_atomically(&self.path, |out| {
                warnings = glb::write(model, options, &mut glb::PngCache::new(options.compress), out)?;
                Ok::<_, Error>(())
            })?,
            Format::Obj => return obj::save(model, &self.path, options, &self.inputs),
            Format::Stl => write_atomically(&self.path, |out| write_stl_with(model, options, out))?,
        }
        Ok(warnings)
    }
}

/// Writes a model in the format of the path's extension. If that fails, the old file stays whole.
///
/// This is [`Output::save`] with no inputs, and with its warnings dropped.
pub fn save(model: &Model, path: impl AsRef<Path>, options: &Options) -> Result<(), Error> {
    Output::new(path).save(model, options)?;
    Ok(())
}
