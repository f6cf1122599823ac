//! Merging rounds each position again, further from the origin, and that can turn a sliver over. Its
//! corners must stay as they are, to keep the mesh closed. So it is given the normal that it will have.
//! A prop or sheet has no need to be closed, and may have triangles so small that they vanish. Those are left out.

use std::borrow::Cow;
use std::sync::Arc;

use glam::{DAffine3, DVec3, Vec2, Vec3};
use meshbuilder::{Mesh, MeshBuilder, Model, Object, Part, Primitive};
use rayon::prelude::*;

use crate::layout::central_placement;
use crate::options::Options;

/// A triangle is empty if twice its area is below this many m².
const EMPTY_DOUBLE_AREA: f64 = 1e-12;

/// Each side may change by two strays, three normals are added up, and the test itself is rounded too.
const STOUT_STRAYS: f32 = 16.0;
/// Twice the m² that a stout triangle has at least: enough not to vanish at the smallest scale.
const STOUT_DOUBLE_AREA: f32 = 1e-3;

/// The model, with such slivers mended if it is to be merged.
pub fn mended<'a>(model: &'a Model, options: &Options) -> Cow<'a, Model> {
    if !options.joins_all() {
        return Cow::Borrowed(model);
    }
    let from_world = central_placement(model).transform().inverse();
    let mend = |(index, object): (usize, &Arc<Object>)| Some((index, mended_object(object, from_world)?));
    let changed: Vec<(usize, Object)> = model.objects.par_iter().enumerate().filter_map(mend).collect();
    let mut model = Cow::Borrowed(model);
    for (index, object) in changed {
        model.to_mut().objects[index] = Arc::new(object);
    }
    model
}

/// `None` if it has no need.
fn mended_object(object: &Object, from_world: DAffine3) -> Option<Object> {
    let transform = from_world * object.placement.transform();
    let mut mended: Option<Object> = None;
    for (index, part) in object.parts.iter().enumerate() {
        if let Some(mesh) = mended_part(part, transform) {
            mended.get_or_insert_with(|| object.clone()).parts[index].mesh = Arc::new(mesh);
        }
    }
    for (index, part) in object.colliders.iter().enumerate() {
        if let Some(mesh) = mended_part(part, transform) {
            mended.get_or_insert_with(|| object.clone()).colliders[index].mesh = Arc::new(mesh);
        }
    }
    mended
}

/// The mesh of a part that is to be moved so. `None` if it has no need, as one with a hinge, which stays.
pub fn mended_part(part: &Part, transform: DAffine3) -> Option<Mesh> {
    let is_open = !part.kind.is_closed();
    let has_need = |primitive: &Primitive| {
        let stray = greatest_stray(primitive, transform);
        let mut triangles = primitive.indices().as_chunks().0.iter();
        triangles.any(|&triangle| {
            if is_stout(primitive, triangle, stray) {
                return false;
            }
            flipped(primitive, triangle, transform).is_some() || is_open && vanishes(primitive, triangle, transform)
        })
    };
    if part.hinge.is_some() || !part.mesh.primitives().iter().any(has_need) {
        return None;
    }
    Some(mended_mesh(&part.mesh, transform, is_open))
}

/// A bound on the metres that rounding moves a corner once it is placed, as its own object counts them.
fn greatest_stray(primitive: &Primitive, transform: DAffine3) -> f32 {
    let reach = primitive.positions().iter().fold(Vec3::ZERO, |most, &position| most.max(Vec3::from(position).abs()));
    let origin = transform.translation.length() / transform.matrix3.x_axis.length();
    (reach.length() + origin as f32) * f32::EPSILON
}

/// The quick test, which most triangles pass: it faces its normals, and is far too wide for rounding to change that.
fn is_stout(primitive: &Primitive, triangle: [u32; 3], stray: f32) -> bool {
    let [a, b, c] = triangle.map(|index| Vec3::from(primitive.positions()[index as usize]));
    let normals: Vec3 = triangle.iter().map(|&index| Vec3::from(primitive.normals()[index as usize])).sum();
    let sides = ((b - a).abs() + (c - a).abs()).element_sum();
    (b - a).cross(c - a).dot(normals) > STOUT_STRAYS * stray * sides + STOUT_DOUBLE_AREA
}

fn mended_mesh(mesh: &Mesh, transform: DAffine3, is_open: bool) -> Mesh {
    let mut builder = MeshBuilder::new();
    for primitive in mesh.primitives() {
        let vertex = |index: usize| {
            let uv = Vec2::from(primitive.uvs()[index]).as_dvec2();
            (widen(primitive.positions()[index]), widen(primitive.normals()[index]), uv)
        };
        let mut vertices: Vec<_> = (0..primitive.positions().len()).map(vertex).collect();
        let mut triangles: Vec<[u32; 3]> = primitive.indices().as_chunks().0.to_vec();
        triangles.retain(|&triangle| !(is_open && vanishes(primitive, triangle, transform)));
        let mut tints: Vec<_> = if primitive.has_tints() { primitive.tints().collect() } else { vec![] };
        for triangle in &mut triangles {
            let Some(normal) = flipped(primitive, *triangle, transform) else { continue };
            for corner in triangle {
                let (position, _, uv) = vertices[*corner as usize];
                tints.extend(tints.get(*corner as usize).copied());
                *corner = vertices.len() as u32;
                vertices.push((position, normal, uv));
            }
        }
        builder.material(primitive.material()).tinted(&vertices, &tints, &triangles);
    }
    builder.build()
}

/// If moving turns a triangle against its normals, the normal that it then has, in its own object's space.
fn flipped(primitive: &Primitive, triangle: [u32; 3], transform: DAffine3) -> Option<DVec3> {
    // A placement only turns, shifts and scales evenly, so its transpose turns back.
    let facing = transform.matrix3.transpose() * moved_front(primitive, triangle, transform);
    let normals: DVec3 = triangle.iter().map(|&index| widen(primitive.normals()[index as usize])).sum();
    if facing.dot(normals) > 0.0 { None } else { facing.try_normalize() }
}

fn vanishes(primitive: &Primitive, triangle: [u32; 3], transform: DAffine3) -> bool {
    moved_front(primitive, triangle, transform).length() < EMPTY_DOUBLE_AREA
}

/// Points out of the front of a triangle that has been moved and rounded, and is twice its area long.
fn moved_front(primitive: &Primitive, triangle: [u32; 3], transform: DAffine3) -> DVec3 {
    let moved =
        |index: u32| transform.transform_point3(widen(primitive.positions()[index as usize])).as_vec3().as_dvec3();
    let [a, b, c] = triangle.map(moved);
    (b - a).cross(c - a)
}

fn widen(vector: [f32; 3]) -> DVec3 {
    Vec3::from(vector).as_dvec3()
}
