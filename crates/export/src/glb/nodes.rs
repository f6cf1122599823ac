//! The nodes of a GLB: each object followed by its parts, then the cameras and the sun.

use glam::{DMat3, DQuat, DVec3, DVec4};
use meshbuilder::{Camera, Model, Placement};
use serde_json::{Value, json};

use super::json_array::JsonArray;
use crate::layout::{Layout, Node};

/// The extension that holds the sun.
pub const LIGHTS: &str = "KHR_lights_punctual";
/// glTF says lux, but three.js and Godot take the number as a plain factor, for which real daylight is all white.
const SUN_INTENSITY: f64 = 2.0;
/// Metres from a camera to the nearest thing that it shows.
const NEAR: f64 = 0.1;
/// The least metres to the furthest.
const LEAST_FAR: f64 = 1000.0;

/// The document's lists that say where things are.
#[derive(Default)]
pub struct NodeLists {
    pub nodes: JsonArray,
    pub cameras: JsonArray,
    /// The indices of the nodes that have no parent.
    pub roots: Vec<usize>,
    /// What the document holds under [`LIGHTS`].
    pub lights: Option<Value>,
}

impl NodeLists {
    pub fn new(layout: &Layout, model: &Model) -> Self {
        let mut lists = Self::default();
        for node in &layout.nodes {
            lists.add_object(layout, node);
        }
        for camera in &model.cameras {
            lists.add_camera(camera, model);
        }
        if model.has_own_sun {
            let rotation = looking_along(-model.sun.direction());
            lists.add_root(json!({"name": "sun", "rotation": rotation, "extensions": {LIGHTS: {"light": 0}}}));
            lists.lights =
                Some(json!({"lights": [{"name": "sun", "type": "directional", "intensity": SUN_INTENSITY}]}));
        }
        lists
    }

    fn add_root(&mut self, node: Value) {
        self.roots.push(self.nodes.push(node));
    }

    fn add_object(&mut self, layout: &Layout, node: &Node) {
        let index = self.nodes.len();
        let mut object = placed(node.name, node.placement);
        if !node.parts.is_empty() {
            object["children"] = (index + 1..=index + node.parts.len()).collect();
        }
        if !node.tags.is_empty() {
            object["extras"] = node.tags.iter().map(|(key, value)| (&**key, &**value)).collect();
        }
        self.add_root(object);
        for part in &node.parts {
            let name = layout.part_name(node, part);
            if let Some(hinge) = part.hinge {
                let mut leaf = placed(&name, hinge.placement);
                leaf["mesh"] = part.mesh.into();
                self.nodes.push(leaf);
            } else {
                self.nodes.push(format_args!(r#"{{"name":{},"mesh":{}}}"#, Value::from(name), part.mesh));
            }
        }
    }

    fn add_camera(&mut self, camera: &Camera, model: &Model) {
        let corners = model.bounds().into_iter().flat_map(|bounds| bounds.corners());
        let far = corners.map(|corner| corner.distance(camera.eye).ceil()).fold(LEAST_FAR, f64::max);
        let lens = json!({"yfov": camera.fov.to_radians(), "znear": NEAR, "zfar": far});
        let index = self.cameras.push(json!({"name": camera.name, "type": "perspective", "perspective": lens}));
        self.add_root(json!({
            "name": camera.name,
            "camera": index,
            "translation": (camera.eye + 0.0).to_array(),
            "rotation": looking_along(camera.target - camera.eye),
        }));
    }
}

fn placed(name: &str, placement: Placement) -> Value {
    let mut node = json!({"name": name});
    // Adding zero turns -0 into +0.
    if placement.translation() != DVec3::ZERO {
        node["translation"] = json!((placement.translation() + 0.0).to_array());
    }
    if placement.turn != 0.0 {
        node["rotation"] = json!((DVec4::from(placement.rotation()) + 0.0).to_array());
    }
    if placement.scale != 1.0 {
        node["scale"] = json!(DVec3::splat(placement.scale).to_array());
    }
    node
}

/// The rotation of a camera or light, which looks along its own −z. Its x stays level, and is east if it
/// looks straight down.
fn looking_along(direction: DVec3) -> [f64; 4] {
    let back = (-direction).normalize_or(DVec3::Z);
    let right = DVec3::Y.cross(back).normalize_or(DVec3::X);
    let rotation = DQuat::from_mat3(&DMat3::from_cols(right, back.cross(right), back));
    (DVec4::from(rotation.normalize()) + 0.0).to_array()
}
