//! The words for what is under the pointer.

use std::fmt::Debug;
use std::panic::RefUnwindSafe;

use crate::stage::Pointed;

/// Says what is at a point of a model. The window asks on its own thread, at most once a frame.
pub trait Captions: Debug + RefUnwindSafe + Send + Sync {
    /// One line of coordinates, which follows the pointer.
    fn coordinates(&self, pointed: Pointed) -> String;

    /// What a click shows after the object's name and source: the pieces of it that are there, from the outside in.
    fn pieces(&self, pointed: Pointed) -> Vec<String>;
}
