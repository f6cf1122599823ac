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
    /// A round spire. On walls of fewer than six corners it passes through them all.
    Cone,
    /// A quarter circle from every wall up to one point.
    Dome,
    /// A pointed bulb on a low pyramid.
    Onion,
    /// A barrel along each wing, with a gable at its end.
    Round,
    /// Gabled, with the ridge a third of the way back, and so a taller front wall.
    Saltbox,
    /// A gable at each party wall and hips elsewhere, as on one of a pair. Alone, it has one gable.
    SideHipped,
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
        Self::Cone,
        Self::Dome,
        Self::Onion,
        Self::Round,
        Self::Saltbox,
        Self::SideHipped,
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
            Self::Cone => "cone",
            Self::Dome => "dome",
            Self::Onion => "onion",
            Self::Round => "round",
            Self::Saltbox => "saltbox",
            Self::SideHipped => "side-hipped",
        }
    }

    /// The slope in degrees that suits it; for gambrel and mansard, that of the steep part. For a
    /// dome, onion or round roof it is that of the line from the top of the wall to the top of the roof.
    pub fn pitch(self) -> f64 {
        match self {
            Self::Gabled | Self::Pyramidal | Self::Saltbox | Self::SideHipped => 35.0,
            Self::Dome | Self::Round => 45.0,
            Self::Cone => 55.0,
            Self::Onion => 68.0,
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
        matches!(self, Self::Gabled | Self::HalfHipped | Self::Gambrel | Self::Round | Self::Saltbox | Self::SideHipped)
    }

    /// What it amounts to if none of its walls becomes a gable.
    pub(crate) fn without_gables(self) -> Self {
        match self {
            Self::Gabled | Self::HalfHipped | Self::Saltbox | Self::SideHipped => Self::Hipped,
            Self::Gambrel => Self::Mansard,
            other => other,
        }
    }
}
