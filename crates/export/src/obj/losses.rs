//! What a model has that an OBJ does not hold.

use std::collections::BTreeSet;

use meshbuilder::{Material, PartKind, Sampling};

use crate::error::Warning;
use crate::layout::{Batch, Layout};

/// One warning for each kind of loss, however many materials it hits.
pub fn warnings(layout: &Layout) -> Vec<Warning> {
    let materials = layout.materials.values();
    let mut warnings = vec![];
    let mut check = |what, is_lost: fn(PartKind, &Batch, &Material) -> bool| {
        let mut losers = BTreeSet::new();
        for part in layout.nodes.iter().flat_map(|node| &node.parts) {
            for batch in &layout.meshes[part.mesh] {
                if is_lost(part.kind, batch, materials[batch.material]) {
                    losers.insert(batch.material);
                }
            }
        }
        if !losers.is_empty() {
            let materials = losers.into_iter().map(|index| materials[index].name().into()).collect();
            warnings.push(Warning::LeftOutOfObj { what, materials });
        }
    };
    check("vertex colours", |_, batch, _| batch.has_tints());
    check("double sides", |_, _, material| material.is_double_sided());
    check("occlusion maps", |_, _, material| material.occlusion_map().is_some());
    // The atlas of a coarse house has a sampler too, but the user never asked for that one.
    check("samplers", |kind, _, material| kind == PartKind::Prop && has_sampler(material));
    warnings
}

fn has_sampler(material: &Material) -> bool {
    let maps = [
        material.texture(),
        material.normal_map(),
        material.roughness_map(),
        material.metallic_map(),
        material.glow_map(),
    ];
    maps.into_iter().flatten().any(|map| map.sampling() != Sampling::default())
}
