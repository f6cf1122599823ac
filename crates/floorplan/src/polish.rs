//! Improves a grown layout by sliding its walls, for as long as that helps.

use crate::brief::Brief;
use crate::cells::{bits, runs};
use crate::score::Layout;

/// The most lines that a wall slides at once.
const FURTHEST: usize = 12;

/// Slides each wall to its best place, over and over, at most `rounds` times.
pub fn polish(brief: &Brief, layout: &mut Layout, rounds: usize) {
    let (mut walls, mut log) = (vec![], vec![]);
    for _ in 0..rounds {
        let before = layout.scores.total;
        for (axis, step) in [(0, 1), (1, 1), (0, 63), (1, 63)] {
            for line in bits(brief.grid.inside.used[axis]) {
                find_walls(brief, layout, axis, [line, (line + step) & 63], &mut walls);
                for &wall in &walls {
                    slide(brief, layout, axis, line, step, wall, &mut log);
                }
            }
        }
        if layout.scores.total > before - 0.02 {
            return;
        }
    }
}

/// The stretches between two lines that may slide as one: the wall between two rooms, a whole side
/// of either, and a whole straight wall with all the rooms along it.
fn find_walls(brief: &Brief, layout: &Layout, axis: usize, [behind, ahead]: [usize; 2], walls: &mut Vec<u64>) {
    walls.clear();
    let movable = brief.floor.line(axis, behind) & brief.floor.line(axis, ahead);
    let sides = |from: usize, to: usize| {
        layout
            .shapes
            .iter()
            .map(move |shape| shape.line(axis, from) & !shape.line(axis, to) & movable)
            .filter(|&side| side != 0)
    };
    walls.extend(runs(sides(behind, ahead).fold(0, |all, side| all | side)));
    if walls.is_empty() {
        return;
    }
    walls.extend(sides(behind, ahead).chain(sides(ahead, behind)).flat_map(runs));
    walls.extend(sides(behind, ahead).flat_map(|a| sides(ahead, behind).flat_map(move |b| runs(a & b))));
    walls.sort_unstable();
    walls.dedup();
}

/// Pushes the rooms behind a wall forward line by line, and keeps the best of those positions.
fn slide(
    brief: &Brief,
    layout: &mut Layout,
    axis: usize,
    start: usize,
    step: usize,
    mut wall: u64,
    log: &mut Vec<(usize, usize, u64)>,
) {
    log.clear();
    let (mut line, mut changed, mut kept, base) = (start, 0u64, 0, layout.scores);
    for depth in 0..FURTHEST {
        let (next, mut is_landmark) = ((line + step) & 63, depth == 0);
        wall &= brief.floor.line(axis, next);
        for (item, shape) in layout.shapes.iter_mut().enumerate() {
            let flips = (shape.line(axis, line) ^ shape.line(axis, next)) & wall;
            // Past the first line, a stop is only worth scoring where the wall meets another.
            is_landmark |=
                (flips != 0 || changed >> item & 1 == 1) && shape.line(axis, next) != shape.line(axis, next + step);
            if flips != 0 {
                shape.toggle(axis, next, flips);
                log.push((item, next, flips));
                changed |= 1 << item;
            }
        }
        if wall == 0 || bits(changed).any(|item| layout.shapes[item].is_empty()) {
            break;
        }
        // While sliding helps, it goes on being scored.
        let is_rolling = kept > 0 && log[kept - 1].1 == line;
        if let Some(better) = (is_landmark || is_rolling)
            .then(|| base.updated(brief, &layout.shapes, changed, layout.scores.total - 1e-9))
            .flatten()
        {
            (layout.scores, kept) = (better, log.len());
        }
        line = next;
    }
    log.drain(kept..).for_each(|(item, line, flips)| layout.shapes[item].toggle(axis, line, flips));
}
