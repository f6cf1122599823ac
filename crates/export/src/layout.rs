//! Arranges a model into nodes and meshes without copying a vertex, so that files can be streamed.

use std::hash::{BuildHasher, Hash};
use std::sync::Arc;

use glam::{DAffine3, DMat3, DVec2, DVec3, Vec3};
use meshbuilder::{Material, Mesh, Model, PartKind, Placement, Primitive};
use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::Options;

/// A primitive of the model, and where it goes in its batch.
#[derive(Clone, Copy)]
pub struct Piece<'a> {
    pub primitive: &'a Primitive,
    /// An index into [`Layout::transforms`].
    pub transform: Option<u32>,
}

/// One primitive of the file.
pub struct Batch<'a> {
    pub material: usize,
    pub pieces: Vec<Piece<'a>>,
}

impl Batch<'_> {
    pub fn vertex_count(&self) -> usize {
        self.pieces.iter().map(|piece| piece.primitive.positions().len()).sum()
    }

    pub fn index_count(&self) -> usize {
        self.pieces.iter().map(|piece| piece.primitive.indices().len()).sum()
    }
}

/// One object of the file.
pub struct Node<'a> {
    pub name: &'a str,
    pub placement: Placement,
    pub tags: &'a [(Arc<str>, Arc<str>)],
    /// The kind of each part, and its index into [`Layout::meshes`].
    pub parts: Vec<(PartKind, usize)>,
}

/// Distinct values, numbered in order of appearance.
pub struct Numbered<T> {
    pub values: Vec<T>,
    numbers: FxHashMap<T, usize>,
}

impl<T> Default for Numbered<T> {
    fn default() -> Self {
        Self { values: vec![], numbers: FxHashMap::default() }
    }
}

impl<T: Copy + Eq + Hash> Numbered<T> {
    pub fn number(&mut self, value: T) -> usize {
        *self.numbers.entry(value).or_insert_with(|| {
            self.values.push(value);
            self.values.len() - 1
        })
    }
}

#[derive(Default)]
pub struct Layout<'a> {
    pub nodes: Vec<Node<'a>>,
    pub meshes: Vec<Vec<Batch<'a>>>,
    pub materials: Numbered<&'a Material>,
    transforms: Vec<DAffine3>,
    collision: bool,
}

impl<'a> Layout<'a> {
    pub fn new(model: &'a Model, options: &Options) -> Self {
        let mut layout = Self { collision: options.collision, ..Self::default() };
        if options.merge {
            layout.merge(model)
        } else {
            layout.keep_apart(model)
        }
        layout
    }

    pub fn part_name(&self, node: &Node, kind: PartKind) -> String {
        let suffix = if self.collision && kind != PartKind::Backdrop { "-col" } else { "" };
        format!("{}_{}{suffix}", node.name, kind.name())
    }

    /// A piece's turn, if it has one, and its shift.
    fn motion(&self, piece: Piece) -> (Option<DMat3>, DVec3) {
        let transform = piece.transform.map_or(DAffine3::IDENTITY, |index| self.transforms[index as usize]);
        ((transform.matrix3 != DMat3::IDENTITY).then_some(transform.matrix3), transform.translation)
    }

    pub fn positions(&self, piece: Piece<'a>) -> impl Iterator<Item = [f32; 3]> + use<'a> {
        let (turn, shift) = self.motion(piece);
        let wide = piece.primitive.positions().iter().map(|&position| Vec3::from(position).as_dvec3());
        wide.map(move |position| (turn.map_or(position, |turn| turn * position) + shift).as_vec3().to_array())
    }

    pub fn normals(&self, piece: Piece<'a>) -> impl Iterator<Item = [f32; 3]> + use<'a> {
        let turn = self.motion(piece).0.map(|turn| turn.as_mat3());
        piece
            .primitive
            .normals()
            .iter()
            .map(move |&normal| turn.map_or(normal, |turn| (turn * Vec3::from(normal)).to_array()))
    }

    fn keep_apart(&mut self, model: &'a Model) {
        let mut seen: FxHashMap<u64, (&Mesh, usize)> = FxHashMap::default();
        for object in &model.objects {
            let mut parts = vec![];
            for part in object.parts.iter().filter(|part| !part.mesh.is_empty()) {
                let primitives = part.mesh.primitives();
                let digest = |p: &Primitive| {
                    FxBuildHasher.hash_one((p.material(), bytemuck::cast_slice::<_, u8>(p.positions())))
                };
                let digest = primitives.iter().map(digest).fold(0, |all: u64, one| all.rotate_left(9) ^ one);
                let index = match seen.get(&digest) {
                    Some(&(twin, index)) if *twin == *part.mesh => index,
                    _ => {
                        let batch = |primitive: &'a Primitive| Batch {
                            material: self.materials.number(primitive.material()),
                            pieces: vec![Piece { primitive, transform: None }],
                        };
                        self.meshes.push(primitives.iter().map(batch).collect());
                        seen.insert(digest, (&part.mesh, self.meshes.len() - 1));
                        self.meshes.len() - 1
                    }
                };
                parts.push((part.kind, index));
            }
            self.nodes.push(Node { name: &object.name, placement: object.placement, tags: &object.tags, parts });
        }
    }

    fn merge(&mut self, model: &'a Model) {
        // An origin among the objects leaves f32 the most precision.
        let origins = model.objects.iter().map(|object| object.placement.at);
        let (low, high) = origins.fold((DVec2::MAX, DVec2::MIN), |(low, high), at| (low.min(at), high.max(at)));
        let placement = Placement::new((low / 2.0 + high / 2.0).round(), 0.0, 0.0);
        let inverse = placement.transform().inverse();

        let mut kinds = Numbered::default();
        let mut slots = FxHashMap::default();
        for (index, object) in model.objects.iter().enumerate() {
            self.transforms.push(inverse * object.placement.transform());
            for part in object.parts.iter().filter(|part| !part.mesh.is_empty()) {
                let mesh = kinds.number(if part.kind.is_closed() { PartKind::Solids } else { part.kind });
                self.meshes.resize_with(kinds.values.len(), Vec::new);
                for primitive in part.mesh.primitives() {
                    let (material, batches) = (self.materials.number(primitive.material()), &mut self.meshes[mesh]);
                    let slot = *slots.entry((mesh, material)).or_insert_with(|| {
                        batches.push(Batch { material, pieces: vec![] });
                        batches.len() - 1
                    });
                    batches[slot].pieces.push(Piece { primitive, transform: Some(index as u32) });
                }
            }
        }
        let parts: Vec<_> = kinds.values.into_iter().zip(0..).collect();
        self.nodes.extend((!parts.is_empty()).then_some(Node { name: "merged", placement, tags: &[], parts }));
    }
}
