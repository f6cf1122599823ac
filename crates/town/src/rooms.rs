//! Rooms for a house: asks the floorplan crate for a plan, and hands that to the house crate.

use floorplan::{Floor, PlacedRoom, Plan, Request, RoomKind, Storey};
use house::{House, InnerDoor, Interior, Level, OpeningKind, RoomLight, Stairs};
use meshbuilder::Material;

/// The rooms that a house is to have.
///
/// ```
/// use town::{Rooms, house::{House, Wall}};
///
/// let mut house = House::new([(0., 0.), (11., 0.), (11., 8.), (0., 8.)].map(|(x, y)| Wall::new(x, y)));
/// let plan = Rooms::default().furnish(&mut house)?;
///
/// assert!(plan.storeys[0].rooms.len() > 2);
/// assert!(house.interior.is_some());
/// # Ok::<(), town::RoomsError>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Rooms {
    /// Partitions lie on a grid of about this many metres. Default 0.5.
    pub cell: f64,
    /// Metres through a partition. Default 0.1.
    pub partition: f64,
    /// Of inner doors, in metres. Default 0.85.
    pub door_width: f64,
    /// The floor of a bath that names none. Default slate.
    pub bath_floor: Material,
    /// The floor of a store that names none. Default concrete.
    pub store_floor: Material,
    /// Picks one of the possible plans. Default 0.
    pub seed: u64,
    /// Whether a default upper storey has the stair room as its only hall, as in a scene of format 2.
    /// Default false: a large one also has a landing.
    pub one_hall_upstairs: bool,
    asked: Vec<floorplan::Room>,
    /// One for each of those.
    floors: Vec<Option<Material>>,
}

/// Why a house cannot have its rooms.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum RoomsError {
    /// The house itself cannot be built, for at least one reason.
    #[error("the house cannot be built: {}", .0.first().map(ToString::to_string).unwrap_or_default())]
    House(Vec<house::Error>),
    /// No plan was found.
    #[error(transparent)]
    Plan(#[from] floorplan::Error),
}

/// On each storey, rooms that suit its area.
impl Default for Rooms {
    fn default() -> Self {
        Self {
            cell: 0.5,
            partition: 0.1,
            door_width: 0.85,
            bath_floor: Material::built_in("slate").unwrap_or_default(),
            store_floor: Material::built_in("concrete").unwrap_or_default(),
            seed: 0,
            one_hall_upstairs: false,
            asked: Vec::new(),
            floors: Vec::new(),
        }
    }
}

impl Rooms {
    /// Asks for a room, with its own floor or the usual one. Its storey then has only the rooms asked for.
    pub fn add(&mut self, room: floorplan::Room, floor: Option<Material>) {
        self.asked.push(room);
        self.floors.push(floor);
    }

    /// The rooms that were asked for, as the errors number them.
    pub fn asked(&self) -> &[floorplan::Room] {
        &self.asked
    }

    /// Gives a house its interior, and returns the plan of that.
    pub fn furnish(&self, house: &mut House) -> Result<Plan, RoomsError> {
        let plan = self.request(house)?.solve()?;
        let levels = (0..).zip(&plan.storeys).map(|(number, storey)| self.level(number, storey)).collect();
        let new_front_door = plan.storeys[0].doors.iter().find(|door| door.from.is_none() && !door.given);

        let mut interior = Interior::new(levels);
        interior.thickness = self.partition;
        interior.front_door = new_front_door.map(|door| door.line);
        interior.stairs = plan.stairwell.map(|well| Stairs::new(well.mouth, well.length));
        interior.reach = Some(plan.reach);
        house.interior = Some(interior);
        Ok(plan)
    }

    fn request(&self, house: &House) -> Result<Request, RoomsError> {
        let shell = house.shell().map_err(RoomsError::House)?;
        let mut request = Request::new(shell.inside);
        request.rooms.clone_from(&self.asked);
        request.storeys = house.options.storeys;
        request.seed = self.seed;
        request.one_hall_upstairs = self.one_hall_upstairs;
        request.cell = self.cell;
        request.door_width = self.door_width;
        request.stairwell = Stairs::size(house.height);
        request.party_walls = shell.blind;
        for storey in shell.storeys {
            let mut floor = Floor::new(storey.inside);
            floor.party_walls = storey.blind;
            request.floors.push(floor);
            request.storeys = request.floors.len() as u32;
        }
        for cut in &shell.openings {
            let is_door = cut.opening.kind == OpeningKind::Door;
            request.openings.push(floorplan::Opening::new(cut.line, cut.opening.storey, is_door));
        }
        Ok(request)
    }

    fn level(&self, number: u32, storey: &Storey) -> Level {
        let inner_doors = storey.doors.iter().filter(|door| door.from.is_some());
        let mut level = Level::default();
        level.rooms = storey.rooms.iter().map(|placed| self.room(number, placed)).collect();
        level.partitions = storey.partitions.iter().map(|partition| partition.line).collect();
        level.doors = inner_doors.map(|door| InnerDoor::new(door.line, door.hinged_at_end)).collect();
        level
    }

    fn room(&self, storey: u32, placed: &PlacedRoom) -> house::Room {
        let mut room = house::Room::new(&placed.name, placed.outline.clone());
        room.outer_walls.clone_from(&placed.outer_walls);
        room.floor = self.floor(storey, placed).cloned();
        room.light = match placed.kind {
            kind if kind.needs_daylight() => RoomLight::Full,
            RoomKind::Store => RoomLight::None,
            _ => RoomLight::Small,
        };
        room
    }

    /// None stands for the house's own floor.
    fn floor(&self, storey: u32, placed: &PlacedRoom) -> Option<&Material> {
        let asked = self.asked.iter().position(|room| room.name == placed.name && room.storey == storey);
        if let Some(index) = asked
            && let Some(own) = &self.floors[index]
        {
            return Some(own);
        }
        match placed.kind {
            RoomKind::Bath => Some(&self.bath_floor),
            RoomKind::Store => Some(&self.store_floor),
            _ => None,
        }
    }
}
