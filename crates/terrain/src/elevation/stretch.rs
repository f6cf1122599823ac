//! From samples to the heights that a caller asks for.

use glam::FloatExt;

use super::levels::Levels;

/// The metres at which white stands if nothing says otherwise. Black stands at 0.
const USUAL_WHITE: f64 = 10.0;

/// Two samples, and the metres at which they stand. All others follow in proportion.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Stretch {
    samples: [f64; 2],
    pub low: f64,
    pub high: f64,
}

impl Stretch {
    /// See [`Layer::elevation`](crate::Layer::elevation) for the rules.
    pub(super) fn new(levels: &Levels, low: Option<f64>, high: Option<f64>) -> Self {
        let is_asked = low.is_some() || high.is_some();
        let as_picture =
            Self { samples: [levels.black, levels.white], low: low.unwrap_or(0.0), high: high.unwrap_or(USUAL_WHITE) };
        if levels.is_picture || (levels.is_byte && is_asked) {
            return as_picture;
        }
        let relief = levels.highest - levels.lowest;
        let [low, high] = match (low, high) {
            (None, None) => [levels.lowest, levels.highest],
            (Some(low), None) => [low, low + relief],
            (None, Some(high)) if high <= 0.0 => [high - relief, high],
            (low, Some(high)) => [low.unwrap_or(0.0), high],
        };
        // Whoever sees 16 bits of metres as a picture asks for a huge `high`, such as 65535, to get any
        // relief. Past the geometric mean of the two spans, that reading distorts the relief less.
        let is_meant_as_picture = levels.white - levels.black > relief
            && relief > 0.0
            && (high - low).powi(2) > relief * (levels.white - levels.black);
        if is_meant_as_picture { as_picture } else { Self { samples: [levels.lowest, levels.highest], low, high } }
    }

    #[inline]
    pub fn metres(&self, sample: f64) -> f64 {
        let [first, last] = self.samples;
        if first == last {
            return self.low;
        }
        self.low.lerp(self.high, (sample - first) / (last - first))
    }
}
