//! What a GeoTIFF says of its samples: their scale, their unit, and the number that marks a void.
//!
//! GDAL keeps most of that in two tags of its own. One is text with lines such as this:
//!
//! ```text
//! <Item name="SCALE" sample="0" role="scale">0.1</Item>
//! ```

use raster::{GeoKeys, Tag, Tiff};

use crate::elevation::system::{FOOT, SURVEY_FOOT};

const GDAL_METADATA: Tag = Tag::Unknown(42_112);
/// The value of the tag SampleFormat for floating-point numbers.
const FLOAT: u16 = 3;

/// A height is `offset + scale × sample`.
pub struct Heights {
    pub scale: f64,
    pub offset: f64,
    /// In metres, if the file names one that is known.
    pub unit: Option<f64>,
    pub names_a_unit: bool,
    pub nodata: Option<f64>,
}

impl Heights {
    pub fn read(tiff: &mut Tiff, keys: &GeoKeys) -> Self {
        let metadata = tiff.text(GDAL_METADATA);
        let number = |role| item(&metadata, role)?.parse().ok().filter(|number: &f64| number.is_finite());
        let [scale, offset] = keys.height_scale().unwrap_or([1.0, 0.0]);
        let unit_name = item(&metadata, "unittype").filter(|name| !name.is_empty());
        Self {
            scale: number("scale").unwrap_or(scale),
            offset: number("offset").unwrap_or(offset),
            unit: unit_name.and_then(length_of).or(keys.height_unit()),
            names_a_unit: unit_name.is_some(),
            nodata: nodata(tiff),
        }
    }

    pub fn is_scaled(&self) -> bool {
        self.scale != 1.0 || self.offset != 0.0
    }
}

fn nodata(tiff: &mut Tiff) -> Option<f64> {
    let number: f64 = tiff.text(Tag::GdalNodata).trim().replace(',', ".").parse().ok()?;
    let is_single = tiff.short(Tag::SampleFormat) == Ok(Some(FLOAT)) && tiff.short(Tag::BitsPerSample) == Ok(Some(32));
    // The text is not rounded as the samples are.
    Some(if is_single { f64::from(number as f32) } else { number })
}

/// The text of the first band's item with a role.
fn item<'a>(metadata: &'a str, role: &str) -> Option<&'a str> {
    let role = format!("role=\"{role}\"");
    metadata.split('<').find_map(|element| {
        let (attributes, text) = element.split_once('>')?;
        if attributes.contains(&role) && attributes.contains("sample=\"0\"") { Some(text.trim()) } else { None }
    })
}

/// The metres in a unit, which GDAL lets a file name in any words.
fn length_of(name: &str) -> Option<f64> {
    match name
        .to_ascii_lowercase()
        .replace("meter", "metre")
        .replace("metres", "metre")
        .replace("feet", "foot")
        .as_str()
    {
        "m" | "metre" => Some(1.0),
        "dm" | "decimetre" => Some(0.1),
        "cm" | "centimetre" => Some(0.01),
        "mm" | "millimetre" => Some(0.001),
        "km" | "kilometre" => Some(1000.0),
        "ft" | "foot" | "international foot" => Some(FOOT),
        "us survey foot" | "us-ft" | "ftus" | "foot_us" => Some(SURVEY_FOOT),
        _ => None,
    }
}
