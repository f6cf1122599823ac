use scene::meshbuilder::PartKind::{Floors, Partitions, Stairs};

use crate::support::{assert_near, bounds, objects, volume};

#[test]
fn stairs_climb_from_between_posts_through_a_well() {
    let room = "wing storey=1 width=6 length=5 { roof \"hipped\" }";
    for (storeys, above) in [(2, String::new()), (1, room.into()), (1, format!("roof \"flat\"; {room}"))] {
        let house = |stairs: &str| {
            format!(
                "house width=6 length=5 posts=#true storeys={storeys} {{ floors thickness=0.2; {stairs}\n{above} }}"
            )
        };
        let with_stairs = house("stairs x=1 y=1 width=1");
        let stairs = bounds(&objects(&with_stairs)[0], Stairs);
        assert!(stairs.max.y > 2.6, "{above}");
        assert_near(volume(&house(""), Floors) - volume(&with_stairs, Floors), 3.5 * 1.0 * 0.2);
    }
}

#[test]
fn a_room_on_posts_takes_partitions() {
    let text = "house width=6 length=5 posts=#true {
        wing storey=1 width=6 length=5
        partition storey=1 { point 3 0; point 3 5 }
    }";
    assert_near(bounds(&objects(text)[0], Partitions).min.y, 2.8);
}
