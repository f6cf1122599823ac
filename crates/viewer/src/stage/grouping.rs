//! Which objects share a chunk.
//!
//! Numbered objects (`town_1`, `town_2`, …) are a family, and share draw calls. A heavy family is divided by a
//! quadtree, so that each chunk is in one place: in view or not, near or far. The tree's squares are fixed in the
//! world, so an edit to one object leaves the other chunks as they are.

use std::sync::Arc;

use glam::DVec2;
use meshbuilder::{Bounds, Model, Object, to_plan};

/// The triangles that a chunk may have: few enough to leave out much, and enough to be worth its draw calls.
const CHUNK_TRIANGLES: usize = 16_000;
/// In a model with more than so many chunks' worth, they get larger instead.
const MOST_FULL_CHUNKS: usize = 128;
/// Metres across the quadtree's root, which holds any map, and across its smallest squares.
const LARGEST_SIDE: f64 = (1 << 26) as f64;
const SMALLEST_SIDE: f64 = 16.0;
/// The root's middle is off the origin, so that what is built round that is not divided at once.
const ROOT_MIDDLE: DVec2 = DVec2::splat(-LARGEST_SIDE / 6.0);

#[derive(Clone, Copy)]
struct Member<'a> {
    object: &'a Arc<Object>,
    at: DVec2,
    triangles: usize,
}

/// `object_bounds` has each object's index. Those that are not in it have nothing to draw.
pub fn groups(model: &Model, object_bounds: &[(usize, Bounds)]) -> Vec<Vec<Arc<Object>>> {
    let member = |&(index, bounds): &(usize, Bounds)| {
        let object = &model.objects[index];
        Member { object, at: to_plan(bounds.center()), triangles: object.triangle_count() }
    };
    let members: Vec<Member> = object_bounds.iter().map(member).collect();
    let most = CHUNK_TRIANGLES * (weight(&members) / (CHUNK_TRIANGLES * MOST_FULL_CHUNKS) + 1).next_power_of_two();
    let mut groups = vec![];
    for family in members.chunk_by(|a, b| without_number(&a.object.name) == without_number(&b.object.name)) {
        divide(family, ROOT_MIDDLE, LARGEST_SIDE, most, &mut groups);
    }
    groups
}

fn divide(members: &[Member], middle: DVec2, side: f64, most: usize, groups: &mut Vec<Vec<Arc<Object>>>) {
    if members.len() == 1 || side <= SMALLEST_SIDE || weight(members) <= most {
        groups.push(members.iter().map(|member| member.object.clone()).collect());
        return;
    }
    for quarter in [[-1.0, -1.0], [1.0, -1.0], [-1.0, 1.0], [1.0, 1.0]].map(DVec2::from) {
        let is_within = |member: &Member| member.at.cmplt(middle) == quarter.cmplt(DVec2::ZERO);
        let within: Vec<Member> = members.iter().copied().filter(is_within).collect();
        if !within.is_empty() {
            divide(&within, middle + quarter * side / 4.0, side / 2.0, most, groups);
        }
    }
}

fn weight(members: &[Member]) -> usize {
    members.iter().map(|member| member.triangles).sum()
}

fn without_number(name: &str) -> &str {
    name.trim_end_matches(|character: char| character.is_ascii_digit())
}
