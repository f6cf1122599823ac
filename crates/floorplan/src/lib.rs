//! Rooms, doors and a stairwell for any outline, in 2D, by constrained growth (after Lopes,
//! Tutenel, Smelik, de Kraker and Bidarra, 2010). Lengths are metres: x east, y north.
//!
//! ```
//! use floorplan::{Request, Room, polygon::{Polygon, glam::dvec2}};
//!
//! let mut request = Request::new(Polygon::rectangle(dvec2(0.0, 0.0), dvec2(11.0, 8.0)));
//! request.rooms = vec![
//!     Room::new("hall", 1.0),
//!     Room::new("living", 3.0).with_door_to("kitchen"),
//!     Room::new("kitchen", 1.5),
//!     Room::new("bedroom", 2.0),
//! ];
//! let plan = request.solve()?;
//!
//! let area: f64 = plan.storeys[0].rooms.iter().map(|room| room.outline.area()).sum();
//! assert!((area - 88.0).abs() < 1e-4);
//! # Ok::<(), floorplan::Error>(())
//! ```

// What is asked for, and what comes back.
mod defaults;
mod drawing;
mod error;
mod outline;
mod plan;
mod request;

// The grid that the search works on.
mod axis;
mod bits;
mod cells;
mod curve;
mod cuts;
mod grid;
mod passable;

// From a request to a brief for each storey.
mod brief;
mod check;
mod fit;
mod rooms;

// The search. `solve` plans a house, `search` a storey, and `candidate` makes one layout for it.
mod candidate;
mod choose;
mod fault;
mod grow;
mod joined;
mod one_hall;
mod polish;
mod score;
mod search;
mod seed;
mod solve;
mod well;

// From a layout of cells to rooms and doors on the true outline.
mod clip;
mod doors;
mod slivers;
mod tiles;

pub use defaults::default_rooms;
pub use drawing::{Drawing, Section};
pub use error::Error;
pub use outline::random_outline;
pub use plan::{Door, Partition, PlacedRoom, Plan, Stairwell, Storey};
pub use polygon;
pub use request::{Floor, Opening, Request, Room, RoomKind};
