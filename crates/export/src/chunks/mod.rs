//! Merges a model within the squares of a grid, so that a game draws few meshes and can skip those out of view.
//!
//! The [`palette`] makes few materials of many. Each object is divided into [`load`]s, which belong to a
//! [`square`] each, and the [`budget`] moves the rare ones on to larger squares. Then each square's loads are
//! copied into one object.
//!
//! A corner of the ground on a border is stored twice, from two origins, and would be rounded to two places.
//! So land is first snapped to a lattice that `f32` holds exactly from every origin.

mod budget;
mod load;
mod palette;
mod square;

use std::collections::BTreeMap;
use std::sync::Arc;

use glam::{DAffine3, DVec3, Vec2, Vec3, Vec4};
use meshbuilder::{MeshBuilder, Model, Object, Part, PartKind};
use rayon::prelude::*;
use rustc_hash::FxHashMap;

pub use self::load::is_land;
use self::load::{Load, Share, loads_of};
use self::palette::Palette;
use self::square::Square;
use crate::layout::Role;
use crate::slivers::mended_part;

/// The model as an object for each square, and then its objects with hinges, holding only what swings.
pub fn chunked(model: &Model, side: f64) -> Model {
    let palette = Palette::of(model);
    let mut loads: Vec<Load> =
        model.objects.par_iter().flat_map_iter(|object| loads_of(object, side, &palette)).collect();
    budget::keep_to_budget(&mut loads);
    let joiner = Joiner { palette: &palette, side, lattice: lattice(&loads, side) };
    let mut by_square = BTreeMap::<Square, Vec<&Load>>::new();
    for load in &loads {
        by_square.entry(load.square).or_default().push(load);
    }
    let mut chunked = model.clone();
    chunked.objects = by_square.into_par_iter().map(|(square, loads)| Arc::new(joiner.join(square, &loads))).collect();
    for object in &model.objects {
        if object.parts.iter().chain(&object.colliders).any(|part| part.hinge.is_some()) {
            let mut swinging = Object::clone(object);
            swinging.parts.retain(|part| part.hinge.is_some());
            swinging.colliders.retain(|part| part.hinge.is_some());
            chunked.objects.push(Arc::new(swinging));
        }
    }
    chunked
}

/// The least power of two, in metres, whose multiples `f32` holds as far as any land is from its origin.
fn lattice(loads: &[Load], side: f64) -> f64 {
    let mut reach: f64 = 1.0;
    for load in loads {
        let origin = load.square.placement(side).translation();
        for share in load.shares.iter().filter(|share| is_land(share.kind)) {
            for &index in share.triangles().as_flattened() {
                let position = Vec3::from(share.primitive.positions()[index as usize]).as_dvec3();
                reach = reach.max((load.to_world.transform_point3(position) - origin).abs().max_element());
            }
        }
    }
    (reach.log2().ceil() - f64::from(f32::MANTISSA_DIGITS)).exp2()
}

struct Joiner<'a> {
    palette: &'a Palette<'a>,
    side: f64,
    lattice: f64,
}

impl Joiner<'_> {
    fn join(&self, square: Square, loads: &[&Load]) -> Object {
        let placement = square.placement(self.side);
        let mut builders = BTreeMap::<(Role, PartKind), MeshBuilder>::new();
        for load in loads {
            for share in &load.shares {
                let builder = builders.entry((share.role, share.kind)).or_default();
                self.copy(share, load.to_world, placement.translation(), builder);
            }
        }
        let mut object = Object::new(square.name(), vec![]).with_placement(placement);
        for ((role, kind), builder) in builders {
            let mut part = Part::new(kind, builder.build());
            if let Some(mesh) = mended_part(&part, DAffine3::IDENTITY) {
                part.mesh = Arc::new(mesh);
            }
            match role {
                Role::Seen => object.parts.push(part),
                Role::Collider => object.colliders.push(part),
            }
        }
        object
    }

    fn copy(&self, share: &Share, to_world: DAffine3, origin: DVec3, builder: &mut MeshBuilder) {
        let primitive = share.primitive;
        let (used, triangles) = renumbered(share);
        let mut vertices = Vec::with_capacity(used.len());
        for &index in &used {
            let mut position = to_world.transform_point3(Vec3::from(primitive.positions()[index]).as_dvec3());
            if is_land(share.kind) {
                position = (position / self.lattice).round() * self.lattice;
            }
            let normal = to_world.transform_vector3(Vec3::from(primitive.normals()[index]).as_dvec3());
            vertices.push((
                position - origin,
                normal.normalize_or_zero(),
                Vec2::from(primitive.uvs()[index]).as_dvec2(),
            ));
        }
        let mut tints = vec![];
        if share.role == Role::Seen {
            let folded = self.palette.fold(primitive.material());
            builder.material(&self.palette.materials[folded.material]);
            if primitive.has_tints() {
                let own: Vec<_> = primitive.tints().collect();
                tints.extend(used.iter().map(|&index| (Vec4::from(own[index]) * folded.tint).to_array()));
            } else if folded.tint != Vec4::ONE {
                tints.resize(used.len(), folded.tint.to_array());
            }
        }
        builder.tinted(&vertices, &tints, &triangles);
    }
}

/// The vertices that a share uses, and its triangles as indices into that list.
fn renumbered(share: &Share) -> (Vec<usize>, Vec<[u32; 3]>) {
    let mut triangles = share.triangles().to_vec();
    if share.triangles.is_none() {
        return ((0..share.primitive.positions().len()).collect(), triangles);
    }
    let mut used = vec![];
    let mut numbers = FxHashMap::default();
    for corner in triangles.as_flattened_mut() {
        let number = *numbers.entry(*corner).or_insert(used.len());
        if number == used.len() {
            used.push(*corner as usize);
        }
        *corner = number as u32;
    }
    (used, triangles)
}
