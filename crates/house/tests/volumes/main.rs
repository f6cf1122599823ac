//! Houses of several volumes, with curves and details.

mod as_scene;
mod curves;
mod details;
mod flicker;
mod hand_plans;
mod inspect;
mod levels;
mod mistakes;
mod random;
mod wings;

use house::meshbuilder::{Mesh, PartKind};
use house::{Building, Error, House};

#[track_caller]
fn sound(house: &House) -> Building {
    let building = house.build().unwrap();
    for part in &building.parts {
        assert!(part.faults().is_sound(), "{:?}: {:?}", part.kind, part.faults());
    }
    assert_eq!(flicker::find(&building), None);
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
fn assert_none_fails(usual_seeds: &str, failure: fn(u64) -> Option<String>) {
    let seeds = std::env::var("SEEDS").unwrap_or(usual_seeds.into());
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

#[test]
fn seeded_houses_are_sound_and_pass_the_ray_tests() {
    assert_none_fails("0..1000", |seed| failure(seed, random::sensible_house(seed)));
}

#[test]
fn joined_volumes_do_not_flicker() {
    assert_none_fails("0..40", |seed| {
        let (house, built) = random::sensible_house(seed);
        Some(format!("{seed}: flicker at {:.3}\n    {}", flicker::find(&built.ok()?)?, as_scene::as_scene(&house)))
    });
}

#[test]
fn so_do_those_with_dormers_and_trim() {
    assert_none_fails("0..150", |seed| failure(seed, random::detailed_house(seed)));
}

/// Where wings cross at odd heights, a few square centimetres of trim still can.
#[test]
fn one_volume_with_any_trim_does_not_flicker() {
    assert_none_fails("0..100", |seed| {
        let (mut house, _) = random::detailed_house(seed);
        house.wings.clear();
        let built = house.build();
        Some(format!("{seed}: flicker at {:.3}\n    {}", flicker::find(&built.ok()?)?, as_scene::as_scene(&house)))
    });
}

fn failure(seed: u64, (house, built): (House, Result<Building, Vec<Error>>)) -> Option<String> {
    let fault = match built {
        Ok(building) => inspect::first_fault(&house, &building, seed)?,
        Err(errors) => errors[0].to_string(),
    };
    Some(format!("{seed}: {fault}\n    {}", as_scene::as_scene(&house)))
}
