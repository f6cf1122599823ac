//! The items of a scene so far, with unique names and within the limits.

use std::collections::{HashMap, HashSet};

use glam::DVec2;
use terrain::Pose;
use town::Extent;

use crate::description::Item;
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::limits;
use crate::schema::Element;
use crate::source::Span;

/// A limit has been passed, and reported.
pub struct Halt;

pub struct ItemList<'a, 'd> {
    pub items: Vec<Item<'a>>,
    diagnostics: &'d mut Diagnostics,
    names: HashMap<String, &'a Span>,
    /// How many objects have gone without a name, under each stem.
    unnamed: HashMap<String, usize>,
    /// Nodes whose error has been reported; their other copies would only repeat it.
    failed: HashSet<*const Element>,
    /// The names of objects whose nodes could not be read.
    broken: HashSet<String>,
    /// These count what has been read, also if it was then dropped.
    nodes: usize,
    triangles: u64,
}

impl<'a, 'd> ItemList<'a, 'd> {
    pub fn new(diagnostics: &'d mut Diagnostics) -> Self {
        Self {
            items: Vec::new(),
            diagnostics,
            names: HashMap::new(),
            unnamed: HashMap::new(),
            failed: HashSet::new(),
            broken: HashSet::new(),
            nodes: 0,
            triangles: 0,
        }
    }

    pub fn push(&mut self, item: Item<'a>) -> Result<(), Halt> {
        self.triangles = self.triangles.saturating_add(item.description.triangles());
        self.check_limit(item.element, self.triangles, limits::TRIANGLES, "triangles")?;
        self.check_room_for(item.element, 1)?;
        self.items.push(item);
        Ok(())
    }

    /// Counts nodes that are about to be read.
    pub fn count_nodes(&mut self, element: &Element, nodes: usize) -> Result<(), Halt> {
        self.nodes += nodes;
        self.check_limit(element, self.nodes as u64, limits::NODES as u64, "nodes")
    }

    /// Refuses if this many more objects would be too many.
    pub fn check_room_for(&mut self, element: &Element, objects: usize) -> Result<(), Halt> {
        let total = self.items.len().saturating_add(objects);
        self.check_limit(element, total as u64, limits::OBJECTS as u64, "objects")
    }

    fn check_limit(&mut self, element: &Element, count: u64, limit: u64, things: &str) -> Result<(), Halt> {
        if count > limit {
            let message = format!("with this `{}` the scene has more than {limit} {things}", element.spec.name);
            let hint = "that is the limit: ask for less, or split the scene";
            self.diagnostics.push(Diagnostic::error(&element.span, message).with_hint(hint));
            return Err(Halt);
        }
        if self.diagnostics.is_full() { Err(Halt) } else { Ok(()) }
    }

    /// Reports a diagnostic, unless another copy of the node has had one.
    pub fn report(&mut self, element: &Element, diagnostic: Diagnostic) {
        if self.failed.insert(element) {
            self.diagnostics.push(diagnostic);
        }
    }

    /// For the stem `house`: `house`, then `house-2`, `house-3` and so on.
    pub fn make_up_name(&mut self, stem: String) -> String {
        let count = self.unnamed.entry(stem.clone()).or_default();
        *count += 1;
        if *count == 1 { stem } else { format!("{stem}-{count}") }
    }

    pub fn claim_name(&mut self, name: &str, span: &'a Span) {
        let Some(first) = self.names.insert(name.into(), span) else {
            return;
        };
        let error = Diagnostic::error(span, format!("duplicate name: two objects are called `{name}`"));
        let error = if first == span {
            error.with_hint("this node is used twice; to repeat it, `define` a `group` and use `like`")
        } else {
            error.with_label(first, "first here").with_hint("rename one of them")
        };
        self.diagnostics.push(error);
    }

    pub fn note_broken(&mut self, name: String) {
        self.broken.insert(name);
    }

    pub fn is_broken(&self, name: &str) -> bool {
        self.broken.contains(name)
    }

    /// Sorts the items from `first` on by a key for each.
    pub fn sort_from(&mut self, first: usize, keys: Vec<impl Ord + Copy>) {
        let mut keyed: Vec<_> = keys.into_iter().zip(self.items.drain(first..)).collect();
        keyed.sort_by_key(|(key, _)| *key);
        self.items.extend(keyed.into_iter().map(|(_, item)| item));
    }

    /// The box round the items from `first` on, or the circle of a round one that is alone.
    pub fn extent_from(&self, first: usize) -> Option<Extent> {
        if let [only] = &self.items[first..]
            && let Some(radius) = only.description.radius()
        {
            return Some(Extent::round(only.pose.at, radius));
        }
        let mut points: Vec<DVec2> = Vec::new();
        for item in &self.items[first..] {
            points.extend(item.description.extent().into_iter().map(|point| item.pose.locate(point)));
        }
        Extent::around(&points)
    }

    /// Moves the items from `first` on together, from the origin to a pose.
    pub fn move_from(&mut self, first: usize, pose: Pose) {
        for item in &mut self.items[first..] {
            item.pose = pose.then(item.pose);
        }
    }
}
