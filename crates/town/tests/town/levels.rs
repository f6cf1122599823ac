//! Buildings at lower levels of detail.

use town::meshbuilder::glam::{DVec2, DVec3, Vec2, Vec3, dvec2};
use town::meshbuilder::{Color, Lod, Mesh, Object, PartKind, Variant};
use town::{BuildOptions, BuiltTown, Detail};

use crate::support::{area, assert_near, build_with, top_at, warnings};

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
        let is_painted =
            flat.primitives().iter().any(|primitive| primitive.material().name().starts_with("facade on "));
        assert_eq!(is_painted, detail != Detail::Solid);
        assert!(is_painted || flat.triangle_count() == 12);
    }
}

#[test]
fn painting_a_shell_keeps_its_shape_and_shares_pictures() {
    let [solid, painted] = [Detail::Solid, Detail::Facade].map(|detail| build_at(detail, Lod::Shell));
    for (solid, painted) in solid.objects.iter().zip(&painted.objects) {
        let [solid, painted] = [solid, painted].map(|object| &object.parts[0].mesh);
        let area = |mesh: &Mesh| mesh.triangles().map(|[a, b, c]| (b - a).cross(c - a).length() / 2.0).sum::<f64>();
        // A loose panel, or a face on top of another, would add to it.
        assert_near(area(painted), area(solid));
        assert_near(painted.volume(), solid.volume());
        assert_eq!(painted.primitives().iter().filter(|own| own.material().name().starts_with("facade")).count(), 1);
    }
}

/// The pixel that the south faces of a mesh show at an x and a height, and its tint.
fn shown_at(mesh: &Mesh, at: DVec2) -> Option<([u8; 4], Color)> {
    for primitive in mesh.primitives() {
        let Some(texture) = primitive.material().texture() else { continue };
        for (indices, corners) in primitive.indices().chunks(3).zip(primitive.triangles()) {
            let [a, b, c] = corners.map(DVec3::truncate);
            let weights = [(b, c), (c, a), (a, b)].map(|(from, to)| (from - at).perp_dot(to - at));
            if corners[0].z > 0.0 && weights.iter().all(|&weight| weight > 0.0) {
                let uvs = indices.iter().map(|&index| Vec2::from(primitive.uvs()[index as usize]).as_dvec2());
                let uv = uvs.zip(weights).map(|(uv, weight)| uv * weight).sum::<DVec2>() / weights.iter().sum::<f64>();
                let column = (uv.x.rem_euclid(1.0) * f64::from(texture.width())) as u32;
                let row = ((-uv.y).rem_euclid(1.0) * f64::from(texture.height())) as u32;
                return Some((
                    texture.pixels()[(row * texture.width() + column) as usize],
                    primitive.material().color(),
                ));
            }
        }
    }
    None
}

#[test]
fn a_shell_has_windows_where_level_0_has_them_and_the_wall_s_colour_elsewhere() {
    for (width, tags, rgb) in [
        (9.0, "building=house height=9 roof:shape=gabled", 0xe0d0a0),
        (17.3, "building=apartments building:levels=13 roof:shape=flat", 0x904030),
        (11.1, "building=retail shop=yes building:levels=3 roof:shape=gabled", 0x708090),
    ] {
        let map = area([0.0, 0.0, width, 20.0], &format!("{tags} building:colour=#{rgb:06x}"));
        let [near, far] = [Lod::Full, Lod::Shell].map(|lod| {
            let mut options = BuildOptions::default();
            options.variant = Variant::default().with_lod(lod);
            build_with(&map, Detail::Facade, &options).objects.remove(0)
        });
        let panels = near.part(PartKind::Joinery).unwrap();
        let is_drawn = |at: DVec2| shown_at(panels, at).is_some_and(|(pixel, _)| pixel[3] > 128);
        let mut wall_points = 0;
        let mut drawn_points = 0;
        let mut unlike_wall = 0;
        for step in 0..4000 {
            // Steps that never repeat spread the points evenly.
            let share = (dvec2(0.754_877_666, 0.569_840_291) * f64::from(step)).fract();
            let at = dvec2((share.x - 0.5) * width, share.y * 42.0);
            let Some(([red, green, blue, _], tint)) = shown_at(&far.parts[0].mesh, at) else { continue };
            let seen = Vec3::from(Color([red, green, blue]).to_linear()) * Vec3::from(tint.to_linear());
            let is_wall = seen.distance(Color::hex(rgb).to_linear().into()) < 0.01;
            if ![-0.15, 0.0, 0.15].iter().any(|&x| [-0.15, 0.0, 0.15].iter().any(|&y| is_drawn(at + dvec2(x, y)))) {
                assert!(is_wall, "{tags}: {at}");
                wall_points += 1;
            } else if is_drawn(at) && at.y < 6.0 {
                drawn_points += 1;
                unlike_wall += usize::from(!is_wall);
            }
        }
        assert!(wall_points > 50, "{tags}");
        assert!(drawn_points > 20 && 10 * unlike_wall > 7 * drawn_points, "{tags}");
    }
}

#[test]
fn a_hollow_town_says_that_its_doors_have_no_hinges_at_level_1() {
    for lod in [Lod::Full, Lod::Outside] {
        let mut options = BuildOptions::default();
        options.variant = Variant::default().with_lod(lod).with_hinged(true);
        let town = build_with(&area([0.0, 0.0, 9.0, 7.0], "building=house"), Detail::Hollow, &options);
        assert_eq!(warnings(&town).contains("doors are painted on"), lod == Lod::Outside);
    }
}
