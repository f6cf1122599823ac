//! How a house meets the ground: the level of its floor, and the masonry under that.

use glam::DVec2;
use meshbuilder::{Material, MeshBuilder};
use polygon::Polygon;

use crate::check::{check, check_distance};
use crate::error::Error;
use crate::floors::Floors;
use crate::interior::description::Interior;
use crate::palette;
use crate::slab::{SlabMaterials, add_joined_slabs, add_slabs};
use crate::span::Span;
use crate::walls::layout::Layout;

/// Metres by which a floor clears the ground at least.
const CLEARANCE: f64 = 0.04;
/// Metres by which masonry enters the lowest ground.
pub const BURIED: f64 = 0.1;
/// Ground whose heights differ by no more than this many metres is level.
const LEVEL: f64 = 1e-4;

/// Gives the lowest and highest ground within a ring of points.
pub type Ground<'a> = &'a dyn Fn(&[DVec2]) -> Span;

/// A plinth under the whole house, down to the lowest ground.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Foundation {
    /// Metres from the highest ground under the house up to its floor. Default 0.35.
    pub height: f64,
    /// Also that of the doorsteps. Default grey stone.
    pub material: Material,
}

impl Default for Foundation {
    fn default() -> Self {
        Self { height: 0.35, material: palette::STONE.clone() }
    }
}

/// The slab under a house, whose top is the ground floor. It is the foundation if there is one.
pub struct Footing {
    /// The height of the floor, on the ground's own scale.
    pub elevation: f64,
    /// Metres that it reaches below the floor.
    pub depth: f64,
}

impl Footing {
    /// The one that suits all of some foundations and floors, under some outlines.
    pub fn new<'a>(
        foundations: impl IntoIterator<Item = &'a Foundation>,
        floors: impl IntoIterator<Item = &'a Floors>,
        outlines: impl IntoIterator<Item = &'a Polygon>,
        ground: Option<Ground>,
    ) -> Result<Self, Error> {
        let mut plinth: f64 = 0.0;
        for foundation in foundations {
            check_distance("foundation height", foundation.height)?;
            plinth = plinth.max(foundation.height);
        }
        let mut depth = floors.into_iter().map(|floors| floors.thickness).fold(plinth, f64::max);

        let mut elevation = 0.0;
        if let Some(ground) = ground {
            let heights = ground_under(outlines, ground)?;
            elevation = heights.to;
            // Only bare walls on level ground stand straight on it.
            if depth > 0.0 || heights.length() > LEVEL {
                elevation += plinth.max(CLEARANCE);
                depth = depth.max(elevation - heights.from + BURIED);
            }
        }
        Ok(Self { elevation, depth })
    }

    /// Adds it under a house of one volume.
    pub fn add_to(
        &self,
        builder: &mut MeshBuilder,
        layout: &Layout,
        outlines: &[Polygon],
        interior: Option<&Interior>,
        materials: SlabMaterials,
    ) {
        let heights = Span::new(-self.depth, 0.0);
        let Some(interior) = interior else {
            if layout.is_closed() {
                add_slabs(builder, outlines, heights, materials);
            } else {
                add_joined_slabs(builder, outlines, heights, materials);
            }
            return;
        };
        // Each room may have a floor of its own, so it is built in pieces.
        add_joined_slabs(builder, &layout.footprint(), heights, materials);
        for room in &interior.levels[0].rooms {
            let top = room.floor.as_ref().unwrap_or(materials.top);
            add_slabs(builder, [&room.outline], heights, SlabMaterials { top, ..materials });
        }
    }
}

/// What a footing is made of. Its body is also that of the doorsteps.
pub fn materials_of<'a>(foundation: Option<&'a Foundation>, floors: Option<&'a Floors>) -> SlabMaterials<'a> {
    let body = foundation.map_or(&*palette::STONE, |foundation| &foundation.material);
    SlabMaterials { top: floors.map_or(body, |floors| &floors.material), body }
}

/// The lowest and highest ground under some outlines.
fn ground_under<'a>(outlines: impl IntoIterator<Item = &'a Polygon>, ground: Ground) -> Result<Span, Error> {
    let mut lowest = f64::MAX;
    let mut highest = f64::MIN;
    for outline in outlines {
        let heights = ground(outline.outline());
        for height in heights.to_array() {
            check("the ground's height", height, -1e6..=1e6, "finite")?;
        }
        lowest = lowest.min(heights.from);
        highest = highest.max(heights.to);
    }
    Ok(Span::new(lowest, highest))
}
