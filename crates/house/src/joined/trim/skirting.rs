//! A board round each floor: the floor, less itself made a little smaller, less the doorways.

use meshbuilder::MeshBuilder;
use polygon::Polygon;

use crate::hand_plan::HandPlan;
use crate::hull::convex_hull;
use crate::interior::description::Interior;
use crate::interior::partitions;
use crate::joined::storeys::united;
use crate::joined::volume::Volume;
use crate::slab::{SlabMaterials, add_slabs};
use crate::span::Span;
use crate::walls::bay::Bay;
use crate::walls::layout::Layout;

/// Metres: its height, and its thickness, which differs from how far a door's frame stands out.
const HEIGHT: f64 = 0.1;
const THICKNESS: f64 = 0.018;
/// Metres within which two floors are level, and to which a board's outline is simplified.
const LEVEL: f64 = 0.01;
const NOISE: f64 = 0.002;

pub fn add_to(
    builder: &mut MeshBuilder,
    volumes: &[Volume],
    layouts: &[Layout],
    interior: Option<&Interior>,
    hand_plan: &HandPlan,
) {
    let mut levels: Vec<f64> = volumes.iter().flat_map(floor_levels).collect();
    levels.sort_by(f64::total_cmp);
    levels.dedup_by(|a, b| (*a - *b).abs() < LEVEL);
    for level in levels {
        let is_floored = |volume: &&Volume| floor_levels(volume).any(|own| (own - level).abs() < LEVEL);
        let wanted =
            |volume: &&Volume| is_floored(volume) && volume.house.trim.as_ref().is_some_and(|trim| trim.skirting);
        let Some(trim) = volumes.iter().filter(wanted).find_map(|volume| volume.house.trim.as_ref()) else { continue };

        let present = || volumes.iter().filter(|volume| volume.heights.holds(level + LEVEL));
        let rooms = united(&present().filter_map(Volume::room).collect::<Vec<_>>());
        let mut gaps: Vec<Polygon> =
            present().filter(|volume| !wanted(volume)).filter_map(Volume::room).cloned().collect();
        for layout in layouts.iter().chain(hand_plan.partitions.iter().map(|piece| &piece.layout)) {
            add_doorways(&mut gaps, layout, level);
        }
        let storey = (level / layouts[0].storey_height).round() as u32;
        let is_planned = (level - f64::from(storey) * layouts[0].storey_height).abs() < LEVEL;
        let walls = if is_planned { inner_walls(storey, interior, hand_plan, &mut gaps) } else { Vec::new() };

        for floor in rooms.iter().flat_map(|room| room.difference(&walls)) {
            let boards = floor.difference(floor.offset(-THICKNESS).iter().chain(&gaps));
            let boards: Vec<Polygon> = boards.iter().flat_map(|board| board.loosened(NOISE)).collect();
            add_slabs(
                builder,
                &boards,
                Span::new(level, level + HEIGHT),
                SlabMaterials { top: &trim.wood, body: &trim.wood },
            );
        }
    }
}

/// The heights of the floors that a volume has.
fn floor_levels(volume: &Volume) -> impl Iterator<Item = f64> {
    let count = match (volume.room(), &volume.floors) {
        (None, _) => 0,
        (Some(_), Some(_)) => volume.house.options.storeys,
        (Some(_), None) => u32::from(volume.is_on_ground() && volume.house.foundation.is_some()),
    };
    (0..count).map(|storey| volume.heights.from + f64::from(storey) * volume.house.height)
}

fn add_doorways(gaps: &mut Vec<Polygon>, layout: &Layout, level: f64) {
    for run in &layout.runs {
        for hole in layout.holes_of(run) {
            if layout.base + hole.low.y < level + HEIGHT && layout.base + hole.high.y > level {
                let bay = Bay::new(run, hole, layout.ply);
                gaps.extend(convex_hull(bay.corners(bay.hole.span(), bay.depth().widened(3.0 * THICKNESS))));
            }
        }
    }
}

/// The partitions of a storey. Their doorways, and the stairwells, are added to `gaps`.
fn inner_walls(
    storey: u32,
    interior: Option<&Interior>,
    hand_plan: &HandPlan,
    gaps: &mut Vec<Polygon>,
) -> Vec<Polygon> {
    for stairs in hand_plan.staircases.iter().filter(|stairs| stairs.storey + 1 == storey) {
        gaps.push(stairs.outline.clone());
    }
    let Some((interior, level)) = interior.and_then(|interior| Some((interior, interior.levels.get(storey as usize)?)))
    else {
        let pieces = hand_plan.partitions.iter().filter(|piece| piece.storey == storey);
        return pieces.flat_map(|piece| piece.plan.clone()).collect();
    };
    gaps.extend(partitions::gaps(level, interior.thickness + 2.0 * THICKNESS));
    if let Some(stairs) = interior.stairs
        && (1..interior.storeys_reached()).contains(&storey)
    {
        gaps.push(stairs.hole(0.0));
    }
    partitions::strips(level, interior.thickness)
}
