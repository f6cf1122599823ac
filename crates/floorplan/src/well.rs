//! The places where a stairwell and its landing could go.

use glam::DVec2;
use oorandom::Rand64;
use polygon::Segment;

use crate::brief::Brief;
use crate::cells::{Cells, bits, ends, span};
use crate::grid::Grid;
use crate::{Request, Stairwell};

/// Metres of floor in front of the stairs.
pub const LANDING: f64 = 1.2;

/// Lines along an axis: those of the well, and those of the landing at one end of it.
#[derive(Clone, Copy)]
pub struct Well {
    axis: usize,
    across: u64,
    flights: u64,
    landing: u64,
}

impl Well {
    /// All places that are inside, and keep the well from the front of any door.
    pub fn places(request: &Request, grid: &Grid, landing: f64) -> Vec<Self> {
        let doors = request.openings.iter().filter(|opening| opening.is_door).map(|door| grid.to_grid(door.line));
        let doors: Vec<Segment> = doors.collect();
        // The fewest cells from one on that are some metres long.
        let taking = |axis: usize, from: usize, length: f64| {
            let to = grid.cuts[axis].partition_point(|&cut| cut < grid.cuts[axis][from] + length - 1e-6);
            (to < grid.cuts[axis].len()).then(|| span(from, to))
        };
        let mut places = vec![];
        for axis in 0..2 {
            for across in (0..grid.cuts[axis].len()).filter_map(|from| taking(axis, from, request.stairwell.x)) {
                for (from, lengths) in (0..grid.cuts[1 - axis].len()).flat_map(|from| {
                    [[request.stairwell.y, landing], [landing, request.stairwell.y]].map(|lengths| (from, lengths))
                }) {
                    let Some(first) = taking(1 - axis, from, lengths[0]) else { continue };
                    let Some(second) = taking(1 - axis, ends(first)[1], lengths[1]) else {
                        continue;
                    };
                    let (flights, landing) =
                        if lengths[0] == request.stairwell.y { (first, second) } else { (second, first) };
                    let well = Self { axis, across, flights, landing };
                    let is_inside = bits(first | second).all(|line| grid.whole.line(axis, line) & across == across);
                    if is_inside
                        && doors.iter().all(|door| {
                            [door.from, door.middle(), door.to].iter().all(|&point| well.distance(grid, point) > 0.9)
                        })
                    {
                        places.push(well);
                    }
                }
            }
        }
        places
    }

    fn corner(&self, grid: &Grid, across: usize, along: usize) -> DVec2 {
        let point = DVec2::new(grid.cuts[self.axis][across], grid.cuts[1 - self.axis][along]);
        if self.axis == 0 { point } else { DVec2::new(point.y, point.x) }
    }

    fn distance(&self, grid: &Grid, point: DVec2) -> f64 {
        let [low, high] = [0, 1].map(|end| self.corner(grid, ends(self.across)[end], ends(self.flights)[end]));
        point.clamp(low, high).distance(point)
    }

    fn cells(&self, lines: u64) -> Cells {
        let mut cells = Cells::default();
        bits(lines).for_each(|line| cells.add(self.axis, line, self.across));
        cells
    }

    /// A good one of a few places: backed by an outer wall, leaving no slot beside it, with its
    /// landing towards the middle of the house and near the front door.
    pub fn pick(places: &[Self], brief: &Brief, dice: &mut Rand64) -> Self {
        let (grid, middle) = (brief.grid, brief.grid.outline.centroid());
        let door = brief
            .items
            .iter()
            .find(|item| item.has_stairs)
            .and_then(|item| item.anchors.first())
            .map(|&cell| grid.middle(cell));
        let unease = |well: &Self| {
            let all = well.cells(well.flights | well.landing);
            let ([low, high], landing) =
                (grid.bounds(&all), grid.bounds(&well.cells(well.landing)).iter().sum::<DVec2>() / 2.0);
            let slot = |point: DVec2| {
                Some(grid.outline.nearest_edge(point).1.distance(point))
                    .filter(|gap| (0.2..1.3).contains(gap))
                    .map_or(0.0, |_| 2.0)
            };
            let centre = low.midpoint(high);
            let slots: f64 = [centre.with_x(low.x), centre.with_x(high.x), centre.with_y(low.y), centre.with_y(high.y)]
                .into_iter()
                .map(slot)
                .sum();
            slots
                + 2.0 * f64::from(all.shared(&grid.street) == 0)
                + 0.5 * landing.distance(middle)
                + door.map_or(0.0, |door| 0.7 * landing.distance(door))
        };
        let tries =
            (0..24).map(|_| places[dice.rand_range(0..places.len() as u64) as usize]).map(|well| (well, unease(&well)));
        tries.min_by(|a, b| a.1.total_cmp(&b.1)).map_or(places[0], |best| best.0)
    }

    /// Takes the well out of the floor, and gives the landing to the stair room.
    pub fn build_into(&self, brief: &mut Brief) {
        brief.well = self.cells(self.flights);
        brief.floor = brief.floor.without(&brief.well);
        let landing = self.cells(self.landing);
        brief.items.iter_mut().filter(|item| item.has_stairs).for_each(|item| item.anchors.extend(landing.iter()));
    }

    /// The well on the plan.
    pub fn stairwell(&self, grid: &Grid) -> Stairwell {
        let (ahead, [near, far]) = (usize::from(self.landing > self.flights), ends(self.flights));
        let [a, b] = ends(self.across).map(|across| grid.to_plan(self.corner(grid, across, [near, far][ahead])));
        let mouth = if (ahead == 0) == (self.axis == 0) { Segment::new(a, b) } else { Segment::new(b, a) };
        Stairwell { mouth, length: grid.length(1 - self.axis, self.flights) }
    }
}
