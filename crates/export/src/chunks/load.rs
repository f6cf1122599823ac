//! Divides a model into loads: the triangles that must go to one square together.

use std::collections::BTreeMap;

use glam::{DAffine3, DVec3};
use meshbuilder::{Bounds, Object, Part, PartKind, Primitive};

use super::palette::Palette;
use super::square::Square;
use crate::layout::{Role, joined_kind, parts_of};

/// A draw call within a square: the kind of part, and the number of the material in the palette.
pub type Call = (PartKind, usize);

/// Triangles of one primitive.
pub struct Share<'a> {
    pub role: Role,
    pub kind: PartKind,
    pub primitive: &'a Primitive,
    /// `None` for all.
    pub triangles: Option<Vec<[u32; 3]>>,
}

pub struct Load<'a> {
    pub square: Square,
    pub to_world: DAffine3,
    pub shares: Vec<Share<'a>>,
    /// Colliders make none.
    pub calls: Vec<Call>,
    pub triangle_count: usize,
}

impl<'a> Load<'a> {
    fn new(square: Square, to_world: DAffine3, shares: Vec<Share<'a>>, palette: &Palette) -> Self {
        let mut calls = vec![];
        let mut triangle_count = 0;
        for share in shares.iter().filter(|share| share.role == Role::Seen) {
            calls.push((share.kind, palette.fold(share.primitive.material()).material));
            triangle_count += share.triangles().len();
        }
        calls.sort_unstable();
        calls.dedup();
        Self { square, to_world, shares, calls, triangle_count }
    }
}

impl Share<'_> {
    pub fn triangles(&self) -> &[[u32; 3]] {
        self.triangles.as_deref().unwrap_or(self.primitive.indices().as_chunks().0)
    }
}

/// Whether such parts join up with those of other objects, and spread over many squares.
pub fn is_land(kind: PartKind) -> bool {
    matches!(kind, PartKind::Ground | PartKind::Water)
}

/// An object's land goes by the middle of each triangle. All else that has no hinge goes by its own middle.
pub fn loads_of<'a>(object: &'a Object, side: f64, palette: &Palette) -> Vec<Load<'a>> {
    let to_world = object.placement.transform();
    let square_under = |point: DVec3| Square::under(to_world.transform_point3(point), side);
    let fixed = parts_of(object).filter(|(_, part)| part.hinge.is_none());
    let (land, whole): (Vec<(Role, &Part)>, Vec<_>) = fixed.partition(|(_, part)| is_land(part.kind));

    let mut loads = vec![];
    if let Some(bounds) = whole.iter().filter_map(|(_, part)| part.mesh.bounds()).reduce(Bounds::union) {
        let mut shares = vec![];
        for (role, part) in whole {
            let kind = joined_kind(part.kind);
            shares.extend(part.mesh.primitives().iter().map(|primitive| Share {
                role,
                kind,
                primitive,
                triangles: None,
            }));
        }
        loads.push(Load::new(square_under(bounds.center()), to_world, shares, palette));
    }
    for (role, part) in land {
        for primitive in part.mesh.primitives() {
            let mut by_square = BTreeMap::<Square, Vec<[u32; 3]>>::new();
            for (&triangle, [a, b, c]) in primitive.indices().as_chunks().0.iter().zip(primitive.triangles()) {
                by_square.entry(square_under((a + b + c) / 3.0)).or_default().push(triangle);
            }
            for (square, triangles) in by_square {
                let share = Share { role, kind: part.kind, primitive, triangles: Some(triangles) };
                loads.push(Load::new(square, to_world, vec![share], palette));
            }
        }
    }
    loads
}
