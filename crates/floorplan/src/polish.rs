//! Improves a grown layout by sliding its walls, for as long as that helps.
//!
//! This is hill climbing. Each inner wall in turn is pushed ahead line by line, so that the rooms
//! behind it gain cells from those in front. It is left where the layout scored best, which is most
//! often where it began.
//!
//! ```text
//! A A|B B B B      A A A A|B B
//! A A|B B B B  ->  A A A A|B B
//! C C C C|D D      C C C C|D D
//! ```

use crate::axis::{Axis, Step};
use crate::bits::{self, indices, runs};
use crate::brief::Brief;
use crate::cells::Cells;
use crate::score::Layout;

/// The most lines that a wall slides at once.
const FURTHEST: usize = 12;
/// The cost that a round must save for another to be worth its time.
const WORTHWHILE_ROUND: f64 = 0.02;
/// The cost that a slide must save, so that rounding alone moves no wall.
const WORTHWHILE_SLIDE: f64 = 1e-9;

/// Slides each wall to its best place, over and over, at most `rounds` times.
pub fn polish(brief: &Brief, layout: &mut Layout, rounds: usize) {
    // Both lists are reused from wall to wall, to save allocating them.
    let mut walls = vec![];
    let mut changes = vec![];
    for _ in 0..rounds {
        let cost_before = layout.cost();
        for step in Step::BOTH {
            for axis in Axis::BOTH {
                for line in indices(brief.grid.inside.used_lines(axis)) {
                    let edge = Edge { axis, line, step };
                    find_walls(brief, &layout.shapes, edge, &mut walls);
                    for &wall in &walls {
                        slide(brief, layout, edge, wall, &mut changes);
                    }
                }
            }
        }
        if layout.cost() > cost_before - WORTHWHILE_ROUND {
            return;
        }
    }
}

/// The border between a line of cells and the one a step ahead of it.
#[derive(Clone, Copy)]
struct Edge {
    axis: Axis,
    line: usize,
    step: Step,
}

/// Cells of one line that a space gained or lost, noted so that this can be undone.
#[derive(Clone, Copy)]
struct Change {
    space: usize,
    line: usize,
    cells: u64,
}

/// Lists the stretches of an edge that may slide as one: a whole straight wall with all the rooms
/// along it, a whole side of one room, and the wall between two rooms.
fn find_walls(brief: &Brief, shapes: &[Cells], edge: Edge, walls: &mut Vec<u64>) {
    let Edge { axis, line: behind, step } = edge;
    let ahead = step.after(behind);
    let movable = brief.floor.line(axis, behind) & brief.floor.line(axis, ahead);
    // For each room that ends at the edge, its cells on one line that it lacks on the other.
    let sides = |own: usize, beyond: usize| {
        let side_of = move |shape: &Cells| shape.line(axis, own) & !shape.line(axis, beyond) & movable;
        shapes.iter().map(side_of).filter(|&side| side != 0)
    };

    walls.clear();
    let all_sides = sides(behind, ahead).fold(0, |all, side| all | side);
    if all_sides == 0 {
        return;
    }
    walls.extend(runs(all_sides));
    for side in sides(ahead, behind) {
        walls.extend(runs(side));
    }
    for side in sides(behind, ahead) {
        walls.extend(runs(side));
        for facing_side in sides(ahead, behind) {
            walls.extend(runs(side & facing_side));
        }
    }
    walls.sort_unstable();
    walls.dedup();
}

/// Pushes the rooms behind a wall forward line by line, and keeps the best of those positions.
fn slide(brief: &Brief, layout: &mut Layout, edge: Edge, mut wall: u64, changes: &mut Vec<Change>) {
    let Edge { axis, mut line, step } = edge;
    let scores_before = layout.scores;
    let mut changed_spaces = 0;
    // How many of the changes lead to the best position so far.
    let mut kept = 0;
    changes.clear();

    for distance in 0..FURTHEST {
        let next = step.after(line);
        wall &= brief.floor.line(axis, next);

        // Along the wall, the next line becomes a copy of this one.
        let mut meets_wall = false;
        for (space, shape) in layout.shapes.iter_mut().enumerate() {
            let cells = (shape.line(axis, line) ^ shape.line(axis, next)) & wall;
            if cells != 0 || bits::has(changed_spaces, space) {
                meets_wall |= shape.line(axis, next) != shape.line(axis, step.after(next));
            }
            if cells != 0 {
                shape.toggle(axis, next, cells);
                changes.push(Change { space, line: next, cells });
                changed_spaces |= 1 << space;
            }
        }
        if wall == 0 || indices(changed_spaces).any(|space| layout.shapes[space].is_empty()) {
            break;
        }

        // Scoring takes the time, so past the first line it is only done where the wall meets
        // another, or while each line helps.
        let last_line_helped = kept > 0 && changes[kept - 1].line == line;
        if distance == 0 || meets_wall || last_line_helped {
            let to_beat = layout.cost() - WORTHWHILE_SLIDE;
            if let Some(better) = scores_before.updated(brief, &layout.shapes, changed_spaces, to_beat) {
                layout.scores = better;
                kept = changes.len();
            }
        }
        line = next;
    }

    for change in &changes[kept..] {
        layout.shapes[change.space].toggle(axis, change.line, change.cells);
    }
}
