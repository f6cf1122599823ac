//! What holds for a building where its data says nothing.

use house::{Floors, Joinery, Roof, Windows};
use meshbuilder::Material;

use crate::dice::Dice;
use crate::error::{Error, check_at_least};
use crate::palette::Palette;
use crate::rooms::Rooms;

/// Metres from one window to the next: the least, and how much more the dice can add.
const NARROWEST_BAY: f64 = 2.7;
const BAY_VARIATION: f64 = 0.8;

/// What holds for a building where its data says nothing. A town has many, so that neighbours differ.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Style {
    /// The dice that it was made with, for whatever else should vary from style to style.
    pub dice: Dice,
    /// Of the walls, in metres. Default none: by the building's kind and size.
    pub height: Option<f64>,
    /// Metres that one of `building:levels` stands for. Default 3.
    pub storey_height: f64,
    /// The thickness of hollow walls, in metres inward from the outline. Default 0.3.
    pub ply: f64,
    /// The outer faces of the walls. Left as it is, it gives way to what suits a barn, a hall and so on.
    pub exterior: Material,
    /// The inner faces of hollow walls.
    pub interior: Material,
    /// All of the roof but its materials. Default none: by the building's kind and size.
    pub roof: Option<Roof>,
    /// Whether that roof's overhang also holds where the data gives another shape. Default false.
    pub keeps_overhang: bool,
    /// The top of a roof that slopes. Likewise.
    pub pitched_roof: Material,
    /// The top of a flat roof.
    pub flat_roof: Material,
    /// Fascia, soffit and parapet; with none they match the top.
    pub trim: Option<Material>,
    /// At least one pattern. A facade takes only the first; left as it is, that gives way to the windows of
    /// the building's kind.
    pub windows: Vec<Windows>,
    /// Of hollow buildings.
    pub floors: Floors,
    /// Of hollow buildings. Default none.
    pub joinery: Option<Joinery>,
    /// Of hollow buildings. Default none.
    pub rooms: Option<Rooms>,
    /// From 0 to 1: how tall a building of unknown height is among its kind, and what roof it gets.
    pub(crate) luck: f64,
    number: usize,
    /// The pattern that it started with.
    usual_windows: Windows,
}

impl Style {
    /// A town's style of that number.
    pub(crate) fn new(number: usize, palette: &Palette, town_dice: Dice) -> Self {
        let dice = town_dice.numbered(number as u64);
        let pick = |materials: &[Material]| materials[number % materials.len()].clone();
        let usual_windows = Windows::every(NARROWEST_BAY + BAY_VARIATION * dice.roll("bays"));
        Self {
            dice,
            height: None,
            storey_height: 3.0,
            ply: 0.3,
            exterior: pick(&palette.walls),
            interior: palette.interior.clone(),
            roof: None,
            keeps_overhang: false,
            pitched_roof: pick(&palette.pitched_roofs),
            flat_roof: pick(&palette.flat_roofs),
            trim: palette.trim.clone(),
            windows: vec![usual_windows],
            floors: Floors::default(),
            joinery: None,
            rooms: None,
            luck: dice.roll("luck"),
            number,
            usual_windows,
        }
    }

    /// Its own of some of the palette's materials.
    pub(crate) fn pick<'a>(&self, materials: &'a [Material]) -> &'a Material {
        &materials[self.number % materials.len()]
    }

    /// Its first pattern of windows, if it was given any.
    pub(crate) fn chosen_windows(&self) -> Option<Windows> {
        self.windows.first().copied().filter(|_| self.windows != [self.usual_windows])
    }

    /// Refuses what would spoil every building of this style.
    pub(crate) fn check(&self) -> Result<(), Error> {
        if self.windows.is_empty() {
            return Err(Error::NoStyle);
        }
        if let Some(height) = self.height {
            check_at_least("height", height, 0.1)?;
        }
        check_at_least("storey height", self.storey_height, 1.0)?;
        check_at_least("ply", self.ply, 0.05)
    }
}
