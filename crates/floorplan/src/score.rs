//! What makes a layout good, and what rules it out.

use crate::RoomKind;
use crate::brief::Brief;
use crate::cells::{Cells, bits, ends, hull, runs};

/// The cost of breaking any hard rule, before how badly.
const BROKEN: f64 = 5.0;

/// A rule that a layout breaks, by the items at fault.
#[derive(Clone, Copy, PartialEq)]
pub enum Fault {
    Narrow(usize),
    Wraps(usize),
    SplitsOpening(usize),
    Misplaced(usize),
    NoFrontDoor(usize),
    Apart(usize, usize),
    Unreachable(usize),
    ZoneTorn(usize),
    /// The one soft rule: a room lacks its window, or lies beyond a private room.
    Awkward(usize),
}

/// Adds up costs, and tells of each fault.
struct Tally<F> {
    cost: f64,
    report: F,
}

impl<F: FnMut(Fault)> Tally<F> {
    fn rule(&mut self, badly: f64, fault: Fault) {
        if badly > 0.0 {
            self.cost += badly + if matches!(fault, Fault::Awkward(_)) { 0.7 * BROKEN } else { BROKEN };
            (self.report)(fault);
        }
    }
}

/// Shapes, with what has been worked out about them.
#[derive(Clone)]
pub struct Layout {
    pub shapes: Vec<Cells>,
    pub scores: Scores,
}

#[derive(Clone, Copy)]
pub struct Scores {
    /// Each item's cost by itself, and the items that it shares enough wall with for a door.
    own: [f64; 32],
    touches: [u32; 32],
    pub total: f64,
}

impl Layout {
    pub fn new(brief: &Brief, shapes: Vec<Cells>) -> Self {
        let scores = Scores { own: [0.0; 32], touches: [0; 32], total: 0.0 };
        let scores = scores.updated(brief, &shapes, (1 << shapes.len()) - 1, f64::INFINITY).unwrap_or(scores);
        Self { shapes, scores }
    }

    pub fn faults(&self, brief: &Brief) -> Vec<Fault> {
        let mut faults = vec![];
        for (index, shape) in self.shapes.iter().enumerate() {
            own_cost(brief, index, shape, |fault| faults.push(fault));
        }
        between_cost(brief, &self.shapes, &self.scores.touches, |fault| faults.push(fault));
        faults
    }
}

impl Scores {
    /// The scores once some shapes have changed; `None` unless their total is under `bar`.
    pub fn updated(mut self, brief: &Brief, shapes: &[Cells], changed: u64, bar: f64) -> Option<Self> {
        bits(changed).for_each(|item| self.own[item] = own_cost(brief, item, &shapes[item], drop));
        let own: f64 = self.own[..shapes.len()].iter().sum();
        if own >= bar {
            return None;
        }
        for (a, b) in bits(changed)
            .flat_map(|a| (0..shapes.len()).map(move |b| (a, b)))
            .filter(|&(a, b)| b < a || changed >> b & 1 == 0)
        {
            let mut enough = false;
            shapes[a].contacts(&shapes[b], |axis, run| enough |= brief.grid.length(axis, run) >= brief.door_room);
            self.touches[a] = self.touches[a] & !(1 << b) | u32::from(enough) << b;
            self.touches[b] = self.touches[b] & !(1 << a) | u32::from(enough) << a;
        }
        self.total = own + between_cost(brief, shapes, &self.touches, drop);
        (self.total < bar).then_some(self)
    }
}

/// What the lines of a shape add up to.
#[derive(Default)]
struct Survey {
    area: f64,
    corners: u32,
    /// Areas: that are too narrow, that are narrower than is comfortable, and that lie in a gap of
    /// the shape, within the outline and beyond it.
    narrow: f64,
    cramped: f64,
    wrapped: f64,
    bay: f64,
}

fn survey(brief: &Brief, index: usize, shape: &Cells) -> Survey {
    let (grid, item, mut survey) = (brief.grid, &brief.items[index], Survey::default());
    for axis in 0..2 {
        let (mut last, mut last_whole) = (0u64, 0u64);
        for at in bits(hull(shape.used[axis] | if item.has_stairs { brief.well.used[axis] } else { 0 })) {
            let (line, depth) = (shape.line(axis, at), grid.length(1 - axis, 1 << at));
            let whole = line | if item.has_stairs { brief.well.line(axis, at) } else { 0 };
            let (inside, slanted) = (grid.inside.line(axis, at), grid.slanted.line(axis, at));
            let mut narrowness = |run: u64, inside: u64, counts: f64| {
                let width = grid.length(axis, run);
                // Between two outer walls, a room is as wide as it can be.
                if width < item.comfort - 1e-6 && (run << 1 | run >> 1) & !run & inside != 0 {
                    survey.cramped += counts * depth * (item.comfort - width);
                    survey.narrow += f64::from(run & slanted == 0) * depth * (item.least - 1e-6 - width).max(0.0);
                }
            };
            runs(line).for_each(|run| narrowness(run, inside, 1.0));
            if line != last && last != 0 && shape.used[axis] >> at != 0 {
                let necks = runs(line & last).filter(|&neck| neck != line && neck != last);
                necks.for_each(|neck| narrowness(neck, inside & grid.inside.line(axis, at - 1), 3.0));
                survey.narrow += f64::from(line & last == 0);
            }
            let gap = hull(whole) & !whole;
            if gap != 0 {
                survey.wrapped +=
                    runs(gap).filter(|run| run & !inside == 0).map(|run| grid.length(axis, run) * depth).sum::<f64>();
                survey.bay += grid.line_area(axis, at, gap);
            }
            if axis == 0 {
                survey.area += grid.line_area(axis, at, whole);
                let turns = whole ^ last_whole;
                survey.corners += ((turns ^ turns << 1) & !(slanted | slanted << 1)).count_ones();
            }
            (last, last_whole) = (line, whole);
        }
        survey.corners += if axis == 0 { (last_whole ^ last_whole << 1).count_ones() } else { 0 };
    }
    survey
}

fn own_cost(brief: &Brief, index: usize, shape: &Cells, report: impl FnMut(Fault)) -> f64 {
    let (grid, item, mut tally) = (brief.grid, &brief.items[index], Tally { cost: 0.0, report });
    if shape.is_empty() {
        tally.rule(100.0, Fault::Narrow(index));
        return tally.cost;
    } else if brief.fixed.is_some() && index == brief.start || brief.items.len() == 1 {
        return 0.0;
    }
    let (survey, [low, high]) = (survey(brief, index, shape), grid.bounds(shape));
    let (size, is_hall) = (high - low, item.kind == RoomKind::Hall);
    let off = (survey.area - item.area).abs();
    tally.cost += 24.0 * off / brief.area + 1.5 * (off / item.area.max(4.0)).powi(2).min(4.0);
    tally.cost += f64::from(survey.corners.saturating_sub(4)) * if is_hall { 0.25 } else { 0.42 };
    tally.cost += (size.max_element() / size.min_element() - 1.6).max(0.0) * if is_hall { 0.05 } else { 0.9 };
    tally.cost += 0.5 * survey.cramped + 1.5 * survey.bay.min(1.0) + 0.3 * survey.bay;
    tally.rule(2.0 * survey.narrow + (item.least - 1e-6 - size.min_element()).max(0.0), Fault::Narrow(index));
    tally.rule(survey.wrapped, Fault::Wraps(index));

    let frontage = |walls: &Cells, wanted: f64| (wanted - f64::from(shape.shared(walls)) * grid.cell).max(0.0);
    if item.needs_street {
        tally.rule(frontage(&grid.street, 1.3), Fault::NoFrontDoor(index));
    }
    if item.kind.needs_daylight() {
        tally.rule(frontage(&grid.daylight, 1.4), Fault::Awkward(index));
        tally.cost += frontage(&grid.daylight, 2.4);
    }
    let missing = item.anchors.iter().filter(|&&cell| !shape.has(cell)).map(|&cell| grid.middle(cell));
    tally.rule(missing.map(|at| 0.3 + 0.3 * at.clamp(low, high).distance(at)).sum(), Fault::Misplaced(index));
    let has = |cell| shape.has(cell) || item.has_stairs && brief.well.has(cell);
    for (cells, _) in brief.ties.iter().filter(|tie| tie.1 || item.has_stairs) {
        let held = cells.iter().filter(|&&cell| has(cell)).count();
        tally.rule(0.2 * held.min(cells.len() - held) as f64, Fault::SplitsOpening(index));
    }
    tally.cost
}

fn between_cost(brief: &Brief, shapes: &[Cells], touches: &[u32; 32], report: impl FnMut(Fault)) -> f64 {
    let (items, mut tally) = (&brief.items, Tally { cost: 0.0, report });
    let touching = |item: usize| u64::from(touches[item]);
    // How far two boxes are from sharing a door's length of wall.
    let apart = |a: usize, b: usize| {
        let gap = |axis: usize| {
            let ([a0, a1], [b0, b1]) = (ends(shapes[a].used[axis]), ends(shapes[b].used[axis]));
            (a0.max(b0) as f64 - a1.min(b1) as f64) * brief.grid.cell
        };
        gap(0).max(gap(1)).max(0.0) + (gap(0).min(gap(1)) + brief.door_room).max(0.0)
    };
    let reach = |from: usize, onward: &dyn Fn(usize) -> u64| {
        let (mut reached, mut fresh) = (1u64 << from, 1u64 << from);
        while fresh != 0 {
            fresh = bits(fresh).fold(0, |next, item| next | onward(item)) & !reached;
            reached |= fresh;
        }
        reached
    };
    let is_way = |item: usize| item == brief.start || items[item].kind.is_public();
    let halls =
        (0..items.len()).filter(|&item| items[item].kind == RoomKind::Hall).fold(0u64, |set, item| set | 1 << item);
    let (at_all, politely) = (
        reach(brief.start, &touching),
        reach(brief.start, &|item| touching(item) & if is_way(item) { u64::MAX } else { items[item].doors }),
    );
    for (index, item) in items.iter().enumerate() {
        for other in bits(item.wants & !touching(index)).filter(|&other| other > index) {
            tally.rule(0.1 + apart(index, other), Fault::Apart(index, other));
        }
        tally.rule(f64::from(at_all >> index & 1 == 0), Fault::Unreachable(index));
        if item.zone.trailing_zeros() as usize == index && item.zone.count_ones() > 1 {
            tally.rule(
                f64::from(reach(index, &|member| touching(member) & item.zone) != item.zone),
                Fault::ZoneTorn(index),
            );
        }
        // Nobody should have to cross a bedroom, and private rooms are best off a hall.
        let to_hall = || bits(halls).map(|hall| apart(index, hall)).reduce(f64::min).unwrap_or(0.0).min(4.0);
        if politely >> index & 1 == 0 {
            tally.rule(0.01 + 0.5 * to_hall(), Fault::Awkward(index));
        } else if touching(index) & halls == 0 && halls >> index & 1 == 0 && halls != 0 {
            let is_annex = item.kind >= RoomKind::Bath && item.wants != 0;
            let weight = if brief.is_zoning {
                2.0
            } else if is_annex || item.kind.is_public() {
                0.2
            } else {
                1.0
            };
            tally.cost += weight * (1.0 + 0.15 * to_hall());
        }
    }
    tally.cost
}
