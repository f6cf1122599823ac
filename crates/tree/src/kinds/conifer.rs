//! Whorls of drooping boughs round a stack of cones.

use std::f64::consts::TAU;

use glam::{DQuat, DVec3, FloatExt};

use super::leafy::straight_trunk;
use crate::dice::{Dice, GOLDEN_ANGLE};
use crate::kind::Habit;
use crate::sketch::{Sketch, flat_spray, outward, spindle};
use crate::surface::Surface;

/// The boughs in each whorl, from the lowest.
const WHORLS: [usize; 12] = [9, 9, 9, 8, 8, 8, 7, 7, 7, 6, 6, 5];
/// The heights at which the lowest and the highest whorl leave the trunk.
const LOWEST: f64 = 0.25;
const HIGHEST: f64 = 0.965;
/// How far their boughs reach.
const LONGEST: f64 = 0.27;
const SHORTEST: f64 = 0.06;
/// How far their boughs hang below level.
const LOW_DROOP: f64 = 0.55;
const HIGH_DROOP: f64 = 0.85;
/// How much the sky counts in a normal, beside the way out from the trunk.
const SKY_SHADING: f64 = 0.7;

pub fn conifer(habit: &Habit, dice: &mut Dice) -> Sketch {
    let mut sketch = Sketch::default();
    sketch.limbs.push(straight_trunk(habit, 6));
    add_cones(&mut sketch, dice);
    for (whorl, boughs) in WHORLS.into_iter().enumerate() {
        // Whorls crowd together towards the top, where they are smaller.
        let up = (whorl as f64 / (WHORLS.len() - 1) as f64).powf(0.88);
        for index in 0..boughs {
            let angle = GOLDEN_ANGLE * whorl as f64 + TAU * (index as f64 + dice.within(0.25)) / boughs as f64;
            sketch.sprays.push(bough(up, outward(angle), dice));
        }
    }
    sketch
}

/// `up` is 0 in the lowest whorl and 1 in the highest.
fn bough(up: f64, direction: DVec3, dice: &mut Dice) -> Surface {
    /// In lengths of the bough.
    const HALF_WIDTH: f64 = 0.4;
    /// The most by which it is rolled about its length, so that it is not seen edge-on with its neighbours.
    const ROLL: f64 = 0.55;

    let foot = DVec3::Y * (LOWEST.lerp(HIGHEST, up) + dice.within(0.012));
    let length = LONGEST.lerp(SHORTEST, up) * dice.between(0.82, 1.1);
    let droop = LOW_DROOP.lerp(HIGH_DROOP, up) + dice.within(0.12);
    let along = direction * droop.cos() - DVec3::Y * droop.sin();
    let across = DQuat::from_axis_angle(along, dice.within(ROLL)) * direction.cross(DVec3::Y);
    let normal_at = |point: DVec3| (point - foot).with_y(0.0) / length + direction * 0.3 + DVec3::Y * SKY_SHADING;
    flat_spray(foot, across * length * HALF_WIDTH, along * length, normal_at)
}

fn add_cones(sketch: &mut Sketch, dice: &mut Dice) {
    const SIDES: usize = 6;
    /// The height and radius of each one's rim, and the height of its point.
    const CONES: [(f64, f64, f64); 6] = [
        (0.17, 0.125, 0.45),
        (0.32, 0.105, 0.58),
        (0.46, 0.085, 0.7),
        (0.6, 0.062, 0.81),
        (0.73, 0.04, 0.91),
        (0.85, 0.018, 1.02),
    ];
    /// How far its underside is hollowed, in radii.
    const HOLLOW: f64 = 0.3;

    for (height, radius, top) in CONES {
        let start = dice.angle();
        let corner = |side: usize| (outward(start + TAU * side as f64 / SIDES as f64) * radius).with_y(height);
        let rim = (0..SIDES).map(corner).collect();
        let normal_at = |point: DVec3| point.with_y(0.0) / radius + DVec3::Y * SKY_SHADING;
        sketch.masses.push(spindle(DVec3::Y * (height + HOLLOW * radius), &[rim], DVec3::Y * top, normal_at));
    }
}
