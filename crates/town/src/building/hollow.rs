//! A block as a real house, with walls, openings and floors.

use floorplan::Plan;
use house::{Abutment, Building, House, Rise, Roof, RoofShape, Windows};
use meshbuilder::Part;

use super::block::{Block, HEADROOM};
use super::design::Design;
use super::doorways;
use super::kind::Kind;
use crate::warning::Note;

/// Metres of headroom that may be lacking, as a roof takes its thickness from a low block.
const HEADROOM_SLACK: f64 = 0.1;
/// Metres that a roof rises above its own thickness at least: just over what the house crate asks.
const LEAST_RISE: f64 = 0.011;
/// The share of a storey, from its top, within which a window must end.
const WINDOW_SHARE: f64 = 0.75;
/// Metres that a foundation may lift the floor; more would change the building's height.
const MOST_LIFT: f64 = 0.1;

pub struct Hollow {
    pub house: House,
    pub building: Building,
    pub plan: Option<Plan>,
    /// The height of its ground floor in the world.
    pub floor: f64,
    /// What makes a height of the block one of the house.
    pub lift: f64,
}

impl Hollow {
    /// `None` if the block is too narrow or low. `number` is the building's, and varies its rooms.
    pub fn build(block: &Block, number: usize, notes: &mut Vec<Note>) -> Option<Self> {
        let Design { form, elevation, .. } = &block.context.design;
        let ground = block.context.ground;
        let [_, highest_ground] = ground.range(block.outline.outline());
        let floor = (elevation + form.bottom).max(highest_ground);
        let mut bare = describe(block, floor - elevation, notes)?;
        bare.hinged = block.context.is_hinged;

        // Doors where the map has them may be in the way of every plan, which then chooses its own.
        let mut with_doors = bare.clone();
        if form.bottom == 0.0 && doorways::add(&mut with_doors, block) {
            let mut losses = Vec::new();
            let hollow = Self::finish(with_doors, block, number, floor, &mut losses);
            if hollow.is_some() && losses.is_empty() {
                return hollow;
            }
        }
        Self::finish(bare, block, number, floor, notes)
    }

    /// `None` if its house has none that can be built.
    pub fn colliders(&self, block: &Block) -> Option<Vec<Part>> {
        let ground = block.context.ground;
        if block.context.design.form.bottom == 0.0 && ground.has_terrain() {
            self.house.colliders_on(|ring| ground.range(ring)).ok()
        } else {
            self.house.colliders().ok()
        }
    }

    fn finish(mut house: House, block: &Block, number: usize, floor: f64, notes: &mut Vec<Note>) -> Option<Self> {
        let Design { form, elevation, .. } = &block.context.design;
        let ground = block.context.ground;
        let lift = elevation - floor;
        // What starts in the air has no way in.
        let is_on_ground = form.bottom == 0.0;
        let mut plan = None;
        if is_on_ground {
            plan = add_rooms(&mut house, block, number, notes);
            let mut walls = house.walls.iter().chain(house.courtyards.iter().flatten());
            if plan.is_none() && walls.all(|wall| wall.openings.is_empty()) {
                house.add_front_door();
            }
        }
        let building = if is_on_ground && ground.has_terrain() {
            house.build_on(|ring| ground.range(ring)).ok()?
        } else {
            house.build().ok()?
        };
        let floor = building.elevation.max(floor).min(floor + MOST_LIFT);
        Some(Self { house, building, plan, floor, lift })
    }
}

/// The house that fills a block, from a floor at one of its heights.
fn describe(block: &Block, floor: f64, notes: &mut Vec<Note>) -> Option<House> {
    let Design { form, style, .. } = &block.context.design;
    let height = block.eaves - floor;
    if height < HEADROOM - HEADROOM_SLACK {
        return None;
    }
    let storeys = block.storeys(height, notes);
    let mut house = House::within(&block.outline, style.ply)?;
    house.height = height / f64::from(storeys);
    house.options.storeys = storeys;
    house.options.exterior = form.exterior.clone();
    house.options.interior = style.interior.clone();
    house.roof = Some(roof_of_same_height(block));
    house.floors = Some(style.floors.clone());
    house.joinery.clone_from(&style.joinery);
    house.party_walls.clone_from(&block.party_walls);
    for other in &block.abutments {
        house.abutments.push(Abutment::new(other.line, other.bottom - floor, other.top - floor));
    }
    let of_kind =
        windows_of(form.site.kind, house.height).filter(|_| style.chosen_windows().is_none() && style.rooms.is_none());
    for &windows in of_kind.as_ref().map_or(style.windows.as_slice(), std::slice::from_ref) {
        if windows.storey.is_none_or(|storey| storey < storeys) {
            house.windows.push(fitted(windows, house.height));
        }
    }
    Some(house)
}

/// Those of a kind whose windows are not like a house's, in a storey of some height.
fn windows_of(kind: Kind, storey: f64) -> Option<Windows> {
    let [every, width, height, top] = match kind {
        Kind::Church | Kind::Temple => [3.8, 1.2, (0.55 * storey).max(1.3), 0.12 * storey],
        Kind::Office | Kind::School => [3.0, 2.1, 1.6, 0.5],
        Kind::Hall | Kind::Store => [4.5, 3.0, 1.2, 0.9],
        Kind::Barn | Kind::Shed | Kind::Garage => [4.5, 0.8, 0.7, 0.25 * storey],
        _ => return None,
    };
    let mut windows = Windows::every(every);
    windows.width = width;
    windows.height = height;
    windows.top = top;
    windows.arched = matches!(kind, Kind::Church | Kind::Temple);
    Some(windows)
}

/// The house's outer face is only about the block's outline, so its roof is given the height that
/// the block's came to.
pub fn roof_of_same_height(block: &Block) -> Roof {
    let roof = block.roof.clone();
    if block.cover.shape() == RoofShape::Flat {
        return roof;
    }
    let height = block.cover.height().max(roof.thickness + LEAST_RISE);
    roof.with_rise(Rise::Height(height))
}

/// The windows, made lower if a storey is too low for them.
fn fitted(mut windows: Windows, storey_height: f64) -> Windows {
    let scale = (WINDOW_SHARE * storey_height / (windows.top + windows.height)).min(1.0);
    windows.top *= scale;
    windows.height *= scale;
    windows
}

fn add_rooms(house: &mut House, block: &Block, number: usize, notes: &mut Vec<Note>) -> Option<Plan> {
    let mut rooms = block.context.design.style.rooms.clone()?;
    rooms.seed = rooms.seed.wrapping_add(number as u64);
    let plan = rooms.furnish(house).ok();
    if plan.is_none() {
        notes.push(Note::NoRooms);
    }
    plan
}
