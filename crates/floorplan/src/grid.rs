//! A grid along the outline's main direction. Its lines pass through the outline's own walls, and
//! divide the space between them evenly, so a partition can continue a wall and leave no sliver.

use glam::{DVec2, dvec2};
use polygon::{Polygon, Segment};

use crate::Request;
use crate::cells::{Cell, Cells, MOST, ends, runs};

pub struct Grid {
    /// The plan's direction that is the grid's x, and its point that is the grid's origin.
    along: DVec2,
    origin: DVec2,
    /// The outline in the grid's terms.
    pub outline: Polygon,
    /// The grid's lines across x and across y.
    pub cuts: [Vec<f64>; 2],
    /// The mean side of a cell.
    pub cell: f64,
    /// Cells that are mostly within the outline, and those wholly so.
    pub inside: Cells,
    pub whole: Cells,
    /// Inside cells by a slanted wall, by a wall that can have a window, and by one that can have
    /// the front door.
    pub slanted: Cells,
    pub daylight: Cells,
    pub street: Cells,
}

impl Grid {
    pub fn new(request: &Request) -> Self {
        let (along, origin) = (request.outline.main_direction(), request.outline.outline()[0]);
        let outline = request.outline.clone().transformed(|point| along.with_y(-along.y).rotate(point - origin));
        let cuts = [0, 1].map(|axis| cuts(&outline, axis, request.cell));
        let counts = dvec2(cuts[0].len() as f64, cuts[1].len() as f64) - 1.0;
        let cell = ((outline.bounds().1 - outline.bounds().0) / counts).element_product().sqrt();
        let (inside, whole, slanted, daylight, street) = Default::default();
        let mut grid = Self { along, origin, outline, cuts, cell, inside, whole, slanted, daylight, street };
        grid.fill();

        let party_walls: Vec<Segment> = request.party_walls.iter().map(|&wall| grid.to_grid(wall)).collect();
        let (mut slanted, mut daylight, mut street) = (vec![], vec![], vec![]);
        for (index, edge) in grid.outline.edges().enumerate() {
            if edge.direction().abs().min_element() > 0.05 {
                slanted.extend(grid.cells_along(edge, 0.0));
            }
            let open = edge.without(&party_walls).into_iter().filter(|open| open.length() > 1.2);
            let cells: Vec<Cell> = open.flat_map(|open| grid.cells_along(open, -0.1)).collect();
            street.extend(cells.iter().filter(|_| index < grid.outline.outline().len()));
            daylight.extend(cells);
        }
        [grid.slanted, grid.daylight, grid.street] = [slanted, daylight, street].map(Cells::of);
        grid
    }

    /// Finds the inside from three level lines through each row.
    fn fill(&mut self) {
        for y in 0..self.cuts[1].len() - 1 {
            let mut shares = [0.0; MOST];
            for level in [0.1, 0.5, 0.9].map(|share| self.cuts[1][y] + share * (self.cuts[1][y + 1] - self.cuts[1][y]))
            {
                let crossing = |edge: Segment| {
                    ((edge.from.y > level) != (edge.to.y > level))
                        .then(|| edge.from.lerp(edge.to, (level - edge.from.y) / (edge.to.y - edge.from.y)).x)
                };
                let mut crossings: Vec<f64> = self.outline.edges().filter_map(crossing).collect();
                crossings.sort_by(f64::total_cmp);
                for [from, to] in crossings.as_chunks().0 {
                    for (share, sides) in shares.iter_mut().zip(self.cuts[0].windows(2)) {
                        *share += (to.min(sides[1]) - from.max(sides[0])).max(0.0) / (sides[1] - sides[0]) / 3.0;
                    }
                }
            }
            let over = |least: f64| (0..MOST).filter(|&x| shares[x] > least).fold(0, |mask, x| mask | 1 << x);
            self.inside.add(0, y, over(0.5));
            self.whole.add(0, y, over(0.92));
        }
        // A neck narrower than a cell parts the grid; what lies beyond goes with the nearest room.
        let (mut rest, mut largest) = (self.inside.clone(), Cells::default());
        while !rest.is_empty() {
            let piece = rest.first_piece();
            rest = rest.without(&piece);
            largest = if self.area(&piece) > self.area(&largest) { piece } else { largest };
        }
        self.whole = self.whole.without(&self.inside.without(&largest));
        self.inside = largest;
    }

    pub fn to_grid(&self, line: Segment) -> Segment {
        let [from, to] = [line.from, line.to].map(|point| self.along.with_y(-self.along.y).rotate(point - self.origin));
        Segment::new(from, to)
    }

    pub fn to_plan(&self, point: DVec2) -> DVec2 {
        self.origin + self.along.rotate(point)
    }

    /// Metres from the first to the last of some bits along an axis.
    #[inline]
    pub fn length(&self, axis: usize, bits: u64) -> f64 {
        let [from, to] = ends(bits);
        if bits == 0 { 0.0 } else { self.cuts[axis][to] - self.cuts[axis][from] }
    }

    /// The area of some cells of one line.
    #[inline]
    pub fn line_area(&self, axis: usize, index: usize, bits: u64) -> f64 {
        runs(bits).map(|run| self.length(axis, run)).sum::<f64>() * self.length(1 - axis, 1 << index)
    }

    pub fn area(&self, cells: &Cells) -> f64 {
        crate::cells::bits(cells.used[0]).map(|y| self.line_area(0, y, cells.line(0, y))).sum()
    }

    /// The lowest and highest corner of a cell.
    pub fn corners(&self, [x, y]: Cell) -> [DVec2; 2] {
        [0, 1].map(|step| dvec2(self.cuts[0][x + step], self.cuts[1][y + step]))
    }

    pub fn middle(&self, cell: Cell) -> DVec2 {
        self.corners(cell).iter().sum::<DVec2>() / 2.0
    }

    /// The box round a set that is not empty.
    pub fn bounds(&self, cells: &Cells) -> [DVec2; 2] {
        let ([west, east], [south, north]) = (ends(cells.used[1]), ends(cells.used[0]));
        [dvec2(self.cuts[0][west], self.cuts[1][south]), dvec2(self.cuts[0][east], self.cuts[1][north])]
    }

    /// The inside cells that a line on the outline lies by, once it is lengthened at both ends.
    pub fn cells_along(&self, line: Segment, margin: f64) -> Vec<Cell> {
        let (from, length) = (line.from - line.direction() * margin, line.length() + 2.0 * margin);
        let steps = (3.0 * length / self.cell).ceil().clamp(1.0, 400.0);
        let nearest = |point: DVec2| {
            let [x, y] = [0, 1].map(|axis| self.cuts[axis].partition_point(|&cut| cut < point[axis]).max(1) - 1);
            let around = (0..9)
                .map(|index| [(x + 63 + index % 3) & 63, (y + 63 + index / 3) & 63])
                .filter(|&cell| self.inside.has(cell));
            let distance = |cell: &Cell| point.clamp(self.corners(*cell)[0], self.corners(*cell)[1]).distance(point);
            around.min_by(|a, b| distance(a).total_cmp(&distance(b)))
        };
        let mut cells: Vec<Cell> = (0..=steps as u32)
            .filter_map(|step| nearest(from + line.direction() * length * f64::from(step) / steps))
            .collect();
        cells.dedup();
        cells
    }
}

fn cuts(outline: &Polygon, axis: usize, wanted: f64) -> Vec<f64> {
    let (low, high) = (outline.bounds().0[axis], outline.bounds().1[axis]);
    let mut walls: Vec<Segment> = outline.edges().filter(|edge| edge.direction()[axis].abs() < 0.05).collect();
    walls.sort_by(|a, b| b.length().total_cmp(&a.length()));
    let mut cell = wanted.max((high - low) / MOST as f64);
    loop {
        // The longest walls get their line first; a wall close to one goes without.
        let mut lines = vec![low, high];
        for at in walls.iter().map(|wall| wall.middle()[axis]) {
            if lines.iter().all(|line| (line - at).abs() > 0.55 * cell) {
                lines.push(at);
            }
        }
        lines.sort_by(f64::total_cmp);
        let divide = |pair: &[f64]| {
            let (from, length) = (pair[0], pair[1] - pair[0]);
            let count = (length / cell).round().max(1.0);
            (0..count as u32).map(move |index| from + length * f64::from(index) / count)
        };
        let cuts: Vec<f64> = lines.windows(2).flat_map(divide).chain([high]).collect();
        if cuts.len() <= MOST + 1 {
            return cuts;
        }
        cell *= 1.05;
    }
}
