//! Fits a plan that is drawn by hand into a house's volumes.

use meshbuilder::{MeshBuilder, PartKind};
use polygon::Polygon;

use super::cuts::add_cuts;
use super::storeys::{floors_by_storey, open_floors};
use super::volume::Volume;
use crate::building::PartBuilders;
use crate::carve::prism::{Carving, Faces, Fill, Prism};
use crate::error::Error;
use crate::hand_plan::partitions::{self, Storeys};
use crate::hand_plan::{HandPlan, staircase};
use crate::house::House;
use crate::joinery::add_inner_joinery;
use crate::paint::Paint;
use crate::railing::add_railings;
use crate::span::Span;
use crate::stairs::NEAR_WALL;
use crate::walls::layout::Layout;

/// Metres behind the inner face within which a partition stands against a wall.
const AGAINST: Span = Span { from: -0.05, to: 0.0 };
/// Metres by which the cut of a door passes its partition, so that it leaves no film.
const OVERCUT: f64 = 0.002;

/// Checks it, and keeps the windows that are still to be spread off it.
pub fn place(house: &House, volumes: &[Volume], layouts: &mut [Layout]) -> Result<HandPlan, Error> {
    if !house.has_hand_plan() {
        return Ok(HandPlan::default());
    }
    let floors = floors_by_storey(volumes, layouts);
    let slab = volumes[0].slab_thickness();
    let storeys = Storeys { floors: &floors, height: house.height, headroom: house.height - slab };
    let partitions = partitions::place_all(&house.partitions, &storeys)?;
    // Stairs may also stand between posts.
    let with_open =
        |(storey, indoors): (u32, &Vec<Polygon>)| [indoors.clone(), open_floors(volumes, layouts, storey)].concat();
    let all_floors: Vec<Vec<Polygon>> = (0..).zip(&floors).map(with_open).collect();
    let storeys = Storeys { floors: &all_floors, ..storeys };
    let staircases = staircase::place_all(&house.staircases, &storeys, &partitions)?;

    for (volume, layout) in volumes.iter().zip(layouts).filter(|(volume, _)| volume.room().is_some()) {
        for piece in &partitions {
            let Some(storey) = layout.own_storey(piece.storey) else { continue };
            if let Some(opening) = piece.blocked_opening(layout, storey) {
                return Err(volume.blame(Error::Blocked { opening, partition: piece.partition }));
            }
            for run in &mut layout.runs {
                if let Some(taken) = run.stretch_beside(&piece.plan, AGAINST) {
                    run.taken_indoors.push((storey, taken));
                }
            }
        }
        for stairs in &staircases {
            let Some(storey) = layout.own_storey(stairs.storey) else { continue };
            for run in &mut layout.runs {
                if let Some(taken) =
                    run.stretch_beside(std::slice::from_ref(&stairs.outline), Span::new(-2.0 * NEAR_WALL, 0.0))
                {
                    run.taken_indoors.push((storey, taken));
                }
            }
        }
    }
    Ok(HandPlan { floors, partitions, staircases })
}

/// Adds its partitions, their joinery, its stairs and their railings. The wells are carved with the floors.
pub fn add_to(parts: &mut PartBuilders, plan: &HandPlan, volumes: &[Volume], layouts: &[Layout]) -> Result<(), Error> {
    let house = &volumes[0].house;
    if !plan.partitions.is_empty() {
        add_partitions(&mut parts.partitions, plan, volumes, layouts);
    }
    if let Some(joinery) = &house.joinery {
        for piece in &plan.partitions {
            add_inner_joinery(&mut parts.joinery, &mut parts.leaves, joinery, &piece.layout);
        }
    }
    let Some(slabs) = volumes[0].floors.as_ref().filter(|_| !plan.staircases.is_empty()) else { return Ok(()) };
    let mut rails = Vec::new();
    for stairs in &plan.staircases {
        stairs.add_to(&mut parts.stairs, &slabs.material)?;
        rails.extend(stairs.rails(&plan.walls_on(stairs.storey)));
        rails.extend(stairs.rails_round_well(&plan.walls_on(stairs.storey + 1), &plan.staircases));
    }
    add_railings(&mut parts.trim, &house.railings, &rails);
    Ok(())
}

/// Each reaches the ceiling of the volume that it is in, and ends at its inner face.
pub fn add_partitions(builder: &mut MeshBuilder, plan: &HandPlan, volumes: &[Volume], layouts: &[Layout]) {
    let mut carving = Carving::default();
    let paint = carving.paint(Paint::plain(&volumes[0].house.options.interior));
    let wall = Fill::solid(PartKind::Partitions, Faces::all(paint));
    let rooms: Vec<_> = volumes.iter().map(|volume| volume.room().map(|room| carving.region(room))).collect();
    for piece in &plan.partitions {
        for outline in &piece.plan {
            let region = carving.region(outline);
            for ((volume, layout), room) in volumes.iter().zip(layouts).zip(&rooms) {
                let (Some(room), Some(_)) = (room, layout.own_storey(piece.storey)) else { continue };
                let headroom = layout.storey_height - volume.slab_thickness();
                carving.add(Prism::level(region, piece.layout.base, piece.layout.base + headroom, wall).within(*room));
            }
        }
    }
    for piece in &plan.partitions {
        add_cuts(&mut carving, &piece.layout, OVERCUT);
    }
    carving.carve().add_part(builder, PartKind::Partitions);
}
