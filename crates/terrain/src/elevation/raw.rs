//! What a reader makes of a file, before it is interpreted.

use super::georeference::Georeference;
use super::grid::Grid;
use super::note::Note;
use super::system;

pub struct Raw {
    pub grid: Grid,
    pub storage: Storage,
    /// The number that marked voids, which the grid no longer holds.
    pub nodata: Option<f64>,
    /// Metres in a unit of height.
    pub height_unit: f64,
    pub georeference: Option<Georeference>,
    pub notes: Vec<Note>,
}

/// How the samples were stored, which says whether they can be a picture's greys.
#[derive(Clone, Copy, PartialEq)]
pub enum Storage {
    /// The format, or a scale in the file, makes them heights.
    Heights,
    /// Whole numbers from 0 to `white`.
    Unsigned { white: f64 },
    /// Signed, floating-point, or of more than 16 bits.
    Wide,
}

impl Raw {
    /// Metres, in no known place.
    pub fn heights(grid: Grid) -> Self {
        Self { grid, storage: Storage::Heights, nodata: None, height_unit: 1.0, georeference: None, notes: vec![] }
    }

    /// For a file that names no unit for its heights. Surveys in feet nearly always give those in feet too.
    pub fn take_height_unit_from_plan(&mut self) {
        if let Some(foot) = self.georeference.and_then(|place| system::as_foot(place.unit)) {
            self.height_unit = foot;
            self.notes.push(Note::GuessedFeet);
        }
    }
}
