//! How each kind grows. Lengths are in heights of the tree, angles in radians, and the numbers only set the look.

mod conifer;
mod crown;
mod leafy;
mod palm;

use crate::dice::Dice;
use crate::kind::Kind;
use crate::sketch::Sketch;

pub fn sketch(kind: Kind, dice: &mut Dice) -> Sketch {
    let habit = kind.habit();
    match kind {
        Kind::Broadleaf => leafy::broadleaf(habit, dice),
        Kind::Conifer => conifer::conifer(habit, dice),
        Kind::Poplar => leafy::poplar(habit, dice),
        Kind::Palm => palm::palm(habit, dice),
        Kind::Bush => leafy::bush(habit, dice),
    }
}
