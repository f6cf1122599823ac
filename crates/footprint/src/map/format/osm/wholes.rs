//! Follows `type=building` relations, which list the outline and the parts of one building.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::extract::{Extract, Reference, Role};
use crate::map::raw::{add_missing_tag, is_building};
use crate::tags::Tags;

/// A building has one outline, or one for each of a few wings. The bound keeps the copies of a
/// relation's tags in proportion to the file.
const MAX_OUTLINES: usize = 16;

/// Gives members the tags that their relation implies, and returns the id of each one's relation.
pub fn apply(extract: &mut Extract) -> FxHashMap<Reference, Arc<str>> {
    let mut wholes = FxHashMap::default();
    for place in 0..extract.elements.len() {
        let relation = &extract.elements[place];
        let Reference::Relation(id) = relation.reference else { continue };
        if !relation.is_relation_of("building") {
            continue;
        }
        let key: Arc<str> = format!("relation/{id}").into();
        let tags = relation.tags.clone();
        let members: Vec<_> = relation.members.iter().map(|member| (member.reference, member.role)).collect();
        let mut outlines = 0;
        for (reference, role) in members {
            wholes.entry(reference).or_insert_with(|| key.clone());
            let Some(&member) = extract.places.get(&reference) else { continue };
            let own = &mut extract.elements[member].tags;
            if role == Role::Outline && outlines < MAX_OUTLINES {
                outlines += 1;
                lay_under(own, &tags);
            } else if role == Role::Part && !is_building(own) {
                add_missing_tag(own, &"building:part".into(), &"yes".into());
            }
        }
    }
    wholes
}

fn lay_under(outline: &mut Tags, relation: &Tags) {
    for (key, value) in &relation.0 {
        if !matches!(&**key, "type" | "building:part") {
            add_missing_tag(outline, key, value);
        }
    }
    add_missing_tag(outline, &"building".into(), &"yes".into());
}
