//! A stretch of one axis.

/// The numbers from one up to another: along a wall, from bottom to top, or from back to front.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Span {
    pub from: f64,
    pub to: f64,
}

impl Span {
    /// It holds nothing, until something is [included](Self::include).
    pub const EMPTY: Self = Self { from: f64::INFINITY, to: f64::NEG_INFINITY };

    pub fn new(from: f64, to: f64) -> Self {
        Self { from, to }
    }

    /// The span that reaches equally far to both sides of a middle.
    pub fn around(middle: f64, reach: f64) -> Self {
        Self::new(middle - reach, middle + reach)
    }

    pub fn length(self) -> f64 {
        self.to - self.from
    }

    pub fn middle(self) -> f64 {
        self.from.midpoint(self.to)
    }

    /// The part of it within some limits. If there is none, the length is negative.
    pub fn within(self, limits: Self) -> Self {
        Self::new(self.from.max(limits.from), self.to.min(limits.to))
    }

    /// Longer by a margin at each end.
    pub fn widened(self, margin: f64) -> Self {
        Self::new(self.from - margin, self.to + margin)
    }

    /// Some spans from left to right, with those that are within a gap of each other made one.
    pub fn merged(mut spans: Vec<Self>, gap: f64) -> Vec<Self> {
        spans.sort_by(|a, b| a.from.total_cmp(&b.from));
        spans.dedup_by(|next, kept| {
            let do_meet = next.from <= kept.to + gap;
            if do_meet {
                kept.include(next.to);
            }
            do_meet
        });
        spans
    }

    pub fn holds(self, value: f64) -> bool {
        self.from <= value && value <= self.to
    }

    /// Grows until it holds a value.
    pub fn include(&mut self, value: f64) {
        if value < self.from {
            self.from = value;
        }
        if value > self.to {
            self.to = value;
        }
    }

    pub fn to_array(self) -> [f64; 2] {
        [self.from, self.to]
    }
}

impl From<[f64; 2]> for Span {
    fn from([from, to]: [f64; 2]) -> Self {
        Self { from, to }
    }
}
