//! What a landscape has been given.

use std::sync::Arc;

use glam::DVec2;
use meshbuilder::{Lod, Material, Placement};
use polygon::Polygon;

use crate::cover::Cover;
use crate::error::Error;
use crate::field::HeightField;
use crate::lod;
use crate::pose::Pose;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Contents {
    /// How finely lines follow the ground.
    pub lod: Lod,
    pub terrains: Vec<PlacedTerrain>,
    pub covers: Vec<PlacedCover>,
    /// Objects that end at an outline.
    pub clips: Vec<(Arc<str>, Polygon)>,
}

impl Contents {
    pub fn simplified(&self, lod: Lod) -> Self {
        let terrain =
            |placed: &PlacedTerrain| PlacedTerrain { field: placed.field.at_lod(lod).into(), ..placed.clone() };
        let cover = |placed: &PlacedCover| PlacedCover {
            owner: placed.owner.clone(),
            cover: lod::simplified(&placed.cover, lod),
            pose: placed.pose,
        };
        let terrains = self.terrains.iter().map(terrain).collect();
        Self { lod, terrains, covers: self.covers.iter().map(cover).collect(), clips: self.clips.clone() }
    }

    pub fn clip_of(&self, name: &str) -> Option<&Polygon> {
        self.clips.iter().find(|(owner, _)| **owner == *name).map(|(_, outline)| outline)
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct PlacedTerrain {
    pub owner: Arc<str>,
    pub field: Arc<HeightField>,
    pub placement: Placement,
    pub material: Material,
}

#[derive(Clone, Debug, PartialEq)]
pub struct PlacedCover {
    pub owner: Arc<str>,
    pub cover: Cover,
    pub pose: Pose,
}

impl PlacedCover {
    /// From its own plan to that of a sheet.
    pub fn to_sheet(&self, frame: Placement) -> impl Fn(DVec2) -> DVec2 + use<> {
        let turn = DVec2::from_angle((self.pose.turn - frame.turn).to_radians());
        let origin = frame.to_own_plan(self.pose.at);
        move |point| origin + turn.rotate(point)
    }

    pub fn elevation(&self, frame: Placement) -> Option<f64> {
        self.pose.elevation.map(|elevation| elevation - frame.elevation)
    }

    pub fn blame(&self, error: Error) -> LandscapeError {
        LandscapeError { name: self.owner.to_string(), error }
    }
}

/// Why a [`Landscape`](crate::Landscape) cannot be built.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[error("in `{name}`, {error}")]
#[non_exhaustive]
pub struct LandscapeError {
    /// The object at fault.
    pub name: String,
    /// What is wrong with it.
    pub error: Error,
}
