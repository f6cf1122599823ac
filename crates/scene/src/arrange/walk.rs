//! Goes through a scene's objects, and through those that groups, rows and scatters hold.

use terrain::Pose;
use town::Extent;

use super::item_list::{Halt, ItemList};
use crate::description::{Described, Item};
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::nodes::{self, Describe, Role, row, scatter};
use crate::schema::Reader;

/// Every object under the root, in the order of the text. `None` if the scene passes a limit.
pub fn arrange<'a>(root: Reader<'a, '_>, diagnostics: &mut Diagnostics) -> Option<Vec<Item<'a>>> {
    let mut walk = Walk { root, list: ItemList::new(diagnostics) };
    walk.add_members(root, "", Pose::default()).ok()?;
    Some(walk.list.items)
}

struct Walk<'a, 'f, 'd> {
    root: Reader<'a, 'f>,
    list: ItemList<'a, 'd>,
}

/// One copy in a row or scatter. Its items are the last of the list, and are still at the origin.
struct PendingCopy {
    first_item: usize,
    extent: Extent,
}

impl<'a, 'f> Walk<'a, 'f, '_> {
    /// Adds each object in a node, with `prefix` before its name.
    fn add_members(&mut self, parent: Reader<'a, 'f>, prefix: &str, pose: Pose) -> Result<(), Halt> {
        for member in parent.all_children().filter(|child| nodes::role(child.element.spec).is_some()) {
            let name = match member.optional_text("name") {
                Some(name) => format!("{prefix}{name}"),
                None => self.list.make_up_name(format!("{prefix}{}", member.kind())),
            };
            self.add(member, name, prefix, pose)?;
        }
        Ok(())
    }

    /// The node with the dice of a name, which do not depend on where in the text it stands.
    fn with_dice_of(&self, node: Reader<'a, 'f>, name: &str) -> Reader<'a, 'f> {
        Reader { dice: self.root.dice.keyed(name), ..node }
    }

    /// Adds one object, or all that a group, row or scatter makes.
    fn add(&mut self, node: Reader<'a, 'f>, name: String, prefix: &str, outer: Pose) -> Result<(), Halt> {
        let node = self.with_dice_of(node, &name);
        let element = node.element;
        let Some(role) = nodes::role(element.spec) else {
            return Ok(());
        };
        self.list.claim_name(&name, element.span_of("name"));
        // What is wrong in one member of a group does not hide what is wrong in the others.
        if element.broken && !matches!(role, Role::Group) {
            return Ok(());
        }
        // The members of a group, row or scatter are counted as they are added.
        let own_nodes = if matches!(role, Role::Single(_)) { element.weight } else { 1 };
        self.list.count_nodes(element, own_nodes)?;

        let pose = outer.then(nodes::pose(node));
        match role {
            Role::Single(describe) => self.add_single(node, describe, name, pose),
            Role::Group if element.inherits => self.add_members(node, &format!("{name}_"), pose),
            Role::Group => self.add_members(node, prefix, pose),
            Role::Row => self.add_row(node, &name, pose),
            Role::Scatter => self.add_scatter(node, &name, pose),
        }
    }

    fn add_single(&mut self, node: Reader<'a, 'f>, describe: Describe, name: String, pose: Pose) -> Result<(), Halt> {
        let Some(Described { description, origin }) = self.or_report(node, describe(node)) else {
            return Ok(());
        };
        self.list.push(Item { name, pose: pose.then(Pose::at(origin)), description, element: node.element })
    }

    fn add_row(&mut self, node: Reader<'a, 'f>, name: &str, pose: Pose) -> Result<(), Halt> {
        let Some(mut layout) = self.or_report(node, row::layout(node)) else {
            return Ok(());
        };
        self.list.check_room_for(node.element, layout.count().unwrap_or(0))?;
        for number in 0.. {
            if !layout.wants_more() {
                break;
            }
            let Some(copy) = self.add_copy(node, name, number)? else {
                break;
            };
            let Some(slot) = layout.place(copy.extent) else {
                self.list.items.truncate(copy.first_item);
                if number == 0 {
                    self.list.report(node.element, row::nothing_fits(node, name, layout.length()));
                }
                continue;
            };
            if slot.overlaps {
                self.list.report(node.element, row::overlap(node, name, number));
            }
            self.list.move_from(copy.first_item, pose.then(slot.pose));
        }
        Ok(())
    }

    fn add_scatter(&mut self, node: Reader<'a, 'f>, name: &str, pose: Pose) -> Result<(), Halt> {
        let Some(mut layout) = self.or_report(node, scatter::layout(node)) else {
            return Ok(());
        };
        let count = scatter::count(node);
        self.list.check_room_for(node.element, count)?;
        for number in 0..count {
            let Some(copy) = self.add_copy(node, name, number)? else {
                break;
            };
            let Some(own) = layout.place(copy.extent) else {
                self.list.items.truncate(copy.first_item);
                self.list.report(node.element, scatter::crowded(node, name, number));
                break;
            };
            self.list.move_from(copy.first_item, pose.then(own));
        }
        Ok(())
    }

    /// Adds a copy of one of a node's objects, picked by the dice. `None` after an error.
    fn add_copy(&mut self, parent: Reader<'a, 'f>, name: &str, number: usize) -> Result<Option<PendingCopy>, Halt> {
        let name = format!("{name}_{number}");
        let parent = self.with_dice_of(parent, &name);
        let mut templates = parent.element.children.iter().filter(|child| nodes::role(child.spec).is_some());
        let choice = parent.roll("template") * templates.clone().count() as f64;
        let Some(element) = templates.nth(choice as usize) else {
            let message = format!("this `{}` has nothing to place", parent.kind());
            let error = parent.error("", message, "put a `house`, `box-house`, `fence` or `group` in it");
            self.list.report(parent.element, error);
            return Ok(None);
        };

        let template = Reader { element, ..parent };
        let first_item = self.list.items.len();
        let prefix = format!("{name}_");
        self.add(template, name, &prefix, Pose::default())?;
        // Its own `x` and `y` shift it from wherever it is put.
        let extent = self.list.extent_from(first_item).map(|extent| extent.shifted(template.point()));
        Ok(extent.map(|extent| PendingCopy { first_item, extent }))
    }

    fn or_report<T>(&mut self, node: Reader, result: Result<T, Diagnostic>) -> Option<T> {
        match result {
            Ok(value) => Some(value),
            Err(error) => {
                self.list.report(node.element, error);
                None
            }
        }
    }
}
