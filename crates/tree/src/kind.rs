//! The kinds of tree, and what can be known of each without building it.

/// A way of growing.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Kind {
    /// A round crown of several lobes on forking limbs, as of an oak or a lime.
    #[default]
    Broadleaf,
    /// Tiers of drooping boughs, as of a spruce.
    Conifer,
    /// A tall, narrow column of leaves.
    Poplar,
    /// Arched fronds on a bent trunk.
    Palm,
    /// A mound of leaves down to the ground.
    Bush,
}

/// The meshes that a kind has for each width and colouring.
pub const VARIANTS: usize = 4;

/// The measures and colours of a kind. Lengths but the first are in heights of the tree.
pub struct Habit {
    /// In metres. Meshes are built at this height.
    pub height: f64,
    pub width: f64,
    /// At the ground.
    pub trunk_radius: f64,
    /// How far the trunk goes on under the ground.
    pub root_depth: f64,
    pub triangles: usize,
    /// One for each variant.
    pub greens: [u32; VARIANTS],
    pub bark: u32,
}

const BROADLEAF: Habit = Habit {
    height: 10.0,
    width: 0.86,
    trunk_radius: 0.036,
    root_depth: 0.06,
    triangles: 498,
    greens: [0x6f9445, 0x5e8744, 0x819c48, 0x668a3a],
    bark: 0x87745f,
};
const CONIFER: Habit = Habit {
    height: 12.0,
    width: 0.48,
    trunk_radius: 0.02,
    root_depth: 0.05,
    triangles: 450,
    greens: [0x58814f, 0x507b58, 0x65894c, 0x4e7549],
    bark: 0x80654f,
};
const POPLAR: Habit = Habit {
    height: 16.0,
    width: 0.28,
    trunk_radius: 0.019,
    root_depth: 0.04,
    triangles: 450,
    greens: [0x7c9c4a, 0x6f9549, 0x88a24d, 0x729142],
    bark: 0x857b6b,
};
const PALM: Habit = Habit {
    height: 9.0,
    width: 0.76,
    trunk_radius: 0.03,
    root_depth: 0.06,
    triangles: 476,
    greens: [0x6c9440, 0x5f8b43, 0x7b9b42, 0x668c3b],
    bark: 0x9c8970,
};
const BUSH: Habit = Habit {
    height: 1.5,
    width: 1.4,
    trunk_radius: 0.035,
    root_depth: 0.3,
    triangles: 318,
    greens: [0x628a43, 0x547d45, 0x779647, 0x5c813a],
    bark: 0x87745f,
};

impl Kind {
    /// Every kind.
    pub const ALL: &[Self] = &[Self::Broadleaf, Self::Conifer, Self::Poplar, Self::Palm, Self::Bush];

    /// Its word in a scene.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Broadleaf => "broadleaf",
            Self::Conifer => "conifer",
            Self::Poplar => "poplar",
            Self::Palm => "palm",
            Self::Bush => "bush",
        }
    }

    /// Its usual height in metres.
    pub fn height(self) -> f64 {
        self.habit().height
    }

    pub(crate) fn habit(self) -> &'static Habit {
        match self {
            Self::Broadleaf => &BROADLEAF,
            Self::Conifer => &CONIFER,
            Self::Poplar => &POPLAR,
            Self::Palm => &PALM,
            Self::Bush => &BUSH,
        }
    }
}
