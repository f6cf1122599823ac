//! How high a house stands, found without building it.

use glam::DVec2;

use super::volume::{Volume, set_out_all};
use crate::error::Error;
use crate::footing::{Footing, Ground};
use crate::house::House;
use crate::span::Span;

impl House {
    /// The [elevation](crate::Building::elevation) that [`Self::build_on`] gives it: the height of its ground floor.
    /// Whatever is fixed to the house counts its heights from that.
    ///
    /// ```
    /// use house::{House, Wall};
    ///
    /// let house = House::new(Wall::rectangle(9.0, 6.0));
    /// let slope = |_: &[_]| [1.0, 2.0];
    /// assert_eq!(house.elevation_on(slope).unwrap(), house.build_on(slope).unwrap().elevation);
    /// ```
    pub fn elevation_on(&self, range: impl Fn(&[DVec2]) -> [f64; 2]) -> Result<f64, Vec<Error>> {
        let (volumes, _) = set_out_all(self, self.interior.is_some())?;
        let ground = |ring: &[DVec2]| Span::from(range(ring));
        Ok(footing_of(&volumes, Some(&ground)).map_err(|error| vec![error])?.elevation)
    }
}

/// All volumes on the ground have one floor level, which the highest foundation sets.
pub fn footing_of(volumes: &[Volume], ground: Option<Ground>) -> Result<Footing, Error> {
    let on_ground = || volumes.iter().filter(|volume| volume.is_on_ground());
    let foundations = on_ground().filter_map(|volume| volume.house.foundation.as_ref());
    let floors = on_ground().filter_map(|volume| volume.floors.as_ref());
    Footing::new(foundations, floors, on_ground().map(|volume| &volume.outside), ground)
}
