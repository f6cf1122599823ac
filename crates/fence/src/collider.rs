//! A fence as a game's physics needs it.

use glam::DVec3;
use meshbuilder::{Mesh, MeshBuilder};

use crate::description::Fence;
use crate::error::Error;
use crate::ground::Ground;
use crate::lod::is_even;
use crate::{build, path};

/// Metres that a slab reaches below the feet of its posts, as the ground may sag between them.
const SUNK: f64 = 0.3;
/// This bounds the work of finding a straight stretch.
const MOST_SECTIONS_IN_A_SLAB: usize = 64;

impl Fence {
    /// A closed slab along each straight stretch, as thick as a post and as high as the fence, however decayed that
    /// is. Gates and openings are left free. `ground` is as for [`Self::build`].
    ///
    /// ```
    /// let fence = fence::Fence::along([(0.0, 0.0), (12.0, 0.0), (12.0, 8.0)]);
    ///
    /// assert_eq!(fence.collider(|_, _| 0.0)?.triangle_count(), 24);
    /// # Ok::<(), fence::Error>(())
    /// ```
    pub fn collider(&self, ground: impl Fn(f64, f64) -> f64) -> Result<Mesh, Error> {
        let (stations, posts) = build::set_out(self, Ground::new(&ground))?;
        let sections = path::gaps_between(self, posts.len());
        let foot = |post: usize| posts[post % posts.len()].foot;
        let is_filled = |section: usize| !stations[section].is_open && stations[section].gate.is_none();

        let mut builder = MeshBuilder::new();
        let mut first = 0;
        while first < sections {
            let mut end = first + 1;
            if is_filled(first) {
                let furthest = sections.min(first + MOST_SECTIONS_IN_A_SLAB);
                while end < furthest && is_filled(end) && is_even(first, end + 1, foot) {
                    end += 1;
                }
                self.add_slab(&mut builder, foot(first), foot(end));
            }
            first = end;
        }
        Ok(builder.build())
    }

    fn add_slab(&self, builder: &mut MeshBuilder, from: DVec3, to: DVec3) {
        let Some(normal) = (to - from).cross(DVec3::Y).try_normalize() else { return };
        let across = normal * self.post.width;
        builder.cuboid(from - across / 2.0 - DVec3::Y * SUNK, to - from, across, DVec3::Y * (SUNK + self.height()));
    }
}
