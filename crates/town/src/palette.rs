//! How closely a town is built, and the materials that suit that.

use meshbuilder::{Color, Material, Pattern};

/// How much of each building is built.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Detail {
    /// A closed block and its roof, in plain colours.
    #[default]
    Solid,
    /// The same with patterns, painted windows and doors, parapets and chimneys.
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
const FARM_WALLS: [(Pattern, u32); 5] = [
    (Pattern::Planks, 0x86694a),
    (Pattern::Planks, 0x7c5040),
    (Pattern::Plaster, 0xcfc9bd),
    (Pattern::Planks, 0x7b7265),
    (Pattern::Stone, 0xb0a590),
];
const HALL_WALLS: [(Pattern, u32); 4] = [
    (Pattern::SheetMetal, 0xc9cbc8),
    (Pattern::SheetMetal, 0x98a4ab),
    (Pattern::SheetMetal, 0xd6cfba),
    (Pattern::Brick, 0x9e5a44),
];
const OFFICE_WALLS: [(Pattern, u32); 4] = [
    (Pattern::Plaster, 0xcfc9bd),
    (Pattern::Plaster, 0xa9a9a4),
    (Pattern::Brick, 0x9e5a44),
    (Pattern::Plaster, 0xe2dccb),
];
const STONE_WALLS: [(Pattern, u32); 3] =
    [(Pattern::Stone, 0xc9b999), (Pattern::Plaster, 0xeee8da), (Pattern::Stone, 0xb0a590)];
const METAL_ROOFS: [(Pattern, u32); 5] = [
    (Pattern::SheetMetal, 0x55595f),
    (Pattern::SheetMetal, 0x7b858c),
    (Pattern::SheetMetal, 0x85503f),
    (Pattern::SheetMetal, 0x464a4f),
    (Pattern::SheetMetal, 0x688578),
];
/// The colour in which a pattern is drawn to be tinted. One picture then serves all colours.
const UNTINTED: u8 = 0xe8;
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
    pub(crate) farm_walls: Vec<Material>,
    pub(crate) hall_walls: Vec<Material>,
    pub(crate) office_walls: Vec<Material>,
    pub(crate) stone_walls: Vec<Material>,
    pub(crate) pitched_roofs: Vec<Material>,
    pub(crate) metal_roofs: Vec<Material>,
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
            farm_walls: numbered("farm-wall", &FARM_WALLS, detail),
            hall_walls: numbered("hall-wall", &HALL_WALLS, detail),
            office_walls: numbered("office-wall", &OFFICE_WALLS, detail),
            stone_walls: numbered("stone-wall", &STONE_WALLS, detail),
            metal_roofs: numbered("metal-roof", &METAL_ROOFS, detail),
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

/// A pattern in a colour, without a picture of its own.
pub(crate) fn tinted(pattern: Pattern, name: String, color: Color) -> Material {
    let tint = color.0.map(|channel| (f32::from(channel) * 255.0 / f32::from(UNTINTED)).round() as u8);
    pattern.material(name, Color([UNTINTED; 3])).with_color(Color(tint))
}

/// Materials named `wall-0`, `wall-1` and so on.
fn numbered(prefix: &str, looks: &[(Pattern, u32)], detail: Detail) -> Vec<Material> {
    let mut materials = Vec::with_capacity(looks.len());
    for (index, &(pattern, rgb)) in looks.iter().enumerate() {
        let name = format!("{prefix}-{index}");
        // Plain solids are for the distance, where a pattern would not show.
        materials.push(match detail {
            Detail::Solid => Material::new(name, Color::hex(rgb)),
            // A tint would redden the mortar too.
            _ if pattern == Pattern::Brick => detail.suited(pattern.material(name, Color::hex(rgb))),
            _ => detail.suited(tinted(pattern, name, Color::hex(rgb))),
        });
    }
    materials
}
