//! Builds a house: the order in which its parts are made.
//!
//! First the walls are set out, and every opening is placed in them. That layout is then fixed, and
//! all parts are measured from it:
//!
//! ```text
//!   House --> Layout --+--> walls, and the infill up to the roof
//!                      +--> roof and chimneys
//!                      +--> footing, doorsteps and floors            --> Building
//!                      +--> joinery
//!                      +--> partitions, inner doors and stairs
//! ```

use glam::DVec2;
use meshbuilder::{MeshBuilder, Part, PartKind};

use crate::building::Building;
use crate::carve::prism::{Carving, Faces, Fill};
use crate::doorsteps::Doorsteps;
use crate::error::{Error, Warning};
use crate::floors::Floors;
use crate::footing::{Footing, Ground};
use crate::house::House;
use crate::interior::description::Interior;
use crate::interior::{openings, partitions};
use crate::joinery::add_joinery;
use crate::paint::Paint;
use crate::roof::prisms::RoofPrisms;
use crate::span::Span;
use crate::stairs::StairMaterials;
use crate::walls::layout::Layout;
use crate::walls::mesh::{WallFinishes, add_walls};
use crate::{party_walls, windows};

/// The mesh of each part, while it is being built.
#[derive(Default)]
struct PartBuilders {
    walls: MeshBuilder,
    roof: MeshBuilder,
    floors: MeshBuilder,
    partitions: MeshBuilder,
    joinery: MeshBuilder,
    stairs: MeshBuilder,
}

impl PartBuilders {
    /// The parts that are not empty. `ceiling` is the height of the top storey's ceiling, if it has one.
    fn build(self, ceiling: Option<f64>) -> Vec<Part> {
        let mut floors = Part::new(PartKind::Floors, self.floors.build());
        floors.ceiling = ceiling;
        let mut parts = vec![
            Part::new(PartKind::Walls, self.walls.build()),
            Part::new(PartKind::Roof, self.roof.build()),
            floors,
            Part::new(PartKind::Partitions, self.partitions.build()),
            Part::new(PartKind::Joinery, self.joinery.build()),
            Part::new(PartKind::Stairs, self.stairs.build()),
        ];
        parts.retain(|part| !part.mesh.is_empty());
        parts
    }
}

impl House {
    /// Builds it with no regard to any ground. The errors, of which there is at least one, include
    /// every opening that does not fit.
    pub fn build(&self) -> Result<Building, Vec<Error>> {
        self.build_with(None)
    }

    /// Builds it standing level on a ground. `range` gives the lowest and highest ground within a
    /// ring of plan points, or along a line of two.
    ///
    /// The floor clears the highest ground, a foundation reaches the lowest, and each door that is
    /// above the ground gets steps. Bare walls on level ground stay bare.
    pub fn build_on(&self, range: impl Fn(&[DVec2]) -> [f64; 2]) -> Result<Building, Vec<Error>> {
        let ground = |ring: &[DVec2]| Span::from(range(ring));
        self.build_with(Some(&ground))
    }

    fn build_with(&self, ground: Option<Ground>) -> Result<Building, Vec<Error>> {
        let layout = self.layout()?;
        self.assemble(layout, ground).map_err(|error| vec![error])
    }

    fn assemble(&self, mut layout: Layout, ground: Option<Ground>) -> Result<Building, Error> {
        let mut warnings = self.cut_automatic_openings(&mut layout)?;
        let interior = self.interior.as_ref();
        let floors = self.floors_to_build();
        let mut parts = PartBuilders::default();

        add_walls(&mut parts.walls, &layout, &self.options);
        self.add_roof(&mut parts, &layout, &mut warnings)?;

        let footing = Footing::new(&layout, self.foundation.as_ref(), floors.as_ref(), ground)?;
        footing.add_to(&mut parts.floors, interior);
        if let Some(ground) = ground {
            let doorsteps = Doorsteps { layout: &layout, ground, elevation: footing.elevation };
            doorsteps.add_to(&mut parts.stairs, footing.masonry)?;
        }
        if let Some(floors) = &floors {
            floors.add_to(&mut parts.floors, &layout, interior)?;
        }

        if let Some(joinery) = &self.joinery {
            add_joinery(&mut parts.joinery, joinery, &layout)?;
        }
        if let Some(interior) = interior
            && let Some(floors) = &floors
        {
            self.add_interior(&mut parts, interior, floors, &layout)?;
        }

        let ceiling = floors.as_ref().map(|floors| layout.height() - floors.thickness);
        Ok(Building {
            parts: parts.build(ceiling),
            elevation: footing.elevation,
            warnings,
            layout,
            interior: self.interior.clone(),
        })
    }

    /// Adds the openings that were not placed by hand.
    fn cut_automatic_openings(&self, layout: &mut Layout) -> Result<Vec<Warning>, Error> {
        if let Some(interior) = &self.interior {
            return openings::cut_for_rooms(layout, interior, &self.windows);
        }
        windows::spread(&self.windows, layout, |run, _storey| {
            let free = party_walls::free_stretches(run.inner, &self.party_walls);
            free.map(|stretch| stretch.within(run.cuttable())).collect()
        })
    }

    /// Rooms bring floors with them.
    fn floors_to_build(&self) -> Option<Floors> {
        if self.floors.is_none() && self.interior.is_some() { Some(Floors::default()) } else { self.floors.clone() }
    }

    /// Adds the roof and its chimneys, and carries the walls up to it.
    fn add_roof(&self, parts: &mut PartBuilders, layout: &Layout, warnings: &mut Vec<Warning>) -> Result<(), Error> {
        let Some(roof) = &self.roof else {
            return if self.chimneys.is_empty() { Ok(()) } else { Err(Error::ChimneyOffRoof { chimney: 0 }) };
        };
        let cover = roof.cover(&layout.outside()?)?;
        warnings.extend_from_slice(cover.warnings());
        let finishes = WallFinishes::new(layout, &self.options);
        let mut carving = Carving::default();
        let outside = carving.region(&layout.outside()?);
        let inside = carving.region(&layout.inside()?);
        let eaves = carving.region(cover.eaves());
        let exterior = carving.paint(Paint::with_curves(finishes.exterior, &[]));
        let interior = carving.paint(Paint::with_curves(finishes.interior, &[]));
        let prisms = RoofPrisms::new(&mut carving, &cover, layout.height());
        prisms.add_parapet(&mut carving, outside);
        prisms.add_terrace(&mut carving);
        prisms.add_slabs(&mut carving, eaves);
        prisms.add_under(&mut carving, outside, layout.height(), Fill::solid(PartKind::Walls, Faces::all(exterior)));
        prisms.add_under(&mut carving, inside, layout.height() - cover.eaves_drop(), Fill::AIR.lined_with(interior));
        let mut columns = carving.carve();
        columns.add_part(&mut parts.roof, PartKind::Roof);
        columns.add_part(&mut parts.walls, PartKind::Walls);
        for (index, chimney) in self.chimneys.iter().enumerate() {
            chimney.add_to(&mut parts.roof, index, &cover, layout)?;
        }
        Ok(())
    }

    /// Adds the partitions, the doors in them, and the stairs.
    fn add_interior(
        &self,
        parts: &mut PartBuilders,
        interior: &Interior,
        floors: &Floors,
        layout: &Layout,
    ) -> Result<(), Error> {
        let paint = &self.options.interior;
        let headroom = layout.storey_height - floors.thickness;
        partitions::add_partitions(&mut parts.partitions, interior, layout, headroom, paint)?;
        if let Some(joinery) = &self.joinery {
            partitions::add_doors(&mut parts.joinery, interior, layout, headroom, joinery);
        }
        if let Some(stairs) = &interior.stairs {
            let materials = StairMaterials { treads: &floors.material, paint };
            stairs.add_to(&mut parts.stairs, layout, interior.thickness, materials)?;
        }
        Ok(())
    }
}
