//! A building's heights, roof and colours: from its tags, as OpenStreetMap's Simple 3D Buildings
//! defines them, or else from its style, or else from its kind and size.

use footprint::Building;
use house::Roof;
use meshbuilder::Material;

use super::guess::Clues;
use super::roof;
use super::tags::{TALLEST, TagReader};
use crate::description::Town;
use crate::style::Style;
use crate::warning::Note;

const MOST_LEVELS: f64 = 300.0;
/// Metres from the bottom of a building to its top, at least.
const LEAST_HEIGHT: f64 = 0.1;
/// Metres of wall under a roof that stands on no levels.
const KNEE_WALL: f64 = 0.3;
/// Metres that a storey has at least, whatever the tags count.
const LOWEST_STOREY: f64 = 2.3;
/// The share of a storey that is not counted, as plinth and cornice take some of a wall's height.
const UNCOUNTED_STOREY: f64 = 0.25;

/// The height in metres that is known of a building.
#[derive(Clone, Copy)]
pub enum Top {
    /// Of the top of the roof.
    Ridge(f64),
    /// Of the top of the walls.
    Eaves(f64),
}

impl Top {
    fn height(self) -> f64 {
        match self {
            Self::Ridge(height) | Self::Eaves(height) => height,
        }
    }
}

pub struct Form {
    /// Metres from the ground up to where it starts.
    pub bottom: f64,
    pub top: Top,
    /// How many storeys the tags count between the two.
    pub levels: Option<f64>,
    pub roof: Roof,
    /// Whether the roof's shape was only guessed, so that another is no loss.
    pub is_shape_guessed: bool,
    pub exterior: Material,
}

impl Form {
    pub fn new(town: &Town, style: &Style, usual_height: f64, building: &Building, notes: &mut Vec<Note>) -> Self {
        let mut reader = TagReader { tags: &building.tags, notes };
        let clues = Clues::new(building, style.luck);

        let levels = reader.number("building:levels", 0.0..=MOST_LEVELS);
        let min_level = reader.number("building:min_level", 0.0..=MOST_LEVELS).unwrap_or(0.0);
        let mut bottom = reader.length("min_height", 0.0..=TALLEST).unwrap_or(min_level * style.storey_height);
        let top = if let Some(height) = reader.length(&town.height_key, LEAST_HEIGHT..=TALLEST) {
            Top::Ridge(height)
        } else if let Some(levels) = levels {
            Top::Eaves((levels * style.storey_height).max(KNEE_WALL))
        } else {
            Top::Eaves(bottom + style.height.unwrap_or_else(|| clues.wall_height(usual_height)))
        };
        if bottom > top.height() - LEAST_HEIGHT {
            reader.note_unusable("min_height");
            bottom = 0.0;
        }

        let room_for_roof = match top {
            Top::Ridge(height) => height - bottom,
            Top::Eaves(_) => f64::MAX,
        };
        let tagged_shape = roof::tagged_shape(&mut reader);
        let mut roof = roof::shaped(style, tagged_shape, clues.roof_shape(top.height()));
        roof::set_materials(&mut roof, &mut reader, style);
        roof::set_ridge(&mut roof, &mut reader, &building.outlines[0]);
        roof::set_rise(&mut roof, &mut reader, style, room_for_roof, clues.is_block());

        Self {
            bottom,
            top,
            levels: levels.map(|levels| levels - min_level),
            roof,
            is_shape_guessed: tagged_shape.is_none() && style.roof.is_none(),
            exterior: reader.color(["building:colour", "building:color"]).unwrap_or_else(|| style.exterior.clone()),
        }
    }

    /// How many storeys it has if its roof takes none of its height.
    pub fn most_storeys(&self, style: &Style) -> u32 {
        self.storeys(self.top.height() - self.bottom, style)
    }

    /// How many storeys walls of a height have.
    pub fn storeys(&self, height: f64, style: &Style) -> u32 {
        let counted = self.levels.unwrap_or(height / style.storey_height - UNCOUNTED_STOREY).round();
        counted.min(height / LOWEST_STOREY).clamp(1.0, MOST_LEVELS) as u32
    }
}
