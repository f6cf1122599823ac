//! Resolves `include`, `define` and `like`, which leaves a plain tree.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use crate::diagnostic::{Diagnostic, Diagnostics, Severity, suggest};
use crate::files::{self, Files};
use crate::source::{Source, Span};
use crate::syntax::{self, Entry, Node, Value};
use crate::{limits, nodes, schema};

type Nodes = Vec<Arc<Node>>;

/// A scene with all its reuse written out.
pub struct Expanded {
    pub nodes: Nodes,
    /// What each `define` holds, so that it is checked even if nothing uses it.
    pub definitions: Nodes,
}

pub struct Expander<'a> {
    files: &'a mut Files,
    diagnostics: &'a mut Diagnostics,
    bytes: u64,
    includes: usize,
    nodes_left: usize,
    /// The files being included, outermost first.
    open: Vec<PathBuf>,
    included: HashMap<PathBuf, Nodes>,
    /// Materials from included files, which count once however often those are included.
    materials: Nodes,
    defines: Vec<Arc<Node>>,
    by_name: HashMap<Arc<str>, usize>,
    /// The definitions being expanded, outermost first.
    using: Vec<Arc<str>>,
}

impl<'a> Expander<'a> {
    pub fn new(files: &'a mut Files, diagnostics: &'a mut Diagnostics) -> Self {
        let (open, materials, defines, using) = Default::default();
        let (included, by_name) = Default::default();
        Self {
            files,
            diagnostics,
            bytes: 0,
            includes: 0,
            nodes_left: limits::NODES,
            open,
            included,
            materials,
            defines,
            by_name,
            using,
        }
    }

    /// Reads a scene file. `from` is the place that names it.
    pub fn read(&mut self, path: &Path, from: Option<&Span>) -> Option<Arc<Source>> {
        let bytes = match self.files.stamp(path, limits::TEXT_BYTES).and_then(|stamp| stamp.read()) {
            Ok(bytes) => bytes,
            Err(reason) => {
                let error = Diagnostic::new(Severity::Error, format!("cannot read `{}`: {reason}", path.display()));
                let hint = "a path is relative to the file that names it";
                return self
                    .fail(from.into_iter().fold(error, |error, span| error.with_label(span, "").with_hint(hint)));
            }
        };
        let (text, guessed) = footprint::decode_text(&bytes);
        let source = Source::new(path.into(), &text);
        if let Some((at, c)) = source.text.char_indices().find(|(_, c)| guessed && !c.is_ascii()) {
            let warning = Diagnostic::warning(
                &source.span(at..at + c.len_utf8()),
                "this file is not UTF-8, and was read as Windows-1252",
            );
            self.diagnostics.push(warning.with_hint("if this letter is wrong, save the file as UTF-8"));
        }
        Some(source)
    }

    /// `None` after an error that leaves the rest of the scene in doubt.
    pub fn expand(mut self, source: &Arc<Source>) -> Option<Expanded> {
        self.open.push(identity(&source.path));
        let own = self.parse(source)?;
        let nodes = [std::mem::take(&mut self.materials), own].concat();
        let nodes = nodes.iter().map(|node| self.inherit(node, 0)).collect::<Option<_>>()?;
        let definitions =
            self.defines.clone().iter().map(|define| self.inherit(&define.children[0], 0)).collect::<Option<_>>()?;
        Some(Expanded { nodes, definitions })
    }

    fn fail<T>(&mut self, diagnostic: Diagnostic) -> Option<T> {
        self.diagnostics.push(diagnostic);
        None
    }

    fn spend(&mut self, nodes: usize, span: &Span) -> Option<()> {
        let Some(left) = self.nodes_left.checked_sub(nodes) else {
            let error =
                Diagnostic::error(span, format!("the scene's copies come to more than {} nodes", limits::NODES));
            return self.fail(error.with_hint("each `like` and `include` copies all that it names"));
        };
        self.nodes_left = left;
        Some(())
    }

    /// A file's nodes, with its includes spliced in and its definitions set aside.
    fn parse(&mut self, source: &Arc<Source>) -> Option<Nodes> {
        self.bytes += source.text.len() as u64;
        if self.bytes > limits::TEXT_BYTES {
            let message = format!(
                "with `{}` the scene is too large: the limit is {} MiB of text",
                source.path.display(),
                limits::TEXT_BYTES >> 20
            );
            return self.fail(Diagnostic::new(Severity::Error, message));
        }
        let mut kept = vec![];
        for node in syntax::parse(source, self.diagnostics)? {
            match &*node.kind {
                "scene" => {
                    self.check_version(&node)?;
                    if self.open.len() == 1 {
                        kept.push(node);
                    } else if let Some(seed) = node.property("seed") {
                        let warning = Diagnostic::warning(&seed.span, "the seed of an included file has no effect");
                        self.diagnostics.push(warning.with_hint("the including scene's seed holds for all of it"));
                    }
                }
                "define" => self.define(&node)?,
                "material" if self.open.len() > 1 => self.materials.push(node),
                _ => self.splice(node, &mut kept)?,
            }
        }
        Some(kept)
    }

    fn check_version(&mut self, scene: &Node) -> Option<()> {
        match scene.property("version") {
            Some(Entry { value: Value::Number(version), span }) if *version > limits::FORMAT.into() => {
                let message = format!(
                    "this scene is in format version {version}, and this gable reads up to version {}",
                    limits::FORMAT
                );
                // Whatever else looked wrong may be right in that format.
                *self.diagnostics = Diagnostics::default();
                self.fail(Diagnostic::error(span, message).with_hint("install a newer gable"))
            }
            _ => Some(()),
        }
    }

    /// The one text argument of `include` or `define`.
    fn sole_argument(&mut self, node: &Node, children: usize, form: &str) -> Option<(Arc<str>, Span)> {
        match &node.arguments[..] {
            [Entry { value: Value::Text(text), span }]
                if node.properties.is_empty() && node.children.len() == children =>
            {
                Some((text.clone(), span.clone()))
            }
            [Entry { value: Value::Unreadable, .. }] => None,
            _ => self.fail(
                Diagnostic::error(&node.span, format!("this `{}` has the wrong form", node.kind))
                    .with_hint(format!("write {form}")),
            ),
        }
    }

    fn define(&mut self, node: &Arc<Node>) -> Option<()> {
        let Some((name, span)) = self.sole_argument(node, 1, "`define \"name\" { node }`, with exactly one node")
        else {
            return Some(());
        };
        if let Some(&first) = self.by_name.get(&name) {
            let error = Diagnostic::error(&span, format!("`{name}` is defined twice"));
            self.diagnostics.push(
                error.with_label(&self.defines[first].arguments[0].span, "first here").with_hint("rename one of them"),
            );
            return Some(());
        }
        let mut children = vec![];
        self.splice(node.children[0].clone(), &mut children)?;
        if children.len() == 1 {
            self.by_name.insert(name, self.defines.len());
            self.defines.push(Arc::new(Node { children, ..Node::clone(node) }));
            return Some(());
        }
        self.fail(
            Diagnostic::error(&span, format!("`{name}` must hold exactly one node"))
                .with_hint("put the `include` in a `group`"),
        )
    }

    /// Adds a node to a list, with each `include` in it replaced by its file's nodes.
    fn splice(&mut self, mut node: Arc<Node>, into: &mut Nodes) -> Option<()> {
        if &*node.kind == "include" {
            let (written, span) = self.sole_argument(&node, 0, "`include \"file.kdl\"`")?;
            let nodes = self.include(&files::beside(&span.source.path, &written), &span)?;
            self.spend(nodes.len(), &span)?;
            into.extend(nodes);
            return Some(());
        }
        if !node.children.is_empty() {
            let children = &mut Arc::make_mut(&mut node).children;
            for child in std::mem::take(children) {
                self.splice(child, children)?;
            }
        }
        into.push(node);
        Some(())
    }

    fn include(&mut self, path: &Path, span: &Span) -> Option<Nodes> {
        let identity = identity(path);
        self.includes += 1;
        if self.open.contains(&identity) {
            let error = Diagnostic::error(span, format!("`{}` includes itself, in a cycle", path.display()));
            return self.fail(error.with_hint("move what both files need to a third"));
        } else if self.open.len() > limits::DEPTH || self.includes > limits::INCLUDES {
            let message =
                format!("too many includes: the limit is {}, nested {} deep", limits::INCLUDES, limits::DEPTH);
            return self.fail(Diagnostic::error(span, message).with_hint("join some of the files"));
        }
        if !self.included.contains_key(&identity) {
            let source = self.read(path, Some(span))?;
            self.open.push(identity.clone());
            let nodes = self.parse(&source)?;
            self.open.pop();
            self.included.insert(identity.clone(), nodes);
        }
        self.included.get(&identity).cloned()
    }

    /// A node with all that it and its children inherit.
    fn inherit(&mut self, node: &Arc<Node>, depth: usize) -> Option<Arc<Node>> {
        self.spend(1, &node.span)?;
        if depth > 2 * limits::DEPTH {
            let error = Diagnostic::error(&node.span, format!("copies are nested more than {} deep", limits::DEPTH));
            return self.fail(error.with_hint("use fewer levels of `like`"));
        }
        let children: Nodes =
            node.children.iter().map(|child| self.inherit(child, depth + 1)).collect::<Option<_>>()?;
        let same = children.iter().zip(&node.children).all(|(new, old)| Arc::ptr_eq(new, old));
        let Some(like) = node.property("like") else {
            return Some(if same { node.clone() } else { Arc::new(Node { children, ..Node::clone(node) }) });
        };
        let mut own = Node { children, ..Node::clone(node) };
        Some(Arc::new(match self.definition(node, like) {
            Some((name, template)) => {
                self.using.push(name);
                let base = self.inherit(&template, depth + 1)?;
                self.using.pop();
                overlay(&base, own)
            }
            None => {
                // Marks the node as broken, so that what it lacks is not reported as well.
                own.properties
                    .iter_mut()
                    .filter(|p| &*p.name == "like")
                    .for_each(|p| p.entry.value = Value::Unreadable);
                own
            }
        }))
    }

    fn definition(&mut self, node: &Node, like: &Entry) -> Option<(Arc<str>, Arc<Node>)> {
        let Value::Text(name) = &like.value else { return None };
        let Some(&index) = self.by_name.get(name) else {
            let hint = match self.by_name.is_empty() || self.diagnostics.is_full() {
                true => format!("write `define \"{name}\" {{ {} … }}` first", node.kind),
                false => {
                    suggest(name, self.defines.iter().map(|define| define.arguments[0].span.text().trim_matches('"')))
                }
            };
            return self.fail(Diagnostic::error(&like.span, format!("nothing is defined as `{name}`")).with_hint(hint));
        };
        let template = self.defines[index].children[0].clone();
        if self.using.contains(name) {
            let error = Diagnostic::error(&like.span, format!("`{name}` is like itself, in a cycle"));
            return self.fail(error.with_hint("a definition cannot use itself, even through others"));
        }
        // `windows` is a pattern of `window`s.
        if template.kind != node.kind && (&*template.kind, &*node.kind) != ("window", "windows") {
            let error = Diagnostic::error(
                &like.span,
                format!("a `{}` cannot be like `{name}`, which is a `{}`", node.kind, template.kind),
            );
            return self.fail(
                error.with_label(&template.kind_span, "defined here").with_hint("use a definition of the same kind"),
            );
        }
        Some((name.clone(), template))
    }
}

fn identity(path: &Path) -> PathBuf {
    path.canonicalize().unwrap_or_else(|_| path.into())
}

/// `own` laid over `base`. A child of which there can be only one is overlaid in turn; any other
/// children replace all inherited ones of their kind. A name is not inherited.
fn overlay(base: &Node, mut own: Node) -> Node {
    let spec = |kind: &str| schema::specs_named(&nodes::ROOT, kind).next();
    if own.arguments.is_empty() && !spec(&own.kind).is_some_and(|spec| spec.is_named()) {
        own.arguments.clone_from(&base.arguments);
    }
    let inherited: Vec<_> =
        base.properties.iter().filter(|property| own.property(&property.name).is_none()).cloned().collect();
    own.properties.extend(inherited);
    // What made the definition unreadable makes its users so too.
    if let Some(broken) = base.property("like").filter(|like| like.value == Value::Unreadable) {
        own.properties.iter_mut().filter(|p| &*p.name == "like").for_each(|p| p.entry = broken.clone());
    }

    let own_kinds: std::collections::HashSet<_> = own.children.iter().map(|child| child.kind.clone()).collect();
    for child in own.children.iter_mut().filter(|child| spec(&child.kind).is_some_and(|spec| spec.most == 1)) {
        if let Some(inherited) = base.children.iter().find(|inherited| inherited.kind == child.kind) {
            *child = Arc::new(overlay(inherited, Node::clone(child)));
        }
    }
    own.children.splice(0..0, base.children.iter().filter(|child| !own_kinds.contains(&child.kind)).cloned());
    Node { inherits: true, ..own }
}
