//! Fences, walls and hedges from a map's `barrier` lines.

use fence::{Fence, Style};
use footprint::Barrier;
use glam::{DVec2, DVec3, dvec2};
use meshbuilder::{Color, Material, MeshBuilder, Object, Part, PartKind, from_plan};
use polygon::{Segment, ring};
use rayon::prelude::*;

use super::summary::Summary;
use super::{Detail, building};
use crate::ground::Plot;
use crate::item::Site;
use crate::schema::Context;

/// On a terrain, a wall follows the ground in pieces of at most this many metres.
const PIECE: f64 = 3.0;
/// Metres beyond which a line is no garden's fence, and would swamp the town.
const LONGEST: f64 = 20_000.0;

#[derive(PartialEq)]
pub struct Materials {
    wood: Material,
    stone: Material,
    hedge: Material,
}

impl Materials {
    pub fn new(context: &Context, detail: Detail) -> Self {
        let stone = context.material(if detail == Detail::Solid { "concrete" } else { "stone" });
        Self { wood: context.material("wood"), stone, hedge: Material::new("hedge", Color::hex(0x4d6b3a)) }
    }
}

/// Objects named `town_barrier_0`, `town_barrier_1`, …
pub fn build_all(barriers: Vec<Barrier>, materials: &Materials, plot: &Plot, summary: &mut Summary) -> Vec<Object> {
    let built: Vec<_> = barriers.par_iter().map(|barrier| build(barrier, materials, plot)).collect();
    let mut objects = vec![];
    for (Barrier { id, tags, .. }, result) in barriers.into_iter().zip(built) {
        match result {
            Ok((mut object, odd_height)) => {
                if odd_height {
                    summary.add("built without an unusable `height`".into(), id.clone());
                }
                (object.name, object.tags) =
                    (format!("{}_barrier_{}", plot.name, objects.len()), building::tags(id, tags));
                objects.push(object);
            }
            Err(reason) => summary.add(format!("skipped, as {reason}"), id),
        }
    }
    objects
}

/// The object, and whether its `height` had to be ignored.
fn build(barrier: &Barrier, materials: &Materials, town: &Plot) -> Result<(Object, bool), &'static str> {
    let (low, high) = ring::bounds(&barrier.line);
    let origin = low.midpoint(high).round();
    let plot = Plot { site: town.site.then(Site { at: origin, ..Site::default() }), ..*town };
    let elevation = plot.height(DVec2::ZERO);
    let ground = |point: DVec2| plot.height(point) - elevation;
    let mut line: Vec<DVec2> = barrier.line.iter().map(|&point| point - origin).collect();
    let closed = line.len() > 3 && line.first() == line.last();
    line.dedup_by(|next, kept| next.distance(*kept) < 0.25);
    if line.len() < 2 || line.windows(2).map(|pair| pair[0].distance(pair[1])).sum::<f64>() > LONGEST {
        return Err("the barrier is under 0.25 m or over 20 km long");
    }

    let height = barrier.tags.length("height").ok().flatten().filter(|height| (0.1..=30.0).contains(height));
    let parts = match barrier.tags.get("barrier").unwrap_or_default().to_lowercase().as_str() {
        "wall" | "city_wall" => {
            vec![wall(&line, dvec2(0.3, height.unwrap_or(1.8)), &materials.stone, &plot, elevation)]
        }
        "retaining_wall" => {
            vec![wall(&line, dvec2(0.3, height.unwrap_or(0.8)), &materials.stone, &plot, elevation)]
        }
        "hedge" => {
            vec![wall(&line, dvec2(0.7, height.unwrap_or(1.4)), &materials.hedge, &plot, elevation)]
        }
        "fence" | "railing" | "guard_rail" | "handrail" => {
            let closed = closed && line.len() > 3;
            line.truncate(line.len() - usize::from(closed && line[0].distance(line[line.len() - 1]) < 0.25));
            let mut fence = Fence::along(line);
            (fence.closed, fence.spacing, fence.material) = (closed, 2.5, materials.wood.clone());
            (fence.post.height, fence.post.width) = (height.unwrap_or(1.2), 0.1);
            let is_wire = barrier
                .tags
                .get("fence_type")
                .is_some_and(|kind| ["wire", "chain_link", "electric"].iter().any(|wire| kind.contains(wire)));
            let built =
                fence.with_style(if is_wire { Style::Wire } else { Style::Rail }).build(|x, y| ground(dvec2(x, y)));
            let built = built.map_err(|_| "no fence can follow the line")?;
            vec![Part::new(PartKind::Posts, built.posts), Part::new(PartKind::Rails, built.rails)]
        }
        _ => return Err("the barrier is no fence, wall or hedge"),
    };
    Ok((plot.object(elevation, parts), height.is_none() && barrier.tags.get("height").is_some()))
}

/// A chain of blocks of a thickness and height, which overlap at their joints.
fn wall(line: &[DVec2], size: DVec2, material: &Material, plot: &Plot, elevation: f64) -> Part {
    let mut builder = MeshBuilder::new();
    builder.material(material);
    let pieces = |pair: &[DVec2]| {
        let (from, to) = (pair[0], pair[1]);
        let count = if plot.ground.0.is_empty() { 1.0 } else { (from.distance(to) / PIECE).ceil() };
        (0..count as u32).map(move |index| {
            Segment::new(from.lerp(to, f64::from(index) / count), from.lerp(to, f64::from(index + 1) / count))
        })
    };
    for (index, piece) in line.windows(2).flat_map(pieces).enumerate() {
        // Neighbours differ a little in size, so that their faces do not coincide.
        let size = size - 0.004 * (index % 3) as f64;
        let [from, to] = [piece.from, piece.to].map(|end| from_plan(end, plot.height(end) - elevation));
        let run = (to - from) * (1.0 + 0.6 * size.x / piece.length());
        let (across, depth) = (
            from_plan(piece.direction().perp() * size.x, 0.0),
            DVec3::Y * if plot.ground.0.is_empty() { 0.05 } else { 0.5 },
        );
        builder.cuboid(from.midpoint(to) - (run + across) / 2.0 - depth, run, across, depth + DVec3::Y * size.y);
    }
    Part::new(PartKind::Walls, builder.build())
}
