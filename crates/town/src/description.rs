//! The plain description of a town, and the circumstances of one build.

use meshbuilder::Variant;
use terrain::{Elevation, LocalGround};

use crate::dice::Dice;
use crate::palette::{Detail, Palette};
use crate::planting::Trees;
use crate::style::Style;
use crate::surfaces::Surfaces;

/// Enough that neighbours seldom match, and a multiple of the length of no list in the palette.
const STYLE_COUNT: usize = 61;

/// How a [`Survey`](crate::Survey) becomes buildings. Make one with [`Town::new`], then set its fields.
///
/// ```
/// use town::{Detail, Dice, Town, house::{Roof, RoofShape}};
///
/// let mut town = Town::new(Detail::Facade, Dice::new(7));
/// for style in &mut town.styles {
///     style.height = Some(5.0 + 4.0 * style.dice.roll("height"));
///     style.roof = Some(Roof::new(RoofShape::Mansard));
/// }
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Town {
    /// The tag or property that holds a building's height. Default `height`.
    pub height_key: String,
    /// Whether fences, walls and hedges are built. Default true.
    pub barriers: bool,
    /// Whether roads, paths, railways, squares and car parks are built. Like `land` and `trees`, it takes a survey
    /// [with surroundings](crate::Survey::with_surroundings). Default false.
    pub streets: bool,
    /// Whether it has a ground of grass, fields, woods and water. Default false.
    pub land: bool,
    /// Default none.
    pub trees: Option<Trees>,
    /// The materials of its streets and land.
    pub surfaces: Surfaces,
    /// At least one. Each building takes one at random.
    pub styles: Vec<Style>,
    /// Its own ground, which is lined up with its maps by the georeference. Default none.
    pub heightmap: Option<Elevation>,
    pub(crate) palette: Palette,
    pub(crate) dice: Dice,
}

impl Town {
    /// The most triangles that a town may have, as estimated before it is built: about 5 GB of them.
    pub const MAX_TRIANGLES: u64 = 70_000_000;

    /// A town in the usual materials.
    pub fn new(detail: Detail, dice: Dice) -> Self {
        Self::with_palette(Palette::new(detail), dice)
    }

    /// A town in a palette's materials, and at its detail.
    pub fn with_palette(palette: Palette, dice: Dice) -> Self {
        let styles = (0..STYLE_COUNT).map(|number| Style::new(number, &palette, dice)).collect();
        Self {
            height_key: "height".into(),
            barriers: true,
            streets: false,
            land: false,
            trees: None,
            surfaces: Surfaces::new(palette.detail),
            styles,
            heightmap: None,
            palette,
            dice,
        }
    }

    /// How much of each building is built.
    pub fn detail(&self) -> Detail {
        self.palette.detail
    }

    /// The style of the building of that number.
    pub(crate) fn style_of(&self, number: usize) -> &Style {
        let choice = self.dice.numbered(number as u64).seed() % self.styles.len() as u64;
        &self.styles[choice as usize]
    }
}

/// Where a town is built, and the line to whoever waits for it.
#[derive(Clone, Copy)]
#[non_exhaustive]
pub struct BuildOptions<'a> {
    /// What it stands on, and where. Default level ground at the origin.
    pub ground: LocalGround<'a>,
    /// Whether to draw the floor plan of each hollow building. Default false.
    pub drawings: bool,
    /// The level of detail, and what a game wants besides.
    pub variant: Variant,
    /// Asked before each building. Once it says yes, the rest are left out. Default never.
    pub cancelled: &'a (dyn Fn() -> bool + Sync),
    /// Told now and then, from any thread, how many buildings are done and how many there are.
    pub progress: &'a (dyn Fn(usize, usize) + Sync),
}

impl Default for BuildOptions<'_> {
    fn default() -> Self {
        Self {
            ground: LocalGround::default(),
            drawings: false,
            variant: Variant::default(),
            cancelled: &|| false,
            progress: &|_, _| (),
        }
    }
}
