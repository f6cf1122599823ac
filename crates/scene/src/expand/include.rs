//! The first pass: parses each file, splices its includes in, and sets its definitions aside.

use std::collections::HashMap;
use std::path::PathBuf;
use std::sync::Arc;

use super::budget::NodeBudget;
use super::definitions::{Definition, Definitions};
use super::{read, versions};
use crate::diagnostic::{Diagnostic, Diagnostics, Severity, nearest};
use crate::files::{self, Files};
use crate::limits;
use crate::schema::{Spec, specs_named};
use crate::source::{Source, Span, canonical};
use crate::syntax::{self, Entry, Node, Value};

/// The nodes by which a scene gets names for others to use.
const DECLARATIONS: [&str; 3] = ["define", "include", "material"];

type Nodes = Vec<Arc<Node>>;

/// A scene and all that it includes, as one tree.
pub struct Gathered {
    pub nodes: Nodes,
    pub definitions: Definitions,
    /// What the includes have left for `like` to spend.
    pub budget: NodeBudget,
}

pub fn gather(
    root: &'static Spec,
    source: &Arc<Source>,
    files: &mut Files,
    diagnostics: &mut Diagnostics,
) -> Option<Gathered> {
    let mut includer = Includer {
        root,
        files,
        diagnostics,
        budget: NodeBudget::full(),
        bytes_parsed: 0,
        include_count: 0,
        open_files: vec![canonical(&source.path)],
        included: HashMap::new(),
        included_materials: vec![],
        included_scenes: vec![],
        definitions: Definitions::default(),
    };
    let own_nodes = includer.parse(source)?;
    let declares = |text: &str| text.lines().any(|line| DECLARATIONS.iter().any(|kind| line.starts_with(kind)));
    if includer.diagnostics.doubtful_text().any(declares) {
        includer.diagnostics.doubt_declarations();
    }
    versions::warn_of_others(&own_nodes, &includer.included_scenes, includer.diagnostics);
    let mut nodes = includer.included_materials;
    nodes.extend(own_nodes);
    Some(Gathered { nodes, definitions: includer.definitions, budget: includer.budget })
}

struct Includer<'a> {
    root: &'static Spec,
    files: &'a mut Files,
    diagnostics: &'a mut Diagnostics,
    budget: NodeBudget,
    bytes_parsed: u64,
    include_count: usize,
    /// The files being parsed, the scene's own first.
    open_files: Vec<PathBuf>,
    /// The nodes of each included file, so that it is parsed only once.
    included: HashMap<PathBuf, Nodes>,
    /// These count once, however often their files are included.
    included_materials: Nodes,
    /// The `scene` nodes of included files.
    included_scenes: Nodes,
    definitions: Definitions,
}

/// The one argument of an `include` or `define`.
struct Argument<'n> {
    text: &'n Arc<str>,
    span: &'n Span,
}

impl Includer<'_> {
    /// A file's nodes, with its includes spliced in and its definitions set aside.
    fn parse(&mut self, source: &Arc<Source>) -> Option<Nodes> {
        self.count_bytes(source)?;
        let is_included = self.open_files.len() > 1;
        let mut kept = vec![];
        for node in syntax::parse(source, self.diagnostics)? {
            match &*node.kind {
                "scene" => {
                    self.check_version(&node)?;
                    if is_included {
                        self.warn_of_seed(&node);
                        self.included_scenes.push(node);
                    } else {
                        kept.push(node);
                    }
                }
                "define" => self.define(&node)?,
                "material" if is_included => self.included_materials.push(node),
                kind => {
                    if specs_named(self.root, kind).next().is_none() && nearest(kind, DECLARATIONS).is_some() {
                        self.diagnostics.doubt_declarations();
                    }
                    self.splice(node, &mut kept)?;
                }
            }
        }
        Some(kept)
    }

    fn count_bytes(&mut self, source: &Source) -> Option<()> {
        self.bytes_parsed += source.text.len() as u64;
        if self.bytes_parsed > limits::TEXT_BYTES {
            let path = source.path.display();
            let mebibytes = limits::TEXT_BYTES >> 20;
            let message = format!("with `{path}` the scene is too large: the limit is {mebibytes} MiB of text");
            self.diagnostics.push(Diagnostic::new(Severity::Error, message));
            return None;
        }
        Some(())
    }

    fn check_version(&mut self, scene: &Node) -> Option<()> {
        let newest = limits::FORMAT;
        if let Some(Entry { value: Value::Number(version), span }) = scene.property("version")
            && *version > f64::from(newest)
        {
            // Whatever else looked wrong may be right in that format.
            *self.diagnostics = Diagnostics::default();
            let message =
                format!("this scene is in format version {version}, and this gable reads up to version {newest}");
            self.report(span, message, "install a newer gable");
            return None;
        }
        Some(())
    }

    fn warn_of_seed(&mut self, included_scene: &Node) {
        if let Some(seed) = included_scene.property("seed") {
            let warning = Diagnostic::warning(&seed.span, "the seed of an included file has no effect");
            self.diagnostics.push(warning.with_hint("the including scene's seed holds for all of it"));
        }
    }

    /// Sets a definition aside. One that is malformed or repeated is skipped, and the scene read on.
    fn define(&mut self, node: &Node) -> Option<()> {
        let form = "`define \"name\" { node }`, with exactly one node";
        let name = self.sole_argument(node, 1, form).filter(|_| !self.diagnostics.is_in_doubt(&node.span));
        let Some(name) = name else {
            self.diagnostics.doubt_declarations();
            return Some(());
        };
        if let Some(first) = self.definitions.get(name.text) {
            let error = Diagnostic::error(name.span, format!("`{}` is defined twice", name.text));
            self.diagnostics.push(error.with_label(&first.name_span, "first here").with_hint("rename one of them"));
            return Some(());
        }

        // The one node may be an `include`, which stands for any number.
        let mut contents = vec![];
        self.splice(node.children[0].clone(), &mut contents)?;
        let [template] = &contents[..] else {
            let message = format!("`{}` must hold exactly one node", name.text);
            self.report(name.span, message, "put the `include` in a `group`");
            return None;
        };
        let definition = Definition { name_span: name.span.clone(), template: template.clone() };
        self.definitions.add(name.text.clone(), definition);
        Some(())
    }

    /// Adds a node to a list, with each `include` in it replaced by its file's nodes.
    fn splice(&mut self, mut node: Arc<Node>, into: &mut Nodes) -> Option<()> {
        if &*node.kind == "include" {
            into.extend(self.include(&node)?);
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

    /// The nodes that an `include` stands for.
    fn include(&mut self, node: &Node) -> Option<Nodes> {
        let Argument { text, span } = self.sole_argument(node, 0, "`include \"file.kdl\"`")?;
        let path = files::beside(&span.source.path, text);
        let canonical_path = canonical(&path);
        if self.open_files.contains(&canonical_path) {
            let message = format!("`{}` includes itself, in a cycle", path.display());
            self.report(span, message, "move what both files need to a third");
            return None;
        }
        self.count_include(span)?;

        if !self.included.contains_key(&canonical_path) {
            let source = read::scene_file(&path, Some(span), self.files, self.diagnostics)?;
            self.open_files.push(canonical_path.clone());
            let nodes = self.parse(&source)?;
            self.open_files.pop();
            self.included.insert(canonical_path.clone(), nodes);
        }
        let nodes = &self.included[&canonical_path];
        self.budget.spend(nodes.len(), span, self.diagnostics)?;
        Some(nodes.clone())
    }

    fn count_include(&mut self, span: &Span) -> Option<()> {
        self.include_count += 1;
        if self.open_files.len() > limits::DEPTH || self.include_count > limits::INCLUDES {
            let message =
                format!("too many includes: the limit is {}, nested {} deep", limits::INCLUDES, limits::DEPTH);
            self.report(span, message, "join some of the files");
            return None;
        }
        Some(())
    }

    /// The argument of a node that must have one text, no property and so many children. `form`
    /// shows that in the hint for one that does not.
    fn sole_argument<'n>(&mut self, node: &'n Node, child_count: usize, form: &str) -> Option<Argument<'n>> {
        let rest_is_right = node.properties.is_empty() && node.children.len() == child_count;
        match &node.arguments[..] {
            [Entry { value: Value::Text(text), span }] if rest_is_right => Some(Argument { text, span }),
            [argument] if argument.is_unreadable() => None,
            _ => {
                self.report(&node.span, format!("this `{}` has the wrong form", node.kind), format!("write {form}"));
                None
            }
        }
    }

    fn report(&mut self, span: &Span, message: String, hint: impl Into<String>) {
        self.diagnostics.push(Diagnostic::error(span, message).with_hint(hint));
    }
}
