//! The whole way from text to model.

use std::collections::HashSet;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use meshbuilder::{Catalogue, Lod, Model, Variant};
use town::{BuildOptions, Dice};

use crate::arrange::arrange;
use crate::build::{Cache, Superseded};
use crate::catalogue::{SceneCatalogue, joined_credits};
use crate::description::{Built, Item};
use crate::diagnostic::{Diagnostic, Diagnostics, Severity};
use crate::expand::{Expanded, Expander};
use crate::files::Files;
use crate::implied::{MapOptions, implied_scene};
use crate::inspector::Inspector;
use crate::nodes::{self, material, settings};
use crate::problem::Problem;
use crate::schema::{Checker, Context, Element, Reader};
use crate::source::Source;
use crate::unsaved::Unsaved;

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
    /// Traces a point of the model to the nodes within a house, and to their plans.
    pub inspector: Inspector,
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

/// Where a scene comes from.
#[derive(Clone, Copy)]
enum Input<'a> {
    File(&'a Path),
    Text(&'a str),
}

/// Loads scenes, and rebuilds only the objects that differ from the load before.
#[derive(Default)]
pub struct Loader {
    seed: Option<u64>,
    map_options: MapOptions,
    files: Files,
    cache: Cache,
    wants_drawings: bool,
    variant: Variant,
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

    /// Sets how a map or picture is built when it is loaded in place of a scene. While any is set,
    /// loading another kind of file is an error.
    pub fn set_map_options(&mut self, options: MapOptions) {
        self.map_options = options;
    }

    /// Sets the text that counts in place of what some scene files hold, also where they are included.
    pub fn set_unsaved(&mut self, unsaved: Unsaved) {
        self.files.unsaved = unsaved;
    }

    /// Sets whether [`Outcome::drawings`] is filled in.
    pub fn set_drawings(&mut self, wanted: bool) {
        if self.wants_drawings != wanted {
            self.wants_drawings = wanted;
            self.cache = Cache::default();
        }
    }

    /// Sets the level of detail, and whether there are colliders and hinges.
    pub fn set_variant(&mut self, variant: Variant) {
        if self.variant != variant {
            self.variant = variant;
            self.cache = Cache::default();
        }
    }

    /// See [`Self::set_variant`].
    pub fn variant(&self) -> Variant {
        self.variant
    }

    /// Has `report` called now and then, from any thread, with how many of a town's buildings are
    /// done and how many there are.
    pub fn on_progress(&mut self, report: impl Fn(usize, usize) + Send + Sync + 'static) {
        self.progress = Some(Box::new(report));
    }

    /// Loads a scene file. A map or picture, known by its content, is taken as a scene of one town.
    pub fn load(&mut self, path: impl AsRef<Path>) -> Outcome {
        self.load_unless(path, || false).unwrap_or_default()
    }

    /// Loads a scene from text. Paths in it are relative to the working directory.
    pub fn load_str(&mut self, text: &str) -> Outcome {
        self.run(Input::Text(text), &|| false).unwrap_or_default()
    }

    /// Loads a scene file, but gives up with `None` soon after `superseded` turns true. What was
    /// finished by then is kept for the next load.
    pub fn load_unless(&mut self, path: impl AsRef<Path>, superseded: impl Fn() -> bool + Sync) -> Option<Outcome> {
        self.run(Input::File(path.as_ref()), &superseded).ok()
    }

    /// Finds the mistakes that show in a scene file's text, and builds nothing. That is quick, whatever it asks for.
    pub fn check_text(&self, path: impl AsRef<Path>) -> Diagnostics {
        let mut diagnostics = Diagnostics::default();
        let mut files = Files::default();
        files.unsaved = self.files.unsaved.clone();
        // The pictures that are kept for the next load stay as they are.
        Self { files, ..Self::default() }.read(Input::File(path.as_ref()), &mut diagnostics);
        diagnostics.finish();
        diagnostics
    }

    /// Reads a scene file, and lends `use_it` a catalogue that builds objects as they are asked for, at any level of
    /// detail, and the files that it reads. It is not called if the text or the ground has an error. The outcome has no model, and has the
    /// diagnostics of all that was built.
    pub fn with_catalogue<T>(
        &mut self,
        path: impl AsRef<Path>,
        use_it: impl FnOnce(&dyn Catalogue, &[PathBuf]) -> T,
    ) -> (Outcome, Option<T>) {
        let mut outcome = Outcome::default();
        let root = self.read(Input::File(path.as_ref()), &mut outcome.diagnostics);
        let context = Context::new(&mut self.files);
        let root = root.as_ref().map(|root| reader(root, &context, self.seed, &mut outcome));
        let items = root.and_then(|root| arrange(root, &self.cache, &mut outcome.diagnostics));
        outcome.files = context.files.borrow_mut().finish();
        let mut options = BuildOptions::default();
        options.variant = self.variant.with_lod(Lod::Full);
        let mut cache = Cache::default();
        let mut result = None;
        if let Some(items) = items.filter(|_| !outcome.diagnostics.has_errors())
            && cache.lay(&items, &options).is_ok()
        {
            let catalogue = SceneCatalogue::new(&items, &cache, options);
            if !catalogue.has_errors() {
                result = Some(use_it(&catalogue, &outcome.files));
            }
            let built: Vec<Arc<Built>> =
                catalogue.into_problems().into_iter().map(Built::failed).map(Arc::new).collect();
            report(&items, &built, &mut outcome.diagnostics);
        }
        outcome.diagnostics.finish();
        (outcome, result)
    }

    fn run(&mut self, input: Input, superseded: &(dyn Fn() -> bool + Sync)) -> Result<Outcome, Superseded> {
        let mut outcome = Outcome::default();
        if let Some(root) = self.read(input, &mut outcome.diagnostics) {
            self.build(&root, &mut outcome, superseded)?;
        }
        outcome.files = self.files.finish();
        outcome.diagnostics.finish();
        Ok(outcome)
    }

    /// From text to checked nodes. `None` if the text is too broken to have any.
    fn read(&mut self, input: Input, diagnostics: &mut Diagnostics) -> Option<Element> {
        if let Input::File(path) = input
            && let Err(error) = self.map_options.check(path)
        {
            diagnostics.push(Diagnostic::new(Severity::Error, error.to_string()));
            return None;
        }
        let is_unsaved = matches!(input, Input::File(path) if self.files.unsaved.get(path).is_some());
        let mut expander = Expander::new(&nodes::ROOT, &mut self.files, diagnostics);
        let source = match input {
            Input::Text(text) => Source::new("scene".into(), text),
            Input::File(path) if is_unsaved => expander.read(path, None)?,
            Input::File(path) => implied_scene(path, &self.map_options).or_else(|| expander.read(path, None))?,
        };
        let expanded = expander.expand(&source)?;
        Some(check(&expanded, &source, diagnostics))
    }

    /// From checked nodes to the model, unless there is an error.
    fn build(
        &mut self,
        root: &Element,
        outcome: &mut Outcome,
        superseded: &(dyn Fn() -> bool + Sync),
    ) -> Result<(), Superseded> {
        let context = Context::new(&mut self.files);
        let root = reader(root, &context, self.seed, outcome);
        let Some(items) = arrange(root, &self.cache, &mut outcome.diagnostics) else {
            return Ok(());
        };

        let mut options = BuildOptions::default();
        options.cancelled = superseded;
        options.drawings = self.wants_drawings;
        options.variant = self.variant;
        if let Some(progress) = self.progress.as_deref() {
            options.progress = progress;
        }
        outcome.rebuilt = self.cache.update(&items, &options)?;
        let built: Vec<Arc<Built>> = items.iter().map(|item| self.cache.built(item)).collect();
        report(&items, &built, &mut outcome.diagnostics);

        let mut model = Model::default();
        model.plain = self.cache.plain();
        settings::read_view(root, self.cache.ground(), &mut model, &mut outcome.diagnostics);
        if outcome.diagnostics.has_errors() {
            // What a slip has hidden for now will be wanted again after the next save.
            self.cache.keep_unless_crowded(&items);
            return Ok(());
        }
        self.cache.keep_only(&items);
        model.copyright = joined_credits(built.iter().filter_map(|built| built.copyright.clone()));
        for (item, built) in items.iter().zip(&built) {
            model.objects.extend(built.objects.iter().cloned());
            outcome.drawings.extend_from_slice(&built.drawings);
            outcome.sources.resize(model.objects.len(), item.element.span.file_and_line().into());
        }
        outcome.inspector = Inspector::new(&items, &built);
        outcome.model = Some(model);
        Ok(())
    }
}

/// The reader of a whole scene, with its seed settled and its materials defined.
fn reader<'a, 'f>(
    root: &'a Element,
    context: &'a Context<'f>,
    seed: Option<u64>,
    outcome: &mut Outcome,
) -> Reader<'a, 'f> {
    let mut root = Reader { element: root, context, dice: Dice::default() };
    outcome.seed = seed.unwrap_or_else(|| settings::seed(root));
    context.format.set(settings::format(root));
    root.dice = Dice::new(outcome.seed);
    material::define_all(root, &mut outcome.diagnostics);
    root
}

fn check(expanded: &Expanded, source: &Arc<Source>, diagnostics: &mut Diagnostics) -> Element {
    let materials = material::names(&expanded.nodes);
    let mut checker = Checker { root: &nodes::ROOT, materials: &materials, diagnostics, partial: false };
    for definition in &expanded.definitions {
        checker.definition(definition);
    }
    let (children, _) = checker.children(&nodes::ROOT, &expanded.nodes);
    Element { children, ..Element::empty(&nodes::ROOT, source.span(0..0)) }
}

/// Reports the problems of each node's first copy that has any: its other copies would bury them.
/// A copy that only has warnings does not hide one that has failed.
fn report(items: &[Item], built: &[Arc<Built>], diagnostics: &mut Diagnostics) {
    let mut reported = HashSet::new();
    for (item, built) in items.iter().zip(built) {
        let has_failed = built.problems.iter().any(Problem::is_error);
        if built.problems.is_empty() || !reported.insert((std::ptr::from_ref(item.element), has_failed)) {
            continue;
        }
        for problem in &built.problems {
            diagnostics.push(problem.diagnose(&item.name, item.element));
        }
    }
}

#[cfg(test)]
mod tests;
