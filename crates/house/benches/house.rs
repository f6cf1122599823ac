//! Walls and whole houses, validation included.

mod plans;

use house::polygon::glam::dvec2;
use house::{
    Chimney, Floors, Foundation, House, Joinery, Options, Rise, Roof, RoofShape, Wall, Windows, build_from_plan,
};

fn main() {
    divan::main();
}

#[divan::bench]
fn bay_house(bencher: divan::Bencher) {
    let walls = plans::bay_house();
    let options = Options::default();
    bencher.bench(|| build_from_plan(divan::black_box(&walls), 0.3, 3.2, &options).unwrap());
}

#[divan::bench(args = [50, 500])]
fn wall_of_windows(bencher: divan::Bencher, windows: u32) {
    let walls = plans::wall_of_windows(windows);
    let options = Options::default().with_closed(false);
    bencher.bench(|| build_from_plan(divan::black_box(&walls), 0.3, 3.0, &options).unwrap());
}

/// A brick house with a low kitchen, a round tower and a porch.
#[divan::bench]
fn four_volumes(bencher: divan::Bencher) {
    let house = manor();
    bencher.bench(|| divan::black_box(&house).build().unwrap());
}

/// Four volumes, with windows, joinery, floors, a foundation and a chimney.
fn manor() -> House {
    let mut house = House::new(Wall::rectangle(13.0, 8.0));
    house.options.storeys = 2;
    house.roof = Some(Roof::default().with_rise(Rise::Pitch(45.0)));
    house.windows.push(Windows::every(3.0));
    house.joinery = Some(Joinery::default());
    house.floors = Some(Floors::default());
    house.foundation = Some(Foundation::default());
    house.chimneys.push(Chimney::default());
    house.add_front_door();

    let mut kitchen = house.wing("kitchen", Wall::rectangle(6.0, 5.5));
    kitchen.at = dvec2(13.0, 1.0);
    kitchen.body.options.storeys = 1;
    let mut tower = house.wing("tower", Wall::circle(2.6));
    tower.at = dvec2(0.0, 8.0);
    tower.body.options.storeys = 3;
    tower.body.roof = Some(Roof::new(RoofShape::Cone));
    let mut porch = house.wing("porch", Wall::rectangle(4.0, 2.6));
    porch.at = dvec2(4.5, -2.6);
    porch.body.options.storeys = 1;
    porch.body.posts = true;
    porch.body.roof = Some(Roof::new(RoofShape::Hipped).with_rise(Rise::Pitch(20.0)));
    house.wings = vec![kitchen, tower, porch];
    house
}
