//! Finds the connected shapes of a mask, and walks the cracks between their pixels and the background.

use glam::DVec2;
use rayon::prelude::*;

use super::Traced;
use super::ink::Mask;

/// The four neighbours of a pixel, each a quarter turn after the last: west, south, east, north.
pub const SIDES: [[i32; 2]; 4] = [[-1, 0], [0, 1], [1, 0], [0, -1]];

pub fn step([x, y]: [i32; 2], [dx, dy]: [i32; 2]) -> [i32; 2] {
    [x + dx, y + dy]
}

/// A closed border, as each pixel along it and the side on which it is open.
pub struct Contour(pub Vec<([i32; 2], u8)>);

impl Contour {
    fn walk(mask: &Mask, start: [i32; 2]) -> Self {
        let (mut cracks, mut pixel, mut side) = (vec![], start, 0);
        while cracks.is_empty() || (pixel, side) != (start, 0) {
            cracks.push((pixel, side as u8));
            let ahead = step(pixel, SIDES[(side + 1) % 4]);
            (pixel, side) = match (mask.is_set(ahead), step(ahead, SIDES[side])) {
                (false, _) => (pixel, (side + 1) % 4),
                (true, across) if mask.is_set(across) => (across, (side + 3) % 4),
                (true, _) => (ahead, side),
            };
        }
        Self(cracks)
    }

    /// Pixels enclosed: negative for a hole.
    fn area(&self) -> i64 {
        self.0.iter().map(|&([x, _], side)| [-i64::from(x), 0, i64::from(x) + 1, 0][usize::from(side)]).sum()
    }

    /// Where the edge lies on each crack: halfway, or where a soft edge passes the threshold.
    pub fn points(&self, mask: &Mask) -> Vec<DVec2> {
        let point = |&(pixel, side): &([i32; 2], u8)| {
            let way = SIDES[usize::from(side)];
            let level = |count: i32| mask.level(step(pixel, [way[0] * count, way[1] * count]));
            let share = match mask.is_soft.then(|| level(0).zip(level(1))).flatten() {
                Some((inside, outside)) => {
                    // How much of each of the two pixels is covered, between the levels on either side.
                    let (full, empty) = (
                        level(-1).unwrap_or(inside).max(inside).max(mask.plateau),
                        level(2).unwrap_or(outside).min(outside).min(-mask.plateau),
                    );
                    ((inside + outside - 2.0 * empty) / (full - empty) - 0.5).clamp(0.02, 0.98)
                }
                None => 0.5,
            };
            DVec2::from(pixel.map(f64::from)) + 0.5 + DVec2::from(way.map(f64::from)) * f64::from(share)
        };
        self.0.iter().map(point).collect()
    }
}

/// The stretches of set pixels in each row, and which shape each belongs to.
pub struct Runs {
    /// Start and end, row after row.
    runs: Vec<[i32; 2]>,
    row_starts: Vec<usize>,
    /// For each run, the first run of its shape.
    roots: Vec<u32>,
}

impl Runs {
    pub fn new(mask: &Mask) -> Self {
        let rows: Vec<Vec<[i32; 2]>> =
            mask.bytes.par_chunks(mask.width).map(|row| runs_in(row, &mask.levels)).collect();
        let row_starts = std::iter::once(0)
            .chain(rows.iter().scan(0, |end, row| Some(*end + row.len()).inspect(|sum| *end = *sum)))
            .collect();
        let mut all = Self { runs: rows.concat(), row_starts, roots: vec![] };
        all.roots = (0..all.runs.len() as u32).collect();
        for y in 1..mask.height {
            let (mut above, mut below) = (all.row_starts[y - 1], all.row_starts[y]);
            while above < all.row_starts[y] && below < all.row_starts[y + 1] {
                let (a, b) = (all.runs[above], all.runs[below]);
                if a[0] < b[1] && b[0] < a[1] {
                    let (a, b) = (all.root(above), all.root(below));
                    all.roots[a.max(b)] = a.min(b) as u32;
                }
                *(if a[1] < b[1] { &mut above } else { &mut below }) += 1;
            }
        }
        (0..all.runs.len()).for_each(|run| all.roots[run] = all.roots[all.roots[run] as usize]);
        all
    }

    fn root(&mut self, mut run: usize) -> usize {
        while self.roots[run] as usize != run {
            self.roots[run] = self.roots[self.roots[run] as usize];
            run = self.roots[run] as usize;
        }
        run
    }

    fn run_at(&self, [x, y]: [i32; 2]) -> Option<usize> {
        let (&start, &end) = self.row_starts.get(usize::try_from(y).ok()?).zip(self.row_starts.get(y as usize + 1))?;
        let run = start + self.runs[start..end].partition_point(|run| run[1] <= x);
        (run < end && self.runs[run][0] <= x).then_some(run)
    }

    /// A number that the pixels of one shape share.
    pub fn shape_at(&self, pixel: [i32; 2]) -> Option<u32> {
        self.run_at(pixel).map(|run| self.roots[run])
    }

    /// Each shape's outer border and holes, but for those under `least` pixels, which are counted.
    pub fn shapes(&self, mask: &Mask, least: f64, traced: &mut Traced) -> Vec<Vec<Contour>> {
        let (mut shapes, mut walked) = (Vec::<Vec<Contour>>::new(), vec![false; self.runs.len()]);
        let mut slots = vec![u32::MAX; self.runs.len()];
        // Every border has the west side of some run on it.
        for (y, run) in
            (0..mask.height).flat_map(|y| (self.row_starts[y]..self.row_starts[y + 1]).map(move |run| (y, run)))
        {
            if walked[run] {
                continue;
            }
            let contour = Contour::walk(mask, [self.runs[run][0], y as i32]);
            contour
                .0
                .iter()
                .filter(|crack| crack.1 == 0)
                .filter_map(|crack| self.run_at(crack.0))
                .for_each(|run| walked[run] = true);
            let (area, root) = (contour.area() as f64, self.roots[run] as usize);
            match shapes.get_mut(slots[root] as usize) {
                Some(shape) if -area >= least => shape.push(contour),
                Some(_) => traced.pinholes += 1,
                None if area >= least => {
                    slots[root] = shapes.len() as u32;
                    shapes.push(vec![contour]);
                }
                None => traced.specks += usize::from(area > 0.0),
            }
        }
        shapes
    }
}

fn runs_in(row: &[u8], levels: &[f32; 256]) -> Vec<[i32; 2]> {
    let (mut runs, mut start, mut x) = (vec![], None, 0);
    while let Some(&byte) = row.get(x) {
        match (levels[usize::from(byte)] > 0.0, start) {
            (true, None) => start = Some(x as i32),
            (false, Some(_)) => runs.extend(start.take().map(|start| [start, x as i32])),
            _ => {}
        }
        x += 1;
        while row[x..].first_chunk::<16>() == Some(&[byte; 16]) {
            x += 16;
        }
        x += row[x..].iter().take(16).take_while(|&&next| next == byte).count();
    }
    runs.extend(start.map(|start| [start, row.len() as i32]));
    runs
}
