//! Makes wings, and puts them on their house's plan.

use glam::DVec2;

use crate::house::{House, Wing};
use crate::plan::Wall;
use crate::windows::Windows;

impl Wing {
    /// The most wings that a house may have.
    pub const MAX_COUNT: usize = 64;

    /// A wing on the ground, at the house's origin.
    pub fn new(name: impl Into<String>, body: House) -> Self {
        Self { name: name.into(), body, at: DVec2::ZERO, turn: 0.0, storey: 0 }
    }

    /// Its body, redrawn on the house's plan.
    pub(crate) fn placed(&self) -> House {
        let turn = DVec2::from_angle(self.turn.to_radians());
        let mut body = self.body.clone();
        body.redraw(|point| self.at + turn.rotate(point));
        if let Some(ridge) = body.roof.as_mut().and_then(|roof| roof.ridge.as_mut()) {
            *ridge += self.turn;
        }
        body
    }

    /// The same, with the windows that it has from its house made to suit it.
    pub(crate) fn placed_on(&self, house: &House) -> House {
        let mut body = self.placed();
        if body.windows == house.windows {
            let suited = |windows: &Windows| windows.handed_down(house.height, body.height, body.options.storeys);
            body.windows = house.windows.iter().filter_map(suited).collect();
        }
        body
    }

    /// Which of its body's patterns of windows is this one of those that [`Self::placed_on`] keeps.
    pub(crate) fn pattern_as_given(&self, house: &House, kept: usize) -> usize {
        let House { windows, height, options, .. } = &self.body;
        let is_kept = |index: &usize| {
            *windows != house.windows || windows[*index].handed_down(house.height, *height, options.storeys).is_some()
        };
        (0..windows.len()).filter(is_kept).nth(kept).unwrap_or(kept)
    }
}

impl House {
    /// A wing that is like this house in all but its walls: in ply, storeys, materials, windows, roof,
    /// joinery, floors, foundation and trim. Change what is to differ, and add it to [`Self::wings`].
    pub fn wing(&self, name: impl Into<String>, walls: impl IntoIterator<Item = Wall>) -> Wing {
        let mut body = Self::new(walls);
        body.ply = self.ply;
        body.height = self.height;
        body.options = self.options.clone();
        body.windows.clone_from(&self.windows);
        body.joinery.clone_from(&self.joinery);
        body.floors.clone_from(&self.floors);
        body.foundation.clone_from(&self.foundation);
        body.trim.clone_from(&self.trim);
        body.railings = self.railings.clone();
        body.roof.clone_from(&self.roof);
        if let Some(roof) = &mut body.roof {
            // These name walls of the house.
            roof.gables.clear();
            roof.hips.clear();
            roof.party_walls.clear();
        }
        Wing::new(name, body)
    }
}
