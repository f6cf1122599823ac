//! What surrounds a town's buildings. A map only describes what a scene can: each feature becomes a
//! [`Road`](terrain::Road), a [`Patch`], a [`Water`](terrain::Water) or a [`Tree`](tree::Tree).

mod built_up;
mod land;
mod outline;
mod sea;
mod streets;
mod trees;
mod ways;

use std::sync::Arc;

use meshbuilder::Placement;
use terrain::{Area, Cover, Landscape, Patch, Pose, Terrain};

use self::outline::Outline;
pub use self::trees::Planted;
use crate::arrange::Obstacles;
use crate::description::Town;
use crate::error::Error;
use crate::relief;
use crate::survey::Survey;
use crate::warning::{Report, Warning};

/// Metres through the thickest of the usual barriers, a hedge.
const BARRIER_WIDTH: f64 = 0.7;

/// The ground of a town, before it is cut.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct TownLandscape {
    /// For the town `old`, the objects `old_land` and `old_streets`, if they were asked for.
    pub landscape: Landscape,
    /// What was repaired, skipped or built otherwise.
    pub warnings: Vec<Warning>,
}

/// Makes barriers end with the ground. Bounds have done so already.
pub fn clip_barriers(survey: &mut Survey) {
    if survey.bounds.is_none()
        && let Some(outline) = Outline::of(survey)
    {
        survey.barriers = survey.barriers.iter().flat_map(|barrier| barrier.within(outline.polygon())).collect();
    }
}

impl Town {
    /// Whether it has streets, land or a heightmap, and so a [landscape](Self::landscape).
    pub fn has_ground(&self) -> bool {
        self.streets || self.land || self.heightmap.is_some()
    }

    /// Describes its ground, for a town at a pose. To make that one sheet with other terrains and roads, join their
    /// landscapes, build them, and give the ground to [`Self::build_on_ground`].
    pub fn landscape(&self, name: &str, survey: &Survey, pose: Pose) -> Result<TownLandscape, Error> {
        let mut town = TownLandscape::default();
        let Some(outline) = Outline::of(survey).filter(|_| self.has_ground()) else { return Ok(town) };
        let mut report = Report::default();
        let [land_name, streets_name] = ["land", "streets"].map(|word| format!("{name}_{word}"));
        let landscape = &mut town.landscape;
        let has_terrain = self.add_terrain(&land_name, survey, &outline, pose, landscape, &mut report)?;

        // Only a terrain is raised to the town's elevation. All else lies on that.
        let on_ground = Pose::at(pose.at).with_turn(pose.turn);
        if self.land {
            if !has_terrain {
                let lawn = Patch::new(Area::from(vec![outline.with_margin().clone()]), self.surfaces.named("grass"));
                landscape.add(&land_name, lawn, on_ground);
            }
            let paved = outline.clip_area(&built_up::areas(&survey.buildings));
            if !paved.is_empty() {
                landscape.add(&land_name, Patch::new(Area::from(paved), self.surfaces.named("paving")), on_ground);
            }
            for cover in land::covers(survey, &outline, &self.surfaces, self.dice, &mut report) {
                landscape.add(&land_name, cover.cover, on_ground);
            }
            if let Some(sea) = sea::water(survey, &outline, &self.surfaces, &mut report) {
                let mut at_sea_level = on_ground;
                if self.heightmap.is_some() {
                    at_sea_level.elevation = Some(pose.elevation.unwrap_or(0.0));
                }
                landscape.add(&land_name, sea, at_sea_level);
            }
        }
        if self.streets {
            for cover in streets::covers(survey, &outline, &self.surfaces, &mut report) {
                landscape.add(&streets_name, cover, on_ground);
            }
        }
        // Without land, streets lie on ground that is not the town's, and still end at its edge.
        for name in [land_name, streets_name] {
            landscape.clip(&name, outline.polygon().clone().transformed(|corner| pose.locate(corner)));
        }
        town.warnings = report.into_warnings();
        Ok(town)
    }

    /// Adds the town's own terrain, if it has a heightmap or an elevation, and tells whether it has.
    fn add_terrain(
        &self,
        name: &str,
        survey: &Survey,
        outline: &Outline,
        pose: Pose,
        landscape: &mut Landscape,
        report: &mut Report,
    ) -> Result<bool, Error> {
        let (low, high) = outline.with_margin().bounds();
        let (field, placement) = match (&self.heightmap, pose.elevation) {
            (Some(elevation), _) => {
                let (low, high) = outline.polygon().bounds();
                let relief = relief::sample(elevation, survey, low, high)?;
                for warning in relief.warnings {
                    report.warn(warning);
                }
                (relief.field, relief.placement)
            }
            (None, Some(_)) => {
                let flat = Terrain::new(high.x - low.x, high.y - low.y).build();
                let flat =
                    flat.map_err(|_| Error::OutOfRange { name: "the width of the ground", value: high.x - low.x })?;
                (Arc::new(flat), Placement::new(low.midpoint(high), 0.0, 0.0))
            }
            (None, None) => return Ok(false),
        };
        let placement = pose.placement(pose.elevation.unwrap_or(0.0)).then(placement);
        landscape.add_terrain(name, field, placement, self.surfaces.named("grass"));
        Ok(true)
    }

    /// All that rows and scatters must keep off, for a town at a pose: its buildings and barriers, and its streets,
    /// squares and water if it has those. Its fields and woods are free.
    pub fn obstacles(&self, survey: &Survey, pose: Pose) -> Obstacles {
        let mut obstacles = Obstacles::default();
        for outline in survey.buildings.iter().flat_map(|building| &building.outlines) {
            obstacles.add_outline(outline, pose);
        }
        for barrier in survey.barriers.iter().filter(|_| self.barriers) {
            obstacles.add_line(&barrier.line, BARRIER_WIDTH, pose);
        }
        let Some(outline) = Outline::of(survey) else { return obstacles };
        let mut unheard = Report::default();
        let mut covers = vec![];
        if self.streets {
            covers = streets::covers(survey, &outline, &self.surfaces, &mut unheard);
        }
        if self.land {
            let land = land::covers(survey, &outline, &self.surfaces, self.dice, &mut unheard);
            covers.extend(land.into_iter().map(|land| land.cover).filter(|cover| matches!(cover, Cover::Water(_))));
            covers.extend(sea::water(survey, &outline, &self.surfaces, &mut unheard).map(Cover::from));
        }
        for cover in &covers {
            obstacles.add_cover(cover, pose);
        }
        obstacles
    }

    /// Its trees, all of which can be built.
    pub(crate) fn plant(&self, survey: &Survey, report: &mut Report) -> Vec<Planted> {
        let (Some(settings), Some(outline)) = (&self.trees, Outline::of(survey)) else { return vec![] };
        // What is wrong with these is told with the ground, if they are built at all.
        let mut unheard = Report::default();
        let streets = streets::covers(survey, &outline, &self.surfaces, &mut unheard);
        let land = land::covers(survey, &outline, &self.surfaces, self.dice, &mut unheard);
        let sea = sea::water(survey, &outline, &self.surfaces, &mut unheard).map(Cover::from);
        let site = trees::Site::new(survey, &outline, streets.iter().chain(&sea), &land);
        let mut planted = site.plant(settings, self.dice.keyed("trees"), report);
        planted.retain(|own| own.tree.check().is_ok());
        planted
    }
}
