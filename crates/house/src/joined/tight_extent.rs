//! Where on the plan a house lies, found by fitting its roofs.

use glam::DVec2;

use super::build::Joined;
use crate::house::House;

impl House {
    /// As [`Self::extent`], but each overhang and balcony counts only on the side where it is, so that houses can
    /// stand gable to gable. It takes longer to find.
    pub fn tight_extent(&self) -> Vec<DVec2> {
        let is_even = |house: &Self| {
            let has_balcony =
                house.walls.iter().flat_map(|wall| &wall.openings).any(|opening| opening.balcony.is_some());
            !has_balcony && house.roof.as_ref().is_none_or(|roof| roof.overhang_side == roof.overhang_front)
        };
        if is_even(self) && self.wings.iter().all(|wing| is_even(&wing.body)) {
            return self.extent();
        }
        let Ok(joined) = Joined::new(self, false) else { return self.extent() };
        let mut points: Vec<DVec2> =
            joined.balconies.iter().flat_map(|balcony| balcony.corners.iter().copied()).collect();
        for volume in &joined.volumes {
            points.extend(volume.outside.outline());
            points.extend(volume.roof_edge().iter().flat_map(|edge| edge.outline()));
        }
        points
    }
}
