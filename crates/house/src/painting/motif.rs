//! What can be painted on a wall, and how large it is.

use glam::{DVec2, dvec2};

/// A window or door that can be painted on a wall: by a [`PaintedFacade`](crate::PaintedFacade), or
/// [one at a time](Self::paint).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Motif {
    /// A house's window, with glazing bars and curtains.
    Casement,
    /// A tall window between green shutters.
    GreenShutters,
    /// The same between grey ones.
    GreyShutters,
    /// A tall window in a stone surround, under a cornice.
    Classical,
    /// A wide, plain window of flats.
    Modern,
    /// An office's glass, from pier to pier.
    Office,
    /// A large window of many panes.
    School,
    /// A tall, arched and leaded window.
    Church,
    /// A strip of small panes, high in a hall's wall.
    Clerestory,
    /// A small window of a barn or shed.
    Stable,
    /// An arched opening with slats, as in a belfry.
    Louvres,
    /// A display window under a fascia, in dark green.
    GreenShopfront,
    /// The same in dark red.
    RedShopfront,
    /// A panelled door under a fanlight.
    HouseDoor,
    /// A pair of glazed leaves.
    GlazedDoor,
    /// A narrow door of boards.
    ShedDoor,
    /// A ribbed door for a car.
    GarageDoor,
    /// A pair of braced leaves for a cart.
    BarnDoor,
    /// A sectional door for a lorry.
    LoadingDoor,
    /// A pair of leaves in a stone arch.
    Portal,
}

/// The measures of a motif as it is drawn, in metres.
#[derive(Clone, Copy)]
pub struct Measures {
    /// The bay and the storey that it is drawn in.
    pub cell: DVec2,
    /// Of all that is drawn, which is in the middle of the bay.
    pub width: f64,
    /// Where that starts and ends, above the floor.
    pub bottom: f64,
    pub top: f64,
    /// How many times it is on the sheet, which is how many storeys one panel can cover.
    pub rows: usize,
}

impl Motif {
    /// In the order of the sheet, from the bottom up.
    pub(super) const ALL: [Self; 20] = [
        Self::Casement,
        Self::GreenShutters,
        Self::GreyShutters,
        Self::Classical,
        Self::Modern,
        Self::School,
        Self::Office,
        Self::Church,
        Self::Clerestory,
        Self::Stable,
        Self::Louvres,
        Self::GreenShopfront,
        Self::RedShopfront,
        Self::HouseDoor,
        Self::GlazedDoor,
        Self::ShedDoor,
        Self::GarageDoor,
        Self::BarnDoor,
        Self::LoadingDoor,
        Self::Portal,
    ];

    /// Its usual width and height in metres, with its surround.
    pub fn size(self) -> DVec2 {
        let Measures { width, bottom, top, .. } = self.measures();
        dvec2(width, top - bottom)
    }

    pub(super) fn measures(self) -> Measures {
        let (cell, width, [bottom, top], rows) = match self {
            Self::Casement => ([3.0, 3.0], 1.44, [0.86, 2.44], 2),
            Self::GreenShutters | Self::GreyShutters => ([3.0, 3.0], 2.04, [0.76, 2.5], 3),
            Self::Classical => ([2.7, 3.1], 1.64, [0.56, 2.74], 6),
            Self::Modern => ([3.1, 3.0], 1.9, [0.86, 2.42], 5),
            Self::Office => ([2.4, 3.2], 2.1, [0.8, 2.7], 4),
            Self::School => ([3.2, 3.2], 2.2, [0.8, 2.8], 3),
            Self::Church => ([3.8, 7.0], 1.7, [2.0, 6.2], 1),
            Self::Clerestory => ([4.5, 5.5], 3.3, [3.3, 4.6], 1),
            Self::Stable => ([4.5, 2.8], 0.96, [1.3, 2.14], 1),
            Self::Louvres => ([1.6, 2.4], 1.1, [0.2, 2.2], 1),
            Self::GreenShopfront | Self::RedShopfront => ([3.0, 3.1], 3.0, [0.04, 2.9], 1),
            Self::HouseDoor => ([1.6, 2.7], 1.3, [0.04, 2.54], 1),
            Self::GlazedDoor => ([2.1, 2.8], 1.8, [0.04, 2.64], 1),
            Self::ShedDoor => ([1.3, 2.2], 1.0, [0.04, 2.04], 1),
            Self::GarageDoor => ([2.8, 2.4], 2.5, [0.04, 2.19], 1),
            Self::BarnDoor => ([3.9, 3.7], 3.6, [0.05, 3.45], 1),
            Self::LoadingDoor => ([4.1, 4.2], 3.8, [0.05, 4.05], 1),
            Self::Portal => ([2.9, 4.1], 2.6, [0.05, 3.85], 1),
        };
        Measures { cell: cell.into(), width, bottom, top, rows }
    }
}
