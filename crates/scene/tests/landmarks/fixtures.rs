use scene::meshbuilder::PartKind::{Posts, Solids, Walls};

use crate::support::{assert_near, bounds, objects};

#[test]
fn a_fixed_shape_keeps_its_place_on_the_house_on_any_ground() {
    let grounds = ["", "terrain size=80", "terrain size=80 { hills height=9 }"];
    let fittings = ["", "foundation height=0.8", "rooms", "floors; wing x=8 width=9 length=4"];
    for ground in grounds {
        for fitting in fittings {
            for place in ["x=9 y=4 turn=90", "turn=90 elevation=3"] {
                let sign = "shape \"sign\" x=2 y=-1 elevation=2.2 { box width=0.5 }";
                let all = objects(&format!("{ground}\nhouse \"inn\" {place} width=8 length=6 {{ {sign}; {fitting} }}"));
                let [.., inn, sign] = &all[..] else { panic!() };
                assert_eq!(sign.name, "inn_sign");
                let [walls, sign] = [bounds(inn, Walls), bounds(sign, Solids)];
                assert_near(sign.min.y - walls.min.y, 2.2);
                assert_near(sign.max.x - walls.max.x, 1.25 - 0.3);
                assert_near(walls.max.z - sign.max.z, 1.75 + 0.3);
            }
        }
    }
}

#[test]
fn fixtures_go_with_each_copy_in_a_row() {
    let house = "house width=5 { foundation height=\"0.3..1\"; fence sections=2 y=2 elevation=2.8 }";
    let all = objects(&format!("row \"r\" count=3 {{ point 0 0; point 40 0; {house} }}"));
    assert_eq!(all.len(), 6);
    for pair in all.chunks(2) {
        assert_eq!(pair[1].name, format!("{}_fence", pair[0].name));
        let offset = bounds(&pair[1], Posts).max - bounds(&pair[0], Walls).max;
        assert_near(offset.distance(bounds(&all[1], Posts).max - bounds(&all[0], Walls).max), 0.0);
    }
}
