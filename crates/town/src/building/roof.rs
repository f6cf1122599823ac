//! A building's roof, from its `roof:*` tags and its style.

use house::{Rise, Roof, RoofShape};
use polygon::Polygon;

use super::guess::Clues;
use super::kind::Kind;
use super::tags::{self, TagReader};
use crate::style::Style;
use crate::warning::Note;

/// Metres that a roof rises at most when only its pitch is known: on a house, on a block, and as a dome.
const HOUSE_RISE: f64 = 6.0;
const BLOCK_RISE: f64 = 4.0;
const LANDMARK_RISE: f64 = 25.0;
/// Degrees of a church's roof, and the metres that it rises at most.
const CHURCH_PITCH: f64 = 50.0;
const CHURCH_RISE: f64 = 11.0;
/// Degrees of the roof of a shed, garage or hall.
const LOW_PITCH: f64 = 20.0;
/// The most that these may take of a building's whole height: a roof's slab or parapet, a roof of the
/// style's pitch, and one of the style's height.
const SLAB_SHARE: f64 = 0.25;
const PITCHED_SHARE: f64 = 0.4;
const RISE_SHARE: f64 = 0.6;
/// Metres of wall that stay under a roof, and by which it rises more than it is thick.
const CLEARANCE: f64 = 0.02;
/// Metres through the thinnest roof that the house crate builds.
const THINNEST: f64 = 0.005;
/// The pitches in degrees that the house crate can build.
const PITCHES: std::ops::RangeInclusive<f64> = 0.5..=85.0;

/// The shape that the tags ask for. A roof that rises by nothing is flat, whatever it is called.
pub fn tagged_shape(reader: &mut TagReader, rise: Option<f64>) -> Option<RoofShape> {
    let named = named_shape(reader);
    let has_no_pitch =
        tags::find(reader.tags, tags::ROOF_ANGLE).is_some_and(|tag| reader.tags.number(tag.key) == Ok(Some(0.0)));
    if rise != Some(0.0) && !has_no_pitch {
        return named;
    }
    if named.is_some_and(|shape| shape != RoofShape::Flat) {
        reader.note_overruled(tags::ROOF_SHAPE);
    }
    Some(RoofShape::Flat)
}

/// The shape that `roof:shape` names, or the one most like it.
fn named_shape(reader: &mut TagReader) -> Option<RoofShape> {
    let tag = tags::find(reader.tags, tags::ROOF_SHAPE)?;
    let word = tag.value.to_lowercase().replace(['_', ' '], "-");
    if let Some(shape) = shape_named(&word) {
        return Some(shape);
    }
    let built = match word.as_str() {
        "crosspitched" | "gabled-height-moved" | "double-saltbox" => RoofShape::Gabled,
        "quadruple-saltbox" => RoofShape::Mansard,
        "hipped-and-gabled" | "side-half-hipped" => RoofShape::HalfHipped,
        _ => {
            reader.note_unusable(tag.key);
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
        "conical" => Some(RoofShape::Cone),
        "barrel" | "vault" | "arched" | "round-gabled" => Some(RoofShape::Round),
        "spherical" => Some(RoofShape::Dome),
        "pyramid" => Some(RoofShape::Pyramidal),
        "shed" | "lean-to" => Some(RoofShape::Skillion),
        _ => RoofShape::ALL.iter().copied().find(|shape| shape.name() == word),
    }
}

pub fn set_ridge(roof: &mut Roof, reader: &mut TagReader, outline: &Polygon) {
    let orientation = tags::find(reader.tags, tags::ROOF_ORIENTATION);
    if let Some(bearing) = reader.direction(tags::ROOF_DIRECTION) {
        // That is the way that water runs off, clockwise from north; the ridge lies across it.
        roof.ridge = Some(180.0 - bearing.rem_euclid(360.0));
    } else if let Some(tag) = orientation {
        match tag.value.to_lowercase().as_str() {
            "along" => {}
            "across" => roof.ridge = Some(direction_of_shorter_side(outline)),
            _ => reader.note_unusable(tag.key),
        }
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

/// What a roof depends on, beside its tags.
pub struct RoofSetting<'a> {
    pub style: &'a Style,
    /// As tagged, in metres.
    pub rise: Option<f64>,
    /// Whether it is on a piece of a building in parts.
    pub is_piece: bool,
    pub clues: &'a Clues<'a>,
}

impl RoofSetting<'_> {
    /// The style's roof in the tagged shape; without either, the likeliest for a building of that height.
    pub fn shaped(&self, tagged: Option<RoofShape>, height: f64, reader: &mut TagReader) -> Roof {
        let has_slope = self.rise.is_some() || tags::find(reader.tags, tags::ROOF_ANGLE).is_some();
        let shape = match (tagged, &self.style.roof) {
            (Some(shape), _) => shape,
            // Parts may stand on each other, so one whose tags give it no slope has none.
            (None, _) if self.is_piece && !has_slope => RoofShape::Flat,
            (None, Some(roof)) if roof.shape != RoofShape::Flat || !has_slope => roof.shape,
            (None, _) if has_slope => self.clues.pitched_shape(),
            (None, _) => self.clues.roof_shape(height),
        };
        let mut usual = Roof::new(shape);
        if shape == RoofShape::Dome {
            usual = usual.with_overhang(0.0);
        }
        let Some(mut roof) = self.style.roof.clone() else {
            return match self.clues.site.kind {
                _ if tagged.is_some() || !self.clues.is_mapped() => usual,
                Kind::Church => usual.with_rise(Rise::Pitch(CHURCH_PITCH)),
                Kind::Shed | Kind::Garage | Kind::Hall => usual.with_rise(Rise::Pitch(LOW_PITCH)),
                _ => usual,
            };
        };
        if shape != roof.shape {
            roof.shape = shape;
            roof.rise = usual.rise;
            if !self.style.keeps_overhang {
                roof = roof.with_overhang(usual.overhang_side);
            }
        }
        if self.is_piece {
            roof.parapet = 0.0;
        }
        roof
    }

    /// Sets how high a roof is, on a building that has `room` metres for its walls and roof together.
    /// Returns the tagged pitch, as only the fitted roof will show whether it has that.
    pub fn set_rise(&self, roof: &mut Roof, room: f64, reader: &mut TagReader) -> Option<f64> {
        roof.thickness = roof.thickness.min(SLAB_SHARE * room).max(THINNEST);
        roof.parapet = roof.parapet.min(SLAB_SHARE * room);
        if roof.shape == RoofShape::Flat {
            if tags::find(reader.tags, tags::ROOF_ANGLE).is_some_and(|tag| reader.tags.number(tag.key) != Ok(Some(0.0)))
            {
                reader.note_overruled(tags::ROOF_ANGLE);
            }
            return None;
        }
        if let Some(rise) = self.rise {
            // A low roof is a thin one.
            roof.thickness = roof.thickness.min(rise / 2.0).max(THINNEST);
            if rise > room + CLEARANCE {
                let has_height = tags::find(reader.tags, tags::ROOF_HEIGHT).is_some();
                reader.note_overruled(if has_height { tags::ROOF_HEIGHT } else { tags::ROOF_LEVELS });
            }
        }
        let least = roof.thickness + CLEARANCE;
        let most = (room - CLEARANCE).max(least);
        let usual_most = match roof.shape {
            // These are landmarks, and look wrong out of proportion.
            RoofShape::Cone | RoofShape::Dome | RoofShape::Onion => LANDMARK_RISE,
            _ if self.clues.site.kind == Kind::Church && self.style.roof.is_none() => CHURCH_RISE,
            _ if self.clues.is_block() => BLOCK_RISE,
            _ => HOUSE_RISE,
        };
        let pitch = reader.number(tags::ROOF_ANGLE, PITCHES);
        roof.rise = match (self.rise, pitch, roof.rise) {
            (Some(rise), _, _) => Rise::Height(rise.clamp(least, most)),
            (None, Some(pitch), _) => Rise::PitchUpTo(pitch, most.min(tags::TALLEST)),
            (None, None, Rise::Pitch(pitch) | Rise::PitchUpTo(pitch, _)) => {
                Rise::PitchUpTo(pitch, usual_most.min(PITCHED_SHARE * room).max(least))
            }
            (None, None, Rise::Height(rise)) => Rise::Height(rise.min(RISE_SHARE * room).max(least)),
            (None, None, other) => other,
        };
        pitch
    }
}
