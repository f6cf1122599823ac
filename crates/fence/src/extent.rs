//! Where on the plan a fence lies, found without building it.

use glam::{DVec2, dvec2};

use crate::description::Fence;

impl Fence {
    /// Points whose bounding box holds the posts at its corners, however it is turned.
    pub fn extent(&self) -> Vec<DVec2> {
        let reach = self.post.width;
        let square = [dvec2(-reach, -reach), dvec2(reach, -reach), dvec2(reach, reach), dvec2(-reach, reach)];
        self.path.iter().flat_map(|point| square.map(|corner| point.at + corner)).collect()
    }
}
