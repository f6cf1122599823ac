//! Towns from map data, and rows and scatters of things.
//!
//! The footprint crate reads shapes and tags; this one decides what they mean, and builds them.
//!
//! ```
//! use town::{BuildOptions, Detail, Dice, Source, Survey, Town};
//!
//! let file = br#"{"type": "Feature", "properties": {"height": "9", "roof:shape": "gabled"},
//!     "geometry": {"type": "Polygon", "coordinates": [[[0, 0], [12, 0], [12, 8], [0, 8], [0, 0]]]}}"#;
//! let mut survey = Survey::default();
//! survey.add(file, &Source::map())?;
//!
//! let built = Town::new(Detail::Facade, Dice::new(7)).build("old", survey, &BuildOptions::default())?;
//!
//! assert_eq!(built.objects[0].name, "old_0");
//! assert!((built.objects[0].bounds().unwrap().max.y - 9.0).abs() < 1e-4);
//! # Ok::<(), town::Error>(())
//! ```
//!
//! A [`Row`] and a [`Scatter`] find places for things of any kind, clear of [`Obstacles`], and [`Rooms`] divides a house.

mod arrange;
mod barrier;
mod build;
mod building;
mod catalogue;
mod crop;
mod description;
mod dice;
mod drawing;
mod error;
mod gates;
mod labels;
mod palette;
mod place;
mod planting;
mod relief;
mod rooms;
mod scenery;
mod style;
mod surfaces;
mod survey;
mod warning;

pub use arrange::{Extent, Obstacles, Row, RowLayout, RowSlot, Scatter, ScatterLayout, Side, Spacing};
pub use build::BuiltTown;
pub use catalogue::TownCatalogue;
pub use description::{BuildOptions, Town};
pub use dice::Dice;
pub use drawing::drawing;
pub use error::Error;
pub use palette::{Detail, Palette};
pub use place::TownLandscape;
pub use planting::Trees;
pub use rooms::{Rooms, RoomsError};
pub use style::Style;
pub use surfaces::Surfaces;
pub use survey::{Source, Survey};
pub use warning::{Note, Warning};
pub use {fence, floorplan, footprint, house, meshbuilder, polygon, terrain, tree};
