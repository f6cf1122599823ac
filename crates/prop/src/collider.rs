//! A prop as a game's physics needs it.

use meshbuilder::{Part, PartKind};

use crate::Prop;

/// A prop of at most this many triangles is its own collider.
const LIGHT: usize = 100;
/// A heavier one's has this share of its triangles, within that and a limit.
const SHARE: usize = 5;
const MOST_TRIANGLES: usize = 1000;

impl Prop {
    /// Its mesh if that is light, or else a rough copy.
    pub fn colliders(&self) -> Vec<Part> {
        let triangles = self.mesh.triangle_count();
        if triangles <= LIGHT {
            return vec![self.part()];
        }
        let rough = self.mesh.coarsened((triangles / SHARE).clamp(LIGHT, MOST_TRIANGLES));
        if rough.is_empty() { vec![] } else { vec![Part::new(PartKind::Prop, rough)] }
    }
}
