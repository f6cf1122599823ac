//! The whole way from text to model.

use std::cell::RefCell;
use std::collections::HashSet;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use meshbuilder::Model;

use crate::arrange::Arranger;
use crate::build::Cache;
use crate::diagnostic::Diagnostics;
use crate::expand::{Expanded, Expander};
use crate::files::Files;
use crate::ground::Monitor;
use crate::item::{Built, Item, Site};
use crate::nodes::{self, material, settings};
use crate::schema::{Checker, Context, Element, Reader, stir};
use crate::source::Source;

/// What one load gave.
#[derive(Debug, Default)]
#[non_exhaustive]
pub struct Outcome {
    /// The model, unless there was an error.
    pub model: Option<Model>,
    /// All errors and warnings.
    pub diagnostics: Diagnostics,
    /// For each of the model's objects, the `file:line` that describes it.
    pub sources: Vec<Arc<str>>,
    /// The floor plan of each house, if the loader was [asked](Loader::set_drawings) for them.
    pub drawings: Vec<floorplan::Drawing>,
    /// Every file that was read or looked for. A change to any of them may change the outcome.
    pub files: Vec<PathBuf>,
    /// The seed that was used.
    pub seed: u64,
    /// How many objects were built, the others being kept from the last load. A town counts as one.
    pub rebuilt: usize,
}

impl Outcome {
    /// The model, or the errors. Warnings are dropped.
    pub fn into_result(self) -> Result<Model, Diagnostics> {
        self.model.ok_or(self.diagnostics)
    }
}

/// Loads scenes, and rebuilds only the objects that differ from the load before.
#[derive(Default)]
pub struct Loader {
    seed: Option<u64>,
    files: Files,
    cache: Cache,
    wants_drawings: bool,
    progress: Option<Box<dyn Fn(usize, usize) + Send + Sync>>,
}

impl Loader {
    /// A loader that has built nothing yet.
    pub fn new() -> Self {
        Self::default()
    }

    /// Overrides the scene's own seed, or with `None` stops doing so.
    pub fn set_seed(&mut self, seed: Option<u64>) {
        self.seed = seed;
    }

    /// Sets whether [`Outcome::drawings`] is filled in.
    pub fn set_drawings(&mut self, wanted: bool) {
        if std::mem::replace(&mut self.wants_drawings, wanted) != wanted {
            self.cache = Cache::default();
        }
    }

    /// Has `report` called now and then, from any thread, with how many of a town's buildings are
    /// done and how many there are.
    pub fn on_progress(&mut self, report: impl Fn(usize, usize) + Send + Sync + 'static) {
        self.progress = Some(Box::new(report));
    }

    /// Loads a scene file. A map or picture, known by its extension, is taken as a scene of one town.
    pub fn load(&mut self, path: impl AsRef<Path>) -> Outcome {
        self.load_unless(path, || false).unwrap_or_default()
    }

    /// Loads a scene from text. Paths in it are relative to the working directory.
    pub fn load_str(&mut self, text: &str) -> Outcome {
        self.run(|_| Some(Source::new("scene".into(), text)), &|| false).unwrap_or_default()
    }

    /// Loads a scene file, but gives up with `None` soon after `superseded` turns true. What was
    /// finished by then is kept for the next load.
    pub fn load_unless(&mut self, path: impl AsRef<Path>, superseded: impl Fn() -> bool + Sync) -> Option<Outcome> {
        let path = path.as_ref();
        self.run(|expander| nodes::town::implied_scene(path).or_else(|| expander.read(path, None)), &superseded)
    }

    fn run(
        &mut self,
        source: impl FnOnce(&mut Expander) -> Option<Arc<Source>>,
        superseded: &(dyn Fn() -> bool + Sync),
    ) -> Option<Outcome> {
        let mut outcome = Outcome::default();
        let mut expander = Expander::new(&nodes::ROOT, &mut self.files, &mut outcome.diagnostics);
        if let Some((expanded, source)) =
            source(&mut expander).and_then(|source| Some((expander.expand(&source)?, source)))
        {
            let root = check(&expanded, &source, &mut outcome.diagnostics);
            drop(expanded);
            self.build(&root, &mut outcome, superseded)?;
        }
        outcome.files = self.files.finish();
        outcome.diagnostics.sort();
        Some(outcome)
    }

    fn build(&mut self, root: &Element, outcome: &mut Outcome, superseded: &(dyn Fn() -> bool + Sync)) -> Option<()> {
        let context = Context {
            files: RefCell::new(&mut self.files),
            materials: RefCell::default(),
            built_in: material::built_in,
        };
        let root = Reader { element: root, context: &context, key: 0 };
        outcome.seed = self.seed.unwrap_or_else(|| settings::seed(root));
        let root = Reader { key: stir(outcome.seed, &[]), ..root };
        material::define_all(root, &mut outcome.diagnostics);

        let mut arranger = Arranger::new(outcome.seed, &mut outcome.diagnostics);
        if arranger.members(root, "", Site::default()).is_err() {
            return Some(());
        }
        let items = arranger.items;
        let (built, rebuilt) = self.cache.build(
            &items,
            Monitor {
                superseded,
                progress: self.progress.as_deref().unwrap_or(&|_, _| ()),
                wants_drawings: self.wants_drawings,
            },
        )?;
        outcome.rebuilt = rebuilt;
        report(&items, &built, &mut outcome.diagnostics);

        let mut model = Model::default();
        settings::read_view(root, self.cache.ground(), &mut model, &mut outcome.diagnostics);
        if outcome.diagnostics.has_errors() {
            // What a slip has hidden for now will be wanted again after the next save.
            self.cache.keep_unless_crowded(&items);
            return Some(());
        }
        self.cache.keep_only(&items);
        let mut credits: Vec<&str> = built.iter().filter_map(|built| built.copyright.as_deref()).collect();
        credits.sort_unstable();
        credits.dedup();
        model.copyright = (!credits.is_empty()).then(|| credits.join("; "));
        for (item, built) in items.iter().zip(&built) {
            model.objects.extend(built.objects.iter().cloned());
            outcome.drawings.extend_from_slice(&built.drawings);
            outcome.sources.resize(model.objects.len(), item.element.span.file_and_line().into());
        }
        outcome.model = Some(model);
        Some(())
    }
}

fn check(expanded: &Expanded, source: &Arc<Source>, diagnostics: &mut Diagnostics) -> Element {
    let materials = material::names(&expanded.nodes);
    let mut checker = Checker { root: &nodes::ROOT, materials: &materials, diagnostics, partial: false };
    expanded.definitions.iter().for_each(|node| checker.definition(node));
    let (children, _) = checker.children(&nodes::ROOT, &expanded.nodes);
    Element { children, ..Element::empty(&nodes::ROOT, source.span(0..0)) }
}

/// Reports the problems of each node's first copy that has any: its other copies would bury them.
fn report(items: &[Item], built: &[Arc<Built>], diagnostics: &mut Diagnostics) {
    let mut reported = HashSet::new();
    for (item, built) in items.iter().zip(built).filter(|(_, built)| !built.problems.is_empty()) {
        if reported.insert((std::ptr::from_ref(item.element), built.objects.is_empty())) {
            built.problems.iter().for_each(|problem| diagnostics.push(problem.diagnose(item)));
        }
    }
}
