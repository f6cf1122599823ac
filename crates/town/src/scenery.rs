//! What stands in a town besides its buildings, as a list from which any one thing can be built.

use footprint::Barrier;
use glam::DVec2;
use meshbuilder::{CatalogueEntry, Object};

use crate::barrier;
use crate::description::{BuildOptions, Town};
use crate::palette::Palette;
use crate::place::Planted;
use crate::survey::Survey;
use crate::warning::Report;

/// Barriers and then trees, all of which can be built.
pub struct Scenery<'a> {
    town_name: &'a str,
    palette: &'a Palette,
    barriers: Vec<(Barrier, CatalogueEntry)>,
    trees: Vec<Planted>,
}

impl<'a> Scenery<'a> {
    /// Each barrier is built and forgotten, as that decides whether it has a number.
    pub fn new(town: &'a Town, name: &'a str, survey: &Survey, options: &BuildOptions, report: &mut Report) -> Self {
        let measure = |object: Object| CatalogueEntry::new(object.placement.at, object.triangle_count() as u64);
        let built = barrier::build_all(town.barriers_of(survey), &town.palette, options, report, measure);
        let barriers = built.into_iter().map(|(barrier, entry)| (barrier.clone(), entry)).collect();
        Self { town_name: name, palette: &town.palette, barriers, trees: town.plant(survey, report) }
    }

    pub fn entries(&self, options: &BuildOptions) -> impl Iterator<Item = CatalogueEntry> {
        let pose = options.ground.pose();
        let trees = self
            .trees
            .iter()
            .map(move |own| CatalogueEntry::new(pose.locate(own.at), own.tree.triangle_count() as u64));
        self.barriers.iter().map(|(_, entry)| *entry).chain(trees)
    }

    /// The object of an entry.
    pub fn build(&self, entry: usize, options: &BuildOptions) -> Option<Object> {
        let Some((barrier, _)) = self.barriers.get(entry) else {
            let number = entry - self.barriers.len();
            return build_tree(self.town_name, number, self.trees.get(number)?, options);
        };
        let object = barrier::build(barrier, self.palette, options, &mut vec![]).ok()?;
        Some(named_barrier(self.town_name, entry, object))
    }
}

impl Town {
    /// All objects of its [`Scenery`], at once.
    pub(crate) fn build_scenery(
        &self,
        name: &str,
        survey: &Survey,
        options: &BuildOptions,
        report: &mut Report,
    ) -> Vec<Object> {
        let mut objects = vec![];
        for (_, object) in barrier::build_all(self.barriers_of(survey), &self.palette, options, report, |own| own) {
            objects.push(named_barrier(name, objects.len(), object));
        }
        let trees = self.plant(survey, report);
        objects.extend(trees.iter().enumerate().filter_map(|(number, own)| build_tree(name, number, own, options)));
        objects
    }

    fn barriers_of<'a>(&self, survey: &'a Survey) -> &'a [Barrier] {
        if self.barriers { &survey.barriers } else { &[] }
    }
}

fn named_barrier(town_name: &str, number: usize, mut object: Object) -> Object {
    object.name = format!("{town_name}_barrier_{number}");
    object
}

fn build_tree(town_name: &str, number: usize, planted: &Planted, options: &BuildOptions) -> Option<Object> {
    let ground = options.ground.moved_to(planted.at);
    let placement = ground.pose().placement(ground.height(DVec2::ZERO));
    let tree = planted.tree.clone().with_lod(options.variant.lod);
    let mut object = tree.build(format!("{town_name}_tree_{number}"), placement).ok()?;
    if options.variant.colliders {
        object.colliders = tree.colliders();
    }
    object.tags = planted.tags.clone();
    Some(object)
}
