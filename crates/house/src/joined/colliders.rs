//! A house as a game's physics needs it.
//!
//! It is set out like the visible one, so that doors, stairs and floors are in the same places. Then its windows are
//! taken out, its doors are widened, and it is carved with ramps for steps and slabs for railings. Last, what
//! is round loses most of its corners.

use glam::DVec2;
use meshbuilder::{MeshBuilder, Part, PartKind};
use polygon::{Polygon, Segment};

use super::build::Joined;
use super::hand_drawn;
use crate::building::PartBuilders;
use crate::doorsteps::Doorsteps;
use crate::error::Error;
use crate::footing::Ground;
use crate::house::House;
use crate::interior::description::Interior;
use crate::palette;
use crate::railing::{Rail, add_rail_slabs};
use crate::span::Span;
use crate::walls::hole::Hole;
use crate::walls::layout::Layout;

/// Metres to which a doorway is widened: an agent of radius 0.35 m passes it at any angle to a grid of 5 cm.
const PASSABLE: f64 = 1.0;
/// Metres by which each of its sides moves at most.
const MOST_WIDENING: f64 = 0.125;
/// Metres by which a roof may stray from the one that is seen, and walls.
const ROOF_STRAY: f64 = 0.08;
const WALL_STRAY: f64 = 0.05;
/// The same for all else, which only loses corners that lie flat: a floor must still reach its walls.
const FLAT: f64 = 0.002;

impl House {
    /// Simple closed meshes for a game's physics, in the same space as the parts that [`Self::build`] gives.
    ///
    /// They are walls without windows, floors, partitions, the roof, ramps for stairs, and slabs for railings. Every
    /// doorway is open and square. One under 1 m wide is widened towards that, by 0.25 m at most.
    ///
    /// ```
    /// use house::{House, Joinery, Wall, Windows, meshbuilder::PartKind};
    ///
    /// let mut house = House::new(Wall::rectangle(9.0, 6.0));
    /// house.add_front_door();
    /// house.windows.push(Windows::every(3.0));
    /// house.joinery = Some(Joinery::default());
    ///
    /// let colliders = house.colliders().map_err(|mut errors| errors.remove(0))?;
    /// assert!(colliders.iter().all(|part| part.kind == PartKind::Walls && part.faults().is_sound()));
    /// # Ok::<(), house::Error>(())
    /// ```
    pub fn colliders(&self) -> Result<Vec<Part>, Vec<Error>> {
        self.colliders_with(None)
    }

    /// [`Self::colliders`] for what [`Self::build_on`] gives, with ramps for its doorsteps.
    pub fn colliders_on(&self, range: impl Fn(&[DVec2]) -> [f64; 2]) -> Result<Vec<Part>, Vec<Error>> {
        let ground = |ring: &[DVec2]| Span::from(range(ring));
        self.colliders_with(Some(&ground))
    }

    fn colliders_with(&self, ground: Option<Ground>) -> Result<Vec<Part>, Vec<Error>> {
        let interior = self.interior.as_ref();
        Joined::new(self, interior.is_some())?.colliders(interior, ground).map_err(|error| vec![error])
    }
}

impl Joined<'_> {
    fn colliders(mut self, interior: Option<&Interior>, ground: Option<Ground>) -> Result<Vec<Part>, Error> {
        let floors = self.finish_layouts(interior)?;
        let footing = self.footing(ground)?;
        let mut parts = PartBuilders::default();
        let mut dormers = self.add_chimneys_and_place_dormers(&mut parts)?;

        let mut rails = self.add_hand_drawn_ramps(&mut parts.stairs)?;
        if let Some(ground) = ground {
            rails.extend(self.add_door_ramps(&mut parts.stairs, ground, footing.elevation)?);
        }
        if let Some(interior) = interior {
            let served: Vec<&Polygon> = floors.iter().take(interior.storeys_reached() as usize).collect();
            rails.extend(add_stairwell(&mut parts.stairs, interior, self.volumes[0].house.height, &served)?);
        }
        for balcony in &self.balconies {
            balcony.add_slab(&mut parts.floors, &self.volumes);
            rails.extend(balcony.rails());
        }
        add_rail_slabs(&mut parts.trim, &rails);

        let of_dormers = dormers.iter_mut().map(|dormer| &mut dormer.layout);
        let of_partitions = self.hand_plan.partitions.iter_mut().map(|piece| &mut piece.layout);
        for layout in self.layouts.iter_mut().chain(of_dormers).chain(of_partitions) {
            keep_doorways(layout);
        }
        self.carve(&mut parts, footing.depth, interior.map(with_wide_doors).as_ref(), &dormers, &[]);
        if !self.hand_plan.partitions.is_empty() {
            hand_drawn::add_partitions(&mut parts.partitions, &self.hand_plan, &self.volumes, &self.layouts);
        }
        Ok(parts.build(None).iter().map(lightened).collect())
    }

    /// Returns their railings.
    fn add_door_ramps(&self, builder: &mut MeshBuilder, ground: Ground, elevation: f64) -> Result<Vec<Rail>, Error> {
        let on_ground = || self.volumes.iter().enumerate().filter(|(_, volume)| volume.is_on_ground());
        let mut rails = Vec::new();
        for (index, volume) in on_ground() {
            let decks: Vec<&Polygon> =
                on_ground().filter(|&(other, _)| other != index).map(|(_, other)| &other.outside).collect();
            let doorsteps =
                Doorsteps { layout: &self.layouts[index], ground, elevation, decks: &decks, are_ramps: true };
            let added = if volume.house.posts {
                doorsteps.add_to_porch(builder, &palette::STONE)
            } else {
                doorsteps.add_to(builder, &palette::STONE)
            };
            rails.extend(added.map_err(|error| volume.blame(error))?);
        }
        Ok(rails)
    }

    /// Returns their railings.
    fn add_hand_drawn_ramps(&self, builder: &mut MeshBuilder) -> Result<Vec<Rail>, Error> {
        let plan = &self.hand_plan;
        let mut rails = Vec::new();
        for stairs in &plan.staircases {
            stairs.add_ramps(builder)?;
            rails.extend(stairs.rails_at_edges(&plan.walls_on(stairs.storey)));
            rails.extend(stairs.rails_round_well(&plan.walls_on(stairs.storey + 1), &plan.staircases));
        }
        Ok(rails)
    }
}

fn lightened(part: &Part) -> Part {
    let stray = match part.kind {
        PartKind::Roof => ROOF_STRAY,
        PartKind::Walls => WALL_STRAY,
        _ => FLAT,
    };
    Part::new(part.kind, part.mesh.simplified(stray))
}

/// Adds the ramps between some storeys, each given by its inner face, and returns their railings.
fn add_stairwell(
    builder: &mut MeshBuilder,
    interior: &Interior,
    storey_height: f64,
    floors: &[&Polygon],
) -> Result<Vec<Rail>, Error> {
    let Some(stairs) = interior.stairs else { return Ok(Vec::new()) };
    stairs.check_size(storey_height)?;
    let mut rails = Vec::new();
    for (storey, (inside, level)) in (0..).zip(floors.iter().zip(&interior.levels)) {
        let walls: Vec<Segment> = inside.edges().chain(level.partitions.iter().copied()).collect();
        let floor = storey_height * f64::from(storey);
        let is_last = storey as usize + 1 == floors.len();
        if !is_last {
            stairs.add_ramps(builder, floor, storey_height, interior.thickness)?;
            rails.extend(stairs.rails_at_edges(storey, storey_height, interior.thickness, &walls));
        }
        if storey > 0 {
            rails.extend(stairs.rails_round_well(floor, is_last, interior.thickness, &walls));
        }
    }
    Ok(rails)
}

/// Metres by which each side of a doorway of some width moves.
fn widening(width: f64) -> f64 {
    ((PASSABLE - width) / 2.0).clamp(0.0, MOST_WIDENING)
}

/// Takes the windows out of some walls, and makes their doors square and wide.
fn keep_doorways(layout: &mut Layout) {
    let mut doorways = Vec::new();
    for run in &mut layout.runs {
        let first = doorways.len();
        for door in layout.holes[run.holes.clone()].iter().filter(|hole| hole.is_door()) {
            let span = door.span().widened(widening(door.size().x)).within(run.cuttable());
            let mut opening = door.opening;
            opening.arched = false;
            doorways.push(Hole::rectangle(door.id, opening, door.low.with_x(span.from), door.high.with_x(span.to)));
        }
        run.holes = first..doorways.len();
    }
    layout.holes = doorways;
}

/// It also has one floor for all rooms.
fn with_wide_doors(interior: &Interior) -> Interior {
    let mut interior = interior.clone();
    for level in &mut interior.levels {
        for room in &mut level.rooms {
            room.floor = None;
        }
        for door in &mut level.doors {
            let by = widening(door.line.length());
            door.line = Segment::new(door.line.at(-by), door.line.at(door.line.length() + by));
        }
    }
    interior
}
