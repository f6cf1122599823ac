//! A roof as prisms to carve. It comes in several layers, so that those of several roofs can take turns.

use meshbuilder::PartKind;

use super::cover::{Cover, PARAPET_THICKNESS};
use super::facet::{Facet, FacetKind};
use crate::carve::prism::{Carving, Faces, Fill, PaintId, Prism, RegionId};
use crate::finish::Finish;
use crate::paint::Paint;
use crate::plane::Plane;
use crate::rounding::Rounding;

/// Metres that are above or below anything.
const ENDLESS: f64 = 1e7;
/// Metres by which a crenel is cut higher than its parapet.
const OVERCUT: f64 = 0.02;

/// A roof on walls of some height, with its regions entered in a carving.
pub struct RoofPrisms<'a> {
    cover: &'a Cover,
    /// The height of the top of the walls.
    top: f64,
    /// One for each facet.
    regions: Vec<RegionId>,
    /// The part that the roof itself belongs to.
    part: PartKind,
}

impl<'a> RoofPrisms<'a> {
    pub fn new(carving: &mut Carving<'a>, cover: &'a Cover, top: f64) -> Self {
        let regions = cover.facets.iter().map(|facet| carving.ring(&facet.corners)).collect();
        Self { cover, top, regions, part: PartKind::Roof }
    }

    /// Makes it one solid with another part.
    pub fn in_part(self, part: PartKind) -> Self {
        Self { part, ..self }
    }

    fn facets(&self) -> impl Iterator<Item = (&'a Facet, RegionId)> {
        self.cover.facets.iter().zip(self.regions.iter().copied())
    }

    /// Adds the roof itself, cut to a region.
    pub fn add_slabs(&self, carving: &mut Carving<'a>, eaves: RegionId) {
        let cover = self.cover;
        let trim = self.trim(carving);
        let plain_top = carving.paint(Paint::plain(&cover.material));
        let skin = |carving: &mut Carving<'a>, rounding: Option<&'a Rounding>| match rounding {
            Some(_) => carving.paint(Paint { rounding, ..Paint::plain(&cover.material) }),
            None => plain_top,
        };
        for (facet, region) in self.facets() {
            let top = facet.plane.scaled(1.0, self.top + cover.thickness);
            let mut faces = Faces { top: skin(carving, facet.rounding.as_ref()), ..Faces::all(trim) };
            let mut bottom = facet.plane.scaled(1.0, self.top);
            if let FacetKind::Bulb { bottom: own_bottom, rounding } = &facet.kind {
                bottom = own_bottom.scaled(1.0, self.top + cover.thickness);
                faces.bottom = skin(carving, rounding.as_deref());
                faces.sides = plain_top;
            }
            carving.add(Prism::new(region, bottom, top, Fill::solid(self.part, faces)).within(eaves));
        }
    }

    /// Lays air where the roof itself is.
    pub fn clear_slabs(&self, carving: &mut Carving<'a>, eaves: RegionId) {
        for (facet, region) in self.facets().filter(|(facet, _)| !facet.is_bulb()) {
            let bottom = facet.plane.scaled(1.0, self.top);
            carving.add(Prism::new(region, bottom, bottom.scaled(1.0, self.cover.thickness), Fill::AIR).within(eaves));
        }
    }

    /// Fills all from a height up to the roof's underside, within a region.
    pub fn add_under(&self, carving: &mut Carving<'a>, within: RegionId, bottom: f64, fill: Fill) {
        for (facet, region) in self.facets().filter(|(facet, _)| !facet.is_bulb()) {
            carving
                .add(Prism::new(region, Plane::level(bottom), facet.plane.scaled(1.0, self.top), fill).within(within));
        }
    }

    /// Adds a block as high as the parapet, on all within the walls. [`Self::add_terrace`] hollows it out.
    pub fn add_parapet(&self, carving: &mut Carving<'a>, walls: RegionId) {
        if self.cover.parapet > 0.0 {
            let fill = Fill::solid(self.part, Faces::all(self.trim(carving)));
            carving.add(self.parapet_prism(walls, fill));
        }
    }

    /// Adds the same block, to be left whole, with the roof's own material on top.
    pub fn add_filled_parapet(&self, carving: &mut Carving<'a>, walls: RegionId) {
        if self.cover.parapet > 0.0 {
            let faces =
                Faces { top: carving.paint(Paint::plain(&self.cover.material)), ..Faces::all(self.trim(carving)) };
            carving.add(self.parapet_prism(walls, Fill::solid(self.part, faces)));
        }
    }

    pub fn add_terrace(&self, carving: &mut Carving<'a>) {
        if self.cover.parapet > 0.0 {
            for terrace in self.cover.walls.offset(-PARAPET_THICKNESS) {
                let region = carving.region(&terrace);
                carving.add(self.parapet_prism(region, Fill::AIR));
            }
        }
        let top = self.top + self.cover.height();
        for crenel in &self.cover.crenels {
            let region = carving.region(crenel);
            // It passes the top, which the parapet finds by another sum.
            carving.add(Prism::level(region, top - self.cover.parapet / 2.0, top + OVERCUT, Fill::AIR));
        }
    }

    /// Clears all that is in the roof's gaps.
    pub fn add_gaps(&self, carving: &mut Carving<'a>) {
        for gap in &self.cover.gaps {
            let region = carving.region(gap);
            carving.add(Prism::level(region, -ENDLESS, ENDLESS, Fill::AIR));
        }
    }

    fn parapet_prism(&self, region: RegionId, fill: Fill) -> Prism {
        let deck = self.cover.facets[0].plane.scaled(1.0, self.top + self.cover.thickness);
        Prism::new(region, deck, deck.scaled(1.0, self.cover.parapet), fill)
    }

    fn trim(&self, carving: &mut Carving<'a>) -> PaintId {
        carving.paint(Paint::with_curves(Finish::plain(&self.cover.trim), &self.cover.curves))
    }
}
