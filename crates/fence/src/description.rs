//! The plain description of a fence.

use glam::DVec2;
use meshbuilder::{Color, Material};

/// A fence. Make one with [`Fence::along`] or [`Fence::straight`], then set its fields.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Fence {
    /// The corners. Each gets a post. Crosspieces hang on the left, seen along the path.
    pub path: Vec<Point>,
    /// Whether the last corner is joined to the first. Default false.
    pub closed: bool,
    /// Whether the path curves through its corners. Default false.
    pub smooth: bool,
    /// Each run is divided evenly into sections near this many metres. Default 2.
    pub spacing: f64,
    /// Stretches without a fence, as where a road passes: from and to, in metres along its [line](Self::line).
    /// Each has a post on both sides. One that has a gate in it is not opened. Default none.
    pub openings: Vec<[f64; 2]>,
    /// The posts.
    pub post: Post,
    /// The rails or wires of each section. Default two rails.
    pub crosspieces: Vec<Crosspiece>,
    /// Upright planks on the crosspieces. Default none.
    pub pickets: Option<Pickets>,
    /// From 0 (new) to 1 (a ruin): posts lean, and pieces hang loose or are gone. Default 0.
    pub decay: f64,
    /// Picks one of the fences that the variations allow. Default 0.
    pub seed: u64,
    /// The material of all that has none of its own. Default weathered wood.
    pub material: Material,
    /// Whether each gate is one of the [gates](crate::Meshes::gates), and not in the rails. Default false.
    pub hinged: bool,
}

/// A corner of a fence, and the run from it to the next.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Point {
    /// Where it is, in metres.
    pub at: DVec2,
    /// The gates in its run, in any order.
    pub gates: Vec<Gate>,
}

impl From<DVec2> for Point {
    fn from(at: DVec2) -> Self {
        Self { at, gates: vec![] }
    }
}

impl From<(f64, f64)> for Point {
    fn from(at: (f64, f64)) -> Self {
        DVec2::from(at).into()
    }
}

/// A leaf between two posts, hinged on the first.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Gate {
    /// Metres along the run to the centre of its first post.
    pub left: f64,
    /// Metres between the centres of its posts.
    pub width: f64,
    /// Degrees that it stands open, to the left if positive. Default 0.
    pub swing: f64,
    /// Whether it is in the middle of its run, whatever `left` says. Default false.
    pub is_centred: bool,
}

impl Gate {
    /// A shut gate.
    pub fn new(left: f64, width: f64) -> Self {
        Self { left, width, swing: 0.0, is_centred: false }
    }

    /// A shut gate in the middle of its run.
    pub fn centred(width: f64) -> Self {
        Self { is_centred: true, ..Self::new(0.0, width) }
    }

    /// Sets [`Self::swing`].
    #[must_use]
    pub fn with_swing(self, swing: f64) -> Self {
        Self { swing, ..self }
    }
}

/// The cross-section of a post.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum PostShape {
    /// 12 triangles.
    #[default]
    Square,
    /// Ten smoothly shaded sides: 36 triangles.
    Round,
}

/// The posts of a fence. They continue below the ground as far as it takes to show no gap.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Post {
    /// Metres above the ground. Default 1.2.
    pub height: f64,
    /// Metres across. Default 0.12.
    pub width: f64,
    /// Each post is up to this many metres taller or shorter. Default 0.
    pub height_variation: f64,
    /// Each post leans up to this many degrees about each level axis. Default 0.
    pub tilt: f64,
    /// Default square.
    pub shape: PostShape,
    /// Whether each wears a pointed cap. Default false.
    pub cap: bool,
}

impl Default for Post {
    fn default() -> Self {
        Self { height: 1.2, width: 0.12, height_variation: 0.0, tilt: 0.0, shape: PostShape::Square, cap: false }
    }
}

/// A rail or wire, repeated in each section.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Crosspiece {
    /// Metres from the ground to its middle.
    pub at: f64,
    /// Metres from its lower to its upper edge. Default 0.1.
    pub height: f64,
    /// Metres that it stands out from the posts. Default 0.04.
    pub width: f64,
    /// Each end is up to this many metres higher or lower, but stays on its post. Default 0.
    pub variation: f64,
    /// Default none: the fence's.
    pub material: Option<Material>,
}

impl Crosspiece {
    /// A rail whose middle is `at` metres above the ground.
    pub fn rail(at: f64) -> Self {
        Self { at, height: 0.1, width: 0.04, variation: 0.0, material: None }
    }

    /// A steel wire `at` metres above the ground, 1 cm thick so that it shows from a distance.
    pub fn wire(at: f64) -> Self {
        let steel = Material::new("wire", Color::hex(0x6f7478)).with_roughness(0.4);
        Self { height: 0.01, width: 0.01, material: Some(steel), ..Self::rail(at) }
    }
}

/// Upright planks, spread evenly over each section.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Pickets {
    /// Metres from the ground to the top. Default 1.1.
    pub height: f64,
    /// Metres across. Default 0.08.
    pub width: f64,
    /// About this many metres between two. Default 0.06.
    pub gap: f64,
    /// Whether the top is a point. Default true.
    pub pointed: bool,
}

impl Default for Pickets {
    fn default() -> Self {
        Self { height: 1.1, width: 0.08, gap: 0.06, pointed: true }
    }
}

/// A ready-made set of crosspieces and pickets.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Style {
    /// Two rails.
    #[default]
    Rail,
    /// Narrow, pointed planks with gaps.
    Picket,
    /// Wide, flat-topped planks, close together.
    Board,
    /// Four wires.
    Wire,
}

impl Fence {
    /// The most triangles that one fence may have: about 1.5 GB of them.
    pub const MAX_TRIANGLES: u64 = 20_000_000;

    /// A post-and-rail fence through some corners.
    pub fn along(path: impl IntoIterator<Item = impl Into<Point>>) -> Self {
        let fence = Self {
            path: path.into_iter().map(Into::into).collect(),
            closed: false,
            smooth: false,
            spacing: 2.0,
            openings: vec![],
            post: Post::default(),
            crosspieces: vec![],
            pickets: None,
            decay: 0.0,
            seed: 0,
            material: Material::new("wood", Color::hex(0x8f7355)),
            hinged: false,
        };
        fence.with_style(Style::Rail)
    }

    /// A post-and-rail fence that runs east from the origin.
    pub fn straight(sections: u32, spacing: f64) -> Self {
        Self { spacing, ..Self::along([(0.0, 0.0), (f64::from(sections) * spacing, 0.0)]) }
    }

    /// Replaces the crosspieces and pickets, in proportion to the posts' present height.
    #[must_use]
    pub fn with_style(self, style: Style) -> Self {
        let height = self.post.height;
        let pieces_at = |shares: &[f64], piece: fn(f64) -> Crosspiece| -> Vec<Crosspiece> {
            shares.iter().map(|share| piece(share * height)).collect()
        };
        let crosspieces = match style {
            Style::Rail => pieces_at(&[0.38, 0.8], Crosspiece::rail),
            Style::Picket => pieces_at(&[0.24, 0.68], Crosspiece::rail),
            Style::Board => pieces_at(&[0.22, 0.78], Crosspiece::rail),
            Style::Wire => pieces_at(&[0.24, 0.46, 0.68, 0.9], Crosspiece::wire),
        };
        let pickets = match style {
            Style::Rail | Style::Wire => None,
            Style::Picket => Some(Pickets { height: 0.92 * height, ..Pickets::default() }),
            Style::Board => Some(Pickets { height: 0.96 * height, width: 0.15, gap: 0.008, pointed: false }),
        };
        Self { crosspieces, pickets, ..self }
    }
}
