//! How closely a town is built, and the materials that suit that.

use meshbuilder::{Color, Material, Pattern};

/// How much of each building is built.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Detail {
    /// A closed block and its roof, in plain colours.
    #[default]
    Solid,
    /// The same with patterns, painted windows and a door.
    Facade,
    /// Real walls, openings and floors. A building that is too narrow or low for them becomes a facade.
    Hollow,
}

impl Detail {
    /// A material as it suits this detail: only hollow buildings are seen from near enough for its maps.
    pub fn suited(self, material: Material) -> Material {
        if self == Self::Hollow { material } else { material.without_maps() }
    }
}

const WALLS: [(Pattern, u32); 9] = [
    (Pattern::Plaster, 0xe6d8bd),
    (Pattern::Plaster, 0xeee8da),
    (Pattern::Plaster, 0xdcc08e),
    (Pattern::Plaster, 0xd3b4a0),
    (Pattern::Plaster, 0xb9c2ba),
    (Pattern::Plaster, 0xcfc9bd),
    (Pattern::Brick, 0x9e5a44),
    (Pattern::Plaster, 0xe8d5a8),
    (Pattern::Brick, 0xb9926c),
];
const PITCHED_ROOFS: [(Pattern, u32); 5] = [
    (Pattern::Tiles, 0x9c5943),
    (Pattern::Slate, 0x5b626c),
    (Pattern::Tiles, 0x84503f),
    (Pattern::Tiles, 0xab6a4c),
    (Pattern::Slate, 0x6f706c),
];
const FLAT_ROOFS: [u32; 3] = [0x8a8985, 0x74767a, 0x9c9a94];
const HEDGE: u32 = 0x4d6b3a;
/// The built-in materials that tags can ask for. The first has no pattern.
const TAGGED: [&str; 11] = [
    "concrete",
    "brick",
    "plaster",
    "stone",
    "planks",
    "tiles",
    "slate",
    "thatch",
    "shingles",
    "sheet-metal",
    "weatherboard",
];

/// The materials of a town, for all that its data gives no colour.
#[derive(Clone, Debug, PartialEq)]
pub struct Palette {
    pub(crate) detail: Detail,
    pub(crate) walls: Vec<Material>,
    pub(crate) pitched_roofs: Vec<Material>,
    pub(crate) flat_roofs: Vec<Material>,
    pub(crate) interior: Material,
    /// Fascias and soffits; none if they match their roof.
    pub(crate) trim: Option<Material>,
    pub(crate) fence: Material,
    pub(crate) boundary_wall: Material,
    pub(crate) hedge: Material,
    /// Those of [`TAGGED`] that suit the detail.
    tagged: Vec<(&'static str, Material)>,
}

impl Palette {
    /// A mix of pale colours, and the [built-in](Material::built_in) materials.
    pub fn new(detail: Detail) -> Self {
        Self::with_materials(detail, |name| Material::built_in(name).unwrap_or_default())
    }

    /// The same, with what `named` gives in place of each built-in material.
    pub fn with_materials(detail: Detail, named: impl Fn(&str) -> Material) -> Self {
        let named = |name: &str| detail.suited(named(name));
        let is_solid = detail == Detail::Solid;
        let tagged = if is_solid { &TAGGED[..1] } else { &TAGGED[..] };
        Self {
            detail,
            walls: numbered("wall", &WALLS, detail),
            pitched_roofs: numbered("roof", &PITCHED_ROOFS, detail),
            flat_roofs: FLAT_ROOFS.iter().map(|&rgb| Color::hex(rgb).into()).collect(),
            interior: named("whitewash"),
            trim: if is_solid { None } else { Some(named("paint")) },
            fence: named("wood"),
            boundary_wall: named(if is_solid { "concrete" } else { "stone" }),
            hedge: Material::new("hedge", Color::hex(HEDGE)),
            tagged: tagged.iter().map(|&name| (name, named(name))).collect(),
        }
    }

    /// A built-in material, as this palette has it.
    pub(crate) fn built_in(&self, name: &str) -> Option<&Material> {
        self.tagged.iter().find(|(known, _)| *known == name).map(|(_, material)| material)
    }
}

/// Materials named `wall-0`, `wall-1` and so on.
fn numbered(prefix: &str, looks: &[(Pattern, u32)], detail: Detail) -> Vec<Material> {
    let mut materials = Vec::with_capacity(looks.len());
    for (index, &(pattern, rgb)) in looks.iter().enumerate() {
        let name = format!("{prefix}-{index}");
        // Plain solids are for the distance, where a pattern would not show.
        materials.push(match detail {
            Detail::Solid => Material::new(name, Color::hex(rgb)),
            Detail::Facade | Detail::Hollow => detail.suited(pattern.material(name, Color::hex(rgb))),
        });
    }
    materials
}
