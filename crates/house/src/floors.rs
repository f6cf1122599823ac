//! The slabs between storeys, and the ceiling over the last.

use meshbuilder::{Material, MeshBuilder};

use crate::check::check;
use crate::error::Error;
use crate::interior::description::Interior;
use crate::palette;
use crate::slab::{SlabMaterials, add_slabs};
use crate::span::Span;
use crate::walls::layout::Layout;

/// A floor under each storey and a ceiling over it. Each slab takes its thickness from the top of
/// the storey below.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Floors {
    /// Metres. Default 0.2.
    pub thickness: f64,
    /// What is walked on. Default oak.
    pub material: Material,
    /// The undersides. Default off-white.
    pub ceiling: Material,
}

impl Default for Floors {
    fn default() -> Self {
        Self { thickness: 0.2, material: palette::FLOOR.clone(), ceiling: palette::INTERIOR.clone() }
    }
}

impl Floors {
    pub(crate) fn check_numbers(&self, layout: &Layout) -> Result<(), Error> {
        check("floor thickness", self.thickness, 0.005..=layout.storey_height / 2.0, "from 5 mm to half a storey")
    }

    /// Adds all slabs but the ground floor, which is the top of the footing.
    pub(crate) fn add_to(
        &self,
        builder: &mut MeshBuilder,
        layout: &Layout,
        interior: Option<&Interior>,
    ) -> Result<(), Error> {
        self.check_numbers(layout)?;
        let inside = layout.inside()?;
        for storey in 1..=layout.storeys {
            let top = layout.floor_level(storey);
            let heights = Span::new(top - self.thickness, top);
            // The last slab is only a ceiling, so it has neither rooms nor a stairwell.
            if let Some(interior) = interior
                && let Some(level) = interior.levels.get(storey as usize)
            {
                let stairs = if storey < interior.storeys_reached() { interior.stairs } else { None };
                let stairwell = stairs.map(|stairs| stairs.hole(interior.thickness));
                for room in &level.rooms {
                    let floor = room.floor.as_ref().unwrap_or(&self.material);
                    let materials = SlabMaterials { top: floor, body: &self.ceiling };
                    add_slabs(builder, &room.outline.difference(&stairwell), heights, materials);
                }
            } else {
                let materials = SlabMaterials { top: &self.material, body: &self.ceiling };
                add_slabs(builder, [&inside], heights, materials);
            }
        }
        Ok(())
    }
}
