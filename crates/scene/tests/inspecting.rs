//! What the inspector finds where rays meet a model, against what the text says is there.

use std::collections::BTreeMap;

use glam::{DVec2, DVec3, dvec2};
use oorandom::Rand64;
use scene::meshbuilder::{PartKind, from_plan};
use scene::{Finding, Loader, Outcome};

fn load(text: &str) -> Outcome {
    let outcome = Loader::new().load_str(text);
    assert!(outcome.model.is_some(), "{}", outcome.diagnostics);
    outcome
}

/// What is first met on the way from one point of the world to another, and beyond.
fn look(outcome: &Outcome, from: DVec3, to: DVec3) -> Finding {
    let direction = (to - from).normalize();
    let mut hits = vec![];
    for (index, object) in outcome.model.as_ref().unwrap().objects.iter().enumerate() {
        let inverse = object.placement.transform().inverse();
        for part in &object.parts {
            let distance = part.mesh.raycast(inverse.transform_point3(from), inverse.transform_vector3(direction));
            hits.extend(distance.map(|distance| (distance, index, part.kind)));
        }
    }
    let (distance, object, part) = hits.into_iter().min_by(|a, b| a.0.total_cmp(&b.0)).unwrap();
    outcome.inspector.at(from + direction * distance, Some((object, part)))
}

/// Each node's title and line, as in `wall 1:3, door:4`.
fn trail(finding: &Finding) -> String {
    let line = |source: &str| source.rsplit(':').next().unwrap().to_string();
    let nodes: Vec<String> =
        finding.nodes.iter().map(|node| format!("{}:{}", node.title, line(&node.source))).collect();
    nodes.join(", ")
}

fn at(x: f64, y: f64, height: f64) -> DVec3 {
    from_plan(dvec2(x, y), height)
}

fn turned(point: DVec2, degrees: f64) -> DVec2 {
    DVec2::from_angle(degrees.to_radians()).rotate(point)
}

const MANOR: &str = r#"house width=12 length=8 storeys=2 {
    front-door open=90
    windows every=4 storey=1
    windows every=4 storey=0 width=0.8
    roof "gabled" pitch=45 {
        dormer x=3 y=0.5
    }
    chimney x=9 y=4
    joinery
    floors
    wing "tower" y=8 radius=2.5 storeys=3 {
        roof "cone"
    }
    wing x=12 y=2 width=4 length=4 storeys=1
    partition {
        point 8 0 {
            door left=1 open=0
        }
        point 8 8
    }
    stairs x=3 y=2 turn=90
}"#;

#[test]
fn each_thing_is_traced_to_its_node() {
    let outcome = load(MANOR);
    let cases = [
        (at(0.5, -9.0, 1.0), at(0.5, 0.0, 1.0), "wall 1:1"),
        (at(7.0, 0.4, 1.0), at(5.0, 0.4, 1.0), "wall 1:1, front-door:2"),
        (at(10.0, -9.0, 4.4), at(10.0, 0.0, 4.4), "wall 1:1, windows:3"),
        (at(2.0, -9.0, 1.5), at(2.0, 0.0, 1.5), "wall 1:1, windows:4"),
        (at(6.0, 2.0, 30.0), at(6.0, 2.0, 0.0), "roof:5"),
        (at(3.0, 1.0, 30.0), at(3.0, 1.0, 0.0), "roof:5, dormer:6"),
        (at(3.0, -9.0, 7.2), at(3.0, 0.0, 7.2), "roof:5, dormer:6"),
        (at(9.0, 4.0, 30.0), at(9.0, 4.0, 0.0), "chimney:8"),
        (at(30.0, 4.0, 8.0), at(12.0, 4.0, 8.0), "wall 2:1"),
        (at(10.0, 4.0, 1.0), at(10.0, 4.0, 0.0), "floors:10"),
        (at(0.0, 20.0, 5.5), at(0.0, 8.0, 5.5), "wing \"tower\":11, wall 2:11"),
        (at(-1.0, 9.0, 30.0), at(-1.0, 9.0, 0.0), "wing \"tower\":11, roof:12"),
        (at(15.0, 3.0, 30.0), at(15.0, 3.0, 0.0), "wing 2:14, roof:5"),
        (at(30.0, 4.0, 1.5), at(16.0, 4.0, 1.5), "wing 2:14, wall 2:14, windows:4"),
        (at(10.0, 5.0, 1.0), at(8.0, 5.0, 1.0), "partition:15, point 1:16"),
        (at(10.0, 1.5, 1.0), at(8.0, 1.5, 1.0), "partition:15, point 1:16, door:17"),
        (at(3.0, 2.6, 2.0), at(3.0, 2.6, 0.0), "stairs:21"),
    ];
    let found = cases.map(|(from, to, _)| trail(&look(&outcome, from, to)));
    assert_eq!(found, cases.map(|(_, _, expected)| expected));

    let on_gable = look(&outcome, at(30.0, 3.0, 8.0), at(12.0, 3.0, 8.0));
    assert_eq!(
        on_gable.coordinates(),
        "scene x=12.30 y=3.00 height=8.00 · house x=12.30 y=3.00 height=8.00 · wall left=3.00 attic=2.40"
    );
}

/// A point some metres along a wall of a counter-clockwise ring, and some out from its inner face.
fn on_wall(from: DVec2, to: DVec2, bulge: f64, along: f64, out: f64) -> DVec2 {
    let outward = -(to - from).normalize().perp();
    if bulge == 0.0 {
        return from + (to - from).normalize() * along + outward * out;
    }
    let radius = (from.distance_squared(to) / 4.0 + bulge * bulge) / (2.0 * bulge);
    let centre = from.midpoint(to) + outward * (bulge - radius);
    centre + DVec2::from_angle(along / radius).rotate(from - centre) * (radius + out) / radius
}

#[test]
fn what_is_read_off_a_wall_is_what_an_author_would_type() {
    let mut dice = Rand64::new(19);
    let mut roll = |low: f64, high: f64| ((low + (high - low) * dice.rand_float()) * 100.0).round() / 100.0;
    for case in 0..48 {
        let [group_turn, house_turn, wing_turn] = [roll(-180.0, 180.0), roll(-180.0, 180.0), roll(-20.0, 20.0)];
        let bulge = [0.0, 1.5, -0.8][case % 3];
        let is_clockwise = case % 2 == 1;
        // A plan that is drawn far from its origin is built about another one.
        let far = if case % 4 < 2 { 0.0 } else { 5000.0 };
        let [left, probe] = [roll(0.6, 2.0), roll(4.0, 6.0)];
        let [first, second, third, fourth] =
            if is_clockwise { ["9 7", "9 0", "0 0", "0 7"] } else { ["9 0", "9 7", "0 7", "0 0"] };
        let outcome = load(&format!(
            "group x=30 y=-20 turn={group_turn} {{ house x=5 turn={house_turn} elevation=2 {{
                wall {far} 0; wall {east} 0; wall {east} 12; wall {far} 12; joinery
                wing x={wing_x} y=3 turn={wing_turn} storeys=2 {{
                    wall {first} bulge={bulge} {{
                        window left={left} storey=1
                    }}
                    wall {second}; wall {third}; wall {fourth}
                }}
            }} }}",
            east = far + 10.0,
            wing_x = far + 7.0,
        ));
        let in_house = |point: DVec2| dvec2(far + 7.0, 3.0) + turned(point, wing_turn);
        let in_scene = |point: DVec2| {
            dvec2(30.0, -20.0) + turned(DVec2::X * 5.0 + turned(in_house(point), house_turn), group_turn)
        };
        let in_wing = |along: f64, out: f64| {
            let point = on_wall(dvec2(9.0, 0.0), dvec2(9.0, 7.0), bulge, along, out);
            if is_clockwise { point.with_y(7.0 - point.y) } else { point }
        };
        let look_at = |along: f64| {
            let [from, to] = [1.5, 0.0].map(|out| from_plan(in_scene(in_wing(along, out)), 2.0 + 4.3));
            look(&outcome, from, to)
        };

        assert_eq!(trail(&look_at(left + 0.5)), "wing 1:3, wall 1:4, window:5", "{case}");
        let found = look_at(probe);
        assert_eq!(trail(&found), "wing 1:3, wall 1:4", "{case}");
        let wall = found.wall.unwrap();
        assert!((wall.left - probe).abs() < 1e-3 && (wall.height - 1.5).abs() < 1e-3, "{case}: {wall:?}");
        assert!(wall.storey == Some(1) && (wall.top - 1.3).abs() < 1e-3, "{case}: {wall:?}");
        let on_face = in_wing(probe, 0.3);
        assert_eq!(found.positions.len(), 3);
        for (position, expected) in found.positions.iter().zip([in_scene(on_face), in_house(on_face), on_face]) {
            // A curve is built of straight pieces.
            assert!(dvec2(position.x, position.y).distance(expected) < 0.025, "{case}: {position:?}");
        }
    }
}

#[test]
fn each_side_of_a_corner_is_its_own_wall() {
    let outcome = load("house {\nwall 0 0\nwall 6 0\nwall 6 4\nwall 0 4\n}");
    assert_eq!(trail(&look(&outcome, at(6.27, -5.0, 1.0), at(6.27, 0.0, 1.0))), "wall 1:2");
    assert_eq!(trail(&look(&outcome, at(9.0, -0.28, 1.0), at(6.0, -0.28, 1.0))), "wall 2:3");
}

#[test]
fn lines_are_right_through_include_and_like_and_after_they_have_moved() {
    let folder = tempfile::tempdir().unwrap();
    let parts = "define \"hut\" {\nhouse {\nwall 0 0 {\ndoor left=1\n}\nwall 6 0; wall 6 4; wall 0 4; joinery\n}\n}";
    let mut loader = Loader::new();
    for blank_lines in [0, 3] {
        let padding = "\n".repeat(blank_lines);
        std::fs::write(folder.path().join("parts.kdl"), format!("{padding}{parts}")).unwrap();
        let scene = format!("{padding}include \"parts.kdl\"\nbox-house x=-20\nhouse like=\"hut\" x=10 {{\nroof\n}}");
        std::fs::write(folder.path().join("a.kdl"), scene).unwrap();
        let outcome = loader.load(folder.path().join("a.kdl"));
        assert_eq!(outcome.rebuilt, if blank_lines == 0 { 2 } else { 0 });

        let door = look(&outcome, at(11.5, -5.0, 1.0), at(11.5, 0.0, 1.0)).nodes;
        assert!(door[0].source.ends_with(&format!("parts.kdl:{}", 3 + blank_lines)), "{door:?}");
        assert!(door[1].source.ends_with(&format!("parts.kdl:{}", 4 + blank_lines)), "{door:?}");
        let roof = look(&outcome, at(12.0, 1.0, 20.0), at(12.0, 1.0, 0.0)).nodes;
        assert!(roof[0].source.ends_with(&format!("a.kdl:{}", 4 + blank_lines)), "{roof:?}");
    }
}

/// A material that one node alone asks for says which node a triangle comes from.
#[test]
fn every_triangle_is_traced_to_the_node_whose_material_it_has() {
    let outcome = load(
        r##"house width=14 length=8 storeys=2 {
            roof pitch=45 material="#000001" { dormers every=3.5 exterior="#000002" }
            front-door; windows; joinery; foundation; rooms; trim
            chimney material="#000003"
            wing "hall" x=9.5 y=-3 width=4.5 length=3 exterior="#000004" { roof material="#000005" }
            wing "tower" radius=2.6 storeys=3 exterior="#000006" { roof "cone" material="#000007" }
            wing "kitchen" x=14 y=1.5 width=5 length=5 storeys=1 { roof "hipped" material="#000008" }
        }"##,
    );
    let expected = [
        (1, PartKind::Roof, "roof:2"),
        (2, PartKind::Walls, "roof:2, dormers:2"),
        (3, PartKind::Roof, "chimney:4"),
        (4, PartKind::Walls, "wing \"hall\":5, wall"),
        (5, PartKind::Roof, "wing \"hall\":5, roof:5"),
        (6, PartKind::Walls, "wing \"tower\":6, wall"),
        (7, PartKind::Roof, "wing \"tower\":6, roof:6"),
        (8, PartKind::Roof, "wing \"kitchen\":7, roof:7"),
    ];
    let object = &outcome.model.as_ref().unwrap().objects[0];
    for (number, part, start) in expected {
        let mut areas: BTreeMap<String, f64> = BTreeMap::new();
        let primitives = object.part(part).unwrap().primitives().iter();
        for primitive in primitives.filter(|primitive| primitive.material().name().ends_with(&format!("00000{number}")))
        {
            for [a, b, c] in primitive.triangles() {
                let middle = object.placement.transform().transform_point3((a + b + c) / 3.0);
                let found = trail(&outcome.inspector.at(middle, Some((0, part))));
                *areas.entry(found).or_default() += (b - a).cross(c - a).length();
            }
        }
        let right: f64 = areas.iter().filter(|(found, _)| found.starts_with(start)).map(|(_, area)| area).sum();
        assert!(right > 0.95 * areas.values().sum::<f64>(), "{start}: {areas:?}");
    }
}

#[test]
fn courtyards_balconies_open_chains_and_inherited_windows_are_traced() {
    let outcome = load(
        r#"house width=20 storeys=2 {
            courtyard {
                wall 6 6 { window left=1 }; wall 14 6; wall 14 14; wall 6 14
            }
            front-door storey=1 {
                balcony
            }
            windows storey=1
            windows storey=0 every=4
            wing x=20 width=4 storeys=1
            joinery
        }
        house x=40 closed=#false { wall 0 0; wall 5 0; wall 5 5 }"#,
    );
    let cases = [
        (at(7.5, 10.0, 1.5), at(7.5, 6.0, 1.5), "courtyard:2, wall 1:3, window:3"),
        (at(10.0, -1.0, 9.0), at(10.0, -1.0, 0.0), "wall 1:1, front-door:5, balcony:6"),
        (at(30.0, 2.0, 1.5), at(24.0, 2.0, 1.5), "wing 1:10, wall 2:10, windows:9"),
        (at(50.0, 2.0, 1.5), at(45.0, 2.0, 1.5), "wall 2:13"),
    ];
    let found = cases.map(|(from, to, _)| trail(&look(&outcome, from, to)));
    assert_eq!(found, cases.map(|(_, _, expected)| expected));
}

#[test]
fn every_pane_of_a_house_with_rooms_is_a_window() {
    let mut text = String::new();
    for seed in 0..16 {
        let windows = ["windows", ""][seed % 2];
        let wing = ["", "wing radius=2.5"][seed / 2 % 2];
        text += &format!(
            "house x={} turn=\"0..360\" storeys=\"1..2\" {{ outline area=\"70..150\"; rooms; joinery\n{windows}\n{wing}\n}}\n",
            40 * seed
        );
    }
    let outcome = load(&text);
    let mut panes = 0;
    for (index, object) in outcome.model.as_ref().unwrap().objects.iter().enumerate() {
        let primitives = object.part(PartKind::Joinery).unwrap().primitives().iter();
        for glass in primitives.filter(|primitive| primitive.material().name() == "glass") {
            for [a, b, c] in glass.triangles() {
                let middle = object.placement.transform().transform_point3((a + b + c) / 3.0);
                let found = outcome.inspector.at(middle, Some((index, PartKind::Joinery)));
                let maker = found.nodes.last().unwrap().title.as_str();
                let is_right = maker == "rooms" || (maker == "windows" && index % 2 == 0);
                assert!(is_right && found.wall.is_some(), "{index}: {}", trail(&found));
                panes += 1;
            }
        }
    }
    assert!(panes > 1000);
}
