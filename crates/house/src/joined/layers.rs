//! Lays the solids and the air of all volumes over each other. What comes later takes away what came
//! before, so the order says what gives way to what:
//!
//! 1. roofs, which give way to everything
//! 2. porches: gables, beams, the air under the roof, posts
//! 3. gables, as blocks up to the roof; then the attics in them
//! 4. undersides, footings, and walls, as blocks; then their doors and windows
//! 5. rooms, each with its floors
//!
//! Each room and attic lies within a block of its own volume. So air can only ever border on a solid, or
//! on other air that is indoors, and no daylight gets in however the volumes meet. Within each step the
//! taller volume comes later.

use meshbuilder::PartKind;
use polygon::Polygon;

use super::cuts::{OVERCUT, add_cuts, expect_curves};
use super::dormers::PlacedDormer;
use super::posts::{BEAM_HEIGHT, posts};
use super::volume::Volume;
use crate::carve::prism::{Carving, Faces, Fill, PaintId, Prism, RegionId};
use crate::curve::CurvePiece;
use crate::finish::Finish;
use crate::floors::Floors;
use crate::footing::materials_of;
use crate::interior::description::Interior;
use crate::interior::partitions;
use crate::paint::Paint;
use crate::roof::prisms::RoofPrisms;
use crate::walls::layout::Layout;
use crate::walls::mesh::WallFinishes;

/// Metres of air that give the inner face of an open chain its paint.
const LINING: f64 = 0.02;

/// A volume, with its regions and paints entered in a carving.
struct Entered<'a> {
    volume: &'a Volume<'a>,
    index: usize,
    layout: &'a Layout,
    outside: RegionId,
    /// What its walls fill before its rooms are carved. For a porch, only its beam.
    block: RegionId,
    /// For a porch, only what is outdoors.
    inside: Vec<RegionId>,
    exterior: Faces,
    interior: PaintId,
}

/// The same for its roof.
struct EnteredRoof<'a> {
    prisms: RoofPrisms<'a>,
    /// The height at which its gables and its attic start.
    bottom: f64,
    eaves: RegionId,
    outside: RegionId,
    block: RegionId,
    inside: Vec<RegionId>,
}

pub struct Layers<'a> {
    pub carving: Carving<'a>,
    volumes: &'a [Volume<'a>],
    curves: &'a [CurvePiece],
    entered: Vec<Entered<'a>>,
    /// They take their turns with the roofs and gables, and have no walls or rooms below those.
    dormers: Vec<Entered<'a>>,
}

impl<'a> Layers<'a> {
    pub fn new(volumes: &'a [Volume<'a>], layouts: &'a [Layout], curves: &'a [CurvePiece]) -> Self {
        let mut layers =
            Self { carving: Carving::default(), volumes, curves, entered: Vec::new(), dormers: Vec::new() };
        // The straightest outlines come first, as each later cut ends at them.
        let mut indices: Vec<usize> = (0..volumes.len()).collect();
        indices.sort_by_key(|&index| volumes[index].outside.outline().len());
        for index in indices {
            let entered = layers.enter(index, &volumes[index], &layouts[index]);
            layers.entered.push(entered);
        }
        let taller = |a: &Entered, b: &Entered| a.volume.heights.to.total_cmp(&b.volume.heights.to);
        layers.entered.sort_by(|a, b| taller(a, b).then(b.index.cmp(&a.index)));
        layers
    }

    pub fn enter_dormers(&mut self, dormers: &'a [PlacedDormer]) {
        for dormer in dormers {
            let entered = self.enter(dormer.host, &dormer.volume, &dormer.layout);
            self.dormers.push(entered);
        }
    }

    fn enter(&mut self, index: usize, volume: &'a Volume<'a>, layout: &'a Layout) -> Entered<'a> {
        expect_curves(&mut self.carving, volume, layout);
        let outside = self.carving.region(&volume.outside);
        let inside = match &volume.inside {
            Some(inside) => self.air_regions(volume, inside),
            None => vec![self.carving.ring(&layout.strip_inside(LINING))],
        };
        let block = self.block_region(volume, outside, &volume.outside, volume.inside.as_ref());
        let finishes = WallFinishes::new(layout, &volume.house.options);
        let exterior = Faces::all(self.paint(finishes.exterior));
        let interior = self.paint(finishes.interior);
        Entered { volume, index, layout, outside, block, inside, exterior, interior }
    }

    fn paint(&mut self, finish: Finish<'a>) -> PaintId {
        self.carving.paint(Paint::with_curves(finish, self.curves))
    }

    /// No air hollows a porch out over another volume, so it has to be hollow from the start.
    fn block_region(
        &mut self,
        volume: &Volume,
        whole: RegionId,
        outside: &Polygon,
        inside: Option<&Polygon>,
    ) -> RegionId {
        match inside {
            Some(inside) if volume.house.posts => self.carving.band(outside, inside),
            _ => whole,
        }
    }

    /// The air in a porch is outdoors, so it must not reach into any volume that has walls.
    fn air_regions(&mut self, volume: &Volume, inside: &Polygon) -> Vec<RegionId> {
        if !volume.house.posts {
            return vec![self.carving.region(inside)];
        }
        let is_in_the_way = |other: &&Volume| !other.house.posts && other.heights.from < volume.heights.to;
        let outdoors = inside.difference(self.volumes.iter().filter(is_in_the_way).map(|other| &other.outside));
        outdoors.iter().map(|piece| self.carving.region(piece)).collect()
    }

    /// `footing_depth` is in metres below the ground floor.
    pub fn add_volumes(&mut self, footing_depth: f64) {
        let entered = std::mem::take(&mut self.entered);
        let dormers = std::mem::take(&mut self.dormers);
        let roofs: Vec<Option<EnteredRoof>> = dormers.iter().chain(&entered).map(|own| self.enter_roof(own)).collect();
        let roofed =
            || dormers.iter().chain(&entered).zip(&roofs).filter_map(|(own, roof)| Some((own, roof.as_ref()?)));
        for (_, roof) in roofed() {
            roof.prisms.add_parapet(&mut self.carving, roof.outside);
        }
        for (_, roof) in roofed() {
            roof.prisms.add_terrace(&mut self.carving);
        }
        for (_, roof) in roofed() {
            roof.prisms.add_slabs(&mut self.carving, roof.eaves);
        }

        for on_posts in [true, false] {
            let these = || entered.iter().filter(move |own| own.volume.house.posts == on_posts);
            let volumes = self.volumes;
            let their_roofs = || roofed().filter(move |(own, _)| volumes[own.index].house.posts == on_posts);
            for (own, roof) in their_roofs() {
                let gable = Fill::solid(PartKind::Walls, own.exterior);
                roof.prisms.add_under(&mut self.carving, roof.block, roof.bottom, gable);
            }
            for (own, roof) in their_roofs() {
                for &inside in &roof.inside {
                    roof.prisms.add_under(&mut self.carving, inside, roof.bottom, own.air());
                }
            }
            for own in these() {
                self.add_base(own, footing_depth);
            }
            for own in these() {
                self.add_walls(own);
            }
            for own in these() {
                add_cuts(&mut self.carving, own.layout, OVERCUT);
            }
            for own in these() {
                self.add_rooms(own);
            }
        }
        for dormer in &dormers {
            add_cuts(&mut self.carving, dormer.layout, OVERCUT);
        }
        self.entered = entered;
    }

    fn enter_roof(&mut self, own: &Entered<'a>) -> Option<EnteredRoof<'a>> {
        let volume = own.volume;
        let cover = volume.cover.as_ref()?;
        let eaves = self.carving.region(cover.eaves());
        let prisms = RoofPrisms::new(&mut self.carving, cover, volume.heights.to);
        let bottom = self.volumes[own.index].heights.to;
        let Some(attic) = &volume.attic else {
            return Some(EnteredRoof {
                prisms,
                bottom,
                eaves,
                outside: own.outside,
                block: own.block,
                inside: own.inside.clone(),
            });
        };
        let outside = self.carving.region(&attic.outside);
        let block = self.block_region(volume, outside, &attic.outside, Some(&attic.inside));
        let inside = self.air_regions(volume, &attic.inside);
        Some(EnteredRoof { prisms, bottom, eaves, outside, block, inside })
    }

    /// The footing of a volume on the ground, or the underside of one above it.
    fn add_base(&mut self, own: &Entered<'a>, footing_depth: f64) {
        let volume = own.volume;
        let base = volume.heights.from;
        if !volume.is_on_ground() {
            let underside = Fill::solid(PartKind::Walls, own.exterior);
            self.carving.add(Prism::level(own.outside, base - volume.underside_thickness(), base, underside));
        } else if footing_depth > 0.0 {
            let materials = materials_of(volume.house.foundation.as_ref(), volume.floors.as_ref());
            let masonry = self.paint(Finish::plain(materials.body));
            let faces = Faces { top: self.paint(Finish::plain(materials.top)), ..Faces::all(masonry) };
            self.carving.add(Prism::level(own.outside, -footing_depth, 0.0, Fill::solid(PartKind::Floors, faces)));
        }
    }

    fn add_walls(&mut self, own: &Entered<'a>) {
        let mut heights = own.volume.heights;
        let wall = Fill::solid(PartKind::Walls, own.exterior);
        for post in posts(self.volumes, own.index, own.layout) {
            let region = self.carving.ring(&post);
            self.carving.add(Prism::level(region, heights.from, heights.to, wall));
        }
        if own.volume.house.posts {
            heights.from = heights.from.max(heights.to - BEAM_HEIGHT);
        }
        self.carving.add(Prism::level(own.block, heights.from, heights.to, wall));
    }

    fn add_rooms(&mut self, own: &Entered<'a>) {
        let Volume { heights, floors, house, .. } = own.volume;
        for &inside in &own.inside {
            self.carving.add(Prism::level(inside, heights.from, heights.to, own.air()));
        }
        let Some(floors) = floors else { return };
        let ceiling = self.paint(Finish::plain(&floors.ceiling));
        let faces = Faces { top: self.paint(Finish::plain(&floors.material)), ..Faces::all(ceiling) };
        let slab = Fill { lining: own.air().lining, ..Fill::solid(PartKind::Floors, faces) };
        // The footing is the ground floor, and a porch is open to its roof.
        let first = if own.volume.is_on_ground() { 1 } else { 0 };
        let last = if house.posts && house.roof.is_some() { own.layout.storeys - 1 } else { own.layout.storeys };
        for storey in first..=last {
            let top = heights.from + own.layout.floor_level(storey);
            // A porch's upper floors rest on its posts.
            let regions = if house.posts { &[own.outside][..] } else { &own.inside };
            for &region in regions {
                self.carving.add(Prism::level(region, top - floors.thickness, top, slab));
            }
        }
    }

    /// Adds the floors of single rooms, the stairwell and the partitions.
    pub fn add_interior(&mut self, interior: &'a Interior) {
        let entered = std::mem::take(&mut self.entered);
        let mut wells = Vec::new();
        for (storey, level) in (0..).zip(&interior.levels) {
            let on_storey: Vec<_> = entered.iter().filter_map(|own| own.on_storey(storey)).collect();
            for room in &level.rooms {
                let Some(floor) = &room.floor else { continue };
                let region = self.carving.region(&room.outline);
                let top = self.paint(Finish::plain(floor));
                for place in &on_storey {
                    let ceiling = self.paint(Finish::plain(&place.floors.ceiling));
                    let fill =
                        Fill::solid(PartKind::Floors, Faces { top, ..Faces::all(ceiling) }).lined_with(place.lining);
                    let slab = Prism::level(region, place.floor - place.floors.thickness, place.floor, fill);
                    self.carving.add(slab.within(place.inside));
                }
            }
            if let Some(stairs) = interior.stairs
                && (1..interior.storeys_reached()).contains(&storey)
            {
                wells.push((storey, stairs.hole(interior.thickness)));
            }
        }
        self.entered = entered;
        for (storey, well) in wells {
            self.add_well(storey, &well);
        }
    }

    /// Cuts a hole in the floor of one of the house's storeys.
    pub fn add_well(&mut self, storey: u32, well: &Polygon) {
        let well = self.carving.region(well);
        for place in self.entered.iter().filter_map(|own| own.on_storey(storey)) {
            let hole = Prism::level(
                well,
                place.floor - 2.0 * place.floors.thickness,
                place.floor,
                Fill::AIR.lined_with(place.lining),
            );
            self.carving.add(hole.within(place.inside));
        }
        for own in self.entered.iter().filter(|own| own.volume.house.posts) {
            let Some(own_storey) = own.layout.own_storey(storey) else { continue };
            let floor = own.layout.base + own.layout.floor_level(own_storey);
            let hole = Prism::level(well, floor - 2.0 * own.volume.underside_thickness(), floor, Fill::AIR);
            for &inside in &own.inside {
                self.carving.add(hole.within(inside));
            }
        }
    }

    /// A carving of the partitions alone. Each reaches the ceiling of the volume that it is in.
    pub fn partitions(&self, interior: &Interior) -> Carving<'a> {
        let mut carving = Carving::default();
        let paint = carving.paint(Paint::plain(&self.volumes[0].house.options.interior));
        let wall = Fill::solid(PartKind::Partitions, Faces::all(paint));
        let insides: Vec<_> =
            self.entered.iter().map(|own| own.volume.room().map(|room| carving.region(room))).collect();
        for (storey, level) in (0..).zip(&interior.levels) {
            let strips: Vec<_> =
                partitions::strips(level, interior.thickness).iter().map(|strip| carving.region(strip)).collect();
            let gaps: Vec<_> =
                partitions::gaps(level, interior.thickness).iter().map(|gap| carving.region(gap)).collect();
            for (own, &inside) in self.entered.iter().zip(&insides) {
                let (Some(place), Some(inside)) = (own.on_storey(storey), inside) else { continue };
                let headroom = own.layout.storey_height - place.floors.thickness;
                for &strip in &strips {
                    carving.add(Prism::level(strip, place.floor, place.floor + headroom, wall).within(inside));
                }
            }
            let floor = f64::from(storey) * self.volumes[0].house.height;
            let head =
                floor + partitions::door_height(self.volumes[0].house.height - self.volumes[0].underside_thickness());
            for gap in gaps {
                carving.add(Prism::level(gap, floor, head, Fill::AIR));
            }
        }
        carving
    }
}

/// A volume's share of one of the house's storeys.
struct OnStorey<'a> {
    inside: RegionId,
    floor: f64,
    floors: &'a Floors,
    lining: PaintId,
}

impl<'a> Entered<'a> {
    fn air(&self) -> Fill {
        if self.volume.house.posts { Fill::AIR } else { Fill::AIR.lined_with(self.interior) }
    }

    fn on_storey(&self, storey: u32) -> Option<OnStorey<'a>> {
        self.volume.room()?;
        let floor = self.layout.base + self.layout.floor_level(self.layout.own_storey(storey)?);
        Some(OnStorey { inside: self.inside[0], floor, floors: self.volume.floors.as_ref()?, lining: self.interior })
    }
}
