//! Gives points that nearly coincide one number.

use glam::DVec2;
use rustc_hash::FxHashMap;

/// The first this many points are searched one by one, so that a small surface needs no grid.
const FEW: usize = 64;
/// The side of a grid cell, in welding distances: wide, so that most searches look in one cell.
const CELL_SIZE: f64 = 16.0;
/// Room for this many points is made at once, which is enough for most roofs.
pub const USUAL_POINTS: usize = 32;

#[derive(PartialEq, Eq, Hash)]
struct Cell {
    column: i64,
    row: i64,
}

/// Numbers points. One that is within a distance of an earlier point gets that point's number.
pub struct Welder {
    /// The first point that got each number.
    pub points: Vec<DVec2>,
    distance: f64,
    /// The numbers in each cell of a grid, less the first [`FEW`].
    grid: FxHashMap<Cell, Vec<u32>>,
}

impl Welder {
    pub fn new(distance: f64) -> Self {
        Self { points: Vec::with_capacity(USUAL_POINTS), distance, grid: FxHashMap::default() }
    }

    /// The number of a point, which is new if no earlier point is near.
    pub fn number(&mut self, point: DVec2) -> u32 {
        if let Some(number) = self.find(point) {
            return number;
        }
        let number = self.points.len() as u32;
        if self.points.len() >= FEW {
            self.grid.entry(self.cell_at(point)).or_default().push(number);
        }
        self.points.push(point);
        number
    }

    fn find(&self, point: DVec2) -> Option<u32> {
        let is_near = |known: DVec2| known.distance_squared(point) <= self.distance * self.distance;
        if let Some(index) = self.points.iter().take(FEW).position(|&known| is_near(known)) {
            return Some(index as u32);
        }
        if self.grid.is_empty() {
            return None;
        }
        let low = self.cell_at(point - self.distance);
        let high = self.cell_at(point + self.distance);
        for column in low.column..=high.column {
            for row in low.row..=high.row {
                let Some(numbers) = self.grid.get(&Cell { column, row }) else { continue };
                if let Some(&number) = numbers.iter().find(|&&number| is_near(self.points[number as usize])) {
                    return Some(number);
                }
            }
        }
        None
    }

    fn cell_at(&self, point: DVec2) -> Cell {
        let place = (point / (CELL_SIZE * self.distance)).floor();
        Cell { column: place.x as i64, row: place.y as i64 }
    }
}
