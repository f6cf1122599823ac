//! Names that Godot's editor takes for orders: it makes a `water-wheel` a wheel of a vehicle.

use meshbuilder::Model;

use crate::error::Warning;
use crate::layout::Layout;

const NODE_HINTS: &[&str] =
    &["noimp", "col", "convcol", "colonly", "convcolonly", "occ", "occonly", "navmesh", "rigid", "vehicle", "wheel"];
const MATERIAL_HINTS: &[&str] = &["alpha", "vcol"];

/// One for each name in the file that has a hint which gable did not put there.
pub fn warnings(layout: &Layout, model: &Model) -> Vec<Warning> {
    let mut warnings = vec![];
    let mut check = |name: &str, hints| {
        if let Some(hint) = hint_in(name, hints) {
            warnings.push(Warning::GodotHint { name: name.into(), hint });
        }
    };
    for node in &layout.nodes {
        check(node.name, NODE_HINTS);
        for hinge in node.parts.iter().filter_map(|part| part.hinge) {
            check(&format!("{}_{}", node.name, hinge.name), NODE_HINTS);
        }
    }
    for camera in &model.cameras {
        check(&camera.name, NODE_HINTS);
    }
    for material in layout.materials.values() {
        check(material.name(), MATERIAL_HINTS);
    }
    warnings
}

/// A hint counts in any case: anywhere after `$`, or at the end after `-` or `_`. Godot looks past a
/// number at the end, and has by then turned the characters that its names cannot hold into `_`.
fn hint_in(name: &str, hints: &[&'static str]) -> Option<&'static str> {
    let name = name.to_lowercase().replace(['.', ':', '@', '/', '"', '%'], "_");
    let stem = name.trim_end_matches(|last: char| last.is_ascii_digit() || last <= ' ' || last == '_');
    let ends_in = |hint: &str| stem.strip_suffix(hint).is_some_and(|rest| rest.ends_with(['-', '_']));
    let has = |hint: &str| stem.split('$').skip(1).any(|rest| rest.starts_with(hint));
    hints.iter().copied().find(|hint| ends_in(hint) || has(hint))
}
