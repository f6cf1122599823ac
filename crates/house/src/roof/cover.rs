//! A roof that has been fitted to an outline, and its measures.

use glam::DVec2;
use meshbuilder::Material;
use polygon::Polygon;

use super::facet::{Facet, heights_over};
use crate::curve::CurvePiece;
use crate::roof_shape::RoofShape;
use crate::warning::Warning;

/// A point within this many metres of the eaves is under them, whichever way it was rounded.
const ON_EAVES: f64 = 1e-9;

/// Metres through a parapet.
pub const PARAPET_THICKNESS: f64 = 0.25;

/// A roof fitted to an outline. Its heights count from the top of the walls.
#[derive(Clone, Debug)]
pub struct Cover {
    pub(crate) shape: RoofShape,
    pub(super) gable_count: usize,
    pub(crate) warnings: Vec<Warning>,
    pub(crate) facets: Vec<Facet>,
    /// The outer face of the walls.
    pub(super) walls: Polygon,
    /// What the facets are cut to, if that is not the walls.
    pub(super) eaves: Option<Polygon>,
    /// Those of the walls and of the eaves.
    pub(super) curves: Vec<CurvePiece>,
    /// Where there is neither roof nor building.
    pub(super) gaps: Vec<Polygon>,
    /// The highest point of the facets.
    pub(super) peak: f64,
    /// Metres from underside to top, measured upright.
    pub(crate) thickness: f64,
    /// Metres of wall round a flat roof.
    pub(crate) parapet: f64,
    /// Where the upper half of that is cut away.
    pub(crate) crenels: Vec<Polygon>,
    pub(super) material: Material,
    pub(super) trim: Material,
}

impl Cover {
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
        self.peak + self.thickness + self.parapet
    }

    /// Metres that its eaves hang below the top of the walls.
    pub fn eaves_drop(&self) -> f64 {
        (-heights_over(&self.facets, self.eaves()).from).max(0.0)
    }

    /// The height of its top at a point of the plan, if it is there.
    pub fn height_at(&self, point: DVec2) -> Option<f64> {
        let eaves = self.eaves();
        let is_under_eaves = eaves.contains(point) || eaves.nearest_edge(point).1.distance(point) < ON_EAVES;
        if !is_under_eaves || self.gaps.iter().any(|gap| gap.contains(point)) {
            return None;
        }
        let over_point = self.facets.iter().filter(|facet| facet.holds(point));
        Some(over_point.map(|facet| facet.plane.at(point)).reduce(f64::max)? + self.thickness)
    }

    /// The same roof, but left out over some polygons, and so is the solid below it. That makes room
    /// for a tower without changing the slopes round it.
    #[must_use]
    pub fn without(mut self, gaps: impl IntoIterator<Item = Polygon>) -> Self {
        self.gaps.extend(gaps);
        self
    }

    /// Cuts its eaves back to a polygon. `None` if nothing would be left.
    pub(crate) fn cut_eaves_to(&mut self, reach: &Polygon) -> Option<()> {
        self.eaves = Some(self.eaves().intersection(reach).into_iter().next()?);
        Some(())
    }

    /// The height of its parapet, if that may pass through a piece of the plan.
    pub(crate) fn parapet_in(&self, piece: &Polygon) -> f64 {
        let is_at_edge = |wall| piece.edges().any(|edge| edge.touches(wall, PARAPET_THICKNESS));
        if self.parapet > 0.0 && self.walls.edges().any(is_at_edge) { self.parapet } else { 0.0 }
    }

    /// All that it may cover.
    pub(crate) fn eaves(&self) -> &Polygon {
        self.eaves.as_ref().unwrap_or(&self.walls)
    }
}
