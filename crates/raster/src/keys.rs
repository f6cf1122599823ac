//! The tags and keys that place a GeoTIFF on the Earth, after OGC's GeoTIFF standard.
//!
//! Tags give the map from pixels to coordinates: as a matrix, or as a pixel's size and one *tie point* that
//! is known in both. A directory of *keys*, packed into further tags, names the coordinate system.

use glam::{DVec2, dvec2};
use tiff::tags::Tag;

use crate::system::{self, FOOT, SURVEY_FOOT, Unit, WEB_MERCATOR};
use crate::tags::Tiff;

/// Keys, and values of them.
const MODEL_TYPE: u64 = 1024;
const GEOGRAPHIC: u64 = 2;
const RASTER_TYPE: u64 = 1025;
const PIXEL_IS_POINT: u64 = 2;
const GEOGRAPHIC_SYSTEM: u64 = 2048;
const ANGULAR_UNIT: u64 = 2054;
const PROJECTED_SYSTEM: u64 = 3072;
const PROJECTION_METHOD: u64 = 3075;
/// Mercator and equirectangular, whose lengths are far from true.
const STRETCHED_METHODS: [u64; 2] = [7, 17];
const LINEAR_UNIT: u64 = 3076;
const LINEAR_UNIT_SIZE: u64 = 3077;
const VERTICAL_SYSTEM: u64 = 4096;
const VERTICAL_UNIT: u64 = 4099;
/// The value of any key for something that has no code.
const USER_DEFINED: u64 = 32_767;

/// The EPSG codes of systems of heights in feet and in US survey feet. All others are in metres.
const HEIGHTS_IN_FEET: [u64; 9] = [5614, 5754, 6130, 6131, 6132, 8050, 8051, 8228, 8897];
const HEIGHTS_IN_SURVEY_FEET: [u64; 6] = [5702, 6358, 6359, 6360, 8052, 8053];

/// Where the pixels of a GeoTIFF lie: x is east or longitude, and y north or latitude, unless
/// [`axes`](system::axes) says otherwise.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Place {
    /// The middle of the first pixel.
    pub origin: DVec2,
    /// From one column to the next.
    pub column_step: DVec2,
    /// From one row to the next.
    pub row_step: DVec2,
    /// The coordinate system's EPSG code, if the file names one.
    pub epsg: Option<u32>,
    /// What the coordinates count in, if that is known.
    pub unit: Option<Unit>,
    /// Whether the file names a coordinate system whose lengths on the ground are not known.
    pub is_unknown: bool,
}

/// What a TIFF says of its place on the Earth. In a plain TIFF that is nothing.
#[derive(Clone, Debug)]
pub struct GeoKeys {
    /// After a header of four numbers, each key has four: its id, the tag that holds its value or else 0,
    /// a count, and the value or its index in that tag.
    directory: Vec<u64>,
    doubles: Vec<f64>,
    names: String,
    matrix: Vec<f64>,
    pixel_size: Vec<f64>,
    tie_points: Vec<f64>,
}

impl GeoKeys {
    /// A tag that cannot be read counts as missing.
    pub fn read(tiff: &mut Tiff) -> Self {
        Self {
            directory: tiff.whole_numbers(Tag::GeoKeyDirectoryTag).unwrap_or_default(),
            doubles: tiff.numbers(Tag::GeoDoubleParamsTag),
            names: tiff.text(Tag::GeoAsciiParamsTag),
            matrix: tiff.numbers(Tag::ModelTransformationTag),
            pixel_size: tiff.numbers(Tag::ModelPixelScaleTag),
            tie_points: tiff.numbers(Tag::ModelTiepointTag),
        }
    }

    /// None unless its pixels have a finite place and an area.
    pub fn place(&self) -> Option<Place> {
        let [mut origin, column_step, row_step] = self.pixels_to_coordinates()?;
        if self.get(RASTER_TYPE) != Some(PIXEL_IS_POINT) {
            // Pixel (0, 0) is then the outer corner of the first cell.
            origin += (column_step + row_step) / 2.0;
        }
        if !origin.is_finite() || !column_step.perp_dot(row_step).is_normal() {
            return None;
        }
        let epsg = self.epsg();
        let mut place = Place { origin, column_step, row_step, epsg, unit: None, is_unknown: false };
        if self.is_geographic() {
            let degrees = self.degrees_per_unit();
            place.origin *= degrees;
            place.column_step *= degrees;
            place.row_step *= degrees;
            place.unit = Some(Unit::Degrees);
        } else if let Some(unit) = self.linear_unit().or_else(|| system::unit_of(epsg?)) {
            let is_stretched = self.get(PROJECTION_METHOD).is_some_and(|code| STRETCHED_METHODS.contains(&code));
            place.unit = Some(unit);
            place.is_unknown = is_stretched && epsg.and_then(system::unit_of).is_none();
        } else {
            place.is_unknown = self.get(PROJECTED_SYSTEM).is_some() || self.get(LINEAR_UNIT).is_some();
        }
        Some(place)
    }

    /// The metres in a unit of height, if a system of heights is named.
    pub fn height_unit(&self) -> Option<f64> {
        if let Some(metres) = self.get(VERTICAL_UNIT).and_then(length_of) {
            return Some(metres);
        }
        Some(match self.get(VERTICAL_SYSTEM)? {
            code if HEIGHTS_IN_FEET.contains(&code) => FOOT,
            code if HEIGHTS_IN_SURVEY_FEET.contains(&code) => SURVEY_FOOT,
            _ => 1.0,
        })
    }

    /// The scale and offset of heights. They count only with a system of heights, as files without one hold
    /// anything there.
    pub fn height_scale(&self) -> Option<[f64; 2]> {
        self.height_unit()?;
        match (&self.pixel_size[..], &self.tie_points[..]) {
            (&[_, _, scale], &[_, _, sample, _, _, height, ..]) if scale != 0.0 => {
                Some([scale, height - sample * scale])
            }
            _ => None,
        }
    }

    /// The coordinates of pixel (0, 0), and the steps from there to the next column and to the next row.
    fn pixels_to_coordinates(&self) -> Option<[DVec2; 3]> {
        if let [width, height, ..] = self.pixel_size[..]
            && width != 0.0
        {
            // GDAL takes a negative height for a writer's slip, and the grid for north up all the same.
            let step = dvec2(width, -height.abs());
            let origin = match self.tie_points[..] {
                [column, row, _, x, y, ..] => dvec2(x, y) - dvec2(column, row) * step,
                _ => DVec2::ZERO,
            };
            return Some([origin, step * DVec2::X, step * DVec2::Y]);
        }
        let [column_x, row_x, _, x, column_y, row_y, _, y, ..] = self.matrix[..] else {
            return None;
        };
        Some([dvec2(x, y), dvec2(column_x, column_y), dvec2(row_x, row_y)])
    }

    fn is_geographic(&self) -> bool {
        match self.get(MODEL_TYPE) {
            Some(model) if model != USER_DEFINED => model == GEOGRAPHIC,
            _ => {
                self.get(GEOGRAPHIC_SYSTEM).is_some() && self.get(PROJECTED_SYSTEM).or(self.get(LINEAR_UNIT)).is_none()
            }
        }
    }

    fn epsg(&self) -> Option<u32> {
        let key = if self.is_geographic() { GEOGRAPHIC_SYSTEM } else { PROJECTED_SYSTEM };
        match self.get(key) {
            Some(code @ 1..USER_DEFINED) => Some(code as u32),
            _ if key == PROJECTED_SYSTEM && system::names_web_mercator(&self.names) => Some(WEB_MERCATOR),
            _ => None,
        }
    }

    fn degrees_per_unit(&self) -> f64 {
        match self.get(ANGULAR_UNIT) {
            Some(9101) => 1f64.to_degrees(),
            Some(9103) => 1.0 / 60.0,
            Some(9104) => 1.0 / 3600.0,
            // Grads.
            Some(9105 | 9106) => 0.9,
            _ => 1.0,
        }
    }

    fn linear_unit(&self) -> Option<Unit> {
        let metres = match self.get(LINEAR_UNIT)? {
            USER_DEFINED => *self.doubles.get(self.get(LINEAR_UNIT_SIZE)? as usize)?,
            code => length_of(code)?,
        };
        if metres.is_normal() && metres > 0.0 { Some(Unit::Length { metres }) } else { None }
    }

    fn get(&self, key: u64) -> Option<u64> {
        let (keys, _) = self.directory.as_chunks();
        keys.iter().skip(1).find(|[id, _, _, _]| *id == key).map(|&[_, _, _, value]| value)
    }
}

/// The metres in the unit with an EPSG code.
fn length_of(unit: u64) -> Option<f64> {
    match unit {
        9001 => Some(1.0),
        9002 => Some(FOOT),
        9003 => Some(SURVEY_FOOT),
        9036 => Some(1000.0),
        _ => None,
    }
}
