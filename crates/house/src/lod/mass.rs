//! Carves a house as a solid, in the order of [`joined::layers`](crate::joined): roofs, then porches,
//! then walls, and of each kind the taller later.

use meshbuilder::{Material, Mesh, MeshBuilder, PartKind};

use super::budget::Detail;
use crate::carve::prism::{Carving, Faces, Fill, PaintId, Prism, RegionId};
use crate::curve::{CurvePiece, find_curves};
use crate::finish::Finish;
use crate::footing::materials_of;
use crate::joined::outside::Outside;
use crate::joined::posts::{BEAM_HEIGHT, posts};
use crate::joined::volume::Volume;
use crate::paint::Paint;
use crate::roof::facet::Facet;
use crate::roof::prisms::RoofPrisms;
use crate::span::Span;
use crate::walls::layout::Layout;
use crate::walls::mesh::WallFinishes;

/// A volume or a dormer, entered in the carving.
struct Body<'a> {
    volume: &'a Volume<'a>,
    layout: &'a Layout,
    /// Its place among the volumes, which a dormer lacks.
    index: Option<usize>,
    outside: RegionId,
    /// What its gables fill.
    attic: RegionId,
    roof: Option<RoofPrisms<'a>>,
    exterior: Faces,
}

struct Mass<'a> {
    carving: Carving<'a>,
    outside: &'a Outside<'a>,
    curves: &'a [CurvePiece],
    details: &'a [Detail],
    roof_part: PartKind,
}

/// The walls and the roof. Without [`Detail::RoofPart`], all is in the first.
pub fn carve(outside: &Outside, details: &[Detail]) -> [Mesh; 2] {
    let roof_part = if details.contains(&Detail::RoofPart) { PartKind::Roof } else { PartKind::Walls };
    let curved = outside.bodies(false).filter(|(_, layout)| layout.runs.iter().any(|run| run.arc.is_some()));
    let curves: Vec<CurvePiece> = curved.flat_map(|(volume, _)| find_curves(&volume.outside)).collect();
    let mut mass = Mass { carving: Carving::default(), outside, curves: &curves, details, roof_part };
    let mut bodies: Vec<Body> = Vec::new();
    for (index, (volume, layout)) in outside.bodies(details.contains(&Detail::Dormers)).enumerate() {
        bodies.push(mass.enter(volume, layout, Some(index).filter(|&index| index < outside.volumes.len())));
    }
    bodies.reverse();
    bodies.sort_by(|a, b| a.volume.heights.to.total_cmp(&b.volume.heights.to));
    bodies.sort_by_key(|body| (body.index.is_some(), !body.volume.house.posts));

    mass.add_roofs(&bodies);
    mass.add_chimneys_and_balconies();
    for body in &bodies {
        mass.add_body(body);
    }
    let mut columns = mass.carving.carve();
    [PartKind::Walls, PartKind::Roof].map(|kind| {
        let mut builder = MeshBuilder::new();
        columns.add_part(&mut builder, kind);
        builder.build()
    })
}

impl<'a> Mass<'a> {
    fn enter(&mut self, volume: &'a Volume<'a>, layout: &'a Layout, index: Option<usize>) -> Body<'a> {
        let outside = self.carving.region(&volume.outside);
        let attic = volume.attic.as_ref().map_or(outside, |attic| self.carving.region(&attic.outside));
        let roof = volume
            .cover
            .as_ref()
            .map(|cover| RoofPrisms::new(&mut self.carving, cover, volume.heights.to).in_part(self.roof_part));
        let finish = WallFinishes::new(layout, &volume.house.options).exterior;
        let exterior = Faces::all(self.carving.paint(Paint::with_curves(finish, self.curves)));
        Body { volume, layout, index, outside, attic, roof, exterior }
    }

    fn paint(&mut self, material: &'a Material) -> PaintId {
        self.carving.paint(Paint::with_curves(Finish::plain(material), self.curves))
    }

    fn add_level(&mut self, region: RegionId, heights: Span, faces: Faces) {
        self.carving.add(Prism::level(region, heights.from, heights.to, Fill::solid(PartKind::Walls, faces)));
    }

    fn add_roofs(&mut self, bodies: &[Body<'a>]) {
        let roofed = || bodies.iter().filter_map(|body| Some((body, body.roof.as_ref()?, body.volume.cover.as_ref()?)));
        if self.details.contains(&Detail::Parapets) {
            for (body, roof, _) in roofed() {
                roof.add_parapet(&mut self.carving, body.attic);
            }
            for (_, roof, _) in roofed() {
                roof.add_terrace(&mut self.carving);
            }
        } else {
            for (body, roof, _) in roofed() {
                roof.add_filled_parapet(&mut self.carving, body.attic);
            }
        }
        for (body, roof, cover) in roofed() {
            let has_eaves = match body.index {
                Some(index) => self.details.contains(&Detail::Eaves) || self.details.contains(&Detail::EavesOf(index)),
                None => self.details.contains(&Detail::RoofPart),
            };
            // A bulb swells past its walls, and would be shaved flat there.
            let has_bulb = cover.facets.iter().any(Facet::is_bulb);
            let reach = if has_eaves || has_bulb { self.carving.region(cover.eaves()) } else { body.attic };
            roof.add_slabs(&mut self.carving, reach);
        }
    }

    fn add_chimneys_and_balconies(&mut self) {
        let outside = self.outside;
        for stack in outside.stacks.iter().filter(|_| self.details.contains(&Detail::Chimneys)) {
            let region = self.carving.region(&stack.plan);
            let fill = Fill::solid(self.roof_part, Faces::all(self.paint(&stack.material)));
            self.carving.add(Prism::level(region, stack.heights.from, stack.heights.to, fill));
        }
        for balcony in outside.balconies.iter().filter(|_| self.details.contains(&Detail::Balconies)) {
            let region = self.carving.ring(&balcony.corners);
            let stone = self.paint(balcony.stone(&outside.volumes));
            self.add_level(region, balcony.slab(), Faces::all(stone));
        }
    }

    fn add_body(&mut self, body: &Body<'a>) {
        let Volume { heights, floors, house, .. } = body.volume;
        if let Some(roof) = &body.roof {
            let bottom = if body.index.is_some() { heights.to } else { heights.from };
            roof.add_under(&mut self.carving, body.attic, bottom, Fill::solid(PartKind::Walls, body.exterior));
        }
        let Some(index) = body.index else { return };
        let deck = floors.as_ref().map_or(body.exterior.top, |floors| self.paint(&floors.material));
        let decked = Faces { top: deck, ..body.exterior };
        if body.volume.is_on_ground() {
            let materials = materials_of(house.foundation.as_ref(), floors.as_ref());
            let faces = Faces { top: self.paint(materials.top), ..Faces::all(self.paint(materials.body)) };
            self.add_level(body.outside, Span::new(-self.outside.footing.depth, 0.0), faces);
        } else {
            let underside = Span::new(heights.from - body.volume.underside_thickness(), heights.from);
            self.add_level(body.outside, underside, decked);
        }

        let mut block = body.outside;
        if let Some(inside) = body.volume.inside.as_ref().filter(|_| self.outside.is_open(body.volume)) {
            block = self.carving.band(&body.volume.outside, inside);
            let air = Fill::AIR.lined_with(self.paint(&house.options.interior));
            let room = self.carving.region(inside);
            if !house.posts {
                self.carving.add(Prism::level(room, heights.from, heights.to, air));
            }
        }
        if !house.posts {
            return self.add_level(block, *heights, decked);
        }
        for post in posts(&self.outside.volumes, index, body.layout) {
            let three_sided = [post[0], post[1], post[2].midpoint(post[3])];
            let is_square = self.details.contains(&Detail::SquarePosts);
            let region = self.carving.ring(if is_square { &post[..] } else { &three_sided[..] });
            self.add_level(region, *heights, body.exterior);
        }
        self.add_level(block, Span::new(heights.from.max(heights.to - BEAM_HEIGHT), heights.to), decked);
        for storey in 1..body.layout.storeys {
            let top = heights.from + body.layout.floor_level(storey);
            self.add_level(body.outside, Span::new(top - body.volume.slab_thickness(), top), decked);
        }
    }
}
