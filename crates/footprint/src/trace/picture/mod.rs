//! From a picture file to its pixels, the right way up.

mod tiff;

use std::io::Cursor;

use glam::DVec2;
use image::metadata::Orientation;
use image::{DynamicImage, ImageDecoder, ImageError, ImageReader, Limits};

pub use self::tiff::PixelNote;
use crate::error::Error;
use crate::limits::{MAX_PICTURE_BYTES, MAX_PIXELS};

/// A decoded PNG, GIF, JPEG, TIFF or BMP file.
///
/// ```
/// use footprint::image::{GrayImage, ImageFormat};
///
/// let mut file = std::io::Cursor::new(vec![]);
/// GrayImage::new(3, 2).write_to(&mut file, ImageFormat::Tiff)?;
/// let picture = footprint::Picture::read(file.get_ref())?;
///
/// assert_eq!((picture.image.width(), picture.pixel), (3, None));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Picture {
    /// Turned as its EXIF orientation asks, or north up if it is a GeoTIFF. It has 8 or 16 bits a channel.
    pub image: DynamicImage,
    /// A pixel's true width and height in metres, if it is a GeoTIFF that says.
    pub pixel: Option<DVec2>,
    /// Why `pixel` may be wrong or is missing, though the file is a GeoTIFF.
    pub note: Option<PixelNote>,
}

impl Picture {
    /// Decodes a file, unless its header says that it is past
    /// [`TraceOptions::MAX_PIXELS`](crate::TraceOptions::MAX_PIXELS).
    pub fn read(file: &[u8]) -> Result<Self, Error> {
        let (width, height) = Self::stored_dimensions(file)?;
        if u64::from(width) * u64::from(height) > MAX_PIXELS {
            return Err(Error::TooLarge { width, height });
        }
        if raster::is_tiff(file) {
            let (image, size) = tiff::read(file)?;
            return Ok(Self { image, pixel: size.metres, note: size.note });
        }
        let mut limits = Limits::default();
        limits.max_alloc = Some(MAX_PICTURE_BYTES);
        let mut reader = open(file)?;
        reader.limits(limits);
        let mut decoder = reader.into_decoder().map_err(unreadable)?;
        // Like any viewer, this shows a picture whose EXIF is broken as it is stored.
        let orientation = decoder.orientation().unwrap_or(Orientation::NoTransforms);
        let mut image = DynamicImage::from_decoder(decoder).map_err(unreadable)?;
        image.apply_orientation(orientation);
        Ok(Self { image, pixel: None, note: None })
    }

    /// Its width and height before it is turned, from the header alone. A small file can unpack to a huge picture.
    pub fn stored_dimensions(file: &[u8]) -> Result<(u32, u32), Error> {
        if raster::is_tiff(file) {
            return tiff::dimensions(file);
        }
        // The decoder's own limits would refuse a huge picture without saying its size.
        let mut header = open(file)?;
        header.no_limits();
        header.into_dimensions().map_err(unreadable)
    }
}

fn open(file: &[u8]) -> Result<ImageReader<Cursor<&[u8]>>, Error> {
    ImageReader::new(Cursor::new(file)).with_guessed_format().map_err(|error| unreadable(error.into()))
}

fn unreadable(error: ImageError) -> Error {
    Error::Picture(error.to_string())
}
