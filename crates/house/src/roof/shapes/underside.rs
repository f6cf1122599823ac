//! A roof as it is drawn, before it is rested on its walls.

use glam::DVec2;
use polygon::{Polygon, Segment};

use crate::roof::facet::Facet;
use crate::roof_shape::RoofShape;

pub struct Underside {
    /// What it has come to.
    pub shape: RoofShape,
    pub facets: Vec<Facet>,
    /// What the facets are to be cut to; none for the walls themselves.
    pub eaves: Option<Polygon>,
    pub gables: Gables,
    /// The walls that the main facets rest on, if bays and kinks were left out of them.
    pub body: Option<Polygon>,
}

impl Underside {
    pub fn new(shape: RoofShape, facets: Vec<Facet>) -> Self {
        Self { shape, facets, eaves: None, gables: Gables::default(), body: None }
    }

    pub fn with_eaves(self, eaves: Polygon) -> Self {
        Self { eaves: Some(eaves), ..self }
    }
}

#[derive(Default)]
pub struct Gables {
    /// The eaves that became gables.
    pub eaves: Vec<Segment>,
    /// The points of [`Roof::gables`](crate::Roof::gables) whose walls could not.
    pub refused: Vec<DVec2>,
}

impl Gables {
    pub fn count(&self) -> usize {
        self.eaves.len()
    }

    /// Metres of eave that are gables.
    pub fn length(&self) -> f64 {
        self.eaves.iter().map(|eave| eave.length()).sum()
    }
}
