//! The kinds of piece, and their measures.

use glam::{DVec2, DVec3, dvec2};

use super::error::PieceError;

/// A sheet or a solid, in metres about its own origin. A corner is x east, y north and z up.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Form {
    /// A sheet of three corners.
    #[non_exhaustive]
    Triangle {
        /// Counter-clockwise, seen from its front.
        corners: [DVec3; 3],
        /// Whether it has a back too.
        double_sided: bool,
    },
    /// A flat sheet of four corners. It may be concave.
    #[non_exhaustive]
    Quad {
        /// Counter-clockwise, seen from its front.
        corners: [DVec3; 4],
        /// Whether it has a back too.
        double_sided: bool,
    },
    /// A box with the middle of its bottom on the origin.
    #[non_exhaustive]
    Cuboid {
        /// From west to east.
        width: f64,
        /// From south to north.
        length: f64,
        /// Upward.
        height: f64,
    },
    /// An outline on the plan, drawn up to a height.
    #[non_exhaustive]
    Prism {
        /// In either winding.
        outline: Vec<DVec2>,
        /// Upward.
        height: f64,
    },
    /// A closed profile, turned about the upright through the origin.
    #[non_exhaustive]
    Lathe {
        /// Radius and height, in either winding. Points may lie on the axis.
        profile: Vec<DVec2>,
        /// Faces round the axis.
        sides: u32,
        /// Whether it is shaded as if it were round.
        smooth: bool,
    },
    /// A rectangle swept along a path, and mitred at its corners.
    #[non_exhaustive]
    Beam {
        /// Its middle line. If that ends where it starts, the ends are mitred too.
        path: Vec<DVec3>,
        /// Level, across its first stretch. If that is upright, across the plane of its first bend.
        width: f64,
        /// Across that, and across the path.
        height: f64,
    },
}

impl Form {
    /// The most points in an outline, profile or path.
    pub const MAX_POINTS: usize = 1000;
    /// The most sides of a lathe.
    pub const MAX_SIDES: u32 = 1024;
    /// The sides that a cylinder or lathe starts with.
    pub const DEFAULT_SIDES: u32 = 16;
    /// The fewest sides that are taken for a circle, and not for a polygon that is meant to show.
    pub const FEWEST_SMOOTH_SIDES: u32 = 9;

    /// A [`Self::Triangle`] with a front only.
    pub fn triangle(corners: [DVec3; 3]) -> Self {
        Self::Triangle { corners, double_sided: false }
    }

    /// A [`Self::Quad`] with a front only.
    pub fn quad(corners: [DVec3; 4]) -> Self {
        Self::Quad { corners, double_sided: false }
    }

    /// A [`Self::Cuboid`].
    pub fn cuboid(width: f64, length: f64, height: f64) -> Self {
        Self::Cuboid { width, length, height }
    }

    /// A [`Self::Prism`].
    pub fn prism(outline: Vec<DVec2>, height: f64) -> Self {
        Self::Prism { outline, height }
    }

    /// The [`Self::Lathe`] of a rectangle, which stands on the origin.
    pub fn cylinder(radius: f64, height: f64) -> Self {
        Self::lathe(vec![DVec2::ZERO, dvec2(radius, 0.0), dvec2(radius, height), dvec2(0.0, height)])
    }

    /// A smooth [`Self::Lathe`].
    pub fn lathe(profile: Vec<DVec2>) -> Self {
        Self::Lathe { profile, sides: Self::DEFAULT_SIDES, smooth: true }
    }

    /// A [`Self::Beam`].
    pub fn beam(path: Vec<DVec3>, width: f64, height: f64) -> Self {
        Self::Beam { path, width, height }
    }

    /// Gives a triangle or quad a back. A solid needs none.
    #[must_use]
    pub fn double_sided(mut self) -> Self {
        if let Self::Triangle { double_sided, .. } | Self::Quad { double_sided, .. } = &mut self {
            *double_sided = true;
        }
        self
    }

    /// Sets the sides of a cylinder or lathe, and makes it smooth from [`Self::FEWEST_SMOOTH_SIDES`] on.
    #[must_use]
    pub fn with_sides(mut self, count: u32) -> Self {
        if let Self::Lathe { sides, .. } = &mut self {
            *sides = count;
        }
        self.with_smooth(count >= Self::FEWEST_SMOOTH_SIDES)
    }

    /// Sets whether a cylinder or lathe is shaded as if it were round.
    #[must_use]
    pub fn with_smooth(mut self, is_smooth: bool) -> Self {
        if let Self::Lathe { smooth, .. } = &mut self {
            *smooth = is_smooth;
        }
        self
    }

    /// What messages call it.
    pub fn name(&self) -> &'static str {
        match self {
            Self::Triangle { .. } => "triangle",
            Self::Quad { .. } => "quad",
            Self::Cuboid { .. } => "box",
            Self::Prism { .. } => "prism",
            Self::Lathe { .. } => "lathe",
            Self::Beam { .. } => "beam",
        }
    }

    /// Whether it encloses a volume.
    pub fn is_solid(&self) -> bool {
        !matches!(self, Self::Triangle { .. } | Self::Quad { .. })
    }

    /// Exact, unless points are repeated or a beam is closed.
    pub(super) fn most_triangles(&self) -> u64 {
        match self {
            Self::Triangle { double_sided, .. } => 1 + u64::from(*double_sided),
            Self::Quad { double_sided, .. } => 2 + 2 * u64::from(*double_sided),
            Self::Cuboid { .. } => 12,
            Self::Prism { outline, .. } => (4 * outline.len() as u64).saturating_sub(4),
            Self::Lathe { profile, sides, .. } => {
                let off_axis = profile.iter().filter(|point| point.x != 0.0).count() as u64;
                (2 * off_axis).saturating_mul(u64::from(*sides))
            }
            Self::Beam { path, .. } => (8 * path.len() as u64).saturating_sub(4),
        }
    }

    /// Numbers that no other form has, nor starts with: its kind, how many points it has, and each measure.
    pub(super) fn numbers(&self) -> Vec<f64> {
        let flat = |points: &[DVec2]| points.iter().flat_map(DVec2::to_array).collect::<Vec<_>>();
        let spatial = |points: &[DVec3]| points.iter().flat_map(DVec3::to_array).collect::<Vec<_>>();
        let (head, points) = match self {
            Self::Triangle { corners, double_sided } => (vec![0.0, f64::from(*double_sided)], spatial(corners)),
            Self::Quad { corners, double_sided } => (vec![1.0, f64::from(*double_sided)], spatial(corners)),
            Self::Cuboid { width, length, height } => (vec![2.0, *width, *length, *height], vec![]),
            Self::Prism { outline, height } => (vec![3.0, *height], flat(outline)),
            Self::Lathe { profile, sides, smooth } => (vec![4.0, f64::from(*sides), f64::from(*smooth)], flat(profile)),
            Self::Beam { path, width, height } => (vec![5.0, *width, *height], spatial(path)),
        };
        [head, vec![points.len() as f64], points].concat()
    }

    /// Checks its sizes and counts.
    pub(super) fn check(&self) -> Result<(), PieceError> {
        match self {
            Self::Triangle { .. } | Self::Quad { .. } => Ok(()),
            Self::Cuboid { width, length, height } => {
                check_sizes([("width", *width), ("length", *length), ("height", *height)])
            }
            Self::Prism { outline, height } => {
                check_count("points", outline.len(), [3, Self::MAX_POINTS])?;
                check_sizes([("height", *height)])
            }
            Self::Lathe { profile, sides, .. } => {
                check_count("points", profile.len(), [3, Self::MAX_POINTS])?;
                check_count("sides", *sides as usize, [3, Self::MAX_SIDES as usize])
            }
            Self::Beam { path, width, height } => {
                check_count("points", path.len(), [2, Self::MAX_POINTS])?;
                check_sizes([("width", *width), ("height", *height)])
            }
        }
    }
}

fn check_sizes<const N: usize>(sizes: [(&'static str, f64); N]) -> Result<(), PieceError> {
    match sizes.into_iter().find(|&(_, size)| size <= 0.0) {
        Some((measure, _)) => Err(PieceError::NoSize { measure }),
        None => Ok(()),
    }
}

fn check_count(things: &'static str, count: usize, [least, most]: [usize; 2]) -> Result<(), PieceError> {
    if (least..=most).contains(&count) { Ok(()) } else { Err(PieceError::Count { things, count, least, most }) }
}
