//! The plain descriptions of what covers the ground. A [`Landscape`](crate::Landscape) cuts them in.

mod area;
mod path;
mod road;
mod sleepers;

pub use area::{Area, Patch, Water};
use glam::DVec2;
use meshbuilder::Material;
use polygon::ring;
pub use road::Road;

use crate::error::Error;

/// Something that takes the place of the ground where it lies.
///
/// Where they overlap, a road wins over a pavement, that over a footpath or a railway, that over water, and that
/// over a patch. Of two roads the wider wins, and of two patches or waters the later.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Cover {
    /// A road or footpath.
    Road(Road),
    /// A field, yard or square.
    Patch(Patch),
    /// A pond, lake or stream.
    Water(Water),
}

impl Cover {
    /// Finds what is wrong with it by itself.
    pub fn check(&self) -> Result<(), Error> {
        match self {
            Self::Road(road) => road.centre_line().map(drop),
            Self::Patch(patch) => patch.area.polygons().map(drop),
            Self::Water(water) => water.polygons().map(drop),
        }
    }

    /// Points whose bounding box holds it, but for its banks.
    pub fn extent(&self) -> Vec<DVec2> {
        let (points, is_smooth, is_closed, margin) = match self {
            Self::Road(road) => (&road.path, road.smooth, road.closed, road.edges()[0].max(road.edges()[1])),
            Self::Patch(Patch { area, .. }) | Self::Water(Water { area, .. }) => {
                if !area.pieces.is_empty() {
                    return area.pieces.iter().flat_map(|piece| <[DVec2; 2]>::from(piece.bounds())).collect();
                }
                (&area.points, area.smooth, area.width.is_none(), area.width.unwrap_or(0.0) / 2.0)
            }
        };
        let Ok(corners) = path::corners(points, is_closed, is_smooth) else { return vec![DVec2::ZERO] };
        let (low, high) = ring::bounds(&corners);
        ring::rectangle(high - low + 2.0 * margin).map(|corner| low.midpoint(high) + corner).to_vec()
    }

    /// About how many triangles it takes on uneven ground, found without building it.
    pub fn estimated_triangles(&self) -> u64 {
        match self {
            Self::Road(road) => road.estimated_triangles(),
            Self::Patch(patch) => patch.area.estimated_triangles(),
            Self::Water(water) => water.area.estimated_triangles(),
        }
    }
}

impl From<Road> for Cover {
    fn from(road: Road) -> Self {
        Self::Road(road)
    }
}

impl From<Patch> for Cover {
    fn from(patch: Patch) -> Self {
        Self::Patch(patch)
    }
}

impl From<Water> for Cover {
    fn from(water: Water) -> Self {
        Self::Water(water)
    }
}

/// A built-in material. All covers have the same one, so that its picture is drawn once.
macro_rules! usual {
    ($name:literal) => {{
        static MATERIAL: std::sync::LazyLock<Material> = std::sync::LazyLock::new(|| super::built_in($name));
        MATERIAL.clone()
    }};
}
use usual;

fn built_in(name: &str) -> Material {
    Material::built_in(name).unwrap_or_default()
}
