//! The materials of walls and roofs, from their colour and material tags, or else by a building's kind.
//!
//! A colour in hex is taken as it is. A colour by name is a mapper's word for what a builder would
//! use, so `red` is the red of tiles or of paint, not that of a screen.

use footprint::Tags;
use meshbuilder::{Color, Material, Pattern};

use super::density::Density;
use super::kind::Kind;
use super::site::Site;
use super::tags::{self, Spellings};
use crate::palette::{Detail, Palette, tinted};
use crate::style::Style;
use crate::warning::Note;

/// What something is built of.
#[derive(Clone, Copy)]
struct Substance {
    name: &'static str,
    pattern: Option<Pattern>,
    rgb: u32,
    roughness: f32,
}

const fn patterned(name: &'static str, pattern: Pattern, rgb: u32) -> Substance {
    Substance { name, pattern: Some(pattern), rgb, roughness: 0.9 }
}

const fn sheet(name: &'static str, rgb: u32, roughness: f32) -> Substance {
    Substance { name, pattern: Some(Pattern::SheetMetal), rgb, roughness }
}

const fn plain(name: &'static str, rgb: u32, roughness: f32) -> Substance {
    Substance { name, pattern: None, rgb, roughness }
}

const PLASTER: Substance = patterned("plaster", Pattern::Plaster, 0xe6d8bd);
const TILES: Substance = patterned("tiles", Pattern::Tiles, 0x9c5943);

/// Each with the words for it in OSM's and Overture's data.
const SUBSTANCES: [(Substance, &str); 22] = [
    (patterned("brick", Pattern::Brick, 0x9e5a44), "brick bricks clinker masonry"),
    (PLASTER, "plaster render stucco paint plastic"),
    (patterned("stone", Pattern::Stone, 0x9d968a), "stone granite rock basalt flint"),
    (patterned("sandstone", Pattern::Stone, 0xc9b28c), "sandstone limestone"),
    (patterned("marble", Pattern::Plaster, 0xe9e6df), "marble"),
    (patterned("clay", Pattern::Plaster, 0xb8926a), "clay adobe mud loam rammed_earth"),
    (patterned("planks", Pattern::Planks, 0xa88258), "wood timber timber_framing planks log logs bamboo"),
    (
        patterned("weatherboard", Pattern::Weatherboard, 0xdcdcd2),
        "weatherboard weatherboards clapboard siding vinyl vinyl_siding",
    ),
    (patterned("shingles", Pattern::Shingles, 0x8a7560), "shingles shingle wood_shingles wood_shingle shakes"),
    (TILES, "roof_tiles roof_tile tiles tile ceramic"),
    (patterned("slate", Pattern::Slate, 0x5b626c), "slate asphalt_shingle eternit asbestos fibre_cement"),
    (patterned("grass", Pattern::Grass, 0x738a4c), "grass plants green_roof sod"),
    (plain("concrete", 0x9c9a94, 0.9), "concrete reinforced_concrete cement cement_block concrete_block panel"),
    // Not the built-in glass: there is nothing in a town's block to be seen through it.
    (plain("glazing", 0x6d8a9b, 0.12), "glass mirror acrylic_glass solar_panel solar_panels"),
    (sheet("sheet-metal", 0x8d9398, 0.45), "metal metal_sheet metal_sheets sheet_metal standing_seam tin zinc lead"),
    (plain("metal", 0x8d9398, 0.45), "metal_plates steel aluminium aluminum iron"),
    (sheet("corrugated metal", 0x8d9398, 0.6), "corrugated_iron corrugated_iron_sheets corrugated_metal"),
    (sheet("copper", 0x6fa08c, 0.55), "copper bronze"),
    (plain("gold", 0xd4af37, 0.3), "gold"),
    (plain("felt", 0x48484a, 0.9), "tar_paper asphalt bitumen roofing_felt"),
    (plain("gravel", 0x9a968c, 0.9), "gravel"),
    (patterned("thatch", Pattern::Thatch, 0xa8905c), "thatch straw reed palm_leaves"),
];

/// The colours that mappers name most: as paint, and as tiles or sheet on a roof.
struct NamedColour {
    names: &'static str,
    wall: u32,
    roof: u32,
}

const NAMED_COLOURS: [NamedColour; 16] = [
    NamedColour { names: "white", wall: 0xf0ede4, roof: 0xdedcd6 },
    NamedColour { names: "black", wall: 0x37373a, roof: 0x333438 },
    NamedColour { names: "gray grey", wall: 0x9d9c98, roof: 0x74767a },
    NamedColour { names: "darkgray darkgrey dimgray dimgrey", wall: 0x66676a, roof: 0x4e5054 },
    NamedColour { names: "lightgray lightgrey silver", wall: 0xc9c8c3, roof: 0xb0b2b4 },
    NamedColour { names: "red", wall: 0xa8483a, roof: 0xa44e39 },
    NamedColour { names: "darkred maroon", wall: 0x7c352e, roof: 0x763a30 },
    NamedColour { names: "brown", wall: 0x86644a, roof: 0x6b4c3b },
    NamedColour { names: "orange", wall: 0xd9955a, roof: 0xc06f42 },
    NamedColour { names: "yellow", wall: 0xe6cd82, roof: 0xcbb062 },
    NamedColour { names: "beige", wall: 0xe2d5b8, roof: 0xc4b598 },
    NamedColour { names: "pink", wall: 0xe2b6ad, roof: 0xc99a90 },
    NamedColour { names: "green", wall: 0x7f9c78, roof: 0x55805f },
    NamedColour { names: "darkgreen", wall: 0x49634c, roof: 0x3a5642 },
    NamedColour { names: "blue", wall: 0x6f90b0, roof: 0x4b6688 },
    NamedColour { names: "darkblue navy", wall: 0x41567a, roof: 0x36445f },
];

/// Any other named colour moves this share of the way to grey, and keeps between two greys.
const GREYING: f32 = 0.35;
const DARKEST: f32 = 40.0;
const LIGHTEST: f32 = 236.0;

#[derive(Clone, Copy, PartialEq)]
pub enum Surface {
    Wall,
    PitchedRoof,
    FlatRoof,
}

struct Colour {
    color: Color,
    /// As the tag has it, if it is a name.
    name: Option<String>,
}

/// The material that some tags ask for; `None` if they say nothing that can be used.
pub fn tagged_material(tags: &Tags, surface: Surface, palette: &Palette, notes: &mut Vec<Note>) -> Option<Material> {
    let (colour_keys, material_keys) = match surface {
        Surface::Wall => (tags::WALL_COLOUR, tags::WALL_MATERIAL),
        Surface::PitchedRoof | Surface::FlatRoof => (tags::ROOF_COLOUR, tags::ROOF_MATERIAL),
    };
    let substance = read_substance(tags, material_keys, notes);
    let Some(colour) = read_colour(tags, colour_keys, surface, notes) else {
        return Some(in_own_colour(substance?, palette));
    };
    let substance = match (substance, surface) {
        (Some(substance), _) => substance,
        (None, _) if colour.name.is_none() => return Some(colour.color.into()),
        (None, Surface::Wall) => PLASTER,
        (None, Surface::PitchedRoof) => TILES,
        (None, Surface::FlatRoof) => plain("roof", 0, 0.9),
    };
    let name = format!("{}-{}", substance.name, colour.name.unwrap_or_else(|| colour.color.to_string()));
    Some(in_colour(substance, name, colour.color, palette.detail))
}

/// The style's material if that was chosen, and else one of the palette's that suits the building.
pub fn usual_material<'a>(surface: Surface, site: Site, style: &'a Style, palette: &'a Palette) -> &'a Material {
    let (own, usual) = match surface {
        Surface::Wall => (&style.exterior, &palette.walls),
        Surface::PitchedRoof => (&style.pitched_roof, &palette.pitched_roofs),
        Surface::FlatRoof => return &style.flat_roof,
    };
    if own != style.pick(usual) {
        return own;
    }
    style.pick(match (surface, site.kind) {
        (Surface::Wall, Kind::Shed | Kind::Barn) => &palette.farm_walls,
        (Surface::Wall, Kind::Hall | Kind::Store) => &palette.hall_walls,
        (Surface::Wall, Kind::Office) if site.density != Density::City => &palette.office_walls,
        (Surface::Wall, Kind::Church | Kind::Temple | Kind::Structure) => &palette.stone_walls,
        (Surface::PitchedRoof, Kind::Hall) => &palette.metal_roofs,
        (Surface::PitchedRoof, _) if site.density == Density::City => &palette.metal_roofs,
        _ => usual,
    })
}

/// Whether a material is one that a `glass` tag gave.
pub fn is_glass(material: &Material) -> bool {
    material.name().starts_with("glazing")
}

fn in_own_colour(substance: Substance, palette: &Palette) -> Material {
    match palette.built_in(substance.name) {
        Some(material) => material.clone(),
        None => in_colour(substance, substance.name.into(), Color::hex(substance.rgb), palette.detail),
    }
}

fn in_colour(substance: Substance, name: String, color: Color, detail: Detail) -> Material {
    match substance.pattern {
        Some(pattern) if detail > Detail::Solid => {
            detail.suited(tinted(pattern, name, color)).with_roughness(substance.roughness)
        }
        _ => Material::new(name, color).with_roughness(substance.roughness),
    }
}

/// Of several, as in `brick;wood`, the first.
fn read_substance(tags: &Tags, keys: Spellings, notes: &mut Vec<Note>) -> Option<Substance> {
    let tag = tags::find(tags, keys)?;
    let word = tag.value.split([';', ',']).next().unwrap_or_default().trim().to_lowercase().replace([' ', '-'], "_");
    let found = SUBSTANCES.iter().find(|(_, words)| words.split(' ').any(|known| known == word));
    if found.is_none() {
        notes.push(Note::UnusableTag { key: tag.key.into() });
    }
    found.map(|&(substance, _)| substance)
}

fn read_colour(tags: &Tags, keys: Spellings, surface: Surface, notes: &mut Vec<Note>) -> Option<Colour> {
    let tag = tags::find(tags, keys)?;
    let Ok(Some(rgb)) = tags.color(tag.key) else {
        notes.push(Note::UnusableTag { key: tag.key.into() });
        return None;
    };
    let word = tag.value.split(';').next().unwrap_or_default().to_lowercase().replace(['_', '-', ' '], "");
    // Hex may lack its `#`.
    let is_name =
        word.bytes().all(|byte| byte.is_ascii_alphabetic()) && !word.bytes().all(|byte| byte.is_ascii_hexdigit());
    if !is_name {
        return Some(Colour { color: Color(rgb), name: None });
    }
    let color = match NAMED_COLOURS.iter().find(|colour| colour.names.split(' ').any(|name| name == word)) {
        Some(colour) if surface == Surface::Wall => Color::hex(colour.wall),
        Some(colour) => Color::hex(colour.roof),
        None => muted(rgb),
    };
    Some(Colour { color, name: Some(word) })
}

fn muted(rgb: [u8; 3]) -> Color {
    let channels = rgb.map(f32::from);
    let grey = channels.iter().sum::<f32>() / 3.0;
    Color(channels.map(|channel| (channel + (grey - channel) * GREYING).clamp(DARKEST, LIGHTEST) as u8))
}
