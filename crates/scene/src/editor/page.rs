//! One file's draft, with the spec of each node.

use std::borrow::Cow;
use std::ops::Range;
use std::path::{Path, PathBuf};

use crate::diagnostic::Diagnostics;
use crate::expand::Expander;
use crate::files::{self, Files};
use crate::nodes::ROOT;
use crate::position::{Place, Position};
use crate::schema::{Field, Spec, all_specs, specs_named};
use crate::source::Source;
use crate::syntax::{Draft, DraftEntry, DraftNode};
use crate::unsaved::Unsaved;

pub struct Page {
    pub draft: Draft,
    /// Of the node that the file is included in, or of a whole file.
    top: &'static Spec,
    specs: Vec<Option<&'static Spec>>,
}

/// A node of a page.
#[derive(Clone, Copy)]
pub struct PageNode<'a> {
    pub page: &'a Page,
    pub index: usize,
    pub draft: &'a DraftNode,
    pub spec: Option<&'static Spec>,
}

impl Page {
    /// A file that cannot be read is an empty page.
    pub fn read(path: &Path, top: &'static Spec, unsaved: &Unsaved) -> Self {
        let on_disk = || Expander::new(&ROOT, &mut Files::default(), &mut Diagnostics::default()).read(path, None);
        let source = unsaved.source(path).or_else(on_disk).unwrap_or_else(|| Source::new(path.into(), ""));
        let mut page = Self { draft: Draft::new(source), top, specs: vec![] };
        for index in 0..page.draft.nodes.len() {
            page.specs.push(page.find_spec(index));
        }
        page
    }

    /// Where its parent holds no such node, the kind of that name which takes most of its properties.
    fn find_spec(&self, index: usize) -> Option<&'static Spec> {
        let node = &self.draft.nodes[index];
        let kind = self.draft.written(&node.kind);
        if let Some(parent) = self.spec_round(node.parent)
            && let Some(child) = parent.child_index(kind)
        {
            return Some(parent.children[child]);
        }
        let names = || node.entries.iter().filter_map(|entry| Some(self.draft.written(entry.name.as_ref()?)));
        let unknown = |spec: &&Spec| names().filter(|&name| spec.properties().all(|field| field.name != name)).count();
        specs_named(&ROOT, kind).min_by_key(unknown)
    }

    /// The spec of a parent, or of what holds the top-level nodes.
    pub fn spec_round(&self, parent: Option<usize>) -> Option<&'static Spec> {
        match parent {
            Some(parent) => self.specs[parent],
            None => Some(self.top),
        }
    }

    /// The kinds of node that may stand in a parent, each name once.
    pub fn allowed_in(&self, parent: Option<usize>) -> Vec<&'static Spec> {
        let Some(spec) = self.spec_round(parent) else { return vec![] };
        let mut allowed = spec.children.to_vec();
        if spec.name == "define" {
            allowed.extend(all_specs(&ROOT).iter().map(|nested| nested.spec).filter(|own| !own.is(spec)));
        }
        if parent.is_none() {
            allowed.extend(["define", "material"].into_iter().flat_map(|name| specs_named(&ROOT, name)));
        }
        if !allowed.is_empty() {
            allowed.extend(specs_named(&ROOT, "include"));
        }
        let mut distinct: Vec<&Spec> = vec![];
        for spec in allowed {
            if distinct.iter().all(|known| known.name != spec.name) {
                distinct.push(spec);
            }
        }
        distinct
    }

    pub fn node(&self, index: usize) -> PageNode<'_> {
        PageNode { page: self, index, draft: &self.draft.nodes[index], spec: self.specs[index] }
    }

    /// Those that are not commented out.
    pub fn nodes(&self) -> impl Iterator<Item = PageNode<'_>> {
        (0..self.specs.len()).map(|index| self.node(index)).filter(|node| !node.draft.is_commented)
    }

    /// Each file that it includes, with the spec of the node that that stands in.
    pub fn includes(&self) -> impl Iterator<Item = (PathBuf, &'static Spec)> {
        let includes = self.nodes().filter(|node| node.kind() == "include");
        includes.filter_map(|node| Some((self.beside(&node.name()?), self.spec_round(node.draft.parent)?)))
    }

    pub fn beside(&self, written: &str) -> PathBuf {
        files::beside(&self.draft.source.path, written)
    }

    pub fn range(&self, offsets: &Range<usize>) -> Range<Position> {
        Position::range(offsets, &self.draft.source)
    }
}

impl<'a> PageNode<'a> {
    pub fn kind(self) -> &'a str {
        self.page.draft.written(&self.draft.kind)
    }

    pub fn arguments(self) -> impl Iterator<Item = &'a DraftEntry> {
        self.draft.entries.iter().filter(|entry| entry.name.is_none())
    }

    /// Its first argument.
    pub fn name(self) -> Option<Cow<'a, str>> {
        Some(self.page.draft.meaning(&self.arguments().next()?.value))
    }

    /// Where its name is written, or else its kind.
    pub fn place(self) -> Place {
        let name = self.arguments().next().map_or(&self.draft.kind, |argument| &argument.value);
        Place::of(&self.page.draft.source.span(name.clone()))
    }

    /// The node that a `define` holds.
    pub fn template(self) -> Option<Self> {
        let later = (self.index + 1..self.page.specs.len()).map(|index| self.page.node(index));
        let mut within = later.take_while(|node| node.draft.kind.start < self.draft.end);
        within.find(|node| !node.draft.is_commented)
    }

    /// Each entry, with the field that it sets if there is one.
    pub fn fields(self) -> impl Iterator<Item = (&'a DraftEntry, Option<&'static Field>)> {
        let mut arguments = self.spec.into_iter().flat_map(|spec| spec.arguments);
        self.draft.entries.iter().map(move |entry| {
            let Some(name) = &entry.name else { return (entry, arguments.next()) };
            let name = self.page.draft.written(name);
            (entry, self.spec.and_then(|spec| spec.accepted_properties().find(|field| field.name == name)))
        })
    }
}
