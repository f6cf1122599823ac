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

mod brief;
mod cells;
mod check;
mod clip;
mod defaults;
mod doors;
mod drawing;
mod error;
mod grid;
mod grow;
mod outline;
mod plan;
mod polish;
mod request;
mod rooms;
mod score;
mod solve;
mod well;

pub use defaults::default_rooms;
pub use drawing::{Drawing, Section};
pub use error::Error;
pub use outline::random_outline;
pub use plan::{Door, Partition, PlacedRoom, Plan, Stairwell, Storey};
pub use polygon;
pub use request::{Opening, Request, Room, RoomKind};
