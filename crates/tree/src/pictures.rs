//! Pictures of leaves and bark. They are nearly grey, so that one serves every colour.
//!
//! Lengths are in sides of the picture, and the numbers only set the look. A spray is dense along its
//! middle, or it would vanish in the distance, where its pixels are averaged.

use std::f64::consts::PI;
use std::sync::LazyLock;

use glam::{DVec2, FloatExt, dvec2};
use meshbuilder::Texture;

use crate::canvas::Canvas;
use crate::dice::Dice;
use crate::kind::Kind;

/// Pixels along a side.
const SPRAY_SIDE: usize = 192;
const TILE_SIDE: usize = 96;
/// The brightness of a spray's holes: about that of the leaves beside them.
const HOLE_BRIGHTNESS: f64 = 0.85;

static LEAVES: LazyLock<Texture> = LazyLock::new(leaves);
static BOUGH: LazyLock<Texture> = LazyLock::new(bough);
static FROND: LazyLock<Texture> = LazyLock::new(frond);
static LEAF_MASS: LazyLock<Texture> = LazyLock::new(|| strewn(dvec2(0.13, 0.07), [0.0, PI], [0.5, 0.8]));
static NEEDLE_MASS: LazyLock<Texture> = LazyLock::new(|| strewn(dvec2(0.2, 0.03), [PI / 2.0, 0.5], [0.45, 0.8]));
static FURROWS: LazyLock<Texture> = LazyLock::new(|| strewn(dvec2(0.45, 0.045), [PI / 2.0, 0.08], [0.62, 1.0]));
static RINGS: LazyLock<Texture> = LazyLock::new(|| strewn(dvec2(0.6, 0.06), [0.0, 0.04], [0.66, 1.0]));

pub fn spray(kind: Kind) -> Texture {
    match kind {
        Kind::Broadleaf | Kind::Poplar | Kind::Bush => LEAVES.clone(),
        Kind::Conifer => BOUGH.clone(),
        Kind::Palm => FROND.clone(),
    }
}

pub fn mass(kind: Kind) -> Texture {
    match kind {
        Kind::Broadleaf | Kind::Poplar | Kind::Bush => LEAF_MASS.clone(),
        Kind::Conifer | Kind::Palm => NEEDLE_MASS.clone(),
    }
}

pub fn bark(kind: Kind) -> Texture {
    if kind == Kind::Palm { RINGS.clone() } else { FURROWS.clone() }
}

/// A tile of strokes of a length and width, that point up to `scatter` off an angle.
fn strewn(size: DVec2, [angle, scatter]: [f64; 2], [darkest, palest]: [f64; 2]) -> Texture {
    /// How many times the strokes' boxes would cover the tile.
    const COATS: f64 = 2.5;

    let mut dice = Dice::new(0);
    let mut canvas = Canvas::tile(TILE_SIDE, darkest);
    for _ in 0..(COATS / size.element_product()) as usize {
        let from = dvec2(dice.between(0.0, 1.0), dice.between(0.0, 1.0));
        let to = from + DVec2::from_angle(angle + dice.within(scatter)) * size.x;
        canvas.stroke(from, to, size.y, dice.between(darkest, palest));
    }
    canvas.into_texture()
}

/// Bunches of leaves round one in the middle. Those painted last lie on top, and are palest.
fn leaves() -> Texture {
    const BUNCHES: usize = 12;
    const LEAVES_PER_BUNCH: usize = 30;
    const BUNCH_RADIUS: f64 = 0.1;
    const LENGTH: f64 = 0.075;
    const WIDTH: f64 = 0.046;
    /// How far from the middle a bunch can lie, along either axis, and stay within the picture.
    const ROOM: f64 = 0.49 - BUNCH_RADIUS - LENGTH;
    /// The bunches in the outer ring. The others fill it.
    const OUTER: usize = 8;

    let mut dice = Dice::new(1);
    let mut canvas = Canvas::clear(SPRAY_SIDE, HOLE_BRIGHTNESS);
    for bunch in 0..BUNCHES {
        let (count, reach) = if bunch < OUTER { (OUTER, dice.between(0.29, 0.42)) } else { (BUNCHES - OUTER, 0.13) };
        let direction = DVec2::from_angle(2.0 * PI * (bunch as f64 + dice.within(0.15)) / count as f64);
        let middle = 0.5 + (direction * reach).clamp(DVec2::splat(-ROOM), DVec2::splat(ROOM));
        for leaf in 0..LEAVES_PER_BUNCH {
            let angle = dice.angle();
            let from = middle + DVec2::from_angle(angle) * BUNCH_RADIUS * dice.between(0.0, 1.0).sqrt();
            let to = from + DVec2::from_angle(angle + dice.within(1.2)) * LENGTH;
            let brightness = 0.72.lerp(0.94, leaf as f64 / LEAVES_PER_BUNCH as f64) + dice.within(0.06);
            canvas.stroke(from, to, WIDTH, brightness);
        }
    }
    canvas.into_texture()
}

/// Twigs on both sides of an upright stem, each with shoots that are palest at its tip.
fn bough() -> Texture {
    const TWIGS: usize = 7;
    const SHOOTS: usize = 11;
    const SHOOT_LENGTH: f64 = 0.095;
    const SHOOT_WIDTH: f64 = 0.022;

    let mut dice = Dice::new(2);
    let mut canvas = Canvas::clear(SPRAY_SIDE, HOLE_BRIGHTNESS);
    canvas.stroke(dvec2(0.5, 0.0), dvec2(0.5, 0.99), 0.2, 0.68);
    for twig in 0..TWIGS {
        let up = twig as f64 / (TWIGS - 1) as f64;
        let foot = dvec2(0.5, 0.02.lerp(0.8, up));
        for side in [-1.0, 1.0] {
            let reach = (0.45 * (PI * 0.25.lerp(0.95, up)).sin()) * dice.between(0.8, 1.05);
            let along = dvec2(side * reach, 0.06 + 0.5 * reach);
            for shoot in 0..SHOOTS {
                let out = shoot as f64 / SHOOTS as f64;
                for splay in [-0.65, 0.65, 0.0] {
                    let from = foot + along * out;
                    let direction = DVec2::from_angle(splay + dice.within(0.15)).rotate(along.normalize());
                    let brightness = 0.66 + 0.2 * out + 0.1 * up + dice.within(0.06);
                    canvas.stroke(from, from + direction * SHOOT_LENGTH, SHOOT_WIDTH, brightness);
                }
            }
        }
    }
    canvas.into_texture()
}

/// Leaflets on both sides of an upright rib.
fn frond() -> Texture {
    const LEAFLETS: usize = 21;
    const WIDTH: f64 = 0.033;
    /// How far a leaflet's tip lies beyond its foot.
    const SWEEP: f64 = 0.1;

    let mut dice = Dice::new(3);
    let mut canvas = Canvas::clear(SPRAY_SIDE, HOLE_BRIGHTNESS);
    for leaflet in 0..LEAFLETS {
        let up = leaflet as f64 / (LEAFLETS - 1) as f64;
        let foot = dvec2(0.5, 0.08.lerp(0.89, up));
        for side in [-1.0, 1.0] {
            let reach = 0.5 * (PI * 0.1.lerp(0.97, up)).sin().sqrt() * dice.between(0.92, 1.0);
            let along = dvec2(side * reach, SWEEP + dice.within(0.008));
            // It starts across the rib, so that it is already wide there.
            canvas.stroke(foot - along / 4.0, foot + along, WIDTH, dice.between(0.76, 0.98));
        }
    }
    canvas.stroke(dvec2(0.5, -0.5), dvec2(0.5, 0.99), 0.06, 1.0);
    canvas.into_texture()
}
