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
//! as they are read, by [`Layout::positions`] and [`Layout::normals`]. A part with a hinge is never
//! merged: it stays in its object's node, and its pieces are moved so that the hinge is their origin.

use std::hash::BuildHasher;
use std::sync::{Arc, LazyLock};

use glam::{DAffine3, DMat3, DVec2, DVec3, Mat3, Vec3};
use meshbuilder::{Color, Hinge, Material, Model, Object, Part, PartKind, Placement, Primitive};
use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::error::Error;
use crate::numbered::Numbered;
use crate::options::Options;

/// What all colliders are made of: nothing shows, also where the importer knows no `-colonly`.
static UNSEEN: LazyLock<Material> = LazyLock::new(|| Material::new("collider", Color::WHITE).with_opacity(0.0));

/// What a part is for.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Role {
    Seen,
    Collider,
}

impl Role {
    fn material(self, primitive: &Primitive) -> &Material {
        match self {
            Self::Seen => primitive.material(),
            Self::Collider => &UNSEEN,
        }
    }
}

/// An object's parts and then its colliders, but for empty ones.
pub fn parts_of(object: &Object) -> impl Iterator<Item = (Role, &Part)> {
    let seen = object.parts.iter().map(|part| (Role::Seen, part));
    let colliders = object.colliders.iter().map(|part| (Role::Collider, part));
    seen.chain(colliders).filter(|(_, part)| !part.mesh.is_empty())
}

/// The kind that a part has when it is joined with others.
pub fn joined_kind(kind: PartKind) -> PartKind {
    if kind.is_closed() { PartKind::Solids } else { kind }
}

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
    pub role: Role,
}

impl Batch<'_> {
    pub fn vertex_count(&self) -> usize {
        self.pieces.iter().map(|piece| piece.vertex_count()).sum()
    }

    /// Whether its material has a normal map, which needs them.
    pub fn has_tangents(&self) -> bool {
        self.pieces.first().is_some_and(|piece| self.role.material(piece.primitive).normal_map().is_some())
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
    pub parts: Vec<NodePart<'a>>,
}

/// One part of an object of the file.
#[derive(Clone, Copy)]
pub struct NodePart<'a> {
    pub kind: PartKind,
    pub role: Role,
    pub hinge: Option<&'a Hinge>,
    /// An index into [`Layout::meshes`].
    pub mesh: usize,
}

impl NodePart<'_> {
    /// What follows its object's name.
    pub fn word(&self) -> &str {
        match self.hinge {
            Some(hinge) => &hinge.name,
            None => self.kind.name(),
        }
    }
}

/// A model as it will stand in a file.
#[derive(Default)]
pub struct Layout<'a> {
    pub nodes: Vec<Node<'a>>,
    /// The batches of each mesh. Meshes are numbered in the order in which parts first use them.
    pub meshes: Vec<Vec<Batch<'a>>>,
    pub materials: Numbered<&'a Material>,
    /// From each object's own space to that of the merged node, or of a hinge.
    transforms: Vec<DAffine3>,
    collision: bool,
}

/// A transform split up, so that the many pieces that are not turned skip the multiplication.
struct Motion {
    turn: Option<DMat3>,
    shift: DVec3,
}

/// The meshes that are already in the layout: the part that brought each, and its index.
#[derive(Default)]
struct KnownMeshes<'a> {
    /// Copies hold the very same mesh, which is then known without reading it.
    by_address: FxHashMap<(usize, Role), (&'a Part, usize)>,
    by_digest: FxHashMap<(u64, Role), (&'a Part, usize)>,
}

impl<'a> Layout<'a> {
    pub fn new(model: &'a Model, options: &Options) -> Self {
        let mut layout = Self { collision: options.collision, ..Self::default() };
        if options.joins_all() {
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

    /// Importers show a mesh's name, so each takes that of the first part that uses it.
    pub fn mesh_names(&self) -> Vec<String> {
        let mut names = vec![];
        for node in &self.nodes {
            for part in &node.parts {
                if part.mesh == names.len() {
                    names.push(format!("{}_{}", node.name, part.word()));
                }
            }
        }
        names
    }

    pub fn part_name(&self, node: &Node, part: &NodePart) -> String {
        // Godot gives collision to a node whose name ends so.
        let suffix = match part.role {
            Role::Collider => "-colonly",
            Role::Seen if self.collision && part.kind != PartKind::Backdrop => "-col",
            Role::Seen => "",
        };
        format!("{}_{}{suffix}", node.name, part.word())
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
        let mut known = KnownMeshes::default();
        for object in &model.objects {
            self.add_node(object, parts_of(object), &mut known);
        }
    }

    fn add_node(
        &mut self,
        object: &'a Object,
        chosen: impl Iterator<Item = (Role, &'a Part)>,
        known: &mut KnownMeshes<'a>,
    ) {
        let mut parts = vec![];
        for (role, part) in chosen {
            let mesh = self.share_or_add_mesh(role, part, known);
            parts.push(NodePart { kind: part.kind, role, hinge: part.hinge.as_ref(), mesh });
        }
        self.nodes.push(Node { name: &object.name, placement: object.placement, tags: &object.tags, parts });
    }

    /// The index of a part's mesh, which is added unless an identical one is `known`.
    fn share_or_add_mesh(&mut self, role: Role, part: &'a Part, known: &mut KnownMeshes<'a>) -> usize {
        let address = (Arc::as_ptr(&part.mesh).addr(), role);
        if let Some(&(twin, index)) = known.by_address.get(&address)
            && hinge_placement(twin) == hinge_placement(part)
        {
            return index;
        }
        let digest = (digest(part), role);
        let index = match known.by_digest.get(&digest) {
            Some(&(twin, index)) if twin.mesh == part.mesh && hinge_placement(twin) == hinge_placement(part) => index,
            _ => self.add_mesh(role, part),
        };
        known.by_digest.insert(digest, (part, index));
        known.by_address.insert(address, (part, index));
        index
    }

    fn add_mesh(&mut self, role: Role, part: &'a Part) -> usize {
        let transform = hinge_placement(part).map(|hinge| self.add_transform(hinge.transform().inverse()));
        let mut batches: Vec<Batch> = Vec::with_capacity(part.mesh.primitives().len());
        for primitive in part.mesh.primitives() {
            let material = self.materials.number(role.material(primitive));
            let piece = Piece { primitive, transform };
            match batches.last_mut() {
                Some(batch) if batch.material == material => batch.pieces.push(piece),
                _ => batches.push(Batch { material, pieces: vec![piece], role }),
            }
        }
        self.meshes.push(batches);
        self.meshes.len() - 1
    }

    fn add_transform(&mut self, transform: DAffine3) -> u32 {
        self.transforms.push(transform);
        self.transforms.len() as u32 - 1
    }

    /// Puts all objects into one node, with one mesh for all closed parts and one for each kind of open sheet.
    /// Objects with hinges follow it, and hold only the parts that swing.
    fn merge(&mut self, model: &'a Model) {
        let placement = central_placement(model);
        let from_world = placement.transform().inverse();
        let mut kinds = Numbered::default();
        // For each mesh and material, the index of their batch.
        let mut batch_indices = FxHashMap::default();
        for object in &model.objects {
            let transform = Some(self.add_transform(from_world * object.placement.transform()));
            for (role, part) in parts_of(object).filter(|(_, part)| part.hinge.is_none()) {
                let mesh = kinds.number((joined_kind(part.kind), role));
                if mesh == self.meshes.len() {
                    self.meshes.push(vec![]);
                }
                for primitive in part.mesh.primitives() {
                    self.add_to_batch(mesh, role, Piece { primitive, transform }, &mut batch_indices);
                }
            }
        }
        let part = |(mesh, &(kind, role))| NodePart { kind, role, hinge: None, mesh };
        let parts: Vec<_> = kinds.values().iter().enumerate().map(part).collect();
        if !parts.is_empty() {
            self.nodes.push(Node { name: "merged", placement, tags: &[], parts });
        }
        let mut known = KnownMeshes::default();
        for object in &model.objects {
            let mut hinged = parts_of(object).filter(|(_, part)| part.hinge.is_some()).peekable();
            if hinged.peek().is_some() {
                self.add_node(object, hinged, &mut known);
            }
        }
    }

    /// Adds a piece to the mesh's batch of its material, starting one if need be.
    #[inline]
    fn add_to_batch(
        &mut self,
        mesh: usize,
        role: Role,
        piece: Piece<'a>,
        batch_indices: &mut FxHashMap<(usize, usize), usize>,
    ) {
        let material = self.materials.number(role.material(piece.primitive));
        let batches = &mut self.meshes[mesh];
        let index = *batch_indices.entry((mesh, material)).or_insert(batches.len());
        if index == batches.len() {
            batches.push(Batch { material, pieces: vec![], role });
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

fn hinge_placement(part: &Part) -> Option<Placement> {
    part.hinge.as_ref().map(|hinge| hinge.placement)
}

/// A hash of a part's materials and positions. Meshes that share it still have to be compared.
fn digest(part: &Part) -> u64 {
    let mut digest: u64 = 0;
    for primitive in part.mesh.primitives() {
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
