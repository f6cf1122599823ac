//! The running sum of a cost.

use crate::fault::Fault;

/// The cost of breaking a hard rule at all. It outweighs the usual matters of taste.
const HARD_RULE: f64 = 5.0;
/// The same for the soft rule, which should give way to any hard one.
const SOFT_RULE: f64 = 0.7 * HARD_RULE;

/// Adds up costs, and tells of each fault.
pub struct Tally<F> {
    total: f64,
    report: F,
}

impl<F: FnMut(Fault)> Tally<F> {
    #[inline]
    pub fn new(report: F) -> Self {
        Self { total: 0.0, report }
    }

    /// Adds the cost of a matter of taste.
    #[inline]
    pub fn add(&mut self, cost: f64) {
        self.total += cost;
    }

    /// Judges a rule, which is broken if its `severity` is over 0.
    #[inline]
    pub fn rule(&mut self, severity: f64, fault: Fault) {
        if severity > 0.0 {
            let step = if fault.is_soft() { SOFT_RULE } else { HARD_RULE };
            self.total += severity + step;
            (self.report)(fault);
        }
    }

    #[inline]
    pub fn total(&self) -> f64 {
        self.total
    }
}
