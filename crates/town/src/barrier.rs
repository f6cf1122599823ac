//! Fences, walls and hedges from a map's `barrier` lines.

use fence::Fence;
use footprint::{Barrier, Tags};
use glam::{DVec2, DVec3, dvec2};
use meshbuilder::{Material, MeshBuilder, Object, Part, PartKind, from_plan};
use polygon::{Segment, ring};
use rayon::prelude::*;
use terrain::LocalGround;

use crate::labels::labels;
use crate::palette::Palette;
use crate::warning::{Note, Report};

/// Metres within which two points of a line are one: posts any nearer would collide.
const SHORTEST_RUN: f64 = 0.25;
/// Metres beyond which a line is no garden's fence, and would swamp the town.
const LONGEST_LINE: f64 = 20_000.0;
/// Metres of height that a barrier can be believed to have.
const CREDIBLE_HEIGHTS: std::ops::RangeInclusive<f64> = 0.1..=30.0;

/// A fence's usual measures in metres.
const FENCE_HEIGHT: f64 = 1.2;
const POST_WIDTH: f64 = 0.1;
const POST_SPACING: f64 = 2.5;

/// On a terrain, a wall follows the ground in blocks of at most this many metres.
const BLOCK_LENGTH: f64 = 3.0;
/// Metres by which blocks that follow each other differ in size, so that their faces do not coincide.
const BLOCK_STEP: f64 = 0.004;
/// How much longer a block is than its stretch, as a share of its thickness. That closes the bends.
const BLOCK_OVERLAP: f64 = 0.6;
/// Metres that a block reaches into level ground, and into a terrain, which may sag under it.
const SUNK_ON_LEVEL: f64 = 0.05;
const SUNK_ON_TERRAIN: f64 = 0.5;

/// The cross-section of a wall or hedge.
#[derive(Clone, Copy)]
struct Section<'a> {
    thickness: f64,
    height: f64,
    material: &'a Material,
}

/// The ground under a barrier, with heights that count from the barrier's own origin.
struct Footing<'a> {
    ground: LocalGround<'a>,
    elevation: f64,
}

impl Footing<'_> {
    fn height(&self, point: DVec2) -> f64 {
        self.ground.height(point) - self.elevation
    }
}

/// Objects named `town_barrier_0`, `town_barrier_1`, …
pub fn build_all(
    town_name: &str,
    barriers: Vec<Barrier>,
    palette: &Palette,
    ground: LocalGround,
    report: &mut Report,
) -> Vec<Object> {
    let results: Vec<_> = barriers.par_iter().map(|barrier| build(barrier, palette, ground)).collect();
    let mut objects = Vec::new();
    for (barrier, result) in barriers.into_iter().zip(results) {
        let mut object = match result {
            Ok(object) => object,
            Err(note) => {
                report.note(&barrier.id, note);
                continue;
            }
        };
        if barrier.tags.get("height").is_some() && tagged_height(&barrier.tags).is_none() {
            report.note(&barrier.id, Note::UnusableTag { key: "height".into() });
        }
        object.name = format!("{town_name}_barrier_{}", objects.len());
        object.tags = labels(barrier.id, barrier.tags, &[]);
        objects.push(object);
    }
    objects
}

fn tagged_height(tags: &Tags) -> Option<f64> {
    let height = tags.length("height").ok()??;
    if CREDIBLE_HEIGHTS.contains(&height) { Some(height) } else { None }
}

/// An object without a name, or why there is none.
fn build(barrier: &Barrier, palette: &Palette, town_ground: LocalGround) -> Result<Object, Note> {
    let (low, high) = ring::bounds(&barrier.line);
    let origin = low.midpoint(high).round();
    let ground = town_ground.moved_to(origin);
    let footing = Footing { ground, elevation: ground.height(DVec2::ZERO) };

    let mut line: Vec<DVec2> = barrier.line.iter().map(|&point| point - origin).collect();
    let is_ring = line.len() > 3 && line.first() == line.last();
    line.dedup_by(|next, kept| next.distance(*kept) < SHORTEST_RUN);
    if line.len() < 2 || runs(&line).map(Segment::length).sum::<f64>() > LONGEST_LINE {
        return Err(Note::BarrierLength);
    }

    let kind = barrier.tags.get("barrier").unwrap_or_default().to_lowercase();
    let parts = if matches!(kind.as_str(), "fence" | "railing" | "guard_rail" | "handrail") {
        let fence = describe_fence(line, is_ring, &barrier.tags, palette);
        let built = fence.build(|x, y| footing.height(dvec2(x, y))).map_err(|_| Note::NoFence)?;
        vec![Part::new(PartKind::Posts, built.posts), Part::new(PartKind::Rails, built.rails)]
    } else {
        let mut section = usual_section(&kind, palette).ok_or(Note::BarrierKind)?;
        if let Some(height) = tagged_height(&barrier.tags) {
            section.height = height;
        }
        vec![wall(&line, section, &footing)]
    };
    Ok(ground.place("", footing.elevation, parts))
}

fn runs(line: &[DVec2]) -> impl Iterator<Item = Segment> {
    line.array_windows().map(|&[from, to]| Segment::new(from, to))
}

fn usual_section<'a>(kind: &str, palette: &'a Palette) -> Option<Section<'a>> {
    match kind {
        "wall" | "city_wall" => Some(Section { thickness: 0.3, height: 1.8, material: &palette.boundary_wall }),
        "retaining_wall" => Some(Section { thickness: 0.3, height: 0.8, material: &palette.boundary_wall }),
        "hedge" => Some(Section { thickness: 0.7, height: 1.4, material: &palette.hedge }),
        _ => None,
    }
}

fn describe_fence(mut line: Vec<DVec2>, is_ring: bool, tags: &Tags, palette: &Palette) -> Fence {
    // A small ring may have lost corners, and be one no more.
    let closed = is_ring && line.len() > 3;
    if closed && line[0].distance(line[line.len() - 1]) < SHORTEST_RUN {
        line.pop();
    }
    let mut fence = Fence::along(line);
    fence.closed = closed;
    fence.spacing = POST_SPACING;
    fence.material = palette.fence.clone();
    fence.post.height = tagged_height(tags).unwrap_or(FENCE_HEIGHT);
    fence.post.width = POST_WIDTH;

    let fence_type = tags.get("fence_type").unwrap_or_default();
    let is_wire = ["wire", "chain_link", "electric"].iter().any(|word| fence_type.contains(word));
    fence.with_style(if is_wire { fence::Style::Wire } else { fence::Style::Rail })
}

/// A chain of blocks, which overlap at their joints.
fn wall(line: &[DVec2], section: Section, footing: &Footing) -> Part {
    let on_terrain = footing.ground.has_terrain();
    let sunk = DVec3::Y * if on_terrain { SUNK_ON_TERRAIN } else { SUNK_ON_LEVEL };
    let mut builder = MeshBuilder::new();
    builder.material(section.material);
    for (index, stretch) in runs(line).flat_map(|run| blocks(run, on_terrain)).enumerate() {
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
    Part::new(PartKind::Walls, builder.build())
}

/// The stretches of a run that get a block each.
fn blocks(run: Segment, on_terrain: bool) -> impl Iterator<Item = Segment> {
    let count = if on_terrain { (run.length() / BLOCK_LENGTH).ceil() } else { 1.0 };
    let joint = move |index: u32| run.from.lerp(run.to, f64::from(index) / count);
    (0..count as u32).map(move |index| Segment::new(joint(index), joint(index + 1)))
}
