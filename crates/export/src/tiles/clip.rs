//! Cuts the ground to a tile's square.
//!
//! Open sheets are clipped triangle by triangle. Two tiles side by side may be at different levels, whose ground
//! differs a little in height, so a cut through ground that is not level gets a skirt that hides the gap.

use std::sync::Arc;

use glam::{DVec2, DVec3, Vec2, Vec3};
use meshbuilder::{Mesh, MeshBuilder, Object, Part, PartKind, Primitive, from_plan, to_plan};
use rustc_hash::FxHashMap;

use super::square::Square;

/// Metres that a skirt hangs down, and that the ground must be uneven by to need one.
const SKIRT: f64 = 2.0;
const UNEVEN: f64 = 0.5;
/// Twice the area, in m², below which a cut-off sliver is dropped.
const LEAST_DOUBLE_AREA: f64 = 1e-7;

/// A position, a normal and a UV.
type Vertex = (DVec3, DVec3, DVec2);

/// A side of a square, on an object's own plan.
#[derive(Clone, Copy)]
struct Side {
    inward: DVec2,
    offset: f64,
}

impl Side {
    fn depth(self, position: DVec3) -> f64 {
        to_plan(position).dot(self.inward) - self.offset
    }
}

/// The objects, with each closed solid among their parts, such as a bridge, as an object of its own.
pub fn with_solids_apart(objects: Vec<Arc<Object>>) -> Vec<Arc<Object>> {
    let mut apart = vec![];
    for object in objects {
        let (solids, sheets): (Vec<Part>, Vec<Part>) =
            object.parts.iter().cloned().partition(|part| part.kind.is_closed());
        apart.push(Arc::new(Object::new(&object.name, sheets).with_placement(object.placement)));
        for part in solids {
            for (number, mesh) in connected_pieces(&part.mesh).into_iter().enumerate() {
                let piece = Object::new(format!("{}_{number}", object.name), vec![Part::new(part.kind, mesh)]);
                apart.push(Arc::new(piece.with_placement(object.placement)));
            }
        }
    }
    apart
}

/// What lies in a square of some objects, each of which is either open or closed.
pub fn to(square: Square, objects: &[Arc<Object>]) -> Vec<Arc<Object>> {
    let mut clipped = vec![];
    for object in objects {
        let Some(bounds) = object.bounds() else { continue };
        if object.parts[0].kind.is_closed() {
            clipped.extend(Some(object.clone()).filter(|_| square.holds(to_plan(bounds.center()))));
            continue;
        }
        let unturn = DVec2::from_angle(-object.placement.turn.to_radians());
        let sides = [(DVec2::X, 0.0), (DVec2::Y, 0.0), (DVec2::NEG_X, square.side), (DVec2::NEG_Y, square.side)].map(
            |(inward, step)| Side {
                inward: unturn.rotate(inward),
                offset: (square.low + step - object.placement.at).dot(inward),
            },
        );
        let mut parts = vec![];
        for part in &object.parts {
            let has_skirt = part.kind == PartKind::Ground && bounds.size().y > UNEVEN;
            let mut builder = MeshBuilder::new();
            for primitive in part.mesh.primitives() {
                clip_primitive(primitive, sides, has_skirt, builder.material(primitive.material()));
            }
            parts.push(Part::new(part.kind, builder.build()));
        }
        parts.retain(|part| !part.mesh.is_empty());
        if !parts.is_empty() {
            clipped.push(Arc::new(Object::new(&object.name, parts).with_placement(object.placement)));
        }
    }
    clipped
}

fn vertex(primitive: &Primitive, index: u32) -> Vertex {
    let index = index as usize;
    let [position, normal] =
        [primitive.positions(), primitive.normals()].map(|list| Vec3::from(list[index]).as_dvec3());
    (position, normal, Vec2::from(primitive.uvs()[index]).as_dvec2())
}

/// Adds some of a primitive's triangles as they are, with only the vertices that they use.
fn add_whole(primitive: &Primitive, triangles: &[[u32; 3]], builder: &mut MeshBuilder) {
    let mut used = triangles.concat();
    used.sort_unstable();
    used.dedup();
    let renumbered = |index: u32| used.partition_point(|&other| other < index) as u32;
    let triangles: Vec<[u32; 3]> = triangles.iter().map(|triangle| triangle.map(renumbered)).collect();
    builder.indexed(used.iter().map(|&index| vertex(primitive, index)), &triangles);
}

fn clip_primitive(primitive: &Primitive, sides: [Side; 4], has_skirt: bool, builder: &mut MeshBuilder) {
    let mut whole = vec![];
    for &triangle in primitive.indices().as_chunks::<3>().0 {
        let corners = triangle.map(|index| vertex(primitive, index));
        if sides.iter().any(|side| corners.iter().all(|corner| side.depth(corner.0) <= 0.0)) {
            continue;
        }
        if sides.iter().all(|side| corners.iter().all(|corner| side.depth(corner.0) > 0.0)) {
            whole.push(triangle);
            continue;
        }
        let mut ring = corners.to_vec();
        for side in sides {
            let cut = clip_ring(&mut ring, side);
            if let (true, Some([from, to])) = (has_skirt, cut) {
                let outward = from_plan(-side.inward, 0.0);
                let hanging =
                    |corner: Vertex, drop: f64| (corner.0 - DVec3::Y * drop, outward + DVec3::Y, corner.2 - drop);
                let mut skirt = vec![hanging(to, 0.0), hanging(from, 0.0), hanging(from, SKIRT), hanging(to, SKIRT)];
                for other in sides.into_iter().filter(|other| other.inward != side.inward) {
                    clip_ring(&mut skirt, other);
                }
                add_fan(&skirt, builder);
            }
        }
        add_fan(&ring, builder);
    }
    add_whole(primitive, &whole, builder);
}

/// Keeps what is inside of a convex ring. Returns its new edge along the side, if it has one.
fn clip_ring(ring: &mut Vec<Vertex>, side: Side) -> Option<[Vertex; 2]> {
    let mut kept = vec![];
    let mut leaves = None;
    let mut enters = None;
    for (index, &from) in ring.iter().enumerate() {
        let to = ring[(index + 1) % ring.len()];
        let [start, end] = [from, to].map(|corner| side.depth(corner.0));
        if start > 0.0 {
            kept.push(from);
        }
        if (start > 0.0) != (end > 0.0) {
            // From the inner end, so that the triangle across this edge finds the very same point.
            let (inner, outer, share) =
                if start > 0.0 { (from, to, start / (start - end)) } else { (to, from, end / (end - start)) };
            let crossing = (inner.0.lerp(outer.0, share), inner.1.lerp(outer.1, share), inner.2.lerp(outer.2, share));
            kept.push(crossing);
            *if start > 0.0 { &mut leaves } else { &mut enters } = Some(crossing);
        }
    }
    *ring = kept;
    Some([leaves?, enters?])
}

fn add_fan(ring: &[Vertex], builder: &mut MeshBuilder) {
    for &[second, third] in ring.get(1..).unwrap_or_default().array_windows() {
        let corners = [ring[0], second, third];
        let [a, b, c] = corners.map(|corner| corner.0.as_vec3().as_dvec3());
        let facing = (b - a).cross(c - a);
        if facing.length() > LEAST_DOUBLE_AREA {
            let in_front = |normal: DVec3| if normal.dot(facing) > 0.0 { normal } else { facing }.normalize();
            builder.indexed(corners.map(|(position, normal, uv)| (position, in_front(normal), uv)), &[[0, 1, 2]]);
        }
    }
}

/// The sets of triangles that hang together by their corners.
fn connected_pieces(mesh: &Mesh) -> Vec<Mesh> {
    let key = |corner: DVec3| (corner + 0.0).to_array().map(f64::to_bits);
    let triangles: Vec<[DVec3; 3]> = mesh.triangles().collect();
    let mut at_corner: FxHashMap<[u64; 3], Vec<usize>> = FxHashMap::default();
    for (number, triangle) in triangles.iter().enumerate() {
        for &corner in triangle {
            at_corner.entry(key(corner)).or_default().push(number);
        }
    }
    let mut pieces = vec![None; triangles.len()];
    let mut builders = vec![];
    for first in 0..triangles.len() {
        let mut waiting = vec![first];
        if pieces[first].is_none() {
            builders.push(MeshBuilder::new());
        }
        while let Some(number) = waiting.pop() {
            pieces[number].get_or_insert(builders.len() - 1);
            waiting.extend(triangles[number].iter().filter_map(|&corner| at_corner.remove(&key(corner))).flatten());
        }
    }
    let mut pieces = pieces.into_iter().flatten();
    for primitive in mesh.primitives() {
        for (&triangle, piece) in primitive.indices().as_chunks::<3>().0.iter().zip(&mut pieces) {
            add_whole(primitive, &[triangle], builders[piece].material(primitive.material()));
        }
    }
    builders.into_iter().map(MeshBuilder::build).collect()
}
