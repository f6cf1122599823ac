//! The space between two posts, which a panel or a gate fills.

use crate::description::Fence;
use crate::ground::Ground;
use crate::post::PlantedPost;

/// Two neighbouring posts, in the order of the path.
pub struct Section<'a> {
    pub fence: &'a Fence,
    pub ground: Ground<'a>,
    pub start: &'a PlantedPost,
    pub end: &'a PlantedPost,
}
