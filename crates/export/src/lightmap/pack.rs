//! Packs rectangles into the smallest square that takes them.
//!
//! The largest go first, each into the corner of the narrowest free space that holds it. One straight cut makes two
//! spaces of what is left: a guillotine packing. The square's side is found by bisection.

use std::collections::BTreeMap;

use glam::{DAffine2, DVec2, Vec2Swizzles, dvec2};

use super::sheet::{GAP_TEXELS, Sheet, turned};

/// The texels across a square are the first power of two from here at which gaps take little room.
const FEWEST_TEXELS: u32 = 128;
/// Unless they reach this, and there are enough for each chart.
const PLENTY_TEXELS: u32 = 4096;
const LEAST_TEXELS_PER_CHART: f64 = 32.0;
/// Little room is this share of that of the charts.
const GAP_ROOM: f64 = 0.2;
/// The bisection ends when the side is known to this share.
const PRECISION: f64 = 0.01;
/// So many narrow spaces are tried for a rectangle, and then so many of the broadest.
const SPACES_TRIED: usize = 48;
/// The side in metres of the square of a mesh that has no size.
const LEAST_SIDE: f64 = 1e-6;

/// Takes rectangles that are at least as wide as high.
pub fn pack(sizes: &[DVec2]) -> Sheet {
    // One that is not finite would never fit.
    let sizes: &Vec<_> = &sizes.iter().map(|&size| if size.is_finite() { size } else { DVec2::ZERO }).collect();
    // Long strips find no room if they come last, and broad sheets none after strips. Which is worse depends.
    let by_breadth = pack_by(sizes, |size| [size.y, size.x]);
    let by_length = pack_by(sizes, |size| [size.x, size.y]);
    if by_length.side < by_breadth.side { by_length } else { by_breadth }
}

fn pack_by(sizes: &[DVec2], rank: fn(DVec2) -> [f64; 2]) -> Sheet {
    let mut order: Vec<usize> = (0..sizes.len()).collect();
    order.sort_by_key(|&index| std::cmp::Reverse(rank(sizes[index]).map(f64::to_bits)));
    let room: f64 = sizes.iter().map(|size| size.element_product()).sum();
    let mut too_small = sizes.iter().map(|size| size.x).fold(room.sqrt().max(LEAST_SIDE), f64::max);
    let texels = texels(sizes, room, too_small);

    let mut side = too_small * (1.0 + GAP_ROOM);
    let mut best = loop {
        if let Some(sheet) = fill(sizes, &order, side, texels) {
            break sheet;
        }
        too_small = side;
        side *= 1.0 + GAP_ROOM;
    };
    while best.side > too_small * (1.0 + PRECISION) {
        let side = too_small.midpoint(best.side);
        match fill(sizes, &order, side, texels) {
            Some(sheet) => best = sheet,
            None => too_small = side,
        }
    }
    best
}

fn texels(sizes: &[DVec2], room: f64, side: f64) -> u32 {
    let mut texels = FEWEST_TEXELS;
    loop {
        let texel = side / f64::from(texels);
        let padded_room: f64 = sizes.iter().map(|&size| padded(size, texel).element_product()).sum();
        let is_enough = f64::from(texels).powi(2) >= LEAST_TEXELS_PER_CHART * sizes.len() as f64;
        if is_enough && (padded_room <= room * (1.0 + GAP_ROOM) || texels >= PLENTY_TEXELS) {
            return texels;
        }
        texels *= 2;
    }
}

fn padded(size: DVec2, texel: f64) -> DVec2 {
    size + GAP_TEXELS * texel
}

/// `None` if they do not fit.
fn fill(sizes: &[DVec2], order: &[usize], side: f64, texels: u32) -> Option<Sheet> {
    let texel = side / f64::from(texels);
    let mut spaces = Spaces { least: GAP_TEXELS * texel, by_breadth: BTreeMap::new(), count: 0 };
    spaces.add(DVec2::ZERO, DVec2::splat(side));
    let mut places = vec![DAffine2::IDENTITY; sizes.len()];
    for &index in order {
        let mut size = padded(sizes[index], texel);
        let space = spaces.take(size)?;
        // It lies across its space if it can, which leaves the rest in one piece.
        let fits = |size: DVec2| size.cmple(space.size).all();
        if !fits(size) || fits(size.yx()) && space.size.y < space.size.x {
            size = size.yx();
            places[index] = turned(sizes[index], 1);
        }
        places[index].translation += space.corner;
        let left = space.size - size;
        let is_cut_level = space.size.x * left.y >= space.size.y * left.x;
        spaces.add(space.corner + size * DVec2::X, dvec2(left.x, if is_cut_level { size.y } else { space.size.y }));
        spaces.add(space.corner + size * DVec2::Y, dvec2(if is_cut_level { space.size.x } else { size.x }, left.y));
    }
    Some(Sheet { texels, side, places })
}

struct Space {
    corner: DVec2,
    size: DVec2,
}

struct Spaces {
    /// Nothing fits in less.
    least: f64,
    /// By the bits of the shorter side, which sort as positive numbers do, and then by age.
    by_breadth: BTreeMap<(u64, usize), Space>,
    count: usize,
}

impl Spaces {
    fn add(&mut self, corner: DVec2, size: DVec2) {
        if size.min_element() >= self.least {
            self.by_breadth.insert((size.min_element().to_bits(), self.count), Space { corner, size });
            self.count += 1;
        }
    }

    /// Removes one that holds a rectangle, turned or not.
    fn take(&mut self, size: DVec2) -> Option<Space> {
        let broad_enough = self.by_breadth.range((size.min_element().to_bits(), 0)..);
        let mut tried = broad_enough.clone().take(SPACES_TRIED).chain(broad_enough.rev().take(SPACES_TRIED));
        let (&key, _) = tried.find(|(_, space)| space.size.max_element() >= size.max_element())?;
        self.by_breadth.remove(&key)
    }
}
