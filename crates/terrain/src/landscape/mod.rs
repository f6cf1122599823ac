//! Cuts roads, patches and water into terrains.
//!
//! Nothing is laid on top of anything else. The plan is divided into *zones* that each have one surface, and
//! triangulated once for all of them, so neighbours share their corners exactly:
//!
//! 1. `layout` draws each cover as ranked outlines: `strip` and `junction` do so for roads.
//! 2. `cells` picks the terrain's cells that those come near. All other cells stay as they are.
//! 3. `partition` splits the outlines where they cross, gives each piece to the highest rank, and triangulates.
//! 4. `grading` gives each corner its height, and `mesh` makes the faces, with upright ones at kerbs and shores.
//!
//! A `bridge` is a solid of its own, and only lifts the roads that lead to it: see `route`.

mod bridge;
mod cells;
mod contents;
mod fineness;
mod grading;
mod group;
mod junction;
mod layout;
mod markings;
mod mesh;
mod partition;
mod route;
mod sheet;
mod shore;
mod strip;
mod zone;

use std::collections::HashSet;
use std::sync::Arc;

use meshbuilder::{Lod, Material, Object, Placement, Variant};
use polygon::Polygon;

pub use self::contents::LandscapeError;
use self::contents::{Contents, PlacedCover, PlacedTerrain};
use crate::collider;
use crate::cover::Cover;
use crate::field::HeightField;
use crate::ground::Ground;
use crate::pose::Pose;

/// Terrains, and what covers them. Each belongs to an object, by its name; many may belong to one.
///
/// ```
/// use terrain::{Landscape, Layer, Pose, Road, Terrain};
/// use terrain::meshbuilder::{Material, Placement, glam::dvec2};
///
/// let hills = Terrain::new(100.0, 100.0).with_layer(Layer::hills(4.0, 60.0, 1)).build()?;
/// let mut landscape = Landscape::default();
/// landscape.add_terrain("vale", hills.into(), Placement::default(), Material::built_in("grass").unwrap());
/// landscape.add("lane", Road::along([(-40.0, 0.0), (40.0, 0.0)]), Pose::default());
///
/// let built = landscape.build()?;
///
/// assert_eq!(built.objects.len(), 2);
/// let [left, right] = [2.4, -2.4].map(|y| built.ground.height(dvec2(7.0, y)));
/// assert!((left - right).abs() < 0.01);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Landscape {
    contents: Contents,
}

/// A built [`Landscape`].
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct BuiltLandscape {
    /// One for each name of which anything shows, but for terrains that nothing is cut into: for those,
    /// [`HeightField::mesh`] still holds. Objects that meet have one placement, so that their edges match exactly.
    pub objects: Vec<Arc<Object>>,
    /// The names of the terrains that something is cut into. One that is wholly covered has no object.
    pub cut_terrains: Vec<String>,
    /// What other things stand on.
    pub ground: Ground,
    /// If there is no terrain, the level ground between the covers, for [`meshbuilder::Model::plain`].
    pub plain: Option<Arc<Object>>,
}

impl Landscape {
    /// Adds a terrain.
    pub fn add_terrain(&mut self, name: &str, field: Arc<HeightField>, placement: Placement, material: Material) {
        self.contents.terrains.push(PlacedTerrain { owner: name.into(), field, placement, material });
    }

    /// Adds a road, a patch or water. With an elevation in its pose it is level at that height.
    pub fn add(&mut self, name: &str, cover: impl Into<Cover>, pose: Pose) {
        self.contents.covers.push(PlacedCover { owner: name.into(), cover: cover.into(), pose });
    }

    /// Makes the ground of an object end at an outline, as a map does. A terrain that is clipped does not go on
    /// unseen for more than [`Ground::CLIPPED_REACH`].
    pub fn clip(&mut self, name: &str, outline: Polygon) {
        self.contents.clips.push((name.into(), outline));
    }

    /// Adds all that another holds.
    pub fn extend(&mut self, other: &Self) {
        self.contents.terrains.extend_from_slice(&other.contents.terrains);
        self.contents.covers.extend_from_slice(&other.contents.covers);
        self.contents.clips.extend_from_slice(&other.contents.clips);
    }

    /// The name of each of its objects, once: those of terrains first.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        let mut seen = HashSet::new();
        let terrains = self.contents.terrains.iter().map(|terrain| &*terrain.owner);
        terrains.chain(self.contents.covers.iter().map(|cover| &*cover.owner)).filter(move |&name| seen.insert(name))
    }

    /// The materials of its terrains, roads, patches and beds.
    pub fn materials(&self) -> Vec<&Material> {
        let mut all: Vec<&Material> = self.contents.terrains.iter().map(|terrain| &terrain.material).collect();
        for placed in &self.contents.covers {
            let main = match &placed.cover {
                Cover::Road(road) => &road.material,
                Cover::Patch(patch) => &patch.material,
                Cover::Water(water) => &water.bed,
            };
            if !all.contains(&main) {
                all.push(main);
            }
        }
        all
    }

    /// The ground of its terrains, before anything is cut into them.
    pub fn bare_ground(&self) -> Ground {
        self.ground_of(|_| true)
    }

    /// The ground of the terrains that go on without end, and of those clipped ones that are wanted.
    fn ground_of(&self, is_wanted: impl Fn(&PlacedTerrain) -> bool) -> Ground {
        let mut ground = Ground::default();
        for terrain in &self.contents.terrains {
            if self.contents.clip_of(&terrain.owner).is_none() {
                ground.add(terrain.field.clone(), terrain.placement);
            } else if is_wanted(terrain) {
                ground.add_clipped(terrain.field.clone(), terrain.placement);
            }
        }
        ground
    }

    /// [`Self::build`] at a level of detail. Its objects are coarser, but the ground that it gives is that of full
    /// detail, so that things stand in the same place at every level.
    pub fn build_at(&self, lod: Lod) -> Result<BuiltLandscape, LandscapeError> {
        self.build_as(Variant::default().with_lod(lod))
    }

    /// [`Self::build_at`], with colliders if they are asked for. Ground that hangs together gets one simple sheet
    /// within about 0.1 m of full detail, which its first object holds. Bridges get their own, and water none.
    pub fn build_as(&self, variant: Variant) -> Result<BuiltLandscape, LandscapeError> {
        let (mut built, whole) = if variant.lod == Lod::Full {
            let built = self.build()?;
            let whole = built.objects.clone();
            (built, whole)
        } else {
            let simple = || Self { contents: self.contents.simplified(variant.lod) }.build();
            let (full, coarse) = rayon::join(|| self.build(), simple);
            let full = full?;
            (BuiltLandscape { ground: full.ground, ..coarse? }, full.objects)
        };
        if variant.colliders {
            collider::hand_over(collider::of_sheets(&whole), &mut built.objects);
        }
        Ok(built)
    }

    /// Cuts each cover into the terrains under it. Beyond them, covers lie on the unseen ground.
    pub fn build(&self) -> Result<BuiltLandscape, LandscapeError> {
        let mut built = BuiltLandscape { ground: self.bare_ground(), ..BuiltLandscape::default() };
        for group in group::by_contact(&self.contents) {
            let bare = self.ground_of(|terrain| group.terrains.iter().any(|&own| std::ptr::eq(own, terrain)));
            let sheet = sheet::build(&self.contents, &group, &bare)?;
            built.objects.extend(sheet.objects.into_iter().map(Arc::new));
            built.cut_terrains.extend(group.terrains.iter().map(|terrain| terrain.owner.to_string()));
            built.ground.add_surface(sheet.surface);
            built.plain = built.plain.or(sheet.plain.map(Arc::new));
        }
        Ok(built)
    }
}
