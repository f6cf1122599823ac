//! `gable new`.

use std::io;
use std::path::Path;

use crate::failure::Failure;
use crate::report::say;

const STARTER_SCENE: &[u8] = include_bytes!("starter.kdl");

pub fn new(path: &Path) -> Result<(), Failure> {
    match export::write_new(path, |out| out.write_all(STARTER_SCENE)) {
        Ok(()) => {}
        Err(error) if error.kind() == io::ErrorKind::AlreadyExists => {
            return Err(Failure::input(format!("`{}` already exists, and is left as it is", path.display())));
        }
        Err(error) => return Err(Failure::writing(path, error)),
    }
    say(format!("wrote {0}; see it with `gable view {0}`", path.display()));
    Ok(())
}
