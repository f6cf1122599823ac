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
use crate::score::{Layout, MOST_SPACES};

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
    let mut edges = vec![];
    for step in Step::BOTH {
        for axis in Axis::BOTH {
            edges.extend(indices(brief.grid.inside.used_lines(axis)).map(|line| Edge { axis, line, step }));
        }
    }
    // Edges in a row at which nothing has moved. Once that is all of them, nothing will.
    let mut idle = 0;
    for _ in 0..rounds {
        let cost_before = layout.cost();
        for &edge in &edges {
            let cost = layout.cost();
            find_walls(brief, &layout.shapes, edge, &mut walls);
            for &wall in &walls {
                slide(brief, layout, edge, wall, &mut changes);
            }
            idle = if layout.cost() < cost { 0 } else { idle + 1 };
            if idle == edges.len() {
                return;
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

/// The same cells of some lines, which a space gains or loses.
#[derive(Clone, Copy)]
struct Change {
    space: usize,
    lines: u64,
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
///
/// Changes are only noted as it goes, and are made when a position is scored.
fn slide(brief: &Brief, layout: &mut Layout, edge: Edge, mut wall: u64, changes: &mut Vec<Change>) {
    let Edge { axis, mut line, step } = edge;
    let scores_before = layout.scores;
    let mut changed_spaces = 0;
    // For each space, the lines that it has lost altogether.
    let mut lost_lines = [0; MOST_SPACES];
    // How many of the changes have been made, and how many lead to the best position so far.
    let mut made = 0;
    let mut kept = 0;
    let mut last_line_helped = false;
    changes.clear();

    for distance in 0..FURTHEST {
        line = step.after(line);
        wall &= brief.floor.line(axis, line);

        // Along the wall, the line becomes a copy of the one that the wall began at.
        let mut meets_wall = false;
        let mut has_changed = false;
        let mut has_vanished = false;
        for (space, shape) in layout.shapes.iter().enumerate() {
            let own = shape.line(axis, line);
            let cells = (shape.line(axis, edge.line) ^ own) & wall;
            if cells != 0 {
                note(changes, made, Change { space, lines: 1 << line, cells });
                changed_spaces |= 1 << space;
                has_changed = true;
                lost_lines[space] |= u64::from(cells == own) << line;
                has_vanished |= shape.used_lines(axis) & !lost_lines[space] == 0;
            }
            meets_wall |= bits::has(changed_spaces, space) && own != shape.line(axis, step.after(line));
        }
        if wall == 0 || has_vanished {
            break;
        }

        // Scoring takes the time, so past the first line it is only done where the wall meets
        // another, or while each line helps.
        let is_scored = distance == 0 || meets_wall || last_line_helped;
        last_line_helped = false;
        if is_scored {
            toggle(&mut layout.shapes, axis, &changes[made..]);
            made = changes.len();
            let to_beat = layout.cost() - WORTHWHILE_SLIDE;
            if let Some(better) = scores_before.updated(brief, &layout.shapes, changed_spaces, to_beat) {
                layout.scores = better;
                kept = made;
                last_line_helped = has_changed;
            }
        }
    }
    toggle(&mut layout.shapes, axis, &changes[kept..made]);
}

/// Adds a change, as a part of one that has not been made yet if it can.
#[inline]
fn note(changes: &mut Vec<Change>, made: usize, change: Change) {
    match changes[made..].iter_mut().find(|other| other.space == change.space && other.cells == change.cells) {
        Some(other) => other.lines |= change.lines,
        None => changes.push(change),
    }
}

/// Makes changes, or undoes them.
#[inline]
fn toggle(shapes: &mut [Cells], axis: Axis, changes: &[Change]) {
    for change in changes {
        shapes[change.space].toggle_block(axis, change.lines, change.cells);
    }
}
