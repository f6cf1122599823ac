//! Partitions and stairs that are drawn by hand.

use house::meshbuilder::{PartKind, from_plan};
use house::polygon::glam::{DVec3, dvec2};
use house::{Bend, House, Opening, Partition, Staircase, Wall, Windows};

use crate::{assert_near, sound};

/// 10 by 8, and 3 high.
fn divided(paths: &[&[(f64, f64)]]) -> House {
    let mut house = House::new(Wall::rectangle(10.0, 8.0));
    house.height = 3.0;
    house.partitions = paths.iter().map(|path| Partition::new(path.iter().map(|&(x, y)| Wall::new(x, y)))).collect();
    house
}

fn area_of_partitions(house: &House) -> f64 {
    sound(house).part(PartKind::Partitions).unwrap().volume() / 3.0
}

fn refusal(house: &House) -> String {
    house.build().unwrap_err()[0].to_string()
}

#[test]
fn partitions_meet_at_any_angle_without_gap_or_overlap() {
    // Slanted, from wall to wall; the second stops short of both.
    for path in [[(1.0, 0.0), (7.0, 8.0)], [(1.03, 0.04), (6.97, 7.96)]] {
        assert_near(area_of_partitions(&divided(&[&path])), 1.0, 1e-4);
    }
    // A mitred corner, as one path and as two.
    assert_near(area_of_partitions(&divided(&[&[(4.0, 0.0), (4.0, 4.0), (7.0, 8.0)]])), 0.9, 1e-4);
    assert_near(area_of_partitions(&divided(&[&[(4.0, 0.0), (4.0, 4.0)], &[(7.0, 8.0), (4.0, 4.0)]])), 0.9, 1e-4);
    // One that ends on another's centre line, or on its face, loses what is within that.
    for end in [(4.0, 4.0), (4.06, 4.08)] {
        let house = divided(&[&[(4.0, 0.0), (4.0, 8.0)], &[(7.0, 8.0), end]]);
        assert_near(area_of_partitions(&house), 0.8 + 0.1 * (5.0 - 0.05 / 0.6), 5e-4);
    }
}

#[test]
fn a_partition_does_not_pass_through_a_wall_into_the_next_volume() {
    let mut house = divided(&[&[(0.0, 4.0), (10.0, 4.0)]]);
    let mut garage = house.wing("garage", Wall::rectangle(4.0, 6.0));
    garage.at = dvec2(10.3, 1.0);
    house.wings.push(garage);
    assert_near(area_of_partitions(&house), 1.0, 1e-4);
}

#[test]
fn spread_windows_keep_off_partitions_and_stairs() {
    let mut house = divided(&[&[(5.0, 0.0), (5.0, 8.0)]]);
    house.options.storeys = 2;
    house.windows.push(Windows::every(3.0));
    let mut stairs = Staircase::new(dvec2(0.55, 2.0));
    stairs.turn = 90.0;
    house.staircases.push(stairs);
    let cuts: Vec<_> = sound(&house).openings().into_iter().filter(|cut| cut.opening.storey == 0).collect();
    assert!(cuts.len() >= 8);
    for cut in cuts {
        assert!(cut.line.distance(dvec2(5.0, 0.0)).min(cut.line.distance(dvec2(5.0, 8.0))) > 0.3);
        assert!(cut.line.middle().x > 0.0 || (cut.line.middle().y - 3.875).abs() > 1.875 + 0.6);
    }
}

#[test]
fn stairs_of_each_bend_climb_a_storey_through_their_own_well() {
    // Sixteen risers: one flight with 15 treads, or two of 7 and a landing.
    let wells =
        [(Bend::Straight, 3.75), (Bend::Left, 4.5), (Bend::Right, 4.5), (Bend::BackLeft, 5.5), (Bend::BackRight, 5.5)];
    for (bend, well) in wells {
        let mut house = divided(&[]);
        house.options.storeys = 2;
        let mut stairs = Staircase::new(dvec2(3.0, 4.0));
        stairs.bend = bend;
        house.staircases.push(stairs);
        let building = sound(&house);
        assert_near(building.part(PartKind::Floors).unwrap().volume(), 0.2 * (10.6 * 8.6 + 160.0 - well), 1e-3);
        let steps = building.part(PartKind::Stairs).unwrap();
        assert_near(steps.bounds().unwrap().max.y, 3.0 * 15.0 / 16.0, 1e-4);
        assert_near(steps.raycast(from_plan(dvec2(3.1, 4.0), 1.0), -DVec3::Y).unwrap(), 1.0 - 3.0 / 16.0, 1e-4);
        // A railing guards the well above the lowest step.
        let rail = building.part(PartKind::Trim).unwrap().raycast(from_plan(dvec2(2.94, 4.01), 5.0), -DVec3::Y);
        assert_near(rail.unwrap(), 1.0, 0.05);
    }
}

#[test]
fn what_does_not_fit_is_refused() {
    assert_eq!(refusal(&divided(&[&[(4.0, 0.0), (4.0, 9.0)]])), "in partition 1, point 2 is outside the house");

    let mut house = divided(&[&[(4.0, 0.0), (4.0, 8.0)], &[(4.0, 3.0), (10.0, 3.0)]]);
    house.walls[0].openings.push(Opening::window(3.5, 0.5, 1.0, 1.0));
    assert_eq!(refusal(&house), "partition 1 runs into opening 1 of wall 1");
    house.walls[0].openings.clear();
    house.partitions[0].path[0].openings.push(Opening::door(2.5, 1.0, 2.0));
    assert_eq!(refusal(&house), "in partition 1, partition 2 runs into opening 1 of wall 1");
    house.partitions[0].path[0].openings.clear();

    house.staircases.push(Staircase::new(dvec2(1.0, 5.0)));
    assert_eq!(refusal(&house), "stairs 1 have no storey above them");
    house.options.storeys = 2;
    assert_eq!(refusal(&house), "stairs 1 run into a partition");
    house.staircases[0].at.x = 7.0;
    assert_eq!(refusal(&house), "stairs 1 run into an outer wall");
    house.staircases[0].at.x = 6.0;
    assert_eq!(refusal(&house), "stairs 1 have no room to stand at their head");
}
