//! What a place in the text is a part of.

use std::ops::Range;

use super::page::{Page, PageNode};
use crate::position::Position;
use crate::schema::Field;

pub struct Cursor<'a> {
    pub offset: usize,
    /// The name or value that it touches. It is empty between those.
    pub token: Range<usize>,
    pub slot: Slot<'a>,
}

pub enum Slot<'a> {
    /// The kind of a node, which may not be written yet, in a parent.
    Kind { parent: Option<usize>, node: Option<PageNode<'a>> },
    /// The name of a property, before its `=`.
    Name { node: PageNode<'a>, field: Option<&'static Field> },
    /// The value of a property.
    Value { node: PageNode<'a>, field: Option<&'static Field> },
    /// An argument, or what may become one or a property.
    Entry { node: PageNode<'a>, argument: Option<&'static Field> },
}

impl<'a> Cursor<'a> {
    /// `None` in a comment.
    pub fn at(position: Position, page: &'a Page) -> Option<Self> {
        let offset = position.offset_in(&page.draft.source);
        if page.draft.is_in_comment(offset) {
            return None;
        }
        let started = page.draft.nodes.partition_point(|node| node.kind.start <= offset);
        let mut parent = started.checked_sub(1);
        if let Some(node) = parent.map(|index| page.node(index))
            && offset <= node.draft.head_end
        {
            let (token, slot) = within_head(node, offset);
            return Some(Self { offset, token, slot });
        }
        while let Some(index) = parent
            && page.draft.nodes[index].block.as_ref().is_none_or(|block| offset > block.end)
        {
            parent = page.draft.nodes[index].parent;
        }
        Some(Self { offset, token: offset..offset, slot: Slot::Kind { parent, node: None } })
    }

    /// The field that it is on the name or value of.
    pub fn field(&self) -> Option<&'static Field> {
        match self.slot {
            Slot::Name { field, .. } | Slot::Value { field, .. } | Slot::Entry { argument: field, .. } => field,
            Slot::Kind { .. } => None,
        }
    }
}

fn within_head(node: PageNode<'_>, offset: usize) -> (Range<usize>, Slot<'_>) {
    let touches = |range: &Range<usize>| (range.start..=range.end).contains(&offset);
    if touches(&node.draft.kind) {
        return (node.draft.kind.clone(), Slot::Kind { parent: node.draft.parent, node: Some(node) });
    }
    for (entry, field) in node.fields() {
        match &entry.name {
            Some(name) if touches(name) => return (name.clone(), Slot::Name { node, field }),
            Some(_) if touches(&entry.value) => return (entry.value.clone(), Slot::Value { node, field }),
            None if touches(&entry.value) => return (entry.value.clone(), Slot::Entry { node, argument: field }),
            _ => {}
        }
    }
    let before = node.arguments().filter(|argument| argument.value.end < offset).count();
    (offset..offset, Slot::Entry { node, argument: node.spec.and_then(|spec| spec.arguments.get(before)) })
}

/// Each of the choices in a value such as `"brick | #fff"`. A value without quotes is one choice.
pub fn choices(value: &Range<usize>, page: &Page) -> Vec<Range<usize>> {
    let Some(inner) = page.draft.written(value).strip_prefix('"') else { return vec![value.clone()] };
    let mut start = value.start + 1;
    let mut ranges = vec![];
    for choice in inner.strip_suffix('"').unwrap_or(inner).split('|') {
        let first = start + choice.len() - choice.trim_start().len();
        ranges.push(first..first + choice.trim().len());
        start += choice.len() + 1;
    }
    ranges
}

/// The choice that an offset is in, or is nearest to.
pub fn choice_at(offset: usize, value: &Range<usize>, page: &Page) -> Range<usize> {
    let bars = page.draft.written(&(value.start..offset)).matches('|').count();
    choices(value, page).into_iter().take(bars + 1).next_back().unwrap_or(value.clone())
}
