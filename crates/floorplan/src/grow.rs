//! Constrained growth: shares a region among some spaces by letting them expand into it.
//!
//! Each space starts as a [seed](crate::seed). Then the spaces take turns, the larger ones more
//! often, and in its turn a space pushes one wall out over a strip of free cells. Pushing a whole wall
//! keeps a rectangle a rectangle, and favouring long walls keeps it near to a square. Once that goes
//! no further, each space may push out just one end of a wall, once, which makes it an L.
//!
//! ```text
//!     seeds         rectangles       L shapes        the rest
//! . . . . . . .   A A A . B B B   A A A A B B B   A A A A B B B
//! . A . . . B .   A A A . B B B   A A A A B B B   A A A A B B B
//! . . . . . . .   A A A C C C .   A A A C C C .   A A A C C C C
//! . . . . C . .   . . . C C C .   . C C C C C .   C C C C C C C
//! ```
//!
//! At first a space stops when it has about its share, so that it starves no other. Then both steps
//! are repeated without that limit, and any pocket that is still free joins the space that borders
//! most of it. Growth is quick and knows few rules: it is for the score to tell the good results.

use oorandom::Rand64;

use crate::axis::{Axis, PerAxis, Step};
use crate::bits::{self, indices, runs};
use crate::brief::{Brief, Space};
use crate::cells::Cells;
use crate::seed::{self, Sketch};

/// The part of its share at which a space stops. It grows by whole strips, and so overshoots.
const NEARLY_FULL: f64 = 0.92;
/// The most that luck adds to a strip's rank, as a share of it, so that layouts differ.
const RANK_JITTER: f64 = 0.3;
/// How many times higher a whole wall ranks than a part of one that is as long.
const WHOLE_WALL_BONUS: f64 = 2.0;

/// Shares a region among a set of a brief's spaces, and adds their shapes to a sketch.
pub fn grow(brief: &Brief, members: u64, region: &Cells, sketch: &mut Sketch, dice: &mut Rand64) {
    let mut free = region.clone();
    // A space by itself needs no growing: the whole region is left over for it.
    if members.count_ones() > 1 {
        let wanted_area: f64 = indices(members).map(|space| brief.spaces[space].area).sum();
        let fair_scale = brief.grid.area(region) / wanted_area;
        seed::plant(brief, members, &mut free, sketch, dice);

        let growers = brief.spaces.iter().zip(&sketch.shapes).map(|(space, shape)| Grower::new(brief, space, shape));
        let growers = growers.collect();
        let mut growth = Growth { brief, members, free: &mut free, shapes: &mut sketch.shapes, growers, bent: 0 };
        for scale in [fair_scale, f64::INFINITY] {
            growth.spread(scale, Push::WholeWalls, dice);
            growth.spread(scale, Push::AlsoWallEnds, dice);
        }
    }
    share_out_pockets(members, free, &mut sketch.shapes);
}

/// Gives each connected piece of what is free to the space that has the most wall along it.
fn share_out_pockets(members: u64, mut free: Cells, shapes: &mut [Cells]) {
    while !free.is_empty() {
        let pocket = free.first_piece();
        let Some(owner) = indices(members).max_by_key(|&space| border_length(&pocket, &shapes[space])) else {
            return;
        };
        shapes[owner] = shapes[owner].with(&pocket);
        free = free.without(&pocket);
    }
}

/// The sides of cells along which two sets meet.
fn border_length(a: &Cells, b: &Cells) -> u32 {
    let mut length = 0;
    a.visit_contacts(b, |_, run| length += run.count_ones());
    length
}

/// What a space may push out.
#[derive(Clone, Copy, PartialEq)]
enum Push {
    WholeWalls,
    AlsoWallEnds,
}

impl Push {
    /// A part must reach an end of its wall, or the room would be a T.
    #[inline]
    fn allows(self, part: u64, wall: u64) -> bool {
        part == wall || (self == Self::AlsoWallEnds && runs(wall & !part).count() == 1)
    }

    /// Visits each free part that it allows of the walls on one line, with whether that is all of its wall.
    #[inline]
    fn visit_parts(self, walls: u64, free: u64, mut visit: impl FnMut(u64, bool)) {
        for wall in runs(walls) {
            for part in runs(wall & free).filter(|&part| self.allows(part, wall)) {
                visit(part, part == wall);
            }
        }
    }
}

/// Free cells along the outside of a wall.
#[derive(Clone, Copy)]
struct Strip {
    axis: Axis,
    line: usize,
    cells: u64,
    /// Whether it is as long as the wall.
    is_whole: bool,
}

/// What is kept for a space while it grows.
struct Grower {
    /// The m² of its shape so far.
    area: f64,
    /// Its chance of a turn goes with the side of a square of its area, as does the number of strips that it
    /// needs, so all are full at about the same time.
    weight: f64,
    /// For each way [outward](Step::BOTH), its lines that may have free cells beyond them. No others do.
    open_lines: PerAxis<[u64; 2]>,
}

impl Grower {
    fn new(brief: &Brief, space: &Space, shape: &Cells) -> Self {
        let open_lines = PerAxis::from_fn(|axis| [shape.used_lines(axis); 2]);
        Self { area: brief.grid.area(shape), weight: space.area.sqrt(), open_lines }
    }
}

struct Growth<'a> {
    brief: &'a Brief<'a>,
    members: u64,
    free: &'a mut Cells,
    shapes: &'a mut [Cells],
    growers: Vec<Grower>,
    /// The spaces that have had their one bend.
    bent: u64,
}

impl Growth<'_> {
    /// Lets the spaces grow until each has about `scale` times its area, or no wall that can move.
    fn spread(&mut self, scale: f64, push: Push, dice: &mut Rand64) {
        let mut growing = self.members;
        let mut total_weight = self.total_weight(growing);
        while growing != 0 {
            let space = self.draw_turn(growing, dice.rand_float() * total_weight);
            let push = if bits::has(self.bent, space) { Push::WholeWalls } else { push };
            let wants_more = self.growers[space].area < NEARLY_FULL * scale * self.brief.spaces[space].area;
            if wants_more && let Some(strip) = self.best_strip(space, push, dice) {
                self.take(space, strip);
            } else {
                growing &= !(1 << space);
                total_weight = self.total_weight(growing);
            }
        }
    }

    fn total_weight(&self, spaces: u64) -> f64 {
        indices(spaces).map(|space| self.growers[space].weight).sum()
    }

    /// The space whose turn it is, by a lot up to their total weight.
    fn draw_turn(&self, growing: u64, mut lot: f64) -> usize {
        for space in indices(growing) {
            lot -= self.growers[space].weight;
            if lot <= 0.0 {
                return space;
            }
        }
        // Only rounding leaves any of the lot over.
        bits::first(growing)
    }

    fn take(&mut self, space: usize, Strip { axis, line, cells, is_whole }: Strip) {
        self.shapes[space].toggle(axis, line, cells);
        self.free.toggle(axis, line, cells);
        let grower = &mut self.growers[space];
        grower.area += self.brief.grid.length(axis, cells) * self.brief.grid.line_depth(axis, line);
        // It may have free cells on either side, and beyond each of its ends.
        let ends = bits::ends(cells);
        for (way, end) in [ends.end - 1, ends.start].into_iter().enumerate() {
            grower.open_lines[axis][way] |= 1 << line;
            grower.open_lines[axis.other()][way] |= 1 << end;
        }
        if !is_whole {
            self.bent |= 1 << space;
        }
    }

    /// Roughly the longest strip that a space can take.
    fn best_strip(&mut self, space: usize, push: Push, dice: &mut Rand64) -> Option<Strip> {
        let brief = self.brief;
        let least_width = brief.spaces[space].least_width;
        let mut best = None;
        let mut best_rank = 0.0;
        self.visit_strips(space, push, |strip| {
            let length = brief.grid.length(strip.axis, strip.cells);
            let bonus = if strip.is_whole { WHOLE_WALL_BONUS } else { 1.0 };
            let rank = length * (1.0 + RANK_JITTER * dice.rand_float()) * bonus;
            // The arm of an L has to be wide enough to be part of the room.
            if rank > best_rank && (strip.is_whole || length >= least_width) {
                best = Some(strip);
                best_rank = rank;
            }
        });
        best
    }

    /// Visits each strip along any of a space's four sides that `push` allows.
    #[inline]
    fn visit_strips(&mut self, space: usize, push: Push, mut visit: impl FnMut(Strip)) {
        let shape = &self.shapes[space];
        for axis in Axis::BOTH {
            for (outward, open_lines) in Step::BOTH.into_iter().zip(&mut self.growers[space].open_lines[axis]) {
                for inner in indices(*open_lines) {
                    let outer = outward.after(inner);
                    let free = self.free.line(axis, outer) & shape.line(axis, inner);
                    if free == 0 {
                        *open_lines &= !(1 << inner);
                        continue;
                    }
                    let walls = shape.line(axis, inner) & !shape.line(axis, outer);
                    push.visit_parts(walls, free, |cells, is_whole| {
                        visit(Strip { axis, line: outer, cells, is_whole });
                    });
                }
            }
        }
    }
}
