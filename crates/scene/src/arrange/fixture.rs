//! An object that is fixed to another, as a sign is to a house.

use std::sync::Arc;

use glam::DVec2;
use terrain::{Ground, Pose};
use town::{BuildOptions, Obstacles};

use crate::description::{Built, Description};

/// Its item has the pose of its host, so that the two move together and see the same ground.
pub struct Fixture {
    pub host: Arc<dyn Description>,
    pub own: Arc<dyn Description>,
    /// On the host's plan, and from its floor.
    pub pose: Pose,
}

impl PartialEq for Fixture {
    fn eq(&self, other: &Self) -> bool {
        self.pose == other.pose && self.own.equals(&*other.own) && self.host.equals(&*other.host)
    }
}

impl Description for Fixture {
    fn extent(&self) -> Vec<DVec2> {
        self.own.extent().into_iter().map(|point| self.pose.locate(point)).collect()
    }

    fn triangles(&self) -> u64 {
        self.own.triangles()
    }

    fn obstruct(&self, pose: Pose, obstacles: &mut Obstacles) {
        self.own.obstruct(pose.then(self.pose), obstacles);
    }

    fn build(&self, name: &str, options: &BuildOptions) -> Built {
        let mut floor = options.ground.pose();
        // A host that has no floor has an error of its own.
        floor.elevation = Some(self.host.floor_height(options.ground).unwrap_or(0.0));
        let level = Ground::default();
        let mut options = *options;
        options.ground = level.seen_from(floor.then(self.pose));
        self.own.build(name, &options)
    }
}
