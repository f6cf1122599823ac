//! Seeded houses of up to four volumes.

use house::polygon::glam::{DVec2, dvec2};
use house::{Building, Error, Floors, Foundation, House, Joinery, Rise, Roof, RoofShape, Wall, Windows, Wing};
use house::{Dormer, DormerPlace, DormerShape, Trim};
use oorandom::Rand64;

pub struct Dice(pub Rand64);

impl Dice {
    pub fn between(&mut self, low: f64, high: f64) -> f64 {
        low + (high - low) * self.0.rand_float()
    }

    fn chance(&mut self, share: f64) -> bool {
        self.0.rand_float() < share
    }

    pub fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.0.rand_range(0..choices.len() as u64) as usize]
    }

    /// Often a multiple of half a metre, as that makes walls and eaves coincide.
    fn metres(&mut self, low: f64, high: f64) -> f64 {
        let metres = self.between(low, high);
        if self.chance(0.6) { (2.0 * metres).round() / 2.0 } else { metres }
    }
}

/// The first house of a seed whose wings are neither in mid-air nor wholly hidden.
pub fn sensible_house(seed: u64) -> (House, Result<Building, Vec<Error>>) {
    let mut dice = Dice(Rand64::new(seed.into()));
    loop {
        let house = house(&mut dice);
        let built = house.build();
        let is_senseless = |error: &Error| matches!(error, Error::WingInMidAir { .. } | Error::WingInside { .. });
        if !built.as_ref().is_err_and(|errors| errors.iter().all(is_senseless)) {
            return (house, built);
        }
    }
}

/// The same, finished, with dormers and any kind of trim.
pub fn detailed_house(seed: u64) -> (House, Result<Building, Vec<Error>>) {
    let (mut house, _) = sensible_house(seed);
    let mut dice = Dice(Rand64::new(u128::from(seed) << 64));
    let mut trim = Trim::default();
    trim.timbers = dice.chance(0.3);
    trim.quoins = !trim.timbers && dice.chance(0.5);
    trim.bands = !trim.timbers && dice.chance(0.5);
    trim.cornice = dice.chance(0.3);
    let mut dormers = Dormer::new(DormerPlace::Every(3.0));
    dormers.shape = dice.pick(&[DormerShape::Gabled, DormerShape::Hipped, DormerShape::Shed]);
    let finish = |body: &mut House| {
        body.joinery = Some(Joinery::default());
        body.floors = Some(Floors::default());
        body.trim = Some(trim.clone());
        body.dormers.push(dormers.clone());
    };
    finish(&mut house);
    for wing in &mut house.wings {
        finish(&mut wing.body);
    }
    let built = house.build();
    (house, built)
}

fn house(dice: &mut Dice) -> House {
    let size = dvec2(dice.metres(6.0, 15.0), dice.metres(5.0, 10.0));
    let mut house = House::new(outline(dice, size));
    house.options.storeys = dice.pick(&[1, 1, 2, 2, 3]);
    house.ply = dice.pick(&[0.3, 0.3, 0.2, 0.5]);
    house.roof = Some(roof(dice));
    house.windows.push(Windows::every(3.0));
    let mut joinery = Joinery::default();
    joinery.pane = 0.0;
    house.joinery = Some(joinery);
    house.foundation = Some(Foundation::default());
    if dice.chance(0.5) {
        house.floors = Some(Floors::default());
    }
    for number in 0..dice.pick(&[1, 2, 2, 3, 3]) {
        let wing = wing(dice, &house, size, number);
        house.wings.push(wing);
    }
    house
}

fn outline(dice: &mut Dice, size: DVec2) -> Vec<Wall> {
    let mut walls = Wall::rectangle(size.x, size.y).to_vec();
    match dice.pick(&[0, 0, 0, 0, 0, 1, 2, 3]) {
        1 => walls[1].bulge = size.y * dice.pick(&[0.5, 0.3, 0.1, -0.1]),
        2 => return Wall::circle(size.min_element() / 2.0).to_vec(),
        3 if size.min_element() > 5.0 => {
            let notch = [dvec2(1.0, 0.6), dvec2(0.5, 0.6), dvec2(0.5, 1.0)];
            walls.splice(2..3, notch.map(|corner| Wall::from(corner * size)));
        }
        _ => {}
    }
    walls
}

fn roof(dice: &mut Dice) -> Roof {
    let shape =
        if dice.chance(0.4) { dice.pick(&[RoofShape::Gabled, RoofShape::Hipped]) } else { dice.pick(RoofShape::ALL) };
    let mut roof = Roof::new(shape);
    if dice.chance(0.5) {
        roof.rise = Rise::Pitch(dice.between(15.0, 60.0));
    }
    if dice.chance(0.3) {
        roof = roof.with_overhang(dice.pick(&[0.0, 0.2, 0.8]));
    }
    if shape == RoofShape::Flat && dice.chance(0.5) {
        roof.parapet = 0.9;
    }
    roof
}

fn wing(dice: &mut Dice, house: &House, main: DVec2, number: u32) -> Wing {
    let mut size = dvec2(dice.metres(2.5, 9.0), dice.metres(2.5, 8.0));
    if dice.chance(0.15) {
        size.y = main.y;
    }
    let mut wing = house.wing(number.to_string(), outline(dice, size));
    // Along each axis it touches, is flush with a wall, or is anywhere.
    let mut place = |own: f64, other: f64| {
        let anywhere = dice.metres(-own + 0.5, other - 0.5);
        dice.pick(&[-own, other, 0.0, other - own, anywhere, anywhere, anywhere])
    };
    wing.at = dvec2(place(size.x, main.x), place(size.y, main.y));
    let any_angle = dice.between(0.0, 360.0);
    wing.turn = dice.pick(&[0.0, 0.0, 0.0, 0.0, 90.0, 45.0, 0.5, any_angle, any_angle]);
    wing.body.options.storeys = dice.pick(&[1, 1, 1, 2, 2, 3, 4]);
    if dice.chance(0.25) {
        wing.storey = dice.pick(&[1, house.options.storeys]);
    }
    if dice.chance(0.3) {
        wing.body.height = dice.between(2.3, 4.5);
    }
    if dice.chance(0.1) {
        wing.body.ply = dice.pick(&[0.15, 0.6]);
    }
    if dice.chance(0.65) {
        wing.body.roof = Some(roof(dice));
    }
    wing.body.posts = dice.chance(0.1);
    wing
}
