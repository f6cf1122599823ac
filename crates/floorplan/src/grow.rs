//! Constrained growth: seeds, rectangles, L shapes, and what is left over.

use glam::DVec2;
use oorandom::Rand64;

use crate::RoomKind;
use crate::brief::Brief;
use crate::cells::{Cell, Cells, bits, hull, runs, span};

/// Places that are tried for each seed.
const SEED_TRIES: usize = 14;

/// Shares a region among some of a brief's items. `seeds` holds the middle of each item, or of the
/// zone that it is in, as far as those are known; the seeds that are placed are added.
pub fn grow(
    brief: &Brief,
    members: u64,
    region: &Cells,
    seeds: &mut [Option<DVec2>],
    shapes: &mut [Cells],
    dice: &mut Rand64,
) {
    let mut free = region.clone();
    if members.count_ones() > 1 {
        let scale = brief.grid.area(region) / bits(members).map(|item| brief.items[item].area).sum::<f64>();
        plant(brief, members, &mut free, seeds, shapes, dice);
        let mut garden = Garden {
            brief,
            members,
            free,
            areas: shapes.iter().map(|shape| brief.grid.area(shape)).collect(),
            shapes,
            bent: 0,
        };
        // Rectangles up to their share; L shapes up to it; then whatever can still grow.
        for (share, may_bend) in [(scale, false), (scale, true), (f64::INFINITY, false), (f64::INFINITY, true)] {
            garden.spread(share, may_bend, dice);
        }
        free = garden.free;
    }
    while !free.is_empty() {
        let piece = free.first_piece();
        let contact = |&item: &usize| {
            let mut cells = 0;
            piece.contacts(&shapes[item], |_, run| cells += run.count_ones());
            cells
        };
        let Some(heir) = bits(members).max_by_key(contact) else { return };
        (shapes[heir], free) = (shapes[heir].with(&piece), free.without(&piece));
    }
}

fn plant(
    brief: &Brief,
    members: u64,
    free: &mut Cells,
    seeds: &mut [Option<DVec2>],
    shapes: &mut [Cells],
    dice: &mut Rand64,
) {
    let (grid, region) = (brief.grid, free.clone());
    let cells: Vec<Cell> = region.iter().collect();
    let radius = |item: usize| brief.items[item].area.sqrt() / 2.0;
    let mut order: Vec<(usize, f64)> =
        bits(members).map(|item| (item, radius(item) * (0.5 + dice.rand_float()))).collect();
    order.sort_by(|a, b| {
        brief.items[a.0].anchors.is_empty().cmp(&brief.items[b.0].anchors.is_empty()).then(b.1.total_cmp(&a.1))
    });
    let mut planted = 0u64;
    for (index, _) in order.into_iter().filter(|_| !cells.is_empty()) {
        let (item, own) = (&brief.items[index], radius(index));
        let unease = |cell: Cell| {
            let at = grid.middle(cell);
            // How far the region's edge is along each axis.
            let clearance = |axis: usize| {
                let run = runs(region.line(axis, cell[1 - axis])).find(|run| run >> cell[axis] & 1 == 1).unwrap_or(0);
                grid.length(axis, run & span(0, cell[axis] + 1)).min(grid.length(axis, run & !span(0, cell[axis])))
            };
            let (a, b) = (clearance(0), clearance(1));
            let needs_edge = item.needs_street || item.kind.needs_daylight();
            let mut unease = 0.7 * ((0.8 * own - a).max(0.0) + (0.8 * own - b).max(0.0))
                + f64::from(needs_edge) * (a.min(b) - own).max(0.0);
            for (other, seed) in seeds
                .iter()
                .enumerate()
                .filter_map(|(other, seed)| Some((other, (*seed)?)))
                .filter(|entry| entry.0 != index)
            {
                let apart = (at - seed).abs().max_element() - own - radius(other);
                let is_hub = [item, &brief.items[other]].iter().any(|item| item.kind == RoomKind::Hall);
                let pull = if item.wants >> other & 1 == 1 { 1.5 } else { 0.25 * f64::from(is_hub) };
                unease += pull * (at.distance(seed) - own - radius(other)).max(0.0)
                    + f64::from(planted >> other & 1 == 1) * 1.5 * (-apart).max(0.0);
            }
            unease
        };
        let tries = (0..SEED_TRIES)
            .map(|_| cells[dice.rand_range(0..cells.len() as u64) as usize])
            .filter(|&cell| free.has(cell));
        let mut start = Cells::of(item.anchors.iter().copied().filter(|&cell| free.has(cell)));
        if start.is_empty() {
            start =
                Cells::of(tries.map(|cell| (cell, unease(cell))).min_by(|a, b| a.1.total_cmp(&b.1)).map(|best| best.0));
        }
        // Anchors apart from each other are joined by the box round them.
        for y in bits(hull(start.used[0])) {
            let mask = hull(start.used[1]) & free.line(0, y);
            shapes[index].add(0, y, mask);
            free.toggle(0, y, mask);
        }
        seeds[index] = (!start.is_empty()).then(|| grid.bounds(&start)).map(|[low, high]| low.midpoint(high));
        planted |= 1 << index;
    }
}

struct Garden<'a> {
    brief: &'a Brief<'a>,
    members: u64,
    free: Cells,
    shapes: &'a mut [Cells],
    areas: Vec<f64>,
    /// The items that have had their one bend.
    bent: u64,
}

impl Garden<'_> {
    /// Lets items grow, a line at a time and each as often as it is large, until they have `share`
    /// times their area or no free wall.
    fn spread(&mut self, share: f64, may_bend: bool, dice: &mut Rand64) {
        let (items, mut growing) = (&self.brief.items, self.members);
        while growing != 0 {
            let weight = |item: usize| items[item].area.sqrt();
            let mut lot = dice.rand_float() * bits(growing).map(weight).sum::<f64>();
            let drawn = bits(growing).find(|&item| {
                lot -= weight(item);
                lot <= 0.0
            });
            let item = drawn.unwrap_or(growing.trailing_zeros() as usize);
            let bends = may_bend && self.bent >> item & 1 == 0;
            match (self.areas[item] < 0.92 * share * items[item].area)
                .then(|| self.longest_wall(item, bends, dice))
                .flatten()
            {
                Some((axis, index, run, whole)) => {
                    self.shapes[item].toggle(axis, index, run);
                    self.free.toggle(axis, index, run);
                    self.areas[item] += self.brief.grid.line_area(axis, index, run);
                    self.bent |= u64::from(!whole) << item;
                }
                None => growing &= !(1 << item),
            }
        }
    }

    /// The longest free strip along a whole wall, or if the item `bends`, along part of one: its
    /// axis, line and cells, and whether it is whole.
    fn longest_wall(&self, item: usize, bends: bool, dice: &mut Rand64) -> Option<(usize, usize, u64, bool)> {
        let (shape, grid, mut best) = (&self.shapes[item], self.brief.grid, (0.0, None));
        for (axis, step) in [(0, 1), (0, 63), (1, 1), (1, 63)] {
            for index in bits(shape.used[axis]) {
                let (next, line) = ((index + step) & 63, shape.line(axis, index));
                let free = self.free.line(axis, next) & line;
                for wall in runs(if free == 0 { 0 } else { line & !shape.line(axis, next) }) {
                    // A part must reach an end of the wall, or the room would be a T; and be wide enough.
                    let at_end = |run: u64| run == wall || bends && runs(wall & !run).count() == 1;
                    for run in runs(wall & free).filter(|&run| at_end(run)) {
                        let length = grid.length(axis, run);
                        let rank = length * (1.0 + 0.3 * dice.rand_float()) * if run == wall { 2.0 } else { 1.0 };
                        if rank > best.0 && (run == wall || length >= self.brief.items[item].least) {
                            best = (rank, Some((axis, next, run, run == wall)));
                        }
                    }
                }
            }
        }
        best.1
    }
}
