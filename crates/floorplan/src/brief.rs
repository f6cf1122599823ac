//! The architect's brief for one storey: its rooms, put in the terms of the search.
//!
//! The search lays out *spaces*. A space is a room or, in a first coarse pass, a whole zone of rooms.
//! Spaces go by their index in the brief, and a set of them is the [`bits`] of a word.

use crate::bits::{self, indices};
use crate::cells::{Cell, Cells};
use crate::error::Error;
use crate::fit;
use crate::grid::Grid;
use crate::request::{Opening, Request, Room, RoomKind};

/// Metres kept between an opening and the centre line of a partition.
const OPENING_MARGIN: f64 = 0.1;
/// The most width that comfort asks of a room, as a share of the side of a square of its area. A
/// small room could not have the usual width of its kind in both directions.
const MOST_COMFORT_SHARE: f64 = 0.75;
/// The m² that a room aims at when the stair room leaves it nothing, as growth divides by areas.
const LEAST_AREA: f64 = 0.01;

/// A room, or a zone of rooms.
#[derive(Clone)]
pub struct Space {
    pub kind: RoomKind,
    /// The m² that it should have.
    pub area: f64,
    /// The metres of width that it must have, and that it should.
    pub least_width: f64,
    pub comfortable_width: f64,
    /// The spaces that it must adjoin, and those of them that it must have a door to.
    pub next_to: u64,
    pub door_to: u64,
    /// The spaces of its zone, with itself among them.
    pub zone: u64,
    /// Cells that it must have: behind the front door, or in front of the stairs.
    pub anchors: Vec<Cell>,
    /// Whether it needs an outer wall for a front door that is not there yet.
    pub needs_street: bool,
    pub has_stairs: bool,
}

/// The cells behind a given door or window. They must all go to one room, or a partition would run
/// into it.
#[derive(Clone)]
pub struct OpeningCells {
    pub cells: Vec<Cell>,
    /// If it is on a storey above, only the stair room has to respect it, as that goes up unchanged.
    pub on_this_storey: bool,
}

#[derive(Clone)]
pub struct Brief<'a> {
    pub grid: &'a Grid,
    pub spaces: Vec<Space>,
    /// The space that all others must be reached from: the entrance, or upstairs the landing.
    pub entry: usize,
    /// Whether the spaces are zones.
    pub is_zoning: bool,
    /// Metres of straight wall that two rooms must share for a door.
    pub wall_for_door: f64,
    /// The m² of all spaces.
    pub area: f64,
    /// The cells that are to be shared out.
    pub floor: Cells,
    /// The stairwell, which counts as the stair room's but can have no door.
    pub well: Cells,
    /// The cells of the entry, if it is to stay as it is on the storey below.
    pub fixed_entry: Option<Cells>,
    pub openings: Vec<OpeningCells>,
}

impl<'a> Brief<'a> {
    /// The brief for a storey, as yet without stairs.
    pub fn new(request: &Request, grid: &'a Grid, storey: u32, rooms: &[Room]) -> Result<Self, Error> {
        fit::check(grid, storey, rooms)?;
        let area = grid.area(&grid.inside);
        let total_size: f64 = rooms.iter().map(|room| room.size).sum();
        let mut spaces: Vec<Space> =
            rooms.iter().map(|room| Space::for_room(room, area * room.size / total_size, rooms)).collect();

        let entry = rooms.iter().position(|room| room.entrance).unwrap_or(0);
        if storey == 0
            && let Some(door) = request.front_door()
        {
            spaces[entry].anchors = cells_behind(door, grid);
            spaces[entry].needs_street = false;
        }

        // The ground floor shapes the stair room for all storeys, so it has to know all openings.
        let mut openings = vec![];
        for opening in &request.openings {
            let on_this_storey = opening.storey == storey;
            if on_this_storey || storey == 0 {
                openings.push(OpeningCells { cells: cells_behind(opening, grid), on_this_storey });
            }
        }

        Ok(Self {
            grid,
            spaces,
            entry,
            is_zoning: false,
            wall_for_door: request.wall_for_door(),
            area,
            floor: grid.inside.clone(),
            well: Cells::default(),
            fixed_entry: None,
            openings,
        })
    }

    /// The set of all spaces.
    pub fn all_spaces(&self) -> u64 {
        bits::span(0, self.spaces.len())
    }

    /// The space that holds the stairs, if there are any.
    pub fn stair_room(&self) -> Option<usize> {
        self.spaces.iter().position(|space| space.has_stairs)
    }

    /// On an upper storey, keeps the landing, which is the first room, where the stair room is
    /// below. The others share the rest of the floor.
    pub fn fix_landing(&mut self, cells: Cells, well: Cells) {
        self.floor = self.grid.inside.without(&cells).without(&well);
        let others = &mut self.spaces[1..];
        let scale = self.grid.area(&self.floor) / others.iter().map(|space| space.area).sum::<f64>();
        for space in others {
            space.area = (space.area * scale).max(LEAST_AREA);
        }
        self.spaces[0].area = self.grid.area(&cells) + self.grid.area(&well);
        self.fixed_entry = Some(cells);
        self.well = well;
    }

    /// Sets the m² of one of several spaces. The others share the rest.
    pub fn resize(&mut self, index: usize, area: f64) {
        let scale = (self.area - area) / (self.area - self.spaces[index].area).max(LEAST_AREA);
        for space in &mut self.spaces {
            space.area = (space.area * scale).max(LEAST_AREA);
        }
        self.spaces[index].area = area;
    }

    /// The rooms of each zone. A room that is in none is a zone by itself.
    pub fn zones(&self) -> Vec<u64> {
        let mut zones = vec![];
        for space in &self.spaces {
            if !zones.contains(&space.zone) {
                zones.push(space.zone);
            }
        }
        zones
    }

    /// The same brief with each of its [`zones`](Self::zones) as one space.
    pub fn zoned(&self, zones: &[u64]) -> Self {
        let spaces = (0..zones.len()).map(|index| Space::for_zone(index, zones, &self.spaces)).collect();
        let entry = bits::first(zones_holding(1 << self.entry, zones));
        Self { spaces, entry, is_zoning: true, ..self.clone() }
    }
}

impl Space {
    fn for_room(room: &Room, area: f64, rooms: &[Room]) -> Self {
        let kind = room.resolved_kind();
        // A constraint binds both rooms, whichever of them states it.
        let door_to =
            rooms_where(rooms, |other| room.door_to.contains(&other.name) || other.door_to.contains(&room.name));
        let next_to =
            rooms_where(rooms, |other| room.next_to.contains(&other.name) || other.next_to.contains(&room.name));
        let zone =
            rooms_where(rooms, |other| other.name == room.name || (room.zone.is_some() && other.zone == room.zone));
        Self {
            kind,
            area,
            least_width: room.least_width,
            comfortable_width: usual_width(kind).min(MOST_COMFORT_SHARE * area.sqrt()).max(room.least_width),
            next_to: next_to | door_to,
            door_to,
            zone,
            anchors: vec![],
            needs_street: room.entrance,
            has_stairs: room.stairs,
        }
    }

    /// A zone has the area and the needs of all its rooms, and the kind of the most public one.
    fn for_zone(index: usize, zones: &[u64], all_rooms: &[Self]) -> Self {
        let rooms = || indices(zones[index]).map(|room| &all_rooms[room]);
        let other_zones_holding = |rooms: u64| zones_holding(rooms, zones) & !(1 << index);
        Self {
            kind: rooms().map(|room| room.kind).min().unwrap_or(RoomKind::Hall),
            area: rooms().map(|room| room.area).sum(),
            least_width: rooms().map(|room| room.least_width).fold(f64::MAX, f64::min),
            comfortable_width: rooms().map(|room| room.comfortable_width).fold(0.0, f64::max),
            next_to: other_zones_holding(rooms().fold(0, |set, room| set | room.next_to)),
            door_to: other_zones_holding(rooms().fold(0, |set, room| set | room.door_to)),
            zone: 1 << index,
            anchors: rooms().flat_map(|room| room.anchors.iter().copied()).collect(),
            needs_street: rooms().any(|room| room.needs_street),
            has_stairs: rooms().any(|room| room.has_stairs),
        }
    }
}

/// The metres of width below which a room of a kind feels cramped.
fn usual_width(kind: RoomKind) -> f64 {
    match kind {
        RoomKind::Hall => 1.4,
        RoomKind::Living => 3.2,
        RoomKind::Kitchen | RoomKind::Bedroom => 2.6,
        RoomKind::Bath | RoomKind::Store => 1.6,
    }
}

fn rooms_where(rooms: &[Room], test: impl Fn(&Room) -> bool) -> u64 {
    bits::set_of((0..rooms.len()).filter(|&index| test(&rooms[index])))
}

/// The set of zones that hold any of a set of rooms.
fn zones_holding(rooms: u64, zones: &[u64]) -> u64 {
    bits::set_of((0..zones.len()).filter(|&zone| zones[zone] & rooms != 0))
}

fn cells_behind(opening: &Opening, grid: &Grid) -> Vec<Cell> {
    grid.cells_along(grid.frame.line_to_grid(opening.line), OPENING_MARGIN)
}
