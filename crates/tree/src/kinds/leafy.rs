//! The kinds whose crowns are made of lobes.

use std::f64::consts::TAU;

use glam::DVec3;

use super::crown::{Crown, Lobe};
use crate::dice::{Dice, GOLDEN_ANGLE};
use crate::kind::Habit;
use crate::sketch::{Limb, Sketch, outward};

/// A trunk that forks into a ring of low lobes, and goes on to two high ones.
pub fn broadleaf(habit: &Habit, dice: &mut Dice) -> Sketch {
    const LIMBS: usize = 4;
    const LEAN: f64 = 0.018;
    /// Where the trunk's flare ends, and its radius there and at the fork, in radii of its foot.
    const FLARE_HEIGHT: f64 = 0.05;
    const WAIST: f64 = 0.72;
    const NECK: f64 = 0.62;
    const LIMB_RADIUS: f64 = 0.5;
    /// A lobe's height for each unit of its width.
    const FLATNESS: f64 = 0.85;

    let mut sketch = Sketch::default();
    let fork = dice.offset(LEAN).with_y(dice.between(0.24, 0.3));
    let summit = outward(dice.angle()) * dice.between(0.05, 0.09);
    let mut lobes =
        vec![Lobe::new(summit.with_y(0.79), 0.18, 0.16), Lobe::new((-1.3 * summit).with_y(0.7), 0.19, 0.16)];
    let foot = habit.trunk_radius;
    let trunk = [
        (DVec3::NEG_Y * habit.root_depth, foot / WAIST.sqrt()),
        (DVec3::Y * FLARE_HEIGHT, foot * WAIST),
        (fork, foot * NECK),
        (lobes[0].middle, 0.0),
    ];
    sketch.limbs.push(Limb::new(6, trunk));

    for index in 0..LIMBS {
        let direction = outward(TAU * (index as f64 + dice.within(0.16)) / LIMBS as f64);
        let middle = (direction * dice.between(0.18, 0.25)).with_y(dice.between(0.44, 0.58));
        let radius = dice.between(0.15, 0.2);
        lobes.push(Lobe::new(middle, radius, radius * FLATNESS));
        let start = fork - DVec3::Y * dice.between(0.02, 0.07);
        sketch.limbs.push(Limb::new(4, [(start, foot * LIMB_RADIUS), (middle + DVec3::Y * radius / 2.0, 0.0)]));
    }
    let whole = Lobe::new(DVec3::Y * 0.58, 0.4, 0.38);
    Crown { lobes, whole, sprays: 80, spray_size: 0.235 }.add_to(&mut sketch, dice);
    sketch
}

/// Tall lobes that wind up a straight trunk.
pub fn poplar(habit: &Habit, dice: &mut Dice) -> Sketch {
    /// The height and radius of each.
    const LOBES: [(f64, f64); 5] = [(0.25, 0.075), (0.39, 0.092), (0.54, 0.088), (0.69, 0.07), (0.84, 0.04)];
    const HALF_HEIGHT: f64 = 0.135;
    /// How far a lobe lies off the trunk, in its own radii.
    const SWAY: f64 = 0.22;

    let mut sketch = Sketch::default();
    let start = dice.angle();
    let mut lobes = vec![];
    for (index, (height, radius)) in LOBES.into_iter().enumerate() {
        let middle = outward(start + GOLDEN_ANGLE * index as f64) * radius * SWAY;
        lobes.push(Lobe::new(middle.with_y(height), radius * dice.between(0.9, 1.1), HALF_HEIGHT));
    }
    sketch.limbs.push(straight_trunk(habit, 6));
    let whole = Lobe::new(DVec3::Y * 0.5, 0.1, 0.5);
    Crown { lobes, whole, sprays: 82, spray_size: 0.115 }.add_to(&mut sketch, dice);
    sketch
}

/// A ring of lobes on the ground, round a higher one.
pub fn bush(habit: &Habit, dice: &mut Dice) -> Sketch {
    const LOW_LOBES: usize = 3;

    let mut sketch = Sketch::default();
    let mut lobes = vec![Lobe::new(dice.offset(0.08).with_y(0.5), 0.42, 0.36)];
    for index in 0..LOW_LOBES {
        let direction = outward(TAU * (index as f64 + dice.within(0.15)) / LOW_LOBES as f64);
        let middle = (direction * dice.between(0.28, 0.36)).with_y(dice.between(0.2, 0.36));
        lobes.push(Lobe::new(middle, dice.between(0.32, 0.38), 0.42));
    }
    sketch.limbs.push(straight_trunk(habit, 4));
    let whole = Lobe::new(DVec3::Y * 0.2, 0.65, 0.7);
    Crown { lobes, whole, sprays: 56, spray_size: 0.48 }.add_to(&mut sketch, dice);
    sketch
}

/// A trunk that tapers to a point within the crown.
pub fn straight_trunk(habit: &Habit, sides: usize) -> Limb {
    const TOP: f64 = 0.7;
    /// Where its flare ends, in radii of its foot above the ground, and its radius there.
    const FLARE_HEIGHT: f64 = 2.0;
    const WAIST: f64 = 0.78;

    let foot = habit.trunk_radius;
    let root = (DVec3::NEG_Y * habit.root_depth, foot / WAIST.sqrt());
    Limb::new(sides, [root, (DVec3::Y * FLARE_HEIGHT * foot, foot * WAIST), (DVec3::Y * TOP, 0.0)])
}
