//! Houses of several volumes, and curved walls.

mod as_scene;
mod curves;
mod inspect;
mod mistakes;
mod random;
mod wings;

use house::meshbuilder::{Mesh, PartKind};
use house::{Building, House};

#[track_caller]
fn sound(house: &House) -> Building {
    let building = house.build().unwrap();
    for part in &building.parts {
        assert!(part.faults().is_sound(), "{:?}: {:?}", part.kind, part.faults());
    }
    building
}

fn walls(building: &Building) -> &Mesh {
    building.part(PartKind::Walls).unwrap()
}

#[track_caller]
fn assert_near(found: f64, expected: f64, tolerance: f64) {
    assert!((found - expected).abs() < tolerance, "{found} is not {expected}");
}

/// `SEEDS=first..last` picks other seeds.
#[test]
fn seeded_houses_are_sound_and_pass_the_ray_tests() {
    let seeds = std::env::var("SEEDS").unwrap_or("0..5000".into());
    let (first, last) = seeds.split_once("..").unwrap();
    let seeds: Vec<u64> = (first.parse().unwrap()..last.parse().unwrap()).collect();
    let failures: Vec<String> = std::thread::scope(|scope| {
        let halves = seeds.chunks(seeds.len().div_ceil(2));
        let threads: Vec<_> = halves
            .map(|half| scope.spawn(|| half.iter().filter_map(|&seed| failure(seed)).collect::<Vec<_>>()))
            .collect();
        threads.into_iter().flat_map(|thread| thread.join().unwrap()).collect()
    });
    assert!(failures.is_empty(), "{} of {} failed:\n{}", failures.len(), seeds.len(), failures.join("\n"));
}

fn failure(seed: u64) -> Option<String> {
    let (house, built) = random::sensible_house(seed);
    let fault = match built {
        Ok(building) => inspect::first_fault(&house, &building, seed)?,
        Err(errors) => errors[0].to_string(),
    };
    Some(format!("{seed}: {fault}\n    {}", as_scene::as_scene(&house)))
}
