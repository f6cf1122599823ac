//! Stops building a house once all that shows outside has its place.

use super::Joined;
use crate::building::PartBuilders;
use crate::error::Error;
use crate::footing::Ground;
use crate::interior::description::Interior;
use crate::joined::outside::Outside;
use crate::joined::storeys::find_cut_off;

impl<'a> Joined<'a> {
    /// The first steps of [`Self::build`], with their errors and warnings.
    pub fn into_outside(mut self, interior: Option<&Interior>, ground: Option<Ground>) -> Result<Outside<'a>, Error> {
        let floors = self.finish_layouts(interior)?;
        let footing = self.footing(ground)?;
        let dormers = self.add_chimneys_and_place_dormers(&mut PartBuilders::default())?;
        if let Some(interior) = interior {
            self.warnings.extend(interior.unreached_rooms());
            if !self.house.is_plain() {
                self.warnings.extend(find_cut_off(&self.volumes, &self.layouts, &floors, interior));
            }
        }
        let Self { volumes, layouts, balconies, stacks, hand_plan, warnings, .. } = self;
        Ok(Outside { volumes, layouts, dormers, stacks, balconies, footing, hand_plan, warnings })
    }
}
