//! Builds a whole town: first what depends on all buildings, then each of them in parallel.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use floorplan::Drawing;
use footprint::Building;
use meshbuilder::{Lod, Object};
use polygon::{Polygon, Segment};
use rayon::prelude::*;

use crate::building::{BuildingBuilder, BuiltBuilding, Designs, find_neighbours};
use crate::crop::Crop;
use crate::description::{BuildOptions, Town};
use crate::error::{Error, check_at_least};
use crate::palette::Detail;
use crate::place;
use crate::survey::Survey;
use crate::warning::{Report, Warning};

/// Buildings between two reports of progress.
const PROGRESS_STEP: usize = 256;

/// Triangles, for the estimate: of a wall with its share of the roof, and of one window.
const WALL_TRIANGLES: f64 = 14.0;
const PAINTED_WINDOW_TRIANGLES: f64 = 4.0;
const BARE_WINDOW_TRIANGLES: f64 = 20.0;
const FRAMED_WINDOW_TRIANGLES: f64 = 150.0;

/// A built town.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct BuiltTown {
    /// For the town `old`: the buildings `old_0`, `old_1`, … in the order of the files, then the
    /// barriers `old_barrier_0`, …, and the trees `old_tree_0`, …, each with its feature's id and tags; then
    /// `old_land` and `old_streets`.
    pub objects: Vec<Arc<Object>>,
    /// What was repaired, skipped or built otherwise.
    pub warnings: Vec<Warning>,
    /// The floor plan of each hollow building, if they were [asked for](BuildOptions::drawings).
    pub drawings: Vec<Drawing>,
    /// The credit that the data asks for.
    pub attribution: Option<String>,
}

impl Town {
    /// Builds all that a survey holds. One bad feature is a warning, never an error.
    ///
    /// A town that [has a ground](Self::has_ground) stands on that, and takes only its pose from the options.
    pub fn build(&self, name: &str, survey: Survey, options: &BuildOptions) -> Result<BuiltTown, Error> {
        if !self.has_ground() {
            return self.build_on_ground(name, survey, options);
        }
        let pose = options.ground.pose();
        let own = self.landscape(name, &survey, pose)?;
        let land = own.landscape.build_as(options.variant).map_err(|error| Error::Ground(error.error))?;
        let options = BuildOptions { ground: land.ground.seen_from(pose), ..*options };
        let mut town = self.build_on_ground(name, survey, &options)?;
        town.objects.extend(land.objects);
        town.warnings.extend(own.warnings);
        Ok(town)
    }

    /// Builds all but its ground, on one that already holds its [landscape](Self::landscape).
    pub fn build_on_ground(&self, name: &str, mut survey: Survey, options: &BuildOptions) -> Result<BuiltTown, Error> {
        let options = &self.options_on_ground(options);
        let mut report = self.start(&mut survey)?;
        let others = self.build_scenery(name, &survey, options, &mut report);
        let mut town = BuiltTown { attribution: survey.attribution(), ..BuiltTown::default() };
        let (buildings, designs, crop) = self.design(survey, options, &mut report);
        self.check_size(&buildings, &designs)?;

        town.objects.reserve(buildings.len() + others.len());
        for built in self.build_buildings(name, buildings, &designs, &crop, options) {
            if let Some(object) = built.object {
                town.objects.push(object);
            }
            town.drawings.extend(built.drawings);
            for note in built.notes {
                report.note(&built.id, note);
            }
        }
        town.objects.extend(others.into_iter().map(Arc::new));
        if options.variant.hinged && options.variant.lod == Lod::Outside && self.detail() == Detail::Hollow {
            report.warn(Warning::PaintedDoors);
        }
        town.warnings = report.into_warnings();
        if town.objects.is_empty() {
            town.warnings.push(Warning::Empty);
        }
        Ok(town)
    }

    /// If it has a ground of its own, its elevation has gone into that.
    pub(crate) fn options_on_ground<'a>(&self, options: &BuildOptions<'a>) -> BuildOptions<'a> {
        let ground = if self.has_ground() { options.ground.settled() } else { options.ground };
        BuildOptions { ground, ..*options }
    }

    /// Checks the town, fits the survey to it, and takes over that one's report.
    pub(crate) fn start(&self, survey: &mut Survey) -> Result<Report, Error> {
        self.check_styles()?;
        if let Some(trees) = &self.trees {
            check_at_least("density", trees.density, 0.0)?;
        }
        if self.streets || self.land || self.trees.is_some() {
            survey.report_features();
        }
        if self.has_ground() {
            place::clip_barriers(survey);
        }
        Ok(std::mem::take(&mut survey.report))
    }

    /// Settles all that depends on several buildings.
    pub(crate) fn design<'a>(
        &'a self,
        survey: Survey,
        options: &BuildOptions<'a>,
        report: &mut Report,
    ) -> (Vec<Building>, Designs<'a>, Crop) {
        let crop = Crop::of(&survey);
        let mut buildings = survey.buildings;
        let designs = Designs::new(self, options.ground, &mut buildings, survey.replaced, &survey.features, report);
        crop.thin_out(&mut buildings, report);
        (buildings, designs, crop)
    }

    fn build_buildings(
        &self,
        name: &str,
        buildings: Vec<Building>,
        designs: &Designs,
        crop: &Crop,
        options: &BuildOptions,
    ) -> impl Iterator<Item = BuiltBuilding> {
        let neighbours = find_neighbours(self, &buildings, designs);
        let total = buildings.len();
        let started = AtomicUsize::new(0);
        let builder = BuildingBuilder { town: self, town_name: name, designs, options };
        let built: Vec<Option<BuiltBuilding>> = (buildings.into_par_iter().zip(neighbours).enumerate())
            .map(|(number, (building, neighbours))| {
                let count = started.fetch_add(1, Ordering::Relaxed);
                if count.is_multiple_of(PROGRESS_STEP) {
                    (options.progress)(count, total);
                }
                if !crop.keeps(number, &building) || (options.cancelled)() {
                    return None;
                }
                Some(builder.build(number, building, neighbours))
            })
            .collect();
        (options.progress)(total, total);
        built.into_iter().flatten()
    }

    fn check_styles(&self) -> Result<(), Error> {
        if self.styles.is_empty() {
            return Err(Error::NoStyle);
        }
        for style in &self.styles {
            style.check()?;
        }
        Ok(())
    }

    fn check_size(&self, buildings: &[Building], designs: &Designs) -> Result<(), Error> {
        let triangles = buildings
            .par_iter()
            .enumerate()
            .map(|(number, building)| self.estimated_triangles(number, building, designs) as u64)
            .reduce(|| 0, u64::saturating_add);
        if triangles > Self::MAX_TRIANGLES {
            return Err(Error::TooLarge { triangles, limit: Self::MAX_TRIANGLES });
        }
        Ok(())
    }

    /// The first style stands for them all.
    pub(crate) fn estimated_triangles(&self, number: usize, building: &Building, designs: &Designs) -> f64 {
        let style = &self.styles[0];
        let walls = building.outlines.iter().flat_map(Polygon::edges);
        let block = WALL_TRIANGLES * walls.clone().count() as f64;
        let per_window = match self.detail() {
            Detail::Solid => return block,
            Detail::Facade if style.chosen_windows().is_none() => return 2.0 * block,
            Detail::Facade => PAINTED_WINDOW_TRIANGLES,
            Detail::Hollow if style.joinery.is_some() => FRAMED_WINDOW_TRIANGLES,
            Detail::Hollow => BARE_WINDOW_TRIANGLES,
        };
        if building.outlines.is_empty() {
            return 0.0;
        }
        let form = designs.of(number, building).form;
        let bays = walls.map(Segment::length).sum::<f64>() / style.windows[0].every;
        let windows = bays * f64::from(form.most_storeys());
        block + per_window * windows
    }
}
