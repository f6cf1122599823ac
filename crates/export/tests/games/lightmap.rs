//! Lightmap UVs, checked by drawing them.

use export::Options;
use export::meshbuilder::glam::{DVec2, DVec3, dvec2};
use export::meshbuilder::{Material, MeshBuilder, Model, Object, Part, PartKind};

use crate::support::{Glb, hills, inn, list, number, open_edges};

const SAMPLES: usize = 400;

fn lit() -> Options {
    Options::default().with_lightmap(true)
}

fn flat_triangles(glb: &Glb, name: &str) -> Vec<[DVec2; 3]> {
    glb.corners(name, "TEXCOORD_1").as_chunks::<3>().0.iter().map(|corners| corners.map(DVec3::truncate)).collect()
}

/// Checks that a part's triangles are within the square, apart and at one scale. Returns the share that they cover.
fn coverage(glb: &Glb, name: &str) -> f64 {
    let mut is_covered = vec![false; SAMPLES * SAMPLES];
    let mut densities = vec![];
    for ([a, b, c], [first, second, third]) in flat_triangles(glb, name).into_iter().zip(glb.triangles(name)) {
        let low = a.min(b).min(c);
        let high = a.max(b).max(c);
        assert!(low.min_element() > 0.0 && high.max_element() < 1.0);
        densities.push((b - a).perp_dot(c - a) / (second - first).cross(third - first).length());
        let [low, high] = [low, high].map(|corner| corner * SAMPLES as f64);
        for y in low.y as usize..=high.y as usize {
            for x in low.x as usize..=high.x as usize {
                let sample = dvec2(x as f64 + 0.437, y as f64 + 0.519) / SAMPLES as f64;
                if [[a, b], [b, c], [c, a]].iter().all(|&[from, to]| (to - from).perp_dot(sample - from) > 0.0) {
                    assert!(!std::mem::replace(&mut is_covered[y * SAMPLES + x], true), "{name} overlaps at {sample}");
                }
            }
        }
    }
    densities.sort_by(f64::total_cmp);
    assert!(densities[0] > 0.94 * densities[densities.len() - 1], "{name}");
    is_covered.iter().filter(|&&is_covered| is_covered).count() as f64 / is_covered.len() as f64
}

#[test]
fn flat_faces_and_hills_fill_their_squares() {
    let mut model = inn();
    model.objects.push(hills(&Material::default(), 20).into());
    for options in [lit(), lit().with_compress(true)] {
        let glb = Glb::of(&model, &options);
        for name in ["inn_walls", "hills_ground"] {
            assert!(coverage(&glb, name) > 0.5, "{name}");
        }
        assert_eq!(open_edges(&glb.triangles("inn_walls")), 0);
        assert!(glb.primitives("inn_walls-colonly")[0]["attributes"].get("TEXCOORD_1").is_none());
    }
}

#[test]
fn the_faces_of_a_hipped_roof_nest() {
    let eaves = [(-6.0, 4.0), (6.0, 4.0), (6.0, -4.0), (-6.0, -4.0)].map(|(x, z)| DVec3::new(x, 0.0, z));
    let ridge = [-2.0, 2.0, 2.0, -2.0].map(|x| DVec3::new(x, 3.0, 0.0));
    let mut builder = MeshBuilder::new();
    for lift in [DVec3::ZERO, DVec3::Y] {
        for (from, to) in [(0, 1), (1, 2), (2, 3), (3, 0)] {
            builder.quad_corners([eaves[from], eaves[to], ridge[to], ridge[from]].map(|corner| corner + lift));
        }
    }
    let roof = Object::new("roof", vec![Part::new(PartKind::Backdrop, builder.build())]);
    let glb = Glb::of(&Model::from_iter([roof]), &lit());
    assert!(coverage(&glb, "roof_backdrop") > 0.5);
}

#[test]
fn long_beams_and_many_spires_fill_their_squares() {
    let mut beams = MeshBuilder::new();
    for number in 0..10 {
        beams.cuboid(DVec3::Y * f64::from(number), DVec3::X * 12.0, DVec3::Y * 0.1, DVec3::Z * 0.1);
    }
    let mut spires = MeshBuilder::new();
    for number in 0..300 {
        let foot = DVec3::X * 2.0 * f64::from(number);
        spires.triangle(foot, foot + DVec3::X, foot + DVec3::new(0.5, 4.0, 0.0));
    }
    for mesh in [beams.build(), spires.build()] {
        let object = Object::new("thin", vec![Part::new(PartKind::Backdrop, mesh)]);
        let covered = coverage(&Glb::of(&Model::from_iter([object]), &lit()), "thin_backdrop");
        assert!(covered > 0.5, "{covered}");
    }
}

#[test]
fn a_winding_ramp_does_not_lie_over_itself() {
    let corner = |step: u32, radius: f64| {
        let along = f64::from(step) / 5.0;
        DVec3::new(along.cos() * radius, along / 10.0, along.sin() * radius)
    };
    let mut builder = MeshBuilder::new();
    for step in 0..100 {
        builder.quad_corners([corner(step, 2.0), corner(step + 1, 2.0), corner(step + 1, 9.0), corner(step, 9.0)]);
    }
    let ramp = Object::new("ramp", vec![Part::new(PartKind::Ground, builder.build())]);
    assert!(coverage(&Glb::of(&Model::from_iter([ramp]), &lit()), "ramp_ground") > 0.3);
}

#[test]
fn charts_are_two_texels_apart_and_copies_share_a_mesh() {
    let mut model = inn();
    model.objects.push(model.objects[0].clone());
    let glb = Glb::of(&model, &lit());
    assert_eq!(list(&glb.json["meshes"]).len(), 3);

    let texels = number(&glb.json["meshes"][0]["extras"]["lightmapSize"]) as f64;
    let corners = glb.corners("inn_walls", "TEXCOORD_1");
    let sides: Vec<_> = corners.chunks(6).map(|side| export::meshbuilder::Bounds::of(side.to_vec()).unwrap()).collect();
    for (index, side) in sides.iter().enumerate() {
        for other in &sides[..index] {
            assert!((side.min - other.max).max(other.min - side.max).max_element() * texels > 1.999);
        }
    }
}
