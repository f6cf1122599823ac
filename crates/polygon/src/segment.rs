//! Straight segments.

use glam::DVec2;

/// Segments run about parallel if the sine of their angle is below this: up to about 17°.
const PARALLEL_SINE: f64 = 0.3;

/// The metres within which [`Segment::without`] counts another segment as lying beside this one.
const BESIDE_REACH: f64 = 1.0;

/// A straight line between two points.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Segment {
    /// Where it starts.
    pub from: DVec2,
    /// Where it ends.
    pub to: DVec2,
}

impl Segment {
    /// The segment between two points.
    #[inline]
    pub fn new(from: DVec2, to: DVec2) -> Self {
        Self { from, to }
    }

    /// Its length.
    #[inline]
    pub fn length(self) -> f64 {
        self.from.distance(self.to)
    }

    /// The unit vector along it; zero if it has no length.
    #[inline]
    pub fn direction(self) -> DVec2 {
        (self.to - self.from).normalize_or_zero()
    }

    /// The point halfway along.
    #[inline]
    pub fn middle(self) -> DVec2 {
        self.from.midpoint(self.to)
    }

    /// The distance of a point from the segment's line times its length: positive on the left.
    #[inline]
    pub fn side(self, point: DVec2) -> f64 {
        (self.to - self.from).perp_dot(point - self.from)
    }

    /// The point of the segment nearest to `point`.
    #[inline]
    pub fn nearest(self, point: DVec2) -> DVec2 {
        let run = self.to - self.from;
        let along = (point - self.from).dot(run) / run.length_squared().max(f64::MIN_POSITIVE);
        self.from + run * along.clamp(0.0, 1.0)
    }

    /// How far `point` is from the segment.
    #[inline]
    pub fn distance(self, point: DVec2) -> f64 {
        self.nearest(point).distance(point)
    }

    /// The point some metres along from its start.
    #[inline]
    pub fn at(self, distance: f64) -> DVec2 {
        self.from + self.direction() * distance
    }

    /// From where to where it lies in a convex, counter-clockwise ring that is grown by `margin` metres, as shares of
    /// its length.
    pub fn shares_within(self, ring: &[DVec2], margin: f64) -> Option<[f64; 2]> {
        let mut enter: f64 = 0.0;
        let mut leave: f64 = 1.0;
        for (index, &corner) in ring.iter().enumerate() {
            let side = Self::new(corner, ring[(index + 1) % ring.len()]);
            let [start, end] = [self.from, self.to].map(|point| side.side(point) + margin * side.length());
            if start < 0.0 && end < 0.0 {
                return None;
            }
            if start < 0.0 {
                enter = enter.max(start / (start - end));
            } else if end < 0.0 {
                leave = leave.min(start / (start - end));
            }
        }
        if enter < leave { Some([enter, leave]) } else { None }
    }

    /// Points that divide it evenly into pieces of at most `longest` metres: its start, but not its end.
    pub fn steps(self, longest: f64) -> impl Iterator<Item = DVec2> {
        let count = (self.length() / longest).ceil().max(1.0);
        (0..count as u64).map(move |step| self.from + (self.to - self.from) * (step as f64 / count))
    }

    /// The stretches, in metres from its start, that lie beside none of some other segments. Those
    /// count if they run about parallel to it, within `reach` of its line.
    pub fn free_stretches(self, others: &[Self], reach: f64) -> Vec<[f64; 2]> {
        let along = self.direction();
        let mut free = vec![[0.0, self.length()]];
        for other in others {
            let is_beside = other.direction().perp_dot(along).abs() < PARALLEL_SINE
                && along.perp_dot(other.middle() - self.from).abs() < reach;
            if is_beside {
                let start = (other.from - self.from).dot(along);
                let end = (other.to - self.from).dot(along);
                free = cut_out(&free, start.min(end), start.max(end));
            }
        }
        free
    }

    /// Those stretches as segments, for others within a metre.
    pub fn without(self, others: &[Self]) -> Vec<Self> {
        let stretches = self.free_stretches(others, BESIDE_REACH);
        stretches.into_iter().map(|[from, to]| Self::new(self.at(from), self.at(to))).collect()
    }

    /// The part of it that another segment lies along, to within `gap`.
    pub fn overlap(self, other: Self, gap: f64) -> Option<Self> {
        let a = self.nearest(other.from);
        let b = self.nearest(other.to);
        let runs_backward = (b - a).dot(self.to - self.from) < 0.0;
        let shared = if runs_backward { Self::new(b, a) } else { Self::new(a, b) };
        if shared.length() > gap && other.distance(a).max(other.distance(b)) < gap { Some(shared) } else { None }
    }

    /// Whether the two cross, or come within `gap` of each other.
    pub fn touches(self, other: Self, gap: f64) -> bool {
        // Segments that do not cross are nearest at an end of one of them.
        let cross = self.separates_ends_of(other) && other.separates_ends_of(self);
        cross || self.is_near_an_end_of(other, gap) || other.is_near_an_end_of(self, gap)
    }

    /// Whether the other's ends lie on opposite sides of this segment's line.
    #[inline]
    fn separates_ends_of(self, other: Self) -> bool {
        self.side(other.from) * self.side(other.to) < 0.0
    }

    #[inline]
    fn is_near_an_end_of(self, other: Self, gap: f64) -> bool {
        let is_near = |end: DVec2| self.nearest(end).distance_squared(end) <= gap * gap;
        is_near(other.from) || is_near(other.to)
    }
}

/// What is left of some stretches without all that lies from `low` to `high`.
fn cut_out(stretches: &[[f64; 2]], low: f64, high: f64) -> Vec<[f64; 2]> {
    let mut rest = vec![];
    for &[from, to] in stretches {
        let before = [from, to.min(low)];
        let after = [from.max(high), to];
        for [start, end] in [before, after] {
            if start < end {
                rest.push([start, end]);
            }
        }
    }
    rest
}
