//! One upright plank, of a panel or of a gate.

use glam::DVec3;
use meshbuilder::MeshBuilder;

use crate::timber::timber;

/// Metres from a picket's back to its face.
pub const THICKNESS: f64 = 0.02;
/// The height of a picket's point, in halves of its width.
pub const POINT_HEIGHT: f64 = 1.2;

/// A picket in place.
pub struct Picket {
    /// The middles of the lower and the upper end of its back.
    pub foot: DVec3,
    pub top: DVec3,
    /// From its middle to an edge.
    pub half_width: DVec3,
    /// From its back to its face.
    pub depth: DVec3,
    pub pointed: bool,
}

impl Picket {
    pub fn mesh(&self, builder: &mut MeshBuilder) {
        let Self { foot, top, half_width, depth, pointed } = *self;
        if pointed {
            let shoulder = top - (top - foot).normalize() * POINT_HEIGHT * half_width.length();
            let back = [foot - half_width, foot + half_width, shoulder + half_width, top, shoulder - half_width];
            timber(builder, back, back.map(|corner| corner + depth));
        } else {
            let back = [foot - half_width, foot + half_width, top + half_width, top - half_width];
            timber(builder, back, back.map(|corner| corner + depth));
        }
    }
}
