//! Rendered pictures, measured by their pixels.

use viewer::meshbuilder::glam::{DVec2, DVec3, dvec3};
use viewer::meshbuilder::{
    Camera, Color, Material, MeshBuilder, Model, Object, Part, PartKind, Placement, Sun, Texture,
};
use viewer::{Error, RgbImage, Shot, Viewpoint, render};

fn model(kind: PartKind, fill: impl FnOnce(&mut MeshBuilder) -> &mut MeshBuilder) -> Model {
    let mut builder = MeshBuilder::new();
    fill(&mut builder);
    Model::from_iter([Object::new("thing", vec![Part::new(kind, builder.build())])])
}

fn shot(eye: DVec3, target: DVec3) -> Shot {
    let mut shot = Shot::default();
    shot.size = [200, 200];
    shot.viewpoint = Viewpoint::Camera(Camera::new("", eye, target));
    shot
}

fn is_red(picture: &RgbImage, x: u32, y: u32) -> bool {
    let [red, green, blue] = picture.get_pixel(x, y).0;
    red > 120 && green < 40 && blue < 40
}

#[test]
fn a_picture_without_pixels_is_refused() {
    let mut shot = Shot::default();
    shot.size = [0, 10];
    assert!(matches!(render(&Model::default(), &shot), Err(Error::Size)));
}

#[test]
#[ignore = "needs OpenGL"]
fn a_texture_is_upright_and_a_back_face_is_red_on_request() {
    let texture = Texture::new(1, 2, vec![[255, 0, 0, 255], [0, 0, 255, 255]]).unwrap();
    let flag = Material::new("flag", Color::WHITE).with_texture(texture, DVec2::splat(2.0));
    let sheet = model(PartKind::Backdrop, |b| b.material(&flag).quad(DVec3::NEG_X, DVec3::X * 2.0, DVec3::Y * 2.0));
    let front = render(&sheet, &shot(dvec3(0.0, 1.0, 3.17), DVec3::Y)).unwrap();
    assert!(is_red(&front, 100, 50) && !is_red(&front, 100, 150));

    let mut behind = shot(dvec3(0.0, 1.0, -3.17), DVec3::Y);
    assert!(!is_red(&render(&sheet, &behind).unwrap(), 100, 150));
    behind.switches.back_faces = true;
    assert!(is_red(&render(&sheet, &behind).unwrap(), 100, 150));
}

#[test]
#[ignore = "needs OpenGL"]
fn a_shadow_falls_away_from_the_sun() {
    let mut tower = model(PartKind::Walls, |b| b.cuboid(dvec3(-0.5, 0.0, -0.5), DVec3::X, DVec3::Y * 4.0, DVec3::Z));
    tower.sun = Sun::new(270.0, 45.0);
    let picture = render(&tower, &shot(DVec3::Y * 20.0, DVec3::ZERO)).unwrap();
    let green = |x: u32| f64::from(picture.get_pixel(x, 100)[1]);
    assert!(green(145) < 0.8 * green(55) && green(190) > 0.95 * green(55));
}

#[test]
#[ignore = "needs OpenGL"]
fn two_centimetres_stay_apart_at_two_kilometres() {
    let wall = model(PartKind::Walls, |builder| {
        builder.cuboid(dvec3(3.0, 0.0, 1990.0), DVec3::X, DVec3::Y, DVec3::Z * 20.0);
        let across = DVec3::X * 600.0;
        let up = DVec3::Y * 600.0;
        builder.quad(dvec3(-300.0, 0.0, 0.0), across, up);
        builder.material(&Color::hex(0xff0000).into());
        builder.quad(dvec3(-300.0, 0.0, 0.02), across, up)
    });
    let picture = render(&wall, &shot(dvec3(0.0, 2.0, 2000.0), dvec3(50.0, 300.0, 0.0))).unwrap();
    for x in 70..120 {
        for y in 70..130 {
            let [red, green, _] = picture.get_pixel(x, y).0;
            assert!(red / 2 > green, "at {x}, {y}");
        }
    }
}

fn green(picture: &RgbImage, x: u32, y: u32) -> i32 {
    picture.get_pixel(x, y)[1].into()
}

/// A wall that faces south and is too large to have an edge in view, in a material.
fn south_wall<'a>(builder: &'a mut MeshBuilder, material: &Material) -> &'a mut MeshBuilder {
    builder.material(material).quad(dvec3(-20.0, 0.0, 0.0), DVec3::X * 40.0, DVec3::Y * 40.0)
}

#[test]
#[ignore = "needs OpenGL"]
fn a_normal_map_turns_a_face_right_and_up_and_a_roughness_map_makes_it_glint() {
    let dot = |pixel| Texture::new(1, 1, vec![pixel]).unwrap();
    let grey = Material::from(Color::hex(0x808080));
    let brightness = |material: Material, sun| {
        let mut wall = model(PartKind::Walls, |builder| south_wall(builder, &material));
        wall.sun = sun;
        green(&render(&wall, &shot(dvec3(0.0, 9.0, 5.0), DVec3::Y * 9.0)).unwrap(), 100, 100)
    };
    let bumped =
        |right, up| brightness(grey.clone().with_normal_map(dot([right, up, 238, 255])), Sun::new(130.0, 40.0));
    assert!(bumped(192, 128) > bumped(64, 128) + 15, "the sun is to the right");
    assert!(bumped(128, 192) > bumped(128, 64) + 15, "and above");

    let polished = |value| brightness(grey.clone().with_roughness_map(dot([0, value, 0, 255])), Sun::new(180.0, 3.0));
    assert!(polished(40) > polished(255) + 15);
}

#[test]
#[ignore = "needs OpenGL"]
fn a_corner_darkens_smoothly_and_the_same_each_time_but_not_beside_glass() {
    let corner = |side: &Material| {
        let mut walls = model(PartKind::Walls, |builder| {
            south_wall(builder, &Material::default());
            builder.material(side).quad(dvec3(-1.2, 0.0, 9.0), DVec3::NEG_Z * 9.0, DVec3::Y * 40.0)
        });
        walls.sun = Sun::new(0.0, 30.0);
        render(&walls, &shot(dvec3(0.0, 9.0, 5.0), DVec3::Y * 9.0)).unwrap()
    };
    let picture = corner(&Material::default());
    assert!(picture == corner(&Material::default()));
    // The corner is at about column 24.
    let row: Vec<i32> = (27..200).map(|x| green(&picture, x, 100)).collect();
    let open = green(&picture, 199, 100);
    assert!(row[0] < open - 12, "{row:?}");
    assert!(row.windows(2).all(|pair| (-1..=2).contains(&(pair[1] - pair[0]))), "{row:?}");
    assert!((90..110).all(|y| (green(&picture, 35, y) - green(&picture, 35, 100)).abs() <= 1));
    assert_eq!(green(&corner(&Material::built_in("glass").unwrap()), 27, 100), open);
}

#[test]
#[ignore = "needs OpenGL"]
fn a_post_well_before_a_wall_has_no_halo() {
    let mut scene = model(PartKind::Walls, |builder| {
        south_wall(builder, &Material::default()).cuboid(
            dvec3(-0.1, 0.0, 4.0),
            DVec3::X * 0.2,
            DVec3::Y * 20.0,
            DVec3::Z * 0.2,
        )
    });
    scene.sun = Sun::new(0.0, 30.0);
    let picture = render(&scene, &shot(dvec3(0.0, 9.0, 8.0), DVec3::Y * 9.0)).unwrap();
    assert!((0..200).all(|x| (green(&picture, x, 100) - green(&picture, 0, 100)).abs() <= 1));
}

#[test]
#[ignore = "needs OpenGL"]
fn a_ceiling_is_as_white_as_its_paint_and_a_hidden_roof_shades_nothing() {
    let slab = |height: f64| {
        let mut builder = MeshBuilder::new();
        builder.material(&Color::WHITE.into());
        builder.cuboid(dvec3(-9.0, height, -9.0), DVec3::X * 18.0, DVec3::Y * 0.2, DVec3::Z * 18.0);
        builder.build()
    };
    let floor = || Part::new(PartKind::Floors, slab(0.0));
    let room = Model::from_iter([Object::new("room", vec![floor(), Part::new(PartKind::Roof, slab(1.0))])]);
    let eye = DVec3::Y * 0.6;
    let [red, _, blue] = render(&room, &shot(eye, dvec3(1.0, 2.0, 0.0))).unwrap().get_pixel(100, 100).0;
    assert!(blue > 180 && red.abs_diff(blue) < 10, "{red} {blue}");

    let mut level = shot(eye, dvec3(5.0, 0.4, 0.0));
    level.switches.hide_roofs = true;
    let open = Model::from_iter([Object::new("room", vec![floor()])]);
    let [hidden, absent] = [room, open].map(|model| render(&model, &level).unwrap());
    assert!((130..200).all(|y| (green(&hidden, 100, y) - green(&absent, 100, y)).abs() <= 1));
}

/// The pixels that differ by more than rounding.
fn differences(first: &RgbImage, second: &RgbImage) -> usize {
    first.pixels().zip(second.pixels()).filter(|(a, b)| a.0.iter().zip(b.0).any(|(a, b)| a.abs_diff(b) > 8)).count()
}

#[test]
#[ignore = "needs OpenGL"]
fn copies_of_one_mesh_look_as_meshes_of_their_own_do() {
    let wall = model(PartKind::Walls, |b| b.cuboid(DVec3::X, DVec3::X * 2.0, DVec3::Y, DVec3::Z * 0.5));
    let shared = &wall.objects[0].parts[0];
    let ring = |part: &dyn Fn() -> Part| -> Model {
        let placement =
            |index: f64| Placement::new(DVec2::splat(index), 0.0, 70.0 * index).with_scale(0.5 + index / 3.0);
        let copy = |index| Object::new(format!("wall_{index}"), vec![part()]).with_placement(placement(index));
        [0.0, 1.0, 2.0, 3.0].map(copy).into_iter().collect()
    };
    let copies = ring(&|| shared.clone());
    let own = ring(&|| Part::new(PartKind::Walls, (*shared.mesh).clone()));
    let mut shot = shot(dvec3(2.0, 9.0, 8.0), DVec3::ZERO);
    for wireframe in [false, true] {
        shot.switches.wireframe = wireframe;
        let picture = render(&copies, &shot).unwrap();
        assert!(differences(&picture, &render(&own, &shot).unwrap()) < 20);
        assert!(differences(&picture, &render(&wall, &shot).unwrap()) > 1000);
    }
}

/// The green of the plain, seen past a level sheet that hangs between it and a sun straight above.
fn plain_under(kind: PartKind, material: &Material) -> u8 {
    let corner = dvec3(-2.0, 6.0, 2.0);
    let mut sheet = model(kind, |b| b.material(material).quad(corner, DVec3::X * 4.0, DVec3::NEG_Z * 4.0));
    sheet.sun = Sun::new(0.0, 89.0);
    render(&sheet, &shot(dvec3(0.0, 3.0, 5.0), DVec3::ZERO)).unwrap().get_pixel(100, 100).0[1]
}

#[test]
#[ignore = "needs OpenGL"]
fn neither_water_nor_a_hole_in_a_picture_casts_a_shadow() {
    let solid = Material::default();
    let holes = solid.clone().with_texture(Texture::new(1, 1, vec![[0; 4]]).unwrap(), DVec2::ONE);
    let shaded = plain_under(PartKind::Backdrop, &solid);
    assert!(plain_under(PartKind::Backdrop, &holes) > shaded + 30);
    assert!(plain_under(PartKind::Water, &solid) > shaded + 30);
}

#[test]
#[ignore = "needs OpenGL"]
fn water_mirrors_the_sky_most_at_a_grazing_angle() {
    let water = Material::built_in("water").unwrap();
    let corner = dvec3(-50.0, 0.5, 50.0);
    let pond = model(PartKind::Water, |b| b.material(&water).quad(corner, DVec3::X * 100.0, DVec3::NEG_Z * 100.0));
    let blue_from = |eye| render(&pond, &shot(eye, DVec3::ZERO)).unwrap().get_pixel(100, 100).0[2];
    assert!(blue_from(dvec3(0.0, 2.0, 20.0)) > blue_from(dvec3(0.0, 20.0, 5.0)) + 50);
}

#[test]
#[ignore = "needs OpenGL"]
fn a_double_sided_material_shows_its_glow_or_its_tint_from_behind() {
    let from_behind = |material: Material, tint: [f32; 4]| {
        let corners = [dvec3(-2.0, 0.0, 0.0), dvec3(2.0, 0.0, 0.0), dvec3(0.0, 3.0, 0.0)];
        let vertices = corners.map(|corner| (corner, DVec3::Z, DVec2::ZERO));
        let sheet = model(PartKind::Prop, |b| b.material(&material).tinted(&vertices, &[tint; 3], &[[0, 1, 2]]));
        is_red(&render(&sheet, &shot(dvec3(0.0, 1.0, -3.17), DVec3::Y)).unwrap(), 100, 100)
    };
    let lamp = Material::new("lamp", Color::hex(0)).with_glow(Color::hex(0xff0000), 1.0);
    assert!(!from_behind(lamp.clone(), [1.0; 4]));
    assert!(from_behind(lamp.with_double_sided(true), [1.0; 4]));
    assert!(from_behind(Material::from(Color::WHITE).with_double_sided(true), [1.0, 0.0, 0.0, 1.0]));
}
