//! The plain description of a house's joinery.

use meshbuilder::Material;

use crate::check::{LONGEST, check};
use crate::error::Error;
use crate::palette;

/// The woodwork and glass in every opening.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Joinery {
    /// Metres across a frame. Default 0.07.
    pub frame: f64,
    /// Glazing bars divide a window into panes near this many metres, up to 12 each way; 0 leaves
    /// them out. Default 0.55.
    pub pane: f64,
    /// Whether windows have sills. Default true.
    pub sills: bool,
    /// Whether windows have open shutters, where the wall has room. Default false.
    pub shutters: bool,
    /// Degrees that doors stand open, inward if positive, unless they say otherwise. Default 0.
    pub open: f64,
    /// Frames, bars and sills. Default off-white.
    pub material: Material,
    /// Door leaves and shutters. Default dark green.
    pub door: Material,
    /// Default: a transparent grey-blue.
    pub glass: Material,
}

impl Default for Joinery {
    fn default() -> Self {
        Self {
            frame: 0.07,
            pane: 0.55,
            sills: true,
            shutters: false,
            open: 0.0,
            material: palette::TRIM.clone(),
            door: palette::DOOR.clone(),
            glass: palette::GLASS.clone(),
        }
    }
}

impl Joinery {
    pub(crate) fn check_numbers(&self) -> Result<(), Error> {
        check("frame", self.frame, 0.01..=1.0, "from 0.01 to 1 m")?;
        check("pane", self.pane, 0.0..=LONGEST, "a length, or 0")?;
        check("open", self.open, -170.0..=170.0, "from -170 to 170 degrees")
    }
}
