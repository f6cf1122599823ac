//! Where the posts stand.

use glam::DVec2;

use crate::{Error, Fence, Gate};

/// Corners nearer than this many metres count as one.
const SAME_PLACE: f64 = 1e-4;

/// A post's place, and what follows it.
#[derive(Clone, Copy)]
pub struct Station {
    pub at: DVec2,
    /// The gate that hangs on it.
    pub gate: Option<Gate>,
}

/// The line from one corner to the next, as points with their distance from its start.
struct Run(Vec<(f64, DVec2)>);

impl Run {
    fn through(points: impl IntoIterator<Item = DVec2>) -> Self {
        let mut run: Vec<(f64, DVec2)> = vec![];
        for point in points {
            run.push((run.last().map_or(0.0, |(distance, last)| distance + last.distance(point)), point));
        }
        Self(run)
    }

    /// A cubic from `from` to `to`. Its handles scale with the run, so a short run makes no loop.
    fn curve([before, from, to, after]: [DVec2; 4]) -> Self {
        let heading = |a: DVec2, b: DVec2, c: DVec2| {
            ((b - a).normalize_or_zero() + (c - b).normalize_or_zero()).normalize_or((to - from).normalize())
        };
        let (leave, arrive) = (heading(before, from, to), heading(from, to, after));
        // The handle length that makes a circular arc of this much turn.
        let handle = from.distance(to) / (3.0 * (leave.angle_to(arrive) / 4.0).cos().powi(2));
        let (b, c) = (from + leave * handle, to - arrive * handle);
        Self::through((0..=64).map(|step| {
            let t = f64::from(step) / 64.0;
            let middle = b.lerp(c, t);
            from.lerp(b, t).lerp(middle, t).lerp(middle.lerp(c.lerp(to, t), t), t)
        }))
    }

    fn length(&self) -> f64 {
        self.0[self.0.len() - 1].0
    }

    fn at(&self, distance: f64) -> DVec2 {
        let next = self.0.partition_point(|point| point.0 <= distance).clamp(1, self.0.len() - 1);
        let ((start, from), (end, to)) = (self.0[next - 1], self.0[next]);
        from.lerp(to, (distance - start) / (end - start).max(f64::MIN_POSITIVE))
    }
}

/// Every post in order. A closed fence does not repeat its first.
pub fn stations(fence: &Fence) -> Result<Vec<Station>, Error> {
    let path = &fence.path;
    let next = |index: usize| path.get(index + 1).or(path.first().filter(|_| fence.closed));
    let mut corners = vec![];
    for (index, point) in path.iter().enumerate() {
        let length = next(index).map(|next| next.at.distance(point.at));
        if let Some(gate) = point.gates.first().filter(|_| length.unwrap_or(0.0) < SAME_PLACE) {
            let span = [gate.left, gate.left + gate.width];
            return Err(Error::GateDoesNotFit { point: index, gate: 0, span, room: [0.0; 2] });
        }
        if length.is_none_or(|length| length >= SAME_PLACE) {
            corners.push(index);
        }
    }
    let (count, needed) = (corners.len(), if fence.closed { 3 } else { 2 });
    if count < needed {
        return Err(Error::NoLength { needed });
    }

    let corner = |index: isize| {
        let last = count as isize - 1;
        path[corners[if fence.closed { index.rem_euclid(last + 1) } else { index.clamp(0, last) } as usize]].at
    };
    let mut stations = vec![];
    for (slot, &point) in corners.iter().enumerate().take(count - usize::from(!fence.closed)) {
        let around = [-1, 0, 1, 2].map(|step| corner(slot as isize + step));
        let run = if fence.smooth { Run::curve(around) } else { Run::through([around[1], around[2]]) };
        divide(fence, point, &run, &mut stations)?;
    }
    if !fence.closed {
        stations.push(Station { at: corner(count as isize - 1), gate: None });
    }
    Ok(stations)
}

fn divide(fence: &Fence, point: usize, run: &Run, stations: &mut Vec<Station>) -> Result<(), Error> {
    let width = fence.post.width;
    let fill = |from: f64, to: f64, stations: &mut Vec<Station>| {
        let sections = ((to - from) / fence.spacing).round().max(1.0);
        let distance = (to - from) / sections;
        if distance < width {
            return Err(Error::PostsCollide { point, distance, width });
        }
        stations.extend((0..sections as u64).map(|i| Station { at: run.at(from + i as f64 * distance), gate: None }));
        Ok(())
    };

    let mut gates: Vec<_> = fence.path[point].gates.iter().enumerate().collect();
    gates.sort_by(|a, b| a.1.left.total_cmp(&b.1.left));
    let (mut done, end) = (0.0, run.length());
    for (index, gate) in gates {
        let span = [gate.left, gate.left + gate.width];
        if span[0] < done - SAME_PLACE || span[1] > end + SAME_PLACE {
            return Err(Error::GateDoesNotFit { point, gate: index, span, room: [done, end] });
        }
        // A gate that begins or ends within a post's width of another post shares that post.
        if span[0] - done >= width {
            fill(done, span[0], stations)?;
            done = span[0];
        }
        stations.push(Station { at: run.at(done), gate: Some(*gate) });
        done = if end - span[1] < width { end } else { span[1] };
    }
    if done < end { fill(done, end, stations) } else { Ok(()) }
}
