//! What a building is taken to be like, when neither its tags nor its style say.

use footprint::Building;
use house::RoofShape;

use super::density::Density;
use super::heights::TaggedHeights;
use super::kind::Kind;
use super::parts::area;
use super::site::{BLOCK_AREA, Site};
use super::tags::{TagReader, is_part};
use crate::description::Town;
use crate::style::Style;

/// Square metres from which a building is too deep for a pitched roof, unless it has a courtyard.
const DEEP_AREA: f64 = 2500.0;
/// Square metres under which a shop is a kiosk, a church a chapel, and a hall may have a pitched roof.
const KIOSK_AREA: f64 = 45.0;
const CHAPEL_AREA: f64 = 100.0;
const WORKSHOP_AREA: f64 = 600.0;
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
/// Metres of wall: of the lowest barn, of a chapel, and of a church for each metre across it.
const BARN_HEIGHT: f64 = 4.0;
const CHAPEL_HEIGHT: f64 = 4.2;
const CHURCH_PROPORTION: f64 = 0.42;
const CHURCH_HEIGHTS: [f64; 2] = [6.5, 18.0];
/// Metres to a storey, and the storeys of a city whose map tells nothing of its heights.
const STOREY: f64 = 3.1;
const CITY_STOREYS: f64 = 6.0;

/// Blocks of known height that it takes to tell the usual one, and the metres to assume without them.
const FEWEST_PEERS: usize = 10;
const BLOCK_HEIGHT: f64 = 6.0;
/// Metres past which the known heights are taken to be landmarks', not the usual.
const HIGHEST_USUAL: f64 = 25.0;

/// The height of the walls of a block that has none of its own: the median of its peers', if it has enough.
pub fn usual_height(town: &Town, buildings: &[Building]) -> Option<f64> {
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
        return None;
    }
    heights.sort_by(f64::total_cmp);
    Some(heights[heights.len() / 2].clamp(HOUSE_HEIGHT, HIGHEST_USUAL))
}

pub fn tagged_height(town: &Town, building: &Building) -> Option<f64> {
    let heights =
        TaggedHeights::read(&mut TagReader { tags: &building.tags, notes: &mut Vec::new() }, &town.height_key);
    heights.height.or(heights.levels.map(|levels| levels * town.styles[0].storey_height))
}

/// All that there is to go by.
pub struct Clues<'a> {
    /// The value of its `building` tag.
    value: &'a str,
    pub site: Site,
    area: f64,
    has_courtyard: bool,
    /// From 0 to 1.
    luck: f64,
}

impl<'a> Clues<'a> {
    pub fn new(building: &'a Building, town: &Town, style: &Style, site: Site) -> Self {
        let value = building.tags.get("building").or_else(|| building.tags.get("building:part"));
        let area = area(building);
        // Each tool that converts a map lists its features in another order, and may drop their ids.
        // Luck that comes from the area gives them all the same heights.
        let luck = if value.is_some() { (area * LUCK_PER_AREA + town.dice.roll("luck")).fract() } else { style.luck };
        Self {
            value: value.unwrap_or_default(),
            site,
            area,
            has_courtyard: !building.outlines[0].holes().is_empty(),
            luck,
        }
    }

    /// Whether it is too large to be taken for a house.
    pub fn is_block(&self) -> bool {
        self.area > BLOCK_AREA
    }

    /// Whether it has a `building` tag, as what is traced from a picture has not.
    pub fn is_mapped(&self) -> bool {
        !self.value.is_empty()
    }

    /// Whether it is a roof on posts.
    pub fn is_canopy(&self) -> bool {
        matches!(self.value, "roof" | "carport" | "canopy")
    }

    /// Metres up to the eaves, in a town whose blocks are known to be `usual` high.
    pub fn wall_height(&self, usual: Option<f64>) -> f64 {
        let Site { kind, density, .. } = self.site;
        let block = usual.unwrap_or(BLOCK_HEIGHT);
        // A power of the luck keeps most houses low, and a few tall.
        match kind {
            _ if self.value == "roof" && self.area >= KIOSK_AREA => CANOPY_HEIGHT,
            Kind::Shed | Kind::Garage => SHED_HEIGHT,
            Kind::Church | Kind::Temple if self.area < CHAPEL_AREA => CHAPEL_HEIGHT,
            Kind::Church | Kind::Temple => {
                (CHURCH_PROPORTION * self.area.sqrt()).clamp(CHURCH_HEIGHTS[0], CHURCH_HEIGHTS[1])
            }
            Kind::House | Kind::Flats if density == Density::Street && self.value != "bungalow" => {
                let is_tall = self.luck > 0.7 || self.value == "apartments";
                (STOREY - 0.3 * self.luck) * if is_tall { 3.0 } else { 2.0 }
            }
            _ if self.area < KIOSK_AREA => HOUSE_HEIGHT,
            Kind::Flats | Kind::Office | Kind::School | Kind::Store
                if density == Density::City && (kind != Kind::Store || block > FLATS_HEIGHT) =>
            {
                let storeys = usual.map_or(CITY_STOREYS, |usual| usual / STOREY);
                STOREY * (storeys + 2.4 * (self.luck - 0.5)).round().max(2.0)
            }
            Kind::Hall | Kind::Store => HALL_HEIGHT + HALL_VARIATION * self.luck,
            Kind::Barn => BARN_HEIGHT + HALL_VARIATION * self.luck,
            Kind::House if matches!(self.value, "" | "yes" | "residential") => {
                HOUSE_HEIGHT + (block / 2.0).max(UPPER_STOREY) * self.luck.powi(2)
            }
            Kind::House | Kind::Structure => HOUSE_HEIGHT + UPPER_STOREY * self.luck.powi(3),
            Kind::School if self.value == "kindergarten" => HOUSE_HEIGHT + 0.5,
            _ if matches!(self.value, "apartments" | "office" | "hotel") => {
                let within_15_percent = 0.85 + 0.3 * self.luck;
                block.max(FLATS_HEIGHT) * within_15_percent
            }
            Kind::Office | Kind::School => block.max(2.0 * STOREY) * (1.0 + 0.2 * self.luck),
            Kind::Flats => {
                let within_20_percent = 0.8 + 0.4 * self.luck;
                block * within_20_percent
            }
        }
    }

    pub fn roof_shape(&self, height: f64) -> RoofShape {
        let is_deep = self.area > DEEP_AREA && !self.has_courtyard;
        let stands_free = self.site.density == Density::Open;
        let is_flat = match self.site.kind {
            _ if self.value == "roof" => true,
            Kind::Church | Kind::Temple | Kind::Barn => false,
            _ if is_deep || height > HIGH_RISE => true,
            Kind::Store | Kind::Structure => true,
            Kind::Hall => self.area > WORKSHOP_AREA || self.luck > 0.5,
            Kind::Office => stands_free || self.luck > 0.7,
            Kind::School => stands_free && self.area > WORKSHOP_AREA && self.luck > 0.4,
            Kind::Flats => stands_free && height > FLATS_HEIGHT && self.luck > 0.4,
            Kind::Garage => self.value == "garages" || (self.value == "garage" && self.luck > 0.5),
            Kind::House | Kind::Shed => false,
        };
        if is_flat { RoofShape::Flat } else { self.pitched_shape() }
    }

    /// The shape of a roof that is known to slope.
    pub fn pitched_shape(&self) -> RoofShape {
        let is_hipped = match self.site.kind {
            Kind::Church | Kind::Barn | Kind::Hall => false,
            _ => self.is_block() || (self.luck < HIPPED_SHARE && self.site.density != Density::Street),
        };
        if is_hipped { RoofShape::Hipped } else { RoofShape::Gabled }
    }
}
