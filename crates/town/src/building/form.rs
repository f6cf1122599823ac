//! A building's heights, roof and colours: from its tags, as OpenStreetMap's Simple 3D Buildings
//! defines them, or else from its style, or else from its kind and size.

use footprint::{Building, Tags};
use house::{Roof, RoofShape};
use meshbuilder::Material;

use super::guess::Clues;
use super::heights::{LEAST_HEIGHT, Measure, TaggedHeights};
use super::kind::Kind;
use super::look::{Surface, is_glass, tagged_material, usual_material};
use super::roof::{self, RoofSetting};
use super::site::Site;
use super::tags::{self, MOST_LEVELS, TagReader};
use crate::description::Town;
use crate::palette::Detail;
use crate::style::Style;
use crate::warning::Note;

/// Metres of wall under a roof that stands on the ground, with no levels.
const KNEE_WALL: f64 = 0.3;
/// Metres that a storey has at least, whatever the tags count.
const LOWEST_STOREY: f64 = 2.3;
/// The share of a storey that is not counted, as plinth and cornice take some of a wall's height.
const UNCOUNTED_STOREY: f64 = 0.25;
/// Metres of parapet on a building of one low storey and on any other, and the heights from which it has them.
const LOW_PARAPET: f64 = 0.15;
const PARAPET: f64 = 0.6;
const PARAPET_HEIGHTS: [f64; 2] = [2.45, 4.5];

/// The height in metres that is known of a building.
#[derive(Clone, Copy, PartialEq)]
pub enum Top {
    /// Of the top of the roof.
    Ridge(f64),
    /// Of the top of the walls.
    Eaves(f64),
}

impl Top {
    pub fn height(self) -> f64 {
        match self {
            Self::Ridge(height) | Self::Eaves(height) => height,
        }
    }
}

/// What holds for a building because of those round it.
#[derive(Clone, Copy)]
pub struct Setting<'a> {
    pub town: &'a Town,
    pub style: &'a Style,
    /// Of the walls of the town's blocks, if its map tells.
    pub usual_height: Option<f64>,
    pub site: Site,
    /// None for a building that has no parts, and is none.
    pub piece: Option<Piece<'a>>,
}

/// What a piece of a building in parts has from the whole.
#[derive(Clone, Copy)]
pub struct Piece<'a> {
    pub storey_height: f64,
    /// Metres from the ground. These hold in place of its own tags.
    pub bottom: f64,
    pub top: Top,
    /// The outline's tags, for the materials that it names none for.
    pub outline: Option<&'a Tags>,
}

#[derive(Clone)]
pub struct Form {
    /// Metres from the ground up to where it starts.
    pub bottom: f64,
    pub top: Top,
    /// How many storeys the tags count between the two.
    pub levels: Option<f64>,
    /// Metres to a storey, where they do not.
    pub storey_height: f64,
    pub site: Site,
    /// Whether its walls are tagged as glass.
    pub is_glass: bool,
    pub roof: Roof,
    pub tagged: Tagged,
    pub exterior: Material,
    /// Whether it is a roof on posts.
    pub is_canopy: bool,
}

/// What of a form was asked for, so that it is a loss if it is built otherwise.
#[derive(Clone, Copy)]
pub struct Tagged {
    pub height: bool,
    /// By a tag or by the style.
    pub shape: bool,
    /// Whether the data has a say in how steep the roof is.
    pub rise: bool,
    /// In degrees.
    pub pitch: Option<f64>,
}

impl Form {
    pub fn new(building: &Building, setting: Setting, notes: &mut Vec<Note>) -> Self {
        let Setting { town, style, piece, site, .. } = setting;
        let mut reader = TagReader { tags: &building.tags, notes };
        let clues = Clues::new(building, town, style, site);
        let heights = TaggedHeights::read(&mut reader, &town.height_key);
        let storey_height = piece.map_or(style.storey_height, |piece| piece.storey_height);
        let guess = || style.height.unwrap_or_else(|| clues.wall_height(setting.usual_height));
        let (bottom, mut top) = match piece {
            Some(piece) => (piece.bottom, piece.top),
            None => extent(&heights, storey_height, guess, &mut reader),
        };

        let rise = heights.roof.map(|rise| rise.metres(storey_height));
        let tagged_shape = roof::tagged_shape(&mut reader, rise);
        let roof_setting = RoofSetting { style, rise, is_piece: piece.is_some(), clues: &clues };
        let mut roof = roof_setting.shaped(tagged_shape, top.height(), &mut reader);
        if roof.shape == RoofShape::Flat
            && let Top::Eaves(eaves) = top
            && (piece.is_some() || rise.is_some())
        {
            // The next part starts where this one's levels end, so its slab must be within them.
            top = Top::Ridge((eaves + rise.unwrap_or(0.0)).max(bottom + LEAST_HEIGHT));
        }
        let room_for_roof = match top {
            Top::Ridge(height) => height - bottom,
            Top::Eaves(_) => f64::MAX,
        };
        roof::set_ridge(&mut roof, &mut reader, &building.outlines[0]);
        let pitch = roof_setting.set_rise(&mut roof, room_for_roof, &mut reader);

        let surface = if roof.shape == RoofShape::Flat { Surface::FlatRoof } else { Surface::PitchedRoof };
        roof.material = material(&building.tags, surface, setting, notes);
        roof.trim = style.trim.as_ref().unwrap_or(&roof.material).clone();
        let exterior = material(&building.tags, Surface::Wall, setting, notes);
        if surface == Surface::FlatRoof && !clues.is_canopy() && rise.is_none_or(|rise| rise == 0.0) {
            add_parapet(&mut roof, top.height() - bottom, &exterior, setting);
        }
        let shape_is_asked_for = tagged_shape.is_some() || (style.roof.is_some() && piece.is_none());
        Self {
            bottom,
            top,
            // Those of a church only say how high it is.
            levels: heights
                .levels
                .filter(|_| site.kind != Kind::Church || style.rooms.is_some())
                .map(|levels| levels - heights.min_level.unwrap_or(0.0)),
            // Stairs could not climb a tall storey.
            storey_height: site.kind.tall_storey().filter(|_| style.rooms.is_none()).unwrap_or(storey_height),
            site,
            is_glass: is_glass(&exterior),
            roof,
            is_canopy: clues.is_canopy(),
            tagged: Tagged {
                height: heights.has_top(),
                shape: shape_is_asked_for,
                rise: rise.is_some() || pitch.is_some(),
                pitch,
            },
            exterior,
        }
    }

    /// How many storeys it has if its roof takes none of its height.
    pub fn most_storeys(&self) -> u32 {
        self.storeys(self.top.height() - self.bottom)
    }

    /// How many storeys walls of a height have.
    pub fn storeys(&self, height: f64) -> u32 {
        let counted = self.levels.unwrap_or(height / self.storey_height - UNCOUNTED_STOREY).round();
        counted.min(height / LOWEST_STOREY).clamp(1.0, MOST_LEVELS) as u32
    }
}

/// The bottom and the top that some tags give. `guess` is for the height of walls that they do not.
pub fn extent(
    heights: &TaggedHeights,
    storey_height: f64,
    guess: impl FnOnce() -> f64,
    reader: &mut TagReader,
) -> (f64, Top) {
    let bottom = heights.bottom().map_or(0.0, |bottom| bottom.metres(storey_height));
    let top = match (heights.height, heights.levels) {
        (Some(height), _) => Top::Ridge(height),
        (None, Some(levels)) => Top::Eaves((levels * storey_height).max(KNEE_WALL)),
        // With a start and a roof but no height, it is all roof.
        (None, None) if bottom > 0.0 && matches!(heights.roof, Some(Measure::Metres(rise)) if rise > 0.0) => {
            Top::Eaves(bottom)
        }
        (None, None) => Top::Eaves(bottom + guess()),
    };
    let is_possible = match top {
        Top::Ridge(height) => bottom + LEAST_HEIGHT <= height,
        // Walls may have no height, under a roof.
        Top::Eaves(height) => bottom <= height,
    };
    if is_possible {
        return (bottom, top);
    }
    reader.note_overruled(if heights.min_height.is_some() { tags::MIN_HEIGHT } else { tags::MIN_LEVEL });
    (0.0, top)
}

/// Carries the walls up round a flat roof, unless the style describes that, or a part may stand on it.
fn add_parapet(roof: &mut Roof, height: f64, exterior: &Material, setting: Setting) {
    let is_wanted = setting.town.detail() > Detail::Solid && setting.style.roof.is_none() && setting.piece.is_none();
    if is_wanted && height > PARAPET_HEIGHTS[0] {
        roof.parapet = if height > PARAPET_HEIGHTS[1] { PARAPET } else { LOW_PARAPET };
        roof.trim = exterior.clone();
    }
}

/// A part that says nothing of a surface has the outline's.
fn material(tags: &Tags, surface: Surface, setting: Setting, notes: &mut Vec<Note>) -> Material {
    let palette = &setting.town.palette;
    // What is wrong with the outline's tags is not this part's fault.
    let of_outline = || tagged_material(setting.piece?.outline?, surface, palette, &mut Vec::new());
    let tagged = tagged_material(tags, surface, palette, notes).or_else(of_outline);
    tagged.unwrap_or_else(|| usual_material(surface, setting.site, setting.style, palette).clone())
}
