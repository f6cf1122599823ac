use scene::meshbuilder::PartKind::Walls;

use crate::support::{assert_near, bounds, objects};

#[test]
fn gables_touch_from_format_2_on() {
    let row = "row gap=0 { point 0 0; point 24 0; house width=5 length=6 { roof ridge=0 overhang-front=0 } }";
    for (version, slot) in [(1, 0.8), (2, 0.0)] {
        let houses = objects(&format!("scene version={version}\n{row}"));
        assert!(houses.len() > 2);
        for pair in houses.windows(2) {
            assert_near(bounds(&pair[1], Walls).min.x - bounds(&pair[0], Walls).max.x, slot);
            assert_near(bounds(&pair[0], Walls).max.z, -3.4);
        }
    }
}
