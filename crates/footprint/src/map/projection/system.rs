//! What a file's coordinates count in, whether it names a system or only has units.

use glam::{DMat2, DVec2};
use raster::system::{FOOT, SURVEY_FOOT};

use super::globe;
use crate::crs::{Crs, Measure};
use crate::map::options::Units;

const NAMED_UNITS: [Units; 5] = [Units::Degrees, Units::WebMercator, Units::Metres, Units::Feet, Units::SurveyFeet];

#[derive(Clone)]
pub struct System {
    pub measure: Measure,
    /// None for plain lengths, which could be anywhere.
    pub crs: Option<Crs>,
}

impl System {
    pub fn of_units(units: Units) -> Self {
        let crs = match units {
            Units::Degrees => Crs::longitude_and_latitude(),
            Units::WebMercator => Crs::web_mercator(),
            Units::Metres | Units::Feet | Units::SurveyFeet => None,
        };
        Self { measure: measure_of(units), crs }
    }

    pub fn of_crs(crs: Crs) -> Self {
        Self { measure: crs.measure(), crs: Some(crs) }
    }

    /// Its units, if they have a name.
    pub fn units(&self) -> Option<Units> {
        let mut measure = self.measure;
        if let Measure::Grid(to_metres) = measure {
            measure = grid(to_metres.x_axis.abs().max_element());
        }
        NAMED_UNITS.into_iter().find(|&units| measure_of(units) == measure)
    }

    /// Degrees in a unit of the origin, if that is a longitude and latitude.
    pub fn degrees_per_unit(&self) -> Option<f64> {
        match self.measure {
            Measure::Angles(degrees) => Some(degrees),
            Measure::WebMercator => Some(1.0),
            Measure::Grid(_) => None,
        }
    }

    /// An origin is in its file's units, except that for Web Mercator it is in degrees.
    #[inline]
    pub fn in_terms_of_origin(&self, point: DVec2) -> DVec2 {
        if matches!(self.measure, Measure::WebMercator) { globe::from_web_mercator(point) } else { point }
    }
}

fn measure_of(units: Units) -> Measure {
    match units {
        Units::Degrees => Measure::Angles(1.0),
        Units::WebMercator => Measure::WebMercator,
        Units::Metres => grid(1.0),
        Units::Feet => grid(FOOT),
        Units::SurveyFeet => grid(SURVEY_FOOT),
    }
}

fn grid(metres_per_unit: f64) -> Measure {
    Measure::Grid(DMat2::IDENTITY * metres_per_unit)
}
