//! Arched fronds on a bent trunk.

use glam::{DVec3, FloatExt, dvec2};

use super::crown::Lobe;
use crate::dice::{Dice, GOLDEN_ANGLE};
use crate::kind::Habit;
use crate::sketch::{Limb, Sketch, outward};
use crate::surface::{Surface, Vertex};

const FRONDS: usize = 17;
/// The height from which they spring.
const HEART: f64 = 0.76;

pub fn palm(habit: &Habit, dice: &mut Dice) -> Sketch {
    /// Heights, in heights of the trunk, and the radius at each, in radii of its foot.
    const TRUNK: [(f64, f64); 4] = [(0.07, 0.75), (0.35, 0.6), (0.65, 0.52), (0.96, 0.5)];
    const ROOT_RADIUS: f64 = 1.2;

    let mut sketch = Sketch::default();
    let lean = outward(dice.angle()) * dice.between(0.03, 0.09);
    let heart = lean.with_y(HEART);
    let mut joints = vec![(DVec3::NEG_Y * habit.root_depth, ROOT_RADIUS * habit.trunk_radius)];
    for (up, radius) in TRUNK {
        joints.push(((lean * up * up).with_y(HEART * up), radius * habit.trunk_radius));
    }
    joints.push((heart, 0.0));
    sketch.limbs.push(Limb::new(5, joints));
    sketch.masses.push(Lobe::new(heart, 0.032, 0.055).mass(dice, |point| point - heart));

    for index in 0..FRONDS {
        let age = index as f64 / (FRONDS - 1) as f64;
        let direction = outward(GOLDEN_ANGLE * index as f64 + dice.within(0.2));
        sketch.sprays.push(frond(heart, direction, age, dice));
    }
    sketch
}

/// A strip that is folded along its rib. The youngest, of `age` 0, stands up, and the oldest hangs.
fn frond(heart: DVec3, direction: DVec3, age: f64, dice: &mut Dice) -> Surface {
    const SEGMENTS: usize = 3;
    /// The slope at which the youngest and the oldest set out, and by how much each segment is lower.
    const YOUNG_SLOPE: f64 = 1.35;
    const OLD_SLOPE: f64 = -0.1;
    const BEND: f64 = 0.52;
    const HALF_WIDTH: f64 = 0.068;
    /// How far its edges hang below its rib.
    const FOLD: f64 = 0.035;
    /// How much the way out from the heart counts in a normal, beside the way up.
    const CROWN_SHADING: f64 = 2.0;

    let step = dice.between(0.37, 0.43) / SEGMENTS as f64;
    let mut slope = YOUNG_SLOPE.lerp(OLD_SLOPE, age) + dice.within(0.1);
    let across = direction.cross(DVec3::Y);
    let mut rib = heart;
    let mut vertices = vec![];
    for row in 0..=SEGMENTS {
        let along = direction * slope.cos() + DVec3::Y * slope.sin();
        let over = across.cross(along);
        for side in [-1.0_f64, 0.0, 1.0] {
            let position = rib + across * side * HALF_WIDTH - over * side.abs() * FOLD;
            let normal = DVec3::Y + across * side / 2.0 + (position - heart) * CROWN_SHADING;
            vertices.push(Vertex { position, normal, uv: dvec2(side.midpoint(1.0), row as f64 / SEGMENTS as f64) });
        }
        rib += along * step;
        slope -= BEND;
    }
    Surface::grid(vertices, 3)
}
