//! Makes a picture of a TIFF's samples, as its tag PhotometricInterpretation says.

use image::{DynamicImage, ImageBuffer};
use raster::{Chunks, Tag, Tiff};

use super::{levels, samples};
use crate::error::Error;
use crate::limits::MAX_PICTURE_BYTES;

/// The most bytes that a picture's tiles may unpack to. It allows for their padding.
const MAX_TILE_BYTES: u64 = 2 * MAX_PICTURE_BYTES;
/// The value of the tag SampleFormat for whole numbers from 0 up.
const UNSIGNED: u16 = 1;

#[derive(Clone, Copy, PartialEq)]
enum Model {
    WhiteIsZero,
    BlackIsZero,
    Rgb,
    Palette,
    Cmyk,
    YCbCr,
}

impl Model {
    fn of(tiff: &mut Tiff) -> Result<Self, Error> {
        Ok(match tiff.short(Tag::PhotometricInterpretation)?.unwrap_or(1) {
            0 => Self::WhiteIsZero,
            // 4 is a mask.
            1 | 4 => Self::BlackIsZero,
            2 => Self::Rgb,
            3 => Self::Palette,
            5 => Self::Cmyk,
            6 if tiff.is_jpeg()? || tiff.whole_numbers(Tag::ChromaSubsampling)? == [1, 1] => Self::YCbCr,
            6 => return Err(unusual("subsampled colours")),
            _ => return Err(unusual("Lab or other rare colours")),
        })
    }

    /// Samples to a pixel, less its alpha.
    fn bands(self) -> usize {
        match self {
            Self::WhiteIsZero | Self::BlackIsZero | Self::Palette => 1,
            Self::Rgb | Self::YCbCr => 3,
            Self::Cmyk => 4,
        }
    }
}

pub fn read(file: &[u8], tiff: &mut Tiff) -> Result<DynamicImage, Error> {
    let mut chunks = Chunks::open(file, MAX_TILE_BYTES)?;
    let model = Model::of(tiff)?;
    let stored_bands = usize::from(tiff.short(Tag::SamplesPerPixel)?.unwrap_or(1));
    if stored_bands < model.bands() {
        return Err(damaged("it has too few bands for its colours"));
    }
    // 1 and 2 are the two kinds of alpha. Some writers do not say what their one further band is.
    let extra = tiff.short(Tag::ExtraSamples)?;
    let has_alpha = matches!(extra, Some(1 | 2)) || (extra.is_none() && stored_bands == model.bands() + 1);
    let bands = stored_bands.min(model.bands() + usize::from(has_alpha));
    let nodata: Option<f32> = tiff.text(Tag::GdalNodata).trim().parse().ok();
    let blank = nodata.unwrap_or(0.0);
    let is_unsigned = tiff.short(Tag::SampleFormat)?.unwrap_or(UNSIGNED) == UNSIGNED;

    let size = chunks.size().map(|side| side as u32);
    let bits = chunks.bits();
    let image = if is_unsigned && bits <= 8 {
        let mut bytes =
            samples::gather(&mut chunks, bands, blank as u8, |chunk, row| samples::to_bytes(chunk, bits, row))?;
        if model == Model::Palette {
            return look_up(&bytes, bands, bits, size, tiff);
        }
        levels::spread(&mut bytes, bits);
        from_bytes(size, to_grey_or_rgb(bytes, bands, model))
    } else if is_unsigned && bits == 16 {
        let words = samples::gather(&mut chunks, bands, blank as u16, |chunk, _| samples::to_words(chunk))?;
        if model == Model::Palette {
            return look_up(&words, bands, bits, size, tiff);
        }
        from_words(size, to_grey_or_rgb(words, bands, model))
    } else if bits >= 8 && model != Model::Palette {
        let floats = samples::gather(&mut chunks, bands, blank, |chunk, _| samples::to_floats(chunk))?;
        from_words(size, to_grey_or_rgb(levels::to_words(floats, bands, model.bands(), nodata), bands, model))
    } else {
        return Err(unusual("samples of a rare type"));
    };
    image.ok_or_else(|| damaged("it lacks some pixels"))
}

fn damaged(reason: &str) -> Error {
    raster::Error::Damaged(reason.into()).into()
}

fn unusual(what: &str) -> Error {
    raster::Error::Unsupported(what.into()).into()
}

/// A channel of 8 or 16 bits.
trait Channel: Copy + Into<f32> + std::ops::Not<Output = Self> {
    const FULL: f32;
    /// Rounds down, into the range.
    fn from_float(value: f32) -> Self;
}

impl Channel for u8 {
    const FULL: f32 = u8::MAX as f32;
    fn from_float(value: f32) -> Self {
        value as u8
    }
}

impl Channel for u16 {
    const FULL: f32 = u16::MAX as f32;
    fn from_float(value: f32) -> Self {
        value as u16
    }
}

/// Any alpha stays last in its pixel.
fn to_grey_or_rgb<T: Channel>(mut samples: Vec<T>, bands: usize, model: Model) -> Vec<T> {
    match model {
        Model::BlackIsZero | Model::Rgb | Model::Palette => {}
        Model::WhiteIsZero => {
            for grey in samples.iter_mut().step_by(bands) {
                *grey = !*grey;
            }
        }
        Model::YCbCr => {
            for pixel in samples.chunks_exact_mut(bands) {
                let rgb = from_ycbcr([pixel[0], pixel[1], pixel[2]]);
                pixel[..3].copy_from_slice(&rgb);
            }
        }
        Model::Cmyk => {
            let mut rgb = Vec::with_capacity(samples.len() / bands * (bands - 1));
            for pixel in samples.chunks_exact(bands) {
                let light = 1.0 - pixel[3].into() / T::FULL;
                rgb.extend(pixel[..3].iter().map(|&ink| T::from_float((T::FULL - ink.into()) * light)));
                rgb.extend(&pixel[4..]);
            }
            return rgb;
        }
    }
    samples
}

/// With the weights of Rec. 601, as JPEG has them.
fn from_ycbcr<T: Channel>(pixel: [T; 3]) -> [T; 3] {
    let middle = (T::FULL + 1.0) / 2.0;
    let [luma, blue, red]: [f32; 3] = pixel.map(Into::into);
    let blue = blue - middle;
    let red = red - middle;
    [luma + 1.402 * red, luma - 0.344_136 * blue - 0.714_136 * red, luma + 1.772 * blue]
        .map(|channel| T::from_float(channel + 0.5))
}

/// The colours of a palette's indices. The tag lists all reds, then all greens and all blues, in 16 bits.
fn look_up<T: Copy + Into<usize>>(
    samples: &[T],
    bands: usize,
    bits: usize,
    size: [u32; 2],
    tiff: &mut Tiff,
) -> Result<DynamicImage, Error> {
    let table = tiff.whole_numbers(Tag::ColorMap)?;
    let count = 1 << bits;
    if table.len() != 3 * count {
        return Err(damaged("its palette is missing, or of the wrong size"));
    }
    // Old programs wrote 8 bits there.
    let shift = if table.iter().all(|&channel| channel <= u8::MAX.into()) { 0 } else { 8 };
    let color = |index| [0, 1, 2].map(|channel| (table[channel * count + index] >> shift) as u8);
    let palette: Vec<[u8; 3]> = (0..count).map(color).collect();
    let mut bytes = Vec::with_capacity(samples.len() / bands * (bands + 2));
    for pixel in samples.chunks_exact(bands) {
        bytes.extend(palette[pixel[0].into()]);
        if let Some(&alpha) = pixel.get(1) {
            // GDAL writes 255 for opaque in 16 bits too.
            bytes.push((alpha.into() * 255 / (count - 1).min(255)).min(255) as u8);
        }
    }
    from_bytes(size, bytes).ok_or_else(|| damaged("it lacks some pixels"))
}

fn from_bytes([width, height]: [u32; 2], samples: Vec<u8>) -> Option<DynamicImage> {
    match samples.len() / (width as usize * height as usize) {
        1 => ImageBuffer::from_raw(width, height, samples).map(DynamicImage::ImageLuma8),
        2 => ImageBuffer::from_raw(width, height, samples).map(DynamicImage::ImageLumaA8),
        3 => ImageBuffer::from_raw(width, height, samples).map(DynamicImage::ImageRgb8),
        _ => ImageBuffer::from_raw(width, height, samples).map(DynamicImage::ImageRgba8),
    }
}

fn from_words([width, height]: [u32; 2], samples: Vec<u16>) -> Option<DynamicImage> {
    match samples.len() / (width as usize * height as usize) {
        1 => ImageBuffer::from_raw(width, height, samples).map(DynamicImage::ImageLuma16),
        2 => ImageBuffer::from_raw(width, height, samples).map(DynamicImage::ImageLumaA16),
        3 => ImageBuffer::from_raw(width, height, samples).map(DynamicImage::ImageRgb16),
        _ => ImageBuffer::from_raw(width, height, samples).map(DynamicImage::ImageRgba16),
    }
}
