//! The walls between rooms, and the doors in them.
//!
//! Partitions meet at any angle, so they are united on the plan and raised as one slab. A doorway is
//! a gap through their whole height, with a lintel put back over it.

use glam::{DVec2, dvec2};
use meshbuilder::{Material, MeshBuilder, from_plan};
use polygon::{Polygon, Segment};

use super::description::{InnerDoor, Interior, Level};
use crate::error::{Error, OpeningId, WallId};
use crate::joinery::description::Joinery;
use crate::joinery::door::{Door, Hinge};
use crate::joinery::leaves::Leaves;
use crate::joinery::{INNER_FRAME_PROUD, WIDEST_INNER_FRAME};
use crate::local::LocalBuilder;
use crate::opening::Opening;
use crate::slab::{SlabMaterials, add_slabs};
use crate::span::Span;
use crate::walls::hole::Hole;
use crate::walls::layout::Layout;

/// Metres: the height of a doorway, and the lintel that it leaves under a low ceiling.
const DOOR_HEIGHT: f64 = 2.05;
const LEAST_LINTEL: f64 = 0.01;
/// A partition no longer than this many metres has no direction to speak of, and is left out.
const SHORTEST: f64 = 1e-3;
/// Metres by which the gap of a doorway passes both faces of its partition, so that it leaves no film.
const OVERCUT: f64 = 0.01;

/// Each partition of a storey on the plan. It passes its ends by half its thickness, which fills the
/// corners where two meet.
pub fn strips(level: &Level, thickness: f64) -> Vec<Polygon> {
    let lines = level.partitions.iter().filter(|line| line.length() > SHORTEST);
    lines.map(|&line| rectangle_round(line, thickness / 2.0, thickness / 2.0)).collect()
}

/// Each doorway of a storey on the plan.
pub fn gaps(level: &Level, thickness: f64) -> Vec<Polygon> {
    level.doors.iter().map(|door| rectangle_round(door.line, 0.0, thickness / 2.0 + OVERCUT)).collect()
}

/// The partitions of a storey on the plan, less their doorways.
pub fn footprint(level: &Level, thickness: f64, inside: &Polygon) -> Vec<Polygon> {
    let gaps = gaps(level, thickness);
    let united = Polygon::union(&strips(level, thickness));
    let indoors = united.iter().flat_map(|walls| walls.intersection(inside));
    indoors.flat_map(|walls| walls.difference(&gaps)).collect()
}

/// Adds the partitions of all storeys. `headroom` is the height from floor to ceiling.
pub fn add_partitions(
    builder: &mut MeshBuilder,
    interior: &Interior,
    layout: &Layout,
    headroom: f64,
    material: &Material,
) -> Result<(), Error> {
    let inside = layout.inside()?;
    let materials = SlabMaterials { top: material, body: material };
    let depth = Span::around(0.0, interior.thickness / 2.0);
    for (storey, level) in (0..).zip(&interior.levels) {
        let floor = layout.floor_level(storey);
        let outlines = footprint(level, interior.thickness, &inside);
        add_slabs(builder, &outlines, Span::new(floor, floor + headroom), materials);
        for door in &level.doors {
            let lintel_low = dvec2(0.0, door_height(headroom));
            let lintel_high = dvec2(door.line.length(), headroom);
            at_doorway(builder, door, floor).block(material, lintel_low, lintel_high, depth);
        }
    }
    Ok(())
}

/// Adds a frame and leaves to each doorway: lighter than an outer door's, and all in the frames' colour.
pub fn add_doors(
    builder: &mut MeshBuilder,
    leaves: &mut Leaves,
    interior: &Interior,
    storey_height: f64,
    headroom: f64,
    joinery: &Joinery,
) {
    let joinery = &Joinery { frame: joinery.frame.min(WIDEST_INNER_FRAME), ..joinery.clone() };
    let depth = Span::around(0.0, interior.thickness / 2.0).widened(INNER_FRAME_PROUD);
    for (storey, level) in (0..).zip(&interior.levels) {
        for door in &level.doors {
            let hole = &doorway_hole(door.line.length(), door_height(headroom));
            let hinge = if door.hinged_at_end { Hinge::Right } else { Hinge::Left };
            let mut wall = at_doorway(builder, door, storey_height * f64::from(storey));
            Door { joinery, hole, depth, hinge, material: &joinery.material }.add_to(&mut wall, leaves);
        }
    }
}

pub fn door_height(headroom: f64) -> f64 {
    DOOR_HEIGHT.min(headroom - LEAST_LINTEL)
}

/// Draws from the foot of a doorway's start, with z measured from the partition's centre line.
fn at_doorway<'a>(builder: &'a mut MeshBuilder, door: &InnerDoor, floor: f64) -> LocalBuilder<'a> {
    LocalBuilder::new(builder, from_plan(door.line.from, floor), door.line.direction())
}

fn doorway_hole(width: f64, height: f64) -> Hole {
    // It is in no outer wall, but a door never looks at its id.
    let id = OpeningId { wall: WallId::outer(0), index: 0 };
    Hole::rectangle(id, Opening::door(0.0, width, height), DVec2::ZERO, dvec2(width, height))
}

/// A rectangle that reaches some metres past the ends of a line, and to its sides.
fn rectangle_round(line: Segment, past_ends: f64, to_sides: f64) -> Polygon {
    let reach = dvec2(past_ends, to_sides);
    let along_x = Polygon::rectangle(-reach, reach + DVec2::X * line.length());
    along_x.transformed(|point| line.from + line.direction().rotate(point))
}
