//! The slabs between storeys, and the ceiling over the last.

use meshbuilder::{Material, MeshBuilder};

use crate::check::check;
use crate::span::Span;
use crate::surface::solid::{SlabMaterials, add_slabs};
use crate::walls::layout::Layout;
use crate::{Error, Interior, palette};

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
    /// Adds all slabs but the ground floor, which is the top of the footing.
    pub(crate) fn mesh(
        &self,
        layout: &Layout,
        interior: Option<&Interior>,
        builder: &mut MeshBuilder,
    ) -> Result<(), Error> {
        check("floor thickness", self.thickness, 0.005..=layout.storey_height / 2.0, "from 5 mm to half a storey")?;
        let inside = layout.inside()?;
        for storey in 1..=layout.storeys {
            let level = layout.storey_height * f64::from(storey);
            let mut add = |outlines, top: &Material| {
                add_slabs(
                    builder,
                    outlines,
                    Span::new(level - self.thickness, level),
                    SlabMaterials { top, body: &self.ceiling },
                )
            };
            let Some((interior, rooms)) =
                interior.and_then(|interior| Some((interior, &interior.levels.get(storey as usize)?.rooms)))
            else {
                add(vec![inside.clone()], &self.material);
                continue;
            };
            let hole = interior.stairs.map(|stairs| stairs.hole(interior.thickness));
            for room in rooms {
                add(room.outline.difference(&hole), room.floor.as_ref().unwrap_or(&self.material));
            }
        }
        Ok(())
    }
}
