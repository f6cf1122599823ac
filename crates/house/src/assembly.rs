//! Builds a house: the order in which its parts are made.
//!
//! First the walls are set out, and every opening is placed in them. That layout is then fixed, and
//! all parts are measured from it:
//!
//! ```text
//!   House --> Layout --+--> walls, and the gables up to the roof
//!                      +--> roof and chimneys
//!                      +--> footing, doorsteps and floors            --> Building
//!                      +--> joinery
//!                      +--> partitions, inner doors and stairs
//! ```
//!
//! That is the quick way, for one bare volume with straight walls. Any other house is [`joined`](crate::joined).

use glam::DVec2;
use meshbuilder::PartKind;

use crate::building::{Building, PartBuilders};
use crate::carve::prism::{Carving, Faces, Fill};
use crate::doorsteps::Doorsteps;
use crate::error::Error;
use crate::floors::Floors;
use crate::footing::{Footing, Ground, materials_of};
use crate::hand_plan::HandPlan;
use crate::house::House;
use crate::interior::description::Interior;
use crate::interior::{openings, partitions};
use crate::joined::build::Joined;
use crate::joinery::add_joinery;
use crate::paint::Paint;
use crate::railing::add_railings;
use crate::roof::cover::Cover;
use crate::roof::prisms::RoofPrisms;
use crate::span::Span;
use crate::stairs::StairMaterials;
use crate::walls::layout::Layout;
use crate::walls::mesh::{WallFinishes, add_walls};
use crate::warning::Warning;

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
        let interior = self.interior.as_ref();
        let built = if self.is_plain() {
            self.assemble(self.checked_layout(interior.is_some())?, ground)
        } else {
            Joined::new(self, interior.is_some())?.build(interior, ground)
        };
        built.map_err(|error| vec![error])
    }

    fn assemble(&self, mut layout: Layout, ground: Option<Ground>) -> Result<Building, Error> {
        let mut warnings = self.cut_automatic_openings(&mut layout)?;
        let interior = self.interior.as_ref();
        let floors = self.floors_to_build(interior.is_some());
        let mut parts = PartBuilders::new(self.hinged);

        add_walls(&mut parts.walls, &layout, &self.options);
        self.add_roof(&mut parts, &layout, &mut warnings)?;
        let elevation = self.add_footing(&mut parts, &layout, floors.as_ref(), ground)?;
        if let Some(floors) = &floors {
            floors.add_to(&mut parts.floors, &layout, interior)?;
        }
        if let Some(joinery) = &self.joinery {
            add_joinery(&mut parts.joinery, &mut parts.leaves, joinery, &layout)?;
        }
        if let Some(interior) = interior
            && let Some(floors) = &floors
        {
            self.add_interior(&mut parts, interior, floors, &layout)?;
            warnings.extend(interior.unreached_rooms());
        }

        let ceiling = floors.as_ref().map(|floors| layout.height() - floors.thickness);
        let parts = parts.build(ceiling);
        Ok(Building {
            parts,
            elevation,
            warnings,
            layouts: vec![layout],
            interior: self.interior.clone(),
            hand_plan: HandPlan::default(),
        })
    }

    /// Adds the openings that were not placed by hand.
    fn cut_automatic_openings(&self, layout: &mut Layout) -> Result<Vec<Warning>, Error> {
        let Some(interior) = &self.interior else { return self.spread_windows(layout, None) };
        interior.check_numbers(layout.storey_height, layout.storeys)?;
        openings::cut_front_door(layout, interior)?;
        let mut warnings = self.spread_windows(layout, Some(interior))?;
        warnings.extend(openings::light_dark_rooms(std::slice::from_mut(layout), &[0], interior)?);
        Ok(warnings)
    }

    /// Adds the roof and its chimneys, and carries the walls up to it.
    fn add_roof(&self, parts: &mut PartBuilders, layout: &Layout, warnings: &mut Vec<Warning>) -> Result<(), Error> {
        let Some(roof) = &self.roof else {
            return if self.chimneys.is_empty() { Ok(()) } else { Err(Error::ChimneyOffRoof { chimney: 0 }) };
        };
        let cover = roof.cover(&layout.outside()?)?;
        warnings.extend_from_slice(cover.warnings());
        self.carve_roof(parts, layout, &cover)?;
        for (index, chimney) in self.chimneys.iter().enumerate() {
            chimney.add_to(&mut parts.roof, index, &cover, layout, &[])?;
        }
        Ok(())
    }

    /// Gables, and the wedges under the eaves, are one thing: a block up to the roof, less the attic.
    fn carve_roof(&self, parts: &mut PartBuilders, layout: &Layout, cover: &Cover) -> Result<(), Error> {
        let top = layout.height();
        let finishes = WallFinishes::new(layout, &self.options);
        let mut carving = Carving::default();
        let outside = carving.region(&layout.outside()?);
        let inside = carving.region(&layout.inside()?);
        let eaves = carving.region(cover.eaves());
        let exterior = Faces::all(carving.paint(Paint::with_curves(finishes.exterior, &[])));
        let attic = Fill::AIR.lined_with(carving.paint(Paint::with_curves(finishes.interior, &[])));

        let roof = RoofPrisms::new(&mut carving, cover, top);
        roof.add_parapet(&mut carving, outside);
        roof.add_terrace(&mut carving);
        roof.add_slabs(&mut carving, eaves);
        roof.add_under(&mut carving, outside, top, Fill::solid(PartKind::Walls, exterior));
        // It starts lower, to clear a bay of the main roof's eaves.
        roof.add_under(&mut carving, inside, 0.0, attic);
        let mut columns = carving.carve();
        columns.add_part(&mut parts.roof, PartKind::Roof);
        columns.add_part(&mut parts.walls, PartKind::Walls);
        Ok(())
    }

    /// Adds the footing and the doorsteps, and returns the height at which the house stands.
    fn add_footing(
        &self,
        parts: &mut PartBuilders,
        layout: &Layout,
        floors: Option<&Floors>,
        ground: Option<Ground>,
    ) -> Result<f64, Error> {
        if ground.is_none() && floors.is_none() && self.foundation.is_none() {
            return Ok(0.0);
        }
        let outlines = if layout.is_closed() { vec![layout.outside()?] } else { layout.footprint() };
        let footing = Footing::new(&self.foundation, floors, &outlines, ground)?;
        let materials = materials_of(self.foundation.as_ref(), floors);
        footing.add_to(&mut parts.floors, layout, &outlines, self.interior.as_ref(), materials);
        if let Some(ground) = ground {
            let doorsteps = Doorsteps { layout, ground, elevation: footing.elevation, decks: &[], are_ramps: false };
            let rails = doorsteps.add_to(&mut parts.stairs, materials.body)?;
            add_railings(&mut parts.trim, &self.railings, &rails);
        }
        Ok(footing.elevation)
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
            partitions::add_doors(
                &mut parts.joinery,
                &mut parts.leaves,
                interior,
                layout.storey_height,
                headroom,
                joinery,
            );
        }
        if let Some(stairs) = &interior.stairs {
            let materials = StairMaterials { treads: &floors.material, paint };
            let inside = layout.inside()?;
            let served = vec![&inside; interior.storeys_reached() as usize];
            stairs.add_to(&mut parts.stairs, layout.storey_height, &served, interior.thickness, materials)?;
            add_railings(&mut parts.trim, paint, &interior.stair_rails(layout.storey_height, &served));
        }
        Ok(())
    }
}
