use scene::meshbuilder::PartKind::Solids;

use crate::support::{assert_near, bounds, objects, volume};

fn assert_same_box(grouped: &str, plain: &str) {
    let [found, expected] =
        [grouped, plain].map(|text| bounds(&objects(&format!("shape elevation=0 {{ {text} }}"))[0], Solids));
    assert_near(found.min.distance(expected.min) + found.max.distance(expected.max), 0.0);
}

#[test]
fn nested_copies_multiply() {
    let text = "shape { group count=4 step-turn=90 { group x=2 count=5 step-x=1 { box width=0.5 } } }";
    assert_near(volume(text, Solids), 20.0 * 0.125);
    assert_near(bounds(&objects(text)[0], Solids).min.z, -6.25);
}

#[test]
fn groups_of_one_angle_each_equal_a_piece_with_all_three() {
    let size = "width=1 length=2 height=5";
    for turn in [0, 37, 90, -160] {
        for tilt in [0, 20, 90, -90, 135] {
            for roll in [0, 55, 90, 200] {
                assert_same_box(
                    &format!("group x=3 turn={turn} {{ group tilt={tilt} {{ box {size} roll={roll} }} }}"),
                    &format!("box {size} x=3 turn={turn} tilt={tilt} roll={roll}"),
                );
            }
        }
    }
}

#[test]
fn steps_are_in_the_groups_own_axes() {
    assert_same_box("group turn=90 count=3 step-x=2 step-elevation=1 { box }", "box; box y=4 elevation=2");
}
