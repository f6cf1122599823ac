//! Fences, walls and hedges from a map's `barrier` lines.

mod fences;
mod line;
mod walls;

use std::ops::RangeInclusive;

use fence::Fence;
use footprint::{Barrier, Tags};
use glam::DVec2;
use meshbuilder::Object;
use polygon::{Segment, ring};
use rayon::prelude::*;

use self::fences::{FENCE_HEIGHT, POST_FOOT};
use self::line::{Footing, Line, runs};
use self::walls::{BLOCK_OVERLAP, USUAL_THICKNESS};
use crate::description::BuildOptions;
use crate::gates::between_gates;
use crate::labels::labels;
use crate::palette::Palette;
use crate::warning::{Note, Report};

/// Metres beyond which a line is no garden's fence, and would swamp the town.
const LONGEST_LINE: f64 = 20_000.0;
/// Metres that a barrier can be believed to be high, thick, and above the ground.
const CREDIBLE_HEIGHTS: RangeInclusive<f64> = 0.1..=30.0;
const CREDIBLE_WIDTHS: RangeInclusive<f64> = 0.02..=20.0;
const CREDIBLE_LIFTS: RangeInclusive<f64> = 0.0..=1000.0;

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
        let describe = |line| fences::describe(line, measures.height, &barrier.tags, palette);
        let fences: Vec<Fence> = lines.into_iter().map(describe).collect();
        if options.variant.colliders {
            colliders.push(fences::collider(&fences, &footing).ok_or(Note::NoFence)?);
        }
        fences::parts(&fences, &footing, options.variant.lod).ok_or(Note::NoFence)?
    } else {
        let mut section = walls::usual_section(&kind, palette).ok_or(Note::BarrierKind)?;
        section.height = measures.height.unwrap_or(section.height);
        section.thickness = measures.width.unwrap_or(section.thickness);
        if options.variant.colliders {
            colliders.push(walls::collider(&lines, section, &footing));
        }
        vec![walls::part(&lines, section, &footing)]
    };
    let mut object = ground.place("", footing.level + footing.lift, parts);
    object.tags = labels(barrier.id.clone(), barrier.tags.clone(), notes);
    object.colliders = colliders;
    Ok(object)
}
