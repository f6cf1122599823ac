//! Builds a house's trim.
//!
//! Each volume is trimmed as if it stood alone. The pieces outdoors are prisms, and all volumes are then
//! carved out of them as air. So a gutter ends in a valley, a band at a wing and a timber at a window
//! without knowing of it, and like pieces that meet become one solid, with no faces that could flicker.
//! Small pieces that come by the dozen are plain boxes instead, and only go where they have room.
//!
//! | Pieces | Where |
//! | --- | --- |
//! | bands, cornice, lintels; quoins | [`masonry`], [`quoins`] |
//! | the half-timber frame | [`timbers`] |
//! | ridge and hip caps, copings | [`caps`] |
//! | gutters and downpipes | [`gutters`], [`pipes`] |
//! | skirting | [`skirting`] |

mod caps;
mod gutters;
mod masonry;
mod pipes;
mod quoins;
mod skirting;
mod timbers;
mod workshop;

pub use quoins::CORNER_BOARD;
pub use timbers::timber_outlines;

use glam::DAffine3;
use meshbuilder::{Ceiling, Material, MeshBuilder, PartKind};
use polygon::Polygon;

use self::pipes::Pipes;
use self::workshop::Workshop;
use super::cuts::{add_cuts, expect_curves};
use super::dormers::PlacedDormer;
use super::volume::Volume;
use crate::building::PartBuilders;
use crate::carve::prism::{Carving, Fill, Prism};
use crate::curve::CurvePiece;
use crate::hand_plan::HandPlan;
use crate::interior::description::Interior;
use crate::roof::prisms::RoofPrisms;
use crate::trim::Trim;
use crate::walls::layout::Layout;
use crate::warning::Warning;

/// Metres out from a wall to which its openings cut its trim.
const OPENING_REACH: f64 = 0.16;
/// Metres round the eaves, and under them, within which trim belongs to a roof.
const ROOF_REACH: f64 = 0.3;

/// A house that is built but for its trim.
pub struct Trimmed<'a> {
    pub volumes: &'a [Volume<'a>],
    pub layouts: &'a [Layout],
    pub dormers: &'a [PlacedDormer],
    pub interior: Option<&'a Interior>,
    pub hand_plan: &'a HandPlan,
    pub curves: &'a [CurvePiece],
    /// Metres that its footing reaches below the ground floor.
    pub footing_depth: f64,
}

impl Trimmed<'_> {
    pub fn add_to(&self, parts: &mut PartBuilders, warnings: &mut Vec<Warning>) {
        if self.volumes.iter().all(|volume| volume.house.trim.is_none()) {
            return;
        }
        let bare = parts.triangle_count();
        // These are carved apart, as one solid would take three times the triangles.
        self.add_on_walls(&mut parts.trim, |trim| trim.timbers, timbers::add_uprights);
        self.add_on_walls(&mut parts.trim, |trim| trim.timbers, timbers::add_rails);
        self.add_on_walls(&mut parts.trim, |trim| trim.timbers, timbers::add_gable_rails);
        self.add_on_walls(&mut parts.trim, |trim| trim.bands || trim.cornice, masonry::add_courses);
        let cap_materials: Vec<Material> = self.volumes.iter().map(caps::material).collect();
        self.caps(&cap_materials).carve().add_part(&mut parts.trim, PartKind::Trim);
        self.add_gutters_and_pipes(&mut parts.trim);
        let mut heads = MeshBuilder::new();
        let mut braces = MeshBuilder::new();
        for (index, (volume, layout)) in self.volumes.iter().zip(self.layouts).enumerate() {
            quoins::add_to(&mut parts.trim, self.volumes, index, layout);
            masonry::add_lintels(&mut parts.trim, volume, layout);
            timbers::add_heads_and_sills(&mut heads, volume, layout);
            timbers::add_braces(&mut braces, self.volumes, index, layout);
            parts.roof_trim.extend(self.zone_of_roof(volume));
        }
        let mut boards = MeshBuilder::new();
        skirting::add_to(&mut boards, self.volumes, self.layouts, self.interior, self.hand_plan);

        // Trim is to double a finished house at most, and these are what is missed least.
        let house = &self.volumes[0].house;
        let is_finished = house.joinery.is_some() && !house.windows.is_empty();
        for (what, pieces) in [("short timbers", heads), ("braces", braces), ("skirting", boards)] {
            let pieces = pieces.build();
            if is_finished && !pieces.is_empty() && parts.triangle_count() + pieces.triangle_count() > 2 * bare {
                warnings.push(Warning::TrimLeftOut { what });
            } else {
                parts.trim.append(&pieces, DAffine3::IDENTITY);
            }
        }
    }

    fn add_on_walls(&self, builder: &mut MeshBuilder, is_wanted: fn(&Trim) -> bool, add: fn(&mut Workshop)) {
        let has_it = |volume: &Volume| volume.room().is_some() && volume.house.trim.as_ref().is_some_and(is_wanted);
        if !self.volumes.iter().any(has_it) {
            return;
        }
        let mut carving = Carving::default();
        self.in_each_workshop(&mut carving, |workshop| {
            if has_it(workshop.volume) {
                add(workshop);
            }
        });
        for layout in self.layouts {
            add_cuts(&mut carving, layout, OPENING_REACH);
        }
        self.carve_volumes_out(&mut carving);
        carving.carve().add_part(builder, PartKind::Trim);
    }

    fn caps<'a>(&'a self, cap_materials: &'a [Material]) -> Carving<'a> {
        let mut carving = Carving::default();
        self.in_each_workshop(&mut carving, |workshop| {
            let material = &cap_materials[workshop.index];
            caps::add_to(workshop, workshop.volume, material);
            for dormer in self.dormers {
                if dormer.host == workshop.index {
                    caps::add_to(workshop, &dormer.volume, material);
                }
            }
        });
        self.carve_volumes_out(&mut carving);
        carving
    }

    fn add_gutters_and_pipes(&self, builder: &mut MeshBuilder) {
        let mut carving = Carving::default();
        let mut pipes = Pipes { builder, footing_depth: self.footing_depth, feet: Vec::new() };
        self.in_each_workshop(&mut carving, |workshop| {
            for gutter in gutters::find_all(workshop) {
                gutter.add_to(workshop);
                pipes.add_for(workshop, &gutter);
            }
        });
        self.carve_volumes_out(&mut carving);
        carving.carve().add_part(builder, PartKind::Trim);
    }

    fn in_each_workshop<'a>(&'a self, carving: &mut Carving<'a>, mut work: impl FnMut(&mut Workshop<'a, '_>)) {
        for (index, (volume, layout)) in self.volumes.iter().zip(self.layouts).enumerate() {
            expect_curves(carving, volume, layout);
            if let Some(trim) = &volume.house.trim {
                work(&mut Workshop {
                    carving,
                    volumes: self.volumes,
                    layouts: self.layouts,
                    curves: self.curves,
                    index,
                    volume,
                    layout,
                    trim,
                });
            }
        }
    }

    fn carve_volumes_out<'a>(&'a self, carving: &mut Carving<'a>) {
        for volume in self.volumes {
            let walls = carving.region(&volume.outside);
            if !volume.house.posts {
                let bottom = if volume.is_on_ground() {
                    -self.footing_depth
                } else {
                    volume.heights.from - volume.underside_thickness()
                };
                carving.add(Prism::level(walls, bottom, volume.heights.to, Fill::AIR));
            }
            if let Some(cover) = &volume.cover {
                let attic = volume.attic.as_ref().map_or(walls, |attic| carving.region(&attic.outside));
                let eaves = carving.region(cover.eaves());
                let roof = RoofPrisms::new(carving, cover, volume.heights.to);
                roof.add_under(carving, attic, volume.heights.to, Fill::AIR);
                roof.clear_slabs(carving, eaves);
            }
        }
    }

    /// Where the trim of a volume's roof is.
    fn zone_of_roof(&self, volume: &Volume) -> Option<Ceiling> {
        let cover = volume.cover.as_ref()?;
        let taller =
            self.volumes.iter().filter(|other| other.heights.to > volume.heights.to).map(|other| &other.outside);
        let plan: Vec<Polygon> = cover.eaves().offset(ROOF_REACH).first()?.difference(taller);
        let rings = plan.iter().flat_map(|piece| piece.rings().to_vec()).collect();
        Some(Ceiling::new(volume.heights.to - cover.eaves_drop() - ROOF_REACH, f64::INFINITY, rings))
    }
}
