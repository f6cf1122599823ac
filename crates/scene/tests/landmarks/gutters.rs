use scene::meshbuilder::PartKind::Trim;

use crate::support::{assert_near, bounds, objects};

#[test]
fn gutters_follow_the_eaves_whatever_the_overhangs() {
    for shape in ["gabled", "gambrel", "saltbox"] {
        for (side, front) in [(0.4, 0.0), (0.4, 0.2), (0.4, 0.4), (0.3, 0.7)] {
            let roof = format!("roof \"{shape}\" overhang-side={side} overhang-front={front}");
            let all = objects(&format!("house width=6 length=4 {{ {roof}; trim caps=#false skirting=#false }}"));
            let trim = bounds(&all[0], Trim);
            assert_near(trim.max.z, 0.3 + side + 0.12);
            assert_near(trim.min.x, -0.3 - front);
            assert!(trim.min.y < 0.1, "no downpipe under {roof}");
        }
    }
}
