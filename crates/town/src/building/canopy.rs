//! A block that is only a roof on posts, at any detail.

use house::House;
use meshbuilder::{Lod, Part};

use super::block::Block;
use super::hollow::roof_of_same_height;

/// Metres through the beam that the posts carry; a narrow canopy gets the thinner one.
const BEAMS: [f64; 2] = [0.3, 0.1];
/// Metres under which it is all roof.
const SHORTEST_POST: f64 = 1.0;

pub fn build(block: &Block, lod: Lod) -> Vec<Part> {
    match on_posts(block, lod) {
        Some(parts) => parts,
        None if lod == Lod::Shell => vec![super::shell::build(block, false, &mut Vec::new())],
        None => block.solid(),
    }
}

/// `None` if it starts in the air, or has no room for posts.
fn on_posts(block: &Block, lod: Lod) -> Option<Vec<Part>> {
    let form = &block.context.design.form;
    if form.bottom > 0.0 || block.eaves < SHORTEST_POST {
        return None;
    }
    let mut house = BEAMS.into_iter().find_map(|beam| House::within(&block.outline, beam))?;
    house.posts = true;
    house.height = block.eaves;
    house.options.exterior = form.exterior.clone();
    house.roof = Some(roof_of_same_height(block));
    Some(house.build_at(lod).ok()?.parts)
}
