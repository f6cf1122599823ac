//! Where the copies of a shape stand, as `copy.glsl` takes it.

use glam::{DVec2, DVec3};
use meshbuilder::Placement;

#[derive(Default)]
pub struct Copies {
    /// Each one's origin, relative to its chunk's.
    pub places: Vec<[f32; 3]>,
    /// The cosine and sine of each one's turn, and its scale.
    pub poses: Vec<[f32; 3]>,
}

impl Copies {
    /// One copy, which leaves its shape as it is.
    pub fn single() -> Self {
        let mut copies = Self::default();
        copies.push(Placement::default(), DVec3::ZERO);
        copies
    }

    pub fn is_single(&self) -> bool {
        self.places == [[0.0; 3]] && self.poses == [[1.0, 0.0, 1.0]]
    }

    pub fn push(&mut self, placement: Placement, origin: DVec3) {
        self.places.push((placement.translation() - origin).as_vec3().to_array());
        self.poses.push(DVec2::from_angle(placement.turn.to_radians()).extend(placement.scale).as_vec3().to_array());
    }
}
