//! Arranges a model into nodes and meshes without copying a vertex, so that files can be streamed.
//!
//! ```text
//!   Node      an object of the file, with a name and a place
//!    └ part   names one of the layout's meshes, which several parts may share
//!       └ Batch       all of that mesh's triangles in one material: one draw call
//!          └ Piece    a borrowed primitive of the model, and how to move it
//! ```
//!
//! Kept apart, each object is a node and each batch has one piece, which is not moved. Merged, there is
//! one node, and a batch has a piece from every object that uses its material. Vertices are only moved
//! as they are read, by [`Layout::positions`] and [`Layout::normals`].

use std::hash::BuildHasher;
use std::sync::Arc;

use glam::{DAffine3, DMat3, DVec2, DVec3, Mat3, Vec3};
use meshbuilder::{Material, Mesh, Model, PartKind, Placement, Primitive};
use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::error::Error;
use crate::numbered::Numbered;
use crate::options::Options;

/// A primitive of the model, and where it goes in its batch.
#[derive(Clone, Copy)]
pub struct Piece<'a> {
    pub primitive: &'a Primitive,
    /// An index into [`Layout::transforms`].
    transform: Option<u32>,
}

impl Piece<'_> {
    #[inline]
    pub fn vertex_count(self) -> usize {
        self.primitive.positions().len()
    }

    #[inline]
    pub fn index_count(self) -> usize {
        self.primitive.indices().len()
    }
}

/// One primitive of the file.
pub struct Batch<'a> {
    /// An index into [`Layout::materials`].
    pub material: usize,
    pub pieces: Vec<Piece<'a>>,
}

impl Batch<'_> {
    pub fn vertex_count(&self) -> usize {
        self.pieces.iter().map(|piece| piece.vertex_count()).sum()
    }

    /// Whether its material has a normal map, which needs them.
    pub fn has_tangents(&self) -> bool {
        self.pieces.first().is_some_and(|piece| piece.primitive.material().normal_map().is_some())
    }

    pub fn has_tints(&self) -> bool {
        self.pieces.iter().any(|piece| piece.primitive.has_tints())
    }

    pub fn index_count(&self) -> usize {
        self.pieces.iter().map(|piece| piece.index_count()).sum()
    }
}

/// One object of the file.
pub struct Node<'a> {
    pub name: &'a str,
    pub placement: Placement,
    pub tags: &'a [(Arc<str>, Arc<str>)],
    pub parts: Vec<NodePart>,
}

/// One part of an object of the file.
#[derive(Clone, Copy)]
pub struct NodePart {
    pub kind: PartKind,
    /// An index into [`Layout::meshes`].
    pub mesh: usize,
}

/// A model as it will stand in a file.
#[derive(Default)]
pub struct Layout<'a> {
    pub nodes: Vec<Node<'a>>,
    /// The batches of each mesh. Meshes are numbered in the order in which parts first use them.
    pub meshes: Vec<Vec<Batch<'a>>>,
    pub materials: Numbered<&'a Material>,
    /// From each object's own space to that of the merged node.
    transforms: Vec<DAffine3>,
    collision: bool,
}

/// A transform split up, so that the many pieces that are not turned skip the multiplication.
struct Motion {
    turn: Option<DMat3>,
    shift: DVec3,
}

/// A mesh of the model that is already in the layout.
struct KnownMesh<'a> {
    mesh: &'a Mesh,
    index: usize,
}

impl<'a> Layout<'a> {
    pub fn new(model: &'a Model, options: &Options) -> Self {
        let mut layout = Self { collision: options.collision, ..Self::default() };
        if options.merge {
            layout.merge(model);
        } else {
            layout.keep_apart(model);
        }
        layout
    }

    /// Refuses materials whose numbers no file can hold: JSON would have `null` for them.
    pub fn check(&self) -> Result<(), Error> {
        for material in self.materials.values() {
            if let Some(fault) = fault_of(material) {
                return Err(Error::Material { name: material.name().into(), fault });
            }
        }
        Ok(())
    }

    /// The batches of all meshes, in the order in which they are written.
    pub fn batches(&self) -> impl Iterator<Item = &Batch<'a>> {
        self.meshes.iter().flatten()
    }

    pub fn part_name(&self, node: &Node, kind: PartKind) -> String {
        // Godot gives collision to a node whose name ends so.
        let suffix = if self.collision && kind != PartKind::Backdrop { "-col" } else { "" };
        format!("{}_{}{suffix}", node.name, kind.name())
    }

    /// A piece's positions, relative to its node.
    pub fn positions(&self, piece: Piece<'a>) -> impl Iterator<Item = [f32; 3]> + use<'a> {
        let Motion { turn, shift } = self.motion(piece);
        piece.primitive.positions().iter().map(move |&position| {
            let mut position = Vec3::from(position).as_dvec3();
            if let Some(turn) = turn {
                position = turn * position;
            }
            (position + shift).as_vec3().to_array()
        })
    }

    /// A piece's normals, relative to its node.
    pub fn normals(&self, piece: Piece<'a>) -> impl Iterator<Item = [f32; 3]> + use<'a> {
        let turn = self.turn(piece);
        piece.primitive.normals().iter().map(move |&normal| match turn {
            Some(turn) => (turn * Vec3::from(normal)).to_array(),
            None => normal,
        })
    }

    /// How a piece's directions are turned in its node, if at all.
    pub fn turn(&self, piece: Piece) -> Option<Mat3> {
        // An object's scale is the same along every axis, and leaves directions as they are.
        self.motion(piece).turn.map(|turn| (turn / turn.y_axis.y).as_mat3())
    }

    fn motion(&self, piece: Piece) -> Motion {
        let Some(index) = piece.transform else { return Motion { turn: None, shift: DVec3::ZERO } };
        let transform = self.transforms[index as usize];
        let turn = if transform.matrix3 == DMat3::IDENTITY { None } else { Some(transform.matrix3) };
        Motion { turn, shift: transform.translation }
    }

    /// Gives each object a node of its own.
    fn keep_apart(&mut self, model: &'a Model) {
        let mut known = FxHashMap::default();
        // Copies hold the very same mesh, which is then known without reading it.
        let mut by_address = FxHashMap::default();
        for object in &model.objects {
            let mut parts = vec![];
            for part in object.parts.iter().filter(|part| !part.mesh.is_empty()) {
                let entry = by_address.entry(Arc::as_ptr(&part.mesh));
                let mesh = *entry.or_insert_with(|| self.share_or_add_mesh(&part.mesh, &mut known));
                parts.push(NodePart { kind: part.kind, mesh });
            }
            self.nodes.push(Node { name: &object.name, placement: object.placement, tags: &object.tags, parts });
        }
    }

    /// The index of a mesh, which is added unless an identical one is `known` by its digest.
    fn share_or_add_mesh(&mut self, mesh: &'a Mesh, known: &mut FxHashMap<u64, KnownMesh<'a>>) -> usize {
        let digest = digest(mesh);
        if let Some(twin) = known.get(&digest)
            && twin.mesh == mesh
        {
            return twin.index;
        }
        let mut batches = Vec::with_capacity(mesh.primitives().len());
        for primitive in mesh.primitives() {
            let material = self.materials.number(primitive.material());
            batches.push(Batch { material, pieces: vec![Piece { primitive, transform: None }] });
        }
        let index = self.meshes.len();
        self.meshes.push(batches);
        known.insert(digest, KnownMesh { mesh, index });
        index
    }

    /// Puts all objects into one node, with one mesh for all closed parts and one for each kind of open sheet.
    fn merge(&mut self, model: &'a Model) {
        let placement = central_placement(model);
        let from_world = placement.transform().inverse();
        let mut kinds = Numbered::default();
        // For each mesh and material, the index of their batch.
        let mut batch_indices = FxHashMap::default();
        for object in &model.objects {
            let transform = Some(self.transforms.len() as u32);
            self.transforms.push(from_world * object.placement.transform());
            for part in object.parts.iter().filter(|part| !part.mesh.is_empty()) {
                let mesh = kinds.number(if part.kind.is_closed() { PartKind::Solids } else { part.kind });
                if mesh == self.meshes.len() {
                    self.meshes.push(vec![]);
                }
                for primitive in part.mesh.primitives() {
                    self.add_to_batch(mesh, Piece { primitive, transform }, &mut batch_indices);
                }
            }
        }
        let parts: Vec<_> = kinds.values().iter().enumerate().map(|(mesh, &kind)| NodePart { kind, mesh }).collect();
        if !parts.is_empty() {
            self.nodes.push(Node { name: "merged", placement, tags: &[], parts });
        }
    }

    /// Adds a piece to the mesh's batch of its material, starting one if need be.
    #[inline]
    fn add_to_batch(&mut self, mesh: usize, piece: Piece<'a>, batch_indices: &mut FxHashMap<(usize, usize), usize>) {
        let material = self.materials.number(piece.primitive.material());
        let batches = &mut self.meshes[mesh];
        let index = *batch_indices.entry((mesh, material)).or_insert(batches.len());
        if index == batches.len() {
            batches.push(Batch { material, pieces: vec![] });
        }
        batches[index].pieces.push(piece);
    }
}

fn fault_of(material: &Material) -> Option<&'static str> {
    // Files hold the repeats for each UV unit, and importers read them as `f32`.
    let repeats = material.texture_size().as_vec2().recip();
    if material.roughness().is_nan() {
        Some("its roughness is not a number")
    } else if material.opacity().is_nan() {
        Some("its opacity is not a number")
    } else if material.metallic().is_nan() {
        Some("its metallic share is not a number")
    } else if material.linear_glow().iter().any(|channel| channel.is_nan()) {
        Some("its glow is not a number")
    } else if !repeats.is_finite() {
        Some("its texture size is 0, too near 0, or not a number")
    } else {
        None
    }
}

/// A hash of a mesh's materials and positions. Meshes that share it still have to be compared.
fn digest(mesh: &Mesh) -> u64 {
    let mut digest: u64 = 0;
    for primitive in mesh.primitives() {
        let positions: &[u8] = bytemuck::cast_slice(primitive.positions());
        // The rotation makes the order of the primitives count.
        digest = digest.rotate_left(9) ^ FxBuildHasher.hash_one((primitive.material(), positions));
    }
    digest
}

/// An origin on whole metres in the midst of the objects, which leaves `f32` the most precision.
pub fn central_placement(model: &Model) -> Placement {
    let mut low = DVec2::MAX;
    let mut high = DVec2::MIN;
    for object in &model.objects {
        low = low.min(object.placement.at);
        high = high.max(object.placement.at);
    }
    Placement::new((low / 2.0 + high / 2.0).round(), 0.0, 0.0)
}
