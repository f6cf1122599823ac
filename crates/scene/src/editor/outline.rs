//! A file's table of contents.

use std::ops::Range;

use super::guide::Guide;
use super::page::PageNode;
use crate::position::Position;
use crate::schema::Spec;

/// A node in an outline.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Symbol {
    /// Its name, or else its kind.
    pub name: String,
    /// Such as `house`.
    pub kind: String,
    /// All of the node.
    pub range: Range<Position>,
    /// Where its kind is written.
    pub kind_range: Range<Position>,
    /// Those within it.
    pub children: Vec<Symbol>,
}

impl Guide {
    /// The file's nodes, but for bare ones of which there may be many, such as a path's points.
    pub fn outline(&self) -> Vec<Symbol> {
        let nodes: Vec<PageNode> = self.page.nodes().filter(|&node| is_listed(node)).collect();
        let mut children = vec![vec![]; self.page.draft.nodes.len()];
        let mut top = vec![];
        // From the end, so that each node's children are done before it.
        for node in nodes.into_iter().rev() {
            let mut own = std::mem::take(&mut children[node.index]);
            own.reverse();
            let siblings = match node.draft.parent {
                Some(parent) => &mut children[parent],
                None => &mut top,
            };
            siblings.push(symbol(node, own));
        }
        top.reverse();
        top
    }
}

fn is_listed(node: PageNode) -> bool {
    let is_notable = node.spec.is_some_and(|spec| spec.is_named() || spec.most == 1 || spec.name == "include");
    node.draft.parent.is_none() || node.draft.block.is_some() || is_notable
}

fn symbol(node: PageNode, children: Vec<Symbol>) -> Symbol {
    let has_name = node.spec.is_some_and(Spec::is_named) || node.kind() == "include";
    let name = node.name().filter(|name| has_name && !name.trim().is_empty());
    Symbol {
        name: name.as_deref().unwrap_or(node.kind()).into(),
        kind: node.kind().into(),
        range: node.page.range(&(node.draft.kind.start..node.draft.end)),
        kind_range: node.page.range(&node.draft.kind),
        children,
    }
}
