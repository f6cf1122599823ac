//! A building's heights, roof and colours: from its tags, as OpenStreetMap's Simple 3D Buildings
//! defines them, or else from the town's node, or else from its kind and size.

use footprint::{Building, Tags, Unreadable};
use house::{Rise, Roof, RoofShape};
use meshbuilder::{Color, Material};
use polygon::Polygon;

use super::Town;
use super::style::Style;

/// Square metres from which a building is no longer taken for a house.
const LARGE: f64 = 350.0;
/// Metres that a roof rises at most when only its pitch is known: on a house, and on a block.
const HOUSE_ROOF: f64 = 6.0;
const BLOCK_ROOF: f64 = 4.0;
/// No building is taller than this many metres.
const TALLEST: f64 = 1000.0;

#[derive(Clone, Copy)]
pub enum Top {
    /// `height`, which includes the roof.
    Ridge(f64),
    Eaves(f64),
}

pub struct Form {
    /// Metres from the ground up to where it starts.
    pub bottom: f64,
    pub top: Top,
    pub levels: Option<f64>,
    pub roof: Roof,
    /// Whether the roof's shape was only guessed, so that another is no loss.
    pub guessed_shape: bool,
    pub exterior: Material,
}

/// Reads tags, and notes those that make no sense.
struct Tagged<'a> {
    tags: &'a Tags,
    notes: &'a mut Vec<String>,
}

impl Tagged<'_> {
    fn get<T>(&mut self, key: &str, read: impl Fn(&Tags, &str) -> Result<Option<T>, Unreadable>) -> Option<T> {
        read(self.tags, key).unwrap_or_else(|_| self.ignore(key))
    }

    fn ignore<T>(&mut self, key: &str) -> Option<T> {
        self.notes.push(format!("built without an unusable `{key}`"));
        None
    }

    fn within(
        &mut self,
        key: &str,
        read: fn(&Tags, &str) -> Result<Option<f64>, Unreadable>,
        [least, most]: [f64; 2],
    ) -> Option<f64> {
        let value = self.get(key, read)?;
        if (least..=most).contains(&value) { Some(value) } else { self.ignore(key) }
    }

    fn color(&mut self, keys: [&str; 2]) -> Option<Material> {
        keys.into_iter().find_map(|key| self.get(key, Tags::color)).map(|rgb| Color(rgb).into())
    }
}

fn area(building: &Building) -> f64 {
    building.outlines.iter().map(Polygon::area).sum()
}

/// The height of the walls of a large building that has none of its own: that of its peers.
pub fn usual_height(town: &Town, buildings: &[Building]) -> f64 {
    let known = |building: &Building| {
        let levels = || Some(building.tags.number("building:levels").ok()?? * town.styles[0].storey_height);
        building.tags.length(&town.height_from).ok().flatten().or_else(levels).filter(|_| area(building) > LARGE)
    };
    let mut heights: Vec<f64> = buildings.iter().filter_map(known).collect();
    heights.sort_by(f64::total_cmp);
    if heights.len() < 10 { 6.0 } else { heights[heights.len() / 2].clamp(3.0, 25.0) }
}

impl Form {
    pub fn new(town: &Town, style: &Style, usual: f64, building: &Building, notes: &mut Vec<String>) -> Self {
        let mut tagged = Tagged { tags: &building.tags, notes };
        let (kind, area) = (building.tags.get("building").unwrap_or_default(), area(building));
        let levels = tagged.within("building:levels", Tags::number, [0.0, 300.0]);
        let min_level = tagged.within("building:min_level", Tags::number, [0.0, 300.0]);
        let mut bottom = tagged
            .within("min_height", Tags::length, [0.0, TALLEST])
            .or(min_level.map(|level| level * style.storey_height))
            .unwrap_or(0.0);
        let guess = || match kind {
            "shed" | "garage" | "garages" | "carport" | "hut" | "kiosk" | "service" | "toilets" | "greenhouse" => 2.5,
            _ if area < 45.0 => 2.5,
            "roof" => 3.5,
            "house" | "detached" | "bungalow" | "cabin" | "terrace" | "barn" | "farm" => 3.0 + 2.6 * style.luck.powi(3),
            "industrial" | "warehouse" | "retail" | "supermarket" => 5.5 + 2.0 * style.luck,
            "apartments" | "office" | "hotel" | "church" | "cathedral" => usual.max(11.0) * (0.85 + 0.3 * style.luck),
            _ if area < LARGE => 3.0 + (0.5 * usual).max(2.6) * style.luck.powi(2),
            _ => usual * (0.8 + 0.4 * style.luck),
        };
        let top = match (tagged.within(&town.height_from, Tags::length, [0.1, TALLEST]), levels) {
            (Some(height), _) => Top::Ridge(height),
            (None, Some(levels)) => Top::Eaves((levels * style.storey_height).max(0.3)),
            (None, None) => Top::Eaves(bottom + style.height.unwrap_or_else(guess)),
        };
        let (Top::Ridge(height) | Top::Eaves(height)) = top;
        if bottom > height - 0.1 {
            bottom = tagged.ignore("min_height").unwrap_or(0.0);
        }
        let flat = area > 2500.0 && building.outlines[0].holes().is_empty()
            || height > 30.0
            || matches!(kind, "industrial" | "warehouse" | "retail" | "supermarket" | "roof");
        let guess = match area {
            _ if flat => RoofShape::Flat,
            area if area > LARGE || style.luck < 0.2 => RoofShape::Hipped,
            _ => RoofShape::Gabled,
        };
        let tagged_shape = shape(&mut tagged);
        let mut roof = roof(&mut tagged, style, tagged_shape, guess, &building.outlines[0]);
        let most = if area > LARGE { BLOCK_ROOF } else { HOUSE_ROOF };
        let room = if let Top::Ridge(height) = top { height - bottom } else { f64::MAX };
        roof.thickness = roof.thickness.min(room / 4.0);
        let tagged_rise = tagged.within("roof:height", Tags::length, [0.0, TALLEST]);
        let tagged_rise = tagged_rise
            .or_else(|| Some(tagged.within("roof:levels", Tags::number, [0.0, 20.0])? * style.storey_height));
        let (least, pitch) = (roof.thickness + 0.02, tagged.within("roof:angle", Tags::number, [0.5, 85.0]));
        roof.rise = match (tagged_rise.filter(|&rise| rise > 0.0), pitch, roof.rise) {
            (Some(rise), ..) => Rise::Height(rise.min(room - 0.02).max(least)),
            (None, Some(pitch), _) => Rise::PitchUpTo(pitch, (room - 0.02).clamp(least, 2.0 * most)),
            (None, None, Rise::Pitch(pitch) | Rise::PitchUpTo(pitch, _)) => {
                Rise::PitchUpTo(pitch, most.min(0.4 * room).max(least))
            }
            (None, None, Rise::Height(rise)) => Rise::Height(rise.min(0.6 * room).max(least)),
            (.., other) => other,
        };
        roof.parapet = roof.parapet.min(room / 4.0);
        let exterior = tagged.color(["building:colour", "building:color"]).unwrap_or_else(|| style.exterior.clone());
        let levels = levels.map(|levels| levels - min_level.unwrap_or(0.0));
        Self { bottom, top, levels, roof, guessed_shape: tagged_shape.is_none() && style.roof.is_none(), exterior }
    }

    pub fn most_storeys(&self, style: &Style) -> f64 {
        let (Top::Ridge(height) | Top::Eaves(height)) = self.top;
        self.storeys(height - self.bottom, style).into()
    }

    /// How many storeys walls of a height have.
    pub fn storeys(&self, height: f64, style: &Style) -> u32 {
        self.levels.unwrap_or(height / style.storey_height - 0.25).round().min(height / 2.3).clamp(1.0, 300.0) as u32
    }
}

fn shape(tagged: &mut Tagged) -> Option<RoofShape> {
    let word = tagged.tags.get("roof:shape")?.to_lowercase().replace(['_', ' '], "-");
    let nearest = match word.as_str() {
        "pitched" | "gable" => return Some(RoofShape::Gabled),
        "hip" => return Some(RoofShape::Hipped),
        "pyramid" => return Some(RoofShape::Pyramidal),
        "shed" | "lean-to" => return Some(RoofShape::Skillion),
        "dome" | "onion" | "cone" => RoofShape::Pyramidal,
        "round" => RoofShape::Gambrel,
        "saltbox" | "crosspitched" | "gabled-height-moved" => RoofShape::Gabled,
        "side-hipped" | "hipped-and-gabled" | "side-half-hipped" => RoofShape::HalfHipped,
        _ => {
            return RoofShape::ALL
                .iter()
                .copied()
                .find(|shape| shape.name() == word)
                .or_else(|| tagged.ignore("roof:shape"));
        }
    };
    tagged.notes.push(format!("built with a {} roof for `roof:shape={word}`", nearest.name()));
    Some(nearest)
}

fn roof(
    tagged: &mut Tagged,
    style: &Style,
    tagged_shape: Option<RoofShape>,
    guess: RoofShape,
    outline: &Polygon,
) -> Roof {
    let mut roof = style.roof.clone().unwrap_or_else(|| Roof::new(guess));
    if let Some(shape) = tagged_shape.filter(|&shape| shape != roof.shape) {
        let usual = Roof::new(shape);
        if !style.sets_overhang {
            roof = roof.with_overhang(usual.overhang_side);
        }
        (roof.shape, roof.rise) = (shape, usual.rise);
    }
    let covering = || style.covering[usize::from(roof.shape == RoofShape::Flat)].clone();
    roof.material = tagged.color(["roof:colour", "roof:color"]).unwrap_or_else(covering);
    roof.trim = style.trim.clone().unwrap_or_else(|| roof.material.clone());

    if let Some(facing) = tagged.get("roof:direction", Tags::direction) {
        // The way that water runs off; the ridge lies across it.
        roof.ridge = Some(180.0 - facing.rem_euclid(360.0));
    } else if tagged.tags.get("roof:orientation").is_some_and(|word| word.eq_ignore_ascii_case("across")) {
        let main = outline.main_direction();
        let (low, high) = outline.clone().transformed(|point| main.with_y(-main.y).rotate(point)).bounds();
        roof.ridge = Some(if high.x - low.x >= high.y - low.y { main.perp() } else { main }.to_angle().to_degrees());
    }
    roof
}
