//! A roof that has been fitted to an outline: its measures and its meshes.

use glam::DVec2;
use meshbuilder::{Material, Mesh, MeshBuilder};
use polygon::Polygon;

use super::description::Roof;
use crate::check::check_distance;
use crate::error::{Error, Warning};
use crate::finish::Finish;
use crate::roof_shape::RoofShape;
use crate::surface::facet::{Facet, height_range};
use crate::surface::solid::{Cap, Facing};
use crate::surface::welded::Surface;

/// A point within this many metres of a facet's edge is on the facet, whichever way it was rounded.
const ON_EDGE: f64 = 1e-9;

/// A roof fitted to an outline. Its heights count from the top of the walls.
pub struct Cover {
    pub(super) shape: RoofShape,
    pub(super) gable_count: usize,
    pub(super) warnings: Vec<Warning>,
    /// The underside, in pieces.
    facets: Vec<Facet>,
    /// The underside, welded.
    surface: Surface,
    /// The part of the underside that is within the outline, unless all of it is.
    pub(super) attic: Option<Surface>,
    pub(super) parapet: Option<Parapet>,
    /// Metres from underside to top, measured upright.
    thickness: f64,
    material: Material,
    trim: Material,
}

/// A low wall round a flat roof.
pub(super) struct Parapet {
    /// Where it stands on the plan.
    pub band: Surface,
    /// Metres from the top of the roof.
    pub height: f64,
}

impl Cover {
    /// An underside with the roof's thickness and materials, and nothing else yet.
    pub(super) fn new(roof: &Roof, shape: RoofShape, facets: Vec<Facet>, surface: Surface) -> Self {
        Self {
            shape,
            gable_count: 0,
            warnings: vec![],
            facets,
            surface,
            attic: None,
            parapet: None,
            thickness: roof.thickness,
            material: roof.material.clone(),
            trim: roof.trim.clone(),
        }
    }

    /// The shape that was built, which a warning explains if it is not the one asked for.
    pub fn shape(&self) -> RoofShape {
        self.shape
    }

    /// How many gables or half hips it has.
    pub fn gable_count(&self) -> usize {
        self.gable_count
    }

    /// Where it differs from what was asked for.
    pub fn warnings(&self) -> &[Warning] {
        &self.warnings
    }

    /// Metres from the top of the walls to its highest point.
    pub fn height(&self) -> f64 {
        let parapet_height = self.parapet.as_ref().map_or(0.0, |parapet| parapet.height);
        height_range(&self.facets).to + self.thickness + parapet_height
    }

    /// The height of its top at a point of the plan, if it is there.
    pub fn height_at(&self, point: DVec2) -> Option<f64> {
        let facet = self.facets.iter().find(|facet| holds(&facet.outline, point))?;
        Some(facet.plane.at(point) + self.thickness)
    }

    /// The roof as a closed solid, on walls whose top is at height `top`.
    pub fn mesh(&self, top: f64) -> Mesh {
        let mut builder = MeshBuilder::new();
        self.add_to(&mut builder, top);
        builder.build()
    }

    /// The whole outline as a closed solid from height `bottom` up to the roof, on walls whose top
    /// is at `top`: a plain building, or with equal heights its gables alone.
    pub fn solid_below(&self, bottom: f64, top: f64, material: &Material) -> Result<Mesh, Error> {
        check_distance("the height of the walls", top - bottom)?;
        let attic = self.attic.as_ref().unwrap_or(&self.surface);
        let mut builder = MeshBuilder::new();
        attic.add_solid(&mut builder, Cap::lifted(top), Cap::level(bottom), |_| Finish::plain(material));
        Ok(builder.build())
    }

    /// Adds what [`Self::mesh`] gives to a builder.
    pub(crate) fn add_to(&self, builder: &mut MeshBuilder, top: f64) {
        let trim = Finish::plain(&self.trim);
        let finish = |facing| match facing {
            Facing::Up => Finish::plain(&self.material),
            Facing::Down | Facing::Side(_) => trim,
        };
        self.surface.add_solid(builder, Cap::lifted(top + self.thickness), Cap::lifted(top), finish);

        if let Some(parapet) = &self.parapet {
            let deck = top + self.height() - parapet.height;
            parapet.band.add_solid(builder, Cap::level(deck + parapet.height), Cap::level(deck), |_| trim);
        }
    }

    pub(crate) fn thickness(&self) -> f64 {
        self.thickness
    }

    /// The underside.
    pub(crate) fn facets(&self) -> &[Facet] {
        &self.facets
    }
}

/// Whether a point is inside an outline or on its border.
fn holds(outline: &Polygon, point: DVec2) -> bool {
    if outline.contains(point) {
        return true;
    }
    let (_, edge) = outline.nearest_edge(point);
    edge.distance(point) < ON_EDGE
}
