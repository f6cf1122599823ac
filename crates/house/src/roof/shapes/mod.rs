//! The underside of each roof shape. A new shape gets a file here, and an arm in [`draw`].
//!
//! Shapes are first drawn at 45°, where a height is simply the distance from the eave, and are then
//! scaled or bent to their pitch.

mod bent;
pub mod gabled;
mod hipped;
mod pyramidal;
mod skillion;

use polygon::Polygon;

use self::gabled::Gables;
use self::hipped::HippedRoof;
use super::description::Roof;
use crate::roof_shape::RoofShape;
use crate::surface::facet::Facet;

/// The most corners that get a hipped roof, as the skeleton's time grows with the square of their number.
const MOST_CORNERS: usize = 2000;

/// What a roof has to cover, seen from above.
#[derive(Clone, Copy)]
pub struct RoofPlan<'a> {
    /// The outer face of the walls.
    pub walls: &'a Polygon,
    /// The edge of the roof.
    pub eaves: &'a Polygon,
    /// Metres from the one to the other.
    pub overhang: f64,
}

/// A shape as drawn.
pub struct Underside {
    pub facets: Vec<Facet>,
    pub gables: Gables,
}

/// Draws a shape at the roof's pitch, or returns `None` if it cannot be drawn on this plan.
///
/// The facets must tile the eaves, agree on the height where they meet, and be at about height 0
/// over the walls that they rest on.
pub fn draw(shape: RoofShape, roof: &Roof, plan: RoofPlan) -> Option<Underside> {
    let pitch = roof.pitch();
    let underside = match shape {
        RoofShape::Gabled | RoofShape::HalfHipped => with_gables(roof, plan)?.pitched(pitch),
        RoofShape::Hipped => with_hips(plan)?.pitched(pitch),
        RoofShape::Gambrel => with_gables(roof, plan)?.bent(pitch, bent::GAMBREL_EASE),
        RoofShape::Mansard => with_hips(plan)?.bent(pitch, bent::MANSARD_EASE),
        RoofShape::Pyramidal => Underside::new(pyramidal::facets(plan.walls, plan.eaves)?).pitched(pitch),
        RoofShape::Skillion => {
            let facet = skillion::facet(plan.walls, plan.eaves, roof.ridge_direction());
            Underside::new(vec![facet]).pitched(pitch)
        }
        RoofShape::Flat => Underside::new(vec![Facet::level(plan.eaves.clone())]),
    };
    Some(underside)
}

/// What a shape amounts to if none of its walls became a gable.
pub fn without_gables(shape: RoofShape) -> RoofShape {
    match shape {
        RoofShape::Gabled | RoofShape::HalfHipped => RoofShape::Hipped,
        RoofShape::Gambrel => RoofShape::Mansard,
        other => other,
    }
}

fn with_hips(plan: RoofPlan) -> Option<Underside> {
    Some(Underside::new(hipped_roof(plan)?.facets(plan.overhang)))
}

fn with_gables(roof: &Roof, plan: RoofPlan) -> Option<Underside> {
    let mut hipped = hipped_roof(plan)?;
    let gables = gabled::raise_gables(&mut hipped, roof, plan.walls, plan.overhang);
    Some(Underside { facets: hipped.facets(plan.overhang), gables })
}

fn hipped_roof(plan: RoofPlan) -> Option<HippedRoof> {
    if plan.eaves.corners().count() > MOST_CORNERS {
        return None;
    }
    HippedRoof::new(plan.eaves)
}

impl Underside {
    fn new(facets: Vec<Facet>) -> Self {
        Self { facets, gables: Gables::default() }
    }

    /// Scaled from 45° to a pitch in degrees.
    fn pitched(mut self, pitch: f64) -> Self {
        let slope = pitch.to_radians().tan();
        for facet in &mut self.facets {
            facet.plane = facet.plane.scaled(slope, 0.0);
        }
        self
    }

    /// Bent from 45° to a steep pitch below and a shallow one above.
    fn bent(self, pitch: f64, ease: f64) -> Self {
        Self { facets: bent::bend(self.facets, pitch, ease), ..self }
    }
}
