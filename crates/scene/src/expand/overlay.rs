//! Lays a node over the definition that it is like.
//!
//! ```text
//! base      fence sections=3 { post height=1 tilt=4; crosspiece at=0.3; crosspiece at=0.6 }
//! own       fence spacing=2 { post tilt=2; crosspiece at=0.9 }
//! result    fence spacing=2 sections=3 { post tilt=2 height=1; crosspiece at=0.9 }
//! ```
//!
//! A child of which there can be only one, such as `post`, is overlaid in turn. Any other children
//! replace all inherited ones of their kind.

use std::collections::HashSet;
use std::sync::Arc;

use crate::schema::{Spec, specs_named};
use crate::syntax::{Entry, Node};

/// `own`, with what it leaves unsaid taken from `base`. A name is not inherited.
pub fn overlay(root: &'static Spec, base: &Node, mut own: Node) -> Node {
    if own.arguments.is_empty() && !spec_of(root, &own).is_some_and(Spec::is_named) {
        own.arguments.clone_from(&base.arguments);
    }
    inherit_properties(base, &mut own);
    inherit_children(root, base, &mut own);
    own.inherits = true;
    own
}

fn inherit_properties(base: &Node, own: &mut Node) {
    let unsaid = base.properties.iter().filter(|property| own.property(&property.name).is_none());
    let inherited: Vec<_> = unsaid.cloned().collect();
    own.properties.extend(inherited);

    // What made the definition unreadable makes its users so too.
    if let Some(failed) = base.property("like")
        && failed.is_unreadable()
    {
        for like in like_entries(own) {
            like.clone_from(failed);
        }
    }
}

fn inherit_children(root: &'static Spec, base: &Node, own: &mut Node) {
    for child in &mut own.children {
        let is_single = spec_of(root, child).is_some_and(|spec| spec.most == 1);
        if is_single && let Some(inherited) = base.children.iter().find(|inherited| inherited.kind == child.kind) {
            *child = Arc::new(overlay(root, inherited, Node::clone(child)));
        }
    }

    // The kinds that it does not have come whole, and before its own children.
    let own_kinds: HashSet<_> = own.children.iter().map(|child| child.kind.clone()).collect();
    let inherited = base.children.iter().filter(|child| !own_kinds.contains(&child.kind));
    own.children.splice(0..0, inherited.cloned());
}

/// The first spec of a node's name. Nodes have not been checked yet, so there may be none.
fn spec_of(root: &'static Spec, node: &Node) -> Option<&'static Spec> {
    specs_named(root, &node.kind).next()
}

/// The value of each `like` on a node. By a slip there may be several.
pub fn like_entries(node: &mut Node) -> impl Iterator<Item = &mut Entry> {
    node.properties.iter_mut().filter(|property| &*property.name == "like").map(|property| &mut property.entry)
}
