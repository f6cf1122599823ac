//! Nodes that build nothing: `scene`, `camera` and `sun`.

use glam::dvec2;
use meshbuilder::{Camera, Model, Sun, from_plan};
use terrain::Ground;

use crate::diagnostic::Diagnostics;
use crate::limits;
use crate::schema::{Field, Kind, Reader, Spec};

/// Metres from a camera to what it looks at, under which it has no direction.
const SHORTEST_SIGHT: f64 = 0.01;

pub static SCENE: Spec = Spec {
    name: "scene",
    doc: "Settings of the whole scene.",
    properties: &[&[
        Field::whole(
            "version",
            [1, limits::FORMAT as u64],
            "The [scene format](scenes.md#format-versions) that the file is written in.",
        )
        .or(1.0),
        Field::whole("seed", [0, (1 << 53) - 1], "Picks one of the scenes that ranges, choices and variations allow.")
            .or(0.0),
    ]],
    ..Spec::LEAF
};

pub static CAMERA: Spec = Spec {
    name: "camera",
    doc: "A viewpoint. The window and `gable render` start at the first.",
    arguments: &[Field::new("name", Kind::Text, "What `gable render --camera` calls it.").or_text("camera")],
    properties: &[&[
        Field::coordinate("x", "Where it stands, east."),
        Field::coordinate("y", "Where it stands, north."),
        Field::number("height", [-1e5, 1e5], "m", "Above the ground there.").or(1.7),
        Field::coordinate("look-x", "What it looks at, east.").or(0.0),
        Field::coordinate("look-y", "What it looks at, north.").or(0.0),
        Field::number("look-height", [-1e5, 1e5], "m", "Above the ground there.").or(1.7),
        Field::angle("fov", [1.0, 150.0], "The view from bottom to top.").or(35.0),
    ]],
    most: 1000,
    ..Spec::LEAF
};

pub static SUN: Spec = Spec {
    name: "sun",
    doc: "Where the light comes from in the window and in `gable render`.",
    properties: &[&[
        Field::angle("azimuth", [-360.0, 360.0], "Clockwise from north.").or(215.0),
        Field::angle("altitude", [1.0, 90.0], "Above the horizon.").or(38.0),
    ]],
    ..Spec::LEAF
};

pub fn seed(root: Reader) -> u64 {
    root.child("scene").map_or(0, |scene| scene.number("seed") as u64)
}

/// A scene that names no format is in the first.
pub fn format(root: Reader) -> u32 {
    root.child("scene").map_or(1, |scene| scene.whole("version"))
}

/// Gives the model its sun and cameras.
pub fn read_view(root: Reader, ground: &Ground, model: &mut Model, diagnostics: &mut Diagnostics) {
    if let Some(sun) = root.child("sun") {
        model.sun = Sun::new(sun.number("azimuth"), sun.number("altitude"));
        model.has_own_sun = true;
    }
    for node in root.children("camera").filter(|node| !node.element.broken) {
        let camera = read_camera(node, ground);
        if model.cameras.iter().any(|known| known.name == camera.name) {
            let message = format!("duplicate name: two cameras are called `{}`", camera.name);
            diagnostics.push(node.error("name", message, "rename one of them"));
        } else if camera.eye.distance(camera.target) < SHORTEST_SIGHT {
            let message = "this camera looks at the place where it stands";
            diagnostics.push(node.error("", message, "set `look-x` and `look-y`"));
        }
        model.cameras.push(camera);
    }
}

fn read_camera(node: Reader, ground: &Ground) -> Camera {
    let stands_at = node.point();
    let looks_at = dvec2(node.number("look-x"), node.number("look-y"));
    let eye = from_plan(stands_at, ground.height(stands_at) + node.number("height"));
    let target = from_plan(looks_at, ground.height(looks_at) + node.number("look-height"));
    Camera::new(node.text("name"), eye, target).with_fov(node.number("fov"))
}
