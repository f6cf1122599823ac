//! The plain description of what is wanted.

use glam::DVec2;
use polygon::{Polygon, Segment};

/// Metres of wall that a door needs beyond its own width, on its two sides together.
pub(crate) const DOOR_SURROUND: f64 = 0.25;

/// How the words for each kind of room begin. The first kind that matches wins, so that a
/// `guest bath` is a bath.
const NAME_STEMS: [(RoomKind, &[&str]); 6] = [
    (RoomKind::Bath, &["bath", "wc", "toilet", "shower", "lavatory", "ensuite", "sauna"]),
    (RoomKind::Hall, &["hall", "corridor", "landing", "stair", "entr", "foyer", "lobby", "passage", "vestibule"]),
    (RoomKind::Kitchen, &["kitchen"]),
    (RoomKind::Store, &["pantry", "laundry", "stor", "closet", "utility", "garage", "larder", "boiler"]),
    (RoomKind::Bedroom, &["bed", "study", "office", "nursery", "guest", "master"]),
    (RoomKind::Living, &["living", "dining", "lounge", "parlo", "salon", "sitting", "family"]),
];

/// What a room is for, which decides its doors, its windows and how narrow it may comfortably be.
// The order matters: the search takes an earlier kind to be the more public.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum RoomKind {
    /// A hall, corridor or landing: other rooms open onto it.
    Hall,
    /// A public room with a window.
    Living,
    /// The same, for cooking.
    Kitchen,
    /// A private room with a window.
    Bedroom,
    /// A private room that needs no window.
    Bath,
    /// A pantry, laundry or closet.
    Store,
}

impl RoomKind {
    /// The kind that an English name suggests, such as `guest bedroom` or `wc`.
    pub fn of_name(name: &str) -> Option<Self> {
        let name = name.to_lowercase();
        let has_word = |stem: &&str| name.split(|c: char| !c.is_alphabetic()).any(|word| word.starts_with(stem));
        let (kind, _) = NAME_STEMS.into_iter().find(|(_, stems)| stems.iter().any(has_word))?;
        Some(kind)
    }

    /// Whether one may pass through it to other rooms.
    pub fn is_public(self) -> bool {
        matches!(self, Self::Hall | Self::Living | Self::Kitchen)
    }

    /// Whether it should have a window.
    pub fn needs_daylight(self) -> bool {
        matches!(self, Self::Living | Self::Kitchen | Self::Bedroom)
    }
}

/// A room that is wanted.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Room {
    /// Unique on its storey.
    pub name: String,
    /// Its share of the floor, against the sizes of the storey's other rooms.
    pub size: f64,
    /// Default none: as its name suggests, or else its zone (`private`, `service`), or else living.
    pub kind: Option<RoomKind>,
    /// Rooms of one zone lie together. Default none.
    pub zone: Option<String>,
    /// Counting from 0. Default 0.
    pub storey: u32,
    /// Whether it holds the front door. If no room does, the first hall or else the first room does.
    pub entrance: bool,
    /// Whether it holds the stairs, and so is on every storey. If no room does, one whose name
    /// starts with `stair` or else the entrance does.
    pub stairs: bool,
    /// It is nowhere narrower than this many metres, unless the outline is. Default 1.2.
    pub least_width: f64,
    /// Rooms that it must share enough wall with for a door.
    pub next_to: Vec<String>,
    /// Rooms that it must have a door to.
    pub door_to: Vec<String>,
}

impl Room {
    /// A room on the ground floor, without constraints.
    pub fn new(name: impl Into<String>, size: f64) -> Self {
        Self {
            name: name.into(),
            size,
            kind: None,
            zone: None,
            storey: 0,
            entrance: false,
            stairs: false,
            least_width: 1.2,
            next_to: vec![],
            door_to: vec![],
        }
    }

    /// Sets [`Self::zone`].
    #[must_use]
    pub fn with_zone(self, zone: impl Into<String>) -> Self {
        Self { zone: Some(zone.into()), ..self }
    }

    /// Adds to [`Self::next_to`].
    #[must_use]
    pub fn with_next_to(mut self, room: impl Into<String>) -> Self {
        self.next_to.push(room.into());
        self
    }

    /// Adds to [`Self::door_to`].
    #[must_use]
    pub fn with_door_to(mut self, room: impl Into<String>) -> Self {
        self.door_to.push(room.into());
        self
    }

    /// Its kind, with the default filled in.
    pub(crate) fn resolved_kind(&self) -> RoomKind {
        if let Some(kind) = self.kind.or_else(|| RoomKind::of_name(&self.name)) {
            return kind;
        }
        if self.entrance || self.stairs {
            return RoomKind::Hall;
        }
        match self.zone.as_deref() {
            Some("private") => RoomKind::Bedroom,
            Some("service") => RoomKind::Store,
            _ => RoomKind::Living,
        }
    }
}

/// A door or window that is already in an outer wall. No partition runs into it.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Opening {
    /// Across its width, on the outline. With [`Request::floors`] it may be a chord of a curve.
    pub line: Segment,
    /// Counting from 0.
    pub storey: u32,
    /// The first door in the outer ring of the ground floor is the front door.
    pub is_door: bool,
}

impl Opening {
    /// An opening from its three fields.
    pub fn new(line: Segment, storey: u32, is_door: bool) -> Self {
        Self { line, storey, is_door }
    }
}

/// The outline of one storey, in a house whose storeys differ.
///
/// ```
/// use floorplan::{Floor, Request, polygon::{Polygon, glam::dvec2}};
///
/// let wide = Polygon::rectangle(dvec2(0.0, 0.0), dvec2(14.0, 8.0));
/// let set_back = Polygon::rectangle(dvec2(0.0, 0.0), dvec2(9.0, 8.0));
/// let mut request = Request::new(wide.clone());
/// request.storeys = 2;
/// request.floors = vec![Floor::new(wide), Floor::new(set_back)];
/// assert_eq!(request.solve()?.reach, 2);
/// # Ok::<(), floorplan::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Floor {
    /// The inner face of the outer walls, with any courtyards as holes. A curve is many short edges.
    pub outline: Polygon,
    /// Stretches of the outline that can have neither window nor door. Default none.
    pub party_walls: Vec<Segment>,
}

impl Floor {
    /// A floor without party walls.
    pub fn new(outline: Polygon) -> Self {
        Self { outline, party_walls: vec![] }
    }
}

/// An outline and what it is to hold. Make one with [`Request::new`], set its fields, and
/// [`solve`](Request::solve) it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Request {
    /// The inner face of the outer walls, with any courtyards as holes.
    pub outline: Polygon,
    /// At most 30 a storey. A storey without any gets [`default_rooms`](crate::default_rooms).
    pub rooms: Vec<Room>,
    /// Default 1.
    pub storeys: u32,
    /// Partitions lie on a grid of about this many metres, but of at most 63 cells each way.
    /// Smaller cells match sizes better and take longer. Default 0.5.
    pub cell: f64,
    /// Metres across an inner door. Default 0.8.
    pub door_width: f64,
    /// Metres across and along the stairwell, without the landing at its mouth. Default 2 × 2.8.
    pub stairwell: DVec2,
    /// Default none.
    pub openings: Vec<Opening>,
    /// Stretches of the outline that can have neither window nor door. Default none.
    pub party_walls: Vec<Segment>,
    /// One for each storey, in place of [`Self::outline`] and [`Self::party_walls`]. Default none:
    /// all storeys are alike.
    pub floors: Vec<Floor>,
    /// Picks one of the plans that would do. Default 0.
    pub seed: u64,
    /// Whether a default upper storey has the stair room as its only hall. If not, a large one also
    /// has a room called `landing`. A hall that has to reach far may then wrap round three sides of a room.
    /// Scenes set it from format 2 on. Default false.
    pub one_hall_upstairs: bool,
}

impl Request {
    /// One storey of default rooms.
    pub fn new(outline: Polygon) -> Self {
        Self {
            outline,
            rooms: vec![],
            storeys: 1,
            cell: 0.5,
            door_width: 0.8,
            stairwell: DVec2::new(2.0, 2.8),
            openings: vec![],
            party_walls: vec![],
            floors: vec![],
            seed: 0,
            one_hall_upstairs: false,
        }
    }

    /// The request as one of its floors sees it: with that floor's outline and party walls.
    pub(crate) fn on_floor(&self, level: usize) -> Self {
        let Floor { outline, party_walls } = self.floors[level].clone();
        Self { outline, party_walls, floors: vec![], rooms: vec![], openings: self.openings.clone(), ..*self }
    }

    /// Metres of straight wall that two rooms must share for a door.
    pub(crate) fn wall_for_door(&self) -> f64 {
        self.door_width + DOOR_SURROUND
    }

    /// The given opening that is the front door, if any.
    pub(crate) fn front_door(&self) -> Option<&Opening> {
        self.openings.iter().find(|opening| opening.is_door && opening.storey == 0 && self.faces_street(opening.line))
    }

    /// Whether a line on the outline is on its outer ring, and not on a courtyard.
    pub(crate) fn faces_street(&self, line: Segment) -> bool {
        let (edge, _) = self.outline.nearest_edge(line.middle());
        edge < self.outline.outline().len()
    }
}
