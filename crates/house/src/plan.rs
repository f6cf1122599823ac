//! The plain description of a house's walls.

use glam::DVec2;
use meshbuilder::Material;

use crate::palette;

/// A wall, which starts at its own corner and runs to the next wall's.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Wall {
    /// Where its inner face starts, in metres.
    pub corner: DVec2,
    /// Its doors and windows, in any order.
    pub openings: Vec<Opening>,
    /// Metres that its middle lies outside the straight line to the next corner, or inside if negative.
    /// It is then an arc, along which its openings are measured. Default 0.
    pub bulge: f64,
}

impl Wall {
    /// A blank wall that starts at (x, y).
    pub fn new(x: f64, y: f64) -> Self {
        DVec2::new(x, y).into()
    }

    /// The four walls of a rectangle from the origin, the first to the south.
    pub fn rectangle(width: f64, length: f64) -> [Self; 4] {
        [Self::new(0.0, 0.0), Self::new(width, 0.0), Self::new(width, length), Self::new(0.0, length)]
    }

    /// The two halves of a circle round the origin, the first to the south.
    pub fn circle(radius: f64) -> [Self; 2] {
        [-radius, radius].map(|x| Self::new(x, 0.0).with_bulge(radius))
    }

    /// Sets [`Self::bulge`].
    #[must_use]
    pub fn with_bulge(self, bulge: f64) -> Self {
        Self { bulge, ..self }
    }

    /// The metres along its inner face to the next wall's corner.
    pub fn length_to(&self, next: &Self) -> f64 {
        let half = self.corner.distance(next.corner) / 2.0;
        if self.bulge == 0.0 {
            return 2.0 * half;
        }
        let radius = (half * half + self.bulge * self.bulge) / (2.0 * self.bulge);
        4.0 * radius * self.bulge.atan2(half)
    }

    /// Whether it is straight, with only such openings as can be cut the quick way.
    pub(crate) fn is_plain(&self) -> bool {
        let is_plain = |opening: &Opening| {
            let is_in_attic = matches!(opening.kind, OpeningKind::Attic { .. });
            opening.style != OpeningStyle::Round && opening.balcony.is_none() && !is_in_attic
        };
        self.bulge == 0.0 && self.openings.iter().all(is_plain)
    }

    /// Adds a door or window.
    #[must_use]
    pub fn with_opening(mut self, opening: Opening) -> Self {
        self.openings.push(opening);
        self
    }
}

impl From<DVec2> for Wall {
    fn from(corner: DVec2) -> Self {
        Self { corner, openings: vec![], bulge: 0.0 }
    }
}

/// What an opening is, which decides how high it sits.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum OpeningKind {
    /// It stands on its storey's floor.
    Door,
    /// It hangs below its storey's top.
    Window {
        /// Metres from the top of the storey down to the top of the window.
        top: f64,
    },
    /// It is in the gable above the wall, whatever its storey.
    Attic {
        /// Metres from the top of the walls up to the bottom of the window.
        sill: f64,
    },
}

/// The shape and joinery of an opening.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum OpeningStyle {
    /// A panelled door, or a window with glazing bars.
    #[default]
    Plain,
    /// A door with glass in its leaves.
    Glazed,
    /// A door of one ribbed panel, which swings up.
    Garage,
    /// A window of large panes under a transom.
    Shop,
    /// A window that is a circle, or an ellipse if its width and height differ.
    Round,
}

/// A slab with a railing, outside a door.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Balcony {
    /// Metres along the wall. It is centred on its door, as far as the wall's ends allow. Default none:
    /// the door's width and 1.4 more.
    pub width: Option<f64>,
    /// Metres out from the wall. Default 1.2.
    pub depth: f64,
}

impl Balcony {
    /// Its width in metres, outside a door of some width.
    pub(crate) fn width_at(self, door_width: f64) -> f64 {
        const USUAL_MARGINS: f64 = 1.4;
        self.width.unwrap_or(door_width + USUAL_MARGINS)
    }
}

impl Default for Balcony {
    fn default() -> Self {
        Self { width: None, depth: 1.2 }
    }
}

/// A hole cut through a wall at right angles.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Opening {
    /// Door or window.
    pub kind: OpeningKind,
    /// Metres along the inner face from the wall's own corner.
    pub left: f64,
    /// Metres along the wall.
    pub width: f64,
    /// Metres from bottom to top, an arch included.
    pub height: f64,
    /// The storey, from 0. Default 0.
    pub storey: u32,
    /// Whether the head is a round arch. Default false.
    pub arched: bool,
    /// Degrees that a door's leaf stands open, inward if positive. Default none: as the
    /// [`Joinery`](crate::Joinery) says.
    pub open: Option<f64>,
    /// Default plain.
    pub style: OpeningStyle,
    /// Only a door in an outer wall can have one. Default none.
    pub balcony: Option<Balcony>,
}

impl Opening {
    /// A doorway.
    pub fn door(left: f64, width: f64, height: f64) -> Self {
        Self {
            kind: OpeningKind::Door,
            left,
            width,
            height,
            storey: 0,
            arched: false,
            open: None,
            style: OpeningStyle::Plain,
            balcony: None,
        }
    }

    /// A window whose head is `top` metres below the top of its storey.
    pub fn window(left: f64, top: f64, width: f64, height: f64) -> Self {
        Self { kind: OpeningKind::Window { top }, ..Self::door(left, width, height) }
    }

    /// A window in the gable, whose bottom is `sill` metres above the top of the walls.
    pub fn in_attic(left: f64, sill: f64, width: f64, height: f64) -> Self {
        Self { kind: OpeningKind::Attic { sill }, ..Self::door(left, width, height) }
    }

    /// Sets [`Self::style`].
    #[must_use]
    pub fn with_style(self, style: OpeningStyle) -> Self {
        Self { style, ..self }
    }

    /// Sets [`Self::balcony`].
    #[must_use]
    pub fn with_balcony(self, balcony: Balcony) -> Self {
        Self { balcony: Some(balcony), ..self }
    }

    /// Moves it to a storey.
    #[must_use]
    pub fn with_storey(self, storey: u32) -> Self {
        Self { storey, ..self }
    }

    /// Rounds its head: to a half circle, or a flatter ellipse if the opening is too low for one.
    #[must_use]
    pub fn with_arch(self, arched: bool) -> Self {
        Self { arched, ..self }
    }

    /// Sets [`Self::open`].
    #[must_use]
    pub fn with_open(self, degrees: f64) -> Self {
        Self { open: Some(degrees), ..self }
    }
}

/// A region of a texture atlas, with (0, 0) at the picture's bottom left and (1, 1) at its top right.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct UvRect {
    /// The corner that a wall's bottom left takes.
    pub bottom_left: DVec2,
    /// The corner that the longest wall's top right takes.
    pub top_right: DVec2,
}

impl UvRect {
    /// The rectangle from (u0, v0) to (u1, v1).
    pub fn new(u0: f64, v0: f64, u1: f64, v1: f64) -> Self {
        Self { bottom_left: DVec2::new(u0, v0), top_right: DVec2::new(u1, v1) }
    }
}

/// How [`build_from_plan`](crate::build_from_plan) builds and dresses walls.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Options {
    /// Whether the last wall returns to the first corner. If not, the last entry only marks where
    /// the chain ends, and both ends are capped. Default true.
    pub closed: bool,
    /// How many storeys are stacked, each of the given height. Default 1.
    pub storeys: u32,
    /// The material of the inner faces. Default off-white.
    pub interior: Material,
    /// The material of all other faces. Default cream.
    pub exterior: Material,
    /// The atlas region of the inner faces. Default none: UVs in metres.
    pub interior_uv: Option<UvRect>,
    /// The atlas region of all other faces. Default none: UVs in metres.
    pub exterior_uv: Option<UvRect>,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            closed: true,
            storeys: 1,
            interior: palette::INTERIOR.clone(),
            exterior: palette::EXTERIOR.clone(),
            interior_uv: None,
            exterior_uv: None,
        }
    }
}

impl Options {
    /// Sets [`Self::closed`].
    #[must_use]
    pub fn with_closed(self, closed: bool) -> Self {
        Self { closed, ..self }
    }

    /// Sets [`Self::storeys`].
    #[must_use]
    pub fn with_storeys(self, storeys: u32) -> Self {
        Self { storeys, ..self }
    }

    /// Sets [`Self::interior`] to a material or a colour.
    #[must_use]
    pub fn with_interior(self, interior: impl Into<Material>) -> Self {
        Self { interior: interior.into(), ..self }
    }

    /// Sets [`Self::exterior`] to a material or a colour.
    #[must_use]
    pub fn with_exterior(self, exterior: impl Into<Material>) -> Self {
        Self { exterior: exterior.into(), ..self }
    }

    /// Sets [`Self::interior_uv`].
    #[must_use]
    pub fn with_interior_uv(self, region: UvRect) -> Self {
        Self { interior_uv: Some(region), ..self }
    }

    /// Sets [`Self::exterior_uv`].
    #[must_use]
    pub fn with_exterior_uv(self, region: UvRect) -> Self {
        Self { exterior_uv: Some(region), ..self }
    }
}
