//! Carries the walls on up to the underside of the roof: as gables, and as wedges under the eaves.
//!
//! Both are one thing: the solid between the level top of the walls and the part of the roof that
//! lies over them. So any roof closes on any walls, with no case for each shape.

use meshbuilder::MeshBuilder;
use polygon::Segment;

use crate::plan::Options;
use crate::surface::facet::{Facet, within};
use crate::surface::solid::{Cap, Facing};
use crate::surface::welded::{Surface, WELD};
use crate::walls::layout::Layout;
use crate::walls::mesh::WallFinishes;

/// The cosine under which an edge runs against a wall: within about 26° of opposite.
const OPPOSITE: f64 = -0.9;
/// Metres that welding may have moved an edge off the wall's face.
const ON_FACE: f64 = 2.0 * WELD;

/// Adds the infill under the facets of a roof's underside.
pub fn add_infill(builder: &mut MeshBuilder, layout: &Layout, underside: &[Facet], options: &Options) {
    let mut over_walls = vec![];
    for piece in layout.footprint() {
        over_walls.extend(within(underside, &piece));
    }

    let finishes = WallFinishes::new(layout, options);
    let finish = |facing| match facing {
        Facing::Side(edge) if is_on_inner_face(layout, edge) => finishes.interior,
        _ => finishes.exterior,
    };
    for surface in Surface::weld_or_separate(&over_walls) {
        surface.add_solid(builder, Cap::lifted(layout.height()), Cap::level(layout.height()), finish);
    }
}

/// An edge has the infill on its left and a run has it on its right, so the two run opposite ways.
fn is_on_inner_face(layout: &Layout, edge: Segment) -> bool {
    let direction = edge.direction();
    layout.runs.iter().any(|run| run.along.dot(direction) < OPPOSITE && run.inner.distance(edge.middle()) < ON_FACE)
}
