//! Turns a layout into a mesh, wall by wall.

use glam::dvec2;
use meshbuilder::MeshBuilder;

use super::faces::add_faces_and_reveals;
use super::layout::Layout;
use super::mesher::WallMesher;
use crate::finish::Finish;
use crate::plan::Options;

/// The look of the inner faces, and of all others.
pub struct WallFinishes<'a> {
    pub interior: Finish<'a>,
    pub exterior: Finish<'a>,
}

impl<'a> WallFinishes<'a> {
    /// The longest face of each kind fills its atlas region, so that all have one scale.
    pub fn new(layout: &Layout, options: &'a Options) -> Self {
        let longest_inner = layout.runs.iter().map(|run| run.length).fold(0.0, f64::max);
        let longest_outer = layout.runs.iter().map(|run| run.outer_span.length()).fold(0.0, f64::max);
        Self {
            interior: Finish {
                material: &options.interior,
                region: options.interior_uv,
                extent: dvec2(longest_inner, layout.height()),
            },
            exterior: Finish {
                material: &options.exterior,
                region: options.exterior_uv,
                extent: dvec2(longest_outer, layout.height()),
            },
        }
    }
}

/// Adds all walls to a mesh.
pub fn add_walls(builder: &mut MeshBuilder, layout: &Layout, options: &Options) {
    let WallFinishes { interior, exterior } = WallFinishes::new(layout, options);

    // Room for plain walls. Each face is a quad, to which a hole adds 4 corners and 6 triangles.
    // The exterior also has 2 quads for a run's caps, and 4 for a hole's reveals.
    let runs = layout.runs.len();
    let holes = layout.holes.len();
    builder.material(exterior.material).reserve(12 * runs + 20 * holes, 6 * runs + 14 * holes);
    builder.material(interior.material).reserve(4 * runs + 4 * holes, 2 * runs + 6 * holes);

    for run in &layout.runs {
        let mut wall = WallMesher { layout, run, interior: &interior, exterior: &exterior, builder };
        add_faces_and_reveals(&mut wall);
        wall.caps();
        wall.bevel();
    }
}
