//! Turns a surface into a closed solid: a top, a bottom, and a side along each edge of the border.

use glam::{DVec2, DVec3};
use meshbuilder::{Material, MeshBuilder, from_plan};
use polygon::{Polygon, Segment};

use super::facet::Facet;
use super::plane::Plane;
use super::welded::Surface;
use crate::finish::Finish;
use crate::span::Span;

/// Where a solid is thinner than this many metres its top comes down to its bottom, so that a
/// wedge ends in an edge and not in a sliver.
const THINNEST: f64 = 5e-4;

/// The top or the bottom of a solid: the surface's heights times a factor, plus a lift.
#[derive(Clone, Copy)]
pub struct Cap {
    factor: f64,
    lift: f64,
}

impl Cap {
    /// The surface itself, some metres higher.
    pub fn lifted(lift: f64) -> Self {
        Self { factor: 1.0, lift }
    }

    /// The surface pressed flat, at a height.
    pub fn level(height: f64) -> Self {
        Self { factor: 0.0, lift: height }
    }

    fn height(self, surface_height: f64) -> f64 {
        surface_height * self.factor + self.lift
    }

    fn upward_normal(self, plane: Plane) -> DVec3 {
        plane.scaled(self.factor, 0.0).normal()
    }
}

/// A face of a solid: which way it looks, and for a side, the edge of the plan that it stands on.
pub enum Facing {
    Up,
    Down,
    Side(Segment),
}

/// The two corners of a solid over one corner of its surface. They are computed once, and shared
/// by all faces that meet there.
#[derive(Clone, Copy)]
struct Column {
    top: DVec3,
    bottom: DVec3,
}

impl Column {
    fn new(point: DVec2, top: f64, bottom: f64) -> Self {
        let top = if top - bottom < THINNEST { bottom } else { top };
        Self { top: from_plan(point, top), bottom: from_plan(point, bottom) }
    }

    fn has_height(self) -> bool {
        self.top != self.bottom
    }
}

impl Surface {
    /// Adds the solid between two caps. Where they meet there is nothing.
    pub fn add_solid<'a>(
        &self,
        builder: &mut MeshBuilder,
        top: Cap,
        bottom: Cap,
        finish: impl Fn(Facing) -> Finish<'a>,
    ) {
        let column = |(&point, &height)| Column::new(point, top.height(height), bottom.height(height));
        let columns: Vec<Column> = self.points.iter().zip(&self.heights).map(column).collect();
        let top_finish = finish(Facing::Up);
        let bottom_finish = finish(Facing::Down);
        self.reserve(builder, top_finish.material, bottom_finish.material);

        let mut corners: Vec<Column> = Vec::with_capacity(columns.len());
        let mut triangles: Vec<[u32; 3]> = Vec::with_capacity(columns.len());
        for face in &self.faces {
            corners.clear();
            for ring in &face.rings {
                corners.extend(ring.iter().map(|&number| columns[number as usize]));
            }
            let has_volume = |triangle: &&[u32; 3]| triangle.iter().any(|&place| corners[place as usize].has_height());
            triangles.clear();
            triangles.extend(face.triangles.iter().filter(has_volume));
            if triangles.is_empty() {
                continue;
            }

            let tops = corners.iter().map(|column| column.top);
            top_finish.face(builder, top.upward_normal(face.plane), tops, &triangles);
            // The bottom has the same triangles, turned over.
            for triangle in &mut triangles {
                triangle.swap(1, 2);
            }
            let bottoms = corners.iter().map(|column| column.bottom);
            bottom_finish.face(builder, -bottom.upward_normal(face.plane), bottoms, &triangles);
        }

        for edge in &self.border {
            let line = edge.segment(&self.points);
            let from = columns[edge.from as usize];
            let to = columns[edge.to as usize];
            let outward = from_plan(-line.direction().perp(), 0.0);
            finish(Facing::Side(line)).quad(builder, outward, [from.bottom, to.bottom, to.top, from.top]);
        }
    }

    /// Makes room for a solid, exactly: in a town, what buffers have to spare adds up.
    /// The sides are counted with the bottom, whose material they mostly have.
    fn reserve(&self, builder: &mut MeshBuilder, top: &Material, bottom: &Material) {
        let corners: usize = self.faces.iter().flat_map(|face| &face.rings).map(Vec::len).sum();
        let triangles: usize = self.faces.iter().map(|face| face.triangles.len()).sum();
        let sides = self.border.len();
        if top == bottom {
            builder.material(bottom).reserve(2 * corners + 4 * sides, 2 * triangles + 2 * sides);
        } else {
            builder.material(top).reserve(corners, triangles);
            builder.material(bottom).reserve(corners + 4 * sides, triangles + 2 * sides);
        }
    }
}

/// What a slab is made of.
#[derive(Clone, Copy)]
pub struct SlabMaterials<'a> {
    pub top: &'a Material,
    /// The sides and the bottom.
    pub body: &'a Material,
}

/// Adds level slabs between two heights.
pub fn add_slabs(
    builder: &mut MeshBuilder,
    outlines: impl IntoIterator<Item = Polygon>,
    heights: Span,
    materials: SlabMaterials,
) {
    let finish = |facing| match facing {
        Facing::Up => Finish::plain(materials.top),
        Facing::Side(_) | Facing::Down => Finish::plain(materials.body),
    };
    let facets: Vec<Facet> = outlines.into_iter().map(Facet::level).collect();
    for surface in Surface::weld_or_separate(&facets) {
        surface.add_solid(builder, Cap::level(heights.to), Cap::level(heights.from), finish);
    }
}
