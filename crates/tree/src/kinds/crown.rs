//! A crown of rounded lobes. Each lobe has a mass at its heart, and sprays lie on what shows of it.

use std::f64::consts::TAU;

use glam::{DQuat, DVec3, dvec3};

use crate::dice::{Dice, GOLDEN_ANGLE};
use crate::sketch::{Sketch, flat_spray, outward, spindle};
use crate::surface::Surface;

/// The size of a lobe's mass, in sizes of the lobe.
const MASS_SIZE: f64 = 0.86;
/// Places that are tried for sprays on each lobe.
const PLACES_PER_LOBE: usize = 60;
/// A place is hidden if it is nearer than this to another lobe's middle, in radii of that lobe.
const HIDDEN_DEPTH: f64 = 0.9;
/// How far a spray's normal is pushed off its lobe's. Those that stand out make the outline ragged.
const SPRAY_TILT: f64 = 0.75;
/// How much the lobe, the whole crown and the sky count in a normal.
const LOBE_SHADING: f64 = 0.7;
const CROWN_SHADING: f64 = 0.5;
const SKY_SHADING: f64 = 0.35;

/// An upright ellipsoid.
#[derive(Clone, Copy)]
pub struct Lobe {
    pub middle: DVec3,
    pub radii: DVec3,
}

impl Lobe {
    pub fn new(middle: DVec3, radius: f64, half_height: f64) -> Self {
        Self { middle, radii: dvec3(radius, half_height, radius) }
    }

    /// A point in the space in which the lobe is the unit ball.
    fn local(self, point: DVec3) -> DVec3 {
        (point - self.middle) / self.radii
    }

    /// A rough icosahedron within it.
    pub fn mass(self, dice: &mut Dice, normal_at: impl Fn(DVec3) -> DVec3) -> Surface {
        const SIDES: usize = 5;
        const RING_HEIGHT: f64 = 0.45;
        const RING_RADIUS: f64 = 0.9;
        const ROUGHNESS: f64 = 0.08;

        let start = dice.angle();
        let mut corner = |on_ball: DVec3| self.middle + self.radii * MASS_SIZE * (on_ball + dice.offset(ROUGHNESS));
        let mut rings = vec![];
        for (height, stagger) in [(-RING_HEIGHT, 0.5), (RING_HEIGHT, 0.0)] {
            let around = (0..SIDES).map(|side| outward(start + TAU * (side as f64 + stagger) / SIDES as f64));
            rings.push(around.map(|direction| corner((direction * RING_RADIUS).with_y(height))).collect());
        }
        spindle(corner(DVec3::NEG_Y), &rings, corner(DVec3::Y), normal_at)
    }
}

/// Where a spray may go.
#[derive(Clone, Copy)]
struct Place {
    lobe: Lobe,
    at: DVec3,
    /// The square of the distance to the nearest spray so far.
    room: f64,
}

pub struct Crown {
    pub lobes: Vec<Lobe>,
    /// The lobe that would hold them all.
    pub whole: Lobe,
    pub sprays: usize,
    /// The side of a spray.
    pub spray_size: f64,
}

impl Crown {
    pub fn add_to(&self, sketch: &mut Sketch, dice: &mut Dice) {
        for &lobe in &self.lobes {
            sketch.masses.push(lobe.mass(dice, |point| self.normal(lobe, point)));
        }
        let mut places = self.places(dice);
        for _ in 0..self.sprays {
            let Some(&baldest) = places.iter().max_by(|a, b| a.room.total_cmp(&b.room)) else { break };
            sketch.sprays.push(self.spray(baldest.lobe, baldest.at, dice));
            for place in &mut places {
                place.room = place.room.min(place.at.distance_squared(baldest.at));
            }
        }
    }

    /// Points spread over the lobes, above the ground and outside the other lobes.
    fn places(&self, dice: &mut Dice) -> Vec<Place> {
        let mut places = vec![];
        for &lobe in &self.lobes {
            let start = dice.angle();
            for index in 0..PLACES_PER_LOBE {
                let height = 1.0 - 2.0 * (index as f64 + 0.5) / PLACES_PER_LOBE as f64;
                let around = outward(start + GOLDEN_ANGLE * index as f64) * (1.0 - height * height).sqrt();
                let place = lobe.middle + lobe.radii * around.with_y(height);
                if place.y > 0.0 && self.lobes.iter().all(|other| other.local(place).length() > HIDDEN_DEPTH) {
                    places.push(Place { lobe, at: place, room: f64::MAX });
                }
            }
        }
        places
    }

    fn spray(&self, lobe: Lobe, place: DVec3, dice: &mut Dice) -> Surface {
        const SIZES: [f64; 2] = [0.85, 1.15];

        let out = (lobe.local(place) / lobe.radii).normalize();
        let facing = (out + dice.offset(SPRAY_TILT)).normalize();
        let turn = DQuat::from_rotation_arc(DVec3::Z, facing) * DQuat::from_rotation_z(dice.angle());
        let size = self.spray_size * dice.between(SIZES[0], SIZES[1]);
        let length = turn * DVec3::Y * size;
        flat_spray(place - length / 2.0, turn * DVec3::X * size / 2.0, length, |point| self.normal(lobe, point))
    }

    fn normal(&self, lobe: Lobe, point: DVec3) -> DVec3 {
        let out_of = |lobe: Lobe| lobe.local(point).normalize_or_zero();
        LOBE_SHADING * out_of(lobe) + CROWN_SHADING * out_of(self.whole) + SKY_SHADING * DVec3::Y
    }
}
