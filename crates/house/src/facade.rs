//! Painted windows and a door for a solid building: six triangles each.

use glam::{DVec2, dvec2};
use meshbuilder::{Mesh, MeshBuilder, from_plan};
use polygon::{Polygon, Segment};

use crate::check::{check, check_size};
use crate::error::Error;
use crate::painted;
use crate::party_walls::{self, Abutment};
use crate::span::Span;
use crate::windows::{OBSTACLE_MARGIN, Windows};

/// Metres that a panel stands out from its wall.
const PROUD: f64 = 0.04;
/// The width and height of the door, in metres.
const DOOR: DVec2 = dvec2(1.1, 2.15);
/// Metres that the ground at the door may lie below the bottom of the walls.
const DOOR_SLACK: f64 = 0.01;
/// A window within this many metres of the door's sides has to be above the door.
const BESIDE_DOOR: f64 = 0.1;
/// Metres of wall under a window at least, above the ground or the door.
const UNDER_WINDOW: f64 = 0.2;
/// The share of a storey, from its top down, that windows keep within.
const WINDOW_ZONE: f64 = 0.75;
/// Windows that would have to shrink to this share of their height are left out.
const MOST_SHRUNK: f64 = 0.4;

/// Windows and a door to hang on the walls of a [solid](crate::Cover::solid_below).
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Facade {
    /// The height of the bottom of the walls.
    pub bottom: f64,
    /// The height of their top.
    pub top: f64,
    /// How many rows of windows.
    pub storeys: u32,
    /// Their size and spacing. They shrink to fit a low storey. Default one every 3 m.
    pub windows: Windows,
    /// Stretches of wall that stay blank. Default none.
    pub party_walls: Vec<Segment>,
    /// Stretches that stay blank between two heights. Default none.
    pub abutments: Vec<Abutment>,
}

impl Facade {
    /// A facade between two heights.
    pub fn new(bottom: f64, top: f64, storeys: u32) -> Self {
        Self { bottom, top, storeys, windows: Windows::every(3.0), party_walls: vec![], abutments: vec![] }
    }

    /// The panels for an outline, each a closed solid. `ground` gives the height at a point: the door
    /// stands on it unless the walls start higher, and windows that it would bury are left out.
    pub fn build(&self, outline: &Polygon, ground: impl Fn(DVec2) -> f64) -> Result<Mesh, Error> {
        self.check_numbers()?;
        let doorless = party_walls::doorless(&self.party_walls, &self.abutments, self.bottom);
        let front = party_walls::front(outline.outline(), &doorless);
        let mut builder = MeshBuilder::new();
        for (index, wall) in outline.edges().enumerate() {
            let ground_at = |position: f64| ground(wall.at(position));
            let door = match front {
                Some(front) if front.wall == index => self.place_door(front.stretch, ground_at),
                _ => None,
            };
            if let Some(door) = door {
                add_panel(builder.material(&painted::DOOR), wall, door, door + DOOR);
            }
            self.add_windows(&mut builder, wall, door, ground_at);
        }
        Ok(builder.build())
    }

    fn check_numbers(&self) -> Result<(), Error> {
        check("storeys", self.storeys.into(), 1.0..=1000.0, "from 1 to 1000")?;
        check_size("every", self.windows.every)?;
        check_size("width", self.windows.width)?;
        check_size("height", self.windows.height)?;
        check_size("the facade's height", self.top - self.bottom)
    }

    /// The bottom left of the door in a stretch of wall, if the wall is at the ground there.
    fn place_door(&self, stretch: Span, ground_at: impl Fn(f64) -> f64) -> Option<DVec2> {
        // In the bay nearest the middle, in place of its window.
        let bays: Vec<f64> = self.windows.lefts(stretch).collect();
        let middle = match bays.get(bays.len() / 2) {
            Some(window_left) => window_left + self.windows.width / 2.0,
            None => stretch.middle(),
        };
        let left = middle - DOOR.x / 2.0;
        let threshold = ground_at(left).max(ground_at(left + DOOR.x));
        let is_in_wall = threshold >= self.bottom - DOOR_SLACK && threshold + DOOR.y < self.top;
        if is_in_wall { Some(dvec2(left, threshold)) } else { None }
    }

    fn add_windows(
        &self,
        builder: &mut MeshBuilder,
        wall: Segment,
        door: Option<DVec2>,
        ground_at: impl Fn(f64) -> f64,
    ) {
        let Windows { width, height, top, .. } = self.windows;
        let storey_height = (self.top - self.bottom) / f64::from(self.storeys);
        let shrink = (WINDOW_ZONE * storey_height / (top + height)).min(1.0);

        builder.material(&painted::WINDOW);
        let obstacles = party_walls::obstacles(wall, &self.abutments);
        let stretches = party_walls::free_stretches(wall, &self.party_walls);
        for left in stretches.flat_map(|stretch| self.windows.lefts(stretch)) {
            let right = left + width;
            let below = match door {
                Some(door) if left < door.x + DOOR.x + BESIDE_DOOR && door.x < right + BESIDE_DOOR => door.y + DOOR.y,
                _ => ground_at(left + width / 2.0),
            };
            for storey in self.windows.storeys(self.storeys) {
                let head = self.bottom + storey_height * f64::from(storey + 1) - top * shrink;
                let sill = head - height * shrink;
                let low = dvec2(left, sill);
                let high = dvec2(right, head);
                let is_hidden =
                    obstacles.iter().any(|other| other.meets(low - OBSTACLE_MARGIN, high + OBSTACLE_MARGIN));
                if sill > below + UNDER_WINDOW && shrink > MOST_SHRUNK && !is_hidden {
                    add_panel(builder, wall, low, high);
                }
            }
        }
    }
}

/// Adds a picture in front of a wall, closed by a low pyramid whose tip is in the wall. `low` and
/// `high` are its corners, with x along the wall and y up.
fn add_panel(builder: &mut MeshBuilder, wall: Segment, low: DVec2, high: DVec2) {
    let along = wall.direction();
    let normal = from_plan(-along.perp(), 0.0);
    let at = |point: DVec2, out: f64| from_plan(wall.from + along * point.x, point.y) + normal * out;

    let uvs = [DVec2::ZERO, DVec2::X, DVec2::ONE, DVec2::Y];
    let corners = uvs.map(|uv| at(low + (high - low) * uv, PROUD));
    let picture = corners.into_iter().zip(uvs).map(|(corner, uv)| (corner, normal, uv));
    builder.indexed(picture, &[[0, 1, 2], [0, 2, 3]]);

    let tip = at(low.midpoint(high), -PROUD);
    let back = corners.into_iter().chain([tip]).map(|corner| (corner, -normal, painted::FRAME_UV));
    builder.indexed(back, &[[1, 0, 4], [2, 1, 4], [3, 2, 4], [0, 3, 4]]);
}
