//! Where a building starts and ends, as its tags say.

use super::tags::{self, MOST_LEVELS, TALLEST, TagReader};

/// Metres from the bottom of a building to its top, at least.
pub const LEAST_HEIGHT: f64 = 0.02;
const MOST_ROOF_LEVELS: f64 = 20.0;

/// A height as it is tagged.
#[derive(Clone, Copy, PartialEq)]
pub enum Measure {
    Metres(f64),
    Levels(f64),
}

impl Measure {
    pub fn metres(self, storey_height: f64) -> f64 {
        match self {
            Self::Metres(metres) => metres,
            Self::Levels(levels) => levels * storey_height,
        }
    }
}

/// Heights count from the ground, and so do levels: those that a part skips are among its own.
#[derive(Clone, Copy)]
pub struct TaggedHeights {
    /// To the top of the roof, in metres.
    pub height: Option<f64>,
    /// Below the roof.
    pub levels: Option<f64>,
    pub min_height: Option<f64>,
    pub min_level: Option<f64>,
    /// From the top of the walls to the top of the roof.
    pub roof: Option<Measure>,
}

impl TaggedHeights {
    /// `height_key` is the tag that a town takes heights from.
    pub fn read(reader: &mut TagReader, height_key: &str) -> Self {
        let height_keys = if height_key == tags::HEIGHT[0] { tags::HEIGHT } else { &[height_key] };
        let mut heights = Self {
            levels: reader.number(tags::LEVELS, 0.0..=MOST_LEVELS),
            height: reader.length(height_keys, LEAST_HEIGHT..=TALLEST),
            min_height: None,
            min_level: None,
            roof: reader.length(tags::ROOF_HEIGHT, 0.0..=TALLEST).map(Measure::Metres),
        };
        // What starts underground is built from the ground up.
        if !reader.is_negative(tags::MIN_LEVEL) {
            heights.min_level = reader.number(tags::MIN_LEVEL, 0.0..=MOST_LEVELS);
        }
        if !reader.is_negative(tags::MIN_HEIGHT) {
            heights.min_height = reader.length(tags::MIN_HEIGHT, 0.0..=TALLEST);
        }
        if heights.roof.is_none() {
            // No level in the roof says that nobody lives there, not that it is flat.
            let levels = reader.number(tags::ROOF_LEVELS, 0.0..=MOST_ROOF_LEVELS);
            heights.roof = levels.filter(|&levels| levels > 0.0).map(Measure::Levels);
        }
        heights
    }

    pub fn bottom(&self) -> Option<Measure> {
        self.min_height.map(Measure::Metres).or(self.min_level.map(Measure::Levels))
    }

    pub fn has_top(&self) -> bool {
        self.height.is_some() || self.levels.is_some()
    }

    /// The metres to a level, if the tags give the same height both ways.
    pub fn storey_height(&self) -> Option<f64> {
        if let (Some(metres), Some(levels)) = (self.min_height, self.min_level)
            && levels > 0.0
        {
            return Some(metres / levels);
        }
        let (height, levels) = (self.height?, self.levels?);
        match self.roof {
            Some(Measure::Metres(roof)) => Some((height - roof) / levels),
            Some(Measure::Levels(roof)) => Some(height / (levels + roof)),
            None => Some(height / levels),
        }
    }
}
