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
//! | Paint those into the walls' own faces, or hang them before those | [`atlas`], [`openings`], [`panels`] |
//! | Give each flat face its fewest triangles | [`surface`](crate::surface) |

mod atlas;
mod budget;
mod marks;
mod mass;
mod openings;
mod panels;
mod raster;

use glam::DVec2;
use meshbuilder::{Lod, MeshBuilder, Part, PartKind};

use self::budget::{Detail, richest, triangle_count};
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
/// Where not all eaves fit, those of this many volumes are tried one at a time. Each try carves the whole house.
const SINGLE_EAVES: usize = 8;
/// Pixels to a metre of painted wall: at level 1 with timbers, at level 1 with openings, and at level 2.
const TIMBERS_DENSITY: f64 = 20.0;
const OPENINGS_DENSITY: f64 = 32.0;
const SHELL_DENSITY: f64 = 10.0;

impl House {
    /// As [`Self::build`], at a level of detail.
    ///
    /// [`Lod::Outside`] has solid walls and roofs, and flat windows and doors. [`Lod::Shell`] is one part,
    /// the walls, with all of that painted on. They aim at a tenth and a fiftieth of the triangles of level 0,
    /// which is built too, to count those. If it is [hinged](Self::hinged), level 1 has the leaves of its outer
    /// doors, and level 2 has none.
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
        if lod == Lod::Full { self.build() } else { self.build_lower(lod, &self.finished().build()?, None) }
    }

    /// As [`Self::build_on`], at a [level of detail](Self::build_at). It stands equally high at each.
    pub fn build_on_at(&self, lod: Lod, range: impl Fn(&[DVec2]) -> [f64; 2]) -> Result<Building, Vec<Error>> {
        if lod == Lod::Full {
            return self.build_on(range);
        }
        let full = self.finished().build_on(&range)?;
        self.build_lower(lod, &full, Some(&|ring: &[DVec2]| Span::from(range(ring))))
    }

    /// A copy with joinery throughout. A house without any is measured as this, so that it keeps the same details.
    fn finished(&self) -> Self {
        let mut finished = self.clone();
        finished.joinery.get_or_insert_default();
        for wing in &mut finished.wings {
            wing.body.joinery.get_or_insert_default();
        }
        finished
    }

    /// `full` is the finished house at level 0.
    fn build_lower(&self, lod: Lod, full: &Building, ground: Option<Ground>) -> Result<Building, Vec<Error>> {
        let interior = self.interior.as_ref();
        let joined = Joined::new(self, interior.is_some())?;
        let mut outside = joined.into_outside(interior, ground).map_err(|error| vec![error])?;
        // Drawings are made of these, and keep their curves.
        let layouts = outside.layouts.clone();
        let full = triangle_count(&full.parts);
        let parts = if lod == Lod::Shell {
            level_2(&mut outside, full / SHELL_RATIO)
        } else {
            level_1(&mut outside, full / OUTSIDE_RATIO, ground, self.hinged)
        };
        Ok(Building {
            parts: parts.map_err(|error| vec![error])?,
            elevation: outside.footing.elevation,
            warnings: outside.warnings,
            layouts,
            interior: self.interior.clone(),
            hand_plan: outside.hand_plan,
        })
    }
}

/// Within some triangles, unless its bare volumes take more.
fn level_2(outside: &mut Outside, most: usize) -> Result<Vec<Part>, Error> {
    use Detail::{Balconies, Chimneys, Dormers, Eaves, Parapets, SquarePosts};
    // Those that change the silhouette most come first.
    let mut details = vec![Parapets, Chimneys, Dormers, Balconies, Eaves];
    details.extend((0..SINGLE_EAVES).map(Detail::EavesOf));
    details.push(SquarePosts);

    outside.coarsen(Fineness::Coarse);
    let with_all = shell(outside, &details);
    if triangle_count(&with_all) <= most {
        return Ok(with_all);
    }
    outside.coarsen(Fineness::Coarsest);
    richest(outside, &[], &details, most, |details| Ok(shell(outside, details)))
}

fn shell(outside: &Outside, details: &[Detail]) -> Vec<Part> {
    let [carved, _] = mass::carve(outside, details);
    let mut surface = Surface::new(&carved);
    atlas::paint(&mut surface, &MarkedWall::all(outside, |_| true, true), SHELL_DENSITY, true);
    let mut builder = MeshBuilder::new();
    surface.add_to(&mut builder);
    vec![Part::new(PartKind::Walls, builder.build())]
}

/// Within some triangles, unless its volumes and eaves take more.
fn level_1(outside: &mut Outside, most: usize, ground: Option<Ground>, is_hinged: bool) -> Result<Vec<Part>, Error> {
    use Detail::{Balconies, Chimneys, Doorsteps, Dormers, Eaves, Masonry, Panels, Parapets, RoofPart, SquarePosts};
    let build = |outside: &Outside, details: &[Detail]| with_flat_windows(outside, details, ground, is_hinged);
    let usual = [Eaves, Parapets, Panels, RoofPart, Chimneys, Dormers, Balconies, SquarePosts];

    outside.coarsen(Fineness::Coarse);
    if triangle_count(&build(outside, &usual)?) <= most {
        return richest(outside, &usual, &[Masonry, Doorsteps], most, |details| build(outside, details));
    }
    outside.coarsen(Fineness::Coarsest);
    let optional = [RoofPart, Chimneys, Dormers, Balconies, SquarePosts, Masonry, Doorsteps];
    let sharp = richest(outside, &[Eaves, Parapets, Panels], &optional, most, |details| build(outside, details))?;
    if triangle_count(&sharp) <= most {
        return Ok(sharp);
    }
    // Painted walls lose their pattern, which is only worth it if that saves enough.
    let painted = richest(outside, &[Eaves, Parapets], &optional, most, |details| build(outside, details))?;
    Ok(if triangle_count(&painted) <= most { painted } else { sharp })
}

fn with_flat_windows(
    outside: &Outside,
    details: &[Detail],
    ground: Option<Ground>,
    is_hinged: bool,
) -> Result<Vec<Part>, Error> {
    let has = |detail: Detail| details.contains(&detail);
    let mut parts = PartBuilders::new(is_hinged);
    let [walls, roof] = mass::carve(outside, details);
    let mut surface = Surface::new(&walls);
    if has(Detail::Panels) {
        let timbered = MarkedWall::all(outside, |house| house.trim.as_ref().is_some_and(|trim| trim.timbers), false);
        atlas::paint(&mut surface, &timbered, TIMBERS_DENSITY, false);
    } else {
        atlas::paint(&mut surface, &MarkedWall::all(outside, |_| true, true), OPENINGS_DENSITY, true);
    }
    surface.add_to(&mut parts.walls);
    Surface::new(&roof).add_to(&mut parts.roof);

    openings::add_all(&mut parts, outside, details, is_hinged);
    if has(Detail::Balconies) {
        panels::add_railings(&mut parts.trim, outside);
    }
    if has(Detail::Masonry) && has(Detail::Panels) {
        panels::add_masonry(&mut parts.trim, outside);
    }
    if let Some(ground) = ground.filter(|_| has(Detail::Doorsteps)) {
        outside.add_doorsteps(&mut parts.stairs, ground)?;
    }
    Ok(parts.build(None))
}
