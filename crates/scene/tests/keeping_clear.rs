//! Rows, scatters and fences keep out of the way of roads, water and each other.

use scene::meshbuilder::glam::{DVec2, dvec2};
use scene::meshbuilder::{Model, Object, PartKind, to_plan};
use scene::{Loader, load_str};

fn copies<'a>(model: &'a Model, stem: &'a str) -> impl Iterator<Item = &'a Object> {
    model.objects.iter().map(|object| &**object).filter(move |object| object.name.starts_with(stem))
}

fn corners(object: &Object) -> Vec<DVec2> {
    let corners = object.parts.iter().flat_map(|part| part.mesh.triangles()).flatten();
    corners.map(|corner| to_plan(object.placement.transform().transform_point3(corner))).collect()
}

const HUT: &str = "house width=4 length=3";

#[test]
fn a_row_lines_a_road_and_leaves_its_junction_and_its_pond_free() {
    // The row comes first, and the road is in a group that is moved.
    let model = load_str(&format!(
        r#"row "huts" along="lane" side="both" setback=2 gap=1 {{ {HUT} }}
           group y=100 {{
               road "lane" width=6 pavement=1 {{ point -50 0; point 50 0 }}
               road "track" width=4 {{ point 0 0; point 0 30 }}
               water {{ point 20 -5; point 40 -5; point 40 -20; point 20 -20 }}
           }}"#
    ))
    .unwrap();
    assert_eq!(model.objects[0].name, "huts_0", "objects are in the order of the text");
    assert!(copies(&model, "huts").count() > 25);
    for hut in copies(&model, "huts") {
        let corners: Vec<DVec2> = corners(hut).into_iter().map(|corner| corner - dvec2(0.0, 100.0)).collect();
        let front = corners.iter().map(|corner| corner.y.abs()).fold(f64::INFINITY, f64::min);
        assert!((front - 6.0).abs() < 1e-4, "{} is {front} from the middle", hut.name);
        for corner in corners {
            assert!(if corner.y > 0.0 { corner.x.abs() > 3.999 } else { !(19.01..40.99).contains(&corner.x) });
        }
    }
}

#[test]
fn inside_a_bend_the_setback_holds_for_every_corner() {
    let model = load_str(&format!(
        r#"road "ring" width=4 closed=#true smooth=#true {{ point 20 0; point 0 20; point -20 0; point 0 -20 }}
           row "huts" along="ring" setback=1 {{ {HUT} }}"#
    ))
    .unwrap();
    assert!(copies(&model, "huts").count() >= 12);
    for hut in copies(&model, "huts") {
        let furthest = corners(hut).into_iter().map(DVec2::length).fold(0.0, f64::max);
        assert!((16.85..17.01).contains(&furthest), "{furthest}");
    }
}

#[test]
fn a_counted_row_steps_aside_for_a_junction() {
    let text = format!(
        r#"road "lane" {{ point -60 0; point 60 0 }}
           road {{ point 0 0; point 0 30 }}
           row "huts" along="lane" count=3 {{ {HUT} }}"#
    );
    let outcome = Loader::new().load_str(&text);
    assert!(outcome.diagnostics.iter().next().is_none());
    assert_eq!(copies(&outcome.model.unwrap(), "huts").count(), 3);
}

#[test]
fn a_scatter_that_avoids_keeps_its_gap_from_all_else() {
    let model = load_str(
        r#"scatter "huts" count=120 width=100 gap=1 avoid=#true { house width=2 length=2 }
           house x=-40 y=-40 width=20 length=10
           fence closed=#true { point 10 10; point 40 10; point 40 40; point 10 40 }
           road width=6 { point -60 0; point 60 0 }
           patch { point -40 10; point -10 10; point -10 40; point -40 40 }
           water { point 10 -10; point 40 -10; point 40 -40; point 10 -40 }"#,
    )
    .unwrap();
    let beyond = |point: DVec2, middle: (f64, f64), half: (f64, f64)| {
        let offset = (point - DVec2::from(middle)).abs() - DVec2::from(half);
        offset.max(DVec2::ZERO).length() + offset.max_element().min(0.0)
    };
    let mut in_paddock = 0;
    for corner in copies(&model, "huts").flat_map(corners) {
        let paddock = beyond(corner, (25.0, 25.0), (15.0, 15.0));
        let [patch, pond] = [(-25.0, 25.0), (25.0, -25.0)].map(|middle| beyond(corner, middle, (15.0, 15.0)));
        let rooms = [paddock.abs(), patch, pond, beyond(corner, (-30.0, -35.0), (10.0, 5.0)), corner.y.abs() - 3.0];
        assert!(rooms.iter().all(|&room| room > 0.999), "{corner}: {rooms:?}");
        in_paddock += usize::from(paddock < 0.0);
    }
    assert!(in_paddock > 0, "what a fence encloses is free");
}

#[test]
fn within_a_copy_a_scatter_avoids_that_copy() {
    let model = load_str(
        r#"row "plots" count=2 { point 0 0; point 80 0
               group { scatter "bushes" count=12 width=20 gap=0 avoid=#true { tree kind="bush" }; house "home" x=-5 y=-5 width=10 length=10 }
           }"#,
    )
    .unwrap();
    for plot in ["plots_0", "plots_1"] {
        let middle = to_plan(model.object(&format!("{plot}_home")).unwrap().bounds().unwrap().center());
        let stem = format!("{plot}_bushes");
        assert_eq!(
            copies(&model, &stem).filter(|bush| (bush.placement.at - middle).abs().max_element() > 5.5).count(),
            12
        );
    }
}

#[test]
fn a_fence_opens_for_a_road_unless_it_has_a_gate_there() {
    let fence = |path: &str| {
        let model = load_str(&format!("road pavement=1 {{ point 0 -30; point 0 30 }}\nfence \"f\" {path}")).unwrap();
        let fence = model.object("f").unwrap().clone();
        assert!(fence.parts.iter().all(|part| part.faults().is_sound()));
        fence
    };
    let paths = [
        "{ point -10 0; point 10 0 }",
        "{ point -10 0; point 1 0; point 10 5 }",
        "{ point 0 0; point 10 0 }",
        "closed=#true smooth=#true { point 0 -10; point 10 0; point 0 10; point -10 0 }",
    ];
    for path in paths {
        let fence = fence(path);
        let nearest = corners(&fence).iter().map(|corner| corner.x.abs()).fold(f64::INFINITY, f64::min);
        assert!((3.5..3.7).contains(&nearest), "{path}: {nearest}");
        let rails = fence.part(PartKind::Rails).unwrap();
        assert!(rails.triangles().all(|[a, b, c]| a.x * b.x > 0.0 && a.x * c.x > 0.0), "{path}");
    }
    let gated = fence("{ point -10 0 { gate width=7.5 }; point 10 0 }");
    assert!(gated.part(PartKind::Rails).unwrap().triangles().any(|[a, b, _]| a.x * b.x < 0.0));
}

#[test]
fn an_edit_to_a_house_leaves_the_ground_and_the_wood_as_they_are() {
    let hamlet = |height: f64, width: f64| {
        format!(
            r#"terrain size=120 {{ hills }}
               road "lane" width={width} {{ point -50 0; point 50 9 }}
               house "inn" y=30 width=8 length=6 height={height}
               row along="lane" {{ {HUT} }}
               scatter count=30 width=110 avoid=#true {{ tree }}"#
        )
    };
    let mut loader = Loader::new();
    loader.load_str(&hamlet(3.0, 5.0));
    assert_eq!(loader.load_str(&hamlet(4.0, 5.0)).rebuilt, 1);
    assert_eq!(loader.load_str(&hamlet(4.0, 6.0)).model.unwrap(), load_str(&hamlet(4.0, 6.0)).unwrap());
}

#[test]
fn a_scene_shares_a_towns_ground_and_keeps_off_its_streets() {
    let model = load_str(
        r#"town "t" elevation=30 height=5 { source "tests/format-1/place.geojson" units="metres"; streets; land }
           road "drive" { point -30 0; point -30 40 }
           scatter "huts" count=60 width=100 gap=1 avoid=#true { house width=2 length=2 }"#,
    )
    .unwrap();
    let sheets = model.objects.iter().filter_map(|object| object.part(PartKind::Ground));
    let area: f64 = sheets.flat_map(|mesh| mesh.triangles()).map(|[a, b, c]| (b - a).cross(c - a).y / 2.0).sum();
    assert!((area - 130.0 * 128.0).abs() < 1e-6, "{area}");
    assert!((model.object("t_0").unwrap().placement.elevation - 30.0).abs() < 1e-6);
    for hut in copies(&model, "huts") {
        assert_eq!(hut.placement.elevation, 30.0);
        for corner in corners(hut) {
            let is_in = |middle: DVec2, half: DVec2| (corner - middle).abs().cmplt(half).all();
            let is_in_pond = is_in(dvec2(10.0, -20.0), dvec2(10.0, 10.0));
            assert!(corner.y.abs() > 3.99 && !is_in(dvec2(5.0, 14.0), dvec2(5.0, 4.0)) && !is_in_pond, "{corner}");
        }
    }
}
