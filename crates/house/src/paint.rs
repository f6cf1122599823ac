//! Draws the faces of a carved solid: flat, or shaded as part of a curve.

use glam::{DVec2, DVec3, dvec2};
use meshbuilder::{Material, MeshBuilder, from_plan, to_plan};
use polygon::Segment;

use crate::curve::CurvePiece;
use crate::finish::Finish;
use crate::plane::Plane;
use crate::rounding::Rounding;

#[derive(Clone, Copy)]
pub struct Paint<'a> {
    pub finish: Finish<'a>,
    /// Upright faces that lie on one of these are shaded as curves.
    pub curves: &'a [CurvePiece],
    /// For tops and bottoms.
    pub rounding: Option<&'a Rounding>,
}

impl<'a> Paint<'a> {
    pub fn plain(material: &'a Material) -> Self {
        Self::with_curves(Finish::plain(material), &[])
    }

    pub fn with_curves(finish: Finish<'a>, curves: &'a [CurvePiece]) -> Self {
        Self { finish, curves, rounding: None }
    }

    /// Adds a top or bottom that lies in a plane. `normal` points out of the solid.
    pub fn add_cap(
        &self,
        builder: &mut MeshBuilder,
        plane: Plane,
        normal: DVec3,
        corners: &[DVec3],
        triangles: &[[u32; 3]],
    ) {
        match self.rounding {
            Some(rounding) => {
                let shade = |corner: DVec3| {
                    let (upward, uv) = rounding.at(plane, to_plan(corner));
                    (upward * normal.y.signum(), uv)
                };
                self.add_shaded(builder, shade, corners, triangles);
            }
            None => self.add_flat(builder, normal, corners, triangles),
        }
    }

    /// Adds an upright face on an edge of the plan, which has the solid on its left.
    pub fn add_side(&self, builder: &mut MeshBuilder, edge: Segment, corners: &[DVec3], triangles: &[[u32; 3]]) {
        let Some(piece) = self.curves.iter().find(|piece| piece.holds(edge)) else {
            return self.add_flat(builder, from_plan(-edge.direction().perp(), 0.0), corners, triangles);
        };
        let way = piece.line.direction().dot(edge.direction()).signum();
        let shade = |corner: DVec3| {
            let share = piece.share_at(to_plan(corner));
            let normal = from_plan(-way * piece.tangent(share).perp(), 0.0);
            (normal, dvec2(way * piece.distance_at(share), corner.y))
        };
        self.add_shaded(builder, shade, corners, triangles);
    }

    fn add_flat(&self, builder: &mut MeshBuilder, normal: DVec3, corners: &[DVec3], triangles: &[[u32; 3]]) {
        if triangles.iter().all(|&triangle| as_stored(corners, triangle).dot(normal) > 0.0) {
            self.finish.face(builder, normal, corners.iter().copied(), triangles);
        } else {
            self.add_one_by_one(builder, corners, triangles);
        }
    }

    fn add_shaded(
        &self,
        builder: &mut MeshBuilder,
        shade: impl Fn(DVec3) -> (DVec3, DVec2),
        corners: &[DVec3],
        triangles: &[[u32; 3]],
    ) {
        let mut vertices = Vec::with_capacity(corners.len());
        for &corner in corners {
            let (normal, uv) = shade(corner);
            vertices.push((corner, normal, uv));
        }
        let agrees = |triangle: &[u32; 3]| {
            let normals: DVec3 = triangle.iter().map(|&place| vertices[place as usize].1).sum();
            as_stored(corners, *triangle).dot(normals) > 0.0
        };
        if !triangles.iter().all(agrees) {
            return self.add_one_by_one(builder, corners, triangles);
        }
        if self.finish.region.is_some() {
            self.finish.fit_to_region(&mut vertices);
        }
        builder.material(self.finish.material).indexed(vertices, triangles);
    }

    /// For a face with a sliver that rounding has turned over: each triangle gets the normal that it has.
    fn add_one_by_one(&self, builder: &mut MeshBuilder, corners: &[DVec3], triangles: &[[u32; 3]]) {
        for &triangle in triangles {
            let normal = as_stored(corners, triangle).normalize_or(DVec3::Y);
            self.finish.face(builder, normal, triangle.map(|place| corners[place as usize]), &[[0, 1, 2]]);
        }
    }
}

/// Twice a triangle's area along its normal, once its corners are rounded to `f32`.
fn as_stored(corners: &[DVec3], triangle: [u32; 3]) -> DVec3 {
    let [a, b, c] = triangle.map(|place| corners[place as usize].as_vec3().as_dvec3());
    (b - a).cross(c - a)
}
