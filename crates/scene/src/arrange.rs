//! Flattens objects, groups, rows and scatters into a list of items.

use std::collections::{HashMap, HashSet};

use glam::DVec2;

use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::item::{Described, Item, Site};
use crate::schema::{Element, Reader, stir};
use crate::source::Span;
use crate::{limits, nodes};

/// A limit has been passed, and reported.
pub struct Halt;

pub struct Arranger<'a, 'd> {
    pub items: Vec<Item<'a>>,
    pub diagnostics: &'d mut Diagnostics,
    seed: u64,
    names: HashMap<String, &'a Span>,
    /// How many objects of each kind have gone without a name, under each prefix.
    unnamed: HashMap<String, usize>,
    /// Nodes whose error has been reported; their other copies would only repeat it.
    failed: HashSet<*const Element>,
    /// Counts what has been read, also if it was then dropped.
    nodes: usize,
    triangles: u64,
}

impl<'a, 'd> Arranger<'a, 'd> {
    pub fn new(seed: u64, diagnostics: &'d mut Diagnostics) -> Self {
        let (names, unnamed, failed) = Default::default();
        Self { items: vec![], diagnostics, seed, names, unnamed, failed, nodes: 0, triangles: 0 }
    }

    /// Adds each object in a node, with `prefix` before its name.
    pub fn members(&mut self, parent: Reader<'a, '_>, prefix: &str, site: Site) -> Result<(), Halt> {
        for member in parent.all_children().filter(|child| nodes::is_object(child.element.spec)) {
            let name = match member.optional_text("name") {
                Some(name) => format!("{prefix}{name}"),
                None => {
                    let name = format!("{prefix}{}", member.kind());
                    let count = self.unnamed.entry(name.clone()).and_modify(|count| *count += 1).or_insert(1);
                    if *count == 1 { name } else { format!("{name}-{count}") }
                }
            };
            self.object(member, name, prefix, site)?;
        }
        Ok(())
    }

    /// A reader with the random key of an object's name.
    pub fn keyed<'f>(&self, reader: Reader<'a, 'f>, name: &str) -> Reader<'a, 'f> {
        Reader { key: stir(stir(self.seed, &[]), name.as_bytes()), ..reader }
    }

    /// Adds one object, or all that a group, row or scatter makes.
    pub fn object(&mut self, reader: Reader<'a, '_>, name: String, prefix: &str, outer: Site) -> Result<(), Halt> {
        let (reader, element) = (self.keyed(reader, &name), reader.element);
        self.claim(&name, element.span_of("name"));
        // What is wrong in one member of a group does not hide what is wrong in the others.
        if element.broken && reader.kind() != "group" {
            return Ok(());
        }
        let own =
            Site { at: reader.point(), turn: reader.number("turn"), elevation: reader.optional_number("elevation") };
        let site = outer.then(own);
        self.nodes += if nodes::describer(element.spec).is_some() { element.weight } else { 1 };
        self.within(element, self.nodes > limits::NODES, format_args!("{} nodes", limits::NODES))?;
        let Some(describe) = nodes::describer(element.spec) else {
            return nodes::arrange(self, reader, &name, prefix, site);
        };
        match describe(reader) {
            Ok(Described { description, origin }) => {
                self.triangles = self.triangles.saturating_add(description.triangles());
                self.within(
                    element,
                    self.triangles > limits::TRIANGLES,
                    format_args!("{} triangles", limits::TRIANGLES),
                )?;
                self.make_room(element, 1)?;
                self.items.push(Item {
                    name,
                    site: site.then(Site { at: origin, ..Site::default() }),
                    description,
                    element,
                });
            }
            Err(error) => self.report(element, error),
        }
        Ok(())
    }

    /// Reports a diagnostic, unless another copy of the node has had one.
    pub fn report(&mut self, element: &Element, diagnostic: Diagnostic) {
        if self.failed.insert(element) {
            self.diagnostics.push(diagnostic);
        }
    }

    /// Refuses if this many more objects would be too many.
    pub fn make_room(&mut self, element: &Element, objects: usize) -> Result<(), Halt> {
        self.within(
            element,
            self.items.len().saturating_add(objects) > limits::OBJECTS,
            format_args!("{} objects", limits::OBJECTS),
        )
    }

    fn within(&mut self, element: &Element, exceeded: bool, limit: std::fmt::Arguments) -> Result<(), Halt> {
        if exceeded {
            let error = Diagnostic::error(
                &element.span,
                format!("with this `{}` the scene has more than {limit}", element.spec.name),
            );
            self.diagnostics.push(error.with_hint("that is the limit: ask for less, or split the scene"));
        }
        if exceeded || self.diagnostics.is_full() { Err(Halt) } else { Ok(()) }
    }

    fn claim(&mut self, name: &str, span: &'a Span) {
        if let Some(first) = self.names.insert(name.into(), span) {
            let error = Diagnostic::error(span, format!("duplicate name: two objects are called `{name}`"));
            self.diagnostics.push(match first == span {
                true => error.with_hint("this node is used twice; to repeat it, `define` a `group` and use `like`"),
                false => error.with_label(first, "first here").with_hint("rename one of them"),
            });
        }
    }

    /// The box round the items from `first` on, in the frame that they were placed in.
    pub fn extent_from(&self, first: usize) -> Option<(DVec2, DVec2)> {
        let points = |item: &Item| {
            let site = item.site;
            item.description.extent().into_iter().map(move |point| site.locate(point))
        };
        let points: Vec<_> = self.items[first..].iter().flat_map(points).collect();
        (!points.is_empty()).then(|| polygon::ring::bounds(&points))
    }

    /// Puts the items from `first` on into an outer frame.
    pub fn move_from(&mut self, first: usize, site: Site) {
        self.items[first..].iter_mut().for_each(|item| item.site = site.then(item.site));
    }
}
