//! A model that is too large to hold, and is built a few objects at a time.

use std::sync::Arc;

use glam::DVec2;

use crate::model::Object;
use crate::variant::Lod;

/// Something that can be built by itself.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct CatalogueEntry {
    /// Its middle on the plan.
    pub at: DVec2,
    /// About how many triangles it has in full detail.
    pub triangles: u64,
}

impl CatalogueEntry {
    /// An entry from its two fields.
    pub fn new(at: DVec2, triangles: u64) -> Self {
        Self { at, triangles }
    }
}

/// Where on the Earth a model's origin lies.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Geolocation {
    /// Degrees east and north, on WGS 84.
    pub longitude_and_latitude: DVec2,
    /// Degrees counter-clockwise from true north to the plan's.
    pub turn: f64,
}

impl Geolocation {
    /// The square of the eccentricity of WGS 84's ellipsoid.
    pub const SQUARED_ECCENTRICITY: f64 = 0.006_694_379_990_14;

    /// A location from its two fields.
    pub fn new(longitude_and_latitude: DVec2, turn: f64) -> Self {
        Self { longitude_and_latitude, turn }
    }
}

/// Lists what a model holds, and builds any of that when it is asked to.
pub trait Catalogue {
    /// All but the ground.
    fn entries(&self) -> Vec<CatalogueEntry>;

    /// The objects of some entries, by their indices. `None` if one of them has an error, which it is for the
    /// catalogue to report.
    fn build(&self, entries: &[usize], lod: Lod) -> Option<Vec<Arc<Object>>>;

    /// The objects that reach far, and may be cut to pieces: terrains, roads and water. Default none.
    fn ground(&self, _lod: Lod) -> Vec<Arc<Object>> {
        vec![]
    }

    /// The credit that its data asks for. Default none.
    fn copyright(&self) -> Option<String> {
        None
    }

    /// Default none.
    fn geolocation(&self) -> Option<Geolocation> {
        None
    }
}
