//! One object of a scene as plain data: all that building it takes, and the key of its cache entry.

use std::any::Any;
use std::sync::Arc;

use glam::{DVec2, DVec3};
use meshbuilder::{Catalogue, Object, PartKind};
use polygon::ring;
use terrain::{Landscape, LocalGround, Pose, Road};
use town::{BuildOptions, Extent, Obstacles};

use crate::finding::Finding;
use crate::problem::Problem;
use crate::schema::Element;

/// Metres from its origin within which `f32` holds a plan to a hundredth of a millimetre.
const NEAR_ORIGIN: f64 = 100.0;

/// What to build. Each kind of object has its own, beside its node's spec.
pub trait Description: Comparable + Send + Sync {
    /// Points of its own plan whose bounding box holds it. Rows and scatters keep those boxes apart.
    fn extent(&self) -> Vec<DVec2>;

    /// Metres round its origin that it takes, if it is round.
    fn radius(&self) -> Option<f64> {
        None
    }

    /// About how many triangles it has, found without building it.
    fn triangles(&self) -> u64;

    /// Whether it adds to the ground that others stand on, which [`Self::lay`] then gives.
    fn has_ground(&self) -> bool {
        false
    }

    /// Adds what rows and scatters must keep off. Unless it knows better, that is its circle or box.
    fn obstruct(&self, pose: Pose, obstacles: &mut Obstacles) {
        let circle = self.radius().map(|radius| Extent::round(DVec2::ZERO, radius));
        if let Some(extent) = circle.or_else(|| Extent::around(&self.extent())) {
            obstacles.add_extent(extent, pose);
        }
    }

    /// The height from which what is fixed to it counts its own, if anything can be.
    fn floor_height(&self, _ground: LocalGround) -> Option<f64> {
        None
    }

    /// The road that it is, for a row to line.
    fn road(&self) -> Option<&Road> {
        None
    }

    /// Builds what it adds to the ground, before all else. The ground in the options is level.
    fn lay(&self, _name: &str, _options: &BuildOptions) -> Built {
        Built::default()
    }

    /// Builds what stands on the ground.
    fn build(&self, _name: &str, _options: &BuildOptions) -> Built {
        Built::default()
    }

    /// For something too large to build at once: the same in entries. `None` if it is built whole.
    fn listing<'a>(
        &'a self,
        _name: &'a str,
        _options: &BuildOptions<'a>,
    ) -> Option<Result<Box<dyn Listing + 'a>, Problem>> {
        None
    }

    /// Whether it is nothing but ground, so that there is nothing to [build](Self::build).
    fn is_ground(&self) -> bool {
        self.has_ground()
    }

    /// Whether a point of it can be traced to the nodes within its own, by [`Self::prepare_inspection`].
    fn has_inner_nodes(&self) -> bool {
        false
    }

    /// Works out what that takes. It is not part of a load, and may be slow.
    fn prepare_inspection(&self) -> Option<Box<dyn Inspect>> {
        None
    }
}

/// Traces points of one object to their nodes.
pub trait Inspect: Send + Sync {
    /// Adds what is at a point on the mesh of a part. `element` is the object's node, as it is written now.
    fn inspect(&self, element: &Element, point: DVec3, part: PartKind, finding: &mut Finding);
}

/// A catalogue of one item.
pub trait Listing {
    fn catalogue(&self) -> &dyn Catalogue;

    /// Those of all that has been built so far.
    fn problems(&self) -> Vec<Problem>;
}

/// `PartialEq` for values whose types are not known.
pub trait Comparable: Any {
    fn equals(&self, other: &dyn Any) -> bool;
}

impl<T: Any + PartialEq> Comparable for T {
    fn equals(&self, other: &dyn Any) -> bool {
        other.downcast_ref() == Some(self)
    }
}

/// A description, and where in the node's plan its origin lies.
pub struct Described {
    pub description: Arc<dyn Description>,
    pub origin: DVec2,
}

impl Described {
    pub fn new(description: impl Description) -> Self {
        Self::with_origin(description, DVec2::ZERO)
    }

    pub fn with_origin(description: impl Description, origin: DVec2) -> Self {
        Self { description: Arc::new(description), origin }
    }
}

/// The new origin for a plan that is drawn so far from its own that `f32` would blur it.
pub fn origin_for(points: impl Iterator<Item = DVec2>) -> DVec2 {
    let (low, high) = ring::bounds(&points.collect::<Vec<_>>());
    let middle = low.midpoint(high).round();
    if middle.abs().max_element() > NEAR_ORIGIN { middle } else { DVec2::ZERO }
}

/// A description with its name, its place in the scene, and the node that it came from.
pub struct Item<'a> {
    pub name: String,
    pub pose: Pose,
    pub description: Arc<dyn Description>,
    pub element: &'a Element,
}

/// What building a description gave.
#[derive(Clone, Default)]
pub struct Built {
    pub objects: Vec<Arc<Object>>,
    pub problems: Vec<Problem>,
    /// What it adds to the ground. Whatever is cut into that replaces the objects of the same names.
    pub landscape: Option<Arc<Landscape>>,
    pub copyright: Option<String>,
    pub drawings: Vec<floorplan::Drawing>,
}

impl Built {
    pub fn object(object: Object) -> Self {
        Self { objects: vec![Arc::new(object)], ..Self::default() }
    }

    /// What stands on a ground, followed by that ground.
    pub fn on(&self, ground: &Self) -> Self {
        let mut both = self.clone();
        both.objects.extend_from_slice(&ground.objects);
        both.problems.extend_from_slice(&ground.problems);
        both
    }

    /// Whether nothing came of it.
    pub fn has_failed(&self) -> bool {
        self.objects.is_empty() && self.landscape.is_none()
    }

    pub fn failed(problems: impl IntoIterator<Item = Problem>) -> Self {
        Self { problems: problems.into_iter().collect(), ..Self::default() }
    }
}
