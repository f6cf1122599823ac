//! Where a name in a value leads.

use super::cursor::{Cursor, Slot, choice_at};
use super::guide::Guide;
use super::page::PageNode;
use crate::position::{Place, Position};
use crate::schema::{Kind, LIKE, Spec};

impl Guide {
    /// For a value that names a definition, a material, a file, or another node such as a road or room.
    pub fn definition(&self, position: Position) -> Option<Place> {
        let cursor = Cursor::at(position, &self.page)?;
        let (Slot::Value { node, .. } | Slot::Entry { node, .. }) = cursor.slot else { return None };
        let field = cursor.field()?;
        let value = self.page.draft.meaning(&cursor.token);
        let declared = |kind: &str, name: &str| self.declarations(kind).find(|own| own.name().as_deref() == Some(name));
        let found = match field.kind {
            Kind::File => {
                let file = self.page.beside(&value);
                let start = Position::default();
                return if file.is_file() { Some(Place { file, range: start..start }) } else { None };
            }
            Kind::Material => {
                let choice = self.page.draft.written(&choice_at(cursor.offset, &cursor.token, &self.page));
                declared("material", &value).or_else(|| declared("material", choice))
            }
            Kind::Text if field.name == LIKE.name => declared("define", &value),
            Kind::Text if field.name != "name" => self.nearest_named(&value, node),
            _ => None,
        };
        found.map(PageNode::place)
    }

    /// Of the nodes with a name, the one that is nearest in the text.
    fn nearest_named(&self, name: &str, from: PageNode) -> Option<PageNode<'_>> {
        let can_be_named = |node: &PageNode| node.spec.is_some_and(Spec::is_named);
        let is_declaration = |node: &PageNode| matches!(node.kind(), "define" | "material");
        let named = self.nodes().filter(|node| can_be_named(node) && !is_declaration(node));
        let distance = |node: &PageNode| (!std::ptr::eq(node.page, from.page), node.index.abs_diff(from.index));
        named.filter(|node| node.name().as_deref() == Some(name)).min_by_key(distance)
    }
}
