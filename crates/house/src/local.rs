//! Closed pieces that are drawn flat in a wall's own terms: x along it, y up and z outward.
//!
//! Each piece is an outline in x and y, drawn clockwise, and a *depth* in z from back to front.

use glam::{DAffine3, DVec2, DVec3, dvec2};
use meshbuilder::{Material, Mesh, MeshBuilder, from_plan};
use polygon::ring;

use crate::span::Span;

/// Whether a band goes all the way round.
#[derive(Clone, Copy)]
pub enum BandShape {
    Ring,
    /// Without the side from the last corner to the first.
    Horseshoe,
}

/// Adds pieces to a mesh, moving them from a wall's terms into the mesh's.
pub struct LocalBuilder<'a> {
    builder: &'a mut MeshBuilder,
    to_mesh: DAffine3,
}

impl<'a> LocalBuilder<'a> {
    /// For a wall that starts at a point and runs in a direction, with z to its right.
    pub fn new(builder: &'a mut MeshBuilder, start: DVec3, along: DVec2) -> Self {
        let to_mesh = DAffine3::from_cols(from_plan(along, 0.0), DVec3::Y, from_plan(-along.perp(), 0.0), start);
        Self { builder, to_mesh }
    }

    /// For pieces that are turned by some radians about the upright line through a pivot.
    pub fn swung(&mut self, pivot: DVec3, angle: f64) -> LocalBuilder<'_> {
        self.turned(pivot, DAffine3::from_rotation_y(angle))
    }

    /// The same about the level line along the wall. What is below that goes inward.
    pub fn tilted(&mut self, pivot: DVec3, angle: f64) -> LocalBuilder<'_> {
        self.turned(pivot, DAffine3::from_rotation_x(angle))
    }

    fn turned(&mut self, pivot: DVec3, rotation: DAffine3) -> LocalBuilder<'_> {
        let swing = DAffine3::from_translation(pivot) * rotation * DAffine3::from_translation(-pivot);
        LocalBuilder { builder: self.builder, to_mesh: self.to_mesh * swing }
    }

    /// What is drawn in the same terms, as a mesh of its own.
    pub fn apart(&self, draw: impl FnOnce(&mut LocalBuilder)) -> Mesh {
        let mut builder = MeshBuilder::new();
        draw(&mut LocalBuilder { builder: &mut builder, to_mesh: self.to_mesh });
        builder.build()
    }

    /// Adds triangles, given a point, normal and UV for each corner.
    pub fn indexed(&mut self, material: &Material, corners: [(DVec3, DVec3, DVec2); 4], triangles: &[[u32; 3]]) {
        let to_mesh = self.to_mesh;
        let moved =
            corners.map(|(point, normal, uv)| (to_mesh.transform_point3(point), to_mesh.transform_vector3(normal), uv));
        self.builder.material(material).indexed(moved, triangles);
    }

    /// Adds a box.
    pub fn block(&mut self, material: &Material, low: DVec2, high: DVec2, depth: Span) {
        self.plate(material, &[low, dvec2(low.x, high.y), high, dvec2(high.x, low.y)], depth);
    }

    /// Adds a plate with a convex outline.
    pub fn plate(&mut self, material: &Material, outline: &[DVec2], depth: Span) {
        self.builder.material(material);
        self.sides(outline, depth);

        let to_mesh = self.to_mesh;
        let corners_at = |z: f64| outline.iter().map(move |point| to_mesh.transform_point3(point.extend(z)));
        let mut fan: Vec<[u32; 3]> = (2..outline.len() as u32).map(|index| [0, index - 1, index]).collect();
        self.builder.face(-to_mesh.z_axis, corners_at(depth.from), &fan);
        for triangle in &mut fan {
            triangle.swap(1, 2);
        }
        self.builder.face(to_mesh.z_axis, corners_at(depth.to), &fan);
    }

    /// Adds the band between two outlines whose corners correspond.
    pub fn band(&mut self, material: &Material, outer: &[DVec2], inner: &[DVec2], shape: BandShape, depth: Span) {
        self.builder.material(material);
        let inner_backward: Vec<DVec2> = inner.iter().rev().copied().collect();
        let pieces = match shape {
            BandShape::Ring => {
                self.sides(outer, depth);
                self.sides(&inner_backward, depth);
                outer.len()
            }
            BandShape::Horseshoe => {
                self.sides(&[outer, &inner_backward].concat(), depth);
                outer.len() - 1
            }
        };

        for from in 0..pieces {
            let to = (from + 1) % outer.len();
            let back = [outer[from], outer[to], inner[to], inner[from]];
            let front = [inner[from], inner[to], outer[to], outer[from]];
            self.builder.quad_corners(back.map(|corner| self.at(corner, depth.from)));
            self.builder.quad_corners(front.map(|corner| self.at(corner, depth.to)));
        }
    }

    /// Adds the sides of a clockwise outline, facing away from what it goes round.
    fn sides(&mut self, outline: &[DVec2], depth: Span) {
        for edge in ring::edges(outline) {
            self.builder.quad_corners([
                self.at(edge.from, depth.from),
                self.at(edge.from, depth.to),
                self.at(edge.to, depth.to),
                self.at(edge.to, depth.from),
            ]);
        }
    }

    pub fn at(&self, point: DVec2, z: f64) -> DVec3 {
        self.to_mesh.transform_point3(point.extend(z))
    }
}
