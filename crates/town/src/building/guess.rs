//! What a building is taken to be like, when neither its tags nor its style say.

use footprint::Building;
use house::RoofShape;

use super::heights::TaggedHeights;
use super::parts::area;
use super::tags::{TagReader, is_part};
use crate::description::Town;
use crate::style::Style;

/// Square metres: under the first a building is a shed, from the second a block, and from the third
/// too deep for a pitched roof, unless it has a courtyard.
const SHED_AREA: f64 = 45.0;
const BLOCK_AREA: f64 = 350.0;
const HALL_AREA: f64 = 2500.0;
/// Metres above which a building is a tower block, with a flat roof.
const HIGH_RISE: f64 = 30.0;
/// How often luck goes from 0 to 1 within a square metre of area. Any number will do that is no
/// simple fraction.
const LUCK_PER_AREA: f64 = 4.326;
/// The share of houses whose roofs are hipped, not gabled.
const HIPPED_SHARE: f64 = 0.2;

/// Metres of wall: of a shed, of a house of one storey, and what an upper storey adds to that.
const SHED_HEIGHT: f64 = 2.5;
const HOUSE_HEIGHT: f64 = 3.0;
const UPPER_STOREY: f64 = 2.6;
/// Metres of wall: of a canopy, of the lowest hall and what a hall may add, and of the lowest flats.
const CANOPY_HEIGHT: f64 = 3.5;
const HALL_HEIGHT: f64 = 5.5;
const HALL_VARIATION: f64 = 2.0;
const FLATS_HEIGHT: f64 = 11.0;

/// Blocks of known height that it takes to tell the usual one, and the metres to assume without them.
const FEWEST_PEERS: usize = 10;
const BLOCK_HEIGHT: f64 = 6.0;
/// Metres past which the known heights are taken to be landmarks', not the usual.
const HIGHEST_USUAL: f64 = 25.0;

/// The height of the walls of a block that has none of its own: the median of its peers'.
pub fn usual_height(town: &Town, buildings: &[Building]) -> f64 {
    let mut heights = Vec::new();
    for building in buildings {
        if area(building) > BLOCK_AREA
            && !is_part(&building.tags)
            && let Some(height) = tagged_height(town, building)
        {
            heights.push(height);
        }
    }
    if heights.len() < FEWEST_PEERS {
        return BLOCK_HEIGHT;
    }
    heights.sort_by(f64::total_cmp);
    heights[heights.len() / 2].clamp(HOUSE_HEIGHT, HIGHEST_USUAL)
}

fn tagged_height(town: &Town, building: &Building) -> Option<f64> {
    let heights =
        TaggedHeights::read(&mut TagReader { tags: &building.tags, notes: &mut Vec::new() }, &town.height_key);
    heights.height.or(heights.levels.map(|levels| levels * town.styles[0].storey_height))
}

/// All that there is to go by.
pub struct Clues<'a> {
    /// The value of its `building` tag.
    kind: &'a str,
    area: f64,
    has_courtyard: bool,
    /// From 0 to 1.
    luck: f64,
}

impl<'a> Clues<'a> {
    pub fn new(building: &'a Building, town: &Town, style: &Style) -> Self {
        let kind = building.tags.get("building").or_else(|| building.tags.get("building:part"));
        let area = area(building);
        // Each tool that converts a map lists its features in another order, and may drop their ids.
        // Luck that comes from the area gives them all the same heights.
        let luck = if kind.is_some() { (area * LUCK_PER_AREA + town.dice.roll("luck")).fract() } else { style.luck };
        Self { kind: kind.unwrap_or_default(), area, has_courtyard: !building.outlines[0].holes().is_empty(), luck }
    }

    /// Whether it is too large to be taken for a house.
    pub fn is_block(&self) -> bool {
        self.area > BLOCK_AREA
    }

    /// Whether it is a roof on posts.
    pub fn is_canopy(&self) -> bool {
        matches!(self.kind, "roof" | "carport" | "canopy")
    }

    fn is_shed(&self) -> bool {
        const SHEDS: [&str; 9] =
            ["shed", "garage", "garages", "carport", "hut", "kiosk", "service", "toilets", "greenhouse"];
        SHEDS.contains(&self.kind) || self.area < SHED_AREA
    }

    fn is_hall(&self) -> bool {
        matches!(self.kind, "industrial" | "warehouse" | "retail" | "supermarket")
    }

    /// Metres up to the eaves, in a town whose blocks are usually `usual` high.
    pub fn wall_height(&self, usual: f64) -> f64 {
        if self.is_shed() {
            return SHED_HEIGHT;
        }
        if self.is_hall() {
            return HALL_HEIGHT + HALL_VARIATION * self.luck;
        }
        // A power of the luck keeps most houses low, and a few tall.
        match self.kind {
            "roof" => CANOPY_HEIGHT,
            "house" | "detached" | "bungalow" | "cabin" | "terrace" | "barn" | "farm" => {
                HOUSE_HEIGHT + UPPER_STOREY * self.luck.powi(3)
            }
            "apartments" | "office" | "hotel" | "church" | "cathedral" => {
                let within_15_percent = 0.85 + 0.3 * self.luck;
                usual.max(FLATS_HEIGHT) * within_15_percent
            }
            _ if self.area < BLOCK_AREA => HOUSE_HEIGHT + (usual / 2.0).max(UPPER_STOREY) * self.luck.powi(2),
            _ => {
                let within_20_percent = 0.8 + 0.4 * self.luck;
                usual * within_20_percent
            }
        }
    }

    pub fn roof_shape(&self, height: f64) -> RoofShape {
        let is_deep = self.area > HALL_AREA && !self.has_courtyard;
        let is_flat = is_deep || height > HIGH_RISE || self.is_hall() || self.kind == "roof";
        if is_flat { RoofShape::Flat } else { self.pitched_shape() }
    }

    /// The shape of a roof that is known to slope.
    pub fn pitched_shape(&self) -> RoofShape {
        if self.is_block() || self.luck < HIPPED_SHARE { RoofShape::Hipped } else { RoofShape::Gabled }
    }
}
