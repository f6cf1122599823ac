//! The description of a whole house. [`assembly`](crate::assembly) builds it.

use glam::DVec2;
use meshbuilder::Material;
use polygon::{Polygon, Segment};

use crate::chimney::Chimney;
use crate::dormer::Dormer;
use crate::error::Error;
use crate::floors::Floors;
use crate::footing::Foundation;
use crate::hand_plan::description::{Partition, Staircase};
use crate::interior::description::Interior;
use crate::interior::openings;
use crate::joinery::description::Joinery;
use crate::opening::{Opening, OpeningStyle};
use crate::palette;
use crate::party_walls::{self, Abutment};
use crate::plan::{Options, Wall};
use crate::roof::description::Roof;
use crate::trim::Trim;
use crate::walls::layout::Layout;
use crate::walls::set_out::set_out;
use crate::warning::Warning;
use crate::windows::{self, Windows};

/// Metres by which an outline is simplified, more each time, until walls fit within it.
const SIMPLIFICATIONS: [f64; 4] = [0.003, 0.03, 0.1, 0.25];
/// The share of an outline's area by which walls that were fitted within it may miss it.
const AREA_SLACK: f64 = 0.03;

/// The size of an added front door, in metres.
const DOOR_WIDTH: f64 = 1.0;
const DOOR_HEIGHT: f64 = 2.1;
/// Metres of wall that it leaves above it at least.
const LINTEL: f64 = 0.2;
/// Metres of wall that it needs, apart from a ply at each end for the mitres.
const DOOR_BAY: f64 = 1.1;

/// About how many triangles each wall adds: to the walls, to one storey's floor, and to the roof.
const TRIANGLES_PER_WALL: f64 = 8.0;
const FLOOR_TRIANGLES_PER_WALL: f64 = 4.0;
const TRIANGLES_PER_CRENEL: f64 = 20.0;
const ROOF_TRIANGLES_PER_WALL: f64 = 24.0;
/// About how many straight walls a curved one counts as.
const WALLS_PER_CURVE: f64 = 20.0;
/// About how many triangles an opening adds, bare and with joinery.
const TRIANGLES_PER_BARE_OPENING: f64 = 20.0;
const TRIANGLES_PER_FITTED_OPENING: f64 = 150.0;

/// The plain description of a house. Make one with [`House::new`], then set its fields.
///
/// ```
/// use house::{House, Joinery, Roof, Wall, Windows, meshbuilder::PartKind};
///
/// let mut house = House::new([(0., 0.), (9., 0.), (9., 6.), (0., 6.)].map(|(x, y)| Wall::new(x, y)));
/// house.roof = Some(Roof::default());
/// house.windows.push(Windows::every(3.0));
/// house.joinery = Some(Joinery::default());
///
/// let building = house.build().map_err(|mut errors| errors.remove(0))?;
/// assert!(building.part(PartKind::Roof).unwrap().faults().is_sound());
/// # Ok::<(), house::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct House {
    /// The outer walls, as [`build_from_plan`](crate::build_from_plan) takes them.
    pub walls: Vec<Wall>,
    /// Rings of walls round open yards. Their corners are the rooms' side too, so their thickness
    /// goes into the yard. Default none.
    pub courtyards: Vec<Vec<Wall>>,
    /// The thickness of the walls in metres. Default 0.3.
    pub ply: f64,
    /// Metres per storey. Default 2.8.
    pub height: f64,
    /// Storeys, and the walls' materials.
    pub options: Options,
    /// Windows to spread over the walls, round the openings that those have. Default none.
    pub windows: Vec<Windows>,
    /// Stretches of wall against a neighbour, which those windows keep off. Default none.
    pub party_walls: Vec<Segment>,
    /// The same for neighbours that are only in the way of some storeys. Default none.
    pub abutments: Vec<Abutment>,
    /// Default none.
    pub roof: Option<Roof>,
    /// Default none.
    pub chimneys: Vec<Chimney>,
    /// Default none.
    pub floors: Option<Floors>,
    /// Default none, but uneven ground gets one anyway.
    pub foundation: Option<Foundation>,
    /// Default none: bare openings.
    pub joinery: Option<Joinery>,
    /// Rooms, which bring floors with them. Default none.
    pub interior: Option<Interior>,
    /// Further volumes. Default none.
    pub wings: Vec<Wing>,
    /// Whether posts and a beam stand in place of its walls, as in a porch or carport. It is then
    /// outdoors, and leaves the walls of other volumes whole. Default false.
    pub posts: bool,
    /// Windows that stand in its roof. Default none.
    pub dormers: Vec<Dormer>,
    /// Inner walls, in place of an [`Interior`]. They may run through its wings too. Default none.
    pub partitions: Vec<Partition>,
    /// Stairs, likewise. They bring floors with them. Default none.
    pub staircases: Vec<Staircase>,
    /// Default none.
    pub trim: Option<Trim>,
    /// The material of the railings of balconies, high doorsteps and staircases. Default iron.
    pub railings: Material,
    /// Whether each door leaf, those of its wings too, is a part of its own with a [hinge](meshbuilder::Part::hinge):
    /// `door_0`, `door_1`, …, and `garage_door_0`, …, which tilt about their hinge's x. Default false.
    pub hinged: bool,
}

/// A further volume of a house: a low kitchen, a tower, a porch, a storey that juts out.
///
/// Volumes whose insides overlap or touch are one interior, and their roofs meet in valleys or stop at
/// the taller wall. [`House::wing`] makes one that is like its house.
///
/// ```
/// use house::{House, Roof, RoofShape, Wall, meshbuilder::{PartKind, glam::dvec2}};
///
/// let mut house = House::new(Wall::rectangle(12.0, 8.0));
/// house.roof = Some(Roof::default());
/// let mut tower = house.wing("tower", Wall::circle(2.5));
/// tower.at = dvec2(0.0, 8.0);
/// tower.body.options.storeys = 3;
/// tower.body.roof = Some(Roof::new(RoofShape::Cone));
/// house.wings.push(tower);
///
/// let building = house.build().map_err(|mut errors| errors.remove(0))?;
/// assert!(building.parts.iter().all(|part| part.faults().is_sound()));
/// # Ok::<(), house::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Wing {
    /// For messages.
    pub name: String,
    /// Its walls, roof and all else, on a plan of its own. It can have neither wings nor an interior.
    pub body: House,
    /// Where that plan's origin is on the house's. Default at the house's own.
    pub at: DVec2,
    /// Degrees that it is turned about there, counter-clockwise. Default 0.
    pub turn: f64,
    /// The house's storey at which it starts. Its own storeys count from there. Default 0.
    pub storey: u32,
}

impl House {
    /// Bare walls.
    pub fn new(walls: impl IntoIterator<Item = Wall>) -> Self {
        Self {
            walls: walls.into_iter().collect(),
            courtyards: vec![],
            ply: 0.3,
            height: 2.8,
            options: Options::default(),
            windows: vec![],
            party_walls: vec![],
            abutments: vec![],
            roof: None,
            chimneys: vec![],
            floors: None,
            foundation: None,
            joinery: None,
            interior: None,
            wings: vec![],
            posts: false,
            dormers: vec![],
            partitions: vec![],
            staircases: vec![],
            trim: None,
            railings: palette::IRON.clone(),
            hinged: false,
        }
    }

    /// Bare walls, `ply` thick, whose outer face is an outline. `None` if the outline is too narrow
    /// somewhere, or too intricate, to be one hollow house.
    pub fn within(outline: &Polygon, ply: f64) -> Option<Self> {
        let pieces = outline.offset(-ply);
        let [inside] = pieces.as_slice() else { return None };
        for tolerance in SIMPLIFICATIONS {
            let Ok(simplified) = inside.cleaned(0.0, tolerance) else { continue };
            let house = Self::around(&simplified, ply);
            if house.fills(outline) {
                return Some(house);
            }
        }
        None
    }

    /// Bare walls whose inner face is a polygon.
    fn around(inside: &Polygon, ply: f64) -> Self {
        let walls_on = |corners: &[DVec2]| -> Vec<Wall> { corners.iter().copied().map(Wall::from).collect() };
        let courtyards = inside.holes().iter().map(|hole| walls_on(hole)).collect();
        Self { courtyards, ply, ..Self::new(walls_on(inside.outline())) }
    }

    /// Whether its walls can be built, and take about the area of an outline.
    fn fills(&self, outline: &Polygon) -> bool {
        let Ok(layout) = self.checked_layout(false) else { return false };
        let Ok(outside) = layout.outside() else { return false };
        (outside.area() / outline.area() - 1.0).abs() < AREA_SLACK
    }

    /// Puts a door of the usual size in the longest stretch of outer wall that is no party wall.
    /// Returns whether there was room.
    pub fn add_front_door(&mut self) -> bool {
        let corners: Vec<DVec2> = self.walls.iter().map(|wall| wall.corner).collect();
        let doorless = party_walls::doorless(&self.party_walls, &self.abutments, 0.0);
        let Some(front) = party_walls::front(&corners, &doorless) else { return false };
        let has_room = front.stretch.length() > DOOR_BAY + 2.0 * self.ply;
        if has_room {
            let left = front.stretch.middle() - DOOR_WIDTH / 2.0;
            let height = (self.height - LINTEL).min(DOOR_HEIGHT);
            self.walls[front.wall].openings.push(Opening::door(left, DOOR_WIDTH, height));
        }
        has_room
    }

    /// About how many triangles it has, found without building it.
    pub fn estimated_triangles(&self) -> u64 {
        let storeys = f64::from(self.options.storeys);
        let walls = self.rings().flatten().count() as f64;

        let mut spread_openings = 0.0;
        for windows in &self.windows {
            let length: f64 = self.rings().map(perimeter).sum();
            spread_openings += storeys * (walls + length / windows.every);
        }
        let given_openings: usize = self.rings().flatten().map(|wall| wall.openings.len()).sum();
        let openings = spread_openings + given_openings as f64;

        let mut per_wall = TRIANGLES_PER_WALL;
        if self.floors.is_some() {
            per_wall += FLOOR_TRIANGLES_PER_WALL * storeys;
        }
        if self.roof.is_some() {
            per_wall += ROOF_TRIANGLES_PER_WALL;
        }
        let per_opening =
            if self.joinery.is_some() { TRIANGLES_PER_FITTED_OPENING } else { TRIANGLES_PER_BARE_OPENING };
        let curves = self.rings().flatten().filter(|wall| wall.bulge != 0.0).count() as f64;
        let mut own = ((walls + WALLS_PER_CURVE * curves) * per_wall + openings * per_opening) as u64;
        if let Some(battlements) = self.roof.as_ref().and_then(|roof| roof.battlements) {
            let length: f64 = self.rings().map(perimeter).sum();
            own = own.saturating_add((TRIANGLES_PER_CRENEL * length / battlements.period()) as u64);
        }
        if self.trim.is_some() {
            own = own.saturating_mul(2);
        }
        self.wings.iter().map(|wing| wing.body.estimated_triangles()).fold(own, u64::saturating_add)
    }

    /// The outer walls, then those of each courtyard.
    fn rings(&self) -> impl Iterator<Item = &[Wall]> {
        std::iter::once(&self.walls).chain(&self.courtyards).map(Vec::as_slice)
    }

    /// Whether it is one bare volume of straight walls, which can be built the quick way.
    pub(crate) fn is_plain(&self) -> bool {
        let has_round_windows = self.windows.iter().any(|windows| windows.style == OpeningStyle::Round);
        let has_details = self.has_hand_plan() || !self.dormers.is_empty() || self.trim.is_some();
        self.wings.is_empty()
            && !self.posts
            && !has_round_windows
            && !has_details
            && self.rings().flatten().all(Wall::is_plain)
    }

    pub(crate) fn has_hand_plan(&self) -> bool {
        !self.partitions.is_empty() || !self.staircases.is_empty()
    }

    /// Rooms bring floors with them.
    pub(crate) fn floors_to_build(&self, has_rooms: bool) -> Option<Floors> {
        if self.floors.is_none() && has_rooms { Some(Floors::default()) } else { self.floors.clone() }
    }

    /// Cuts its patterns of windows: room by room where there are rooms, and elsewhere wall by wall.
    pub(crate) fn spread_windows(
        &self,
        layout: &mut Layout,
        interior: Option<&Interior>,
    ) -> Result<Vec<Warning>, Error> {
        let levels: Vec<_> = (0..layout.storeys).map(|storey| openings::level_of(layout, interior?, storey)).collect();
        windows::spread(&self.windows, layout, |run, storey| match levels[storey as usize] {
            Some(level) => level.rooms.iter().flat_map(|room| openings::spans_on(run, &room.outer_walls)).collect(),
            None if run.arc.is_some() => vec![run.cuttable()],
            None => {
                let free = party_walls::free_stretches(run.inner, &self.party_walls);
                free.map(|stretch| stretch.within(run.cuttable())).collect()
            }
        })
    }

    /// Sets out its own walls, with the openings that were placed by hand.
    pub(crate) fn checked_layout(&self, has_rooms: bool) -> Result<Layout, Vec<Error>> {
        if !self.options.closed
            && let Some(what) = self.what_needs_an_inside(has_rooms)
        {
            return Err(vec![Error::NotClosed { what }]);
        }
        let mut layout = set_out(&self.walls, &self.courtyards, self.ply, self.height, &self.options)?;
        layout.is_on_posts = self.posts;
        for run in &mut layout.runs {
            run.obstacles = party_walls::obstacles(run.inner, &self.abutments);
        }
        Ok(layout)
    }

    /// The first of its parts that an open chain of walls cannot have.
    fn what_needs_an_inside(&self, has_rooms: bool) -> Option<&'static str> {
        if !self.wings.is_empty() {
            return Some("wing");
        }
        if self.has_hand_plan() {
            return Some(if self.partitions.is_empty() { "stairs" } else { "partition" });
        }
        if self.roof.is_some() {
            Some("roof")
        } else if has_rooms {
            Some("rooms")
        } else if self.floors.is_some() {
            Some("floors")
        } else if !self.courtyards.is_empty() {
            Some("courtyard")
        } else {
            None
        }
    }
}

/// The length of a closed ring of walls.
fn perimeter(walls: &[Wall]) -> f64 {
    let following = walls.iter().cycle().skip(1);
    walls.iter().zip(following).map(|(wall, next)| wall.length_to(next)).sum()
}
