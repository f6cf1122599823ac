//! The meshes of a roof that stands by itself.

use meshbuilder::{Material, Mesh, MeshBuilder, PartKind};

use super::cover::Cover;
use super::facet::FacetKind;
use super::prisms::RoofPrisms;
use crate::carve::prism::{Carving, Faces, Fill};
use crate::check::check_distance;
use crate::error::Error;
use crate::finish::Finish;
use crate::paint::Paint;
use crate::roof_shape::RoofShape;
use crate::slab::{SlabMaterials, add_slabs};
use crate::span::Span;

impl Cover {
    /// The roof as a closed solid, on walls whose top is at height `top`.
    pub fn mesh(&self, top: f64) -> Mesh {
        let mut builder = MeshBuilder::new();
        if self.is_plain_slab() && self.parapet == 0.0 {
            let heights = Span::new(top + self.peak, top + self.peak + self.thickness);
            add_slabs(&mut builder, [self.eaves()], heights, SlabMaterials { top: &self.material, body: &self.trim });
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
        check_distance("the height of the walls", top - bottom)?;
        let mut builder = MeshBuilder::new();
        if self.is_plain_slab() {
            let materials = SlabMaterials { top: material, body: material };
            add_slabs(&mut builder, [&self.walls], Span::new(bottom, top + self.peak), materials);
            return Ok(builder.build());
        }

        let mut carving = Carving::default();
        let walls = carving.region(&self.walls);
        let paint = carving.paint(Paint::with_curves(Finish::plain(material), &self.curves));
        let roof = RoofPrisms::new(&mut carving, self, top);
        roof.add_under(&mut carving, walls, bottom, Fill::solid(PartKind::Walls, Faces::all(paint)));
        roof.add_gaps(&mut carving);
        carving.carve().add_part(&mut builder, PartKind::Walls);
        Ok(builder.build())
    }

    /// Most buildings of a large town are such, and need no carving.
    fn is_plain_slab(&self) -> bool {
        self.shape == RoofShape::Flat && self.gaps.is_empty() && self.curves.is_empty()
    }
}
