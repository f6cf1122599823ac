//! Builds items in parallel, and keeps what was built until it changes.

use std::collections::{HashMap, HashSet};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;

use meshbuilder::Object;
use rayon::prelude::*;
use terrain::{Ground, Pose};
use town::BuildOptions;

use crate::description::{Built, Description, Item};
use crate::land::Land;
use crate::problem::Problem;

/// Entries of objects that are gone, beyond as many as there are objects, that broken saves may leave.
const SPARE_ENTRIES: usize = 1000;

/// The result is no longer wanted.
pub struct Superseded;

/// What was built, with all that it depends on.
struct Entry {
    description: Arc<dyn Description>,
    pose: Pose,
    ground: Arc<Ground>,
    built: Arc<Built>,
}

impl Entry {
    fn serves(&self, item: &Item, ground: &Arc<Ground>) -> bool {
        self.pose == item.pose && Arc::ptr_eq(&self.ground, ground) && self.description.equals(&*item.description)
    }
}

/// What one of the two stages has built, by the names of the items.
#[derive(Default)]
struct Entries(HashMap<String, Entry>);

/// Has a description build its share of one stage.
type Stage = fn(&dyn Description, &str, &BuildOptions) -> Built;

#[derive(Default)]
pub struct Cache {
    laid: Entries,
    standing: Entries,
    /// The level ground that terrains stand on.
    bedrock: Arc<Ground>,
    /// What all else stands on.
    land: Land,
}

impl Cache {
    /// Builds the items that have changed, and returns how many those are.
    pub fn update(&mut self, items: &[Item], options: &BuildOptions) -> Result<usize, Superseded> {
        let laid = self.lay(items, options)?;
        let others: Vec<&Item> = items.iter().filter(|item| self.is_standing(item)).collect();
        let standing =
            self.standing.update(&self.land.ground, &others, |own, name, options| own.build(name, options), options)?;
        Ok(standing.len() + laid.iter().filter(|item| !self.is_standing(item)).count())
    }

    /// Builds the ground, and returns the items of it that have changed.
    pub fn lay<'i, 'a>(
        &mut self,
        items: &'i [Item<'a>],
        options: &BuildOptions,
    ) -> Result<Vec<&'i Item<'a>>, Superseded> {
        let grounds: Vec<&Item> = items.iter().filter(|item| item.description.has_ground()).collect();
        let laid = self.laid.update(&self.bedrock, &grounds, |own, name, options| own.lay(name, options), options)?;
        let pieces = grounds.iter().map(|item| (item.name.clone(), self.laid.built(item).clone())).collect();
        self.land.update(pieces, options.variant);
        Ok(laid)
    }

    /// What an item that has a ground has added to it.
    pub fn ground_of(&self, item: &Item) -> &Arc<Built> {
        self.land.cut(&item.name).unwrap_or(self.laid.built(item))
    }

    /// Whether an item has anything that stands on the ground. If its own ground has failed, that is its error.
    pub fn is_standing(&self, item: &Item) -> bool {
        let has_failed = item.description.has_ground() && self.laid.built(item).has_failed();
        !item.description.is_ground() && !has_failed
    }

    /// What an item of the last update has made.
    pub fn built(&self, item: &Item) -> Arc<Built> {
        if !item.description.has_ground() {
            return self.standing.built(item).clone();
        }
        let ground = self.ground_of(item);
        if self.is_standing(item) { Arc::new(self.standing.built(item).on(ground)) } else { ground.clone() }
    }

    /// An item's description from an earlier load, if that is equal: it may remember what is slow to find.
    pub fn twin<'a>(&'a self, item: &'a Item) -> &'a dyn Description {
        match self.standing.0.get(&item.name) {
            Some(entry) if entry.description.equals(&*item.description) => &*entry.description,
            _ => &*item.description,
        }
    }

    /// The ground of the last update.
    pub fn ground(&self) -> &Ground {
        &self.land.ground
    }

    /// See [`meshbuilder::Model::plain`].
    pub fn plain(&self) -> Option<Arc<Object>> {
        self.land.plain.clone()
    }

    /// Keeps all, unless a long run of broken saves has piled up objects that are gone.
    pub fn keep_unless_crowded(&mut self, items: &[Item]) {
        if self.laid.0.len().max(self.standing.0.len()) > 2 * items.len() + SPARE_ENTRIES {
            self.keep_only(items);
        }
    }

    /// Forgets all but these items.
    pub fn keep_only(&mut self, items: &[Item]) {
        let names: HashSet<_> = items.iter().map(|item| &item.name).collect();
        self.laid.0.retain(|name, _| names.contains(name));
        self.standing.0.retain(|name, _| names.contains(name));
    }
}

impl Entries {
    fn built(&self, item: &Item) -> &Arc<Built> {
        &self.0[&item.name].built
    }

    /// Builds the items that have changed, and returns those.
    fn update<'i, 'a>(
        &mut self,
        ground: &Arc<Ground>,
        items: &[&'i Item<'a>],
        stage: Stage,
        options: &BuildOptions,
    ) -> Result<Vec<&'i Item<'a>>, Superseded> {
        let is_stale = |item: &&Item| self.0.get(&item.name).is_none_or(|entry| !entry.serves(item, ground));
        let stale: Vec<&Item> = items.iter().copied().filter(is_stale).collect();
        let results: Vec<_> = stale.par_iter().map(|item| build_entry(item, ground, stage, options)).collect();

        // What was finished is kept even if the rest was not: the next load will want it.
        let mut is_whole = true;
        for (item, result) in stale.iter().zip(results) {
            match result {
                Ok(entry) => drop(self.0.insert(item.name.clone(), entry)),
                Err(Superseded) => is_whole = false,
            }
        }
        if is_whole { Ok(stale) } else { Err(Superseded) }
    }
}

fn build_entry(item: &Item, ground: &Arc<Ground>, stage: Stage, options: &BuildOptions) -> Result<Entry, Superseded> {
    if (options.cancelled)() {
        return Err(Superseded);
    }
    let mut options = *options;
    options.ground = ground.seen_from(item.pose);
    let built = catch_unwind(AssertUnwindSafe(|| stage(&*item.description, &item.name, &options)));
    let built = built.unwrap_or_else(|_| Built::failed([Problem::bug()]));
    // A town that was cut short lacks buildings.
    if (options.cancelled)() {
        return Err(Superseded);
    }
    Ok(Entry { description: item.description.clone(), pose: item.pose, ground: ground.clone(), built: Arc::new(built) })
}
