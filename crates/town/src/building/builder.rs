//! Builds one building of a town, at the highest detail that its outline allows.

use std::sync::Arc;

use floorplan::Drawing;
use footprint::Building;
use glam::{DAffine3, DVec2};
use meshbuilder::{Lod, MeshBuilder, Object, Part, PartKind, Placement, Storeys};
use polygon::{Polygon, Segment};

use super::block::{Block, BlockContext};
use super::design::Designs;
use super::hollow::Hollow;
use super::neighbours::Neighbours;
use super::{canopy, facade, rooftop, shell};
use crate::description::{BuildOptions, Town};
use crate::drawing::drawing;
use crate::labels::labels;
use crate::palette::Detail;
use crate::warning::Note;

/// A building's origin lies on a grid of this many metres, which `f32` holds exactly.
const ORIGIN_GRID: f64 = 0.125;

/// What all buildings of a town share.
pub struct BuildingBuilder<'a> {
    pub town: &'a Town,
    pub town_name: &'a str,
    pub designs: &'a Designs<'a>,
    pub options: &'a BuildOptions<'a>,
}

pub struct BuiltBuilding {
    pub id: Arc<str>,
    /// None if no outline of it could be built.
    pub object: Option<Arc<Object>>,
    pub notes: Vec<Note>,
    pub drawings: Vec<Drawing>,
}

impl BuildingBuilder<'_> {
    pub fn build(&self, number: usize, building: Building, mut neighbours: Neighbours) -> BuiltBuilding {
        let name = format!("{}_{number}", self.town_name);
        let mut built = BuiltBuilding { id: building.id.clone(), object: None, notes: vec![], drawings: vec![] };
        // Its parts have left nothing of it.
        if building.outlines.is_empty() {
            return built;
        }
        let mut design = self.designs.of(number, &building);
        built.notes = std::mem::take(&mut design.notes);

        let origin = origin_of(&building.outlines[0]);
        let outlines: Vec<Polygon> =
            building.outlines.into_iter().map(|outline| outline.transformed(|point| point - origin)).collect();
        for other in &mut neighbours.abutments {
            other.line = Segment::new(other.line.from - origin, other.line.to - origin);
        }
        let ground = self.options.ground.moved_to(origin);
        let mut elevation = design.elevation;
        let context = BlockContext {
            design,
            neighbours,
            surroundings: &self.designs.surroundings,
            ground,
            origin,
            is_hinged: self.options.variant.hinged,
        };

        let is_one_block = outlines.len() == 1;
        let mut parts = Vec::new();
        let mut colliders = Vec::new();
        let mut storeys = Vec::new();
        for outline in outlines {
            let Some(block) = Block::new(outline, &context, &mut built.notes) else {
                built.notes.push(Note::TooFine);
                continue;
            };
            let hollow = self.hollow(&block, number, &mut built.notes);
            if self.options.variant.colliders {
                colliders.push(colliders_of(&block, hollow.as_ref(), &mut built.notes));
            }
            let own_storeys = storeys_of(&block, hollow.as_ref());
            let block = self.mesh(&block, hollow, &name, &mut built);
            if is_one_block {
                elevation = block.elevation;
                parts = block.parts;
            } else {
                join(&mut parts, block.parts, block.elevation - elevation);
            }
            storeys.push(own_storeys);
        }

        built.notes.dedup();
        if !parts.is_empty() {
            let mut object = ground.place(name, elevation, parts);
            for block in colliders {
                join(&mut object.colliders, block.parts, block.elevation - elevation);
            }
            for own in &mut storeys {
                own.floor -= elevation;
            }
            object.storeys = storeys;
            object.tags = labels(building.id, building.tags, &built.notes);
            built.object = Some(Arc::new(object));
        }
        built
    }

    /// A block as a real house, if it is to be one and can be. Colliders need that at every level of detail.
    fn hollow(&self, block: &Block, number: usize, notes: &mut Vec<Note>) -> Option<Hollow> {
        let variant = self.options.variant;
        let is_hollow = self.town.detail() == Detail::Hollow && !block.context.design.form.is_canopy;
        if is_hollow && (variant.lod == Lod::Full || variant.colliders) {
            Hollow::build(block, number, notes)
        } else {
            None
        }
    }

    fn mesh(&self, block: &Block, hollow: Option<Hollow>, name: &str, built: &mut BuiltBuilding) -> MeshedBlock {
        let elevation = block.context.design.elevation;
        let lod = self.options.variant.lod;
        if block.context.design.form.is_canopy {
            return MeshedBlock { parts: canopy::build(block, lod), elevation };
        }
        if lod == Lod::Shell {
            let is_painted = self.town.detail() != Detail::Solid;
            return MeshedBlock { parts: vec![shell::build(block, is_painted, &mut built.notes)], elevation };
        }
        match self.town.detail() {
            Detail::Solid => return MeshedBlock { parts: block.solid(), elevation },
            Detail::Hollow if lod == Lod::Full => {}
            Detail::Facade | Detail::Hollow => {
                return MeshedBlock { parts: with_facade(block, &mut built.notes), elevation };
            }
        }
        let Some(hollow) = hollow else {
            built.notes.push(Note::NotHollow);
            return MeshedBlock { parts: with_facade(block, &mut built.notes), elevation };
        };
        if self.options.drawings {
            built.drawings.push(drawing(
                name,
                block.context.ground.pose(),
                &hollow.house,
                &hollow.building,
                hollow.plan,
            ));
        }
        let mut parts = hollow.building.parts;
        if let Some(rooftop) = rooftop::build(block, hollow.lift) {
            join(&mut parts, vec![rooftop], 0.0);
        }
        MeshedBlock { parts, elevation: hollow.floor }
    }
}

/// With their floor at its height in the world. A part that starts in the air counts on from those under it.
fn storeys_of(block: &Block, hollow: Option<&Hollow>) -> Storeys {
    let design = &block.context.design;
    let first = (design.form.bottom / design.form.storey_height).round() as u32;
    if let Some(Hollow { house, floor, .. }) = hollow {
        return Storeys::new(first, house.options.storeys, *floor, house.height);
    }
    let count = design.form.storeys(block.eaves - design.form.bottom);
    let floor = facade::floor(block, count);
    Storeys::new(first, count, design.elevation + floor, (block.eaves - floor) / f64::from(count))
}

fn colliders_of(block: &Block, hollow: Option<&Hollow>, notes: &mut Vec<Note>) -> MeshedBlock {
    if let Some(hollow) = hollow {
        match hollow.colliders(block) {
            Some(parts) => return MeshedBlock { parts, elevation: hollow.floor },
            None => notes.push(Note::SolidCollider),
        }
    }
    let design = &block.context.design;
    let parts = if design.form.is_canopy { canopy::build(block, Lod::Full) } else { vec![block.collider()] };
    MeshedBlock { parts, elevation: design.elevation }
}

fn with_facade(block: &Block, notes: &mut Vec<Note>) -> Vec<Part> {
    let mut parts = block.solid();
    let rooftop = rooftop::build(block, 0.0);
    // What is added should not outweigh the solid.
    let triangles = |parts: &[Part]| parts.iter().map(|part| part.mesh.triangle_count()).sum::<usize>();
    let most_triangles = triangles(&parts).saturating_sub(triangles(rooftop.as_slice()));
    parts.push(Part::new(PartKind::Joinery, facade::build(block, most_triangles, notes)));
    parts.extend(rooftop);
    parts
}

/// The parts of one outline, and the height in the world that their own heights count from.
struct MeshedBlock {
    parts: Vec<Part>,
    elevation: f64,
}

fn origin_of(outline: &Polygon) -> DVec2 {
    let (low, high) = outline.bounds();
    (low.midpoint(high) / ORIGIN_GRID).round() * ORIGIN_GRID
}

/// Adds the parts of another outline, lifted, to those of the same kinds.
fn join(parts: &mut Vec<Part>, more: Vec<Part>, lift: f64) {
    if parts.is_empty() && lift == 0.0 {
        *parts = more;
        return;
    }
    for part in more {
        let mut builder = MeshBuilder::new();
        let is_same = |known: &Part| known.kind == part.kind && known.hinge.is_none() && part.hinge.is_none();
        if let Some(same) = parts.iter().position(is_same) {
            builder.append(&parts.remove(same).mesh, DAffine3::IDENTITY);
        }
        builder.append(&part.mesh, Placement::new(DVec2::ZERO, lift, 0.0).transform());
        let mut joined = Part::new(part.kind, builder.build());
        if part.kind == PartKind::Trim {
            joined.ceiling = part.ceiling.map(|height| height + lift);
        }
        if let Some(mut hinge) = part.hinge {
            // A town's houses have no garage doors.
            hinge.name = format!("door_{}", parts.iter().filter(|known| known.hinge.is_some()).count());
            hinge.placement.elevation += lift;
            joined.hinge = Some(hinge);
        }
        parts.push(joined);
    }
    parts.sort_by_key(|part| (part.hinge.is_some(), part.kind));
}
