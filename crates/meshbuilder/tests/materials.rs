//! The maps of the built-in patterns, measured by their pixels.

use meshbuilder::glam::{DVec2, Vec3};
use meshbuilder::{Color, Material, Pattern, Texture};

fn patterned() -> impl Iterator<Item = Material> {
    Material::built_in_names().filter_map(Material::built_in).filter(|material| material.texture().is_some())
}

fn normals(material: &Material) -> Vec<Vec3> {
    let decode = |&[x, y, z, _]: &[u8; 4]| Vec3::new(x.into(), y.into(), z.into()) / 127.5 - 1.0;
    material.normal_map().unwrap().pixels().iter().map(decode).collect()
}

fn mean(values: impl Iterator<Item = f32>) -> f32 {
    let values: Vec<f32> = values.collect();
    values.iter().sum::<f32>() / values.len() as f32
}

#[test]
fn every_pattern_has_unit_normals_that_face_out_and_a_roughness_that_varies() {
    assert_eq!(patterned().count(), 17);
    for material in patterned() {
        let name = material.name();
        let normals = normals(&material);
        assert!(normals.iter().all(|normal| (normal.length() - 1.0).abs() < 0.02 && normal.z > 0.0), "{name}");
        assert!(normals.iter().any(|normal| normal.z < 0.995), "{name} is flat");
        // The heights meet at the picture's edges, so the slopes add up to nothing.
        assert!(mean(normals.iter().map(|normal| normal.x / normal.z)).abs() < 0.01, "{name}");
        assert!(mean(normals.iter().map(|normal| normal.y / normal.z)).abs() < 0.01, "{name}");

        let greens = || material.roughness_map().unwrap().pixels().iter().map(|pixel| pixel[1]);
        assert!(greens().max().unwrap() - greens().min().unwrap() > 10, "{name}");
    }
}

#[test]
fn mortar_lies_back_and_is_rougher_than_brick() {
    let brick = Material::built_in("brick").unwrap();
    let side = brick.texture().unwrap().width() as usize;
    let normals = normals(&brick);
    let row_mean = |map: &Texture, row: usize| mean(map.pixels()[row * side..][..side].iter().map(|p| f32::from(p[1])));
    let facing_up = |row: usize| mean(normals[row * side..][..side].iter().map(|normal| normal.y));
    // Courses are 16 pixels high, and rows count down: row 16 is the top of a brick, under a pale joint.
    assert!(row_mean(brick.texture().unwrap(), 16) > row_mean(brick.texture().unwrap(), 24) + 30.0);
    assert!(row_mean(brick.roughness_map().unwrap(), 16) > row_mean(brick.roughness_map().unwrap(), 24) + 15.0);
    assert!(facing_up(16) > 0.3 && facing_up(15) < -0.3);
}

#[test]
fn the_steps_of_lapped_courses_face_down() {
    for name in ["tiles", "slate", "shingles", "weatherboard"] {
        let normals = normals(&Material::built_in(name).unwrap());
        let down = normals.iter().filter(|normal| normal.y < -0.4).count();
        let up = normals.iter().filter(|normal| normal.y > 0.4).count();
        assert!(down > 1000 && down > 3 * up, "{name}: {down} and {up}");
    }
}

#[test]
fn ground_patterns_blend_to_their_own_colour_from_afar() {
    for pattern in [Pattern::Asphalt, Pattern::Paving, Pattern::Cobbles, Pattern::Gravel, Pattern::Soil, Pattern::Sand]
    {
        let texture = pattern.texture(Color::hex(0x808080));
        let side = texture.width() as usize;
        let block = side / 4;
        for index in 0..16 {
            let rows = texture.pixels().chunks(side).skip(index / 4 * block).take(block);
            let green = mean(rows.flat_map(|row| &row[index % 4 * block..][..block]).map(|pixel| f32::from(pixel[1])));
            assert!((green - 128.0).abs() < 4.0, "{pattern:?}: {green}");
        }
    }
}

#[test]
fn colours_of_one_pattern_share_its_maps() {
    let [red, blue] = [0xff0000, 0x0000ff].map(|rgb| Pattern::Tiles.material("roof", Color::hex(rgb)));
    assert_ne!(red, blue);
    assert!(std::ptr::eq(red.normal_map().unwrap().pixels(), blue.normal_map().unwrap().pixels()));
    assert_eq!(red, Pattern::Tiles.material("roof", Color::hex(0xff0000)));
    assert_ne!(red, red.clone().without_maps());
}

#[test]
fn a_patterns_maps_go_with_its_picture() {
    let brick = Material::built_in("brick").unwrap();
    let resized = brick.clone().with_texture(brick.texture().unwrap().clone(), DVec2::ONE);
    assert_eq!(resized.normal_map(), brick.normal_map());

    let dot = Texture::new(1, 1, vec![[9; 4]]).unwrap();
    let replaced = brick.with_roughness_map(dot.clone()).with_texture(dot.clone(), DVec2::ONE);
    assert_eq!([replaced.normal_map(), replaced.roughness_map()], [None, Some(&dot)]);
}
