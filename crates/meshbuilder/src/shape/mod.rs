//! Things put together from sheets and simple solids.
//!
//! A piece is drawn in its own space, which is the plan's with height as z. Each solid is closed by
//! itself, and they are not cut out of each other, so any number may touch or overlap.

mod beam;
mod collider;
mod error;
mod faces;
mod form;
mod group;
mod lathe;
mod outline;
mod piece;
mod prism;
mod sheet;

use std::hash::{DefaultHasher, Hash, Hasher};

use glam::DVec2;

pub use self::error::{PieceError, ShapeError};
use self::faces::Faces;
pub use self::form::Form;
pub use self::group::{Member, Motion, PieceGroup};
pub use self::piece::Piece;
use crate::axes::to_plan;
use crate::bounds::Bounds;
use crate::builder::MeshBuilder;
use crate::mesh::Mesh;
use crate::model::{Part, PartKind};
use crate::shared::SharedMeshes;

static MESHES: SharedMeshes<MeshKey> = SharedMeshes::new();

/// What tells the mesh of one part of a shape from all others.
#[derive(PartialEq, Eq, Hash)]
struct MeshKey {
    /// The bits of every measure.
    numbers: Vec<u64>,
    /// A digest, as the materials themselves would keep their pictures in memory.
    materials: u64,
}

/// A thing made of [`Piece`]s.
///
/// ```
/// use meshbuilder::{Form, Material, PartKind, Piece, Shape, glam::dvec2};
///
/// let wood = Material::built_in("wood").unwrap();
/// let leg = Piece::new(Form::cylinder(0.05, 0.7), wood.clone());
/// let top = Piece::new(Form::cuboid(1.0, 1.0, 0.05), wood).at(dvec2(0.0, 0.0), 0.7);
/// let parts = Shape::new(vec![leg, top]).build()?;
///
/// assert_eq!(parts[0].kind, PartKind::Solids);
/// assert!(parts[0].faults().is_sound());
/// # Ok::<(), meshbuilder::ShapeError>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Shape {
    /// At least one.
    pub pieces: Vec<Piece>,
}

impl Shape {
    /// A shape of these pieces.
    pub fn new(pieces: Vec<Piece>) -> Self {
        Self { pieces }
    }

    /// The most triangles that it has, found without building it.
    pub fn estimated_triangles(&self) -> u64 {
        self.pieces.iter().map(|piece| piece.form.most_triangles()).fold(0, u64::saturating_add)
    }

    /// The corners of a rectangle of the plan that holds it, found without building it. None if it is empty.
    pub fn extent(&self) -> Vec<DVec2> {
        let Some(bounds) = self.pieces.iter().filter_map(bounds_of).reduce(Bounds::union) else { return vec![] };
        let from = to_plan(bounds.min);
        let to = to_plan(bounds.max);
        vec![from, from.with_y(to.y), to, to.with_y(from.y)]
    }

    /// Its solids as [`PartKind::Solids`], and its triangles and quads as [`PartKind::Backdrop`], if it has any.
    /// Equal shapes share their meshes.
    pub fn build(&self) -> Result<Vec<Part>, ShapeError> {
        if self.pieces.is_empty() {
            return Err(ShapeError::Empty);
        }
        let mut parts = vec![];
        for kind in [PartKind::Solids, PartKind::Backdrop] {
            if self.pieces_in(kind).next().is_some() {
                let mesh = MESHES.get_or_try_build(self.key(kind), || self.mesh(kind))?;
                parts.push(Part::shared(kind, mesh));
            }
        }
        Ok(parts)
    }

    /// What is wrong with each piece, where [`Self::build`] stops at the first.
    pub fn errors(&self) -> Vec<ShapeError> {
        if self.pieces.is_empty() {
            return vec![ShapeError::Empty];
        }
        let pieces = self.pieces.iter().enumerate();
        pieces.filter_map(|(index, piece)| add(&mut MeshBuilder::new(), index, piece).err()).collect()
    }

    fn pieces_in(&self, kind: PartKind) -> impl Iterator<Item = (usize, &Piece)> {
        self.pieces.iter().enumerate().filter(move |(_, piece)| piece.form.is_solid() == kind.is_closed())
    }

    fn key(&self, kind: PartKind) -> MeshKey {
        let mut numbers = vec![];
        let mut materials = DefaultHasher::new();
        for (_, piece) in self.pieces_in(kind) {
            numbers.extend(piece.numbers().into_iter().map(f64::to_bits));
            piece.material.hash(&mut materials);
        }
        MeshKey { numbers, materials: materials.finish() }
    }

    fn mesh(&self, kind: PartKind) -> Result<Mesh, ShapeError> {
        let mut builder = MeshBuilder::new();
        for (index, piece) in self.pieces_in(kind) {
            add(&mut builder, index, piece)?;
        }
        Ok(builder.build())
    }
}

fn add(builder: &mut MeshBuilder, index: usize, piece: &Piece) -> Result<(), ShapeError> {
    draw(builder, piece).map_err(|error| ShapeError::Piece { piece: index, form: piece.form.name(), error })
}

fn draw(builder: &mut MeshBuilder, piece: &Piece) -> Result<(), PieceError> {
    if !piece.numbers().iter().all(|number| number.is_finite()) {
        return Err(PieceError::NotFinite);
    }
    piece.form.check()?;
    let faces = &mut Faces::new(builder.material(&piece.material), piece.transform());
    match &piece.form {
        Form::Triangle { corners, double_sided } => sheet::draw(faces, corners, *double_sided),
        Form::Quad { corners, double_sided } => sheet::draw(faces, corners, *double_sided),
        Form::Cuboid { width, length, height } => prism::draw(faces, &prism::rectangle(*width, *length), *height),
        Form::Prism { outline, height } => prism::draw(faces, outline, *height),
        Form::Lathe { profile, sides, smooth } => lathe::draw(faces, profile, *sides, *smooth),
        Form::Beam { path, width, height } => beam::draw(faces, path, DVec2::new(*width, *height)),
    }
}

/// The box round a piece, in the world's axes.
fn bounds_of(piece: &Piece) -> Option<Bounds> {
    let transform = piece.transform();
    let corners = match &piece.form {
        Form::Triangle { corners, .. } => corners.to_vec(),
        Form::Quad { corners, .. } => corners.to_vec(),
        Form::Cuboid { width, length, height } => prism::corners(&prism::rectangle(*width, *length), *height),
        Form::Prism { outline, height } => prism::corners(outline, *height),
        Form::Lathe { profile, .. } => return lathe::bounds(profile, transform),
        Form::Beam { path, width, height } => beam::corners(path, DVec2::new(*width, *height)),
    };
    Bounds::of(corners.into_iter().map(|corner| transform.transform_point3(corner)))
}
