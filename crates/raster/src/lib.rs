//! The bare samples of a TIFF, and a GeoTIFF's place and true size. What the samples mean is the caller's affair.
//!
//! A [`Tiff`] gives a file's tags, [`Chunks`] its samples a strip or tile at a time, and [`GeoKeys`] its
//! place on the Earth, whose units [`system`] measures. [`Samples`] and [`Tag`] are types of the [`tiff`] crate.
//!
//! ```
//! use raster::{Chunks, GeoKeys, Samples, Tiff};
//! use raster::tiff::encoder::{TiffEncoder, colortype::GrayI16};
//!
//! let mut file = std::io::Cursor::new(vec![]);
//! TiffEncoder::new(&mut file)?.write_image::<GrayI16>(2, 2, &[-3, 0, 5, 8])?;
//!
//! let mut tiff = Tiff::open(file.get_ref())?;
//! assert_eq!((tiff.size()?, GeoKeys::read(&mut tiff).place()), ([2, 2], None));
//!
//! let mut chunks = Chunks::open(file.get_ref(), 1 << 20)?;
//! assert_eq!(chunks.count(1), 1);
//! assert!(matches!(chunks.read(0)?.samples, Some(Samples::I16(all)) if all == [-3, 0, 5, 8]));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod chunks;
mod error;
mod keys;
pub mod system;
mod tags;
mod unpack;
mod view;

pub use chunks::{Chunk, Chunks};
pub use error::Error;
pub use glam;
pub use keys::{GeoKeys, Place};
pub use tags::{Tiff, is_tiff};
pub use tiff;
#[doc(no_inline)]
pub use tiff::decoder::DecodingResult as Samples;
#[doc(no_inline)]
pub use tiff::tags::Tag;
