//! Any polygon with holes: earcutr's triangles, mended so that they meet edge to edge.

use glam::DVec2;
use rustc_hash::FxHashMap;

use super::{PolygonError, SLIVER, Triangle, double_area};

pub fn triangulate(points: &[DVec2], hole_starts: &[usize]) -> Result<Vec<Triangle>, PolygonError> {
    let reach = points.iter().try_fold(0.0, |reach, point| {
        point.is_finite().then(|| point.abs().max_element().max(reach)).ok_or(PolygonError::NotFinite)
    })?;
    let (mut rings, mut start, mut enclosed) = (Vec::with_capacity(hole_starts.len() + 1), 0, 0.0);
    for &end in hole_starts.iter().chain([&points.len()]) {
        let area = points.get(start..end).map(double_area).filter(|&area| area != 0.0).ok_or(PolygonError::NoArea)?;
        rings.push(Ring { start: start as u32, end: end as u32, reversed: (area < 0.0) == (start == 0) });
        enclosed += if start == 0 { area.abs() } else { -area.abs() };
        start = end;
    }

    let coordinates: Vec<f64> = points.iter().flat_map(|point| (point - points[0]).to_array()).collect();
    let indices = earcutr::earcut(&coordinates, hole_starts, 2).map_err(|_| PolygonError::Tangled)?;
    let triangles = indices.as_chunks().0.iter().map(|triangle| triangle.map(|index| index as u32));
    // Anything thinner may fold or vanish when its corners are rounded to f32.
    let mut patch = Patch { points, triangles: triangles.collect(), thinnest: 5e-7 * reach };
    let area = patch.face_up();
    // A triangle short would mean a corner passed over; with all there and the area right, none was.
    let is_whole =
        patch.triangles.len() == points.len() + 2 * hole_starts.len() - 2 && (area - enclosed).abs() < 1e-11 * area;
    if !is_whole || patch.triangles.iter().any(|&triangle| patch.is_thinner(triangle, patch.thinnest)) {
        patch.mend(&rings)?;
    }
    patch.flip_slivers();
    Ok(patch.triangles)
}

struct Ring {
    start: u32,
    end: u32,
    /// Whether the polygon lies to the right of it.
    reversed: bool,
}

struct Patch<'a> {
    points: &'a [DVec2],
    triangles: Vec<Triangle>,
    thinnest: f64,
}

fn edges([a, b, c]: Triangle) -> [(u32, u32); 3] {
    [(a, b), (b, c), (c, a)]
}

impl Patch<'_> {
    fn at(&self, index: u32) -> DVec2 {
        self.points[index as usize]
    }

    fn double_area(&self, triangle: Triangle) -> f64 {
        let [a, b, c] = triangle.map(|index| self.at(index));
        (b - a).perp_dot(c - a)
    }

    /// The triangle's corners starting along its longest edge, and its signed height over that edge.
    fn thinness(&self, [a, b, c]: Triangle) -> (Triangle, f64) {
        let length = |t: &Triangle| self.at(t[0]).distance_squared(self.at(t[1]));
        let longer = |best: Triangle, next: Triangle| {
            if length(&next) > length(&best) { next } else { best }
        };
        let turned = [[b, c, a], [c, a, b]].into_iter().fold([a, b, c], longer);
        (turned, self.double_area(turned) / length(&turned).sqrt().max(f64::MIN_POSITIVE))
    }

    fn is_thinner(&self, triangle: Triangle, height: f64) -> bool {
        super::is_thinner(triangle.map(|index| self.at(index)), height)
    }

    /// Turns all triangles over if they face down, and returns twice their area.
    fn face_up(&mut self) -> f64 {
        let area: f64 = self.triangles.iter().map(|&triangle| self.double_area(triangle)).sum();
        if area < 0.0 {
            self.triangles.iter_mut().for_each(|triangle| triangle.swap(1, 2));
        }
        area.abs()
    }

    /// earcut passes over corners that line up. Drops empty triangles and splits edges at the
    /// corners lying on them, until the triangles' border is exactly the rings. That is also the
    /// proof that the input was valid: no set of upward triangles has a tangled border.
    fn mend(&mut self, rings: &[Ring]) -> Result<(), PolygonError> {
        let mut first_at = FxHashMap::default();
        let place = |(index, point): (usize, &DVec2)| {
            *first_at.entry((point + 0.0).to_array().map(f64::to_bits)).or_insert(index as u32)
        };
        let same: Vec<u32> = self.points.iter().enumerate().map(place).collect();
        let welded = self.triangles.iter().map(|triangle| triangle.map(|index| same[index as usize]));
        self.triangles = welded.filter(|&triangle| self.thinness(triangle).1 > self.thinnest).collect();

        for _ in 0..4 {
            let unmatched = self.unmatched_edges(rings, &same);
            if unmatched.is_empty() {
                return Ok(());
            }
            self.split(&unmatched);
        }
        Err(PolygonError::Tangled)
    }

    /// Edges, lower index first, that neither a neighbouring triangle nor a ring accounts for.
    fn unmatched_edges(&self, rings: &[Ring], same: &[u32]) -> FxHashMap<(u32, u32), i32> {
        let mut balance = FxHashMap::default();
        let mut count = |(from, to): (u32, u32)| {
            *balance.entry((from.min(to), from.max(to))).or_default() += from.cmp(&to) as i32;
        };
        self.triangles.iter().flat_map(|&triangle| edges(triangle)).for_each(&mut count);
        for ring in rings {
            for from in ring.start..ring.end {
                let to = if from + 1 == ring.end { ring.start } else { from + 1 };
                let (from, to) = (same[from as usize], same[to as usize]);
                count(if ring.reversed { (from, to) } else { (to, from) });
            }
        }
        balance.retain(|_, sum| *sum != 0);
        balance
    }

    fn split(&mut self, unmatched: &FxHashMap<(u32, u32), i32>) {
        let mut suspects: Vec<u32> = unmatched.keys().flat_map(|&(a, b)| [a, b]).collect();
        suspects.sort_unstable();
        suspects.dedup();
        let lying_on = |from: u32, to: u32| {
            let (start, run) = (self.at(from), self.at(to) - self.at(from));
            let along = |index: &u32| (self.at(*index) - start).dot(run);
            let slack = 2.0 * self.thinnest * run.length();
            let near = |index: &u32| (self.at(*index) - start).perp_dot(run).abs() <= slack;
            let within = |index: &u32| along(index) > 0.0 && along(index) < run.dot(run);
            let mut found: Vec<u32> = suspects.iter().copied().filter(near).filter(within).collect();
            found.sort_by(|a, b| along(a).total_cmp(&along(b)));
            found
        };
        let mut done = Vec::with_capacity(self.triangles.len() + suspects.len());
        // Each entry counts how many of its edges, from the first, are still to be examined.
        let mut pending: Vec<(Triangle, u8)> = self.triangles.iter().map(|&triangle| (triangle, 3)).collect();
        while let Some(([a, b, c], unseen)) = pending.pop() {
            if unseen == 0 {
                done.push([a, b, c]);
                continue;
            }
            let mut stops = if unmatched.contains_key(&(a.min(b), a.max(b))) { lying_on(a, b) } else { vec![] };
            stops.retain(|&stop| stop != c);
            let (Some(&first), Some(&last)) = (stops.first(), stops.last()) else {
                pending.push(([b, c, a], unseen - 1));
                continue;
            };
            pending.push(([c, a, first], u8::from(unseen == 3)));
            pending.push(([b, c, last], u8::from(unseen >= 2)));
            done.extend(stops.windows(2).map(|pair| [pair[0], pair[1], c]));
        }
        done.retain(|&triangle| self.double_area(triangle) > 0.0);
        self.triangles = done;
    }

    /// Swaps the diagonal between a sliver and its neighbour where that makes both thicker, so
    /// that the face also survives the coarser rounding of being moved far from the origin.
    fn flip_slivers(&mut self) {
        let is_sliver = |&index: &usize| self.is_thinner(self.triangles[index], SLIVER);
        let mut slivers: Vec<usize> = (0..self.triangles.len()).filter(is_sliver).collect();
        if slivers.is_empty() {
            return;
        }
        let mut owner = FxHashMap::with_capacity_and_hasher(4 * self.triangles.len(), Default::default());
        for (index, &triangle) in self.triangles.iter().enumerate() {
            owner.extend(edges(triangle).map(|edge| (edge, index)));
        }
        for _ in 0..8 * self.triangles.len() {
            let Some(index) = slivers.pop() else { break };
            let ([a, b, c], height) = self.thinness(self.triangles[index]);
            let Some(&other) = owner.get(&(b, a)).filter(|_| height < SLIVER) else { continue };
            let neighbour = self.triangles[other];
            let Some(&d) = neighbour.iter().find(|&&corner| corner != a && corner != b) else {
                continue;
            };
            let flipped = [(index, [a, d, c]), (other, [d, b, c])];
            let worst = height.min(self.thinness(neighbour).1);
            if flipped.iter().all(|&(_, triangle)| self.thinness(triangle).1 > worst) {
                owner.remove(&(a, b));
                owner.remove(&(b, a));
                for (slot, triangle) in flipped {
                    self.triangles[slot] = triangle;
                    owner.extend(edges(triangle).map(|edge| (edge, slot)));
                    slivers.push(slot);
                }
            }
        }
    }
}
