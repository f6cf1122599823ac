//! The plain description of a house's walls.

use glam::DVec2;
use meshbuilder::Material;

use crate::opening::{Opening, OpeningKind, OpeningStyle};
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
