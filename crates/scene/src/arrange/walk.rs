//! Goes through a scene's objects, and through those that groups, rows and scatters hold.
//!
//! A row along a road, and a scatter that avoids things, must know of all else, also of what follows them in the
//! text. So they wait until the end of the scene, or of the copy that they are in. Then the rows go first.

use std::sync::Arc;

use terrain::Pose;
use town::{Extent, Obstacles, RowLayout};

use super::fixture::Fixture;
use super::item_list::{Halt, ItemList};
use crate::build::Cache;
use crate::description::{Described, Item};
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::nodes::{self, Describe, Role, row, scatter};
use crate::schema::Reader;

/// Every object under the root, in the order of the text. `None` if the scene passes a limit.
pub fn arrange<'a>(root: Reader<'a, '_>, cache: &Cache, diagnostics: &mut Diagnostics) -> Option<Vec<Item<'a>>> {
    let mut walk = Walk { root, cache, list: ItemList::new(diagnostics), waiting: vec![], depth: 0 };
    walk.add_members(root, "", Pose::default()).ok()?;
    walk.add_waiting(0, 0).ok()?;
    Some(walk.list.items)
}

struct Walk<'a, 'f, 'd> {
    root: Reader<'a, 'f>,
    cache: &'d Cache,
    list: ItemList<'a, 'd>,
    waiting: Vec<Waiting<'a, 'f>>,
    /// How many copies lie round the node that is being read.
    depth: usize,
}

/// A row or scatter that is put off.
struct Waiting<'a, 'f> {
    node: Reader<'a, 'f>,
    name: String,
    prefix: String,
    pose: Pose,
    /// How many items come before its own in the text.
    place: usize,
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
            self.list.note_broken(name);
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
            Role::Row if !node.has("along") => match self.or_report(node, row::layout(node)) {
                Some(layout) => self.add_row(node, &name, layout, pose, &Obstacles::default()),
                None => Ok(()),
            },
            Role::Scatter if !node.flag("avoid") => self.add_scatter(node, &name, pose, &Obstacles::default()),
            Role::Row | Role::Scatter => {
                self.waiting.push(Waiting { node, name, prefix: prefix.into(), pose, place: self.list.items.len() });
                Ok(())
            }
        }
    }

    /// Adds what has been put off, from `first_waiting` on, clear of the items from `first_item` on.
    fn add_waiting(&mut self, first_item: usize, first_waiting: usize) -> Result<(), Halt> {
        let mut waiting: Vec<_> = self.waiting.split_off(first_waiting).into_iter().enumerate().collect();
        if waiting.is_empty() {
            return Ok(());
        }
        waiting.sort_by_key(|(_, waiting)| waiting.node.kind() != "row");
        // For each item, what sorts it back into the order of the text.
        let mut keys: Vec<(usize, usize)> =
            (first_item..self.list.items.len()).map(|place| (place, usize::MAX)).collect();
        let mut obstacles = Obstacles::default();
        let mut known = first_item;
        for (number, waiting) in waiting {
            for item in &self.list.items[known..] {
                self.cache.twin(item).obstruct(item.pose, &mut obstacles);
            }
            known = self.list.items.len();
            if waiting.node.kind() == "row" {
                self.add_row_along(&waiting, first_item, &obstacles)?;
            } else {
                self.add_scatter(waiting.node, &waiting.name, waiting.pose, &obstacles)?;
            }
            keys.resize(self.list.items.len() - first_item, (waiting.place, number));
        }
        self.list.sort_from(first_item, keys);
        Ok(())
    }

    fn add_row_along(
        &mut self,
        waiting: &Waiting<'a, 'f>,
        first_item: usize,
        obstacles: &Obstacles,
    ) -> Result<(), Halt> {
        let Waiting { node, ref name, ref prefix, .. } = *waiting;
        let items = &self.list.items[first_item..];
        let roads = items.iter().filter_map(|item| Some((item, item.description.road()?)));
        // In a copy, the copy's own road of that name comes first.
        let names = [format!("{prefix}{}", node.text("along")), node.text("along").into()];
        let Some((item, road)) = names.iter().find_map(|name| roads.clone().find(|(item, _)| item.name == *name))
        else {
            let error = row::no_such_road(node, roads.map(|(item, _)| &*item.name), self.depth > 0);
            // A road that is broken has had its own error.
            if !names.iter().any(|name| self.list.is_broken(name)) {
                self.list.report(node.element, error);
            }
            return Ok(());
        };
        let mut pose = item.pose;
        pose.elevation = waiting.pose.elevation;
        let layout = row::layout_beside(node, road);
        match self.or_report(node, layout).flatten() {
            Some(layout) => self.add_row(node, name, layout, pose, obstacles),
            None => Ok(()),
        }
    }

    fn add_single(&mut self, node: Reader<'a, 'f>, describe: Describe, name: String, pose: Pose) -> Result<(), Halt> {
        let Some(Described { description, origin }) = self.or_report(node, describe(node)) else {
            return Ok(());
        };
        let pose = pose.then(Pose::at(origin));
        let prefix = format!("{name}_");
        self.list.push(Item { name, pose, description: description.clone(), element: node.element })?;

        // The objects within a house are fixed to it.
        let first_fixture = self.list.items.len();
        if node.kind() == "house" {
            self.add_members(node, &prefix, Pose::at(-origin))?;
        }
        for item in &mut self.list.items[first_fixture..] {
            let fixture = Fixture { host: description.clone(), own: item.description.clone(), pose: item.pose };
            item.description = Arc::new(fixture);
            item.pose = pose;
        }
        Ok(())
    }

    fn add_row(
        &mut self,
        node: Reader<'a, 'f>,
        name: &str,
        mut layout: RowLayout,
        pose: Pose,
        obstacles: &Obstacles,
    ) -> Result<(), Halt> {
        self.list.check_room_for(node.element, layout.count().unwrap_or(0))?;
        let is_along = node.has("along");
        let mut placed = 0;
        for number in 0.. {
            if !layout.wants_more() {
                break;
            }
            let Some(copy) = self.add_copy(node, name, number)? else {
                return Ok(());
            };
            let Some(slot) = layout.place_among(copy.extent, obstacles, pose) else {
                self.list.items.truncate(copy.first_item);
                if number == 0 && !is_along {
                    self.list.report(node.element, row::nothing_fits(node, name, layout.length()));
                }
                continue;
            };
            if slot.overlaps {
                self.list.report(node.element, row::overlap(node, name, number));
            }
            self.list.move_from(copy.first_item, pose.then(slot.pose));
            placed += 1;
        }
        if is_along && placed == 0 {
            self.list.report(node.element, row::no_room(node, name));
        } else if let Some(count) = layout.count().filter(|&count| node.has("count") && placed < count) {
            self.list.report(node.element, row::some_left_out(node, name, placed, count));
        }
        Ok(())
    }

    fn add_scatter(&mut self, node: Reader<'a, 'f>, name: &str, pose: Pose, obstacles: &Obstacles) -> Result<(), Halt> {
        let Some(mut layout) = self.or_report(node, scatter::layout(node)) else {
            return Ok(());
        };
        let count = scatter::count(node);
        self.list.check_room_for(node.element, count)?;
        for number in 0..count {
            let Some(copy) = self.add_copy(node, name, number)? else {
                break;
            };
            let Some(own) = layout.place_among(copy.extent, obstacles, pose) else {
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
            let error = parent.error("", message, "put an object in it, such as a `house`, a `tree` or a `group`");
            self.list.report(parent.element, error);
            return Ok(None);
        };

        let template = Reader { element, ..parent };
        let first_item = self.list.items.len();
        let prefix = format!("{name}_");
        let first_waiting = self.waiting.len();
        self.depth += 1;
        self.add(template, name, &prefix, Pose::default())?;
        self.add_waiting(first_item, first_waiting)?;
        self.depth -= 1;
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
