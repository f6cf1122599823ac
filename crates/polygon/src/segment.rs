//! Straight segments, and the search for two that touch.

use glam::DVec2;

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

    /// The stretches, in metres from its start, that lie beside none of some other segments. Those
    /// count if they run about parallel to it, within `reach` of its line.
    pub fn free_stretches(self, others: &[Self], reach: f64) -> Vec<[f64; 2]> {
        let along = self.direction();
        let beside = |other: &&Self| {
            other.direction().perp_dot(along).abs() < 0.3 && along.perp_dot(other.middle() - self.from).abs() < reach
        };
        let mut free = vec![[0.0, self.length()]];
        for other in others.iter().filter(beside) {
            let [a, b] = [other.from, other.to].map(|end| (end - self.from).dot(along));
            let sides = |&[from, to]: &[f64; 2]| [[from, to.min(a.min(b))], [from.max(a.max(b)), to]];
            free = free.iter().flat_map(sides).filter(|[from, to]| from < to).collect();
        }
        free
    }

    /// Those stretches as segments, for others within a metre.
    pub fn without(self, others: &[Self]) -> Vec<Self> {
        self.free_stretches(others, 1.0).into_iter().map(|[from, to]| Self::new(self.at(from), self.at(to))).collect()
    }

    /// The part of it that another segment lies along, to within `gap`.
    pub fn overlap(self, other: Self, gap: f64) -> Option<Self> {
        let [a, b] = [other.from, other.to].map(|end| self.nearest(end));
        let shared = if (b - a).dot(self.to - self.from) < 0.0 { Self::new(b, a) } else { Self::new(a, b) };
        (shared.length() > gap && other.distance(a).max(other.distance(b)) < gap).then_some(shared)
    }

    /// Whether the two cross, or come within `gap` of each other.
    pub fn touches(self, other: Self, gap: f64) -> bool {
        let straddles = |a: Self, b: Self| a.side(b.from) * a.side(b.to) < 0.0;
        let near = |a: Self, b: Self| [b.from, b.to].iter().any(|&p| a.nearest(p).distance_squared(p) <= gap * gap);
        (straddles(self, other) && straddles(other, self)) || near(self, other) || near(other, self)
    }
}

/// Finds two segments that [touch](Segment::touches), passing over pairs that `exempt` excuses
/// (such as neighbours in a ring). The lower index comes first, also in calls to `exempt`.
pub fn find_contact(segments: &[Segment], gap: f64, exempt: impl Fn(usize, usize) -> bool) -> Option<(usize, usize)> {
    const FEW: usize = 24;
    let meet = |a: usize, b: usize| !exempt(a, b) && segments[a].touches(segments[b], gap);
    if segments.len() <= FEW {
        let mut boxes = [[DVec2::ZERO; 2]; FEW];
        for (b, segment) in segments.iter().enumerate() {
            let (low, high) = (segment.from.min(segment.to) - gap, segment.from.max(segment.to));
            boxes[b] = [low, high];
            let near = |&a: &usize| {
                (boxes[a][0].x <= high.x)
                    & (low.x <= boxes[a][1].x)
                    & (boxes[a][0].y <= high.y)
                    & (low.y <= boxes[a][1].y)
            };
            if let Some(a) = (0..b).filter(near).find(|&a| meet(a, b)) {
                return Some((a, b));
            }
        }
        return None;
    }
    let boxed = |(index, s): (usize, &Segment)| (s.from.min(s.to) - gap, s.from.max(s.to), index);
    let mut boxes: Vec<_> = segments.iter().enumerate().map(boxed).collect();
    // Sweeping along the longer side keeps the fewest segments in play.
    let (low, high) = boxes.iter().fold((DVec2::MAX, DVec2::MIN), |(l, h), b| (l.min(b.0), h.max(b.1)));
    let axis = usize::from(high.y - low.y > high.x - low.x);
    boxes.sort_unstable_by(|a, b| a.0[axis].total_cmp(&b.0[axis]));
    for (position, &(low, high, a)) in boxes.iter().enumerate() {
        for &(other_low, other_high, b) in boxes[position + 1..].iter().take_while(|b| b.0[axis] <= high[axis]) {
            let near = other_low[1 - axis] <= high[1 - axis] && low[1 - axis] <= other_high[1 - axis];
            if near && meet(a.min(b), a.max(b)) {
                return Some((a.min(b), a.max(b)));
            }
        }
    }
    None
}
