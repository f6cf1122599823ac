//! From a file's coordinates to metres on the plan.
//!
//! Two things are settled for a file: its [`system`], and the [`origin`] that becomes (0, 0). With
//! those, a [`Projection`] places each point. Only the features that are built have a say in either.

mod globe;
mod origin;
mod place;
mod scale;
mod system;
mod units;

use glam::{DVec2, Vec2Swizzles};
use raster::system::HARMLESS_DISTORTION;
use rayon::prelude::*;

pub use place::Projection;
use scale::TrueGrid;
use system::System;

use super::note::MapWarning;
use super::options::{ReadOptions, Units};
use super::raw::{PLAN_CRS, RawFeature, RawMap, is_barrier};
use crate::crs::{Crs, Measure};
use crate::error::Error;

/// The share by which no regional grid is off within its region, not even that of all Canada.
const OUTLANDISH_DISTORTION: f64 = 0.06;
/// Metres from a map's middle within which an origin is in its town.
const NEAR: f64 = 1e5;
/// Plain metres within this many of their own origin are taken for a local plan, and are not moved.
const LOCAL_PLAN_REACH: f64 = 2e4;

/// The projection that the options ask for. What they leave open follows from the map, whose points
/// are converted if the plan has another system.
pub fn choose(map: &mut RawMap, is_built: &[bool], options: &ReadOptions) -> Result<Projection, Error> {
    let mut system = own_system(map, is_built, options.units)?;
    if let Some(plan) = &options.plan_crs
        && let Some(own) = &system.crs
        && own != plan
        && own.is_on_the_globe()
        && plan.is_on_the_globe()
    {
        let convert = |point| plan.project(own.unproject(point)?);
        move_points(map, |point| convert(point).unwrap_or(DVec2::NAN));
        system = System::of_crs(plan.clone());
    }

    let middle = origin::middle(&steering(map, is_built), &system);
    let is_local_plan = match &map.crs {
        Some(crs) => crs == PLAN_CRS,
        None => middle.length() < LOCAL_PLAN_REACH,
    };
    let is_plain_metres = system.crs.is_none() && system.units() == Some(Units::Metres);
    if is_plain_metres && !is_local_plan && options.units.is_none() {
        map.warnings.push(MapWarning::AssumedMetres);
    }

    if let (Some(bounds), Some(unit)) = (options.bounds, system.degrees_per_unit())
        && bounds.corners().into_iter().any(|corner| globe::is_off_the_globe(corner * unit))
    {
        return Err(Error::BoundsOffTheGlobe);
    }
    let asked = options.origin.or(options.bounds.map(|bounds| bounds.middle()));
    let origin = asked.unwrap_or(if is_plain_metres && is_local_plan { DVec2::ZERO } else { middle });
    if options.origin.is_some() && system.degrees_per_unit().is_some_and(|unit| globe::is_off_the_globe(origin * unit))
    {
        let value = origin.abs().max_element();
        return Err(Error::OutOfRange { name: "the origin's longitude or latitude", value });
    }
    let mut projection = Projection::new(system, origin);
    projection.true_grid = true_grid(&projection, middle, &mut map.warnings);
    Ok(projection)
}

/// The features that are built. If none is, all of them, or the surroundings of a map without barriers.
fn steering<'a>(map: &'a RawMap, is_built: &[bool]) -> Vec<&'a RawFeature> {
    let takes_all = !is_built.contains(&true);
    let is_line_barrier = |feature: &RawFeature| feature.point.is_none() && is_barrier(&feature.tags);
    if takes_all && !map.surroundings.is_empty() && !map.features.iter().any(is_line_barrier) {
        return map.surroundings.iter().collect();
    }
    let pairs = map.features.iter().zip(is_built);
    pairs.filter(|&(_, &is_built)| is_built || takes_all).map(|(feature, _)| feature).collect()
}

/// The system of the file's points, which are put right if they are the wrong way round.
fn own_system(map: &mut RawMap, is_built: &[bool], units: Option<Units>) -> Result<System, Error> {
    let stated = match (units, map.crs.as_deref()) {
        (Some(units), _) => Some(System::of_units(units)),
        (None, Some(PLAN_CRS)) => Some(System::of_units(Units::Metres)),
        (None, Some(name)) => Some(System::of_crs(Crs::from_name(name)?)),
        (None, None) => None,
    };
    let features = steering(map, is_built);
    let may_be_degrees = stated.as_ref().is_none_or(|system| system.units() == Some(Units::Degrees));
    if may_be_degrees && units::has_latitude_first(&features) {
        move_points(map, Vec2Swizzles::yx);
        map.warnings.push(MapWarning::AssumedLatitudeFirst);
        return Ok(stated.unwrap_or_else(|| System::of_units(Units::Degrees)));
    }
    Ok(stated.unwrap_or_else(|| System::of_units(units::guess(&features))))
}

fn move_points(map: &mut RawMap, moved: impl Fn(DVec2) -> DVec2 + Sync) {
    map.features.par_iter_mut().chain(&mut map.surroundings).for_each(|feature| {
        for point in feature.points_mut() {
            *point = moved(*point);
        }
    });
}

/// What takes the place of a projection's grid, if that is too far from true.
fn true_grid(projection: &Projection, middle: DVec2, warnings: &mut Vec<MapWarning>) -> Option<TrueGrid> {
    let Measure::Grid(to_metres) = projection.system.measure else { return None };
    let crs = projection.system.crs.as_ref().filter(|crs| crs.is_on_the_globe())?;
    // Judged at the origin, all maps of a town are treated alike. But that may be the grid's own, far away.
    let is_near = (to_metres * (middle - projection.origin)).length() < NEAR;
    let judged = TrueGrid::around(if is_near { projection.origin } else { middle }, crs, to_metres);
    match judged.map(|grid| grid.distortion) {
        Some(distortion) if distortion < HARMLESS_DISTORTION => None,
        Some(distortion) if distortion < OUTLANDISH_DISTORTION || !crs.is_regional() => {
            TrueGrid::around(projection.origin, crs, to_metres)
        }
        _ => {
            warnings.push(MapWarning::OutsideCrs(crs.code()));
            None
        }
    }
}
