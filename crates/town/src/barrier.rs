//! Fences, walls and hedges from a map's `barrier` lines.

use std::ops::RangeInclusive;

use fence::Fence;
use footprint::{Barrier, Tags};
use glam::{DAffine3, DVec2, DVec3, dvec2};
use meshbuilder::{Lod, Material, MeshBuilder, Object, Part, PartKind, from_plan, to_plan};
use polygon::{Segment, ring};
use rayon::prelude::*;
use terrain::LocalGround;

use crate::description::BuildOptions;
use crate::gates::between_gates;
use crate::labels::labels;
use crate::palette::Palette;
use crate::warning::{Note, Report};

/// Metres within which two points of a line are one: posts any nearer would collide.
const SHORTEST_RUN: f64 = 0.25;
/// Metres beyond which a line is no garden's fence, and would swamp the town.
const LONGEST_LINE: f64 = 20_000.0;
/// Metres that a barrier can be believed to be high, thick, and above the ground.
const CREDIBLE_HEIGHTS: RangeInclusive<f64> = 0.1..=30.0;
const CREDIBLE_WIDTHS: RangeInclusive<f64> = 0.02..=20.0;
const CREDIBLE_LIFTS: RangeInclusive<f64> = 0.0..=1000.0;

/// A fence's usual measures in metres.
const FENCE_HEIGHT: f64 = 1.2;
const POST_WIDTH: f64 = 0.1;
const POST_SPACING: f64 = 2.5;
/// Metres that such a post reaches below what it stands on.
const POST_FOOT: f64 = 0.2;

/// Metres through a wall.
const USUAL_THICKNESS: f64 = 0.3;
/// On a terrain, a wall follows the ground in blocks of at most this many metres.
const BLOCK_LENGTH: f64 = 3.0;
/// Metres by which blocks that follow each other differ in size, so that their faces do not coincide.
const BLOCK_STEP: f64 = 0.004;
/// How much longer a block is than its stretch, as a share of its thickness. That closes the bends.
const BLOCK_OVERLAP: f64 = 0.6;
/// Metres that a block reaches into level ground, and into a terrain, which may sag under it.
const SUNK_ON_LEVEL: f64 = 0.05;
const SUNK_ON_TERRAIN: f64 = 0.5;
/// Metres by which a wall's collider may stray from it.
const COLLIDER_STRAY: f64 = 0.1;
/// This bounds the work of finding a straight stretch.
const MOST_BLOCKS_AS_ONE: usize = 64;

/// The cross-section of a wall or hedge.
#[derive(Clone, Copy)]
struct Section<'a> {
    thickness: f64,
    height: f64,
    material: &'a Material,
}

/// What a barrier's tags say of its size, in metres.
struct Measures {
    /// From the ground up to where it starts, as on a roof or a bridge.
    lift: f64,
    /// From there to its top.
    height: Option<f64>,
    width: Option<f64>,
}

impl Measures {
    fn read(tags: &Tags, notes: &mut Vec<Note>) -> Self {
        let mut read = |key: &str, credible: RangeInclusive<f64>| {
            tags.get(key)?;
            let value = tags.length(key).ok().flatten().filter(|value| credible.contains(value));
            if value.is_none() {
                notes.push(Note::UnusableTag { key: key.into() });
            }
            value
        };
        let lift = read("min_height", CREDIBLE_LIFTS).unwrap_or(0.0);
        let top = read("height", lift + CREDIBLE_HEIGHTS.start()..=lift + CREDIBLE_HEIGHTS.end());
        let width = read("width", CREDIBLE_WIDTHS).or_else(|| read("thickness", CREDIBLE_WIDTHS));
        Self { lift, height: top.map(|top| top - lift), width }
    }

    /// In the air there is no ground to sink posts into, so their feet are part of the fence's height.
    fn allow_for_feet(&mut self) {
        let height = self.height.unwrap_or(FENCE_HEIGHT);
        if height > 2.0 * POST_FOOT {
            self.lift += POST_FOOT;
            self.height = Some(height - POST_FOOT);
        }
    }
}

/// What a barrier stands on, with heights that count from the barrier's own origin.
struct Footing<'a> {
    ground: LocalGround<'a>,
    /// The height of the ground at that origin.
    level: f64,
    lift: f64,
}

impl Footing<'_> {
    fn height(&self, point: DVec2) -> f64 {
        self.ground.height(point) - self.level
    }

    /// Metres that a wall reaches below it.
    fn sunk(&self) -> f64 {
        if self.lift > 0.0 {
            0.0
        } else if self.ground.has_terrain() {
            SUNK_ON_TERRAIN
        } else {
            SUNK_ON_LEVEL
        }
    }
}

/// Each barrier that can be built, with what `keep` takes from its object.
pub fn build_all<'a, T: Send>(
    barriers: &'a [Barrier],
    palette: &Palette,
    options: &BuildOptions,
    report: &mut Report,
    keep: impl Fn(Object) -> T + Sync,
) -> Vec<(&'a Barrier, T)> {
    let build_one = |barrier: &Barrier| {
        let mut notes = Vec::new();
        (build(barrier, palette, options, &mut notes).map(&keep), notes)
    };
    let results: Vec<_> = barriers.par_iter().map(build_one).collect();
    let mut built = Vec::new();
    for (barrier, (result, notes)) in barriers.iter().zip(results) {
        match result {
            Ok(kept) => {
                built.push((barrier, kept));
                for note in notes {
                    report.note(&barrier.id, note);
                }
            }
            Err(note) => report.note(&barrier.id, note),
        }
    }
    built
}

/// An object without a name, or why there is none.
pub fn build(
    barrier: &Barrier,
    palette: &Palette,
    options: &BuildOptions,
    notes: &mut Vec<Note>,
) -> Result<Object, Note> {
    let town_ground = options.ground;
    let (low, high) = ring::bounds(&barrier.line);
    let origin = low.midpoint(high).round();
    let ground = town_ground.moved_to(origin);
    let kind = barrier.tags.get("barrier").unwrap_or_default().to_lowercase();
    let is_fence = matches!(kind.as_str(), "fence" | "railing" | "guard_rail" | "handrail");
    let mut measures = Measures::read(&barrier.tags, notes);
    if is_fence && measures.lift > 0.0 {
        measures.allow_for_feet();
    }
    let footing = Footing { ground, level: ground.height(DVec2::ZERO), lift: measures.lift };

    let mut lines = Vec::new();
    // A wall's end blocks reach past their line, and must not narrow its gates.
    let overshoot = BLOCK_OVERLAP / 2.0 * measures.width.unwrap_or(USUAL_THICKNESS);
    // What is in the air, as a bridge's railing is, passes over roads.
    let crossings = if measures.lift > 0.0 { vec![] } else { town_ground.road_crossings(|| barrier.line.clone()) };
    for line in between_gates(barrier, &crossings, overshoot) {
        if let Some(line) = Line::new(&line, origin) {
            lines.push(line);
        }
    }
    if lines.is_empty() || runs(&barrier.line).map(Segment::length).sum::<f64>() > LONGEST_LINE {
        return Err(Note::BarrierLength);
    }

    let mut colliders = Vec::new();
    let parts = if is_fence {
        let describe = |line| describe_fence(line, measures.height, &barrier.tags, palette);
        let fences: Vec<Fence> = lines.into_iter().map(describe).collect();
        if options.variant.colliders {
            colliders.push(fence_collider(&fences, &footing).ok_or(Note::NoFence)?);
        }
        fence_parts(fences.into_iter(), &footing, options.variant.lod).ok_or(Note::NoFence)?
    } else {
        let mut section = usual_section(&kind, palette).ok_or(Note::BarrierKind)?;
        section.height = measures.height.unwrap_or(section.height);
        section.thickness = measures.width.unwrap_or(section.thickness);
        let mut builder = MeshBuilder::new();
        for line in &lines {
            let on_terrain = footing.ground.has_terrain();
            add_wall(&mut builder, runs(&line.points).flat_map(|run| blocks(run, on_terrain)), section, &footing);
        }
        if options.variant.colliders {
            colliders.push(wall_collider(&lines, section, &footing));
        }
        vec![Part::new(PartKind::Walls, builder.build())]
    };
    let mut object = ground.place("", footing.level + footing.lift, parts);
    object.tags = labels(barrier.id.clone(), barrier.tags.clone(), notes);
    object.colliders = colliders;
    Ok(object)
}

/// A stretch of a barrier on its own plan.
struct Line {
    points: Vec<DVec2>,
    is_ring: bool,
}

impl Line {
    /// `None` if it is too short.
    fn new(points: &[DVec2], origin: DVec2) -> Option<Self> {
        let mut points: Vec<DVec2> = points.iter().map(|&point| point - origin).collect();
        let was_ring = points.len() > 3 && points.first() == points.last();
        points.dedup_by(|next, kept| next.distance(*kept) < SHORTEST_RUN);
        // A small ring may have lost corners, and be one no more.
        let is_ring = was_ring && points.len() > 3;
        if points.len() < 2 { None } else { Some(Self { points, is_ring }) }
    }
}

fn runs(line: &[DVec2]) -> impl Iterator<Item = Segment> {
    line.array_windows().map(|&[from, to]| Segment::new(from, to))
}

fn usual_section<'a>(kind: &str, palette: &'a Palette) -> Option<Section<'a>> {
    match kind {
        "wall" | "city_wall" => {
            Some(Section { thickness: USUAL_THICKNESS, height: 1.8, material: &palette.boundary_wall })
        }
        "retaining_wall" => Some(Section { thickness: USUAL_THICKNESS, height: 0.8, material: &palette.boundary_wall }),
        "hedge" => Some(Section { thickness: 0.7, height: 1.4, material: &palette.hedge }),
        _ => None,
    }
}

fn describe_fence(line: Line, height: Option<f64>, tags: &Tags, palette: &Palette) -> Fence {
    let Line { mut points, is_ring } = line;
    if is_ring && points[0].distance(points[points.len() - 1]) < SHORTEST_RUN {
        points.pop();
    }
    let mut fence = Fence::along(points);
    fence.closed = is_ring;
    fence.spacing = POST_SPACING;
    fence.material = palette.fence.clone();
    fence.post.height = height.unwrap_or(FENCE_HEIGHT);
    fence.post.width = POST_WIDTH;

    let fence_type = tags.get("fence_type").unwrap_or_default();
    let is_wire = ["wire", "chain_link", "electric"].iter().any(|word| fence_type.contains(word));
    fence.with_style(if is_wire { fence::Style::Wire } else { fence::Style::Rail })
}

/// `None` if one of the fences cannot be built.
fn fence_parts(fences: impl Iterator<Item = Fence>, footing: &Footing, lod: Lod) -> Option<Vec<Part>> {
    let mut posts = MeshBuilder::new();
    let mut rails = MeshBuilder::new();
    for fence in fences {
        let built = fence.build_at(lod, |x, y| footing.height(dvec2(x, y))).ok()?;
        posts.append(&built.posts, DAffine3::IDENTITY);
        rails.append(&built.rails, DAffine3::IDENTITY);
    }
    Some(vec![Part::new(PartKind::Posts, posts.build()), Part::new(PartKind::Rails, rails.build())])
}

fn fence_collider(fences: &[Fence], footing: &Footing) -> Option<Part> {
    let mut slabs = MeshBuilder::new();
    for fence in fences {
        slabs.append(&fence.collider(|x, y| footing.height(dvec2(x, y))).ok()?, DAffine3::IDENTITY);
    }
    Some(Part::new(PartKind::Rails, slabs.build()))
}

/// One block for each stretch that is straight, on the plan and in height.
fn wall_collider(lines: &[Line], section: Section, footing: &Footing) -> Part {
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
