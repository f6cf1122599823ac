//! Rendered pictures, measured by their pixels.

use viewer::meshbuilder::glam::{DVec2, DVec3, dvec3};
use viewer::meshbuilder::{Camera, Color, Material, MeshBuilder, Model, Object, Part, PartKind, Sun, Texture};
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
