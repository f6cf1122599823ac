//! All that shows of a house from outdoors, in its place.

use std::f64::consts::TAU;

use meshbuilder::MeshBuilder;
use polygon::Polygon;

use crate::chimney::Stack;
use crate::doorsteps::Doorsteps;
use crate::error::Error;
use crate::footing::{Footing, Ground, materials_of};
use crate::hand_plan::HandPlan;
use crate::joined::balconies::PlacedBalcony;
use crate::joined::battlements::respace;
use crate::joined::built_over::trim_roofs;
use crate::joined::dormers::PlacedDormer;
use crate::joined::volume::Volume;
use crate::roof::description::{Fineness, Rise, Roof};
use crate::roof_shape::RoofShape;
use crate::walls::layout::Layout;
use crate::warning::Warning;

/// Metres that a piece of a large curve strays from it at most, for each radian that pieces may turn.
const STRAY_PER_TURN: f64 = 0.4;
/// The share of a piece by which a curve may be longer than a whole number of them, as it was rounded.
const ROUNDING: f64 = 1e-6;
/// Metres within which a roof on fewer sides must be as high as it was.
const SAME_HEIGHT: f64 = 0.05;

pub struct Outside<'a> {
    pub volumes: Vec<Volume<'a>>,
    /// One for each volume.
    pub layouts: Vec<Layout>,
    pub dormers: Vec<PlacedDormer>,
    pub stacks: Vec<Stack>,
    pub balconies: Vec<PlacedBalcony>,
    pub footing: Footing,
    pub hand_plan: HandPlan,
    pub warnings: Vec<Warning>,
}

impl Outside<'_> {
    /// The volumes, and then the dormers if they are wanted.
    pub fn bodies(&self, with_dormers: bool) -> impl Iterator<Item = (&Volume<'_>, &Layout)> {
        let dormers = self.dormers.iter().filter(move |_| with_dormers);
        self.volumes.iter().zip(&self.layouts).chain(dormers.map(|dormer| (&dormer.volume, &dormer.layout)))
    }

    /// Whether both faces of a volume's walls show, as nothing covers it.
    pub fn is_open(&self, own: &Volume) -> bool {
        if own.cover.is_some() || own.floors.is_some() {
            return false;
        }
        let is_over = |other: &&Volume| other.heights.to > own.heights.to && other.heights.from <= own.heights.to;
        !own.outside.difference(self.volumes.iter().filter(is_over).map(|other| &other.outside)).is_empty()
    }

    /// Gives curved walls and roofs fewer pieces, where the roofs then keep their shape and height.
    pub fn coarsen(&mut self, fineness: Fineness) {
        let mut has_changed = false;
        for (volume, layout) in self.volumes.iter_mut().zip(&mut self.layouts) {
            let has_round_roof = volume.cover.as_ref().is_some_and(|cover| {
                matches!(cover.shape(), RoofShape::Round | RoofShape::Cone | RoofShape::Dome | RoofShape::Onion)
            });
            if (has_round_roof || layout.runs.iter().any(|run| run.arc.is_some())) && volume.attic.is_none() {
                has_changed |= coarsen(volume, layout, fineness).is_some();
            }
        }
        if has_changed {
            trim_roofs(&mut self.volumes);
            // It did not fail on the fine outlines, and if it does now, each roof keeps its own spacing.
            respace(&mut self.volumes).ok();
        }
    }

    /// Those of level 0, without their railings.
    pub fn add_doorsteps(&self, builder: &mut MeshBuilder, ground: Ground) -> Result<(), Error> {
        let on_ground = || self.bodies(false).filter(|(volume, _)| volume.is_on_ground());
        for (index, (volume, layout)) in on_ground().enumerate() {
            let others = on_ground().enumerate().filter(|&(other, _)| other != index);
            let decks: Vec<&Polygon> = others.map(|(_, (other, _))| &other.outside).collect();
            let masonry = materials_of(volume.house.foundation.as_ref(), volume.floors.as_ref()).body;
            let doorsteps =
                Doorsteps { are_ramps: false, layout, ground, elevation: self.footing.elevation, decks: &decks };
            let added = if volume.house.posts {
                doorsteps.add_to_porch(builder, masonry)
            } else {
                doorsteps.add_to(builder, masonry)
            };
            added.map_err(|error| volume.blame(error))?;
        }
        Ok(())
    }
}

/// `None` if it is left as it was.
fn coarsen(volume: &mut Volume, layout: &mut Layout, fineness: Fineness) -> Option<()> {
    let turn = TAU / f64::from(fineness.circle_sides());
    let mut coarse = layout.clone();
    for arc in coarse.runs.iter_mut().filter_map(|run| run.arc.as_mut()) {
        let within_stray = 2.0 * (1.0 - STRAY_PER_TURN * turn / arc.radius).max(0.0).acos();
        let pieces = (arc.sweep.abs() / turn.min(within_stray) - ROUNDING).ceil().max(2.0);
        arc.pieces = Some(arc.piece_count().min(pieces as u32));
    }
    let outside = coarse.outside().ok()?;
    let inside = if coarse.is_closed() { Some(coarse.inside().ok()?) } else { None };
    if let Some(fine) = &mut volume.cover {
        let roof = volume.house.roof.as_ref()?;
        let cover =
            Roof { rise: Rise::Height(fine.height() - roof.bias), fineness, ..roof.clone() }.cover(&outside).ok()?;
        let is_alike = cover.shape() == fine.shape() && cover.gable_count() == fine.gable_count();
        if !is_alike || (cover.height() - fine.height()).abs() > SAME_HEIGHT {
            return None;
        }
        *fine = cover;
    }
    volume.outside = outside;
    volume.inside = inside;
    *layout = coarse;
    Some(())
}
