//! One storey's rooms, checked and put in the terms of the search.

use crate::cells::{Cell, Cells, bits};
use crate::grid::Grid;
use crate::{Error, Request, Room, RoomKind};

/// A room, or a zone of rooms. Sets of them are bits.
#[derive(Clone)]
pub struct Item {
    pub kind: RoomKind,
    /// The m² that it should have.
    pub area: f64,
    /// The width that it must have, and the width that it should.
    pub least: f64,
    pub comfort: f64,
    /// Those that it must adjoin, those of them that it has a door to, and its zone.
    pub wants: u64,
    pub doors: u64,
    pub zone: u64,
    /// Cells that it must have: behind the front door, or in front of the stairs.
    pub anchors: Vec<Cell>,
    pub needs_street: bool,
    pub has_stairs: bool,
}

#[derive(Clone)]
pub struct Brief<'a> {
    pub grid: &'a Grid,
    pub items: Vec<Item>,
    /// The room that all others must be reached from; for zones, the one that holds it.
    pub start: usize,
    pub is_zoning: bool,
    pub door_room: f64,
    /// The m² of all items.
    pub area: f64,
    /// The cells that are to be shared out.
    pub floor: Cells,
    /// The stairwell, which counts as the stair room's but can have no door.
    pub well: Cells,
    /// The cells of the start room, if it is to stay as it is on the storey below.
    pub fixed: Option<Cells>,
    /// The cells behind each opening, which must go to one room, and whether it is on this storey;
    /// if not, only the stair room has to respect it.
    pub ties: Vec<(Vec<Cell>, bool)>,
}

/// Metres kept between an opening and the centre line of a partition.
const OPENING_MARGIN: f64 = 0.1;

impl<'a> Brief<'a> {
    /// The brief for a storey, as yet without stairs.
    pub fn new(request: &Request, grid: &'a Grid, storey: u32, rooms: &[Room]) -> Result<Self, Error> {
        let (area, total) = (grid.area(&grid.inside), rooms.iter().map(|room| room.size).sum::<f64>());
        check_fit(grid, storey, rooms)?;
        let set = |test: &dyn Fn(&Room) -> bool| {
            (0..rooms.len()).filter(|&index| test(&rooms[index])).fold(0, |set, index| set | 1 << index)
        };
        let item = |room: &Room| {
            let (kind, area) = (room.resolved_kind(), area * room.size / total);
            let doors = set(&|other| room.door_to.contains(&other.name) || other.door_to.contains(&room.name));
            let comfort = match kind {
                RoomKind::Hall => 1.4,
                RoomKind::Living => 3.2,
                RoomKind::Kitchen | RoomKind::Bedroom => 2.6,
                _ => 1.6,
            };
            Item {
                kind,
                area,
                least: room.least_width,
                comfort: f64::min(comfort, 0.75 * area.sqrt()).max(room.least_width),
                wants: doors | set(&|other| room.next_to.contains(&other.name) || other.next_to.contains(&room.name)),
                doors,
                zone: set(&|other| other.name == room.name || room.zone.is_some() && other.zone == room.zone),
                anchors: vec![],
                needs_street: room.entrance,
                has_stairs: room.stairs,
            }
        };
        let mut items: Vec<Item> = rooms.iter().map(item).collect();
        let start = rooms.iter().position(|room| room.entrance).unwrap_or(0);
        let cells = |opening: &crate::Opening| grid.cells_along(grid.to_grid(opening.line), OPENING_MARGIN);
        if let Some(door) = request.front_door().filter(|_| storey == 0) {
            (items[start].anchors, items[start].needs_street) = (cells(door), false);
        }
        let concerns = |opening: &&crate::Opening| opening.storey == storey || storey == 0;
        let ties = request
            .openings
            .iter()
            .filter(concerns)
            .map(|opening| (cells(opening), opening.storey == storey))
            .collect();
        let (floor, well) = (grid.inside.clone(), Cells::default());
        Ok(Self {
            grid,
            items,
            start,
            is_zoning: false,
            door_room: request.wall_for_door(),
            area,
            floor,
            well,
            fixed: None,
            ties,
        })
    }

    /// Keeps the first room as given, and shares the rest of the floor among the others.
    pub fn fix_first(&mut self, cells: Cells, well: Cells) {
        self.floor = self.grid.inside.without(&cells).without(&well);
        let scale = self.grid.area(&self.floor) / self.items[1..].iter().map(|item| item.area).sum::<f64>();
        self.items[1..].iter_mut().for_each(|item| item.area = (item.area * scale).max(0.01));
        self.items[0].area = self.grid.area(&cells) + self.grid.area(&well);
        (self.fixed, self.well) = (Some(cells), well);
    }

    /// The same brief with each zone as one item, and the rooms of each.
    pub fn zoned(&self) -> (Self, Vec<u64>) {
        let mut zones: Vec<u64> = vec![];
        for item in &self.items {
            zones.extend((!zones.contains(&item.zone)).then_some(item.zone));
        }
        let holding = |rooms: u64| {
            (0..zones.len()).filter(|&zone| zones[zone] & rooms != 0).fold(0u64, |set, zone| set | 1 << zone)
        };
        let item = |(index, &zone): (usize, &u64)| {
            let rooms = || bits(zone).map(|room| &self.items[room]);
            let (area, widest) =
                (rooms().map(|room| room.area).sum::<f64>(), rooms().map(|room| room.comfort).fold(0.0, f64::max));
            Item {
                kind: rooms().map(|room| room.kind).min().unwrap_or(RoomKind::Hall),
                area,
                least: rooms().map(|room| room.least).fold(f64::MAX, f64::min),
                comfort: widest,
                wants: holding(rooms().fold(0, |set, room| set | room.wants)) & !(1 << index),
                doors: holding(rooms().fold(0, |set, room| set | room.doors)) & !(1 << index),
                zone: 1 << index,
                anchors: rooms().flat_map(|room| room.anchors.iter().copied()).collect(),
                needs_street: rooms().any(|room| room.needs_street),
                has_stairs: rooms().any(|room| room.has_stairs),
            }
        };
        let (items, start) =
            (zones.iter().enumerate().map(item).collect(), holding(1 << self.start).trailing_zeros() as usize);
        (Self { items, start, is_zoning: true, ..self.clone() }, zones)
    }
}

/// Refuses at once what no search could find.
fn check_fit(grid: &Grid, storey: u32, rooms: &[Room]) -> Result<(), Error> {
    let too_small = |names: Vec<String>, needed: f64, available: f64, unit| {
        Err(Error::TooSmall { storey, names, needed, available, unit })
    };
    let needed: f64 = rooms.iter().map(|room| room.least_width.powi(2)).sum();
    let fits = |width: f64| !grid.outline.offset(0.005 - width / 2.0).is_empty();
    if let Some(room) =
        rooms.iter().max_by(|a, b| a.least_width.total_cmp(&b.least_width)).filter(|room| !fits(room.least_width))
    {
        let widest = (0..12)
            .fold((0.0, room.least_width / 2.0), |(width, step), _| {
                (if fits(width + step) { width + step } else { width }, step / 2.0)
            })
            .0;
        return too_small(vec![room.name.clone()], room.least_width, widest, "m");
    }
    if needed > grid.outline.area() || grid.inside.is_empty() {
        return too_small(rooms.iter().map(|room| room.name.clone()).collect(), needed, grid.outline.area(), "m²");
    }
    Ok(())
}
