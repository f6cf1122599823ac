//! What may be written at the cursor.

use std::collections::HashSet;
use std::ops::Range;

use meshbuilder::Material;

use super::cursor::{Cursor, Slot, choice_at};
use super::guide::Guide;
use super::hover::{describe_field, describe_node};
use super::page::PageNode;
use crate::diagnostic::escaped;
use crate::expand::may_be_like;
use crate::position::Position;
use crate::schema::{Field, Kind, LIKE};

/// Entries of one folder that are looked at.
const MOST_FILES: usize = 2000;

/// Something that may be written at a position. It is for the editor to sift these by what has been typed.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Completion {
    /// What a menu shows.
    pub label: String,
    /// What sort of thing it is.
    pub kind: CompletionKind,
    /// What it means. May be empty.
    pub markdown: String,
    /// What is written: the label, with any `=` or quotes that it needs.
    pub text: String,
    /// What that takes the place of.
    pub replaces: Range<Position>,
}

/// What sort of thing a [`Completion`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum CompletionKind {
    /// A kind of node.
    Node,
    /// A property's name.
    Property,
    /// One of a field's words, or `#true` or `#false`.
    Word,
    /// A material's name.
    Material,
    /// A definition's name.
    Definition,
    /// A file's name.
    File,
    /// A folder's name, with its `/`.
    Folder,
}

impl Guide {
    /// All that may be written at a position.
    pub fn completions(&self, position: Position) -> Vec<Completion> {
        let Some(cursor) = Cursor::at(position, &self.page) else { return vec![] };
        match cursor.slot {
            Slot::Kind { parent, node } => self.kinds(&cursor, parent, node),
            Slot::Name { node, .. } => self.properties(&cursor, node, ""),
            Slot::Value { node, field } => self.values(&cursor, node, field),
            Slot::Entry { node, argument } => {
                let mut all = self.values(&cursor, node, argument);
                let typed = self.page.draft.written(&cursor.token);
                if typed.is_empty() || typed.starts_with(char::is_alphabetic) {
                    all.extend(self.properties(&cursor, node, "="));
                }
                all
            }
        }
    }

    fn kinds(&self, cursor: &Cursor, parent: Option<usize>, own: Option<PageNode>) -> Vec<Completion> {
        let is_sibling = |node: &PageNode| node.draft.parent == parent && own.is_none_or(|own| own.index != node.index);
        let present: HashSet<&str> = self.page.nodes().filter(is_sibling).map(PageNode::kind).collect();
        let mut allowed = self.page.allowed_in(parent);
        allowed.retain(|spec| spec.most > 1 || !present.contains(spec.name));
        let offer = self.offer(&cursor.token, CompletionKind::Node);
        allowed.into_iter().map(|spec| offer(spec.name, spec.name.into(), describe_node(spec))).collect()
    }

    fn properties(&self, cursor: &Cursor, node: PageNode, ending: &str) -> Vec<Completion> {
        let names = node.draft.entries.iter().filter_map(|entry| entry.name.as_ref());
        let others = names.filter(|&name| *name != cursor.token);
        let present: HashSet<&str> = others.map(|name| self.page.draft.written(name)).collect();
        // These two are acted on before `like` is.
        let spec = node.spec.filter(|spec| !matches!(spec.name, "define" | "include"));
        let fields = spec.into_iter().flat_map(|spec| spec.accepted_properties());
        let absent = fields.filter(|field| !present.contains(field.name));
        let offer = self.offer(&cursor.token, CompletionKind::Property);
        absent.map(|field| offer(field.name, format!("{}{ending}", field.name), describe_field(field))).collect()
    }

    fn values(&self, cursor: &Cursor, node: PageNode, field: Option<&Field>) -> Vec<Completion> {
        let Some(field) = field else { return vec![] };
        let (kind, mut names): (_, Vec<String>) = match field.kind {
            Kind::Flag => {
                let offer = self.offer(&cursor.token, CompletionKind::Word);
                return ["#true", "#false"].map(|flag| offer(flag, flag.into(), String::new())).into();
            }
            Kind::File => return self.files(cursor, node),
            Kind::Word(words) => (CompletionKind::Word, words.iter().map(|&word| word.into()).collect()),
            Kind::Material => {
                let own = self.declarations("material").filter_map(PageNode::name).map(String::from);
                (CompletionKind::Material, own.chain(Material::built_in_names().map(String::from)).collect())
            }
            Kind::Text if field.name == LIKE.name => (CompletionKind::Definition, self.definitions_for(node)),
            _ => return vec![],
        };
        let mut seen = HashSet::new();
        names.retain(|name| seen.insert(name.clone()));
        let quoting = self.quoting(cursor, choice_at(cursor.offset, &cursor.token, &self.page));
        let offer = self.offer(&quoting.replaced, kind);
        names.iter().map(|name| offer(name, quoting.round(name), String::new())).collect()
    }

    /// The names of those that a node may be like, but for one that it is in.
    fn definitions_for(&self, node: PageNode) -> Vec<String> {
        let suits = |definition: &PageNode| {
            let is_round_it = std::ptr::eq(definition.page, node.page)
                && (definition.draft.kind.start..definition.draft.end).contains(&node.draft.kind.start);
            !is_round_it && definition.template().is_some_and(|template| may_be_like(node.kind(), template.kind()))
        };
        self.declarations("define").filter(suits).filter_map(PageNode::name).map(String::from).collect()
    }

    /// What is in the folder that has been typed so far: scenes for an `include`, and else all other files.
    fn files(&self, cursor: &Cursor, node: PageNode) -> Vec<Completion> {
        let path = choice_at(cursor.token.start, &cursor.token, &self.page);
        let typed = self.page.draft.written(&(path.start..cursor.offset.clamp(path.start, path.end)));
        let folder = &typed[..typed.rfind('/').map_or(0, |slash| slash + 1)];
        let quoting = self.quoting(cursor, path.start + folder.len()..path.end);
        let entries = std::fs::read_dir(self.page.beside(folder).join(".")).into_iter().flatten().flatten();
        let mut all = vec![];
        for entry in entries.take(MOST_FILES) {
            let Some(mut name) = entry.file_name().into_string().ok().filter(|name| !name.starts_with('.')) else {
                continue;
            };
            let mut kind = CompletionKind::File;
            if entry.path().is_dir() {
                kind = CompletionKind::Folder;
                name.push('/');
            } else if name.ends_with(".kdl") != (node.kind() == "include") {
                continue;
            }
            all.push(self.offer(&quoting.replaced, kind)(&name, quoting.round(&name), String::new()));
        }
        all.sort_by(|one, other| one.label.cmp(&other.label));
        all
    }

    /// How to write text in place of a part of the value at the cursor.
    fn quoting(&self, cursor: &Cursor, part: Range<usize>) -> Quoting {
        if !self.page.draft.written(&cursor.token).starts_with('"') {
            return Quoting { replaced: cursor.token.clone(), before: "\"", after: "\"" };
        }
        // An editor wants the cursor to be within what is replaced.
        let start = part.start.min(cursor.offset.max(cursor.token.start + 1));
        if self.page.draft.is_unterminated(&cursor.token) {
            // It has swallowed the rest of its line, which is to stay.
            return Quoting { replaced: start..cursor.offset.max(start), before: "", after: "\"" };
        }
        Quoting { replaced: start..part.end, before: "", after: "" }
    }

    /// Makes a completion of its label, text and Markdown.
    fn offer(&self, replaced: &Range<usize>, kind: CompletionKind) -> impl Fn(&str, String, String) -> Completion {
        let replaces = self.page.range(replaced);
        move |label, text, markdown| Completion {
            label: label.into(),
            kind,
            markdown,
            text,
            replaces: replaces.clone(),
        }
    }
}

/// The quotes that a value still lacks.
struct Quoting {
    replaced: Range<usize>,
    before: &'static str,
    after: &'static str,
}

impl Quoting {
    fn round(&self, text: &str) -> String {
        format!("{}{}{}", self.before, escaped(text), self.after)
    }
}
