//! Fences, trees and the ground at their lower levels of detail.

use scene::Loader;
use scene::meshbuilder::{Lod, Model, Object, Variant};

fn levels(text: &str) -> [Model; 3] {
    [Lod::Full, Lod::Outside, Lod::Shell].map(|lod| {
        let mut loader = Loader::new();
        loader.set_variant(Variant::default().with_lod(lod));
        let model = loader.load_str(text).into_result().unwrap();
        assert!(model.objects.iter().flat_map(|object| &object.parts).all(|part| part.faults().is_sound()), "{text}");
        model
    })
}

/// Each level has at most a share of the triangles, is in the same place, and has bounds within some metres.
fn assert_lighter(models: &[Model; 3], name: &str, shares: [f64; 2], slack: f64) {
    let [full, lower @ ..]: [&Object; 3] = models.each_ref().map(|model| model.object(name).unwrap());
    for (object, share) in lower.into_iter().zip(shares) {
        let ratio = object.triangle_count() as f64 / full.triangle_count() as f64;
        assert!(ratio <= share, "{name}: {ratio}");
        assert_eq!(object.placement, full.placement);
        let [own, wanted] = [object, full].map(|object| object.bounds().unwrap());
        let off = (own.min - wanted.min).abs().max((own.max - wanted.max).abs()).max_element();
        assert!(off <= slack, "{name}: {off} m off");
    }
}

#[test]
fn a_tree_keeps_its_height_and_about_its_crown() {
    for kind in ["broadleaf", "conifer", "poplar", "palm", "bush"] {
        for seed in 0..8 {
            let models = levels(&format!("scene seed={seed}; tree \"t\" kind=\"{kind}\" height=5"));
            assert_lighter(&models, "t", [0.1, 0.03], 1.6);
            assert!(models.iter().all(|model| (model.bounds().unwrap().max.y - 5.0).abs() < 1e-4));
        }
    }
}

#[test]
fn a_fence_becomes_sheets() {
    let path = "closed=#true { point 0 0 { gate }; point 40 0; point 40 30; point 0 30 }";
    assert_lighter(&levels(&format!("fence \"f\" style=\"picket\" {path}")), "f", [0.1, 0.02], 0.25);
    assert_lighter(&levels(&format!("fence \"f\" {path}")), "f", [0.4, 0.02], 0.25);
    // On a curve each section keeps a sheet of four triangles.
    assert_lighter(
        &levels(&format!("terrain {{ hills }}; fence \"f\" style=\"board\" smooth=#true {path}")),
        "f",
        [0.1, 4.0 / 170.0],
        0.5,
    );
}

#[test]
fn the_ground_gets_coarser_and_things_stay_where_they_stand() {
    assert_lighter(&levels("terrain \"t\" size=200 { hills }"), "t", [0.1, 0.02], 0.5);
    let models = levels(
        r#"terrain "t" size=200 { hills }
           road "lane" pavement=1.5 lanes=2 smooth=#true { point -90 0; point 0 10; point 90 -20 }
           water "pond" smooth=#true { point 0 40; point 30 40; point 20 70 }
           tree "oak" y=17"#,
    );
    assert_lighter(&models, "t", [0.13, 0.04], 0.5);
    assert_lighter(&models, "lane", [0.2, 0.1], 1.0);
    assert_lighter(&models, "oak", [0.1, 0.03], 3.0);
}
