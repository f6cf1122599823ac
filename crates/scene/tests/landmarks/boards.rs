use scene::meshbuilder::PartKind::Trim;

use crate::support::{assert_near, mesh, objects};

#[test]
fn any_material_with_a_pattern_of_boards_gets_painted_corner_boards() {
    for (pattern, expected) in [("weatherboard", "paint"), ("planks", "paint"), ("brick", "dressed-stone")] {
        let all = objects(&format!(
            "material \"red\" pattern=\"{pattern}\" color=\"#9c2a20\"
             house width=6 exterior=\"red\" {{ trim quoins=#true skirting=#false }}"
        ));
        let trim = mesh(&all[0], Trim);
        assert_eq!(trim.primitives()[0].material().name(), expected);
        assert_eq!(trim.triangle_count() == 4 * 12, expected == "paint");
        if expected == "paint" {
            assert_near(trim.volume(), 4.0 * 0.17 * 0.17 * 2.8);
        }
    }
}
