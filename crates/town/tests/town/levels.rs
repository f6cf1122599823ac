//! Buildings at lower levels of detail.

use town::meshbuilder::{Lod, Object, Variant};
use town::{BuildOptions, BuiltTown, Detail};

use crate::support::{area, assert_near, build_with, top_at};

fn build_at(detail: Detail, lod: Lod) -> BuiltTown {
    let flat = area([0.0, 0.0, 20.0, 10.0], "building=apartments height=12 roof:shape=flat");
    let gabled = area([40.0, 0.0, 52.0, 8.0], "building=house height=8 roof:shape=gabled");
    let onion = area([70.0, 0.0, 78.0, 8.0], "building=yes height=20 roof:shape=onion");
    let mut options = BuildOptions::default();
    options.variant = Variant::default().with_lod(lod);
    build_with(&[flat, gabled, onion].join("\n"), detail, &options)
}

#[test]
fn a_hollow_building_is_a_facade_at_level_1() {
    let hollow = build_at(Detail::Hollow, Lod::Outside);
    assert_eq!(hollow.objects.len(), 3);
    // Its materials keep their normal maps, which a facade's lack.
    let shape = |object: &Object| object.parts.iter().flat_map(|part| part.mesh.triangles()).collect::<Vec<_>>();
    for (own, facade) in hollow.objects.iter().zip(&build_at(Detail::Facade, Lod::Full).objects) {
        assert_eq!((&own.name, own.placement), (&facade.name, facade.placement));
        assert_eq!(shape(own), shape(facade));
    }
}

#[test]
fn level_2_is_one_part_of_the_tagged_height() {
    for detail in [Detail::Solid, Detail::Facade, Detail::Hollow] {
        let town = build_at(detail, Lod::Shell);
        for (number, object) in town.objects.iter().enumerate() {
            assert_eq!(object.name, format!("t_{number}"));
            assert_eq!(object.parts.len(), 1);
        }
        assert_near(top_at(&town, 10.0, 5.0), 12.0);
        assert_near(top_at(&town, 46.0, 4.001), 8.0);
        let flat = &town.objects[0].parts[0].mesh;
        let is_painted = flat.primitives().iter().any(|primitive| primitive.material().name() == "facade");
        assert_eq!(is_painted, detail != Detail::Solid);
        assert!(is_painted || flat.triangle_count() == 12);
    }
}
