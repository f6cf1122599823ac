//! The names of the roof shapes. [`roof`](crate::roof) builds them, and says how to add one.

/// The form of a roof.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum RoofShape {
    /// A ridge along each wing, with a gable at its end and valleys between wings.
    #[default]
    Gabled,
    /// A slope up from every wall.
    Hipped,
    /// Gables whose upper part is hipped.
    HalfHipped,
    /// Gabled, steep below and shallow above.
    Gambrel,
    /// Hipped, steep below and shallow above.
    Mansard,
    /// Slopes that meet in one point. On a concave outline, the pyramid of its convex hull cut to fit.
    Pyramidal,
    /// One slope.
    Skillion,
    /// A level slab.
    Flat,
}

impl RoofShape {
    /// Every shape.
    pub const ALL: &[Self] = &[
        Self::Gabled,
        Self::Hipped,
        Self::HalfHipped,
        Self::Gambrel,
        Self::Mansard,
        Self::Pyramidal,
        Self::Skillion,
        Self::Flat,
    ];

    /// Its name in a scene, as in `half-hipped`.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Gabled => "gabled",
            Self::Hipped => "hipped",
            Self::HalfHipped => "half-hipped",
            Self::Gambrel => "gambrel",
            Self::Mansard => "mansard",
            Self::Pyramidal => "pyramidal",
            Self::Skillion => "skillion",
            Self::Flat => "flat",
        }
    }

    /// The slope in degrees that suits it; for gambrel and mansard, that of the steep part.
    pub fn pitch(self) -> f64 {
        match self {
            Self::Gabled | Self::Pyramidal => 35.0,
            Self::Hipped => 30.0,
            Self::HalfHipped => 42.0,
            Self::Gambrel => 62.0,
            Self::Mansard => 70.0,
            Self::Skillion => 12.0,
            Self::Flat => 0.0,
        }
    }

    /// Whether it ends its wings in gables.
    pub fn has_gables(self) -> bool {
        matches!(self, Self::Gabled | Self::HalfHipped | Self::Gambrel)
    }
}
