//! Level slabs: floors, footings, partitions and flat roofs.

use glam::{DVec2, DVec3};
use meshbuilder::{Material, MeshBuilder, PartKind, from_plan};
use polygon::Polygon;

use crate::carve::prism::{Carving, Faces, Fill, Prism};
use crate::curve::CurvePiece;
use crate::finish::Finish;
use crate::paint::Paint;
use crate::span::Span;
use crate::triangles::sound_triangles;

/// Metres under which an edge is left to carving, which has a tolerance for it.
const SHORTEST_EDGE: f64 = 0.002;

/// What a slab is made of.
#[derive(Clone, Copy)]
pub struct SlabMaterials<'a> {
    pub top: &'a Material,
    /// The sides and the bottom.
    pub body: &'a Material,
}

/// Adds a slab on each of some outlines that do not overlap.
pub fn add_slabs<'a>(
    builder: &mut MeshBuilder,
    outlines: impl IntoIterator<Item = &'a Polygon>,
    heights: Span,
    materials: SlabMaterials,
) {
    for outline in outlines {
        add_curved_slab(builder, outline, heights, materials, &[]);
    }
}

/// Adds one whose sides are shaded round where they lie on some curves.
pub fn add_curved_slab(
    builder: &mut MeshBuilder,
    outline: &Polygon,
    heights: Span,
    materials: SlabMaterials,
    curves: &[CurvePiece],
) {
    if heights.length() > 0.0 && !add_plain_slab(builder, outline, heights, materials, curves) {
        add_joined_slabs(builder, [outline], heights, materials);
    }
}

/// Adds one slab on all that any of some outlines cover.
pub fn add_joined_slabs<'a>(
    builder: &mut MeshBuilder,
    outlines: impl IntoIterator<Item = &'a Polygon>,
    heights: Span,
    materials: SlabMaterials,
) {
    let mut carving = Carving::default();
    let body = carving.paint(Paint::plain(materials.body));
    let faces = Faces { top: carving.paint(Paint::plain(materials.top)), ..Faces::all(body) };
    for outline in outlines {
        let region = carving.region(outline);
        carving.add(Prism::level(region, heights.from, heights.to, Fill::solid(PartKind::Floors, faces)));
    }
    carving.carve().add_part(builder, PartKind::Floors);
}

/// The quick way, for an outline without fine details. Returns whether it is one.
fn add_plain_slab(
    builder: &mut MeshBuilder,
    outline: &Polygon,
    heights: Span,
    materials: SlabMaterials,
    curves: &[CurvePiece],
) -> bool {
    if outline.edges().any(|edge| edge.from.distance_squared(edge.to) < SHORTEST_EDGE * SHORTEST_EDGE) {
        return false;
    }
    let points: Vec<DVec2> = outline.rings().concat();
    let mut hole_starts = Vec::with_capacity(outline.holes().len());
    let mut start = outline.outline().len();
    for hole in outline.holes() {
        hole_starts.push(start);
        start += hole.len();
    }
    let Some(mut triangles) = sound_triangles(&points, &hole_starts) else { return false };

    // Exactly: in a town, what buffers have to spare adds up.
    let count = points.len();
    if materials.top == materials.body {
        builder.material(materials.body).reserve(6 * count, 2 * triangles.len() + 2 * count);
    } else {
        builder.material(materials.top).reserve(count, triangles.len());
        builder.material(materials.body).reserve(5 * count, triangles.len() + 2 * count);
    }
    let at = |height: f64| points.iter().map(move |&point| from_plan(point, height));
    builder.material(materials.top).face(DVec3::Y, at(heights.to), &triangles);
    for triangle in &mut triangles {
        triangle.swap(1, 2);
    }
    builder.material(materials.body).face(DVec3::NEG_Y, at(heights.from), &triangles);
    for edge in outline.edges() {
        let [from, to] = [edge.from, edge.to].map(|end| heights.to_array().map(|height| from_plan(end, height)));
        let corners = [from[0], to[0], to[1], from[1]];
        let finish = Finish::plain(materials.body);
        match curves.iter().find(|piece| piece.line == edge) {
            Some(piece) => Paint::with_curves(finish, std::slice::from_ref(piece)).add_side(
                builder,
                edge,
                &corners,
                &[[0, 1, 2], [0, 2, 3]],
            ),
            None => finish.quad(builder, from_plan(-edge.direction().perp(), 0.0), corners),
        }
    }
    true
}
