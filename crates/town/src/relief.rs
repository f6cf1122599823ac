//! A town's ground, from an elevation file.
//!
//! The file has a grid and a coordinate system of its own. So a new grid is laid on the town's plan,
//! and each of its nodes is taken back to the globe, into the file's system, and to a column and row.

use std::sync::Arc;

use footprint::{Bounds, Crs, Frame};
use glam::{DMat2, DVec2, dvec2};
use meshbuilder::Placement;
use terrain::{Elevation, Georeference, HeightField, Unit};

use crate::error::Error;
use crate::survey::Survey;
use crate::warning::Warning;

/// Metres of a cell under coarser samples: hills look round, and roads can follow them.
const SMOOTH_CELL: f64 = 12.0;
/// Metres of the finest cell, whatever the file.
const FINEST_CELL: f64 = 1.0;
/// Cells grow to keep to the usual number a side, until they are so many metres. Then they go on to the most.
const COARSE_CELL: f64 = 15.0;
const USUAL_CELLS: f64 = 512.0;
const MAX_CELLS: f64 = 1024.0;
/// Metres that the base height is a multiple of.
const BASE_STEP: f64 = 10.0;
/// Points each way at which a file is tried for covering a town.
const PROBES: u32 = 64;
/// Metres by which two systems that both fit a file may differ without a warning.
const SAME_DATUM: f64 = 5.0;
/// The EPSG code of longitude and latitude.
const WGS_84: u32 = 4326;

/// The ground under a box of a town's plan.
pub(crate) struct Relief {
    /// Its heights count from the placement's elevation.
    pub field: Arc<HeightField>,
    /// The middle of the box, at a round height under all of it.
    pub placement: Placement,
    pub warnings: Vec<Warning>,
}

/// The file's true heights over the box from `low` to `high`. Beyond the file's edge the ground goes on level.
pub(crate) fn sample(elevation: &Elevation, survey: &Survey, low: DVec2, high: DVec2) -> Result<Relief, Error> {
    let Some(place) = elevation.georeference().filter(|_| !elevation.is_picture()) else {
        return Err(Error::HeightmapNowhere);
    };
    let middle = low.midpoint(high);
    let size = (high - low).max(DVec2::splat(FINEST_CELL));
    let mut warnings = vec![];
    let alignment = align(elevation, place, survey, [low, high], &mut warnings)?;

    let cell = cell_size(alignment.spacing(middle), size.max_element());
    let height = |point: DVec2| elevation.smooth_height(alignment.sample_at(middle + point).unwrap_or_default());
    let lowest = probes([-size / 2.0, size / 2.0]).map(height).fold(f64::MAX, f64::min);
    let base = (lowest / BASE_STEP).floor() * BASE_STEP;
    let field = HeightField::from_fn(size, cell, |point| height(point) - base)
        .map_err(|_| Error::OutOfRange { name: "the size of the town's ground", value: size.max_element() })?;
    Ok(Relief { field: Arc::new(field), placement: Placement::new(middle, base, 0.0), warnings })
}

fn cell_size(spacing: f64, side: f64) -> f64 {
    let finest = spacing.clamp(FINEST_CELL, SMOOTH_CELL);
    // A file is not sampled more finely than it is, and only a vast town more coarsely than looks smooth.
    (side / USUAL_CELLS).clamp(finest, COARSE_CELL).max(side / MAX_CELLS)
}

/// The middles of equal parts of a box.
fn probes([low, high]: [DVec2; 2]) -> impl Iterator<Item = DVec2> {
    let share = |index: u32| (dvec2((index % PROBES).into(), (index / PROBES).into()) + 0.5) / f64::from(PROBES);
    (0..PROBES * PROBES).map(move |index| low + (high - low) * share(index))
}

/// The first of the systems that a file may be in under which it covers any of the town.
fn align<'a>(
    elevation: &Elevation,
    place: &'a Georeference,
    survey: &'a Survey,
    town: [DVec2; 2],
    warnings: &mut Vec<Warning>,
) -> Result<Alignment<'a>, Error> {
    let (columns, rows) = elevation.dimensions();
    let counts = dvec2(columns as f64, rows as f64);
    let (systems, is_stated) = systems(elevation, place, survey);
    let all: Vec<_> = systems.into_iter().map(|crs| Alignment { frame: &survey.frame, crs, place, counts }).collect();
    let middle = town[0].midpoint(town[1]);
    let Some(index) = all.iter().position(|alignment| alignment.covered_share(town) > 0.0) else {
        let [file, town] = all[0].extents(town)?;
        return Err(Error::HeightmapMisses { file, town, is_guessed: !is_stated });
    };

    let chosen = all[index].clone();
    let share = chosen.covered_share(town);
    if share < 1.0 {
        let [file, town] = chosen.extents(town)?;
        warnings.push(Warning::HeightmapPartial { share, file, town });
    }
    let rivals = all[index + 1..].iter().filter(|rival| is_stated && rival.covers(middle));
    let gaps = rivals.filter_map(|rival| Some(rival.locate(middle)?.distance(chosen.locate(middle)?)));
    let metres = gaps.fold(0.0, f64::max);
    if let Some(crs) = &chosen.crs
        && metres > SAME_DATUM
    {
        warnings.push(Warning::HeightmapDatum { code: crs.code(), metres });
    }
    Ok(chosen)
}

/// At least one system that a file may be in, the likeliest first, and whether the file says so itself.
/// `None` is for the numbers of a map that has no place on the globe.
fn systems(elevation: &Elevation, place: &Georeference, survey: &Survey) -> (Vec<Option<Crs>>, bool) {
    let Some(own) = &survey.crs else { return (vec![None], false) };
    let mut stated = match place.epsg {
        Some(code) => Crs::from_epsg(code).into_iter().collect(),
        None => elevation.projection().map(Crs::described_by).unwrap_or_default(),
    };
    if stated.contains(own) {
        stated = vec![own.clone()];
    }
    stated.retain(|crs| survey.frame.locate_in(crs, DVec2::ZERO).is_some());
    if !stated.is_empty() {
        return (stated.into_iter().map(Some).collect(), true);
    }
    let mut guessed = vec![Some(own.clone())];
    if place.unit == Unit::Degrees {
        guessed.push(Crs::from_epsg(WGS_84).ok());
    }
    (guessed, false)
}

/// The way from a town's plan to the samples of a file.
#[derive(Clone)]
struct Alignment<'a> {
    frame: &'a Frame,
    crs: Option<Crs>,
    place: &'a Georeference,
    /// Of columns and rows.
    counts: DVec2,
}

impl Alignment<'_> {
    /// A point of the plan in the file's coordinates.
    fn locate(&self, point: DVec2) -> Option<DVec2> {
        let Some(crs) = &self.crs else { return self.frame.locate(point) };
        let mut located = self.frame.locate_in(crs, point)?;
        if self.place.unit == Unit::Degrees && located.x.abs() <= 360.0 {
            // Some files count longitude from 0 to 360.
            located.x -= 360.0 * ((located.x - self.place.locate(self.counts / 2.0).x) / 360.0).round();
        }
        Some(located)
    }

    /// The column and row at a point of the plan.
    fn sample_at(&self, point: DVec2) -> Option<DVec2> {
        let steps = DMat2::from_cols(self.place.column_step, self.place.row_step);
        Some(steps.inverse() * (self.locate(point)? - self.place.origin))
    }

    /// Metres of the plan between samples, along the axis on which they are nearer.
    fn spacing(&self, point: DVec2) -> f64 {
        let samples_per_metre = |axis: DVec2| Some(self.sample_at(point + axis)?.distance(self.sample_at(point)?));
        DVec2::AXES.into_iter().filter_map(samples_per_metre).fold(0.0, f64::max).recip()
    }

    /// Each sample stands for the half cell on all its sides.
    fn covers(&self, point: DVec2) -> bool {
        self.sample_at(point)
            .is_some_and(|sample| sample.min_element() >= -0.5 && sample.cmple(self.counts - 0.5).all())
    }

    fn covered_share(&self, town: [DVec2; 2]) -> f64 {
        probes(town).filter(|&point| self.covers(point)).count() as f64 / f64::from(PROBES * PROBES)
    }

    /// Those of the file and of the town, both in the file's coordinates.
    fn extents(&self, town: [DVec2; 2]) -> Result<[Bounds; 2], Error> {
        let corners = |sides: [DVec2; 2]| Bounds::around(sides).into_iter().flat_map(|bounds| bounds.corners());
        let file = corners([DVec2::splat(-0.5), self.counts - 0.5]).map(|sample| self.place.locate(sample));
        let town = corners(town).filter_map(|corner| self.locate(corner));
        match (Bounds::around(file), Bounds::around(town)) {
            (Some(file), Some(town)) => Ok([file, town]),
            _ => Err(Error::HeightmapNowhere),
        }
    }
}

#[cfg(test)]
mod tests;
