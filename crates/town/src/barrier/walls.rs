//! Walls and hedges: chains of blocks that follow the ground.

use glam::DVec3;
use meshbuilder::{Material, MeshBuilder, Part, PartKind, from_plan, to_plan};
use polygon::Segment;

use super::line::{Footing, Line, runs};
use crate::palette::Palette;

/// Metres through a wall.
pub const USUAL_THICKNESS: f64 = 0.3;
/// On a terrain, a wall follows the ground in blocks of at most this many metres.
const BLOCK_LENGTH: f64 = 3.0;
/// Metres by which blocks that follow each other differ in size, so that their faces do not coincide.
const BLOCK_STEP: f64 = 0.004;
/// How much longer a block is than its stretch, as a share of its thickness. That closes the bends.
pub const BLOCK_OVERLAP: f64 = 0.6;
/// Metres by which a wall's collider may stray from it.
const COLLIDER_STRAY: f64 = 0.1;
/// This bounds the work of finding a straight stretch.
const MOST_BLOCKS_AS_ONE: usize = 64;

/// The cross-section of a wall or hedge.
#[derive(Clone, Copy)]
pub struct Section<'a> {
    pub thickness: f64,
    pub height: f64,
    pub material: &'a Material,
}

pub fn usual_section<'a>(kind: &str, palette: &'a Palette) -> Option<Section<'a>> {
    match kind {
        "wall" | "city_wall" => {
            Some(Section { thickness: USUAL_THICKNESS, height: 1.8, material: &palette.boundary_wall })
        }
        "retaining_wall" => Some(Section { thickness: USUAL_THICKNESS, height: 0.8, material: &palette.boundary_wall }),
        "hedge" => Some(Section { thickness: 0.7, height: 1.4, material: &palette.hedge }),
        _ => None,
    }
}

pub fn part(lines: &[Line], section: Section, footing: &Footing) -> Part {
    let mut builder = MeshBuilder::new();
    let on_terrain = footing.ground.has_terrain();
    for line in lines {
        add_wall(&mut builder, runs(&line.points).flat_map(|run| blocks(run, on_terrain)), section, footing);
    }
    Part::new(PartKind::Walls, builder.build())
}

/// One block for each stretch that is straight, on the plan and in height.
pub fn collider(lines: &[Line], section: Section, footing: &Footing) -> Part {
    let mut builder = MeshBuilder::new();
    for line in lines {
        let stretches = runs(&line.points).flat_map(|run| blocks(run, footing.ground.has_terrain()));
        let joints = line.points[..1].iter().copied().chain(stretches.map(|stretch| stretch.to));
        let feet: Vec<DVec3> = joints.map(|joint| from_plan(joint, footing.height(joint))).collect();
        let mut kept = vec![line.points[0]];
        let mut first = 0;
        for end in 1..feet.len() {
            if end + 1 == feet.len() || end - first == MOST_BLOCKS_AS_ONE || !is_straight(&feet[first..=end + 1]) {
                kept.push(to_plan(feet[end]));
                first = end;
            }
        }
        add_wall(&mut builder, runs(&kept), section, footing);
    }
    Part::new(PartKind::Walls, builder.build())
}

/// Whether some points are all near the way from the first to the last.
fn is_straight(points: &[DVec3]) -> bool {
    let way = points[points.len() - 1] - points[0];
    points.iter().all(|&point| {
        let share = (point - points[0]).dot(way) / way.length_squared();
        point.distance(points[0] + way * share.clamp(0.0, 1.0)) <= COLLIDER_STRAY
    })
}

/// Adds a chain of blocks, which overlap at their joints.
fn add_wall(builder: &mut MeshBuilder, stretches: impl Iterator<Item = Segment>, section: Section, footing: &Footing) {
    let sunk = DVec3::Y * footing.sunk();
    builder.material(section.material);
    for (index, stretch) in stretches.enumerate() {
        // Three sizes, so that the blocks on both sides of a short one differ too.
        let shrink = BLOCK_STEP * (index % 3) as f64;
        let thickness = section.thickness - shrink;
        let from = from_plan(stretch.from, footing.height(stretch.from));
        let to = from_plan(stretch.to, footing.height(stretch.to));

        let along = (to - from) * (1.0 + BLOCK_OVERLAP * thickness / stretch.length());
        let across = from_plan(stretch.direction().perp() * thickness, 0.0);
        let up = sunk + DVec3::Y * (section.height - shrink);
        builder.cuboid(from.midpoint(to) - (along + across) / 2.0 - sunk, along, across, up);
    }
}

/// The stretches of a run that get a block each.
fn blocks(run: Segment, on_terrain: bool) -> impl Iterator<Item = Segment> {
    let count = if on_terrain { (run.length() / BLOCK_LENGTH).ceil() } else { 1.0 };
    let joint = move |index: u32| run.from.lerp(run.to, f64::from(index) / count);
    (0..count as u32).map(move |index| Segment::new(joint(index), joint(index + 1)))
}
