//! Walks the nodes of the default scene, and finds where each primitive is shown.

use glam::{DAffine3, DMat4, DQuat, DVec3, DVec4};

use crate::accessor::{Accessor, Accessors};
use crate::document::{Document, Instancing, Node, Primitive};
use crate::error::{Budget, Error, entry, invalid};
use crate::limits;

/// A primitive in one of its places.
pub struct Placed<'a> {
    pub primitive: &'a Primitive,
    /// The index of its mesh.
    pub mesh: usize,
    pub transform: DAffine3,
}

pub fn placed_primitives<'a>(document: &'a Document, accessors: &mut Accessors) -> Result<Vec<Placed<'a>>, Error> {
    let has_parent = check_trees(&document.nodes)?;
    let roots = match document.scene {
        None if document.scenes.is_empty() => (0..has_parent.len()).filter(|&node| !has_parent[node]).collect(),
        chosen => entry(&document.scenes, "scene", chosen.unwrap_or(0))?.nodes.clone(),
    };

    let mut placed = vec![];
    let mut budget = Budget::new(limits::PRIMITIVES, "primitives");
    let mut is_reached = vec![false; document.nodes.len()];
    // A list in place of recursion, as a hierarchy may be of any depth.
    let mut waiting: Vec<(usize, DAffine3)> = roots.into_iter().rev().map(|root| (root, DAffine3::IDENTITY)).collect();
    while let Some((index, outer)) = waiting.pop() {
        let node = entry(&document.nodes, "node", index)?;
        if std::mem::replace(&mut is_reached[index], true) {
            return Err(invalid("node", index, "is in the scene twice"));
        }
        let transform = outer * own_transform(node);
        if !transform.is_finite() {
            return Err(invalid("node", index, "has a transform that is not finite"));
        }
        waiting.extend(node.children.iter().rev().map(|&child| (child, transform)));

        let Some(mesh) = node.mesh else { continue };
        let primitives = &entry(&document.meshes, "mesh", mesh)?.primitives;
        let copies = Copies::open(node.extensions.instancing.as_ref(), accessors)?;
        budget.spend(copies.count().saturating_mul(primitives.len().max(1)))?;
        for copy in 0..copies.count() {
            let transform = transform * copies.transform(copy)?;
            placed.extend(primitives.iter().map(|primitive| Placed { primitive, mesh, transform }));
        }
    }
    Ok(placed)
}

/// Refuses nodes that do not form trees, and returns whether each has a parent.
fn check_trees(nodes: &[Node]) -> Result<Vec<bool>, Error> {
    let mut has_parent = vec![false; nodes.len()];
    for &child in nodes.iter().flat_map(|node| &node.children) {
        if *entry(&has_parent, "node", child)? {
            return Err(invalid("node", child, "has two parents, or lies within itself"));
        }
        has_parent[child] = true;
    }
    // With one parent each, the nodes that no root leads to hang on a circle.
    let mut is_rooted = vec![false; nodes.len()];
    let mut waiting: Vec<usize> = (0..nodes.len()).filter(|&node| !has_parent[node]).collect();
    while let Some(node) = waiting.pop() {
        is_rooted[node] = true;
        waiting.extend(&nodes[node].children);
    }
    match is_rooted.iter().position(|is_rooted| !is_rooted) {
        Some(node) => Err(invalid("node", node, "or one of its parents lies within itself")),
        None => Ok(has_parent),
    }
}

fn own_transform(node: &Node) -> DAffine3 {
    match &node.matrix {
        Some(matrix) => DAffine3::from_mat4(DMat4::from_cols_array(matrix)),
        None => compose(node.translation.map(DVec3::from), node.rotation.map(DVec4::from), node.scale.map(DVec3::from)),
    }
}

fn compose(translation: Option<DVec3>, rotation: Option<DVec4>, scale: Option<DVec3>) -> DAffine3 {
    let rotation = rotation.and_then(DVec4::try_normalize).map_or(DQuat::IDENTITY, DQuat::from_vec4);
    DAffine3::from_scale_rotation_translation(scale.unwrap_or(DVec3::ONE), rotation, translation.unwrap_or_default())
}

/// The copies of its mesh that a node shows: one, or those of `EXT_mesh_gpu_instancing`.
struct Copies<'a> {
    translations: Option<Accessor<'a>>,
    rotations: Option<Accessor<'a>>,
    scales: Option<Accessor<'a>>,
}

impl<'a> Copies<'a> {
    fn open(instancing: Option<&Instancing>, accessors: &mut Accessors<'a>) -> Result<Self, Error> {
        let mut open = |name: &str, kind: &str| {
            let number = instancing.and_then(|instancing| instancing.attributes.get(name));
            number.map(|&number| accessors.open(number, &[kind])).transpose()
        };
        Ok(Self {
            translations: open("TRANSLATION", "VEC3")?,
            rotations: open("ROTATION", "VEC4")?,
            scales: open("SCALE", "VEC3")?,
        })
    }

    fn count(&self) -> usize {
        [self.translations, self.rotations, self.scales].iter().flatten().map(|list| list.count).max().unwrap_or(1)
    }

    fn transform(&self, copy: usize) -> Result<DAffine3, Error> {
        let get = |list: Option<Accessor>| list.map(|list| list.get_finite(copy)).transpose();
        let translation = get(self.translations)?.map(DVec4::truncate);
        Ok(compose(translation, get(self.rotations)?, get(self.scales)?.map(DVec4::truncate)))
    }
}
