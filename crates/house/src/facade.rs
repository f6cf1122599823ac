//! Painted windows and a door for a solid building: six triangles each.

use std::sync::LazyLock;

use glam::{DVec2, DVec3, dvec2};
use meshbuilder::{Color, Material, Mesh, MeshBuilder, Texture, from_plan};
use polygon::{Polygon, Segment, ring};

use crate::check::{check, check_size};
use crate::windows::PARTY_REACH;
use crate::{Error, Windows};

/// Metres that a panel stands out from its wall.
const PROUD: f64 = 0.04;
const DOOR: DVec2 = dvec2(1.1, 2.15);

/// Windows and a door to hang on the walls of a [solid](crate::Cover::solid_below).
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Facade {
    /// The height of the bottom of the walls.
    pub bottom: f64,
    /// The height of their top.
    pub top: f64,
    /// How many rows of windows.
    pub storeys: u32,
    /// Their size and spacing. They shrink to fit a low storey. Default one every 3 m.
    pub windows: Windows,
    /// Stretches of wall that stay blank. Default none.
    pub party_walls: Vec<Segment>,
}

/// The longest stretch of an outline that is no party wall, if it can take a door.
pub(crate) fn front(outline: &[DVec2], party_walls: &[Segment]) -> Option<(usize, [f64; 2])> {
    let stretches = |(index, wall): (usize, Segment)| {
        wall.free_stretches(party_walls, PARTY_REACH).into_iter().map(move |stretch| (index, stretch))
    };
    let length = |(_, [from, to]): &(usize, [f64; 2])| ((to - from) * 100.0) as i64;
    ring::edges(outline)
        .enumerate()
        .flat_map(stretches)
        .min_by_key(|stretch| -length(stretch))
        .filter(|longest| length(longest) > 140)
}

impl Facade {
    /// A facade between two heights.
    pub fn new(bottom: f64, top: f64, storeys: u32) -> Self {
        Self { bottom, top, storeys, windows: Windows::every(3.0), party_walls: vec![] }
    }

    /// The panels for an outline, each a closed solid. `ground` gives the height at a point: the door
    /// stands on it unless the walls start higher, and windows that it would bury are left out.
    pub fn build(&self, outline: &Polygon, ground: impl Fn(DVec2) -> f64) -> Result<Mesh, Error> {
        let Windows { every, width, height, top, .. } = self.windows;
        check("storeys", self.storeys.into(), 1.0..=1000.0, "from 1 to 1000")?;
        [("every", every), ("width", width), ("height", height), ("the facade's height", self.top - self.bottom)]
            .into_iter()
            .try_for_each(|(name, value)| check_size(name, value))?;
        let storey = (self.top - self.bottom) / f64::from(self.storeys);
        let shrink = (0.75 * storey / (top + height)).min(1.0);
        let mut builder = MeshBuilder::new();
        let entrance = front(outline.outline(), &self.party_walls);
        for (index, wall) in outline.edges().enumerate() {
            let at = |position: f64| wall.from + wall.direction() * position;
            let door = entrance.filter(|entrance| entrance.0 == index).map(|(_, [from, to])| {
                // In the bay nearest the middle, in place of its window.
                let bays: Vec<f64> = self.windows.lefts([from, to]).collect();
                let left = bays.get(bays.len() / 2).map_or(from.midpoint(to), |left| left + width / 2.0) - DOOR.x / 2.0;
                dvec2(left, ground(at(left)).max(ground(at(left + DOOR.x))))
            });
            let door = door.filter(|door| door.y >= self.bottom - 0.01 && door.y + DOOR.y < self.top);
            if let Some(low) = door {
                panel(builder.material(&PAINTED[1]), wall, low, low + DOOR);
            }
            builder.material(&PAINTED[0]);
            for left in wall
                .free_stretches(&self.party_walls, PARTY_REACH)
                .into_iter()
                .flat_map(|stretch| self.windows.lefts(stretch))
            {
                let over_door = door
                    .filter(|door| left < door.x + DOOR.x + 0.1 && door.x < left + width + 0.1)
                    .map(|door| door.y + DOOR.y);
                let lowest = over_door.unwrap_or_else(|| ground(at(left + width / 2.0))) + 0.2;
                for level in (0..self.storeys).filter(|&level| self.windows.storey.is_none_or(|only| only == level)) {
                    let head = self.bottom + storey * f64::from(level + 1) - top * shrink;
                    if head - height * shrink > lowest && shrink > 0.4 {
                        panel(&mut builder, wall, dvec2(left, head - height * shrink), dvec2(left + width, head));
                    }
                }
            }
        }
        Ok(builder.build())
    }
}

/// A picture in front of a wall, closed by a low pyramid whose tip is in the wall.
fn panel(builder: &mut MeshBuilder, wall: Segment, low: DVec2, high: DVec2) {
    let (along, normal) = (wall.direction(), from_plan(-wall.direction().perp(), 0.0));
    let at = |point: DVec2, out: f64| from_plan(wall.from + along * point.x, point.y) + normal * out;
    let corners =
        [DVec2::ZERO, DVec2::X, DVec2::ONE, DVec2::Y].map(|uv| (at(low + (high - low) * uv, PROUD), normal, uv));
    builder.indexed(corners, &[[0, 1, 2], [0, 2, 3]]);
    let back = |position: DVec3| (position, -normal, DVec2::splat(0.02));
    let tip = at(low.midpoint(high), -PROUD);
    builder.indexed(
        corners.map(|corner| corner.0).into_iter().chain([tip]).map(back),
        &[[1, 0, 4], [2, 1, 4], [3, 2, 4], [0, 3, 4]],
    );
}

/// A window and a door.
static PAINTED: LazyLock<[Material; 2]> = LazyLock::new(|| {
    const SIDE: u32 = 64;
    const FRAME: [u8; 4] = [238, 235, 226, 255];
    let paint = |name: &str, pixel: &dyn Fn(u32, u32) -> [u8; 4]| {
        let pixels = (0..SIDE * SIDE).map(|index| pixel(index % SIDE, index / SIDE)).collect();
        let texture = Texture::new(SIDE, SIDE, pixels).expect("a pixel for each place");
        Material::new(name, Color::WHITE).with_texture(texture, DVec2::ONE).with_roughness(0.5)
    };
    let window = |x: u32, y: u32| match (x, y) {
        (5..=30 | 33..=58, 4..=21 | 24..=57) => {
            Some((63 - y + x / 3) as u8 / 3).map_or(FRAME, |sheen| [36 + sheen, 50 + sheen, 62 + sheen, 255])
        }
        _ => FRAME,
    };
    let door = |x: u32, y: u32| match (x, y) {
        (14..=49, 8..=30 | 36..=58) => [56, 85, 78, 255],
        (5..=58, 3..) => [63, 95, 87, 255],
        _ => FRAME,
    };
    [paint("window", &window), paint("front door", &door)]
});
