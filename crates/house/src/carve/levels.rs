//! The heights at which faces have corners, over each corner of the plan.
//!
//! Planes that meet over a corner give heights that differ by rounding. Those are made one here, so
//! that their faces share the very same point. And an upright edge gets a corner at each level that it
//! passes, so that no face ends in the middle of another's edge.

use super::cells::CornerId;
use super::grouped::Grouped;

pub struct Levels(Grouped<f64>);

impl Levels {
    /// From every height that is needed, in any order and as often as it is.
    pub fn new(needed: &[(CornerId, f64)], corner_count: usize, tolerance: f64) -> Self {
        let mut all = Grouped::new(needed, corner_count);
        for stretch in &mut all.stretches {
            let heights = &mut all.values[stretch.clone()];
            heights.sort_unstable_by(f64::total_cmp);
            let mut kept = heights.len().min(1);
            for index in 1..heights.len() {
                if heights[index] - heights[kept - 1] >= tolerance {
                    heights[kept] = heights[index];
                    kept += 1;
                }
            }
            stretch.end = stretch.start + kept;
        }
        Self(all)
    }

    /// A corner's levels, from the lowest up.
    pub fn over(&self, corner: CornerId) -> &[f64] {
        self.0.of(corner)
    }

    /// The place among a corner's levels of one of the heights that were needed there.
    pub fn place(&self, corner: CornerId, height: f64) -> usize {
        self.over(corner).partition_point(|&level| level <= height).saturating_sub(1)
    }

    pub fn snapped(&self, corner: CornerId, height: f64) -> f64 {
        self.over(corner)[self.place(corner, height)]
    }
}
