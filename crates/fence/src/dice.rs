//! The random numbers that make one post or plank unlike the next.

use oorandom::Rand64;

/// A portable stream of random numbers.
pub struct Dice(Rand64);

impl Dice {
    /// Posts have a stream of their own, so that a change of crosspieces moves none of them.
    pub fn for_posts(seed: u64) -> Self {
        Self(Rand64::new_inc(seed.into(), 0))
    }

    /// The stream for all that hangs between the posts.
    pub fn for_panels(seed: u64) -> Self {
        Self(Rand64::new_inc(seed.into(), 1))
    }

    /// From 0 to 1.
    #[inline]
    pub fn roll(&mut self) -> f64 {
        self.0.rand_float()
    }

    /// From `-limit` to `limit`.
    #[inline]
    pub fn within(&mut self, limit: f64) -> f64 {
        (2.0 * self.roll() - 1.0) * limit
    }
}
