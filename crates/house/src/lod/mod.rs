//! A house at a lower level of detail.
//!
//! It is set out just as at level 0, so its floor, roofs and openings are in the same places. But then
//! only its outside is carved, as a solid, and the openings are pictures.
//!
//! | Step | Where |
//! | --- | --- |
//! | Set it out, and give its curves fewer sides | [`outside`](crate::joined::outside) |
//! | Choose the details that there are triangles for | [`budget`] |
//! | Carve it | [`mass`] |
//! | Draw each opening, and the trim of each wall | [`marks`], [`raster`] |
//! | Paint those into the walls' own faces, or hang them before those | [`atlas`], [`panels`] |
//! | Give each flat face its fewest triangles | [`surface`](crate::surface) |

mod atlas;
mod budget;
mod marks;
mod mass;
mod panels;
mod raster;

use glam::DVec2;
use meshbuilder::{Lod, MeshBuilder, Part, PartKind};

use self::budget::Detail;
use self::marks::MarkedWall;
use crate::building::{Building, PartBuilders};
use crate::error::Error;
use crate::footing::Ground;
use crate::house::House;
use crate::joined::build::Joined;
use crate::joined::outside::Outside;
use crate::roof::description::Fineness;
use crate::span::Span;
use crate::surface::Surface;

/// Level 0 is to have at least this many times the triangles of level 1, and of level 2.
const OUTSIDE_RATIO: usize = 10;
const SHELL_RATIO: usize = 50;
/// With eaves and a roof of its own, a house has about this many times the triangles of its shell.
const EAVES_FACTOR: usize = 3;
/// Pixels to a metre of painted wall, at level 1 and at level 2.
const OUTSIDE_DENSITY: f64 = 20.0;
const SHELL_DENSITY: f64 = 10.0;

impl House {
    /// As [`Self::build`], at a level of detail.
    ///
    /// [`Lod::Outside`] has solid walls and roofs, and flat windows and doors. [`Lod::Shell`] is one part,
    /// the walls, with all of that painted on. Below level 0, a mistake that is only found by building
    /// stairs or partitions is not reported.
    ///
    /// ```
    /// use house::{House, Joinery, Roof, Wall, Windows, meshbuilder::Lod};
    ///
    /// let mut house = House::new(Wall::rectangle(9.0, 6.0));
    /// house.roof = Some(Roof::default());
    /// house.windows.push(Windows::every(3.0));
    /// house.joinery = Some(Joinery::default());
    ///
    /// let far = house.build_at(Lod::Shell).map_err(|mut errors| errors.remove(0))?;
    /// assert_eq!(far.parts.len(), 1);
    /// assert!(far.parts[0].faults().is_sound() && far.parts[0].mesh.triangle_count() < 30);
    /// # Ok::<(), house::Error>(())
    /// ```
    pub fn build_at(&self, lod: Lod) -> Result<Building, Vec<Error>> {
        if lod == Lod::Full { self.build() } else { self.build_outside(lod, None) }
    }

    /// As [`Self::build_on`], at a [level of detail](Self::build_at). It stands equally high at each.
    pub fn build_on_at(&self, lod: Lod, range: impl Fn(&[DVec2]) -> [f64; 2]) -> Result<Building, Vec<Error>> {
        if lod == Lod::Full {
            return self.build_on(range);
        }
        self.build_outside(lod, Some(&|ring: &[DVec2]| Span::from(range(ring))))
    }

    fn build_outside(&self, lod: Lod, ground: Option<Ground>) -> Result<Building, Vec<Error>> {
        let interior = self.interior.as_ref();
        let joined = Joined::new(self, interior.is_some())?;
        let mut outside = joined.into_outside(interior, ground).map_err(|error| vec![error])?;
        // Drawings are made of these, and keep their curves.
        let layouts = outside.layouts.clone();
        let full = budget::least_of_full(&outside, interior);
        outside.coarsen(Fineness::Coarse);
        let parts = if lod == Lod::Shell {
            shell(&mut outside, full / SHELL_RATIO)
        } else {
            if EAVES_FACTOR * budget::of_bare_mass(&outside) > full / OUTSIDE_RATIO {
                outside.coarsen(Fineness::Coarsest);
            }
            with_flat_windows(&outside, full / OUTSIDE_RATIO, ground).map_err(|error| vec![error])?
        };
        Ok(Building {
            parts,
            elevation: outside.footing.elevation,
            warnings: outside.warnings,
            layouts,
            interior: self.interior.clone(),
            hand_plan: outside.hand_plan,
        })
    }
}

/// Level 2, within some triangles unless its bare volumes take more.
fn shell(outside: &mut Outside, most: usize) -> Vec<Part> {
    if budget::of_bare_mass(outside) > most {
        outside.coarsen(Fineness::Coarsest);
    }
    let walls = MarkedWall::all(outside, |_| true, true);
    let mut details = budget::affordable(outside, most.saturating_sub(budget::of_bare_mass(outside)));
    loop {
        let [carved, _] = mass::carve(outside, &details, PartKind::Walls);
        let mut surface = Surface::new(&carved);
        atlas::paint(&mut surface, &walls, SHELL_DENSITY, true);
        let mut builder = MeshBuilder::new();
        surface.add_to(&mut builder);
        let mesh = builder.build();
        if mesh.triangle_count() <= most || details.pop().is_none() {
            return vec![Part::new(PartKind::Walls, mesh)];
        }
    }
}

/// Level 1, within some triangles unless its volumes, eaves and openings take more.
fn with_flat_windows(outside: &Outside, most: usize, ground: Option<Ground>) -> Result<Vec<Part>, Error> {
    let timbered = MarkedWall::all(outside, |house| house.trim.as_ref().is_some_and(|trim| trim.timbers), false);
    let mut details = Detail::ALL.to_vec();
    details.retain(|&detail| detail.cost(outside) > 0);
    loop {
        let mut parts = PartBuilders::default();
        let [walls, roof] = mass::carve(outside, &details, PartKind::Roof);
        let mut surface = Surface::new(&walls);
        atlas::paint(&mut surface, &timbered, OUTSIDE_DENSITY, false);
        surface.add_to(&mut parts.walls);
        Surface::new(&roof).add_to(&mut parts.roof);
        panels::add_openings(&mut parts.joinery, outside, details.contains(&Detail::Dormers));
        if details.contains(&Detail::Balconies) {
            panels::add_railings(&mut parts.trim, outside);
        }
        let optional = details.iter().rposition(|detail| !matches!(detail, Detail::Eaves | Detail::Parapets));
        if let Some(last) = optional.filter(|_| parts.triangle_count() > most) {
            details.remove(last);
            continue;
        }

        let mut masonry = MeshBuilder::new();
        panels::add_masonry(&mut masonry, outside);
        let masonry = masonry.build();
        if parts.triangle_count() + masonry.triangle_count() <= most {
            parts.trim.append(&masonry, glam::DAffine3::IDENTITY);
        }
        if let Some(ground) = ground {
            outside.add_doorsteps(&mut parts.stairs, ground)?;
            if parts.triangle_count() > most {
                parts.stairs.clear();
            }
        }
        return Ok(parts.build(None));
    }
}
