//! From a file's coordinates to metres on the plan.
//!
//! Two things are settled for a file: its [`units`], and the [`origin`] that becomes (0, 0). With
//! those, a [`Projection`] places each point.

mod globe;
mod origin;
mod place;
mod units;

pub use place::Projection;

use super::options::ReadOptions;
use super::raw::{RawFeature, RawMap};
use crate::error::Error;

/// The projection that the options ask for. What they leave open follows from the map.
pub fn choose(map: &RawMap, options: &ReadOptions) -> Result<Projection, Error> {
    // One point of each feature is enough to tell where the data lies.
    let samples: Vec<_> = map.features.iter().filter_map(RawFeature::first_point).collect();
    let units = match (options.units, &map.crs) {
        (Some(units), _) => units,
        (None, Some(crs)) => units::of_crs(crs).ok_or_else(|| Error::UnknownCrs(crs.clone()))?,
        (None, None) => units::guess(map, &samples),
    };

    let Some(origin) = options.origin else {
        return Ok(Projection::new(units, origin::choose(map, &samples, units)));
    };
    if units.is_global() && globe::is_off_the_globe(origin) {
        let value = origin.abs().max_element();
        return Err(Error::OutOfRange { name: "the origin's longitude or latitude", value });
    }
    Ok(Projection::new(units, origin))
}
