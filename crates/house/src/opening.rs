//! The plain description of a door or window.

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
