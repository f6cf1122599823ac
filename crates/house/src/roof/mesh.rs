//! The meshes of a roof that stands by itself.

use glam::DVec2;
use meshbuilder::{Material, Mesh, MeshBuilder, PartKind};
use polygon::Polygon;

use super::cover::Cover;
use super::facet::{Facet, FacetKind};
use super::prisms::RoofPrisms;
use super::sheet::{Level, Sheet};
use crate::carve::prism::{Carving, Faces, Fill, Prism};
use crate::check::check_distance;
use crate::error::Error;
use crate::finish::Finish;
use crate::paint::Paint;
use crate::plane::Plane;
use crate::roof_shape::RoofShape;
use crate::slab::{SlabMaterials, add_curved_slab};
use crate::span::Span;

/// Metres of wall under which a solid is left to carving, which knows what to do where it has none.
const LOWEST_WALL: f64 = 0.005;

/// A way through a [solid](Cover::solid_with_passages), open from its bottom up to a ceiling.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Passage {
    /// Its corners on the plan. It should reach past the walls.
    pub ring: Vec<DVec2>,
    /// The height of its ceiling.
    pub top: f64,
}

impl Passage {
    /// A passage from its two fields.
    pub fn new(ring: Vec<DVec2>, top: f64) -> Self {
        Self { ring, top }
    }
}

impl Cover {
    /// The roof as a closed solid, on walls whose top is at height `top`.
    pub fn mesh(&self, top: f64) -> Mesh {
        let mut builder = MeshBuilder::new();
        if self.is_plain_slab() && self.parapet == 0.0 {
            let heights = Span::new(top + self.peak, top + self.peak + self.thickness);
            add_curved_slab(
                &mut builder,
                self.eaves(),
                heights,
                SlabMaterials { top: &self.material, body: &self.trim },
                &self.curves,
            );
            return builder.build();
        }

        if self.parapet == 0.0
            && let Some(sheet) = self.sheet_over(self.eaves())
        {
            let trim = Paint::with_curves(Finish::plain(&self.trim), &self.curves);
            sheet.add_solid(&mut builder, Level::Above(top), top + self.thickness, |facet| self.skin(facet), trim);
            return builder.build();
        }

        let mut carving = Carving::default();
        let eaves = carving.region(self.eaves());
        let overlaps_itself = self.facets.iter().any(|facet| !matches!(facet.kind, FacetKind::Slope));
        let walls = if overlaps_itself || self.parapet > 0.0 { carving.region(&self.walls) } else { eaves };
        let roof = RoofPrisms::new(&mut carving, self, top);
        roof.add_parapet(&mut carving, walls);
        roof.add_terrace(&mut carving);
        roof.add_slabs(&mut carving, eaves);
        if overlaps_itself {
            roof.add_under(&mut carving, walls, top - self.eaves_drop(), Fill::AIR);
        }
        roof.add_gaps(&mut carving);
        carving.carve().add_part(&mut builder, PartKind::Roof);
        builder.build()
    }

    /// The whole outline as a closed solid from height `bottom` up to the roof, on walls whose top
    /// is at `top`: a plain building, or with equal heights its gables alone.
    pub fn solid_below(&self, bottom: f64, top: f64, material: &Material) -> Result<Mesh, Error> {
        self.solid_with_passages(bottom, top, material, &[])
    }

    /// As [`Self::solid_below`], with ways through it. They may overlap.
    pub fn solid_with_passages(
        &self,
        bottom: f64,
        top: f64,
        material: &Material,
        passages: &[Passage],
    ) -> Result<Mesh, Error> {
        check_distance("the height of the walls", top - bottom)?;
        let mut builder = MeshBuilder::new();
        if passages.is_empty() && self.is_plain_slab() {
            let materials = SlabMaterials { top: material, body: material };
            add_curved_slab(&mut builder, &self.walls, Span::new(bottom, top + self.peak), materials, &self.curves);
            return Ok(builder.build());
        }

        let paint = Paint::with_curves(Finish::plain(material), &self.curves);
        if passages.is_empty()
            && let Some(sheet) = self.sheet_over(&self.walls)
            && top + sheet.lowest() > bottom + LOWEST_WALL
        {
            sheet.add_solid(&mut builder, Level::At(bottom), top, |_| paint, paint);
            return Ok(builder.build());
        }

        let mut carving = Carving::default();
        let walls = carving.region(&self.walls);
        let paint = carving.paint(paint);
        let roof = RoofPrisms::new(&mut carving, self, top);
        roof.add_under(&mut carving, walls, bottom, Fill::solid(PartKind::Walls, Faces::all(paint)));
        roof.add_gaps(&mut carving);
        for passage in passages.iter().filter(|passage| passage.ring.len() > 2) {
            let region = carving.ring(&passage.ring);
            carving.add(Prism::level(region, bottom, passage.top, Fill::AIR).within(walls));
        }
        carving.carve().add_part(&mut builder, PartKind::Walls);
        Ok(builder.build())
    }

    /// A plain building for the distance: [walls](Self::solid_with_passages) and roof as one closed solid, with
    /// no eaves. A flat roof is level with the top of its parapet.
    ///
    /// ```
    /// use house::{Roof, RoofShape, meshbuilder::Material, polygon::{Polygon, glam::dvec2}};
    ///
    /// let outline = Polygon::rectangle(dvec2(0.0, 0.0), dvec2(9.0, 6.0));
    /// let shell = Roof::new(RoofShape::Flat).cover(&outline)?.shell(0.0, 3.0, &Material::default(), &[])?;
    /// assert_eq!(shell.triangle_count(), 12);
    /// # Ok::<(), house::Error>(())
    /// ```
    pub fn shell(&self, bottom: f64, top: f64, material: &Material, passages: &[Passage]) -> Result<Mesh, Error> {
        check_distance("the height of the walls", top - bottom)?;
        let mut builder = MeshBuilder::new();
        if passages.is_empty() && self.is_plain_slab() {
            let materials = SlabMaterials { top: &self.material, body: material };
            add_curved_slab(&mut builder, &self.walls, Span::new(bottom, top + self.height()), materials, &self.curves);
            return Ok(builder.build());
        }

        let paint = Paint::with_curves(Finish::plain(material), &self.curves);
        let lift = top + self.thickness + self.parapet;
        if passages.is_empty()
            && let Some(sheet) = self.sheet_over(&self.walls)
            && lift + sheet.lowest() > bottom + LOWEST_WALL
        {
            sheet.add_solid(&mut builder, Level::At(bottom), lift, |facet| self.skin(facet), paint);
            return Ok(builder.build());
        }

        let mut carving = Carving::default();
        let walls = carving.region(&self.walls);
        let body = Faces::all(carving.paint(paint));
        // A bulb swells past its walls, and would be shaved flat there.
        if self.facets.iter().any(Facet::is_bulb) {
            let eaves = carving.region(self.eaves());
            RoofPrisms::new(&mut carving, self, top).in_part(PartKind::Walls).add_slabs(&mut carving, eaves);
        }
        for facet in self.facets.iter().filter(|facet| !facet.is_bulb()) {
            let region = carving.ring(&facet.corners);
            let fill = Fill::solid(PartKind::Walls, Faces { top: carving.paint(self.skin(facet)), ..body });
            carving.add(Prism::new(region, Plane::level(bottom), facet.plane.scaled(1.0, lift), fill).within(walls));
        }
        RoofPrisms::new(&mut carving, self, top).add_gaps(&mut carving);
        for passage in passages.iter().filter(|passage| passage.ring.len() > 2) {
            let region = carving.ring(&passage.ring);
            carving.add(Prism::level(region, bottom, passage.top, Fill::AIR).within(walls));
        }
        carving.carve().add_part(&mut builder, PartKind::Walls);
        Ok(builder.build())
    }

    fn sheet_over(&self, outline: &Polygon) -> Option<Sheet<'_>> {
        if self.gaps.is_empty() { Sheet::new(&self.facets, outline) } else { None }
    }

    fn skin<'a>(&'a self, facet: &'a Facet) -> Paint<'a> {
        Paint { rounding: facet.rounding.as_ref(), ..Paint::plain(&self.material) }
    }

    /// Most buildings of a large town are such, and need no carving.
    fn is_plain_slab(&self) -> bool {
        self.shape == RoofShape::Flat && self.gaps.is_empty()
    }
}
