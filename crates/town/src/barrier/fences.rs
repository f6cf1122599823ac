//! A barrier as fences of the `fence` crate.

use fence::Fence;
use footprint::Tags;
use glam::{DAffine3, dvec2};
use meshbuilder::{Lod, MeshBuilder, Part, PartKind};

use super::line::{Footing, Line, SHORTEST_RUN};
use crate::palette::Palette;

/// A fence's usual measures in metres.
pub const FENCE_HEIGHT: f64 = 1.2;
const POST_WIDTH: f64 = 0.1;
const POST_SPACING: f64 = 2.5;
/// Metres that such a post reaches below what it stands on.
pub const POST_FOOT: f64 = 0.2;

pub fn describe(line: Line, height: Option<f64>, tags: &Tags, palette: &Palette) -> Fence {
    let Line { mut points, is_ring } = line;
    if is_ring && points[0].distance(points[points.len() - 1]) < SHORTEST_RUN {
        points.pop();
    }
    let mut fence = Fence::along(points);
    fence.closed = is_ring;
    fence.spacing = POST_SPACING;
    fence.material = palette.fence.clone();
    fence.post.height = height.unwrap_or(FENCE_HEIGHT);
    fence.post.width = POST_WIDTH;

    let fence_type = tags.get("fence_type").unwrap_or_default();
    let is_wire = ["wire", "chain_link", "electric"].iter().any(|word| fence_type.contains(word));
    fence.with_style(if is_wire { fence::Style::Wire } else { fence::Style::Rail })
}

/// `None` if one of the fences cannot be built.
pub fn parts(fences: &[Fence], footing: &Footing, lod: Lod) -> Option<Vec<Part>> {
    let mut posts = MeshBuilder::new();
    let mut rails = MeshBuilder::new();
    for fence in fences {
        let built = fence.build_at(lod, |x, y| footing.height(dvec2(x, y))).ok()?;
        posts.append(&built.posts, DAffine3::IDENTITY);
        rails.append(&built.rails, DAffine3::IDENTITY);
    }
    Some(vec![Part::new(PartKind::Posts, posts.build()), Part::new(PartKind::Rails, rails.build())])
}

pub fn collider(fences: &[Fence], footing: &Footing) -> Option<Part> {
    let mut slabs = MeshBuilder::new();
    for fence in fences {
        slabs.append(&fence.collider(|x, y| footing.height(dvec2(x, y))).ok()?, DAffine3::IDENTITY);
    }
    Some(Part::new(PartKind::Rails, slabs.build()))
}
