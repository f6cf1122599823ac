//! Gathers the borders of a mask into shapes with holes, and drops those that are too small.

use super::contour::Contour;
use super::mask::Mask;
use super::pixel::Side;
use super::runs::Runs;

/// The borders of some pixels that hang together.
pub struct Shape {
    pub outer: Contour,
    pub holes: Vec<Contour>,
}

/// What a mask holds.
#[derive(Default)]
pub struct Shapes {
    /// From the top of the picture down.
    pub kept: Vec<Shape>,
    /// How many shapes were too small.
    pub specks: usize,
    /// How many holes in kept shapes were too small.
    pub pinholes: usize,
}

impl Shapes {
    /// Shapes and holes under `least_area` pixels are only counted.
    pub fn find(mask: &Mask, runs: &Runs, least_area: f64) -> Self {
        let mut shapes = Self::default();
        // By the number that `runs` gives a shape, its index in `kept`.
        let mut indices: Vec<Option<u32>> = vec![None; runs.count()];
        // Every border has the west side of some run on it, so those are the only starts to try.
        let mut is_walked = vec![false; runs.count()];
        for y in 0..mask.height {
            for run in runs.in_row(y) {
                if is_walked[run] {
                    continue;
                }
                let contour = Contour::walk(mask, [runs.first_column(run), y as i32]);
                mark_west_sides(&contour, runs, &mut is_walked);
                shapes.add(contour, &mut indices[runs.shape_of(run)], least_area);
            }
        }
        shapes
    }

    /// Files a border under its shape, which has an `index` once it is kept. From the top down, a
    /// shape's outer border is met before its holes.
    fn add(&mut self, contour: Contour, index: &mut Option<u32>, least_area: f64) {
        let area = contour.area() as f64;
        match *index {
            Some(index) if -area >= least_area => self.kept[index as usize].holes.push(contour),
            Some(_) => self.pinholes += 1,
            None if area >= least_area => {
                *index = Some(self.kept.len() as u32);
                self.kept.push(Shape { outer: contour, holes: vec![] });
            }
            None if area > 0.0 => self.specks += 1,
            // A hole in a speck goes with it.
            None => {}
        }
    }
}

/// Marks each run whose west side is on a contour.
fn mark_west_sides(contour: &Contour, runs: &Runs, is_walked: &mut [bool]) {
    for crack in &contour.cracks {
        if crack.side == Side::West
            && let Some(run) = runs.run_at(crack.pixel)
        {
            is_walked[run] = true;
        }
    }
}
