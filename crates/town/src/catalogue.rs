//! A town whose buildings are built a few at a time, so that it need never be in memory as a whole.

use std::sync::{Arc, Mutex, PoisonError};

use footprint::{Building, Crs};
use glam::DVec2;
use meshbuilder::{Catalogue, CatalogueEntry, Geolocation, Lod, Object};
use rayon::prelude::*;
use terrain::Pose;

use crate::building::{BuildingBuilder, Designs, Neighbours, find_neighbours};
use crate::description::{BuildOptions, Town};
use crate::error::Error;
use crate::scenery::Scenery;
use crate::survey::Survey;
use crate::warning::{Report, Warning};

const WGS_84: u32 = 4326;
const SQUARED_ECCENTRICITY: f64 = Geolocation::SQUARED_ECCENTRICITY;
/// Triangles that rooms add to each square metre of a building's outline, for the estimate.
const TRIANGLES_OF_ROOMS: f64 = 15.0;

/// A designed town: see [`Town::catalogue`].
pub struct TownCatalogue<'a> {
    town: &'a Town,
    name: &'a str,
    options: BuildOptions<'a>,
    buildings: Vec<Building>,
    designs: Designs<'a>,
    neighbours: Vec<Neighbours>,
    /// The numbers of the buildings that are entries.
    kept: Vec<usize>,
    /// The entries after the buildings.
    scenery: Scenery<'a>,
    report: Mutex<Report>,
    attribution: Option<String>,
    geolocation: Option<Geolocation>,
}

impl Town {
    /// Like [`Self::build_on_ground`], but it builds no building until it is asked for one. So it has no limit
    /// on triangles.
    pub fn catalogue<'a>(
        &'a self,
        name: &'a str,
        mut survey: Survey,
        options: &BuildOptions<'a>,
    ) -> Result<TownCatalogue<'a>, Error> {
        let options = self.options_on_ground(options);
        let mut report = self.start(&mut survey)?;
        let scenery = Scenery::new(self, name, &survey, &options, &mut report);
        let attribution = survey.attribution();
        let geolocation = geolocation(&survey, options.ground.pose());
        let (buildings, designs, crop) = self.design(survey, &options, &mut report);
        let is_kept =
            |&number: &usize| crop.keeps(number, &buildings[number]) && !buildings[number].outlines.is_empty();
        Ok(TownCatalogue {
            kept: (0..buildings.len()).filter(is_kept).collect(),
            neighbours: find_neighbours(self, &buildings, &designs),
            town: self,
            name,
            options,
            buildings,
            designs,
            scenery,
            report: Mutex::new(report),
            attribution,
            geolocation,
        })
    }
}

/// Of the world's origin, for a town at a pose.
fn geolocation(survey: &Survey, pose: Pose) -> Option<Geolocation> {
    let globe = Crs::from_epsg(WGS_84).ok()?;
    let locate = |point: DVec2| survey.frame.locate_in(&globe, pose.placement(0.0).to_own_plan(point));
    let origin = locate(DVec2::ZERO)?;
    // The length of a degree of longitude, in those of latitude.
    let (sine, cosine) = origin.y.to_radians().sin_cos();
    let proportion = cosine * (1.0 - SQUARED_ECCENTRICITY * sine * sine) / (1.0 - SQUARED_ECCENTRICITY);
    let north = (locate(DVec2::Y)? - origin) * DVec2::new(proportion, 1.0);
    Some(Geolocation::new(origin, DVec2::Y.angle_to(north).to_degrees()))
}

impl TownCatalogue<'_> {
    /// What was repaired, skipped or built otherwise, among all that has been built in full detail so far.
    pub fn warnings(&self) -> Vec<Warning> {
        self.report.lock().unwrap_or_else(PoisonError::into_inner).clone().into_warnings()
    }
}

impl Catalogue for TownCatalogue<'_> {
    fn entries(&self) -> Vec<CatalogueEntry> {
        let has_rooms = self.town.styles[0].rooms.is_some();
        let building = |&number: &usize| {
            let own = &self.buildings[number];
            let rooms = if has_rooms { TRIANGLES_OF_ROOMS * own.outlines[0].area() } else { 0.0 };
            let triangles = self.town.estimated_triangles(number, own, &self.designs) + rooms;
            CatalogueEntry::new(self.options.ground.pose().locate(own.outlines[0].centroid()), triangles as u64)
        };
        self.kept.iter().map(building).chain(self.scenery.entries(&self.options)).collect()
    }

    fn build(&self, entries: &[usize], lod: Lod) -> Option<Vec<Arc<Object>>> {
        let options = BuildOptions { variant: self.options.variant.with_lod(lod), ..self.options };
        let builder =
            BuildingBuilder { town: self.town, town_name: self.name, designs: &self.designs, options: &options };
        let numbers = entries.par_iter().filter_map(|&entry| self.kept.get(entry));
        let build =
            |&number: &usize| builder.build(number, self.buildings[number].clone(), self.neighbours[number].clone());
        let mut objects = vec![];
        for built in numbers.map(build).collect::<Vec<_>>() {
            objects.extend(built.object);
            for note in built.notes.into_iter().filter(|_| lod == Lod::Full) {
                self.report.lock().unwrap_or_else(PoisonError::into_inner).note(&built.id, note);
            }
        }
        let others = entries.par_iter().filter_map(|entry| entry.checked_sub(self.kept.len()));
        objects.par_extend(others.filter_map(|entry| self.scenery.build(entry, &options)).map(Arc::new));
        Some(objects)
    }

    fn copyright(&self) -> Option<String> {
        self.attribution.clone()
    }

    fn geolocation(&self) -> Option<Geolocation> {
        self.geolocation
    }
}
