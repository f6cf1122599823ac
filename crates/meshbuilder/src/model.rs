//! Named objects made of parts: what is drawn and exported.

use std::sync::Arc;

use glam::DVec3;

use crate::bounds::Bounds;
use crate::ceiling::{self, Ceiling};
use crate::faults::Faults;
use crate::mesh::Mesh;
use crate::placement::Placement;
use crate::storeys::Storeys;
use crate::view::{Camera, Sun};

/// What a part of an object is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[non_exhaustive]
pub enum PartKind {
    /// Outer walls, with their gables.
    Walls,
    /// The roof and what stands on it.
    Roof,
    /// Floors, ceilings and the foundation.
    Floors,
    /// Walls between rooms.
    Partitions,
    /// Frames, glass and door leaves.
    Joinery,
    /// Stairs and doorsteps.
    Stairs,
    /// Fence posts.
    Posts,
    /// All that hangs between fence posts.
    Rails,
    /// Terrain, a road, a patch or the bed of water: an open sheet.
    Ground,
    /// Scenery for the distance: open sheets.
    Backdrop,
    /// Closed solids of any other kind.
    Solids,
    /// A house's railings, gutters, lintels and other details.
    Trim,
    /// The surface of a pond or river: an open sheet.
    Water,
    /// A model from a file, as its author made it. It may be open.
    Prop,
}

impl PartKind {
    /// The word that follows the object's name in an exported file, as in `inn_walls`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Walls => "walls",
            Self::Roof => "roof",
            Self::Floors => "floors",
            Self::Partitions => "partitions",
            Self::Joinery => "joinery",
            Self::Stairs => "stairs",
            Self::Posts => "posts",
            Self::Rails => "rails",
            Self::Ground => "ground",
            Self::Backdrop => "backdrop",
            Self::Solids => "solids",
            Self::Trim => "trim",
            Self::Water => "water",
            Self::Prop => "prop",
        }
    }

    /// Whether such a part encloses a volume.
    pub fn is_closed(self) -> bool {
        !matches!(self, Self::Ground | Self::Backdrop | Self::Water | Self::Prop)
    }
}

/// One mesh of an object.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Part {
    /// What it is.
    pub kind: PartKind,
    /// Its triangles, relative to the object's origin. Identical objects share them.
    pub mesh: Arc<Mesh>,
    /// The height from which its triangles are the ceiling under a roof, and are hidden with it.
    pub ceiling: Option<f64>,
    /// The ceilings of lower wings, and where trim is on a roof. These are hidden likewise.
    pub lower_ceilings: Vec<Ceiling>,
    /// Whether it is a piece of ground that lies within other ground, as a road does, and so has no sides.
    pub is_inlaid: bool,
    /// If it is a door leaf or a gate, what it turns on. Its triangles are still relative to the object's origin.
    pub hinge: Option<Hinge>,
}

/// The upright axis that a part swings about. In a GLB it is the origin of that part's node.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Hinge {
    /// What follows the object's name in the part's, as in `inn_door_0`.
    pub name: String,
    /// Its foot within the object, turned so that the leaf lies along its x.
    pub placement: Placement,
}

impl Hinge {
    /// A hinge from its two fields.
    pub fn new(name: impl Into<String>, placement: Placement) -> Self {
        Self { name: name.into(), placement }
    }
}

impl Part {
    /// A part of the given kind.
    pub fn new(kind: PartKind, mesh: Mesh) -> Self {
        Self::shared(kind, Arc::new(mesh))
    }

    /// A part whose mesh others have too.
    pub fn shared(kind: PartKind, mesh: Arc<Mesh>) -> Self {
        Self { kind, mesh, ceiling: None, lower_ceilings: Vec::new(), is_inlaid: false, hinge: None }
    }

    /// Whether one of its triangles belongs to a ceiling under a roof.
    pub fn is_ceiling(&self, triangle: &[DVec3; 3]) -> bool {
        let is_on_top =
            self.ceiling.is_some_and(|height| triangle.iter().all(|corner| corner.y >= height - ceiling::SLACK));
        is_on_top || self.lower_ceilings.iter().any(|ceiling| ceiling.holds(triangle))
    }

    /// The mesh's faults, not counting open edges where the kind allows them.
    pub fn faults(&self) -> Faults {
        let faults = self.mesh.faults();
        if self.kind.is_closed() { faults } else { faults.as_sheet() }
    }
}

/// A named thing in a model: a house, a fence, a terrain.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Object {
    /// Any text.
    pub name: String,
    /// Where it stands.
    pub placement: Placement,
    /// Its meshes.
    pub parts: Vec<Part>,
    /// Simple meshes for a game's physics, which are not drawn. Only a GLB holds them.
    pub colliders: Vec<Part>,
    /// Keys and values that travel with it, such as a map's tags.
    pub tags: Vec<(Arc<str>, Arc<str>)>,
    /// If it is a building, those of each of its volumes. A viewer cuts it open by them.
    pub storeys: Vec<Storeys>,
}

impl Object {
    /// An object at the origin.
    pub fn new(name: impl Into<String>, parts: Vec<Part>) -> Self {
        let placement = Placement::default();
        Self { name: name.into(), placement, parts, colliders: vec![], tags: vec![], storeys: vec![] }
    }

    /// Places the object.
    #[must_use]
    pub fn with_placement(self, placement: Placement) -> Self {
        Self { placement, ..self }
    }

    /// The mesh of its first part of a kind.
    pub fn part(&self, kind: PartKind) -> Option<&Mesh> {
        self.parts.iter().find(|part| part.kind == kind).map(|part| &*part.mesh)
    }

    /// Triangles in all parts.
    pub fn triangle_count(&self) -> usize {
        self.parts.iter().map(|part| part.mesh.triangle_count()).sum()
    }

    /// A box round the object in the world.
    pub fn bounds(&self) -> Option<Bounds> {
        let local = self.parts.iter().filter_map(|part| part.mesh.bounds()).reduce(Bounds::union)?;
        Some(local.transformed(self.placement.transform()))
    }
}

/// Everything in a scene.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Model {
    /// The objects in order. A model and its rebuilt successor share those that did not change.
    pub objects: Vec<Arc<Object>>,
    /// Viewpoints. A viewer starts at the first.
    pub cameras: Vec<Camera>,
    /// Where a viewer's light comes from.
    pub sun: Sun,
    /// Whether the sun was placed on purpose. Only then does a GLB hold it, as a light.
    pub has_own_sun: bool,
    /// The credit that the model's source data asks for.
    pub copyright: Option<String>,
    /// Where roads or water lie on no terrain: a level rectangle with holes for them, by which a viewer draws the
    /// plain that the model stands on. It is not exported.
    pub plain: Option<Arc<Object>>,
}

impl Model {
    /// The first object of that name.
    pub fn object(&self, name: &str) -> Option<&Object> {
        self.objects.iter().find(|object| object.name == name).map(|object| &**object)
    }

    /// Triangles in all objects.
    pub fn triangle_count(&self) -> usize {
        self.objects.iter().map(|object| object.triangle_count()).sum()
    }

    /// A box round all objects.
    pub fn bounds(&self) -> Option<Bounds> {
        self.objects.iter().filter_map(|object| object.bounds()).reduce(Bounds::union)
    }
}

impl FromIterator<Object> for Model {
    fn from_iter<I: IntoIterator<Item = Object>>(objects: I) -> Self {
        Self { objects: objects.into_iter().map(Arc::new).collect(), ..Self::default() }
    }
}
