//! The first step of growth: a seed for each space.
//!
//! A space with anchors starts on those. For any other, a few cells are drawn at random and the most
//! promising is taken: one with room to grow, near the spaces that it must adjoin, and not on top of
//! those that are already planted. To judge that, each space is pictured as a square of its area
//! round its seed, and its *radius* is half the side of that square.

use glam::DVec2;
use oorandom::Rand64;

use crate::axis::Axis;
use crate::bits::{self, hull, indices, runs, span};
use crate::brief::{Brief, Space};
use crate::cells::{Cell, Cells};
use crate::choose::{at_random, cheapest};
use crate::request::RoomKind;

/// Cells that are drawn for each seed. They are few, so that layouts differ from each other.
const SEED_TRIES: usize = 14;

/// The distance that a seed should keep from the region's edge, as a share of its radius.
const EDGE_CLEARANCE: f64 = 0.8;
/// What each metre costs: that a seed is nearer to the edge than that; that its square is away from
/// one that it must adjoin; away from any other if either is a hall; and overlaps a planted one.
/// They are weighed against 1 for each metre between the edge and a square that needs an outer wall.
const EDGE_PUSH: f64 = 0.7;
const NEIGHBOUR_PULL: f64 = 1.5;
const HALL_PULL: f64 = 0.25;
const OVERLAP_PUSH: f64 = 1.5;

/// A layout in the making, by space.
pub struct Sketch {
    pub shapes: Vec<Cells>,
    /// About where each space lies, as far as that is known: at its seed, or else in the middle of
    /// its zone.
    pub positions: Vec<Option<DVec2>>,
}

/// Gives each of a set of spaces its first cells, and takes those out of `free`.
pub fn plant(brief: &Brief, members: u64, free: &mut Cells, sketch: &mut Sketch, dice: &mut Rand64) {
    let region = free.clone();
    let mut cells = Vec::with_capacity(region.count_shared(&region) as usize);
    for y in indices(region.used_rows()) {
        for x in indices(region.row(y)) {
            cells.push(Cell { x, y });
        }
    }
    let order = planting_order(brief, members, dice);
    if cells.is_empty() {
        return;
    }

    let mut planted = 0;
    let mut others = vec![];
    for (index, _) in order {
        let mut seed = Cells::of(brief.spaces[index].anchors.iter().copied().filter(|&cell| free.has(cell)));
        if seed.is_empty() {
            find_others(brief, index, &sketch.positions, planted, &mut others);
            let space = &brief.spaces[index];
            let seeding = Seeding { brief, region: &region, space, radius: radius(space), others: &others };
            let tries = (0..SEED_TRIES).map(|_| at_random(&cells, dice)).filter(|&cell| free.has(cell));
            if let Some(best) = cheapest(tries, |cell| seeding.cost(cell)) {
                seed.insert(best);
            }
        }

        // Anchors apart from each other are joined by the box round them.
        for y in indices(hull(seed.used_rows())) {
            let row = hull(seed.used_columns()) & free.row(y);
            sketch.shapes[index].add(Axis::X, y, row);
            free.toggle(Axis::X, y, row);
        }
        sketch.positions[index] = brief.grid.middle_of(&seed);
        planted |= 1 << index;
    }
}

/// Anchored spaces come first, as they have no choice, and then roughly the largest. Each comes with
/// the size that it was ranked by.
fn planting_order(brief: &Brief, members: u64, dice: &mut Rand64) -> Vec<(usize, f64)> {
    let mut order: Vec<(usize, f64)> =
        indices(members).map(|index| (index, radius(&brief.spaces[index]) * (0.5 + dice.rand_float()))).collect();
    let is_unanchored = |index: usize| brief.spaces[index].anchors.is_empty();
    order.sort_by(|&(a, a_size), &(b, b_size)| is_unanchored(a).cmp(&is_unanchored(b)).then(b_size.total_cmp(&a_size)));
    order
}

fn radius(space: &Space) -> f64 {
    space.area.sqrt() / 2.0
}

/// A space that draws a seed to it, or keeps it off.
struct Other {
    position: DVec2,
    radius: f64,
    pull: f64,
    push: f64,
}

/// Lists those for the space with an index. `planted` are the spaces of its region that have their seed.
fn find_others(brief: &Brief, index: usize, positions: &[Option<DVec2>], planted: u64, others: &mut Vec<Other>) {
    let space = &brief.spaces[index];
    others.clear();
    for (other_index, (other, position)) in brief.spaces.iter().zip(positions).enumerate() {
        let Some(position) = *position else { continue };
        let pull = if bits::has(space.next_to, other_index) {
            NEIGHBOUR_PULL
        } else if space.kind == RoomKind::Hall || other.kind == RoomKind::Hall {
            HALL_PULL
        } else {
            0.0
        };
        let push = if bits::has(planted, other_index) { OVERLAP_PUSH } else { 0.0 };
        if other_index != index && pull + push > 0.0 {
            others.push(Other { position, radius: radius(other), pull, push });
        }
    }
}

/// All that the place of one seed is judged by.
struct Seeding<'a> {
    brief: &'a Brief<'a>,
    region: &'a Cells,
    /// The space that is to get one.
    space: &'a Space,
    radius: f64,
    others: &'a [Other],
}

impl Seeding<'_> {
    fn cost(&self, cell: Cell) -> f64 {
        let at = self.brief.grid.middle(cell);
        let mut cost = self.edge_cost(cell);
        for other in self.others {
            let gap = at.distance(other.position) - self.radius - other.radius;
            let overlap = -((at - other.position).abs().max_element() - self.radius - other.radius);
            cost += other.pull * gap.max(0.0) + other.push * overlap.max(0.0);
        }
        cost
    }

    /// The cost of being too near the region's edge to grow, or too far from it for a window or the
    /// front door.
    fn edge_cost(&self, cell: Cell) -> f64 {
        let Self { space, radius, .. } = *self;
        let along_x = self.distance_to_edge(cell, Axis::X);
        let along_y = self.distance_to_edge(cell, Axis::Y);

        let wanted = EDGE_CLEARANCE * radius;
        let mut cost = EDGE_PUSH * ((wanted - along_x).max(0.0) + (wanted - along_y).max(0.0));
        if space.needs_street || space.kind.needs_daylight() {
            cost += (along_x.min(along_y) - radius).max(0.0);
        }
        cost
    }

    /// Metres along an axis to the nearer edge of the region, with the cell itself counted in.
    fn distance_to_edge(&self, cell: Cell, axis: Axis) -> f64 {
        let place = cell.on(axis);
        let line = self.region.line(axis, cell.on(axis.other()));
        let run = runs(line).find(|&run| bits::has(run, place)).unwrap_or(0);
        let behind = self.brief.grid.length(axis, run & span(0, place + 1));
        let ahead = self.brief.grid.length(axis, run & !span(0, place));
        behind.min(ahead)
    }
}
