//! Builds a house of several volumes, step by step.

mod outside;

use meshbuilder::PartKind;
use polygon::Polygon;

use super::balconies::{self, PlacedBalcony};
use super::dormers::{PlacedDormer, Roofscape};
use super::floor_height::footing_of;
use super::layers::Layers;
use super::obstacles::{add_obstacles, add_openings_of_others};
use super::storeys::{find_cut_off, joined_floors, lower_ceilings};
use super::trim::Trimmed;
use super::volume::{Volume, set_out_all};
use super::{battlements, built_over, cuts, hand_drawn, sense, valley};
use crate::building::{Building, PartBuilders};
use crate::chimney::Stack;
use crate::curve::{CurvePiece, find_curves};
use crate::doorsteps::Doorsteps;
use crate::error::Error;
use crate::footing::{Footing, Ground, materials_of};
use crate::hand_plan::HandPlan;
use crate::house::House;
use crate::interior::description::Interior;
use crate::interior::{openings, partitions};
use crate::joinery::add_joinery;
use crate::railing::add_railings;
use crate::stairs::StairMaterials;
use crate::walls::layout::Layout;
use crate::warning::Warning;

/// A house whose volumes are set out and roofed, and whose given openings are checked.
pub struct Joined<'a> {
    pub volumes: Vec<Volume<'a>>,
    /// One for each volume.
    pub layouts: Vec<Layout>,
    house: &'a House,
    pub(super) balconies: Vec<PlacedBalcony>,
    /// The chimneys, once they are placed.
    pub(super) stacks: Vec<Stack>,
    pub(super) hand_plan: HandPlan,
    warnings: Vec<Warning>,
}

impl<'a> Joined<'a> {
    pub fn new(house: &'a House, has_rooms: bool) -> Result<Self, Vec<Error>> {
        let (mut volumes, mut layouts) = set_out_all(house, has_rooms)?;
        valley::add_roofs(&mut volumes, &layouts).map_err(|error| vec![error])?;
        let mut warnings = sense::check_wings(&volumes)?;
        built_over::trim_roofs(&mut volumes);
        battlements::respace(&mut volumes).map_err(|error| vec![error])?;
        add_obstacles(&volumes, &mut layouts)?;
        for (volume, layout) in volumes.iter().zip(&layouts) {
            cuts::check_attic_windows(volume, layout).map_err(|error| vec![volume.blame(error)])?;
            let of_roof = volume.cover.iter().flat_map(|cover| cover.warnings().iter().cloned());
            warnings.extend(of_roof.map(|warning| volume.blame_warning(warning)));
        }
        let balconies = balconies::place_all(&volumes, &mut layouts).map_err(|error| vec![error])?;
        let hand_plan = hand_drawn::place(house, &volumes, &mut layouts).map_err(|error| vec![error])?;
        Ok(Self { volumes, layouts, house, balconies, stacks: Vec::new(), hand_plan, warnings })
    }

    pub fn build(mut self, interior: Option<&Interior>, ground: Option<Ground>) -> Result<Building, Error> {
        let floors = self.finish_layouts(interior)?;

        let footing = self.footing(ground)?;
        let mut parts = PartBuilders::new(self.house.hinged);
        let dormers = self.add_chimneys_and_place_dormers(&mut parts)?;
        let curves = &self.curves();
        self.carve(&mut parts, footing.depth, interior, &dormers, curves);
        for balcony in &self.balconies {
            balcony.add_to(&mut parts, &self.volumes);
        }
        for dormer in &dormers {
            if let Some(joinery) = &dormer.volume.house.joinery {
                add_joinery(&mut parts.joinery, &mut parts.leaves, joinery, &dormer.layout)?;
            }
        }
        for index in 0..self.volumes.len() {
            let added = self.add_fittings(&mut parts, index, ground, footing.elevation);
            added.map_err(|error| self.volumes[index].blame(error))?;
        }
        // Inner doors are numbered after the outer ones, which level 1 has too.
        hand_drawn::add_to(&mut parts, &self.hand_plan, &self.volumes, &self.layouts)?;
        if let Some(interior) = interior {
            self.add_doors_and_stairs(&mut parts, interior, &floors)?;
            self.warnings.extend(interior.unreached_rooms());
            self.warnings.extend(find_cut_off(&self.volumes, &self.layouts, &floors, interior));
        }

        let mut warnings = std::mem::take(&mut self.warnings);
        let Self { volumes, layouts, hand_plan, .. } = &self;
        Trimmed { volumes, layouts, dormers: &dormers, interior, hand_plan, curves, footing_depth: footing.depth }
            .add_to(&mut parts, &mut warnings);

        parts.lower_ceilings = lower_ceilings(&self.volumes);
        let ceilings =
            self.volumes.iter().filter_map(|volume| Some(volume.heights.to - volume.floors.as_ref()?.thickness));
        Ok(Building {
            parts: parts.build(ceilings.reduce(f64::max)),
            elevation: footing.elevation,
            warnings,
            layouts: self.layouts,
            interior: interior.cloned(),
            hand_plan: self.hand_plan,
        })
    }

    /// The first step of any build: checks the rooms against the storeys, and cuts the openings that were not placed
    /// by hand. Returns the floors that the rooms lie on, which is none without rooms.
    pub(super) fn finish_layouts(&mut self, interior: Option<&Interior>) -> Result<Vec<Polygon>, Error> {
        let mut floors = Vec::new();
        if let Some(interior) = interior {
            floors = joined_floors(&self.volumes, &self.layouts);
            interior.check_numbers(self.layouts[0].storey_height, floors.len() as u32)?;
        }
        self.cut_automatic_openings(interior)?;
        Ok(floors)
    }

    /// One volume after another, each keeping off the openings of those before.
    pub(super) fn cut_automatic_openings(&mut self, interior: Option<&Interior>) -> Result<(), Error> {
        let with_walls: Vec<usize> =
            (0..self.volumes.len()).filter(|&index| !self.volumes[index].house.posts).collect();
        if let Some(interior) = interior {
            for &index in &with_walls {
                if openings::cut_front_door(&mut self.layouts[index], interior)? {
                    break;
                }
            }
        }
        for &index in &with_walls {
            let volume = &self.volumes[index];
            add_openings_of_others(&mut self.layouts, index);
            let spread = volume.house.spread_windows(&mut self.layouts[index], interior);
            let warnings = spread.map_err(|error| volume.blame(error))?;
            // A wing need not have room for windows that were not meant for it.
            if volume.wing.as_ref().is_none_or(|wing| self.house.wings[wing.index].body.windows != self.house.windows) {
                self.warnings.extend(warnings.into_iter().map(|warning| volume.blame_warning(warning)));
            }
        }
        if let Some(interior) = interior {
            for &index in &with_walls {
                add_openings_of_others(&mut self.layouts, index);
            }
            self.warnings.extend(openings::light_dark_rooms(&mut self.layouts, &with_walls, interior)?);
        }
        Ok(())
    }

    pub(super) fn footing(&self, ground: Option<Ground>) -> Result<Footing, Error> {
        footing_of(&self.volumes, ground)
    }

    pub(super) fn carve(
        &self,
        parts: &mut PartBuilders,
        footing_depth: f64,
        interior: Option<&Interior>,
        dormers: &[PlacedDormer],
        curves: &[CurvePiece],
    ) {
        let mut layers = Layers::new(&self.volumes, &self.layouts, curves);
        layers.enter_dormers(dormers);
        layers.add_volumes(footing_depth);
        for stairs in &self.hand_plan.staircases {
            layers.add_well(stairs.storey + 1, &stairs.outline);
        }
        if let Some(interior) = interior {
            layers.add_interior(interior);
            layers.partitions(interior).carve().add_part(&mut parts.partitions, PartKind::Partitions);
        }
        let mut columns = layers.carving.carve();
        columns.add_part(&mut parts.walls, PartKind::Walls);
        columns.add_part(&mut parts.roof, PartKind::Roof);
        columns.add_part(&mut parts.floors, PartKind::Floors);
    }

    fn curves(&self) -> Vec<CurvePiece> {
        let mut curves = Vec::new();
        for (volume, layout) in self.volumes.iter().zip(&self.layouts) {
            if layout.runs.iter().any(|run| run.arc.is_some()) {
                curves.extend(volume.inside.iter().chain([&volume.outside]).flat_map(find_curves));
            }
        }
        curves
    }

    /// Adds a volume's joinery and doorsteps.
    fn add_fittings(
        &self,
        parts: &mut PartBuilders,
        index: usize,
        ground: Option<Ground>,
        elevation: f64,
    ) -> Result<(), Error> {
        let volume = &self.volumes[index];
        let layout = &self.layouts[index];
        let others = || self.volumes.iter().enumerate().filter(|&(other, _)| other != index).map(|(_, other)| other);

        if let Some(joinery) = &volume.house.joinery {
            add_joinery(&mut parts.joinery, &mut parts.leaves, joinery, layout)?;
        }
        if let Some(ground) = ground
            && volume.is_on_ground()
        {
            let decks: Vec<&Polygon> =
                others().filter(|other| other.is_on_ground()).map(|other| &other.outside).collect();
            let masonry = materials_of(volume.house.foundation.as_ref(), volume.floors.as_ref()).body;
            let doorsteps = Doorsteps { layout, ground, elevation, decks: &decks, are_ramps: false };
            let rails = if volume.house.posts {
                doorsteps.add_to_porch(&mut parts.stairs, masonry)?
            } else {
                doorsteps.add_to(&mut parts.stairs, masonry)?
            };
            add_railings(&mut parts.trim, &volume.house.railings, &rails);
        }
        Ok(())
    }

    pub(super) fn add_chimneys_and_place_dormers(
        &mut self,
        parts: &mut PartBuilders,
    ) -> Result<Vec<PlacedDormer>, Error> {
        let mut stacks = Vec::new();
        for (index, volume) in self.volumes.iter().enumerate() {
            self.add_chimneys(parts, index, &mut stacks).map_err(|error| volume.blame(error))?;
        }
        let mut taken = stacks.iter().map(|stack| stack.cap.clone()).collect();
        self.stacks = stacks;
        let mut dormers = Vec::new();
        for (host, layout) in self.layouts.iter().enumerate() {
            let placed =
                Roofscape { volumes: &self.volumes, host, layout, taken: &mut taken }.place_all(&mut self.warnings);
            dormers.extend(placed.map_err(|error| self.volumes[host].blame(error))?);
        }
        Ok(dormers)
    }

    /// Those of a volume without a roof go up through the one that stands on it.
    fn add_chimneys(&self, parts: &mut PartBuilders, index: usize, stacks: &mut Vec<Stack>) -> Result<(), Error> {
        let volume = &self.volumes[index];
        let is_its_roof = |other: &Volume| {
            other.cover.is_some()
                && other.heights.to > volume.heights.to
                && other.outside.contains(volume.outside.centroid())
        };
        let roofed =
            if volume.cover.is_some() { index } else { self.volumes.iter().position(is_its_roof).unwrap_or(index) };
        let host = &self.volumes[roofed];
        let taller: Vec<&Polygon> = self
            .volumes
            .iter()
            .filter(|other| other.heights.to > host.heights.to)
            .map(|other| &other.outside)
            .collect();
        for (number, chimney) in volume.house.chimneys.iter().enumerate() {
            let cover = host.cover.as_ref().ok_or(Error::ChimneyOffRoof { chimney: number })?;
            stacks.push(chimney.add_to(&mut parts.roof, number, cover, &self.layouts[roofed], &taller)?);
        }
        Ok(())
    }

    fn add_doors_and_stairs(
        &self,
        parts: &mut PartBuilders,
        interior: &Interior,
        floors: &[Polygon],
    ) -> Result<(), Error> {
        let main = &self.volumes[0];
        let storey_height = main.house.height;
        if let Some(joinery) = &main.house.joinery {
            let headroom = storey_height - main.underside_thickness();
            partitions::add_doors(&mut parts.joinery, &mut parts.leaves, interior, storey_height, headroom, joinery);
        }
        if let (Some(stairs), Some(slabs)) = (&interior.stairs, &main.floors) {
            let materials = StairMaterials { treads: &slabs.material, paint: &main.house.options.interior };
            let served: Vec<&Polygon> = floors.iter().take(interior.storeys_reached() as usize).collect();
            stairs.add_to(&mut parts.stairs, storey_height, &served, interior.thickness, materials)?;
            add_railings(&mut parts.trim, materials.paint, &interior.stair_rails(storey_height, &served));
        }
        Ok(())
    }
}
