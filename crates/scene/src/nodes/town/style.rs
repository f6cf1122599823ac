//! What a town's node says about a building, with one throw of the dice.

use house::{Floors, Joinery, Roof, Windows};
use meshbuilder::{Color, Material, Pattern};

use super::Detail;
use crate::diagnostic::Diagnostic;
use crate::nodes::house::{fittings, roof, rooms::Rooms, walls};
use crate::schema::{Reader, stir};

/// Enough that neighbours seldom match, and a multiple of no palette's length.
const STYLES: u64 = 61;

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
const ROOFS: [(Pattern, u32); 5] = [
    (Pattern::Tiles, 0x9c5943),
    (Pattern::Slate, 0x5b626c),
    (Pattern::Tiles, 0x84503f),
    (Pattern::Tiles, 0xab6a4c),
    (Pattern::Slate, 0x6f706c),
];

#[derive(PartialEq)]
pub struct Style {
    pub height: Option<f64>,
    pub storey_height: f64,
    pub ply: f64,
    /// From 0 to 1, for what is left to vary.
    pub luck: f64,
    pub exterior: Material,
    pub interior: Material,
    /// The `roof` node, if there is one.
    pub roof: Option<Roof>,
    /// Whether that sets `overhang`, which otherwise depends on the shape that the data gives.
    pub sets_overhang: bool,
    /// The top of pitched roofs and of flat ones, and their edges.
    pub covering: [Material; 2],
    pub trim: Option<Material>,
    /// At least one.
    pub windows: Vec<Windows>,
    pub floors: Floors,
    pub joinery: Option<Joinery>,
    pub rooms: Option<Rooms>,
}

pub fn all(town: Reader, detail: Detail) -> Result<Vec<Style>, Diagnostic> {
    // Plain solids are for the distance, where a pattern would not show.
    let palette = |name: &str, entries: &[(Pattern, u32)]| -> Vec<Material> {
        let material = |(index, &(pattern, rgb)): (usize, &(Pattern, u32))| match detail {
            Detail::Solid => Material::new(format!("{name}-{index}"), Color::hex(rgb)),
            _ => pattern.material(format!("{name}-{index}"), Color::hex(rgb)),
        };
        entries.iter().enumerate().map(material).collect()
    };
    let (exteriors, coverings) = (palette("wall", &WALLS), palette("roof", &ROOFS));
    let decks = [0x8a8985, 0x74767a, 0x9c9a94].map(|rgb| Material::from(Color::hex(rgb)));
    let style = |index: u64| {
        let reader = Reader { key: stir(town.key, &index.to_le_bytes()), ..town };
        let (node, pick) =
            (reader.child("roof"), |materials: &[Material]| materials[index as usize % materials.len()].clone());
        let own = |field: &str| node.and_then(|node| node.optional_material(field));
        let mut windows: Vec<_> = reader.children("windows").map(walls::windows).collect();
        windows.extend(windows.is_empty().then(|| Windows::every(2.7 + 0.8 * reader.roll("bays"))));
        Ok(Style {
            height: reader.optional_number("height"),
            storey_height: reader.number("storey-height"),
            ply: reader.number("ply"),
            luck: reader.roll("luck"),
            exterior: reader.optional_material("exterior").unwrap_or_else(|| pick(&exteriors)),
            interior: reader.context.material("whitewash"),
            roof: node.map(roof::read_form).transpose()?,
            sets_overhang: node.is_some_and(|node| {
                ["overhang", "overhang-side", "overhang-front"].iter().any(|field| node.has(field))
            }),
            covering: [pick(&coverings), pick(&decks)].map(|usual| own("material").unwrap_or(usual)),
            trim: own("trim").or_else(|| (detail > Detail::Solid).then(|| reader.context.material("paint"))),
            windows,
            floors: if detail == Detail::Hollow {
                reader.child_or_default("floors", fittings::floors)
            } else {
                Floors::default()
            },
            joinery: fittings::joinery(reader),
            rooms: reader.child("rooms").map(Rooms::read),
        })
    };
    (0..STYLES).map(style).collect()
}
