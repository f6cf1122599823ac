//! A building's roof, from its `roof:*` tags and its style.

use house::{Rise, Roof, RoofShape};
use polygon::Polygon;

use super::tags::{TALLEST, TagReader};
use crate::style::Style;
use crate::warning::Note;

/// Metres that a roof rises at most when only its pitch is known: on a house, and on a block.
const HOUSE_RISE: f64 = 6.0;
const BLOCK_RISE: f64 = 4.0;
/// The most that these may take of a building's whole height: a roof's slab or parapet, a roof of the
/// style's pitch, and one of the style's height.
const SLAB_SHARE: f64 = 0.25;
const PITCHED_SHARE: f64 = 0.4;
const RISE_SHARE: f64 = 0.6;
/// Metres of wall that stay under a roof, and by which it rises more than it is thick.
const CLEARANCE: f64 = 0.02;
const MOST_ROOF_LEVELS: f64 = 20.0;

/// The shape that `roof:shape` names, or the one most like it.
pub fn tagged_shape(reader: &mut TagReader) -> Option<RoofShape> {
    let word = reader.tags.get("roof:shape")?.to_lowercase().replace(['_', ' '], "-");
    if let Some(shape) = shape_named(&word) {
        return Some(shape);
    }
    let built = match word.as_str() {
        "dome" | "onion" | "cone" => RoofShape::Pyramidal,
        "round" => RoofShape::Gambrel,
        "saltbox" | "crosspitched" | "gabled-height-moved" => RoofShape::Gabled,
        "side-hipped" | "hipped-and-gabled" | "side-half-hipped" => RoofShape::HalfHipped,
        _ => {
            reader.note_unusable("roof:shape");
            return None;
        }
    };
    reader.notes.push(Note::NearestRoof { tagged: word, built });
    Some(built)
}

fn shape_named(word: &str) -> Option<RoofShape> {
    match word {
        "pitched" | "gable" => Some(RoofShape::Gabled),
        "hip" => Some(RoofShape::Hipped),
        "pyramid" => Some(RoofShape::Pyramidal),
        "shed" | "lean-to" => Some(RoofShape::Skillion),
        _ => RoofShape::ALL.iter().copied().find(|shape| shape.name() == word),
    }
}

/// The style's roof in the tagged shape; without either, a roof of the guessed shape.
pub fn shaped(style: &Style, tagged: Option<RoofShape>, guessed: RoofShape) -> Roof {
    let mut roof = style.roof.clone().unwrap_or_else(|| Roof::new(guessed));
    if let Some(shape) = tagged
        && shape != roof.shape
    {
        let usual = Roof::new(shape);
        roof.shape = shape;
        roof.rise = usual.rise;
        if !style.keeps_overhang {
            roof = roof.with_overhang(usual.overhang_side);
        }
    }
    roof
}

pub fn set_materials(roof: &mut Roof, reader: &mut TagReader, style: &Style) {
    let usual = if roof.shape == RoofShape::Flat { &style.flat_roof } else { &style.pitched_roof };
    roof.material = reader.color(["roof:colour", "roof:color"]).unwrap_or_else(|| usual.clone());
    roof.trim = style.trim.as_ref().unwrap_or(&roof.material).clone();
}

pub fn set_ridge(roof: &mut Roof, reader: &mut TagReader, outline: &Polygon) {
    let orientation = reader.tags.get("roof:orientation").unwrap_or_default();
    if let Some(bearing) = reader.direction("roof:direction") {
        // That is the way that water runs off, clockwise from north; the ridge lies across it.
        roof.ridge = Some(180.0 - bearing.rem_euclid(360.0));
    } else if orientation.eq_ignore_ascii_case("across") {
        roof.ridge = Some(direction_of_shorter_side(outline));
    }
}

/// Degrees counter-clockwise from east.
fn direction_of_shorter_side(outline: &Polygon) -> f64 {
    let main = outline.main_direction();
    let turn_back = main.with_y(-main.y);
    let (low, high) = outline.clone().transformed(|point| turn_back.rotate(point)).bounds();
    let size = high - low;
    let shorter = if size.x >= size.y { main.perp() } else { main };
    shorter.to_angle().to_degrees()
}

/// Sets how high a roof is, on a building that has `room` metres for its walls and roof together.
pub fn set_rise(roof: &mut Roof, reader: &mut TagReader, style: &Style, room: f64, is_block: bool) {
    roof.thickness = roof.thickness.min(SLAB_SHARE * room);
    roof.parapet = roof.parapet.min(SLAB_SHARE * room);
    let least = roof.thickness + CLEARANCE;
    let usual_most = if is_block { BLOCK_RISE } else { HOUSE_RISE };

    let tagged_rise = tagged_rise(reader, style).filter(|&rise| rise > 0.0);
    let tagged_pitch = reader.number("roof:angle", 0.5..=85.0);
    roof.rise = match (tagged_rise, tagged_pitch, roof.rise) {
        (Some(rise), _, _) => Rise::Height(rise.min(room - CLEARANCE).max(least)),
        (None, Some(pitch), _) => Rise::PitchUpTo(pitch, (room - CLEARANCE).clamp(least, 2.0 * usual_most)),
        (None, None, Rise::Pitch(pitch) | Rise::PitchUpTo(pitch, _)) => {
            Rise::PitchUpTo(pitch, usual_most.min(PITCHED_SHARE * room).max(least))
        }
        (None, None, Rise::Height(rise)) => Rise::Height(rise.min(RISE_SHARE * room).max(least)),
        (None, None, other) => other,
    };
}

fn tagged_rise(reader: &mut TagReader, style: &Style) -> Option<f64> {
    if let Some(rise) = reader.length("roof:height", 0.0..=TALLEST) {
        return Some(rise);
    }
    let levels = reader.number("roof:levels", 0.0..=MOST_ROOF_LEVELS)?;
    Some(levels * style.storey_height)
}
